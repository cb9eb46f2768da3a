package gsmr

import (
	"encoding/binary"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// FC is a record of EF FC, the function codes (FFFIS 8.5).
//
// Record 1 has only Next, and each other record has a Value and its TextIndex. A codec is
// not told the record's number, so it goes by the second byte: a file's identifier starts
// with 6F, which as digits would be a digit after the padding.
//
//simef:file path=3F00/7FE0/6F88 structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type FC struct {
	Next  *Table     `json:",omitempty"`
	Value bcd.Digits `json:",omitempty"`
	// TextIndex numbers the text that the radio shows for Value.
	TextIndex uint8 `json:",omitempty"`
	schema.Frame
}

// Service is a record of EF Service, the service codes of group and broadcast calls (FFFIS 8.5).
// It has the fields of [FC].
//
//simef:file path=3F00/7FE0/6F89 structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Service FC

// Call is a record of EF Call, the first digits of group identities (FFFIS 8.5).
// It has the fields of [FC].
//
//simef:file path=3F00/7FE0/6F8A structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Call FC

// FctTeam is a record of EF FctTeam, the teams and functions of call type 6 (FFFIS 8.5).
// It has the fields of [FC].
//
//simef:file path=3F00/7FE0/6F8B structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type FctTeam FC

// Gateway is a record of EF Gateway, the codes that reach other networks (FFFIS 8.5).
// It has the fields of [FC].
//
//simef:file path=3F00/7FE0/6F8C structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Gateway FC

// Controller is a record of EF Controller, the controllers' function codes of call type 7 (FFFIS 8.5).
// It has the fields of [FC].
//
//simef:file path=3F00/7FE0/6F92 structure=linear_fixed size=3.. clause="GSM-R SIM FFFIS 8.5"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=*
type Controller FC

const predefinedSize = 3

// isHeader reports whether a record of a table of predefined values points to a file.
func isHeader(b []byte) bool { return b[1] == 0x6F }

func (v *FC) decode(b []byte) ([]byte, error) {
	if len(b) < predefinedSize {
		return nil, schema.ErrorAt(len(b), schema.ErrShort, "a record has at least %d bytes", predefinedSize)
	}
	if isHeader(b) {
		if v.Next == nil {
			v.Next = new(Table)
		}
		*v.Next = Table{TableKind(b[0]), fcp.FileID(binary.BigEndian.Uint16(b[1:]))}
		v.Value, v.TextIndex = bcd.Digits{}, 0
		return b[predefinedSize:], nil
	}
	v.Next, v.TextIndex = nil, b[2]
	return b[predefinedSize:], v.Value.UnmarshalPadded(b[:2])
}

func (v *FC) encode(b []byte) ([]byte, error) {
	var err error
	start := len(b)
	switch {
	case v.Next == nil:
		b, err = appendDigits(b, v.Value, 2)
		b = append(b, v.TextIndex)
	case v.Value.IsZero() && v.TextIndex == 0:
		b = binary.BigEndian.AppendUint16(append(b, byte(v.Next.Kind)), uint16(v.Next.File))
	default:
		return b, schema.ErrorAt(0, schema.ErrInvalid, "a record has next, or a value and its text_index, but not both")
	}
	if err == nil && isHeader(b[start:]) != (v.Next != nil) {
		err = schema.ErrorAt(1, schema.ErrInvalid, "the file of next must be 6F00 to 6FFF, and a value cannot end in F6")
	}
	return b, err
}

func (v *FC) explain(t *schema.Trace, b []byte) {
	if v.Next != nil {
		t.Value(b[:1], "next.kind")
		t.Value(b[1:3], "next.file")
		return
	}
	t.Value(b[:2], "value")
	t.Value(b[2:3], "text_index")
}
