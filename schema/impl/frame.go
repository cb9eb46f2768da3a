package impl

import (
	"bytes"
	"cmp"
	"sync"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// This file is the whole account of [schema.Frame]. Contents are one of two things:
//
//   - Unused: the file's erased pattern, all FF, or all 00 that mean nothing as fields.
//   - Fields, and then either padding, or extra bytes and FF. Extra bytes are those
//     that the layout does not reach, or those from a damaged entry onwards.
//
// Junk is whatever the fields read but do not write back. It is found in one way: by
// encoding what was decoded, and comparing.

// Rules is all that the frame needs to know about a file type.
type Rules struct {
	File schema.File
	New  func() schema.Content
	Cite string // the clause that findings name, if it is not the file's

	Least   int  // the fewest bytes that the fields can decode
	Elastic bool // the size of the fields depends on their values

	Fill           string // the usual padding, repeated; empty means FF
	FillFF, Fill00 bool   // whether FF and 00 are padding too
	AnyFill        bool   // the specification prescribes no padding

	// Erasable says that the file has an unused state. Its usual form is Head, FF
	// bytes (00 if Zeroed) and Tail. Variant is a second Tail of the same length.
	Erasable, Zeroed    bool
	Head, Tail, Variant string
}

// Fields decodes or encodes the fields of one value. A decoder returns the bytes that
// it leaves. When it fails after whole entries, it returns the bytes from the damaged
// entry onwards with the error. An encoder appends to b.
type Fields = func(b []byte) ([]byte, error)

// Decode decodes b into the value whose frame is f. Reset zeroes that value. Encode
// is nil if the fields cannot hold junk. If t is not nil, Decode records spans in it,
// and a failure leaves the value as far as it was decoded.
func (r *Rules) Decode(t *schema.Trace, f *schema.Frame, b []byte, reset func(), decode, encode Fields) error {
	fill, unused := r.erasedForm(b)
	var damage *schema.Damage
	if !unused {
		err := r.decodeUsed(t, f, b, decode, encode)
		zeros := r.canBeUnused(b) && (err != nil || f.Damage != nil) && codec.All(b, 0x00)
		switch {
		case zeros:
			fill = schema.Fill00
		case err != nil:
			if t == nil {
				reset()
			}
			return codec.Error(r.File.Name, b, err)
		case f.Damage == nil:
			return nil
		default: // A record that holds nothing but junk is unused.
			damage = f.Damage
			if fill, unused = r.erasedForm(damage.Clean); !unused {
				return nil
			}
		}
	}
	reset()
	f.Unused, f.Size, f.Fill, f.Damage = true, len(b), fill, damage
	restart(t, b)
	t.Value(b, "unused")
	return nil
}

// decodeUsed decodes the fields of b, and keeps in f what they leave or drop.
func (r *Rules) decodeUsed(t *schema.Trace, f *schema.Frame, b []byte, decode, encode Fields) error {
	switch {
	case len(b) > schema.MaxSize:
		return codec.Overflow(len(b), schema.MaxSize, "byte")
	case len(b) == 0 && r.File.Size.Min > 0:
		return codec.Need(b, max(r.Least, 1))
	}
	rest, cause := decode(b)
	if cause != nil {
		var ok bool
		if rest, ok = decodeWhole(t, b, rest, decode); !ok {
			return cause
		}
	}
	end := len(b) - len(rest)
	r.keepRest(f, b, rest)
	t.Value(b[end:end+len(f.Extra)], "extra")

	var clean []byte
	if encode != nil {
		clean = r.cleanForm(f, b, end, encode)
	}
	if cause != nil && clean != nil && r.confirmExtra(f, clean) != nil {
		return cause // without the junk, the damaged entry would pass for a whole one
	}
	if cause != nil || clean != nil {
		f.Damage = &schema.Damage{Err: codec.Error(r.File.Name, b, cause), Clean: clean}
		if clean != nil {
			f.Damage.Read = bytes.Clone(b)
		}
	}
	return nil
}

// decodeWhole decodes what comes before the damaged end of b, and returns the rest.
func decodeWhole(t *schema.Trace, b, damaged []byte, decode Fields) (rest []byte, ok bool) {
	whole := len(b) - len(damaged)
	if len(damaged) == 0 || whole <= 0 {
		return nil, false
	}
	restart(t, b)
	rest, err := decode(b[:whole])
	if err == nil {
		return b[whole-len(rest):], true
	}
	if t != nil { // show the first failure, not this one
		restart(t, b)
		_, _ = decode(b)
	}
	return nil, false
}

func restart(t *schema.Trace, b []byte) {
	if t != nil {
		*t = *schema.NewTrace(b)
	}
}

// keepRest sets the frame of b, of which the fields left rest.
func (r *Rules) keepRest(f *schema.Frame, b, rest []byte) {
	storage := f.Extra[:0]
	*f = schema.Frame{Size: len(b)}
	switch {
	case len(rest) == 0 || repeats(rest, r.Fill):
	case r.FillFF && codec.All(rest, 0xFF):
		f.Fill = schema.FillFF
	case r.Fill00 && codec.All(rest, 0x00):
		f.Fill = schema.Fill00
	default:
		f.Extra = append(storage, codec.Trim(rest, 0xFF)...) //nolint:gocritic // reuses the old Extra
	}
	// Size is left out where no edit could change it, and a BER-TLV file has none.
	size := &r.File.Size
	if len(b) == size.Min && (!r.Elastic || size.Min == size.Max) || len(rest) == 0 && r.File.Structure == schema.BERTLV {
		f.Size = 0
	}
}

// buffers holds *[]byte, so that looking for junk allocates nothing.
var buffers sync.Pool

// cleanForm returns what the value encodes to, or nil if that is b. Its fields were
// read from b[:end].
func (r *Rules) cleanForm(f *schema.Frame, b []byte, end int, encode Fields) (clean []byte) {
	buffer, _ := buffers.Get().(*[]byte)
	if buffer == nil {
		buffer = new([]byte)
	}
	out, err := encode((*buffer)[:0])
	if err == nil && !bytes.Equal(out, b[:end]) {
		if out, err = r.appendRest(out, len(out), f); err == nil && !bytes.Equal(out, b) {
			clean = append([]byte{}, out...)
		}
	}
	clear(out) // it may hold keys
	*buffer = out
	buffers.Put(buffer)
	return clean
}

// Append appends the value whose frame is f. Clash says that it is marked unused
// although a field has a value. On failure the result is b as it was.
func (r *Rules) Append(b []byte, f *schema.Frame, clash bool, encode Fields) (out []byte, err error) {
	switch {
	case f.Size < 0 || f.Size > schema.MaxSize:
		err = codec.In(codec.Range(int64(f.Size), schema.MaxSize), "size")
	case f.Fill > schema.FillVariant, f.Fill == schema.FillVariant && r.Variant == "":
		err = fault.Invalid("this file has no such fill").In("fill")
	case clash || f.Unused && len(f.Extra) > 0:
		err = fault.Invalid("set although fields have values: clear it, or them").In("unused")
	case f.Unused:
		out, err = r.appendUnused(b, f)
	default:
		if out, err = encode(b); err == nil {
			out, err = r.appendRest(out, len(out)-len(b), f)
		}
		if err == nil && len(f.Extra) > 0 {
			err = r.confirmExtra(f, out[len(b):])
		}
	}
	if err != nil {
		return b, codec.Error(r.File.Name, nil, codec.In(err, ""))
	}
	return out, nil
}

// Target returns the fewest bytes to encode.
func (r *Rules) Target(f *schema.Frame) int {
	return min(cmp.Or(f.Size, r.File.Size.Min), schema.MaxSize)
}

// appendRest appends what follows the n bytes of fields that end b.
func (r *Rules) appendRest(b []byte, n int, f *schema.Frame) ([]byte, error) {
	n += len(f.Extra)
	if limit := cmp.Or(f.Size, r.File.Size.Max, schema.MaxSize); n > limit {
		return nil, codec.Overflow(n, limit, "byte")
	}
	fill := r.Fill
	switch {
	case len(f.Extra) > 0, f.Fill == schema.FillFF && r.FillFF:
		fill = "\xFF"
	case f.Fill == schema.Fill00 && r.Fill00:
		fill = "\x00"
	}
	return appendPattern(append(b, f.Extra...), fill, r.Target(f)-n), nil
}

// confirmExtra refuses an encoding whose extra bytes would not decode as such.
func (r *Rules) confirmExtra(f *schema.Frame, encoded []byte) error {
	if extra := r.reread(encoded).Extra; len(extra) == 0 || !bytes.Equal(extra, codec.Trim(f.Extra, 0xFF)) {
		return fault.Invalid("these bytes would be read as fields or padding").In("extra")
	}
	return nil
}

// reread returns the frame that encoded decodes to, which is zero if it does not.
func (r *Rules) reread(encoded []byte) *schema.Frame {
	v := r.New()
	_ = v.UnmarshalBinary(encoded)
	return schema.FrameOf(v)
}

func (r *Rules) canBeUnused(b []byte) bool {
	return r.Erasable && len(b) >= max(r.Least, 1) && len(b) <= schema.MaxSize
}

func (r *Rules) blank() byte {
	if r.Zeroed {
		return 0x00
	}
	return 0xFF
}

// erasedForm reports whether b is erased contents, and in which form.
func (r *Rules) erasedForm(b []byte) (schema.Fill, bool) {
	if !r.canBeUnused(b) {
		return schema.FillUsual, false
	}
	if r.Head == "" && r.Tail == "" && !r.Zeroed {
		return schema.FillUsual, codec.All(b, 0xFF)
	}
	if end := len(b) - len(r.Tail); end >= len(r.Head) && hasPrefix(b, r.Head) && codec.All(b[len(r.Head):end], r.blank()) {
		switch {
		case hasPrefix(b[end:], r.Tail):
			return schema.FillUsual, true
		case r.Variant != "" && hasPrefix(b[end:], r.Variant):
			return schema.FillVariant, true
		}
	}
	return schema.FillFF, codec.All(b, 0xFF)
}

func (r *Rules) appendUnused(b []byte, f *schema.Frame) ([]byte, error) {
	head, blank, tail := r.Head, r.blank(), r.Tail
	switch f.Fill {
	case schema.FillFF:
		head, blank, tail = "", 0xFF, ""
	case schema.Fill00:
		head, blank, tail = "", 0x00, ""
	case schema.FillVariant:
		tail = r.Variant
	default:
	}
	least := max(r.Least, len(head)+len(tail), 1)
	size := cmp.Or(f.Size, max(r.File.Size.Min, least))
	switch {
	case !r.Erasable:
		return nil, fault.Invalid("this file has no unused state: leave its fields empty instead").In("unused")
	case size < least:
		return nil, codec.Overflow(least, size, "byte")
	}
	out := append(codec.Repeat(append(b, head...), blank, size-len(head)-len(tail)), tail...)
	if f.Fill == schema.Fill00 && !r.reread(out[len(b):]).Unused {
		return nil, fault.Invalid("in this file, all 00 would be read as a value: leave fill out").In("fill")
	}
	return out, nil
}
