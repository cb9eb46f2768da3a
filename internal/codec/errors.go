// Package codec holds the small steps of decoding and encoding. The module's hand-written
// codecs call them directly, and generated code through package schema/impl.
//
// A decoder's cursor is a slice that shrinks, and a nested value is a two-index
// sub-slice of it. All such slices end at the same capacity, so one of them is
// enough to tell an offset, and decoding carries no position.
package codec

import (
	"errors"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// placed is a fault whose place is known as a distance from the buffer's end.
type placed struct {
	cause    *fault.Error
	capacity int
}

func (p *placed) Error() string { return p.cause.Error() }
func (p *placed) Unwrap() error { return p.cause }

func toFault(err error) *fault.Error {
	if e, ok := errors.AsType[*schema.Error](err); ok {
		return &fault.Error{Kind: e.Kind, Field: e.Field, Offset: e.Offset, Reason: e.Reason}
	}
	return fault.From(err)
}

// At says that err arose in decoding b as the given field. Each "[]" in field
// takes the next index.
func At(err error, b []byte, field string, index ...int) error {
	p, ok := errors.AsType[*placed](err)
	if !ok {
		cause := toFault(err)
		p = &placed{cause, cap(b) - max(cause.Offset, 0)}
		cause.Offset = fault.NoOffset
	}
	p.cause = p.cause.In(fault.Path(field, index))
	return p
}

// In says that err arose in the given field, at no particular byte.
func In(err error, field string, index ...int) error {
	return toFault(err).At(fault.NoOffset).In(fault.Path(field, index))
}

// Error turns an error from decoding input, which is nil for any other work,
// into a *schema.Error about the named file. It returns nil for nil.
func Error(file string, input []byte, err error) error {
	if err == nil {
		return nil
	}
	return fileError(file, input, err)
}

func fileError(file string, input []byte, err error) error {
	cause := toFault(err)
	if p, ok := errors.AsType[*placed](err); ok {
		cause.Offset = cap(input) - p.capacity
	}
	return &schema.Error{File: file, Field: cause.Field, Offset: cause.Offset, Kind: cause.Kind, Reason: cause.Reason}
}

// Need reports that b is shorter than n bytes.
func Need(b []byte, n int) error { return fault.Short("only %s of %d", fault.Count(len(b), "byte"), n) }

// Part is a field in a run of fixed fields, and the offset where it ends.
type Part struct {
	Field string
	End   int
}

// NeedRun reports that b is shorter than a run of fixed fields, and names the
// first that is cut.
func NeedRun(b []byte, parts ...Part) error {
	start, i := 0, 0
	for ; parts[i].End <= len(b); i++ {
		start = parts[i].End
	}
	return At(Need(b, parts[len(parts)-1].End), b[start:], parts[i].Field)
}

// WrongSize reports that b is not exactly n bytes.
func WrongSize(b []byte, n int) error {
	if len(b) < n {
		return Need(b, n)
	}
	return fault.Invalid("length %d, want %d", len(b), n)
}

// Leftover reports bytes that a length covers and the layout does not.
func Leftover(b []byte) error {
	return fault.Invalid("%s more than the layout holds", fault.Count(len(b), "byte"))
}

// Ragged reports a list that ends within an element.
func Ragged(b []byte, size int) error {
	return fault.Short("the last entry has only %s of %d", fault.Count(len(b)%size, "byte"), size).At(len(b) - len(b)%size)
}

// Ended reports a bit stream that ends within a field.
func Ended() error { return fault.Short("the data ends within this field") }

// NotConstant reports a fixed value that is something else.
func NotConstant(got, want uint64) error { return fault.Invalid("found %02X, want %02X", got, want) }

// Missing reports that a mandatory data object is absent.
func Missing(tag tlv.Tag) error { return fault.Invalid("mandatory data object %s is missing", tag) }

// Repeated reports a second data object where one is allowed.
func Repeated(tag tlv.Tag) error { return fault.Invalid("data object %s occurs twice", tag) }

// Range reports a number outside 0 to limit.
func Range(v int64, limit uint64) error {
	if v < 0 {
		return fault.Invalid("%d is outside 0 to %d", v, limit)
	}
	return fault.TooLong("%d exceeds %d by %d", v, limit, uint64(v)-limit)
}

// SignedRange reports a number that does not fit its bits in two's complement.
func SignedRange(v int64, bits int) error {
	return fault.TooLong("%d is outside %d to %d", v, int64(-1)<<(bits-1), int64(1)<<(bits-1)-1)
}

// Mask reports RFU bits that lie outside their mask.
func Mask(v, mask uint64) error {
	return fault.Invalid("%02X has bits outside the RFU bits, %02X", v, mask)
}

// Overflow reports n units where limit fit.
func Overflow(n, limit int, unit string) error {
	return fault.TooLong("needs %s, %d more than the %d that fit", fault.Count(n, unit), n-limit, limit)
}

// Only reports a field that has a value although its condition is not met.
func Only(condition string) error { return fault.Invalid("may be set only when %s", condition) }

// Required reports a field that is nil although it must be written.
func Required(condition string) error { return fault.Invalid("must be set when %s", condition) }

// NotOne reports a choice with n alternatives set.
func NotOne(n int) error { return fault.Invalid("exactly one alternative must be set, not %d", n) }

// AllFF reports a value whose bytes are those that stand for none.
func AllFF() error { return fault.Invalid("this value is all FF, which means none: leave it out") }

// NotLast reports an element that has no length, before the end of its list.
func NotLast() error {
	return fault.Invalid("an unknown type must come last: what follows would be read as part of it")
}

// OrNil returns b, or nil with an error.
func OrNil(b []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return b, nil
}

// Lists reports whether one of a descriptor's paths, which have no indexes, names the
// field, a parent of it or a part of it.
func Lists(paths []string, field string) bool {
	var plain strings.Builder
	for part := range strings.SplitSeq(field, "[") {
		plain.WriteString(part[strings.IndexByte(part, ']')+1:])
	}
	field = plain.String()
	return slices.ContainsFunc(paths, func(p string) bool {
		return p == "*" || field == "" || strings.HasPrefix(field+".", p+".") || strings.HasPrefix(p, field+".")
	})
}
