package prose5g

import (
	"net/netip"
	"slices"
	"time"

	"github.com/simef/simef/ef/sidelink"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// CommunicationServed is the networks in which a UE may communicate directly (figure 5.4.2.2).
//
//simef:codec clause="TS 24.555 5.4.2"
type CommunicationServed struct {
	PLMNs    []plmn.ID    `ef:"len=2" json:"plmns"`
	Trailing schema.Bytes `ef:"extra"`
}

// CommunicationNotServed configures communication while NG-RAN does not serve the UE
// (figure 5.4.2.5).
//
//simef:codec clause="TS 24.555 5.4.2"
type CommunicationNotServed struct {
	Authorised bool                 `ef:"b1"`
	RFU        uint8                `ef:"rfu"`
	Radio      []sidelink.RadioArea `ef:"if=Authorised,len=2,item.len=2"`
	DRX        *sidelink.DRX        `ef:"if=Authorised,len=2"`
	Trailing   schema.Bytes         `ef:"extra"`
}

// Privacy says when a UE must change its source layer-2 ID (figure 5.4.2.11).
//
//simef:codec clause="TS 24.555 5.4.2"
type Privacy struct {
	Rules    []PrivacyRule `ef:"len=2,item.len=2"`
	Timer    time.Duration `ef:"unit=1s,size=2"` // how long it keeps one
	Trailing schema.Bytes  `ef:"extra"`
}

// PrivacyRule is applications that need privacy in some areas (figure 5.4.2.13).
type PrivacyRule struct {
	Apps     []App              `ef:"len=2"`
	Areas    []sidelink.Polygon `ef:"len=2,item.len=2"`
	Trailing schema.Bytes       `ef:"extra"`
}

// NR configures direct communication in NR-PC5 (figure 5.4.2.16).
//
//simef:codec clause="TS 24.555 5.4.2"
type NR struct {
	HasFrequencyRules bool                     `ef:"b7"`
	RFU               uint8                    `ef:"rfu"`
	FrequencyRules    []FrequencyRule          `ef:"if=HasFrequencyRules,len=2,item.len=2"`
	BroadcastRules    []DestinationRule        `ef:"len=2,item.len=2"`
	Groups            []Group                  `ef:"len=2,item.len=2"`
	UnicastRules      []DestinationRule        `ef:"len=2,item.len=2"` // for the first signalling
	QoSRules          []QoSRule                `ef:"len=2,item.len=2" json:"qos_rules"`
	AS                sidelink.ASConfiguration `ef:"len=2"`
	SecurityRules     []SecurityRule           `ef:"len=2,item.len=2"`
	ModeRules         []ModeRule               `ef:"len=2,item.len=2"`
	GroupcastRules    []DestinationRule        `ef:"len=2,item.len=2"`
	Trailing          schema.Bytes             `ef:"extra"`
}

func (v *NR) check(c *schema.Checker) {
	if !slices.ContainsFunc(v.GroupcastRules, func(r DestinationRule) bool { return slices.Contains(r.Apps, App{}) }) {
		c.Errorf("groupcast_rules", "no rule has the default identifier")
	}
}

// FrequencyRule gives the frequencies for some applications (figure 5.4.2.18).
type FrequencyRule struct {
	Apps        []App                  `ef:"len=2"`
	Frequencies []sidelink.Frequencies `ef:"len=2,item.len=2"`
	Trailing    schema.Bytes           `ef:"extra"`
}

// Group is an application layer group for groupcast (figure 5.4.2.25).
type Group struct {
	ID            schema.Bytes `ef:"len=1"`
	IPv4          bool         `ef:"b8" json:"ipv4"` // is authorised
	HasSource     bool         `ef:"b7"`
	IPv6          bool         `ef:"b6" json:"ipv6"` // is authorised
	RFU           uint8        `ef:"rfu"`
	Layer2ID      [3]byte      `json:"layer2_id"`
	IPv4Multicast netip.Addr   `ef:"if=IPv4,size=4" json:"ipv4_multicast"`
	IPv6Multicast netip.Addr   `ef:"if=IPv6,size=16" json:"ipv6_multicast"`
	Source        netip.Addr   `ef:"if=HasSource,size=4"`
}

// QoSRule gives the quality of service for some applications (figure 5.4.2.29).
type QoSRule struct {
	Apps     []App        `ef:"len=2"`
	QoS      sidelink.QoS `json:"qos"`
	Trailing schema.Bytes `ef:"extra"`
}

// SecurityRule gives the security policy for some applications in some areas (figure 5.4.2.35).
type SecurityRule struct {
	Apps     []App `ef:"len=2"`
	Policy   sidelink.SecurityPolicy
	Areas    []sidelink.Polygon `ef:"len=2,item.len=2"`
	Trailing schema.Bytes       `ef:"extra"`
}

// ModeRule gives the default mode of communication for some applications (figure 5.4.2.38).
type ModeRule struct {
	Apps     []App         `ef:"len=2"`
	Mode     sidelink.Mode `ef:"b2-b1"`
	RFU      uint8         `ef:"rfu"`
	Trailing schema.Bytes  `ef:"extra"`
}

// PathRules says which path applications prefer (figure 5.4.2.41).
//
//simef:codec clause="TS 24.555 5.4.2"
type PathRules struct {
	Rules []PathRule `ef:"item.len=2"` // the first that matches is used
}

// PathRule gives the preferred path for some applications, or for all (figure 5.4.2.42).
type PathRule struct {
	AllApps  bool         `ef:"b3"`
	Path     Path         `ef:"b2-b1"`
	RFU      uint8        `ef:"rfu"`
	Apps     []App        `ef:"if=!AllApps,len=2"`
	Trailing schema.Bytes `ef:"extra"`
}

// Path is a preference between the direct link and the network.
//
//simef:enum
type Path uint8

// The preferences (table 5.4.2.42).
const (
	PathAny Path = 0
	PathPC5 Path = 1 // "pc5"
	PathUu  Path = 2
)

// TxProfileRules gives the Tx profiles for broadcast and groupcast (figure 5.4.2.43).
//
//simef:codec clause="TS 24.555 5.4.2"
type TxProfileRules struct {
	Rules []TxProfileRule `ef:"item.len=2"`
}

// TxProfileRule gives the Tx profile for some applications (figure 5.4.2.44).
type TxProfileRule struct {
	Apps    []App `ef:"len=2"`
	Profile sidelink.TxProfile
}
