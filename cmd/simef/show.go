package main

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
)

// cardPrinter is a run of simef show. Its Flush reports any failure to write.
type cardPrinter struct {
	*bufio.Writer
	*source
	palette                               view.Palette
	all, asHex, asJSON, contacts, secrets bool
	started                               bool
	children                              map[string][]*card.File // by the path of their directory
}

func (a *app) showCommand() *cobra.Command {
	var p cardPrinter
	c := &cobra.Command{
		Use:   "show CARD [FILE...]",
		Short: "Show a card, or some of its files",
		Long: `Show a summary of a card: its identity, networks, SMS centre, SUCI and IMS settings.
A list of its files follows, with a line or two for each one that is in use.

With FILE, show that file in full, with its access rule. FILE may also be a directory, or
a setting of an eSIM package such as pin1. With --contacts, FILE is a phonebook or a list
of numbers: TELECOM, USIM, FDN, SDN, MSISDN and so on.

Secrets and the bytes of unknown files, which may be keys, are hidden in every form
unless you add --show-secrets.

` + cardHelp,
		Example: `  simef show export.script
  simef show card.json IMSI usim/5gs
  simef show card.json FPLMN --hex
  simef show card.json --contacts`,
		Args: needArguments(1, -1, "a CARD, and perhaps files"),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			if p.source, err = a.loadCard(args[0]); err != nil {
				return err
			}
			p.Writer, p.palette = bufio.NewWriter(a.stdout), paletteOf(a.stdout)
			if p.contacts {
				err = p.phonebooks(args[1:], a.note)
			} else {
				err = p.show(args[1:])
			}
			if err != nil {
				return fileError(err)
			}
			return p.Flush()
		},
	}
	c.Flags().BoolVar(&p.all, "all", false, "show each file of the card or directory in full")
	c.Flags().BoolVar(&p.contacts, "contacts", false, "show the phonebook as contacts")
	c.Flags().BoolVar(&p.asHex, "hex", false, "show bytes in place of fields")
	c.Flags().BoolVar(&p.asJSON, "json", false, "write a JSON object from each file's path to its value")
	addSecretsFlag(c, &p.secrets)
	c.MarkFlagsMutuallyExclusive("hex", "json")
	c.MarkFlagsMutuallyExclusive("hex", "contacts")
	return c
}

// show writes the files, directories and settings that have the names, or else the card.
func (p *cardPrinter) show(names []string) error {
	var chosen []*card.File
	settings := jsonx.NewObject()
	for _, name := range names {
		if p.isSetting(name, name) {
			tree, err := p.namedSettings(name, p.secrets)
			if err != nil {
				return err
			}
			for _, group := range tree.Members {
				for _, m := range group.Value.Members {
					known, _ := settings.Get(group.Key)
					known.Set(m.Key, m.Value)
					settings.Set(group.Key, known)
				}
			}
			continue
		}
		f, err := p.Card.File(name)
		if err != nil {
			return err
		}
		chosen = append(chosen, f)
	}
	if len(names) == 0 {
		if chosen = p.within(nil); p.pkg != nil {
			settings = p.settings("", p.secrets)
		}
	} else {
		chosen = p.expand(chosen)
	}
	if p.asJSON {
		p.json(settings, chosen)
		return nil
	}
	if len(names) == 0 && !p.asHex {
		p.summary()
	}
	if len(settings.Members) > 0 && len(names) == 0 {
		p.heading("== eSIM profile package")
		p.brief(settings)
	} else if len(settings.Members) > 0 {
		p.tree(settings, "")
	}
	for _, f := range chosen {
		if f.Structure() == "" {
			p.directory(f)
		} else {
			p.file(f)
		}
	}
	if len(names) == 0 && !p.all && !p.asHex {
		p.line("")
		p.painted(view.Faint, "For a file in full: simef show CARD FILE. For every file: simef show CARD --all.")
	}
	return nil
}

// within returns the directories at or below root, or all of them if that is nil.
func (p *cardPrinter) within(root *card.File) (directories []*card.File) {
	for f := range p.Card.Files() {
		if f.Structure() == "" && (root == nil || strings.HasPrefix(f.Path()+"/", root.Path()+"/")) {
			directories = append(directories, f)
		}
	}
	return directories
}

// expand adds the directories below each of files that is one.
func (p *cardPrinter) expand(files []*card.File) (all []*card.File) {
	for _, f := range files {
		if f.Structure() == "" {
			all = append(all, p.within(f)...)
		} else {
			all = append(all, f)
		}
	}
	return all
}

// filesIn returns the elementary files of a directory.
func (p *cardPrinter) filesIn(directory *card.File) []*card.File {
	if p.children == nil {
		p.children = map[string][]*card.File{}
		for f := range p.Card.Files() {
			if f.Structure() != "" {
				p.children[f.Parent()] = append(p.children[f.Parent()], f)
			}
		}
	}
	return p.children[directory.Path()]
}

func (p *cardPrinter) line(format string, args ...any) {
	_, _ = fmt.Fprintln(p, view.Escape(fmt.Sprintf(format, args...)))
}

func (p *cardPrinter) painted(style view.Style, text string) {
	_, _ = fmt.Fprintln(p, p.palette.Paint(style, view.Escape(text)))
}

func (p *cardPrinter) tree(n jsonx.Node, indent string) {
	p.started = true
	_ = p.palette.Write(p, n, indent)
}

func (p *cardPrinter) heading(format string, args ...any) {
	if p.started {
		p.line("")
	}
	p.started = true
	p.painted(view.Heading, fmt.Sprintf(format, args...))
}
