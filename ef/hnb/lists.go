package hnb

import (
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// ACSGL is a record of EF ACSGL, the closed subscriber groups (CSGs) of femtocells that
// the user is allowed (TS 31.102 4.4.6.2).
//
//simef:file path=USIM/5F50/4F81 structure=linear_fixed sfi=01 size=1.. clause="TS 31.102 4.4.6.2"
//simef:file access=PIN,PIN,ADM,ADM service=86
type ACSGL struct {
	Entries []List          `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// List is the allowed CSGs of one PLMN.
type List struct {
	PLMN    plmn.ID         `ef:"tag=80"`
	CSGs    []CSG           `ef:"tag=81,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
}

// CSG is a closed subscriber group.
type CSG struct {
	// TypeRecord and NameRecord are records of [CSGT] and [HNBN], or in an operator's
	// list of [OCSGT] and [OHNBN]. Zero means that other sources supply them.
	TypeRecord uint8        `ef:"range=0..254"`
	NameRecord uint8        `ef:"range=0..254"`
	ID         uint32       `ef:"b32-b6,size=4"` // 27 bits
	RFU        uint32       `ef:"rfu=1F,filler"`
	Trailing   schema.Bytes `ef:"extra"`
}

// OCSGL is a record of EF OCSGL, the operator's lists of closed subscriber groups (CSGs)
// of femtocells (TS 31.102 4.4.6.5).
//
//simef:file path=USIM/5F50/4F84 structure=linear_fixed sfi=04 size=1.. clause="TS 31.102 4.4.6.5"
//simef:file access=PIN,ADM,ADM,ADM service=90
type OCSGL struct {
	Entries []OperatorList  `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// OperatorList is the operator's CSGs of one PLMN.
type OperatorList struct {
	PLMN plmn.ID `ef:"tag=80"`
	CSGs []CSG   `ef:"tag=81,repeated,required"` // highest priority first
	// Display needs service 92. If it is nil, EF AD decides.
	Display *Display        `ef:"tag=82,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// Display says which CSGs to show in manual selection.
//
//simef:enum
type Display uint8

// The display indicators.
const (
	DisplayAll Display = iota
	DisplayOperatorOnly
)
