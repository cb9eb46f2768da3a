package csim

import (
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/schema"
)

// AnyNID is the network identifier that stands for every network of a system.
const AnyNID = 0xFFFF

// CDMAHome is a record of EF CDMAHOME, a home system and network (SID and NID) (C.S0065-B
// 5.2.8).
//
//simef:file name=CDMAHOME path=CSIM/6F28 structure=linear_fixed sfi=0C size=5 clause="C.S0065-B 5.2.8"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00) unused=(00)
type CDMAHome struct {
	SID  uint16        `ef:"b15-b1,size=2,le"`
	RFU  uint16        `ef:"rfu"`                 // byte 2
	NID  uint16        `ef:"le" show:"65535=any"` // may be [AnyNID]
	Band prl.BandClass `ef:"b5-b1"`
	RFU2 uint8         `ef:"rfu"` // byte 5
	schema.Frame
}

// Count is a record of EF COUNT, the call history count that authentication uses
// (C.S0065-B 5.2.1).
//
//simef:file name=COUNT path=CSIM/6F21 structure=cyclic size=2 clause="C.S0065-B 5.2.1"
//simef:file access=PIN,PIN,ADM,ADM,PIN mandatory default=(00)
type Count struct {
	Counter uint8  `ef:"b6-b1,size=2,unconfirmed"` // that it is in byte 2 is unconfirmed
	RFU     uint16 `ef:"rfu"`
	schema.Frame
}

// ZNREGI is a record of EF ZNREGI, a zone in which the mobile is registered
// (C.S0065-B 5.2.9). Byte order and widths are unconfirmed, and follow [CDMAHome].
//
//simef:file path=CSIM/6F29 structure=linear_fixed size=8 clause="C.S0065-B 5.2.9"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00) unused=(00)
type ZNREGI struct {
	Zone uint16 `ef:"b12-b1,size=2,le,unconfirmed"` // unconfirmed
	RFU  uint16 `ef:"rfu"`                          // byte 2
	SID  uint16 `ef:"b15-b1,size=2,le,unconfirmed"` // unconfirmed
	RFU2 uint16 `ef:"rfu"`                          // byte 4
	NID  uint16 `ef:"le,unconfirmed"`               // unconfirmed
	RFU3 uint16 `ef:"rfu"`                          // bytes 7-8
	schema.Frame
}

// SNREGI is EF SNREGI, the system and network of the last registration
// (C.S0065-B 5.2.10).
//
//simef:file path=CSIM/6F2A structure=transparent size=7 clause="C.S0065-B 5.2.10"
//simef:file access=PIN,PIN,ADM,ADM sfi=0D mandatory
type SNREGI struct {
	RFU  uint8  `ef:"rfu=01"`                       // the bits in which byte 1, the size of the list, differs from 1
	SID  uint16 `ef:"b15-b1,size=2,le,unconfirmed"` // byte order unconfirmed
	RFU2 uint16 `ef:"rfu"`                          // byte 3
	NID  uint16 `ef:"le,unconfirmed"`               // byte order unconfirmed
	RFU3 uint16 `ef:"rfu"`                          // bytes 6-7
	schema.Frame
}

func (v *SNREGI) check(c *schema.Checker) {
	if c.Withdraw("rfu"); v.RFU != 0 {
		c.Warnf("rfu", "the size of the list is %d, want 1", v.RFU^1)
	}
}

// DISTREGI is EF DISTREGI, the base station from which distance-based registration
// measures (C.S0065-B 5.2.11).
//
//simef:file path=CSIM/6F2B structure=transparent size=8 clause="C.S0065-B 5.2.11"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00)
type DISTREGI struct {
	// Latitude is in quarter seconds of arc, north positive. Its coding is unconfirmed.
	Latitude int32  `ef:"b22-b1,size=3,le,unconfirmed" show:"step=0.25,unit=arcsec"`
	RFU      uint32 `ef:"rfu"` // byte 3
	// Longitude is in quarter seconds of arc, east positive. Its coding is unconfirmed.
	Longitude int32  `ef:"b23-b1,size=3,le,unconfirmed" show:"step=0.25,unit=arcsec"`
	RFU2      uint32 `ef:"rfu"`                          // byte 6
	Distance  uint16 `ef:"b11-b1,size=2,le,unconfirmed"` // REG_DIST_REG; coding unconfirmed
	RFU3      uint16 `ef:"rfu"`                          // byte 8
	schema.Frame
}
