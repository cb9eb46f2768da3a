package card

import (
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// vendor is the types of one maker. Makers reuse identifiers, so these apply only to a
// card that has one of the marks, or where they are named.
type vendor struct {
	name  string
	marks []string // paths
	table *table
}

// standardMarks tells the cards of the makers whose types are in the standard catalogue.
var standardMarks = [...]struct{ vendor, path string }{}

// Recognize makes a maker's types apply to every card that has a file or directory at one
// of the paths. The maker is the [schema.File.Vendor] of a type in the catalogue.
//
// On any other card such a type applies only where it is named: in [Info.Type], in the
// name that a dump gave to the file at its path, or by a caller who asks for the file by
// the type's name, as in "acme/KEYS".
func (c *Catalog) Recognize(maker string, paths ...string) error {
	i := c.vendorIndex(maker)
	if i < 0 {
		return fault.Invalid("the catalogue has no type of the maker %.40q", maker)
	}
	vendors := slices.Clone(c.vendors)
	for _, given := range paths {
		path, ok := cleanFilePath(given)
		if !ok {
			return fault.Invalid("%.80q is not the path of a file", given)
		}
		vendors[i].marks = append(slices.Clip(vendors[i].marks), path)
	}
	c.vendors = vendors
	return nil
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

// vendorsNamed returns the makers' types that a name, and not an identifier, means.
func (c *Catalog) vendorsNamed(file string) (found []*fileType) {
	if dir, last, ok := splitPath(file); ok {
		for _, v := range c.vendors {
			found = append(found, v.table.indexed().named(dir, last)...)
		}
	}
	return found
}

// vendorType returns the maker's type at a path, or nil, given the file's name in a dump
// and a test of whether the card has a path.
func (c *Catalog) vendorType(path, name string, has func(path string) bool) *fileType {
	for _, v := range c.vendors {
		p := v.table.indexed().fixedAt(path)
		if p != nil && (name != "" && p.matchSpelling(fold(name)) != noMatch || has != nil && slices.ContainsFunc(v.marks, has)) {
			return p
		}
	}
	return nil
}

func (p *fileType) vendor() string { return vendorOf(p.descriptor) }

func vendorOf(*schema.File) string { return "" }
