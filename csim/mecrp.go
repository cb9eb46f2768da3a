package csim

import "github.com/simef/simef/schema"

// MECRP is EF MECRP, the handset's part of the answer to a configuration request
// (C.S0065-B 5.2.52). Its first byte is the station class mark.
//
//simef:file path=CSIM/6F55 structure=transparent size=3 clause="C.S0065-B 5.2.52"
//simef:file access=PIN,PIN,ADM,ADM mandatory default=(00)
type MECRP struct {
	ExtendedSCM               bool       `ef:"b8,unconfirmed"` // which value means which band is unconfirmed
	DualMode                  bool       `ef:"b7"`
	Slotted                   bool       `ef:"b6"`
	MEIDSupport               bool       `ef:"b5"`
	Bandwidth25MHz            bool       `ef:"b4" json:"bandwidth_25mhz"`
	DiscontinuousTransmission bool       `ef:"b3"`
	AnalogPowerClass          PowerClass `ef:"b2-b1"`
	ProtocolRevision          uint8      // MOB_P_REV
	LocalControl              [1]byte    `ef:"unparsed"` // only the figure of 5.2.52, which could not be had, gives its bits
	schema.Frame
}

// PowerClass is the power class of a mobile in analog mode.
//
//simef:enum
type PowerClass uint8

// The power classes.
const (
	PowerClassI   PowerClass = iota // "class_i"
	PowerClassII                    // "class_ii"
	PowerClassIII                   // "class_iii"
)
