package card

import (
	"fmt"
	"io"
	"iter"
	"log/slog"
	"maps"
	"reflect"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// Card is a set of directories and files. The zero value is an empty card with the
// standard catalogue.
//
// Any number of goroutines may read or clone a card while none changes it. A change
// that fails changes nothing. Packages fmt and slog do not show the contents.
type Card struct {
	// Nothing that these point to is ever changed, so clones share it all.
	catalog *Catalog
	index   *index
	pages   []*page  // the files in order of path
	absent  []string // the paths that the real card lacks, in order
}

// page is the run of files that one update copies.
type page [16]*File

// index finds files by their position in the pages.
type index struct {
	byPath map[string]int
	byType map[reflect.Type]int // or ambiguous
}

const ambiguous = -1

// New returns an empty card whose files get their types from catalog as it is now. Nil
// means the standard catalogue.
func New(catalog *Catalog) *Card {
	if catalog == nil {
		return new(Card)
	}
	return &Card{catalog: new(*catalog)}
}

// Catalog returns a copy of the card's catalogue.
func (c *Card) Catalog() *Catalog {
	if c.catalog == nil {
		return NewCatalog()
	}
	return new(*c.catalog)
}

// Clone returns an independent copy, in constant time.
func (c *Card) Clone() *Card { return new(*c) }

func (c *Card) len() int {
	if c.index == nil {
		return 0
	}
	return len(c.index.byPath)
}

func (c *Card) at(i int) *File { return c.pages[i/len(page{})][i%len(page{})] }

func (c *Card) position(path string) (int, bool) {
	if c.index == nil {
		return 0, false
	}
	i, ok := c.index.byPath[path]
	return i, ok
}

// Files returns the files that the card has now, in order of path, each directory
// before what it holds.
func (c *Card) Files() iter.Seq[*File] {
	now := *c
	return func(yield func(*File) bool) {
		for i := 0; i < now.len() && yield(now.at(i)); {
			i++
		}
	}
}

// replace puts a new version of a file in its position.
func (c *Card) replace(i int, f *File) {
	pages, p := slices.Clone(c.pages), *c.pages[i/len(page{})]
	p[i%len(p)], pages[i/len(p)] = f, &p
	c.pages = pages
	if f.isPBR() {
		c.arrange(c.byPath())
	}
}

func (c *Card) byPath() map[string]*File {
	files := make(map[string]*File, c.len())
	for f := range c.Files() {
		files[f.path] = f
	}
	return files
}

// Add adds files, and the directories above them that are missing. A directory that
// is already there is replaced, and keeps its files. Each call takes time in
// proportion to the whole card, so add many files in one.
func (c *Card) Add(files ...*File) error {
	all := c.byPath()
	for _, f := range files {
		if f == nil || f.header == nil {
			return fault.Invalid("cannot add a file that NewFile did not make")
		}
		if old := all[f.path]; old != nil && (old.structure != "" || f.structure != "") {
			return f.fail(0, ErrExists)
		}
		all[f.path] = f
		for dir := f.path; dir != mfPath; {
			if dir = parentOf(dir); dir == "" {
				dir = mfPath
			}
			if all[dir] == nil {
				all[dir] = &File{header: &header{path: dir}}
			} else if all[dir].structure != "" {
				return f.fail(0, fmt.Errorf("%w: %s is not a directory", ErrStructure, dir))
			}
		}
		if len(all) > maxFiles {
			break
		}
	}
	return c.commit(all)
}

// Remove removes a file, or a directory and all that it holds. One that came with its
// FCP, and so from a dump, is then marked absent: see [Card.MarkAbsent].
func (c *Card) Remove(file string) error {
	f, err := c.File(file)
	if err != nil {
		return err
	}
	next, all := *c, c.byPath()
	maps.DeleteFunc(all, func(path string, _ *File) bool {
		return f.path == mfPath || path == f.path || isWithin(path, f.path)
	})
	next.arrange(all)
	if len(f.Info().FCP) > 0 {
		if err := next.MarkAbsent(f.path); err != nil {
			return err
		}
	}
	*c = next
	return nil
}

// commit makes files the card's, if they are within the limits.
func (c *Card) commit(files map[string]*File) error {
	var total tally
	for _, f := range files {
		if err := total.add(f); err != nil {
			return err
		}
	}
	c.arrange(files)
	return nil
}

// arrange makes files the card's: it gives them their types, orders and indexes them.
func (c *Card) arrange(files map[string]*File) {
	assignTypes(c.Catalog(), files)
	c.unmark(files)
	c.index, c.pages = &index{make(map[string]int, len(files)), map[reflect.Type]int{}}, nil
	best := map[reflect.Type]*place{}
	for i, path := range slices.Sorted(maps.Keys(files)) {
		if i%len(page{}) == 0 {
			c.pages = append(c.pages, new(page))
		}
		f := files[path]
		c.pages[i/len(page{})][i%len(page{})], c.index.byPath[path] = f, i
		// A borrowed layout does not make a file the one that its type means.
		if f.place == nil || parentOf(f.place.path) != parentOf(path) || f.place.path != path && lastOf(f.place.path) != anyID {
			continue
		}
		t := reflect.TypeOf(f.place.create())
		switch other := best[t]; {
		case other == nil || other.path != other.home && f.place.path == f.place.home:
			best[t], c.index.byType[t] = f.place, i
		case other == f.place:
			c.index.byType[t] = ambiguous
		}
	}
}

// String says how many files the card has.
func (c Card) String() string { return "card of " + fault.Count(c.len(), "file") }

// Format implements [fmt.Formatter]: every verb gives [Card.String].
func (c Card) Format(s fmt.State, _ rune) { _, _ = io.WriteString(s, c.String()) }

// LogValue implements [slog.LogValuer], and gives [Card.String].
func (c Card) LogValue() slog.Value { return slog.StringValue(c.String()) }
