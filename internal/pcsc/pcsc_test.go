package pcsc

import (
	"context"
	"encoding/hex"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fake is a service whose card answers each command with the command itself. The real
// library is tested by .ci/pcsc.
type fake struct {
	protocol uint32
	refusals []error // for the first connects
	hang     chan struct{}
	released bool
}

func (*fake) establish() error           { return nil }
func (*fake) readers() ([]string, error) { return []string{"Alpha 00", "Beta 00"}, nil }
func (f *fake) release() error           { f.released = true; return nil }

func (f *fake) connect(string) (_ uint32, err error) {
	if len(f.refusals) > 0 {
		err, f.refusals = f.refusals[0], f.refusals[1:]
	}
	return f.protocol, err
}

func (f *fake) transmit(_ uint32, command []byte) ([]byte, error) {
	if f.hang != nil {
		<-f.hang
	}
	return command, nil
}

func TestChoose(t *testing.T) {
	readers := []string{"Alpha 00 01", "Alpha 00", "Beta 7"}
	for wanted, want := range map[string]string{"0": "Alpha 00 01", "2": "Beta 7", "Alpha 00": "Alpha 00", "beta": "Beta 7"} {
		got, err := choose(readers, wanted)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for wanted, want := range map[string]string{"7": "no reader 7", "-1": "no reader -1", "alpha": "2 readers have", "Gamma": "no reader has"} {
		_, err := choose(readers, wanted)
		assert.ErrorContains(t, err, want)
	}
	_, err := choose(nil, "0")
	assert.ErrorIs(t, err, errNoReaders)
}

func TestOnlyT0ChangesACommand(t *testing.T) {
	for whole, short := range map[string]string{
		"00200001":           "0020000100",
		"00b0000009":         "00b0000009",
		"00d6000001aa":       "00d6000001aa",
		"00a40004023f0000":   "00a40004023f00",
		"00d60000000002aabb": "00d60000000002aabb",
	} {
		for protocol, want := range map[uint32]string{protocolT0: short, protocolT1: whole} {
			c, err := open(t.Context(), &fake{protocol: protocol}, "1", time.Minute)
			require.NoError(t, err)
			command, _ := hex.DecodeString(whole)
			sent, err := c.Transmit(command)
			require.NoError(t, err)
			assert.Equal(t, want, hex.EncodeToString(sent))
		}
	}
}

func TestACardInUseIsWaitedFor(t *testing.T) {
	c, err := open(t.Context(), &fake{refusals: []error{errSharing}}, "beta", time.Minute)
	require.NoError(t, err)
	assert.Equal(t, "Beta 00", c.Reader)
}

func TestAFailureListsTheReadersAndSaysWhatToDo(t *testing.T) {
	for refusal, want := range map[code]string{errNoCard: "insert one", errSecurity: "no permission", 0x80100001: "80100001"} {
		s := &fake{refusals: []error{refusal}}
		_, err := open(t.Context(), s, "0", time.Minute)
		var failure *ConnectError
		require.ErrorAs(t, err, &failure)
		assert.Equal(t, []string{"Alpha 00", "Beta 00"}, failure.Readers)
		assert.ErrorContains(t, err, want)
		assert.True(t, s.released)
	}
}

func TestNothingFollowsACallThatHangs(t *testing.T) {
	s := &fake{hang: make(chan struct{})}
	c, err := open(context.Background(), s, "0", time.Minute)
	require.NoError(t, err)
	c.limit = time.Millisecond
	_, err = c.Transmit([]byte{0, 0xB0, 0, 0, 1})
	require.ErrorIs(t, err, errSilent)

	close(s.hang)
	c.limit = time.Minute
	_, err = c.Transmit([]byte{0, 0xB0, 0, 0, 2})
	require.ErrorIs(t, err, errSilent)
	require.ErrorIs(t, c.Close(), errSilent)
	assert.False(t, s.released)
}
