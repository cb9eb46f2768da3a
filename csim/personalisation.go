package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// DCK is EF DCK, the keys that remove the SIM lock of a personalised terminal (C.S0065-B
// 5.2.71). Each is eight digits, or empty. Swapped BCD, as in the USIM, is unconfirmed.
//
//simef:file path=CSIM/6F6C structure=transparent size=20 clause="C.S0065-B 5.2.71"
//simef:file access=PIN,PIN,ADM,ADM service=25 unconfirmed=*
type DCK struct {
	NetworkType1    schema.SecretDigits `ef:"size=4" json:"network_type1"`
	NetworkType2    schema.SecretDigits `ef:"size=4" json:"network_type2"`
	ServiceProvider schema.SecretDigits `ef:"size=4"`
	Corporate       schema.SecretDigits `ef:"size=4"`
	HRPDNetwork     schema.SecretDigits `ef:"size=4"`
	schema.Frame
}

func (v *DCK) check(c *schema.Checker) {
	checkControlKey(c, "network_type1", bcd.Digits(v.NetworkType1))
	checkControlKey(c, "network_type2", bcd.Digits(v.NetworkType2))
	checkControlKey(c, "service_provider", bcd.Digits(v.ServiceProvider))
	checkControlKey(c, "corporate", bcd.Digits(v.Corporate))
	checkControlKey(c, "hrpd_network", bcd.Digits(v.HRPDNetwork))
}

// checkControlKey reports d unless it is empty or 8 decimal digits. It does not quote d.
func checkControlKey(c *schema.Checker, field string, d bcd.Digits) {
	if !d.IsZero() && (d.Len() != 8 || !d.IsDecimal()) {
		c.Errorf(field, "is not 8 decimal digits")
	}
}

// GID1 is EF GID1, the group identifier of level 1, which marks a group of cards, as for
// an MVNO (C.S0065-B 5.2.72). It has the fields of [ef.GID1].
//
//simef:file path=CSIM/6F6D structure=transparent size=1.. clause="C.S0065-B 5.2.72"
//simef:file access=PIN,ADM,ADM,ADM service=23
type GID1 ef.GID1

// GID2 is EF GID2, the group identifier of level 2, which marks a group of cards, as for
// an MVNO (C.S0065-B 5.2.73). It has the fields of [ef.GID2].
//
//simef:file path=CSIM/6F6E structure=transparent size=1.. clause="C.S0065-B 5.2.73"
//simef:file access=PIN,ADM,ADM,ADM service=24
type GID2 ef.GID2

// CDMACNL is EF CDMACNL, the co-operative networks for the SIM lock of a personalised
// terminal (C.S0065-B 5.2.74).
//
//simef:file path=CSIM/6F6F structure=transparent size=7../7 clause="C.S0065-B 5.2.74"
//simef:file access=PIN,ADM,ADM,ADM service=26
type CDMACNL struct {
	Entries []CooperativeNetwork `ef:"slots"` // a terminal stops at the first with no PLMN
	schema.Frame
}

// CooperativeNetwork is an element of [CDMACNL]. Any field may be empty. The order
// of the digits in each is that of the USIM, and unconfirmed.
type CooperativeNetwork struct {
	PLMN            plmn.ID    `ef:"unconfirmed"`
	IRM             bcd.Digits `ef:"size=2,unconfirmed"` // the first four digits of an international roaming MIN
	ServiceProvider bcd.Digits `ef:"size=1,unconfirmed"`
	Corporate       bcd.Digits `ef:"size=1,unconfirmed"`
}

func (v *CDMACNL) check(c *schema.Checker) {
	ended := false
	for i, e := range v.Entries {
		if ended && e != (CooperativeNetwork{}) {
			c.Warnf(fault.Index("entries", i), "has no effect: an earlier entry with no PLMN ends the list")
		}
		ended = ended || e.PLMN.IsZero()
	}
}
