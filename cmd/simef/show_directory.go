package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

// The limits of the list of a directory's files.
const (
	briefWidth = 78             // of the column of values
	briefSize  = 3 * briefWidth // the most bytes of one value
	briefRuns  = 4              // the most rows of one file
	briefRules = 16             // and of a file of access rules
)

// directory writes the files of one directory. Those that say little are only named.
func (p *cardPrinter) directory(dir *card.File) {
	files := p.filesIn(dir)
	p.heading("== %s%s", dir, stateNote(dir, ", "))
	if dir.Link() != "" && !p.all && !p.asHex {
		p.line("the same directory as %s", dir.Link())
		return
	}
	var rows [][]string
	folded := jsonx.NewObject()
	for _, f := range files {
		runs := runsOf(f, false)
		switch group := p.listedUnder(f, runs); {
		case p.asHex, p.all && !allIn(runs, stateUnused) && !allIn(runs, stateUnknown):
			p.file(f)
		case group != "":
			names, _ := folded.Get(group)
			name := cmp.Or(strings.TrimPrefix(f.Name(), "EF."), f.ID().String())
			if state := stateNote(f, ""); state != "" && group != groupDeactivated {
				name += " (" + state + ")"
			}
			folded.Set(group, jsonx.NewArray(append(names.Items, jsonx.NewString(name))...))
		default:
			rows = append(rows, p.rows(f, runs)...)
		}
	}
	_ = p.palette.List(p, slices.Values(rows), 0, briefWidth)
	if len(folded.Members) == 0 {
		return
	} else if p.all {
		p.line("")
	}
	slices.SortFunc(folded.Members, func(a, b jsonx.Member) int { return cmp.Compare(a.Key, b.Key) })
	p.tree(folded, "")
}

const groupDeactivated = "Deactivated"

// listedUnder returns the heading under which a file is only named, or "" if it needs a row.
func (p *cardPrinter) listedUnder(f *card.File, runs []run) string {
	switch e, _ := f.Entry(); {
	case allIn(runs, stateUnknown) && f.LifeCycle() == fcp.LifeCycleDeactivated:
		return groupDeactivated
	case allIn(runs, stateUnknown):
		return "Unreadable"
	case allIn(runs, stateUnused), len(runs) == 1 && isEmpty(p.contents(f, runs[0])):
		return "Unused"
	case p.isClosed(f, runs):
		return "Unknown layout"
	case e.Secret && !p.secrets: // to say that a code has its default would give it away
	case len(runs) == 1 && isDefault(f, runs[0].raw):
		return "Default contents"
	case p.repeatsUSIM(f):
		return "As in the USIM"
	}
	return ""
}

// isEmpty reports whether contents have nothing but empty lists.
func isEmpty(contents jsonx.Node) bool {
	return !slices.ContainsFunc(contents.Members, func(m jsonx.Member) bool {
		return m.Value.Kind != jsonx.Array || len(m.Value.Items) > 0
	})
}

// isDefault reports whether raw is what the specification suggests for f before personalisation.
func isDefault(f *card.File, raw []byte) bool {
	e, known := f.Entry()
	if !known || e.Default == "" {
		return false
	}
	blank, err := e.Blank(len(raw))
	return err == nil && bytes.Equal(blank, raw)
}

// repeatsUSIM reports whether f is outside the USIM, which has a file of its name and
// identifier with the same bytes.
func (p *cardPrinter) repeatsUSIM(f *card.File) bool {
	other, ok := p.Card.Child("USIM", f.ID())
	if !ok || other == f || other.Name() != f.Name() || other.Size() != f.Size() || other.RecordCount() != f.RecordCount() {
		return false
	}
	return slices.EqualFunc(runsOf(f, true), runsOf(other, true), func(a, b run) bool {
		return a.last == b.last && a.state == b.state && bytes.Equal(a.raw, b.raw)
	})
}

// rows returns a label and a short value for each run of f that is in use.
func (p *cardPrinter) rows(f *card.File, runs []run) (rows [][]string) {
	name := strings.TrimSpace(f.ID().String() + " " + strings.TrimPrefix(f.Name(), "EF."))
	runs = slices.DeleteFunc(runs, func(r run) bool { return r.state == stateUnused })
	most := briefRuns
	if p.Card.HoldsRules(f.Path()) {
		most = briefRules
	}
	for i, r := range runs {
		if i == most-1 && len(runs) > most {
			return append(rows, []string{name, fmt.Sprintf("... and more, up to record %d", runs[len(runs)-1].last)})
		}
		label, value := name, "unknown"
		if r.first > 0 {
			label += "[" + r.numbers() + "]"
		}
		if r.state == stateUsed {
			value = briefText(p.contents(f, r))
		}
		rows = append(rows, []string{label, value + stateNote(f, "; the file is ")})
	}
	return rows
}

// brief writes each member of n on a line or two.
func (p *cardPrinter) brief(n jsonx.Node) {
	var rows [][]string
	for _, m := range n.Members {
		rows = append(rows, []string{m.Key, briefText(m.Value)})
	}
	_ = p.palette.List(p, slices.Values(rows), 0, briefWidth)
}

// briefText returns n on one line, cut short if it is long. A lone field loses its key.
func briefText(n jsonx.Node) string {
	if len(n.Members) == 1 && n.Members[0].Value.Kind != jsonx.Bool && n.Members[0].Key != "hex" {
		n = n.Members[0].Value
	}
	text := readable.Inline(n)
	if len(text) <= briefSize {
		return text
	}
	// Cut between words, so that a part of a value never passes for the whole.
	end := strings.LastIndex(text[:briefSize], ", ") + len(", ")
	if end < briefSize-briefWidth {
		end = strings.LastIndexByte(text[:briefSize], ' ') + 1
	}
	return text[:end] + "..."
}
