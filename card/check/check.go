// Package check finds the faults of a whole card: files that are missing, services
// that contradict each other, broken links, and contents that the specifications
// forbid. [Card] applies every [Rule].
//
// An error is what a specification forbids. A warning is what a terminal should
// tolerate, or what the card gives too little evidence to call an error.
package check

import (
	"cmp"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

// Options adjusts [Card]. The zero value is the default.
type Options struct {
	// Partial says that the real card may have files and records that were left out,
	// as in JSON Lines or a script of updates. What is missing is then only a warning,
	// unless it is marked absent.
	Partial bool
}

// Card returns the faults of c, in order of path and record. One fault gives one
// finding. Contents that are unknown break no rule, and files that are not in the
// card's catalogue are not judged.
//
// A card whose files have their FCP is taken for a dump, which holds only the files
// that its tool asked for. A file that it lacks is a warning, unless [card.Card.IsAbsent]
// says that the real card lacks it too.
func Card(c *card.Card, options Options) []Finding {
	return NewBaseline(c, options).findings
}

// Introduced returns the findings of after that before does not have: those that a change
// to a card brought. A finding of many records keeps only those that are new.
func Introduced(before, after []Finding) []Finding {
	type identity struct {
		rule                 Rule
		severity             schema.Severity
		path, field, message string
		record               int
	}
	identify := func(f Finding, record int) identity {
		return identity{f.Rule, f.Severity, f.Path, f.Field, f.Message, record}
	}
	if len(after) == 0 {
		return nil
	}
	old := map[identity]bool{}
	for _, f := range before {
		for _, record := range append([]int{f.Record}, f.OtherRecords...) {
			old[identify(f, record)] = true
		}
	}
	var found []Finding
	for _, f := range after {
		records := slices.DeleteFunc(append([]int{f.Record}, f.OtherRecords...), func(record int) bool { return old[identify(f, record)] })
		if len(records) > 0 {
			f.Record, f.OtherRecords = records[0], append([]int(nil), records[1:]...)
			found = append(found, f)
		}
	}
	return found
}

// fold sorts findings, and makes one of those that differ only in their record.
func fold(findings []Finding) []Finding {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Record, b.Record))
	})
	type key struct {
		rule                 Rule
		path, field, message string
	}
	var folded []Finding
	first := map[key]int{}
	for _, f := range findings {
		same := key{f.Rule, f.Path, f.Field, f.Message}
		i, seen := first[same]
		if !seen {
			first[same], folded = len(folded), append(folded, f)
		} else if g := &folded[i]; g.Record != 0 && g.Record != f.Record && !slices.Contains(g.OtherRecords, f.Record) {
			g.OtherRecords = append(g.OtherRecords, f.Record)
		}
	}
	return folded
}
