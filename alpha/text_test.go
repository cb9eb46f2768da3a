package alpha_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
)

func unhex(s string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

func assertBytes(t require.TestingT, want []byte, v interface{ MarshalBinary() ([]byte, error) }) {
	got, err := v.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, fmt.Sprintf("%X", want), fmt.Sprintf("%X", got))
}

// viaJSON checks that v survives JSON, and returns that JSON.
func viaJSON[T comparable](t require.TestingT, v T) string {
	data, err := json.Marshal(v)
	require.NoError(t, err)
	var back T
	require.NoError(t, json.Unmarshal(data, &back))
	require.Equal(t, v, back)
	return string(data)
}

func padded(t require.TestingT, field string) (text alpha.Text) {
	require.NoError(t, text.UnmarshalPadded(unhex(field)))
	return text
}

var ordinaryTexts = []struct{ value, hex string }{
	{"", ""},
	{"Aurora", "4175726F7261"},
	{"A@B", "410042"},
	{"$_é¤Ω", "0211052415"},
	{"5€", "35 1B65"},
	{"[[[[", "1B3C1B3C1B3C1B3C"}, // annex A: no UCS2 for GSM text, though shorter
	{"Мир", "81 03 08 9CB8C0"},
	{"Ми", "80 041C 0438"}, // a tie
	{"ÿ", "80 00FF"},
	{"ÿÿÿ", "81 03 01 FFFFFF"},
	{"Мир€", "80 041C 0438 0440 20AC"},
	{"a`b", "81 03 00 61E062"},
	{"ＡＢＣ1", "82 04 FF00 A1A2A3 31"},
	{"\u057F\u0581--", "82 04 057F 80822D2D"}, // straddles two half-pages
	{"\u0995\u09BE", "80 0995 09BE"},          // in NFC, but not by the quick check
	{"\uFFFD", "80 FFFD"},
	{"\uFFFF", "82 01 FF80 FF"},
}

func TestOrdinaryText(t *testing.T) {
	for _, c := range ordinaryTexts {
		want := alpha.Text{Value: c.value}
		assertBytes(t, unhex(c.hex), want)
		for _, tail := range []string{"", "FF", "FFFF", "FFFFFF"} {
			assert.Equal(t, want, padded(t, c.hex+tail))
		}
		assert.Equal(t, byte('"'), viaJSON(t, want)[0])
		require.NoError(t, want.Validate())
	}
}

var unusualTexts = []struct{ hex, json, flaw string }{
	// TS 102 221 annex A, examples 2 (with 41 for XX) and 3.
	{"81 05 13 5395A641FF FF", `"S\u0995\u09A6A\u09FF"`, ""},
	{"82 05 0530 2D82D32D31", `{"value":"-\u0532\u0583-1","coding":"ucs2_82","base":"0530"}`, ""},
	{"80 0041 FF", `{"value":"A","coding":"ucs2_80"}`, ""},
	{"80 FFFF", `{"value":"","coding":"ucs2_80"}`, ""},
	{"81 01 08 41", `{"value":"A","coding":"ucs2_81","base":"0400"}`, ""},
	{"81 01 00 C1", `{"value":"A","coding":"ucs2_81","raw":"810100C1"}`, ""},
	{"81 03 08 9C1B65", `{"value":"М€","coding":"ucs2_81","base":"0400","raw":"8103089C1B65"}`, ""},
	{"80 0065 0301", `{"value":"e\u0301","raw":"8000650301"}`, ""},
	{"41 1B42 1B65 FF", `{"value":"AB€","raw":"411B421B65"}`, "byte 2: the escape sequence is undefined"},
	{"41 1B FF", `{"value":"A ","raw":"411B"}`, "byte 2: an escape has no character"},
	{"1B1B 41", `{"value":" A","raw":"1B1B41"}`, "byte 1: the escape sequence is undefined"},
	{"41 E9", `{"value":"A\uFFFD","coding":"gsm","raw":"41E9"}`, "byte 2: b8 is set"},
	{"41 FF 42 FF", `{"value":"A","raw":"41FF42"}`, "byte 2: the bytes after"},
	{"80 041C 04", `{"value":"М","raw":"80041C04"}`, "byte 4: the bytes after"},
	{"80 041C FFFF 00FF", `{"value":"М","raw":"80041CFFFF00"}`, "byte 4: the bytes after"},
	{"80 D83D 0041", `{"value":"\uFFFDA","raw":"80D83D0041"}`, "byte 2: a surrogate"},
	{"80 D83D DE00", `{"value":"😀","coding":"ucs2_80","raw":"80D83DDE00"}`, "byte 2: a surrogate"},
	{"82 01 FFF0 A0", `{"value":"\uFFFD","coding":"ucs2_82","base":"FFF0","raw":"8201FFF0A0"}`, "byte 5: base plus offset"},
}

func TestUnusualText(t *testing.T) {
	for _, c := range unusualTexts {
		t.Run(c.hex, func(t *testing.T) {
			text := padded(t, c.hex)
			assert.JSONEq(t, c.json, viaJSON(t, text))
			checkText(t, unhex(c.hex))
			if c.flaw == "" {
				require.NoError(t, text.Validate())
			} else {
				require.ErrorContains(t, text.Validate(), c.flaw)
			}
		})
	}
}

func TestJunkAnywhereInPadding(t *testing.T) {
	for width := 2; width < 28; width++ {
		for junk := 1; junk < width; junk++ {
			field := bytes.Repeat([]byte{0xFF}, width)
			field[junk] = 0x7F
			checkText(t, field)
		}
	}
}

func TestUnmarshalBinaryKeepsPadding(t *testing.T) {
	var text alpha.Text
	require.NoError(t, text.UnmarshalBinary(unhex("41FFFF")))
	assert.JSONEq(t, `{"value":"A","raw":"41FFFF"}`, viaJSON(t, text))
	assertBytes(t, unhex("41FFFF"), text)
	require.NoError(t, text.Validate())
}

func TestEditingValueIsEnough(t *testing.T) {
	for _, c := range []struct{ from, value, want string }{
		{"41 1B42", "AC", "4143"},
		{"41 E9", "Мир", "8103089CB8C0"},
		{"80 0041", "Bc", "8000420063"},
		{"82 01 0530 82", "\u0533", "8201053083"},
		{"82 01 0530 82", "М", "820104009C"},
		{"81 01 08 41", "М黃", "80041C9EC3"},
		{"81 01 08 41", "€[", "1B651B3C"},
	} {
		text := padded(t, c.from)
		text.Value = c.value
		assertBytes(t, unhex(c.want), text)
		require.NoError(t, text.Validate())
	}

	text := padded(t, "41 1B42")
	text.Coding = alpha.Form80
	assertBytes(t, unhex("8000410042"), text)

	require.NoError(t, json.Unmarshal([]byte(`{"value":"B","coding":"GSM","raw":"41E9"}`), &text))
	data, err := json.Marshal(text)
	require.NoError(t, err)
	assert.Equal(t, `"B"`, string(data))
}

func TestDecomposedAccents(t *testing.T) {
	assertBytes(t, unhex("52656E05"), alpha.Text{Value: "Rene\u0301"})
	assertBytes(t, unhex("800439"), alpha.Text{Value: "\u0438\u0306"})
	assertBytes(t, unhex("80FA6C"), alpha.Text{Value: "\uFA6C"}) // its NFC is U+242EE
	assertBytes(t, unhex("8105"), alpha.NetworkName{Value: "e\u0301"})
}

func TestCountLimit(t *testing.T) {
	assertBytes(t, unhex("81FF08"+strings.Repeat("9C", 255)), alpha.Text{Value: strings.Repeat("М", 255)})
	assertBytes(t, unhex("80"+strings.Repeat("041C", 256)), alpha.Text{Value: strings.Repeat("М", 256)})
}

func TestAppendPadded(t *testing.T) {
	for _, c := range []struct {
		text alpha.Text
		want string
	}{
		{alpha.Text{Value: "Ab"}, "4162FFFF"},
		{alpha.Text{Value: "A", Coding: alpha.Form80}, "800041FF"},
		{alpha.Text{Value: "Ab", Coding: alpha.Form80}, "4162FFFF"},
		{padded(t, "80 041C 04"), "80041CFFFF"},
		{padded(t, "41 FF 42"), "41FF"},
	} {
		got, err := c.text.AppendPadded(nil, len(c.want)/2)
		require.NoError(t, err)
		assert.Equal(t, unhex(c.want), got)
	}
	got, err := alpha.Text{Value: "Мир"}.AppendPadded([]byte{1}, 4)
	require.ErrorIs(t, err, fault.ErrTooLong)
	require.EqualError(t, err, "text needs 6 bytes, 2 more than the 4 available")
	assert.Equal(t, []byte{1}, got)
}

func TestTextErrors(t *testing.T) {
	var text alpha.Text
	for _, field := range []string{"81", "8100", "820000", "8102089C", "82FFFFFFFF"} {
		require.ErrorIs(t, text.UnmarshalPadded(unhex(field)), fault.ErrShort)
		require.ErrorIs(t, text.UnmarshalBinary(unhex(field)), fault.ErrShort)
	}
	for text, want := range map[alpha.Text]string{
		{Value: "é😀"}:           "character 2, U+1F600 '😀', is not in UCS2",
		{Value: "a\xFF"}:        "character 2 is not valid UTF-8",
		{Value: "М\uFFFF"}:      "U+FFFF cannot be told from padding",
		{Value: "a", Coding: 9}: "unknown coding 9",
	} {
		got, err := text.AppendBinary([]byte{1})
		require.ErrorContains(t, err, want)
		require.ErrorIs(t, text.Validate(), fault.ErrInvalid)
		assert.Equal(t, []byte{1}, got)
	}
	for _, data := range []string{`5`, `{"valeu":"a"}`, `{"coding":"utf8"}`, `{"base":"04"}`, `{"raw":"8105"}`} {
		require.Error(t, text.UnmarshalJSON([]byte(data)), data)
	}
}

func TestTextAllocations(t *testing.T) {
	fields := []string{}
	for _, c := range ordinaryTexts {
		fields = append(fields, c.hex)
	}
	for _, c := range unusualTexts {
		fields = append(fields, c.hex)
	}
	buffer := make([]byte, 0, 64)
	for _, field := range fields {
		var text alpha.Text
		b := unhex(field)
		assert.LessOrEqual(t, testing.AllocsPerRun(50, func() { _ = text.UnmarshalPadded(b) }), 1.0, field)
		assert.Zero(t, testing.AllocsPerRun(50, func() { _, _ = text.AppendBinary(buffer) }), field)
		assert.Zero(t, testing.AllocsPerRun(50, func() { _, _ = text.AppendPadded(buffer, 64) }), field)
	}
}

// checkText asserts that both ways of decoding b lose nothing.
func checkText(t require.TestingT, b []byte) {
	var text alpha.Text
	if err := text.UnmarshalBinary(b); err != nil {
		require.ErrorIs(t, err, fault.ErrShort)
		return
	}
	assertBytes(t, b, text)
	viaJSON(t, text)

	require.NoError(t, text.UnmarshalPadded(b))
	viaJSON(t, text)
	got, err := text.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, string(b), string(got)+strings.Repeat("\xFF", len(b)-len(got)))
	got, err = text.AppendPadded(nil, len(b))
	require.NoError(t, err)
	require.True(t, bytes.Equal(b, got))
}

func TestAnyBytesSurvive(t *testing.T) {
	telling := rapid.SampledFrom(unhex("00 01 02 03 1B 41 65 80 81 82 90 D8 DC FF"))
	rapid.Check(t, func(t *rapid.T) {
		b := rapid.SliceOfN(rapid.OneOf(telling, rapid.Byte()), 0, 12).Draw(t, "bytes")
		for _, header := range []string{"", "80", "8102", "8203", "90"} {
			checkText(t, append(unhex(header), b...))
			checkName(t, append(unhex(header), b...))
		}
	})
}

func FuzzTextBytes(f *testing.F) {
	for _, c := range unusualTexts {
		f.Add(unhex(c.hex))
	}
	f.Fuzz(func(t *testing.T, b []byte) { checkText(t, b) })
}

func FuzzTextValue(f *testing.F) {
	for i, c := range ordinaryTexts {
		f.Add(c.value, uint8(i%5), uint16(0x0400))
	}
	f.Fuzz(func(t *testing.T, value string, coding uint8, base uint16) {
		text := alpha.Text{Value: value, Coding: alpha.Coding(coding), Base: base}
		b, err := text.MarshalBinary()
		require.Equal(t, err, text.Validate())
		if err != nil {
			return
		}
		require.NoError(t, text.UnmarshalPadded(append(b, 0xFF, 0xFF, 0xFF)))
		require.Equal(t, norm.NFC.String(value), norm.NFC.String(text.Value))
		require.NoError(t, text.Validate())
	})
}

func BenchmarkUnmarshalPadded(b *testing.B) {
	for name, field := range map[string]string{
		"plain":  "566F6963656D61696CFFFFFFFFFFFFFFFFFF",
		"form81": "8103089CB8C0FFFFFFFFFFFFFFFFFFFFFFFF",
	} {
		b.Run(name, func(b *testing.B) {
			var text alpha.Text
			for input := unhex(field); b.Loop(); {
				_ = text.UnmarshalPadded(input)
			}
		})
	}
}
