package tlv

import (
	"slices"

	"github.com/simef/simef/internal/fault"
)

// Builder writes nested objects and fills in their lengths, each in its
// shortest form. After an error it ignores further calls, and [Builder.Bytes]
// returns that error. The zero value is ready to use. Do not copy one in use.
type Builder struct {
	buf   []byte
	base  int // length of the buffer given to Reset
	open  [MaxDepth + 1]openObject
	depth int
	err   error
}

// openObject is an object whose length is not known yet.
type openObject struct {
	tag   Tag
	start int // of the value; one byte before it is kept for the length
}

// Reset discards the state of b and makes it append to buf, which may be nil.
// A Builder does not allocate while buf has room.
func (b *Builder) Reset(buf []byte) { *b = Builder{buf: buf, base: len(buf)} }

// Add writes one object.
func (b *Builder) Add(t Tag, value []byte) {
	if b.canStart(t) && b.fits(t, len(value)) {
		b.buf = Append(b.buf, t, value)
	}
}

// AddRaw writes p as it is: objects already coded, padding, or part of the
// value of the open object.
func (b *Builder) AddRaw(p []byte) {
	if b.err == nil {
		b.buf = append(b.buf, p...)
	}
}

// Begin opens an object, whose value is all that is written until the matching
// [Builder.End]. The tag need not be constructed.
func (b *Builder) Begin(t Tag) {
	if b.canStart(t) {
		b.buf = append(AppendTag(b.buf, t), 0)
		b.open[b.depth] = openObject{tag: t, start: len(b.buf)}
		b.depth++
	}
}

// End closes the object that was opened last.
func (b *Builder) End() {
	if b.err != nil {
		return
	}
	if b.depth == 0 {
		b.err = fault.Invalid("End without Begin")
		return
	}
	b.depth--
	o := b.open[b.depth]
	if n := len(b.buf) - o.start; b.fits(o.tag, n) {
		var scratch [1 + maxLengthSize]byte
		length := AppendLength(scratch[:0], n)
		b.buf[o.start-1] = length[0]
		b.buf = slices.Insert(b.buf, o.start, length[1:]...)
	}
}

// Bytes returns the buffer with all that was written. If a call failed or an
// object is still open, it returns the buffer at its old length and an error.
func (b *Builder) Bytes() ([]byte, error) {
	switch {
	case b.err != nil:
		return b.buf[:b.base], b.err
	case b.depth > 0:
		return b.buf[:b.base], fault.Invalid("Begin of tag %s without End", b.open[b.depth-1].tag)
	}
	return b.buf, nil
}

// canStart reports whether an object with tag t may come next, and records why not.
func (b *Builder) canStart(t Tag) bool {
	switch {
	case b.err != nil:
	case !t.IsValid():
		b.err = notATag(t)
	case b.depth > MaxDepth:
		b.err = tooDeep()
	}
	return b.err == nil
}

// fits reports whether n can be a length, and records why not.
func (b *Builder) fits(t Tag, n int) bool {
	if n > MaxLength {
		b.err = fault.TooLong("value of tag %s is %s too long: %d exceeds %d",
			t, fault.Count(n-MaxLength, "byte"), n, MaxLength)
	}
	return b.err == nil
}
