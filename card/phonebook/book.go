package phonebook

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"

	"github.com/simef/simef/card"
)

// Book is a phonebook or a list of numbers on a card. It reads and changes the card
// itself, and is as safe for concurrent use. A change that fails changes nothing.
//
// A book keeps the layout that [Open] found: open it again after changing EF PBR, or
// adding, removing or resizing a file.
type Book struct {
	card *card.Card
	path string
	sets []set
	// neighbours are the other lists that use the extension file of a list.
	neighbours []set
	survey     *survey // nil until the first change
}

// Open returns the book that a name or path means, as [card.Card.File] takes them:
//
//	""                          the first there is of the three below
//	"TELECOM", "USIM", "CSIM"   the directory's phonebook, or on a SIM the plain EF ADN
//	"USIM/5F3A"                 a DF PHONEBOOK, also by way of any file in it
//	"FDN", "SDN", "MSISDN", "BDN", "MBDN", "TELECOM/MSISDN", "TELECOM/ADN"
//
// It does not ask whether the service is available; see [card.Card.Available]. If the
// card has no such book, or lacks an EF ADN of it, the error is [card.ErrNotFound].
func Open(c *card.Card, name string) (*Book, error) {
	paths, err := locate(c, name)
	for _, path := range paths {
		b, failure := &Book{card: c, path: path}, error(nil)
		if isPhonebook(path) {
			b.sets, failure = readSets(c, path)
		} else {
			b.sets, b.neighbours, failure = listSets(c, path)
		}
		if failure == nil {
			return b, nil
		}
		// A dump by pySim has EF PBR, but not the files that it lists.
		if !errors.Is(failure, card.ErrNotFound) {
			return nil, failure
		}
		err = cmp.Or(err, failure)
	}
	return nil, cmp.Or(err, fmt.Errorf("phonebook: %w", card.ErrNotFound))
}

// Path returns the path of the book's DF PHONEBOOK, or of its list.
func (b *Book) Path() string { return b.path }

// Cap returns the highest index: the number of entries that the book can hold.
func (b *Book) Cap() int {
	if len(b.sets) == 0 {
		return 0
	}
	last := b.sets[len(b.sets)-1]
	return last.before + last.master.records
}

// NameSize returns the most bytes that the name of an entry can take: as many plain
// letters of the GSM alphabet, and fewer of others.
func (b *Book) NameSize() int {
	size := 0
	for _, s := range b.sets {
		size = max(size, s.master.size-numberSize-s.tail)
	}
	return size
}

// All returns the entries that are in use as they are now, hidden ones too. One with a
// fault comes as from [Book.Entry], and the rest follow.
func (b *Book) All() iter.Seq2[Entry, error] {
	now := b.card.Clone()
	return func(yield func(Entry, error) bool) {
		for s := range b.slots() {
			if !s.isFree(now) && !yield(read(now, s)) {
				return
			}
		}
	}
}

// Entry returns the entry at an index from 1 to [Book.Cap], or [ErrEmpty]. If a link is
// broken, or a record malformed or unknown, the error comes with all that could be read.
func (b *Book) Entry(index int) (Entry, error) {
	s, err := b.usedSlot(index)
	if err != nil {
		return Entry{Index: index}, err
	}
	return read(b.card, s)
}

// Add writes e at the lowest free index that has room for all of it, and returns that
// index. An entry needs a name or a number. Labels and groups that the book lacks are
// added. The error is [ErrNoRoom], or schema.ErrTooLong for a text that does not fit.
func (b *Book) Add(e Entry) (int, error) {
	var first error
	used := b.currentSurvey().used
	for i := range b.sets {
		set := &b.sets[i]
		s := slot{set, 1}
		// A malformed EF PBR may list one EF ADN twice, so the survey does not have the last word.
		for s.record <= set.master.records && (used[s.index()-1] || !s.isFree(b.card)) {
			s.record++
		}
		if s.record > set.master.records {
			continue
		}
		err := b.change(s, &e)
		if err == nil {
			return s.index(), nil
		}
		if !errors.Is(err, ErrNoRoom) {
			return 0, err
		}
		first = cmp.Or(first, err)
	}
	return 0, cmp.Or(first, fmt.Errorf("%s: %w: no entry is free", b.path, ErrNoRoom))
}

// Set writes e at an index, as [Book.Add] does, in place of any entry there. That
// entry's UID stays.
func (b *Book) Set(index int, e Entry) error {
	s, err := b.slot(index)
	if err != nil {
		return err
	}
	return b.change(s, &e)
}

// Remove erases the entry at an index, broken or not, and the shared records that only
// it used. If there is none, the error is [ErrEmpty].
func (b *Book) Remove(index int) error {
	s, err := b.usedSlot(index)
	if err != nil {
		return err
	}
	return b.change(s, nil)
}

// change puts e, or for nil nothing, in a slot. It works on a copy of the card.
func (b *Book) change(s slot, e *Entry) error {
	v := b.currentSurvey()
	w := writer{book: b, card: b.card.Clone(), slot: s, ledger: ledger{v, usage{}}, lastUID: v.lastUID}
	if err := w.replace(e); err != nil {
		return fmt.Errorf("entry %d: %w", s.index(), err)
	}
	*b.card = *w.card
	maps.Copy(v.usage, w.ledger.changed)
	v.card, v.lastUID, v.used[s.index()-1] = w.card, w.lastUID, !s.isFree(w.card)
	return nil
}

func (b *Book) slots() iter.Seq[slot] {
	return func(yield func(slot) bool) {
		for i := range b.sets {
			for n := range b.sets[i].master.records {
				if !yield(slot{&b.sets[i], n + 1}) {
					return
				}
			}
		}
	}
}

func (b *Book) slot(index int) (slot, error) {
	for i := range b.sets {
		if s := &b.sets[i]; index > s.before && index <= s.before+s.master.records {
			return slot{s, index - s.before}, nil
		}
	}
	return slot{}, fmt.Errorf("%s: %w: index %d is outside 1 to %d", b.path, card.ErrNoRecord, index, b.Cap())
}

func (b *Book) usedSlot(index int) (slot, error) {
	s, err := b.slot(index)
	if err == nil && s.isFree(b.card) {
		err = fmt.Errorf("%s: %w at index %d", b.path, ErrEmpty, index)
	}
	return s, err
}
