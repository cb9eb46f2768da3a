package main

import (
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

// standardCatalog writes the list of simef's own file types, in package card. A package
// that has a catalogue of its own is left out.
func (out *output) standardCatalog(packages []*pkg) {
	f := out.function()
	f.line("// standardTypes is every file type of the module. It never changes.")
	f.line("var standardTypes = [...]standardType{")
	for _, p := range packages {
		if out.m.parse(p); p.catalog != nil || p.name == "main" || strings.Contains(p.importPath, "/internal/") {
			continue
		}
		for _, d := range p.decls {
			if d.is("file") {
				plain := !d.has("MarshalJSON") && !d.has("MarshalText")
				f.line("{func() schema.Content { return new(%s) }, %t},", f.typeName(d.goType()), plain)
			}
		}
	}
	f.line("}")
}
