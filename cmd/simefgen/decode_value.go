package main

import "fmt"

// region is a slice, or a part of one whose bounds are known to hold.
type region struct {
	base         string
	offset, size int // size is greedy while unknown
	whole        bool
}

func whole(name string) region { return region{base: name, size: greedy, whole: true} }

func (r region) part(offset, size int) region {
	return region{r.base, r.offset + offset, size, r.whole && offset == 0 && size == r.size}
}

func (r region) index(i int) string { return fmt.Sprintf("%s[%d]", r.base, r.offset+i) }

func (r region) String() string {
	switch {
	case r.whole:
		return r.base
	case r.offset == 0:
		return fmt.Sprintf("%s[:%d]", r.base, r.size)
	}
	return fmt.Sprintf("%s[%d:%d]", r.base, r.offset, r.offset+r.size)
}

func (f *function) trace(format string, args ...any) {
	if !f.inBits {
		f.line(format, args...)
	}
}

// inline reports whether a struct is so small that a call would cost more than
// its fields do.
func (l *layout) inline() bool { return l.size >= 0 && !l.stream && len(l.fields) <= 4 }

// decodeAll writes the decoding of dst from all of src.
func (f *function) decodeAll(n *node, dst string, src region, p fieldPath) {
	at := src.String()
	if n.fixed() && src.size != n.size {
		f.failIf(fmt.Sprintf("len(%s) != %d", at, n.size), fmt.Sprintf("impl.WrongSize(%s, %d)", at, n.size), at, p)
		src.size = n.size
	}
	switch n.kind {
	case numberKind:
		f.line("%s = %s", dst, f.fromWord(n.scalar, readWord(src, n.scalar.littleEndian), wordBits(n.size), n.scalar.mask))
	case constantKind:
		f.failIf(fmt.Sprintf("string(%s) != %s", at, hexString(n.pattern)), fmt.Sprintf("impl.NotConstant(impl.Uint(%s), 0x%X)", at, n.pattern), at, p)
		f.trace("t.Bits(schema.RoleConstant, %s, 0, %d, %s)", at, 8*n.size, p)
		return
	case byteArrayKind, stringKind:
		f.line("%s = %s(%s)", dst, f.typeName(n.typ), at)
	case bytesKind:
		f.line("%s = append(%s[:0], %s...)", dst, operand(dst), at)
	case addrKind:
		f.line("%s = impl.Addr(%s)", dst, at)
	case leafKind:
		decode := fmt.Sprintf("err := %s(%s)", selector(dst, "UnmarshalBinary"), at)
		if n.typ.decl.has("explain") { // which needs the value
			f.check(decode, at, p)
			f.traceOwn(n, dst, at, p)
		} else { // Explain can show the part before a failure
			f.traceOwn(n, dst, at, p)
			f.check(decode, at, p)
		}
		return
	default:
		f.decodeComposite(n, dst, src, p)
		return
	}
	f.trace("t.Value(%s, %s)", at, p)
}

// traceOwn records the spans of a value that has its own codec.
func (f *function) traceOwn(n *node, dst, at string, p fieldPath) {
	switch d := n.typ.decl; {
	case d.has("explain") && d.pkg == f.pkg:
		f.trace("if t != nil {\nt.Enter(%s)\n%s(t, %s)\nt.Leave()\n}", p, selector(dst, "explain"), at)
	case d.has("Explain") || d.is("codec"):
		f.trace("if t != nil {\nt.Include(%s, %s, %s)\n}", selector(dst, "Explain"), at, p)
	default:
		f.trace("t.Value(%s, %s)", at, p)
	}
}

func (f *function) decodeComposite(n *node, dst string, src region, p fieldPath) {
	at := src.String()
	switch {
	case n.kind == pointerKind:
		f.line("%s = impl.Reuse(%[1]s)", dst)
		f.decodeAll(n.inner, "*"+dst, src, p)
	case n.kind == noneKind:
		f.line("if impl.All(%s, 0xFF) {\n%s = nil", at, dst)
		f.trace("t.Value(%s, %s)", at, p)
		f.line("} else {")
		f.decodeAll(n.inner, dst, src, p)
		f.line("}")
	case n.kind == paddedKind:
		f.decodePadded(n, dst, at, p)
	case n.kind == slotKind:
		value := f.fresh("value")
		f.line("%s, err := impl.CutSlot(%s)", value, at)
		f.failIf("err != nil", "err", at, p)
		f.trace("t.Before(schema.RoleLength, %s, %s, %s)", at, value, p)
		f.decodeAll(n.inner, dst, whole(value), p)
	case n.kind == structureKind && n.layout.inline():
		f.decodeRun(n.layout.units, dst, src, p)
	case n.kind == structureKind:
		f.checkLeftover(n, f.callDecoder(n, dst, at, p, !n.fixed()), p)
	case n.kind == cutKind:
		f.checkLeftover(n, f.callCut(n, dst, at, p, !n.fixed()), p)
	case n.kind == arrayKind && n.fixed():
		f.decodeEntries(n, dst, at, p)
	case n.kind == listKind && n.size == greedy && n.inner.fixed():
		if size := n.inner.size; size > 1 {
			f.failIf(fmt.Sprintf("len(%s)%%%d != 0", at, size), fmt.Sprintf("impl.Ragged(%s, %d)", at, size), at, p)
		}
		f.line("%s = impl.Resize(%[1]s, len(%s)/%d)", dst, at, n.inner.size)
		f.decodeEntries(n, dst, at, p)
	default:
		cursor := f.fresh("rest")
		f.line("%s := %s", cursor, at)
		if n.size == greedy {
			f.decodeWhile(n, "len("+cursor+") > 0", dst, cursor, p, false)
			return
		}
		f.decodeNext(n, dst, cursor, p)
		f.checkLeftover(n, cursor, p)
	}
}

func (f *function) checkLeftover(n *node, rest string, p fieldPath) {
	if !n.fixed() {
		f.failIf("len("+rest+") > 0", "impl.Leftover("+rest+")", rest, p)
	}
}

func (f *function) decodePadded(n *node, dst, at string, p fieldPath) {
	if n.ownsPadding() {
		f.check(fmt.Sprintf("err := %s(%s)", selector(dst, "UnmarshalPadded"), at), at, p)
		f.trace("t.Value(%s, %s)", at, p)
		return
	}
	value := f.fresh("value")
	if n.inner.size == greedy {
		f.line("%s := impl.Trim(%s, %s)", value, at, hexLiteral(uint64(n.pad)))
		f.decodeAll(n.inner, dst, whole(value), p)
		return
	}
	f.line("%s := %s", value, at)
	f.decodeNext(n.inner, dst, value, p)
}

// restName returns a variable for what a call leaves, if that is wanted.
func (f *function) restName(wanted bool) (name, assign string) {
	if !wanted {
		return "_", "if _, err :="
	}
	name = f.fresh("rest")
	return name, name + ", err :="
}

func (f *function) checkCall(assign, call, at string, p fieldPath) {
	if assign == "if _, err :=" {
		f.check("_, err := "+call, at, p)
		return
	}
	f.line("%s %s", assign, call)
	f.failIf("err != nil", "err", at, p)
}

// callDecoder writes a call of a struct's decoder, and returns what is left.
func (f *function) callDecoder(n *node, dst, at string, p fieldPath, wantRest bool) string {
	rest, assign := f.restName(wantRest)
	target := f.pointerTo(n.layout, n.typ, dst)
	trace := "t"
	if f.inBits {
		trace = "nil"
	}
	f.trace("t.Enter(%s)", p)
	f.checkCall(assign, fmt.Sprintf("%s(%s, %s, %s)", f.decoder(n.layout), trace, target, at), at, p)
	f.trace("t.Leave()")
	return rest
}

// callCut does the same for a type with its own codec.
func (f *function) callCut(n *node, dst, at string, p fieldPath, wantRest bool) string {
	rest, assign := f.restName(wantRest)
	f.checkCall(assign, fmt.Sprintf("%s(%s)", selector(dst, f.ownMethod(n.typ, "decode", "CutBinary")), at), at, p)
	if wantRest {
		at = fmt.Sprintf("%s[:len(%[1]s)-len(%s)]", at, rest)
	}
	f.traceOwn(n, dst, at, p)
	return rest
}

// decodeEntries fills a list of fixed elements that has its length already.
func (f *function) decodeEntries(n *node, dst, at string, p fieldPath) {
	i, size := p.nextIndex(), n.inner.size
	entry, raw := f.fresh("entry"), f.fresh("raw")
	entries := operand(dst)
	f.line("for %s := range %s {", i, entries)
	f.line("%s, %s := &%s[%s], %s[%d*%[4]s:%[6]d*%[4]s+%[6]d]", entry, raw, entries, i, at, size)
	f.decodeAll(n.inner, "*"+entry, region{base: raw, size: size, whole: true}, p.index(i))
	f.line("}")
}

// decodeWhile fills a list from cursor for as long as more holds. If the list ends a
// file, a damaged entry leaves those before it readable.
func (f *function) decodeWhile(n *node, more, dst, cursor string, p fieldPath, endsFile bool) {
	i, kept := p.nextIndex(), f.fresh("kept")
	f.line("%s := len(%s)\n%[2]s = %[3]s[:0]", kept, dst, operand(dst))
	f.line("for %s := 0; %s; %[1]s++ {", i, more)
	f.line("%s = impl.Next(%[1]s, %s)", dst, kept)
	if endsFile {
		f.damaged = f.fresh("start")
		f.line("%s := %s", f.damaged, cursor)
		defer func() { f.damaged = "" }()
	}
	f.decodeNext(n.inner, operand(dst)+"["+i+"]", cursor, p.index(i))
	f.line("}")
}

// decodeNext writes the decoding of dst from the start of cursor, which moves on.
func (f *function) decodeNext(n *node, dst, cursor string, p fieldPath) {
	switch {
	case n.fixed():
		f.need(cursor, n.size, p)
		f.decodeAll(n, dst, whole(cursor).part(0, n.size), p)
		f.line("%s = %[1]s[%d:]", cursor, n.size)
	case n.kind == pointerKind:
		f.line("%s = impl.Reuse(%[1]s)", dst)
		f.decodeNext(n.inner, "*"+dst, cursor, p)
	case n.size == greedy:
		f.decodeAll(n, dst, whole(cursor), p)
		f.line("%s = %[1]s[len(%[1]s):]", cursor)
	case n.kind == structureKind:
		f.line("%s = %s", cursor, f.callDecoder(n, dst, cursor, p, true))
	case n.kind == cutKind:
		f.line("%s = %s", cursor, f.callCut(n, dst, cursor, p, true))
	case n.kind == tagKind:
		tag, rest := f.fresh("tag"), f.fresh("rest")
		f.checkCall(tag+", "+rest+", err :=", "impl.CutTag("+cursor+")", cursor, p)
		f.trace("t.Before(schema.RoleValue, %s, %s, %s)", cursor, rest, p)
		f.line("%s, %s = %s, %s", dst, cursor, tag, rest)
	case n.kind == prefixedKind:
		value, rest := f.fresh("value"), f.fresh("rest")
		f.checkCall(value+", "+rest+", err :=", cutLength(cursor, n.width), cursor, p)
		f.trace("t.Before(schema.RoleLength, %s, %s, %s)", cursor, value, p)
		f.decodeAll(n.inner, dst, whole(value), p)
		f.line("%s = %s", cursor, rest)
	case n.kind == arrayKind:
		i := p.nextIndex()
		f.line("for %s := range %s {", i, dst)
		f.decodeNext(n.inner, operand(dst)+"["+i+"]", cursor, p.index(i))
		f.line("}")
	default:
		f.decodeCounted(n, dst, cursor, p, false)
	}
}

// decodeCounted decodes a count and its elements. If they end a file, the elements that
// are there are read even if the count is higher.
func (f *function) decodeCounted(n *node, dst, cursor string, p fieldPath, endsFile bool) {
	count, i := f.fresh("count"), p.nextIndex()
	f.need(cursor, n.width, p)
	f.line("%s := int(%s)", count, readWord(whole(cursor).part(0, n.width), false))
	f.trace("t.Bits(schema.RoleCount, %s, 0, %d, %s)", cursor, 8*n.width, p)
	f.line("%s = %[1]s[%d:]", cursor, n.width)
	more := i + " < " + count
	if endsFile {
		more += fmt.Sprintf(" && (%s == 0 || len(%s) > 0)", i, cursor)
	}
	f.decodeWhile(n, more, dst, cursor, p, endsFile)
}

func (f *function) need(cursor string, size int, p fieldPath) {
	f.failIf(fmt.Sprintf("len(%s) < %d", cursor, size), fmt.Sprintf("impl.Need(%s, %d)", cursor, size), cursor, p)
}

func cutLength(cursor string, width int) string {
	if width == ber {
		return "impl.CutBER(" + cursor + ")"
	}
	return fmt.Sprintf("impl.CutLV(%s, %d)", cursor, width)
}
