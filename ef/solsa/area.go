package solsa

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

const (
	maxDescriptors = 63 // in six bits
	maxLSAID       = 1<<24 - 1
)

// AreaType says how an [Area] is described.
//
//simef:enum prefix=Area
type AreaType uint8

// The types.
const (
	AreaLSAID AreaType = iota // "lsa_id"
	AreaCell                  // a location area code and a cell identity
	AreaCI                    // a cell identity
	AreaLAC                   // a location area code
)

// Area is up to 63 descriptors of one type. Only the list for Type may be set.
type Area struct {
	Type   AreaType
	LSAIDs []uint32 `json:"lsa_ids,omitempty" show:"hex=6"` // of 24 bits
	Cells  []Cell   `json:"cells,omitempty"`
	CIs    []uint16 `json:"cis,omitempty" show:"hex"`
	LACs   []uint16 `json:"lacs,omitempty" show:"hex"`
	// Trailing is what the record holds after the valid descriptors, less its padding.
	Trailing schema.Bytes `json:"trailing,omitempty"`
}

// Cell is a cell within a location area.
type Cell struct {
	LAC uint16 `show:"hex"`
	CI  uint16 `show:"hex"`
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It ignores FF padding.
func (a *Area) UnmarshalBinary(b []byte) error {
	if len(b) == 0 {
		return codec.Need(b, 1)
	}
	kind, count := AreaType(b[0]&3), int(b[0]>>2)
	width := [...]int{AreaLSAID: 3, AreaCell: 4, AreaCI: 2, AreaLAC: 2}[kind]
	end := 1 + count*width
	if len(b) < end {
		return fault.Short("count %d needs %s, has %d", count, fault.Count(end-1, "byte"), len(b)-1).At(0)
	}
	*a = Area{kind, a.LSAIDs[:0], a.Cells[:0], a.CIs[:0], a.LACs[:0], append(a.Trailing[:0], codec.Trim(b[end:], 0xFF)...)}
	for i := 1; i < end; i += width {
		switch v := codec.Uint(b[i : i+width]); kind {
		case AreaLSAID:
			a.LSAIDs = append(a.LSAIDs, uint32(v))
		case AreaCell:
			a.Cells = append(a.Cells, Cell{LAC: uint16(v >> 16), CI: uint16(v)})
		case AreaCI:
			a.CIs = append(a.CIs, uint16(v))
		case AreaLAC:
			a.LACs = append(a.LACs, uint16(v))
		}
	}
	return nil
}

// UnmarshalPadded is [Area.UnmarshalBinary].
func (a *Area) UnmarshalPadded(b []byte) error { return a.UnmarshalBinary(b) }

// AppendBinary implements [encoding.BinaryAppender].
func (a Area) AppendBinary(b []byte) ([]byte, error) {
	counts := [...]int{AreaLSAID: len(a.LSAIDs), AreaCell: len(a.Cells), AreaCI: len(a.CIs), AreaLAC: len(a.LACs)}
	count := counts[0] + counts[1] + counts[2] + counts[3]
	switch {
	case a.Type > AreaLAC:
		return b, fault.Invalid("%v has no coding", a.Type).In("type")
	case counts[a.Type] != count:
		return b, fault.Invalid("has descriptors that are not of type %v", a.Type)
	case count > maxDescriptors:
		return b, codec.Overflow(count, maxDescriptors, "descriptor")
	}
	start := len(b)
	b = append(b, byte(count)<<2|byte(a.Type))
	for i, id := range a.LSAIDs {
		if id > maxLSAID {
			return b[:start], codec.In(codec.Range(int64(id), maxLSAID), "lsa_ids[]", i)
		}
		b = append(b, byte(id>>16), byte(id>>8), byte(id))
	}
	for _, c := range a.Cells {
		b = binary.BigEndian.AppendUint32(b, uint32(c.LAC)<<16|uint32(c.CI))
	}
	for _, ci := range a.CIs {
		b = binary.BigEndian.AppendUint16(b, ci)
	}
	for _, lac := range a.LACs {
		b = binary.BigEndian.AppendUint16(b, lac)
	}
	return append(b, a.Trailing...), nil
}

func (a *Area) check(c *schema.Checker) { c.Extra("trailing", a.Trailing) }
