package gsm

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// ECC is EF ECC, the emergency numbers, such as 112 or 911 (TS 51.011 10.3.27). Unlike
// those of a USIM, they have no name or category.
//
//simef:file path=3F00/7F20/6FB7 structure=transparent size=3..15/3 clause="TS 51.011 10.3.27"
//simef:file access=ALW,ADM,ADM,ADM
type ECC struct {
	Codes []bcd.Digits `ef:"slots,item.size=3"` // of up to six digits
	schema.Frame
}

func (v *ECC) check(c *schema.Checker) {
	for i, code := range v.Codes {
		if !code.IsDecimal() {
			c.Errorf(fault.Index("codes", i), "not all digits are decimal")
		}
	}
}

// ACM is a record of EF ACM, the accumulated call meter, which counts the units charged
// for calls (TS 51.011 10.3.8). It has the fields of [ef.ACM].
//
//simef:file path=3F00/7F20/6F39 structure=cyclic size=3 clause="TS 51.011 10.3.8"
//simef:file access=PIN,PIN/PIN2,ADM,ADM,PIN service=3F00/7F20/6F38:5 default=000000
type ACM ef.ACM

// ACMmax is EF ACMmax, the limit of the accumulated call meter, which caps charges
// (TS 51.011 10.3.6). It has the fields of [ef.ACMmax].
//
//simef:file path=3F00/7F20/6F37 structure=transparent size=3 clause="TS 51.011 10.3.6"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=3F00/7F20/6F38:5 default=000000
type ACMmax ef.ACMmax

// PUCT is EF PUCT, the price and currency of a unit of the call meter, [ACM] (TS 51.011
// 10.3.12). It has the fields of [ef.PUCT].
//
//simef:file path=3F00/7F20/6F41 structure=transparent size=5 clause="TS 51.011 10.3.12"
//simef:file access=PIN,PIN/PIN2,ADM,ADM service=3F00/7F20/6F38:5 default=FFFFFF0000
type PUCT ef.PUCT

// VGCS is EF VGCS, the subscribed groups of the voice group call service (TS 51.011
// 10.3.20). It has the fields of [ef.VGCS].
//
//simef:file path=3F00/7F20/6FB1 structure=transparent size=4..200/4 clause="TS 51.011 10.3.20"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:21
type VGCS ef.VGCS

// VGCSS is EF VGCSS, the groups of [VGCS] that are activated (TS 51.011 10.3.21). It has
// the fields of [ef.VGCSS].
//
//simef:file path=3F00/7F20/6FB2 structure=transparent size=7 clause="TS 51.011 10.3.21"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:21
type VGCSS ef.VGCSS

// VBS is EF VBS, the subscribed groups of the voice broadcast service (TS 51.011 10.3.22).
// It has the fields of [ef.VBS].
//
//simef:file path=3F00/7F20/6FB3 structure=transparent size=4..200/4 clause="TS 51.011 10.3.22"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:22
type VBS ef.VBS

// VBSS is EF VBSS, the groups of [VBS] that are activated (TS 51.011 10.3.23). It has the
// fields of [ef.VBSS].
//
//simef:file path=3F00/7F20/6FB4 structure=transparent size=7 clause="TS 51.011 10.3.23"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:22
type VBSS ef.VBSS

// EMLPP is EF eMLPP, the subscription to call priorities: enhanced multi-level precedence
// and pre-emption (TS 51.011 10.3.24). It has the fields of [ef.EMLPP].
//
//simef:file name=eMLPP path=3F00/7F20/6FB5 structure=transparent size=2 clause="TS 51.011 10.3.24"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:23
type EMLPP ef.EMLPP

// AAeM is EF AAeM, the eMLPP calls that the terminal answers by itself (TS 51.011
// 10.3.25). It has the fields of [ef.AAeM].
//
//simef:file path=3F00/7F20/6FB6 structure=transparent size=1 clause="TS 51.011 10.3.25"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:24
type AAeM ef.AAeM

// NIA is a record of EF NIA, the text for one of the network's indications of alerting
// (TS 51.011 10.3.31). It has the fields of [ef.NIA].
//
//simef:file path=3F00/7F20/6F51 structure=linear_fixed size=1.. clause="TS 51.011 10.3.31"
//simef:file access=PIN,ADM,ADM,ADM service=3F00/7F20/6F38:36 default=(FF)
type NIA ef.NIA

// CFIS is a record of EF CFIS, whether unconditional call forwarding (divert) is on, and
// to which number (TS 51.011 10.3.46).
//
//simef:file path=3F00/7F20/6FCB structure=linear_fixed size=16 clause="TS 51.011 10.3.46"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:55 default=FF00(FF)
type CFIS struct {
	Profile    uint8                // the MSP number, 1 to 4; 255 until the issuer sets it
	Active     ef.ForwardedServices `ef:"b3-b1"` // voice, fax and data only
	RFU        uint8                `ef:"rfu"`
	Number     bcd.Number           `ef:"slot=12,len=1"`             // where calls go
	ZeroLength bool                 `ef:"zerolen" json:",omitempty"` // as in [ef.ADN]
	Capability schema.Link          // in EF ECCP
	Extension  schema.Link          // in EF EXT7
	schema.Frame
}

func (v *CFIS) check(c *schema.Checker) {
	if blank := v.Profile == 0xFF && v.Active == 0 && v.Number.IsZero(); !blank {
		c.Range("profile", "the MSP number", int64(v.Profile), 1, 4)
	}
}

// EXT7 is a record of EF EXT7, the continuation of a number in [CFIS] (TS 51.011 10.3.49).
// It has the fields of [ef.EXT7].
//
//simef:file path=3F00/7F20/6FCC structure=linear_fixed size=13 clause="TS 51.011 10.3.49"
//simef:file access=PIN,PIN,ADM,ADM default=00(FF)
type EXT7 ef.EXT7
