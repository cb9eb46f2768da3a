package main

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
)

const (
	iccid1 = "8900101123456780015"
	iccid2 = "8900101123456780023"
	iccid3 = "8900101123456780031"
)

func personalise(args ...string) (code int, stdout, stderr string) {
	var out, messages strings.Builder
	code = run(args, &out, &messages)
	return code, out.String(), messages.String()
}

func bytesAt(t *testing.T, c *card.Card, path string, record int) string {
	t.Helper()
	f, err := c.File(path)
	require.NoError(t, err)
	b, err := f.Bytes(record)
	require.NoError(t, err)
	return schema.Bytes(b).String()
}

func TestDocumentedCommand(t *testing.T) {
	for _, format := range []string{"json", "script"} {
		dir := filepath.Join(t.TempDir(), "cards")
		code, stdout, stderr := personalise("--to", format, "template.json", "subscribers.csv", dir)
		require.Zero(t, code, stderr)
		names := strings.Split(strings.TrimSpace(stdout), "\n")
		require.Len(t, names, 3)
		assert.Equal(t, filepath.Join(dir, iccid2+"."+format), names[1])

		if format == "script" {
			text, err := os.ReadFile(names[1])
			require.NoError(t, err)
			assert.Equal(t, []string{
				"select MF/2fe2", "update_binary 980001113254760820f3",
				"select MF/ADF.USIM/6f07", "update_binary 080910101032547628",
				"select MF/ADF.USIM/6f40", "update_record 1 " + strings.Repeat("ff", 16) + "07912120550501f2ffffffffffff",
			}, regexp.MustCompile(`(?m)^(select MF/|update).*`).FindAllString(string(text), -1))
		} else {
			d, err := dump.Load(names[1], nil)
			require.NoError(t, err)
			assert.Equal(t, dump.Format(format), d.Format)
			assert.Equal(t, "080910101032547628", bytesAt(t, d.Card, "IMSI", 0))
			assert.Equal(t, "980001113254760820F3", bytesAt(t, d.Card, "ICCID", 0))
			assert.Regexp(t, "^F+07912120550501F2F+$", bytesAt(t, d.Card, "MSISDN", 1))
		}
		if info, err := os.Stat(names[1]); assert.NoError(t, err) && runtime.GOOS != "windows" {
			assert.Equal(t, os.FileMode(0o600), info.Mode())
		}
	}
}

func TestBadRowsSpoilNothingElse(t *testing.T) {
	dir := t.TempDir()
	sheet, taken := filepath.Join(dir, "s.csv"), filepath.Join(dir, iccid3+".json")
	require.NoError(t, os.WriteFile(taken, []byte("mine"), 0o600))
	require.NoError(t, os.WriteFile(sheet, []byte(`imsi,iccid
001010123456781,`+iccid1+`
001010123456781,`+iccid2+`

001010123456782,`+iccid1+`
"001010123456783,`+iccid2+`
001010123456784,../../x
001010123456785,8900101123456780016
001010123456786,`+iccid3+`
1,01E+12,`+iccid2+`
"001010123456787",`+iccid2), 0o600))

	code, stdout, stderr := personalise("template.json", sheet, dir)
	assert.Equal(t, 1, code)
	assert.Equal(t, filepath.Join(dir, iccid1+".json")+"\n"+filepath.Join(dir, iccid2+".json")+"\n", stdout)
	for _, want := range []string{
		"s.csv:3: IMSI 001010123456781 is also on line 2", "s.csv:5: ICCID " + iccid1 + " is also on line 2",
		"s.csv:6: a quotation mark", `s.csv:7: ICCID "../../x" is not all digits`, "s.csv:8: .*check digit",
		"s.csv:9: .* exists", "s.csv:10: the row has 3 cells", "7 of 9 rows gave no card",
	} {
		assert.Regexp(t, want, stderr)
	}
	kept, err := os.ReadFile(taken)
	require.NoError(t, err)
	assert.Equal(t, "mine", string(kept))
}

func TestTerminalCodesAreEscaped(t *testing.T) {
	dir := t.TempDir()
	template := filepath.Join(dir, "\u202Efsdump.json")
	require.NoError(t, os.WriteFile(template, []byte(`{"name": "x", "files": {"MF/\u001b[2J": {}}}`), 0o600))
	code, _, stderr := personalise(template, "subscribers.csv", dir)
	assert.Equal(t, 1, code)
	assert.Contains(t, stderr, `\u202Efsdump.json`)
	assert.Contains(t, stderr, "[2J")
	assert.NotContains(t, stderr, "\x1B")
}

func TestUsage(t *testing.T) {
	code, stdout, _ := personalise("--help")
	assert.Zero(t, code)
	assert.Contains(t, stdout, "imsi-digits")
	code, _, stderr := personalise("--to", "xml", "a", "b", "c")
	assert.Equal(t, 2, code)
	assert.Contains(t, stderr, `not "xml"`)
}
