package main

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
)

const (
	recordDigits = 20  // that a record holds without an extension
	typeUnknown  = 129 // the type of a number that has none
)

// ownNumbers answers +CNUM (TS 27.007 7.1).
func (m *modem) ownNumbers() (lines []string, err error) {
	book, err := phonebook.Open(m.sim.Card(), "MSISDN")
	if errors.Is(err, card.ErrNotFound) {
		return nil, nil // the file is optional
	} else if err != nil {
		return nil, err
	}
	for e := range m.visible(book, 1, book.Cap()) {
		if e.Number.Text != "" {
			lines = append(lines, fmt.Sprintf("+CNUM: %s,%s", m.text(e.Name), numberAndType(e.Number)))
		}
	}
	return lines, nil
}

// phonebook opens the book that +CPBS has chosen (TS 27.007 8.11).
func (m *modem) phonebook() (*phonebook.Book, error) {
	names := map[string]string{`"SM"`: "", `"ON"`: "MSISDN", `"FD"`: "FDN"}
	return phonebook.Open(m.sim.Card(), names[m.setting("+CPBS")])
}

// phonebookLimits answers +CPBR=? (TS 27.007 8.12).
func (m *modem) phonebookLimits() ([]string, error) {
	book, err := m.phonebook()
	if err != nil {
		return nil, err
	}
	longest := recordDigits
	for e := range m.visible(book, 1, book.Cap()) {
		longest = max(longest, len(e.Number.Text))
	}
	return []string{fmt.Sprintf("+CPBR: (1-%d),%d,%d", book.Cap(), longest, book.NameSize())}, nil
}

// readPhonebook answers +CPBR=first[,last]. An empty entry gives no line.
func (m *modem) readPhonebook(parameters []string) (lines []string, err error) {
	first, err1 := strconv.Atoi(parameters[0])
	last, err2 := strconv.Atoi(parameters[len(parameters)-1])
	if err1 != nil || err2 != nil || len(parameters) > 2 {
		return nil, errSyntax
	}
	book, err := m.phonebook()
	if err != nil {
		return nil, err
	}
	if first < 1 || last < first || last > book.Cap() {
		return nil, errInvalidIndex
	}
	for e := range m.visible(book, first, last) {
		lines = append(lines, fmt.Sprintf("+CPBR: %d,%s,%s", e.Index, numberAndType(e.Number), m.text(e.Name)))
	}
	return lines, nil
}

// visible returns the entries that a phone may show. One with a fault is logged and
// left out, since its number may be cut short or its hiding unknown.
func (m *modem) visible(book *phonebook.Book, first, last int) iter.Seq[phonebook.Entry] {
	return func(yield func(phonebook.Entry) bool) {
		for index := first; index <= last; index++ {
			switch e, err := book.Entry(index); {
			case errors.Is(err, phonebook.ErrEmpty):
			case err != nil:
				m.log(err)
			case e.HiddenBy == 0 && !yield(e):
				return
			}
		}
	}
}

func numberAndType(n phonebook.Number) string {
	if n.Text == "" {
		n.TONNPI = 0
	}
	return fmt.Sprintf("%s,%d", quote(n.Text), cmp.Or(n.TONNPI, typeUnknown))
}
