package card

import (
	"slices"
	"strings"

	"github.com/simef/simef/ef/sysmocom"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Vendor is the files of one maker's cards. Makers reuse identifiers, so these types apply
// only to a card that has one of the Marks, or where they are named: in [Info.Type], by
// the name that a dump gave to the file at their path, or by a caller who asks for the
// file by the type's name, as in "KEYS" or "acme/KEYS".
type Vendor struct {
	Name string
	// Marks is the paths of files or directories that only this maker's cards have.
	Marks []string
	// Files returns new, empty contents of each type, as for [Catalog.Add].
	Files []func() schema.Content
}

// standardVendors returns the makers whose files are in the standard catalogue.
func standardVendors() []Vendor {
	return []Vendor{{Name: "sysmocom", Marks: []string{systemPath}, Files: sysmocom.Files()}}
}

// vendor is a [Vendor] in a catalogue.
type vendor struct {
	name    string
	marks   []string
	table   *table
	assumed bool // every card is this maker's
}

// AddVendor adds the files of a maker. They may have the paths and names of any others,
// but not of each other. If it fails, it changes nothing.
func (c *Catalog) AddVendor(v Vendor) error {
	if _, isPath := CleanPath(v.Name); isPath || !isPlainName(v.Name) || c.vendorIndex(v.Name) >= 0 {
		return fault.Invalid("cannot add the vendor %.40q: its name is taken, is a path, or is not ASCII without spaces or slashes", v.Name)
	}
	added := vendor{name: v.Name, table: new(table)}
	for _, given := range v.Marks {
		path, ok := cleanFilePath(given)
		if !ok {
			return fault.Invalid("cannot add the vendor %q: %.80q is not the path of a file", v.Name, given)
		}
		added.marks = append(added.marks, path)
	}
	for _, create := range v.Files {
		var err error
		if added.table, err = added.table.with(v.Name, create); err != nil {
			return err
		}
	}
	c.vendors = append(slices.Clip(c.vendors), added)
	return nil
}

// AssumeVendor gives a maker's types to every card, whether or not it has that maker's marks.
// It suits a dump or a trace that leaves the marks out. Like Add, it is not safe for concurrent use.
func (c *Catalog) AssumeVendor(name string) error {
	i := c.vendorIndex(name)
	if i < 0 {
		var known []string
		for _, v := range c.vendors {
			known = append(known, v.name)
		}
		return fault.Invalid("unknown vendor %.40q; the catalogue has: %s", name, strings.Join(known, ", "))
	}
	c.vendors = slices.Clone(c.vendors)
	c.vendors[i].assumed = true
	return nil
}

// Marks returns the paths by which a card is recognised as a maker's: see [Vendor]. The
// mark of a maker that is assumed is the MF.
func (c *Catalog) Marks(vendor string) []string {
	switch i := c.vendorIndex(vendor); {
	case i < 0:
		return nil
	case c.vendors[i].assumed:
		return []string{mfPath}
	default:
		return slices.Clone(c.vendors[i].marks)
	}
}

func (c *Catalog) vendorIndex(name string) int {
	if len(c.vendors) == 0 {
		return -1
	}
	key := fold(name)
	return slices.IndexFunc(c.vendors, func(v vendor) bool { return foldsTo(v.name, key) })
}

// scope returns the table of the maker that a name starts with, and the rest of the name.
// For any other name it returns the common table.
func (c *Catalog) scope(file string) (*table, string) {
	if maker, rest, ok := strings.Cut(file, "/"); ok {
		if i := c.vendorIndex(maker); i >= 0 {
			return c.vendors[i].table.indexed(), rest
		}
	}
	return c.table(), file
}

// vendorsNamed returns the makers' types that a name means. An identifier means only those
// of a maker that is assumed.
func (c *Catalog) vendorsNamed(file string) (found []*fileType) {
	if dir, last, ok := splitPath(file); ok {
		for _, v := range c.vendors {
			types := v.table.indexed().named(dir, last)
			if len(types) == 0 && v.assumed {
				types = v.table.numbered(dir, last)
			}
			found = append(found, types...)
		}
	}
	return found
}

// vendorType returns the maker's type at a path, or nil, given the file's name in a dump
// and a test of whether the card has a path.
func (c *Catalog) vendorType(path, name string, has func(path string) bool) *fileType {
	for _, v := range c.vendors {
		p := v.table.indexed().fixedAt(path)
		if p != nil && (v.assumed || name != "" && p.matchSpelling(fold(name)) != noMatch || has != nil && slices.ContainsFunc(v.marks, has)) {
			return p
		}
	}
	return nil
}
