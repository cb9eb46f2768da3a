package sysmocom

import "github.com/simef/simef/schema"

// CHV1 is EF CHV1, PIN 1 with its state and its PUK. A card does not let it be read.
// The layout is unconfirmed: it rests on pySim.
//
//simef:file path=3F00/A515/6F01 structure=transparent size=21 clause="sysmoISIM"
//simef:file access=NEV,ADM,NEV,NEV unconfirmed=*
type CHV1 struct {
	State    State
	PIN, PUK Code
	schema.Frame
}

// CHV2 is EF CHV2, PIN 2 with its state and its PUK. It has the fields of [CHV1].
//
//simef:file path=3F00/A515/6F81 structure=transparent size=21 clause="sysmoISIM" access=NEV,ADM,NEV,NEV
type CHV2 CHV1

// ADM1 is EF ADM1_KEY, administrative key 1 with its state. A card does not let it be read or
// updated. pySim calls it EF ADM1, which here is a setting of an eSIM package.
// The layout is unconfirmed: it rests on pySim.
//
//simef:file name=ADM1_KEY path=3F00/A515/6F0A structure=transparent size=11 clause="sysmoISIM"
//simef:file access=NEV,NEV,NEV,NEV unconfirmed=*
type ADM1 struct {
	State State
	Key   Code
	schema.Frame
}

// ADM2 is EF ADM2_KEY, administrative key 2 with its state. It has the fields of [ADM1].
//
//simef:file name=ADM2_KEY path=3F00/A515/6F0B structure=transparent size=11 clause="sysmoISIM" access=NEV,NEV,NEV,NEV
type ADM2 ADM1

// ADM3 is EF ADM3_KEY, administrative key 3 with its state. It has the fields of [ADM1].
//
//simef:file name=ADM3_KEY path=3F00/A515/6F0C structure=transparent size=11 clause="sysmoISIM" access=NEV,NEV,NEV,NEV
type ADM3 ADM1

// ADM4 is EF ADM4_KEY, administrative key 4 with its state. It has the fields of [ADM1].
//
//simef:file name=ADM4_KEY path=3F00/A515/6F0D structure=transparent size=11 clause="sysmoISIM" access=NEV,NEV,NEV,NEV
type ADM4 ADM1

// State is the state of a PIN or an administrative key.
//
//simef:flags
type State uint8

// The parts of a state.
const (
	StateDisabled      State = 0x01
	StateUninitialised State = 0x02
	StateCanDisable    State = 0x10
	StateCanUnblock    State = 0x20
	StateCanChange     State = 0x40
	StateValid         State = 0x80
)

// Code is a PIN, a PUK or an administrative key, with its counter.
type Code struct {
	TriesLeft uint8
	MaxTries  uint8
	// Value is the eight bytes of VERIFY: digits in ASCII, padded with FF.
	Value schema.Secret `ef:"size=8"`
}
