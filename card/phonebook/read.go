package phonebook

import (
	"errors"
	"fmt"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// reader puts one entry together, and notes each fault on the way.
type reader struct {
	card *card.Card
	slot
	entry Entry
	errs  []error
}

func read(c *card.Card, s slot) (Entry, error) {
	r := reader{card: c, slot: s, entry: Entry{Index: s.index()}}
	r.readHead()
	iap, err := s.pointers(c)
	r.ok(err)
	for _, f := range s.linked {
		if !f.indexed {
			r.readLinked(f, s.record)
		} else if record, linked := iap.Link(f.column).Record(); linked && f.isField() && r.owns(f, record) {
			r.readLinked(f, record)
		}
	}
	if len(r.errs) > 0 {
		return r.entry, fmt.Errorf("entry %d: %w", s.index(), errors.Join(r.errs...))
	}
	return r.entry, nil
}

// ok notes err, and reports whether it is nil.
func (r *reader) ok(err error) bool {
	if err != nil {
		r.errs = append(r.errs, err)
	}
	return err == nil
}

func (r *reader) broken(f file, record int, why string) {
	r.errs = append(r.errs, fmt.Errorf("%w: %s record %d %s", ErrBrokenLink, f.path, record, why))
}

// reaches reports whether a link leads to a record that is in use.
func (r *reader) reaches(f file, record int) bool {
	_, err := f.read(r.card, record)
	switch {
	case f.missing:
		r.broken(f, record, "is in a file that is missing")
	case errors.Is(err, card.ErrNoRecord) && f.records > 0:
		r.broken(f, record, fmt.Sprint("is past the last, ", f.records))
	case f.isFree(r.card, record):
		r.broken(f, record, "is free")
	default:
		return r.ok(err)
	}
	return false
}

// owns reports whether a link of EF IAP leads to a record of this entry.
func (r *reader) owns(f file, record int) bool {
	if !r.reaches(f, record) {
		return false
	}
	owner, foreign := r.foreignOwner(r.card, f, record)
	if foreign {
		r.broken(f, record, fmt.Sprintf("belongs to record %d of EF.ADN", owner))
	}
	return !foreign
}

func (r *reader) readHead() {
	v, err := r.head(r.card)
	if r.ok(err) {
		r.entry.Name, r.entry.Comparison = v.Name.Value, used(v.Comparison)
		r.entry.Number = r.number(v.Number, v.Capability, v.Extension)
		return
	}
	// A malformed number leaves the name.
	var name alpha.Text
	b, _ := r.master.read(r.card, r.record)
	if n := len(b) - numberSize - r.tail; n > 0 && name.UnmarshalPadded(b[:n]) == nil {
		r.entry.Name = name.Value
	}
}

// used returns l, with either spelling of no link as [schema.NoLink].
func used(l schema.Link) schema.Link {
	if _, ok := l.Record(); !ok {
		return schema.NoLink
	}
	return l
}

// readLinked reads the entry's record of a type 1 or type 2 file.
func (r *reader) readLinked(f file, record int) {
	e := &r.entry
	linked := func(unmarshal func([]byte, ef.LinkType) error) bool {
		return r.ok(f.decode(r.card, record, func(b []byte) error { return unmarshal(b, f.linkType()) }))
	}
	switch f.kind {
	case ef.PhonebookSNE:
		if v := new(ef.SNE); linked(v.UnmarshalLinked) {
			e.SecondNames = appendText(e.SecondNames, v.Name.Value)
		}
	case ef.PhonebookEmail:
		if v := new(ef.Email); linked(v.UnmarshalLinked) {
			e.Emails = appendText(e.Emails, v.Address.Value)
		}
	case ef.PhonebookPURI:
		if v := new(ef.PURI); linked(v.UnmarshalLinked) {
			e.URIs = appendText(e.URIs, v.URI)
		}
	case ef.PhonebookANR:
		if v := new(ef.ANR); !f.isFree(r.card, record) && r.ok(f.decode(r.card, record, v.UnmarshalBinary)) {
			if n := r.number(v.Number, v.Capability, v.Extension); n != (Number{}) {
				e.Additional = append(e.Additional, Additional{r.name(ef.PhonebookAAS, v.Label), n})
			}
		}
	case ef.PhonebookGRP:
		b, err := f.read(r.card, record)
		r.ok(err)
		for _, group := range b {
			e.Groups = appendText(e.Groups, r.name(ef.PhonebookGAS, group))
		}
	case ef.PhonebookPBC:
		if v := new(ef.PBC); r.ok(f.decode(r.card, record, v.UnmarshalBinary)) {
			e.HiddenBy, e.Modified = v.HiddenBy, v.Modified
		}
	case ef.PhonebookUID:
		if v := new(ef.UID); r.ok(f.decode(r.card, record, v.UnmarshalBinary)) {
			e.UID = v.ID
		}
	}
}

func appendText(list []string, text string) []string {
	if text == "" {
		return list
	}
	return append(list, text)
}

// name returns the label or group that a link into EF AAS or EF GAS means, if any.
func (r *reader) name(kind ef.PhonebookKind, link byte) string {
	var v ef.AAS
	f, _ := r.find(kind)
	if record, ok := linkOf(link).Record(); ok && r.reaches(f, record) {
		r.ok(f.decode(r.card, record, v.UnmarshalBinary))
	}
	return v.Name.Value
}
