package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

func (a *app) showCommand() *cobra.Command {
	var showSecrets bool
	c := &cobra.Command{
		Use:   "show CARD [FILE...]",
		Short: "Show a card, or some of its files",
		Long: `Show a summary of a card and then its files, with unused ones folded. With FILE, which
may be a directory or a setting of an eSIM package, such as pin1, show only that.
Secrets and the bytes of unknown files, which may be keys, are hidden
unless you add --show-secrets.

` + cardHelp,
		Example: `  simef show export.script
  simef show card.json IMSI usim/5gs`,
		Args: needArguments(1, -1, "a CARD, and perhaps files"),
		RunE: func(_ *cobra.Command, args []string) error {
			d, err := a.loadCard(args[0])
			if err != nil {
				return err
			}
			var chosen []*card.File
			var settings []jsonx.Node
			for _, file := range args[1:] {
				if d.isSetting(file, file) {
					tree, err := d.namedSettings(file, showSecrets)
					if err != nil {
						return err
					}
					settings = append(settings, tree)
					continue
				}
				f, err := d.Card.File(file)
				if err != nil {
					return fileError(err)
				}
				chosen = append(chosen, f)
			}
			p := cardPrinter{Writer: bufio.NewWriter(a.stdout), card: d.Card, hide: !showSecrets}
			if len(args) == 1 {
				p.tree(summary(d.Card), "")
				if d.pkg != nil {
					p.heading("== eSIM profile package")
					p.tree(d.settings("", showSecrets), "")
				}
				p.directory("")
			}
			for _, tree := range settings {
				p.tree(tree, "")
			}
			for _, f := range chosen {
				if f.Info().Structure == "" {
					p.directory(f.Path())
				} else {
					p.file(f)
				}
			}
			return p.Flush()
		},
	}
	addSecretsFlag(c, &showSecrets)
	return c
}

// summary returns what identifies a card, from the USIM or else from DF GSM.
func summary(c *card.Card) jsonx.Node {
	field := func(key string, paths ...string) jsonx.Node {
		for _, path := range paths {
			if f, err := c.File(path); err == nil {
				if v, err := f.Decode(0); err == nil {
					tree, _ := jsonx.Tree(v, true)
					if n, _ := tree.Get(key); n.Text != "" || !n.IsScalar() {
						return n
					}
				}
			}
		}
		return jsonx.NewString("(none)")
	}
	n := jsonx.NewObject()
	n.Set("ICCID", field("digits", "3F00/2FE2"))
	n.Set("IMSI", field("digits", "USIM/6F07", "3F00/7F20/6F07"))
	n.Set("Home network", jsonx.NewString(homeNetwork(c)))
	name := field("name", "USIM/6F46", "3F00/7F20/6F46", "CSIM/6F41", "3F00/7F25/6F41")
	if text, coded := name.Get("value"); coded {
		name = text
	}
	n.Set("Name", name)
	services := field("services", "USIM/6F38", "3F00/7F20/6F38", "CSIM/6F32", "3F00/7F25/6F32")
	if activated, twoBits := services.Get("activated"); twoBits {
		services = activated
	}
	n.Set("Services", services)
	return n
}

func homeNetwork(c *card.Card) string {
	for _, dir := range [...]string{"USIM", "3F00/7F20"} {
		imsi, err := card.GetAt[ef.IMSI](c, dir+"/6F07")
		if err != nil || imsi.Unused {
			continue
		}
		ad, _ := card.GetAt[ef.AD](c, dir+"/6FAD") // without it, no length is stated
		if home, _, err := imsi.Split(ad); err == nil {
			return home.String()
		}
		two, _, err := imsi.Split(ef.AD{MNCLength: 2})
		if three, _, err3 := imsi.Split(ef.AD{MNCLength: 3}); err == nil && err3 == nil {
			return fmt.Sprintf("%s or %s (EF.AD gives no valid MNC length)", two, three)
		}
	}
	return "(none)"
}

// cardPrinter writes files. Its Flush reports any failure.
type cardPrinter struct {
	*bufio.Writer
	card    *card.Card
	hide    bool
	started bool
}

func (p *cardPrinter) line(format string, args ...any) {
	_, _ = fmt.Fprintln(p, view.Escape(fmt.Sprintf(format, args...)))
}

func (p *cardPrinter) tree(n jsonx.Node, indent string) {
	p.started = true
	_ = view.Write(p, n, indent)
}

func (p *cardPrinter) heading(format string, args ...any) {
	if p.started {
		p.line("")
	}
	p.started = true
	p.line(format, args...)
}

// directory writes each directory at or below root, or all if that is empty.
func (p *cardPrinter) directory(root string) {
	var directories []*card.File
	children := map[string][]*card.File{}
	for f := range p.card.Files() {
		switch path := f.Path(); {
		case root != "" && !strings.HasPrefix(path+"/", root+"/"):
		case f.Info().Structure == "":
			directories = append(directories, f)
		default:
			dir := path[:strings.LastIndexByte(path, '/')]
			children[dir] = append(children[dir], f)
		}
	}
	for _, dir := range directories {
		p.heading("== %s", dir)
		var unused, unreadable []jsonx.Node
		for _, f := range children[dir.Path()] {
			label := jsonx.NewString(cmp.Or(f.Name(), f.Path()))
			switch runs := runsOf(f); {
			case !slices.ContainsFunc(runs, func(r run) bool { return r.state != stateUnknown }):
				unreadable = append(unreadable, label)
			case !slices.ContainsFunc(runs, func(r run) bool { return r.state != stateUnused }):
				unused = append(unused, label)
			default:
				p.file(f)
			}
		}
		folded := jsonx.NewObject()
		if len(unused) > 0 {
			folded.Set("Unused", jsonx.NewArray(unused...))
		}
		if len(unreadable) > 0 {
			folded.Set("Unreadable", jsonx.NewArray(unreadable...))
		}
		if len(folded.Members) > 0 {
			p.line("")
			p.tree(folded, "")
		}
	}
}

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

func runsOf(f *card.File) []run {
	var runs []run
	count := f.Info().RecordCount
	for record := min(count, 1); record <= count; record++ {
		raw, err := f.Bytes(record)
		r := run{record, record, stateUsed, raw}
		if err != nil {
			r.state = stateUnknown
		} else if f.IsUnused(record) {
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

func (p *cardPrinter) file(f *card.File) {
	info := f.Info()
	size := fault.Count(info.Size, "byte")
	if info.Structure.HasRecords() {
		size = fault.Count(info.RecordCount, "record") + " of " + size
	}
	p.heading("%s (%s, %s)", f, info.Structure, size)
	runs := runsOf(f)
	if _, known := f.Entry(); !known && p.hide && slices.ContainsFunc(runs, func(r run) bool { return r.state == stateUsed }) {
		p.line("  an unknown file, which may hold keys; --show-secrets shows its bytes")
		return
	}
	for _, r := range runs {
		label := ""
		if r.last > r.first {
			label = fmt.Sprintf("records %d-%d: ", r.first, r.last)
		} else if r.first > 0 {
			label = fmt.Sprintf("record %d: ", r.first)
		}
		switch {
		case r.state == stateUnknown:
			p.line("  %sunknown: %s", label, info.Unreadable)
		case r.state == stateUnused:
			p.line("  %sunused", label)
		case label == "":
			p.tree(p.contents(f, r), "  ")
		default:
			p.line("  %s", strings.TrimSpace(label))
			p.tree(p.contents(f, r), "    ")
		}
	}
}

// contents returns the fields of a run, or else its bytes and what is wrong with them.
func (p *cardPrinter) contents(f *card.File, r run) jsonx.Node {
	v, err := f.Decode(r.first)
	if err == nil {
		var tree jsonx.Node
		if tree, err = viewOf(v, readable.Options{ShowSecrets: !p.hide}); err == nil {
			tree.Delete("size")
			return tree
		}
	}
	n, hex := jsonx.NewObject(), schema.Bytes(r.raw).String()
	e, known := f.Entry()
	if known {
		n.Set("malformed", jsonx.NewString(cmp.Or(errors.Unwrap(err), err).Error()))
	}
	if p.hide && e.Secret {
		hex = jsonx.Hidden
	}
	n.Set("hex", jsonx.NewString(hex))
	return n
}
