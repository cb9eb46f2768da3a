package prose5g

import (
	"slices"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// NetworkRelayServices is the RSC info list of a relay to the network (figure 5.5.2.12).
//
//simef:codec clause="TS 24.555 5.5.2"
type NetworkRelayServices struct {
	Services []NetworkRelayService `ef:"item.len=2"`
}

// NetworkRelayService is connectivity that a relay offers (figure 5.5.2.13).
type NetworkRelayService struct {
	Codes                [][3]byte `ef:"len=2"` // relay service codes (RSCs)
	Discovery            DiscoverySecurity
	ControlPlaneSecurity bool           `ef:"b3"`
	Layer                Layer          `ef:"b2-b1"`
	RFU                  uint8          `ef:"rfu"`
	SecurityRules        []SecurityRule `ef:"len=2,item.len=2"`
	Session              *Session       `ef:"if=Layer:Layer3,len=2"`
}

func (v *NetworkRelayService) check(c *schema.Checker) {
	checkCodes(c, v.Codes, firstSpareCode)
	checkDNN(c, v.Codes, v.Session)
}

// RemoteServices is the RSC info list of a remote UE (figure 5.6.2.12).
//
//simef:codec clause="TS 24.555 5.6.2"
type RemoteServices struct {
	Services []RemoteService `ef:"item.len=2"`
}

// RemoteService is connectivity that a remote UE wants (figure 5.6.2.13).
type RemoteService struct {
	Codes                [][3]byte `ef:"len=2"` // relay service codes (RSCs)
	Discovery            DiscoverySecurity
	HasTraffic           bool                      `ef:"b5"`
	ControlPlaneSecurity bool                      `ef:"b4"`
	Layer                Layer                     `ef:"b3-b1"` // with the N3IWF support indication
	RFU                  uint8                     `ef:"rfu"`
	SecurityRules        []SecurityRule            `ef:"len=2,item.len=2"`
	Session              *Session                  `ef:"if=Layer:Layer3,len=2"`
	Traffic              *fivegs.TrafficDescriptor `ef:"if=HasTraffic,len=2"`
}

func (v *RemoteService) check(c *schema.Checker) {
	checkCodes(c, v.Codes, firstSpareCode)
	checkDNN(c, v.Codes, v.Session)
}

// UERelayServices is the RSC info list of a relay between UEs, or of an end UE
// (figures 5.8.2.12 and 5.9.2.10).
//
//simef:codec clause="TS 24.555 5.8.2"
type UERelayServices struct {
	Services []UERelayService `ef:"item.len=2"`
}

// UERelayService is a service that is relayed between UEs (figures 5.8.2.13 and 5.9.2.11).
type UERelayService struct {
	// HasDiscovery is b7, as in the figures. Their tables say b5, which is taken.
	HasDiscovery         bool               `ef:"b7"`
	ControlPlaneSecurity bool               `ef:"b6"`
	NetworkAssisted      bool               `ef:"b5"`    // security
	Traffic              TrafficKind        `ef:"b4-b3"` // at layer 3
	Layer                Layer              `ef:"b2-b1"`
	RFU                  uint8              `ef:"rfu"`
	Codes                [][3]byte          `ef:"len=2"` // relay service codes (RSCs)
	Discovery            *DiscoverySecurity `ef:"if=HasDiscovery"`
	SecurityRules        []SecurityRule     `ef:"optional,len=2,item.len=2"`
}

func (v *UERelayService) check(c *schema.Checker) {
	checkCodes(c, v.Codes, 1)
	if v.Layer == Layer2 && v.Traffic != TrafficUnspecified {
		c.Warnf("traffic", "only a service at layer 3 has a kind of traffic")
	}
}

// Lower relay service codes than these are for emergencies, but only through a relay
// to the network (tables 5.5.2.14 and 5.8.2.14).
const firstSpareCode, lastSpareCode = 0x0E, 0x0F

func checkCodes(c *schema.Checker, codes [][3]byte, firstSpare uint64) {
	if len(codes) == 0 {
		c.Warnf("codes", "a service has at least one code")
	}
	for i := range codes {
		if code := codec.Uint(codes[i][:]); code >= firstSpare && code <= lastSpareCode {
			c.Warnf(fault.Index("codes", i), "%06X is spare, and a UE ignores it", code)
		}
	}
}

// checkDNN applies note 1 of tables 5.5.2.16 and 5.6.2.16.
func checkDNN(c *schema.Checker, codes [][3]byte, session *Session) {
	const lastEmergencyCode = 0x0A // at layer 3, where a service has a session
	isOrdinary := func(code [3]byte) bool { n := codec.Uint(code[:]); return n == 0 || n > lastEmergencyCode }
	if session != nil && !session.HasDNN && slices.ContainsFunc(codes, isOrdinary) {
		c.Warnf("session.has_dnn", "only a service for emergencies may have no DNN")
	}
}

// Layer is the layer at which traffic is relayed.
//
//simef:enum prefix=Layer
type Layer uint8

// The layers (tables 5.5.2.13 and 5.6.2.13).
const (
	Layer3      Layer = 1 // "layer3"
	Layer2      Layer = 2 // "layer2"
	Layer3N3IWF Layer = 5 // "layer3_n3iwf": through an N3IWF, in a [RemoteService] only
)

// TrafficKind is the kind of traffic that is relayed between UEs.
//
//simef:enum prefix=Traffic
type TrafficKind uint8

// The kinds of traffic (table 5.8.2.13).
const (
	TrafficUnspecified  TrafficKind = 0
	TrafficIP           TrafficKind = 1
	TrafficEthernet     TrafficKind = 2
	TrafficUnstructured TrafficKind = 3
)

// DiscoverySecurity is the keys that protect relay discovery (figure 5.5.2.15).
type DiscoverySecurity struct {
	// ValidityTimer is when the keys expire, in seconds since the start of 1970 UTC.
	// It is zero if there are none.
	ValidityTimer uint64         `ef:"size=5" show:"time,0=none"`
	Sending       *DiscoveryKeys `ef:"if=!ValidityTimer:0"`
	Receiving     *DiscoveryKeys `ef:"if=!ValidityTimer:0"`
}

// DiscoveryKeys is the keys for one direction (figures 5.5.2.15a and 5.5.2.15b).
//
// The figures give no sizes. DUSK and DUCK have 256 bits by TS 33.503 6.3.5.2 and A.5.
// That DUIK has as many is unconfirmed.
type DiscoveryKeys struct {
	HasDUCK bool          `ef:"b3" json:"has_duck"`
	HasDUIK bool          `ef:"b2" json:"has_duik"`
	HasDUSK bool          `ef:"b1" json:"has_dusk"`
	RFU     uint8         `ef:"rfu"`
	DUSK    schema.Secret `ef:"if=HasDUSK,size=32,range=32"`             // for scrambling
	DUIK    schema.Secret `ef:"if=HasDUIK,size=32,range=32,unconfirmed"` // for integrity
	DUCK    schema.Secret `ef:"if=HasDUCK,size=32,range=32"`             // for confidentiality
	// EncryptedBits has a one for each bit of a message that DUCK encrypts.
	EncryptedBits [23]byte `ef:"if=HasDUCK"`
}

// Session is the PDU session that a layer-3 relay uses (figure 5.5.2.16).
type Session struct {
	Preferences Preferences        `ef:"b7-b6"`
	HasSNSSAI   bool               `ef:"b5" json:"has_snssai"`
	HasDNN      bool               `ef:"b4"`
	Type        fivegs.SessionType `ef:"b3-b1"`
	RFU         uint8              `ef:"rfu"`
	DNN         nas.APN            `ef:"if=HasDNN,len=1"`
	SNSSAI      *nas.SNSSAI        `ef:"if=HasSNSSAI,len=1"`
	Access      fivegs.Access      `ef:"if=!Preferences:PreferencesNone,b5-b4"`
	SSCMode     uint8              `ef:"b3-b1" json:",omitempty"` // session and service continuity
	RFU2        uint8              `ef:"rfu"`
}

func (v *Session) check(c *schema.Checker) {
	if v.Preferences == PreferencesSSCMode {
		c.Withdraw("access")
	}
	if v.Preferences&PreferencesSSCMode != 0 {
		c.Range("ssc_mode", "the value", int64(v.SSCMode), 1, 3)
	}
}

// Preferences says which of SSCMode and Access a [Session] has. They share a byte,
// which is absent if it has neither.
//
//simef:enum
type Preferences uint8

// The combinations (table 5.5.2.16).
const (
	PreferencesNone    Preferences = 0
	PreferencesSSCMode Preferences = 1
	PreferencesAccess  Preferences = 2
	PreferencesBoth    Preferences = 3
)
