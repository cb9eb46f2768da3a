package alpha_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
)

var networkNames = []struct{ hex, json, flaw string }{
	{"80", `""`, ""},
	{"87 CE32FDFE96AF01", `"Network"`, ""},
	{"80 CE32FDFE96AFE7", `"Networks"`, ""},
	{"82 9B32", `"€"`, ""},
	{"90 041C 0438", `"Ми"`, ""},
	{"8A 4121", `{"value":"AB","add_country_initials":true}`, ""},
	{"90 0041", `{"value":"A","ucs2":true}`, ""},
	{"80 4121", `{"value":"AB","raw":"804121"}`, ""},
	{"82 41E1", `{"value":"AB","raw":"8241E1"}`, "spare bits of the last byte"},
	{"90 041C FFFF", `{"value":"М","raw":"90041CFFFF"}`, ""},
	{"02 4121", `{"value":"AB","raw":"024121"}`, "extension bit"},
	{"81 4121", `{"value":"AB","raw":"814121"}`, "spare bits"},
	{"83", `{"value":"","raw":"83"}`, "spare bits"},
	{"A0 4142", `{"value":"","raw":"A04142"}`, "coding scheme 2 is reserved"},
	{"90 041C 04", `{"value":"М","raw":"90041C04"}`, "byte 4"},
	{"83 41E106", `{"value":"AB ","raw":"8341E106"}`, "byte 3: an escape has no character"},
}

func TestNetworkName(t *testing.T) {
	buffer := make([]byte, 0, 16)
	for _, c := range networkNames {
		t.Run(c.hex, func(t *testing.T) {
			var name alpha.NetworkName
			b := unhex(c.hex)
			require.NoError(t, name.UnmarshalBinary(b))
			assert.JSONEq(t, c.json, viaJSON(t, name))
			assertBytes(t, b, name)
			if c.flaw == "" {
				require.NoError(t, name.Validate())
			} else {
				require.ErrorContains(t, name.Validate(), c.flaw)
			}
			assert.LessOrEqual(t, testing.AllocsPerRun(50, func() { _ = name.UnmarshalBinary(b) }), 1.0)
			assert.Zero(t, testing.AllocsPerRun(50, func() { _, _ = name.AppendBinary(buffer) }))
		})
	}
}

func TestNetworkNameEdits(t *testing.T) {
	var name alpha.NetworkName
	require.NoError(t, name.UnmarshalBinary(unhex("804121")))
	name.AddCountryInitials = true
	assertBytes(t, unhex("884121"), name)
	name.Value = "A"
	assertBytes(t, unhex("8941"), name)
	name.Value, name.UCS2 = "AB", true
	assertBytes(t, unhex("9800410042"), name)
}

func TestNetworkNameErrors(t *testing.T) {
	require.ErrorIs(t, new(alpha.NetworkName).UnmarshalBinary(nil), fault.ErrShort)
	for _, value := range []string{"😀", "\uFFFF", "\xC3"} {
		_, err := alpha.NetworkName{Value: value}.MarshalBinary()
		require.ErrorIs(t, err, fault.ErrInvalid)
	}
}

func checkName(t require.TestingT, b []byte) {
	if len(b) == 0 {
		return
	}
	var name alpha.NetworkName
	require.NoError(t, name.UnmarshalBinary(b))
	assertBytes(t, b, name)
	viaJSON(t, name)
	if err := name.Validate(); err != nil {
		require.Less(t, fault.From(err).Offset, len(b))
	}
}

func FuzzNetworkName(f *testing.F) {
	for _, c := range networkNames {
		f.Add(unhex(c.hex))
	}
	f.Fuzz(func(t *testing.T, b []byte) { checkName(t, b) })
}
