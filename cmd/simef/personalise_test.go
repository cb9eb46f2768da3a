package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	batchTemplate = "../../examples/personalise/template.json"
	batchRows     = "IMSI;ICCID;MSISDN\n001010123456781;8900101123456780015;+1 (202) 555-0101\n"
	batchICCID    = "8900101123456780015"
)

func TestPersonalise(t *testing.T) {
	for form, want := range map[string]string{
		"json": `"+12025550101"`, "script": "update_binary 080910101032547618\n", "apdu": "00D6000009080910101032547618\n",
	} {
		dir := filepath.Join(t.TempDir(), "cards")
		assert.Equal(t, result{stderr: "simef: made 1 file in " + dir + "\n"}, simef(batchRows, "personalise", batchTemplate, "-", "-o", dir, "--to", form))
		text, err := os.ReadFile(filepath.Join(dir, batchICCID+"."+form))
		require.NoError(t, err)
		assert.Contains(t, string(text), want)

		again := simef(batchRows, "personalise", batchTemplate, "-", "-o", dir, "--to", form)
		assert.Equal(t, result{stderr: "simef: made 0 files in " + dir + "; kept 1 that an earlier run made\n"}, again)
	}
}

func TestPersonaliseNamesBadRows(t *testing.T) {
	dir, rows := t.TempDir(), plainFile(t, "IMSI,ICCID,\x1B[2J\n1.01E+12,8900101123456780023\n001010123456781,"+batchICCID)
	got := simef("", "personalise", batchTemplate, rows, "-o", dir)
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stderr, rows+`:2: IMSI "1.01E+12" is in scientific notation`)
	assert.Contains(t, got.stderr, "1 of 2 rows gave no card")
	assert.NotContains(t, got.stderr, "\x1B")
	assert.FileExists(t, filepath.Join(dir, batchICCID+".json"))
}

func TestPersonaliseTellsTheTemplatesErrorsOnce(t *testing.T) {
	template := simef("", "file", "remove", batchTemplate, "ACC", "-o", "-", "--to", "json").stdout
	got := simef(template, "personalise", "-", "../../examples/personalise/subscribers.csv", "-o", t.TempDir())
	assert.Equal(t, exitOK, got.status)
	assert.Equal(t, 1, strings.Count(got.stderr, "EF.ACC"), got.stderr)
	assert.Contains(t, got.stderr, "made 3 files")
}

func TestPersonalisePackages(t *testing.T) {
	const key = "465B5CE8B199B49FAA5F0A2EE238A6BC"
	dir, template := t.TempDir(), profileFile(t)
	got := simef("IMSI,ICCID,Ki\n001010123456781,"+batchICCID+","+key, "personalise", template, "-", "-o", dir)
	require.Equal(t, exitOK, got.status, got.stderr)
	assert.Contains(t, got.stderr, "warning: all cards would share the template's key (OPc)")
	assert.NotContains(t, strings.ToUpper(got.stderr), key)
	shown := simef("", "show", filepath.Join(dir, batchICCID+".der"), "--show-secrets").stdout
	for _, want := range []string{key, batchICCID, "001010123456781"} {
		assert.Contains(t, shown, want)
	}
}

func TestPersonaliseUsage(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "cards")
	for want, args := range map[string][]string{
		"with -o":          {batchTemplate, "-"},
		"--to must be":     {batchTemplate, "-", "-o", dir, "--to", "at"},
		"needs an eSIM":    {batchTemplate, "-", "-o", dir, "--to", "saip"},
		"from 6 to 15":     {batchTemplate, "-", "-o", dir, "--imsi-digits", "0"},
		"cannot hold both": {"-", "-", "-o", dir},
		"and a CSV file":   {batchTemplate, "-o", dir},
	} {
		got := simef(batchRows, append([]string{"personalise"}, args...)...)
		assert.Equal(t, exitUsage, got.status, want)
		assert.Contains(t, got.stderr, want)
	}
	assert.NoDirExists(t, dir)
}
