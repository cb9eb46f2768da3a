package main

import (
	"fmt"
	"go/token"
	"strings"
)

// catalog writes the function that //simef:catalog asks for, which lists the file
// types of one package.
func (out *output) catalog() {
	o := out.pkg.catalog
	name := o.required("func")
	if o.finish(); !token.IsIdentifier(name) {
		o.failf("func=%s: want the name of a function, such as Files", name)
	}
	f := out.function()
	f.line("// %s returns a constructor for each file type of this package, to add to a catalogue.", name)
	f.line("func %s() []func() schema.Content {\nreturn []func() schema.Content{", name)
	for _, d := range out.pkg.decls {
		if d.is("file") {
			f.line("rules%s.New,", d.name)
		}
	}
	f.line("}\n}")
}

// standardCatalog writes the places of simef's own files, in package card. They are
// static data, so that a search builds no descriptor. A package that has a catalogue
// of its own is left out.
func (out *output) standardCatalog(packages []*pkg) {
	f := out.function()
	f.line("// standardPlaces is every place of every file type of the module. It never changes.")
	f.line("var standardPlaces = [...]place{")
	for _, p := range packages {
		if out.m.parse(p); p.catalog != nil || p.name == "main" || strings.Contains(p.importPath, "/internal/") {
			continue
		}
		for _, d := range p.decls {
			if d.is("file") {
				f.places(builder{out.m, p}.fileDecl(d))
			}
		}
	}
	f.line("}")
}

func (f *function) places(fd *fileDecl) {
	home, aliases := fd.o.required("path"), "nil"
	if list := fd.o.list("alias"); len(list) > 0 {
		aliases = fmt.Sprintf("%#v", list)
	}
	for _, path := range append([]string{home}, fd.o.list("also")...) {
		f.line("{%q, %q, %s, %q, %q, func() schema.Content { return new(%s) }},",
			path, fd.title, aliases, home, fd.clause, f.typeName(fd.goType()))
	}
}
