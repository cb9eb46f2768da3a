package phonebook

import (
	"math"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
)

// The counters of a phonebook. One that does not support synchronisation lacks them.
const (
	pscID  = "/4F22"
	ccID   = "/4F23"
	puidID = "/4F24"
)

// synchronise counts a change, and gives a written entry a UID if it is new or has none
// (TS 31.102 4.4.2.12).
func (w *writer) synchronise(written, created bool) error {
	var exhausted bool
	err := update(w, ccID, func(v *ef.CC) {
		exhausted = v.Counter == math.MaxUint16
		v.Counter = v.Counter%math.MaxUint16 + 1
	})
	if err != nil {
		return err
	}
	if exhausted {
		return w.regenerate()
	}
	f, _ := w.find(ef.PhonebookUID)
	if !written || w.record > f.records || !created && w.uid(w.card) != 0 {
		return nil
	}
	// EF PUID alone would repeat a UID on a card that was filled without keeping it.
	last := w.lastUID
	err = update(w, puidID, func(v *ef.PUID) {
		last = max(last, v.ID)
		v.ID = last + 1
	})
	if err != nil {
		return err
	}
	if last == math.MaxUint16 {
		return w.regenerate()
	}
	w.lastUID = last + 1
	return put(w, f, w.record, ef.UID{ID: w.lastUID})
}

// regenerate gives the phonebook a new identifier, and its entries UIDs from 1.
func (w *writer) regenerate() error {
	var last uint16
	for s := range w.book.slots() {
		f, _ := s.find(ef.PhonebookUID)
		if s.record > f.records {
			continue
		}
		var v ef.UID
		if !s.isFree(w.card) {
			last++
			v.ID = last
		}
		if err := put(w, f, s.record, v); err != nil {
			return err
		}
	}
	w.lastUID = last
	if err := update(w, puidID, func(v *ef.PUID) { v.ID = last }); err != nil {
		return err
	}
	return update(w, pscID, func(v *ef.PSC) { v.Counter = uint32((uint64(v.Counter) + 1) % math.MaxUint32) })
}

// uid returns the slot's UID, or 0 if that cannot be read.
func (s slot) uid(c *card.Card) uint16 {
	var v ef.UID
	if f, _ := s.find(ef.PhonebookUID); f.decode(c, s.record, v.UnmarshalBinary) != nil {
		return 0
	}
	return v.ID
}

// update edits a counter, if the phonebook has it.
func update[T any, P card.Pointer[T]](w *writer, id string, edit func(*T)) error {
	path := w.book.path + id
	if !exists(w.card, path) {
		return nil
	}
	v, err := card.GetAt[T, P](w.card, path)
	if err != nil {
		return err
	}
	edit(&v)
	return card.PutAt[T, P](w.card, path, v)
}
