package prose5g

import (
	"net/netip"
	"slices"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// ServerRules gives the application servers (figure 5.5.2.19).
//
//simef:codec clause="TS 24.555 5.5.2"
type ServerRules struct {
	Rules []ServerRule `ef:"item.len=2"`
}

// ServerRule gives the server for some applications (figure 5.5.2.20).
type ServerRule struct {
	Apps     []App        `ef:"len=2"`
	Type     ServerType   `ef:"b3-b1"`
	RFU      uint8        `ef:"rfu"`
	IPv4     netip.Addr   `ef:"if=Type:ServerIPv4,size=4" json:"ipv4"`
	IPv6     netip.Addr   `ef:"if=Type:ServerIPv6,size=16" json:"ipv6"`
	FQDN     nas.APN      `ef:"if=Type:ServerFQDN,len=1"`
	Trailing schema.Bytes `ef:"extra"`
}

// ServerType says how a [ServerRule] gives its server.
//
//simef:enum prefix=Server
type ServerType uint8

// The address types (table 5.5.2.20).
const (
	ServerIPv4 ServerType = 1 // "ipv4"
	ServerIPv6 ServerType = 2 // "ipv6"
	ServerFQDN ServerType = 3
)

// PKMF locates the ProSe key management function (figure 5.5.2.21).
//
//simef:codec clause="TS 24.555 5.5.2"
type PKMF struct {
	HasFQDN bool         `ef:"b3"`
	HasIPv6 bool         `ef:"b2" json:"has_ipv6"`
	HasIPv4 bool         `ef:"b1" json:"has_ipv4"`
	RFU     uint8        `ef:"rfu"`
	IPv4    []netip.Addr `ef:"if=HasIPv4,count=1,item.size=4" json:"ipv4"`
	IPv6    []netip.Addr `ef:"if=HasIPv6,count=1,item.size=16" json:"ipv6"`
	FQDN    nas.APN      `ef:"if=HasFQDN,len=1"`
}

func (v *PKMF) check(c *schema.Checker) {
	if len(v.IPv4) == 0 && len(v.IPv6) == 0 && v.FQDN == "" {
		c.Errorf("", "there is no address and no domain name")
	}
}

// N3IWFSelection tells a layer-3 remote UE how to find an N3IWF, its gateway to the
// core network (figure 5.6.2.17).
//
//simef:codec clause="TS 24.555 5.6.2"
type N3IWFSelection struct {
	Gateways []N3IWF         `ef:"len=2"`
	Networks []NodeSelection `ef:"len=2,item.len=1"`
}

func (v *N3IWFSelection) check(c *schema.Checker) {
	if !slices.ContainsFunc(v.Networks, NodeSelection.isAny) {
		c.Errorf("networks", "there is no entry for any PLMN, 000-000")
	}
	for i, n := range v.Networks {
		if n.PreferEPDG {
			c.Warnf(fault.Index("networks", i)+".prefer_epdg", "this is always false in a remote UE's policy")
		}
	}
}

// N3IWF identifies a gateway of the home network (TS 24.526 5.3.3.3).
type N3IWF struct {
	Type N3IWFType
	IPv4 netip.Addr `ef:"if=Type:N3IWFIPv4|N3IWFIPv4v6,size=4" json:"ipv4"`
	IPv6 netip.Addr `ef:"if=Type:N3IWFIPv6|N3IWFIPv4v6,size=16" json:"ipv6"`
	FQDN nas.APN    `ef:"if=Type:N3IWFFQDN,len=1"`
}

// N3IWFType says how an [N3IWF] is given.
//
//simef:enum prefix=N3IWF
type N3IWFType uint8

// The identifier types (TS 24.526 table 5.3.3.3.1).
const (
	N3IWFIPv4   N3IWFType = 1 // "ipv4"
	N3IWFIPv6   N3IWFType = 2 // "ipv6"
	N3IWFIPv4v6 N3IWFType = 3 // "ipv4v6"
	N3IWFFQDN   N3IWFType = 4 // "fqdn"
)

// NodeSelection says how to find a gateway in one network (TS 24.526 5.3.3.2).
type NodeSelection struct {
	PLMN       plmn.ID      // 000-000 for any
	Format     FQDNFormat   `ef:"b8-b7"`
	PreferEPDG bool         `ef:"b6" json:"prefer_epdg"`
	Priority   uint8        `ef:"b5-b1"` // the lowest is tried first
	Trailing   schema.Bytes `ef:"extra"`
}

func (v NodeSelection) isAny() bool { return v.PLMN.Bytes() == [3]byte{} }

// FQDNFormat is what a UE builds a gateway's domain name from.
//
//simef:enum prefix=Format
type FQDNFormat uint8

// The formats (TS 24.526 table 5.3.3.2.1).
const (
	FormatOperator     FQDNFormat = 0
	FormatTrackingArea FQDNFormat = 1
)
