package ef

import (
	"net/netip"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// NCPIP is EF NCP-IP, the connection that carries the card's own IP packets to
// one range of addresses (TS 31.102 4.2.90). The first record has the highest
// priority.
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

func (v *NCPIP) check(c *codec.Checker) {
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
	// Other is the whole coding of a range that has a reserved type or is malformed.
	Other schema.Bytes `json:",omitempty"`
}

// The types of address range.
const (
	rangeIPv4 = 0x21
	rangeIPv6 = 0x57
)

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (r *AddressRange) UnmarshalBinary(b []byte) error {
	r.Prefix, r.Other = netip.Prefix{}, r.Other[:0]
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
		r.Other = append(r.Other, b...)
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (r AddressRange) AppendBinary(b []byte) ([]byte, error) {
	switch {
	case r.Prefix.IsValid() == (len(r.Other) > 0):
		return b, fault.Invalid("want either a prefix or other bytes")
	case len(r.Other) == 1:
		return b, fault.Invalid("a range has a type and a length at least").In("other")
	case len(r.Other) > 1:
		return append(b, r.Other...), nil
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

func (r *AddressRange) check(c *codec.Checker) {
	switch {
	case len(r.Other) == 0:
		if r.Prefix != r.Prefix.Masked() {
			c.Errorf("prefix", "the bits after the prefix are not zero")
		}
	case r.Other[0] == rangeIPv4 || r.Other[0] == rangeIPv6:
		c.Errorf("other", "the prefix length does not suit the type or the bytes that follow")
	default:
		c.Warnf("other", "address type %02X is reserved", r.Other[0])
	}
}

// ToolkitBearerType is the kind of a [ToolkitBearer].
//
//simef:enum prefix=ToolkitBearer open
type ToolkitBearerType uint8

// The kinds of bearer on which oFono and pySim agree (TS 31.111 8.52).
const (
	ToolkitBearerCSD            ToolkitBearerType = 0x01
	ToolkitBearerPacket         ToolkitBearerType = 0x02
	ToolkitBearerDefault        ToolkitBearerType = 0x03
	ToolkitBearerLocalLink      ToolkitBearerType = 0x04
	ToolkitBearerBluetooth      ToolkitBearerType = 0x05
	ToolkitBearerIrDA           ToolkitBearerType = 0x06 // "irda"
	ToolkitBearerRS232          ToolkitBearerType = 0x07
	ToolkitBearerCDMA2000       ToolkitBearerType = 0x08
	ToolkitBearerPacketExtended ToolkitBearerType = 0x09
	ToolkitBearerWLAN           ToolkitBearerType = 0x0A
	ToolkitBearerEUTRAN         ToolkitBearerType = 0x0B
)

// PacketParameters is the quality of service classes and the protocol of a packet
// bearer (TS 31.111 8.52.2, as oFono and pySim both give it).
type PacketParameters struct {
	Precedence     uint8
	Delay          uint8
	Reliability    uint8
	PeakThroughput uint8
	MeanThroughput uint8
	PDPType        uint8        // 2 is IP
	Trailing       schema.Bytes `ef:"extra"`
}

// ToolkitBearer is the value of a bearer description (TS 31.111 8.52).
type ToolkitBearer struct {
	Type   ToolkitBearerType
	Packet *PacketParameters `ef:"if=Type:ToolkitBearerPacket"`
	// Parameters is those of any other type, which TS 31.111 defines.
	Parameters schema.Bytes `ef:"if=!Type:ToolkitBearerPacket,unparsed"`
}
