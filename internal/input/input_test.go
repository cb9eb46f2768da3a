package input_test

import (
	"encoding/hex"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

var spellings = []string{
	"0AF91B", "0af91b", " 0a F9\t1b\r\n", "0A:F9:1B", "0x0A, 0XF9, 0x1b,", "0x0AF91B", `"0AF91B"`,
	"'0A','F9','1B'", "“0A\u00A0F91B”", "\uFEFF0A\nF9\r1B", `+CRSM: 144,0,"0AF91B"`, "+crsm:145, 32, 0af91b ok",
	"AT+CRSM=176,28423,0,0,3\r\r\n+CRSM: 144,0,\"0AF91B\"\r\n\r\nOK\r\n", `'+CRSM: 144,0,"0AF91B"'`,
}

func TestHexSpellings(t *testing.T) {
	for _, s := range spellings {
		b, err := input.Hex(s)
		require.NoError(t, err, s)
		assert.Equal(t, []byte{0x0A, 0xF9, 0x1B}, b, s)
	}
	b, err := input.Hex(` "" `)
	require.NoError(t, err)
	assert.Empty(t, b)
}

func TestHexErrors(t *testing.T) {
	for s, want := range map[string]string{
		"0AF":                      "character 1: odd number of hex digits (3); each byte needs two",
		"0x1 0x2":                  "character 1: odd number of hex digits (1); each byte needs two",
		"00 1 2":                   "character 4: odd number of hex digits (1); each byte needs two",
		"00 0x":                    "character 4: no hex digits after the prefix",
		"0A\r\n1O":                 "line 2, character 2: 'O' is not a hex digit",
		"0A\x1b":                   `character 3: '\x1b' is not a hex digit`,
		"0A\xff":                   "character 3: invalid UTF-8 in place of a hex digit",
		"0A OK":                    "character 4: 'O' is not a hex digit",
		`+CRSM: 144,0,"0G"`:        "character 16: 'G' is not a hex digit",
		`+CRSM: 106,130,""`:        "the +CRSM reply has status 106,130 (6A82): file not found",
		"+CRSM: 105,130\nOK":       "the +CRSM reply has status 105,130 (6982): security status not satisfied",
		"+CRSM: 144,0\nOK":         "the +CRSM reply carries no data",
		`+CRSM: "0A"`:              "a +CRSM reply must start with two decimal status bytes, such as 144,0",
		"+CME ERROR: 10":           "the modem gave no +CRSM reply, so there is no data",
		"AT+CRSM=176,28423\nERROR": "the modem gave no +CRSM reply, so there is no data",
		"+CRSM: 144,0,\"00\"\n+CRSM: 144,0,\"11\"": "line 2, character 1: '+' is not a hex digit",
	} {
		_, err := input.Hex(s)
		assert.EqualError(t, err, want, s)
	}
}

func FuzzHex(f *testing.F) {
	for _, s := range spellings {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		got, err := input.Hex(s)
		if want, plainErr := hex.DecodeString(s); plainErr == nil {
			require.NoError(t, err)
			require.Equal(t, hex.EncodeToString(want), hex.EncodeToString(got))
		}
		if err != nil {
			require.Less(t, len(err.Error()), 120)
		}
		again, err := input.Hex(hex.EncodeToString([]byte(s)))
		require.NoError(t, err)
		require.Equal(t, s, string(again))
	})
}

func TestReaderEncodings(t *testing.T) {
	const (
		want   = "aé\U0001F600\uFFFD"
		little = "a\x00\xE9\x00\x3D\xD8\x00\xDE\xFD\xFF"
		big    = "\x00a\x00\xE9\xD8\x3D\xDE\x00\xFF\xFD"
	)
	for _, s := range []string{want, "\uFEFF" + want, little, "\xFF\xFE" + little, big, "\xFE\xFF" + big} {
		require.NoError(t, iotest.TestReader(input.NewReader(strings.NewReader(s)), []byte(want)), "%q", s)
		got, err := input.ReadAll(iotest.OneByteReader(strings.NewReader(s)), len(want))
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
		_, err = input.ReadAll(strings.NewReader(s), len(want)-1)
		require.ErrorIs(t, err, fault.ErrTooLong)
	}
	for _, s := range []string{"", "a", "\xEF\xBB", "a\xFF"} {
		got, err := input.ReadAll(strings.NewReader(s), 9)
		require.NoError(t, err)
		assert.Equal(t, s, string(got))
	}
}

func TestReaderRefusesMalformedUTF16(t *testing.T) {
	for s, want := range map[string]string{
		"\xFF\xFEa\x00b":                "byte 5: UTF-16 text ends in the middle",
		"\xFF\xFE\x3D\xD8":              "byte 3: lone surrogate",
		"a\x00\x3D\xD8b\x00":            "byte 3: lone surrogate",
		"\x00a\xDE\x00\x00b":            "byte 3: lone surrogate",
		"\xFF\xFE\x00\x00a\x00\x00\x00": "byte 3: NUL",
	} {
		_, err := input.ReadAll(strings.NewReader(s), 99)
		assert.ErrorContains(t, err, want, "%q", s)
	}
}

func scanAll(t *testing.T, r io.Reader) ([]string, error) {
	t.Helper()
	var lines []string
	s := input.NewScanner(r)
	for s.Scan() {
		line, err := s.Line()
		if err != nil {
			line = []byte(err.Error())
		}
		lines = append(lines, string(line))
		require.Equal(t, len(lines), s.Number())
	}
	return lines, s.Err()
}

func TestScannerEndings(t *testing.T) {
	for text, want := range map[string][]string{
		"":                         nil,
		"a\r\n":                    {"a"},
		"a\nb\r\n\nc\rd\n\r\r\ne":  {"a", "b", "", "c", "d", "", "", "e"},
		"\xFF\xFEa\x00\r\x00b\x00": {"a", "b"},
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			got, err := scanAll(t, r)
			require.NoError(t, err)
			assert.Equal(t, want, got, "%q", text)
		}
	}
}

func TestLongLineSpoilsOnlyItself(t *testing.T) {
	full := strings.Repeat("x", input.MaxLine)
	got, err := scanAll(t, strings.NewReader(full+"\r\n"+full+"yz\r\nlast"))
	require.NoError(t, err)
	require.Len(t, got, 3)
	assert.Len(t, got[0], input.MaxLine)
	assert.Equal(t, []string{"the line has 1048578 bytes, 2 over the limit of 1048576", "last"}, got[1:])
}

func TestScannerDropsLineCutByError(t *testing.T) {
	broken := errors.New("broken")
	got, err := scanAll(t, io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(broken)))
	require.ErrorIs(t, err, broken)
	assert.Equal(t, []string{"a"}, got)
}
