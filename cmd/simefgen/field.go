package main

import (
	"go/ast"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

// field is a declared field. Those of an embedded struct count as its owner's.
type field struct {
	name, key string // in Go, and in JSON
	typ       *goType
	options   *options
	node      *node

	tag                   uint64
	optional, required    bool
	repeated, flagged     bool
	extra, offWire        bool
	unconfirmed, unparsed bool
	condition             *condition
}

// condition is a test on an earlier field.
type condition struct {
	on     *field
	negate bool
	values []string // numbers or constants; none for a bool
}

// fields lists the fields of the struct that d spells out, less its Frame.
func (d *decl) fields() (list []*field, framed bool) {
	for _, m := range d.members() {
		tag := m.tag()
		o := d.m.newOptions(m.syntax.Pos(), d.name+"."+m.name)
		if _, ok := tag.Lookup("ef"); !ok && strings.Contains(string(tag), "ef:") {
			o.failf("the tag is malformed: write `ef:\"word,word\"`")
		}
		if err := readable.CheckTag(tag.Get("show")); err != nil {
			o.failf("%v", err)
		}
		for word := range strings.SplitSeq(tag.Get("ef"), ",") {
			if word = strings.TrimSpace(word); word != "" {
				o.add(word)
			}
		}
		switch {
		case m.embedded && m.typ.is("schema", "Frame"):
			framed = true
		case m.embedded && (tag != "" || m.typ.form != namedForm || m.typ.underlying().form != structForm || m.typ.decl.has("UnmarshalBinary")):
			o.failf("only a plain struct without tags can be embedded: give the field a name")
		case m.embedded:
			inner, _ := m.typ.underlying().decl.fields()
			list = append(list, inner...)
		case m.name != "_" && !ast.IsExported(m.name):
			o.failf("a field must be exported: write %s", upperFirst(m.name))
		default:
			key, _, _ := strings.Cut(tag.Get("json"), ",")
			if key == "" && m.name != "_" {
				key = jsonx.Key(m.name)
			}
			if o.flag("secret") && !m.typ.is("schema", "Bytes") {
				o.failf("secret is for schema.Bytes: use a secret type")
			}
			list = append(list, &field{
				name: m.name, key: key, typ: m.typ, options: o,
				offWire: o.flag("-"), unconfirmed: o.flag("unconfirmed"), unparsed: o.flag("unparsed"),
			})
		}
	}
	for i, f := range list {
		if f.key != "" && slices.ContainsFunc(list[:i], func(g *field) bool { return g.key == f.key || g.name == f.name }) {
			f.options.failf("the name or JSON key %q is taken", f.key)
		}
		if framed && slices.Contains([]string{"unused", "size", "fill", "extra"}, f.key) || framed && slices.Contains([]string{"Unused", "Size", "Fill", "Extra", "Damage", "File", "Validate", "Explain"}, f.name) {
			f.options.failf("schema.Frame or a method has this name or JSON key: choose another")
		}
	}
	return list, framed
}

// nilable reports whether the field can tell absent from empty.
func (f *field) nilable() bool {
	u := f.typ.underlying()
	return u.form == pointerForm || u.form == sliceForm
}

// parseCondition reads if=Flag, if=!Flag, if=Type:1|2 or if=!Type:1|2.
func (f *field) parseCondition(earlier []*field) {
	text, ok := f.options.text("if")
	if !ok {
		return
	}
	c := &condition{}
	text, c.negate = strings.CutPrefix(text, "!")
	name, values, _ := strings.Cut(text, ":")
	if values != "" {
		c.values = strings.Split(values, "|")
	}
	i := slices.IndexFunc(earlier, func(g *field) bool { return g.name == name })
	if i < 0 {
		f.options.failf("if=%s: no earlier field has that name", name)
	}
	c.on, f.condition = earlier[i], c
	if (c.on.typ.underlying().name == "bool") != (values == "") {
		f.options.failf("if=%s: a bool takes no values, and a number needs some", name)
	}
	for _, value := range c.values {
		if _, err := strconv.ParseUint(value, 0, 64); err != nil && !c.on.typ.named().hasConstant(value) {
			f.options.failf("if=%s: %s is neither a number nor a constant of its type", name, value)
		}
	}
}

func (d *decl) hasConstant(name string) bool {
	return d != nil && slices.ContainsFunc(d.constants, func(spec *ast.ValueSpec) bool { return spec.Names[0].Name == name })
}

// test returns the condition as Go, on the fields of v.
func (f *function) test(c *condition) string {
	subject := "v." + c.on.name
	if c.values == nil {
		if c.negate {
			return "!" + subject
		}
		return subject
	}
	compare, join := " == ", " || "
	if c.negate {
		compare, join = " != ", " && "
	}
	tests := make([]string, len(c.values))
	for i, value := range c.values {
		if d := c.on.typ.named(); d.hasConstant(value) {
			value = f.qualify(d.pkg, value)
		}
		tests[i] = subject + compare + value
	}
	return strings.Join(tests, join)
}

// String returns the condition in the words of an error message.
func (c *condition) String() string {
	if c.values == nil {
		return c.on.key + " is " + strconv.FormatBool(!c.negate)
	}
	names := slices.Clone(c.values)
	if d := c.on.typ.named(); d.is("enum") {
		for _, e := range enumerators(d) {
			if i := slices.Index(names, e.constant); i >= 0 {
				names[i] = e.name
			}
		}
	}
	if c.negate {
		return c.on.key + " is not " + strings.Join(names, " or ")
	}
	return c.on.key + " is " + strings.Join(names, " or ")
}
