package alpha_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
)

// TestCorpus reads the name of every dialling number record, and compares it
// with the reading of pySim.
func TestCorpus(t *testing.T) {
	root := os.Getenv("SIMEF_REFERENCE")
	if root == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	files, err := filepath.Glob(filepath.Join(root, "corpus", "*.jsonl"))
	require.NoError(t, err)
	const numberLen = 14
	names := 0
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		for line := range bytes.Lines(data) {
			var record struct {
				Name, Hex string
				Pysim     any
			}
			require.NoError(t, json.Unmarshal(line, &record))
			switch record.Name {
			case "EF.ADN", "EF.FDN", "EF.SDN", "EF.MSISDN", "EF.MBDN":
			default:
				continue
			}
			b := unhex(record.Hex)
			field := b[:max(len(b)-numberLen, 0)]
			checkText(t, field)
			fields, _ := record.Pysim.(map[string]any)
			if want, _ := fields["alpha_id"].(string); want != "" {
				var text alpha.Text
				require.NoError(t, text.UnmarshalPadded(field))
				assert.Equal(t, want, text.Value, record.Hex)
				names++
			}
		}
	}
	assert.Positive(t, names)
	t.Logf("%d names compared", names)
}
