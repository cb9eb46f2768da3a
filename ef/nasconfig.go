package ef

import (
	"strconv"
	"strings"
	"time"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// NASConfig is EF NASCONFIG, the non-access stratum (NAS) settings, such as low priority
// and timers for IoT devices (TS 31.102 4.2.94). The parameters are those of TS 24.368;
// one that is nil is left to the terminal.
//
//simef:file name=NASCONFIG path=USIM/6FE8 structure=transparent size=1.. clause="TS 31.102 4.2.94"
//simef:file access=PIN,ADM,ADM,ADM service=96
type NASConfig struct {
	SignallingPriority *SignallingPriority `ef:"tag=80,optional"`
	// UseNMOI applies the network's "network mode of operation I" indication.
	UseNMOI *NASFlag `ef:"tag=81,optional" json:"use_nmo_i"`
	// AttachWithIMSI applies on moving to a network that is not equivalent.
	AttachWithIMSI *NASFlag `ef:"tag=82,optional"`
	// MinimumSearchPeriod is a lower limit to the period of EF HPPLMN.
	MinimumSearchPeriod           *time.Duration `ef:"tag=83,optional,unit=1m"`
	ExtendedAccessBarring         *NASFlag       `ef:"tag=84,optional"`
	UseT3245                      *NASFlag       `ef:"tag=85,optional" json:"use_t3245"`
	OverrideLowPriority           *NASFlag       `ef:"tag=86,optional"`
	OverrideExtendedAccessBarring *NASFlag       `ef:"tag=87,optional"`
	// FastFirstSearch hastens the first search for a network of higher priority.
	FastFirstSearch *NASFlag `ef:"tag=88,optional"`
	// EUTRADisablingAllowed applies after EMM cause 15.
	EUTRADisablingAllowed *NASFlag `ef:"tag=89,optional"`
	// SMRetryWait is the wait after a rejected session management request.
	SMRetryWait *nas.Timer3 `ef:"tag=8A,optional"`
	// NoSMRetryAtRATChange keeps that wait across a change of radio access technology.
	NoSMRetryAtRATChange *NASFlag `ef:"tag=8B,optional"`
	// DefaultDCNID identifies a dedicated core network.
	DefaultDCNID         *uint16  `ef:"tag=8C,optional" json:"default_dcn_id"`
	ExceptionDataAllowed *NASFlag `ef:"tag=8D,optional"`
	// RLOSNetworks is the networks preferred for restricted local operator services.
	RLOSNetworks []RLOSNetwork `ef:"tag=8E,optional"`
	// RLOSMCCs is the countries where those services are allowed. D is a wild digit.
	RLOSMCCs              []bcd.Digits `ef:"tag=8F,optional,item.size=2" json:"rlos_mccs"`
	NoEUTRADisablingIn5GS *NASFlag     `ef:"tag=90,optional" json:"no_eutra_disabling_in_5gs"`
	Additional            *NASOptions  `ef:"tag=91,optional"`
	// SatelliteDisablingAllowed applies after 5GMM cause 15. That the flag is b1, as
	// in the other objects, is unconfirmed.
	SatelliteDisablingAllowed *NASFlag `ef:"tag=92,optional,unconfirmed"`
	// ReenableN1OnReattach is in V17.16.0 of the clause, and not in V18.5.0.
	ReenableN1OnReattach *NASFlag        `ef:"tag=93,optional" json:"reenable_n1_on_reattach"`
	Unknown              []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *NASConfig) check(c *schema.Checker) {
	priority, barring := v.OverrideLowPriority, v.OverrideExtendedAccessBarring
	if priority != nil && barring != nil && priority.IsOn() != barring.IsOn() {
		c.Errorf("override_extended_access_barring", "differs from override_low_priority")
	}
	if priority == nil && barring != nil && barring.IsOn() || barring == nil && priority != nil && priority.IsOn() {
		c.Warnf("override_extended_access_barring", "one override is on and the other is left to the terminal; they must agree")
	}
	for i, mcc := range v.RLOSMCCs {
		if !mcc.IsZero() && (mcc.Len() != 3 || strings.ContainsAny(mcc.String(), "ABCEF")) {
			c.Errorf(fault.Index("rlos_mccs", i), "%s is not three decimal or wild digits", mcc)
		}
	}
}

// SignallingPriority is the priority that NAS messages state (TS 24.368 5.3).
//
//simef:enum prefix=Signalling
type SignallingPriority uint8

// SignallingLow is the only priority that is not reserved.
const SignallingLow SignallingPriority = 1

// RLOSNetwork is a network that is preferred for restricted local operator services.
type RLOSNetwork struct {
	PLMN        plmn.ID
	EqualToNext bool  `ef:"b1"` // in priority; otherwise it is higher
	RFU         uint8 `ef:"rfu"`
}

// unusedRLOSNetwork is what four bytes of FF decode to.
func unusedRLOSNetwork() RLOSNetwork { return RLOSNetwork{EqualToNext: true, RFU: 0xFE} }

// IsUnused reports whether the entry is all FF, and so names no network. In JSON it is null.
func (v RLOSNetwork) IsUnused() bool { return v == unusedRLOSNetwork() }

func (v *RLOSNetwork) check(c *schema.Checker) {
	if v.IsUnused() {
		c.Withdraw("rfu")
	}
}

// MarshalJSON implements [encoding/json.Marshaler].
func (v RLOSNetwork) MarshalJSON() ([]byte, error) {
	if v.IsUnused() {
		return []byte("null"), nil
	}
	return jsonx.Marshal(&v)
}

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (v *RLOSNetwork) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*v = unusedRLOSNetwork()
		return nil
	}
	return jsonx.Unmarshal(data, v)
}

// NASOptions is the additional NAS configuration parameters. Each is the value of
// the leaf of TS 24.368 that has its name.
type NASOptions struct {
	DefaultNSSAIInclusionMode bool         `ef:"b1"`
	MPSNAIDecoration          bool         `ef:"b2" json:"mps_nai_decoration"`
	HPANAIDecoration          bool         `ef:"b3" json:"hpa_nai_decoration"`
	RFU                       uint8        `ef:"rfu"`
	Trailing                  schema.Bytes `ef:"extra"`
}

// NASFlag is a byte of [NASConfig] with a flag in b1. In JSON it is true or false,
// or the byte as a number if one of the other bits, which are RFU, is set.
type NASFlag uint8

// The flags without RFU bits.
const (
	NASOff NASFlag = 0
	NASOn  NASFlag = 1
)

// IsOn reports whether b1 is set.
func (f NASFlag) IsOn() bool { return f&NASOn != 0 }

// String returns what JSON has.
func (f NASFlag) String() string {
	if f > NASOn {
		return strconv.Itoa(int(f))
	}
	return strconv.FormatBool(f.IsOn())
}

// Validate reports RFU bits that are set.
func (f NASFlag) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 31.102 4.2.94"}
	c.Reserved("", uint64(f&^NASOn), 0)
	return c.Findings
}

// MarshalJSON implements [encoding/json.Marshaler].
func (f NASFlag) MarshalJSON() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (f *NASFlag) UnmarshalJSON(data []byte) error {
	switch text := string(data); text {
	case "true":
		*f = NASOn
	case "false", "null":
		*f = NASOff
	default:
		n, err := strconv.ParseUint(text, 10, 8)
		if err != nil {
			return fault.Invalid("want true, false or a number from 0 to 255")
		}
		*f = NASFlag(n)
	}
	return nil
}
