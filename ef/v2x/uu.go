package v2x

import (
	"net/netip"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/ef/sidelink"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// PLMNInfos gives the application servers in each network (figure 5.4.1.2).
//
//simef:codec clause="TS 24.588 5.4.1"
type PLMNInfos struct {
	Infos []PLMNInfo `ef:"item.len=2"`
}

// PLMNInfo gives the application servers in some networks (figure 5.4.1.3).
type PLMNInfo struct {
	PLMNs           []plmn.ID            `ef:"len=2" json:"plmns"`
	HasUnidentified bool                 `ef:"b8"`
	HasIdentified   bool                 `ef:"b7"`
	RFU             uint8                `ef:"rfu"`
	Unidentified    *UnidentifiedServers `ef:"if=HasUnidentified,len=2"`
	Identified      *IdentifiedServers   `ef:"if=HasIdentified,len=2"`
	Trailing        schema.Bytes         `ef:"extra"`
}

// UnidentifiedServers is for services that have no V2X service identifier (figure 5.4.1.6).
type UnidentifiedServers struct {
	HasServers bool         `ef:"b1"`
	RFU        uint8        `ef:"rfu"`
	Servers    []Server     `ef:"if=HasServers,len=2,item.len=2"`
	Trailing   schema.Bytes `ef:"extra"`
}

func (v *UnidentifiedServers) check(c *schema.Checker) {
	for i, s := range v.Servers {
		if s.HasUplinkPort || s.HasTCPPort || s.HasDownlinkPort {
			c.Warnf(fault.Index("servers", i), "a server for services without an identifier has no ports")
		}
	}
}

// IdentifiedServers is for services that have a V2X service identifier (figure 5.4.1.9).
type IdentifiedServers struct {
	HasRules    bool             `ef:"b8"`
	HasDefaults bool             `ef:"b7"`
	RFU         uint8            `ef:"rfu"`
	Rules       []ServerRule     `ef:"if=HasRules,len=2,item.len=2"`
	Defaults    []DefaultServers `ef:"if=HasDefaults,len=2,item.len=2"`
	Trailing    schema.Bytes     `ef:"extra"`
}

// ServerRule gives the servers for some services (figure 5.4.1.11).
type ServerRule struct {
	Services   []uint32     `ef:"len=2"`
	HasServers bool         `ef:"b8"`
	RFU        uint8        `ef:"rfu"`
	Servers    []Server     `ef:"if=HasServers,len=2,item.len=2"`
	Trailing   schema.Bytes `ef:"extra"`
}

// DefaultServers gives the servers for one type of data (figure 5.4.1.14).
type DefaultServers struct {
	IP       bool         `ef:"b8"`
	RFU      uint8        `ef:"rfu"`
	Family   Family       `ef:"if=!IP"`
	Servers  []Server     `ef:"len=2,item.len=2"`
	Trailing schema.Bytes `ef:"extra"`
}

// Family is a family of V2X messages that do not use IP.
//
//simef:enum
type Family uint8

// The families (table 5.4.1.14).
const (
	FamilyIEEE1609 Family = 1 // "ieee_1609"
	FamilyISO      Family = 2
	FamilyETSIITS  Family = 3 // "etsi_its"
)

// Server locates a V2X application server (figure 5.4.1.8).
type Server struct {
	HasIPv4         bool       `ef:"b8" json:"has_ipv4"`
	HasIPv6         bool       `ef:"b7" json:"has_ipv6"`
	HasFQDN         bool       `ef:"b6"`
	HasUplinkPort   bool       `ef:"b5"`
	HasTCPPort      bool       `ef:"b4"`
	HasDownlinkPort bool       `ef:"b3"`
	HasArea         bool       `ef:"b2"`
	RFU             uint8      `ef:"rfu"`
	IPv4            netip.Addr `ef:"if=HasIPv4,size=4" json:"ipv4"`
	IPv6            netip.Addr `ef:"if=HasIPv6,size=16" json:"ipv6"`
	// FQDN is read as plain text. That is unconfirmed: the table names no coding, and
	// other documents put a length before each label.
	FQDN         string           `ef:"if=HasFQDN,len=1,unconfirmed"`
	UplinkPort   uint16           `ef:"if=HasUplinkPort"`   // UDP
	TCPPort      uint16           `ef:"if=HasTCPPort"`      // for both directions
	DownlinkPort uint16           `ef:"if=HasDownlinkPort"` // UDP
	Area         sidelink.Polygon `ef:"if=HasArea,len=2"`
	Trailing     schema.Bytes     `ef:"extra"`
}

func (v *Server) check(c *schema.Checker) {
	if !v.HasIPv4 && !v.HasIPv6 && !v.HasFQDN {
		c.Errorf("", "there is no address and no domain name")
	}
}

// SessionRules gives the PDU session parameters of services (figure 5.4.1.17).
//
//simef:codec clause="TS 24.588 5.4.1"
type SessionRules struct {
	Rules []SessionRule `ef:"item.len=2"`
}

// SessionRule gives the routes for some services (figure 5.4.1.18).
type SessionRule struct {
	Services []uint32     `ef:"len=2"`
	Routes   []Route      `ef:"len=2,item.len=2"`
	Trailing schema.Bytes `ef:"extra"`
}

// Route is a route selection descriptor (figure 5.4.1.20). It is like that of a URSP
// rule, but has other component types.
type Route struct {
	Precedence uint8            // the lowest is tried first
	Components []RouteComponent `ef:"len=2,range=1.."`
	Trailing   schema.Bytes     `ef:"extra"`
}

func (v *Route) check(c *schema.Checker) {
	var seen [256]bool
	usesIP := false
	for i, component := range v.Components {
		kind := component.Type
		if seen[kind] && (kind == RouteSSCMode || kind == RouteSessionType || kind == RouteTransport) {
			c.Errorf(fault.Index("components", i), "the route has %s already", kind)
		}
		seen[kind] = true
		usesIP = usesIP || component.SessionType >= fivegs.SessionIPv4 && component.SessionType <= fivegs.SessionIPv4v6
	}
	if seen[RouteTransport] && !usesIP {
		c.Errorf("components", "transport needs a session_type of ipv4, ipv6 or ipv4v6")
	}
}

// RouteComponent is one property of a route. Type says which other field has a value.
type RouteComponent struct {
	Type        RouteType
	SSCMode     uint8              `ef:"if=Type:RouteSSCMode,b3-b1,range=1..3"` // session and service continuity
	RFU         uint8              `ef:"rfu"`
	SNSSAI      *nas.SNSSAI        `ef:"if=Type:RouteSNSSAI,len=1"`
	DNN         nas.APN            `ef:"if=Type:RouteDNN,len=1"`
	SessionType fivegs.SessionType `ef:"if=Type:RouteSessionType,b3-b1"`
	RFU2        uint8              `ef:"rfu"`
	Transport   Transport          `ef:"if=Type:RouteTransport"`
	// Trailing is the rest of the descriptor after a type that has no name.
	Trailing fivegs.Remainder `ef:"if=!Type:0x01|0x02|0x04|0x08|0x10"`
}

// endsList holds for a component of unknown type, which has no length.
func (v *RouteComponent) endsList() bool { return !v.Type.IsValid() }

// RouteType is the kind of a [RouteComponent].
//
//simef:enum prefix=Route
type RouteType uint8

// The component types (table 5.4.1.18).
const (
	RouteSSCMode     RouteType = 0x01
	RouteSNSSAI      RouteType = 0x02
	RouteDNN         RouteType = 0x04
	RouteSessionType RouteType = 0x08
	RouteTransport   RouteType = 0x10
)

// Transport is a transport layer protocol.
//
//simef:enum
type Transport uint8

// The protocols (table 5.4.1.18).
const (
	TransportUDP Transport = 1
	TransportTCP Transport = 2
)
