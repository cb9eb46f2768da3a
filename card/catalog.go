package card

import (
	"cmp"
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
	// Vendor is the name of the [Vendor] that has the file, or empty.
	Vendor string
}

// QualifiedName returns the file's name after those of its directories, which
// [Catalog.Lookup] takes for this entry alone: "USIM/5GS/URSP", "TELECOM/ADN".
// The file of a [Vendor] has that name first.
func (e Entry) QualifiedName() string { return qualifiedName(e.Vendor, e.Name, e.Path) }

func qualifiedName(vendor, name, path string) string {
	if vendor != "" {
		return vendor + "/" + qualifiedName("", name, path)
	}
	for dir := parentOf(path); dir != ""; dir = parentOf(dir) {
		d := directoryAt(dir)
		if d == nil {
			return dir + "/" + name
		}
		if name = d.name + "/" + name; d.parent() == mfPath {
			break
		}
	}
	return name
}

// Catalog is a list of known files. The zero value is an empty one. Entries that
// it returns are the caller's own. It is safe for concurrent use, except for Add.
type Catalog struct {
	common  *table // the types that apply to any card
	vendors []vendor
}

// NewCatalog returns a catalogue of all the standard files.
func NewCatalog() *Catalog { return new(*standardCatalog()) }

// table returns the types that apply to any card.
func (c *Catalog) table() *table {
	if c.common == nil {
		return new(table)
	}
	return c.common.indexed()
}

// All returns every entry, with those of a [Vendor] last.
func (c *Catalog) All() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		types := slices.Clip(c.table().types)
		for _, v := range c.vendors {
			types = append(types, v.table.types...)
		}
		for _, p := range types {
			if !yield(p.entry()) {
				return
			}
		}
	}
}

// Add adds a proprietary file, given a function that returns new, empty contents
// of its type. The descriptor needs a name, a structure, and paths in the form of
// [schema.File.Path]. Add refuses a path that is taken, and a name that is taken in
// the same directory; then it changes nothing. Only a file of CPHS, GSM-R or the
// HPSIM, or EF RPLMNAcTD, is replaced instead. The type applies to every card; for one
// that does not, see [Catalog.AddVendor].
func (c *Catalog) Add(create func() schema.Content) error {
	grown, err := cmp.Or(c.common, new(table)).with("", create)
	if err == nil {
		c.common = grown
	}
	return err
}

// with returns the table with one more type, which may be a vendor's.
func (t *table) with(vendor string, create func() schema.Content) (*table, error) {
	if create == nil {
		return nil, errors.New("cannot add a file: the constructor is nil")
	}
	content := create()
	if content == nil {
		return nil, errors.New("cannot add a file: the constructor returns nil")
	}
	f := content.File()
	if err := checkDescriptor(f); err != nil {
		return nil, fmt.Errorf("cannot add file %q: %w", f.Name, err)
	}
	types := slices.Clone(t.types)
	for _, p := range appendPlaces(nil, vendor, create) {
		types = slices.DeleteFunc(types, func(old *fileType) bool { return old.yields && checkPlace(p, []*fileType{old}) != nil })
		if err := checkPlace(p, types); err != nil {
			return nil, fmt.Errorf("cannot add file %q: %w", f.Name, err)
		}
		types = append(types, p)
	}
	return &table{types: types}, nil
}

func isPlainName(name string) bool {
	return fold(name) != "" && !strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' || r == '/' })
}

func checkDescriptor(f schema.File) error {
	for _, name := range append([]string{f.Name}, f.Aliases...) {
		if !isPlainName(name) {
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

func checkPlace(p *fileType, others []*fileType) error {
	if clean, ok := CleanPath(p.path); !ok || clean != p.path || parentOf(clean) == "" {
		return fmt.Errorf("path %q is not 3F00, USIM, ISIM, CSIM or HPSIM and then identifiers in upper case, such as USIM/6F07", p.path)
	}
	if _, ok := DirectoryAt(p.path); ok {
		return fmt.Errorf("%s is a directory", p.path)
	}
	for _, other := range others {
		if parentOf(other.path) != parentOf(p.path) {
			continue
		}
		if other.path == p.path && lastOf(p.path) != anyID {
			return fmt.Errorf("%s is already EF.%s", p.path, other.name())
		}
		for _, name := range append([]string{p.name()}, p.descriptor.Aliases...) {
			if other.match(fold(name)) != noMatch {
				return fmt.Errorf("the name %s is already that of %s", name, other.path)
			}
		}
	}
	return nil
}
