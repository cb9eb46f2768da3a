package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"
	"strconv"
	"strings"
)

// function is a Go function being written.
type function struct {
	*output
	names  map[string]int
	inBits bool // reads or writes a bit stream, and returns only an error
	// damaged is what a decoder returns with an error, if not nil: the bytes from the
	// entry at fault onwards. The runtime then decodes what comes before them.
	damaged string
}

func (f *function) line(format string, args ...any) { fmt.Fprintf(&f.body, format+"\n", args...) }

// fresh returns an unused variable name.
func (f *function) fresh(name string) string {
	if f.names[name]++; f.names[name] > 1 {
		return name + strconv.Itoa(f.names[name])
	}
	return name
}

// fieldPath is the JSON path of a value, with a variable for each "[]".
type fieldPath struct {
	text    string
	indexes []string
}

func (p fieldPath) field(key string) fieldPath {
	if p.text != "" && key != "" {
		key = "." + key
	}
	return fieldPath{p.text + key, p.indexes}
}

func (p fieldPath) index(i string) fieldPath {
	return fieldPath{p.text + "[]", append(slices.Clone(p.indexes), i)}
}

// nextIndex returns a name for a loop variable within p.
func (p fieldPath) nextIndex() string { return string(rune('i' + len(p.indexes))) }

// String returns the path as arguments of a call.
func (p fieldPath) String() string {
	return strings.Join(append([]string{strconv.Quote(p.text)}, p.indexes...), ", ")
}

// fail writes the return of err, which arose at the slice at, if any.
func (f *function) fail(err, at string, p fieldPath) {
	switch {
	case f.inBits:
		f.line("return impl.In(%s, %s)", err, p)
	case at == "":
		f.leave(fmt.Sprintf("impl.In(%s, %s)", err, p))
	default:
		f.leave(fmt.Sprintf("impl.At(%s, %s, %s)", err, at, p))
	}
}

// leave writes the return of err.
func (f *function) leave(err string) { f.line("return %s, %s", cmp.Or(f.damaged, "nil"), err) }

func (f *function) appendBytes(values ...string) {
	f.line("b = append(b, %s)", strings.Join(values, ", "))
}

func (f *function) failIf(cond, err, at string, p fieldPath) {
	f.line("if %s {", cond)
	f.fail(err, at, p)
	f.line("}")
}

// check writes a statement that sets err, and the return of that.
func (f *function) check(statement, at string, p fieldPath) {
	f.failIf(statement+"; err != nil", "err", at, p)
}

// selector returns field name of v, which may be a dereference.
func selector(v, name string) string { return operand(strings.TrimPrefix(v, "*")) + "." + name }

func address(v string) string {
	if pointer, ok := strings.CutPrefix(v, "*"); ok {
		return pointer
	}
	return "&" + v
}

// operand makes v safe to index.
func operand(v string) string {
	if strings.HasPrefix(v, "*") {
		return "(" + v + ")"
	}
	return v
}

// pointerTo returns the address of v, of type t, as a pointer to l's struct.
func (f *function) pointerTo(l *layout, t *goType, v string) string {
	if t.decl == l.decl {
		return address(v)
	}
	return fmt.Sprintf("(*%s)(%s)", f.typeName(l.decl.goType()), address(v))
}

func (f *function) zero(t *goType) string {
	switch u := t.underlying(); {
	case u.form == pointerForm, u.form == sliceForm:
		return "nil"
	case u.name == "bool":
		return "false"
	case u.name == "string":
		return `""`
	case t.integerBits() > 0, t.name == "time.Duration":
		return "0"
	}
	return f.typeName(t) + "{}"
}

// isSet returns the tests, any of which shows that v, of type t, has a value.
func (f *function) isSet(t *goType, v string) []string {
	switch u := t.underlying(); {
	case t.is("schema", "Frame") || t.name == "struct{}":
		return nil
	case u.name == "bool":
		return []string{convert("bool", f.typeName(t), v)}
	case u.form == sliceForm:
		return []string{"len(" + v + ") > 0"}
	case t.comparable() && strings.HasSuffix(f.zero(t), "{}"):
		return []string{v + " != (" + f.zero(t) + ")"}
	case t.comparable():
		return []string{v + " != " + f.zero(t)}
	case t.named().has("IsZero"):
		return []string{"!" + selector(v, "IsZero()")}
	case u.form == arrayForm:
		var tests []string
		for i := range u.length {
			tests = append(tests, f.isSet(u.elem, fmt.Sprintf("%s[%d]", operand(v), i))...)
		}
		return tests
	case u.form != structForm:
		return []string{v + " != nil"}
	default:
		var tests []string
		for _, m := range u.decl.members() {
			if m.name != "_" && !ast.IsExported(m.name) && u.decl.pkg != f.pkg {
				u.decl.failf("another package uses this type, so it needs an IsZero method")
			}
			tests = append(tests, f.isSet(m.typ, selector(v, m.name))...)
		}
		return tests
	}
}

// anySet returns a test that any of the fields of v has a value.
func (f *function) anySet(fields []*field) string {
	var tests []string
	for _, fl := range fields {
		if fl.optional && fl.nilable() && !fl.repeated {
			tests = append(tests, "v."+fl.name+" != nil")
		} else {
			tests = append(tests, f.isSet(fl.typ, "v."+fl.name)...)
		}
	}
	return anyOf(tests)
}

func anyOf(tests []string) string {
	if len(tests) == 0 {
		return "false"
	}
	if text := strings.Join(tests, " || "); len(text) < 90 {
		return text
	}
	return strings.Join(tests, " ||\n")
}

// ownMethod returns the name of the method that decodes or encodes a type with
// its own codec: the exported one if there is such.
func (f *function) ownMethod(t *goType, unexported, exported string) string {
	if t.decl.has(exported) || t.decl.is("codec") {
		return exported
	}
	if t.decl.pkg != f.pkg || !t.decl.has(unexported) {
		t.decl.failf("package %s uses this type, so it needs %s", f.pkg.name, exported)
	}
	return unexported
}

// hexString returns s as a Go literal of hex escapes.
func hexString(s string) string {
	var b strings.Builder
	for i := range len(s) {
		fmt.Fprintf(&b, `\x%02X`, s[i])
	}
	return `"` + b.String() + `"`
}
