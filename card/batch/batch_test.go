package batch

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	imsi1, iccid1 = "001010123456781", "8900101123456780015"
	imsi2, iccid2 = "001010123456782", "8900101123456780023"
	imsi3, iccid3 = "001010123456783", "8900101123456780031"

	row1, row2, row3 = imsi1 + "," + iccid1, imsi2 + "," + iccid2, imsi3 + "," + iccid3

	templateIMSI = "001010000000001"
)

// usim returns a template without faults.
func usim(t testing.TB) *card.Card {
	t.Helper()
	c, err := card.NewUSIM(nil, ust.Of(ust.MSISDN, ust.SPN, ust.GID1, ust.AlwaysSet))
	require.NoError(t, err)
	require.NoError(t, c.SetIMSI(templateIMSI))
	require.NoError(t, card.Put(c, ef.ICCID{Digits: bcd.MustParse("8900101123456789990")}))
	require.NoError(t, c.SetField("ACC", 0, "classes", "[1]"))
	require.NoError(t, c.SetField("SPN", 0, "name", "Template"))
	return c
}

func addFile(t *testing.T, c *card.Card, path string, contents []byte) {
	t.Helper()
	f, err := card.NewFile(card.Info{Path: path, Structure: schema.Transparent}, contents)
	require.NoError(t, err)
	require.NoError(t, c.Add(f))
}

// outcome is all that a run gave.
type outcome struct {
	Summary
	dir     string
	results []Result
	notes   string // one on each line, after its line and "warning: " if it is one
	err     error
}

func runIn(t *testing.T, dir string, template Template, options Options, rows string) outcome {
	t.Helper()
	b, err := New(template, options)
	require.NoError(t, err)
	o := outcome{dir: dir}
	o.Summary, o.err = b.Run(t.Context(), strings.NewReader(rows), dir, Reporter{
		Result: func(r Result) { o.results = append(o.results, r) },
		Note: func(n Note) {
			if n.Warning {
				n.Text = "warning: " + n.Text
			}
			o.notes += fmt.Sprintf("%d: %s\n", n.Line, n.Text)
		},
	})
	return o
}

func run(t *testing.T, c *card.Card, rows string) outcome {
	t.Helper()
	return runIn(t, t.TempDir(), Template{Card: c}, Options{}, rows)
}

func (o outcome) file(t *testing.T, row int) []byte {
	t.Helper()
	require.NoError(t, o.err)
	require.NoError(t, o.results[row].Err)
	data, err := os.ReadFile(o.results[row].Path)
	require.NoError(t, err)
	return data
}

func (o outcome) card(t *testing.T, row int) *card.Card {
	t.Helper()
	c, err := card.Read(strings.NewReader(string(o.file(t, row))), nil)
	require.NoError(t, err)
	return c
}

// bytesAt returns contents without their padding.
func bytesAt(t *testing.T, c *card.Card, path string, record int) string {
	t.Helper()
	f, err := c.File(path)
	require.NoError(t, err)
	b, err := f.Bytes(record)
	require.NoError(t, err)
	return string(codec.Trim(b, 0xFF))
}

func hexAt(t *testing.T, c *card.Card, path string, record int) string {
	t.Helper()
	return schema.Bytes(bytesAt(t, c, path, record)).String()
}

// manyRows returns a sheet of good rows.
func manyRows(n int) string {
	rows := "IMSI,ICCID\n"
	for i := range n {
		serial := fmt.Sprintf("89001011%08d11", i)
		last, _ := bcd.MustParse(serial).LuhnDigit()
		rows += fmt.Sprintf("00101%010d,%s%d\n", i, serial, last)
	}
	return rows
}

func TestResultsAreNamedAndPrivate(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "cards")
	o := runIn(t, dir, Template{Card: usim(t)}, Options{}, "IMSI,ICCID\n"+row1+"\n\n"+row2)
	assert.Equal(t, Summary{Made: 2}, o.Summary)
	assert.Equal(t, Result{Line: 4, ICCID: iccid2, Path: filepath.Join(dir, iccid2+".json")}, o.results[1])
	assert.Empty(t, o.notes)
	c := o.card(t, 1)
	assert.Equal(t, "080910101032547628", hexAt(t, c, "IMSI", 0))
	assert.Equal(t, "980001113254760820F3", hexAt(t, c, "ICCID", 0))
	if runtime.GOOS != "windows" {
		for path, mode := range map[string]fs.FileMode{dir: 0o700, o.results[0].Path: 0o600} {
			info, err := os.Stat(path)
			require.NoError(t, err)
			assert.Equal(t, mode, info.Mode().Perm())
		}
	}
}

func TestBadRowsSpoilNothingElse(t *testing.T) {
	o := run(t, usim(t), strings.Join([]string{
		"IMSI,ICCID,AD.mnc_length", row1, imsi1 + "," + iccid2, imsi2 + "," + iccid1, imsi2 + ",../x", row3 + ",0", row2,
	}, "\n"))
	require.NoError(t, o.err)
	assert.Equal(t, Summary{Made: 2, Failed: 4}, o.Summary)
	assert.ErrorIs(t, o.results[1].Err, ErrDuplicate)
	assert.EqualError(t, o.results[1].Err, "IMSI "+imsi1+" is also on line 2")
	assert.EqualError(t, o.results[2].Err, "ICCID "+iccid1+" is also on line 2")
	assert.ErrorIs(t, o.results[3].Err, schema.ErrInvalid)
	assert.ErrorIs(t, o.results[4].Err, ErrNewErrors)
	assert.ErrorContains(t, o.results[4].Err, "mnc_length")
	names, err := filepath.Glob(filepath.Join(o.dir, "*"))
	require.NoError(t, err)
	assert.Equal(t, []string{o.results[0].Path, o.results[5].Path}, names)
}

func TestTemplateErrorsStopNoRow(t *testing.T) {
	c := usim(t)
	require.NoError(t, c.Remove("ACC"))
	require.NoError(t, c.SetField("IMSI", 0, "unused", "true"))
	require.NoError(t, card.Put(c, ef.ICCID{Digits: bcd.MustParse("8900101123456780016")}))
	b, err := New(Template{Card: c}, Options{})
	require.NoError(t, err)
	require.Len(t, b.Findings(), 1)
	assert.Equal(t, check.MandatoryFile, b.Findings()[0].Rule)

	o := run(t, c, "IMSI,ICCID\n"+row1+"\n"+imsi2+",8900101123456780016")
	assert.Equal(t, Summary{Made: 1, Failed: 1}, o.Summary)
	assert.ErrorContains(t, o.results[1].Err, "check digit", "although the template has the same fault")
	assert.Empty(t, o.notes)
}

func TestARunCanBeRepeated(t *testing.T) {
	const rows = "IMSI,ICCID\n" + row1 + "\n" + row2 + "\n" + row3
	c := usim(t)
	first := run(t, c, rows)
	want := first.file(t, 1)
	require.NoError(t, os.Remove(first.results[1].Path))
	require.NoError(t, os.WriteFile(first.results[2].Path, []byte("mine"), 0o600))
	leftover, other := filepath.Join(first.dir, ".simef-0123456789abcdef"), filepath.Join(first.dir, ".simef-notes")
	for _, name := range []string{leftover, other} {
		require.NoError(t, os.WriteFile(name, want[:9], 0o600))
		require.NoError(t, os.Chtimes(name, time.Time{}, time.Now().Add(-time.Minute)))
	}

	again := runIn(t, first.dir, Template{Card: c}, Options{}, rows)
	assert.Equal(t, Summary{Made: 1, Existed: 1, Failed: 1}, again.Summary)
	assert.True(t, again.results[0].Existed)
	assert.Equal(t, want, again.file(t, 1))
	assert.ErrorIs(t, again.results[2].Err, fs.ErrExist)
	assert.Equal(t, "mine", string(first.file(t, 2)))
	assert.NoFileExists(t, leftover)
	assert.FileExists(t, other)
}

func TestResultsComeInOrder(t *testing.T) {
	o := runIn(t, t.TempDir(), Template{Card: usim(t)}, Options{Form: APDU, Workers: 3}, manyRows(8*chunkRows+1))
	require.NoError(t, o.err)
	assert.Equal(t, Summary{Made: 8*chunkRows + 1}, o.Summary)
	for i, r := range o.results {
		assert.Equal(t, i+2, r.Line)
	}
}

func TestARunThatStopsReportsAllThatItMade(t *testing.T) {
	b, err := New(Template{Card: usim(t)}, Options{Form: APDU, Workers: 1})
	require.NoError(t, err)
	const count = 10 * chunkRows
	stops := func(ctx context.Context, rows io.Reader, dir string, first func()) (Summary, error) {
		summary, err := b.Run(ctx, rows, dir, Reporter{Result: func(r Result) {
			if r.Line == 2 {
				first()
			}
		}})
		names, _ := filepath.Glob(filepath.Join(dir+"*", "*"))
		assert.Len(t, names, summary.Rows())
		assert.Less(t, summary.Rows(), count)
		return summary, err
	}

	ctx, cancel := context.WithCancel(t.Context())
	_, err = stops(ctx, strings.NewReader(manyRows(count)), t.TempDir(), cancel)
	assert.ErrorIs(t, err, context.Canceled)

	cut := io.MultiReader(strings.NewReader(manyRows(2)+row1), iotest.ErrReader(io.ErrUnexpectedEOF))
	summary, err := stops(t.Context(), cut, t.TempDir(), func() {})
	assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
	assert.Equal(t, Summary{Made: 2}, summary)

	if runtime.GOOS != "windows" { // which cannot rename a directory that is in use
		dir := filepath.Join(t.TempDir(), "cards")
		summary, err = b.Run(t.Context(), strings.NewReader(manyRows(count)), dir, Reporter{Result: func(Result) { _ = os.Rename(dir, dir+"-moved") }})
		assert.ErrorIs(t, err, fs.ErrNotExist)
		assert.Zero(t, summary.Failed, "a directory that cannot be written is not the fault of each row")
	}
}

func TestNewRefuses(t *testing.T) {
	c := usim(t)
	for want, options := range map[string]Options{`not "xml"`: {Form: "xml"}, "only an eSIM": {Form: SAIP}, "not 16": {IMSIDigits: 16}} {
		_, err := New(Template{Card: c}, options)
		assert.ErrorContains(t, err, want)
	}
	_, err := New(Template{Card: card.New(nil)}, Options{})
	assert.ErrorIs(t, err, card.ErrNotFound)
	_, err = New(Template{}, Options{})
	assert.Error(t, err)
}
