package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/schema"
)

const (
	stateUsed    = ""
	stateUnused  = "unused"
	stateUnknown = "unknown"
)

// run is consecutive records that are shown as one, or at 0 a whole file.
type run struct {
	first, last int
	state       string
	raw         []byte
}

// runsOf returns the runs of f. With byBytes, unused records are like any others.
func runsOf(f *card.File, byBytes bool) []run {
	var runs []run
	for record := min(f.RecordCount(), 1); record <= f.RecordCount(); record++ {
		raw, err := f.Bytes(record)
		r := run{record, record, stateUsed, raw}
		if err != nil {
			r.state = stateUnknown
		} else if !byBytes && f.IsUnused(record) {
			r.state, r.raw = stateUnused, nil
		}
		if last := len(runs) - 1; last >= 0 && runs[last].state == r.state && bytes.Equal(runs[last].raw, r.raw) {
			runs[last].last = record
		} else {
			runs = append(runs, r)
		}
	}
	return runs
}

func allIn(runs []run, state string) bool {
	return !slices.ContainsFunc(runs, func(r run) bool { return r.state != state })
}

// numbers returns "3" or "3-8", or "" for a file without records.
func (r run) numbers() string {
	if r.last > r.first {
		return fmt.Sprintf("%d-%d", r.first, r.last)
	} else if r.first > 0 {
		return fmt.Sprint(r.first)
	}
	return ""
}

func (r run) label() string {
	if r.last > r.first {
		return "records " + r.numbers() + ": "
	} else if r.first > 0 {
		return "record " + r.numbers() + ": "
	}
	return ""
}

// file writes a file in full.
func (p *cardPrinter) file(f *card.File) {
	info := f.Info()
	size := fault.Count(info.Size, "byte")
	if info.Structure.HasRecords() {
		size = fault.Count(info.RecordCount, "record") + " of " + size
	}
	p.heading("%s (%s, %s%s)", f, info.Structure, size, stateNote(f, ", "))
	if access, err := p.Card.Access(f.Path()); err == nil && access.Assumed == nil && !p.asHex {
		p.line("  (%v)", access.Permissions)
	}
	if f.Link() != "" {
		p.line("  (the same file as %s)", f.Link())
	}
	runs := runsOf(f, p.asHex)
	if p.isClosed(f, runs) {
		p.line("  an unknown file, which may hold keys; --show-secrets shows its bytes")
		return
	}
	for _, r := range runs {
		switch {
		case r.state == stateUnknown:
			p.line("  %sunknown: %s", r.label(), info.Unreadable)
		case r.state == stateUnused:
			p.line("  %sunused", r.label())
		case p.asHex:
			p.line("  %s%s", r.label(), p.hex(f, r.raw))
		case r.first == 0:
			p.tree(p.contents(f, r), "  ")
		default:
			contents := p.contents(f, r)
			if rules, ok := contents.Get("rules"); ok && rules.IsScalar() && len(contents.Members) == 1 {
				p.line("  %s%s", r.label(), readable.Inline(rules))
				continue
			}
			p.line("  %s", strings.TrimSpace(r.label()))
			p.tree(contents, "    ")
		}
	}
}

// stateNote returns prefix and the state of a file, unless that is the usual one.
func stateNote(f *card.File, prefix string) string {
	if f.LifeCycle() == fcp.LifeCycleActivated {
		return ""
	}
	return prefix + f.LifeCycle().String()
}

// isClosed reports whether f has no known layout and bytes that are not to be shown.
func (p *cardPrinter) isClosed(f *card.File, runs []run) bool {
	_, known := f.Entry()
	return !known && !p.secrets && slices.ContainsFunc(runs, func(r run) bool { return r.state == stateUsed && !isRun(r.raw, 0xFF) })
}

// hex returns contents of f in hex, unless they may be keys.
func (p *cardPrinter) hex(f *card.File, raw []byte) string {
	if e, known := f.Entry(); !p.secrets && (!known || e.Secret) && !isRun(raw, 0xFF) {
		return jsonx.Hidden
	}
	return schema.Bytes(raw).String()
}

// contents returns the fields of a run, or else its bytes and what is wrong with them.
func (p *cardPrinter) contents(f *card.File, r run) jsonx.Node {
	v, err := f.Decode(r.first)
	if err == nil {
		var tree jsonx.Node
		if p.asJSON {
			tree, err = treeOf(v, !p.secrets)
		} else {
			tree, err = readable.Tree(v, readable.Options{ShowSecrets: p.secrets})
		}
		if err == nil {
			tree.Delete("size")
			return tree
		}
	}
	n := jsonx.NewObject()
	if _, known := f.Entry(); known {
		n.Set("malformed", jsonx.NewString(cmp.Or(errors.Unwrap(err), err).Error()))
	}
	n.Set("hex", jsonx.NewString(p.hex(f, r.raw)))
	return n
}

// json writes the settings, and the value of each file under its path. A file of records is
// an array, and contents that are unknown are null.
func (p *cardPrinter) json(settings jsonx.Node, chosen []*card.File) {
	separator, seen := "{", map[string]bool{}
	member := func(key string, value jsonx.Node) {
		_, _ = fmt.Fprintf(p, "%s\n  %s: %s", separator, jsonx.NewString(key).Compact(), bytes.ReplaceAll(value.Indent(), []byte("\n"), []byte("\n  ")))
		separator, seen[key] = ",", true
	}
	for _, m := range settings.Members {
		member(m.Key, m.Value)
	}
	for _, f := range chosen {
		files := []*card.File{f}
		if f.Structure() == "" {
			files = p.filesIn(f)
		}
		for _, f := range files {
			if !seen[f.Path()] {
				member(f.Path(), p.value(f))
			}
		}
	}
	if len(seen) == 0 {
		p.line("{}")
	} else {
		_, _ = p.WriteString("\n}\n")
	}
}

func (p *cardPrinter) value(f *card.File) jsonx.Node {
	var values []jsonx.Node
	for _, r := range runsOf(f, true) {
		var value jsonx.Node
		if r.state != stateUnknown {
			value = p.contents(f, r)
		}
		if r.first == 0 {
			return value
		}
		values = append(values, slices.Repeat([]jsonx.Node{value}, r.last-r.first+1)...)
	}
	return jsonx.NewArray(values...)
}
