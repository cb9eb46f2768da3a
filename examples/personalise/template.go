package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// template is what all cards of a batch share.
type template struct {
	card    *card.Card
	options check.Options
	faults  []string // errors in the files that no row fills in
}

// newTemplate refuses a card that would spoil every row.
func newTemplate(d *dump.Dump) (*template, error) {
	for _, name := range []string{"IMSI", "ICCID"} {
		if _, err := d.Card.File(name); err != nil {
			return nil, err
		}
	}
	if f := spellsIMSI(d.Card); f != nil {
		return nil, fmt.Errorf("%s spells out the template's IMSI, which every card would then share; change or erase it", f)
	}
	t := &template{card: d.Card, options: check.Options{Partial: d.Partial}}
	for _, f := range check.Card(t.card, t.options) {
		if f.Severity == schema.SeverityError && f.Name != "EF.IMSI" && f.Name != "EF.ICCID" {
			t.faults = append(t.faults, f.String())
		}
	}
	return t, nil
}

// spellsIMSI returns a file that has the card's IMSI as text, as EF IMPI often does.
func spellsIMSI(c *card.Card) *card.File {
	imsi, err := card.GetAt[ef.IMSI](c, "IMSI")
	if err != nil || imsi.Digits.Len() < 6 {
		return nil // the template has no IMSI to spell
	}
	for f := range c.Files() {
		records := f.Info().RecordCount
		for record := min(records, 1); record <= records; record++ {
			if b, err := f.Bytes(record); err == nil && bytes.Contains(b, []byte(imsi.Digits.String())) {
				return f
			}
		}
	}
	return nil
}

// personalise returns the card of one subscriber, if the check finds no error that
// the template does not have.
func (t *template) personalise(s subscriber) (c *card.Card, warnings []string, err error) {
	c = t.card.Clone()
	if err := c.SetIMSI(s.imsi); err != nil {
		return nil, nil, err
	}
	if err := card.Put(c, ef.ICCID{Digits: s.iccid}); err != nil {
		return nil, nil, err
	}
	if s.msisdn != nil {
		if err := setOwnNumber(c, *s.msisdn); err != nil {
			return nil, nil, err
		}
	}

	var faults []string
	for _, f := range check.Card(c, t.options) {
		if f.Severity == schema.SeverityError && !slices.Contains(t.faults, f.String()) {
			faults = append(faults, f.String())
		} else {
			warnings = append(warnings, f.String())
		}
	}
	if len(faults) > 0 {
		return nil, nil, errors.New(strings.Join(faults, "; "))
	}
	return c, warnings, nil
}

// setOwnNumber replaces the first entry of every EF MSISDN. An empty number erases it.
func setOwnNumber(c *card.Card, number string) error {
	found := false
	for f := range c.Files() {
		if f.Name() != "EF.MSISDN" {
			continue
		}
		found = true
		book, err := phonebook.Open(c, f.Path())
		if err != nil {
			return err
		}
		if number == "" {
			err = book.Remove(1)
		} else {
			err = book.Set(1, phonebook.Entry{Number: phonebook.Number{Text: number}})
		}
		if err != nil && !errors.Is(err, phonebook.ErrEmpty) {
			return err
		}
	}
	if !found && number != "" {
		return errors.New("the row has an MSISDN, but the template has no EF.MSISDN")
	}
	return nil
}
