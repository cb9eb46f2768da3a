package card

import (
	"fmt"
	"slices"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// reference is what EF PBR says of a file.
type reference struct {
	name string
	sfi  schema.SFI
}

func (f *File) isPBR() bool {
	return lastOf(f.path) == "4F30" && lastOf(parentOf(f.path)) == "5F3A" && f.structure.HasRecords()
}

// assignTypes replaces each file whose type is not the one that it should have.
func assignTypes(catalog *Catalog, files fileSet) {
	references := map[string]reference{}
	for _, f := range files {
		if f.isPBR() {
			readPBR(f, references)
		}
	}
	fixed := make(map[string]*place, len(catalog.places))
	for i := range catalog.places {
		fixed[catalog.places[i].path] = &catalog.places[i]
	}
	assign := func(f *File) {
		ref := references[f.path]
		p := catalog.typeOf(f, ref.name, fixed[f.path])
		if p == nil && f.link != "" {
			p = files[f.link].place
		}
		if p != nil && p.create().File().Structure.HasRecords() != f.structure.HasRecords() {
			p = nil
		}
		if d := (derived{p, ref.sfi}); d != f.derived {
			h := *f.header
			h.derived = d
			files[f.path] = &File{&h, f.parts}
		}
	}
	// Links come last, since one without a type has its target's.
	for _, links := range [...]bool{false, true} {
		for _, f := range files {
			if f.structure != "" && (f.link != "") == links {
				assign(f)
			}
		}
	}
}

// typeOf returns the type of f, given its name in EF PBR and the type at its path.
// Outside a phonebook a directory has one kind of 4FXX file, the one that its table
// (EF IMG, EF SLL, EF ACDC_LIST and so on) points to.
func (c *Catalog) typeOf(f *File, listed string, fixed *place) *place {
	dir := parentOf(f.path)
	var found []*place
	if listed != "" && fixed == nil {
		found = c.namedIn(dir, listed)
	}
	if len(found) != 1 && f.typeName != "" {
		found = c.qualified(f.typeName)
	}
	switch {
	case len(found) == 1:
		return found[0]
	case fixed != nil:
		return fixed
	}
	found = c.numbered(dir, lastOf(f.path))
	if len(found) > 1 || len(found) == 1 && lastOf(dir) == "5F3A" {
		found = slices.DeleteFunc(c.namedIn(dir, f.name), func(p *place) bool { return lastOf(p.path) != anyID })
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// qualified returns the types that an [Entry.QualifiedName] means.
func (c *Catalog) qualified(name string) []*place {
	dir, last, ok := splitPath(name)
	if !ok {
		return nil
	}
	return c.named(dir, last)
}

// readPBR adds the files that the records of EF PBR list. The first mention counts.
func readPBR(f *File, references map[string]reference) {
	for _, part := range f.parts {
		var pbr ef.PBR
		if part == nil || pbr.UnmarshalBinary([]byte(*part)) != nil {
			continue
		}
		for _, listed := range slices.Concat(pbr.Type1, pbr.Type2, pbr.Type3) {
			ref := reference{name: listed.Kind.String()}
			if listed.SFI != nil && schema.SFI(*listed.SFI).IsFixed() {
				ref.sfi = schema.SFI(*listed.SFI)
			}
			path := fmt.Sprintf("%s/%04X", parentOf(f.path), uint16(listed.ID))
			if _, seen := references[path]; !seen {
				references[path] = ref
			}
		}
	}
}
