package ef

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// DCK is EF DCK, the keys that remove the SIM lock of a personalised terminal (TS 31.102
// 4.2.49). Each is eight digits, or empty. The order of the digits is unconfirmed: the
// clause does not give it, and swapped BCD follows pySim.
//
//simef:file path=USIM/6F2C structure=transparent size=16 clause="TS 31.102 4.2.49"
//simef:file access=PIN,PIN,ADM,ADM service=36 default=(FF) unconfirmed=*
type DCK struct {
	Network         schema.SecretDigits `ef:"size=4"`
	NetworkSubset   schema.SecretDigits `ef:"size=4"`
	ServiceProvider schema.SecretDigits `ef:"size=4"`
	Corporate       schema.SecretDigits `ef:"size=4"`
	schema.Frame
}

func (v *DCK) check(c *schema.Checker) {
	checkDigitCount(c, "network", bcd.Digits(v.Network), 8)
	checkDigitCount(c, "network_subset", bcd.Digits(v.NetworkSubset), 8)
	checkDigitCount(c, "service_provider", bcd.Digits(v.ServiceProvider), 8)
	checkDigitCount(c, "corporate", bcd.Digits(v.Corporate), 8)
}

// checkDigitCount reports d unless it is empty or n decimal digits. It does not quote d,
// which may be a key.
func checkDigitCount(c *schema.Checker, field string, d bcd.Digits, n int) {
	if !d.IsZero() && (d.Len() != n || !d.IsDecimal()) {
		c.Errorf(field, "is not %d decimal digits", n)
	}
}

// CooperativeNetwork is an element of [CNL]. Each code is two digits, or empty.
type CooperativeNetwork struct {
	PLMN            plmn.ID
	NetworkSubset   bcd.Digits `ef:"size=1"`
	ServiceProvider bcd.Digits `ef:"size=1"`
	Corporate       bcd.Digits `ef:"size=1"`
}

func (e *CooperativeNetwork) check(c *schema.Checker) {
	checkNotWild(c, "plmn", e.PLMN)
	checkDigitCount(c, "network_subset", e.NetworkSubset, 2)
	checkDigitCount(c, "service_provider", e.ServiceProvider, 2)
	checkDigitCount(c, "corporate", e.Corporate, 2)
}

// CNL is EF CNL, the co-operative networks for the SIM lock of a personalised terminal
// (TS 31.102 4.2.50).
//
//simef:file path=USIM/6F32 structure=transparent size=6../6 clause="TS 31.102 4.2.50"
//simef:file access=PIN,ADM,ADM,ADM service=37 default=(FF)
type CNL struct {
	Entries []CooperativeNetwork `ef:"slots"` // a terminal stops at the first with no MCC
	schema.Frame
}

func (v *CNL) check(c *schema.Checker) {
	ended := false
	for i, e := range v.Entries {
		if ended && e != (CooperativeNetwork{}) {
			c.Warnf(fault.Index("entries", i), "has no effect: an earlier entry with no MCC ends the list")
		}
		ended = ended || e.PLMN.IsZero() || e.PLMN.MCC() == "FFF"
	}
}
