package sms

import (
	"encoding/binary"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Header is the elements of a user data header (TS 23.040 9.2.3.24). Its binary form
// lacks the length byte before it. cdma2000 messages have the same header.
type Header []Element

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (h *Header) UnmarshalBinary(b []byte) error {
	var ok bool
	if *h, ok = decodeHeader(*h, b); !ok {
		return fault.Short("an element runs past the end of the header")
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (h Header) AppendBinary(b []byte) (_ []byte, err error) {
	out := b
	for i := range h {
		if out, err = h[i].append(out); err != nil {
			return b, codec.In(err, "[]", i)
		}
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (h Header) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

// Tables returns the national language tables that the header picks (TS 23.040
// 9.2.3.24.15 and 16). The last element of each kind counts, and one that names a
// reserved language is ignored.
func (h Header) Tables() (t alpha.Tables) {
	for _, e := range h {
		if !e.isShift() || len(e.Other.Data) != 1 {
			continue
		}
		switch language := alpha.Language(e.Other.Data[0]); {
		case !language.IsValid():
		case e.Other.ID == idLockingShift:
			t.LockingShift = language
		default:
			t.SingleShift = language
		}
	}
	return t
}

// WithTables returns a header that has the other elements of h, and picks t.
func (h Header) WithTables(t alpha.Tables) Header {
	h = slices.DeleteFunc(slices.Clone(h), Element.isShift)
	if t.SingleShift != 0 {
		h = append(h, Element{Other: &RawElement{idSingleShift, schema.Bytes{byte(t.SingleShift)}}})
	}
	if t.LockingShift != 0 {
		h = append(h, Element{Other: &RawElement{idLockingShift, schema.Bytes{byte(t.LockingShift)}}})
	}
	if len(h) == 0 {
		return nil
	}
	return h
}

// read reads the header, if present, of user data of some size, and returns the
// bytes that it takes. Like a terminal, it ignores a header whose last element has
// the wrong length.
func (h *Header) read(r *reader, present bool, size int) int {
	if !present {
		*h = nil
		return 0
	}
	n := 1 + int(r.octet(schema.RoleLength, "header"))
	if n > size {
		r.fail(defectHeader)
		return 0
	}
	var ok bool
	if *h, ok = decodeHeader(*h, r.take(n-1, schema.RoleValue, "header")); !ok {
		*h = nil
		r.note(defectHeader)
	}
	return n
}

// appendWithLength appends nothing for nil, and otherwise up to limit bytes.
func (h Header) appendWithLength(b []byte, limit int) (_ []byte, err error) {
	if h == nil {
		return b, nil
	}
	start := len(b)
	if b, err = h.AppendBinary(append(b, 0)); err != nil {
		return nil, codec.In(err, "header")
	}
	if n := len(b) - start; n > limit {
		return nil, codec.In(codec.Overflow(n, limit, "byte"), "header")
	}
	b[start] = byte(len(b) - start - 1)
	return b, nil
}

func (h Header) check(c *schema.Checker) {
	for i, e := range h {
		switch p := e.Concatenation; {
		case p != nil && !p.IsValid():
			c.Warnf(fault.Index("header", i), "there is no part %d of %d", p.Part, p.Parts)
		case e.isShift() && h[i:i+1].Tables() == alpha.Tables{}:
			c.Warnf(fault.Index("header", i), "%s is not a national language", e.Other.Data)
		case e.Other != nil && e.Other.hasWrongLength():
			c.Warnf(fault.Index("header", i), "element %02X cannot have %s", e.Other.ID, fault.Count(len(e.Other.Data), "byte"))
		}
	}
}

// Element is an information element of a user data header (TS 23.040 9.2.3.24).
// Exactly one field is set.
type Element struct {
	Concatenation *Concatenation
	Ports         *Ports
	Other         *RawElement
}

// isShift reports whether e picks a national language table.
func (e Element) isShift() bool {
	return e.Other != nil && (e.Other.ID == idSingleShift || e.Other.ID == idLockingShift)
}

// Concatenation places a message in a longer one (TS 23.040 9.2.3.24.1 and 8).
type Concatenation struct {
	Reference uint16 // the same in all parts
	Parts     uint8
	Part      uint8 // from 1
	// Wide asks for a 16-bit reference even though it is below 256.
	Wide bool `json:",omitempty"`
}

// IsValid reports whether Part is 1 to Parts.
func (c Concatenation) IsValid() bool { return c.Part >= 1 && c.Part <= c.Parts }

// Ports addresses a message to an application (TS 23.040 9.2.3.24.3 and 4).
type Ports struct {
	Destination uint16
	Source      uint16
	Narrow      bool `json:",omitempty"` // 8-bit ports, and not 16-bit ones
}

// RawElement is an element of any other kind, or of the wrong length for its kind.
// [Header.Tables] reads those that pick a national language.
type RawElement struct {
	ID   uint8 `show:"hex"`
	Data schema.Bytes
}

// The identifiers of elements.
const (
	idConcatenation     = 0x00
	idSpecialIndication = 0x01
	idNarrowPorts       = 0x04
	idPorts             = 0x05
	idCentreControl     = 0x06
	idSource            = 0x07
	idWideConcatenation = 0x08
	idWCMP              = 0x09
	idSingleShift       = 0x24
	idLockingShift      = 0x25
	idFiller            = 0x26
)

// hasWrongLength reports whether e is of a kind that has one length, and has another
// (TS 23.040 9.2.3.24.1 to 8).
func (e *RawElement) hasWrongLength() bool {
	switch n := len(e.Data); e.ID {
	case idCentreControl, idSource:
		return n != 1
	case idSpecialIndication, idNarrowPorts:
		return n != 2
	case idConcatenation:
		return n != 3
	case idPorts, idWideConcatenation:
		return n != 4
	}
	return false
}

func (e *Element) decode(id byte, b []byte) {
	old := *e
	*e = Element{}
	switch n := len(b); {
	case id == idConcatenation && n == 3, id == idWideConcatenation && n == 4:
		reference := uint16(codec.Uint(b[:n-2]))
		e.Concatenation = codec.Reuse(old.Concatenation)
		*e.Concatenation = Concatenation{reference, b[n-2], b[n-1], n == 4 && reference <= 0xFF}
	case id == idNarrowPorts && n == 2, id == idPorts && n == 4:
		e.Ports = codec.Reuse(old.Ports)
		*e.Ports = Ports{uint16(codec.Uint(b[:n/2])), uint16(codec.Uint(b[n/2:])), n == 2}
	default:
		e.Other = codec.Reuse(old.Other)
		e.Other.ID, e.Other.Data = id, append(e.Other.Data[:0], b...)
	}
}

func (e *Element) append(b []byte) ([]byte, error) {
	c, p := e.Concatenation, e.Ports
	if n := codec.Bit(c != nil) + codec.Bit(p != nil) + codec.Bit(e.Other != nil); n != 1 {
		return nil, codec.NotOne(int(n))
	}
	switch {
	case c != nil && (c.Wide || c.Reference > 0xFF):
		return append(binary.BigEndian.AppendUint16(append(b, idWideConcatenation, 4), c.Reference), c.Parts, c.Part), nil
	case c != nil:
		return append(b, idConcatenation, 3, byte(c.Reference), c.Parts, c.Part), nil
	case p == nil:
		start := len(b) + 2
		return codec.EndLV(append(append(b, e.Other.ID, 0), e.Other.Data...), start, 1)
	case !p.Narrow:
		b = binary.BigEndian.AppendUint16(append(b, idPorts, 4), p.Destination)
		return binary.BigEndian.AppendUint16(b, p.Source), nil
	case max(p.Destination, p.Source) > 0xFF:
		return nil, codec.In(codec.Range(int64(max(p.Destination, p.Source)), 0xFF), "ports")
	}
	return append(b, idNarrowPorts, 2, byte(p.Destination), byte(p.Source)), nil
}

// decodeHeader decodes the elements in b into list, and reports whether they fill it.
func decodeHeader(list []Element, b []byte) ([]Element, bool) {
	kept := len(list)
	list = codec.Present(list[:0])
	for len(b) >= 2 && 2+int(b[1]) <= len(b) {
		end := 2 + int(b[1])
		list = codec.Next(list, kept)
		list[len(list)-1].decode(b[0], b[2:end])
		b = b[end:]
	}
	return list, len(b) == 0
}
