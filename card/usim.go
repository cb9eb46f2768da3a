package card

import (
	"cmp"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	ustPath = "USIM/6F38"

	// The AID of a new USIM names no country, provider or version (TS 101 220 annex E).
	newAID = ef.PrefixUSIM + "\xFF\xFF\xFF\xFF\x89\xFF\xFF\xFF\xFF"

	newRecords  = 4   // in a new file of records
	newHeadroom = 16  // bytes beyond the least in a record of variable length
	newSize     = 128 // of a transparent file of variable size
)

// NewUSIM returns a card whose USIM offers the given services. It has every file that is
// mandatory or that they require, at the contents that TS 31.102 annex E suggests. A nil
// catalog means the standard one.
//
// EF UST lists the services, other service tables list none, EF DIR names the USIM,
// EF ACC has no class, and EF AD gives any IMSI a two-digit MNC. The rest of what annex E
// leaves to the operator, such as the IMSI, is erased. Files are small; [Card.Resize]
// enlarges them.
func NewUSIM(catalog *Catalog, services ust.Set[ust.Service]) (*Card, error) {
	c := New(catalog)
	table, err := services.MarshalBinary()
	if err != nil {
		return nil, err
	}
	met := func(requirements []schema.Requirement) bool {
		return slices.ContainsFunc(requirements, func(r schema.Requirement) bool {
			return !slices.ContainsFunc(r, func(s schema.ServiceState) bool {
				return (s.Table == ustPath && services.Has(ust.Service(s.Number))) == s.Unavailable
			})
		})
	}
	infos := []Info{{Path: usimPath, AID: schema.Bytes(newAID)}}
	exists := map[string]bool{mfPath: true, usimPath: true}
	addDirectory := func(path string) {
		for ; !exists[path]; path = parentOf(path) {
			exists[path], infos = true, append(infos, Info{Path: path})
		}
	}
	for d := range Directories() {
		if servesUSIM(d.Path) && met(d.RequiredBy) {
			addDirectory(d.Path)
		}
	}
	entries := slices.DeleteFunc(slices.Collect(c.Catalog().All()), func(e Entry) bool {
		own := e.New().File().Path == e.Path || isWithin(e.Path, usimPath)
		return !own || !servesUSIM(parentOf(e.Path)) || lastOf(e.Path) == anyID
	})
	for _, e := range entries {
		if met(e.RequiredBy) {
			addDirectory(parentOf(e.Path))
		}
	}
	var files []*File
	add := func(info Info, contents ...[]byte) {
		f, failed := NewFile(info, contents...)
		files, err = append(files, f), cmp.Or(err, failed)
	}
	for _, info := range infos {
		add(info)
	}
	for _, e := range entries {
		if !met(e.RequiredBy) && (!e.Mandatory || !exists[parentOf(e.Path)]) {
			continue
		}
		contents, failed := newContents(e, services, table)
		err = cmp.Or(err, failed)
		add(Info{Path: e.Path, Structure: e.Structure}, contents...)
		if _, isPBR := e.New().(*ef.PBR); isPBR {
			blank := codec.Repeat(nil, 0xFF, 14+newHeadroom)
			add(Info{Path: parentOf(e.Path) + "/4F3A", Structure: schema.LinearFixed}, slices.Repeat([][]byte{blank}, newRecords)...)
		}
	}
	if err == nil {
		err = c.Add(files...)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// servesUSIM reports whether a directory is one that a new card may have.
func servesUSIM(dir string) bool {
	return dir == mfPath || dir == usimPath || dir == telecomPath || isWithin(dir, usimPath) || isWithin(dir, telecomPath)
}

// newContents returns the records, or the whole contents, of a new file.
func newContents(e Entry, services ust.Set[ust.Service], table []byte) ([][]byte, error) {
	one := func(b []byte, err error) ([][]byte, error) { return [][]byte{b}, err }
	switch e.New().(type) {
	case *ef.UST:
		// Room for all the services that have a name, so that any can be turned on later.
		return one(codec.Repeat(table, 0, 20-len(table)), nil)
	case *ef.DIR:
		return one(encodeAt(&ef.DIR{AID: ef.AID(newAID), Label: &alpha.Text{Value: "USIM"}}, 38))
	case *ef.AD:
		if services.Has(ust.SUPINAI) {
			return one([]byte{0, 0, 0, 0}, nil) // no IMSI, so no MNC
		}
		return one(ef.AD{MNCLength: 2}.MarshalBinary())
	case *ef.ACC:
		return one(ef.ACC{}.MarshalBinary()) // FF would be every class
	case *ef.PBR:
		adn := ef.PhonebookFile{Kind: ef.PhonebookADN, ID: 0x4F3A, SFI: new(uint8(1))}
		return one(encodeAt(&ef.PBR{Type1: []ef.PhonebookFile{adn}}, 64))
	}
	if e.Structure == schema.BERTLV {
		return one([]byte{}, nil)
	}
	if e.Default == "" && isServiceTable(e.New()) {
		return one(encodeAt(e.New(), max(e.Size.Min, 2)))
	}
	b, err := e.Blank(0)
	if err == nil && e.Size.Step <= 1 && e.Size.Max != e.Size.Min && (e.Default == "" || e.Default == "(FF)" || e.Structure.HasRecords()) {
		// Erased text or data objects need room to be of use.
		room := newSize
		if e.Structure.HasRecords() {
			room = len(b) + newHeadroom
		}
		if roomy, err := e.Blank(max(len(b), min(room, cmp.Or(e.Size.Max, room)))); err == nil {
			b = roomy
		}
	}
	if e.Structure.HasRecords() {
		return slices.Repeat([][]byte{b}, newRecordCount(e.Path, services)), err
	}
	return one(b, err)
}

// newRecordCount returns the number of records in a new file, which a few clauses fix
// (TS 31.102 4.2.92, 4.4.4.3, 4.4.11.4 and 4.4.11.5).
func newRecordCount(path string, services ust.Set[ust.Service]) int {
	switch path {
	case "USIM/6FE4", "USIM/5F3C/4F42":
		return 1
	case "USIM/5FC0/4F03", "USIM/5FC0/4F04":
		if services.Has(ust.MultipleNASContexts) {
			return 2
		}
		return 1
	}
	return newRecords
}
