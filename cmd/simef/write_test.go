//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/modem/modemtest"
)

// atUpdate returns a modem that answers its nth UPDATE BINARY in another way.
func atUpdate(n int, answer func(usual func() string) string) *modemtest.Modem {
	return &modemtest.Modem{Intercept: func(line string, usual func() string) string {
		if strings.Contains(line, `"01D6`) {
			if n--; n == 0 {
				return answer(usual)
			}
		}
		return usual()
	}}
}

func undoFiles() []string {
	names, _ := filepath.Glob("undo*")
	return names
}

func TestWriteShowsThePlanAndAsks(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	got := simef("y\n", b.writeArguments()...)
	assert.Equal(t, exitData, got.status)
	assert.Equal(t, b.must("plan", "a.json", "b.json").stdout, got.stdout)
	assert.Contains(t, got.stderr, "add --yes")
	for _, answer := range []string{"n\n", "\n", "\x04"} {
		got := converse(t, b.writeArguments(), "001019999999991", "", "[y/N] ", answer)
		assert.Equal(t, exitData, got.status)
		assert.Contains(t, got.stdout, "Nothing was written.")
	}
	assert.Zero(t, b.presented())
	assert.Empty(t, undoFiles())
	b.holds("a.json")
}

func TestWriteRefusesBeforehand(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	b.must("file", "resize", "b.json", "FPLMN", "--size", "30", "-o", "resized.json")
	b.must("set", "b.json", "--enable", "47", "-o", "faulty.json")
	for to, want := range map[string]string{"resized.json": "updates cannot make", "faulty.json": "--allow-new-errors"} {
		got := simef("", "write", "a.json", to, "--modem", b.device, "--yes")
		assert.Equal(t, exitData, got.status)
		assert.Contains(t, got.stderr, want)
	}
	b.must("write", "a.json", "a.json", "--modem", b.device)
	assert.Empty(t, b.Lines())

	b.must("write", "a.json", "faulty.json", "--modem", b.device, "--yes", "--allow-new-errors")
	mended := b.must("write", "faulty.json", "b.json", "--modem", b.device, "--yes")
	b.undo(mended.stdout)
	b.holds("faulty.json")
}

func TestAnotherCard(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	require.NoError(t, os.Rename("a.json", "real.json"))
	b.must("set", "real.json", "ICCID=8988211000000000017", "IMSI=001010000000005", "-o", "a.json")
	b.must("set", "a.json", "IMSI=001019999999991", "-o", "b.json")
	got := simef("", b.writeArguments("--yes")...)
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stderr, "add --any-card")
	assert.Zero(t, b.presented())

	b.undo(b.must(b.writeArguments("--yes", "--any-card")...).stdout)
	b.holds("real.json")
}

func TestTheUndoFileComesFirstAndStays(t *testing.T) {
	var early atomic.Value
	b := editedBench(t, atUpdate(1, func(usual func() string) string {
		text, _ := os.ReadFile("undo.json")
		early.Store(string(text))
		return usual()
	}))
	assert.Contains(t, simef("", b.writeArguments("--yes", "--undo", "none/undo.json")...).stderr, "Nothing was written.")
	b.holds("a.json")
	b.must(b.writeArguments("--yes", "--undo", "undo.json")...)
	assert.Equal(t, exitOK, simef(early.Load().(string), "diff", "a.json", "-").status)
	info, err := os.Stat("undo.json")
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	got := simef("", "write", "b.json", "a.json", "--modem", b.device, "--yes", "--undo", "undo.json")
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stderr, "give --undo a new name")
	b.must("diff", "a.json", "undo.json")
	b.holds("b.json")

	assert.Contains(t, b.must(b.writeArguments("--yes")...).stdout, "already holds every change")
	b.must("write", "b.json", "a.json", "--modem", b.device, "--yes")
	b.must(b.writeArguments("--yes")...)
	assert.Len(t, undoFiles(), 3, "each run that writes has a file of its own")
}

func TestUndoWhenBIsStandardInput(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	text, err := os.ReadFile("b.json")
	require.NoError(t, err)
	got := simef(string(text), "write", "a.json", "-", "--modem", b.device, "--yes")
	b.holds("b.json")
	b.undo(got.stdout)
	b.holds("a.json")
}

func TestUndoWhenBIsAPipe(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	text, err := os.ReadFile("b.json")
	require.NoError(t, err)
	require.NoError(t, syscall.Mkfifo("pipe", 0o600))
	go func() { _ = os.WriteFile("pipe", text, 0o600) }()
	got := b.must("write", "a.json", "pipe", "--modem", b.device, "--yes")
	require.NoError(t, os.Remove("pipe"))
	b.undo(got.stdout)
	b.holds("a.json")
}

func TestYesIsNotEnoughForAUICCThatHidesItsTries(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{Intercept: func(line string, usual func() string) string {
		if strings.HasPrefix(line, `AT+CSIM=10,"0120`) {
			return "\r\n+CSIM: 4,\"6F00\"\r\n\r\nOK\r\n"
		}
		return usual()
	}})
	assert.Contains(t, simef("", b.writeArguments("--yes")...).stderr, "add --last-try")
	assert.Zero(t, b.presented())
	b.must(b.writeArguments("--yes", "--last-try")...)
	b.holds("b.json")
}

func TestARunThatWasCutOffIsFinished(t *testing.T) {
	for name, anyCard := range map[string]bool{"the plan's card": false, "a sister card": true} {
		t.Run(name, func(t *testing.T) {
			b := editedBench(t, atUpdate(2, func(func() string) string { return "\r\n+CME ERROR: 13\r\n" }))
			b.must("convert", "a.json", "--to", "json", "-o", "real.json")
			args := b.writeArguments("--yes", "--undo", "undo.json")
			if anyCard {
				b.must("set", "real.json", "ICCID=8988211000000000017", "IMSI=001010000000005", "-o", "a.json")
				b.must("set", "a.json", "IMSI=001019999999991", "FPLMN.plmns[0]=262-01", "-o", "b.json")
				args = append(args, "--any-card")
			}
			first := simef("", args...)
			assert.Equal(t, exitData, first.status)
			assert.Regexp(t, `(?s)step 2 .*SIM failure.*written so far: 1 step.*run the same command again`, first.stderr)
			assert.Contains(t, b.must(args...).stdout, "already held 1 more")
			b.undo(first.stderr)
			b.holds("real.json")
		})
	}
}

func TestAMissingKeyWritesNothing(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_ADM", "")
	got := simef("", b.writeArguments("--yes")...)
	assert.Equal(t, exitData, got.status)
	assert.Regexp(t, `(?s)ADM1 in SIMEF_ADM.*Nothing was written`, got.stderr)
	b.holds("a.json")
}

func TestWriteNamesWhatItCannotPutBack(t *testing.T) {
	// The file can always be updated, and never be read (TS 102 221 9.2.6).
	const writeOnly = `{"format": 1, "files": [{"path": "3F00/2F99", "structure": "transparent", "size": 1,
		"fcp": "621B8202412183022F998A0105AB0A8001019700800102900080020001", %s}]}`
	b := newBench(t, atFile(t, "card.json", fmt.Sprintf(writeOnly, `"hex": "01"`))[1:], &modemtest.Modem{})
	require.NoError(t, os.WriteFile("a.json", fmt.Appendf(nil, writeOnly, `"unreadable": "6982"`), 0o600))
	require.NoError(t, os.WriteFile("b.json", fmt.Appendf(nil, writeOnly, `"hex": "02"`), 0o600))
	got := b.must(b.writeArguments("--yes", "--any-card")...)
	assert.Regexp(t, `(?s)read back 0.*--any-card.*leaves 3F00/2F99 as it is now`, got.stdout)
	assert.Contains(t, got.stderr, "cannot be undone: 3F00/2F99 may never be read")
	b.holds("b.json")
}

func TestUndoOfADeactivatedFileWhoseContentsWereUnknown(t *testing.T) {
	sample := filepath.Join(t.TempDir(), "card.json")
	require.Equal(t, exitOK, simef("", "file", "deactivate", "../../examples/personalise/template.json", "FPLMN", "-o", sample).status)
	b := newBench(t, sample, &modemtest.Modem{})
	b.must("read", "--modem", b.device, "-o", "a.json")
	b.must("file", "activate", "a.json", "FPLMN", "-o", "b.json")
	b.must("set", "b.json", `FPLMN={"plmns": ["262-01"]}`, "-o", "b.json")
	written := b.must(b.writeArguments("--yes")...)
	assert.Len(t, undoFiles(), 1)
	assert.Equal(t, exitData, simef("", "diff", "a.json", undoFiles()[0]).status, "the undo file knows more than A")
	b.undo(written.stdout)
	b.holds(sample)
}

func TestWriteWarnsOfWhatAModemCouldMisplace(t *testing.T) {
	b := newBench(t, atFile(t, "sim.json", gsmSIM)[1:], &modemtest.Modem{NoCRSM: true})
	b.must("set", "a.json", "IMSI=001019999999991", "-o", "b.json")
	assert.Equal(t, exitData, converse(t, b.writeArguments(), "AT+CFUN=4", "", "[y/N] ", "n\n").status)
	written := b.must(b.writeArguments("--yes")...)
	assert.Contains(t, written.stderr, "may select a file of its own")
	assert.Regexp(t, `"A0A40000026F07" \S+"A0C0\S+ \S+"A0D6`, strings.Join(b.Lines(), " "))
	b.holds("b.json")
	b.undo(written.stdout)
	b.holds("a.json")
}

func TestAModemThatKeepsSelectingStopsTheWrite(t *testing.T) {
	b := newBench(t, atFile(t, "sim.json", gsmSIM)[1:], &modemtest.Modem{NoCRSM: true, Meddle: []string{"A0A40000027F20", "A0A40000026F20"}})
	b.must("set", "a.json", "IMSI=001019999999991", "-o", "b.json")
	assert.Equal(t, exitData, simef("", b.writeArguments("--yes")...).status)
	b.holds("a.json")
}

func TestASignalStopsBetweenUpdates(t *testing.T) {
	const variable = "SIMEF_TEST_ARGUMENTS"
	if args := os.Getenv(variable); args != "" {
		os.Exit((&app{os.Stdin, os.Stdout, os.Stderr, card.NewCatalog()}).run(strings.Fields(args)))
	}
	self, err := os.Executable()
	require.NoError(t, err)
	started := make(chan *os.Process, 1)
	b := editedBench(t, atUpdate(1, func(usual func() string) string {
		// A shell starts background jobs with SIGINT ignored, so that signal cannot be tested.
		_ = (<-started).Signal(syscall.SIGTERM)
		time.Sleep(time.Second) // for it to arrive
		return usual()
	}))
	var stderr bytes.Buffer
	child := exec.CommandContext(t.Context(), self, "-test.run=^TestASignalStopsBetweenUpdates$")
	child.Env, child.Stderr = append(os.Environ(), variable+"="+strings.Join(b.writeArguments("--yes"), " ")), &stderr
	if err := child.Start(); err != nil {
		t.Skipf("the test cannot run itself, as under an emulator: %v", err)
	}
	started <- child.Process
	require.EqualError(t, child.Wait(), "signal: terminated")
	assert.Regexp(t, `step 2 .*interrupted; written so far: 1 step`, stderr.String())
	lines := b.Lines()
	assert.Equal(t, `AT+CSIM=10,"0070800100"`, lines[len(lines)-1], "the channel is freed")
	b.undo(stderr.String())
	b.holds("a.json")
}

func TestThePrintedCommandKeepsNamesAsText(t *testing.T) {
	assert.Equal(t, "dir/ünd-o_1.json", quoteForShell("dir/ünd-o_1.json"))
	assert.Equal(t, `'it'\''s $(x) ~.json'`, quoteForShell("it's $(x) ~.json"))
	assert.Equal(t, "./-x", asArgument("-x"))
}
