package ef_test

import (
	"fmt"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestAddressRangeRefusals(t *testing.T) {
	for _, r := range []ef.AddressRange{
		{},
		{Prefix: netip.MustParsePrefix("10.0.0.1/8")},
		{Prefix: netip.MustParsePrefix("10.0.0.0/8"), Raw: schema.Bytes{1, 2}},
		{Raw: schema.Bytes{1}},
	} {
		_, err := r.MarshalBinary()
		assert.ErrorIs(t, err, schema.ErrInvalid, r)
	}
}

func TestToolkitTextFillsSpareBits(t *testing.T) {
	// Seven septets of 00, then 0D in the top of the last byte.
	got, err := ef.ToolkitText{Value: "@@@@@@@", Coding: ef.ToolkitPacked}.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, []byte{0, 0, 0, 0, 0, 0, 0, 0x1A}, got)
}

func TestToolkitPasswordIsHidden(t *testing.T) {
	p := ef.ToolkitPassword{Value: "sesame😀"}
	_, err := p.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrInvalid)
	assert.NotRegexp(t, "sesame|😀|1F600", fmt.Sprintf("%+v %v", p, err))
}

func TestToolkitTextLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dcs := rapid.SampledFrom([]byte{0, 4, 8, 0x0C, 0xC0, 0xF4}).Draw(t, "dcs")
		raw := append([]byte{dcs}, rapid.SliceOf(rapid.Byte()).Draw(t, "text")...)
		var text ef.ToolkitText
		require.NoError(t, text.UnmarshalBinary(raw))
		got, err := text.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, raw, got)
	})
}
