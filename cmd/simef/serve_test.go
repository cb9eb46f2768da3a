package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

const (
	servedCard = `{"format": 1, "files": [{"path": "USIM/6F07", "structure": "transparent", "size": 9, "hex": "` + imsiHex + `"}]}`
	openIMSI   = "00A4040C07A0000000871002\n00A4000C026F07\n"
)

func servedFile(t *testing.T) string {
	t.Setenv("SIMEF_PIN", "")
	t.Setenv("SIMEF_ADM", "")
	return atFile(t, "card.json", servedCard)[1:]
}

func TestServeLines(t *testing.T) {
	name := servedFile(t)
	input := "\uFEFF# a comment\r\n\r\n" + openIMSI + "00 b0 00 00 00  # all of it\n00B0000009\nRESET\n00B0000009"
	assert.Equal(t, result{stdout: "9000\n9000\n6C09\n" + imsiHex + "9000\n3B87801FC78031E073FE211735\n6986\n"},
		simef(input, "serve", name, "--stdio", "--quiet"))
	assert.Equal(t, "9000\n9000\n"+imsiHex+"9000\n", simef(openIMSI+"00B0000000", "serve", name, "--stdio", "--whole-answers").stdout)
	assert.Equal(t, result{"6700\n6700\n9000\n", "simef: line 1: not a command in hex\n", exitData},
		simef("0020000108313Z\n00\n00A4000C023F00\n", "serve", name, "--stdio", "-q"))
}

func TestServeHasKeysAndLogsNone(t *testing.T) {
	name := servedFile(t)
	t.Setenv("SIMEF_PIN", "1234")
	t.Setenv("SIMEF_ADM", "3838383838383838")
	r := simef(openIMSI+"00B0000009\n002000010831323334FFFFFFFF\n00B0000009\n0020000A083838383838383839\n00D600000107\n00200001093132\n", "serve", name, "--stdio")
	assert.Equal(t, "9000\n9000\n6982\n9000\n"+imsiHex+"9000\n63C2\n6982\n6700\n", r.stdout)
	assert.Regexp(t, `(?m)^SELECT 00A4000C 6F07: 9000 \(.*\); now at USIM/6F07 EF.IMSI$`, r.stderr)
	assert.Contains(t, r.stderr, "VERIFY PIN 0020000A, 8 bytes: 63C2 (wrong key, tries left: 2)")
	assert.NotRegexp(t, "3132|1234|3838|8888|"+imsiHex, r.stderr)

	t.Setenv("SIMEF_PIN", "12x4")
	r = simef("", "serve", name, "--stdio")
	assert.Equal(t, exitUsage, r.status)
	assert.NotContains(t, r.stderr, "12x4")
}

func TestServeSaves(t *testing.T) {
	name, other := servedFile(t), filepath.Join(t.TempDir(), "saved.json")
	lastByte := func(name string) byte {
		c, err := card.Load(name, nil)
		require.NoError(t, err)
		b, err := c.ReadBinary("IMSI", 8, 1)
		require.NoError(t, err)
		return b[0]
	}
	require.Zero(t, simef("", "serve", name, "--stdio", "--save", other).status)
	assert.EqualValues(t, 0x98, lastByte(other))
	require.Zero(t, simef(openIMSI+"00D600080111\n00D600080121", "serve", name, "--stdio", "--save", other).status)
	assert.EqualValues(t, 0x21, lastByte(other))
	assert.EqualValues(t, 0x98, lastByte(name))
	require.Zero(t, simef(openIMSI+"00D600080131", "serve", name, "--stdio", "--save", name).status)
	assert.EqualValues(t, 0x31, lastByte(name))
	assert.Equal(t, exitData, simef("", "serve", name, "--stdio", "--save", filepath.Join(other, "x")).status)

	lines := atFile(t, "card.jsonl", `{"path": "USIM/6F07", "structure": "transparent", "hex": "`+imsiHex+`"}`)[1:]
	assert.Equal(t, exitUsage, simef("", "serve", lines, "--stdio", "--save", lines).status)
}

func TestServeAnswersAtOnceAndKeepsAnotherEdit(t *testing.T) {
	name := servedFile(t)
	stdin, commands := io.Pipe()
	responses, stdout := io.Pipe()
	done := make(chan int)
	go func() {
		a := &app{stdin: stdin, stdout: stdout, stderr: io.Discard, catalog: card.NewCatalog()}
		done <- a.run([]string{"serve", name, "--stdio", "--save", name})
	}()
	send := func(command string) string {
		_, err := io.WriteString(commands, command+"\n")
		require.NoError(t, err)
		response, err := bufio.NewReader(responses).ReadString('\n')
		require.NoError(t, err)
		return response
	}
	assert.Equal(t, "9000\n", send("00A4040C07A0000000871002"))
	require.NoError(t, os.WriteFile(name, []byte(servedCard+"\n\n"), 0o600))
	assert.Equal(t, "6581\n", send("00D687080111"))
	require.NoError(t, commands.Close())
	assert.Zero(t, <-done)
}

func TestServeUsage(t *testing.T) {
	name := servedFile(t)
	for _, args := range [][]string{
		{name}, {"--stdio"}, {name, "--stdio", "--vpcd", "127.0.0.1:1"}, {name, "--vpcd", "35963"}, {name, "--vpcd", ":35963"},
		{"-", "--stdio"}, {name, "--stdio", "--save", "-"}, {name, "--stdio", "--save", name + ".der"},
	} {
		assert.Equal(t, exitUsage, simef("", append([]string{"serve"}, args...)...).status, args)
	}
}
