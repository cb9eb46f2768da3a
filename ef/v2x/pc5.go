package v2x

import (
	"time"

	"github.com/simef/simef/ef/sidelink"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// Served is what a UE may use while E-UTRA or NR serves it. TS 31.102 cites figure
// 5.3.1.3 for it, and so leaves out the second length of figure 5.3.1.2.
//
//simef:codec clause="TS 24.588 5.3.1"
type Served struct {
	Authorisations []Authorisation
}

// Authorisation is the radio technologies that PC5 may use in one network (figure 5.3.1.4).
type Authorisation struct {
	PLMN  plmn.ID
	EUTRA bool  `ef:"b8"`
	NR    bool  `ef:"b7"`
	RFU   uint8 `ef:"rfu"`
}

// NotServed is what a UE may use while neither E-UTRA nor NR serves it (figure 5.3.1.6).
//
//simef:codec clause="TS 24.588 5.3.1"
type NotServed struct {
	EUTRA      bool                 `ef:"b8"`
	NR         bool                 `ef:"b7"`
	Authorised bool                 `ef:"b1"` // to use PC5 at all
	RFU        uint8                `ef:"rfu"`
	EUTRARadio []sidelink.RadioArea `ef:"if=EUTRA,len=2,item.len=2"`
	NRRadio    []sidelink.RadioArea `ef:"if=NR,len=2,item.len=2"`
	Trailing   schema.Bytes         `ef:"extra"`
}

// TxProfileRules gives the radio technologies and Tx profiles of services (figure 5.3.1.12).
//
//simef:codec clause="TS 24.588 5.3.1"
type TxProfileRules struct {
	Rules []TxProfileRule `ef:"item.len=2"`
}

// TxProfileRule gives the radio technologies and Tx profiles for some services (figure 5.3.1.13).
type TxProfileRule struct {
	Services            []uint32 `ef:"len=2"`
	HasUnicastProfile   bool     `ef:"b4"`
	HasBroadcastProfile bool     `ef:"b3"`
	RAT                 RAT      `ef:"b2-b1"`
	RFU                 uint8    `ef:"rfu"`
	// EUTRAProfiles is packed ASN.1: v2x-TxProfileList of TS 36.331 9.3.2.
	EUTRAProfiles    schema.Bytes       `ef:"if=RAT:RATEUTRA|RATBoth,len=1,unparsed"`
	BroadcastProfile sidelink.TxProfile `ef:"if=HasBroadcastProfile"` // for groupcast too, in NR
	UnicastProfile   sidelink.TxProfile `ef:"if=HasUnicastProfile"`   // for the first signalling, in NR
	Trailing         schema.Bytes       `ef:"extra"`
}

func (v *TxProfileRule) check(c *schema.Checker) {
	if v.RAT == RATEUTRA && (v.HasBroadcastProfile || v.HasUnicastProfile) {
		c.Errorf("rat", "a rule for E-UTRA alone has no Tx profile for NR")
	}
}

// RAT is the radio access technologies of PC5 that a service uses.
//
//simef:enum
type RAT uint8

// The choices (table 5.3.1.13).
const (
	RATEUTRA RAT = 0
	RATNR    RAT = 1
	RATBoth  RAT = 2
)

// Privacy says when a UE must change its source layer-2 ID (figure 5.3.1.15).
//
//simef:codec clause="TS 24.588 5.3.1"
type Privacy struct {
	Rules    []PrivacyRule `ef:"len=2,item.len=2"`
	Timer    time.Duration `ef:"unit=1s,size=2"` // how long it keeps one
	Trailing schema.Bytes  `ef:"extra"`
}

// PrivacyRule is services that need privacy in some areas (figure 5.3.1.17).
type PrivacyRule struct {
	Services []uint32           `ef:"len=2"`
	Areas    []sidelink.Polygon `ef:"len=2,item.len=2"`
	Trailing schema.Bytes       `ef:"extra"`
}

// EUTRA configures communication in E-UTRA-PC5 (figure 5.3.1.19).
//
//simef:codec clause="TS 24.588 5.3.1"
type EUTRA struct {
	HasDefaultLayer2ID  bool              `ef:"b8" json:"has_default_layer2_id"`
	HasFrequencyRules   bool              `ef:"b7"`
	HasReliabilityRules bool              `ef:"b6"`
	HasDelayRules       bool              `ef:"b5"`
	RFU                 uint8             `ef:"rfu"`
	DestinationRules    []DestinationRule `ef:"len=2,item.len=2"`
	DelayRules          []DelayRule       `ef:"if=HasDelayRules,len=2"`
	FrequencyRules      []FrequencyRule   `ef:"if=HasFrequencyRules,len=2,item.len=2"`
	ReliabilityRules    []ReliabilityRule `ef:"if=HasReliabilityRules,len=2,item.len=2"`
	DefaultLayer2ID     [3]byte           `ef:"if=HasDefaultLayer2ID" json:"default_layer2_id"`
	Trailing            schema.Bytes      `ef:"extra"`
}

// DestinationRule gives the destination layer-2 ID for some services (figures 5.3.1.21,
// 5.3.1.38, 5.3.1.40 and 5.3.1.42).
type DestinationRule struct {
	Services []uint32     `ef:"len=2"`
	Layer2ID [3]byte      `json:"layer2_id"`
	Trailing schema.Bytes `ef:"extra"`
}

// DelayRule gives the packet delay budget for a priority (figure 5.3.1.23).
type DelayRule struct {
	Priority sidelink.Level `ef:"b3-b1"`
	RFU      uint8          `ef:"rfu"`
	Budget   time.Duration  `ef:"unit=1ms,size=2"`
}

// FrequencyRule gives the frequencies for some services (figures 5.3.1.25 and 5.3.1.33).
type FrequencyRule struct {
	Services    []uint32               `ef:"len=2"`
	Frequencies []sidelink.Frequencies `ef:"len=2,item.len=2"`
	Trailing    schema.Bytes           `ef:"extra"`
}

// ReliabilityRule gives the reliability that some services may ask for (figure 5.3.1.30).
type ReliabilityRule struct {
	Services    []uint32       `ef:"len=2"`
	Reliability sidelink.Level `ef:"b3-b1"`
	RFU         uint8          `ef:"rfu"`
	Trailing    schema.Bytes   `ef:"extra"`
}

// NR configures communication in NR-PC5 (figure 5.3.1.31).
//
//simef:codec clause="TS 24.588 5.3.1"
type NR struct {
	HasDefaultLayer2ID bool                     `ef:"b8" json:"has_default_layer2_id"`
	HasFrequencyRules  bool                     `ef:"b7"`
	HasDRX             bool                     `ef:"b6"`
	RFU                uint8                    `ef:"rfu"`
	FrequencyRules     []FrequencyRule          `ef:"if=HasFrequencyRules,len=2,item.len=2"`
	BroadcastRules     []DestinationRule        `ef:"len=2,item.len=2"`
	GroupcastRules     []DestinationRule        `ef:"len=2,item.len=2"`
	UnicastRules       []DestinationRule        `ef:"len=2,item.len=2"` // for the first signalling
	QoSRules           []QoSRule                `ef:"len=2,item.len=2" json:"qos_rules"`
	AS                 sidelink.ASConfiguration `ef:"len=2"`
	DefaultLayer2ID    [3]byte                  `ef:"if=HasDefaultLayer2ID" json:"default_layer2_id"` // for broadcast
	SecurityRules      []SecurityRule           `ef:"len=2,item.len=2"`
	ModeRules          []ModeRule               `ef:"len=2,item.len=2"`
	DRX                *sidelink.DRX            `ef:"if=HasDRX,len=2"`
	Trailing           schema.Bytes             `ef:"extra"`
}

// QoSRule gives the quality of service for some services (figure 5.3.1.46). That
// figure numbers three bytes for the range, where all others have the two read here.
type QoSRule struct {
	Services []uint32     `ef:"len=2"`
	QoS      sidelink.QoS `json:"qos"`
	Trailing schema.Bytes `ef:"extra"`
}

// SecurityRule gives the security policy for some services in some areas (figure 5.3.1.51).
type SecurityRule struct {
	Services []uint32 `ef:"len=2"`
	Policy   sidelink.SecurityPolicy
	Areas    []sidelink.Polygon `ef:"len=2,item.len=2"`
	Trailing schema.Bytes       `ef:"extra"`
}

// ModeRule gives the default mode of communication for some services (figure 5.3.1.54).
type ModeRule struct {
	Services []uint32      `ef:"len=2"`
	Mode     sidelink.Mode `ef:"b2-b1"`
	RFU      uint8         `ef:"rfu"`
	Trailing schema.Bytes  `ef:"extra"`
}
