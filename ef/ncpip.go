package ef

import (
	"net/netip"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// NCPIP is a record of EF NCP-IP, the APN and login for the card's own IP packets to one
// range of addresses (TS 31.102 4.2.90). The first record has the highest priority.
//
// The clause says that a data coding scheme gives the character set of Login and
// Password, but not where the scheme is. That it comes first, as in a toolkit text
// string, is unconfirmed: pySim reads all the bytes as text.
//
//simef:file path=USIM/6FE2 name=NCP-IP structure=linear_fixed size=1.. clause="TS 31.102 4.2.90"
//simef:file access=PIN,ADM,ADM,ADM service=80
type NCPIP struct {
	Destination *AddressRange    `ef:"tag=83,optional,required"`
	APN         *nas.APN         `ef:"tag=80,optional,required"` // empty for the terminal's default
	Login       *ToolkitText     `ef:"tag=81,optional,unconfirmed"`
	Password    *ToolkitPassword `ef:"tag=82,optional,unconfirmed"`
	Bearer      *ToolkitBearer   `ef:"tag=84,optional"`
	Unknown     []schema.Object  `ef:"unknown"`
	schema.Frame
}

func (v *NCPIP) check(c *schema.Checker) {
	if v.Password != nil && v.Login == nil {
		c.Errorf("password", "a password needs a login")
	}
	if v.Login != nil && v.APN != nil && *v.APN == "" {
		c.Warnf("login", "a login goes with a named access point only")
	}
}

// AddressRange is a range of IP addresses: a type, a length in bits and the bytes
// that hold those bits (TS 31.102 4.2.90). One of its fields has a value.
type AddressRange struct {
	Prefix netip.Prefix `json:",omitzero"`
	// Raw is the whole coding of a range that has a reserved type or is malformed.
	Raw schema.Bytes `json:",omitempty"`
}

// The types of address range.
const (
	rangeIPv4 = 0x21
	rangeIPv6 = 0x57
)

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (r *AddressRange) UnmarshalBinary(b []byte) error {
	r.Prefix, r.Raw = netip.Prefix{}, r.Raw[:0]
	if len(b) < 2 {
		return codec.Need(b, 2)
	}
	var address [16]byte
	copy(address[:], b[2:])
	bits := int(b[1])
	whole := len(b)-2 == (bits+7)/8
	switch {
	case whole && b[0] == rangeIPv4 && bits <= 32:
		r.Prefix = netip.PrefixFrom(netip.AddrFrom4([4]byte(address[:4])), bits)
	case whole && b[0] == rangeIPv6 && bits <= 128:
		r.Prefix = netip.PrefixFrom(netip.AddrFrom16(address), bits)
	default:
		r.Raw = append(r.Raw, b...)
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (r AddressRange) AppendBinary(b []byte) ([]byte, error) {
	switch {
	case r.Prefix.IsValid() == (len(r.Raw) > 0):
		return b, fault.Invalid("want either a prefix or raw bytes")
	case len(r.Raw) == 1:
		return b, fault.Invalid("a range has a type and a length at least").In("raw")
	case len(r.Raw) > 1:
		return append(b, r.Raw...), nil
	}
	all := r.Prefix.Addr().As16()
	kind, address := byte(rangeIPv6), all[:]
	if r.Prefix.Addr().Is4() {
		kind, address = rangeIPv4, all[12:]
	}
	n := (r.Prefix.Bits() + 7) / 8
	if !codec.All(address[n:], 0) {
		return b, fault.Invalid("%s has bits set after the prefix", r.Prefix).In("prefix")
	}
	return append(append(b, kind, byte(r.Prefix.Bits())), address[:n]...), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (r AddressRange) MarshalBinary() ([]byte, error) { return r.AppendBinary(nil) }

func (r *AddressRange) check(c *schema.Checker) {
	switch {
	case len(r.Raw) == 0:
		if r.Prefix != r.Prefix.Masked() {
			c.Errorf("prefix", "the bits after the prefix are not zero")
		}
	case r.Raw[0] == rangeIPv4 || r.Raw[0] == rangeIPv6:
		c.Errorf("raw", "the prefix length does not suit the type or the bytes that follow")
	default:
		c.Warnf("raw", "address type %02X is reserved", r.Raw[0])
	}
}
