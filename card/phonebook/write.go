package phonebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// writer makes one change to a copy of the card.
type writer struct {
	book *Book
	card *card.Card
	slot
	ledger  ledger
	held    []place // records that are kept for the new entry, although nothing links to them yet
	lastUID uint16
	iap     ef.IAP   // the links of the new entry
	taken   []string // the files that have one of its fields
}

// place is a record of a type 2 or type 3 file.
type place struct {
	file   string
	record int
}

// uses reports whether a link leads to a record, or soon will.
func (w *writer) uses(f file, record int) bool {
	return w.ledger.links(f, record) > 0 || slices.Contains(w.held, place{f.path, record})
}

// spares reports whether a record holds something that certainly no link leads to.
func (w *writer) spares(f file, record int) bool {
	return !w.uses(f, record) && w.ledger.links(f, 0) == 0 && !f.isFree(w.card, record)
}

// rewrite changes a record with write, and keeps count of its links.
func (w *writer) rewrite(f file, record int, write func() error) error {
	w.ledger.count(w.card, f, record, -1)
	err := write()
	w.ledger.count(w.card, f, record, 1)
	return err
}

// replace puts e, or for nil nothing, in the slot.
func (w *writer) replace(e *Entry) error {
	created := w.isFree(w.card)
	if err := w.erase(e); err != nil {
		return err
	}
	if e != nil {
		if err := w.write(e); err != nil {
			return err
		}
	}
	if !w.inPhonebook() {
		return nil
	}
	return w.synchronise(e != nil, created)
}

func (w *writer) write(e *Entry) error {
	w.iap.Records = make([]schema.Link, len(w.linked))
	err := cmp.Or(
		w.writeHead(e),
		each("second_names", e.SecondNames, w.writeSecondName),
		each("additional", e.Additional, w.writeAdditional),
		each("emails", e.Emails, w.writeEmail),
		each("uris", e.URIs, w.writeURI),
		in("groups", w.writeGroups(e.Groups)),
	)
	if err != nil {
		return err
	}
	if pbc, _ := w.find(ef.PhonebookPBC); e.HiddenBy != 0 {
		if err := put(w, pbc, w.record, ef.PBC{HiddenBy: e.HiddenBy}); err != nil {
			return in("hidden_by", err)
		}
	}
	links := w.iap.Records
	for len(links) > 0 && links[len(links)-1] == schema.NoLink {
		links = links[:len(links)-1]
	}
	if iap, _ := w.find(ef.PhonebookIAP); len(links) > 0 {
		return put(w, iap, w.record, ef.IAP{Records: links})
	}
	return nil
}

// in puts the name of a field before err. It returns nil for nil.
func in(field string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", field, err)
}

// each writes the items of a list, none of which may be empty.
func each[T comparable](field string, items []T, write func(T) error) error {
	var empty T
	for i, item := range items {
		if item == empty {
			return in(fault.Index(field, i), fault.Invalid("is empty"))
		}
		if err := write(item); err != nil {
			return in(fault.Index(field, i), err)
		}
	}
	return nil
}

// put writes a record that the book may lack.
func put[T any, P card.Pointer[T]](w *writer, f file, record int, v T) error {
	switch {
	case f.missing:
		return fmt.Errorf("%w: the book has no %s", ErrNoRoom, f.path)
	case record > f.records:
		return fmt.Errorf("%w: %s has no record %d", ErrNoRoom, f.path, record)
	}
	return w.rewrite(f, record, func() error { return card.PutRecordAt[T, P](w.card, f.path, record, v) })
}

func (w *writer) writeHead(e *Entry) error {
	if e.Name == "" && e.Number.Text == "" && e.Number.Subaddress == nil {
		return fault.Invalid("an entry needs a name or a number")
	}
	number, extension, err := w.number(e.Number)
	if err != nil {
		return in("number", err)
	}
	name, capability := alpha.Text{Value: e.Name}, e.Number.Capability
	if w.tail > 0 {
		return put(w, w.master, w.record, ef.BDN{
			Name: name, Number: number, Capability: capability, Extension: extension, Comparison: e.Comparison,
		})
	}
	if used(e.Comparison) != schema.NoLink {
		return fmt.Errorf("comparison: %w: only EF.BDN has one", ErrNoRoom)
	}
	return put(w, w.master, w.record, ef.ADN{Name: name, Number: number, Capability: capability, Extension: extension})
}

func (w *writer) writeSecondName(name string) error {
	return writeField(w, ef.PhonebookSNE, func(o *ef.Owner) ef.SNE { return ef.SNE{Name: alpha.Text{Value: name}, Owner: o} })
}

func (w *writer) writeEmail(address string) error {
	text := alpha.Text{Value: address}
	if b, err := text.MarshalBinary(); err == nil && len(b) > 0 && b[0] >= 0x80 {
		return fault.Invalid("an address must be in the GSM alphabet") // TS 31.102 4.4.2.13
	}
	return writeField(w, ef.PhonebookEmail, func(o *ef.Owner) ef.Email { return ef.Email{Address: text, Owner: o} })
}

func (w *writer) writeURI(uri string) error {
	return writeField(w, ef.PhonebookPURI, func(o *ef.Owner) ef.PURI { return ef.PURI{URI: uri, Owner: o} })
}

func (w *writer) writeAdditional(a Additional) (err error) {
	if a.Number.Text == "" && a.Number.Subaddress == nil {
		return fault.Invalid("has no number")
	}
	v := ef.ANR{Capability: a.Number.Capability}
	if v.Number, v.Extension, err = w.number(a.Number); err != nil {
		return in("number", err)
	}
	if a.Label != "" {
		if v.Label, err = w.intern(ef.PhonebookAAS, a.Label); err != nil {
			return in("label", err)
		}
	}
	return writeField(w, ef.PhonebookANR, func(o *ef.Owner) ef.ANR { v.Owner = o; return v })
}

// writeField writes a value to the first file of its kind that has room for it.
func writeField[T any, P card.Pointer[T]](w *writer, kind ef.PhonebookKind, value func(*ef.Owner) T) error {
	var first error
	for _, f := range w.linked {
		if f.kind != kind || slices.Contains(w.taken, f.path) {
			continue
		}
		var err error
		if f.indexed {
			err = writeIndexed[T, P](w, f, value(&ef.Owner{SFI: w.sfi, ADN: linkOf(byte(w.record))}))
		} else {
			err = put[T, P](w, f, w.record, value(nil))
		}
		if err == nil {
			w.taken = append(w.taken, f.path)
			return nil
		}
		if !errors.Is(err, ErrNoRoom) && !errors.Is(err, schema.ErrTooLong) {
			return err
		}
		first = cmp.Or(first, err)
	}
	return cmp.Or(first, fmt.Errorf("%w: it needs one more EF.%s than the book has", ErrNoRoom, kindName(kind)))
}

// writeIndexed writes v to a free record of a type 2 file.
func writeIndexed[T any, P card.Pointer[T]](w *writer, f file, v T) error {
	links, err := w.claim(f, 1)
	if err != nil {
		return err
	}
	if err := put[T, P](w, f, int(links[0]), v); err != nil {
		w.held = w.held[:len(w.held)-1]
		return err
	}
	w.iap.Records[f.column] = links[0]
	return nil
}

func (w *writer) writeGroups(names []string) error {
	if len(names) == 0 {
		return nil
	}
	f, _ := w.find(ef.PhonebookGRP)
	if len(names) > f.size {
		return fmt.Errorf("%w: an entry can be in %s, not %d", ErrNoRoom, fault.Count(f.size, "group"), len(names))
	}
	var v ef.GRP
	for _, name := range names {
		if name == "" {
			return fault.Invalid("a name is empty")
		}
		record, err := w.intern(ef.PhonebookGAS, name)
		if err != nil {
			return err
		}
		v.Groups = append(v.Groups, int(record))
	}
	return put(w, f, w.record, v)
}

// intern returns the record of EF AAS or EF GAS that has a name, adding it if need be.
func (w *writer) intern(kind ef.PhonebookKind, name string) (uint8, error) {
	f, _ := w.find(kind)
	for n := range min(f.records, maxLink) {
		var v ef.AAS
		if f.decode(w.card, n+1, v.UnmarshalBinary) == nil && v.Name.Value == name {
			return uint8(n + 1), nil
		}
	}
	links, err := w.claim(f, 1)
	if err != nil {
		return 0, err
	}
	record, v := int(links[0]), ef.AAS{Name: alpha.Text{Value: name}}
	if kind == ef.PhonebookGAS {
		return uint8(record), put(w, f, record, ef.GAS(v))
	}
	return uint8(record), put(w, f, record, v)
}

// claim reserves free records. It passes over one that a dangling link leads to, since
// that link would make it part of another entry.
func (w *writer) claim(f file, count int) ([]schema.Link, error) {
	if f.missing {
		return nil, fmt.Errorf("%w: the book has no %s", ErrNoRoom, f.path)
	}
	var links []schema.Link
	counts := w.ledger.counts(f)
	for n := 1; n <= min(f.records, maxLink) && len(links) < count; n++ {
		if (counts == nil || counts[n] == 0) && !w.uses(f, n) && f.isFree(w.card, n) {
			links = append(links, schema.Link(n))
		}
	}
	if len(links) < count {
		return nil, fmt.Errorf("%w: %s has %s, need %d", ErrNoRoom, f.path, fault.Count(len(links), "free record"), count)
	}
	for _, l := range links {
		w.held = append(w.held, place{f.path, int(l)})
	}
	return links, nil
}
