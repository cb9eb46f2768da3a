package phonebook

import (
	"github.com/simef/simef/ef"
)

// erase empties the slot, and the shared records that nothing else uses (TS 31.102
// 4.4.2.1). The UID stays (4.4.2.12.1), as do the bearers that next will use.
func (w *writer) erase(next *Entry) error {
	before := w.book.survey(w.card)
	if err := w.eraseOwn(); err != nil {
		return err
	}
	w.usage = w.book.survey(w.card)
	if ccp, _ := w.find(ef.PhonebookCCP1); next != nil {
		w.usage.follow(ccp, byte(next.Number.Capability))
		for _, a := range next.Additional {
			w.usage.follow(ccp, byte(a.Number.Capability))
		}
	}
	for p, f := range before.linked {
		if !f.indexed && w.usage.spares(f, p.record) {
			if err := f.erase(w.card, p.record); err != nil {
				return err
			}
		}
	}
	return nil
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
			if err := f.erase(w.card, record); err != nil {
				return err
			}
		}
	}
	return w.master.erase(w.card, w.record)
}

// purge frees the extension records that no number uses (TS 31.102 5.3.2).
func (w *writer) purge(f file) error {
	for n := range f.records {
		if w.usage.spares(f, n+1) {
			if err := f.erase(w.card, n+1); err != nil {
				return err
			}
		}
	}
	return nil
}
