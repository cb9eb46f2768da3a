package csim

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/schema"
)

func unhex(t *testing.T, s string) []byte {
	t.Helper()
	var b schema.Bytes
	require.NoError(t, b.UnmarshalText([]byte(s)))
	return b
}

func TestTextEncodings(t *testing.T) {
	for _, c := range []struct {
		e         Encoding
		text, hex string
	}{
		{EncodingOctet, "Añ", "41F1"},
		{EncodingASCII, "a@$", "614024"},
		{EncodingIA5, "a_", "615F"},
		{EncodingUnicode, "A😀", "0041D83DDE00"},
		{EncodingShiftJIS, "aあｱ", "6182A0B1"},
		{EncodingKorean, "한1", "C7D131"},
		{EncodingKSC5601, "가", "B0A1"},
		{EncodingLatinHebrew, "אתz", "E0FA7A"},
		{EncodingLatin, "ÿß", "FFDF"},
		{EncodingGSM, "a@$€", "6100021B65"},
	} {
		t.Run(c.e.String(), func(t *testing.T) {
			var got Text
			got.read(c.e, unhex(t, c.hex))
			require.Equal(t, Text{Value: c.text}, got)
			b, err := got.appendTo(nil, c.e)
			require.NoError(t, err)
			require.Equal(t, unhex(t, c.hex), b)
		})
	}
}

func TestIrregularTextKeepsItsBytes(t *testing.T) {
	for _, c := range []struct {
		e         Encoding
		hex, text string
	}{
		{EncodingGSM, "D4F29C0E", "Test"},
		{EncodingASCII, "436166E9", "Caf\uFFFD"},
		{EncodingUnicode, "D83D0041", "\uFFFDA"},
		{EncodingUnicode, "004100", "A\uFFFD"},
		{EncodingShiftJIS, "4182", "A\uFFFD"},
		{EncodingExtendedProtocol, "0102", ""},
	} {
		var got Text
		got.read(c.e, unhex(t, c.hex))
		require.Equal(t, c.text, got.Value)
		require.Equal(t, unhex(t, c.hex), got.Raw())
	}
}

func TestAnyTextRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := Encoding(rapid.IntRange(0, 17).Draw(t, "encoding"))
		b := rapid.SliceOfN(rapid.Byte(), 0, 12).Draw(t, "bytes")
		var text, back Text
		text.readPadded(e, b)
		data, err := json.Marshal(text)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(data, &back))
		require.Equal(t, e, e.fit(back))
		out, err := back.appendPadded([]byte{}, e, len(b))
		require.NoError(t, err)
		require.Equal(t, b, out)
	})
}

func TestSPNGetsAFittingEncoding(t *testing.T) {
	var mislabelled SPN
	require.NoError(t, mislabelled.UnmarshalBinary(unhex(t, "010201D4F29C0E"+strings.Repeat("FF", 28))))
	mislabelled.Name.Value = "Hi"
	for want, v := range map[string]SPN{
		"00000041F1": {Name: Text{Value: "Añ"}},
		"0004004E2D": {Name: Text{Value: "中"}},
		"00040000E9": {Encoding: EncodingASCII, Name: Text{Value: "é"}},
		"000400B620": {Encoding: EncodingKorean, Name: Text{Value: "똠"}}, // not in KS X 1001
		"0102014869": mislabelled,
	} {
		b, err := v.MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, want+strings.Repeat("FF", 30), schema.Bytes(b).String())
	}
}

func TestSPNRefusesWhatWouldBeLost(t *testing.T) {
	for name, kind := range map[string]error{
		strings.Repeat("a", 33): schema.ErrTooLong,
		strings.Repeat("中", 17): schema.ErrTooLong,
		"Haÿ":                   schema.ErrInvalid,
		"\xC3":                  schema.ErrInvalid,
	} {
		_, err := SPN{Name: Text{Value: name}}.MarshalBinary()
		require.ErrorIs(t, err, kind, name)
	}
}
