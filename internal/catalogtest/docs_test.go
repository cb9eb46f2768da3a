package catalogtest

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
)

var update = flag.Bool("update", false, "write docs/files.md")

// readmeBlocks returns the README's fenced blocks of one language.
func readmeBlocks(t *testing.T, language string) (blocks []string) {
	text, err := os.ReadFile("README.md")
	require.NoError(t, err)
	for _, m := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		blocks = append(blocks, m[1])
	}
	require.NotEmpty(t, blocks)
	return blocks
}

// TestReadmeCode runs the README's Go, whose comments give what it prints.
func TestReadmeCode(t *testing.T) {
	t.Chdir(root)
	for _, code := range readmeBlocks(t, "go") {
		name := filepath.Join(t.TempDir(), "main.go")
		program := `package main
import ("encoding/hex"; "fmt"; "log"; "github.com/simef/simef/ef"; "github.com/simef/simef/plmn")
func main() {` + "\n" + code + "}\n"
		require.NoError(t, os.WriteFile(name, []byte(program), 0o600))
		want := ""
		for _, m := range regexp.MustCompile(`fmt\.Print.* // (.*)`).FindAllStringSubmatch(code, -1) {
			want += m[1] + "\n"
		}
		assert.Equal(t, want, run(t, "go", "run", name))
	}
}

// TestReadmeCommands runs each "$" line, and compares the lines that follow it.
func TestReadmeCommands(t *testing.T) {
	t.Chdir(root)
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no shell")
	}
	for _, block := range readmeBlocks(t, "console") {
		for _, step := range strings.Split("\n"+strings.TrimSpace(block), "\n$ ")[1:] {
			command, want, _ := strings.Cut(step, "\n")
			if command != "go test ./..." {
				assert.Equal(t, want, strings.TrimSpace(run(t, "sh", "-c", command)), command)
			}
		}
	}
}

// run runs a program that builds for this machine, whatever the tests are built for.
func run(t *testing.T, name string, args ...string) string {
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), "GOARCH=", "GOOS=")
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestDocLinks(t *testing.T) {
	t.Chdir(root)
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	readme, err := os.ReadFile("README.md")
	require.NoError(t, err)
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, m := range regexp.MustCompile(`\]\(([^)#:]*[./][^)#: ]*)[)#]`).FindAllStringSubmatch(string(text), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), m[1]))
			assert.NoError(t, err, page)
		}
		assert.True(t, page == "README.md" || strings.Contains(string(readme), filepath.ToSlash(page)), "the README does not list %s", page)
	}
}

const filesIntro = `# Files

<!-- Generated from the catalogue: go test ./internal/catalogtest -run TestFilesPage -update -->

%d file types, at %d places. %d have a field that is **unconfirmed**: no source that could be opened
confirms its layout, and its comment says what it rests on. %d have one that is **unparsed**: it stays
as bytes, because the document that defines it is not public or could not be had. ` + "`*`" + ` is the whole
file. Fields that a specification itself leaves opaque, such as keys and EF GID1, are not listed.
An issuer assigns the identifiers written 4FXX. For a file of records, the table says what one record holds.
[Vendor files](vendor-files.md) says when one maker's types apply, and which files of CPHS and of sysmocom
have further places.
`

func TestFilesPage(t *testing.T) {
	t.Chdir(root)
	var homes []card.Entry
	places, unconfirmed, unparsed := 0, 0, 0
	for e := range card.NewCatalog().All() {
		if places++; e.Path == e.New().File().Path {
			homes = append(homes, e)
			unconfirmed += min(len(e.Unconfirmed), 1)
			unparsed += min(len(e.Unparsed), 1)
		}
	}
	parent := func(path string) string { return path[:strings.LastIndex(path, "/")] }
	slices.SortFunc(homes, func(a, b card.Entry) int {
		return cmp.Or(strings.Compare(parent(a.Path), parent(b.Path)), strings.Compare(a.Path, b.Path), strings.Compare(a.Name, b.Name))
	})
	var page strings.Builder
	fmt.Fprintf(&page, filesIntro, len(homes), places, unconfirmed, unparsed)
	for i, e := range homes {
		if dir := parent(e.Path); i == 0 || dir != parent(homes[i-1].Path) {
			directory, _ := card.DirectoryAt(dir)
			fmt.Fprintf(&page, "\n## %s (%s)\n\n", directory.Name, dir)
			for j, path := range e.AlsoAt {
				fmt.Fprintf(&page, "%s%s", map[bool]string{true: "Also at ", false: " and "}[j == 0], parent(path))
			}
			if len(e.AlsoAt) > 0 {
				page.WriteString(".\n\n")
			}
			page.WriteString("| ID | Name | What it holds | Go type | Clause | Unconfirmed | Unparsed |\n|---|---|---|---|---|---|---|\n")
		}
		name := e.Name
		if e.Vendor != "" {
			name += " (" + e.Vendor + " only)"
		}
		fmt.Fprintf(&page, "| %s | %s | %s | `%s` | %s | %s | %s |\n",
			e.Path[len(e.Path)-4:], name, e.Description, filetest.TypeName(e.New()), e.Clause, asCode(e.Unconfirmed), asCode(e.Unparsed))
	}
	if *update {
		require.NoError(t, os.WriteFile("docs/files.md", []byte(page.String()), 0o644))
	}
	committed, err := os.ReadFile("docs/files.md")
	require.NoError(t, err)
	assert.True(t, page.String() == string(committed), "docs/files.md is out of date: run go test ./internal/catalogtest -run TestFilesPage -update")
}

func asCode(words []string) string {
	if len(words) == 0 {
		return ""
	}
	return "`" + strings.Join(words, "`, `") + "`"
}
