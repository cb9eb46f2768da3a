package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"go/ast"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// notes writes, for package internal/describe, what reflection cannot tell of the module's
// file types, their parts and enumerations: comments, the names of constants, and a sample.
func (out *output) notes(packages []*pkg) {
	found := map[string]*decl{}
	for _, p := range packages {
		if out.m.parse(p); p.name == "main" || strings.Contains(p.importPath, "/internal/") {
			continue
		}
		for _, d := range p.decls {
			if d.is("file") || d.is("enum") {
				d.gather(found)
			}
		}
	}
	samples := readSamples(filepath.Join(out.pkg.dir, "..", "..", "testdata", "golden"))
	f := out.function()
	f.line("// notes is in order of name.\nvar notes = [...]note{")
	for _, name := range slices.Sorted(maps.Keys(found)) {
		d := found[name]
		f.line("{\nname: %q,", name)
		f.note(d)
		if sample := samples[name]; sample != "" {
			f.line("sample: %q,", sample)
		}
		f.line("},")
	}
	f.line("}")
}

func (d *decl) qualifiedName() string { return d.pkg.name + "." + d.name }

// declOf returns the declared type that an expression in d names, if any.
func (d *decl) declOf(n ast.Node) *decl {
	switch n := n.(type) {
	case *ast.Ident:
		return d.pkg.byName[n.Name]
	case *ast.SelectorExpr:
		if name, ok := n.X.(*ast.Ident); ok {
			if p := d.imported(name); p != nil {
				return p.byName[n.Sel.Name]
			}
		}
	}
	return nil
}

// gather adds d, and the types that its declaration mentions, by qualified name.
func (d *decl) gather(found map[string]*decl) {
	if d == nil || found[d.qualifiedName()] != nil {
		return
	}
	found[d.qualifiedName()] = d
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Field:
			if len(n.Names) == 0 || n.Names[0].IsExported() {
				ast.Inspect(n.Type, visit)
			}
		case *ast.Ident, *ast.SelectorExpr:
			d.declOf(n).gather(found)
		default:
			return true
		}
		return false
	}
	ast.Inspect(d.spec.Type, visit)
}

func (f *function) note(d *decl) {
	if doc := prose(d.doc); doc != "" {
		f.line("doc: %q,", doc)
	}
	if base := d.declOf(d.spec.Type); base != nil {
		f.line("base: %q,", base.qualifiedName())
	}
	var comments [][2]string
	switch {
	case d.is("enum"), d.is("flags"):
		f.line("kind: %s,", map[bool]string{true: "flagsKind", false: "enumKind"}[d.is("flags")])
		var constants []string
		for _, e := range enumerators(d) {
			constants = append(constants, e.constant)
			spec := d.constants[slices.IndexFunc(d.constants, func(s *ast.ValueSpec) bool { return s.Names[0].Name == e.constant })]
			text := givenName.ReplaceAllString(prose(spec.Comment), "")
			comments = append(comments, [2]string{e.name, strings.TrimLeft(text, ":;, ")})
		}
		f.line("constants: %q,", strings.Join(constants, " "))
	case d.has("UnmarshalJSON"), d.has("UnmarshalText"):
		f.line("kind: handwrittenKind,")
	}
	if s, ok := d.spec.Type.(*ast.StructType); ok {
		for _, field := range s.Fields.List {
			for _, name := range field.Names {
				if text := cmp.Or(prose(field.Doc), prose(field.Comment)); text != "" && name.IsExported() {
					comments = append(comments, [2]string{name.Name, text})
				}
			}
		}
	}
	if len(comments) > 0 {
		f.line("members: []comment{")
		for _, c := range comments {
			f.line("{%q, %q},", c[0], c[1])
		}
		f.line("},")
	}
}

// oddity is a key, or an empty first slot, that a value written by hand would not have.
var oddity = regexp.MustCompile(`"(unused|unknown|extra|trailing|raw|rfu\d*|fill)":|\[null`)

// readSamples returns the hex of one golden vector for each type: the first that has no
// findings and the fewest oddities. The tests report a file of vectors that is faulty.
func readSamples(dir string) map[string]string {
	samples, oddities := map[string]string{}, map[string]int{}
	names, _ := filepath.Glob(filepath.Join(dir, "*.jsonl"))
	for _, name := range names {
		text, _ := os.ReadFile(name)
		for line := range bytes.Lines(text) {
			var v struct {
				Type, Hex string
				Value     json.RawMessage
				Findings  []string
			}
			if json.Unmarshal(line, &v) != nil {
				continue
			}
			n := len(oddity.FindAll(v.Value, -1)) + 100*bytes.Count(v.Value, []byte(`"unused":`)) + 1000*len(v.Findings)
			if least, ok := oddities[v.Type]; !ok || n < least {
				samples[v.Type], oddities[v.Type] = strings.ReplaceAll(v.Hex, " ", ""), n
			}
		}
	}
	return samples
}
