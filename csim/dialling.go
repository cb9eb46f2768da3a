package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// FDN is a record of EF FDN, a fixed dialling number, to which outgoing calls can be
// restricted (C.S0065-B 5.2.27). Its Extension points into EF EXT2, and its Capability is
// reserved. It has the fields of [ef.FDN].
//
//simef:file path=CSIM/6F3B structure=linear_fixed size=14.. clause="C.S0065-B 5.2.27"
//simef:file access=PIN,PIN2,ADM,ADM default=(FF)
type FDN ef.FDN

func (v *FDN) check(c *schema.Checker) { checkNoCapability(c, v.Capability) }

// ECC is EF ECC, the emergency numbers, such as 112 or 911 (C.S0065-B 5.2.38).
//
//simef:file path=CSIM/6F47 structure=transparent size=3..15/3 clause="C.S0065-B 5.2.38"
//simef:file access=ALW,ADM,ADM,ADM sfi=09 default=(FF)
type ECC struct {
	Codes []bcd.Digits `ef:"slots,item.size=3"` // of up to six digits each
	schema.Frame
}

func (v *ECC) check(c *schema.Checker) {
	for i, code := range v.Codes {
		if !code.IsDecimal() {
			c.Errorf(fault.Index("codes", i), "%s is not decimal", code)
		}
	}
}

// SDN is a record of EF SDN, a service dialling number, such as that of customer care
// (C.S0065-B 5.2.84). Its Extension points into EF EXT3, and its Capability is reserved.
// It has the fields of [ef.SDN].
//
//simef:file path=CSIM/6F79 structure=linear_fixed size=14.. clause="C.S0065-B 5.2.84" access=PIN,ADM,ADM,ADM
type SDN ef.SDN

func (v *SDN) check(c *schema.Checker) { checkNoCapability(c, v.Capability) }

func checkNoCapability(c *schema.Checker, capability schema.Link) {
	if capability != schema.NoLink {
		c.Warnf("capability", "the byte is reserved, and should be FF")
	}
}

// EXT2 is a record of EF EXT2, the continuation of a number in EF FDN (C.S0065-B 5.2.85).
// It has the fields of [ef.EXT2].
//
//simef:file path=CSIM/6F7A structure=linear_fixed size=13 clause="C.S0065-B 5.2.85" access=PIN,PIN2,ADM,ADM
type EXT2 ef.EXT2

// EXT3 is a record of EF EXT3, the continuation of a number in EF SDN (C.S0065-B 5.2.86).
// It has the fields of [ef.EXT3].
//
//simef:file path=CSIM/6F7B structure=linear_fixed size=13 clause="C.S0065-B 5.2.86" access=PIN,ADM,ADM,ADM
type EXT3 ef.EXT3

// EXT5 is a record of EF EXT5, the continuation of a number in EF ICI or EF OCI (C.S0065-B
// 5.2.89). It has the fields of [ef.EXT5].
//
//simef:file path=CSIM/6F7E structure=linear_fixed size=13 clause="C.S0065-B 5.2.89" access=PIN,PIN,ADM,ADM
type EXT5 ef.EXT5

// ICI is a record of EF ICI, an incoming call in the call log (C.S0065-B 5.2.87). Its
// Capability is reserved. The bits of Answered and Contact.Local are the USIM's, and
// unconfirmed. It has the fields of [ef.ICI].
//
//simef:file path=CSIM/6F7C structure=cyclic sfi=10 size=28.. clause="C.S0065-B 5.2.87"
//simef:file access=PIN,PIN,ADM,ADM service=28 unconfirmed=answered,contact.local
type ICI ef.ICI

// IsEmpty reports whether the record holds no call, as [ef.ICI.IsEmpty] does.
func (v ICI) IsEmpty() bool { return ef.ICI(v).IsEmpty() }

func (v *ICI) check(c *schema.Checker) { checkNoCapability(c, v.Capability) }

// OCI is a record of EF OCI, an outgoing call in the call log (C.S0065-B 5.2.88). Its
// Capability is reserved. The bit of Contact.Local is the USIM's, and unconfirmed. It has
// the fields of [ef.OCI].
//
//simef:file path=CSIM/6F7D structure=cyclic sfi=11 size=27.. clause="C.S0065-B 5.2.88"
//simef:file access=PIN,PIN,ADM,ADM service=27 unconfirmed=contact.local
type OCI ef.OCI

// IsEmpty reports whether the record holds no call, as [ef.OCI.IsEmpty] does.
func (v OCI) IsEmpty() bool { return ef.OCI(v).IsEmpty() }

func (v *OCI) check(c *schema.Checker) { checkNoCapability(c, v.Capability) }

// CCP2 is a record of EF CCP2, a placeholder that is reserved and all FF (C.S0065-B
// 5.2.90).
//
//simef:file path=CSIM/6F7F structure=linear_fixed sfi=12 size=15.. clause="C.S0065-B 5.2.90"
//simef:file access=PIN,PIN,ADM,ADM default=(FF)
type CCP2 struct {
	// Data is opaque, and lacks trailing FF. Earlier revisions put a bearer
	// capability here, so Validate allows any.
	Data schema.Bytes `ef:"pad"`
	schema.Frame
}

// HiddenKey is EF HiddenKey, the code that shows hidden phonebook entries (C.S0065-B
// 5.2.81). It has the fields of [ef.HiddenKey].
//
//simef:file path=CSIM/6F76 structure=transparent size=4 clause="C.S0065-B 5.2.81" access=PIN,PIN,ADM,ADM
type HiddenKey ef.HiddenKey
