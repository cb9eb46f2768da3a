package csim

import (
	"net/netip"

	"github.com/simef/simef/schema"
)

// LCSVER is EF LCSVER, the protocol versions for location services that the card
// supports (C.S0065-B 5.2.82).
//
//simef:file path=CSIM/6F77 structure=transparent size=4../4 clause="C.S0065-B 5.2.82"
//simef:file access=PIN,ADM,ADM,ADM service=17
type LCSVER struct {
	Entries []LCSVersions `ef:"slots"`
	schema.Frame
}

// LCSVersions is an element of [LCSVER]. An empty field is nil.
type LCSVersions struct {
	SSAFE    *uint8  `ef:"none" json:"s_safe"`
	SessionA *uint16 `ef:"none" show:"hex"` // a TLS version, such as 0301 hex
	SessionB *uint8  `ef:"none"`
}

// LCSCP is EF LCSCP, the addresses of the home position server (C.S0065-B 5.2.83).
//
//simef:file path=CSIM/6F78 structure=transparent size=1.. clause="C.S0065-B 5.2.83"
//simef:file access=PIN,ADM,ADM,ADM service=17
type LCSCP struct {
	IPv4    *IPv4Endpoint   `ef:"tag=80,len=1,optional" json:"ipv4"`
	IPv6    *IPv6Endpoint   `ef:"tag=81,len=1,optional" json:"ipv6"`
	URI     *string         `ef:"tag=82,len=1,optional,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// IPv4Endpoint is an IPv4 address and a port.
type IPv4Endpoint struct {
	Address netip.Addr `ef:"size=4"`
	Port    uint16
}

// IPv6Endpoint is an IPv6 address and a port.
type IPv6Endpoint struct {
	Address netip.Addr `ef:"size=16"`
	Port    uint16
}
