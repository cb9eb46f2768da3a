package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const header = "package p\nimport \"github.com/simef/simef/schema\"\n" +
	"//simef:file path=USIM/6F00 structure=transparent size=1.. clause=1 access=PIN,PIN,ADM,ADM\ntype F struct {\n"

// newModule writes a module with one file type, whose fields start at line 5.
func newModule(t *testing.T, fields string) string {
	root := t.TempDir()
	for name, text := range map[string]string{
		"schema/s.go": "package schema\ntype Frame struct{}\ntype Object struct{}\n",
		"p/f.go":      header + fields + "\nschema.Frame\n}\n",
	} {
		require.NoError(t, os.MkdirAll(filepath.Join(root, filepath.Dir(name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(root, name), []byte(text), 0o644))
	}
	return root
}

func TestStaleOrMissingOutput(t *testing.T) {
	root := newModule(t, "A uint8")
	require.ErrorContains(t, run(root, true), "p/zsimef.go is out of date")
	orphan := filepath.Join(root, "schema/zsimef.go")
	for _, name := range []string{orphan, filepath.Join(root, "p/zsimef.go")} {
		require.NoError(t, os.WriteFile(name, []byte("not Go"), 0o644))
	}
	require.NoError(t, run(root, false))
	assert.NoError(t, run(root, true))
	assert.NoFileExists(t, orphan)
}

func TestBadDeclarations(t *testing.T) {
	for fields, want := range map[string]string{
		"A uint8 `ef:\"wide\"`":                          `p/f.go:5: F.A: "wide" is unknown`,
		"A uint8 `ef:\"b4-b1\"`":                         "p/f.go:4: F: bits F0 of the last word belong to no field",
		"A uint8 `ef:\"b4-b1\"`\nB uint8 `ef:\"b8-b4\"`": "p/f.go:6: F.B: this is not within the bits still free",
		"A uint8 `ef:\"size=2\"`":                        "p/f.go:5: F.A: the type cannot hold 16 bits",
		"A string\nB string":                             "p/f.go:5: F.A: this field takes all the bytes left",
		"A uint8 `ef:\"tag=80\"`":                        "p/f.go:4: F: unknown tags would be lost",
		"A uint8 `ef:\"tag=9F\"`":                        "p/f.go:5: F.A: tag=9F is not a valid tag",
		"A *uint8":                                       "p/f.go:5: F.A: a pointer needs optional",
		"A uint8 `ef:\"if=B\"`":                          "p/f.go:5: F.A: if=B: no earlier field",
		"A []uint16":                                     "p/f.go:5: F.A: the file's padding would be read",
		"A float64":                                      "p/f.go:5: F.A: this type has no coding",
		"Size uint8":                                     "p/f.go:5: F.Size: schema.Frame or a method has this name",
	} {
		assert.ErrorContains(t, run(newModule(t, fields), false), want)
	}
}
