package phonebook

import (
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
)

// place is a record of a type 2 or type 3 file.
type place struct {
	file   string
	record int
}

// usage is the records that the links of a book lead to. It takes links from their fixed
// places in the bytes, so that a malformed record still keeps what it uses.
type usage struct {
	card   *card.Card
	linked map[place]file
	// unsure is the files that a record of unknown contents may link to.
	unsure map[string]bool
}

// survey follows every link of the book once.
func (b *Book) survey(c *card.Card) usage {
	u := usage{c, map[place]file{}, map[string]bool{}}
	for _, s := range slices.Concat(b.sets, b.neighbours) {
		ext, _ := s.find(ef.PhonebookEXT1)
		ccp, _ := s.find(ef.PhonebookCCP1)
		aas, _ := s.find(ef.PhonebookAAS)
		gas, _ := s.find(ef.PhonebookGAS)
		u.column(s.master, s.master.size-s.tail-2, ccp)
		u.column(s.master, s.master.size-s.tail-1, ext)
		for _, f := range s.linked {
			if iap, listed := s.find(ef.PhonebookIAP); listed && f.indexed {
				u.column(iap, f.column, f)
			}
			switch f.kind {
			case ef.PhonebookANR: // bytes 1, 14 and 15 (TS 31.102 4.4.2.9)
				u.column(f, 0, aas)
				u.column(f, 13, ccp)
				u.column(f, 14, ext)
			case ef.PhonebookGRP:
				for offset := range max(f.size, 1) {
					u.column(f, offset, gas)
				}
			}
		}
	}
	return u
}

// column follows the link at an offset of every record of from.
func (u usage) column(from file, offset int, to file) {
	if from.records == 0 && !from.missing {
		u.unsure[to.path] = true
	}
	for n := range from.records {
		if b, err := from.read(u.card, n+1); err != nil {
			u.unsure[to.path] = true
		} else if offset >= 0 && offset < len(b) {
			u.follow(to, b[offset])
		}
	}
}

// follow marks a record and, in an extension file, the rest of its chain.
func (u usage) follow(f file, link byte) {
	const next = 12 // the offset of an extension record's link
	for record, ok := linkOf(link).Record(); ok && !u.has(f, record); record, ok = linkOf(link).Record() {
		u.linked[place{f.path, record}] = f
		if f.kind != ef.PhonebookEXT1 || record > f.records || f.isFree(u.card, record) {
			return
		}
		b, err := f.read(u.card, record)
		if err != nil || len(b) <= next {
			u.unsure[f.path] = true
			return
		}
		link = b[next]
	}
}

func (u usage) has(f file, record int) bool {
	_, ok := u.linked[place{f.path, record}]
	return ok
}

// spares reports whether a record holds something that certainly no link leads to.
func (u usage) spares(f file, record int) bool {
	return !u.has(f, record) && !u.unsure[f.path] && !f.isFree(u.card, record)
}
