package ef

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// Facility is the number of a bit in the TERMINAL PROFILE of TS 31.111, which
// says what each means. Bit b1 of byte 1 is 1, and b1 of byte 2 is 9.
type Facility uint16

// UFC is EF UFC, the toolkit facilities that only the mobile termination may
// provide, and not the equipment that sends it AT commands (TS 31.102 4.2.93).
//
//simef:file path=USIM/6FE6 structure=transparent size=1.. clause="TS 31.102 4.2.93"
//simef:file access=ALW,ADM,ADM,ADM fill=00 unused=never
//simef:file default=801E60C01E900080040000000000000000F0000000004000000000000080(00)
type UFC struct {
	Facilities ust.Set[Facility]
	schema.Frame
}

// PWS is EF PWS, where the terminal ignores public warning messages (TS 31.102
// 4.2.96).
//
//simef:file path=USIM/6FEC structure=transparent size=1.. clause="TS 31.102 4.2.96"
//simef:file access=ALW,ADM,ADM,ADM service=97 fill=00 unused=never
type PWS struct {
	IgnoreAtHome      bool  `ef:"b1"` // in the HPLMN and its equivalents
	IgnoreWhenRoaming bool  `ef:"b2"`
	RFU               uint8 `ef:"rfu"`
	schema.Frame
}

// EAKA is EF eAKA, which sequence number calculation the USIM uses (TS 31.102
// 4.2.114).
//
//simef:file path=USIM/6F01 name=eAKA structure=transparent size=1.. clause="TS 31.102 4.2.114"
//simef:file access=ADM,ADM,ADM,ADM fill=00 unused=never
type EAKA struct {
	EnhancedSQN bool  `ef:"b1"` // that of TS 33.102 annex J is supported
	RFU         uint8 `ef:"rfu"`
	schema.Frame
}
