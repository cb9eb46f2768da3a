package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/internal/jsonx"
)

// phonebooks writes the books that have the names, or else the card's phonebooks. A fault of
// an entry goes to note, and the rest of the entry is still shown.
func (p *cardPrinter) phonebooks(names []string, note func(string)) error {
	books := p.mainBooks()
	if len(names) > 0 || len(books) == 0 {
		books = nil
		for _, name := range append(names, "")[:max(len(names), 1)] {
			book, err := phonebook.Open(p.Card, name)
			if err != nil {
				return err
			}
			books = append(books, book)
		}
	}
	all := jsonx.NewObject()
	for _, book := range books {
		entries := []phonebook.Entry{}
		for e, err := range book.All() {
			if entries = append(entries, e); err != nil {
				note(err.Error())
			}
		}
		if !p.asJSON {
			p.heading("== %s: %d of %d contacts", book.Path(), len(entries), book.Cap())
			p.contactTable(entries)
			continue
		}
		text, err := json.Marshal(entries)
		if err != nil {
			return err
		}
		list, err := jsonx.Parse(text)
		if err != nil {
			return err
		}
		all.Set(book.Path(), list)
	}
	if p.asJSON {
		_, _ = fmt.Fprintf(p, "%s\n", all.Indent())
	}
	return nil
}

// mainBooks returns the global phonebook and those of the applications.
func (p *cardPrinter) mainBooks() (books []*phonebook.Book) {
	for _, name := range [...]string{"TELECOM", "USIM", "CSIM"} {
		book, err := phonebook.Open(p.Card, name)
		if err != nil {
			continue
		}
		if dir, err := p.Card.File(book.Path()); err != nil || dir.Link() == "" || len(books) == 0 {
			books = append(books, book)
		}
	}
	return books
}

func (p *cardPrinter) contactTable(entries []phonebook.Entry) {
	if len(entries) == 0 {
		return
	}
	rows := [][]string{{"#", "name", "number", ""}}
	for _, e := range entries {
		var other []string
		add := func(label string, values ...string) {
			if len(values) > 0 {
				other = append(other, label+": "+strings.Join(values, ", "))
			}
		}
		add("also called", e.SecondNames...)
		for _, number := range e.Additional {
			add(cmp.Or(number.Label, "number"), number.Number.Text)
		}
		add("e-mail", e.Emails...)
		add("URI", e.URIs...)
		add("groups", e.Groups...)
		if e.HiddenBy != 0 {
			other = append(other, "hidden")
		}
		if len(other) > 0 {
			rows[0][3] = "other"
		}
		rows = append(rows, []string{fmt.Sprint(e.Index), e.Name, e.Number.Text, strings.Join(other, "; ")})
	}
	_ = p.palette.Table(p, slices.Values(rows), 0, 0, 0, briefWidth)
}
