package baseline

import (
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
	if used := (len(trim(b, 0xFF)) + 4) / 5; used < n {
		n, fill = used, schema.FillFF
	} else if len(tail) == 0 || string(tail) == emptySlot[:len(tail)] {
		for n > 0 && string(b[5*n-5:5*n]) == emptySlot {
			n--
		}
	} else if used == n {
		fill = schema.FillFF
	} else {
		return schema.ErrShort
	}
	v.Frame = schema.Frame{Size: len(b), Fill: fill}
	v.Entries = slices.Grow(v.Entries[:0], n)[:n]
	for i, entries := 0, v.Entries; i < len(entries) && len(b) >= 5; i, b = i+1, b[5:] {
		e := NetworkAccess{PLMN: ^le.Uint32(b) & 0xFFFFFF, AcT: be.Uint16(b[3:])}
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
	n := 5 * len(v.Entries)
	out := slices.Grow(b, n)[:len(b)+n]
	for i, entries, room := 0, v.Entries, out[len(b):]; i < len(entries) && len(room) >= 5; i, room = i+1, room[5:] {
		e := entries[i]
		if e.Erased && e.PLMN == 0 && e.AcT == 0 {
			e.AcT = 0xFFFF
		}
		le.PutUint32(room, ^e.PLMN)
		be.PutUint16(room[3:], e.AcT)
	}
	if n == v.Size && n > 0 && n <= schema.MaxSize && len(v.Extra) == 0 {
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
