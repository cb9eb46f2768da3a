package main

import (
	"fmt"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// duplicateIdentity is the one rule that is about several cards.
const duplicateIdentity check.Rule = "duplicate-identity"

// identities has, for each IMSI and ICCID of a run, the first card that holds it.
type identities map[identity]string

type identity struct {
	file   string
	digits bcd.Digits
}

// repeatedBy notes a card's IMSI and ICCID, and reports those that an earlier card has.
// They are warnings, since two files may be copies of one card.
func (seen identities) repeatedBy(s *source) (found []check.Finding) {
	// A card without the file gives no digits.
	iccid, _ := card.Get[ef.ICCID](s.Card)
	imsi, _ := card.Get[ef.IMSI](s.Card)
	for _, id := range [...]identity{{"ICCID", iccid.Digits}, {"IMSI", imsi.Digits}} {
		f, err := s.Card.File(id.file)
		if err != nil || id.digits.Len() == 0 {
			continue
		}
		first, repeated := seen[id]
		if !repeated {
			seen[id] = s.name
			continue
		}
		e, _ := f.Entry()
		found = append(found, check.Finding{
			Rule: duplicateIdentity, Severity: schema.SeverityWarning, Path: f.Path(), Name: f.Name(), Field: "digits", Clause: e.Clause,
			Message: fmt.Sprintf("%s is also the %s of %s", id.digits, id.file, first),
			Advice:  "give each card its own, unless the two are copies of one card", Command: "simef set CARD " + id.file + "=DIGITS",
		})
	}
	return found
}
