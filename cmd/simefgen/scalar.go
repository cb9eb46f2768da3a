package main

import (
	"fmt"
	"math/bits"
	"strings"
	"time"
)

// scalar is a flag or a number in some bits of a word.
type scalar struct {
	typ          *goType
	mask         uint64 // its bits in the word
	shift        int
	littleEndian bool
	invert       bool // a flag that is true when its bit is 0
	rfu          bool // holds the bits in place, as differences from preset
	filler       bool // rfu, but the bits are not reserved
	constant     bool // must be preset
	preset       uint64
	reserved     int           // a named value of the enumeration that this field does not have
	unit         time.Duration // of a time.Duration
}

func lowBits(n int) uint64 { return ^uint64(0) >> (64 - n) }

func (s scalar) limit() uint64 { return s.mask >> s.shift }
func (s scalar) bits() int     { return bits.Len64(s.limit()) }
func (s scalar) isFlag() bool  { return s.typ.underlying().name == "bool" }

func (s scalar) signed() bool {
	name := s.typ.underlying().name
	return strings.HasPrefix(name, "int") && name != "int"
}

func newScalar(t *goType, o *options, mask uint64, shift int) scalar {
	s := scalar{typ: t, mask: mask, shift: shift}
	if t.named().is("enum") {
		s.reserved = o.number("reserved")
	}
	switch {
	case t.name == "struct{}":
		o.required("const")
		s.constant, s.preset = true, o.hexNumber("const")
	case s.isFlag():
		if s.invert = o.flag("invert"); s.limit() != 1 {
			o.failf("a bool is one bit: give its position, such as `ef:\"b1\"`")
		}
	case t.name == "time.Duration":
		var err error
		if s.unit, err = time.ParseDuration(o.required("unit")); err != nil || s.unit <= 0 {
			o.failf("unit= wants a duration such as 6m")
		}
		if s.limit() > uint64(1<<63-1)/uint64(s.unit) {
			o.failf("a time.Duration cannot hold every value of this field")
		}
	case t.integerBits() == 0:
		o.failf("this type has no coding: use one that docs/schema.md lists, or a type of your own with UnmarshalBinary and AppendBinary")
	case s.bits() > t.integerBits():
		o.failf("the type cannot hold %d bits: use uint%d", s.bits(), wordBits((s.bits()+7)/8))
	case o.given("rfu"):
		s.rfu, s.preset, s.filler = true, o.hexNumber("rfu"), o.flag("filler")
	}
	if s.preset&^s.limit() != 0 {
		o.failf("%X has bits outside %X", s.preset, s.limit())
	}
	return s
}

// number returns the coding of a number that fills whole bytes.
func number(t *goType, o *options) *node {
	size := o.number("size")
	if size == 0 {
		size = max(t.integerBits()/8, 1)
		if t.underlying().name == "int" || t.name == "time.Duration" {
			size = 1
		}
	}
	if size > 8 {
		o.failf("a number has at most 8 bytes")
	}
	n := newNode(numberKind, t, size)
	n.scalar = newScalar(t, o, lowBits(8*size), 0)
	n.scalar.littleEndian = o.flag("le")
	return n
}

// wordBits returns the width of the Go integer that holds size bytes.
func wordBits(size int) int { return 8 << bits.Len(uint(size-1)) }

func hexLiteral(v uint64) string { return fmt.Sprintf("0x%0*X", max(2, (bits.Len64(v)+7)/8*2), v) }

// convert returns expr, of the Go type from, as the type to.
func convert(to, from, expr string) string {
	if to == from {
		return expr
	}
	return to + "(" + expr + ")"
}

// rawBits returns the scalar's bits out of a word of the given width, of which
// no bits outside full are set.
func (s scalar) rawBits(word string, full uint64) string {
	if s.shift > 0 {
		word = fmt.Sprintf("%s >> %d", word, s.shift)
	}
	if s.limit() != full>>s.shift {
		word += " & " + hexLiteral(s.limit())
	}
	return word
}

// fromWord returns the Go value of the scalar in word.
func (f *function) fromWord(s scalar, word string, width int, full uint64) string {
	raw, wordType := s.rawBits(word, full), fmt.Sprint("uint", width)
	switch {
	case s.isFlag() && s.invert:
		return fmt.Sprintf("%s&%s == 0", word, hexLiteral(s.mask))
	case s.isFlag():
		return fmt.Sprintf("%s&%s != 0", word, hexLiteral(s.mask))
	case s.unit != 0:
		return fmt.Sprintf("time.Duration(%s) * %s", raw, durationLiteral(s.unit))
	case s.signed():
		return convert(f.typeName(s.typ), "int64", fmt.Sprintf("impl.Signed(%s, %d)", convert("uint64", wordType, raw), s.bits()))
	case s.preset != 0:
		raw += " ^ " + hexLiteral(s.preset)
	}
	return convert(f.typeName(s.typ), wordType, raw)
}

// toWord writes the check that src fits, and returns its bits in a word.
func (f *function) toWord(s scalar, src string, width int, p fieldPath) string {
	wordType, limit := fmt.Sprint("uint", width), hexLiteral(s.limit())
	var bitsOf string
	switch {
	case s.constant:
		return hexLiteral(s.preset << s.shift)
	case s.isFlag():
		src = convert("bool", f.typeName(s.typ), src)
		if s.invert {
			src = "!" + src
		}
		bitsOf = convert(wordType, "uint8", "impl.Bit("+src+")")
	case s.unit != 0:
		f.check(fmt.Sprintf("err := impl.Units(%s, %s, %s)", src, durationLiteral(s.unit), limit), "", p)
		bitsOf = fmt.Sprintf("%s(%s / %s)", wordType, src, durationLiteral(s.unit))
	case s.signed():
		if half := int64(1) << (s.bits() - 1); s.bits() < s.typ.integerBits() {
			f.failIf(fmt.Sprintf("%s < %d || %[1]s > %[3]d", src, -half, half-1), fmt.Sprintf("impl.SignedRange(int64(%s), %d)", src, s.bits()), "", p)
		}
		bitsOf = fmt.Sprintf("(%s(%s) & %s)", wordType, src, limit)
	default:
		switch {
		case s.limit() == lowBits(s.typ.integerBits()):
		case s.rfu:
			f.failIf(fmt.Sprintf("%s&^%s != 0", src, limit), fmt.Sprintf("impl.Mask(uint64(%s), %s)", src, limit), "", p)
		default:
			cond := src + " > " + limit
			if s.typ.underlying().name == "int" {
				cond = src + " < 0 || " + cond
			}
			f.failIf(cond, fmt.Sprintf("impl.Range(int64(%s), %s)", src, limit), "", p)
		}
		bitsOf = convert(wordType, f.typeName(s.typ), src)
		if s.preset != 0 {
			bitsOf = fmt.Sprintf("(%s ^ %s)", bitsOf, hexLiteral(s.preset))
		}
	}
	if s.shift > 0 {
		return fmt.Sprintf("%s<<%d", bitsOf, s.shift)
	}
	return bitsOf
}

func durationLiteral(d time.Duration) string {
	for _, u := range []struct {
		unit time.Duration
		name string
	}{{time.Hour, "Hour"}, {time.Minute, "Minute"}, {time.Second, "Second"}, {time.Millisecond, "Millisecond"}} {
		if d == u.unit {
			return "time." + u.name
		} else if d%u.unit == 0 {
			return fmt.Sprintf("(%d * time.%s)", d/u.unit, u.name)
		}
	}
	return fmt.Sprintf("time.Duration(%d)", d)
}

func byteOrder(littleEndian bool) string {
	if littleEndian {
		return "binary.LittleEndian"
	}
	return "binary.BigEndian"
}

// byteShift returns the place in a word of its byte i.
func byteShift(i, size int, littleEndian bool) int {
	if littleEndian {
		return 8 * i
	}
	return 8 * (size - 1 - i)
}

// readWord returns the expression for the word that fills src.
func readWord(src region, littleEndian bool) string {
	switch width := wordBits(src.size); {
	case src.size == 1:
		return src.index(0)
	case width == 8*src.size:
		return fmt.Sprintf("%s.Uint%d(%s)", byteOrder(littleEndian), width, src)
	default:
		parts := make([]string, src.size)
		for i := range parts {
			parts[i] = strings.TrimSuffix(fmt.Sprintf("uint%d(%s)<<%d", width, src.index(i), byteShift(i, src.size, littleEndian)), "<<0")
		}
		return "(" + strings.Join(parts, " | ") + ")"
	}
}

// appendWord writes the statement that appends a word of size bytes.
func (f *function) appendWord(word string, size int, littleEndian bool) {
	switch width := wordBits(size); {
	case size == 1:
		f.appendBytes(word)
	case width == 8*size:
		f.line("b = %s.AppendUint%d(b, %s)", byteOrder(littleEndian), width, word)
	default:
		name := f.fresh("word")
		f.line("%s := %s", name, word)
		parts := make([]string, size)
		for i := range parts {
			parts[i] = strings.Replace(fmt.Sprintf("byte(%s>>%d)", name, byteShift(i, size, littleEndian)), ">>0)", ")", 1)
		}
		f.appendBytes(parts...)
	}
}
