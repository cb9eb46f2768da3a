package csim

import "github.com/simef/simef/schema"

// AH is EF AH, the home system in analog mode (C.S0065-B 5.2.5).
//
//simef:file path=CSIM/6F25 structure=transparent size=2 clause="C.S0065-B 5.2.5"
//simef:file access=PIN,PIN,ADM,ADM default=(00)
type AH struct {
	SID uint16 `ef:"b15-b1,size=2,le"`
	RFU uint16 `ef:"rfu"`
	schema.Frame
}

// AOP is EF AOP, the analog operational parameters (C.S0065-B 5.2.6).
//
//simef:file path=CSIM/6F26 structure=transparent size=1 clause="C.S0065-B 5.2.6"
//simef:file access=PIN,PIN,ADM,ADM
type AOP struct {
	// Data holds the extended address bit, the local use mark and the group
	// identifier. Only the figure of 5.2.6, which could not be had, places them.
	Data [1]byte `ef:"unparsed"`
	schema.Frame
}

// ALOC is EF ALOC, the analog registration and location area memory
// (C.S0065-B 5.2.7).
//
//simef:file path=CSIM/6F27 structure=transparent size=7 clause="C.S0065-B 5.2.7"
//simef:file access=PIN,PIN,ADM,ADM
type ALOC struct {
	NextRegistration    uint32 `ef:"b21-b1,size=3,le,unconfirmed"` // NXTREG; coding unconfirmed
	RFU                 uint32 `ef:"rfu"`                          // byte 3
	SID                 uint16 `ef:"b15-b1,size=2,le,unconfirmed"` // coding unconfirmed
	RFU2                uint16 `ef:"rfu"`                          // byte 5
	LocationArea        uint16 `ef:"b12-b1,size=2,le,unconfirmed"` // LOCAID; coding unconfirmed
	PowerUpRegistration bool   `ef:"b16,unconfirmed"`              // PUREG; position unconfirmed
	RFU3                uint16 `ef:"rfu"`                          // byte 7
	schema.Frame
}

// ACP is EF ACP, the analog channel preferences (C.S0065-B 5.2.15).
//
//simef:file path=CSIM/6F2F structure=transparent size=7 clause="C.S0065-B 5.2.15"
//simef:file access=PIN,PIN,ADM,ADM
type ACP struct {
	InitialPaging   uint16 `ef:"b11-b1,size=2,le"`
	RFU             uint16 `ef:"rfu"`              // byte 2
	FirstDedicatedA uint16 `ef:"b11-b1,size=2,le"` // first dedicated control channel of system A
	RFU2            uint16 `ef:"rfu"`              // byte 4
	FirstDedicatedB uint16 `ef:"b11-b1,size=2,le"` // and of system B
	RFU3            uint16 `ef:"rfu"`              // byte 6
	ChannelsToScan  uint8
	schema.Frame
}
