package isim_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/ust"
)

func TestServiceJSON(t *testing.T) {
	var list []isim.Service
	require.NoError(t, json.Unmarshal([]byte(`["HTTP-Digest",8,23]`), &list))
	assert.Equal(t, []isim.Service{3, 8, 23}, list)
	out, err := json.Marshal(list)
	require.NoError(t, err)
	assert.JSONEq(t, `["http_digest","sm_over_ip",23]`, string(out))

	for _, bad := range []string{`[0]`, `["gbb"]`, `[true]`, `[1.5]`} {
		require.Error(t, json.Unmarshal([]byte(bad), &list), bad)
	}
	_, err = json.Marshal(isim.Service(0))
	assert.Error(t, err)
}

func TestServiceNamesFollowUSIM(t *testing.T) {
	for number, same := range map[isim.Service]ust.Service{
		2: ust.GBA, 4: ust.GBALocalKey, 6: ust.SMS, 7: ust.SMSR, 8: ust.SMOverIP,
		9: ust.IMSCommunicationControl, 10: ust.UICCAccessToIMS, 11: ust.URI, 12: ust.MediaType,
		13: ust.IMSDisconnectionCause, 14: ust.MOSMSControlURI, 15: ust.MCS, 16: ust.SMSPPDownloadURI,
		17: ust.FromPreferred, 18: ust.IMSConfig, 19: ust.XCAPConfig, 21: ust.MuDMiDConfig, 22: ust.IMSDataChannel,
	} {
		assert.Equal(t, same.String(), number.String())
	}
}
