package bcd_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

func unhex(s string) []byte { return must(hex.DecodeString(s)) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// plainBytes and swappedBytes are the naive codings that the fast ones must match.
func plainBytes(s string) []byte { return unhex(s + "F"[:len(s)%2]) }

func swappedBytes(s string) []byte {
	b := plainBytes(s)
	for i, c := range b {
		b[i] = c<<4 | c>>4
	}
	return b
}

func TestDigitsVectors(t *testing.T) {
	for coded, want := range map[string]string{
		"":                     "",
		"FFFF":                 "",
		"00":                   "00",
		"F0":                   "0",
		"0F":                   "F0",
		"21F3":                 "123",
		"F1A2":                 "1F2A",
		"989909000000000010F4": "8999900000000000014",
		"989909000000000051FF": "899990000000000015",
	} {
		d := bcd.MustParse("99999999999999999999999999")
		require.NoError(t, d.UnmarshalPadded(unhex(coded)))
		assert.Equal(t, want, d.String())
		assert.Equal(t, bcd.MustParse(want), d)
	}
}

func TestShiftedIMSI(t *testing.T) {
	for coded, want := range map[string]string{
		"0910101032547698": "001010123456789",
		"01101010325476F8": "00101012345678",
		"9999FF":           "999",
	} {
		var d bcd.Digits
		require.NoError(t, d.UnmarshalShifted(unhex(coded)))
		assert.Equal(t, want, d.String())
	}
	require.ErrorIs(t, new(bcd.Digits).UnmarshalShifted(nil), fault.ErrShort)
}

func TestAgainstNaiveCoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for n := range bcd.MaxLen + 1 {
			runes := rapid.SampledFrom([]rune(rapid.SampledFrom([]string{"0123456789", "0123456789ABCDEF"}).Draw(t, "set")))
			s := strings.TrimRight(rapid.StringOfN(runes, n, n, -1).Draw(t, "digits"), "F")
			padding := strings.Repeat("F", rapid.IntRange(0, 40).Draw(t, "padding"))
			d := bcd.MustParse(s)
			require.Equal(t, s, d.String())
			require.Equal(t, len(s), d.Len())
			require.Equal(t, !strings.ContainsAny(s, "ABCDEF"), d.IsDecimal())
			require.Equal(t, swappedBytes(s), must(d.AppendBinary([]byte{})))
			require.Equal(t, plainBytes(s), must(bcd.Plain(d).AppendBinary([]byte{})))
			require.Equal(t, swappedBytes("9"+s), d.AppendShifted(nil, 0xA9))

			var swapped, shifted bcd.Digits
			var plain bcd.Plain
			require.NoError(t, swapped.UnmarshalBinary(swappedBytes(s+padding)))
			require.NoError(t, shifted.UnmarshalShifted(swappedBytes("9"+s+padding)))
			require.NoError(t, plain.UnmarshalPadded(plainBytes(s+padding)))
			require.Equal(t, [...]bcd.Digits{d, d, d}, [...]bcd.Digits{swapped, shifted, bcd.Digits(plain)})

			j := rapid.IntRange(0, len(s)).Draw(t, "j")
			i := rapid.IntRange(0, j).Draw(t, "i")
			require.Equal(t, bcd.MustParse(strings.TrimRight(s[i:j], "F")), d.Slice(i, j))
			require.Equal(t, (s + "F")[i], "0123456789ABCDEF"[d.At(i)])
		}
	})
}

func TestOutOfRange(t *testing.T) {
	d := bcd.MustParse("123")
	assert.Equal(t, d, d.Slice(-4, 99))
	assert.Zero(t, d.Slice(2, 1))
	assert.Equal(t, []byte{15, 15}, []byte{d.At(-1), d.At(32)})
}

func TestTooManyDigits(t *testing.T) {
	s := strings.Repeat("1", 33)
	_, parseErr := bcd.Parse(s)
	for _, err := range []error{
		parseErr,
		new(bcd.Digits).UnmarshalBinary(swappedBytes(s + "FFFF")),
		new(bcd.Digits).UnmarshalShifted(swappedBytes("9" + s)),
		new(bcd.Plain).UnmarshalBinary(plainBytes(s)),
		new(bcd.Number).UnmarshalBinary(swappedBytes("19" + s)),
	} {
		require.ErrorIs(t, err, fault.ErrTooLong)
		require.ErrorContains(t, err, "33 digits, 1 more")
	}
}

func TestParse(t *testing.T) {
	assert.Equal(t, "0012AB", bcd.MustParse(" 00-12\u00A0ab\n").String())
	for s, reason := range map[string]string{"12F": "padding", "1 x": "character 3", "\xff": "character 1", "+1": "'+'"} {
		_, err := bcd.Parse(s)
		require.ErrorIs(t, err, fault.ErrInvalid)
		require.ErrorContains(t, err, reason)
	}
	assert.Panics(t, func() { bcd.MustParse("x") })
}

func TestAsJSONFields(t *testing.T) {
	var v struct {
		Swapped bcd.Digits   `json:"swapped"`
		Plain   bcd.Plain    `json:"plain"`
		Keys    bcd.Dialling `json:"keys"`
	}
	const text = `{"swapped":"01A","plain":"023","keys":"*4#"}`
	require.NoError(t, jsonx.Unmarshal([]byte(text), &v))
	assert.Equal(t, unhex("10FA"), must(v.Swapped.MarshalBinary()))
	assert.Equal(t, unhex("023F"), must(v.Plain.MarshalBinary()))
	assert.Equal(t, unhex("4AFB"), must(v.Keys.MarshalBinary()))
	assert.Equal(t, text, string(must(jsonx.Marshal(v))))
	require.ErrorContains(t, jsonx.Unmarshal([]byte(`{"swapped":12}`), &v), "leading zeros")
}

func TestLuhn(t *testing.T) {
	// 18: 2*1 + 8 = 10. 59: (1+0) + 9 = 10. 1230: 1*2 + 2 + 3*2 + 0 = 10.
	for s, want := range map[string]bool{
		"18": true, "59": true, "1230": true, "8999900000000000014": true,
		"81": false, "8999900000000000015": false, "": false, "0": false, "A0": false, "0F0": false,
	} {
		assert.Equal(t, want, bcd.MustParse(s).LuhnValid(), s)
	}
}

func TestNoAllocs(t *testing.T) {
	in, buf := unhex("912120550521F3FF"), make([]byte, 0, 128)
	var (
		d bcd.Digits
		p bcd.Plain
		n bcd.Number
	)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _, _, _ = d.UnmarshalBinary(in), d.UnmarshalShifted(in), p.UnmarshalBinary(in), n.UnmarshalPadded(in)
		b := must(p.AppendBinary(must(d.AppendBinary(d.AppendShifted(buf, 1)))))
		must(n.AppendText(must(n.AppendBinary(must(d.AppendText(b))))))
	}))
}
