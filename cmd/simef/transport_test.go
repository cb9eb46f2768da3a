//go:build linux

package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/modem/modemtest"
)

const benchPIN, benchADM = "1234", "87654321"

// A bench is a card in a modem on a pseudo-terminal. Its test runs in an empty directory.
type bench struct {
	*modemtest.Modem
	t      *testing.T
	device string
}

func openPseudoTerminal(t *testing.T) (far, near *os.File) {
	t.Helper()
	far, near, err := pty.Open()
	if err != nil {
		t.Skipf("there are no pseudo-terminals: %v", err)
	}
	t.Cleanup(func() { _, _ = near.Close(), far.Close() })
	return far, near
}

// newBench puts the card of a file into a modem, with both keys in the environment. It
// saves that card as a.json.
func newBench(t *testing.T, name string, m *modemtest.Modem) *bench {
	t.Helper()
	f, err := os.Open(name)
	require.NoError(t, err)
	defer func() { _ = f.Close() }()
	d, err := dump.Read(f, nil)
	require.NoError(t, err)
	pin, _ := apdu.ParseKey(benchPIN)
	adm, _ := apdu.ParseKey(benchADM)
	m.Session = uicc.New(d.Card, uicc.Options{Keys: map[fcp.KeyReference]uicc.Key{fcp.KeyPINApp1: {Value: pin}, fcp.KeyADM1: {Value: adm}}})
	t.Setenv("SIMEF_PIN", benchPIN)
	t.Setenv("SIMEF_ADM", benchADM)
	t.Chdir(t.TempDir())
	text, err := cardFile(d.Card)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile("a.json", text, 0o600))
	far, near := openPseudoTerminal(t)
	go m.Serve(far)
	return &bench{m, t, near.Name()}
}

// editedBench has the sample card, and as b.json that card with two files changed.
func editedBench(t *testing.T, m *modemtest.Modem) *bench {
	t.Helper()
	b := newBench(t, "../../examples/personalise/template.json", m)
	b.must("set", "a.json", "IMSI=001019999999991", "FPLMN.plmns[0]=262-01", "-o", "b.json")
	return b
}

func (b *bench) must(args ...string) result {
	b.t.Helper()
	got := simef("", args...)
	require.Equal(b.t, exitOK, got.status, "%v\n%s%s", args, got.stdout, got.stderr)
	return got
}

func (b *bench) writeArguments(flags ...string) []string {
	return append([]string{"write", "a.json", "b.json", "--modem", b.device}, flags...)
}

// holds checks the software card itself against a card file.
func (b *bench) holds(name string) {
	b.t.Helper()
	text, err := cardFile(b.Card())
	require.NoError(b.t, err)
	got := simef(string(text), "diff", name, "-")
	assert.Equal(b.t, exitOK, got.status, got.stdout)
}

// presented counts the keys that the card has been given.
func (b *bench) presented() (n int) {
	for _, line := range b.Lines() {
		if strings.HasPrefix(line, `AT+CSIM=26,"`) && line[14:16] == "20" {
			n++
		}
	}
	return n
}

// undo runs the command that a write has printed.
func (b *bench) undo(output string) {
	b.t.Helper()
	_, command, found := strings.Cut(output, "To put the card back:\n  simef ")
	require.True(b.t, found, output)
	command, _, _ = strings.Cut(command, "\n")
	b.must(append(strings.Fields(command), "--yes")...)
}

// converse runs the command on a terminal. The dialogue is questions and what is typed
// after each. The result has the whole screen as its stdout.
func converse(t *testing.T, args []string, dialogue ...string) result {
	t.Helper()
	t.Setenv("TERM", "xterm")
	far, near := openPseudoTerminal(t)
	screen := make(chan string)
	go func() {
		var shown bytes.Buffer
		for from := 0; ; {
			if _, err := io.CopyN(&shown, far, 1); err != nil {
				screen <- shown.String()
				return
			}
			if len(dialogue) > 0 && bytes.HasSuffix(shown.Bytes()[from:], []byte(dialogue[0])) {
				_, _ = far.WriteString(dialogue[1])
				dialogue, from = dialogue[2:], shown.Len()
			}
		}
	}()
	unexpected := time.AfterFunc(time.Minute, func() { _, _ = far.WriteString(strings.Repeat("\n", 9)) })
	defer unexpected.Stop()
	status := (&app{near, near, near, card.NewCatalog()}).run(args)
	require.NoError(t, near.Close())
	got := result{stdout: <-screen, status: status}
	assert.Empty(t, dialogue, got.stdout)
	return got
}

func TestTransportUsage(t *testing.T) {
	t.Setenv("SIMEF_PIN", "")
	t.Setenv("SIMEF_ADM", "")
	none := filepath.Join(t.TempDir(), "none")
	for want, args := range map[string][]string{
		"give either":         {"read", "-o", none},
		"or --modem":          {"write", "a", "b", "--reader", "0", "--modem", none},
		"give -o":             {"read", "--modem", none},
		"more than 0":         {"read", "--modem", none, "--timeout", "0s", "-o", none},
		"--path":              {"read", "--modem", none, "--path", "3F00/xyz", "-o", none},
		"the name of a file":  {"write", "a", "b", "--modem", none, "--undo", "-"},
		"output is also an i": {"write", "main.go", "b", "--modem", none, "--undo", "main.go"},
	} {
		got := simef("", args...)
		assert.Equal(t, exitUsage, got.status, args)
		assert.Contains(t, got.stderr, want)
	}
	t.Setenv("SIMEF_ADM", "1234x678")
	got := simef("", "read", "--modem", none, "-o", none)
	assert.Equal(t, exitUsage, got.status)
	assert.Contains(t, got.stderr, "SIMEF_ADM")
	assert.NotContains(t, got.stderr, "1234x678")
}

func TestNoModemSaysWhatToDo(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{Intercept: func(line string, usual func() string) string {
		if strings.HasPrefix(line, "AT+CSIM") || strings.HasPrefix(line, "AT+CRSM") {
			return "\r\n+CME ERROR: 10\r\n"
		}
		return usual()
	}})
	for device, want := range map[string]string{"none": "no such port; plug", "a.json": "not a serial port", b.device: "insert a card"} {
		for _, args := range [][]string{{"read", "-o", "out.json"}, {"write", "a.json", "b.json", "--yes"}} {
			got := simef("", append(args, "--modem", device)...)
			assert.Equal(t, exitData, got.status)
			assert.Contains(t, got.stderr, want)
		}
	}
	assert.NoFileExists(t, "out.json")
}

func TestKeysAreTypedUnseen(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_PIN", "")
	t.Setenv("SIMEF_ADM", "")
	got := converse(t, b.writeArguments(), "[y/N] ", "y\n",
		"PIN1 (3 tries are left", "12\r", "PIN1 (3", "1239\x7F4\r", "ADM1 (", benchADM+"\r")
	require.Equal(t, exitOK, got.status, got.stdout)
	assert.Contains(t, got.stdout, "\rwriting 0/2")
	assert.NotContains(t, got.stdout, "1239")
	assert.NotContains(t, got.stdout, benchADM)
	assert.Equal(t, 2, b.presented(), "a key of the wrong form is not presented")
	b.holds("b.json")
}

func TestCtrlCAtAKeyStops(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_ADM", "")
	got := converse(t, b.writeArguments("--yes"), "ADM1 (", "8765\x03")
	assert.Equal(t, exitData, got.status)
	assert.Contains(t, got.stdout, "interrupted")
	b.holds("a.json")
}

func TestTheLastTryNeedsTheUsersWord(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_PIN", "9999")
	for n, want := range []string{"wrong key", "wrong key", "add --last-try", "add --last-try"} {
		got := simef("", b.writeArguments("--yes")...)
		assert.Equal(t, exitData, got.status)
		assert.Contains(t, got.stderr, want)
		assert.Contains(t, got.stderr, "Nothing was written.")
		assert.NotContains(t, got.stderr, "9999")
		assert.Equal(t, min(n+1, 2), b.presented())
	}
	assert.Contains(t, simef("", "read", "--modem", b.device, "-o", "out.json").stderr, "add --last-try")
	assert.Equal(t, exitData, converse(t, b.writeArguments("--yes"), "Type yes to present it: ", "y\n").status)
	assert.Equal(t, 2, b.presented())
	b.holds("a.json")

	t.Setenv("SIMEF_PIN", benchPIN)
	got := converse(t, b.writeArguments("--yes"), "only one try is left", "yes\n")
	assert.Equal(t, exitOK, got.status, got.stdout)
	b.holds("b.json")
}

func TestLastTryFlag(t *testing.T) {
	b := editedBench(t, &modemtest.Modem{})
	t.Setenv("SIMEF_PIN", "9999")
	for _, want := range []string{"wrong key", "wrong key", "needs its PUK", "needs its PUK"} {
		assert.Contains(t, simef("", b.writeArguments("--yes", "--last-try")...).stderr, want)
	}
	assert.Equal(t, 3, b.presented())
}
