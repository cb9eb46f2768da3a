package main

import (
	"fmt"
	"slices"
	"strings"
)

// tiny reports whether a file has so few fields that a call would cost about as much
// as they do. Its methods then spell them out.
func (l *layout) tiny() bool {
	return l != nil && l.top() && !l.stream && l.objects == nil && len(l.units) <= 2 &&
		!l.decl.has("afterDecode") && !l.decl.has("beforeEncode")
}

// decodeCall returns the call that decodes the fields of *pointer from b.
func (f *function) decodeCall(fd *fileDecl, pointer, b string) string {
	if fd.layout == nil {
		return fmt.Sprintf("%s.decode(%s)", fd.asBase(pointer), b)
	}
	return fmt.Sprintf("%s(%s, %s)", f.decoder(fd.layout), fd.asBase(pointer), b)
}

// encodeCall returns the call that appends the fields of *pointer to b.
func (f *function) encodeCall(fd *fileDecl, rules, pointer, b string) string {
	switch l := fd.layout; {
	case l == nil:
		return fmt.Sprintf("%s.encode(%s)", strings.TrimPrefix(fd.asBase(pointer), "&"), b)
	case l.needsSize():
		return fmt.Sprintf("%s(%s, %s, %s.Target(&v.Frame))", f.encoder(l), b, fd.asBase(pointer), rules)
	default:
		return fmt.Sprintf("%s(%s, %s)", f.encoder(l), b, fd.asBase(pointer))
	}
}

// unmarshalMethod writes UnmarshalBinary. What the rules would do for ordinary
// contents is written in line, with constants.
func (f *function) unmarshalMethod(fd *fileDecl, rules fileRules) {
	refuse := "refuse" + fd.name
	f.exit = "return " + refuse + "(v, data, %s)"
	f.line("// UnmarshalBinary implements [encoding.BinaryUnmarshaler].")
	f.line("func (v *%s) UnmarshalBinary(data []byte) error {", fd.name)
	if fd.base.has("decodeUsual") {
		f.line("if %s.decodeUsual(data) {\nreturn nil\n}", fd.asBase("v"))
	}
	f.line("if %s {\nif err := %s.Screen(data); err != nil {", rules.doubt, rules.name)
	f.leave("err")
	f.line("}\n}")
	if fd.layout.tiny() {
		f.line("b := data")
		f.decodeUnits(fd.layout)
	} else {
		f.line("b, err := %s\nif err != nil {", f.decodeCall(fd, "v", "data"))
		f.leave("err")
		f.line("}")
	}
	f.line("if len(b) == 0 {\nv.Frame = schema.Frame{%s}\n} else {\n%s.Keep(&v.Frame, data, b)\n}", rules.size, rules.name)
	f.dropJunk(fd, rules.name, refuse)
	f.line(`return nil
}

func %[1]s(v *%[2]s, data []byte, err error) error {
	*v = %[2]s{}
	return %[3]s.Settle(&v.Frame, data, err)
}`, refuse, fd.name, rules.name)
}

// dropJunk writes the code for a file whose decoding drops junk, as from an empty
// slot: what is left may be unused contents.
func (f *function) dropJunk(fd *fileDecl, rules, refuse string) {
	var empty []string
	junk := fd.inherited("junk").flag("junk")
	for i := 0; fd.layout != nil && i < len(fd.layout.fields); i++ {
		switch fl := fd.layout.fields[i]; {
		case fl.node == nil:
		case fl.node.kind == slotKind:
			empty = append(empty, "!("+f.anySet([]*field{fl})+")")
		case fl.node.kind == paddedKind && fl.node.inner.size == delimited:
			junk = true
		}
	}
	if junk {
		empty = []string{"len(data) > 0 && (data[0] == 0xFF || data[0] == 0x00)"}
	}
	if empty == nil {
		return
	}
	f.line(`if %s {
	clean, err := %s
	if erased := %s.Erased(&v.Frame, data, clean, err); erased != nil {
		return %s(v, erased, nil)
	}
}`, strings.Join(empty, " && "), f.encodeCall(fd, rules, "v", "make([]byte, 0, 255)"), rules, refuse)
}

// appendMethod writes AppendBinary.
func (f *function) appendMethod(fd *fileDecl, rules fileRules) {
	l, isSet := fd.layout, anyOf(f.isSet(fd.goType(), "v"))
	if l != nil {
		isSet = f.anySet(l.fields)
	}
	f.exit = "return " + rules.name + ".Finish(dst, nil, &v.Frame, %s)"
	f.line(`// AppendBinary implements [encoding.BinaryAppender].
func (v %s) AppendBinary(dst []byte) (b []byte, err error) {
	if v.Unused {
		return %s.AppendUnused(dst, &v.Frame, %s)
	}`, fd.name, rules.name, isSet)
	whole := fmt.Sprintf("codec.IsWhole(&v.Frame, len(b)-len(dst), %d)", fd.min)
	if l.tiny() {
		f.line("b = dst")
		if l.needsSize() {
			f.line("end := len(b) + %s.Target(&v.Frame)", rules.name)
		}
		f.encodeUnits(l)
	} else {
		f.line("b, err = %s", f.encodeCall(fd, rules.name, "&v", "dst"))
		whole = "err == nil && " + whole
	}
	f.line("if %s {\nreturn b, nil\n}", whole)
	finish := rules.name + ".Finish(dst, b, &v.Frame, err)"
	stops := l.stopsBeforeExtra()
	if stops == always {
		f.line("return %s\n}", finish)
		return
	}
	if stops != never {
		stops = " || " + stops
	}
	f.line(`if b, err = %s; err != nil || len(v.Extra) == 0%s {
		return b, err
	}
	left, err := %s
	return %s.Confirm(dst, b, &v.Frame, left, err)
}`, finish, stops, f.decodeCall(fd, "new("+fd.name+")", "b[len(dst):]"), rules.name)
}

// The tests that need no code.
const always, never = "true", ""

// stopsBeforeExtra returns a test of v that shows, without decoding, that the decoder
// would leave v.Extra alone.
func (l *layout) stopsBeforeExtra() string {
	switch {
	case l == nil:
		return never
	case l.wrapper != nil:
		return always
	case l.stream || l.objects != nil && (l.objects.group || l.objects.choice):
		return never
	}
	var tests []string
	for _, u := range l.units {
		if u.word == nil && !u.first().node.endsItself() {
			return never
		}
		if fl := u.first(); fl.optional && u.size() >= 0 && fl.nilable() {
			tests = append(tests, "v."+fl.name+" != nil")
		} else if fl.optional {
			tests = append(tests, never)
		}
	}
	switch {
	case slices.Contains(tests, never):
		return never
	case l.objects != nil && l.objects.width == ber:
		tests = append(tests, "(v.Extra[0] == 0xFF || v.Extra[0] == 0x00)")
	case l.objects != nil:
		tests = append(tests, "v.Extra[0] == 0xFF")
	case len(tests) == 0:
		return always
	}
	return strings.Join(tests, " && ")
}

// endsItself reports whether the bytes after a value can have no say in where it
// ends. A type with its own codec is free to look at them.
func (n *node) endsItself() bool {
	switch {
	case n.size == greedy:
		return false
	case n.fixed() || n.kind == prefixedKind || n.kind == tagKind:
		return true
	case n.kind == structureKind:
		return n.layout.stopsBeforeExtra() == always
	default:
		return n.inner != nil && n.inner.endsItself()
	}
}
