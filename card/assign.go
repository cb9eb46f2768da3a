package card

import (
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// reference is what EF PBR says of a file.
type reference struct {
	name string
	sfi  schema.SFI
	link ef.LinkType

	master  string // the path of the EF ADN that it goes with
	indexed int    // the number of type 2 files that go with that
}

// listing returns what EF PBR says of the file at a path, which need not be there.
func (c *Card) listing(path string) reference {
	pbr := c.fileAt(parentOf(path) + "/4F30")
	if pbr == nil || !pbr.isPBR() {
		return reference{}
	}
	references := map[string]reference{}
	readPBR(pbr, references)
	return references[path]
}

func (f *File) isPBR() bool {
	return strings.HasSuffix(f.path, "/5F3A/4F30") && f.structure.HasRecords()
}

// assignTypes replaces each file whose type is not the one that it should have.
func assignTypes(catalog *Catalog, files fileSet) {
	references := map[string]reference{}
	for _, f := range files {
		if f.isPBR() {
			readPBR(f, references)
		}
	}
	has := func(path string) bool { return files[path] != nil }
	assign := func(f *File) {
		ref := references[f.path]
		p := catalog.typeOf(f, ref.name, has)
		if p == nil && f.link != "" {
			p, ref.link = files[f.link].typ, files[f.link].linkType
		}
		if p != nil && p.descriptor.Structure.HasRecords() != f.structure.HasRecords() {
			p = nil
		}
		if d := (derived{p, ref.sfi, ref.link}); d != f.derived {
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

// typeOf returns the type of f, given its name in EF PBR and a test of which paths the card
// has, if that matters. Outside a phonebook a directory has one kind of 4FXX file, the one that its table (EF IMG, EF SLL, EF ACDC_LIST and so
// on) points to.
func (c *Catalog) typeOf(f *File, listed string, has func(path string) bool) *fileType {
	t, dir := c.table(), parentOf(f.path)
	fixed := t.fixedAt(f.path)
	if listed != "" && fixed == nil {
		if found := t.namedIn(dir, listed); len(found) == 1 {
			return found[0]
		}
	}
	if p := cmp.Or(c.qualified(f.typeName), c.vendorType(f.path, f.name, has), fixed); p != nil {
		return p
	}
	if p := t.standIn(f.path); p != nil {
		return p
	}
	found := t.numbered(dir, lastOf(f.path))
	if len(found) > 1 || len(found) == 1 && lastOf(dir) == "5F3A" {
		found = slices.DeleteFunc(t.namedIn(dir, f.name), func(p *fileType) bool { return lastOf(p.path) != anyID })
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// readPBR adds the files that the records of EF PBR list. The first mention counts.
func readPBR(f *File, references map[string]reference) {
	for _, part := range f.parts {
		var pbr ef.PBR
		if part == nil || pbr.UnmarshalBinary([]byte(*part)) != nil {
			continue
		}
		for i, files := range [...][]ef.PhonebookFile{pbr.Type1, pbr.Type2, pbr.Type3} {
			for _, listed := range files {
				ref := reference{name: listed.Kind.String(), link: ef.LinkType1 + ef.LinkType(i), indexed: len(pbr.Type2)}
				if len(pbr.Type1) > 0 {
					ref.master = parentOf(f.path) + "/" + pbr.Type1[0].ID.String()
				}
				if listed.SFI != nil && schema.SFI(*listed.SFI).IsFixed() {
					ref.sfi = schema.SFI(*listed.SFI)
				}
				path := parentOf(f.path) + "/" + listed.ID.String()
				if _, seen := references[path]; !seen {
					references[path] = ref
				}
			}
		}
	}
}
