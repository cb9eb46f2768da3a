package nas

import "github.com/simef/simef/plmn"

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
