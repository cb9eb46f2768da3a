package bench

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/bench/baseline"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// pair is a file type T and the baseline that works on B.
type pair[T, B any] struct {
	decode func(*B, []byte) error
	encode func([]byte, *B) ([]byte, error)
	mirror func(*T) B // the baseline's form of a value
	edits  []func(*T) // most give a value that has no coding
}

// damaged returns the seeds, blank contents, and copies with up to three changes.
func damaged(seeds ...[]byte) [][]byte {
	r := rand.New(rand.NewPCG(3, 4))
	inputs := append(slices.Clone(seeds), nil, make([]byte, schema.MaxSize+1))
	for n := 1; n < 45; n++ {
		inputs = append(inputs, make([]byte, n), bytes.Repeat([]byte{0xFF}, n))
	}
	for i := range 3000 {
		b := bytes.Clone(seeds[i%len(seeds)])
		for range 1 + r.IntN(3) {
			at, c := r.IntN(len(b)), [...]byte{0x00, 0xFF, byte(r.IntN(16)), byte(r.IntN(256))}[r.IntN(4)]
			switch r.IntN(6) {
			case 0:
				b = b[:at+1]
			case 1:
				b = append(b, bytes.Repeat([]byte{c}, 1+r.IntN(11))...)
			case 2:
				b[at] ^= 1 << r.IntN(8)
			default:
				b[at] = c
			}
		}
		inputs = append(inputs, b)
	}
	return inputs
}

func kind(err error) error {
	for _, k := range []error{schema.ErrShort, schema.ErrInvalid, schema.ErrTooLong} {
		if errors.Is(err, k) {
			return k
		}
	}
	return err
}

var frameEdits = []func(*schema.Frame){
	func(*schema.Frame) {},
	func(f *schema.Frame) { f.Size = 0 },
	func(f *schema.Frame) { f.Size-- },
	func(f *schema.Frame) { f.Size += 12 },
	func(f *schema.Frame) { f.Size = schema.MaxSize + 1 },
	func(f *schema.Frame) { f.Unused = !f.Unused },
	func(f *schema.Frame) { f.Size, f.Fill = f.Size+7, schema.FillFF },
	func(f *schema.Frame) { f.Size, f.Fill = f.Size+7, schema.Fill00 },
	func(f *schema.Frame) { f.Size, f.Fill = f.Size+7, schema.FillVariant },
	func(f *schema.Frame) { f.Size, f.Extra = f.Size+12, []byte{0xFF, 0x12} },
	func(f *schema.Frame) { f.Size, f.Extra = 0, []byte{0x00, 0x00} },
	func(f *schema.Frame) { f.Size, f.Extra = 0, []byte{0x85, 0x00} },
}

// agree checks that both sides decode each input, into a used value, to the same
// value or kind of error; and that they encode that value, and edits of it, alike.
func agree[T, B any, P interface {
	*T
	schema.Content
}](t *testing.T, p pair[T, B], seeds ...[]byte) {
	var ours T
	var base B
	good, bad := 0, 0
	for _, b := range damaged(seeds...) {
		err := P(&ours).UnmarshalBinary(b)
		require.Equal(t, kind(err), kind(p.decode(&base, b)), "decoding %.99X", b)
		if err != nil {
			bad++
			continue
		}
		good++
		require.Equal(t, show(p.mirror(&ours)), show(base), "decoding %X", b)
		encodeAlike := func(v *T) {
			want, wantErr := P(v).AppendBinary([]byte{0xAB})
			got, err := p.encode([]byte{0xAB}, new(p.mirror(v)))
			require.Equal(t, kind(wantErr), kind(err), "encoding %+v", v)
			require.Equal(t, want, got, "encoding %+v", v)
		}
		for _, edit := range frameEdits {
			v := ours
			edit(schema.FrameOf(P(&v)))
			encodeAlike(&v)
		}
		for _, edit := range p.edits {
			v := ours
			edit(&v)
			encodeAlike(&v)
		}
	}
	require.Greater(t, good, 100)
	require.Greater(t, bad, 20)
}

// show returns JSON, which tells an absent list from an empty one only where the
// file does.
func show(v any) string {
	text, err := json.Marshal(v)
	return fmt.Sprint(string(text), err)
}

func mirrorDigits(d bcd.Digits) (m baseline.Digits) {
	for i := range 16 {
		m.Lo |= uint64(d.At(i)^0xF) << (4 * i)
		m.Hi |= uint64(d.At(16+i)^0xF) << (4 * i)
	}
	return m
}

func same[T any](v *T) T { return *v }

func TestIMSIAgrees(t *testing.T) {
	agree(t, pair[ef.IMSI, baseline.IMSI]{
		baseline.DecodeIMSI, baseline.AppendIMSI,
		func(v *ef.IMSI) baseline.IMSI {
			return baseline.IMSI{Digits: mirrorDigits(v.Digits), Raw: v.Raw, Frame: v.Frame}
		},
		[]func(*ef.IMSI){
			func(v *ef.IMSI) { v.Digits = bcd.MustParse("1234567890123456") },
			func(v *ef.IMSI) { v.Digits = bcd.MustParse("12345678901234") },
		},
	}, imsiBytes, fromHex("08 01101010325476F8"), fromHex("04 09101010 FFFFFFFF"))
}

func TestUSTAgrees(t *testing.T) {
	agree(t, pair[ef.UST, baseline.UST]{
		baseline.DecodeUST, baseline.AppendUST,
		func(v *ef.UST) baseline.UST {
			m := baseline.UST{Frame: v.Frame}
			b, err := v.Services.MarshalBinary()
			copy(m.Bits[:], b)
			m.HasStray = err != nil
			return m
		},
		[]func(*ef.UST){
			func(v *ef.UST) { v.Services.Add(ust.MaxService) },
			func(v *ef.UST) { v.Services.Add(0) },
		},
	}, ustBytes, make([]byte, 66))
}

func TestPLMNwAcTAgrees(t *testing.T) {
	agree(t, pair[ef.PLMNwAcT, baseline.PLMNwAcT]{
		baseline.DecodePLMNwAcT, baseline.AppendPLMNwAcT,
		func(v *ef.PLMNwAcT) baseline.PLMNwAcT {
			m := baseline.PLMNwAcT{Frame: v.Frame, Entries: []baseline.NetworkAccess{}}
			for _, e := range v.Entries {
				id := e.PLMN.Bytes()
				inverted := ^binary.LittleEndian.Uint32(append(id[:], 0xFF))
				m.Entries = append(m.Entries, baseline.NetworkAccess{PLMN: inverted, AcT: uint16(e.AcT), Erased: e.Erased})
			}
			return m
		},
		[]func(*ef.PLMNwAcT){
			func(v *ef.PLMNwAcT) { v.Entries = append(slices.Clip(v.Entries), ef.NetworkAccess{Erased: true}) },
		},
	}, plmnwactBytes, fromHex("62F2108000 FFFFFFFFFF FFFFFF0000 1300144000 FFFFFF0000 FFFFFF0000"), fromHex("FFFFFF0000 FFFFFFFFFF"))
}

func TestADNAgrees(t *testing.T) {
	agree(t, pair[ef.ADN, baseline.ADN]{
		baseline.DecodeADN, baseline.AppendADN,
		func(v *ef.ADN) baseline.ADN {
			n := baseline.Number{Digits: mirrorDigits(v.Number.Digits()), TONNPI: v.Number.TONNPI(), Present: !v.Number.IsZero()}
			return baseline.ADN{Name: v.Name, Number: n, ZeroLength: v.ZeroLength, Capability: v.Capability, Extension: v.Extension, Frame: v.Frame}
		},
		[]func(*ef.ADN){
			func(v *ef.ADN) { v.Name = alpha.Text{Value: strings.Repeat("x", 21)} },
			func(v *ef.ADN) { v.Name.Value = "\U0001F600" },
			func(v *ef.ADN) { v.Number = bcd.MustParseNumber("123456789012345678901") },
		},
	}, adnBytes, fromHex("8102089091FF 0B 81 21436587092143658709 01 02"), bytes.Repeat([]byte{0xFF}, 18))
}

func TestSUCIAgrees(t *testing.T) {
	agree(t, pair[fivegs.SUCICalcInfo, fivegs.SUCICalcInfo]{
		baseline.DecodeSUCI, baseline.AppendSUCI, same[fivegs.SUCICalcInfo],
		[]func(*fivegs.SUCICalcInfo){
			func(v *fivegs.SUCICalcInfo) { v.Schemes = []fivegs.Protection{{Scheme: 16}} },
			func(v *fivegs.SUCICalcInfo) { v.Schemes = []fivegs.Protection{{RFU: 1}} },
			func(v *fivegs.SUCICalcInfo) { v.Unknown = []schema.Object{{Tag: 0xA1}} },
			func(v *fivegs.SUCICalcInfo) { v.Size, v.Keys = 0, []fivegs.PublicKey{{Key: make([]byte, 300)}} },
		},
	}, suciBytes, fromHex("8501AA A0020101 A10E 800107 9F200101 8101AA 820101 8600 FFFF"), fromHex("A000"))
}

func TestPRLAgrees(t *testing.T) {
	acquire := func(a prl.Acquisition) func(*csim.PRL) {
		return func(v *csim.PRL) { v.Size, v.List.Acquisitions = 0, []prl.Acquisition{a} }
	}
	system := func(s prl.System) func(*csim.PRL) {
		return func(v *csim.PRL) { v.Size, v.List.Systems = 0, []prl.System{s} }
	}
	agree(t, pair[csim.PRL, csim.PRL]{
		baseline.DecodePRL, baseline.AppendPRL, same[csim.PRL],
		[]func(*csim.PRL){
			acquire(prl.Acquisition{Type: 10}),
			acquire(prl.Acquisition{Type: 1, Carrier: 4}),
			acquire(prl.Acquisition{Type: 1, Channels: []uint16{1}}),
			acquire(prl.Acquisition{Type: 6, Channels: []uint16{2048}}),
			system(prl.System{SID: 1 << 15}),
			system(prl.System{NID: 1}),
			system(prl.System{Forbidden: true, Roaming: 1}),
			func(v *csim.PRL) { v.List.SpareBits = 0x0F },
		},
	}, roamingList(5, 6), roamingList(1, 1), roamingList(6, 12), roamingList(2, 0))
}

func TestLargeListAgrees(t *testing.T) {
	var ours, base csim.PRL
	require.NoError(t, ours.UnmarshalBinary(prlBytes))
	require.NoError(t, baseline.DecodePRL(&base, prlBytes))
	require.Len(t, ours.List.Systems, 400)
	require.Equal(t, show(ours), show(base))
	require.Equal(t, prlBytes, must(baseline.AppendPRL(nil, &base)))
}
