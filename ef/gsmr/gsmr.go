// Package gsmr declares the files of DF EIRENE (3F00/7FE0), which railway radios use.
//
// UIC's "FFFIS for GSM-R SIM Cards" (P38 T 9001) defines them, but its text could not be
// had. Every layout is therefore unconfirmed: it rests on pySim, which also gives the
// clause numbers, and on the contents of a real card.
package gsmr

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// Priority is the priority level of a call. Level A is the highest and level 4 the lowest.
//
//simef:enum
type Priority uint8

// The priority levels.
const (
	PriorityNone   Priority = iota
	PriorityLevel4          // "level_4"
	PriorityLevel3          // "level_3"
	PriorityLevel2          // "level_2"
	PriorityLevel1          // "level_1"
	PriorityLevel0          // "level_0"
	PriorityLevelB          // "level_b"
	PriorityLevelA          // "level_a"
)

// CallconfC is EF CallconfC, how the radio confirms emergency calls (FFFIS 7.3).
//
//simef:file path=3F00/7FE0/6FF2 structure=transparent size=24 clause="GSM-R SIM FFFIS 7.3"
//simef:file access=PIN,PIN,ADM,ADM unconfirmed=*
type CallconfC struct {
	ConfirmationPriority Priority   `ef:"b3-b1"` // PL_CONF
	RFU                  uint8      `ef:"rfu"`
	ConfirmationNumber   bcd.Digits `ef:"size=8"` // CONF_NR
	MaxRandom            uint8      // MAX_RAND
	MaxAcknowledgements  uint16     // N_ACK_MAX
	AcknowledgedPriority Priority   `ef:"b3-b1"` // PL_ACK
	RFU2                 uint8      `ef:"rfu"`
	MaxNested            uint8      // N_NESTED_MAX
	// These are the identities of the groups for the two kinds of emergency call.
	TrainEmergencyGroup    uint8
	ShuntingEmergencyGroup uint8
	IMEI                   bcd.Digits `ef:"size=8"`
	schema.Frame
}

// CallconfI is a record of EF CallconfI, an emergency call that is to be confirmed (FFFIS 7.5).
//
//simef:file path=3F00/7FE0/6FF3 structure=linear_fixed size=21 clause="GSM-R SIM FFFIS 7.5"
//simef:file access=PIN,PIN,ADM,ADM unconfirmed=*
type CallconfI struct {
	Duration         uint32     `ef:"size=3"` // T_DUR, in a unit that is not known
	Release          uint32     // T_RELCALC, likewise
	Priority         Priority   `ef:"b3-b1"` // PL_CALL
	RFU              uint8      `ef:"rfu"`
	Cause            uint8      `show:"hex"`  // why the call ended
	GroupCall        bcd.Digits `ef:"size=4"` // the group call reference
	FunctionalNumber bcd.Digits `ef:"size=8"`
	schema.Frame
}

// Shunting is EF Shunting, the groups for shunting (FFFIS 7.6).
//
//simef:file path=3F00/7FE0/6FF4 structure=transparent size=8 clause="GSM-R SIM FFFIS 7.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Shunting struct {
	CommonGroup uint8
	// Group is the shunting group, in a coding that only the FFFIS gives.
	Group schema.Bytes `ef:"size=7,unparsed"`
	schema.Frame
}

// GsmrPLMN is a record of EF GsmrPLMN, a network that the radio may select (FFFIS 7.7).
//
//simef:file path=3F00/7FE0/6FF5 structure=linear_fixed size=9 clause="GSM-R SIM FFFIS 7.7"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type GsmrPLMN struct {
	PLMN       plmn.ID
	Preference uint8 `ef:"b3-b1"`
	// These say what the network supports.
	VBS               bool `ef:"b4"`
	VGCS              bool `ef:"b5"`
	EMLPP             bool `ef:"b6"`
	FunctionalNumbers bool `ef:"b7"`
	EIRENE            bool `ef:"b8"`
	// These are the first tables of the numbering plan, for each direction of call.
	IncomingTable fcp.FileID
	OutgoingTable fcp.FileID
	ICIndex       uint8 // the network's entry in EF IC
	schema.Frame
}

// IC is a record of EF IC, the international code of a railway network (FFFIS 7.8).
//
//simef:file path=3F00/7FE0/6F8D structure=linear_fixed size=7 clause="GSM-R SIM FFFIS 7.8"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type IC struct {
	Next      Table
	Code      bcd.Digits `ef:"size=2"`
	NameIndex uint16     // the network's entry in EF NW
	schema.Frame
}

// NW is a record of EF NW, the name of a network (FFFIS 7.9).
//
//simef:file path=3F00/7FE0/6F80 structure=linear_fixed size=8 clause="GSM-R SIM FFFIS 7.9"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type NW struct {
	Name alpha.Text `ef:"size=8"`
	schema.Frame
}
