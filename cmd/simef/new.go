package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/ust"
)

// newCard is what the flags of new ask for.
type newCard struct {
	usim, isim, csim bool
	enable           []string
	entries          int // of the phonebook
	fields           []string
	output, format   string

	notes []string
}

func (a *app) newCommand() *cobra.Command {
	var n newCard
	c := &cobra.Command{
		Use:   "new [--usim] [--isim] [--csim] [--enable SERVICE]... -o CARD",
		Short: "Make a card from nothing",
		Long: `Make a card with a USIM, an ISIM, a CSIM, or several of them; without a flag, a USIM.
It has every file that is mandatory or that its services need, with the contents and the
access rules that the specifications suggest. The files that you must still fill in, such
as the IMSI, are listed on standard error.

SERVICE is a name or a number in the USIM's service table; without a USIM it is in the
ISIM's, or else the CSIM's. For another table, write TABLE.SERVICE, as in IST.1, CSIM_ST.2
or EST.fdn. If a service needs other services of the USIM, those are turned on too.

--phonebook adds a phonebook to DF TELECOM, or replaces the small one that service 1
gives an application. Its entries have a name and a number, and the fields that
--phonebook-fields lists: ` + strings.Join(phonebookFields(), ", ") + `.
Name a field twice to have two.`,
		Example: `  simef new -o card.json
  simef new --usim --isim --enable spn,msisdn,124 --enable IST.1 -o card.json
  simef new --phonebook 500 --phonebook-fields email,number,number,group -o card.json`,
		Args: needArguments(0, 0, "only flags; name the card with -o"),
		RunE: func(*cobra.Command, []string) error { return n.run(a) },
	}
	c.Flags().BoolVar(&n.usim, "usim", false, "give the card a USIM")
	c.Flags().BoolVar(&n.isim, "isim", false, "give the card an ISIM")
	c.Flags().BoolVar(&n.csim, "csim", false, "give the card a CSIM")
	c.Flags().StringSliceVar(&n.enable, "enable", nil, "turn on a `service`, and add its files; may be repeated")
	c.Flags().IntVar(&n.entries, "phonebook", 0, "add a phonebook of this many `entries`")
	c.Flags().StringSliceVar(&n.fields, "phonebook-fields", nil, "the further `fields` of a phonebook entry")
	addOutputFlags(c, &n.output, &n.format)
	return c
}

func (n *newCard) run(a *app) error {
	if n.output == "" {
		return usagef("give -o and a name for the card, or -o - for standard output")
	}
	format, err := outputFormat(dump.JSON, n.format, n.output)
	if err != nil {
		return err
	}
	c, err := n.build(a.catalog)
	if err != nil {
		return usageError{err} // there is no input but the flags
	}
	text, notes, err := (&source{Dump: &dump.Dump{Card: c}}).render(format)
	if err != nil {
		return err
	}
	if err := a.saveFile(n.output, text); err != nil {
		return err
	}
	a.tell(append(n.notes, notes...))
	var erased []string
	for _, f := range check.Card(c, check.Options{}) {
		if file, err := c.File(f.Path); err == nil && f.Rule == check.Erased {
			erased = append(erased, file.Info().Type)
		} else {
			a.say("%s", f)
			a.say("  fix: %s", f.Advice)
		}
	}
	a.say("simef: note: fill in these files with simef set: %s", strings.Join(erased, ", "))
	return nil
}

func (n *newCard) build(catalog *card.Catalog) (*card.Card, error) {
	n.usim = n.usim || !n.isim && !n.csim
	services := slices.Clone(n.enable)
	for i, service := range services {
		switch {
		case strings.Contains(service, ".") || n.usim:
		case n.isim:
			services[i] = "ISIM/IST." + service
		default:
			services[i] = "CSIM/CSIM_ST." + service
		}
	}
	// The services of the main tables decide the files, so a first card collects them.
	tables, err := n.withTablesOf(new(card.Card), catalog)
	if err != nil {
		return nil, err
	}
	for _, service := range services {
		if err := setServices(tables, []string{service}, true); err != nil && !errors.Is(err, card.ErrNotFound) {
			return nil, err
		}
	}
	c, err := n.withTablesOf(tables, catalog)
	if err != nil {
		return nil, err
	}
	if err := setServices(c, services, true); err != nil {
		return nil, err
	}
	if err := addMissing(c); err != nil {
		return nil, err
	}
	return c, n.addPhonebook(c)
}

// withTablesOf returns a card whose applications offer the services that those of other do.
func (n *newCard) withTablesOf(other *card.Card, catalog *card.Catalog) (*card.Card, error) {
	c := card.New(catalog)
	var err error
	if table, _ := card.Get[ef.UST](other); n.usim {
		table.Services.Add(ust.AlwaysSet)
		n.addNeeded(&table.Services)
		err = c.AddUSIM(table.Services)
	}
	if table, _ := card.Get[isim.IST](other); n.isim {
		err = cmp.Or(err, c.AddISIM(table.Services))
	}
	if table, _ := card.Get[csim.ST](other); n.csim {
		err = cmp.Or(err, c.AddCSIM(table.Services))
	}
	return c, err
}

// addNeeded adds the services that those of a USIM need.
func (n *newCard) addNeeded(services *ust.Set[ust.Service]) {
	for {
		violations := ust.Check(*services)
		i := slices.IndexFunc(violations, func(v ust.Violation) bool { return len(v.Services) > 1 })
		if i < 0 {
			return
		}
		wanted, needed := violations[i].Services[0], violations[i].Services[1]
		services.Add(needed)
		n.notes = append(n.notes, fmt.Sprintf("service %d (%s) is on too, since %d (%s) needs it", needed, needed, wanted, wanted))
	}
}

func phonebookFields() []string {
	return []string{"second-name", "number", "email", "uri", "group", "uid"}
}

func (n *newCard) addPhonebook(c *card.Card) error {
	if n.entries == 0 && len(n.fields) == 0 {
		return nil
	}
	layout, uids := phonebook.Layout{Entries: n.entries}, 0
	counts := []*int{&layout.SecondNames, &layout.Additional, &layout.Emails, &layout.URIs, &layout.Groups, &uids}
	for _, field := range n.fields {
		i := slices.Index(phonebookFields(), strings.ToLower(strings.TrimSpace(field)))
		if i < 0 {
			return usagef("the phonebook field %.40q is none of %s", field, strings.Join(phonebookFields(), ", "))
		}
		*counts[i]++
	}
	layout.Synchronised = uids > 0
	directory := "TELECOM"
	for _, application := range [...]string{"CSIM", "USIM"} {
		if _, ok := c.Child(application, 0x5F3A); ok {
			directory = application
		}
	}
	_, err := phonebook.Create(c, directory, layout)
	return err
}
