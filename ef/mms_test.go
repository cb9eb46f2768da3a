package ef_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
)

func mmsWith(b ef.MMSBearer) ef.MMSICP {
	return ef.MMSICP{Entries: []ef.MMSConnectivity{{Implementation: ef.MMSWAP, Bearers: []ef.MMSBearer{b}}}}
}

func TestMMSBearerRefuses(t *testing.T) {
	for field, b := range map[string]ef.MMSBearer{
		"address":   {Address: "wap..de", AddressType: ef.MMSAPN},
		"bearer":    {Bearer: 0x7F},
		"password":  {Password: "sesame\x00"},
		"user_name": {UserName: "a\x11", GSMUnderscore: true},
		"order":     {Order: []byte{0x08, 0x08}},
	} {
		_, err := mmsWith(b).MarshalBinary()
		require.ErrorContains(t, err, "entries[0].bearers[0]."+field+":")
		assert.NotContains(t, err.Error(), "sesame")
	}
}

func TestMMSHidesPasswords(t *testing.T) {
	v := mmsWith(ef.MMSBearer{UserName: "ali", Password: "sesame"})
	for _, text := range []string{fmt.Sprintf("%+v", v), v.LogValue().String()} {
		assert.Contains(t, text, "ali")
		assert.NotContains(t, text, "sesame")
	}
}
