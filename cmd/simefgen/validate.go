package main

import (
	"fmt"
	"go/types"
	"math"
	"slices"
	"strconv"
)

// validator returns the name of the function that reports l's findings.
func (out *output) validator(l *layout) string {
	return out.helper("validate", l.decl, func(name string) {
		f := out.function()
		f.line("func %s(c *schema.Checker, v *%s) {", name, f.typeName(l.decl.goType()))
		for _, fl := range l.fields {
			f.validateField(l, fl)
		}
		for _, d := range l.hooks() {
			switch {
			case d.pkg != f.pkg:
				d.failf("package %s cannot call this type's check method: mark it //simef:codec", f.pkg.name)
			case d == l.decl:
				f.line("v.check(c)")
			default:
				f.line("v.%s.check(c)", d.name)
			}
		}
		f.line("}")
	})
}

// hooks returns those of l's struct and its embedded ones that have a check method.
func (l *layout) hooks() []*decl {
	var list []*decl
	for _, m := range l.decl.members() {
		if m.embedded && m.typ.decl.has("check") {
			list = append(list, m.typ.decl)
		}
	}
	if l.decl.has("check") {
		list = append(list, l.decl)
	}
	return list
}

// block writes a statement around body, unless body writes nothing.
func (f *function) block(open string, body func()) {
	before := f.body.Len()
	f.line("%s {", open)
	inside := f.body.Len()
	if body(); f.body.Len() == inside {
		f.body.Truncate(before)
		return
	}
	f.line("}")
}

func (f *function) validateField(l *layout, fl *field) {
	src, key := "v."+fl.name, strconv.Quote(fl.key)
	switch {
	case l.objects != nil && fl == l.objects.unknown:
		f.line("c.Unknown(%s, %s)", key, src)
		return
	case fl.extra:
		f.line("c.Extra(%s, %s)", key, src)
		return
	case fl.node == nil:
		return
	case fl.required && fl.repeated:
		f.line("c.Required(%s, len(%s) > 0)", key, src)
	case fl.required:
		f.line("c.Required(%s, %s != nil)", key, src)
	}
	body := func() { f.validate(fl.node, src, fl.key, 0) }
	switch {
	case fl.repeated:
		f.validateEach(fl.node, src, fl.key, 0)
	case fl.condition != nil:
		f.block("if "+f.test(fl.condition), body)
	case fl.optional && fl.typ.underlying().form == sliceForm:
		f.block("if "+src+" != nil", body)
	default:
		body()
	}
}

// within writes body inside a field's scope, unless body writes nothing.
func (f *function) within(field string, body func()) {
	if field == `""` {
		body()
		return
	}
	before := f.body.Len()
	f.line("c.Enter(%s)", field)
	inside := f.body.Len()
	if body(); f.body.Len() == inside {
		f.body.Truncate(before)
		return
	}
	f.line("c.Leave()")
}

func (f *function) validateEach(elem *node, list, key string, depth int) {
	i := string(rune('i' + depth))
	f.block(fmt.Sprintf("for %s := range %s", i, list), func() {
		f.within(fmt.Sprintf("%q, %s", key+"[]", i), func() { f.validate(elem, operand(list)+"["+i+"]", "", depth+1) })
	})
}

func (f *function) validate(n *node, src, key string, depth int) {
	field := strconv.Quote(key)
	switch n.kind {
	case pointerKind:
		f.block("if "+src+" != nil", func() { f.validate(n.inner, "*"+src, key, depth) })
		return
	case noneKind, paddedKind, slotKind, prefixedKind:
		f.validate(n.inner, src, key, depth)
		return
	case constantKind:
		return
	case listKind, arrayKind:
		f.validateEach(n.inner, src, key, depth)
	case stringKind:
		f.line("c.Text(%s, %s)", field, convert("string", f.typeName(n.typ), src))
	case structureKind:
		if n.layout.hasChecks() {
			f.within(field, func() { f.line("%s(c, %s)", f.validator(n.layout), f.pointerTo(n.layout, n.typ, src)) })
		}
	case numberKind:
		if value := n.scalar.reserved; value != 0 {
			f.line("if %s == %d {\nc.Warnf(%s, \"%[2]d is reserved\")\n}", src, value, field)
		}
		if n.scalar.rfu {
			got := "uint64(" + src + ")"
			if n.scalar.preset != 0 {
				got += "^" + hexLiteral(n.scalar.preset)
			}
			report := "Reserved"
			if n.scalar.filler {
				report = "Filler"
			}
			f.line("c.%s(%s, %s, %s)", report, field, got, hexLiteral(n.scalar.preset))
		}
	default:
	}
	f.validateBounds(n, src, field)
	d := n.typ.named()
	switch {
	case d.is("enum") || d.is("flags"):
		if o := enumOptions(d); !o.flag("open") {
			f.line("c.Defined(%s, %s)", field, src)
		}
	case d.is("codec") && n.kind != structureKind:
		f.line("c.Include(%s, %s())", field, selector(src, "Validate"))
	case d.has("check") && d.pkg == f.pkg && (n.layout == nil || n.layout.decl != d):
		f.within(field, func() { f.line("%s(c)", selector(src, "check")) })
	case d.has("Validate") && d.methods["Validate"].Type.Results.NumFields() != 1:
		d.m.failf(d.methods["Validate"].Pos(), "%s.Validate must return an error or []schema.Finding", d.name)
	case d.has("Validate") && types.ExprString(d.methods["Validate"].Type.Results.List[0].Type) == "error":
		f.line("c.Error(%s, %s())", field, selector(src, "Validate"))
	case d.has("Validate"):
		f.line("c.Include(%s, %s())", field, selector(src, "Validate"))
	}
}

func (f *function) validateBounds(n *node, src, field string) {
	if n.bounds == nil {
		return
	}
	what := "the value"
	switch {
	case n.kind == listKind:
		what, src = "the number of elements", "len("+src+")"
	case n.kind != numberKind:
		what, src = "the length", "len("+src+")"
	case n.scalar.unit != 0:
		what, src = "the count of "+n.scalar.unit.String(), src+"/"+durationLiteral(n.scalar.unit)
	}
	low, high := fmt.Sprint(n.bounds.low), fmt.Sprint(n.bounds.high)
	if n.bounds.low == math.MinInt64 {
		low = "math.MinInt64"
	}
	if n.bounds.high == math.MaxInt64 {
		high = "math.MaxInt64"
	}
	f.line("c.Range(%s, %q, int64(%s), %s, %s)", field, what, src, low, high)
}

// hasChecks reports whether l's validator may find anything.
func (l *layout) hasChecks() bool {
	return l.objects != nil || len(l.hooks()) > 0 || slices.ContainsFunc(l.fields, func(fl *field) bool {
		for n := fl.node; n != nil; n = n.inner {
			d := n.typ.named()
			if fl.extra || n.bounds != nil || n.scalar.rfu || n.kind == stringKind || n.layout != nil && n.layout.hasChecks() ||
				d.is("enum") || d.is("flags") || d.has("check") || d.has("Validate") {
				return true
			}
		}
		return false
	})
}
