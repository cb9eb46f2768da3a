package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// NetworkAccess is a network and the access technologies to seek it on. The zero
// value is an empty slot.
type NetworkAccess struct {
	PLMN plmn.ID
	AcT  plmn.AcT `json:"act"`
}

// PLMNwAcT is EF PLMNwAcT, the networks that the user prefers (TS 31.102 4.2.5).
//
//simef:file path=USIM/6F60 structure=transparent sfi=0A size=40../5 clause="TS 31.102 4.2.5"
//simef:file access=PIN,PIN,ADM,ADM service=20 default=(FFFFFF0000)
type PLMNwAcT struct {
	Entries []NetworkAccess `ef:"slots=FFFFFF0000"` // the most preferred first
	schema.Frame
}

func (v *PLMNwAcT) check(c *codec.Checker) {
	for i, e := range v.Entries {
		if e.PLMN.IsWild() {
			c.Warnf(fault.Index("entries", i)+".plmn", wildUndefined, e.PLMN)
		}
	}
}

const wildUndefined = "%v has a wild digit, which this file does not define"

func checkNotWild(c *codec.Checker, plmns []plmn.ID) {
	for i, id := range plmns {
		if id.IsWild() {
			c.Warnf(fault.Index("plmns", i), wildUndefined, id)
		}
	}
}

// OPLMNwAcT is EF OPLMNwAcT, the networks that the operator prefers (TS 31.102 4.2.53).
//
//simef:file path=USIM/6F61 structure=transparent sfi=11 size=40../5 clause="TS 31.102 4.2.53"
//simef:file access=PIN,ADM,ADM,ADM service=42 default=(FFFFFF0000)
type OPLMNwAcT PLMNwAcT

// HPLMNwAcT is EF HPLMNwAcT, the access technologies of the home network
// (TS 31.102 4.2.54).
//
//simef:file path=USIM/6F62 structure=transparent sfi=13 size=5../5 clause="TS 31.102 4.2.54"
//simef:file access=PIN,ADM,ADM,ADM service=43 default=(FFFFFF0000)
type HPLMNwAcT PLMNwAcT

// FPLMN is EF FPLMN, the forbidden networks (TS 31.102 4.2.16).
//
//simef:file path=USIM/6F7B structure=transparent sfi=0D size=12../3 clause="TS 31.102 4.2.16"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(FF)
type FPLMN struct {
	PLMNs []plmn.ID `ef:"slots"` // any slot may be empty
	schema.Frame
}

func (v *FPLMN) check(c *codec.Checker) { checkNotWild(c, v.PLMNs) }

// EHPLMN is EF EHPLMN, the networks that count as home, the most preferred first
// (TS 31.102 4.2.84).
//
//simef:file path=USIM/6FD9 structure=transparent sfi=1D size=3../3 clause="TS 31.102 4.2.84"
//simef:file access=PIN,ADM,ADM,ADM service=71 default=(FF)
type EHPLMN FPLMN
