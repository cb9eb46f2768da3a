package dump

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/card"
)

// This file keeps a script from locking a card through its access rules.

// notWritten is the comment that holds a record which a script does not write.
const notWritten = "simef not written"

// rulesLast returns the files of c in the order in which to write them. Each EF ARR comes
// after all other files, and before those above it, which may govern it.
func rulesLast(c *card.Card) []*card.File {
	var files, rules []*card.File
	for f := range c.Files() {
		switch {
		case f.IsMirror():
		case c.HoldsRules(f.Path()):
			rules = append(rules, f)
		default:
			files = append(files, f)
		}
	}
	depth := func(f *card.File) int { return strings.Count(strings.TrimPrefix(f.Path(), mf+"/"), "/") }
	slices.SortStableFunc(rules, func(a, b *card.File) int { return cmp.Compare(depth(b), depth(a)) })
	return append(files, rules...)
}

// writingOrder returns the [parts] of a file. The rule that governs an EF ARR itself
// comes last.
func writingOrder(c *card.Card, f *card.File) []int {
	records := parts(f.Info())
	if !c.HoldsRules(f.Path()) {
		return records
	}
	for _, own := range rulesOf(c, f) {
		if i := slices.Index(records, own.record); i >= 0 && own.path == f.Path() {
			records = append(slices.Delete(records, i, i+1), own.record)
		}
	}
	return records
}

// rule is a record of an EF ARR.
type rule struct {
	path   string
	record int
}

// rulesOf returns the rule of a file in each security environment, and last once more the
// one in force. Switching a PIN on or off can change that (TS 102 221 9.3.1).
func rulesOf(c *card.Card, f *card.File) (rules []rule) {
	add := func(a card.Access, err error) {
		if err == nil && a.RuleFile != "" {
			rules = append(rules, rule{c.Names(a.RuleFile)[0], a.RuleRecord})
		}
	}
	add(c.AccessIn(f.Path(), 0))
	add(c.AccessIn(f.Path(), 1))
	add(c.Access(f.Path()))
	return rules
}

// heldBack returns, by path, the erased records of EF ARR that a script must not write.
// Only spare records are written: those that no FCP refers to, in a file where FCPs do
// refer to a rule. Without that evidence, the real card may depend on any of them.
func heldBack(c *card.Card) map[string][]int {
	used := map[rule]bool{}
	for f := range c.Files() {
		for _, r := range rulesOf(c, f) {
			used[r] = true
		}
	}
	held := map[string][]int{}
	for f := range c.Files() {
		if f.Link() != "" || !c.HoldsRules(f.Path()) {
			continue
		}
		var erased []int
		live := false
		for _, record := range parts(f.Info()) {
			data, err := f.Bytes(record)
			if err == nil && (len(bytes.Trim(data, "\xFF")) == 0 || len(bytes.Trim(data, "\x00")) == 0) {
				erased = append(erased, record)
			} else if used[rule{f.Path(), record}] {
				live = true
			}
		}
		held[f.Path()] = slices.DeleteFunc(erased, func(record int) bool { return live && !used[rule{f.Path(), record}] })
	}
	return held
}
