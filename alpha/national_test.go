package alpha_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/schema"
)

// The septets are read off the tables of TS 23.038 annex A.
func TestNationalTables(t *testing.T) {
	both := func(l alpha.Language) alpha.Tables { return alpha.Tables{LockingShift: l, SingleShift: l} }
	for _, c := range []struct {
		tables        alpha.Tables
		text, septets string
	}{
		{alpha.Tables{SingleShift: alpha.Turkish}, "Şı è", "\x1B\x53\x1B\x69 \x04"},
		{alpha.Tables{LockingShift: alpha.Turkish}, "Şığİ€[", "\x1C\x07\x0C\x40\x04\x1B\x3C"},
		{both(alpha.Spanish), "ñÁç", "\x7D\x1B\x41\x1B\x09"},
		{both(alpha.Portuguese), "ã∞`Φ", "\x7B\x15\x7D\x1B\x12"},
		{both(alpha.Bengali), "\u0981\u09F1)\u09FA", "\x00\x7F\x28\x1B\x34"},
		{both(alpha.Gujarati), "\u0A95\u0AF1\u0AEF", "\x15\x7F\x1B\x25"},
		{both(alpha.Hindi), "नमस्ते।", "\x2F\x42\x4C\x5F\x27\x59\x1B\x19"},
		{alpha.Tables{SingleShift: alpha.Hindi}, "\u0958", "\x1B\x2C"}, // form C would take it apart
		{both(alpha.Kannada), "\u0CA1\u0CAA\u0CDE", "\x24\x3D\x1B\x26"},
		{both(alpha.Malayalam), "\u0D15.\u0D7F", "\x15\x2E\x1B\x34"},
		{both(alpha.Oriya), "\u0B33\u0B3C\u0B71", "\x47\x4E\x1B\x2C"},
		{both(alpha.Punjabi), "\u0A15\u0A6D", "\x15\x1B\x23"},
		{both(alpha.Tamil), "\u0B95\u0BEE\u0BEF", "\x15\x1B\x24\x1B\x25"},
		{both(alpha.Telugu), "\u0C63\u0C6C\u0C6D", "\x7F\x1B\x22\x1B\x23"},
		{both(alpha.Urdu), "\u0627\u062B\u06D4A", "\x00\x10\x1B\x3F\x1B\x41"},
		{both(14), "è€", "\x04\x1B\x65"},
	} {
		got, err := c.tables.AppendEncode(nil, c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, []byte(c.septets), got, c.text)
		assert.Equal(t, c.text, string(c.tables.AppendDecode(nil, []byte(c.septets))))
		assert.NoError(t, c.tables.Check([]byte(c.septets)), c.text)
	}
}

func TestNationalGaps(t *testing.T) {
	bengali := alpha.Tables{LockingShift: alpha.Bengali, SingleShift: alpha.Turkish}
	for septets, want := range map[string]string{"\x0C": "\uFFFD", "\x1B\x15": "\u0995", "\x1B\x1B": " ", "a\x1B": "a ", "\x80": "\uFFFD"} {
		assert.Equal(t, want, string(bengali.AppendDecode(nil, []byte(septets))))
		require.ErrorIs(t, bengali.Check([]byte(septets)), schema.ErrInvalid)
	}
	for _, text := range []string{"A", "\x00", "\U00010995", "\xFF"} {
		out, err := bengali.AppendEncode([]byte{7}, "a"+text)
		require.ErrorIs(t, err, schema.ErrInvalid)
		assert.Equal(t, []byte{7}, out)
	}
	out, err := bengali.AppendEncode(nil, "S\u0327")
	require.NoError(t, err)
	assert.Equal(t, []byte{0x1B, 0x53}, out)
}

func FuzzTables(f *testing.F) {
	f.Add(byte(6), byte(1), []byte("\x2F\x1B\x53 "))
	f.Fuzz(func(t *testing.T, locking, single byte, septets []byte) {
		tables := alpha.Tables{LockingShift: alpha.Language(locking), SingleShift: alpha.Language(single)}
		text := tables.AppendDecode(nil, septets)
		if tables.Check(septets) != nil {
			return
		}
		again, err := tables.AppendEncode(nil, string(text))
		require.NoError(t, err)
		require.Equal(t, text, tables.AppendDecode(nil, again))
	})
}
