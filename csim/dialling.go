package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// FDN is a record of EF FDN, a fixed dialling number (C.S0065-B 5.2.27). Its
// Extension points into EF EXT2, and its Capability is reserved.
//
//simef:file path=CSIM/6F3B structure=linear_fixed size=14.. clause="C.S0065-B 5.2.27"
//simef:file access=PIN,PIN2,ADM,ADM default=(FF)
type FDN ef.FDN

func (v *FDN) check(c *codec.Checker) {
	if v.Capability != schema.NoLink {
		c.Warnf("capability", "the byte is reserved, and should be FF")
	}
}

// ECC is EF ECC, the emergency call codes (C.S0065-B 5.2.38).
//
//simef:file path=CSIM/6F47 structure=transparent size=3..15/3 clause="C.S0065-B 5.2.38"
//simef:file access=ALW,ADM,ADM,ADM sfi=09 default=(FF)
type ECC struct {
	Codes []bcd.Digits `ef:"slots,item.size=3"` // of up to six digits each
	schema.Frame
}

func (v *ECC) check(c *codec.Checker) {
	for i, code := range v.Codes {
		checkDecimal(c, "codes", i, code)
	}
}

func checkDecimal(c *codec.Checker, list string, i int, code bcd.Digits) {
	if !code.IsDecimal() {
		c.Errorf(fault.Index(list, i), "%s is not decimal", code)
	}
}
