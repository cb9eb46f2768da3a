package csim

import (
	"time"

	"github.com/simef/simef/schema"
)

// MIPFlags is EF MIPFlags, the options of Mobile IP (C.S0065-B 5.2.96).
//
//simef:file path=CSIM/6F84 structure=transparent size=1 clause="C.S0065-B 5.2.96"
//simef:file access=PIN,ADM,ADM,ADM service=15&35
type MIPFlags struct {
	Auth2002bis           bool  `ef:"b1" json:"auth_2002bis"` // MN-HA authentication follows RFC 2002bis
	OptimiseHandoff       bool  `ef:"b2"`                     // before protocol revision 6
	ResyncPPP             bool  `ef:"b3"`                     // on hand-down from 1xEV-DO revision 0 to 1x
	ReregisterOnlyForData bool  `ef:"b4"`                     // only if data has passed since the last registration
	RFU                   uint8 `ef:"rfu"`
	schema.Frame
}

// UPPExt3GPD is EF 3GPDUPPExt, further parameters of the profiles in EF SIPUPP
// and EF MIPUPP (C.S0065-B 5.2.97).
//
//simef:file path=CSIM/6F85 name=3GPDUPPExt alias=SIPUPPExt structure=transparent size=1.. clause="C.S0065-B 5.2.97"
//simef:file access=PIN,ADM,ADM,ADM service=14&35|15&35 fill=any
//simef:bits
type UPPExt3GPD struct {
	Entries []ProfileExtension `ef:"count=4"`
	schema.Frame
}

// ProfileExtension is an element of [UPPExt3GPD].
//
//simef:bits
type ProfileExtension struct {
	Index        uint8        `ef:"bits=4"`              // that of the profile which it extends
	Applications Applications `ef:"bits=32,unconfirmed"` // the end from which the bits count is unconfirmed
	Priority     uint8        `ef:"bits=8"`              // 0 is the highest
	Rate         DataRate     `ef:"bits=4"`
	Bearer       DataBearer   `ef:"bits=4"`
}

// DataRate is the speed of a data session.
//
//simef:enum
type DataRate uint8

// The speeds.
const (
	DataRateLow    DataRate = iota // low speed service options only
	DataRateMedium                 // F-SCH with service option 33
	DataRateHigh                   // F-SCH and R-SCH with service option 33
)

// DataBearer is the radio that a data session may use.
//
//simef:enum
type DataBearer uint8

// The bearers.
const (
	DataBearerHybrid DataBearer = iota
	DataBearer1xOnly            // "1x_only"
	DataBearerEVDOOnly
)

// IPv6CAP is EF IPV6CAP, the settings of IPv6 (C.S0065-B 5.2.99). A solicitation
// asks for a router advertisement, and a resolicitation renews one.
//
//simef:file name=IPV6CAP path=CSIM/6F87 structure=transparent size=21 clause="C.S0065-B 5.2.99"
//simef:file access=PIN,ADM,ADM,ADM service=35&41
type IPv6CAP struct {
	SolicitationDelay      time.Duration `ef:"unit=100ms,size=2"`
	SolicitationInterval   time.Duration `ef:"unit=100ms,size=2"`
	ResolicitationInterval time.Duration `ef:"unit=100ms,size=2"`
	MaxSolicitations       uint16
	MaxResolicitations     uint16
	ResolicitationLead     time.Duration `ef:"unit=100ms,size=2"` // before the advertisement expires
	InterfaceID            [8]byte       // the low half of the address
	UseIPv6                bool          `ef:"b1" json:"use_ipv6"`
	FailOverToIPv4         bool          `ef:"b2" json:"fail_over_to_ipv4"`
	ProxyDNS               bool          `ef:"b3"` // with no DNS server known, requests go to the PDSN
	RFU                    uint8         `ef:"rfu"`
	schema.Frame
}

// TCPConfig is EF TCPConfig, the settings of TCP (C.S0065-B 5.2.100).
//
//simef:file path=CSIM/6F88 structure=transparent size=2 clause="C.S0065-B 5.2.100"
//simef:file access=PIN,ADM,ADM,ADM service=14&35|15&35
type TCPConfig struct {
	GracefulClose bool          `ef:"b1"` // of dormant connections
	RFU           uint8         `ef:"rfu"`
	KeepAlive     time.Duration `ef:"unit=1m"` // the idle time; zero disables keep-alive
	schema.Frame
}

// DGC is EF DGC, general settings of packet data (C.S0065-B 5.2.101).
//
//simef:file path=CSIM/6F89 structure=transparent size=3 clause="C.S0065-B 5.2.101"
//simef:file access=PIN,ADM,ADM,ADM service=14&35|15&35
type DGC struct {
	DormantAfter    time.Duration `ef:"unit=1s"` // 20 seconds at least
	PacketZone      PacketZoneType
	HysteresisAfter time.Duration `ef:"unit=1s"`
	schema.Frame
}

func (v *DGC) check(c *schema.Checker) {
	if v.DormantAfter < 20*time.Second {
		c.Errorf("dormant_after", "%s, want 20s or more", v.DormantAfter)
	}
}

// PacketZoneType says what makes up an extended packet zone identifier.
//
//simef:enum prefix=PacketZone
type PacketZoneType uint8

// The types.
const (
	PacketZoneID PacketZoneType = iota
	PacketZoneWithSID
	PacketZoneWithSIDAndNID
)
