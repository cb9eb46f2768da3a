package catalogtest

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
)

// root is the module's directory.
const root = "../.."

// readTable returns the rows of a TSV file, less its header.
func readTable(t *testing.T, name string, columns int) [][]string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	var rows [][]string
	for line := range strings.Lines(string(text)) {
		row := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		require.Len(t, row, columns, "%s, line %d", name, len(rows)+1)
		rows = append(rows, row)
	}
	require.NotEmpty(t, rows, name)
	return rows[1:]
}

// specifiedFiles returns path, name, structure, SFI, clause and line of each file.
func specifiedFiles(t *testing.T) [][]string {
	t.Helper()
	return readTable(t, filetest.Reference(t, "spec/files.tsv"), 6)
}

func TestCatalogHasTheSpecifiedFiles(t *testing.T) {
	catalog := card.NewCatalog()
	var missing []string
	for _, row := range specifiedFiles(t) {
		paths := []string{row[0]}
		if id, ok := strings.CutPrefix(row[0], "USIM/5F3A/"); ok {
			paths = append(paths, "3F00/7F10/5F3A/"+id, "CSIM/5F3A/"+id)
		}
		for _, path := range paths {
			e, err := catalog.Identify(path, row[1])
			if err != nil {
				missing = append(missing, path+" "+row[1])
				continue
			}
			want := slices.Concat([]string{path}, row[1:5])
			assert.Equal(t, want, []string{e.Path, e.Name, string(e.Structure), e.SFI.String(), e.Clause})
		}
	}
	if len(missing) > 0 {
		t.Errorf("%d files are missing: %s", len(missing), strings.Join(missing, ", "))
	}
}

// The catalogue lists its places apart from the descriptors. Each must lead to its own.
func TestCatalogMatchesTheDescriptors(t *testing.T) {
	catalog, left := card.NewCatalog(), 0
	for e := range catalog.All() {
		f := e.New().File()
		if e.Path == f.Path {
			left += len(f.AlsoAt)
		} else {
			left--
			assert.Contains(t, f.AlsoAt, e.Path)
		}
		for _, name := range append(f.Aliases, f.Name) {
			found, err := catalog.Identify(e.Path, name)
			require.NoError(t, err, "%s %s", e.Path, name)
			assert.Equal(t, e.File, found.File)
		}
	}
	assert.Zero(t, left)
}
