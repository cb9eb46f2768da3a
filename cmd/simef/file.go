package main

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// fileChange is what the command file does to each file.
type fileChange struct {
	action        string
	files         []string
	size, records int
	missing       bool
}

func fileActions() []string { return []string{"add", "resize", "remove", "activate", "deactivate"} }

func (a *app) fileCommand() *cobra.Command {
	var change fileChange
	e := edit{app: a, change: change.apply}
	c := &cobra.Command{
		Use:   "file add|resize|remove|activate|deactivate CARD FILE... [-o OUTPUT]",
		Short: "Add, resize, remove, activate or deactivate files of a card",
		Long: `Add, resize, remove, activate or deactivate files of a card. Either all changes are made or
none. A card file is changed in place unless you give -o; other formats need -o.

add takes any file that "simef files" lists, a directory such as 5GS, or an application.
The file gets the contents and the access rule that its specification suggests. With
--missing, add also adds every file that check finds missing, except those that a dump may
merely have left out.

resize keeps the contents, and refuses to drop anything that is in use. --size is the
size in bytes of the file, or of each record.

Updates cannot add, resize or remove a file of a real card, so "simef plan" lists those
changes as impossible. They are for templates, eSIM profiles and the software card.

` + cardHelp,
		Example: `  simef file add card.json SPN PNN
  simef file add card.json FDN --records 50 --size 30
  simef file add card.json --missing
  simef file resize card.json FPLMN --size 30
  simef file deactivate export.script 5GS/SUCI_Calc_Info -o new.json`,
		Args: needArguments(2, -1, "an action, a CARD and files"),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return fileActions(), cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
		RunE: func(_ *cobra.Command, args []string) error {
			change.action, change.files = args[0], args[2:]
			e.input, e.output = args[1], cmp.Or(e.output, args[1])
			_, err := parseFormat(cmp.Or(e.format, string(dump.JSON)))
			if err := cmp.Or(change.validate(), err); err != nil {
				return err
			}
			return e.run()
		},
	}
	c.Flags().IntVar(&change.size, "size", 0, "the size in `bytes` of the file, or of each record")
	c.Flags().IntVar(&change.records, "records", 0, "the `number` of records")
	c.Flags().BoolVar(&change.missing, "missing", false, "add every file that check finds missing")
	c.Flags().BoolVar(&e.strict, "strict", false, "save nothing if the changes give the card a new error")
	addOutputFlags(c, &e.output, &e.format)
	return c
}

func (f *fileChange) validate() error {
	sized := f.size != 0 || f.records != 0
	switch {
	case !slices.Contains(fileActions(), f.action):
		return usagef("the action comes first, and is one of %s", strings.Join(fileActions(), ", "))
	case f.missing && f.action != "add":
		return usagef("--missing is only for add")
	case len(f.files) == 0 && (!f.missing || sized):
		return usagef("name the files to %s", f.action)
	case f.size < 0 || f.records < 0:
		return usagef("--size and --records cannot be negative")
	case f.action == "resize" && !sized:
		return usagef("resize needs --size or --records")
	case f.action != "resize" && f.action != "add" && sized:
		return usagef("--size and --records are only for add and resize")
	}
	return nil
}

func (f *fileChange) apply(c *card.Card) error {
	for _, file := range f.files {
		var err error
		switch f.action {
		case "add":
			err = c.AddFile(file, f.size, f.records)
		case "resize":
			err = c.Resize(file, f.size, f.records)
		case "remove":
			err = c.Remove(file)
		case "activate":
			err = c.SetLifeCycle(file, fcp.LifeCycleActivated)
		case "deactivate":
			err = c.SetLifeCycle(file, fcp.LifeCycleDeactivated)
		}
		if err != nil {
			return err
		}
	}
	if f.missing {
		return addMissing(c)
	}
	return nil
}

// addMissing adds the files that check finds missing. A new directory needs files in turn.
func addMissing(c *card.Card) error {
	for added := true; added; {
		added = false
		for _, f := range check.Card(c, check.Options{}) {
			paths := []string{f.Path}
			if f.Rule == check.PhonebookFile {
				paths = listedFiles(c, f.Path, f.Record)
			} else if f.Rule != check.MandatoryFile && f.Rule != check.ServiceFile {
				continue
			}
			for _, missing := range paths {
				if file, err := c.File(missing); err == nil && file.Path() == missing {
					continue // it came with another
				}
				if f.Severity != schema.SeverityError && !c.IsAbsent(missing) {
					continue // the real card may have it, and blank contents would overwrite its own
				}
				if err := c.AddFile(missing, 0, 0); err != nil {
					return err
				}
				added = true
			}
		}
	}
	return nil
}

// listedFiles returns the paths of the files that a record of EF PBR lists.
func listedFiles(c *card.Card, pbr string, record int) (paths []string) {
	v, _ := card.GetRecordAt[ef.PBR](c, pbr, record) // check has read it
	for _, f := range slices.Concat(v.Type1, v.Type2, v.Type3) {
		paths = append(paths, path.Dir(pbr)+"/"+f.ID.String())
	}
	return paths
}
