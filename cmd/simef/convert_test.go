package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestConvertTakesTheFormatFromTheName(t *testing.T) {
	const lines = `{"path": "USIM/6F07", "hex": "` + imsiHex + `"}`
	for name, want := range map[string]string{"x.JSON": `"format": 1`, "x.script": "update_binary"} {
		output := filepath.Join(t.TempDir(), name)
		require.Equal(t, exitOK, simef(lines, "convert", "-", "-o", output).status, name)
		text, err := os.ReadFile(output)
		require.NoError(t, err)
		assert.Contains(t, string(text), want)
	}
	assert.Equal(t, exitUsage, simef(lines, "convert", "-", "-o", filepath.Join(t.TempDir(), "x.txt")).status)
}
