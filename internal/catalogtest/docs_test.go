package catalogtest

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
)

var update = flag.Bool("update", false, "write docs/files.md")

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
