package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// SPN is EF SPN, the service provider name: the operator or carrier name that the phone
// displays (TS 31.102 4.2.12). Home, for its flags, is the home network and those of
// EF SPDI.
//
//simef:file path=USIM/6F46 structure=transparent size=17 clause="TS 31.102 4.2.12"
//simef:file access=ALW,ADM,ADM,ADM service=19
type SPN struct {
	ShowPLMNAtHome bool       `ef:"b1"`        // the network's name must be shown at home
	ShowWhenAway   bool       `ef:"b2,invert"` // Name must be shown on other networks
	RFU            uint8      `ef:"rfu"`
	Name           alpha.Text `ef:"size=16"`
	schema.Frame
}

// PNN is a record of EF PNN, the full and short name to display for a network or operator
// (TS 31.102 4.2.58).
//
//simef:file path=USIM/6FC5 structure=linear_fixed sfi=19 size=3.. clause="TS 31.102 4.2.58"
//simef:file access=ALW,ADM,ADM,ADM service=45
type PNN struct {
	FullName  alpha.NetworkName  `ef:"tag=43,len=1"`
	ShortName *alpha.NetworkName `ef:"tag=45,len=1,optional"`
	// Information is shown during manual network selection.
	Information *UCS2Text       `ef:"tag=80,len=1,optional"`
	Unknown     []schema.Object `ef:"unknown"`
	schema.Frame
}

// OPL is a record of EF OPL, which name in [PNN] to display in some areas of a network
// (TS 31.102 4.2.59).
//
//simef:file path=USIM/6FC6 structure=linear_fixed sfi=1A size=8.. clause="TS 31.102 4.2.59"
//simef:file access=ALW,ADM,ADM,ADM service=46
type OPL struct {
	PLMN plmn.ID // may have wild digits
	// FirstArea and LastArea bound the location or tracking area codes. 0 to 0xFFFE
	// is the whole network.
	FirstArea uint16 `show:"hex"`
	LastArea  uint16 `show:"hex"`
	// PNNRecord is the record of EF PNN and EF PNNI, or 0 to take the name from
	// other sources.
	PNNRecord uint8 `ef:"range=0..254"`
	schema.Frame
}

// Match reports whether v applies to a location or tracking area of a network.
func (v OPL) Match(network plmn.ID, area uint16) bool {
	whole := v.FirstArea == 0 && v.LastArea == 0xFFFE
	return v.PLMN.Match(network) && (whole || v.FirstArea <= area && area <= v.LastArea)
}

func (v *OPL) check(c *schema.Checker) {
	if v.FirstArea > v.LastArea {
		c.Errorf("last_area", "%d is below the first area, %d", v.LastArea, v.FirstArea)
	}
}

// SPDI is EF SPDI, the networks that count as home, not roaming, for the display of [SPN]
// (TS 31.102 4.2.66).
//
//simef:file path=USIM/6FCD structure=transparent sfi=1B size=2.. clause="TS 31.102 4.2.66"
//simef:file access=PIN,ADM,ADM,ADM service=51
//simef:wrap tag=A3
type SPDI struct {
	PLMNs   []plmn.ID       `ef:"tag=80,slots"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

func (v *SPDI) check(c *schema.Checker) {
	if len(v.PLMNs) == 0 {
		c.Warnf("plmns", "no entry, not even an unused one")
	}
	checkNoneWild(c, v.PLMNs)
}
