package fcp

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// FileID is a file identifier (TS 102 221 8.3). Its text form is four hex digits.
//
//simef:size 2
type FileID uint16

// MF is the identifier of the master file.
const MF FileID = 0x3F00

// String returns four upper-case hex digits.
func (id FileID) String() string { return fmt.Sprintf("%04X", uint16(id)) }

// MarshalText implements [encoding.TextMarshaler].
func (id FileID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

// UnmarshalText reads four hex digits in either case.
func (id *FileID) UnmarshalText(text []byte) error {
	v, err := strconv.ParseUint(string(text), 16, 16)
	if err != nil || len(text) != 4 {
		return fault.Invalid("file identifier %.16q is not four hex digits", text)
	}
	*id = FileID(v)
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (id FileID) AppendBinary(b []byte) ([]byte, error) {
	return binary.BigEndian.AppendUint16(b, uint16(id)), nil
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (id *FileID) UnmarshalBinary(b []byte) error {
	if len(b) != 2 {
		return codec.WrongSize(b, 2)
	}
	*id = FileID(binary.BigEndian.Uint16(b))
	return nil
}
