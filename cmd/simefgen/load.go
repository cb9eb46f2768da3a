package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

// decl is a declared type.
type decl struct {
	m          *module
	pkg        *pkg
	file       *ast.File
	spec       *ast.TypeSpec
	name       string
	doc        *ast.CommentGroup
	directives map[string]*options
	methods    map[string]*ast.FuncDecl
	constants  []*ast.ValueSpec
}

// declError is a mistake in a declaration. It unwinds as a panic to [attempt].
type declError struct{ error }

func (m *module) failf(pos token.Pos, format string, args ...any) {
	at := m.fset.Position(pos)
	panic(declError{fmt.Errorf("%s:%d: %s", at.Filename, at.Line, fmt.Sprintf(format, args...))})
}

func (d *decl) failf(format string, args ...any) {
	d.m.failf(d.spec.Pos(), "%s: %s", d.name, fmt.Sprintf(format, args...))
}

// attempt returns the mistake that work found, if any.
func attempt(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case declError:
			err = r.error
		default:
			panic(r)
		}
	}()
	work()
	return nil
}

// parse reads the declarations of p, unless that has been done.
func (m *module) parse(p *pkg) {
	if p.parsed {
		return
	}
	p.parsed, p.byName = true, map[string]*decl{}
	var files []*ast.File
	for _, name := range p.files {
		file, err := parser.ParseFile(m.fset, filepath.Join(p.dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			panic(declError{err})
		}
		files = append(files, file)
		m.addTypes(p, file)
	}
	for _, file := range files {
		p.addMembers(file)
	}
}

func (m *module) addTypes(p *pkg, file *ast.File) {
	docs := map[*ast.CommentGroup]bool{}
	for _, top := range file.Decls {
		group, ok := top.(*ast.GenDecl)
		if !ok || group.Tok != token.TYPE {
			continue
		}
		for _, s := range group.Specs {
			spec := s.(*ast.TypeSpec)
			d := &decl{m: m, pkg: p, file: file, spec: spec, name: spec.Name.Name, methods: map[string]*ast.FuncDecl{}}
			doc := spec.Doc
			if doc == nil && !group.Lparen.IsValid() {
				doc = group.Doc
			}
			d.doc, d.directives, docs[doc] = doc, m.parseDirectives(doc), true
			p.decls, p.byName[d.name] = append(p.decls, d), d
		}
	}
	for _, group := range file.Comments {
		found := m.parseDirectives(group)
		if o := found["catalog"]; o != nil {
			p.catalog = o
			delete(found, "catalog")
		}
		for _, name := range directiveNames {
			if o := found[name]; o != nil && !docs[group] {
				o.failf("this belongs to no type: put it directly above one, with no blank line between")
			}
		}
	}
}

// addMembers gives each type its methods and typed constants.
func (p *pkg) addMembers(file *ast.File) {
	for _, top := range file.Decls {
		switch top := top.(type) {
		case *ast.FuncDecl:
			if top.Recv != nil {
				if d := p.named(top.Recv.List[0].Type); d != nil {
					d.methods[top.Name.Name] = top
				}
			}
		case *ast.GenDecl:
			var owner *decl
			for _, s := range top.Specs {
				spec, ok := s.(*ast.ValueSpec)
				if !ok || top.Tok != token.CONST {
					break
				}
				if len(spec.Values) > 0 {
					owner = p.named(spec.Type)
				}
				if owner != nil {
					owner.constants = append(owner.constants, spec)
				}
			}
		}
	}
}

// named returns the local type that a receiver or a constant has, if any.
func (p *pkg) named(e ast.Expr) *decl {
	switch e := e.(type) {
	case *ast.StarExpr:
		return p.named(e.X)
	case *ast.IndexExpr:
		return p.named(e.X)
	case *ast.Ident:
		return p.byName[e.Name]
	}
	return nil
}

// imported returns the package that d's file imports under the given name. That is nil
// for one of the standard library.
func (d *decl) imported(name *ast.Ident) *pkg {
	for _, spec := range d.file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		p, known := d.m.byPath[importPath], path.Base(importPath)
		if spec.Name != nil {
			known = spec.Name.Name
		} else if p != nil {
			known = p.name
		}
		host, _, _ := strings.Cut(importPath, "/")
		switch {
		case known != name.Name:
			continue
		case p != nil:
			d.m.parse(p)
		case strings.Contains(host, "."):
			d.m.failf(spec.Pos(), "package %s is not found: run go get %[1]s", importPath)
		}
		return p
	}
	d.m.failf(name.Pos(), "%s: this file imports no package called %s", d.name, name.Name)
	return nil
}

func (d *decl) has(method string) bool { return d != nil && d.methods[method] != nil }

func (d *decl) is(directive string) bool { return d != nil && d.directives[directive] != nil }
