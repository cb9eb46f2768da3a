package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// namesCard reports whether the arguments of explain are CARD FILE. A name from the
// catalogue wins over a file of that name on disk.
func (a *app) namesCard(args []string) bool {
	if len(args) != 2 {
		return false
	}
	if _, err := a.catalog.Lookup(args[0]); err == nil {
		return false
	}
	info, err := os.Stat(args[0])
	return args[0] == "-" || err == nil && !info.IsDir() ||
		slices.Contains([]string{".json", ".jsonl", ".script", ".der"}, filepath.Ext(args[0]))
}

// explainOnCard explains a file of a card: the record named, or else each that is in use.
func (a *app) explainOnCard(cardName, file string, hideSecrets bool) error {
	target, err := assignment.ParseTarget(file)
	if err != nil || target.Field != "" {
		return usagef("after a CARD, explain takes FILE or FILE[RECORD]")
	}
	s, err := a.loadCard(cardName)
	if err != nil {
		return err
	}
	f, err := s.Card.File(target.File)
	if err != nil {
		return fileError(err)
	}
	e, known := f.Entry()
	if !known {
		return fmt.Errorf("%s has no known layout to explain; simef show shows what it holds", f)
	}
	runs := []run{{first: target.Record, last: target.Record}}
	if target.Record == 0 {
		runs = runsOf(f, false)
		if used := slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return r.state != stateUsed }); len(used) > 0 {
			runs = used
		} else if len(runs) > 0 {
			runs = []run{{first: runs[0].first, last: runs[0].first}}
		}
	}
	var failure error
	for i, r := range runs {
		raw, err := f.Bytes(r.first)
		if err != nil {
			return err
		}
		if i > 0 {
			_, _ = fmt.Fprintln(a.stdout) // the next write reports a failure
		}
		if e.Path = f.Path(); r.first > 0 {
			e.Path += ", " + strings.TrimSuffix(r.label(), ": ")
		}
		content, _ := f.Decode(r.first) // explain reports a failure
		if err := a.explain(e, raw, content, hideSecrets); err != nil {
			a.say("simef: %s%v", r.label(), err)
			failure = errReported
		}
	}
	return failure
}

// linkedSpans returns the spans of a phonebook record that EF PBR reads otherwise than its
// bytes alone suggest. It is one field, and in a file of type 2 the two bytes of its owner.
func linkedSpans(content schema.Content, size int) []schema.Span {
	tree, _ := jsonx.Tree(content, false)
	spans := []schema.Span{{Bits: 8 * size}}
	if _, owned := tree.Get("owner"); owned {
		spans[0].Bits -= 16
		spans = append(spans, schema.Span{Field: "owner", Bit: spans[0].Bits, Bits: 16})
	}
	if len(tree.Members) > 0 {
		spans[0].Field = tree.Members[0].Key
	}
	return spans
}
