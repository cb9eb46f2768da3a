package ef

import "github.com/simef/simef/schema"

// PWS is EF PWS, where the terminal ignores public warning messages (emergency alerts)
// (TS 31.102 4.2.96).
//
//simef:file path=USIM/6FEC structure=transparent size=1.. clause="TS 31.102 4.2.96"
//simef:file access=ALW,ADM,ADM,ADM service=97 fill=00
type PWS struct {
	IgnoreAtHome      bool  `ef:"b1"` // in the HPLMN and its equivalents
	IgnoreWhenRoaming bool  `ef:"b2"`
	RFU               uint8 `ef:"rfu"`
	schema.Frame
}
