package main

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	oldKey = "000102030405060708090a0b0c0d0e0f"
	newKey = "f0e1d2c3b4a5968778695a4b3c2d1e0f"
)

// profile returns a small package that has PIN1 (1234) and Milenage parameters.
func profile(t *testing.T) []byte {
	t.Helper()
	b, err := os.ReadFile("../../card/saip/testdata/do-not-create.der")
	require.NoError(t, err)
	const usim, end = "b371", "aa07a005"
	text := strings.Replace(hex.EncodeToString(b), usim, "a21aa0058000810110a111a00f300d800101810831323334ffffffff"+usim, 1)
	text = strings.Replace(text, end, "a435a0058000810111a12ca12a8001018101008210"+oldKey+"8310"+strings.Repeat("11", 16)+end, 1)
	b, err = hex.DecodeString(text)
	require.NoError(t, err)
	return b
}

func profileFile(t *testing.T) string { return atFile(t, "profile.der", string(profile(t)))[1:] }

func replaced(t *testing.T, b []byte, oldNew ...string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.NewReplacer(oldNew...).Replace(hex.EncodeToString(b)))
	require.NoError(t, err)
	return b
}

func TestShowPackage(t *testing.T) {
	der := profile(t)
	for _, input := range []string{string(der), hex.EncodeToString(der) + "\n", base64.StdEncoding.EncodeToString(der)} {
		r := simef(input, "show", "-")
		require.Equal(t, exitOK, r.status, r.stderr)
		for _, want := range []string{"IMSI: 001010123456789", "iccid=89000123456789012341", "algorithm=milenage", "k=<hidden>", "value=<hidden>"} {
			assert.Contains(t, strings.Join(strings.Fields(r.stdout), " "), want)
		}
		assert.NotContains(t, strings.ToLower(r.stdout), oldKey)
		assert.Equal(t, result{stdout: string(der)}, simef(input, "convert", "-", "--to", "saip"))
	}
	assert.Equal(t, "USIM/aka:\n  k: "+strings.ToUpper(oldKey)+"\n", simef(string(der), "show", "-", "aka.k", "--show-secrets").stdout)
	assert.Equal(t, exitData, simef(string(der), "show", "-", "pin2").status)
	assert.Contains(t, simef(string(der[:100]), "show", "-").stderr, "element 2 (mf), offset 43: ")
}

func TestSetPackage(t *testing.T) {
	name, out := profileFile(t), filepath.Join(t.TempDir(), "NEW.DER")
	r := simef("9876\r\n", "set", name, "ICCID=89490200001234567895", "IMSI=001019876543210", "ki="+atFile(t, "k", "\uFEFF"+newKey+"\n"), "PIN1=@-", "-o", out)
	require.Equal(t, exitOK, r.status, r.stderr)
	got, err := os.ReadFile(out)
	require.NoError(t, err)
	want := replaced(t, profile(t), "89000123456789012341", "89490200001234567895", "98001032547698103214", "98942000002143658759",
		"080910101032547698", "080910108967452301", oldKey, newKey, "31323334ff", "39383736ff")
	assert.Equal(t, want, got)

	require.Equal(t, exitOK, simef("", "set", out, "header.version=2.1").status)
	got, err = os.ReadFile(out)
	require.NoError(t, err)
	assert.Equal(t, bytes.Replace(want, []byte{0x81, 1, 3}, []byte{0x81, 1, 1}, 1), got)
}

func TestSetPackageRefuses(t *testing.T) {
	name, key := profileFile(t), atFile(t, "k", newKey)
	inHex, json := atFile(t, "profile.hex", hex.EncodeToString(profile(t)))[1:], filepath.Join(t.TempDir(), "card.json")
	for want, args := range map[string][]string{
		"aka.k is secret":              {name, "IMSI=001019", "aka.k=" + newKey},
		"can hold only one value":      {name, "k=@-", "opc=@-"},
		"cannot hold USIM/aka.k":       {name, "k=" + key, "-o", json},
		"the output is the input":      {inHex, "IMSI=001019"},
		"this card is not one":         {editedCard(t), "k=" + key},
		"only an eSIM profile package": {editedCard(t), "IMSI=001019", "-o", name},
	} {
		r := simef(newKey, append([]string{"set"}, args...)...)
		assert.Equal(t, exitUsage, r.status, want)
		assert.Contains(t, r.stderr, want)
		assert.NotContains(t, r.stderr, newKey)
	}
	assert.Contains(t, simef("", "set", name, "aka.algorithm=tuak").stderr, "TUAK needs a TOPc of 32 bytes")
	got, err := os.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, profile(t), got)
	assert.NoFileExists(t, json)
}

func TestComparePackages(t *testing.T) {
	name, other := profileFile(t), string(replaced(t, profile(t), oldKey, newKey))
	assert.Equal(t, result{}, simef("", "diff", name, name))
	assert.Equal(t, result{stdout: "USIM/aka: k: <hidden> -> <hidden>\n", status: exitData}, simef(other, "diff", name, "-"))
	r := simef(other, "plan", name, "-")
	assert.Equal(t, exitData, r.status)
	assert.Contains(t, r.stdout, "impossible: USIM/aka.k")

	renumbered := string(replaced(t, profile(t), "8000810163", "8000810164"))
	assert.Contains(t, simef(renumbered, "diff", name, "-").stderr, "their bytes differ")

	files := simef("", "convert", name, "--to", "json")
	assert.Contains(t, files.stderr, "only the files of the package")
	r = simef(files.stdout, "diff", name, "-")
	assert.Equal(t, exitOK, r.status, r.stdout)
	assert.Contains(t, r.stderr, "its header and keys are not compared")
}

func TestCheckPackage(t *testing.T) {
	r := simef(string(replaced(t, profile(t), "89000123456789012341", "89000123456789012358")), "check", "-")
	assert.Equal(t, exitData, r.status)
	assert.Contains(t, r.stdout, "error: header: iccid: it is 89000123456789012358, but EF.ICCID has 89000123456789012341")
	assert.Contains(t, r.stdout, "[access-rule]")
}
