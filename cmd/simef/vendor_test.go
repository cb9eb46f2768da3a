package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	sysmocomCard = "../../testdata/format1/vendor-files.json"
	oldK, oldOPc = "000102030405060708090A0B0C0D0E0F", "101112131415161718191A1B1C1D1E1F"
	// The keys of test set 1 in TS 35.208.
	newK, newOPc = "465B5CE8B199B49FAA5F0A2EE238A6BC", "CD63CB71954A9F4E48A5994E37A02BAF"
)

func TestDecodeVoiceMailFlagsOfCPHS(t *testing.T) {
	got := simef("", "decode", "gsm/6F11", "5A", "--json")
	assert.JSONEq(t, `{"line1": "set", "line2": "clear", "size": 1}`, got.stdout)
	assert.Equal(t, exitOK, got.status)
}

func TestVendorTypesMustBeNamed(t *testing.T) {
	contents := "14" + oldK + oldOPc
	assert.Equal(t, exitUsage, simef("", "decode", "USIM/AF20", contents).status)
	assert.Equal(t, exitUsage, simef("", "decode", "--vendor", "acme", "USIM/AF20", contents).status)
	for _, name := range []string{"sysmocom/USIM/AF20", "USIM_AUTH_KEY", "--vendor sysmocom USIM/AF20"} {
		got := simef("", strings.Fields("decode "+name+" "+contents)...)
		assert.Contains(t, got.stdout, "milenage", name)
		assert.NotContains(t, got.stdout, oldK, name)
	}

	unmarked := `{"format": 1, "files": [{"path": "USIM/AF20", "structure": "transparent", "size": 33, "hex": "` + contents + `"}]}`
	assert.NotContains(t, simef(unmarked, "show", "-").stdout, "milenage")
	assert.Equal(t, exitUsage, simef(unmarked, "set", "-", "aka.k="+atFile(t, "k", newK), "-o", "-").status)
	assert.Contains(t, simef(unmarked, "set", "-", "sysmocom/USIM_AUTH_KEY.algorithm=xor", "-o", "-").stdout, `"1F`+oldK)
	named := simef(unmarked, "convert", "-", "--vendor", "sysmocom", "--to", "json").stdout
	assert.Contains(t, simef(named, "show", "-").stdout, "milenage")
}

func TestSetChangesEveryCopyOfAKey(t *testing.T) {
	changed := filepath.Join(t.TempDir(), "new.json")
	got := simef(newK+"\n", "set", sysmocomCard, "aka.k=@-", "ISIM/aka.opc="+atFile(t, "opc", newOPc), "-o", changed)
	require.Equal(t, exitOK, got.status, got.stderr)
	commands := simef("", "plan", sysmocomCard, changed, "--to", "apdu").stdout
	assert.Equal(t, 5, strings.Count(strings.ReplaceAll(commands, " ", ""), newK), commands)
	assert.Equal(t, 1, strings.Count(strings.ReplaceAll(commands, " ", ""), newOPc), commands)
	assert.NotContains(t, commands, "AF30")

	for _, args := range [][]string{
		{"show", changed}, {"diff", sysmocomCard, changed}, {"plan", sysmocomCard, changed}, {"plan", sysmocomCard, changed, "--to", "json"},
	} {
		got := simef("", args...)
		assert.Contains(t, got.stdout, "hidden", args)
		assert.NotRegexp(t, "465B5CE8|CD63CB71|0C0D0E0F", got.stdout+got.stderr, args)
	}
}

func TestSetKeepsKeysOutOfArgumentsAndErrors(t *testing.T) {
	for change, status := range map[string]int{
		"aka.k=" + newK: exitUsage, "opc=" + newK: exitUsage, "ISIM_AUTH_KEY.k=" + newK: exitUsage, `OTA_KEY[1]={"key": "` + newK + `"}`: exitUsage,
		"aka.k=" + atFile(t, "short", newK[:30]): exitData, "aka.k=" + atFile(t, "text", newK[:31]+"Z"): exitData,
	} {
		got := simef("", "set", sysmocomCard, change, "-o", "-")
		assert.Equal(t, status, got.status, change)
		assert.NotContains(t, got.stdout+got.stderr, newK[:8], change)
	}
	got := simef(newK, "set", sysmocomCard, "ISIM_AUTH_KEY.k=@-", "-o", "-")
	assert.Equal(t, 1, strings.Count(got.stdout, newK))
	assert.Contains(t, got.stderr, "only ISIM/AF20")
}
