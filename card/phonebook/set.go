package phonebook

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

const (
	numberSize = 14   // the bytes of an EF ADN record after its name
	noSFI      = 0xFF // in a back link to an EF ADN that has none
	maxLink    = 254
)

// file is one file of a book.
type file struct {
	path          string
	kind          ef.PhonebookKind
	records, size int
	missing       bool
	// indexed marks a type 2 file, and column is its byte in EF IAP.
	indexed bool
	column  int
}

// read returns a record. Unlike the card, it spends no search on a missing file.
func (f file) read(c *card.Card, record int) ([]byte, error) {
	if f.missing {
		return nil, fmt.Errorf("%s: %w", f.path, card.ErrNotFound)
	}
	return c.ReadRecord(f.path, record)
}

// decode gives a record to the method that decodes it.
func (f file) decode(c *card.Card, record int, unmarshal func([]byte) error) error {
	b, err := f.read(c, record)
	if err != nil {
		return err
	}
	if err := unmarshal(b); err != nil {
		return fmt.Errorf("%s record %d: %w", f.path, record, err)
	}
	return nil
}

// isFree reports whether a record of a type 2 or type 3 file is known to hold nothing.
func (f file) isFree(c *card.Card, record int) bool {
	b, err := f.read(c, record)
	switch {
	case err != nil:
		return false
	case f.kind == ef.PhonebookEXT1 && ef.ExtensionType(b[0]) == ef.ExtensionFree:
		return true
	case f.kind == ef.PhonebookANR:
		return b[0] == 0xFF
	case f.indexed:
		b = b[:max(len(b)-2, 0)] // some phones leave the back link
	}
	return bytes.Count(b, []byte{0xFF}) == len(b)
}

func (f file) linkType() ef.LinkType {
	if f.indexed {
		return ef.LinkType2
	}
	return ef.LinkType1
}

// isField reports whether a record of f is one item of a list in [Entry].
func (f file) isField() bool {
	return f.kind == ef.PhonebookSNE || f.kind == ef.PhonebookANR || f.kind == ef.PhonebookEmail || f.kind == ef.PhonebookPURI
}

// set is the files of one record of EF PBR, or a list and its extension file.
type set struct {
	master file
	linked []file // of type 1, then of type 2
	shared []file // of type 3
	before int    // the entries of earlier sets
	sfi    uint8  // of master
	tail   int    // as in list
}

func (s *set) inPhonebook() bool { return s.master.kind == ef.PhonebookADN }

// checkMaster fails unless the number of entries is known.
func (s *set) checkMaster(c *card.Card) error {
	if s.master.records > 0 {
		return nil
	}
	for _, err := range card.RecordsAt[ef.ADN](c, s.master.path) {
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("%s: %w", s.master.path, card.ErrNotFound)
}

// find returns the first type 1 or type 3 file of a kind, and whether one is listed.
func (s *set) find(kind ef.PhonebookKind) (file, bool) {
	for _, files := range [...][]file{s.shared, s.linked} {
		for _, f := range files {
			if f.kind == kind && !f.indexed {
				return f, true
			}
		}
	}
	return file{path: "EF." + kindName(kind), kind: kind, missing: true}, false
}

func kindName(kind ef.PhonebookKind) string { return strings.ToUpper(kind.String()) }

// slot is the place of one entry.
type slot struct {
	*set
	record int
}

func (s slot) index() int { return s.before + s.record }

// head decodes the slot's record of the master file. EF BDN has the widest layout.
func (s slot) head(c *card.Card) (v ef.BDN, err error) {
	if s.tail > 0 {
		err = s.master.decode(c, s.record, v.UnmarshalBinary)
		return v, err
	}
	var adn ef.ADN
	err = s.master.decode(c, s.record, adn.UnmarshalBinary)
	return ef.BDN{Name: adn.Name, Number: adn.Number, Capability: adn.Capability, Extension: adn.Extension}, err
}

// isFree reports whether the slot is known to have neither a name nor a number.
func (s slot) isFree(c *card.Card) bool {
	v, err := s.head(c)
	_, continued := v.Extension.Record()
	return err == nil && v.Name.Value == "" && v.Number.Digits().IsZero() && !continued
}

// pointers returns the slot's record of EF IAP, which is empty if none is listed.
func (s slot) pointers(c *card.Card) (iap ef.IAP, err error) {
	if f, listed := s.find(ef.PhonebookIAP); listed {
		err = f.decode(c, s.record, iap.UnmarshalBinary)
	}
	return iap, err
}

// foreignOwner returns the record of another entry that a type 2 record links back to,
// if it does. The SFI is not compared: cards differ in what they put there.
func (s slot) foreignOwner(c *card.Card, f file, record int) (int, bool) {
	const indexedANRSize = 17
	b, err := f.read(c, record)
	if err != nil || f.kind == ef.PhonebookANR && len(b) < indexedANRSize {
		return 0, false
	}
	if f.kind == ef.PhonebookANR {
		b = b[:indexedANRSize]
	}
	owner, ok := linkOf(b[len(b)-1]).Record()
	return owner, ok && owner != s.record
}

// linkOf reads a byte in which both 00 and FF point nowhere.
func linkOf(b byte) schema.Link {
	if b > maxLink {
		return schema.NoLink
	}
	return schema.Link(b)
}
