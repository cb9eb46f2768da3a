package ef_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestIMSISplit(t *testing.T) {
	for _, tc := range []struct {
		imsi       string
		mncLength  uint8
		home, msin string
		err        error
	}{
		{"999071234567890", 2, "999-07", "1234567890", nil},
		{"999071234567890", 3, "999-071", "234567890", nil},
		{"246081357", 3, "246-081", "357", nil},
		{"246810", 2, "246-81", "0", nil},
		{"246810", 3, "unused", "", schema.ErrShort},
		{"999071234567890", 0, "unused", "", schema.ErrInvalid},
		{"999071234567890", 15, "unused", "", schema.ErrInvalid},
		{"99907123456789A", 2, "unused", "", schema.ErrInvalid},
	} {
		home, msin, err := ef.IMSI{Digits: bcd.MustParse(tc.imsi)}.Split(ef.AD{MNCLength: tc.mncLength})
		require.ErrorIs(t, err, tc.err, tc)
		assert.Equal(t, tc.home, home.String())
		assert.Equal(t, tc.msin, msin.String())
	}
}

func TestIMSIRefuses(t *testing.T) {
	var v ef.IMSI
	require.ErrorIs(t, v.UnmarshalBinary([]byte{8, 0x09, 0x10}), schema.ErrShort)
	require.EqualError(t, v.UnmarshalBinary([]byte{9, 9, 1, 2, 3, 4, 5, 6, 7, 8}),
		"EF.IMSI: digits: byte 1: length 9 exceeds 8")

	_, err := ef.IMSI{Digits: bcd.MustParse("0010101234567890")}.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)
}

func TestIMSIEditDropsTheCardsMistakes(t *testing.T) {
	var v ef.IMSI
	// 246813579, with a length that counts padding, even parity and type 2.
	require.NoError(t, v.UnmarshalBinary([]byte{0x08, 0x22, 0x64, 0x18, 0x53, 0x97, 0xFF, 0xFF, 0xFF}))
	assert.Len(t, v.Validate(), 3)

	v.Digits = bcd.MustParse("246813570")
	raw, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, []byte{0x05, 0x29, 0x64, 0x18, 0x53, 0x07, 0xFF, 0xFF, 0xFF}, raw)
	assert.Empty(t, v.Validate())
}

func TestIMSIKeepsAnyNibbles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		octet := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{0xFF, 0xF1, 0xF9}))
		raw := append([]byte{rapid.ByteRange(0, 8).Draw(t, "length")}, rapid.SliceOfN(octet, 8, 8).Draw(t, "value")...)
		var v ef.IMSI
		require.NoError(t, v.UnmarshalBinary(raw))
		back, err := v.MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, raw, back)
	})
}

func BenchmarkIMSIDecode(b *testing.B) {
	raw := []byte{0x08, 0x09, 0x10, 0x10, 0x10, 0x32, 0x54, 0x76, 0x98}
	var v ef.IMSI
	for b.Loop() {
		if err := v.UnmarshalBinary(raw); err != nil {
			b.Fatal(err)
		}
	}
}
