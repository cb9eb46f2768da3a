package main

import (
	"io"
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

func TestMangledNumbersAreRefused(t *testing.T) {
	parse := func(column, cell string) error {
		r := row{cells: map[string]string{imsiColumn: "001010123456781", iccidColumn: iccid1}}
		r.cells[column] = cell
		_, err := parseSubscriber(r, 15)
		return err
	}
	for _, tt := range [][3]string{
		{imsiColumn, "2.62011E+14", "scientific notation"},
		{imsiColumn, "2,62011234567891e14", "scientific notation"},
		{imsiColumn, "1010123456781", "lost leading zeros"},
		{imsiColumn, "262011234567891.0", "decimal fraction"},
		{imsiColumn, "262,011,234,567,891", "thousands separators"},
		{imsiColumn, "2620112345678912", "16 digits"},
		{imsiColumn, "", "is empty"},
		{iccidColumn, "8.9001E+18", "scientific notation"},
		{iccidColumn, "8900101123456750000", "zeros after digit 15"}, // its check digit is right
		{iccidColumn, "890010112345678", "15 digits"},
		{msisdnColumn, "12025550101", "drops the +"},
	} {
		assert.ErrorContains(t, parse(tt[0], tt[1]), tt[2])
	}
	for _, cell := range []string{"'8900101123456750000", `="8900101123456750000"`, iccid1 + "F", "8900 1011 2345 6780 015"} {
		assert.NoError(t, parse(iccidColumn, cell))
	}
}

func TestSheetsAsSpreadsheetsSaveThem(t *testing.T) {
	const plain = "IMSI,ICCID\n001,89\n"
	for text, line := range map[string]int{
		plain:            2,
		"\uFEFF" + plain: 2,
		"\xFF\xFE" + strings.Join(strings.Split("IMSI\tICCID\r\n001\t89\r\n", ""), "\x00") + "\x00": 2,
		"\xFE\xFF\x00" + strings.Join(strings.Split(plain, ""), "\x00"):                             2,
		"sep=;\r\n iccid ;Imsi;\r\n;;\r\n\r\n89;001;\r\n;;\r\n":                                     5,
		"Batch 7,,\r\rIMSI,Name,ICCID\r001,\"M\xFCller,\rAnn\",89":                                  4,
		"IMSI\tName\tICCID\n001\t\t89":                                                              2,
		"IMSI,ICCID\n=\"001\",=\"89\"":                                                              2,
	} {
		rows, _, err := readSheet([]byte(text))
		require.NoError(t, err, "%q", text)
		require.Len(t, rows, 1, "%q", text)
		imsi, _ := unmark(rows[0].cells[imsiColumn])
		iccid, _ := unmark(rows[0].cells[iccidColumn])
		assert.Equal(t, []any{line, "001", "89"}, []any{rows[0].line, imsi, iccid}, "%q", text)
	}
	for text, want := range map[string]string{
		"": "no header", "001,89": "no header", "IMSI,ICCID\n,\n": "no rows", "IMSI,ICCID,imsi\n1,2,3": "two columns", "PK\x03\x04": "workbook",
	} {
		_, _, err := readSheet([]byte(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestProgress(t *testing.T) {
	var stderr strings.Builder
	b := batch{format: "json", imsiDigits: 15, stdout: io.Discard, stderr: &stderr}
	require.NoError(t, b.run("template.json", "subscribers.csv", t.TempDir()))
	assert.Contains(t, stderr.String(), "2 of 3 rows done, 0 bad\n")
}

func TestUsage(t *testing.T) {
	code, stdout, _ := personalise("--help")
	assert.Zero(t, code)
	assert.Contains(t, stdout, "imsi-digits")
	code, _, stderr := personalise("--to", "xml", "a", "b", "c")
	assert.Equal(t, 2, code)
	assert.Contains(t, stderr, `not "xml"`)
}
