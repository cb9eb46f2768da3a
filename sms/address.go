package sms

import (
	"bytes"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Address is the sender or recipient of a message (TS 23.040 9.1.2.5): a number of
// up to 20 digits, or a name of up to 11 septets. Values compare with ==.
type Address struct {
	Number bcd.Number `json:",omitzero"`
	// Name is an alphanumeric address, in the GSM alphabet.
	Name string `json:",omitempty"`
	// Plan is the numbering plan that goes with a Name, and should be unknown.
	Plan bcd.Plan `json:",omitempty"`
	// WholeBytes says that the length of a Name counts the unused half of its last
	// byte, as some networks have it.
	WholeBytes bool `json:",omitempty"`
}

const (
	addressDigits  = 20
	addressSeptets = 11
	addressSize    = 2 + addressDigits/2
	alphanumeric   = 0x80 | byte(bcd.TypeAlphanumeric)<<4
	planMask       = 0x0F
)

// IsZero reports whether a is no address.
func (a Address) IsZero() bool { return a == Address{} }

// String returns the name, or else the number.
func (a Address) String() string {
	if a.Name != "" {
		return a.Name
	}
	return a.Number.String()
}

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
		*a = Address{}
		if a.Number.UnmarshalBinary(value) != nil {
			r.fail(defectAddress)
		}
		return
	}
	var unpacked [addressSeptets]byte
	var text [3 * addressSeptets]byte
	septets, err := alpha.AppendUnpack(unpacked[:0], value[1:], 0, count)
	if err != nil {
		r.fail(defectAddress)
	}
	a.Number, a.Plan, a.WholeBytes = bcd.Number{}, bcd.Plan(value[0]&planMask), length != nameLength(count)
	setText(&a.Name, alpha.AppendDecodeGSM(text[:0], septets))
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
	case a.Plan != 0 || a.WholeBytes:
		return b, fault.Invalid("plan and whole_bytes are only for a name")
	case digits > addressDigits:
		return b, codec.In(codec.Overflow(digits, addressDigits, "digit"), "number")
	}
	return a.Number.AppendBinary(append(b, byte(digits)))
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
	return alpha.AppendPack(append(b, byte(length), alphanumeric|byte(a.Plan)), septets, 0)
}

// Validate reports an address that cannot be encoded, and what
// [bcd.Number.Validate] reports.
func (a Address) Validate() error {
	if _, err := a.AppendBinary(nil); err != nil {
		return err
	}
	return a.Number.Validate()
}
