package sms

import (
	"bytes"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/smsnumber"
	"github.com/simef/simef/schema"
)

// Address is the sender or recipient of a message (TS 23.040 9.1.2.5): a number of
// up to 20 digits, or a name of up to 11 septets. Values compare with ==.
type Address struct {
	// Number has the digits a, b and c as the pause, the wild digit and the E of a
	// phonebook. [ParseNumber] and [Address.String] spell them as letters.
	Number bcd.Number `json:",omitzero"`
	// Name is an alphanumeric address, in the GSM alphabet.
	Name string `json:",omitempty"`
	// Plan is the numbering plan that goes with a Name, and should be unknown.
	Plan bcd.Plan `json:",omitempty"`
	// WholeBytes says that the length counts the unused half of the last byte, as
	// some networks have it.
	WholeBytes bool `json:",omitempty"`
	// SpareBits is the unused bits of the last byte that differ from their prescribed
	// value, in their places. Those that the address now uses are disregarded.
	SpareBits uint8 `json:",omitempty" show:"hex"`
}

const (
	addressDigits  = 20
	addressSeptets = 11
	addressSize    = 2 + addressDigits/2
	alphanumeric   = 0x80 | byte(bcd.TypeAlphanumeric)<<4
	planMask       = 0x0F
	filler         = 0xF0 // after an odd number of digits
)

// IsZero reports whether a is no address.
func (a Address) IsZero() bool { return a == Address{} }

// String returns the name, or else the number as a terminal shows it: with the digits
// a, b and c, and without an F that stands among them (TS 23.040 9.1.2.3).
func (a Address) String() string {
	if a.Name != "" {
		return a.Name
	}
	return smsnumber.Spell(a.Number.String())
}

// ParseNumber is [bcd.ParseNumber], but it also reads the digits a, b and c.
func ParseNumber(s string) (bcd.Number, error) { return bcd.ParseNumber(smsnumber.Unspell(s)) }

// nameLength returns the half bytes that some septets take.
func nameLength(septets int) int { return (7*septets + 3) / 4 }

func (a *Address) read(r *reader, field string) {
	length := int(r.octet(schema.RoleLength, field))
	if length > addressDigits {
		r.fail(defectAddress)
	}
	value := r.take(1+(length+1)/2, schema.RoleValue, field)
	if value == nil {
		return
	}
	count := 4 * length / 7
	if value[0]&^planMask != alphanumeric || count == 0 {
		a.readNumber(r, value, length)
		return
	}
	var unpacked [addressSeptets]byte
	var text [3 * addressSeptets]byte
	septets, err := alpha.AppendUnpack(unpacked[:0], value[1:], 0, count)
	if err != nil {
		r.fail(defectAddress)
	}
	a.Number, a.Plan, a.WholeBytes = bcd.Number{}, bcd.Plan(value[0]&planMask), length != nameLength(count)
	a.SpareBits = value[len(value)-1] & spareMask(count)
	setText(&a.Name, alpha.AppendDecodeGSM(text[:0], septets))
}

// readNumber reads a type and some half bytes.
func (a *Address) readNumber(r *reader, value []byte, length int) {
	var room [addressSize]byte
	number := append(room[:0], value...)
	*a = Address{}
	if last := &number[len(number)-1]; length%2 == 1 {
		a.SpareBits = ^*last & filler
		*last |= filler
	}
	if a.Number.UnmarshalBinary(number) != nil {
		r.fail(defectAddress)
	}
	a.WholeBytes = length != a.Number.Digits().Len()
}

// CutBinary decodes the address that starts b, and returns what follows it. It
// refuses one that would not encode to the same bytes.
func (a *Address) CutBinary(b []byte) (rest []byte, err error) {
	r := reader{b: b}
	a.read(&r, "")
	if r.defect == "" {
		var room [addressSize]byte
		if again, err := a.AppendBinary(room[:0]); err == nil && bytes.Equal(again, b[:len(b)-len(r.b)]) {
			return r.b, nil
		}
	}
	*a = Address{}
	if r.defect == defectShort {
		return nil, fault.Short("the address ends early").At(len(b))
	}
	return nil, fault.Invalid("the length of the address does not suit its contents").At(0)
}

// AppendBinary appends the length in half bytes, the type and the address.
func (a Address) AppendBinary(b []byte) ([]byte, error) {
	digits := a.Number.Digits().Len()
	switch {
	case a.Name != "":
		return a.appendName(b)
	case a.Number.IsZero():
		return b, fault.Invalid("there is neither a number nor a name")
	case a.Plan != 0:
		return b, codec.In(codec.Only("name is"), "plan")
	case digits > addressDigits:
		return b, codec.In(codec.Overflow(digits, addressDigits, "digit"), "number")
	}
	odd := digits%2 == 1
	out, err := a.Number.AppendBinary(append(b, byte(digits)+codec.Bit(odd && a.WholeBytes)))
	if err != nil {
		return b, codec.In(err, "number")
	}
	if odd && !a.WholeBytes {
		out[len(out)-1] ^= a.SpareBits & filler
	}
	return out, nil
}

func (a *Address) appendName(b []byte) ([]byte, error) {
	var room [2 * addressSeptets]byte
	septets, err := alpha.AppendEncodeGSM(room[:0], a.Name)
	switch {
	case !a.Number.IsZero():
		return b, codec.In(codec.Only("name is not"), "number")
	case a.Plan > planMask:
		return b, codec.In(codec.Range(int64(a.Plan), planMask), "plan")
	case err != nil:
		return b, codec.In(err, "name")
	case len(septets) > addressSeptets:
		return b, codec.In(codec.Overflow(len(septets), addressSeptets, "septet"), "name")
	}
	length := nameLength(len(septets))
	// Seven spare bits, if counted, would be read as one more character.
	if a.WholeBytes && length%2 == 1 && 4*(length+1)/7 == len(septets) {
		length++
	}
	out, err := alpha.AppendPack(append(b, byte(length), alphanumeric|byte(a.Plan)), septets, 0)
	if err != nil {
		return b, codec.In(err, "name")
	}
	out[len(out)-1] |= a.SpareBits & spareMask(len(septets))
	return out, nil
}

func (a *Address) check(c *schema.Checker, field string) {
	smsnumber.Check(c, field+".number", a.Number)
	c.Reserved(field+".plan", uint64(a.Plan), 0)
	c.Filler(field+".spare_bits", uint64(a.SpareBits), 0)
}

// Validate reports an address that cannot be encoded, and a type of address whose b8
// is not set.
func (a Address) Validate() error {
	if _, err := a.AppendBinary(nil); err != nil {
		return err
	}
	return smsnumber.ValidateType(a.Number)
}
