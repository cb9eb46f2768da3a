package ef

import (
	"net/netip"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// AddressType says how a ServerAddress is given.
//
//simef:enum prefix=Address
type AddressType uint8

// The address types (TS 31.102 4.2.103).
const (
	AddressFQDN AddressType = 0 // "fqdn"
	AddressIPv4 AddressType = 1 // "ipv4"
	AddressIPv6 AddressType = 2 // "ipv6"
)

// ServerAddress is a type byte, then a domain name or an IP address (TS 31.102
// 4.2.103). Type says which one of the other fields has a value.
//
//simef:codec clause="TS 31.102 4.2.103"
type ServerAddress struct {
	Type AddressType
	FQDN string     `ef:"if=Type:AddressFQDN" json:"fqdn,omitempty"`
	IPv4 netip.Addr `ef:"if=Type:AddressIPv4,size=4" json:"ipv4,omitzero"`
	IPv6 netip.Addr `ef:"if=Type:AddressIPv6,size=16" json:"ipv6,omitzero"`
	// Raw is an address of a reserved type.
	Raw schema.Bytes `ef:"if=!Type:AddressFQDN|AddressIPv4|AddressIPv6" json:",omitempty"`
}

// NewServerAddress returns the address of host, which is an IP address or else
// a domain name.
func NewServerAddress(host string) ServerAddress {
	ip, err := netip.ParseAddr(host)
	switch {
	case err != nil:
		return ServerAddress{Type: AddressFQDN, FQDN: host}
	case ip.Is4():
		return ServerAddress{Type: AddressIPv4, IPv4: ip}
	}
	return ServerAddress{Type: AddressIPv6, IPv6: ip}
}

// Host returns the domain name or the IP address, or "" for a reserved type.
func (v ServerAddress) Host() string {
	switch {
	case v.Type == AddressFQDN:
		return v.FQDN
	case v.Type == AddressIPv4 && v.IPv4.IsValid():
		return v.IPv4.String()
	case v.Type == AddressIPv6 && v.IPv6.IsValid():
		return v.IPv6.String()
	}
	return ""
}

func (v *ServerAddress) check(c *schema.Checker) {
	if v.Type == AddressFQDN && v.FQDN == "" {
		c.Errorf("fqdn", "the domain name is empty")
	}
}

// EPDGID is EF ePDGId, the addresses of the home ePDGs, the gateways for Wi-Fi calling
// (VoWiFi) (TS 31.102 4.2.103).
//
//simef:file path=USIM/6FF3 name=ePDGId structure=transparent size=1.. clause="TS 31.102 4.2.103"
//simef:file access=PIN,ADM,ADM,ADM service=106&107 default=(FF)
type EPDGID struct {
	Addresses []ServerAddress `ef:"tag=80,repeated"`
	Unknown   []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *EPDGID) check(c *schema.Checker) {
	for i, address := range v.Addresses {
		checkOneByteLength(c, fault.Index("addresses", i), 1+len(address.FQDN)+len(address.Raw))
	}
}

// EPDGIDEm is EF ePDGIdEm, the addresses of the ePDGs for emergency calls over Wi-Fi
// (VoWiFi) (TS 31.102 4.2.104a). It has the fields of [EPDGID].
//
//simef:file path=USIM/6FF5 name=ePDGIdEm structure=transparent size=1.. clause="TS 31.102 4.2.104a"
//simef:file access=PIN,ADM,ADM,ADM service=110&111 default=(FF)
type EPDGIDEm EPDGID

// FQDNFormat says from what the terminal builds a gateway's domain name.
//
//simef:enum prefix=FQDN
type FQDNFormat uint8

// The formats (TS 31.102 4.2.104).
const (
	FQDNOperatorIdentifier FQDNFormat = 0
	FQDNLocationBased      FQDNFormat = 1 // the tracking or location area identity
)

// EPDGNetwork is a network that is preferred for gateway selection.
type EPDGNetwork struct {
	PLMN       plmn.ID // may have wild digits; all wild is any network
	Priority   uint16
	FQDNFormat FQDNFormat
}

// EPDGSelection is EF ePDGSelection, the networks in which to look for an ePDG for Wi-Fi
// calling (VoWiFi) (TS 31.102 4.2.104). The clause gives the length as 5n, but its fields
// take six bytes an entry.
//
//simef:file path=USIM/6FF4 name=ePDGSelection structure=transparent size=1.. clause="TS 31.102 4.2.104"
//simef:file access=PIN,ADM,ADM,ADM service=106&107 default=(FF)
type EPDGSelection struct {
	Entries []EPDGNetwork   `ef:"tag=80,optional"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// EPDGSelectionEm is EF ePDGSelectionEm, the networks in which to look for an ePDG for
// emergency calls over Wi-Fi (VoWiFi) (TS 31.102 4.2.105). It has the fields
// of [EPDGSelection].
//
//simef:file path=USIM/6FF6 name=ePDGSelectionEm structure=transparent size=1.. clause="TS 31.102 4.2.105"
//simef:file access=PIN,ADM,ADM,ADM service=110&111 default=(FF)
type EPDGSelectionEm EPDGSelection
