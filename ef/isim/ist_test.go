package isim_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/isim"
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
