package api_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "add new lines to api.txt")

// TestAPI holds the exported API to api.txt. A line there is a promise: -update
// adds lines, and never removes one.
func TestAPI(t *testing.T) {
	text, err := os.ReadFile("api.txt")
	require.NoError(t, err)
	promised, current := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' }), exportedAPI(t)
	assert.Empty(t, without(promised, current), "released API is lost or changed")
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, without(current, promised)...))))
		require.NoError(t, os.WriteFile("api.txt", []byte(strings.Join(all, "\n")+"\n"), 0o644))
		return
	}
	assert.Empty(t, without(current, promised), "new API: if it is worth keeping, run go test ./api -run TestAPI -update")
}

func without(lines, others []string) []string {
	have := map[string]bool{}
	for _, line := range others {
		have[unnamed(line)] = true
	}
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return have[unnamed(line)] })
}

// unnamed drops what depends only on whether results have names. The compiler gives some
// a name, and the listing has a few of those.
func unnamed(line string) string {
	return loneResult.ReplaceAllString(parameterName.ReplaceAllString(line, "$1"), ") $1")
}

var loneResult = regexp.MustCompile(`\) \(([^(), ]+)\)$`)

func exportedAPI(t *testing.T) []string {
	out, err := exec.Command("go", "list", "-deps", "-export", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", "../...").Output()
	require.NoError(t, err)
	exports := map[string]string{}
	var public []string
	for line := range strings.Lines(string(out)) {
		words := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		exports[words[0]] = words[2]
		if strings.HasPrefix(words[0], "github.com/simef/simef/") && !strings.Contains(words[0], "/internal/") && words[1] != "main" && words[2] != "" && words[0] != module+"/schema/impl" {
			public = append(public, words[0])
		}
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	for _, path := range public {
		pkg, err := compiled.Import(path)
		require.NoError(t, err)
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, feature := range features(object) {
					assert.NotContains(t, feature, "/internal/", "%s exposes an internal type", object)
					lines = append(lines, strings.TrimPrefix(path, "github.com/simef/simef/")+": "+feature)
				}
			}
		}
	}
	return lines
}

// parameterName matches the name before a type in a signature.
var parameterName = regexp.MustCompile(`([(]|, )[a-z_#]\w* `)

// features returns a line for each thing about an object that a program can rely on.
func features(object types.Object) []string {
	spell := func(t types.Type) string {
		return parameterName.ReplaceAllString(types.TypeString(t, func(p *types.Package) string {
			switch {
			case p == object.Pkg():
				return ""
			case strings.Contains(p.Path(), "/internal/"):
				return p.Path()
			}
			return p.Name()
		}), "$1")
	}
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{"var " + name + " " + spell(object.Type())}
	case *types.Func:
		return []string{"func " + name + strings.TrimPrefix(spell(object.Type()), "func")}
	}
	typ := object.Type()
	var lines []string
	if fields, ok := typ.Underlying().(*types.Struct); ok {
		lines = append(lines, "type "+spell(typ)+" struct")
		if types.Comparable(typ) {
			lines = append(lines, "type "+name+" is comparable")
		}
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), spell(field.Type())))
			}
		}
	} else {
		lines = append(lines, "type "+spell(typ)+" "+spell(typ.Underlying()))
	}
	ofValue := types.NewMethodSet(typ)
	for method := range types.NewMethodSet(types.NewPointer(typ)).Methods() {
		receiver := name
		if ofValue.Lookup(nil, method.Obj().Name()) == nil {
			receiver = "*" + name
		}
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprintf("method (%s) %s%s", receiver, method.Obj().Name(), strings.TrimPrefix(spell(method.Type()), "func")))
		}
	}
	return lines
}
