package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// enterModule makes the working directory a new module that requires this checkout.
func enterModule(t *testing.T, files string) {
	checkout, err := filepath.Abs("../..")
	require.NoError(t, err)
	dir := t.TempDir()
	if files != "" {
		require.NoError(t, os.CopyFS(dir, os.DirFS(files)))
	}
	t.Chdir(dir)
	t.Setenv("GOOS", "") // programs are built for this machine, whatever the tests are built for
	t.Setenv("GOARCH", "")
	t.Setenv("GOWORK", "off")
	write(t, "go.sum", read(t, filepath.Join(checkout, "go.sum")))
	write(t, "go.mod", strings.Replace(read(t, filepath.Join(checkout, "go.mod")), modulePath, "example.com/user", 1)+
		"require "+modulePath+" v0.0.0\nreplace "+modulePath+" => "+strconv.Quote(checkout)+"\ntool "+modulePath+"/cmd/simefgen\n")
}

func read(t *testing.T, name string) string {
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

func write(t *testing.T, name, text string) {
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
}

func goCommand(args ...string) (string, error) {
	out, err := exec.Command("go", args...).CombinedOutput()
	return string(bytes.TrimSpace(out)), err
}

func TestAModuleOutsideTheCheckout(t *testing.T) {
	enterModule(t, "testdata/user")
	for _, args := range []string{"generate ./...", "tool simefgen -check", "test ./..."} {
		out, err := goCommand(strings.Fields(args)...)
		require.NoError(t, err, "go %s: %s", args, out)
	}

	write(t, outputName, strings.Replace(read(t, outputName), "Version1_", "Version0_", 1))
	out, err := goCommand("build", ".")
	require.Error(t, err)
	assert.Contains(t, out, "undefined: impl.Version0_IfUndefined_RerunSimefgenAtTheVersionInGoMod")
}

const (
	imports   = "package p\nimport \"github.com/simef/simef/schema\"\n"
	directive = "//simef:file path=USIM/6F00 structure=transparent size=1.. clause=1 access=PIN,PIN,ADM,ADM\n"
)

// withFields returns a file that declares one type, whose fields start at line 5.
func withFields(fields string) string {
	return imports + directive + "type F struct {\n" + fields + "\nschema.Frame\n}\n"
}

func TestStaleOrMissingOutput(t *testing.T) {
	enterModule(t, "")
	write(t, "f.go", withFields("A uint8"))
	require.ErrorContains(t, run(nil, true), "zsimef.go is out of date")
	write(t, outputName, "package p // mine")
	require.ErrorContains(t, run(nil, false), "was not written by simefgen")
	write(t, outputName, generatedMark+"\nnot Go")
	require.NoError(t, run(nil, false))
	require.NoError(t, run(nil, true))

	write(t, "f.go", "package p")
	require.NoError(t, run(nil, false))
	assert.NoFileExists(t, outputName)
	assert.Error(t, run([]string{"./absent"}, false))
}

func TestBadDeclarations(t *testing.T) {
	enterModule(t, "")
	good := withFields("A uint8")
	edited := func(old, with string) string { return strings.Replace(good, old, with, 1) }
	write(t, "f.go", good)
	loaded, err := load([]string{"."})
	require.NoError(t, err)
	for source, want := range map[string]string{
		withFields("A uint8 `ef:\"sise=1\"`"):                        `f.go:5: F.A: "sise" is unknown: did you mean size=4?`,
		withFields("A uint8 `ef:\"invert\"`"):                        `f.go:5: F.A: "invert" means nothing here: remove it`,
		withFields("A uint8 `ef:b1`"):                                "f.go:5: F.A: the tag is malformed: write",
		withFields("A uint8 `ef:\"b4-b1\"`"):                         "f.go:4: F: bits F0 of the last word belong to no field: add an rfu field",
		withFields("A uint8 `ef:\"b4-b1\"`\nB uint8 `ef:\"b8-b4\"`"): "f.go:6: F.B: this is not within the bits still free",
		withFields("A uint8 `ef:\"size=2\"`"):                        "f.go:5: F.A: the type cannot hold 16 bits: use uint16",
		withFields("A string\nB string"):                             "f.go:5: F.A: this field takes all the bytes left",
		withFields("A uint8 `ef:\"tag=80\"`"):                        "f.go:4: F: unknown tags would be lost: add a field",
		withFields("A uint8 `ef:\"tag=9F\"`"):                        "f.go:5: F.A: tag=9F is not a valid tag",
		withFields("A *uint8"):                                       "f.go:5: F.A: a pointer needs optional",
		withFields("A uint8 `ef:\"if=B\"`"):                          "f.go:5: F.A: if=B: no earlier field",
		withFields("A []uint16"):                                     "f.go:5: F.A: the file's padding would be read",
		withFields("A float64"):                                      "f.go:5: F.A: this type has no coding",
		withFields("A map[string]int"):                               "f.go:5: F.A: this type has no coding",
		withFields("a uint8"):                                        "f.go:5: F.a: a field must be exported: write A",
		withFields("*schema.Object"):                                 "f.go:5: F.*schema.Object: only a plain struct",
		withFields("Size uint8"):                                     "f.go:5: F.Size: schema.Frame or a method has this name",
		withFields("A schema.Byte"):                                  "f.go:5: F: package schema has no type Byte",
		withFields("A K") + "type K schema.Secret":                   "f.go:8: K: a type declared from a secret type is not hidden: write type K = schema.Secret",
		withFields("A plmn.ID"):                                      "f.go:5: F: this file imports no package called plmn",
		withFields("A uint16"):                                       "f.go:3: simef:file: the fields take 2 bytes, more than the smallest size: write size=2",
		edited("schema.Frame", ""):                                   "f.go:4: F: a file is a struct that embeds schema.Frame: add",
		edited(" clause=1", ""):                                      `f.go:3: simef:file: clause= is missing: write, for instance, clause="Profile 4.1"`,
		edited("6F00", "6f00"):                                       "f.go:3: simef:file: USIM/6f00 is not a path: write",
		edited("//simef", "// simef"):                                "f.go:3: a directive has no space after the slashes: write //simef:file",
		edited("\ntype", "\n\ntype"):                                 "f.go:3: simef:file: this belongs to no type: put it directly above one",
		edited(":file", ":fiel"):                                     `f.go:3: unknown directive "fiel": want one of file,`,
		good + "func (v *F) check() {}":                              "f.go:8: F.check: write func (v *F) check(c *schema.Checker)",
		good + "func (v F) Validate() error":                         "f.go:8: F.Validate is generated: remove it",
		good + "func (v *F) decode(b []byte) ([]byte, error)":        "f.go:8: F has decode, so it needs encode too",
	} {
		write(t, "f.go", source)
		p := loaded.targets[0]
		*p = pkg{name: p.name, importPath: p.importPath, dir: p.dir, files: p.files} // read it again
		_, err := generate(loaded)
		assert.ErrorContains(t, err, want)
	}
}
