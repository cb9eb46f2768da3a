package main

import (
	"go/types"
	"math"
	"strconv"
	"strings"
)

// node is the coding of one value.
type node struct {
	kind  kind
	typ   *goType
	size  int   // in bytes, or delimited or greedy
	least int   // the fewest bytes it can take
	inner *node // of a list or a wrapper

	scalar   scalar  // number
	layout   *layout // structure
	width    int     // of a length or count: bytes, or bits in a stream; ber for BER
	pad      byte    // padded
	slots    bool    // list
	pattern  string  // list: an empty slot, unless all FF; constant: the bytes
	zeroFlag string  // slot: the field that tells length 00 from FF
	bounds   *bounds // what Validate allows
}

// The sizes that are not a number of bytes.
const (
	delimited = -1 // the value shows where it ends
	greedy    = -2 // the value takes all that it is given
)

const ber = 0

type kind int

const (
	numberKind    kind = iota
	constantKind       // fixed bytes
	byteArrayKind      // [N]byte
	bytesKind          // []byte
	stringKind
	addrKind      // netip.Addr
	tagKind       // tlv.Tag
	leafKind      // has UnmarshalBinary
	cutKind       // has CutBinary, or decode
	structureKind // has a layout
	listKind
	arrayKind
	pointerKind
	noneKind     // a pointer that is nil when all FF
	paddedKind   // a value, then padding
	slotKind     // a length byte, a value, then padding
	prefixedKind // a length, then a value
)

type bounds struct{ low, high int64 }

func (n *node) fixed() bool { return n.size >= 0 }

func newNode(k kind, t *goType, size int) *node {
	return &node{kind: k, typ: t, size: size, least: max(size, 0)}
}

func wrap(k kind, inner *node, size, least int) *node {
	return &node{kind: k, typ: inner.typ, size: size, least: least, inner: inner}
}

// builder makes the nodes of one package, which decides what may be called.
type builder struct {
	m   *module
	pkg *pkg
}

// value returns the coding of a value of type t with the given options.
func (b builder) value(t *goType, o *options) *node {
	if t.form == pointerForm {
		inner := b.value(t.elem, o)
		n := wrap(pointerKind, inner, inner.size, inner.least)
		n.typ = t
		if !o.flag("none") {
			return n
		}
		if !n.fixed() {
			o.failf("none needs a value of fixed size")
		}
		return wrap(noneKind, n, n.size, n.size)
	}
	if length, ok := o.text("len"); ok {
		return b.withLength(t, o, length)
	}
	n := b.bare(t, o)
	size := 0
	if !o.used["size"] {
		size = o.number("size")
	}
	pad, padGiven := o.text("pad")
	switch {
	case size == 0 && !padGiven:
		return n
	case n.kind == bytesKind && !padGiven:
		n.size, n.least = size, size
		return n
	case n.fixed():
		o.failf("the type already has a fixed size, %d", n.size)
	case n.size == greedy && n.kind != bytesKind && n.kind != stringKind && n.kind != leafKind:
		o.failf("padding would be read as part of this value: give it a length, a count or an array type")
	case pad != "" && pad != "00":
		o.failf("pad=%s: want pad, for FF, or pad=00", pad)
	}
	if size == 0 {
		return padded(n, greedy, pad)
	}
	return padded(n, size, pad)
}

func padded(inner *node, size int, pad string) *node {
	n := wrap(paddedKind, inner, size, max(size, 0))
	if pad == "" {
		n.pad = 0xFF
	}
	return n
}

// ownsPadding reports whether n is a padded value that can find its own end.
func (n *node) ownsPadding() bool {
	return n.pad == 0xFF && n.inner.kind == leafKind && n.inner.typ.decl.has("UnmarshalPadded")
}

// padsItself reports whether n is a padded value whose coding depends on its room.
func (n *node) padsItself() bool { return n.ownsPadding() && n.inner.typ.decl.has("AppendPadded") }

func (b builder) withLength(t *goType, o *options, length string) *node {
	width := lengthWidth(o, length)
	if slot := o.number("slot"); slot > 0 {
		if width != 1 || slot > 255 {
			o.failf("slot= needs len=1 and at most 255 bytes")
		}
		delete(o.words, "len")
		return wrap(slotKind, b.value(t, o), slot, slot)
	}
	delete(o.words, "len")
	inner := b.value(t, o)
	n := wrap(prefixedKind, inner, delimited, max(width, 1)+inner.least)
	n.width = width
	return n
}

func lengthWidth(o *options, length string) int {
	if length == "ber" {
		return ber
	}
	width, _ := strconv.Atoi(length)
	if width < 1 || width > 3 {
		o.failf("len=%s: want 1, 2, 3 or ber", length)
	}
	return width
}

// bare returns the coding that the type itself picks.
func (b builder) bare(t *goType, o *options) *node {
	if d := t.named(); d != nil && d.resolve(d.spec.Type).isSecret() {
		d.failf("a type declared from a secret type is not hidden: write type %s = %s", d.name, types.ExprString(d.spec.Type))
	}
	if n := b.ownCodec(t); n != nil {
		return n
	}
	var n *node
	switch u := t.underlying(); {
	case t.is("tlv", "Tag"):
		return &node{kind: tagKind, typ: t, size: delimited, least: 1}
	case t.name == "netip.Addr":
		size := o.number("size")
		if size != 4 && size != 16 {
			o.failf("an address needs size=4 or size=16")
		}
		return newNode(addrKind, t, size)
	case t.name == "struct{}":
		n = newNode(constantKind, t, len(o.hexBytes("const")))
		if n.pattern = o.hexBytes("const"); n.size == 0 || n.size > 8 {
			o.failf("const= needs 1 to 8 hex bytes")
		}
		return n
	case u.form == structForm:
		l := b.layout(u.decl)
		if l.framed {
			o.failf("a file cannot be a field")
		}
		return &node{kind: structureKind, typ: t, layout: l, size: l.size, least: l.least}
	case u.form == arrayForm && u.length == 0:
		o.failf("the length of an array must be a positive literal")
	case u.form == arrayForm && u.holdsBytes():
		return newNode(byteArrayKind, t, u.length)
	case u.form == sliceForm && u.holdsBytes() && !o.given("slots"):
		if !o.given("count") {
			n = newNode(bytesKind, t, greedy)
			break
		}
		fallthrough
	case u.form == sliceForm, u.form == arrayForm:
		n = b.list(t, o)
	case u.name == "string":
		n = newNode(stringKind, t, greedy)
	default:
		n = number(t, o)
	}
	n.bounds = parseBounds(o)
	return n
}

// ownCodec returns the node of a type that has its own codec, or nil.
func (b builder) ownCodec(t *goType) *node {
	d := t.named()
	if d == nil {
		return nil
	}
	d.checkHooks()
	size := 0
	if d.is("size") {
		size = d.directives["size"].number("size")
	}
	switch {
	case d.is("codec") && d.pkg != b.pkg:
		l := builder{b.m, d.pkg}.layout(t.underlying().decl)
		n := &node{kind: leafKind, typ: t, size: l.size, least: l.least, layout: l}
		if l.size == delimited {
			n.kind = cutKind
		}
		return n
	case d.has("CutBinary") || d.has("decode") && !d.has("UnmarshalBinary"):
		if size == 0 {
			return &node{kind: cutKind, typ: t, size: delimited, least: 1}
		}
		return newNode(cutKind, t, size)
	case !d.has("UnmarshalBinary"):
		return nil
	case size == 0:
		return newNode(leafKind, t, greedy)
	}
	return newNode(leafKind, t, size)
}

func (b builder) list(t *goType, o *options) *node {
	u, items := t.underlying(), o.items()
	_, slots := o.text("slots")
	if slots && u.elem.form == pointerForm {
		items.words["none"] = ""
	}
	elem := b.value(u.elem, items)
	items.finish()
	switch {
	case elem.size == greedy:
		o.failf("an element does not show where it ends: use item.len= or item.size=, or make it a group or a choice")
	case elem.least == 0:
		o.failf("an element may be empty")
	case elem.kind == pointerKind:
		o.failf("a list of pointers needs slots or item.none")
	case slots && !elem.fixed():
		o.failf("slots must have a fixed size")
	}
	n := &node{kind: listKind, typ: t, inner: elem, size: greedy, slots: slots, pattern: o.hexBytes("slots")}
	if n.pattern != "" && len(n.pattern) != elem.size {
		o.failf("slots= has %d bytes, and an element %d", len(n.pattern), elem.size)
	}
	if u.form == arrayForm {
		n.kind, n.size, n.least = arrayKind, delimited, u.length*elem.least
		if elem.fixed() {
			n.size = n.least
		}
	} else if n.width = o.number("count"); n.width > 2 {
		o.failf("count= is 1 or 2 bytes")
	} else if n.width > 0 {
		n.size, n.least = delimited, n.width
	}
	return n
}

// parseBounds reads range=A..B, where either end may be left out, or range=A.
func parseBounds(o *options) *bounds {
	text, ok := o.text("range")
	if !ok {
		return nil
	}
	low, high, both := strings.Cut(text, "..")
	if !both {
		high = low
	}
	end := func(s string, open int64) int64 {
		n, err := strconv.ParseInt(s, 0, 64)
		if s == "" {
			return open
		} else if err != nil {
			o.failf("range=%s: want a form such as 1..15, 1.. or 3", text)
		}
		return n
	}
	return &bounds{end(low, math.MinInt64), end(high, math.MaxInt64)}
}
