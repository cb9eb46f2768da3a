package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/fault"
)

// edit is one run of a command that changes a card, such as set.
type edit struct {
	*app
	input, output, format string
	change                func(*card.Card) error // runs once for each try
	assignments           []assignment.Assignment
	enable, disable       []string
	strict                bool

	source *source           // what this try has read
	files  map[string][]byte // what each @NAME held, since a pipe can be read only once
	notes  []string
}

func (a *app) setCommand() *cobra.Command {
	e := edit{app: a, files: map[string][]byte{}}
	e.change = e.apply
	c := &cobra.Command{
		Use:   "set CARD [FILE[RECORD].FIELD=VALUE]... [--enable SERVICE] [--disable SERVICE] [-o OUTPUT]",
		Short: "Change fields or services of a card",
		Long: `Change fields or services of a card. No other byte changes, and if one change
fails, none is made. A card file, or an eSIM package in DER, is changed in place unless you
give -o; other formats need -o. An OUTPUT that ends in .der is written as a package.

A change has one of these forms. VALUE is JSON, but a string needs no quotes.

  FILE.FIELD=VALUE           sets a field; for a file of one field, FILE=VALUE is enough
  FILE[RECORD].FIELD=VALUE   sets a field of a record, counted from 1
  FILE.LIST[N]=VALUE         sets an element of a list, counted from 0
  FILE.LIST[N]=<delete>      deletes that element
  FILE={...}                 sets the whole value
  FILE.hex=HEX               sets the bytes
  FILE.unused=true           erases the file

SERVICE is a name or number in EF UST, or TABLE.SERVICE for another table.

@NAME takes a value, hex or a roaming list from a file, and @- from standard input.
A field of text takes @ as text.

An eSIM package also has settings, which simef show lists: header.name, header.iccid,
aka.algorithm, aka.k, aka.opc, pin1, pin2, puk1, puk2, adm1 and so on. A name changes
every application unless a directory comes first, as in ISIM/aka.k. Keys, PINs and PUKs
must come from @NAME or @-; one that is typed as an argument is refused.

On a sysmocom card, aka.k, aka.opc and aka.op change every file that holds that key.

The card is checked, and any new findings go to standard error. With --strict, a new
error gives exit status 1, and nothing is saved.

` + cardHelp,
		Example: `  simef set card.json IMSI.digits=001010123456789 'MSISDN[1].number=+12025550123'
  simef set card.json --enable fdn --enable EST.fdn --disable 27 --strict
  simef set card.json 'ISIM/P-CSCF[1].address.fqdn=pcscf.example'
  simef set card.json PRL=@list.prl SUCI_Calc_Info=@suci.json
  simef set export.script 'FPLMN.plmns[0]=262-01' -o new.json
  simef set profile.der IMSI=262019876543210 aka.k=@k.txt pin1=@- -o new.der`,
		Args: needArguments(1, -1, "a CARD and the changes"),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := e.parse(args); err != nil {
				return err
			}
			return e.run()
		},
	}
	c.Flags().StringSliceVar(&e.enable, "enable", nil, "turn on a `service`; may be repeated")
	c.Flags().StringSliceVar(&e.disable, "disable", nil, "turn off a `service`; may be repeated")
	c.Flags().BoolVar(&e.strict, "strict", false, "save nothing if the changes give the card a new error")
	addOutputFlags(c, &e.output, &e.format)
	return c
}

func (e *edit) parse(args []string) error {
	e.input, e.output = args[0], cmp.Or(e.output, args[0])
	if len(args[1:])+len(e.enable)+len(e.disable) == 0 {
		return usagef("nothing to set: give FILE.FIELD=VALUE, --enable or --disable")
	}
	for _, arg := range args[1:] {
		change, err := assignment.Parse(arg)
		if err != nil {
			return usageError{err}
		}
		e.assignments = append(e.assignments, change)
	}
	_, err := parseFormat(cmp.Or(e.format, string(dump.JSON)))
	return err
}

// run makes the edit, and makes it again whenever another program saves the card first.
func (e *edit) run() error {
	const maxTries = 100
	for try := 1; ; try++ {
		e.notes = nil
		start := time.Now()
		found, err := e.try()
		if errors.Is(err, atomicfile.ErrChanged) && try < maxTries && regularFile(e.input, nil) != nil {
			time.Sleep(rand.N(time.Since(start) + time.Millisecond)) // so that rivals spread out
			continue
		}
		e.tell(e.notes)
		for _, f := range found {
			e.say("%s", f)
			e.say("  fix: %s", f.Advice)
			if f.Command != "" {
				e.say("  run: %s", f.Command)
			}
		}
		return err
	}
}

// try reads, changes and saves the card, and returns its new findings.
func (e *edit) try() ([]check.Finding, error) {
	s, err := e.readCard(e.input)
	if err != nil {
		return nil, err
	}
	e.source, e.notes = s, s.Notes
	before := s.clone()
	if err := e.change(s.Card); err != nil {
		return nil, fileError(err)
	}
	to, err := outputFormat(s.Format, e.format, e.output)
	if err != nil {
		return nil, err
	}
	if err := checkSettingsKept(before, s, to); err != nil {
		return nil, err
	}
	options := check.Options{Partial: s.Partial}
	found := check.Introduced(before.findings(options), s.findings(options))
	if n := countErrors(found); n > 0 && e.strict {
		return found, fmt.Errorf("nothing was saved, since the changes give the card %s", fault.Count(n, "new error"))
	}
	notes, err := e.writeCard(s, e.output, to)
	if err != nil {
		return nil, err
	}
	if e.notes = append(e.notes, notes...); to == dump.Script {
		e.notes = append(e.notes, scriptObstacles(before.Card, s.Card)...)
	}
	if e.output != "-" && (to == dump.JSON || to == formatSAIP) {
		for i := range found {
			found[i].Command = withCard(found[i].Command, e.output)
		}
	}
	return found, nil
}

func (e *edit) apply(c *card.Card) error {
	for _, change := range e.assignments {
		if application, set := e.keySetter(change); set != nil {
			if err := e.assignKey(c, change, application, set); err != nil {
				return err
			}
			continue
		}
		if e.source.isSetting(change.String(), change.File) {
			if err := e.assignSetting(e.source, change); err != nil {
				return err
			}
			continue
		}
		err := e.assign(c, change)
		if errors.Is(err, card.ErrUnreadable) && e.eraseIfDeactivated(c, change.Target) {
			err = e.assign(c, change)
		}
		if err != nil {
			return cmp.Or(serviceHint(c, change), err)
		}
	}
	return cmp.Or(setServices(c, e.enable, true), setServices(c, e.disable, false))
}

// eraseIfDeactivated lets a field be set in a file that a dump could not read because it is
// deactivated, and reports whether it did. A file in use may hold what must not be lost.
func (e *edit) eraseIfDeactivated(c *card.Card, t assignment.Target) bool {
	f, err := t.Find(c)
	if err != nil || f.LifeCycle() != fcp.LifeCycleDeactivated {
		return false
	}
	// A list of slots has no unused state, but is erased when it is empty.
	if c.SetField(f.Path(), t.Record, "unused", "true") != nil && c.SetField(f.Path(), t.Record, "", "{}") != nil {
		return false
	}
	e.notes = append(e.notes, placeOf(f.Path(), f.Name(), t.Record)+" is deactivated and its contents are unknown, so the change starts from erased contents")
	return true
}

// scriptObstacles returns a note for each changed file that a real card will not let a
// whole-card script update.
func scriptObstacles(before, after *card.Card) (notes []string) {
	for _, change := range card.Diff(before, after, card.DiffOptions{}) {
		f, err := after.File(change.Path)
		if err != nil {
			continue
		}
		if access, err := after.Access(f.Path()); err == nil && access.Assumed == nil && access.Update.IsNever() {
			notes = append(notes, fmt.Sprintf("the card's access rules never allow an update of %s", f))
		} else if !f.IsUsable() {
			notes = append(notes, fmt.Sprintf("%s is %s, so the card will refuse the script's update; simef plan activates a file first", f, f.LifeCycle()))
		}
	}
	return slices.Compact(notes)
}

// outputFormat returns the format that --to or the output's name asks for, or else
// that of the input.
func outputFormat(input dump.Format, flag, output string) (dump.Format, error) {
	switch named := formatOfName(output); {
	case flag != "":
		return parseFormat(flag)
	case named != "":
		return named, nil
	case input != dump.FSDump:
		return input, nil
	}
	return "", usagef("simef does not write the format %s; give -o and --to json, script or lines", input)
}

func setServices(c *card.Card, services []string, on bool) error {
	for _, service := range services {
		table := "UST"
		if i := strings.LastIndexByte(service, '.'); i >= 0 {
			table, service = service[:i], service[i+1:]
		} else if _, err := c.File(table); err != nil {
			if sst, err := c.File("3F00/7F20/6F38"); err == nil {
				table = sst.Path() // a SIM
			}
		}
		if err := c.SetService(table, service, on); err != nil {
			return err
		}
	}
	return nil
}

// serviceHint returns the flag to use if a change that failed, such as UST.124=on, was
// meant to switch a service. Otherwise it returns nil.
func serviceHint(c *card.Card, change assignment.Assignment) error {
	var flag string
	switch strings.ToLower(change.Value) {
	case "on", "true", "1", "yes", "enable", "enabled":
		flag = "--enable"
	case "off", "false", "0", "no", "disable", "disabled":
		flag = "--disable"
	default:
		return nil
	}
	service := strings.Trim(strings.TrimPrefix(change.Field, "services"), ".[]")
	if change.Record != 0 && change.Field == "" {
		service = fmt.Sprint(change.Record)
	}
	f, err := c.File(change.File)
	if err != nil || c.Clone().SetService(f.Path(), service, false) != nil {
		return nil //nolint:nilerr // the change's own error is the one to tell
	}
	if f.Path() != "USIM/6F38" {
		service = change.File + "." + service
	}
	return fmt.Errorf("%s: a service is not a field; give %s %s", change.Target, flag, service)
}
