package ef_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestToolkitBearerEdits(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(*ef.ToolkitBearer)
		want string // "" for an error
	}{
		"bytes":         {func(v *ef.ToolkitBearer) { v.Parameters[0] = 2 }, "0C02"},
		"field":         {func(v *ef.ToolkitBearer) { v.NGRAN.SessionType = 2 }, "0C02"},
		"both alike":    {func(v *ef.ToolkitBearer) { v.NGRAN.SessionType, v.Parameters[0] = 2, 2 }, "0C02"},
		"both apart":    {func(v *ef.ToolkitBearer) { v.NGRAN.SessionType, v.Parameters[0] = 2, 3 }, ""},
		"no bytes":      {func(v *ef.ToolkitBearer) { v.Parameters = nil }, "0C01"},
		"default":       {func(v *ef.ToolkitBearer) { v.Type, v.Parameters = ef.ToolkitBearerDefault, nil }, "03"},
		"other bytes":   {func(v *ef.ToolkitBearer) { v.Type, v.Parameters = ef.ToolkitBearerEUTRAN, []byte{9, 0x21} }, "0B0921"},
		"other field":   {func(v *ef.ToolkitBearer) { v.Type, v.CSD = ef.ToolkitBearerCSD, &ef.CSDParameters{Speed: 7} }, "01070000"},
		"field of none": {func(v *ef.ToolkitBearer) { v.CSD = &ef.CSDParameters{Speed: 7} }, ""},
		"packet": {func(v *ef.ToolkitBearer) {
			v.Type, v.Parameters, v.Packet = ef.ToolkitBearerPacket, nil, &ef.PacketParameters{PDPType: 2}
		}, "02000000000002"},
	} {
		var v ef.ToolkitBearer
		require.NoError(t, v.UnmarshalBinary([]byte{0x0C, 0x01}))
		c.edit(&v)
		out, err := v.MarshalBinary()
		assert.Equal(t, c.want == "", err != nil, "%s: %v", name, err)
		assert.Equal(t, c.want, schema.Bytes(out).String(), name)
	}
}

func TestToolkitBearerCutShort(t *testing.T) {
	var v ef.ToolkitBearer
	require.NoError(t, v.UnmarshalBinary([]byte{0x01, 0x07}))
	assert.Equal(t, ef.ToolkitBearer{Type: ef.ToolkitBearerCSD, Parameters: []byte{0x07}}, v)
	require.Len(t, v.Validate(), 1)
	assert.Equal(t, "type csd cannot have 1 byte", v.Validate()[0].Message)
}

func TestPasswordAsString(t *testing.T) {
	var v ef.NCPIP
	require.NoError(t, json.Unmarshal([]byte(`{"destination":{"prefix":"10.128.0.0/9"},"apn":"x","login":"a","password":"b"}`), &v))
	out, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, "830421090A80800201788102046182020462", schema.Bytes(out).String())

	text, err := json.Marshal(v.Password)
	require.NoError(t, err)
	var back ef.ToolkitPassword
	require.NoError(t, json.Unmarshal(text, &back))
	assert.Equal(t, *v.Password, back)
}

func TestReservedBearerCodes(t *testing.T) {
	for pdpType, want := range map[byte]int{2: 0, 7: 0, 0: 1, 0x21: 1} {
		var v ef.ToolkitBearer
		require.NoError(t, v.UnmarshalBinary([]byte{0x02, 1, 2, 3, 4, 5, pdpType}))
		assert.Len(t, v.Validate(), want, "PDP type %02X", pdpType)
	}
	// Octets 6e and 6g of TS 24.008 figure 10.5.88.
	for octets, want := range map[[2]byte][]string{
		{0x5B, 0xC8}: nil, {0x2B, 0xC8}: {"traffic.codings"}, {0x5B, 0xCC}: {"edge.asymmetry"},
	} {
		var v ef.BearerCapability
		_, err := v.CutBinary([]byte{11, 0xA1, 0xC8, 0x81, 0x21, 0x55, 0x73, 0x48, 0x49, octets[0], 0x35, octets[1]})
		require.NoError(t, err)
		var fields []string
		for _, f := range v.Validate() {
			fields = append(fields, f.Field)
		}
		assert.Equal(t, want, fields, "%X", octets)
	}
}
