package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	goodICCIDLine = `{"path": "3F00/2FE2", "hex": "98001032547698103214"}` + "\n"
	badICCIDLine  = `{"path": "3F00/2FE2", "hex": "98001032547698103224"}` + "\n"
)

func TestCheckText(t *testing.T) {
	assert.Equal(t, result{stdout: "-: 0 errors, 0 warnings\n"}, simef(goodICCIDLine, "check", "-"))
	assert.Equal(t, result{status: exitData, stdout: "" +
		"error: 3F00/2FE2 EF.ICCID: digits: the last digit is 2, but the check digit of those before it is 1 (TS 102 221 13.2) [iccid-check-digit]\n" +
		"  fix: look for a mistyped digit, or add the check digit if it was left out\n" +
		"-: 1 error, 0 warnings\n"}, simef(badICCIDLine, "check", "-"))
	assert.Equal(t, exitUsage, simef("", "check").status)
}

func TestCheckJSON(t *testing.T) {
	assert.Equal(t, result{stdout: "[]\n"}, simef(goodICCIDLine, "check", "-", "--json"))
	r := simef(badICCIDLine, "check", "-", "--json")
	var findings []map[string]string
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &findings))
	require.Len(t, findings, 1)
	for key, want := range map[string]string{"card": "-", "rule": "iccid-check-digit", "severity": "error", "path": "3F00/2FE2", "name": "EF.ICCID", "field": "digits"} {
		assert.Equal(t, want, findings[0][key], key)
	}
	assert.Equal(t, exitData, r.status)
}

func TestCheckDoubtsPartialInput(t *testing.T) {
	for _, input := range []string{`{"path": "USIM/6F07", "hex": "` + imsiHex + `"}`, "select MF/ADF.USIM/EF.IMSI\nupdate_binary " + imsiHex} {
		r := simef(input, "check", "-")
		assert.Equal(t, exitOK, r.status, r.stderr)
		assert.Contains(t, r.stdout, "warning: USIM/6F38 EF.UST: missing")
		assert.Equal(t, exitData, simef(input, "check", "-", "--partial=false").status)
	}
}

func TestCheckGoesOnAfterABadCard(t *testing.T) {
	good := strings.TrimPrefix(atFile(t, "good.jsonl", goodICCIDLine), "@")
	r := simef("", "check", filepath.Join(t.TempDir(), "absent.json"), good)
	assert.Equal(t, exitData, r.status)
	assert.Contains(t, r.stderr, "absent.json")
	assert.Equal(t, good+": 0 errors, 0 warnings\n", r.stdout)
}
