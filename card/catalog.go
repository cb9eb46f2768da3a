// Package card is the catalogue of all files, and a whole card.
package card

import (
	"iter"
	"slices"

	"github.com/simef/simef/schema"
)

// Entry is one place where a file lives.
type Entry struct {
	// File is the descriptor, with Path set to this place.
	schema.File
	// New returns empty contents of the file's type.
	New func() schema.Content
}

// Catalog is a list of known files.
type Catalog struct {
	entries []Entry
}

// NewCatalog returns a catalogue of all the standard files.
func NewCatalog() *Catalog {
	c := &Catalog{}
	for _, create := range standardFiles() {
		file := create().File()
		for _, path := range append([]string{file.Path}, file.AlsoAt...) {
			file.Path = path
			c.entries = append(c.entries, Entry{file, create})
		}
	}
	return c
}

// All returns every entry.
func (c *Catalog) All() iter.Seq[Entry] { return slices.Values(c.entries) }
