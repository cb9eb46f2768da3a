package codec

import (
	"slices"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// BER is the width of a length coded as in BER-TLV. Any other width means a
// simple TLV, with a tag of one byte.
const BER = 0

// CutTLV splits off one data object whose length has the given width.
func CutTLV(b []byte, width int) (tag tlv.Tag, value, rest []byte, err error) {
	if width == BER {
		return tlv.Cut(b)
	}
	if len(b) == 0 {
		return 0, nil, nil, Need(b, 1+width)
	}
	value, rest, err = CutLV(b[1:], width)
	return tlv.Tag(b[0]), value, rest, err
}

// CutWrapper splits off one BER-TLV data object, which must have the given tag.
func CutWrapper(b []byte, want tlv.Tag) (value, rest []byte, err error) {
	tag, value, rest, err := tlv.Cut(b)
	if err == nil && tag != want {
		err = fault.Invalid("found tag %s, want %s", tag, want)
	}
	return value, rest, err
}

// CutTag splits off a BER tag.
func CutTag(b []byte) (tag tlv.Tag, rest []byte, err error) {
	for i, c := range b[:min(len(b), 3)] {
		tag = tag<<8 | tlv.Tag(c)
		if i == 0 && c&0x1F != 0x1F || i > 0 && c&0x80 == 0 {
			if !tag.IsValid() {
				break
			}
			return tag, b[i+1:], nil
		}
		if i == len(b)-1 {
			return 0, nil, fault.Short("the tag is cut off")
		}
	}
	return 0, nil, fault.Invalid("no valid tag")
}

// AppendTag appends a BER tag.
func AppendTag(b []byte, tag tlv.Tag) ([]byte, error) {
	if !tag.IsValid() {
		return nil, fault.Invalid("%s is not a valid tag", tag)
	}
	return tlv.AppendTag(b, tag), nil
}

// KeepObject adds an unknown data object to list, of which kept elements are
// left from an earlier decoding.
func KeepObject(list []schema.Object, kept int, tag tlv.Tag, value []byte, position int) []schema.Object {
	list = Next(list, kept)
	o := &list[len(list)-1]
	o.Tag, o.Value, o.Position = tag, append(o.Value[:0], value...), position
	return list
}

// EndObjects clears the positions of the unknown objects that come last among
// count siblings.
func EndObjects(list []schema.Object, count int) {
	for i := len(list) - 1; i >= 0 && list[i].Position == count; i, count = i-1, count-1 {
		list[i].Position = 0
	}
}

// InsertObjects puts unknown data objects in their places among the known ones,
// which began at start.
func InsertObjects(b []byte, start, width int, list []schema.Object, known ...tlv.Tag) ([]byte, error) {
	// Move the known objects to the end, then merge both kinds forwards.
	knownEnd := len(b)
	for i, o := range list {
		var err error
		switch {
		case slices.Contains(known, o.Tag):
			err = fault.Invalid("tag %s is known: set its field instead", o.Tag)
		case o.Position < 0 || o.Position != 0 && i > 0 && (list[i-1].Position == 0 || list[i-1].Position >= o.Position):
			err = fault.Invalid("positions must rise, and come before objects that have none")
		default:
			b, err = appendObject(b, width, o)
		}
		if err != nil {
			return nil, In(err, "[]", i)
		}
	}
	if list[0].Position == 0 {
		return b, nil
	}
	waiting := b[start+len(b)-knownEnd:]
	copy(waiting, b[start:knownEnd])
	out, placed := b[:start], 0
	for _, o := range list {
		for ; len(waiting) > 0 && (o.Position == 0 || placed+1 < o.Position); placed++ {
			_, _, rest, _ := CutTLV(waiting, width)
			out, waiting = append(out, waiting[:len(waiting)-len(rest)]...), rest
		}
		out, _ = appendObject(out, width, o)
		placed++
	}
	return b, nil
}

func appendObject(b []byte, width int, o schema.Object) ([]byte, error) {
	if width == BER {
		b, err := AppendTag(b, o.Tag)
		if err != nil {
			return nil, err
		}
		return append(tlv.AppendLength(b, len(o.Value)), o.Value...), nil
	}
	if o.Tag >= 0xFF {
		return nil, fault.Invalid("%s is not a valid tag", o.Tag)
	}
	b = Repeat(append(b, byte(o.Tag)), 0, width)
	return EndLV(append(b, o.Value...), len(b), width)
}
