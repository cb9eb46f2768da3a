package jsonx_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/jsonx"
)

func TestKey(t *testing.T) {
	for name, want := range map[string]string{
		"PLMNs": "plmns", "MNCLength": "mnc_length", "IPv6Address": "ipv6_address", "KeyID": "key_id",
		"CAGIDs": "cagids", "RFU2": "rfu2", "T3245Behaviour": "t3245_behaviour", "S1Mode": "s1_mode",
		"PLMNsAllowed": "plmns_allowed", "V2XPolicy": "v2x_policy", "PC5RAT": "pc5_rat", "N3IWF": "n3iwf",
		"Non3GPPAccess": "non_3gpp_access", "Key1ID": "key1_id", "Level1Group": "level1_group", "AcT": "act",
		"QoSRules": "qos_rules", "AcType": "ac_type", "HomeIPv4": "home_ipv4", "X": "x", "IMSIUsed": "imsi_used",
	} {
		assert.Equal(t, want, jsonx.Key(name))
	}
}

func TestNearest(t *testing.T) {
	keys := []string{"size", "name", "mnc_length", "number"}
	for word, want := range map[string]string{"nmae": "name", "MNCLength": "mnc_length", "mnc": "mnc_length", "phone_number": "number"} {
		assert.Equal(t, want, jsonx.Nearest(word, keys))
	}
	assert.Empty(t, jsonx.Nearest("x", nil))
}

var modes = []jsonx.Name{{Value: 1, Text: "normal"}, {Value: 4, Text: "type_approval"}}

func TestEnum(t *testing.T) {
	assert.Equal(t, "type_approval", jsonx.EnumString(4, modes))
	assert.Equal(t, "7", jsonx.EnumString(7, modes))
	assert.Equal(t, `"normal"`, string(jsonx.MarshalEnum(1, modes)))
	assert.Equal(t, `7`, string(jsonx.MarshalEnum(7, modes)))
	assert.True(t, jsonx.EnumKnown(4, modes))
	assert.False(t, jsonx.EnumKnown(5, modes))
	for text, want := range map[string]uint64{`"Type-Approval"`: 4, `"type approval"`: 4, `7`: 7, `null`: 0} {
		got, err := jsonx.UnmarshalEnum([]byte(text), modes, 3)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for text, want := range map[string]string{`8`: "0 to 7", `"norml"`: `did you mean "normal"?`, `true`: "not a boolean"} {
		_, err := jsonx.UnmarshalEnum([]byte(text), modes, 3)
		assert.ErrorContains(t, err, want)
	}
}

func TestFlags(t *testing.T) {
	assert.Equal(t, "none", jsonx.FlagsString(0, modes))
	assert.Equal(t, "normal|type_approval|8", jsonx.FlagsString(0x85, modes))
	assert.Equal(t, `["type_approval",2,64]`, string(jsonx.MarshalFlags(1<<63|6, modes)))
	assert.Equal(t, `[]`, string(jsonx.MarshalFlags(0, modes)))
	assert.True(t, jsonx.FlagsKnown(5, modes))
	assert.False(t, jsonx.FlagsKnown(6, modes))
	for text, want := range map[string]uint64{`["NORMAL",8]`: 0x81, `6`: 6, `[]`: 0} {
		got, err := jsonx.UnmarshalFlags([]byte(text), modes, 8)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for text, want := range map[string]string{`[1,9]`: "[1]: a bit number must be from 1 to 8", `[0]`: "from 1", `256`: "0 to 255", `"normal"`: "an array"} {
		_, err := jsonx.UnmarshalFlags([]byte(text), modes, 8)
		assert.ErrorContains(t, err, want)
	}
}
