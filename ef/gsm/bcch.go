package gsm

import (
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// BCCH is EF BCCH, the carriers of the neighbouring cells (TS 51.011 10.3.14). It is
// the neighbour cell description of TS 44.018, as Osmocom and Wireshark lay it out.
//
//simef:file path=3F00/7F20/6F74 structure=transparent size=16 clause="TS 51.011 10.3.14"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)
type BCCH struct {
	Format   FrequencyFormat
	Partial  bool  // EXT-IND: the cell broadcasts more carriers than these
	Sequence uint8 // BA-IND: 0 or 1, which tells one list of a cell from the next
	// ARFCNs is the carriers. Encoding takes them in any order. Decoding gives the
	// order in which they are coded, so that the same bytes result.
	ARFCNs []uint16 `json:"arfcns" show:"set"`
	// Raw is all 16 bytes, in place of the other fields, if the format is reserved or
	// a bit is set after the end of the list.
	Raw schema.Bytes `json:",omitempty"`
	schema.Frame
}

// FrequencyFormat is the way in which [BCCH] packs its carriers. All formats but the
// first two need one carrier at least, and count the others up from it, modulo 1024.
//
//simef:enum prefix=Format
type FrequencyFormat uint8

// The formats, and what each can hold.
const (
	FormatBitmap0        FrequencyFormat = iota // "bitmap_0" Any of ARFCN 1 to 124
	FormatRange1024                             // "range_1024" ARFCN 0 and 16 others
	FormatRange512                              // "range_512" 18 carriers in a span of 512
	FormatRange256                              // "range_256" 22 carriers in a span of 256
	FormatRange128                              // "range_128" 29 carriers in a span of 128
	FormatVariableBitmap                        // Any carriers in a span of 112
)

func (v *BCCH) decode(b []byte) ([]byte, error) {
	if len(b) < cellListSize {
		return nil, codec.At(codec.Need(b, cellListSize), b, "arfcns")
	}
	list := cellList(b)
	v.Format, v.Partial, v.Sequence, v.ARFCNs, v.Raw = 0, false, 0, v.ARFCNs[:0], v.Raw[:0]
	if format, ok := list.format(); ok {
		if v.ARFCNs, ok = list.appendCarriers(v.ARFCNs, format); ok {
			v.Format, v.Partial, v.Sequence = format, list.get(partialBit, 1) == 1, uint8(list.get(sequenceBit, 1))
			return b[cellListSize:], nil
		}
	}
	v.ARFCNs, v.Raw = v.ARFCNs[:0], append(v.Raw, b[:cellListSize]...)
	return b[cellListSize:], nil
}

func (v *BCCH) encode(b []byte) ([]byte, error) {
	switch {
	case len(v.Raw) > 0:
		return v.appendRaw(b)
	case v.Format > FormatVariableBitmap:
		return b, codec.In(codec.Range(int64(v.Format), uint64(FormatVariableBitmap)), "format")
	case v.Sequence > 1:
		return b, codec.In(codec.Range(int64(v.Sequence), 1), "sequence")
	}
	for i, arfcn := range v.ARFCNs {
		switch {
		case arfcn >= arfcnCount:
			return b, codec.In(codec.Range(int64(arfcn), arfcnCount-1), fault.Index("arfcns", i))
		case slices.Contains(v.ARFCNs[:i], arfcn):
			return b, fault.Invalid("carrier %d occurs twice", arfcn).In(fault.Index("arfcns", i))
		}
	}
	var list cellList
	list.put(partialBit, 1, int(codec.Bit(v.Partial)))
	list.put(sequenceBit, 1, int(v.Sequence))
	if err := list.putCarriers(v.ARFCNs, v.Format); err != nil {
		return b, codec.In(err, "arfcns")
	}
	return append(b, list[:]...), nil
}

func (v *BCCH) appendRaw(b []byte) ([]byte, error) {
	switch {
	case v.Format != 0 || v.Partial || v.Sequence != 0 || len(v.ARFCNs) > 0:
		return b, codec.In(codec.Only("no other field is"), "raw")
	case len(v.Raw) > cellListSize:
		return b, codec.In(codec.Overflow(len(v.Raw), cellListSize, "byte"), "raw")
	case len(v.Raw) < cellListSize:
		return b, fault.Short("%s, need %d", fault.Count(len(v.Raw), "byte"), cellListSize).In("raw")
	}
	return append(b, v.Raw...), nil
}

func (v *BCCH) explain(t *schema.Trace, b []byte) {
	if len(v.Raw) > 0 {
		t.Value(b[:cellListSize], "raw")
		return
	}
	t.Bits(schema.RoleValue, b, 0, partialBit, "format")
	t.Bits(schema.RoleValue, b, partialBit, 1, "partial")
	t.Bits(schema.RoleValue, b, sequenceBit, 1, "sequence")
	start := subformatBit
	if v.Format != FormatBitmap0 {
		start = originBit
		if v.Format == FormatRange1024 {
			start = zeroBit
		}
		t.Bits(schema.RoleValue, b, subformatBit, start-subformatBit, "format")
	}
	t.Bits(schema.RoleValue, b, start, cellListBits-start, "arfcns")
}

func (v *BCCH) check(c *schema.Checker) {
	if len(v.Raw) > 0 {
		c.Warnf("raw", "is not a list of carriers in a known format")
	}
}
