package main

import (
	"go/ast"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
)

// layout is the coding of a struct: units in wire order, then data objects.
type layout struct {
	decl    *decl
	fields  []*field
	units   []*unit
	objects *objectSet
	wrapper *wrapper

	framed   bool // embeds schema.Frame
	stream   bool // a bit stream, which has fields but no units
	complete bool
	size     int
	least    int
}

// unit is one field, or the bit fields that share a word.
type unit struct {
	fields []*field
	word   *word
}

type word struct {
	size         int
	littleEndian bool
	covered      uint64
}

// wrapper is a tag and length, or just a length, around a whole struct.
type wrapper struct {
	tag   uint64
	width int
}

// objectSet is the tagged fields of a struct.
type objectSet struct {
	fields        []*field
	unknown       *field
	width         int
	group, choice bool
}

func (u *unit) first() *field { return u.fields[0] }

func (u *unit) size() int {
	if u.word != nil {
		return u.word.size
	}
	return u.first().node.size
}

// static reports whether the unit is always there, with one size.
func (u *unit) static() bool {
	return u.size() >= 0 && !u.first().optional && u.first().condition == nil
}

// top reports whether the file's padding follows the last field.
func (l *layout) top() bool { return l.framed && l.wrapper == nil }

func (b builder) layout(d *decl) *layout {
	if l := b.m.layouts[d]; l != nil {
		if !l.complete {
			d.failf("a layout cannot contain itself")
		}
		return l
	}
	l := &layout{decl: d, stream: d.is("bits"), wrapper: parseWrapper(d.directives["wrap"])}
	b.m.layouts[d] = l
	defer func() {
		if !l.complete {
			delete(b.m.layouts, d)
		}
	}()
	b.pkg = d.pkg
	d.checkHooks()
	l.fields, l.framed = d.fields()
	for i, f := range l.fields {
		f.parseCondition(l.fields[:i])
		f.extra = f.options.flag("extra")
		switch {
		case f.offWire:
		case l.stream:
			b.streamField(f, i == len(l.fields)-1)
		case f.options.given("tag") || f.options.given("unknown"):
			b.addObject(l, f)
		default:
			b.addUnit(l, f)
		}
		f.options.finish()
	}
	if w := l.openWord(); w != nil {
		d.failf("bits %X of the last word belong to no field: add an rfu field", lowBits(8*w.size)&^w.covered)
	}
	l.checkObjects()
	l.checkUnits()
	l.measure()
	l.complete = true
	return l
}

func parseWrapper(o *options) *wrapper {
	if o == nil {
		return nil
	}
	w := &wrapper{tag: o.hexNumber("tag")}
	if w.tag == 0 {
		w.width = lengthWidth(o, o.required("len"))
	}
	o.finish()
	return w
}

func (l *layout) openWord() *word {
	if len(l.units) == 0 {
		return nil
	}
	if w := l.units[len(l.units)-1].word; w != nil && w.covered != lowBits(8*w.size) {
		return w
	}
	return nil
}

var bitRange = regexp.MustCompile(`^b(\d+)(?:-b(\d+))?$`)

// position returns the mask of a field's b8-b5 or b1, or 0.
func position(o *options) uint64 {
	for key := range o.words {
		if m := bitRange.FindStringSubmatch(key); m != nil {
			o.flag(key)
			high, _ := strconv.Atoi(m[1])
			low, err := strconv.Atoi(m[2])
			if err != nil {
				low = high
			}
			if low < 1 || low > high || high > 64 {
				o.failf("%s: write the high bit first, counting from b1", key)
			}
			return lowBits(high) &^ (lowBits(low) >> 1)
		}
	}
	return 0
}

func (b builder) addUnit(l *layout, f *field) {
	o, w := f.options, l.openWord()
	mask := position(o)
	switch {
	case l.objects != nil:
		o.failf("a field without a tag cannot follow tagged ones")
	case mask != 0 && o.given("rfu"):
		o.failf("rfu takes no position: put it after the word's other fields, and it takes the bits left")
	case o.flag("zerolen"):
		if len(l.units) == 0 || l.units[len(l.units)-1].first().node.kind != slotKind || f.typ.name != "bool" {
			o.failf("zerolen is for a bool right after a slot= field")
		}
		last := l.units[len(l.units)-1]
		last.first().node.zeroFlag, last.fields = f.name, append(last.fields, f)
		return
	case w != nil:
		l.addToWord(f, mask)
		return
	}
	u := &unit{fields: []*field{f}}
	l.units = append(l.units, u)
	if f.optional = o.flag("optional"); mask != 0 {
		u.fields, u.word = nil, &word{size: max(o.number("size"), 1), littleEndian: o.flag("le")}
		l.addToWord(f, mask)
		return
	}
	f.node = b.value(f.typ, o)
	if f.node.kind == pointerKind && !f.optional && f.condition == nil {
		o.failf("a pointer needs optional, if= or none")
	}
}

func (l *layout) addToWord(f *field, mask uint64) {
	o, u := f.options, l.units[len(l.units)-1]
	free, shift := lowBits(8*u.word.size)&^u.word.covered, bits.TrailingZeros64(mask)
	switch {
	case mask == 0 && o.given("rfu"):
		mask, shift = free, 0
	case mask == 0 || mask&^free != 0:
		o.failf("this is not within the bits still free in its word, %X: add an rfu field before it, or size= to the word's first field", free)
	}
	if f.condition != nil && len(u.fields) > 0 {
		o.failf("if= belongs on the first field of a word")
	}
	f.node = &node{kind: numberKind, typ: f.typ, scalar: newScalar(f.typ, o, mask, shift), bounds: parseBounds(o)}
	u.word.covered |= mask
	u.fields = append(u.fields, f)
}

func (b builder) addObject(l *layout, f *field) {
	o := f.options
	if l.objects == nil {
		l.objects = &objectSet{group: l.decl.is("group"), choice: l.decl.is("choice")}
	}
	set := l.objects
	if l.openWord() != nil || f.condition != nil {
		o.failf("a tagged field cannot have if=, nor follow an unfinished word")
	}
	if o.flag("unknown") {
		if f.typ.form != sliceForm || !f.typ.elem.is("schema", "Object") || set.unknown != nil {
			o.failf("unknown is for one field of type []schema.Object")
		}
		set.unknown = f
		return
	}
	width := ber
	if length, ok := o.text("len"); ok {
		width = lengthWidth(o, length)
		delete(o.words, "len")
	}
	f.tag, f.optional, f.repeated, f.required = o.hexNumber("tag"), o.flag("optional"), o.flag("repeated"), o.flag("required")
	switch {
	case len(set.fields) > 0 && width != set.width:
		o.failf("all data objects of a struct need the same len=")
	case !validTag(f.tag, width):
		o.failf("tag=%s is not a valid tag", o.words["tag"])
	case slices.ContainsFunc(set.fields, func(g *field) bool { return g.tag == f.tag }):
		o.failf("tag %X is taken", f.tag)
	case len(set.fields) == 64:
		o.failf("a struct has at most 64 data objects")
	case f.repeated && (f.typ.underlying().form != sliceForm || set.choice):
		o.failf("repeated is for a slice outside a choice")
	case f.optional && !f.nilable(), !f.optional && f.typ.form == pointerForm && !o.given("none"):
		o.failf("an optional data object is a pointer or a slice, and a pointer is optional")
	case f.optional && o.given("none"), f.required && !f.optional && !f.repeated:
		o.failf("none cannot go with optional, and required needs optional or repeated")
	}
	set.width, set.fields = width, append(set.fields, f)
	if f.repeated {
		f.node = b.value(f.typ.underlying().elem, o)
	} else {
		f.node = b.value(f.typ, o)
	}
}

func validTag(tag uint64, width int) bool {
	if width != ber {
		return tag < 0xFF
	}
	size := (bits.Len64(tag) + 7) / 8
	return size >= 1 && size <= 3 && tag != 0xFF && (tag>>(8*(size-1))&0x1F == 0x1F) == (size > 1)
}

func (l *layout) checkObjects() {
	set := l.objects
	switch {
	case set == nil:
		if l.decl.is("group") || l.decl.is("choice") {
			l.decl.failf("a group or a choice needs tagged fields")
		}
	case set.unknown == nil:
		l.decl.failf("unknown tags would be lost: add a field Unknown []schema.Object `ef:\"unknown\"`")
	case set.group && (set.fields[0].optional || set.fields[0].repeated):
		l.decl.failf("a group starts with a mandatory data object")
	case set.choice && slices.ContainsFunc(set.fields, func(f *field) bool { return !f.optional }):
		l.decl.failf("every alternative of a choice is optional")
	}
}

func (l *layout) checkUnits() {
	optional := false
	for i, u := range l.units {
		f, after := u.first(), l.units[i+1:]
		o := f.options
		switch {
		case optional && !f.optional, f.optional && (f.condition != nil || l.objects != nil):
			o.failf("only optional fields can follow an optional one, and they take no if=")
		case f.optional && !f.nilable() && (!l.top() || u.size() < 0):
			o.failf("this optional field must be a pointer or a slice")
		case f.optional && u.size() == greedy && f.node.least == 0 && !l.top():
			o.failf("an empty value would be read as an absent one: drop optional")
		}
		optional = f.optional
		if u.size() != greedy {
			continue
		}
		exclusive := f.condition != nil && !slices.ContainsFunc(after, func(u *unit) bool { return u.first().condition == nil })
		if l.objects != nil || !exclusive && (slices.ContainsFunc(after, func(u *unit) bool { return !u.static() }) || len(after) > 0 && f.condition != nil) {
			o.failf("this field takes all the bytes left, so only fixed fields can follow: give it len= or size=")
		}
		if l.top() {
			f.allowPadding(len(after) == 0 || exclusive)
		}
	}
}

// allowPadding sees to it that a file's field of variable width can be padded.
func (f *field) allowPadding(last bool) {
	at := &f.node
	if (*at).kind == pointerKind {
		at = &(*at).inner
	}
	switch n := *at; {
	case n.kind == paddedKind:
	case n.kind == stringKind, n.kind == leafKind && n.typ.decl.has("UnmarshalPadded"):
		*at = padded(n, greedy, "")
	case last && (n.kind == bytesKind || n.kind == leafKind):
	case last && n.kind == listKind && at == &f.node && (n.slots || !n.inner.fixed()):
	default:
		f.options.failf("the file's padding would be read as part of this field: use slots or pad, or embed the struct")
	}
}

func (l *layout) measure() {
	l.size = 0
	for _, u := range l.units {
		f := u.first()
		switch {
		case u.static():
			l.least += u.size()
		case !f.optional && f.condition == nil:
			l.least += f.node.least
		}
		if u.size() == greedy || f.optional {
			l.size = greedy
		} else if !u.static() && l.size != greedy {
			l.size = delimited
		}
	}
	switch {
	case l.stream:
		l.measureStream()
	case l.objects != nil && (l.objects.group || l.objects.choice):
		l.size, l.least = delimited, l.least+2
	case l.objects != nil:
		l.size = greedy
	case l.size == 0:
		l.size = l.least
	}
	if l.wrapper != nil {
		l.size, l.least = delimited, max(l.wrapper.width, 1)+(bits.Len64(l.wrapper.tag)+7)/8
	}
}

// walk visits the fields of l and of the layouts within, with their paths.
func (l *layout) walk(prefix string, visit func(path string, f *field)) {
	for _, f := range l.fields {
		visit(prefix+f.key, f)
		if f.offWire {
			f.typ.walk(prefix+f.key+".", visit)
		}
		for n := f.node; n != nil; n = n.inner {
			if n.layout != nil {
				n.layout.walk(prefix+f.key+".", visit)
			}
		}
	}
}

// walk does the same for a type that has no layout.
func (t *goType) walk(prefix string, visit func(path string, f *field)) {
	switch u := t.underlying(); {
	case u.elem != nil:
		u.elem.walk(prefix, visit)
	case u.form == structForm && !slices.ContainsFunc(u.decl.members(), func(m member) bool { return !ast.IsExported(m.name) }):
		fields, _ := u.decl.fields()
		for _, f := range fields {
			visit(prefix+f.key, f)
			f.typ.walk(prefix+f.key+".", visit)
		}
	}
}
