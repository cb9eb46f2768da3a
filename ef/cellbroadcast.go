package ef

import "github.com/simef/simef/schema"

// CBMI is EF CBMI, the cell broadcast messages (channels) that the user accepts (TS 31.102
// 4.2.14).
//
//simef:file path=USIM/6F45 structure=transparent size=2../2 clause="TS 31.102 4.2.14"
//simef:file access=PIN,PIN,ADM,ADM service=15 default=(FF)
type CBMI struct {
	IDs []*uint16 `ef:"slots"` // message identifiers of TS 23.041; nil is an empty slot
	schema.Frame
}

// CBMID is EF CBMID, the cell broadcast messages that the terminal passes to the card
// (TS 31.102 4.2.20). It has the fields of [CBMI].
//
//simef:file path=USIM/6F48 structure=transparent sfi=0E size=2../2 clause="TS 31.102 4.2.20"
//simef:file access=PIN,ADM,ADM,ADM service=29 default=(FF)
type CBMID CBMI

// CBMIRange is a range of cell broadcast message identifiers, with both ends included.
//
//simef:codec clause="TS 31.102 4.2.22"
type CBMIRange struct {
	First uint16
	Last  uint16
}

func (v *CBMIRange) check(c *schema.Checker) {
	if v.First > v.Last {
		c.Errorf("last", "%d is below the first identifier, %d", v.Last, v.First)
	}
}

// CBMIR is EF CBMIR, the ranges of cell broadcast messages that the user accepts
// (TS 31.102 4.2.22).
//
//simef:file path=USIM/6F50 structure=transparent size=4../4 clause="TS 31.102 4.2.22"
//simef:file access=PIN,PIN,ADM,ADM service=16 default=(FF)
type CBMIR struct {
	Entries []*CBMIRange `ef:"slots"` // nil is an empty slot
	schema.Frame
}
