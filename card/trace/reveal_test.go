package trace_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/schema"
)

// wander sends a card random commands that mostly make sense, and returns the exchanges
// and the card at the end.
func wander(c *card.Card, random *rand.Rand) ([]trace.Exchange, *card.Card) {
	exchanges := []trace.Exchange{{Reset: true}}
	s := uicc.New(c, uicc.Options{WholeAnswers: random.IntN(2) == 0, Watch: func(command, response []byte) {
		e := trace.Exchange{Number: len(exchanges) + 1}
		e.Command, _ = apdu.ParseCommand(slices.Clone(command))
		e.Response, _ = apdu.ParseResponse(slices.Clone(response))
		exchanges = append(exchanges, e)
	}})
	files, channels := slices.Collect(c.Files()), 2
	send := func(channel int, i apdu.Instruction, p1, p2 int, data []byte, le int) {
		class, _ := i.Class().OnChannel(channel)
		if c.IsSIM() {
			if class = apdu.ClassGSM; i == apdu.InsSelect {
				p2 = 0
			}
		}
		_, _ = apdu.Exchange(context.Background(), s, apdu.Command{Class: class, Instruction: i, P1: byte(p1), P2: byte(p2), Data: data, Le: le})
	}
	if send(0, apdu.InsManageChannel, 0, 0, nil, 1); c.IsSIM() {
		channels = 1
	}
	for range 150 {
		channel := random.IntN(channels)
		here, _ := c.File(s.Current(channel))
		value := cardtest.Counting(random.IntN(200), max(here.Size(), 1))
		switch f := files[random.IntN(len(files))]; random.IntN(12) {
		case 0, 1, 2, 3:
			for range 20 { // prefer a file that is near
				if f.Parent() != here.Path() && f.Parent() != here.Parent() && f.Structure() != "" {
					f = files[random.IntN(len(files))]
				}
			}
			if aid := f.Info().AID; len(aid) > 0 {
				send(channel, apdu.InsSelect, 4, 4, aid, apdu.MaxLe)
			} else {
				send(channel, apdu.InsSelect, 0, 4, []byte{byte(f.ID() >> 8), byte(f.ID())}, apdu.MaxLe)
			}
		case 4:
			send(channel, apdu.InsReadBinary, 0, random.IntN(2), nil, apdu.MaxLe)
		case 5:
			send(channel, apdu.InsUpdateBinary, 0, random.IntN(3), value[:min(len(value), 2)], 0)
		case 6, 7:
			send(channel, apdu.InsReadRecord, random.IntN(3), 2+random.IntN(3), nil, apdu.MaxLe)
		case 8:
			send(channel, apdu.InsUpdateRecord, random.IntN(3), 2+random.IntN(3), value[:min(len(value), 255)], 0)
		case 9:
			send(channel, apdu.InsIncrease, 0, 0, []byte{0, 0, 1}, apdu.MaxLe)
		case 10:
			send(channel, apdu.InsSearchRecord, 1, 4, []byte{0xFF}, apdu.MaxLe)
		case 11:
			send(channel, apdu.InsStatus, 0, 0, nil, apdu.MaxLe)
		}
	}
	return exchanges, s.Card()
}

// TestNothingIsInvented checks each byte that a trace reveals, whole or without its start,
// against the card that made it.
func TestNothingIsInvented(t *testing.T) {
	cardtest.EachCard(t, func(t *testing.T, c *card.Card) {
		revealed := 0
		for seed := range uint64(40) {
			random := rand.New(rand.NewPCG(seed, 0))
			exchanges, made := wander(c, random)
			followed := trace.Follow(exchanges[int(seed%2)*random.IntN(len(exchanges)):], nil)
			for f := range followed.Card.Files() {
				want, err := made.File(f.Path())
				require.NoError(t, err, "seed %d", seed)
				require.Equal(t, want.Path(), f.Path(), "seed %d", seed)
				require.Equal(t, want.Structure(), f.Structure(), "seed %d: %s", seed, f)
				for record := min(f.RecordCount(), 1); record <= f.RecordCount() && f.Structure() != schema.BERTLV; record++ {
					if got, err := f.Bytes(record); err == nil {
						wanted, _ := want.Bytes(record)
						require.Equal(t, wanted, got, "seed %d: %s", seed, f)
						revealed++
					}
				}
			}
			for path := range followed.Card.Absent() {
				f, err := made.File(path)
				require.False(t, err == nil && f.Path() == path, "seed %d: %s", seed, path)
			}
		}
		require.Greater(t, revealed, 40)
	})
}
