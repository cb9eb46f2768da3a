package main

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// goType is a Go type, resolved from syntax.
type goType struct {
	form   form
	name   string  // predeclared or from another module: "uint8", "time.Duration"
	decl   *decl   // named: the declaration; struct: the declaration that spells it out
	elem   *goType // pointer, slice or array; the argument of a generic type
	length int
}

type form int

const (
	basicForm form = iota
	namedForm
	pointerForm
	sliceForm
	arrayForm
	structForm
)

func (d *decl) goType() *goType { return &goType{form: namedForm, decl: d} }

// resolve resolves an expression in d's file.
func (d *decl) resolve(e ast.Expr) *goType {
	switch e := e.(type) {
	case *ast.Ident:
		if local := d.pkg.byName[e.Name]; local != nil {
			return local.reference()
		}
		return &goType{name: strings.Replace(e.Name, "byte", "uint8", 1)}
	case *ast.SelectorExpr:
		if p := d.imported(e.X.(*ast.Ident)); p != nil {
			if p.byName[e.Sel.Name] == nil {
				d.m.failf(e.Pos(), "%s: package %s has no type %s", d.name, p.name, e.Sel.Name)
			}
			return p.byName[e.Sel.Name].reference()
		}
	case *ast.IndexExpr:
		generic := *d.resolve(e.X)
		generic.elem = d.resolve(e.Index)
		return &generic
	case *ast.StarExpr:
		return &goType{form: pointerForm, elem: d.resolve(e.X)}
	case *ast.ArrayType:
		if e.Len == nil {
			return &goType{form: sliceForm, elem: d.resolve(e.Elt)}
		}
		length, _ := strconv.Atoi(types.ExprString(e.Len))
		return &goType{form: arrayForm, elem: d.resolve(e.Elt), length: length}
	case *ast.StructType:
		if e == d.spec.Type {
			return &goType{form: structForm, decl: d}
		}
	}
	return &goType{name: types.ExprString(e)}
}

// reference returns the type that d's name stands for.
func (d *decl) reference() *goType {
	if d.spec.Assign.IsValid() {
		return d.resolve(d.spec.Type)
	}
	return d.goType()
}

func (t *goType) underlying() *goType {
	for depth := 0; t.form == namedForm; depth++ {
		if depth == 100 {
			t.decl.failf("the type is declared as itself")
		}
		t = t.decl.resolve(t.decl.spec.Type)
	}
	return t
}

// named returns t's declaration, or nil if t is not a named type of the module.
func (t *goType) named() *decl {
	if t.form != namedForm {
		return nil
	}
	return t.decl
}

func (t *goType) is(pkgDir, name string) bool {
	return t.form == namedForm && t.decl.pkg.isOwn(pkgDir) && t.decl.name == name
}

func (t *goType) holdsBytes() bool { return t.elem != nil && t.elem.name == "uint8" }

// member is a field as Go sees it.
type member struct {
	name     string
	typ      *goType
	embedded bool
	syntax   *ast.Field
}

func (m member) tag() reflect.StructTag {
	if m.syntax.Tag == nil {
		return ""
	}
	text, _ := strconv.Unquote(m.syntax.Tag.Value)
	return reflect.StructTag(text)
}

// members lists the fields of the struct that d spells out.
func (d *decl) members() []member {
	var out []member
	for _, f := range d.spec.Type.(*ast.StructType).Fields.List {
		t := d.resolve(f.Type)
		if len(f.Names) == 0 && t.form == namedForm {
			out = append(out, member{t.decl.name, t, true, f})
		} else if len(f.Names) == 0 {
			out = append(out, member{types.ExprString(f.Type), t, true, f})
		}
		for _, name := range f.Names {
			out = append(out, member{name.Name, t, false, f})
		}
	}
	return out
}

// contains reports whether t, or a type within it, satisfies test. It follows
// pointers and slices only if asked.
func (t *goType) contains(test func(*goType) bool, follow bool, seen ...*decl) bool {
	if test(t) {
		return true
	}
	switch t.form {
	case namedForm:
		return !slices.Contains(seen, t.decl) && t.decl.resolve(t.decl.spec.Type).contains(test, follow, append(seen, t.decl)...)
	case structForm:
		return slices.ContainsFunc(t.decl.members(), func(m member) bool { return m.typ.contains(test, follow, seen...) })
	case arrayForm:
		return t.elem.contains(test, follow, seen...)
	case pointerForm, sliceForm:
		return follow && t.elem.contains(test, follow, seen...)
	default:
		return false
	}
}

func (t *goType) comparable() bool {
	return !t.contains(func(t *goType) bool { return t.form == sliceForm }, false)
}

func (t *goType) holdsSecret() bool {
	return t.contains(func(t *goType) bool {
		return t.isSecret() || t.form == structForm && slices.ContainsFunc(t.decl.members(), func(m member) bool {
			return slices.Contains(strings.Split(m.tag().Get("ef"), ","), "secret")
		})
	}, true)
}

func (t *goType) isSecret() bool {
	return t.form == namedForm && t.decl.pkg.isOwn("schema") && strings.HasPrefix(t.decl.name, "Secret")
}

// integerBits returns the width of an integer type, or 0 for any other type. An
// int holds an unsigned field, and must do so on 32-bit machines too.
func (t *goType) integerBits() int {
	name := t.underlying().name
	if name == "int" {
		return 31
	}
	bits, _ := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(name, "u"), "int"))
	return bits
}
