package codec

import (
	"bytes"
	"cmp"
	"errors"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Rules is what the codec needs to know of a file besides its fields. It does the
// work that [schema.Frame] describes.
type Rules struct {
	Name     string
	Min, Max int    // legal sizes; Max may be 0
	Least    int    // the fewest bytes that the layout can decode
	Elastic  bool   // the fields' own size depends on their values
	Sizeless bool   // a BER-TLV file: as long as its data objects, unless padded
	Fill     string // the usual padding, repeated; empty means FF
	FillFF   bool   // FF padding decodes as padding
	Fill00   bool   // 00 padding decodes as padding

	// Erasable says that the file has an unused state: all FF, or Head, FF
	// bytes (00 if Zeroed) and Tail.
	Erasable   bool
	Zeroed     bool
	Head, Tail string
	Variant    string // a second Tail, of the same length, that cards use
}

// What Screen says of unused contents. Settle need not look at the usual form again.
var (
	errBlank  = errors.New("unused, in the usual form")
	errUnused = errors.New("unused")
)

// IsSized reports whether b is neither empty nor too large. Screen passes such
// contents unless they are unused, so generated code asks this first, in line.
func IsSized(b []byte) bool { return len(b) > 0 && len(b) <= schema.MaxSize }

// Screen returns an error if b is not for the decoder of the fields.
func (r *Rules) Screen(b []byte) error {
	switch {
	case len(b) > schema.MaxSize:
		return Overflow(len(b), schema.MaxSize, "byte")
	case len(b) == 0 && r.Min > 0:
		return Need(b, max(r.Least, 1))
	case !r.canBeUnused(b):
	case r.isBlank(b, r.Tail):
		return errBlank
	case All(b, 0xFF) || r.isVariant(b):
		return errUnused
	}
	return nil
}

// IsUnused reports whether b is erased contents.
func (r *Rules) IsUnused(b []byte) bool {
	return r.canBeUnused(b) && (r.isBlank(b, r.Tail) || All(b, 0xFF) || r.isVariant(b))
}

func (r *Rules) canBeUnused(b []byte) bool { return r.Erasable && len(b) >= max(r.Least, 1) }

func (r *Rules) blankByte() byte {
	if r.Zeroed {
		return 0x00
	}
	return 0xFF
}

func (r *Rules) isVariant(b []byte) bool { return r.Variant != "" && r.isBlank(b, r.Variant) }

func (r *Rules) isBlank(b []byte, tail string) bool {
	if r.Head == "" && tail == "" {
		return All(b, r.blankByte())
	}
	end := len(b) - len(tail)
	return end >= len(r.Head) && string(b[:len(r.Head)]) == r.Head && string(b[end:]) == tail &&
		All(b[len(r.Head):end], r.blankByte())
}

// Erased returns the unused contents that b amounts to once its junk is dropped, or
// nil. Fields and err are the result of encoding b's fields again. Zeros that would
// not come back are erased contents too.
func (r *Rules) Erased(f *schema.Frame, b, fields []byte, err error) []byte {
	if err != nil || len(f.Extra) > 0 || !r.canBeUnused(b) {
		return nil
	}
	switch clean, err := r.Finish(fields[:0], fields, f, nil); {
	case err != nil:
	case All(b, 0x00) && !All(clean, 0x00):
		return b
	case r.IsUnused(clean):
		return clean
	}
	return nil
}

// Settle ends the decoding of b that Screen or the fields refused with err. The
// contents are unused if erased, or if they are all 00 and mean nothing as fields.
func (r *Rules) Settle(f *schema.Frame, b []byte, err error) error {
	if !r.canBeUnused(b) || len(b) > schema.MaxSize {
		return Error(r.Name, b, err)
	}
	switch {
	case err == errBlank || r.isBlank(b, r.Tail): //nolint:errorlint // never wrapped
	case r.isVariant(b):
		f.Fill = schema.FillVariant
	case All(b, 0xFF):
		f.Fill = schema.FillFF
	case All(b, 0x00):
		f.Fill = schema.Fill00
	default:
		return Error(r.Name, b, err)
	}
	f.Unused, f.Size = true, len(b)
	return nil
}

// Keep ends the decoding of b, of which the fields left rest. Generated code sets
// the frame itself if they left nothing.
func (r *Rules) Keep(f *schema.Frame, b, rest []byte) {
	fill, extra := r.readRest(rest)
	storage := f.Extra[:0]
	*f = schema.Frame{Size: len(b), Fill: fill}
	if extra != nil {
		storage = append(storage, extra...)
		f.Extra = storage
	}
	if len(b) == r.Min && (!r.Elastic || r.Min == r.Max) || r.Sizeless && len(rest) == 0 {
		f.Size = 0
	}
}

// SizeUnless returns the Size in the frame of b, which is 0 for the usual size.
func SizeUnless(b []byte, usual int) int {
	if len(b) == usual {
		return 0
	}
	return len(b)
}

// readRest says what the bytes after the fields are: padding, or extra.
func (r *Rules) readRest(rest []byte) (fill schema.Fill, extra []byte) {
	switch {
	case repeats(rest, r.Fill):
		return schema.FillUsual, nil
	case r.FillFF && All(rest, 0xFF):
		return schema.FillFF, nil
	case r.Fill00 && All(rest, 0x00):
		return schema.Fill00, nil
	}
	return schema.FillUsual, Trim(rest, 0xFF)
}

// Target returns the fewest bytes to encode.
func (r *Rules) Target(f *schema.Frame) int {
	if f.Size != 0 {
		return min(f.Size, schema.MaxSize)
	}
	return r.Min
}

func (r *Rules) checkFrame(f *schema.Frame) error {
	switch {
	case f.Size < 0 || f.Size > schema.MaxSize:
		return In(Range(int64(f.Size), schema.MaxSize), "size")
	case f.Fill > schema.FillVariant, f.Fill == schema.FillVariant && r.Variant == "":
		return fault.Invalid("this file has no such fill").In("fill")
	}
	return nil
}

// AppendUnused appends erased contents. Set says that some field has a value.
func (r *Rules) AppendUnused(b []byte, f *schema.Frame, set bool) ([]byte, error) {
	size, least := r.Target(f), max(r.Least, 1)
	if !set && r.Erasable && r.Head == "" && r.Tail == "" && isBare(f) && size == f.Size && size >= least {
		return Repeat(b, r.blankByte(), size), nil
	}
	tail := r.Tail
	if f.Fill == schema.FillVariant {
		tail = r.Variant
	}
	if f.Fill != schema.FillFF && f.Fill != schema.Fill00 {
		least = max(least, len(r.Head)+len(r.Tail))
	}
	if f.Size == 0 {
		size = max(size, least)
	}
	err := r.checkFrame(f)
	switch {
	case err != nil:
	case set || len(f.Extra) > 0:
		err = fault.Invalid("set although fields have values: clear it, or them").In("unused")
	case !r.Erasable:
		err = fault.Invalid("this file has no unused state: leave its fields empty instead").In("unused")
	case size < least:
		err = Overflow(least, size, "byte")
	case f.Fill == schema.FillFF:
		return Repeat(b, 0xFF, size), nil
	case f.Fill == schema.Fill00:
		return Repeat(b, 0x00, size), nil
	default:
		b = Repeat(append(b, r.Head...), r.blankByte(), size-len(r.Head)-len(tail))
		return append(b, tail...), nil
	}
	return b, Error(r.Name, nil, err)
}

// isBare reports whether f asks for nothing after the fields but the usual padding.
func isBare(f *schema.Frame) bool { return len(f.Extra) == 0 && f.Fill == schema.FillUsual }

// IsWhole reports whether n bytes of fields leave Finish nothing to do, in a file
// whose smallest size is least. Generated code asks this first, in line.
func IsWhole(f *schema.Frame, n, least int) bool {
	return isBare(f) && (f.Size == 0 && n == least || n == f.Size && n > 0 && n <= schema.MaxSize)
}

// Finish ends the encoding that took b to out, or failed with err.
func (r *Rules) Finish(b, out []byte, f *schema.Frame, err error) ([]byte, error) {
	if n := len(out) - len(b); err == nil && isBare(f) && n < f.Size && f.Size <= schema.MaxSize {
		return appendPattern(out, r.Fill, f.Size-n), nil
	}
	if err == nil {
		err = r.checkFrame(f)
	}
	if err != nil {
		return b, Error(r.Name, nil, In(err, ""))
	}
	fieldsEnd := len(out)
	out = append(out, f.Extra...)
	n, limit := len(out)-len(b), cmp.Or(f.Size, r.Max, schema.MaxSize)
	if n > limit {
		return b, Error(r.Name, nil, Overflow(n, limit, "byte"))
	}
	gap := r.Target(f) - n
	switch {
	case len(f.Extra) > 0:
		out = Repeat(out, 0xFF, gap)
		return r.Confirm(b, out, f, out[fieldsEnd:], nil)
	case f.Fill == schema.FillFF && r.FillFF:
		return Repeat(out, 0xFF, gap), nil
	case f.Fill == schema.Fill00 && r.Fill00:
		return Repeat(out, 0x00, gap), nil
	}
	return appendPattern(out, r.Fill, gap), nil
}

// Confirm ends an encoding whose extra bytes must decode as such. Rest and err are
// what the decoder of the fields makes of out. Finish assumes that it stops where
// they end; where that is not certain, generated code runs it and asks again.
func (r *Rules) Confirm(b, out []byte, f *schema.Frame, rest []byte, err error) ([]byte, error) {
	if r.IsUnused(out[len(b):]) {
		rest, err = nil, nil
	}
	if _, extra := r.readRest(rest); err != nil || len(extra) == 0 || !bytes.Equal(Trim(f.Extra, 0xFF), extra) {
		return b, Error(r.Name, nil, fault.Invalid("these bytes would be read as fields or padding").In("extra"))
	}
	return out, nil
}

// OrNil returns b, or nil with an error.
func OrNil(b []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return b, nil
}
