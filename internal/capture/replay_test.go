package capture_test

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/internal/capture"
	"github.com/simef/simef/internal/filetest"
)

// TestReplay sends a real phone's start-up to the card that it reveals.
func TestReplay(t *testing.T) {
	file, err := os.ReadFile(filetest.Reference(t, "dumps/phone-start.pcapng"))
	require.NoError(t, err)
	exchanges, notes, err := capture.Read(bufio.NewReader(bytes.NewReader(file)))
	require.NoError(t, err)
	followed := trace.Follow(exchanges, nil)
	assert.Empty(t, append(notes, followed.Notes...))

	session, outcomes := uicc.New(followed.Card, uicc.Options{}), map[string]int{}
	for _, s := range followed.Steps {
		if s.Reset {
			session.Reset()
			continue
		}
		command, err := s.Command.MarshalBinary()
		require.NoError(t, err)
		want, _ := s.Response.MarshalBinary()
		got, _ := session.Transmit(command)
		if bytes.Equal(want, got) {
			outcomes["same"]++
		} else {
			outcomes[fmt.Sprintf("%s: %s, here %X", s.Command.Name(), s.Response.Status, got[len(got)-2:])]++
		}
	}
	// For a search without a match, TS 102 221 11.1.7.1 has allowed only 9000 and 6282 since Release 13.
	assert.Equal(t, map[string]int{"same": 929, "SEARCH RECORD: 6A83, here 6282": 3}, outcomes)
}
