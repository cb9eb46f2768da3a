package csim

import (
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/schema"
)

// AnyNID is the network identifier that stands for every network of a system.
const AnyNID = 0xFFFF

// CDMAHOME is a record of EF CDMAHOME, a home system and network (C.S0065-B 5.2.8).
//
//simef:file path=CSIM/6F28 structure=linear_fixed sfi=0C size=5 clause="C.S0065-B 5.2.8"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00) unused=(00)
type CDMAHOME struct {
	SID       uint16        `ef:"b15-b1,size=2,le"`
	RFU       uint16        `ef:"rfu"` // byte 2
	NID       uint16        `ef:"le"`  // may be [AnyNID]
	BandClass prl.BandClass `ef:"b5-b1"`
	RFU2      uint8         `ef:"rfu"` // byte 5
	schema.Frame
}
