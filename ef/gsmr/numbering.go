package gsmr

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// Table points to the next table of the numbering plan. A cab radio follows these
// pointers to guide the user through a number, part by part.
type Table struct {
	Kind TableKind
	File fcp.FileID // in DF EIRENE
}

// TableKind says which layout a [Table] has.
//
//simef:enum prefix=Table
type TableKind uint8

// The kinds of table.
const (
	TableDecision      TableKind = 0xF0 // as [CT]
	TablePredefined    TableKind = 0xF1 // as [FC]
	TableDialledDigits TableKind = 0xF2 // as [FreeNumber]
	TableIC            TableKind = 0xF3 // [IC]
	TableNone          TableKind = 0xFF // the number ends here
)

// CT is a record of EF CT, one call type (FFFIS 8.4).
//
//simef:file path=3F00/7FE0/6F8E structure=linear_fixed size=6 clause="GSM-R SIM FFFIS 8.4"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type CT struct {
	Next Table
	// Value is the digits that lead to Next.
	Value bcd.Digits `ef:"size=2"`
	// TextIndex numbers the text that the radio shows for Value.
	TextIndex uint8
	schema.Frame
}

// SC is a record of EF SC, one short code (FFFIS 8.4).
// It has the fields of [CT].
//
//simef:file path=3F00/7FE0/6F8F structure=linear_fixed size=6 clause="GSM-R SIM FFFIS 8.4"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type SC CT

// FreeNumber is EF FreeNumber, the length of a number of call type 0 or 8 (FFFIS 8.6).
// It says how many digits the user dials. That the two halves of the last byte are the fewest
// and the most is inferred from real cards, on which EF 5to8digits holds 5 and 8.
//
//simef:file path=3F00/7FE0/6F87 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type FreeNumber struct {
	Next      Table
	MinDigits uint8 `ef:"b4-b1"`
	MaxDigits uint8 `ef:"b8-b5"`
	schema.Frame
}

// Digits5To8 is EF 5to8digits, the length of a user number of call type 2 (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file name=5to8digits path=3F00/7FE0/6F81 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Digits5To8 FreeNumber

// Digits2 is EF 2digits, an input of two digits (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file name=2digits path=3F00/7FE0/6F82 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Digits2 FreeNumber

// Digits8 is EF 8digits, an input of eight digits (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file name=8digits path=3F00/7FE0/6F83 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Digits8 FreeNumber

// Digits9 is EF 9digits, an input of nine digits (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file name=9digits path=3F00/7FE0/6F84 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Digits9 FreeNumber

// SSSSS is EF SSSSS, the length of a group call area (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file path=3F00/7FE0/6F85 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type SSSSS FreeNumber

// LLLLL is EF LLLLL, the length of a location number of call type 6 (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file path=3F00/7FE0/6F86 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type LLLLL FreeNumber

// Location is EF Location, the length of a location number of call type 7 (FFFIS 8.6).
// It has the fields of [FreeNumber].
//
//simef:file path=3F00/7FE0/6F91 structure=transparent size=4 clause="GSM-R SIM FFFIS 8.6"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Location FreeNumber
