package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

// EmergencyCategories is the emergency service category of TS 24.008 10.5.4.33. The
// bits follow pySim; an example in TS 31.121 confirms that of mountain rescue.
//
//simef:flags prefix=Emergency
type EmergencyCategories uint8

// The emergency services.
const (
	EmergencyPolice EmergencyCategories = 1 << iota
	EmergencyAmbulance
	EmergencyFireBrigade
	EmergencyMarineGuard
	EmergencyMountainRescue
	EmergencyManualECall    // "manual_ecall"
	EmergencyAutomaticECall // "automatic_ecall"
)

// ECC is a record of EF ECC, an emergency number, such as 112 or 911, with its name and
// category (TS 31.102 4.2.21).
//
//simef:file path=USIM/6FB7 structure=linear_fixed sfi=01 size=4.. clause="TS 31.102 4.2.21"
//simef:file access=ALW,ADM,ADM,ADM mandatory unused=(FF)00
type ECC struct {
	Code       bcd.Digits `ef:"size=3"`
	Name       alpha.Text
	Categories EmergencyCategories
	schema.Frame
}

func (v *ECC) check(c *schema.Checker) {
	switch {
	case v.Code.IsZero():
		c.Warnf("code", "no digits")
	case !v.Code.IsDecimal():
		c.Errorf("code", "not all digits are decimal")
	}
}
