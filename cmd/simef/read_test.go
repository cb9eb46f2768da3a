//go:build linux

package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/internal/modem/modemtest"
)

// goRound reads, edits, writes and reads the card, and then puts it back.
func (b *bench) goRound(assignments ...string) {
	b.t.Helper()
	original := b.Card()
	b.must("read", "--modem", b.device, "-o", "a.json")
	b.must(append([]string{"set", "a.json", "-o", "b.json"}, assignments...)...)
	written := b.must(b.writeArguments("--yes")...)
	b.must("read", "--modem", b.device, "-o", "c.json")
	assert.Equal(b.t, exitData, simef("", "diff", "a.json", "c.json").status)
	b.must("diff", "b.json", "c.json")
	b.undo(written.stdout)
	assert.Empty(b.t, card.Diff(original, b.Card(), card.DiffOptions{}))
}

func TestReadSetWriteRead(t *testing.T) {
	b := newBench(t, "../../examples/personalise/template.json", &modemtest.Modem{Noisy: true, Meddle: []string{"00A4080C022FE2"}})
	b.goRound("IMSI=001019999999991", "MSISDN[2].name=Exit")
	assert.Contains(t, b.must("show", "c.json", "IMSI").stdout, "001019999999991")
}

func TestReadSetWriteReadEachDump(t *testing.T) {
	for _, name := range []string{"sja5.script", "sja5-2023.script", "sja5.fsdump.json", "fairwaves.script", "sysmosim-gr1.script"} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, filetest.Reference(t, "dumps/"+name), &modemtest.Modem{Noisy: true})
			b.goRound("IMSI=001019999999991", "SPN.name=Test", "MSISDN[1].name=Exit")
		})
	}
}

const gsmSIM = `{"format": 1, "files": [
	{"path": "3F00/2FE2", "structure": "transparent", "size": 10, "hex": "98881200000000000091"},
	{"path": "3F00/7F20/6F07", "structure": "transparent", "size": 9, "hex": "` + imsiHex + `"},
	{"path": "3F00/7F20/6F20", "structure": "transparent", "size": 9, "hex": "010203040506070807"}]}`

func TestReadAndWriteAGSMSIM(t *testing.T) {
	b := newBench(t, atFile(t, "sim.json", gsmSIM)[1:], &modemtest.Modem{})
	b.goRound("IMSI=001019999999991")
	assert.Contains(t, b.Lines(), `AT+CRSM=214,28423,0,0,9,"080910109999999919","7F20"`)
}

func TestReadWithoutKeysGoesOn(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_PIN", "")
	got := b.must("read", "--modem", b.device, "-o", "-")
	assert.Contains(t, got.stderr, "It asked for PIN1")
	assert.Contains(t, got.stdout, `"unreadable"`)
	assert.Zero(t, b.presented())
	b.holds("a.json")
}

func TestReadingsThatDifferAreNotSaved(t *testing.T) {
	reads := 0
	b := newBench(t, atFile(t, "sim.json", gsmSIM)[1:], &modemtest.Modem{NoCRSM: true, Intercept: func(line string, usual func() string) string {
		if strings.Contains(line, `"A0B0`) {
			reads++
			return strings.Replace(usual(), "0807", fmt.Sprintf("%04X", reads), 1)
		}
		return usual()
	}})
	got := simef("", "read", "--modem", b.device, "-o", "out.json")
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stderr, "AT+CFUN=4")
	assert.NoFileExists(t, "out.json")
}
