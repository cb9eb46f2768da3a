package baseline

import (
	"math/bits"
	"slices"

	"github.com/simef/simef/schema"
)

// NetworkAccess stands for ef.NetworkAccess.
type NetworkAccess struct {
	PLMN   uint32 // the complement of the three bytes, little-endian
	AcT    uint16
	Erased bool
}

// PLMNwAcT stands for ef.PLMNwAcT.
type PLMNwAcT struct {
	Entries []NetworkAccess
	schema.Frame
}

const emptySlot = "\xFF\xFF\xFF\x00\x00"

// DecodePLMNwAcT decodes EF PLMNwAcT.
func DecodePLMNwAcT(v *PLMNwAcT, b []byte) error {
	if len(b) == 0 || len(b) > schema.MaxSize {
		return badSize(b)
	}
	n, fill := len(b)/5, schema.FillUsual
	tail := b[5*n:]
	switch used := (len(trim(b, 0xFF)) + 4) / 5; {
	case used < n:
		n, fill = used, schema.FillFF
	case len(tail) == 0 || string(tail) == emptySlot[:len(tail)]:
		for n > 0 && string(b[5*n-5:5*n]) == emptySlot {
			n--
		}
	case used == n:
		fill = schema.FillFF
	default:
		return schema.ErrShort
	}
	v.Frame = schema.Frame{Size: len(b), Fill: fill}
	v.Entries = slices.Grow(v.Entries[:0], n)[:n]
	entries := v.Entries
	for i := range entries {
		raw := (*[5]byte)(b[5*i : 5*i+5])
		e := NetworkAccess{PLMN: ^le.Uint32(raw[:]) & 0xFFFFFF, AcT: be.Uint16(raw[3:])}
		if e.PLMN == 0 && e.AcT == 0xFFFF {
			e = NetworkAccess{Erased: true}
		}
		entries[i] = e
	}
	return nil
}

// AppendPLMNwAcT encodes EF PLMNwAcT.
func AppendPLMNwAcT(b []byte, v *PLMNwAcT) ([]byte, error) {
	if v.Unused {
		if err := checkFrame(&v.Frame); err != nil {
			return b, err
		}
		return b, schema.ErrInvalid
	}
	n, out := 5*len(v.Entries), b
	for _, e := range v.Entries {
		if e.Erased && e.PLMN == 0 && e.AcT == 0 {
			e.AcT = 0xFFFF
		}
		w := uint64(e.PLMN^0xFFFFFF) | uint64(bits.ReverseBytes16(e.AcT))<<24
		out = append(out, byte(w), byte(w>>8), byte(w>>16), byte(w>>24), byte(w>>32))
	}
	if n == v.Size && n > 0 && n <= schema.MaxSize && len(v.Extra) == 0 && v.Fill == schema.FillUsual {
		return out, nil
	}
	fill := emptySlot
	if v.Fill == schema.FillFF {
		fill = "\xFF"
	}
	return finish(b, out, &v.Frame, 40, schema.MaxSize, fill, func(b []byte) ([]byte, error) {
		return nil, DecodePLMNwAcT(new(PLMNwAcT), b)
	})
}
