package phonebook

import (
	"bytes"

	"github.com/simef/simef/ef"
)

// erase empties the slot, and the shared records that nothing else uses (TS 31.102
// 4.4.2.1). The UID stays (4.4.2.12.1), as do the bearers that next will use.
func (w *writer) erase(next *Entry) error {
	if err := w.eraseOwn(); err != nil {
		return err
	}
	if ccp, _ := w.find(ef.PhonebookCCP1); next != nil {
		w.held = append(w.held, place{ccp.path, int(next.Number.Capability)})
		for _, a := range next.Additional {
			w.held = append(w.held, place{ccp.path, int(a.Number.Capability)})
		}
	}
	for _, f := range w.shared {
		before, after := w.ledger.survey.usage[f.path], w.ledger.changed[f.path]
		for record := 1; before != nil && after != nil && record <= maxLink; record++ {
			if before[record] > after[record] && w.spares(f, record) {
				if err := w.eraseRecord(f, record); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// eraseRecord gives a record the contents of TS 31.102 annex E, if the file has that record.
func (w *writer) eraseRecord(f file, record int) error {
	if record > f.records {
		return nil
	}
	b := bytes.Repeat([]byte{0xFF}, f.size)
	switch f.kind {
	case ef.PhonebookPBC, ef.PhonebookGRP, ef.PhonebookUID:
		clear(b)
	case ef.PhonebookEXT1:
		b[0] = byte(ef.ExtensionFree)
	}
	if old, _ := f.read(w.card, record); bytes.Equal(old, b) {
		return nil
	}
	return w.rewrite(f, record, func() error { return w.card.UpdateRecord(f.path, record, b) })
}

// eraseOwn empties the slot's records in the files of types 1 and 2. It leaves alone a
// kind of file that it does not know.
func (w *writer) eraseOwn() error {
	iap, _ := w.pointers(w.card) // if that is unknown, there are no links to follow
	for _, f := range w.linked {
		record, own := w.record, f.isField() || f.kind == ef.PhonebookIAP || f.kind == ef.PhonebookPBC || f.kind == ef.PhonebookGRP
		if f.indexed {
			var linked bool
			record, linked = iap.Link(f.column).Record()
			_, foreign := w.foreignOwner(w.card, f, record)
			own = f.isField() && linked && !foreign
		}
		if own {
			if err := w.eraseRecord(f, record); err != nil {
				return err
			}
		}
	}
	return w.eraseRecord(w.master, w.record)
}

// purge frees the extension records that no number uses (TS 31.102 5.3.2).
func (w *writer) purge(f file) error {
	for n := range f.records {
		if w.spares(f, n+1) {
			if err := w.eraseRecord(f, n+1); err != nil {
				return err
			}
		}
	}
	return nil
}
