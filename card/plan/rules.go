package plan

import (
	"cmp"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// checkRules refuses changes to an EF ARR that leave files without a rule. A card
// then refuses every command on them (TS 102 221 9.2.0).
func (b *builder) checkRules(arr *card.File, updates []Step, deactivated bool) *Obstacle {
	if deactivated {
		return obstacle(Locks, "it holds access rules, and deactivating it could lock the files that use them")
	}
	for _, s := range updates {
		if isRule(s.New) {
			continue
		}
		if len(arr.Info().FCP) == 0 {
			return obstacle(Locks, "record %d would hold no valid access rule, and it is not known which files use it", s.Record)
		}
		s.Path = arr.Path()
		for f := range b.From.Files() {
			if governs(b.From, s, f.Path()) {
				return obstacle(Locks, "record %d would hold no valid access rule, which locks %v and every other file that uses it", s.Record, f)
			}
		}
	}
	return nil
}

func isRule(b []byte) bool {
	var record ef.ARR
	return record.UnmarshalBinary(b) == nil && len(record.Rules) > 0 &&
		!slices.ContainsFunc(record.Validate(), func(f schema.Finding) bool { return f.Severity == schema.SeverityError })
}

// governs reports whether s updates the access rule of the file at path, in either
// security environment. Switching a PIN on or off can change that (TS 102 221 9.3.1).
func governs(c *card.Card, s Step, path string) bool {
	for environment := range uint8(2) {
		access, _ := c.AccessIn(path, environment)
		if access.RuleRecord == s.Record && access.RuleFile != "" && slices.Contains(c.Names(s.Path), access.RuleFile) {
			return true
		}
	}
	return false
}

// orderedRules returns the updates of access rules, each before any that changes
// the rule which allows it.
func (b *builder) orderedRules() []Step {
	left, current := b.rules, b.From.Clone()
	var ordered []Step
	for len(left) > 0 {
		// Where two files hold each other's rules, one has to go first.
		i := max(slices.IndexFunc(left, func(s Step) bool { return !governsOthers(current, s, left) }), 0)
		s := left[i]
		ordered, left = append(ordered, s), slices.Delete(left, i, i+1)
		if o := authorise(current, fileAt(current, s.Path), ordered[len(ordered)-1:]); o != nil {
			o.Path, o.Name, o.Reason = s.Path, s.Name, "once the other access rules are written, "+o.Reason
			b.Obstacles = append(b.Obstacles, *o)
			slices.SortStableFunc(b.Obstacles, func(x, y Obstacle) int { return cmp.Compare(x.Path, y.Path) })
			return nil // some of a set of rules may be worse than none
		}
		_ = current.SetBytes(s.Path, s.Record, s.New) // the record exists, and has this length
	}
	return ordered
}

func governsOthers(c *card.Card, s Step, steps []Step) bool {
	return slices.ContainsFunc(steps, func(other Step) bool {
		return (other.Path != s.Path || other.Record != s.Record) && governs(c, s, other.Path)
	})
}
