package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const planTemplate = "../../examples/personalise/template.json"

// editedTemplate returns the example's template, as a card file, after set.
func editedTemplate(t *testing.T, changes ...string) string {
	t.Helper()
	got := simef("", append([]string{"set", planTemplate, "-o", "-"}, changes...)...)
	require.Zero(t, got.status, got.stderr)
	return got.stdout
}

func TestPlanForms(t *testing.T) {
	edited := editedTemplate(t, "IMSI=001010123456789")
	for form, want := range map[string]string{
		"text":   `digits: 001010000000001 -> 001010123456789`,
		"json":   `"new": "080910101032547698"`,
		"script": "select MF\nselect MF/ADF.USIM/6f07\nupdate_binary 080910101032547698\n",
		"apdu":   "00A4040C07A0000000871002\n00A4090C026F07\n00D6000009080910101032547698\n",
		"at":     `AT+CRSM=214,28423,0,0,9,"080910101032547698","7FFF"`,
	} {
		got := simef(edited, "plan", planTemplate, "-", "--to", form)
		assert.Equal(t, result{stdout: got.stdout}, got, form)
		assert.Contains(t, got.stdout, want)
	}
	assert.Equal(t, result{stdout: "Nothing to write.\n"}, simef("", "plan", planTemplate, planTemplate))
}

func TestPlanThatIsNotWhole(t *testing.T) {
	const iccidOnly = `{"path":"3F00/2FE2","structure":"transparent","hex":"980001113254760810F5"}`
	got := simef(iccidOnly, "plan", planTemplate, "-", "--to", "apdu")
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stderr, "impossible: USIM/6F07 EF.IMSI: it is on the card")
	assert.Contains(t, got.stdout, "# IMPOSSIBLE, and left out: USIM/6F07")

	output := filepath.Join(t.TempDir(), "plan.apdu")
	assert.Equal(t, exitData, simef(iccidOnly, "plan", planTemplate, "-", "--strict", "-o", output).status)
	assert.NoFileExists(t, output)
}

func TestPlanReportsNewErrors(t *testing.T) {
	edited := editedTemplate(t, "--enable", "19") // the card has no EF SPN
	got := simef(edited, "plan", planTemplate, "-")
	assert.Equal(t, exitOK, got.status)
	assert.Contains(t, got.stderr, "simef: new error: USIM/6F46")
	got = simef(edited, "plan", planTemplate, "-", "--strict")
	assert.Equal(t, exitData, got.status)
	assert.Empty(t, got.stdout)
}

func TestPlanUsage(t *testing.T) {
	input := filepath.Join(t.TempDir(), "b.json")
	require.NoError(t, os.WriteFile(input, []byte(editedTemplate(t, "IMSI=001010123456789")), 0o600))
	for _, args := range [][]string{{input}, {"-", "-"}, {input, input, "--to", "xml"}, {planTemplate, input, "-o", input}} {
		assert.Equal(t, exitUsage, simef("", append([]string{"plan"}, args...)...).status, args)
	}
}
