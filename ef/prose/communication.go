package prose

import (
	"net/netip"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// PLMN is a record of EF PROSE_PLMN, a network in which the UE may use direct
// communication (TS 31.102 4.4.8.9).
//
//simef:file path=USIM/5F90/4F08 name=PROSE_PLMN structure=linear_fixed sfi=08 size=2.. clause="TS 31.102 4.4.8.9"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:3
//simef:wrap tag=A0
type PLMN struct {
	PLMN plmn.ID `ef:"tag=80"`
	// Modes is nil if absent, which allows one-to-many communication only.
	Modes   *Modes          `ef:"tag=81,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Modes says which kinds of direct communication are authorised.
type Modes struct {
	OneToMany bool  `ef:"b1"`
	OneToOne  bool  `ef:"b2"`
	RFU       uint8 `ef:"rfu"`
}

// Policy is a record of EF PROSE_POLICY, the parameters for direct communication
// in one group (TS 31.102 4.4.8.8).
//
//simef:file path=USIM/5F90/4F07 name=PROSE_POLICY structure=linear_fixed sfi=07 size=2.. clause="TS 31.102 4.4.8.8"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:6
//simef:wrap tag=A0
type Policy struct {
	GroupID [3]byte      `ef:"tag=80"`              // at layer 2
	UEID    [3]byte      `ef:"tag=81" json:"ue_id"` // the source address at layer 2
	Address GroupAddress `ef:"tag=82"`
	// AddressType must be the version of Address.
	AddressType IPVersion `ef:"tag=83,reserved=3"`
	// Source is the UE's own address. It is ignored unless AddressType is IPv4.
	Source   *netip.Addr   `ef:"tag=84,optional,size=4"`
	Security GroupSecurity `ef:"tag=85"`
	// ApplicationGroupID is the application layer group ID of TS 23.303.
	ApplicationGroupID schema.Bytes    `ef:"tag=86,optional,unparsed"`
	Unknown            []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *Policy) check(c *schema.Checker) {
	ip := v.Address.Addr
	if v.AddressType == IPv4 && ip.Is6() || v.AddressType == IPv6 && ip.Is4() {
		c.Errorf("address_type", "%s is not the version of %s", v.AddressType, ip)
	}
	if ip.IsValid() && !ip.IsMulticast() {
		c.Errorf("address", "%s is not a multicast address", ip)
	}
	if v.Source != nil && v.AddressType != IPv4 {
		c.Warnf("source", "ignored unless the address type is ipv4")
	}
}

// IPVersion is a version of IP, or both.
//
//simef:enum
type IPVersion uint8

// The versions. Only [RemoteService] may have both.
const (
	IPv4   IPVersion = 1 // "ipv4"
	IPv6   IPVersion = 2 // "ipv6"
	IPv4v6 IPVersion = 3 // "ipv4v6"
)

// GroupAddress is the multicast address of a group, in 4 bytes or 16.
type GroupAddress struct {
	Addr netip.Addr
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (a *GroupAddress) UnmarshalBinary(b []byte) error {
	ip, ok := netip.AddrFromSlice(b)
	if !ok {
		return fault.Invalid("%s; an IP address has 4 or 16", fault.Count(len(b), "byte"))
	}
	a.Addr = ip
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (a GroupAddress) AppendBinary(b []byte) ([]byte, error) {
	if !a.Addr.IsValid() || a.Addr.Zone() != "" {
		return b, fault.Invalid("want an IP address without a zone")
	}
	return a.Addr.AppendBinary(b)
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (a GroupAddress) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// String returns the address in its usual form.
func (a GroupAddress) String() string { return a.Addr.String() }

// MarshalText implements [encoding.TextMarshaler].
func (a GroupAddress) MarshalText() ([]byte, error) { return a.Addr.MarshalText() }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (a *GroupAddress) UnmarshalText(text []byte) error {
	var ip netip.Addr
	if ip.UnmarshalText(text) != nil {
		return fault.Invalid("%q is not an IP address", text)
	}
	a.Addr = ip
	return nil
}

// GroupSecurity is the ProSe group key (PGK) of a group.
type GroupSecurity struct {
	PGK   schema.Secret `ef:"size=32"`
	PGKID uint8         `json:"pgk_id"`
	// Algorithm is the algorithm info byte of TS 33.303.
	Algorithm [1]byte      `ef:"unparsed"`
	Trailing  schema.Bytes `ef:"extra"`
}

// GC is EF PROSE_GC, the counters of the group keys in use (TS 31.102 4.4.8.10).
//
//simef:file path=USIM/5F90/4F09 name=PROSE_GC structure=transparent sfi=09 size=9.. clause="TS 31.102 4.4.8.10"
//simef:file access=PIN,PIN,ADM,ADM service=101&USIM/5F90/4F10:7 default=(FF)
type GC struct {
	Entries []GroupCounter  `ef:"tag=80,repeated"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// GroupCounter is the state of one group's key.
type GroupCounter struct {
	GroupID  [3]byte // at layer 2
	PTKID    uint16  `json:"ptk_id"` // identifies the ProSe traffic key
	Counter  uint16
	Trailing schema.Bytes `ef:"extra"`
}
