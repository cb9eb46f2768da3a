package batch

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// readRows returns each row as its line and its cells, or its error.
func readRows(t *testing.T, b *Batch, text string) (rows []string) {
	t.Helper()
	s := newSheet(strings.NewReader(text))
	_, err := s.readHeader(b.isHeader, func(int) {})
	require.NoError(t, err, "%q", text)
	for {
		switch r, err := s.next(); {
		case errors.Is(err, io.EOF):
			return rows
		case r.err != nil:
			rows = append(rows, fmt.Sprint(r.line, ": ", r.err))
		default:
			rows = append(rows, fmt.Sprint(r.line, ": ", strings.Join(r.cells, "|")))
		}
	}
}

func TestSheetsAsSpreadsheetsSaveThem(t *testing.T) {
	b, err := New(Template{Card: usim(t)}, Options{})
	require.NoError(t, err)
	const plain = "IMSI,ICCID\n001,89\n"
	for text, want := range map[string]string{
		plain:            "2: 001|89",
		"\uFEFF" + plain: "2: 001|89",
		plain + "\x1A":   "2: 001|89",
		"\xFF\xFE" + strings.Join(strings.Split("IMSI\tICCID\r\n001\t89\r\n", ""), "\x00") + "\x00": "2: 001|89",
		"\xFE\xFF\x00" + strings.Join(strings.Split(plain, ""), "\x00"):                             "2: 001|89",
		"sep=;\r\n iccid ;Imsi;\r\n;;\r\n\r\n89;001;\r\n;;\r\n":                                     "5: 89|001|",
		"Batch 7,,\r\rIMSI,Name,ICCID\r001,\"M\xFCller,\rAnn\",89":                                  "4: 001|M\xFCller,\nAnn|89",
		"IMSI\tName\tICCID\n001\t\t89":                                                              "2: 001||89",
		"IMSI,ICCID\n=\"001\",\"=\"\"89\"\"\"":                                                      `2: ="001"|="89"`,
		"\"IMSI\" , \"ICCID\",x\n \"001\" ,89":                                                      "2: 001|89|",
		"Name,IMSI,ICCID\n\"Ann,\nFlat 2\"," + row1:                                                 "2: Ann,\nFlat 2|" + imsi1 + "|" + iccid1,
		"IMSI,ICCID,Size\n001,89,5\" disk,,":                                                        `2: 001|89|5" disk`,
		"IMSI,ICCID\n1,01E+12,89":                                                                   "2: the row has 3 cells, but the header has 2",
		"IMSI,x,ICCID\n001,\"89":                                                                    "2: a quotation mark is out of place",
	} {
		assert.Equal(t, []string{want}, readRows(t, b, text), "%q", text)
	}
}

func TestStrayQuotationMarksLoseNoRow(t *testing.T) {
	c := usim(t)
	for _, rows := range []string{
		"IMSI,ICCID,Note\n" + row1 + ",\"\n" + row2 + ",\"\n" + row3 + ",x\n",
		"IMSI,ICCID,Note\n" + row1 + ",\"\n" + row2 + ",x\n" + row3 + ",\"\n",
		"IMSI,ICCID,Note\n" + row1 + ",\"a\n" + row2 + ",b\"\n" + row3 + ",\"c\nd\"\n",
		"Note,IMSI,ICCID\n\"," + row1 + "\n\"," + row2 + "\n\"," + row3,
		"IMSI,Note,ICCID\n" + strings.ReplaceAll(row1+"\n"+row2+"\n"+row3, ",", `,",`),
	} {
		assert.Equal(t, Summary{Made: 3}, run(t, c, rows).Summary, rows)
	}
	// A row that is bad as well is named, whatever is left of it.
	for _, bad := range []string{"2.62011E+14,8.9E+18", ",", "x,y"} {
		o := run(t, c, "IMSI,ICCID,Note\n"+row1+",\"\n"+bad+",\"\n")
		assert.True(t, o.Summary == Summary{Made: 1, Failed: 1} || strings.Contains(o.notes, "2: lines 2 to 3"), "%s: %+v", bad, o)
	}
	o := run(t, c, "IMSI,ICCID,SPN.name\n"+row1+",\"A\n"+row2+",B\"\n")
	assert.EqualError(t, o.results[0].Err, "a quotation mark is out of place")
	assert.Len(t, o.results, 2)
}

func TestUnusableSheets(t *testing.T) {
	c := usim(t)
	for text, want := range map[string]string{
		"": "no header", row1: "no header", "ICCID,Name\n" + iccid1: "no header", "IMSI,ICCID\n,\n": "no rows",
		"PK\x03\x04": "workbook", "\xD0\xCF\x11\xE0": "workbook",
	} {
		o := runIn(t, t.TempDir()+"/cards", Template{Card: c}, Options{}, text)
		assert.ErrorContains(t, o.err, want)
		assert.NoDirExists(t, o.dir)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add("sep=;\nIMSI;ICCID;MSISDN;Ki;SPN.name\n" + imsi1 + ";" + iccid1 + ";+1 (202) 555-0101;00;\"a\n\"\"b\"\n")
	f.Add("Title\nIMSI,ICCID,MCC,MNC,ACC,GID1,\n" + row1 + ",001,01,0001,'01,\"\n" + row2 + ",,,,=\"1\",\"")
	b, err := New(Template{Card: usim(f)}, Options{Form: APDU})
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		j, err := b.start(strings.NewReader(text), Reporter{})
		for last := 0; err == nil; {
			var next task
			if next, err = j.nextTask(); err != nil {
				break
			}
			require.Greater(t, next.Line, last)
			if last = next.Line; next.Err == nil {
				require.Regexp(t, `^\d{18,20}$`, next.ICCID, "it names a file")
				_, _ = j.personalise(next.values)
			}
		}
	})
}
