//go:build linux || darwin

package main

import (
	"bufio"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

// onTerminal returns what a command writes to a pseudo-terminal.
func onTerminal(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer func() { _, _ = screen.Close(), terminal.Close() }()
	go func() {
		(&app{stdin: strings.NewReader(stdin), stdout: terminal, stderr: io.Discard, catalog: card.NewCatalog()}).run(args)
		_, _ = terminal.WriteString("\x00")
	}()
	text, err := bufio.NewReader(screen).ReadString(0)
	require.NoError(t, err)
	return strings.NewReplacer("\r", "", "\x00", "").Replace(text)
}

func TestColour(t *testing.T) {
	t.Setenv("TERM", "xterm")
	other := atFile(t, "other.script", strings.Replace(sampleScript, "0200", "0400", 1))[1:]
	for _, args := range [][]string{
		{"show", "-"}, {"diff", "-", other}, {"check", "-"}, {"decode", "HPLMNwAcT", "62F210800062F2204000"}, {"explain", "IMSI", imsiHex},
	} {
		plain := simef(sampleScript, args...).stdout
		t.Setenv("NO_COLOR", "")
		coloured := onTerminal(t, sampleScript, args...)
		assert.Contains(t, coloured, "\x1B[", args)
		assert.Equal(t, plain, regexp.MustCompile("\x1B\\[[0-9;]+m").ReplaceAllString(coloured, ""), args)
		t.Setenv("NO_COLOR", "1")
		assert.Equal(t, plain, onTerminal(t, sampleScript, args...), args)
	}
	t.Setenv("NO_COLOR", "")
	assert.NotContains(t, onTerminal(t, sampleScript, "get", "-", "IMSI"), "\x1B")
}
