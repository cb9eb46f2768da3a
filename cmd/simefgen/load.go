package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
)

const (
	modulePath = "github.com/simef/simef"
	outputName = "zsimef.go"
)

// module is the hand-written source of the whole module.
type module struct {
	fset      *token.FileSet
	packages  []*pkg
	byPath    map[string]*pkg
	generated []string // files of an earlier run
	layouts   map[*decl]*layout
}

type pkg struct {
	name, dir string
	decls     []*decl
	byName    map[string]*decl
}

func (p *pkg) importPath() string { return path.Join(modulePath, p.dir) }

// decl is a declared type.
type decl struct {
	m          *module
	pkg        *pkg
	source     string // file name from the module's root
	file       *ast.File
	spec       *ast.TypeSpec
	name       string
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

func load(root string) (*module, error) {
	m := &module{fset: token.NewFileSet(), byPath: map[string]*pkg{}, layouts: map[*decl]*layout{}}
	tree := os.DirFS(root)
	files := map[*pkg][]*ast.File{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch base := path.Base(name); {
		case err != nil || name == ".":
			return err
		case entry.IsDir() && (base == "testdata" || base[0] == '.' || base[0] == '_'):
			return fs.SkipDir
		case base == outputName:
			m.generated = append(m.generated, name)
			return nil
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		text, err := fs.ReadFile(tree, name)
		if err != nil || bytes.Contains(text, []byte("\npackage main\n")) {
			return err
		}
		file, err := parser.ParseFile(m.fset, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		p := m.packageAt(path.Dir(name), file.Name.Name)
		files[p] = append(files[p], file)
		return attempt(func() { m.addTypes(p, name, file) })
	})
	for p, list := range files {
		for _, file := range list {
			p.addMembers(file)
		}
	}
	return m, err
}

func (m *module) packageAt(dir, name string) *pkg {
	p := &pkg{name: name, dir: dir, byName: map[string]*decl{}}
	if known := m.byPath[p.importPath()]; known != nil {
		return known
	}
	m.packages, m.byPath[p.importPath()] = append(m.packages, p), p
	return p
}

func (m *module) addTypes(p *pkg, source string, file *ast.File) {
	for _, top := range file.Decls {
		group, ok := top.(*ast.GenDecl)
		if !ok || group.Tok != token.TYPE {
			continue
		}
		for _, s := range group.Specs {
			spec := s.(*ast.TypeSpec)
			d := &decl{m: m, pkg: p, source: source, file: file, spec: spec, name: spec.Name.Name, methods: map[string]*ast.FuncDecl{}}
			doc := spec.Doc
			if doc == nil && !group.Lparen.IsValid() {
				doc = group.Doc
			}
			d.directives = m.parseDirectives(doc)
			p.decls, p.byName[d.name] = append(p.decls, d), d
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

// imported returns the path that d's file imports under the given name.
func (d *decl) imported(name string) string {
	for _, spec := range d.file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		if spec.Name != nil && spec.Name.Name == name || spec.Name == nil && path.Base(importPath) == name {
			return importPath
		}
	}
	return ""
}

func (d *decl) has(method string) bool { return d != nil && d.methods[method] != nil }

func (d *decl) is(directive string) bool { return d != nil && d.directives[directive] != nil }
