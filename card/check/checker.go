package check

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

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
	probed   bool                   // the files came from a dump, with the card's own FCPs
	files    map[string]*card.File  // by path
	entries  map[string]*card.Entry // by path: the file's type, or else the catalogue's
	standard []*card.Entry          // the catalogue's places of fixed identifier
	tables   map[string]func(service int) bool
	listed   map[string]listing // the files that EF PBR lists
	missing  map[string]bool    // reported as absent, so that links there are not
	findings []Finding
	edited   []*card.File // newer than those in files, in their contents alone
	read     []string     // the paths whose contents the present step has looked at
}

func newChecker(c *card.Card, options Options) *checker {
	k := &checker{
		card: c, partial: options.Partial, files: make(map[string]*card.File, usualFiles), entries: make(map[string]*card.Entry, usualFiles),
		tables: map[string]func(int) bool{}, listed: map[string]listing{}, missing: map[string]bool{},
	}
	for e := range c.Catalog().All() {
		if !strings.HasSuffix(e.Path, "XX") && e.Vendor == "" {
			k.entries[e.Path], k.standard = &e, append(k.standard, &e)
		}
	}
	for f := range c.Files() {
		k.files[f.Path()] = f
		k.probed = k.probed || !c.IsComplete() && len(f.Info().FCP) > 0
		if e, typed := f.Entry(); typed {
			k.entries[f.Path()] = &e
		}
	}
	return k
}

// usualFiles is the room made for a card's files and the catalogue's.
const usualFiles = 512

// open returns the file at a path, or nil, for a look at its contents. Every rule must
// get contents through it, so that a [Baseline] knows what the rule depends on.
func (k *checker) open(path string) *card.File {
	k.read = append(k.read, path)
	if i := slices.IndexFunc(k.edited, func(f *card.File) bool { return f.Path() == path }); i >= 0 {
		return k.edited[i]
	}
	return k.files[path]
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

// run gives the arguments of the simef command that mends the fault.
func (f *Finding) run(format string, args ...any) *Finding {
	f.Command = "simef " + fmt.Sprintf(format, args...)
	return f
}

// set gives the command that sets the place of the fault to a value.
func (f *Finding) set(value string) *Finding {
	target := f.Path
	if f.Record != 0 {
		target += fault.Index("", f.Record)
	}
	if f.Field != "" {
		target += "." + f.Field
	}
	if text := target + "=" + value; strings.ContainsAny(text, `[]{}<>" `) {
		return f.run("set CARD '%s'", text)
	}
	return f.run("set CARD %s=%s", target, value)
}

func (f *Finding) cite(clause string) *Finding {
	f.Clause = cmp.Or(clause, f.Clause)
	return f
}

// entry returns the type that the file at a path has, or should have.
func (k *checker) entry(path string) (*card.Entry, bool) {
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
	if k.open(path) == nil {
		return v, false
	}
	v, err := card.GetAt[T, P](k.card, path)
	return v, err == nil && !isUnused(P(&v))
}

// eachRecord visits the records of a file that are known, well formed and in use.
func eachRecord[T any, P card.Pointer[T]](k *checker, path string, visit func(record int, v T)) {
	f := k.open(path)
	if f == nil {
		return
	}
	var b, unused []byte // most records of a file are unused, and equal
	for record := 1; record <= f.RecordCount(); record++ {
		var err error
		if b, err = f.AppendBytes(b[:0], record, 0, 0); err != nil || bytes.Equal(b, unused) {
			continue
		}
		if v, err := card.GetRecordAt[T, P](k.card, path, record); err == nil && !isUnused(P(&v)) {
			visit(record, v)
		} else {
			unused = append(unused[:0], b...)
		}
	}
}

func isUnused(v schema.Content) bool {
	frame := schema.FrameOf(v)
	return frame != nil && frame.Unused
}
