package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

// enumerator is a named constant of an enumeration or a set of flags.
type enumerator struct{ constant, name string }

func enumOptions(d *decl) *options {
	if d.is("flags") {
		return d.directives["flags"]
	}
	return d.directives["enum"]
}

var givenName = regexp.MustCompile(`^"([a-z0-9_]+)"`)

func enumerators(d *decl) []enumerator {
	prefix, ok := enumOptions(d).text("prefix")
	if !ok {
		prefix = d.name
	}
	var list []enumerator
	for _, spec := range d.constants {
		constant := spec.Names[0].Name
		if constant == "_" {
			continue
		}
		short, ok := strings.CutPrefix(constant, prefix)
		name := jsonx.Key(short)
		if m := givenName.FindStringSubmatch(spec.Comment.Text()); m != nil {
			name = m[1]
		} else if !ok || short == "" {
			d.m.failf(spec.Pos(), "%s does not start with %s: set prefix= in the directive", constant, prefix)
		}
		if strings.Trim(name, "0123456789") == "" || slices.ContainsFunc(list, func(e enumerator) bool { return e.name == name }) {
			d.m.failf(spec.Pos(), "%s: the name %q is taken, or looks like a number", constant, name)
		}
		list = append(list, enumerator{constant, name})
	}
	return list
}

func (out *output) enum(d *decl) {
	list, t := enumerators(d), d.goType()
	enumOptions(d).flag("open")
	enumOptions(d).finish()
	if len(list) == 0 || !strings.HasPrefix(t.underlying().name, "uint") || t.integerBits() == 0 {
		d.failf("want an unsigned integer type of fixed width, with typed constants")
	}
	kind, names := "Enum", "namesOf"+upperFirst(d.name)
	text, valid := "the value's name, or its number if it has none", "the value has a name"
	if d.is("flags") {
		kind, text, valid = "Flags", `the names of the flags that are set, joined by "|"`, "every flag that is set has a name"
	}
	f := out.function()
	f.line("var %s = []impl.Name{", names)
	for _, e := range list {
		f.line("{Value: uint64(%s), Text: %q},", e.constant, e.name)
	}
	f.line(`}

// String returns %[4]s.
func (v %[1]s) String() string { return impl.%[2]sString(uint64(v), %[3]s) }

// IsValid reports whether %[5]s.
func (v %[1]s) IsValid() bool { return impl.%[2]sKnown(uint64(v), %[3]s) }

// MarshalJSON implements [encoding/json.Marshaler].
func (v %[1]s) MarshalJSON() ([]byte, error) { return impl.Marshal%[2]s(uint64(v), %[3]s), nil }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It takes names or numbers.
func (v *%[1]s) UnmarshalJSON(b []byte) error { return impl.Unmarshal%[2]s(v, b, %[3]s, %[6]d) }`, d.name, kind, names, text, valid, t.integerBits())
}
