package check

import (
	"errors"
	"fmt"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
)

// checkAccessRules reports the records of EF ARR that files need and do not find. A card
// refuses every command on such a file (TS 102 221 9.2.0).
func (k *checker) checkAccessRules() {
	const clause = "TS 102 221 9.2.7"
	reported := map[place]bool{}
	for f := range k.card.Files() {
		for environment := range uint8(2) {
			a, err := k.card.AccessIn(f.Path(), environment)
			if err != nil || !errors.Is(a.Assumed, card.ErrNoRule) || f.IsMirror() {
				continue
			}
			at, problem := place{path: a.RuleFile, record: a.RuleRecord}, "is erased or malformed"
			count, exact := k.records(a.RuleFile)
			switch {
			case a.RuleFile == "":
				at, problem = place{path: f.Parent()}, "has no EF.ARR"
				if at.path == "" {
					at.path = mf
				}
			case a.RuleRecord < 1 || a.RuleRecord > count:
				problem = "does not exist"
			}
			if reported[at] || a.RuleFile == "" && k.reportedRules(at.path) {
				continue
			}
			reported[at] = true
			advice := fmt.Sprintf("write the access rule that %s needs; until then a card refuses every command on it", k.name(f.Path()))
			found := k.report(AccessRule, at, advice, "%s, but files take their access rules from it", problem).cite(clause)
			switch {
			case a.RuleFile == "":
				found.run("file add CARD %s/ARR", at.path)
			case a.RuleRecord > count:
				found.run("file resize CARD %s --records %d", at.path, a.RuleRecord)
			default:
				found.setWhole()
			}
			if a.RuleFile != "" && a.RuleRecord > count && count > 0 && !exact {
				found.doubt()
			}
		}
	}
	for f := range k.card.Files() {
		// Without FCPs, nothing says which records are needed, but some must be.
		if f.RecordCount() > 0 && f.Link() == "" && len(f.Info().FCP) == 0 && k.card.HoldsRules(f.Path()) && k.isBlank(f.Path()) && !k.hasFinding(AccessRule, f.Path()) {
			k.report(AccessRule, place{path: f.Path()}, "write the card's access rules, or leave the file out; writing it as it is would lock a card",
				"is erased, but files take their access rules from it").cite(clause).warn().run("file remove CARD %s", f.Path())
		}
	}
}

// reportedRules reports whether an EF ARR in a directory, or above it, is already reported missing.
func (k *checker) reportedRules(dir string) bool {
	for path := range k.missing {
		if strings.HasSuffix(path, "/6F06") && strings.HasPrefix(dir, cardpath.Parent(path)) || path == mf+"/2F06" {
			return true
		}
	}
	return false
}

func (k *checker) hasFinding(rule Rule, path string) bool {
	for _, f := range k.findings {
		if f.Rule == rule && f.Path == path {
			return true
		}
	}
	return false
}
