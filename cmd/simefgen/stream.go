package main

import "fmt"

// A struct marked //simef:bits is a stream of bits, most significant first, with
// no alignment. In its nodes, least and width count bits, and size is in bytes
// only for a value that has a byte coding.

func (b builder) streamField(f *field, last bool) {
	if f.extra {
		if !last || f.typ.underlying().form != sliceForm {
			f.options.failf("extra is for bytes in the last field")
		}
		f.node = newNode(bytesKind, f.typ, greedy)
		return
	}
	f.flagged = f.options.flag("flag")
	if (f.typ.form == pointerForm) != f.flagged && f.condition == nil {
		f.options.failf("in a bit stream, flag is for a pointer, and a pointer needs flag or if=")
	}
	f.node = b.streamValue(f.typ, f.options)
}

func (b builder) streamValue(t *goType, o *options) *node {
	switch u := t.underlying(); {
	case t.form == pointerForm:
		n := wrap(pointerKind, b.streamValue(t.elem, o), delimited, 0)
		n.typ = t
		return n
	case u.form == sliceForm && !u.holdsBytes():
		items := o.items()
		n := &node{kind: listKind, typ: t, inner: b.streamValue(u.elem, items), width: countWidth(o), bounds: parseBounds(o)}
		if items.finish(); n.inner.least == 0 {
			o.failf("an element may be empty")
		}
		n.least = n.width
		return n
	case u.form == structForm && u.decl.is("bits"):
		l := b.layout(u.decl)
		if l.wrapper != nil || l.size == greedy {
			o.failf("a stream within a stream has no wrapper and no extra field")
		}
		return &node{kind: structureKind, typ: t, layout: l, least: l.leastBits()}
	case o.given("bits") || u.name == "bool":
		bits := max(o.number("bits"), 1)
		if bits > 64 {
			o.failf("a number has at most 64 bits")
		}
		return &node{kind: numberKind, typ: t, least: bits, scalar: newScalar(t, o, lowBits(bits), 0), bounds: parseBounds(o)}
	}
	n := &node{kind: prefixedKind, typ: t}
	if o.given("count") {
		n.width = countWidth(o)
		delete(o.words, "count")
	}
	n.inner = b.value(t, o)
	if n.least = n.width; n.width == 0 {
		if !n.inner.fixed() {
			o.failf("in a bit stream, this field needs bits=, count= or size=")
		}
		n.least = 8 * n.inner.size
	}
	return n
}

func countWidth(o *options) int {
	o.required("count")
	width := o.number("count")
	if width > 16 {
		o.failf("a count has at most 16 bits")
	}
	return width
}

func (l *layout) leastBits() (bits int) {
	for _, f := range l.fields {
		switch {
		case f.condition != nil:
		case f.flagged:
			bits++
		default:
			bits += f.node.least
		}
	}
	return bits
}

func (l *layout) measureStream() {
	l.size, l.least = delimited, (l.leastBits()+7)/8
	if l.extraField() != nil {
		l.size = greedy
	}
}

func (l *layout) extraField() *field {
	if n := len(l.fields); n > 0 && l.fields[n-1].extra {
		return l.fields[n-1]
	}
	return nil
}

func (f *function) decodeStream(l *layout) {
	f.line("r := impl.NewReader(b)")
	f.check("err := "+f.callReader(l, "&r", "v"), "b[min(r.Pos()/8, len(b)):]", fieldPath{})
	f.line("b = r.Rest()")
	if extra := l.extraField(); extra != nil {
		f.decodeNext(extra.node, "v."+extra.name, "b", fieldPath{text: extra.key})
	}
}

// callReader returns a call of the function that reads l from a bit stream.
func (f *function) callReader(l *layout, reader, target string) string {
	name := f.helper("read", l.decl, func(name string) {
		f := f.function()
		f.inBits = true
		f.line("func %s(t *schema.Trace, b []byte, r *impl.Reader, v *%s) error {", name, f.typeName(l.decl.goType()))
		for _, fl := range l.fields {
			if !fl.extra {
				f.readField(fl)
			}
		}
		f.line("return nil\n}")
	})
	return fmt.Sprintf("%s(t, b, %s, %s)", name, reader, target)
}

func (f *function) readField(fl *field) {
	dst, p := "v."+fl.name, fieldPath{text: fl.key}
	open := func(test string, body func()) {
		f.line("if %s {", test)
		body()
		f.line("} else {")
		f.clear([]*field{fl})
		f.line("}")
	}
	body := func() { f.read(fl.node, dst, p) }
	if value := body; fl.flagged {
		body = func() {
			f.needBits("1", "Presence", p)
			open("r.Bool()", value)
		}
	}
	if fl.condition != nil {
		open(f.test(fl.condition), body)
		return
	}
	body()
}

// needBits writes the check that so many bits are left, and records their span.
func (f *function) needBits(bits, role string, p fieldPath) {
	f.failIf("r.Left() < "+bits, "impl.Ended()", "", p)
	f.line("t.Bits(schema.Role%s, b, r.Pos(), %s, %s)", role, bits, p)
}

func (f *function) readCount(width int, role string, p fieldPath) string {
	count := f.fresh("count")
	f.needBits(fmt.Sprint(width), role, p)
	f.line("%s := int(r.Uint(%d))", count, width)
	return count
}

func (f *function) read(n *node, dst string, p fieldPath) {
	switch n.kind {
	case pointerKind:
		f.line("%s = impl.Reuse(%[1]s)", dst)
		f.read(n.inner, "*"+dst, p)
	case numberKind:
		word := fmt.Sprintf("r.Uint(%d)", n.least)
		if preset := hexLiteral(n.scalar.preset); n.scalar.constant {
			f.needBits(fmt.Sprint(n.least), "Constant", p)
			f.failIf("got := "+word+"; got != "+preset, "impl.NotConstant(got, "+preset+")", "", p)
			return
		}
		f.needBits(fmt.Sprint(n.least), "Value", p)
		f.line("%s = %s", dst, f.fromWord(n.scalar, word, 64, n.scalar.mask))
	case structureKind:
		f.line("t.Enter(%s)", p)
		defer f.line("t.Leave()")
		f.check("err := "+f.callReader(n.layout, "r", f.pointerTo(n.layout, n.typ, dst)), "", p)
	case listKind:
		count, i := f.readCount(n.width, "Count", p), p.nextIndex()
		f.failIf(fmt.Sprintf("r.Left() < %s*%d", count, n.inner.least), "impl.Ended()", "", p)
		f.line("%s = impl.Resize(%[1]s, %s)\nfor %s := range %[1]s {", dst, count, i)
		f.read(n.inner, operand(dst)+"["+i+"]", p.index(i))
		f.line("}")
	default:
		size, room := fmt.Sprint(n.inner.size), n.inner.size
		if n.width > 0 {
			size, room = f.readCount(n.width, "Length", p), min(int(lowBits(n.width)), 255)
		}
		raw := f.fresh("raw")
		f.needBits("8*"+size, "Value", p)
		f.line("%s := r.AppendBytes(make([]byte, 0, %d), %s)", raw, room, size)
		src := whole(raw)
		if n.width == 0 {
			src.size = n.inner.size
		}
		f.decodeAll(n.inner, dst, src, p)
	}
}

func (f *function) encodeStream(l *layout) {
	f.line("w := impl.NewWriter(b)")
	f.check("err = "+f.writer(l)+"(&w, v)", "", fieldPath{})
	f.line("b = w.Finish()")
	if extra := l.extraField(); extra != nil {
		f.encode(extra.node, "v."+extra.name, fieldPath{text: extra.key})
	}
}

// writer returns the name of the function that writes l to a bit stream.
func (out *output) writer(l *layout) string {
	return out.helper("write", l.decl, func(name string) {
		f := out.function()
		f.inBits = true
		f.line("func %s(w *impl.Writer, v *%s) (err error) {", name, f.typeName(l.decl.goType()))
		for _, fl := range l.fields {
			body := func() {
				if fl.flagged {
					f.line("w.Bool(v.%s != nil)\nif v.%[1]s != nil {", fl.name)
					defer f.line("}")
				}
				f.write(fl.node, "v."+fl.name, fieldPath{text: fl.key})
			}
			if fl.condition != nil {
				f.encodeIf([]*field{fl}, body)
			} else if !fl.extra {
				body()
			}
		}
		f.line("return nil\n}")
	})
}

func (f *function) write(n *node, src string, p fieldPath) {
	count := func(list, unit string) {
		f.checkCount(list, n.width, unit, p)
		f.line("w.Uint(uint64(len(%s)), %d)", list, n.width)
	}
	switch n.kind {
	case pointerKind:
		f.write(n.inner, "*"+src, p)
	case numberKind:
		f.line("w.Uint(%s, %d)", f.toWord(n.scalar, src, 64, p), n.least)
	case structureKind:
		f.check(fmt.Sprintf("err = %s(w, %s)", f.writer(n.layout), f.pointerTo(n.layout, n.typ, src)), "", p)
	case listKind:
		count(src, "element")
		i := p.nextIndex()
		f.line("for %s := range %s {", i, src)
		f.write(n.inner, operand(src)+"["+i+"]", p.index(i))
		f.line("}")
	default:
		room := n.inner.size
		if n.width > 0 {
			room = min(int(lowBits(n.width)), 255)
		}
		f.line("{\nb := make([]byte, 0, %d)", room)
		f.encode(n.inner, src, p)
		if n.width > 0 {
			count("b", "byte")
		}
		f.line("w.Bytes(b)\n}")
	}
}
