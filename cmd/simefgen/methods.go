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

// fieldCalls is the calls that trace and check the fields of v.
type fieldCalls struct{ trace, check string }

// asBase returns pointer as a pointer to the type that declares the file's fields.
func (fd *fileDecl) asBase(pointer string) string {
	if fd.base == fd.decl {
		return pointer
	}
	return "(*" + fd.base.name + ")(" + pointer + ")"
}

func (f *function) fieldCalls(fd *fileDecl) fieldCalls {
	target, byValue := fd.asBase("v"), fd.asBase("&v")
	var calls fieldCalls
	if l := fd.layout; l != nil {
		calls.trace = fmt.Sprintf("rest, _ = %s(t, %s, b)", f.tracer(l), target)
		if l.hasChecks() {
			calls.check = fmt.Sprintf("%s(&c, %s)\n", f.validator(l), byValue)
		}
	} else {
		receiver := strings.TrimPrefix(byValue, "&")
		calls.trace = fmt.Sprintf("rest, _ = %s.decode(b)\nt.Before(schema.RoleValue, b, rest, \"\")", target)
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
	calls, check := f.fieldCalls(fd), ""
	if calls.check != "" {
		check = "if !v.Unused {\n" + calls.check + "}\n"
	}
	f.unmarshalMethod(fd, rules)
	out.function(fd.decl).appendMethod(fd, rules)
	out.function(fd.decl).line(`// Validate lists the value's departures from %[2]s.
func (v %[1]s) Validate() []schema.Finding {
	c := codec.Checker{Clause: %[2]q}
	%[3]sb, err := v.MarshalBinary()
	return c.Frame(v.File(), &v.Frame, b, err)
}`, fd.name, fd.clause, check)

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
