package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/csim/prl"
)

const imsiHex = "080910101032547698" // 001010123456789 (TS 31.102 4.2.2)

type result struct {
	stdout, stderr string
	status         int
}

// simef runs the command in this process.
func simef(stdin string, args ...string) result {
	var stdout, stderr bytes.Buffer
	a := &app{strings.NewReader(stdin), &stdout, &stderr, card.NewCatalog()}
	status := a.run(args)
	return result{stdout.String(), stderr.String(), status}
}

// atFile writes a file and returns the argument that reads it.
func atFile(t *testing.T, name, contents string) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(name, []byte(contents), 0o600))
	return "@" + name
}

func TestDecodeTakesHexAsPeopleSupplyIt(t *testing.T) {
	want := result{stdout: "digits: 001010123456789\n"}
	utf16 := "\xFF\xFE" + strings.Join(strings.Split(imsiHex+"\r\n", ""), "\x00") + "\x00"
	assert.Equal(t, want, simef("", "decode", "IMSI", imsiHex))
	assert.Equal(t, want, simef("", "decode", "7FFF/6F07", "08", "0x09,0x10", "10:10:32", "547698"))
	assert.Equal(t, want, simef("", "decode", "ef_imsi", "+CRSM:", `144,0,"`+imsiHex+`"`))
	assert.Equal(t, want, simef(imsiHex+"\n", "decode", "imsi", "-"))
	assert.Equal(t, want, simef("", "decode", "imsi", atFile(t, "imsi.txt", utf16)))
	assert.Equal(t, want, simef("", "decode", "imsi", atFile(t, "hex.bin", imsiHex)))

	const raw = "\x08\x09\x10\x10\x10\x32\x54\x76\x98"
	assert.Equal(t, want, simef(raw, "decode", "imsi", "-", "--binary"))
	assert.Equal(t, want, simef("", "decode", "imsi", atFile(t, "imsi.BIN", raw)))
	assert.Contains(t, simef(raw, "decode", "imsi", "-").stderr, "add --binary")
	assert.Contains(t, simef("", "decode", "imsi", atFile(t, "slip.bin", "O8"+imsiHex[2:])).stderr, "simef: hex: ")
}

func TestDecodeJSON(t *testing.T) {
	assert.Equal(t, result{stdout: `{"plmns": ["262-01"], "size": 12}` + "\n"},
		simef("", "decode", "FPLMN", "62F210", strings.Repeat("FF", 9), "--json"))
}

func TestDecodeBareRoamingList(t *testing.T) {
	for _, test := range []struct {
		list prl.Any
		note string
	}{{&prl.List{}, ""}, {&prl.Extended{}, "read as EF.EPRL"}} {
		require.NoError(t, test.list.UnmarshalJSON([]byte(`{"id":258,
			"acquisitions":[{"type":"pcs_channels","channels":[25,600]}],"systems":[{"sid":4139},{"sid":22}]}`)))
		raw, err := test.list.MarshalBinary()
		require.NoError(t, err)
		got := simef("", "decode", "PRL", atFile(t, "list.prl", string(raw)))
		assert.Equal(t, exitOK, got.status, got.stderr)
		assert.Contains(t, got.stderr, test.note)
		assert.Regexp(t, `(?m)^ +# .*sid .*\n +\[0\] .*4139 .*\n +\[1\] .*22 `, got.stdout)
	}
}

func TestEncode(t *testing.T) {
	const value = `{"digits": "001010123456789"}`
	want := result{stdout: imsiHex + "\n"}
	assert.Equal(t, want, simef("", "encode", "IMSI", value))
	assert.Equal(t, want, simef("\uFEFF"+value+"\r\n", "encode", "IMSI", "-"))
	assert.Equal(t, want, simef("", "encode", "IMSI", atFile(t, "imsi.json", value)))
	assert.Equal(t, "\x08\x09\x10\x10\x10\x32\x54\x76\x98", simef("", "encode", "IMSI", value, "--binary").stdout)
	assert.Equal(t, result{stdout: strings.Repeat("FF", 28) + "\n"}, simef("", "encode", "ADN", `{"unused":true}`, "--size", "28"))
	assert.Equal(t, result{stdout: "62F210" + strings.Repeat("FF", 12) + "\n"},
		simef("", "encode", "FPLMN", `{"plmns":["262-01"],"size":12}`, "--size=15"))
}

func TestFindingsGoToStandardError(t *testing.T) {
	got := simef("", "encode", "FPLMN", `{"plmns":["262-01"]}`, "--size=3")
	assert.Equal(t, "62F210\n", got.stdout)
	assert.Regexp(t, `^EF.FPLMN: error: size: .*TS 31.102 4.2.16`, got.stderr)
	assert.Equal(t, exitData, got.status)

	got = simef("", "decode", "IMSI", imsiHex+"01")
	assert.Contains(t, got.stderr, "EF.IMSI: warning: extra")
	assert.Equal(t, exitOK, got.status)
}

func TestFailures(t *testing.T) {
	for _, test := range []struct {
		args    string
		status  int
		message string
	}{
		{"", exitUsage, "Looking at a card:"},
		{"decod", exitUsage, "decode"},
		{"help nothing", exitUsage, "unknown command"},
		{"completion", exitUsage, "name a shell"},
		{"decode", exitUsage, "FILE and HEX are missing"},
		{"explain IMSI", exitUsage, "HEX is missing"},
		{"decode IMSI 00 --jsn", exitUsage, "unknown flag"},
		{"decode ISMI 00", exitUsage, "candidates: USIM/IMSI"},
		{"decode IMSI 00 --binary", exitUsage, "--binary needs"},
		{"decode IMSI 00 -", exitUsage, "only argument"},
		{"decode --lines IMSI 00", exitUsage, "no FILE"},
		{"encode --lines --size 3", exitUsage, "size"},
		{"encode IMSI {} --size 0", exitUsage, "--size must be"},
		{`encode IMSI {"digits": "1"}`, exitUsage, "put it in quotes"},
		{"files [", exitUsage, "pattern"},
		{"files nothing", exitData, "no file matches"},
		{"decode IMSI 080", exitData, "hex: "},
		{"decode IMSI 0809", exitData, "EF.IMSI: "},
		{"decode IMSI @absent\x1b", exitData, `absent\x1B`},
		{"encode IMSI {", exitData, "JSON: "},
		{"encode IMSI null", exitData, "null"},
		{`encode IMSI {"digit":"1"}`, exitData, `did you mean "digits"`},
		{`encode FPLMN {"plmns":["262-01","262-02"]} --size 3`, exitData, "EF.FPLMN: "},
	} {
		got := simef("", strings.Fields(test.args)...)
		assert.Equal(t, test.status, got.status, test.args)
		assert.Contains(t, got.stderr, test.message, test.args)
		assert.Empty(t, got.stdout, test.args)
	}
}

func TestFiles(t *testing.T) {
	var all []map[string]any
	require.NoError(t, json.Unmarshal([]byte(simef("", "files", "--json", "7FFF/6F07").stdout), &all))
	require.Len(t, all, 1)
	assert.Subset(t, all[0], map[string]any{
		"path": "USIM/6F07", "name": "IMSI", "structure": "transparent", "sfi": "07", "clause": "TS 31.102 4.2.2",
	})
	assert.Equal(t, `path       name             structure    sfi  clause             description
USIM/6FF4  ePDGSelection    transparent  -    TS 31.102 4.2.104  The networks in which to look for an ePDG for Wi-Fi calling (VoWiFi)
USIM/6FF6  ePDGSelectionEm  transparent  -    TS 31.102 4.2.105  The networks in which to look for an ePDG for emergency calls over Wi-Fi (VoWiFi)
`, simef("", "files", "EF.epdg_sel").stdout)
	assert.Equal(t, 2, strings.Count(simef("", "files", "epdgid??").stdout, "\n"))
	assert.Contains(t, simef("", "files", "MF/DF.TELECOM").stdout, "3F00/7F10/6F3A")
}

func TestCompletion(t *testing.T) {
	assert.Equal(t, "epdgid\nepdgidem\n:4\n", simef("", "__complete", "decode", "epdgi").stdout)
	assert.Contains(t, simef("", "__complete", "explain", "CSIM/SP").stdout, "CSIM/SPN\n")
	assert.Equal(t, ":0\n", simef("", "__complete", "decode", "--lines", "").stdout)
	assert.Contains(t, simef("", "completion", "bash").stdout, "__start_simef")
}

// TestHelpExamples runs the examples that need no file or shell.
func TestHelpExamples(t *testing.T) {
	word, ran := regexp.MustCompile(`'[^']*'|\S+`), 0
	for _, command := range []string{"--help", "decode", "encode", "explain", "files"} {
		for line := range strings.Lines(simef("", command, "--help").stdout) {
			if !strings.HasPrefix(line, "  simef ") || strings.ContainsAny(line, "@<") || strings.Contains(line, "card.json") || regexp.MustCompile(`\[(flags|command)]`).MatchString(line) {
				continue
			}
			args := word.FindAllString(line, -1)[1:]
			for i := range args {
				args[i] = strings.Trim(args[i], "'")
			}
			got := simef("", args...)
			assert.Equal(t, result{stdout: got.stdout}, got, line)
			ran++
		}
	}
	assert.Greater(t, ran, 10)
}
