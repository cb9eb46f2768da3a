package nas

import (
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// GUTI is the globally unique temporary identity of EPS, coded as an EPS mobile
// identity from its length on (TS 24.301 9.9.3.12).
//
//simef:codec clause="TS 24.301 9.9.3.12"
type GUTI struct {
	// RFU is the bits of the length and the type of identity that differ from 0B F6.
	RFU        uint16 `ef:"rfu=0BF6"`
	PLMN       plmn.ID
	MMEGroupID uint16  `json:"mme_group_id" show:"hex"`
	MMECode    uint8   `json:"mme_code" show:"hex"`
	TMSI       [4]byte // the M-TMSI
}

// GUTI5G is the 5G-GUTI, coded as a 5GS mobile identity from its length on
// (TS 24.501 9.11.3.4).
//
//simef:codec clause="TS 24.501 9.11.3.4"
type GUTI5G struct {
	// RFU is the bits of the length and the type of identity that differ from 00 0B F2.
	RFU         uint32 `ef:"rfu=000BF2,size=3"`
	PLMN        plmn.ID
	AMFRegionID uint8   `json:"amf_region_id" show:"hex"`
	AMFSetID    uint16  `ef:"b16-b7,size=2" json:"amf_set_id" show:"hex=3"`
	AMFPointer  uint8   `ef:"b6-b1" json:"amf_pointer" show:"hex"`
	TMSI        [4]byte // the 5G-TMSI
}

func (v *GUTI) check(c *schema.Checker)   { checkIdentity(c, uint32(v.RFU), 0xF6, "GUTI") }
func (v *GUTI5G) check(c *schema.Checker) { checkIdentity(c, v.RFU, 0xF2, "5G-GUTI") }

// checkIdentity reports a wrong length or first byte of a mobile identity. They are kept
// as the bits that differ from the right ones, but are not reserved.
func checkIdentity(c *schema.Checker, differing uint32, first uint8, name string) {
	const length, typeMask = 11, 0x07
	c.Withdraw("rfu")
	if got := differing>>8 ^ length; got != length {
		c.Warnf("rfu", "the length of the identity is %d, not %d", got, length)
	}
	got := uint8(differing) ^ first
	if got&typeMask != first&typeMask {
		c.Warnf("rfu", "the type of identity is %d, not %d (%s)", got&typeMask, first&typeMask, name)
	}
	if got>>3 != first>>3 {
		c.Warnf("rfu", "b8 to b4 of the byte with the type of identity are %05b, not %05b", got>>3, first>>3)
	}
}

// UpdateStatus is the EPS or 5GS update status (TS 24.301 5.1.3.3, TS 24.501
// 5.1.3.2.2), with the values of TS 31.102 4.2.91.
//
//simef:enum prefix=Status
type UpdateStatus uint8

// The update statuses.
const (
	StatusUpdated UpdateStatus = iota
	StatusNotUpdated
	StatusRoamingNotAllowed
)
