package card

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// AddFile adds a file of the catalogue, or a standard directory or application, and the
// directories above it that are missing. The file is a name or a path; one of a phonebook
// needs a path that EF PBR lists. Size and records are as for [Card.Resize], and 0 chooses
// a small number that suits the file.
//
// The contents are those that its specification suggests, or else erased. Unless the card
// knows no FCPs, the file gets one with the access conditions of its type, which refers to
// a record of EF ARR if one has those conditions. The files that a new directory could need
// and lacks are marked absent.
func (c *Card) AddFile(file string, size, records int) error {
	p, path, err := c.newType(file)
	switch {
	case err != nil:
		return err
	case c.fileAt(path) != nil:
		return c.fileAt(path).fail(0, ErrExists)
	case size < 0 || records < 0:
		return fault.Invalid("a size or a number of records cannot be negative")
	case p == nil && size+records > 0, p != nil && records > 0 && !p.descriptor.Structure.HasRecords(),
		p != nil && size > 0 && p.descriptor.Structure == schema.BERTLV:
		return fmt.Errorf("%s: %w: it has no such size", path, ErrStructure)
	case path == usimPath:
		return c.AddUSIM(ust.Of(ust.AlwaysSet))
	case path == isimPath:
		return c.AddISIM(ust.Set[isim.Service]{})
	case path == csimPath:
		return c.AddCSIM(ust.Set[csim.Service]{})
	case isApplication(path) || !c.canHold(path):
		return fmt.Errorf("%s: its application is %w", path, ErrNotFound)
	}
	b := c.builder()
	if p == nil {
		b.addDirectory(path)
	} else {
		b.addFile(p, path, size, records)
	}
	return b.finish()
}

// canHold reports whether the card has the application that a path is in, if any.
func (c *Card) canHold(path string) bool {
	for parentOf(path) != "" {
		path = parentOf(path)
	}
	return path == mfPath || c.fileAt(path) != nil
}

// newType returns the type and the path of a file to add. A directory has no type.
func (c *Card) newType(file string) (*fileType, string, error) {
	path, isPath := cleanFilePath(file)
	found, dir := c.types().lookup(file)
	switch {
	case isPath && directoryAt(path) != nil:
		return nil, path, nil
	case isPath && dir != "":
		if p := c.types().typeOf(&File{header: &header{path: path}}, c.listing(path).name, nil); p != nil && (len(found) != 1 || lastOf(p.path) == anyID) {
			return p, path, nil
		}
	case dir == "" && len(found) > 0 && !slices.ContainsFunc(found, func(p *fileType) bool { return c.canHold(p.path) }):
		// On a SIM, "SPN" is that of DF GSM.
		if own := best(c.types().table().spelled(fold(file)), func(p *fileType) int {
			if c.fileAt(parentOf(p.path)) == nil {
				return -1
			}
			return p.rank("")
		}); len(own) == 1 {
			found = own
		}
	}
	switch {
	case len(found) != 1:
		_, err := c.types().Lookup(file)
		return nil, "", err
	case lastOf(found[0].path) == anyID:
		return nil, "", fault.Invalid("the issuer chooses the identifier of EF.%s: give a path such as %s/4F01, "+
			"which in a phonebook EF.PBR must list", found[0].name(), parentOf(found[0].path))
	}
	return found[0], found[0].path, nil
}

// hasResponses reports whether any file has a response to SELECT that can be read.
func (c *Card) hasResponses() bool {
	for f := range c.Files() {
		if f.stated.known {
			return true
		}
	}
	return false
}

// builder adds files of the catalogue to a card, and keeps the first error.
type builder struct {
	card     *Card
	services ust.Set[ust.Service] // of the USIM
	files    fileSet
	err      error
}

func (c *Card) builder() *builder {
	table, _ := Get[ef.UST](c) // a card without one offers none
	return &builder{card: c, services: table.Services, files: fileSet{}}
}

func (b *builder) has(path string) bool { return b.files[path] != nil || b.card.fileAt(path) != nil }

func (b *builder) add(info Info, contents ...[]byte) {
	b.addDirectory(directoryOf(info.Path))
	f, err := NewFile(info, contents...)
	b.files[info.Path], b.err = f, cmp.Or(b.err, err)
}

func (b *builder) addDirectory(path string) {
	if path != "" && !b.has(path) {
		b.add(Info{Path: path})
		// DF TELECOM of a UICC has rules of its own (TS 31.102 4.5.5).
		if p := b.card.types().table().fixedAt(path + "/6F06"); p != nil && path == telecomPath && !b.card.IsSIM() {
			b.addFile(p, p.path, 0, 0)
		}
	}
}

// addFile adds a file of a type. A size or a number of records of 0 is chosen here.
func (b *builder) addFile(p *fileType, path string, size, records int) {
	contents, err := b.newContents(p, path, size, records)
	if err != nil {
		b.err = cmp.Or(b.err, fmt.Errorf("%s: %w", path, err))
		return
	}
	info := Info{Path: path, Structure: p.descriptor.Structure}
	if p.vendor != "" {
		info.Type = p.qualified
	}
	b.add(info, contents...)
	if _, isPBR := p.create().(*ef.PBR); isPBR {
		adn := parentOf(path) + "/" + newADNID.String()
		if p := b.card.types().typeOf(&File{header: &header{path: adn}}, "ADN", nil); p != nil && !b.has(adn) {
			b.addFile(p, adn, 0, 0)
		}
	}
}

// finish puts the files on the card, with their FCPs unless it is known to have none.
func (b *builder) finish() error {
	if b.err != nil {
		return b.err
	}
	var files []*File
	for _, f := range b.files {
		files = append(files, f)
	}
	next := b.card.Clone()
	if err := next.Add(files...); err != nil {
		return err
	}
	if b.card.len() == 0 || b.card.hasResponses() {
		// Only now do the files have their types and SFIs, and the rules to refer to.
		d, all := describer{card: next, sim: b.card.IsSIM(), records: map[ruleKey]int{}}, next.byPath()
		for _, added := range files {
			f := next.fileAt(added.path)
			f, err := d.describe(cmp.Or(next.fileAt(f.origin), f))
			if err != nil {
				return added.fail(0, err)
			}
			all[f.path] = f
		}
		if err := next.commit(all); err != nil {
			return err
		}
	}
	if err := next.MarkAbsent(b.leftOut(next)...); err != nil {
		return err
	}
	*b.card = *next
	return nil
}

// leftOut returns the standard paths that c lacks in the new directories. With FCPs the
// card looks like a dump, where a missing file may merely not have been read.
func (b *builder) leftOut(c *Card) (paths []string) {
	if c.complete || !c.hasResponses() {
		return nil
	}
	consider := func(path string, needed bool) {
		if needed && b.files[directoryOf(path)] != nil && c.fileAt(path) == nil && lastOf(path) != anyID {
			paths = append(paths, path)
		}
	}
	for i := range directories {
		consider(directories[i].path, true)
	}
	for _, p := range c.types().table().types {
		consider(p.path, p.descriptor.Mandatory || len(p.descriptor.RequiredBy) > 0)
	}
	return paths
}

// describer gives new files their responses to SELECT.
type describer struct {
	card    *Card
	sim     bool
	records map[ruleKey]int // the answers of ruleRecord
}

type ruleKey struct {
	arr       *File
	access    schema.Access
	structure schema.Structure
}

func (d describer) describe(f *File) (*File, error) {
	var r fcp.Response
	var err error
	if d.sim {
		r, err = fcp.NewSIMResponse(f.responseInfo(), newAccess(f.typ))
	} else {
		r, err = d.template(f)
	}
	if err != nil {
		return nil, err
	}
	f = &File{new(*f.header), f.parts}
	if err := f.setResponse(r); err != nil {
		return nil, err
	}
	f.adoptResponse()
	return f, nil
}

func (d describer) template(f *File) (*fcp.Template, error) {
	access := newAccess(f.typ)
	t, err := f.newTemplate(access)
	if err != nil {
		return nil, err
	}
	if f.structure == "" && f.path != mfPath {
		if status := d.card.pinStatus(f); len(status.PINs) > 0 {
			t.PINStatus = &status
		}
	}
	if arr := d.card.rulesFile(f, 0); arr != nil {
		if record := d.ruleRecord(ruleKey{arr, access, f.structure}); record != 0 {
			t.Rules, t.Reference = nil, &fcp.Reference{File: arr.ID(), Record: uint8(record)}
		}
	}
	return t, nil
}

// ruleRecord returns the record of an EF ARR that has the given conditions, or 0.
func (d describer) ruleRecord(key ruleKey) int {
	if record, known := d.records[key]; known {
		return record
	}
	rules, _ := fcp.NewRules(key.access) // the template has shown that there is no error
	want := rules.Permissions(key.structure).String()
	d.records[key] = 0
	for r, err := range RecordsAt[ef.ARR](d.card, key.arr.path) {
		if err == nil && !r.Value.Unused && r.Value.Rules.Permissions(key.structure).String() == want {
			d.records[key] = r.Number
			break
		}
	}
	return d.records[key]
}

// newAccess returns the access conditions of a new file of a type, or of a directory. ADM
// may update what its clause never lets be updated, such as EF ICCID, since a new file
// has yet to get its value.
func newAccess(p *fileType) schema.Access {
	access := p.access()
	if access.Update == schema.Never {
		access.Update = schema.ADM
	}
	return access
}
