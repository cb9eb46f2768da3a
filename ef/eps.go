package ef

import (
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// EPSLOCI is EF EPSLOCI, the last location on LTE (4G): the GUTI, tracking area and update
// status (TS 31.102 4.2.91).
//
//simef:file path=USIM/6FE3 structure=transparent sfi=1E size=18 clause="TS 31.102 4.2.91"
//simef:file access=PIN,PIN,ADM,ADM service=85 default=(FF)000001
type EPSLOCI struct {
	GUTI   *nas.GUTI        `ef:"none"`
	TAI    plmn.TAI         // the last visited registered tracking area
	Status nas.UpdateStatus `ef:"b3-b1"`
	RFU    uint8            `ef:"rfu"`
	schema.Frame
}

// EPSNSC is a record of EF EPSNSC, the NAS security context on LTE (4G), with the key
// KASME (TS 31.102 4.2.92).
//
//simef:file path=USIM/6FE4 structure=linear_fixed sfi=18 size=54.. clause="TS 31.102 4.2.92"
//simef:file access=PIN,PIN,ADM,ADM service=85 default=(FF)
//simef:wrap tag=A0
type EPSNSC struct {
	KSI           uint8           `ef:"tag=80,range=0..7" show:"7=no key"` // key set identifier, or [nas.NoKey]
	KASME         schema.Secret   `ef:"tag=81"`                            // 32 bytes, or none
	UplinkCount   uint32          `ef:"tag=82"`
	DownlinkCount uint32          `ef:"tag=83"`
	Algorithms    nas.Algorithms  `ef:"tag=84"`
	Unknown       []schema.Object `ef:"unknown"`
	schema.Frame
}

// HasKey reports whether the context is marked invalid in none of the three ways
// that the clause allows.
func (v EPSNSC) HasKey() bool { return !v.Unused && v.KSI&7 != nas.NoKey && len(v.KASME) > 0 }

func (v *EPSNSC) check(c *schema.Checker) {
	if len(v.KASME) > 0 {
		c.Range("kasme", "the length", int64(len(v.KASME)), 32, 32)
	}
}
