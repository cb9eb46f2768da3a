package card

import (
	"fmt"
	"io"
	"iter"
	"log/slog"
	"maps"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/simef/simef/internal/fault"
)

// Card is a set of directories and files. The zero value is an empty card with the
// standard catalogue.
//
// Any number of goroutines may read or clone a card while none changes it. A change
// that fails changes nothing. Packages fmt and slog do not show the contents.
type Card struct {
	// Nothing that these point to is ever changed, except to fill a cache, so clones share it all.
	catalog  *Catalog
	index    *index
	pages    []*page  // the files in order of path
	complete bool     // the card lacks all other files
	absent   []string // the paths that the real card lacks, in order
	access   []accessCache
}

// page is the run of files that one update copies.
type page [16]*File

// index finds files by their position in the pages.
type index struct {
	byPath map[string]int
	links  map[string][]int // by the path of their target

	// These are worked out when first needed.
	typeOnce, sfiOnce, rulesOnce sync.Once
	byType                       map[reflect.Type]int
	bySFI                        map[shortName][]int
	rules                        map[string]bool              // the paths of the files that hold access rules
	entries                      []atomic.Pointer[savedEntry] // by position
}

// savedEntry is the text that a version of a file was last saved as.
type savedEntry struct {
	file *File
	text string
}

// ambiguous is set in a position of index.byType where a second file has the same place.
const ambiguous = 1 << 30

// New returns an empty card whose files get their types from catalog as it is now. Nil
// means the standard catalogue.
func New(catalog *Catalog) *Card {
	if catalog == nil {
		return new(Card)
	}
	return &Card{catalog: new(*catalog)}
}

// Catalog returns a copy of the card's catalogue.
func (c *Card) Catalog() *Catalog { return new(*c.types()) }

// types returns the card's catalogue itself.
func (c *Card) types() *Catalog {
	if c.catalog == nil {
		return standardCatalog()
	}
	return c.catalog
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

// fileAt returns the file at a clean path, or nil.
func (c *Card) fileAt(path string) *File {
	if i, ok := c.position(path); ok {
		return c.at(i)
	}
	return nil
}

// setAt copies the page of position i, with f there. The list of pages must be the card's own.
func (c *Card) setAt(i int, f *File) {
	p := new(*c.pages[i/len(page{})])
	p[i%len(p)], c.pages[i/len(p)] = f, p
}

// replace gives the file at position i other contents of the same size, under all its names.
func (c *Card) replace(i int, parts []*string) {
	target, retype := c.at(i).target(), false
	c.pages = slices.Clone(c.pages)
	set := func(i int) {
		c.setAt(i, &File{c.at(i).header, parts})
		retype = retype || c.at(i).isPBR()
	}
	set(c.index.byPath[target])
	for _, link := range c.index.links[target] {
		set(link)
	}
	if retype {
		c.arrange(c.byPath())
	} else if c.holdsRules(i) {
		c.forgetAccess()
	}
}

// rebuild puts in a version of a file that differs in more than its contents.
func (c *Card) rebuild(f *File) error {
	all := c.byPath()
	all[f.path] = f
	return c.commit(all)
}

func (c *Card) byPath() fileSet { return c.byPathWithRoom(0) }

func (c *Card) byPathWithRoom(more int) fileSet {
	files := make(fileSet, c.len()+min(more, maxFiles))
	for f := range c.Files() {
		files[f.path] = f
	}
	return files
}

// commit makes files the card's, if they are within the limits.
func (c *Card) commit(files fileSet) error {
	if err := files.link(); err != nil {
		return err
	}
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
func (c *Card) arrange(files fileSet) {
	assignTypes(c.types(), files)
	c.unmark(files)
	c.index = &index{byPath: make(map[string]int, len(files)), links: map[string][]int{}}
	c.index.entries = make([]atomic.Pointer[savedEntry], len(files))
	c.pages, c.access = nil, make([]accessCache, len(files))
	paths := slices.AppendSeq(make([]string, 0, len(files)), maps.Keys(files))
	slices.Sort(paths)
	for i, path := range paths {
		if i%len(page{}) == 0 {
			c.pages = append(c.pages, new(page))
		}
		f := files[path]
		c.pages[i/len(page{})][i%len(page{})], c.index.byPath[path] = f, i
		if f.link != "" {
			c.index.links[f.link] = append(c.index.links[f.link], i)
		}
	}
}

// indexTypes finds the file that each type means.
func (c *Card) indexTypes() {
	c.index.byType = make(map[reflect.Type]int, c.len())
	for i := range c.len() {
		f := c.at(i)
		// A borrowed layout does not make a file the one that its type means.
		if f.typ == nil || parentOf(f.typ.path) != parentOf(f.path) || f.typ.path != f.path && lastOf(f.typ.path) != anyID {
			continue
		}
		switch other, taken := c.index.byType[f.typ.goType]; {
		case !taken:
			c.index.byType[f.typ.goType] = i
		case c.at(other&^ambiguous).typ == f.typ:
			c.index.byType[f.typ.goType] |= ambiguous
		case f.typ.isHome():
			c.index.byType[f.typ.goType] = i
		}
	}
}

// String says how many files the card has.
func (c Card) String() string { return "card of " + fault.Count(c.len(), "file") }

// Format implements [fmt.Formatter]: every verb gives [Card.String].
func (c Card) Format(s fmt.State, _ rune) { _, _ = io.WriteString(s, c.String()) }

// LogValue implements [slog.LogValuer], and gives [Card.String].
func (c Card) LogValue() slog.Value { return slog.StringValue(c.String()) }
