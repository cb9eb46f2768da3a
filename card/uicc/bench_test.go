package uicc_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/ust"
)

// fullUSIM returns a new USIM with services 1 to 129, and so with most standard files.
func fullUSIM(b *testing.B) *card.Card {
	var services ust.Set[ust.Service]
	for s := ust.Service(1); s <= 129; s++ {
		services.Add(s)
	}
	c, err := card.NewUSIM(nil, services)
	require.NoError(b, err)
	return c
}

const (
	openUSIM  = "00A4040C 07 A0000000871002"
	verifyPIN = "00200001 08" + pin
)

func mustAccept(b *testing.B, s *uicc.Session, command []byte) {
	if r, _ := s.Transmit(command); r[len(r)-2] != 0x90 && r[len(r)-2] != 0x61 {
		b.Fatalf("%X gets %X", command, r)
	}
}

func BenchmarkCommand(b *testing.B) {
	c := fullUSIM(b)
	for _, test := range []struct{ name, file, command string }{
		{"READ BINARY", "6F07", "00B00000 09"},
		{"READ BINARY by SFI", "6F07", "00B08700 09"},
		{"READ RECORD", "6F3C", "00B20104 B0"},
		{"UPDATE BINARY", "6F7E", "00D60000 04 01020304"},
		{"SELECT", "6F07", "00A40004 02 6F07"},
	} {
		b.Run(test.name, func(b *testing.B) {
			s, command := uicc.New(c, withKeys(b)), unhex(b, test.command)
			for _, text := range []string{openUSIM, verifyPIN, "00A4000C 02" + test.file} {
				mustAccept(b, s, unhex(b, text))
			}
			b.ReportAllocs()
			for b.Loop() {
				mustAccept(b, s, command)
			}
		})
	}
}

// BenchmarkSubscribers gives 10,000 clones of one card their own IMSI and session. In
// turn, each then verifies its PIN, reads what a phone needs to attach, and stores a
// location. The memory is what stays in use for each subscriber.
func BenchmarkSubscribers(b *testing.B) {
	const subscribers = 10_000
	base, options := fullUSIM(b), withKeys(b)
	var commands [][]byte
	for _, text := range []string{
		openUSIM, verifyPIN, "00A40004 02 6F07", "00C00000 10", "00B00000 09", "00A40004 02 6FAD", "00C00000 10", "00B00000 04",
		"00B08400 01", "00B08600 02", "00B08D00 0C", "00B08B00 0B", "00D60000 04 01020304", "80F2000C 00",
	} {
		commands = append(commands, unhex(b, text))
	}
	inUse := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	before := inUse()
	sessions := make([]*uicc.Session, subscribers)
	for i := range sessions {
		c := base.Clone()
		require.NoError(b, c.SetIMSI(fmt.Sprintf("00101%010d", i)))
		sessions[i] = uicc.New(c, options)
	}
	for b.Loop() {
		for _, command := range commands {
			for _, s := range sessions {
				mustAccept(b, s, command)
			}
		}
	}
	b.ReportMetric(float64(b.N*subscribers*len(commands))/b.Elapsed().Seconds(), "commands/s")
	b.ReportMetric((inUse()-before)/subscribers, "B/subscriber")
	runtime.KeepAlive(sessions)
}
