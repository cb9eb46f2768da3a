package gsm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/schema"
)

func TestBCCHTakesCarriersInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := rapid.SampledFrom([]struct {
			format     gsm.FrequencyFormat
			span, most int
		}{
			{gsm.FormatRange1024, 1024, 16},
			{gsm.FormatRange512, 512, 18},
			{gsm.FormatRange256, 256, 22},
			{gsm.FormatRange128, 128, 29},
			{gsm.FormatVariableBitmap, 112, 60},
		}).Draw(t, "limit")
		first := rapid.IntRange(0, 1023).Draw(t, "first")
		count := rapid.IntRange(1, limit.most).Draw(t, "count")
		in := gsm.BCCH{Format: limit.format}
		for _, n := range rapid.SliceOfNDistinct(rapid.IntRange(0, limit.span-1), count, count, rapid.ID).Draw(t, "offsets") {
			in.ARFCNs = append(in.ARFCNs, uint16((first+n)%1024))
		}
		raw, err := in.MarshalBinary()
		require.NoError(t, err)

		var out gsm.BCCH
		require.NoError(t, out.UnmarshalBinary(raw))
		assert.Equal(t, in.Format, out.Format)
		assert.ElementsMatch(t, in.ARFCNs, out.ARFCNs)
	})
}

// Many trees can hold one set of carriers, and an edit must not pick another.
func TestBCCHKeepsAnyTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		raw := rapid.SliceOfN(rapid.Byte(), 16, 16).Draw(t, "raw")
		raw[0] = raw[0]&0x3F | 0x80
		clear(raw[rapid.IntRange(1, 16).Draw(t, "end"):])
		var v gsm.BCCH
		require.NoError(t, v.UnmarshalBinary(raw))
		again, err := v.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, raw, again)
	})
}

func TestBCCHRefusesWhatItCannotCode(t *testing.T) {
	many := make([]uint16, 17)
	for i := range many {
		many[i] = uint16(i + 1)
	}
	for _, c := range []struct {
		value gsm.BCCH
		want  string
	}{
		{gsm.BCCH{ARFCNs: []uint16{125}}, "1 to 124, not 125"},
		{gsm.BCCH{ARFCNs: []uint16{0}}, "1 to 124, not 0"},
		{gsm.BCCH{ARFCNs: []uint16{7, 7}}, "arfcns[1]: carrier 7 occurs twice"},
		{gsm.BCCH{Format: gsm.FormatRange1024, ARFCNs: []uint16{1024}}, "arfcns[0]"},
		{gsm.BCCH{Format: gsm.FormatRange1024, ARFCNs: many}, "17 carriers"},
		{gsm.BCCH{Format: gsm.FormatRange128, ARFCNs: []uint16{1, 129}}, "span of 128"},
		{gsm.BCCH{Format: gsm.FormatVariableBitmap, ARFCNs: []uint16{1, 113}}, "span of 112"},
		{gsm.BCCH{Format: gsm.FormatRange512}, "needs a carrier"},
		{gsm.BCCH{Format: 6}, "format"},
		{gsm.BCCH{Sequence: 2}, "sequence"},
		{gsm.BCCH{Raw: schema.Bytes{0x40}}, "1 byte, need 16"},
		{gsm.BCCH{Raw: make(schema.Bytes, 17)}, "17 bytes"},
		{gsm.BCCH{Raw: make(schema.Bytes, 16), Partial: true}, "no other field"},
	} {
		_, err := c.value.MarshalBinary()
		assert.ErrorContains(t, err, c.want)
	}
}
