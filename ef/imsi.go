package ef

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// IMSI is EF IMSI, the international mobile subscriber identity: the home MCC and MNC,
// then the MSIN (TS 31.102 4.2.2).
//
// Digits alone is a complete value: length, type and parity are computed.
//
//simef:file path=USIM/6F07 structure=transparent sfi=07 size=9 clause="TS 31.102 4.2.2"
//simef:file access=PIN,ADM,ADM,ADM service=!130
type IMSI struct {
	Digits bcd.Digits
	// Raw keeps the coding of a card whose length byte, parity or type of identity is
	// wrong. It is written only while it holds Digits, so new digits are coded right.
	Raw schema.Bytes `json:",omitempty"`
	schema.Frame
}

const (
	imsiMaxBytes  = 8
	imsiMaxDigits = 15
	imsiMinDigits = 6 // an MCC, an MNC of two digits and one more
	imsiType      = 0x01
	imsiTypeMask  = 0x07
	imsiOdd       = 0x08
)

// imsiLead returns the right low nibble of byte 2 for an IMSI of n digits.
func imsiLead(n int) byte { return imsiType | byte(n&1)*imsiOdd }

func (v *IMSI) decode(b []byte) ([]byte, error) {
	if len(b) == 0 {
		return nil, codec.Need(b, 1)
	}
	n := int(b[0])
	switch {
	case n > imsiMaxBytes:
		return nil, codec.At(fault.Invalid("length %d exceeds %d", n, imsiMaxBytes).At(0), b, "digits")
	case n >= len(b):
		return nil, codec.At(codec.Need(b[1:], n), b[1:], "digits")
	case n == 0:
		v.Digits, v.Raw = bcd.Digits{}, nil
		return b[1:], nil
	}
	if err := v.Digits.UnmarshalShifted(b[1 : 1+n]); err != nil {
		return nil, codec.At(err, b[1:], "digits")
	}
	if count := v.Digits.Len(); count > 0 && n == count/2+1 && b[1]&0x0F == imsiLead(count) {
		v.Raw = nil
	} else {
		v.Raw = append(v.Raw[:0], b[:1+n]...)
	}
	return b[1+n:], nil
}

// keepsRaw reports whether Raw is a length byte and a coding of Digits.
func (v *IMSI) keepsRaw() bool {
	n := len(v.Raw) - 1
	if n < 1 || n > imsiMaxBytes || int(v.Raw[0]) != n {
		return false
	}
	var d bcd.Digits
	return d.UnmarshalShifted(v.Raw[1:]) == nil && d == v.Digits
}

func (v *IMSI) encode(b []byte) ([]byte, error) {
	count := v.Digits.Len()
	switch {
	case count > imsiMaxDigits:
		return b, codec.In(codec.Overflow(count, imsiMaxDigits, "digit"), "digits")
	case len(v.Raw) > 0 && v.keepsRaw():
		return append(b, v.Raw...), nil
	case count == 0:
		return append(b, 0), nil
	}
	return v.Digits.AppendShifted(append(b, byte(count/2+1)), imsiLead(count)), nil
}

func (v *IMSI) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleLength, b, 0, 8, "digits")
	n := int(b[0])
	if n == 0 {
		return
	}
	t.Bits(schema.RoleValue, b, 8, 4, "digits")
	t.Bits(schema.RoleCount, b, 12, 1, "digits")
	t.Bits(schema.RoleConstant, b, 13, 3, "digits")
	if n > 1 {
		t.Value(b[2:1+n], "digits")
	}
}

func (v *IMSI) check(c *schema.Checker) {
	count := v.Digits.Len()
	if count < imsiMinDigits {
		c.Errorf("digits", "%s, too few for an MCC, an MNC and an MSIN", fault.Count(count, "digit"))
	}
	if !v.Digits.IsDecimal() {
		c.Errorf("digits", "not all digits are decimal")
	}
	if !v.keepsRaw() {
		return
	}
	if length, need := int(v.Raw[0]), count/2+1; length > need {
		c.Errorf("raw", "the length is %d, but the digits take %s", length, fault.Count(need, "byte"))
	}
	if (v.Raw[1]^imsiLead(count))&imsiOdd != 0 {
		c.Errorf("raw", "the parity bit is wrong for %s", fault.Count(count, "digit"))
	}
	if identity := v.Raw[1] & imsiTypeMask; identity != imsiType {
		c.Errorf("raw", "the type of identity is %d, not 1 for an IMSI", identity)
	}
}

// Split returns the home network, which is the MCC and the MNC, and the mobile
// subscriber identification number (MSIN) that follows them.
//
// Only EF AD says whether the MNC has two digits or three, so Split fails if
// ad.MNCLength is neither: it does not guess from the MCC. It also fails unless the
// IMSI is decimal and has an MSIN.
func (v IMSI) Split(ad AD) (home plmn.ID, msin bcd.Digits, err error) {
	d, end := v.Digits, 3+int(ad.MNCLength)
	switch {
	case ad.MNCLength == 0:
		err = codec.Error("AD", nil, fault.Invalid("the card states no MNC length").In("mnc_length"))
	case ad.MNCLength != 2 && ad.MNCLength != 3:
		err = codec.Error("AD", nil, fault.Invalid("an MNC has 2 or 3 digits, not %d", ad.MNCLength).In("mnc_length"))
	case d.Len() <= end:
		err = codec.Error("IMSI", nil, fault.Short("%s, need at least %d", fault.Count(d.Len(), "digit"), end+1).In("digits"))
	case !d.IsDecimal():
		err = codec.Error("IMSI", nil, fault.Invalid("not all digits are decimal").In("digits"))
	}
	if err != nil {
		return plmn.ID{}, bcd.Digits{}, err
	}
	mnc := d.Slice(3, end) // its third digit reads as F if there is none
	home = plmn.FromBytes([3]byte{d.At(1)<<4 | d.At(0), mnc.At(2)<<4 | d.At(2), mnc.At(1)<<4 | mnc.At(0)})
	return home, d.Slice(end, d.Len()), nil
}
