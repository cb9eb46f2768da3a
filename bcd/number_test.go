package bcd_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
)

func TestNumberVectors(t *testing.T) {
	for coded, want := range map[string]string{
		"":               `null`,
		"912120550521F3": `"+12025550123"`,
		"81BA60FB":       `"*#06#"`,
		"81C1ED2F":       `"1,?EF2"`,
		"B12143":         `{"digits":"1234","type":"network_specific","plan":"isdn"}`,
		"FF2BB1":         `{"digits":"#21#","type":"none","plan":"none"}`,
		"92F7":           `{"digits":"+7","type":"international","plan":2}`,
		"91":             `{"digits":"","type":"international","plan":"isdn"}`,
		"28F5":           `{"digits":"5","type":"national","plan":"national","extension_bit":false}`,
	} {
		n := bcd.MustParseNumber("+999")
		require.NoError(t, n.UnmarshalBinary(unhex(coded)))
		assert.Equal(t, want, string(must(json.Marshal(n))))
		n = bcd.MustParseNumber("+999")
		require.NoError(t, json.Unmarshal([]byte(want), &n))
		assert.Equal(t, unhex(coded), must(n.AppendBinary([]byte{})))
	}
}

func TestEveryTONNPIRoundTrips(t *testing.T) {
	for tonNPI := range 256 {
		for _, digits := range []string{"", "21F3"} {
			coded := append([]byte{byte(tonNPI)}, unhex(digits)...)
			var n, back bcd.Number
			require.NoError(t, n.UnmarshalBinary(coded))
			require.NoError(t, json.Unmarshal(must(json.Marshal(n)), &back))
			require.Equal(t, coded, must(back.MarshalBinary()))
			require.Equal(t, tonNPI >= 0x80, n.Validate() == nil)
		}
	}
}

func TestNumberPadded(t *testing.T) {
	var n bcd.Number
	require.NoError(t, n.UnmarshalPadded(unhex("FF2BB1FFFF")))
	assert.Equal(t, "#21#", n.String())
	require.NoError(t, n.UnmarshalPadded(unhex("FFFFFF")))
	assert.True(t, n.IsZero())
}

func TestParseNumber(t *testing.T) {
	for s, want := range map[string]string{
		"+1 (202) 555-0123":                 "+12025550123",
		"(+1) 202.555.0123":                 "+12025550123",
		"\u202A+1\u00A0202\u2011555\u202C ": "+1202555",
		"(020) 7946 0000":                   "02079460000",
		"12p3P4":                            "12,3,4",
		" ":                                 "",
	} {
		assert.Equal(t, want, bcd.MustParseNumber(s).String())
	}
	for s, reason := range map[string]string{
		"+44 (0)20 7946 0000": "0 in brackets",
		"+44 ( 020) 7946":     "0 in brackets",
		"**21*+44#":           "only come first",
		"++44":                "only come first",
		"+":                   "no digits",
		"+1 800 CARD":         "character 8",
	} {
		_, err := bcd.ParseNumber(s)
		require.ErrorIs(t, err, fault.ErrInvalid, s)
		require.ErrorContains(t, err, reason)
	}
}

func TestNumberJSONInput(t *testing.T) {
	var n bcd.Number
	require.NoError(t, n.UnmarshalJSON([]byte(`{"digits":"12","type":"National"}`)))
	assert.Equal(t, unhex("A121"), must(n.MarshalBinary()))
	for input, reason := range map[string]string{
		`1234`:                              "leading zeros",
		`{"digits":12}`:                     "leading zeros",
		`[]`:                                "want a string",
		`{"digits":{"digits":"1"}}`:         "want a string",
		`{"digits":"+1","type":"national"}`: "contradicts",
		`{"digits":"1","tpye":1}`:           "tpye",
		`{"digits":"1","type":8}`:           "type",
		`{"digits":"1","digits":"2"}`:       "duplicate key",
	} {
		require.ErrorContains(t, n.UnmarshalJSON([]byte(input)), reason, input)
	}
}

func TestNewNumberRefusesWideValues(t *testing.T) {
	_, err := bcd.NewNumber(8, bcd.PlanISDN, bcd.Digits{})
	require.ErrorIs(t, err, fault.ErrInvalid)
	_, err = bcd.NewNumber(bcd.TypeUnknown, 16, bcd.Digits{})
	require.ErrorIs(t, err, fault.ErrInvalid)
}

func TestDiallingValidate(t *testing.T) {
	require.NoError(t, bcd.MustParseDialling("*#,?09").Validate())
	require.ErrorContains(t, bcd.MustParseDialling("1e").Validate(), "digit 2 is E")
	require.ErrorContains(t, bcd.MustParseNumber("12F3").Validate(), "digit 3 is the end mark")
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"\x91\x21\xF3\xFF", "\xFF", "+1 (202) 555", `{"digits":"1","plan":2}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var n, back bcd.Number
		if n.UnmarshalBinary(data) == nil {
			coded := must(n.MarshalBinary())
			require.True(t, bytes.HasPrefix(data, coded))
			require.Empty(t, bytes.ReplaceAll(data[len(coded):], []byte{0xFF}, nil))
			require.NoError(t, back.UnmarshalJSON(must(n.MarshalJSON())))
			require.Equal(t, n, back)
			require.Equal(t, n.Digits(), must(bcd.Parse(n.Digits().String())))
		}
		if n.UnmarshalText(data) == nil || n.UnmarshalJSON(data) == nil {
			require.NoError(t, back.UnmarshalBinary(must(n.MarshalBinary())))
			require.Equal(t, n, back)
		}
		var d bcd.Digits
		if d.UnmarshalShifted(data) == nil {
			require.True(t, bytes.HasPrefix(data, d.AppendShifted(nil, data[0])))
		}
		var p bcd.Plain
		if p.UnmarshalBinary(data) == nil {
			require.True(t, bytes.HasPrefix(data, must(p.MarshalBinary())))
		}
	})
}
