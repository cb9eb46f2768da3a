package check

import (
	"cmp"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/ust"
)

// checkForbidden reports the files that the services put out of a terminal's reach.
func (k *checker) checkForbidden() {
	if nai, _ := k.offers(ust.SUPINAI); nai {
		k.forbid(imsiPath, "with", ust.SUPINAI)
	}
	privacy, known := k.offers(ust.SUPIPrivacy)
	if byUSIM, _ := k.offers(ust.SUCIByUSIM); privacy && byUSIM {
		k.forbid(suciPath, "with", ust.SUCIByUSIM)
	}
	if known && !privacy {
		if f := k.forbid(suciPath, "without", ust.SUPIPrivacy); f != nil {
			f.warn() // no terminal looks for the file
		}
	}
}

// forbid reports a file unless it is absent, deactivated or closed to the terminal,
// which are all ways to make it unavailable (TS 31.102 4.4.11.8).
func (k *checker) forbid(path, relation string, service ust.Service) *Finding {
	f := k.files[path]
	if f == nil || f.Info().Unreadable != "" || isDeactivated(f) {
		return nil
	}
	rules, known := k.accessRules(f)
	if known && !slices.ContainsFunc(rules, letsTerminalRead) {
		return nil
	}
	found := k.report(ForbiddenFile, place{path: path}, "remove or deactivate the file, or deny the terminal access to it",
		"shall not be available %s service %d (%s)", relation, service, service)
	if !known && (k.partial || k.probed) {
		found.warn().Message += "; the dump does not say whether a terminal may read it"
	}
	return found
}

func isDeactivated(f *card.File) bool {
	r, err := fcp.Parse(f.Info().FCP)
	return err == nil && r.Info().Deactivated
}

// accessRules returns the rules that a file's FCP states or refers to (TS 102 221 9.2.7).
func (k *checker) accessRules(f *card.File) (rules fcp.Rules, known bool) {
	var t fcp.Template
	switch {
	case t.UnmarshalBinary(f.Info().FCP) != nil:
		return nil, false
	case t.Rules != nil:
		return *t.Rules, true
	case t.Reference == nil || t.Reference.Record == 0:
		return nil, false
	}
	for dir := f.Path(); dir != mf; {
		dir = cmp.Or(parentOf(dir), mf)
		if path := dir + "/" + t.Reference.File.String(); k.files[path] != nil {
			v, err := card.GetRecordAt[ef.ARR](k.card, path, int(t.Reference.Record))
			return v.Rules, err == nil && !v.Unused
		}
	}
	return nil, false
}

func letsTerminalRead(r fcp.Rule) bool {
	return r.Commands&fcp.CommandRead != 0 && !slices.ContainsFunc(r.Conditions, barsTerminal)
}

// barsTerminal reports whether a condition is never met, or needs an administrative key.
func barsTerminal(c fcp.Condition) bool {
	switch c.Kind {
	case fcp.KindNever:
		return true
	case fcp.KindKey:
		number := c.Key &^ 0x80 // TS 102 221 table 9.3
		return number >= 0x0A && number <= 0x0E
	case fcp.KindAnd:
		return slices.ContainsFunc(c.Conditions, barsTerminal)
	case fcp.KindOr:
		return !slices.ContainsFunc(c.Conditions, func(c fcp.Condition) bool { return !barsTerminal(c) })
	default:
		return false
	}
}
