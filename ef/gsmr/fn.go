package gsmr

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// FN is a record of EF FN, a functional number, which names the user's role (FFFIS 7.2).
// The number has up to 15 digits, and the flags take the place of a sixteenth.
//
//simef:file path=3F00/7FE0/6FF1 structure=linear_fixed size=9 clause="GSM-R SIM FFFIS 7.2"
//simef:file access=PIN,PIN,ADM,ADM unconfirmed=*
type FN struct {
	Number    bcd.Digits
	Permanent bool
	// Exclusive makes this the only number that is presented.
	Exclusive bool
	// OtherBits is b6 and b5 of the flags' byte, whose meaning is not known.
	OtherBits  uint8
	ListNumber uint8
	schema.Frame
}

const (
	fnSize       = 9
	fnDigits     = 15
	fnPermanent  = 0x80
	fnExclusive  = 0x40
	fnOtherShift = 4
	fnOtherMax   = 3
)

func (v *FN) decode(b []byte) ([]byte, error) {
	if len(b) < fnSize {
		return nil, schema.ErrorAt(len(b), schema.ErrShort, "a record has %d bytes", fnSize)
	}
	number, flags := [8]byte(b), b[7]
	number[7] |= 0xF0
	v.Permanent, v.Exclusive, v.OtherBits = flags&fnPermanent != 0, flags&fnExclusive != 0, flags>>fnOtherShift&fnOtherMax
	v.ListNumber = b[8]
	return b[fnSize:], v.Number.UnmarshalPadded(number[:])
}

func (v *FN) encode(b []byte) ([]byte, error) {
	if v.Number.Len() > fnDigits {
		return b, schema.ErrorAt(0, schema.ErrTooLong, "the number has %d digits, but only %d fit", v.Number.Len(), fnDigits)
	}
	if v.OtherBits > fnOtherMax {
		return b, schema.ErrorAt(7, schema.ErrInvalid, "other_bits is %d, but has only two bits", v.OtherBits)
	}
	flags := v.OtherBits << fnOtherShift
	if v.Permanent {
		flags |= fnPermanent
	}
	if v.Exclusive {
		flags |= fnExclusive
	}
	b, err := appendDigits(b, v.Number, 8)
	if err != nil {
		return b, err
	}
	b[len(b)-1] &= flags | 0x0F
	return append(b, v.ListNumber), nil
}

func (v *FN) explain(t *schema.Trace, b []byte) {
	t.Value(b[:7], "number")
	t.Bits(schema.RoleValue, b[7:], 0, 1, "permanent")
	t.Bits(schema.RoleValue, b[7:], 1, 1, "exclusive")
	t.Bits(schema.RoleValue, b[7:], 2, 2, "other_bits")
	t.Bits(schema.RoleValue, b[7:], 4, 4, "number")
	t.Value(b[8:9], "list_number")
}

// appendDigits appends digits that are padded with F to a size in bytes.
func appendDigits(b []byte, digits bcd.Digits, size int) ([]byte, error) {
	if digits.Len() > 2*size {
		return b, schema.ErrorAt(0, schema.ErrTooLong, "there are %d digits, but only %d fit", digits.Len(), 2*size)
	}
	b, err := digits.AppendBinary(b)
	for range size - (digits.Len()+1)/2 {
		b = append(b, 0xFF)
	}
	return b, err
}
