package alpha

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Text is an alpha field (TS 102 221 annex A). Text{Value: "Aurora"} is
// complete, and the zero value is the empty text. Texts compare with ==.
//
// Decoding sets Coding and Base only where the encoder would pick others. When
// even those would not give the input back, as with an undefined escape or
// junk in the padding, the Text keeps the original bytes, and encodes to them
// for as long as they decode to its fields. Editing Value alone is enough.
type Text struct {
	// Value is the text. What has no reading decodes to U+FFFD.
	Value string
	// Coding is a preference: if it cannot hold Value, Auto is used.
	Coding Coding
	// Base is the preferred base pointer of Form81 and Form82. The encoder
	// picks one if Base is zero or does not reach every character.
	Base uint16

	raw string
}

// scratchLen covers the longest record, so that checking a text against its
// bytes needs no allocation.
const scratchLen = 256

// String returns Value.
func (t Text) String() string { return t.Value }

// UnmarshalPadded decodes a field of fixed width. Trailing FF padding is
// dropped: [Text.AppendPadded] or the caller puts it back. An FF that is
// within a count, or is the second byte of a character, is not padding.
func (t *Text) UnmarshalPadded(b []byte) error {
	if n := plainPrefix(b); allPadding(b[n:]) {
		*t = Text{Value: string(b[:n])}
		return nil
	}
	return t.decode(b, true)
}

// UnmarshalBinary decodes a value whose length is given outside it. Trailing
// FF is remembered, so [Text.AppendBinary] gives exactly b.
func (t *Text) UnmarshalBinary(b []byte) error {
	if plainPrefix(b) == len(b) {
		*t = Text{Value: string(b)}
		return nil
	}
	return t.decode(b, false)
}

func (t *Text) decode(b []byte, padded bool) error {
	r, err := readText(b)
	if err != nil {
		return err
	}
	if padded {
		b = b[:usedLen(b, r.end)]
	}
	var out strings.Builder
	r.readInto(&out, len(b))
	*t = Text{Value: out.String()}

	p, stop := survey(t.Value)
	encodable := stop == len(t.Value)
	if l, _ := p.choose(Auto, 0); !encodable || l.coding != r.coding || l.base != r.base {
		t.Coding = r.coding
		if r.base != p.defaultBase() {
			t.Base = r.base
		}
	}
	if l, ok := p.choose(t.Coding, t.Base); ok && encodable && isNFC(t.Value) {
		var scratch [scratchLen]byte
		if bytes.Equal(l.append(scratch[:0], t.Value), b) {
			return nil
		}
	}
	out.Write(b)
	t.raw = out.String()[len(t.Value):]
	return nil
}

// readText reads the header of an alpha field and finds the end of its text.
func readText[S octets](src S) (reader[S], error) {
	r := reader[S]{src: src, coding: GSM}
	if len(src) == 0 || src[0] < 0x80 || src[0] > 0x82 {
		for r.end < len(src) && src[r.end] != padding {
			r.end++
		}
		return r, nil
	}
	r.coding = Form80 + Coding(src[0]-0x80)
	if r.coding == Form80 {
		r.pos, r.end = 1, ucs2End(src)
		return r, nil
	}
	r.pos = headerLen(r.coding)
	if len(src) < r.pos {
		return r, fault.Short("UCS2 form %X needs a header of %d bytes, has %d", src[0], r.pos, len(src)).At(0)
	}
	if r.end = r.pos + int(src[1]); r.end > len(src) {
		return r, fault.Short("count %d exceeds the %s left", src[1], fault.Count(len(src)-r.pos, "byte")).At(1)
	}
	if r.coding == Form81 {
		r.base = uint16(src[2]) << 7
	} else {
		r.base = uint16At(src, 2)
	}
	return r, nil
}

// original returns a reader of the kept bytes, if they still stand for t.
func (t Text) original() (reader[string], bool) {
	if t.raw == "" {
		return reader[string]{}, false
	}
	r, err := readText(t.raw)
	return r, err == nil && (t.Coding == Auto || t.Coding == r.coding) &&
		(t.Base == 0 || t.Base == r.base) && r.reads(t.Value)
}

// plan returns Value as it is to be written, and its layout.
func (t Text) plan() (string, layout, error) {
	if err := t.Coding.check(); err != nil {
		return "", layout{}, err
	}
	s, p, err := prepare(t.Value)
	if err != nil {
		return "", layout{}, err
	}
	l, ok := p.choose(t.Coding, t.Base)
	if !ok {
		return "", layout{}, errPaddingCharacter()
	}
	return s, l, nil
}

// isPlain reports whether the bytes of Value are also its coding.
func (t *Text) isPlain() bool {
	return t.Coding <= GSM && t.raw == "" && plainPrefix(t.Value) == len(t.Value)
}

// AppendBinary appends the coded text, and adds no padding. A character beyond
// U+FFFF is an error. It does not allocate if b has room and Value is in
// normalisation form C.
func (t Text) AppendBinary(b []byte) ([]byte, error) {
	if t.isPlain() {
		return append(b, t.Value...), nil
	}
	if _, ok := t.original(); ok {
		return append(b, t.raw...), nil
	}
	s, l, err := t.plan()
	if err != nil {
		return b, err
	}
	return l.append(b, s), nil
}

// MarshalBinary returns what [Text.AppendBinary] appends.
func (t Text) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// AppendPadded appends exactly width bytes: the coded text, then FF. If the
// text is too long in its preferred coding, Auto is tried before giving up.
func (t Text) AppendPadded(b []byte, width int) ([]byte, error) {
	if t.isPlain() && len(t.Value) <= width {
		return pad(append(b, t.Value...), width-len(t.Value)), nil
	}
	if r, ok := t.original(); ok {
		n := usedLen(t.raw, r.end)
		// Padding would turn a final half character into a whole one.
		completes := r.coding == Form80 && n == r.end+1 && n < width
		if n <= width && !completes {
			return pad(append(b, t.raw[:n]...), width-n), nil
		}
	}
	s, l, err := t.plan()
	if err == nil && l.size > width {
		s, l, err = Text{Value: s}.plan()
	}
	if err != nil {
		return b, err
	}
	if l.size > width {
		return b, fault.TooLong("text needs %s, %d more than the %d available",
			fault.Count(l.size, "byte"), l.size-width, width)
	}
	return pad(l.append(b, s), width-l.size), nil
}

// allPadding reads eight bytes at a time: most of a typical field is padding.
func allPadding(b []byte) bool {
	if len(b) < 8 {
		return usedLen(b, 0) == 0
	}
	all := binary.LittleEndian.Uint64(b[len(b)-8:])
	for ; len(b) > 8; b = b[8:] {
		all &= binary.LittleEndian.Uint64(b)
	}
	return all == math.MaxUint64
}

func pad(b []byte, n int) []byte {
	for ; n >= 8; n -= 8 {
		b = binary.LittleEndian.AppendUint64(b, math.MaxUint64)
	}
	for range n {
		b = append(b, padding)
	}
	return b
}

// Validate reports text that cannot be encoded, or the first departure from
// the specification in the bytes that t keeps. It accepts a UCS2 form for text
// that the GSM alphabet holds, since some fields demand one.
func (t Text) Validate() error {
	if r, ok := t.original(); ok {
		return r.check()
	}
	_, _, err := t.plan()
	return err
}
