package codec

import (
	"bytes"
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

var errUnused = errors.New("unused")

// Screen returns an error if b is not for the decoder of the fields.
func (r *Rules) Screen(b []byte) error {
	if n := len(b); n > 0 && n <= schema.MaxSize &&
		(!r.Erasable || r.Head == "" && !r.Zeroed && b[0] != 0xFF) {
		return nil
	}
	return r.screen(b)
}

func (r *Rules) screen(b []byte) error {
	switch {
	case len(b) > schema.MaxSize:
		return Overflow(len(b), schema.MaxSize, "byte")
	case len(b) == 0 && r.Min > 0:
		return Need(b, max(r.Least, 1))
	case r.IsUnused(b):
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
	end := len(b) - len(tail)
	return end >= len(r.Head) && string(b[:len(r.Head)]) == r.Head && string(b[end:]) == tail &&
		All(b[len(r.Head):end], r.blankByte())
}

// Settle ends the decoding of b that Screen or the fields refused with err. The
// contents are unused if erased, or if they are all 00 and mean nothing as fields.
func (r *Rules) Settle(f *schema.Frame, b []byte, err error) error {
	if !r.canBeUnused(b) || len(b) > schema.MaxSize {
		return Error(r.Name, b, err)
	}
	switch {
	case r.isBlank(b, r.Tail):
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

// Keep ends the decoding of b, of which the fields left rest.
func (r *Rules) Keep(f *schema.Frame, b, rest []byte) {
	f.Unused, f.Size, f.Fill = false, len(b), schema.FillUsual
	if len(b) == r.Min && (!r.Elastic || r.Min == r.Max) || r.Sizeless && len(rest) == 0 {
		f.Size = 0
	}
	if len(rest) > 0 || f.Extra != nil {
		r.keepRest(f, rest)
	}
}

func (r *Rules) keepRest(f *schema.Frame, rest []byte) {
	extra := f.Extra
	f.Extra = nil
	switch {
	case repeats(rest, r.Fill):
	case r.FillFF && All(rest, 0xFF):
		f.Fill = schema.FillFF
	case r.Fill00 && All(rest, 0x00):
		f.Fill = schema.Fill00
	default:
		extra = append(extra[:0], Trim(rest, 0xFF)...)
		f.Extra = extra
	}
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

// Finish ends the encoding that took b to out, or failed with err.
func (r *Rules) Finish(b, out []byte, f *schema.Frame, err error) ([]byte, error) {
	n := len(out) - len(b)
	if err == nil && len(f.Extra) == 0 && n > 0 && n <= schema.MaxSize && (n == f.Size || f.Size == 0 && n == r.Min) {
		return out, nil
	}
	return r.finish(b, out, f, err)
}

func (r *Rules) finish(b, out []byte, f *schema.Frame, err error) ([]byte, error) {
	if err == nil {
		err = r.checkFrame(f)
	}
	if err != nil {
		return b, Error(r.Name, nil, In(err, ""))
	}
	out = append(out, f.Extra...)
	n, limit := len(out)-len(b), f.Size
	if limit == 0 {
		limit = r.Max
	}
	if limit == 0 {
		limit = schema.MaxSize
	}
	if n > limit {
		return b, Error(r.Name, nil, Overflow(n, limit, "byte"))
	}
	gap := r.Target(f) - n
	switch {
	case len(f.Extra) > 0, f.Fill == schema.FillFF && r.FillFF:
		return Repeat(out, 0xFF, gap), nil
	case f.Fill == schema.Fill00 && r.Fill00:
		return Repeat(out, 0x00, gap), nil
	case r.Fill == "":
		return Repeat(out, 0xFF, gap), nil
	}
	for ; gap > 0; gap -= len(r.Fill) {
		out = append(out, r.Fill[:min(gap, len(r.Fill))]...)
	}
	return out, nil
}

// Confirm ends an encoding that has extra bytes, which must not pass for fields:
// back is the frame, and err the result, of decoding out again.
func (r *Rules) Confirm(b, out []byte, f, back *schema.Frame, err error) ([]byte, error) {
	if err != nil || !bytes.Equal(Trim(f.Extra, 0xFF), back.Extra) {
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
