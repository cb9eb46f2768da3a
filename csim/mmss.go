package csim

import (
	"encoding/binary"
	"math"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// MLPL is EF MLPL, the priority list by location for multimode system selection
// (C.S0065-B 5.5.4). C.S0074 defines the files of DF MMSS; their access conditions
// here are those of the eUICC profile template, as pySim has it.
//
//simef:file path=3F00/7F10/5F3C/4F20 structure=transparent size=2.. clause="C.S0065-B 5.5.4"
//simef:file access=PIN,ADM,ADM,ADM unparsed=list
type MLPL struct {
	// Data is what follows the two bytes of total size. Its layout is in C.S0016,
	// which could not be had.
	Data schema.Bytes `ef:"unparsed"`
	schema.Frame
}

// MSPL is EF MSPL, the priority list of systems for multimode system selection (C.S0065-B
// 5.5.4). It has the fields of [MLPL].
//
//simef:file path=3F00/7F10/5F3C/4F21 structure=transparent size=2.. clause="C.S0065-B 5.5.4"
//simef:file access=PIN,ADM,ADM,ADM unparsed=list
type MSPL MLPL

const listSizeWidth = 2

func (v *MLPL) decode(b []byte) ([]byte, error) {
	if len(b) < listSizeWidth {
		return nil, codec.At(codec.Need(b, listSizeWidth), b, "data")
	}
	n := int(binary.BigEndian.Uint16(b))
	switch {
	case n < listSizeWidth:
		return nil, codec.At(fault.Invalid("size %d does not cover its own two bytes", n), b, "data")
	case n > len(b):
		return nil, codec.At(codec.Need(b, n), b, "data")
	}
	v.Data = append(v.Data[:0], b[listSizeWidth:n]...)
	return b[n:], nil
}

func (v *MLPL) encode(b []byte) ([]byte, error) {
	if most := math.MaxUint16 - listSizeWidth; len(v.Data) > most {
		return b, codec.In(codec.Overflow(len(v.Data), most, "byte"), "data")
	}
	return append(binary.BigEndian.AppendUint16(b, uint16(listSizeWidth+len(v.Data))), v.Data...), nil
}

func (v *MLPL) explain(t *schema.Trace, b []byte) {
	t.Before(schema.RoleLength, b, b[listSizeWidth:], "data")
	t.Value(b[listSizeWidth:], "data")
}

// MMSSMode is EF MMSSMODE, the settings of multimode system selection
// (C.S0065-B 5.5.4). Its size and access conditions have the source of [MLPL]'s.
//
//simef:file name=MMSSMODE path=3F00/7F10/5F3C/4F22 structure=transparent size=1 clause="C.S0065-B 5.5.4"
//simef:file access=PIN,ADM,ADM,ADM
type MMSSMode struct {
	// Data is coded by C.S0074 4.1, which could not be had.
	Data [1]byte `ef:"unparsed"`
	schema.Frame
}
