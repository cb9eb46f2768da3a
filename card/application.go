package card

import (
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	ustPath = "USIM/6F38"
	dirPath = "3F00/2F00"

	// The AID of a new application names no country, provider or version (TS 101 220 annex E).
	newAIDSuffix = "\xFF\xFF\xFF\xFF\x89\xFF\xFF\xFF\xFF"
	// newDIRSize has room for an AID and a label of 16 bytes each.
	newDIRSize = 38
)

// NewUSIM returns a card with a USIM that offers the given services: see [Card.AddUSIM].
// A nil catalog means the standard one.
func NewUSIM(catalog *Catalog, services ust.Set[ust.Service]) (*Card, error) {
	c := New(catalog)
	if err := c.AddUSIM(services); err != nil {
		return nil, err
	}
	return c, nil
}

// AddUSIM adds a USIM that offers the given services, and lists it in EF DIR. It adds
// every file that is mandatory or that the services require, as [Card.AddFile] does.
//
// EF UST lists the services, other service tables list none, EF ACC has no class, and
// EF AD gives any IMSI a two-digit MNC. The rest of what TS 31.102 annex E leaves to the
// operator, such as the IMSI, is erased, and package check lists what needs a value.
func (c *Card) AddUSIM(services ust.Set[ust.Service]) error {
	return addApplication(c, application{usimPath, ef.PrefixUSIM, ustPath, 20}, services)
}

// AddISIM is [Card.AddUSIM] for an ISIM.
func (c *Card) AddISIM(services ust.Set[isim.Service]) error {
	return addApplication(c, application{isimPath, ef.PrefixISIM, "ISIM/6F07", 3}, services)
}

// AddCSIM is [Card.AddUSIM] for a CSIM.
func (c *Card) AddCSIM(services ust.Set[csim.Service]) error {
	return addApplication(c, application{csimPath, ef.PrefixCSIM, "CSIM/6F32", 6}, services)
}

// application is a kind of application that a card can be given.
type application struct {
	path, prefix, table string
	tableSize           int // with room for all the services that have a name
}

func addApplication[S ~uint16](c *Card, app application, services ust.Set[S]) error {
	table, err := services.MarshalBinary()
	if err != nil {
		return err
	}
	return c.addApplication(app, codec.Repeat(table, 0, app.tableSize-len(table)))
}

func (c *Card) addApplication(app application, table []byte) error {
	if f := c.fileAt(app.path); f != nil {
		return f.fail(0, ErrExists)
	}
	if c.hasResponses() && c.IsSIM() {
		return fmt.Errorf("%s: %w: a SIM has no applications", app.path, ErrStructure)
	}
	next, aid := c.Clone(), ef.AID(app.prefix+newAIDSuffix)
	b := next.builder()
	b.add(Info{Path: app.path, AID: schema.Bytes(aid)})
	b.add(Info{Path: app.table, Structure: schema.Transparent}, table)
	if app.table == ustPath {
		if err := b.services.UnmarshalBinary(table); err != nil {
			return err
		}
	}
	var offered ust.Set[uint16]
	if err := offered.UnmarshalBinary(table); err != nil {
		return err
	}
	b.addRequired(app, offered)
	if err := b.finish(); err != nil {
		return err
	}
	if err := next.listApplication(ef.DIR{AID: aid, Label: &alpha.Text{Value: app.path}}); err != nil {
		return err
	}
	*c = *next
	return nil
}

// addRequired adds the directories and files that an application needs.
func (b *builder) addRequired(app application, offered ust.Set[uint16]) {
	met := func(requirements []schema.Requirement) bool {
		return slices.ContainsFunc(requirements, func(r schema.Requirement) bool {
			return !slices.ContainsFunc(r, func(s schema.ServiceState) bool {
				return (s.Table == app.table && offered.Has(uint16(s.Number))) == s.Unavailable
			})
		})
	}
	serves := func(dir string) bool {
		return dir == mfPath || dir == app.path || dir == telecomPath || isWithin(dir, app.path) || isWithin(dir, telecomPath)
	}
	for d := range Directories() {
		if serves(d.Path) && met(d.RequiredBy) {
			b.addDirectory(d.Path)
		}
	}
	types := slices.DeleteFunc(slices.Clone(b.card.types().table().types), func(p *fileType) bool {
		return !p.isHome() && !isWithin(p.path, app.path) || !serves(parentOf(p.path)) || lastOf(p.path) == anyID
	})
	for _, p := range types {
		if met(p.descriptor.RequiredBy) {
			b.addDirectory(parentOf(p.path))
		}
	}
	for _, p := range types {
		// The rules of the MF and of the application are not mandatory everywhere, but are needed.
		isRules := p.path == mfPath+"/2F06" || p.path == app.path+"/6F06"
		if !b.has(p.path) && (met(p.descriptor.RequiredBy) || isRules || p.descriptor.Mandatory && b.has(parentOf(p.path))) {
			b.addFile(p, p.path, 0, 0)
		}
	}
}

// listApplication puts an application in the first free record of EF DIR, or in a new one.
func (c *Card) listApplication(listing ef.DIR) error {
	dir := c.fileAt(dirPath)
	if dir == nil {
		return nil // the catalogue lacks it
	}
	record := 1
	for record <= dir.RecordCount() && !dir.IsUnused(record) {
		record++
	}
	if record > dir.RecordCount() {
		if err := c.Resize(dirPath, 0, record); err != nil {
			return err
		}
	}
	err := PutRecordAt(c, dirPath, record, listing)
	if errors.Is(err, schema.ErrTooLong) {
		listing.Label = nil
		return PutRecordAt(c, dirPath, record, listing)
	}
	return err
}
