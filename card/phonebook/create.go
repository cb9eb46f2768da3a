package phonebook

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
)

// Layout is the size of a new phonebook, and the fields of its entries. A size of 0 means
// the default.
type Layout struct {
	Entries  int // 250 by default
	NameSize int // the bytes of a name, a second name, a label or a group; 16 by default
	TextSize int // the bytes of an e-mail address or a URI; 48 by default

	// How many of each an entry can have.
	SecondNames, Additional, Emails, URIs, Groups int
	// Synchronised gives entries a UID, and the phonebook its counters (TS 31.102 4.4.2.12).
	Synchronised bool
}

const (
	maxFields     = 10 // of one kind, as for EF GRP (TS 31.102 4.4.2.6)
	sharedRecords = 10 // in EF AAS and EF GAS, and the least in EF EXT1
	maxSets       = 8  // records of EF PBR
)

// Create makes a phonebook in "TELECOM", "USIM" or "CSIM", and opens it. Every entry has
// room for all its fields, in files of type 1. Create replaces a phonebook that has no
// entries; one that has any is [card.ErrExists].
//
// A terminal looks for the phonebook of an application only if its service 1 is
// available, which Create does not change.
func Create(c *card.Card, directory string, layout Layout) (*Book, error) {
	dir, _ := card.CleanPath(directory)
	if dir != telecom && dir != "USIM" && dir != "CSIM" {
		return nil, fault.Invalid("a phonebook is in TELECOM, USIM or CSIM, not in %.40q", directory)
	}
	dir += "/5F3A"
	files, records, err := layout.plan()
	if err != nil {
		return nil, err
	}
	next := c.Clone()
	if err := removeEmpty(next, dir); err != nil {
		return nil, err
	}
	if err := addPBR(next, dir, records); err != nil {
		return nil, err
	}
	for _, f := range files {
		if err := next.AddFile(dir+"/"+f.id.String(), f.size, f.records); err != nil {
			return nil, err
		}
	}
	*c = *next
	return Open(c, dir)
}

// removeEmpty removes the phonebook at dir, if there is one, unless it may have entries.
func removeEmpty(c *card.Card, dir string) error {
	if !exists(c, dir) {
		return nil
	}
	if exists(c, dir+pbrID) {
		old, err := Open(c, dir)
		if err != nil {
			return errors.Join(fmt.Errorf("%s: %w", dir, card.ErrExists), err)
		}
		for range old.All() {
			return fmt.Errorf("%s: %w, and has entries", dir, card.ErrExists)
		}
	} else {
		for f := range c.Files() {
			if path.Dir(f.Path()) == dir {
				return fmt.Errorf("%s: %w, and has files but no EF.PBR", dir, card.ErrExists)
			}
		}
	}
	return c.Remove(dir)
}

func addPBR(c *card.Card, dir string, records []ef.PBR) error {
	first, err := records[0].MarshalBinary() // which is the longest, having the SFI
	if err != nil {
		return fault.TooLong("a record of EF.PBR cannot list so many fields")
	}
	if err := c.AddFile(dir+pbrID, len(first), len(records)); err != nil {
		return err
	}
	for i, record := range records {
		if err := card.PutRecordAt(c, dir+pbrID, i+1, record); err != nil {
			return err
		}
	}
	return c.Remove(dir + "/4F3A") // the small EF ADN that comes with a new EF PBR
}

// newFile is a file of a new phonebook. Its type chooses a size of 0.
type newFile struct {
	id            fcp.FileID
	size, records int
}

// plan returns the files of the phonebook, and the records of EF PBR that list them.
func (l Layout) plan() (files []newFile, records []ef.PBR, err error) {
	l.Entries, l.NameSize, l.TextSize = cmp.Or(l.Entries, 250), cmp.Or(l.NameSize, 16), cmp.Or(l.TextSize, 48)
	fields := []int{l.SecondNames, l.Additional, l.Emails, l.URIs, l.Groups}
	switch {
	case l.Entries < 0 || l.Entries > maxSets*maxLink:
		return nil, nil, fault.Invalid("a new phonebook has 1 to %d entries", maxSets*maxLink)
	case l.NameSize < 0 || l.NameSize > 255-numberSize || l.TextSize < 0 || l.TextSize > 252:
		return nil, nil, fault.Invalid("a name has up to %d bytes, and an address up to 252", 255-numberSize)
	case slices.Min(fields) < 0 || slices.Max(fields) > maxFields:
		return nil, nil, fault.Invalid("an entry has 0 to %d fields of each kind", maxFields)
	}
	id := fcp.FileID(0x4F39) // so that the first EF ADN is 4F3A, as is usual
	list := func(to *[]ef.PhonebookFile, count int, kind ef.PhonebookKind, size, records int) {
		for range count {
			id++
			files, *to = append(files, newFile{id, size, records}), append(*to, ef.PhonebookFile{Kind: kind, ID: id})
		}
	}
	var labels []ef.PhonebookFile // which all sets share
	for left := l.Entries; left > 0; left -= maxLink {
		var r ef.PBR
		n := min(left, maxLink)
		list(&r.Type1, 1, ef.PhonebookADN, l.NameSize+numberSize, n)
		list(&r.Type1, 1, ef.PhonebookPBC, 0, n)
		list(&r.Type1, l.SecondNames, ef.PhonebookSNE, l.NameSize, n)
		list(&r.Type1, l.Additional, ef.PhonebookANR, 0, n)
		list(&r.Type1, l.Emails, ef.PhonebookEmail, l.TextSize, n)
		list(&r.Type1, l.URIs, ef.PhonebookPURI, l.TextSize+3, n) // with its tag and length
		list(&r.Type1, min(l.Groups, 1), ef.PhonebookGRP, l.Groups, n)
		if l.Synchronised {
			list(&r.Type1, 1, ef.PhonebookUID, 0, n)
		}
		list(&r.Type3, 1, ef.PhonebookEXT1, 0, max(n/10, sharedRecords))
		if len(records) == 0 {
			r.Type1[0].SFI = new(uint8(1))
			list(&labels, min(l.Additional, 1), ef.PhonebookAAS, l.NameSize, sharedRecords)
			list(&labels, min(l.Groups, 1), ef.PhonebookGAS, l.NameSize, sharedRecords)
		}
		r.Type3 = append(r.Type3, labels...)
		records = append(records, r)
	}
	if id > 0x4FFF {
		return nil, nil, fault.TooLong("so many entries and fields need more files than a phonebook has identifiers")
	}
	if l.Synchronised {
		files = append(files, newFile{id: 0x4F22}, newFile{id: 0x4F23}, newFile{id: 0x4F24})
	}
	return files, records, nil
}
