package card_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

func text(t testing.TB, c *card.Card) string {
	t.Helper()
	var b strings.Builder
	_, err := c.WriteTo(&b)
	require.NoError(t, err)
	return b.String()
}

func load(t testing.TB, text string) *card.Card {
	t.Helper()
	c, err := card.Read(strings.NewReader(text), nil)
	require.NoError(t, err)
	return c
}

func cardFile(entries ...string) string {
	return `{"format": 1, "files": [` + strings.Join(entries, ",") + `]}`
}

func TestCardFile(t *testing.T) {
	saved := text(t, sample(t))
	for _, want := range []string{
		`"value": {"digits": "001010123456789"}`,
		`{"record": 2, "hex": "` + badBytes + `"}`,
		`{"record": 4, "through": 5, "value": {"unused": true}}`,
		`"unreadable": "not given"`,
	} {
		assert.Contains(t, saved, want)
	}
	assert.Equal(t, saved, text(t, load(t, saved)))
	assert.Empty(t, card.Diff(sample(t), load(t, saved), card.DiffOptions{}))

	edited := load(t, strings.Replace(saved, `"name": "Bob"`, `"name": "B", "size": 99`, 1))
	assert.Equal(t, "42FFFFFF"+bobBytes[8:], hexOf(t, edited, "FDN", 1))
}

func TestTheStatedTypeDecides(t *testing.T) {
	c := load(t, cardFile(
		`{"path": "USIM/6F46", "type": "USIM/IMSI", "structure": "transparent", "size": 9, "value": {"digits": "001010123456789"}}`,
		`{"path": "USIM/6F07", "type": "USIM/Later", "structure": "transparent", "size": 1, "hex": "5A"}`))
	assert.Equal(t, imsiBytes, hexOf(t, c, "USIM/6F46", 0))
	assert.Equal(t, "5A", hexOf(t, c, "USIM/6F07", 0))
}

func TestBadCardFiles(t *testing.T) {
	const imsi = `{"path": "USIM/6F07", "structure": "transparent", "size": 9`
	const fdn = `{"path": "USIM/6F3B", "structure": "linear_fixed", "record_length": 1, "record_count": 2, "records": `
	for input, want := range map[string]string{
		`{"format": 3, "cards": []}`:                                                "has format 3",
		`{"format": "1", "files": []}`:                                              "no quotes",
		`{"files": []}`:                                                             "not a card file",
		cardFile(imsi + `}`):                                                        "no contents",
		cardFile(imsi + `, "hexx": ""}`):                                            `the nearest is "hex"`,
		cardFile(imsi + `, "hex": "00"}`):                                           "has 1 byte, want 9",
		cardFile(imsi + `, "value": {}}`):                                           `needs a "type"`,
		cardFile(imsi + `, "value": {}, "hex": ""}`):                                "not both",
		cardFile(`{"path": "USIM"}`, `{"path": "7FFF"}`):                            "listed twice",
		cardFile(`{"path": "USIM/4FXX"}`):                                           "not a path",
		cardFile(`{"path": "USIM/6F07", "hex": "00"}`):                              `no "structure"`,
		cardFile(fdn + `[{"record": 1, "hex": "00"}]}`):                             "record 2: no contents",
		cardFile(fdn + `[{"record": 1, "through": 3, "hex": "00"}]}`):               "not within 1 to",
		cardFile(fdn + `[{"record": 1, "hex": "00"}, {"record": 1, "hex": "00"}]}`): "record 1: listed twice",
	} {
		_, err := card.Read(strings.NewReader(input), nil)
		assert.ErrorContains(t, err, want, input)
	}
}

func TestLimits(t *testing.T) {
	many := func(n int, rest string) string {
		entries := make([]string, n)
		for i := range entries {
			entries[i] = fmt.Sprintf(`{"path": "USIM/%04X"%s}`, 0xB000+i, rest)
		}
		return cardFile(entries...)
	}
	for want, input := range map[string]string{
		"bytes of contents": many(5000, `, "type": "USIM/FPLMN", "structure": "transparent", "size": 131070, "value": {}`),
		"records":           many(5000, `, "structure": "cyclic", "record_length": 1, "record_count": 254, "unreadable": "x"`),
		"files":             many(17000, ""),
		"values":            cardFile(strings.Repeat("0,", 600_000) + "0"),
		"16777216":          strings.Repeat(" ", 16<<20+1),
	} {
		_, err := card.Read(strings.NewReader(input), nil)
		assert.ErrorIs(t, err, schema.ErrTooLong)
		assert.ErrorContains(t, err, want)
	}
}

func TestSave(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no modes or plain symbolic links")
	}
	dir := t.TempDir()
	name, link := filepath.Join(dir, "card.json"), filepath.Join(dir, "link")
	mode := func(name string) fs.FileMode {
		info, err := os.Lstat(name)
		require.NoError(t, err)
		return info.Mode()
	}
	require.NoError(t, os.Symlink("card.json", link))
	require.NoError(t, new(card.Card).Save(link))
	assert.Equal(t, fs.FileMode(0o600), mode(name))
	require.NoError(t, os.Chmod(name, 0o640))
	require.NoError(t, sample(t).Save(link))
	assert.Equal(t, fs.FileMode(0o640), mode(name))
	assert.Equal(t, fs.ModeSymlink, mode(link).Type())
	c, err := card.Load(name, nil)
	require.NoError(t, err)
	assert.Equal(t, imsiBytes, hexOf(t, c, "IMSI", 0))
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, left, 2)
}

func FuzzRead(f *testing.F) {
	f.Add(text(f, sample(f)))
	f.Add(text(f, linkedCard(f)))
	f.Fuzz(func(t *testing.T, input string) {
		c, err := card.Read(strings.NewReader(input), nil)
		if err != nil {
			return
		}
		saved := text(t, c)
		again := load(t, saved)
		require.Empty(t, card.Diff(c, again, card.DiffOptions{}))
		require.Equal(t, saved, text(t, again))
	})
}

func TestSavingACloneShowsItsOwnChanges(t *testing.T) {
	c := sample(t)
	saved := text(t, c)
	clone := c.Clone()
	require.NoError(t, clone.SetIMSI("001019999999999"))
	assert.Equal(t, strings.Replace(saved, "001010123456789", "001019999999999", 1), text(t, clone))
	assert.Equal(t, saved, text(t, c))
}
