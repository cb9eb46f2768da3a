package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// encoder returns the name of the function that appends l.
func (out *output) encoder(l *layout) string {
	return out.helper("append", l.decl, func(name string) {
		f := out.function()
		size := ""
		if l.needsSize() {
			size = ", size int"
		}
		f.line("func %s(b []byte, v *%s%s) (_ []byte, err error) {", name, f.typeName(l.decl.goType()), size)
		if l.needsSize() {
			f.line("end := len(b) + size")
		}
		if l.decl.has("beforeEncode") {
			f.line("copied := *v\nv = &copied\nif err = v.beforeEncode(b); err != nil {\nreturn nil, err\n}")
		}
		if l.decl.has("afterEncode") {
			f.line("begin := len(b)")
		}
		body := func() {
			if l.stream {
				f.encodeStream(l)
			}
			f.encodeUnits(l)
			if l.objects != nil {
				f.encodeObjects(l)
			}
		}
		switch w := l.wrapper; {
		case w == nil:
			body()
		case w.tag == 0:
			f.encodeFramed(nil, w.width, delimited, fieldPath{}, body)
		default:
			f.encodeFramed(tagBytes(w.tag), w.width, delimited, fieldPath{}, body)
		}
		if l.decl.has("afterEncode") {
			f.line("b = append(b[:begin], v.afterEncode(b[begin:])...)")
		}
		f.line("return b, nil\n}")
	})
}

// stretches reports whether unit i is a file's field that grows with its size.
func (l *layout) stretches(i int) bool {
	u := l.units[i]
	if !l.top() || u.size() != greedy {
		return false
	}
	n := u.first().node
	if n.kind == pointerKind {
		n = n.inner
	}
	return n.kind == paddedKind
}

// needsSize reports whether the fields depend on the size of the file.
func (l *layout) needsSize() bool {
	for i, u := range l.units {
		if l.stretches(i) || l.top() && u.first().optional && u.size() >= 0 {
			return true
		}
	}
	return false
}

func (f *function) encodeUnits(l *layout) {
	for i, u := range l.units {
		fl := u.first()
		body := func() {
			if l.stretches(i) {
				_, trailer := leadingRun(l.units[i+1:])
				f.encodeStretched(fl.node, "v."+fl.name, trailer, fieldPath{text: fl.key})
			} else {
				f.encodeUnit(u, "v", fieldPath{})
			}
		}
		switch {
		case fl.condition != nil:
			f.encodeIf(u.fields, body)
		case fl.optional:
			f.encodeOptional(l, i, body)
		default:
			body()
		}
	}
}

// encodeStretched writes a field that takes what the file's size leaves, less a
// trailer of fixed fields.
func (f *function) encodeStretched(n *node, src string, trailer int, p fieldPath) {
	if n.kind == pointerKind {
		n, src = n.inner, "*"+src
	}
	start, room := f.fresh("start"), f.fresh("room")
	f.line("%s := %s", room, strings.TrimSuffix(fmt.Sprintf("end-len(b)-%d", trailer), "-0"))
	if n.padsItself() {
		f.line("if v.Size != 0 && %s >= 0 {", room)
		f.check(fmt.Sprintf("b, err = %s(b, %s)", selector(src, "AppendPadded"), room), "", p)
		f.line("} else {")
		defer f.line("}")
	}
	f.line("%s := len(b)", start)
	f.encode(n.inner, src, p)
	f.check(fmt.Sprintf("b, err = impl.Stretch(b, %s, %s, v.Size != 0, %s)", start, room, hexLiteral(uint64(n.pad))), "", p)
}

// encodeIf wraps the encoding of fields in the first one's condition.
func (f *function) encodeIf(fields []*field, body func()) {
	fl := fields[0]
	p, reason := fieldPath{text: fl.key}, strconv.Quote(fl.condition.String())
	f.line("if %s {", f.test(fl.condition))
	if fl.node.kind == pointerKind && !fl.flagged {
		f.failIf("v."+fl.name+" == nil", "impl.Required("+reason+")", "", p)
	}
	body()
	f.line("} else if %s {", f.anySet(fields))
	f.fail("impl.Only("+reason+")", "", p)
	f.line("}")
}

// encodeOptional writes an optional tail. In a file, one of fixed size is also
// written, as zero, if the size has room for it: padding would pass for a value.
func (f *function) encodeOptional(l *layout, i int, body func()) {
	u, fl := l.units[i], l.units[i].first()
	var later []*field
	for _, next := range l.units[i+1:] {
		later = append(later, next.fields...)
	}
	// Room counts only while every earlier optional field has been written.
	chained := l.top() && slices.ContainsFunc(l.units[:i], func(u *unit) bool { return u.first().optional })
	leads := l.top() && slices.ContainsFunc(l.units[i+1:], func(u *unit) bool { return u.size() >= 0 })
	open := func(test string) {
		switch {
		case leads && chained:
			f.line("if more = %s; more {", test)
		case leads:
			f.line("more := %s\nif more {", test)
		default:
			f.line("if %s {", test)
		}
	}
	if !l.top() || u.size() < 0 {
		open("v." + fl.name + " != nil")
		body()
		if len(later) > 0 {
			f.line("} else if %s {", f.anySet(later))
			f.fail(`impl.Required("a later field is")`, "", fieldPath{text: fl.key})
		}
		f.line("}")
		return
	}
	room := fmt.Sprintf("end-len(b) >= %d", u.size())
	if chained {
		room = "more && " + room
	}
	open(room + " || " + f.anySet(slices.Concat(u.fields, later)))
	if fl.node.kind == pointerKind {
		value := f.fresh("value")
		f.line("%s := impl.Reuse(v.%s)", value, fl.name)
		f.encode(fl.node, value, fieldPath{text: fl.key})
	} else {
		body()
	}
	f.line("}")
}

func (f *function) encodeUnit(u *unit, v string, p fieldPath) {
	if u.word != nil {
		parts := make([]string, len(u.fields))
		for i, fl := range u.fields {
			parts[i] = f.toWord(fl.node.scalar, selector(v, fl.name), wordBits(u.word.size), p.field(fl.key))
		}
		join := " | "
		if len(parts) > 3 {
			join = " |\n"
		}
		f.appendWord(strings.Join(parts, join), u.word.size, u.word.littleEndian)
		return
	}
	fl := u.first()
	if n := fl.node; n.zeroFlag != "" {
		f.encodeSlot(n, selector(v, fl.name), selector(v, n.zeroFlag), p.field(fl.key))
		return
	}
	f.encode(fl.node, selector(v, fl.name), p.field(fl.key))
}

// encode writes the appending of src to b.
func (f *function) encode(n *node, src string, p fieldPath) {
	try := func(format string, args ...any) { f.check("b, err = "+fmt.Sprintf(format, args...), "", p) }
	switch n.kind {
	case numberKind:
		f.appendWord(f.toWord(n.scalar, src, wordBits(n.size), p), n.size, n.scalar.littleEndian)
	case constantKind:
		f.line("b = append(b, %s...)", hexString(n.pattern))
	case byteArrayKind:
		f.line("b = append(b, %s[:]...)", operand(src))
	case bytesKind, stringKind:
		if n.fixed() {
			try("impl.AppendExactly(b, %s, %d)", src, n.size)
		} else {
			f.line("b = append(b, %s...)", src)
		}
	case addrKind:
		try("impl.AppendAddr(b, %s, %d)", src, n.size)
	case tagKind:
		try("impl.AppendTag(b, %s)", src)
	case leafKind, cutKind:
		try("%s(b)", selector(src, f.ownMethod(n.typ, "encode", "AppendBinary")))
	case structureKind:
		if !n.layout.inline() {
			try("%s(b, %s)", f.encoder(n.layout), f.pointerTo(n.layout, n.typ, src))
			return
		}
		for _, u := range n.layout.units {
			f.encodeUnit(u, src, p)
		}
	case listKind, arrayKind:
		if n.width > 0 {
			f.checkCount(src, 8*n.width, "element", p)
			f.appendWord(fmt.Sprintf("uint%d(len(%s))", 8*n.width, src), n.width, false)
		}
		i, entry, entries := p.nextIndex(), f.fresh("entry"), operand(src)
		f.line("for %s := range %s {\n%s := &%[2]s[%[1]s]", i, entries, entry)
		if l := n.inner.layout; l != nil && l.decl.has("endsList") {
			f.failIf(fmt.Sprintf("%s < len(%s)-1 && %s.endsList()", i, entries, entry), "impl.NotLast()", "", p.index(i))
		}
		f.encode(n.inner, "*"+entry, p.index(i))
		f.line("}")
	case pointerKind:
		f.encode(n.inner, "*"+src, p)
	case noneKind:
		f.line("if %s == nil {\nb = impl.Repeat(b, 0xFF, %d)\n} else {", src, n.size)
		f.encode(n.inner, src, p)
		f.failIf(fmt.Sprintf("impl.All(b[len(b)-%d:], 0xFF)", n.size), "impl.AllFF()", "", p)
		f.line("}")
	case paddedKind:
		if !n.fixed() {
			f.encode(n.inner, src, p)
			return
		}
		if n.padsItself() {
			try("%s(b, %d)", selector(src, "AppendPadded"), n.size)
			return
		}
		start := f.fresh("start")
		f.line("%s := len(b)", start)
		f.encode(n.inner, src, p)
		try("impl.Pad(b, %s, %d, %s)", start, n.size, hexLiteral(uint64(n.pad)))
	case slotKind:
		f.encodeSlot(n, src, "false", p)
	case prefixedKind:
		f.encodeFramed(nil, n.width, n.inner.size, p, func() { f.encode(n.inner, src, p) })
	}
}

func (f *function) checkCount(list string, bits int, unit string, p fieldPath) {
	f.failIf(fmt.Sprintf("len(%s) > %d", list, lowBits(bits)), fmt.Sprintf("impl.Overflow(len(%s), %d, %q)", list, lowBits(bits), unit), "", p)
}

func (f *function) encodeSlot(n *node, src, zero string, p fieldPath) {
	start := f.fresh("start")
	f.appendBytes("0xFF")
	f.line("%s := len(b)", start)
	f.encode(n.inner, src, p)
	f.check(fmt.Sprintf("b, err = impl.EndSlot(b, %s, %d, %s)", start, n.size, zero), "", p)
}

// encodeFramed writes a tag, if any, and a length, then a value of the given size.
func (f *function) encodeFramed(tag []string, width, size int, p fieldPath, value func()) {
	header := slices.Concat(tag, slices.Repeat([]string{"0"}, max(width, 1)))
	if size >= 0 && size < 0x80 {
		header[len(header)-1] = strconv.Itoa(size)
		f.appendBytes(header...)
		value()
		return
	}
	start := f.fresh("start")
	f.appendBytes(header...)
	f.line("%s := len(b)", start)
	value()
	if width == ber {
		f.line("b = impl.EndBER(b, %s)", start)
		return
	}
	f.check(fmt.Sprintf("b, err = impl.EndLV(b, %s, %d)", start, width), "", p)
}
