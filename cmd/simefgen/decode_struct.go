package main

import (
	"fmt"
	"strings"
)

// decoder returns the name of the function that decodes l and returns the rest. It
// also records spans, unless its trace is nil.
func (out *output) decoder(l *layout) string {
	return out.helper("trace", l.decl, func(name string) {
		f := out.function()
		f.line("func %s(t *schema.Trace, v *%s, b []byte) ([]byte, error) {", name, f.typeName(l.decl.goType()))
		f.decodeBody(l)
	})
}

func (f *function) decodeBody(l *layout) {
	var root fieldPath
	if w := l.wrapper; w != nil {
		call, role := cutLength("b", w.width), "Length"
		if w.tag != 0 {
			call, role = fmt.Sprintf("impl.CutWrapper(b, %s)", hexLiteral(w.tag)), "Header"
		}
		f.checkCall("body, after, err :=", call, "b", root)
		f.trace(`t.Before(schema.Role%s, b, body, "")`, role)
		f.line("b = body")
	}
	if l.stream {
		f.decodeStream(l)
	}
	f.decodeUnits(l)
	if l.objects != nil {
		f.decodeObjects(l)
	}
	if l.decl.has("afterDecode") {
		f.line("v.afterDecode()")
	}
	if l.decl.has("afterTrace") {
		f.line("if t != nil {\nv.afterTrace(t)\n}")
	}
	if l.wrapper == nil {
		f.line("return b, nil\n}")
		return
	}
	if l.objects == nil {
		f.failIf("len(b) > 0", "impl.Leftover(b)", "b", root)
	}
	f.line("return after, nil\n}")
}

// leadingRun returns the static units at the start of units, and their size.
func leadingRun(units []*unit) (run []*unit, size int) {
	for i, u := range units {
		if !u.static() {
			return units[:i], size
		}
		size += u.size()
	}
	return units, size
}

func (f *function) decodeUnits(l *layout) {
	optionals := 0
	for units := l.units; len(units) > 0; {
		if run, size := leadingRun(units); len(run) > 0 {
			f.needRun(run, size)
			f.decodeRun(run, "v", whole("b").part(0, size), fieldPath{})
			f.line("b = b[%d:]", size)
			units = units[len(run):]
			continue
		}
		u := units[0]
		units = units[1:]
		switch first := u.first(); {
		case first.condition != nil:
			f.line("if %s {", f.test(first.condition))
		case first.optional:
			f.openOptional(l, u, optionals, len(units) > 0)
			optionals++
		default:
			f.decodeUnit(l, u, units)
			continue
		}
		f.decodeUnit(l, u, nil)
		f.markPresent(u.first())
		f.line("} else {")
		f.clear(u.fields)
		f.line("}")
	}
}

func (f *function) openOptional(l *layout, u *unit, earlier int, later bool) {
	present := "len(b) > 0"
	if l.top() && u.size() >= 0 {
		present = fmt.Sprintf("len(b) >= %d", u.size())
	} else if l.top() {
		present = "!impl.All(b, 0xFF)"
	}
	switch {
	case earlier == 0 && later:
		f.line("more := %s\nif more {", present)
	case earlier == 0:
		f.line("if %s {", present)
	case later:
		f.line("if more = more && %s; more {", present)
	default:
		f.line("if more && %s {", present)
	}
}

// markPresent keeps an optional slice that is there, though empty, from being nil.
func (f *function) markPresent(fl *field) {
	if fl.optional && fl.typ.underlying().form == sliceForm {
		f.line("v.%s = impl.Present(v.%[1]s)", fl.name)
	}
}

func (f *function) clear(fields []*field) {
	for _, fl := range fields {
		if fl.name != "_" {
			f.line("v.%s = %s", fl.name, f.zero(fl.typ))
		}
	}
}

func (f *function) needRun(run []*unit, size int) {
	if len(run) == 1 {
		f.need("b", size, fieldPath{text: run[0].first().key})
		return
	}
	keys, ends, end := make([]string, len(run)), "", 0
	for i, u := range run {
		end += u.size()
		keys[i], ends = u.first().key, fmt.Sprintf("%s, %d", ends, end)
	}
	f.line("if len(b) < %d {", size)
	f.leave(fmt.Sprintf("impl.NeedRun(b, %q%s)", strings.Join(keys, ","), ends))
	f.line("}")
}

// decodeRun decodes static units of v from src, which is long enough.
func (f *function) decodeRun(run []*unit, v string, src region, p fieldPath) {
	offset := 0
	for _, u := range run {
		part := src.part(offset, u.size())
		offset += u.size()
		if u.word != nil {
			f.decodeWord(u, v, part, p)
			continue
		}
		fl := u.first()
		f.decodeAll(fl.node, selector(v, fl.name), part, p.field(fl.key))
		if fl.node.zeroFlag != "" {
			f.line("%s = %s == 0", selector(v, fl.node.zeroFlag), part.index(0))
		}
	}
}

func (f *function) decodeWord(u *unit, v string, src region, p fieldPath) {
	w := u.word
	word := readWord(src, w.littleEndian)
	if w.size > 1 {
		name := f.fresh("word")
		f.line("%s := %s", name, word)
		word = name
	}
	for _, fl := range u.fields {
		s, role := fl.node.scalar, "Value"
		if s.constant {
			raw := s.rawBits(word, w.covered)
			f.failIf(raw+" != "+hexLiteral(s.preset), fmt.Sprintf("impl.NotConstant(uint64(%s), %s)", raw, hexLiteral(s.preset)), src.String(), p)
			role = "Constant"
		} else {
			f.line("%s = %s", selector(v, fl.name), f.fromWord(s, word, wordBits(w.size), w.covered))
		}
		f.trace("t.Mask(schema.Role%s, %s, %s, %t, %s)", role, src, hexLiteral(s.mask), w.littleEndian, p.field(fl.key))
	}
}

// decodeUnit decodes a unit that is not static from b. After is the units that
// follow, if it must leave room for them.
func (f *function) decodeUnit(l *layout, u *unit, after []*unit) {
	fl := u.first()
	n, dst, p := fl.node, "v."+fl.name, fieldPath{text: fl.key}
	switch _, trailer := leadingRun(after); {
	case u.size() >= 0:
		if !fl.optional || !l.top() {
			f.need("b", u.size(), p)
		}
		f.decodeRun([]*unit{u}, "v", whole("b").part(0, u.size()), fieldPath{})
		f.line("b = b[%d:]", u.size())
	case n.size == greedy && trailer > 0:
		head := f.fresh("head")
		f.line("%s := b[:max(len(b)-%d, 0)]", head, trailer)
		f.decodeAll(n, dst, whole(head), p)
		f.line("b = b[len(%s):]", head)
	case n.size == greedy && n.kind == listKind && l.top() && n.slots:
		slots := f.fresh("slots")
		f.line("%s := b[:impl.SlotsEnd(b, %d, %s)]", slots, n.inner.size, hexString(n.pattern))
		f.damaged = fmt.Sprintf("b[len(b)-len(b)%%%d:]", n.inner.size)
		f.decodeAll(n, dst, whole(slots), p)
		f.damaged = ""
		f.line("b = b[len(%s):]", slots)
	case n.size == greedy && n.kind == listKind && l.top():
		padding := f.fresh("padding")
		f.line("%s := len(b) - len(impl.Trim(b, 0xFF))", padding)
		f.decodeWhile(n, "len(b) > "+padding, dst, "b", p, true)
	case n.kind == listKind && n.width > 0 && l.top() && l.objects == nil && u == l.units[len(l.units)-1]:
		f.decodeCounted(n, dst, "b", p, true)
	default:
		f.decodeNext(n, dst, "b", p)
	}
}
