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

// TERM is EF TERM, which says where the mobile accepts calls (C.S0065-B 5.2.13).
//
//simef:file path=CSIM/6F2D structure=transparent size=1 clause="C.S0065-B 5.2.13"
//simef:file access=PIN,PIN,ADM,ADM mandatory
type TERM struct {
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

// AD is EF AD, the administrative data (C.S0065-B 5.2.34). Unlike the USIM's, it
// has no length of the MNC.
//
//simef:file path=CSIM/6F43 structure=transparent size=3.. clause="C.S0065-B 5.2.34"
//simef:file access=ALW,ADM,ADM,ADM sfi=01 mandatory default=(00) fill=00
type AD struct {
	Mode OperationMode
	// AdditionalInfo is for the modes with specific facilities. That it defines no
	// bits is unconfirmed.
	AdditionalInfo [2]byte `ef:"unconfirmed"`
	schema.Frame
}

// OperationMode is the mode of operation of the mobile station.
//
//simef:enum prefix=Operation
type OperationMode uint8

// The modes of operation.
const (
	OperationNormal               OperationMode = 0x00
	OperationNormalSpecific       OperationMode = 0x01 // with specific facilities
	OperationMaintenance          OperationMode = 0x02
	OperationCellTest             OperationMode = 0x04
	OperationTypeApproval         OperationMode = 0x80
	OperationTypeApprovalSpecific OperationMode = 0x81 // with specific facilities
)

// LI is EF LI, the user's languages, most preferred first (C.S0065-B 5.2.26).
//
//simef:file path=CSIM/6F3A structure=transparent size=2../2 clause="C.S0065-B 5.2.26"
//simef:file access=ALW,PIN,ADM,ADM sfi=0A default=(FF)
type LI struct {
	Entries []*LanguagePreference `ef:"slots"` // nil is an empty slot
	schema.Frame
}

// LanguagePreference is a language and the encoding to show it in.
type LanguagePreference struct {
	Encoding Encoding `ef:"b5-b1"`
	RFU      uint8    `ef:"rfu"`
	Language Language
}
