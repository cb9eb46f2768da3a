package main

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
)

func (a *app) setCommand() *cobra.Command {
	var output, format string
	var enable, disable []string
	c := &cobra.Command{
		Use:   "set CARD [FILE[RECORD].FIELD=VALUE]... [--enable SERVICE] [--disable SERVICE] [-o OUTPUT]",
		Short: "Change fields or services of a card",
		Long: `Change fields or services of a card, and no other byte. Either all changes are made or
none. A card file is changed in place unless you give -o; other formats need -o.

Records count from 1, and lists within a field from 0. VALUE is JSON, but a string needs
no quotes. FILE={...} sets the whole value, FILE.hex=HEX the bytes, and FILE.unused=true
erases. SERVICE is a name or number in EF UST, or TABLE.SERVICE for another table.

` + cardHelp,
		Example: `  simef set card.json IMSI.digits=001010123456789 'MSISDN[1].number=+12025550123'
  simef set card.json --enable fdn --enable EST.fdn --disable 27
  simef set export.script 'FPLMN.plmns[0]=262-01' -o new.script`,
		Args: needArguments(1, -1, "a CARD and the changes"),
		RunE: func(_ *cobra.Command, args []string) error {
			source, assignments := args[0], args[1:]
			if len(assignments)+len(enable)+len(disable) == 0 {
				return usagef("nothing to set: give FILE.FIELD=VALUE, --enable or --disable")
			}
			if err := checkFormat(cmp.Or(format, string(dump.JSON))); err != nil {
				return err
			}
			d, err := a.loadCard(source)
			if err != nil {
				return err
			}
			before := d.Card.Clone()
			for _, assignment := range assignments {
				err = cmp.Or(err, assign(d.Card, assignment))
			}
			if err := cmp.Or(err, setServices(d.Card, enable, true), setServices(d.Card, disable, false)); err != nil {
				return fileError(err)
			}
			output = cmp.Or(output, source)
			to, err := outputFormat(d.Format, format, output)
			if err == nil {
				err = a.writeCard(d, source, output, to)
			}
			if err == nil {
				a.warnOfEdits(before, d.Card)
			}
			return err
		},
	}
	c.Flags().StringSliceVar(&enable, "enable", nil, "turn on a `service`; may be repeated")
	c.Flags().StringSliceVar(&disable, "disable", nil, "turn off a `service`; may be repeated")
	addOutputFlags(c, &output, &format)
	return c
}

// outputFormat returns the format that --to or the output's name asks for, or else
// that of the input.
func outputFormat(input dump.Format, flag, output string) (dump.Format, error) {
	switch name := strings.ToLower(output); {
	case flag != "":
		return dump.Format(flag), nil
	case strings.HasSuffix(name, ".json"):
		return dump.JSON, nil
	case strings.HasSuffix(name, ".script"):
		return dump.Script, nil
	case input == dump.JSON || input == dump.Script:
		return input, nil
	}
	return "", usagef("simef does not write the format %s; give -o and --to json or script", input)
}

// splitTarget divides FILE[RECORD].FIELD. A name may have dots of its own, in its
// directories and after EF.
func splitTarget(target string) (file string, record int, field string, err error) {
	m := regexp.MustCompile(`^((?:[^\[]*/)?(?:(?i:EF)\.)?[^.\[/]+)(?:\[(\d{1,3})\])?(?:\.(.+))?$`).FindStringSubmatch(target)
	if m == nil {
		return "", 0, "", usagef("%.80q is not FILE.FIELD or FILE[RECORD].FIELD", target)
	}
	if record, _ = strconv.Atoi(m[2]); record == 0 && m[2] != "" {
		return "", 0, "", usagef("%s: records count from 1", target)
	}
	return m[1], record, m[3], nil
}

func assign(c *card.Card, assignment string) error {
	target, value, ok := strings.Cut(assignment, "=")
	if !ok {
		return usagef("a change is FILE.FIELD=VALUE or FILE[RECORD].FIELD=VALUE, but one has no =")
	}
	file, record, field, err := splitTarget(strings.TrimSpace(target))
	if err != nil {
		return err
	}
	f, err := c.File(file)
	if err != nil {
		return err
	}
	info := f.Info()
	if info.Structure.HasRecords() && record == 0 {
		return usagef("%s has records: name one, as in %s[1]", f, file)
	}
	if field != "hex" {
		return c.SetField(info.Path, record, field, value)
	}
	raw, err := parseHex(value)
	switch {
	case err != nil:
		return err
	case record != 0:
		return c.UpdateRecord(info.Path, record, raw)
	case info.Structure == schema.BERTLV:
		return replaceFile(c, info, raw)
	default:
		return c.UpdateBinary(info.Path, 0, raw)
	}
}

func replaceFile(c *card.Card, info card.Info, raw []byte) error {
	f, err := card.NewFile(info, raw)
	if err != nil {
		return err
	}
	return errors.Join(c.Remove(info.Path), c.Add(f))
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

// warnOfEdits writes the findings that the changed values did not have before.
func (a *app) warnOfEdits(before, after *card.Card) {
	findings := func(c *card.Card, at card.Change) []schema.Finding {
		if f, err := c.File(at.Path); err == nil {
			if v, err := f.Decode(at.Record); err == nil {
				return v.Validate()
			}
		}
		return nil
	}
	last := ""
	for _, change := range card.Diff(before, after, card.DiffOptions{}) {
		place := placeOf(change.Path, change.Name, change.Record)
		if place == last {
			continue
		}
		last = place
		old := findings(before, change)
		for _, f := range findings(after, change) {
			if !slices.Contains(old, f) {
				a.say("%s: %s", place, f)
			}
		}
	}
}
