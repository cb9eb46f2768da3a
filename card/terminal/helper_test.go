package terminal_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
)

const (
	pin1, pin2, adm1 = fcp.KeyPINApp1, fcp.KeySecondPINApp1, fcp.KeyADM1
	objectsPath      = "3F00/7F10/5F3B/4F48"
	imagePath        = "3F00/7F10/5F50/4F77"
)

type keys map[fcp.KeyReference]string

func rightKeys() keys { return keys{pin1: "1234", pin2: "5678", adm1: "87654321"} }

func (k keys) key(reference fcp.KeyReference) apdu.Key {
	key, _ := apdu.ParseKey(k[reference])
	return key
}

func (k keys) options() terminal.Options {
	return terminal.Options{
		Key:     func(_ context.Context, r terminal.KeyRequest) (apdu.Key, error) { return k.key(r.Reference), nil },
		LastTry: func(_ context.Context, r terminal.KeyRequest) bool { return r.TriesLeft == terminal.TriesUnknown },
	}
}

// bench is a software card that asks for the right keys, and what it was sent.
type bench struct {
	*uicc.Session
	sent []apdu.Command
	// tamper, if set, stands between the terminal and the card.
	tamper func(c apdu.Command, send func() []byte) ([]byte, error)
}

func newBench(c *card.Card) *bench {
	all := map[fcp.KeyReference]uicc.Key{}
	for reference := range rightKeys() {
		all[reference] = uicc.Key{Value: rightKeys().key(reference)}
	}
	return &bench{Session: uicc.New(c, uicc.Options{Keys: all})}
}

func (b *bench) Transmit(command []byte) ([]byte, error) {
	c, err := apdu.ParseCommand(command)
	if err != nil {
		return nil, err
	}
	b.sent = append(b.sent, c)
	send := func() []byte {
		response, _ := b.Session.Transmit(command)
		return response
	}
	if b.tamper != nil {
		return b.tamper(c, send)
	}
	return send(), nil
}

// terminal resets the card, and returns a terminal that has the right keys.
func (b *bench) terminal() *terminal.Terminal {
	b.Reset()
	return terminal.New(b, rightKeys().options())
}

// changes returns the commands so far that could change a file.
func (b *bench) changes() (changes []apdu.Command) {
	for _, c := range b.sent {
		if isChange(c) {
			changes = append(changes, c)
		}
	}
	return changes
}

func isChange(c apdu.Command) bool {
	switch c.Instruction {
	case apdu.InsSelect, apdu.InsGetResponse, apdu.InsReadBinary, apdu.InsReadRecord,
		apdu.InsSearchRecord, apdu.InsRetrieveData, apdu.InsVerifyPIN:
		return false
	}
	return true
}

// presented returns the keys that have been presented, in order.
func (b *bench) presented() (references []fcp.KeyReference) {
	for _, c := range b.sent {
		if c.HasKey() {
			references = append(references, fcp.KeyReference(c.P2))
		}
	}
	return references
}

// edited returns a clone of c with fields set. The changes are file, field and value
// in turn; a file with records has its first one changed.
func edited(t testing.TB, c *card.Card, changes ...string) *card.Card {
	t.Helper()
	c = c.Clone()
	for ; len(changes) > 0; changes = changes[3:] {
		f, err := c.File(changes[0])
		require.NoError(t, err)
		if record := min(f.RecordCount(), 1); changes[1] == "hex" {
			require.NoError(t, c.SetBytes(f.Path(), record, cardtest.Hex(changes[2])))
		} else {
			require.NoError(t, c.SetField(f.Path(), record, changes[1], changes[2]))
		}
	}
	return c
}

func planOf(t testing.TB, c *card.Card, changes ...string) *plan.Plan {
	t.Helper()
	return plan.New(c, edited(t, c, changes...))
}

func requireHolds(t testing.TB, want, got *card.Card, message ...any) {
	t.Helper()
	require.Equal(t, cardtest.Contents(want), cardtest.Contents(got), message...)
}

// unchecked applies a plan whatever errors it gives the card.
func unchecked() terminal.ApplyOptions { return terminal.ApplyOptions{AllowNewErrors: true} }
