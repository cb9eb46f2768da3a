// Package check finds the faults of a whole card: files that are missing, services
// that contradict each other, broken links, and contents that the specifications
// forbid. [Card] applies every [Rule].
//
// An error is what a specification forbids. A warning is what a terminal should
// tolerate, or what the card gives too little evidence to call an error.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	k := newChecker(c, options)
	k.checkPresence()
	k.checkForbidden()
	k.checkServices()
	k.checkPhonebooks()
	for f := range c.Files() {
		k.checkFile(f)
	}
	k.checkAccessRules()
	k.checkSFIs()
	k.checkRecordCounts()
	k.checkMNCLengths()
	k.checkIMSICopies()
	k.checkPseudoUIMID()
	k.checkLinks()
	return fold(k.findings)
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

const (
	mf      = "3F00"
	usim    = "USIM"
	telecom = "3F00/7F10"
	gsm     = "3F00/7F20"

	iccidPath = "3F00/2FE2"
	umpcPath  = "3F00/2F08"
	imsiPath  = "USIM/6F07"
	ustPath   = "USIM/6F38"
	estPath   = "USIM/6F56"
	suciPath  = "USIM/5FC0/4F07"
)

// checker is the state of one run.
type checker struct {
	card     *card.Card
	partial  bool
	probed   bool                  // the files came from a dump, with the card's own FCPs
	files    map[string]*card.File // by path
	entries  map[string]card.Entry // the catalogue, by path
	tables   map[string]func(service int) bool
	listed   map[string]listing // the files that EF PBR lists
	missing  map[string]bool    // reported as absent, so that links there are not
	findings []Finding
}

func newChecker(c *card.Card, options Options) *checker {
	k := &checker{
		card: c, partial: options.Partial, files: map[string]*card.File{}, entries: map[string]card.Entry{},
		tables: map[string]func(int) bool{}, listed: map[string]listing{}, missing: map[string]bool{},
	}
	for f := range c.Files() {
		k.files[f.Path()] = f
		k.probed = k.probed || !c.IsComplete() && len(f.Info().FCP) > 0
	}
	for e := range c.Catalog().All() {
		if !strings.HasSuffix(e.Path, "XX") {
			k.entries[e.Path] = e
		}
	}
	return k
}

// place is a field, a record or a whole file.
type place struct {
	path   string
	record int
	field  string
}

// report adds an error, citing the file's own clause, and returns it to be adjusted.
func (k *checker) report(rule Rule, at place, advice, format string, args ...any) *Finding {
	name, clause := k.describe(at.path)
	k.findings = append(k.findings, Finding{
		Rule: rule, Severity: schema.SeverityError, Path: at.path, Name: name, Record: at.record, Field: at.field,
		Clause: clause, Message: fmt.Sprintf(format, args...), Advice: advice,
	})
	return &k.findings[len(k.findings)-1]
}

// reportInFile is report for a fault that does no harm while the file's service is off.
func (k *checker) reportInFile(rule Rule, at place, advice, format string, args ...any) *Finding {
	f := k.report(rule, at, advice, format, args...)
	if k.isDormant(at.path) {
		f.warn().Advice += "; no service that is available uses the file yet"
	}
	return f
}

func (f *Finding) warn() *Finding {
	f.Severity = schema.SeverityWarning
	return f
}

func (f *Finding) cite(clause string) *Finding {
	f.Clause = cmp.Or(clause, f.Clause)
	return f
}

// entry returns the type that the file at a path has, or should have.
func (k *checker) entry(path string) (card.Entry, bool) {
	if f := k.files[path]; f != nil {
		if e, ok := f.Entry(); ok {
			return e, true
		}
	}
	e, ok := k.entries[path]
	return e, ok
}

func (k *checker) describe(path string) (name, clause string) {
	if e, ok := k.entry(path); ok {
		return "EF." + e.Name, e.Clause
	}
	if d, ok := card.DirectoryAt(path); ok {
		return d.String(), d.Clause
	}
	if l, ok := k.listed[path]; ok {
		return kindName(l.kind), pbrClause
	}
	if f := k.files[path]; f != nil {
		name = f.Name()
	}
	return name, ""
}

// name returns what a message calls the file at a path.
func (k *checker) name(path string) string {
	name, _ := k.describe(path)
	return cmp.Or(name, path)
}

// valueAt returns the contents of a transparent file, if they are known and not erased.
func valueAt[T any, P card.Pointer[T]](k *checker, path string) (v T, ok bool) {
	if k.files[path] == nil {
		return v, false
	}
	v, err := card.GetAt[T, P](k.card, path)
	return v, err == nil && !isUnused(P(&v))
}

// eachRecord visits the records of a file that are known, well formed and in use.
func eachRecord[T any, P card.Pointer[T]](k *checker, path string, visit func(record int, v T)) {
	if k.files[path] == nil {
		return
	}
	for r, err := range card.RecordsAt[T, P](k.card, path) {
		if err == nil && !isUnused(P(&r.Value)) {
			visit(r.Number, r.Value)
		}
	}
}

func isUnused(v schema.Content) bool {
	frame := schema.FrameOf(v)
	return frame != nil && frame.Unused
}

// parentOf returns the directory that holds a path, or "" for a root.
func parentOf(path string) string { return path[:max(strings.LastIndexByte(path, '/'), 0)] }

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
