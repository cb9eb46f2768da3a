package ef

import (
	"slices"

	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// LocationStatus is the outcome of the last location or routing area update.
//
//simef:enum prefix=Location
type LocationStatus uint8

// The outcomes.
const (
	LocationUpdated LocationStatus = iota
	LocationNotUpdated
	LocationPLMNNotAllowed
	LocationAreaNotAllowed
)

// LOCI is EF LOCI, the last location for 2G and 3G calls: the TMSI, location area and
// update status (TS 31.102 4.2.17).
//
//simef:file path=USIM/6F7E structure=transparent sfi=0B size=11 clause="TS 31.102 4.2.17"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=FFFFFFFFFFFFFF0000FF01
type LOCI struct {
	TMSI   schema.Bytes `ef:"size=4"` // opaque; all FF, or nil, if the network has assigned none
	LAI    plmn.LAI
	RFU    uint8          `ef:"rfu=FF"` // byte 10, once the TMSI time of GSM phase 1
	Status LocationStatus `ef:"b3-b1"`
	RFU2   uint8          `ef:"rfu"` // byte 11
	schema.Frame
}

// check accepts 00 in byte 10 as well as the FF of annex E, since TS 102 221 3.4 gives
// that value to every RFU byte. It treats the area as that of [PSLOCI] does.
func (v *LOCI) check(c *schema.Checker) {
	if v.Status != LocationUpdated {
		c.Relax("lai.plmn")
	}
	if v.RFU == 0xFF {
		c.Findings = slices.DeleteFunc(c.Findings, func(f schema.Finding) bool { return f.Field == "rfu" })
	}
}

// PSLOCI is EF PSLOCI, the last location for 2G and 3G data: the P-TMSI, routing area and
// update status (TS 31.102 4.2.23).
//
//simef:file path=USIM/6F73 structure=transparent sfi=0C size=14 clause="TS 31.102 4.2.23"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=FFFFFFFFFFFFFFFFFFFF0000FF01
type PSLOCI struct {
	PTMSI     schema.Bytes `ef:"size=4"` // opaque; all FF, or nil, if the network has assigned none
	Signature schema.Bytes `ef:"size=3"` // of the P-TMSI; likewise
	RAI       plmn.RAI
	Status    LocationStatus `ef:"b3-b1"`
	RFU       uint8          `ef:"rfu"`
	schema.Frame
}

// check tolerates a PLMN that is not decimal while the area is not in force. Cards are
// issued so, and the next update overwrites it.
func (v *PSLOCI) check(c *schema.Checker) {
	if v.Status != LocationUpdated {
		c.Relax("rai.plmn")
	}
}
