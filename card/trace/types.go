package trace

import (
	"path"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/schema"
)

// types is a catalogue, indexed for the questions that a trace asks of it.
type types struct {
	catalog   *card.Catalog
	byPath    map[string]*card.Entry
	bySFI     map[shortName]string
	secretIDs map[string]bool
}

type shortName struct {
	directory string
	sfi       schema.SFI
}

func newTypes(catalog *card.Catalog) types {
	if catalog == nil {
		catalog = card.NewCatalog()
	}
	t := types{catalog, map[string]*card.Entry{}, map[shortName]string{}, map[string]bool{}}
	for e := range catalog.All() {
		if strings.HasSuffix(e.Path, "XX") {
			continue // the issuer numbers it
		}
		t.secretIDs[path.Base(e.Path)] = t.secretIDs[path.Base(e.Path)] || e.Secret
		if e.Vendor != "" {
			continue // only the card knows whether it is that maker's
		}
		t.byPath[e.Path] = &e
		// A file has its short identifier only in its own directory, or in an application.
		if e.SFI.IsFixed() && (e.Path == e.New().File().Path || cardpath.Root(e.Path) != mfPath) {
			t.bySFI[shortName{cardpath.Directory(e.Path), e.SFI}] = e.Path
		}
	}
	return t
}

func (t types) isStandard(p string) bool {
	_, isDirectory := card.DirectoryAt(p)
	return isDirectory || t.byPath[p] != nil
}

func (t types) standardSFI(directory string, sfi schema.SFI) string {
	return t.bySFI[shortName{directory, sfi}]
}

// mayHaveSize reports whether the type of a file, if it has one, allows a size.
func (t types) mayHaveSize(p string, size int) bool {
	e := t.byPath[p]
	return e == nil || e.Size.Allows(size)
}

// isCyclic tells by the card's own word, or else by the file's type.
func (f *follower) isCyclic(p string) bool {
	if known := f.files[p]; known != nil && (known.response != nil || known.structure == schema.Cyclic) {
		return known.structure == schema.Cyclic
	}
	return f.byPath[p] != nil && f.byPath[p].Structure == schema.Cyclic
}

// name gives each step the name and type of its file. The card knows more than the
// catalogue, such as which files EF PBR lists.
func (t types) name(steps []Step, c *card.Card) {
	type naming struct {
		name  string
		entry *card.Entry
		file  *card.File
	}
	known := map[string]naming{}
	for f := range c.Files() {
		n := naming{name: f.Name(), file: f}
		if e, ok := f.Entry(); ok {
			n.entry = &e
		}
		known[f.Path()] = n
	}
	for i := range steps {
		s := &steps[i]
		n, ok := known[s.Path]
		if e := t.byPath[s.Path]; !ok && e != nil {
			n = naming{name: "EF." + e.Name, entry: e}
		} else if d, isDirectory := card.DirectoryAt(s.Path); !ok && isDirectory {
			n.name = d.String()
		}
		s.Name, s.Entry, s.file = n.name, n.entry, n.file
		if s.Guessed && t.secretIDs[path.Base(s.Path)] && s.Entry != nil && !s.Entry.Secret {
			s.Entry = nil // in another directory it would be a file of keys
		}
		s.Secret = s.Entry == nil || s.Entry.Secret
	}
}
