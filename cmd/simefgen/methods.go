package main

import (
	"fmt"
	"slices"
	"strings"
)

// file writes the rules and the methods of a file type.
func (out *output) file(d *decl) {
	fd := out.fileDecl(d)
	out.rules(fd)
	out.function().line(`// File describes EF %[2]s.
func (%[1]s) File() schema.File { return rules%[1]s.Describe() }`, d.name, fd.title)
	if fd.borrowed() {
		out.function().borrowedMethods(fd)
	} else {
		out.function().ownMethods(fd)
	}
	out.commonMethods(d, fd.title, "rules"+d.name+".Buffer(&v.Frame)")
	if !d.has("String") && !slices.ContainsFunc(fd.base.members(), func(m member) bool { return m.name == "String" }) {
		out.function().line(`// String returns the fields on one line, for people. It hides secrets.
func (v %s) String() string { return impl.String(&v) }`, d.name)
	}
	fd.o.finish()
}

// borrowed reports whether another package declares the file's fields.
func (fd *fileDecl) borrowed() bool { return fd.base.pkg != fd.pkg }

// asBase returns pointer as a pointer to the type that declares the file's fields.
func (fd *fileDecl) asBase(pointer string) string {
	if fd.base == fd.decl {
		return pointer
	}
	return "(*" + fd.base.name + ")(" + pointer + ")"
}

// fieldDecoder returns the name of the function that decodes a file's fields.
func (out *output) fieldDecoder(fd *fileDecl) string {
	if fd.layout != nil {
		return out.decoder(fd.layout)
	}
	return out.helper("trace", fd.base, func(name string) {
		explain := `t.Value(b[:len(b)-len(rest)], "")`
		if fd.base.has("explain") {
			explain = "v.explain(t, b[:len(b)-len(rest)])"
		}
		out.function().line(`func %s(t *schema.Trace, v *%s, b []byte) ([]byte, error) {
	rest, err := v.decode(b)
	if t != nil && err == nil {
		%s
	}
	return rest, err
}`, name, fd.base.name, explain)
	})
}

// fieldEncoder returns a function literal that appends the fields of *pointer.
func (f *function) fieldEncoder(fd *fileDecl, pointer string) string {
	var call string
	switch l := fd.layout; {
	case l == nil:
		call = strings.TrimPrefix(fd.asBase(pointer), "&") + ".encode(b)"
	case l.needsSize():
		call = fmt.Sprintf("%s(b, %s, rules%s.Target(&v.Frame))", f.encoder(l), fd.asBase(pointer), fd.name)
	default:
		call = fmt.Sprintf("%s(b, %s)", f.encoder(l), fd.asBase(pointer))
	}
	return "func(b []byte) ([]byte, error) { return " + call + " }"
}

// fieldChecker returns a function literal that checks the fields of v, or nil.
func (f *function) fieldChecker(fd *fileDecl) string {
	var calls []string
	switch l := fd.layout; {
	case l != nil && l.hasChecks():
		calls = append(calls, fmt.Sprintf("%s(c, %s)", f.validator(l), fd.asBase("&v")))
	case l == nil && fd.base.has("check"):
		calls = append(calls, strings.TrimPrefix(fd.asBase("&v"), "&")+".check(c)")
	}
	if fd.base != fd.decl && fd.has("check") {
		calls = append(calls, "v.check(c)")
	}
	if calls == nil {
		return "nil"
	}
	return "func(c *schema.Checker) { " + strings.Join(calls, "; ") + " }"
}

// ownMethods writes the methods of a file. Its fields reach the runtime as function
// literals, so that the value can stay on the caller's stack.
func (f *function) ownMethods(fd *fileDecl) {
	isSet := anyOf(f.isSet(fd.goType(), "v"))
	if fd.layout != nil {
		isSet = f.anySet(fd.layout.fields)
	}
	f.line(`func unmarshal%[1]s(t *schema.Trace, v *%[1]s, b []byte) error {
	return rules%[1]s.Decode(t, &v.Frame, b, func() { *v = %[1]s{} },
		func(b []byte) ([]byte, error) { return %[2]s(t, %[3]s, b) },
		%[4]s)
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error { return unmarshal%[1]s(nil, v, b) }

// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) {
	t, v := schema.NewTrace(b), new(%[1]s)
	return rules%[1]s.Explain(t, v, b, unmarshal%[1]s(t, v, b))
}

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	return rules%[1]s.Append(b, &v.Frame, v.Unused && (%[5]s),
		%[6]s)
}

// Validate lists the value's departures from %[7]s.
func (v %[1]s) Validate() []schema.Finding { return rules%[1]s.Validate(&v, %[8]s) }`,
		fd.name, f.fieldDecoder(fd), fd.asBase("v"), f.fieldEncoder(fd, "v"),
		isSet, f.fieldEncoder(fd, "&v"), fd.clause, f.fieldChecker(fd))
}

// borrowedMethods writes the methods of a file declared as another package's.
func (f *function) borrowedMethods(fd *fileDecl) {
	if !fd.shares.is("file") || fd.shares.pkg == fd.pkg {
		fd.failf("declare it directly as a file of the other package")
	}
	other := builder{f.m, fd.shares.pkg}.fileDecl(fd.shares)
	if other.min != fd.min || other.max != fd.max || other.step != fd.step {
		fd.o.failf("size= differs from that of %s: declare the struct again, with the same field types", other.name)
	}
	check := "nil"
	if fd.has("check") {
		check = "v.check"
	}
	f.line(`// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error {
	return impl.Error(%[3]q, nil, (*%[2]s)(v).UnmarshalBinary(b))
}

// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) { return rules%[1]s.Adopt(%[2]s{}.Explain(b)) }

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	b, err := %[2]s(v).AppendBinary(b)
	return b, impl.Error(%[3]q, nil, err)
}

// Validate lists the value's departures from %[4]s.
func (v %[1]s) Validate() []schema.Finding { return rules%[1]s.Revalidate((*%[2]s)(&v), %[5]s) }`,
		fd.name, f.typeName(other.goType()), fd.title, fd.clause, check)
}

// commonMethods writes MarshalBinary, and the JSON methods unless d has its own.
func (out *output) commonMethods(d *decl, title, buffer string) {
	out.function().line(`// MarshalBinary implements [encoding.BinaryMarshaler].
func (v %s) MarshalBinary() ([]byte, error) { return impl.OrNil(v.AppendBinary(%s)) }`, d.name, buffer)
	if d.has("MarshalJSON") || d.has("MarshalText") {
		return
	}
	out.function().line(`// MarshalJSON implements [encoding/json.Marshaler].
func (v %[1]s) MarshalJSON() ([]byte, error) { return impl.MarshalJSON(&v) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *%[1]s) UnmarshalJSON(b []byte) error { return impl.UnmarshalJSON(%[2]q, b, v) }`, d.name, title)
}

// part writes the functions of a struct marked //simef:part, for hand-written code.
func (out *output) part(d *decl) {
	l := out.structLayout(d)
	out.function().line("func decode%s(v *%s, b []byte) ([]byte, error) { return %s(nil, v, b) }",
		upperFirst(l.decl.name), out.typeName(l.decl.goType()), out.decoder(l))
	out.encoder(l)
	out.validator(l)
}

// standalone writes the methods of a struct marked //simef:codec: a value that
// is not a file, but is useful alone or to other packages.
func (out *output) standalone(d *decl) {
	l, o := out.structLayout(d), d.directives["codec"]
	if l.decl != d || l.framed {
		d.failf("//simef:codec is for a struct that is spelled out, and has no Frame")
	}
	f := out.function()
	f.line(`// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (v *%[1]s) UnmarshalBinary(b []byte) error {
	rest, err := %[2]s(nil, v, b)
	if err == nil && len(rest) > 0 {
		err = impl.At(impl.Leftover(rest), rest, "")
	}
	return impl.Error("", b, err)
}

// Explain implements [schema.Explainer].
func (%[1]s) Explain(b []byte) ([]schema.Span, error) {
	t := schema.NewTrace(b)
	_, err := %[2]s(t, new(%[1]s), b)
	return impl.Spans(t, impl.Error("", b, err))
}

// AppendBinary implements [encoding.BinaryAppender].
func (v %[1]s) AppendBinary(b []byte) ([]byte, error) {
	out, err := %[3]s(b, &v)
	if err != nil {
		return b, impl.Error("", nil, err)
	}
	return out, nil
}

// Validate lists the value's departures from %[5]s.
func (v %[1]s) Validate() []schema.Finding {
	c := schema.Checker{Clause: %[5]q}
	%[4]s(&c, &v)
	return c.Findings
}`, d.name, f.decoder(l), f.encoder(l), f.validator(l), o.required("clause"))
	if l.size == delimited {
		f.line(`
// CutBinary decodes the value that starts b, and returns what follows it.
func (v *%s) CutBinary(b []byte) (rest []byte, err error) {
	rest, err = %s(nil, v, b)
	return rest, impl.Error("", b, err)
}`, d.name, f.decoder(l))
	}
	out.commonMethods(d, "", "nil")
	o.finish()
}

// hideSecrets writes the methods that keep a struct's secrets from fmt and slog.
func (out *output) hideSecrets(d *decl) {
	out.function().line(`// LogValue implements [slog.LogValuer], and hides the secrets.
func (v %[1]s) LogValue() slog.Value { return impl.LogValue(v) }

// Format implements [fmt.Formatter]. Every verb gives a line that hides the secrets.
func (v %[1]s) Format(f fmt.State, _ rune) { impl.Format(f, v) }`, d.name)
}
