package main

import (
	"fmt"
	"strings"
)

// file writes the descriptor and the methods of a file type.
func (out *output) file(d *decl) {
	fd := out.fileDecl(d)
	out.descriptor(fd)
	if fd.base.pkg == d.pkg {
		out.ownMethods(fd)
	} else {
		out.borrowedMethods(fd)
	}
	out.commonMethods(d, fd.title, fmt.Sprintf("make([]byte, 0, min(max(v.Size, %d), schema.MaxSize))", fd.min))
	fd.o.finish()
}

// fieldCalls is the calls that decode, trace, encode and check the fields of *v.
type fieldCalls struct{ decode, trace, encode, check string }

func (f *function) fieldCalls(fd *fileDecl, rules string) fieldCalls {
	target := "v"
	if fd.base != fd.decl {
		target = "(*" + fd.base.name + ")(v)"
	}
	byValue := strings.Replace(target, "v)", "&v)", 1)
	if target == "v" {
		byValue = "&v"
	}
	var calls fieldCalls
	if l := fd.layout; l != nil {
		size := ""
		if l.needsSize() {
			size = ", " + rules + ".Target(&v.Frame)"
		}
		calls = fieldCalls{
			decode: fmt.Sprintf("%s(%s, b)", f.decoder(l), target),
			trace:  fmt.Sprintf("rest, _ = %s(t, %s, b)", f.tracer(l), target),
			encode: fmt.Sprintf("%s(b, %s%s)", f.encoder(l), byValue, size),
		}
		if l.hasChecks() {
			calls.check = fmt.Sprintf("%s(&c, %s)\n", f.validator(l), byValue)
		}
	} else {
		receiver := strings.TrimPrefix(byValue, "&")
		calls = fieldCalls{
			decode: target + ".decode(b)",
			trace:  fmt.Sprintf("rest, _ = %s.decode(b)\nt.Before(schema.RoleValue, b, rest, \"\")", target),
			encode: receiver + ".encode(b)",
		}
		if fd.base.has("explain") {
			calls.trace = fmt.Sprintf("rest, _ = %s.decode(b)\n%[1]s.explain(t, b[:len(b)-len(rest)])", target)
		}
		if fd.base.has("check") {
			calls.check = receiver + ".check(&c)\n"
		}
	}
	if fd.base != fd.decl && fd.has("check") {
		calls.check += "v.check(&c)\n"
	}
	return calls
}

func (out *output) ownMethods(fd *fileDecl) {
	rules := out.rules(fd)
	f := out.function(fd.decl)
	calls, check := f.fieldCalls(fd, rules), ""
	if calls.check != "" {
		check = "if !v.Unused {\n" + calls.check + "}\n"
	}
	isSet := anyOf(f.isSet(fd.goType(), "v"))
	if fd.layout != nil {
		isSet = f.anySet(fd.layout.fields)
	}
	f.line(`// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error {
	rest, err := b, %[2]s.Screen(b)
	if err == nil {
		rest, err = %[3]s
	}
	if err != nil {
		*v = %[1]s{}
		return %[2]s.Settle(&v.Frame, b, err)
	}
	%[2]s.Keep(&v.Frame, b, rest)
	%[8]sreturn nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	if v.Unused {
		return %[2]s.AppendUnused(b, &v.Frame, %[5]s)
	}
	out, err := %[4]s
	if out, err = %[2]s.Finish(b, out, &v.Frame, err); err != nil || len(v.Extra) == 0 {
		return out, err
	}
	var back %[1]s
	return %[2]s.Confirm(b, out, &v.Frame, &back.Frame, back.UnmarshalBinary(out[len(b):]))
}

// Validate lists the value's departures from %[6]s.
func (v %[1]s) Validate() []schema.Finding {
	c := codec.Checker{Clause: %[6]q}
	%[7]sb, err := v.MarshalBinary()
	return c.Frame(v.File(), &v.Frame, b, err)
}`, fd.name, rules, calls.decode, calls.encode, isSet, fd.clause, check, f.dropJunk(fd, rules, calls))

	out.functionIn("explain").line(`// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) {
	v := new(%[1]s)
	if err := v.UnmarshalBinary(b); err != nil {
		return nil, err
	}
	t, rest := codec.NewTrace(b), b
	if !v.Unused {
		%[2]s
	}
	return t.Spans(&v.Frame, rest, v.File().Unconfirmed), nil
}`, fd.name, calls.trace)
}

// dropJunk returns the code for a file with a slot. Junk in an empty slot is not
// kept, and what is left may be unused contents.
func (f *function) dropJunk(fd *fileDecl, rules string, calls fieldCalls) string {
	var empty []string
	for i := 0; fd.layout != nil && i < len(fd.layout.fields); i++ {
		if fl := fd.layout.fields[i]; fl.node != nil && fl.node.kind == slotKind {
			empty = append(empty, "!("+f.anySet([]*field{fl})+")")
		}
	}
	if empty == nil {
		return ""
	}
	encode := strings.Replace(strings.Replace(calls.encode, "(b,", "(make([]byte, 0, 255),", 1), "&v", "v", 1)
	return fmt.Sprintf(`if %[1]s {
	if clean, err := %[3]s; err == nil && len(clean) == len(b) && %[2]s.IsUnused(clean) {
		*v = %[4]s{}
		return %[2]s.Settle(&v.Frame, clean, nil)
	}
}
`, strings.Join(empty, " && "), rules, encode, fd.name)
}

// borrowedMethods writes the methods of a file declared as another package's.
func (out *output) borrowedMethods(fd *fileDecl) {
	if !fd.shares.is("file") || fd.shares.pkg == fd.pkg {
		fd.failf("declare it directly as a file of the other package")
	}
	other := builder{out.m, fd.shares.pkg}.fileDecl(fd.shares)
	if other.min != fd.min || other.max != fd.max || other.step != fd.step {
		fd.o.failf("size= differs from that of %s: declare the struct again, with the same field types", other.name)
	}
	f := out.function(fd.decl)
	name := f.typeName(other.goType())
	findings := fmt.Sprintf("codec.Recite(%s(v).Validate(), %q, %q)", name, other.clause, fd.clause)
	validate := "return " + findings
	if fd.has("check") {
		validate = fmt.Sprintf("c := codec.Checker{Clause: %q, Findings: %s}\nif !v.Unused {\nv.check(&c)\n}\nreturn c.Findings", fd.clause, findings)
	}
	f.line(`// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error {
	return codec.Error(%[3]q, nil, (*%[2]s)(v).UnmarshalBinary(b))
}

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	b, err := %[2]s(v).AppendBinary(b)
	return b, codec.Error(%[3]q, nil, err)
}

// Validate lists the value's departures from %[4]s.
func (v %[1]s) Validate() []schema.Finding {
	%[5]s
}

// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) {
	spans, err := %[2]s{}.Explain(b)
	return codec.MarkUnconfirmed(spans, %[1]s{}.File().Unconfirmed), codec.Error(%[3]q, nil, err)
}`, fd.name, name, fd.title, fd.clause, validate)
}

// commonMethods writes those of MarshalBinary and the JSON methods that d lacks.
func (out *output) commonMethods(d *decl, title, buffer string) {
	out.function(d).line(`// MarshalBinary implements [encoding.BinaryMarshaler].
func (v %s) MarshalBinary() ([]byte, error) {
	return codec.OrNil(v.AppendBinary(%s))
}`, d.name, buffer)
	if d.has("MarshalJSON") || d.has("MarshalText") {
		return
	}
	out.function(d).line(`// MarshalJSON implements [encoding/json.Marshaler].
func (v %[1]s) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&v) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *%[1]s) UnmarshalJSON(data []byte) error {
	return codec.Error(%[2]q, nil, jsonx.Unmarshal(data, v))
}`, d.name, title)
}

// standalone writes the methods of a struct marked //simef:codec: a value that
// is not a file, but is useful alone or to other packages.
func (out *output) standalone(d *decl) {
	l, o := out.structLayout(d), d.directives["codec"]
	if l.decl != d || l.framed {
		d.failf("//simef:codec is for a struct that is spelled out, and has no Frame")
	}
	f := out.function(d)
	f.line(`// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error {
	rest, err := %[2]s(v, b)
	if err == nil && len(rest) > 0 {
		err = codec.At(codec.Leftover(rest), rest, "")
	}
	return codec.Error("", b, err)
}

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	out, err := %[3]s(b, &v)
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	return out, nil
}

// Validate lists the value's departures from %[5]s.
func (v %[1]s) Validate() []schema.Finding {
	c := codec.Checker{Clause: %[5]q}
	%[4]s(&c, &v)
	return c.Findings
}`, d.name, f.decoder(l), f.encoder(l), f.validator(l), o.required("clause"))
	if l.size == delimited {
		f.line(`
// CutBinary decodes the value that starts b, and returns what follows it.
func (v *%s) CutBinary(b []byte) (rest []byte, err error) {
	rest, err = %s(v, b)
	return rest, codec.Error("", b, err)
}`, d.name, f.decoder(l))
	}
	out.functionIn("explain").line(`// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) {
	t := codec.NewTrace(b)
	if _, err := %[2]s(t, new(%[1]s), b); err != nil {
		return nil, codec.Error("", b, err)
	}
	return t.Spans(&schema.Frame{}, nil, nil), nil
}`, d.name, f.tracer(l))
	out.commonMethods(d, "", "nil")
	o.finish()
}
