package main

import (
	"fmt"
	"strings"
)

// catalogDir is the package that lists every file.
const catalogDir = "card"

// catalog writes what searches need as static data, so that a program pays only for
// the descriptors that it asks for.
func (out *output) catalog() {
	f := out.functionIn("catalog")
	f.line("// standardPlaces is every place of every file type of the module. It never changes.")
	f.line("var standardPlaces = [...]place{")
	for _, p := range out.m.packages {
		for _, d := range p.decls {
			if d.is("file") && !strings.HasPrefix(p.dir, "internal/") {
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
