package main

import "strings"

// catalogDir is the package that lists every file.
const catalogDir = "card"

func (out *output) catalog() {
	f := out.functionIn("catalog")
	f.line("// standardFiles returns a constructor for every file type of the module.")
	f.line("func standardFiles() []func() schema.Content {\nreturn []func() schema.Content{")
	for _, p := range out.m.packages {
		if strings.HasPrefix(p.dir, "internal/") {
			continue
		}
		for _, d := range p.decls {
			if d.is("file") {
				f.line("func() schema.Content { return new(%s) },", f.typeName(d.goType()))
			}
		}
	}
	f.line("}\n}")
}
