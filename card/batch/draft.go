package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/schema"
)

// A draft is the card of one row while it is being made.
type draft struct {
	card *card.Card
	pkg  Package // if the result is one

	imsi, msisdn string
	mncLength    int // if a column gives it
	notes        []Note
}

func (d *draft) warn(text string) { d.notes = append(d.notes, Note{Warning: true, Text: text}) }

// personalise returns the checked card for the values of a row, one for each column.
func (j *job) personalise(values []string) (*draft, error) {
	d := &draft{card: j.base.Clone()}
	if j.options.Form == SAIP {
		d.pkg = j.template.Package(d.card)
	}
	if err := j.apply(d, values, general); err != nil {
		return nil, err
	}
	network := j.networkOf(d)
	labels := labelsOf(network)
	for i := range j.copies {
		if err := j.copies[i].follow(d, labels); err != nil {
			return nil, err
		}
	}
	if err := j.apply(d, values, specific); err != nil {
		return nil, err
	}
	j.home.noteMove(d, network)
	return d, j.check(d)
}

// apply sets the columns of one stage.
func (j *job) apply(d *draft, values []string, s stage) error {
	for i, c := range j.columns {
		if c.stage != s || values[i] == "" {
			continue
		}
		if err := c.set(d, values[i]); err != nil {
			return fmt.Errorf("%s: %w", c.title, err)
		}
	}
	return nil
}

// check fails for an error that the template does not have, and notes a new warning.
func (j *job) check(d *draft) error {
	findings := j.baseline.Introduced(d.card)
	if d.pkg != nil {
		findings = slices.Concat(check.Introduced(j.packageFindings, d.pkg.Check()), findings)
	}
	var faults []string
	for _, f := range findings {
		if f.Severity == schema.SeverityError {
			faults = append(faults, f.String())
		} else {
			d.warn(strings.TrimPrefix(f.String(), "warning: "))
		}
	}
	if len(faults) > 0 {
		return fmt.Errorf("%w: %s", ErrNewErrors, strings.Join(faults, "; "))
	}
	return nil
}
