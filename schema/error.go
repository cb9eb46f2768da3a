package schema

import (
	"fmt"

	"github.com/simef/simef/internal/fault"
)

// The kinds of error, for [errors.Is]. Errors from packages bcd, plmn, alpha and
// tlv match them too.
var (
	ErrShort   = fault.ErrShort   // the input ends too early
	ErrInvalid = fault.ErrInvalid // impossible input, or a value that has no coding
	ErrTooLong = fault.ErrTooLong // the value does not fit
)

// Error is a failure to decode or encode a file, and its place.
type Error struct {
	File   string // the file's name, such as "ADN"
	Field  string // path of JSON keys, such as "entries[2].plmn"; may be empty
	Offset int    // from 0, in the bytes being decoded; -1 if no one byte is at fault
	Kind   error  // ErrShort, ErrInvalid or ErrTooLong
	Reason string
	// Partial is set only by Explain. It holds the fields of the spans that Explain
	// returns with the error, and is otherwise incomplete.
	Partial Content `json:"-"`
}

// ErrorAt returns the error of a hand-written codec. The offset counts from 0 in the
// bytes that the codec was given, and is -1 if no one byte is at fault. The kind is
// [ErrShort], [ErrInvalid] or [ErrTooLong]. Generated code adds the file, the field
// and the offset of those bytes in the file.
func ErrorAt(offset int, kind error, format string, args ...any) *Error {
	return &Error{Offset: offset, Kind: kind, Reason: fmt.Sprintf(format, args...)}
}

// Error returns a message such as
//
//	EF.ADN: number: byte 19: length 13 exceeds 11
//
// It counts bytes from 1, as the specifications do.
func (e *Error) Error() string {
	s := (&fault.Error{Field: e.Field, Offset: e.Offset, Reason: e.Reason}).Error()
	if e.File == "" {
		return s
	}
	return "EF." + e.File + ": " + s
}

// Unwrap returns the kind.
func (e *Error) Unwrap() error { return e.Kind }
