package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const serviceAdvice = "turn the service off, or turn on what it needs"

// has reports whether a table offers a service, and whether the table is known.
func (k *checker) has(table string, service int) (on, known bool) {
	offers, read := k.tables[table]
	if !read {
		offers = k.readTable(table)
		k.tables[table] = offers
	}
	return offers != nil && offers(service), offers != nil
}

// readTable returns nil for a table that is absent, unreadable, malformed or erased.
func (k *checker) readTable(path string) func(service int) bool {
	f := k.open(path)
	if f == nil {
		return nil
	}
	if v, err := f.Decode(0); err != nil || isUnused(v) {
		return nil
	}
	var table interface {
		UnmarshalBinary(b []byte) error
		Has(service uint16) bool
	}
	switch path {
	case gsm + "/6F38", gsm + "/5F3C/4F40", "3F00/7F25/6F32":
		table = new(ust.TwoBitSet[uint16])
	default:
		table = new(ust.Set[uint16])
	}
	if b, err := f.Bytes(0); err != nil || table.UnmarshalBinary(b) != nil {
		return nil
	}
	return func(service int) bool { return service > 0 && service <= ust.MaxService && table.Has(uint16(service)) }
}

// offers is has for EF UST.
func (k *checker) offers(service ust.Service) (on, known bool) { return k.has(ustPath, int(service)) }

// met returns the requirements that the card is known to meet.
func (k *checker) met(requirements []schema.Requirement) (met []schema.Requirement) {
	for _, r := range requirements {
		if !slices.ContainsFunc(r, func(s schema.ServiceState) bool {
			on, known := k.has(s.Table, s.Number)
			return !known || on == s.Unavailable
		}) {
			met = append(met, r)
		}
	}
	return met
}

// disabling returns the options of set that make the file at a path needless, or "".
func (k *checker) disabling(path string) string {
	e, ok := k.entry(path)
	if !ok || e.Mandatory {
		return ""
	}
	var options []string
	for _, r := range k.met(e.RequiredBy) {
		if len(r) == 0 || r[0].Unavailable {
			return ""
		}
		option := fmt.Sprintf("--disable %s.%d", r[0].Table, r[0].Number)
		options = append(options, strings.Replace(option, ustPath+".", "", 1))
	}
	return strings.Join(slices.Compact(options), " ")
}

// isNeeded reports whether the card must have the file at a path.
func (k *checker) isNeeded(path string) bool {
	e, ok := k.entry(path)
	return ok && (e.Mandatory || len(k.met(e.RequiredBy)) > 0)
}

// isDormant reports whether the services that lead a terminal to a file are all off. The
// first service of a requirement decides: older releases may lack the others.
func (k *checker) isDormant(path string) bool {
	e, ok := k.entry(path)
	return ok && len(e.RequiredBy) > 0 && !slices.ContainsFunc(e.RequiredBy, func(r schema.Requirement) bool {
		if len(r) == 0 {
			return true
		}
		on, known := k.has(r[0].Table, r[0].Number)
		return !known || on != r[0].Unavailable
	})
}

// spell returns requirements in words.
func (k *checker) spell(requirements []schema.Requirement) string {
	var all []string
	for _, r := range requirements {
		var words []string
		for _, s := range r {
			word := fmt.Sprintf("service %d of %s", s.Number, k.name(s.Table))
			if s.Table == ustPath {
				word = fmt.Sprintf("service %d (%s)", s.Number, ust.Service(s.Number))
			}
			if s.Unavailable {
				word = "the lack of " + word
			}
			words = append(words, word)
		}
		if text := strings.Join(words, " with "); !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	const most = 3
	if len(all) > most {
		all = append(all[:most], fmt.Sprint(len(all)-most, " more"))
	}
	return strings.Join(all, ", ")
}

// checkServices applies the rules between services. Validate finds some of them too,
// but does not say which service to change, so fold drops its findings.
func (k *checker) checkServices() {
	available, ok := valueAt[ef.UST](k, ustPath)
	if !ok {
		return
	}
	k.reportViolations(ustPath, serviceAdvice, ust.Check(available.Services))
	if k.files["ISIM"] != nil {
		k.reportViolations(ustPath, "turn the service off, and use the ISIM's", ust.CheckISIM(available.Services))
	}
	if activated, ok := valueAt[ef.EST](k, estPath); ok && !k.isBlank(estPath) {
		k.reportViolations(estPath, serviceAdvice, ust.CheckEST(available.Services, activated.Services))
	}
}

func (k *checker) reportViolations(path, advice string, violations []ust.Violation) {
	for _, v := range violations {
		f := k.reportInFile(ServiceDependency, place{path, 0, "services"}, advice, "%s", v.Message).cite(v.Clause)
		if v.Severity == schema.SeverityWarning {
			f.warn()
		}
		switch {
		case len(v.Services) == 0:
		case path == estPath || v.Services[0] == ust.AlwaysSet:
			f.run("set CARD --enable %d", v.Services[0])
		case len(v.Services) > 1 && v.Services[0] == ust.Security5G:
			f.run("set CARD --enable %d", v.Services[1]) // a 5G card cannot do without the first
		default:
			f.run("set CARD --disable %d", v.Services[0])
		}
	}
}
