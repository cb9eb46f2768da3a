package check

import (
	"bytes"
	"maps"
	"slices"

	"github.com/simef/simef/card"
)

// Baseline is a checked card. It finds what is new in an edited clone of that card far
// faster than [Card] would, because it applies only the rules that the edits can affect.
// Make one with [NewBaseline]. It is safe for concurrent use.
type Baseline struct {
	start    *checker
	findings []Finding
	absent   []string
	steps    []func(*checker)
	// readers has, for a path, the steps that look at its contents.
	readers map[string][]int
	// shaping has the paths whose contents decide how other files are judged.
	shaping map[string]bool
}

// NewBaseline checks a card as it is now.
func NewBaseline(c *card.Card, options Options) *Baseline {
	k := newChecker(c.Clone(), options)
	b := &Baseline{start: k, absent: slices.Collect(c.Absent()), shaping: map[string]bool{}}
	k.checkPresence()
	k.checkForbidden()
	k.checkServices()
	k.checkPhonebooks()
	k.checkAccessRules()
	k.checkSFIs()
	k.checkRecordCounts()
	for _, path := range k.read {
		b.shaping[path] = true
	}

	// These steps leave nothing behind for one another, so each can run again alone.
	for f := range c.Files() {
		b.steps = append(b.steps, func(k *checker) { k.checkFile(f.Path()) })
	}
	b.steps = append(b.steps,
		(*checker).checkMNCLengths, (*checker).checkIMSICopies, (*checker).checkPseudoUIMID,
		(*checker).checkHomeNetwork, (*checker).checkTechnologies, (*checker).checkIMSIdentities,
		(*checker).checkOwnNumbers, (*checker).checkUSIMLinks, (*checker).checkSIMLinks, (*checker).checkCSIMLinks)
	b.readers = make(map[string][]int, len(b.steps))
	for i, step := range b.steps {
		k.read = k.read[:0]
		step(k)
		for _, path := range k.read {
			b.readers[path] = append(b.readers[path], i)
		}
	}
	for table := range k.tables {
		b.shaping[table] = true
	}
	b.findings = fold(k.findings)
	return b
}

// Findings returns what [Card] gives for the baseline's own card.
func (b *Baseline) Findings() []Finding {
	findings := slices.Clone(b.findings)
	for i := range findings {
		findings[i].OtherRecords = slices.Clone(findings[i].OtherRecords)
	}
	return findings
}

// Introduced returns the findings of c that the baseline's card does not have, as the
// function [Introduced] does. The two cards must have the same catalogue.
func (b *Baseline) Introduced(c *card.Card) []Finding {
	k, steps, ok := b.affected(c)
	if !ok {
		return Introduced(b.findings, Card(c, Options{Partial: b.start.partial}))
	}
	for _, i := range steps {
		b.steps[i](k)
	}
	return Introduced(b.findings, fold(k.findings))
}

// affected returns the steps to run again for c, and a checker for them. It reports false
// if c differs in more than the contents of ordinary files.
func (b *Baseline) affected(c *card.Card) (_ *checker, steps []int, ok bool) {
	k := *b.start
	if c.IsComplete() != k.card.IsComplete() || !b.hasSameAbsent(c) {
		return nil, nil, false
	}
	k.card, k.tables, k.findings, k.read = c, maps.Clone(k.tables), nil, nil
	for old, f := range card.Changed(b.start.card, c) {
		if old == nil || f == nil || !sameForm(old, f) || b.shaping[f.Path()] || c.HoldsRules(f.Path()) {
			return nil, nil, false
		}
		k.edited, steps = append(k.edited, f), append(steps, b.readers[f.Path()]...)
	}
	slices.Sort(steps)
	return &k, slices.Compact(steps), true
}

func (b *Baseline) hasSameAbsent(c *card.Card) bool {
	rest := b.absent
	for path := range c.Absent() {
		if len(rest) == 0 || rest[0] != path {
			return false
		}
		rest = rest[1:]
	}
	return len(rest) == 0
}

// sameForm reports whether two versions of a file can differ only in known contents.
func sameForm(old, f *card.File) bool {
	x, y := old.Info(), f.Info()
	return x.Type == y.Type && x.Name == y.Name && x.Link == y.Link && x.Structure == y.Structure && x.Size == y.Size &&
		x.RecordCount == y.RecordCount && x.SFI == y.SFI && x.Unreadable == y.Unreadable && x.LifeCycle == y.LifeCycle &&
		bytes.Equal(x.FCP, y.FCP)
}
