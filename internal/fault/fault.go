// Package fault is the error that every codec in the module returns: a kind,
// a reason and a place. File-level methods turn it into a schema.Error.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// The kinds of fault. Package schema exports them.
var (
	ErrShort   = errors.New("too short")
	ErrInvalid = errors.New("invalid")
	ErrTooLong = errors.New("too long")
)

// NoOffset is the Offset of a fault that no one byte caused.
const NoOffset = -1

// Error is a fault in bytes, text or a value.
type Error struct {
	Kind   error  // ErrShort, ErrInvalid or ErrTooLong
	Field  string // path of JSON keys, such as "entries[2].plmn"
	Offset int    // from 0, in the input of the function that failed, or NoOffset
	Reason string
}

// Short reports input that ends too early.
func Short(format string, args ...any) *Error { return newError(ErrShort, format, args...) }

// Invalid reports impossible input or a value that has no coding.
func Invalid(format string, args ...any) *Error { return newError(ErrInvalid, format, args...) }

// TooLong reports a value that does not fit. The reason should say by how much.
func TooLong(format string, args ...any) *Error { return newError(ErrTooLong, format, args...) }

func newError(kind error, format string, args ...any) *Error {
	return &Error{Kind: kind, Offset: NoOffset, Reason: fmt.Sprintf(format, args...)}
}

// At sets the offset and returns e.
func (e *Error) At(offset int) *Error {
	e.Offset = offset
	return e
}

// In puts field in front of the field path and returns e.
func (e *Error) In(field string) *Error {
	e.Field = Join(field, e.Field)
	return e
}

// Error counts bytes from 1, as the specifications do.
func (e *Error) Error() string {
	s := e.Reason
	if e.Offset != NoOffset {
		s = "byte " + strconv.Itoa(e.Offset+1) + ": " + s
	}
	if e.Field != "" {
		s = e.Field + ": " + s
	}
	return s
}

// Unwrap returns the kind.
func (e *Error) Unwrap() error { return e.Kind }

// From returns err, which must not be nil, as a new Error that the caller may
// change. A foreign error becomes the reason of an ErrInvalid.
func From(err error) *Error {
	if source, ok := errors.AsType[*Error](err); ok {
		e := *source
		return &e
	}
	e := Invalid("%s", err)
	for _, kind := range []error{ErrShort, ErrTooLong} {
		if errors.Is(err, kind) {
			e.Kind = kind
		}
	}
	return e
}

// Join joins two parts of a field path, either of which may be empty.
func Join(parent, child string) string {
	if parent == "" || child == "" || strings.HasPrefix(child, "[") {
		return parent + child
	}
	return parent + "." + child
}

// Index returns the path of element i of the list called field.
func Index(field string, i int) string { return field + "[" + strconv.Itoa(i) + "]" }

// Count returns n with its unit in the right number: "1 byte", "3 bytes".
func Count(n int, unit string) string {
	if n != 1 {
		unit += "s"
	}
	return strconv.Itoa(n) + " " + unit
}

// Path returns field with each "[]" replaced by the next index.
func Path(field string, index []int) string {
	for _, i := range index {
		field = strings.Replace(field, "[]", Index("", i), 1)
	}
	return field
}
