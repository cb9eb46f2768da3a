package tlv_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/tlv"
)

func unhex(s string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

func TestCut(t *testing.T) {
	for in, want := range map[string]string{
		"80 00":               "80//",
		"80 02 1234 FF":       "80/1234/FF",
		"5F50 01 12 81":       "5F50/12/81",
		"DF8102 01 12":        "DF8102/12/",
		"80 8101 12 34":       "80/12/34",
		"80 820001 12":        "80/12/",
		"80 83000001 12":      "80/12/",
		"80 8400000001 12 34": "80/12/34",
	} {
		b := unhex(in)
		tag, value, rest, err := tlv.Cut(b)
		require.NoError(t, err, in)
		assert.Equal(t, want, fmt.Sprintf("%v/%X/%X", tag, value, rest))
		assert.Equal(t, len(b)-len(rest)-len(value), cap(b)-cap(value), in)
		assert.Equal(t, len(b)-len(rest), cap(b)-cap(rest), in)
	}
}

func TestCutErrors(t *testing.T) {
	for _, c := range []struct {
		in   string
		kind error
		text string
	}{
		{"", tlv.ErrShort, "byte 1: tag is missing"},
		{"0000", tlv.ErrInvalid, "byte 1: 00 is not a tag"},
		{"FF0100", tlv.ErrInvalid, "byte 1: FF is not a tag"},
		{"5F", tlv.ErrShort, "byte 1: tag 5F lacks its last byte"},
		{"5F8182 01 00", tlv.ErrInvalid, "byte 1: tag 5F8182 continues past 3 bytes"},
		{"5F50", tlv.ErrShort, "byte 3: length is missing"},
		{"80 80 0000", tlv.ErrInvalid, "byte 2: 80 is not a length"},
		{"80 FF", tlv.ErrInvalid, "byte 2: FF is not a length"},
		{"80 85 0000000000", tlv.ErrInvalid, "byte 2: 85 is not a length"},
		{"80 83 01", tlv.ErrShort, "byte 2: length lacks its last 2 bytes"},
		{"80 03 1234", tlv.ErrShort, "byte 2: length 3 exceeds the 2 bytes left"},
		{"80 84FFFFFFFF", tlv.ErrShort, "byte 2: length 4294967295 exceeds the 0 bytes left"},
	} {
		_, _, _, err := tlv.Cut(unhex(c.in))
		require.ErrorIs(t, err, c.kind, c.in)
		require.EqualError(t, err, c.text)
	}
}

// The bounds of TS 101 220 table 7.6.
func TestLength(t *testing.T) {
	for n, want := range map[int]string{
		0: "00", 127: "7F", 128: "8180", 255: "81FF", 256: "820100", 0x1234: "821234",
		65535: "82FFFF", 65536: "83010000", tlv.MaxLength: "83FFFFFF", tlv.MaxLength + 1: "8401000000",
	} {
		b := tlv.AppendLength(nil, n)
		assert.Equal(t, unhex(want), b)
		b = append(b, make([]byte, n+1)...)
		value, rest, err := tlv.CutLength(b)
		require.NoError(t, err)
		assert.Equal(t, [2]int{n, 1}, [2]int{len(value), len(rest)})
		_, _, err = tlv.CutLength(b[:len(b)-2])
		require.ErrorIs(t, err, tlv.ErrShort)
	}
	assert.Equal(t, []byte{0xFF}, tlv.AppendLength(nil, -1))
}

func TestTag(t *testing.T) {
	for text, constructed := range map[string]bool{"01": false, "A0": true, "5F20": false, "7F01": true, "BF8100": true} {
		var tag tlv.Tag
		require.NoError(t, tag.UnmarshalText([]byte(strings.ToLower(text))))
		assert.Equal(t, constructed, tag.IsConstructed(), text)
		assert.Equal(t, unhex(text), tlv.AppendTag(nil, tag))
		got, err := tag.MarshalText()
		require.NoError(t, err)
		assert.Equal(t, text, string(got))
	}
	for _, tag := range []tlv.Tag{0, 0xFF, 0x5F, 0x8001, 0x5F80, 0xFF01, 0x5F0101, 0x5F8181, 0x5F818101} {
		assert.False(t, tag.IsValid(), tag)
	}
	require.NoError(t, new(tlv.Tag).UnmarshalText([]byte("00")))
	for _, text := range []string{"", "1", "0080", "0x80", "GG"} {
		require.ErrorIs(t, new(tlv.Tag).UnmarshalText([]byte(text)), tlv.ErrInvalid, text)
	}
}

func TestIterators(t *testing.T) {
	b := unhex("FF A0 09 A1 03 80 01 12 00 A2 00 FF 81 01 34 A3 02 82 01 56")
	var all, walk []string
	for o, err := range tlv.All(b) {
		all = append(all, fmt.Sprintf("%v@%d %v", o.Tag, o.Offset, err))
	}
	assert.Equal(t, []string{"A0@1 <nil>", "81@12 <nil>", "A3@15 <nil>", "00@19 byte 21: length is missing"}, all)
	for o, err := range tlv.Walk(b) {
		if err != nil {
			walk = append(walk, err.Error())
			continue
		}
		walk = append(walk, fmt.Sprintf("%v@%d/%d", o.Tag, o.Offset, o.Depth))
	}
	assert.Equal(t, []string{
		"A0@1/0", "A1@3/1", "80@5/2", "A2@9/1", "81@12/0", "A3@15/0",
		"byte 19: length 1 exceeds the 0 bytes left",
	}, walk)
}

func TestFind(t *testing.T) {
	b := unhex("FF A0 03 80 01 12 81 01 34 A3 02 82 01")
	value, found, err := tlv.Find(b, 0x81)
	assert.Equal(t, []any{[]byte{0x34}, true, nil}, []any{value, found, err})
	_, found, err = tlv.Find(b, 0xA0, 0x81)
	assert.Equal(t, []any{false, nil}, []any{found, err})
	_, _, err = tlv.Find(b, 0xA3, 0x82)
	require.EqualError(t, err, "byte 13: length 1 exceeds the 0 bytes left")
}

func TestDepthLimit(t *testing.T) {
	var b tlv.Builder
	for range tlv.MaxDepth + 1 {
		b.Begin(0xA0)
	}
	for range tlv.MaxDepth + 1 {
		b.End()
	}
	deepest, err := b.Bytes()
	require.NoError(t, err)
	var last tlv.Object
	for last, err = range tlv.Walk(deepest) {
		require.NoError(t, err)
	}
	assert.Equal(t, tlv.MaxDepth, last.Depth)
	for _, e := range tlv.Walk(tlv.Append(nil, 0xA0, deepest)) {
		err = e
	}
	require.EqualError(t, err, "byte 35: nested in more than 16 objects")
}

func TestBuilderLongLengths(t *testing.T) {
	var b tlv.Builder
	b.Reset([]byte{0x99})
	b.Begin(0x7F21)
	b.Begin(0x80)
	b.AddRaw(unhex(strings.Repeat("12", 253) + "34"))
	b.End()
	b.Add(0x81, nil)
	b.End()
	got, err := b.Bytes()
	require.NoError(t, err)
	assert.Equal(t, unhex("99 7F21 820103 80 81FE"+strings.Repeat("12", 253)+"34 8100"), got)
}

func TestBuilderErrors(t *testing.T) {
	for want, build := range map[string]func(*tlv.Builder){
		"End without Begin":           func(b *tlv.Builder) { b.End(); b.Add(0, nil) },
		"Begin of tag A0 without End": func(b *tlv.Builder) { b.Begin(0xA0) },
		"5F is not a tag":             func(b *tlv.Builder) { b.Begin(0x5F); b.End() },
		"tag 80 is 1 byte too long":   func(b *tlv.Builder) { b.Add(0x80, make([]byte, tlv.MaxLength+1)) },
		"tag A0 is 5 bytes too long": func(b *tlv.Builder) {
			b.Begin(0xA0)
			b.Add(0x80, make([]byte, tlv.MaxLength))
			b.End()
		},
		"nested in more than 16": func(b *tlv.Builder) {
			for range 100 {
				b.Begin(0xA0)
			}
		},
	} {
		var b tlv.Builder
		b.Reset([]byte{0x99})
		build(&b)
		got, err := b.Bytes()
		require.ErrorContains(t, err, want)
		assert.Equal(t, []byte{0x99}, got)
	}
}

func TestNoAllocation(t *testing.T) {
	buf, value := make([]byte, 0, 512), make([]byte, 300)
	var objects int
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		var b tlv.Builder
		b.Reset(buf)
		b.Begin(0xA0)
		b.Add(0x5F50, value)
		b.End()
		raw, _ := b.Bytes()
		objects = 0
		for range tlv.All(raw) {
			objects++
		}
		for range tlv.Walk(raw) {
			objects++
		}
		if _, found, _ := tlv.Find(raw, 0xA0, 0x5F50); found {
			objects++
		}
	}))
	assert.Equal(t, 4, objects)
}

func FuzzWalk(f *testing.F) {
	for _, seed := range []string{"FFA005A1038001120081810134", "DF81020112", "8084FFFFFFFF", "A080"} {
		f.Add(unhex(seed))
	}
	f.Fuzz(func(t *testing.T, b []byte) {
		for o, err := range tlv.Walk(b) {
			if err != nil {
				return
			}
			require.True(t, o.Tag.IsValid())
			for _, raw := range [][]byte{b[o.Offset:], tlv.Append(nil, o.Tag, o.Value)} {
				tag, value, _, err := tlv.Cut(raw)
				require.NoError(t, err)
				require.Equal(t, o.Tag, tag)
				require.Equal(t, o.Value, value)
			}
		}
	})
}
