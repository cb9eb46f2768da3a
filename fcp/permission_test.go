package fcp_test

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

func key(reference string) string { return "A4068301" + reference + "950108" }

func bytesOf(t *testing.T, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	require.NoError(t, err)
	return b
}

func permissionsOf(t *testing.T, rules string, structure schema.Structure) fcp.Permissions {
	t.Helper()
	var r fcp.Rules
	require.NoError(t, r.UnmarshalBinary(bytesOf(t, rules)))
	return r.Permissions(structure)
}

func TestExpandedPermissions(t *testing.T) {
	for rules, want := range map[string]string{
		// EF PL in TS 102 221 E.3.4.
		"800102 A010" + key("01") + key("02") + "8001019000": "read: always; update: PIN1 or PIN1 of application 2",
		// Conditions without a template must all hold, and rules are alternatives (E.3.1, E.3.2).
		"800101" + key("01") + key("81") + "800103" + key("8A"):            "read: ADM6 or (PIN1 and PIN2); update: ADM6",
		"800101 AF1A" + key("0A") + "A010" + key("0A") + key("01"):         "read: ADM1; update: never",
		"800108" + key("0B") + "800110" + key("11") + "840132" + key("81"): "read: never; update: never; increase: PIN2; deactivate: ADM2; activate: universal PIN",
		"8001019700 800102" + key("01") + "9700":                           "read: never; update: never",
		"800103":                                                           "read: never; update: never",
		"800199 9000":                                                      "read: always; update: never", // b8 makes b7 to b4 proprietary
		"8401B0 9000 8401DC 9000":                                          "read: always; update: never", // DC updates a record
		"8602B081 9000":                                                    "read: never; update: never",
		"800101 A708" + key("01") + "800102 A406830101950180":              "read: a condition other than a key; update: a condition other than a key",
	} {
		assert.Equal(t, want, permissionsOf(t, rules, schema.Transparent).String(), rules)
	}
	assert.Equal(t, "read: never; update: always", permissionsOf(t, "8401B0 9000 8401DC 9000", schema.Cyclic).String())
}

func TestPermissionKeys(t *testing.T) {
	pin, pin2, adm := fcp.Keys(fcp.KeyPINApp1), fcp.Keys(fcp.KeySecondPINApp1), fcp.Keys(fcp.KeyADM6)
	p := permissionsOf(t, "800101"+key("01")+key("81")+"800101"+key("8A")+"800108 9E0140", schema.Transparent)
	assert.Equal(t, []fcp.KeySet{adm, pin | pin2}, slices.Collect(p.Read.Choices()))
	assert.False(t, p.Read.Allows(pin))
	assert.True(t, p.Read.Allows(pin|pin2))
	for verified, want := range map[fcp.KeySet]fcp.KeySet{0: adm, adm: 0, pin | pin2: 0} {
		more, ok := p.Read.Needs(verified)
		assert.True(t, ok)
		assert.Equal(t, want, more)
	}
	_, ok := p.Deactivate.Needs(^fcp.KeySet(0))
	assert.False(t, ok)
	assert.False(t, p.Deactivate.IsNever())
	assert.True(t, p.Update.IsNever())
	assert.Equal(t, []fcp.KeyReference{0x01, 0x81, 0x8A}, slices.Collect((adm | pin | pin2).All()))
	assert.Zero(t, fcp.Keys(0x21))
}

func TestCompactAndSIMPermissions(t *testing.T) {
	for attributes, want := range map[string]string{
		"8C03 031000":      "read: always; update: PIN1",                                   // TS 102 221 9.2.5
		"8C05 1B90909000":  "read: always; update: ADM1; deactivate: ADM1; activate: ADM1", // E.2.3
		"8C05 03FF10 0200": "read: PIN1; update: always",
	} {
		b := bytesOf(t, "82024121"+attributes)
		var f fcp.Template
		require.NoError(t, f.UnmarshalBinary(append([]byte{0x62, byte(len(b))}, b...)))
		assert.Equal(t, want, f.Compact.Permissions().String())
	}
	// TS 51.011 9.3: byte 9 is READ and UPDATE, 10 INCREASE, and 11 REHABILITATE and INVALIDATE.
	var r fcp.SIMResponse
	require.NoError(t, r.UnmarshalBinary(bytesOf(t, "0000 0006 6F39 04 40 12 10 5F 01 02 03 03")))
	assert.Equal(t, "read: PIN1; update: PIN2; increase: PIN1; activate: ADM1", r.EF.Permissions().String())
}

// The cells of TS 102 221 table 9.1.
func TestEnvironment(t *testing.T) {
	status := func(pin, universal bool, usage fcp.Usage) fcp.PINStatus {
		return fcp.PINStatus{PINs: []fcp.PIN{{Key: fcp.KeyPINApp1, Enabled: pin}, {Key: fcp.KeyUniversalPIN, Enabled: universal, Usage: &usage}, {Key: fcp.KeyADM1}}}
	}
	assert.EqualValues(t, 1, status(true, true, fcp.UsagePIN).Environment())
	assert.EqualValues(t, 1, status(true, false, 0).Environment())
	assert.EqualValues(t, 0, status(false, true, fcp.UsagePIN).Environment())
	assert.EqualValues(t, 1, status(false, true, 0).Environment())
	assert.EqualValues(t, 0, status(false, false, 0).Environment())
	assert.Equal(t, fcp.Keys(fcp.KeyPINApp1), status(false, true, 0).Disabled())
}
