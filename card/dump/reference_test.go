package dump_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
)

func reference(t *testing.T, pattern string) []string {
	t.Helper()
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	names, err := filepath.Glob(filepath.Join(dir, pattern))
	require.NoError(t, err)
	require.NotEmpty(t, names)
	return names
}

// throughJSON takes a card to a card file, and that to a script, which must read
// back as the same card.
func throughJSON(t *testing.T, c *card.Card) string {
	t.Helper()
	var file, script, again bytes.Buffer
	_, err := c.WriteTo(&file)
	require.NoError(t, err)
	loaded := read(t, file.String())
	require.Equal(t, dump.JSON, loaded.Format)
	require.NoError(t, dump.WriteScript(&script, loaded.Card))
	_, err = read(t, script.String()).Card.WriteTo(&again)
	require.NoError(t, err)
	require.Equal(t, file.String(), again.String())
	return script.String()
}

func read(t *testing.T, text string) *dump.Dump {
	t.Helper()
	d, err := dump.Read(strings.NewReader(text), nil)
	require.NoError(t, err)
	return d
}

// commands returns a script's FCP comment and updates by what it selects, with no
// help from the code under test.
func commands(script string) map[string][]string {
	files := map[string][]string{}
	var selected, fcp string
	for line := range strings.Lines(script) {
		line = strings.TrimSpace(line)
		if rest, ok := strings.CutPrefix(line, "# RAW FCP Template: "); ok && rest != "None" {
			fcp = rest
		} else if rest, ok := strings.CutPrefix(line, "select "); ok {
			selected = rest
			if fcp != "" || selected != "MF" {
				files[selected], fcp = append(files[selected], fcp), ""
			}
		} else if strings.HasPrefix(line, "update_") || strings.HasPrefix(line, "set_data") {
			files[selected] = append(files[selected], line)
		}
	}
	for _, lines := range files {
		slices.Sort(lines) // the rules of an EF ARR are written in an order of their own
	}
	return files
}

func TestReferenceScriptsKeepEveryByte(t *testing.T) {
	for _, name := range reference(t, "dumps/*.script") {
		if strings.HasSuffix(name, "-2023.script") {
			continue // it selects each part of a path; see TestReferenceOldExport
		}
		t.Run(filepath.Base(name), func(t *testing.T) {
			text, err := os.ReadFile(name)
			require.NoError(t, err)
			assert.Equal(t, commands(string(text)), commands(throughJSON(t, read(t, string(text)).Card)))
		})
	}
}

func TestReferenceOldExport(t *testing.T) {
	old, err := dump.Load(reference(t, "dumps/sja5-2023.script")[0], nil)
	require.NoError(t, err)
	current, err := dump.Load(reference(t, "dumps/sja5.script")[0], nil)
	require.NoError(t, err)
	assert.False(t, old.Partial)
	assert.Empty(t, old.Notes)
	read := 0
	for f := range old.Card.Files() {
		same, err := current.Card.File(f.Path())
		require.NoError(t, err)
		if f.Structure() == "" {
			continue
		}
		assert.Equal(t, same.Info().FCP, f.Info().FCP, f)
		for record := min(f.RecordCount(), 1); record <= f.RecordCount() && f.Info().Unreadable == ""; record++ {
			want, _ := same.Bytes(record)
			got, _ := f.Bytes(record)
			assert.Equal(t, want, got, f)
			read++
		}
	}
	text, err := os.ReadFile(reference(t, "dumps/sja5-2023.script")[0])
	require.NoError(t, err)
	assert.Equal(t, bytes.Count(text, []byte("\nupdate_")), read)
	for path := range old.Card.Absent() {
		assert.True(t, current.Card.IsAbsent(path), path)
	}
	assert.True(t, old.Card.IsAbsent("USIM/5F3A"))
}

func TestReferenceFSDumpKeepsEveryByte(t *testing.T) {
	for _, name := range reference(t, "dumps/*.fsdump.json") {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		var fs struct {
			Files map[string]struct {
				FCP  string `json:"fcp_raw"`
				Body any
			}
		}
		require.NoError(t, json.Unmarshal(text, &fs))
		want := map[string][]string{}
		for path, f := range fs.Files {
			if f.FCP == "" {
				continue
			}
			want[path] = []string{f.FCP}
			switch body := f.Body.(type) {
			case string:
				want[path] = append(want[path], "update_binary "+body)
			case []any:
				for i, record := range body {
					want[path] = append(want[path], fmt.Sprint("update_record ", i+1, " ", record))
				}
			default:
				assert.Empty(t, body)
			}
			slices.Sort(want[path])
		}
		assert.Equal(t, want, commands(throughJSON(t, read(t, string(text)).Card)))
	}
}

func TestReferenceLinesKeepEveryByte(t *testing.T) {
	for _, name := range reference(t, "corpus/*.jsonl") {
		d, err := dump.Load(name, nil)
		require.NoError(t, err)
		c := read(t, throughJSON(t, d.Card)).Card
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		notes, number := strings.Join(d.Notes, "\n"), 0
		for line := range bytes.Lines(text) {
			if number++; strings.Contains(notes, fmt.Sprintf("line %d is left out", number)) {
				continue
			}
			var want struct {
				Path, Hex string
				Record    int
			}
			require.NoError(t, json.Unmarshal(line, &want))
			f, err := c.File(want.Path)
			require.NoError(t, err)
			got, err := f.Bytes(want.Record)
			require.NoError(t, err)
			assert.Equal(t, want.Hex, fmt.Sprintf("%X", got), "%s %s", name, want.Path)
		}
	}
}
