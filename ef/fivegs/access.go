package fivegs

import (
	"time"

	"github.com/simef/simef/schema"
)

// UACAIC is EF UAC_AIC, the subscriber's high-priority access identities for unified
// access control in 5G (TS 31.102 4.4.11.7).
//
//simef:file path=USIM/5FC0/4F06 name=UAC_AIC structure=transparent sfi=06 size=4 clause="TS 31.102 4.4.11.7"
//simef:file access=PIN,ADM,ADM,ADM service=126
type UACAIC struct {
	MultimediaPriority bool   `ef:"b1"`
	MissionCritical    bool   `ef:"b2"`
	RFU                uint8  `ef:"rfu"`
	RFU2               uint32 `ef:"rfu,size=3,optional"` // bytes 2 to 4
	schema.Frame
}

// EDRX is EF 5GSEDRX, the parameters of extended discontinuous reception (eDRX), which
// saves power in 5G (TS 31.102 4.4.11.18).
//
//simef:file path=USIM/5FC0/4F10 name=5GSEDRX structure=transparent sfi=10 size=2.. clause="TS 31.102 4.4.11.18"
//simef:file access=PIN,ADM,ADM,ADM service=141
type EDRX struct {
	NGRAN          bool  `ef:"b1"`
	SatelliteNGRAN bool  `ef:"b2"`
	RFU            uint8 `ef:"rfu"`
	// Cycle is the code for the cycle length, the eDRX value of TS 24.008 10.5.5.32.
	Cycle uint8 `ef:"b4-b1"`
	// PagingTimeWindow is the other code of that byte, which NR ignores.
	PagingTimeWindow uint8 `ef:"b8-b5" json:",omitempty"`
	schema.Frame
}

// CycleLength returns the length of the cycle in NR, from 2.56 to 10485.76 seconds.
// A code above 12 is read as 0 (TS 24.008 table 10.5.5.32).
func (v EDRX) CycleLength() time.Duration {
	const shortest, lastCode = 2560 * time.Millisecond, 12
	if v.Cycle > lastCode {
		return shortest
	}
	return shortest << v.Cycle
}

// NSWOUsage says whether non-seamless WLAN offload authenticates through 5GS.
//
//simef:enum prefix=NSWO
type NSWOUsage uint8

// The usages. When it is enabled, the terminal never uses the EPS procedure.
const (
	NSWODisabled NSWOUsage = 0
	NSWOEnabled  NSWOUsage = 1
)

// NSWOConf is EF 5GNSWO_CONF, whether to use 5G authentication for non-seamless WLAN
// (Wi-Fi) offload (TS 31.102 4.4.11.19).
//
//simef:file path=USIM/5FC0/4F11 name=5GNSWO_CONF structure=transparent sfi=11 size=1.. clause="TS 31.102 4.4.11.19"
//simef:file access=PIN,ADM,ADM,ADM service=142
type NSWOConf struct {
	Usage NSWOUsage
	schema.Frame
}

// MCHPPLMN is EF MCHPPLMN, the multiplier of the search period in EF HPPLMN for satellite
// access (TS 31.102 4.4.11.20).
//
//simef:file path=USIM/5FC0/4F15 structure=transparent sfi=15 size=1.. clause="TS 31.102 4.4.11.20"
//simef:file access=PIN,ADM,ADM,ADM service=144 unused=never
type MCHPPLMN struct {
	Multiplier uint8
	schema.Frame
}

func (v *MCHPPLMN) check(c *schema.Checker) {
	if v.Multiplier == 0 {
		c.Warnf("multiplier", "0 is not defined")
	}
}
