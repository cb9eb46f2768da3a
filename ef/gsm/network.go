package gsm

import (
	"time"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/gsmaccess"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// Kc is EF Kc, the GSM (2G) ciphering key (TS 51.011 10.3.3). It has the fields
// of [gsmaccess.Kc].
//
//simef:file path=3F00/7F20/6F20 structure=transparent size=9 clause="TS 51.011 10.3.3"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)07
type Kc gsmaccess.Kc

// KcGPRS is EF KcGPRS, the GPRS ciphering key (TS 51.011 10.3.32). It has the fields
// of [gsmaccess.KcGPRS].
//
//simef:file path=3F00/7F20/6F52 structure=transparent size=9 clause="TS 51.011 10.3.32"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:38 default=(FF)07
type KcGPRS gsmaccess.KcGPRS

// LOCI is EF LOCI, the last location on GSM (2G): the TMSI, location area and update
// status (TS 51.011 10.3.17).
//
//simef:file path=3F00/7F20/6F7E structure=transparent size=11 clause="TS 51.011 10.3.17"
//simef:file access=PIN,PIN,ADM,PIN mandatory default=FFFFFFFFFFFFFF0000FF01
type LOCI struct {
	TMSI schema.Bytes `ef:"size=4"` // opaque; all FF, or nil, if the network has assigned none
	LAI  plmn.LAI
	// TMSITime is the value of the periodic updating timer, T3212, which only terminals
	// of phase 1 use. Nil is FF, as annex D suggests.
	TMSITime *uint8            `ef:"none"`
	Status   ef.LocationStatus `ef:"b3-b1"`
	RFU      uint8             `ef:"rfu"`
	schema.Frame
}

// check tolerates a PLMN that is not decimal while the area is not in force.
func (v *LOCI) check(c *schema.Checker) {
	if v.Status != ef.LocationUpdated {
		c.Relax("lai.plmn")
	}
}

// LOCIGPRS is EF LOCIGPRS, the last location on GPRS: the P-TMSI, routing area and update
// status (TS 51.011 10.3.33). It has the fields of [ef.PSLOCI].
//
//simef:file path=3F00/7F20/6F53 structure=transparent size=14 clause="TS 51.011 10.3.33"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:38 default=FFFFFFFFFFFFFFFFFFFF0000FF01
type LOCIGPRS ef.PSLOCI

// PLMNsel is EF PLMNsel, the preferred networks for roaming, the most preferred first
// (TS 51.011 10.3.4).
//
//simef:file path=3F00/7F20/6F30 structure=transparent size=24../3 clause="TS 51.011 10.3.4"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:7 default=(FF)
type PLMNsel struct {
	PLMNs []plmn.ID `ef:"slots"` // any slot may be empty
	schema.Frame
}

func (v *PLMNsel) check(c *schema.Checker) {
	for i, id := range v.PLMNs {
		if id.IsWild() {
			c.Warnf(fault.Index("plmns", i), "%v has a wild digit, which this file does not define", id)
		}
	}
}

// FPLMN is EF FPLMN, the four forbidden networks, which automatic network selection and
// roaming avoid (TS 51.011 10.3.16). It has the fields of [PLMNsel].
//
//simef:file path=3F00/7F20/6F7B structure=transparent size=12 clause="TS 51.011 10.3.16"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)
type FPLMN PLMNsel

// PLMNwAcT is EF PLMNwAcT, the networks that the user prefers when roaming, with their
// access technologies (TS 51.011 10.3.35). Of the access technologies, the clause defines
// only GSM and GSM COMPACT, and reserves a bit for UTRAN. The other bits are read as in
// TS 31.102, and draw a warning. It has the fields of [ef.PLMNwAcT].
//
//simef:file path=3F00/7F20/6F60 structure=transparent size=40../5 clause="TS 51.011 10.3.35"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:43 default=(FFFFFF0000)
type PLMNwAcT ef.PLMNwAcT

func (v *PLMNwAcT) check(c *schema.Checker) { checkTechnologies(c, v.Entries) }

// checkTechnologies reports the bits that a SIM reserves. They include the two that
// TS 31.102 reserves, so this finding replaces the one about those.
func checkTechnologies(c *schema.Checker, entries []ef.NetworkAccess) {
	const reserved plmn.AcT = 0x7F3F
	for i, e := range entries {
		if bits := e.AcT & reserved; bits != 0 {
			field := fault.Index("entries", i) + ".act"
			c.Withdraw(field)
			c.Warnf(field, "bits %04X are reserved on a SIM", uint16(bits))
		}
	}
}

// OPLMNwAcT is EF OPLMNwAcT, the networks that the operator prefers when roaming, with
// their access technologies (TS 51.011 10.3.36). It has the fields of [ef.OPLMNwAcT].
//
//simef:file path=3F00/7F20/6F61 structure=transparent size=40../5 clause="TS 51.011 10.3.36"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:44 default=(FFFFFF0000)
type OPLMNwAcT ef.OPLMNwAcT

func (v *OPLMNwAcT) check(c *schema.Checker) { checkTechnologies(c, v.Entries) }

// HPLMNwAcT is EF HPLMNwAcT, the home network and its access technologies (RATs)
// (TS 51.011 10.3.37). It has the fields of [ef.HPLMNwAcT].
//
//simef:file path=3F00/7F20/6F62 structure=transparent size=5../5 clause="TS 51.011 10.3.37"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:45 default=(FFFFFF0000)
type HPLMNwAcT ef.HPLMNwAcT

func (v *HPLMNwAcT) check(c *schema.Checker) { checkTechnologies(c, v.Entries) }

// HPPLMN is EF HPPLMN, the time between searches for the home or a better network when
// roaming (TS 51.011 10.3.5). It has the fields of [ef.HPPLMN].
//
//simef:file path=3F00/7F20/6F31 structure=transparent size=1 clause="TS 51.011 10.3.5"
//simef:file access=PIN,ADM,ADM,ADM mandatory default=FF alias=HPLMN
type HPPLMN ef.HPPLMN

// Period returns the time between searches, as [ef.HPPLMN.Period] does.
func (v HPPLMN) Period() (period time.Duration, ok bool) { return ef.HPPLMN(v).Period() }

// CPBCCH is EF CPBCCH, the carriers of the compact packet broadcast control channel
// (TS 51.011 10.3.38). It has the fields of [gsmaccess.CPBCCH].
//
//simef:file path=3F00/7F20/6F63 structure=transparent size=2../2 clause="TS 51.011 10.3.38"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:46 default=(FF)
type CPBCCH gsmaccess.CPBCCH

// InvScan is EF InvScan, when to scan for networks of higher priority that offer no voice
// service (TS 51.011 10.3.39). It has the fields of [gsmaccess.InvScan].
//
//simef:file path=3F00/7F20/6F64 structure=transparent size=1 clause="TS 51.011 10.3.39"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:47 default=00
type InvScan gsmaccess.InvScan

// SPN is EF SPN, the service provider name: the operator or carrier name that the phone
// displays (TS 51.011 10.3.11). It has the fields of [ef.SPN].
//
//simef:file path=3F00/7F20/6F46 structure=transparent size=17 clause="TS 51.011 10.3.11"
//simef:file access=ALW,ADM,ADM,ADM service=3F00/7F20/6F38:17 default=(FF)
type SPN ef.SPN

// SPDI is EF SPDI, the networks that count as home, not roaming, for the display of [SPN]
// (TS 51.011 10.3.50). It is read only together with that file (11.5.27). It has the
// fields of [ef.SPDI].
//
//simef:file path=3F00/7F20/6FCD structure=transparent size=2.. clause="TS 51.011 10.3.50"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:17&3F00/7F20/6F38:56 default=(FF)
type SPDI ef.SPDI

// PNN is a record of EF PNN, the full and short name to display for a network or operator
// (TS 51.011 10.3.41).
//
//simef:file path=3F00/7F20/6FC5 structure=linear_fixed size=3.. clause="TS 51.011 10.3.41"
//simef:file access=ALW,ADM,ADM,ADM service=3F00/7F20/6F38:51
type PNN struct {
	FullName  alpha.NetworkName  `ef:"tag=43,len=1"`
	ShortName *alpha.NetworkName `ef:"tag=45,len=1,optional"`
	Unknown   []schema.Object    `ef:"unknown"`
	schema.Frame
}

// OPL is a record of EF OPL, which name in [PNN] to display in some areas of a network
// (TS 51.011 10.3.42). It has the fields of [ef.OPL].
//
//simef:file path=3F00/7F20/6FC6 structure=linear_fixed size=8.. clause="TS 51.011 10.3.42"
//simef:file access=ALW,ADM,ADM,ADM service=3F00/7F20/6F38:52
type OPL ef.OPL

// Match reports whether v applies to a location area of a network.
func (v OPL) Match(network plmn.ID, area uint16) bool { return ef.OPL(v).Match(network, area) }
