package ef

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// ACM is a record of EF ACM, the accumulated call meter, which counts the units charged
// for calls (TS 31.102 4.2.9).
//
//simef:file path=USIM/6F39 structure=cyclic sfi=optional size=3 clause="TS 31.102 4.2.9"
//simef:file access=PIN,PIN/PIN2,ADM,ADM,PIN service=13 default=000000 unused=never
type ACM struct {
	Units uint32 `ef:"size=3"`
	schema.Frame
}

// ACMmax is EF ACMmax, the limit of the accumulated call meter, which caps charges
// (TS 31.102 4.2.7).
//
//simef:file path=USIM/6F37 structure=transparent size=3 clause="TS 31.102 4.2.7"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=13 default=000000 unused=never
type ACMmax struct {
	Units uint32 `ef:"size=3" show:"0=no limit"` // 0 means no limit
	schema.Frame
}

// PUCT is EF PUCT, the price and currency of a unit of the call meter, [ACM] (TS 31.102
// 4.2.13).
//
//simef:file path=USIM/6F41 structure=transparent size=5 clause="TS 31.102 4.2.13"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=13 default=FFFFFF0000
type PUCT struct {
	Currency alpha.Text `ef:"size=3"` // in the GSM alphabet, such as "EUR"
	Price    UnitPrice
	schema.Frame
}

func (v *PUCT) check(c *schema.Checker) {
	switch b, _ := v.Currency.MarshalBinary(); {
	case len(b) == 0: // no currency, as in annex E
	case b[0] >= 0x80:
		c.Errorf("currency", "is not in the GSM alphabet")
	case utf8.RuneCountInString(v.Currency.Value) < 3:
		c.Warnf("currency", "has fewer than 3 characters")
	}
}

// UnitPrice is Amount times ten to the power of Exponent (TS 31.102 4.2.13).
//
//simef:size 2
type UnitPrice struct {
	Amount   uint16 // the elementary price per unit, up to 4095
	Exponent int8   // from -7 to 7
	// NegativeZero keeps a minus sign on an Exponent of 0.
	NegativeZero bool `json:",omitempty"`
}

const (
	priceMaxAmount   = 0xFFF
	priceMaxExponent = 7
	priceNegative    = 0x10
)

// String returns the price as an exact decimal number, such as "0.25".
func (p UnitPrice) String() string {
	s := strconv.Itoa(int(p.Amount))
	if p.Exponent >= 0 {
		if p.Amount == 0 {
			return s
		}
		return s + strings.Repeat("0", int(p.Exponent))
	}
	places := -int(p.Exponent)
	s = strings.Repeat("0", max(places+1-len(s), 0)) + s
	return s[:len(s)-places] + "." + s[len(s)-places:]
}

// UnmarshalBinary decodes exactly two bytes, of any value.
func (p *UnitPrice) UnmarshalBinary(b []byte) error {
	if len(b) != 2 {
		return codec.WrongSize(b, 2)
	}
	*p = UnitPrice{Amount: uint16(b[0])<<4 | uint16(b[1]&0x0F), Exponent: int8(b[1] >> 5)}
	if b[1]&priceNegative != 0 {
		p.Exponent, p.NegativeZero = -p.Exponent, p.Exponent == 0
	}
	return nil
}

// AppendBinary appends two bytes. It fails if a field is out of range.
func (p UnitPrice) AppendBinary(b []byte) ([]byte, error) {
	switch {
	case p.Amount > priceMaxAmount:
		return b, fault.From(codec.Range(int64(p.Amount), priceMaxAmount)).In("amount")
	case p.Exponent < -priceMaxExponent || p.Exponent > priceMaxExponent:
		return b, fault.Invalid("%d is outside -7 to 7", p.Exponent).In("exponent")
	}
	low := byte(max(p.Exponent, -p.Exponent))<<5 | byte(p.Amount&0x0F)
	if p.Exponent < 0 || p.Exponent == 0 && p.NegativeZero {
		low |= priceNegative
	}
	return append(b, byte(p.Amount>>4), low), nil
}

// MarshalBinary returns what [UnitPrice.AppendBinary] appends.
func (p UnitPrice) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }
