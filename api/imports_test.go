package api_test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/simef/simef"

// listed is what go list says of a package.
type listed struct {
	ImportPath, Dir, Name            string
	GoFiles, CgoFiles, Imports, Deps []string
}

func within(path, root string) bool { return path == root || strings.HasPrefix(path, root+"/") }

// libraryPackages returns the public packages other than programs, and those of the
// module that they link.
func libraryPackages(t *testing.T) map[string]listed {
	t.Helper()
	out, err := exec.Command("go", "list", "-json=ImportPath,Dir,Name,GoFiles,CgoFiles,Imports,Deps", "../...").Output()
	require.NoError(t, err)
	all, library := map[string]listed{}, map[string]listed{}
	for d := json.NewDecoder(bytes.NewReader(out)); d.More(); {
		var p listed
		require.NoError(t, d.Decode(&p))
		all[p.ImportPath] = p
	}
	for path, p := range all {
		if p.Name == "main" || strings.Contains(path, "/internal/") {
			continue
		}
		for _, linked := range append(p.Deps, path) {
			if within(linked, module) {
				library[linked] = all[linked]
			}
		}
	}
	require.Contains(t, library, module+"/internal/codec")
	return library
}

func TestEFLinksNeitherCSIMNorCard(t *testing.T) {
	library := libraryPackages(t)
	require.Contains(t, library[module+"/ef"].Deps, module+"/schema")
	for path, p := range library {
		for _, linked := range p.Deps {
			if within(path, module+"/ef") && (within(linked, module+"/csim") || within(linked, module+"/card")) {
				t.Errorf("%s links %s", path, linked)
			}
		}
	}
}

func TestLibraryImports(t *testing.T) {
	for path, p := range libraryPackages(t) {
		assert.Empty(t, p.CgoFiles, path)
		for _, imported := range p.Imports {
			host, _, _ := strings.Cut(imported, "/")
			standard := !strings.Contains(host, ".") && imported != "unsafe"
			if !standard && !within(imported, module) && !within(imported, "golang.org/x/text") {
				t.Errorf("%s imports %s", path, imported)
			}
		}
	}
}

// TestNothingIsBuiltAtStartUp allows no init function, and no variable that takes a
// map or a call to make, other than an error.
func TestNothingIsBuiltAtStartUp(t *testing.T) {
	files := token.NewFileSet()
	isStatic := func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false // runs later, if at all
		case *ast.CompositeLit:
			if _, ok := n.Type.(*ast.MapType); ok {
				t.Errorf("%s: a map is built at start-up", files.Position(n.Pos()))
			}
		case *ast.CallExpr:
			name := types.ExprString(n.Fun)
			_, converts := types.Universe.Lookup(name).(*types.TypeName)
			if !converts && !slices.Contains([]string{"errors.New", "len"}, name) {
				t.Errorf("%s: %s is called at start-up", files.Position(n.Pos()), name)
			}
		}
		return true
	}
	for _, p := range libraryPackages(t) {
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(files, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
			require.NoError(t, err)
			for _, d := range file.Decls {
				if f, ok := d.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "init" {
					t.Errorf("%s: init runs at start-up", files.Position(f.Pos()))
				} else if g, ok := d.(*ast.GenDecl); ok && g.Tok == token.VAR {
					ast.Inspect(g, isStatic)
				}
			}
		}
	}
}
