package catalogtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
)

// TestStoredCards loads the card files of released formats. Each must always give
// the bytes listed beside it, so neither file is ever edited: a new file type goes
// in a new pair.
func TestStoredCards(t *testing.T) {
	names, err := filepath.Glob(root + "/testdata/format*/*.json")
	require.NoError(t, err)
	stored := map[string]bool{}
	for _, name := range names {
		c, err := card.Load(name, nil)
		require.NoError(t, err)
		var got strings.Builder
		for file := range c.Files() {
			if entry, typed := file.Entry(); typed {
				stored[filetest.TypeName(entry.New())] = true
			}
			for record := range file.Info().RecordCount + 1 {
				if raw, err := file.Bytes(record); err == nil {
					fmt.Fprintf(&got, "%s %d %X\n", file.Path(), record, raw)
				}
			}
		}
		want, err := os.ReadFile(strings.TrimSuffix(name, ".json") + ".txt")
		require.NoError(t, err)
		assert.Equal(t, string(want), got.String())
	}
	for e := range card.NewCatalog().All() {
		assert.True(t, stored[filetest.TypeName(e.New())], "no stored card holds %s", e.QualifiedName())
	}
}
