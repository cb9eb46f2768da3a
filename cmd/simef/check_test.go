package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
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
		"Other errors:\n" +
		"  error: 3F00/2FE2 EF.ICCID: digits: the last digit is 2, but the check digit of those before it is 1 (TS 102 221 13.2) [iccid-check-digit]\n" +
		"    fix: look for a mistyped digit, or add the check digit if it was left out\n" +
		"    run: simef set CARD 3F00/2FE2.digits=DIGITS\n" +
		"CARD is a card file; make one with: simef convert - --to json -o card.json\n" +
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

// labCard returns a card file for 5G and IMS that has only its identity filled in.
func labCard(t *testing.T, changes ...string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "lab.json")
	for _, args := range [][]string{
		{"new", "--usim", "--isim", "--enable", "124,43,71,45,46,2,3,34", "-o", name},
		append([]string{"set", name, "ICCID=89000123456789012341", "IMSI=999700000000001", "ACC.classes=[1]"}, changes...),
	} {
		r := simef("", args...)
		require.Equal(t, exitOK, r.status, r.stderr)
	}
	return name
}

func TestCheckPutsWhatStopsAnAttachFirst(t *testing.T) {
	name := labCard(t, "FPLMN.plmns[0]=999-70", "ICCID=89000123456789012342")
	assert.Regexp(t, `(?s)^May keep a phone off the network:\n  error: USIM/5FC0/4F07 .*run: simef set \S+ --disable 124\n`+
		`  warning: USIM/6F7B .*999-70 is forbidden.*May stop IMS.*ISIM/6F02.*Other errors:\n  error: 3F00/2FE2`, simef("", "check", name).stdout)
}

func TestCheckFindsOneIdentityOnTwoCards(t *testing.T) {
	first, second := labCard(t), labCard(t, "ICCID=89000123456789012358")
	out := simef("", "check", first, second).stdout
	assert.Contains(t, out, second+": warning: USIM/6F07 EF.IMSI: digits: 999700000000001 is also the IMSI of "+first)
	assert.NotContains(t, out, "also the ICCID")
	assert.Contains(t, simef("", "check", first, labCard(t, "IMSI=999700000000002")).stdout, "89000123456789012341 is also the ICCID of "+first)
}

// followAdvice runs the commands that check prints, other than those that need a value
// from the user, until it prints no new ones. It returns the last report.
func followAdvice(t *testing.T, name string) string {
	t.Helper()
	needsValue := regexp.MustCompile(`\b(DIGITS|VALUE|CLASS|USER|DOMAIN|N)\b`)
	for range 8 {
		report, ran := simef("", "check", name).stdout, false
		for _, m := range regexp.MustCompile(`run: (.*)`).FindAllStringSubmatch(report, -1) {
			for command := range strings.SplitSeq(m[1], " && ") {
				if !needsValue.MatchString(command) {
					r := simef("", strings.Fields(strings.ReplaceAll(command, "'", ""))[1:]...)
					require.Equal(t, exitOK, r.status, "%s: %s", command, r.stderr)
					ran = true
				}
			}
		}
		if !ran {
			return report
		}
	}
	require.FailNow(t, "the advice goes round in circles", simef("", "check", name).stdout)
	return ""
}

func TestAdviceMendsALabCard(t *testing.T) {
	name := labCard(t, `FPLMN=["001-02","999-70"]`, "EHPLMN.plmns[0]=001-01", `HPLMNwAcT.entries[0]={"plmn":"001-01"}`,
		"ISIM/IMPI=001010000000001@example.org", "ISIM/IMPU[1]=alice", "ISIM/DOMAIN=a b", `OPL[1].hex=00F1100000FFFE09`+strings.Repeat("FF", 16),
		"FDN[1].number=1", "FDN[1].extension=1", "--enable", "19,123")
	require.Equal(t, exitOK, simef("", "file", "deactivate", name, "IMSI").status)
	assert.Equal(t, name+": 0 errors, 0 warnings\n", followAdvice(t, name))
	assert.Contains(t, simef("", "convert", name, "--to", "json", "-o", "-").stdout, "sip:999700000000001@ims.mnc070.mcc999.3gppnetwork.org")
}

func TestAdviceCanBeFollowedOnRealCards(t *testing.T) {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	for _, dump := range []string{"sja5.script", "fairwaves.script", "sysmosim-gr1.script"} {
		name := filepath.Join(t.TempDir(), "card.json")
		require.Equal(t, exitOK, simef("", "convert", filepath.Join(dir, "dumps", dump), "--to", "json", "-o", name).status)
		assert.NotContains(t, followAdvice(t, name), "missing", dump)
	}
}
