package card

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/simef/simef/schema"
)

// Entry is one place where a file lives.
type Entry struct {
	// File is the descriptor, with Path set to this place.
	schema.File
	// New returns empty contents of the file's type.
	New func() schema.Content
}

// Catalog is a list of known files. The zero value is an empty one. Entries that
// it returns are the caller's own. It is safe for concurrent use, except for Add.
type Catalog struct {
	places []place
}

// place is what searches need of an [Entry].
type place struct {
	path, name string
	aliases    []string
	home       string // the type's own path, which its other places share
	clause     string
	create     func() schema.Content
}

func (p *place) entry() Entry {
	// A proprietary type may return the same slices each time.
	f := p.create().File()
	f.Path = p.path
	f.Aliases, f.AlsoAt = slices.Clone(f.Aliases), slices.Clone(f.AlsoAt)
	f.Unconfirmed, f.Unparsed = slices.Clone(f.Unconfirmed), slices.Clone(f.Unparsed)
	f.RequiredBy = cloneRequirements(f.RequiredBy)
	return Entry{f, p.create}
}

func cloneRequirements(list []schema.Requirement) []schema.Requirement {
	list = slices.Clone(list)
	for i := range list {
		list[i] = slices.Clone(list[i])
	}
	return list
}

// NewCatalog returns a catalogue of all the standard files.
func NewCatalog() *Catalog { return &Catalog{places: standardPlaces[:]} }

func appendPlaces(places []place, f schema.File, create func() schema.Content) []place {
	p := place{f.Path, f.Name, slices.Clone(f.Aliases), f.Path, f.Clause, create}
	places = append(places, p)
	for _, p.path = range f.AlsoAt {
		places = append(places, p)
	}
	return places
}

// All returns every entry.
func (c *Catalog) All() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for i := range c.places {
			if !yield(c.places[i].entry()) {
				return
			}
		}
	}
}

// Add adds a proprietary file, given a function that returns new, empty contents
// of its type. The descriptor needs a name, a structure, and paths in the form of
// [schema.File.Path]. Add refuses a path that is taken, and a name that is taken in
// the same directory; then it changes nothing.
func (c *Catalog) Add(create func() schema.Content) error {
	if create == nil {
		return errors.New("cannot add a file: the constructor is nil")
	}
	content := create()
	if content == nil {
		return errors.New("cannot add a file: the constructor returns nil")
	}
	f := content.File()
	if err := checkDescriptor(f); err != nil {
		return fmt.Errorf("cannot add file %q: %w", f.Name, err)
	}
	places := appendPlaces(slices.Clip(c.places), f, create)
	for i := len(c.places); i < len(places); i++ {
		if err := checkPlace(&places[i], places[:i]); err != nil {
			return fmt.Errorf("cannot add file %q: %w", f.Name, err)
		}
	}
	c.places = places
	return nil
}

func checkDescriptor(f schema.File) error {
	for _, name := range append([]string{f.Name}, f.Aliases...) {
		if fold(name) == "" || strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' || r == '/' }) {
			return fmt.Errorf("name %q must have a letter or digit, and be ASCII without spaces or slashes", name)
		}
	}
	switch s := f.Size; {
	case f.Structure != schema.Transparent && f.Structure != schema.BERTLV && !f.Structure.HasRecords():
		return fmt.Errorf("structure %q is none of transparent, linear_fixed, cyclic and ber_tlv", f.Structure)
	case f.SFI > 30 && f.SFI != schema.OptionalSFI && f.SFI != schema.IssuerSFI:
		return fmt.Errorf("SFI %d exceeds 30", uint8(f.SFI))
	case s.Min < 0 || s.Step < 0 || s.Min > schema.MaxSize || s.Max > schema.MaxSize || s.Max != 0 && s.Max < s.Min:
		return fmt.Errorf("the size rule (from %d to %d in steps of %d) is impossible", s.Min, s.Max, s.Step)
	}
	if f.Default != "" {
		if _, err := f.Blank(0); err != nil {
			return fmt.Errorf("default contents: %w", err)
		}
	}
	return nil
}

func checkPlace(p *place, others []place) error {
	if clean, ok := CleanPath(p.path); !ok || clean != p.path || parentOf(clean) == "" {
		return fmt.Errorf("path %q is not 3F00, USIM, ISIM or CSIM and then identifiers in upper case, such as USIM/6F07", p.path)
	}
	if _, ok := DirectoryAt(p.path); ok {
		return fmt.Errorf("%s is a directory", p.path)
	}
	for i := range others {
		other := &others[i]
		if parentOf(other.path) != parentOf(p.path) {
			continue
		}
		if other.path == p.path && lastOf(p.path) != anyID {
			return fmt.Errorf("%s is already EF.%s", p.path, other.name)
		}
		for _, name := range append([]string{p.name}, p.aliases...) {
			if other.match(fold(name)) != noMatch {
				return fmt.Errorf("the name %s is already that of %s", name, other.path)
			}
		}
	}
	return nil
}
