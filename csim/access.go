package csim

import "github.com/simef/simef/schema"

// ACCOLC is EF ACCOLC, the access overload class (C.S0065-B 5.2.12).
//
//simef:file path=CSIM/6F2C structure=transparent size=1 clause="C.S0065-B 5.2.12"
//simef:file access=PIN,ADM,ADM,ADM sfi=03 mandatory
type ACCOLC struct {
	Class uint8 `ef:"b4-b1"` // for a normal mobile, the last digit of IMSI_M
	RFU   uint8 `ef:"rfu"`
	schema.Frame
}

// Term is EF TERM, where the mobile accepts calls: at home or when roaming (C.S0065-B
// 5.2.13).
//
//simef:file name=TERM path=CSIM/6F2D structure=transparent size=1 clause="C.S0065-B 5.2.13"
//simef:file access=PIN,PIN,ADM,ADM mandatory
type Term struct {
	Home       bool  `ef:"b3,unconfirmed"` // position unconfirmed
	ForeignSID bool  `ef:"b2,unconfirmed"` // position unconfirmed
	ForeignNID bool  `ef:"b1,unconfirmed"` // position unconfirmed
	RFU        uint8 `ef:"rfu"`
	schema.Frame
}

// SSCI is EF SSCI, the suggested slot cycle index (C.S0065-B 5.2.14).
//
//simef:file path=CSIM/6F2E structure=transparent size=1 clause="C.S0065-B 5.2.14"
//simef:file access=PIN,PIN,ADM,ADM
type SSCI struct {
	SlotCycleIndex uint8 `ef:"b3-b1"`
	RFU            uint8 `ef:"rfu"`
	schema.Frame
}

// SP is EF SP, the user's service preferences (C.S0065-B 5.2.23).
//
//simef:file path=CSIM/6F37 structure=transparent size=1 clause="C.S0065-B 5.2.23"
//simef:file access=PIN,PIN,ADM,ADM mandatory
type SP struct {
	System SystemPreference `ef:"b3-b1,unconfirmed"` // position and values unconfirmed
	Mode   ModePreference   `ef:"b7-b5,unconfirmed"` // position and values unconfirmed
	RFU    uint8            `ef:"rfu"`
	schema.Frame
}

// SystemPreference chooses between the cellular systems A and B.
//
//simef:enum prefix=System
type SystemPreference uint8

// The system preferences.
const (
	SystemNoPreference SystemPreference = 0
	SystemAPreferred   SystemPreference = 1 // "a_preferred"
	SystemBPreferred   SystemPreference = 2 // "b_preferred"
	SystemAOnly        SystemPreference = 5 // "a_only"
	SystemBOnly        SystemPreference = 6 // "b_only"
)

// ModePreference chooses between analog and CDMA operation.
//
//simef:enum prefix=Mode
type ModePreference uint8

// The mode preferences.
const (
	ModeNoPreference    ModePreference = 0
	ModeAnalogPreferred ModePreference = 1
	ModeCDMAPreferred   ModePreference = 2
	ModeAnalogOnly      ModePreference = 5
	ModeCDMAOnly        ModePreference = 6
)

// ATC is EF ATC, the class of access terminal for the HRPD persistence test
// (C.S0065-B 5.2.56).
//
//simef:file path=CSIM/6F59 structure=transparent size=1 clause="C.S0065-B 5.2.56"
//simef:file access=PIN,ADM,ADM,ADM service=8
type ATC struct {
	Class uint8 `ef:"b2-b1,unconfirmed"` // position unconfirmed
	RFU   uint8 `ef:"rfu"`
	schema.Frame
}
