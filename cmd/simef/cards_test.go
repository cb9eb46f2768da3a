package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sampleScript = `select ADF.USIM/EF.IMSI
update_binary ` + imsiHex + `
select EF.AD
update_binary 00000002
select EF.UST
update_binary 0200
select EF.SPN
update_binary 00410A42` + strings.Repeat("FF", 13) + `
select EF.Keys
update_binary 01` + strings.Repeat("C0FFEE00", 8) + `
select af20
update_binary C0FFEE
select EF.FDN
update_record 1 ` + strings.Repeat("FF", 18) + "\n"

func TestSetAndDiffCards(t *testing.T) {
	script := atFile(t, "card.script", sampleScript)[1:]
	file := filepath.Join(t.TempDir(), "card.json")
	require.Equal(t, result{}, simef("", "convert", script, "--to", "json", "-o", file))
	assert.Equal(t, result{stdout: "[]\n"}, simef("", "diff", script, file, "--json"))

	assert.Equal(t, exitData, simef("", "set", file, "IMSI.digits=001019", "FDN[1].name=Too long").status)
	assert.Equal(t, exitUsage, simef("", "set", file, "FDN.name=A").status)
	assert.Equal(t, result{}, simef("", "diff", script, file))

	require.Equal(t, exitOK, simef("", "set", file, "MF/ADF.USIM/EF.IMSI.digits=001019", "FDN[1].name=A=B", "af20.hex=00", "--disable", "fdn").status)
	assert.Equal(t, result{status: exitData, stdout: `USIM/6F07 EF.IMSI: digits: 001010123456789 -> 001019
USIM/6F38 EF.UST: services: removed 2 fdn
USIM/6F3B EF.FDN[1]: unused -> {name=A=B number=unused}
USIM/AF20: byte 1: <hidden> -> <hidden>
`}, simef("", "diff", script, file))
	assert.Contains(t, simef("", "convert", file, "--to", "script").stdout, "select MF/ADF.USIM/af20\nupdate_binary 00ffee\n")
}

func TestAScriptIsNeverOverwritten(t *testing.T) {
	script := atFile(t, "card.script", sampleScript)[1:]
	assert.Equal(t, exitUsage, simef("", "set", script, "IMSI=001019").status)
	assert.Equal(t, exitUsage, simef("", "convert", script, "--to", "json", "-o", script).status)
	text, err := os.ReadFile(script)
	require.NoError(t, err)
	assert.Equal(t, sampleScript, string(text))
	assert.Contains(t, simef("", "set", script, "AD.mnc_length=3", "-o", "-").stdout, "update_binary 00000003\n")
}

func TestReadingCommandsTellWhatADumpLoses(t *testing.T) {
	const lines = `{"path": "USIM/6F78", "hex": "0001"}` + "\n" + `{"path": "USIM/6F78", "hex": "0002"}`
	for _, command := range []string{"show", "check"} {
		assert.Contains(t, simef(lines, command, "-").stderr, "simef: note: ", command)
	}
}
