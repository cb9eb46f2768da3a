package phonebook

import (
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
)

// survey is what a change needs to know of the whole book. The book keeps it from one
// change to the next, so that each takes the same time however many entries there are.
type survey struct {
	card    *card.Card          // as it was when this was true
	files   map[string]file     // all that it rests on, by path
	columns map[string][]column // the links in the records of each file
	usage   usage
	used    []bool // by index, from 0
	lastUID uint16 // the highest
}

// column is a link at an offset of every record of a file. Taking links from their fixed
// places in the bytes lets a malformed record keep what it uses.
type column struct {
	offset int
	to     file
}

// usage counts the links to each record of the type 2 and type 3 files, by path. Element 0
// counts the records of unknown contents, which may link to any.
type usage map[string]*[maxLink + 1]int32

// currentSurvey returns the survey of the card as it is now.
func (b *Book) currentSurvey() *survey {
	if b.survey == nil || b.survey.isStale(b.card) {
		b.survey = b.newSurvey()
	}
	return b.survey
}

func (v *survey) isStale(c *card.Card) bool {
	for before, after := range card.Changed(v.card, c) {
		if before == nil || after == nil {
			return true
		}
		if _, ours := v.files[after.Path()]; ours {
			return true
		}
	}
	return false
}

// newSurvey follows every link of the book once.
func (b *Book) newSurvey() *survey {
	v := &survey{card: b.card.Clone(), files: map[string]file{}, columns: map[string][]column{}, usage: usage{}}
	for _, s := range slices.Concat(b.sets, b.neighbours) {
		v.addColumns(&s)
	}
	l := ledger{survey: v, changed: v.usage}
	for path, columns := range v.columns {
		from := v.files[path]
		for _, c := range columns {
			if from.records == 0 && !from.missing {
				l.add(c.to, 0, 1)
			}
		}
		for n := range from.records {
			l.count(b.card, from, n+1, 1)
		}
	}
	for s := range b.slots() {
		v.used, v.lastUID = append(v.used, !s.isFree(b.card)), max(v.lastUID, s.uid(b.card))
	}
	return v
}

func (v *survey) addColumns(s *set) {
	for _, f := range slices.Concat([]file{s.master}, s.linked, s.shared) {
		v.files[f.path] = f
	}
	link := func(from file, offset int, to file) {
		v.columns[from.path] = append(v.columns[from.path], column{offset, to})
	}
	ext, _ := s.find(ef.PhonebookEXT1)
	ccp, _ := s.find(ef.PhonebookCCP1)
	aas, _ := s.find(ef.PhonebookAAS)
	gas, _ := s.find(ef.PhonebookGAS)
	link(s.master, s.master.size-s.tail-2, ccp)
	link(s.master, s.master.size-s.tail-1, ext)
	for _, f := range s.linked {
		if iap, listed := s.find(ef.PhonebookIAP); listed && f.indexed {
			link(iap, f.column, f)
		}
		switch f.kind {
		case ef.PhonebookANR: // bytes 1, 14 and 15 (TS 31.102 4.4.2.9)
			link(f, 0, aas)
			link(f, 13, ccp)
			link(f, 14, ext)
		case ef.PhonebookGRP:
			for offset := range max(f.size, 1) {
				link(f, offset, gas)
			}
		}
	}
}

// ledger is the usage of a survey during one change, which may yet fail.
type ledger struct {
	survey  *survey
	changed usage // copies of the survey's counts, for the files whose counts have changed
}

// links returns the number of links to a record.
func (l ledger) links(f file, record int) int32 {
	if counts := l.counts(f); counts != nil && record <= maxLink {
		return counts[record]
	}
	return 0
}

func (l ledger) counts(f file) *[maxLink + 1]int32 {
	if counts := l.changed[f.path]; counts != nil {
		return counts
	}
	return l.survey.usage[f.path]
}

func (l ledger) add(f file, record int, n int32) {
	if l.changed[f.path] == nil {
		counts := new([maxLink + 1]int32)
		if old := l.survey.usage[f.path]; old != nil {
			*counts = *old
		}
		l.changed[f.path] = counts
	}
	l.changed[f.path][record] += n
}

// count adds n to the count of everything that a record links to.
func (l ledger) count(c *card.Card, from file, record int, n int32) {
	columns := l.survey.columns[from.path]
	if len(columns) == 0 {
		return
	}
	b, err := from.read(c, record)
	for _, col := range columns {
		if err != nil {
			l.add(col.to, 0, n)
		} else if col.offset >= 0 && col.offset < len(b) {
			l.countChain(c, col.to, b[col.offset], n)
		}
	}
}

// countChain adds n to the count of a record and, in an extension file, of the rest of its chain.
func (l ledger) countChain(c *card.Card, f file, link byte, n int32) {
	const next = 12 // the offset of an extension record's link
	var seen [maxLink + 1]bool
	for record, ok := linkOf(link).Record(); ok && !seen[record]; record, ok = linkOf(link).Record() {
		seen[record] = true
		if l.add(f, record, n); f.kind != ef.PhonebookEXT1 || record > f.records || f.isFree(c, record) {
			return
		}
		b, err := f.read(c, record)
		if err != nil || len(b) <= next {
			l.add(f, 0, n)
			return
		}
		link = b[next]
	}
}
