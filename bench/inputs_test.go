package bench

import (
	"encoding/hex"
	"math/rand/v2"
	"strings"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/csim/prl"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func fromHex(s string) []byte { return must(hex.DecodeString(strings.ReplaceAll(s, " ", ""))) }

var (
	imsiBytes = fromHex("08 09 10 10 10 32 54 76 98")
	ustBytes  = fromHex("9E 6B 1D FC 67 F6 58 00 C0 01 00 10 00 00 00 7C 10 00 00 00")
	// Sixteen entries, all in use.
	plmnwactBytes = fromHex(strings.Repeat("62F210 C080 130014 4000 00F110 8000 99F970 0880", 4))
	// "Ada Lovelace" in 20 bytes, and +12025550123.
	adnBytes = fromHex("416461204C6F76656C616365 FFFFFFFFFFFFFFFF 07 91 2120550521F3 FFFFFFFF FF FF")
	// Three schemes, and keys of 32 and 33 bytes.
	suciBytes = fromHex("A0 06 0202 0101 0000 A1 4B" +
		"80 01 1E 81 20 101112131415161718191A1B1C1D1E1F202122232425262728292A2B2C2D2E2F" +
		"80 01 1B 81 21 030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F20212223")
	prlBytes = roamingList(20, 400)
)

// roamingList returns EF PRL with a fixed mix of every form of record.
func roamingList(acquisitions, systems int) []byte {
	r := rand.New(rand.NewPCG(1, 2))
	l := prl.List{ID: 0x1234, DefaultRoaming: 1}
	for i := range acquisitions {
		a := prl.Acquisition{Type: prl.AcquirePCSChannels}
		switch i % 5 {
		case 0:
			a = prl.Acquisition{Type: prl.AcquireCellularStandard, Carrier: 1, Standard: 3}
		case 1:
			a = prl.Acquisition{Type: prl.AcquirePCSBlocks, Blocks: []prl.Block{1, 4}}
		case 2:
			a = prl.Acquisition{Type: prl.AcquireCellularPreferred, Carrier: 3}
		default:
			for range 1 + r.IntN(8) {
				a.Channels = append(a.Channels, uint16(r.IntN(1200)))
			}
		}
		l.Acquisitions = append(l.Acquisitions, a)
	}
	for i := range systems {
		s := prl.System{SID: uint16(r.IntN(1 << 15)), SameRegion: i%4 != 0, Acquisition: uint16(r.IntN(acquisitions))}
		if r.IntN(4) == 0 {
			s.NIDMatch, s.NID = prl.NIDExact, uint16(r.IntN(1<<16))
		}
		if s.Forbidden = r.IntN(8) == 0; !s.Forbidden {
			s.AboveNext, s.Roaming = r.IntN(2) == 0, prl.RoamingIndicator(r.IntN(3))
		}
		l.Systems = append(l.Systems, s)
	}
	return must(csim.PRL{List: l}.MarshalBinary())
}
