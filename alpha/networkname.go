package alpha

import (
	"bytes"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// NetworkName is the value of a network name element (TS 24.008 10.5.3.5a,
// octets 3 to n), as EF PNN holds it: a header byte, then packed GSM septets or
// UCS2. NetworkName{Value: "Aurora"} is complete. Names compare with ==.
//
// Like a [Text], a name decoded from irregular bytes keeps them, and encodes
// to them for as long as they decode to Value.
type NetworkName struct {
	// Value is the name. It is empty when the coding scheme is a reserved one.
	Value string
	// AddCountryInitials asks the terminal to add the initials of the country.
	AddCountryInitials bool
	// UCS2 asks for UCS2 even though the GSM alphabet holds Value.
	UCS2 bool

	raw string
}

// The header byte.
const (
	nameExtension = 0x80 // b8, always set
	nameScheme    = 0x70 // b7..b5
	nameInitials  = 0x08 // b4
	nameSpareBits = 0x07 // b3..b1: unused bits of the last byte; 0 also means not stated

	schemeGSM  = 0x00
	schemeUCS2 = 0x10
)

// String returns Value.
func (n NetworkName) String() string { return n.Value }

// UnmarshalBinary decodes the value of the element, without tag and length.
func (n *NetworkName) UnmarshalBinary(b []byte) error {
	if len(b) == 0 {
		return fault.Short("a network name needs at least 1 byte").At(0)
	}
	r := readName(b)
	var out strings.Builder
	r.readInto(&out, len(b))
	*n = NetworkName{Value: out.String(), AddCountryInitials: b[0]&nameInitials != 0}

	p, stop := survey(n.Value)
	encodable := stop == len(n.Value)
	n.UCS2 = r.coding == Form80 && encodable && !p.beyondGSM
	if encodable && isNFC(n.Value) {
		var scratch [scratchLen]byte
		if bytes.Equal(n.append(scratch[:0], n.Value, p), b) {
			return nil
		}
	}
	out.Write(b)
	n.raw = out.String()[len(n.Value):]
	return nil
}

// readName reads the header of src, which is not empty.
func readName[S octets](src S) reader[S] {
	r := reader[S]{src: src}
	switch src[0] & nameScheme {
	case schemeGSM:
		bits := 8*int64(len(src)-1) - int64(src[0]&nameSpareBits)
		r.coding, r.packed, r.end = GSM, true, int(max(bits, 0)/7)
	case schemeUCS2:
		r.coding, r.pos, r.end = Form80, 1, ucs2End(src)
	}
	return r
}

// original returns a reader of the kept bytes, if they still stand for n.
func (n NetworkName) original() (reader[string], bool) {
	if n.raw == "" {
		return reader[string]{}, false
	}
	r := readName(n.raw)
	return r, (!n.UCS2 || r.coding == Form80) && r.reads(n.Value)
}

// plan returns Value as it is to be written, and its profile.
func (n NetworkName) plan() (string, profile, error) {
	s, p, err := prepare(n.Value)
	if err == nil && p.high == maxUCS2 {
		err = errPaddingCharacter()
	}
	return s, p, err
}

func (n NetworkName) withInitials(header byte) byte {
	if n.AddCountryInitials {
		return header | nameInitials
	}
	return header &^ nameInitials
}

// spareBits returns the bits that n septets leave unused in their last byte.
func spareBits(n int) byte { return byte(n % 8) }

// isFilling reports whether the spare bits of a last byte are zero, or seven that hold CR.
func isFilling(last, spare byte) bool {
	bits := last >> (8 - spare)
	return bits == 0 || spare == 7 && bits == '\r'
}

func (n NetworkName) append(b []byte, s string, p profile) []byte {
	if n.UCS2 || p.beyondGSM {
		return appendUCS2(append(b, n.withInitials(nameExtension|schemeUCS2)), s)
	}
	b = append(b, n.withInitials(nameExtension|schemeGSM|spareBits(p.septets)))
	var pack packer
	for _, r := range s {
		septets, count := septetsOf(r)
		for _, septet := range septets[:count] {
			b = pack.add(b, septet)
		}
	}
	return pack.flush(b)
}

// AppendBinary appends the name, in packed septets if the GSM alphabet holds
// it and UCS2 is not set. It does not allocate if b has room and Value is in
// normalisation form C.
func (n NetworkName) AppendBinary(b []byte) ([]byte, error) {
	if _, ok := n.original(); ok {
		return append(append(b, n.withInitials(n.raw[0])), n.raw[1:]...), nil
	}
	s, p, err := n.plan()
	if err != nil {
		return b, err
	}
	return n.append(b, s, p), nil
}

// MarshalBinary returns what [NetworkName.AppendBinary] appends.
func (n NetworkName) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }

// Validate reports a name that cannot be encoded, or the first departure from
// the specification in the bytes that n keeps.
func (n NetworkName) Validate() error {
	r, ok := n.original()
	if !ok {
		_, _, err := n.plan()
		return err
	}
	const clause = " (TS 24.008 10.5.3.5a)"
	header := n.raw[0]
	switch spare := header & nameSpareBits; {
	case header&nameExtension == 0:
		return fault.Invalid("the extension bit b8 is not set" + clause).At(0)
	case header&nameScheme > schemeUCS2:
		return fault.Invalid("coding scheme %d is reserved"+clause, header&nameScheme>>4).At(0)
	case !r.packed: // UCS2 has no count of spare bits, whatever the header says
	case spare != 0 && spare != spareBits(r.end):
		return fault.Invalid("a count of %d spare bits does not match the text"+clause, spare).At(0)
	case !isFilling(n.raw[len(n.raw)-1], spare):
		return fault.Invalid("the spare bits of the last byte are not 0" + clause).At(len(n.raw) - 1)
	}
	return r.check()
}
