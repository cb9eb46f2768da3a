package main

import (
	"cmp"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/describe"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

func (a *app) describeCommand() *cobra.Command {
	var asSchema bool
	c := &cobra.Command{
		Use:   "describe FILE|card",
		Short: "Say what a file is for, and which values its fields take",
		Long: `Say what a file is for, where it lives, its size and access conditions, its fields
with their allowed values, and a sample to start from. "describe card" lists the keys
of a card file. To find a file by what it is for, run simef files WORD.

With --schema, write a JSON Schema (2020-12) for editors and validators. It checks
keys, names, types and whether numbers fit their bits. Whether the values make sense
is for encode and check to say.`,
		Example: `  simef describe FPLMN
  simef describe ISIM/IMPU
  simef describe SUCI_Calc_Info --schema
  simef describe card --schema`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef(`name one file, such as FPLMN, or "card"; simef files WORD searches for one`)
			}
			return nil
		},
		ValidArgsFunction: a.completeFile,
		RunE: func(_ *cobra.Command, args []string) error {
			if strings.EqualFold(args[0], "card") {
				return a.describeCard(asSchema)
			}
			e, err := a.lookup(args)
			switch {
			case err != nil:
				return a.withSearchHint(err, args[0])
			case asSchema:
				return a.writeJSON(describe.FileSchema(e))
			}
			return a.describeFile(e)
		},
	}
	c.Flags().BoolVar(&asSchema, "schema", false, "write the JSON Schema")
	return c
}

// withSearchHint points to simef files if what names no file is a word that describes some.
func (a *app) withSearchHint(err error, word string) error {
	words := searchWords(word)
	for e := range a.catalog.All() {
		if isAbout(e, words) {
			return fmt.Errorf("%w; to search by purpose, run simef files %s", err, strings.Join(words, " "))
		}
	}
	return err
}

func (a *app) describeCard(asSchema bool) error {
	if asSchema {
		return a.writeJSON(describe.CardSchema(a.catalog))
	}
	_, err := fmt.Fprintf(a.stdout, "%s\n\nKeys\n%s\nFor the value of one file, run simef describe FILE. For a sample, run simef new --usim -o -\n",
		describe.CardPurpose, describe.CardFields())
	return err
}

func (a *app) describeFile(e card.Entry) error {
	sample, raw, err := describe.Sample(e.New)
	if err != nil {
		return err
	}
	var out strings.Builder
	title := "EF " + e.Name
	if e.Structure.HasRecords() {
		title += " (one record)"
	}
	fmt.Fprintf(&out, "%s\n%s\n", title, describe.Wrap(e.Description+". "+describe.Remarks(e.New()), "", ""))
	if err := view.Grid(&out, a.facts(e), 0, 84); err != nil {
		return err
	}
	fields, bookkeeping := describe.Fields(e.New())
	fmt.Fprintf(&out, "\nFields (one that is left out is zero or empty)\n%s\nOther keys, which a value written by hand seldom needs\n%s",
		cmp.Or(fields, "  none\n"), bookkeeping)
	value := string(sample.Compact())
	if len(value) > 70 {
		value = strings.ReplaceAll(string(sample.Indent()), "\n", "\n  ")
	}
	fmt.Fprintf(&out, "\nSample\n  simef encode %s '%s'\n  %X\n", e.QualifiedName(), strings.ReplaceAll(value, "'", `\u0027`), raw)
	_, err = io.WriteString(a.stdout, out.String())
	return err
}

// facts returns the rows of a file's descriptor that have something to say.
func (a *app) facts(e card.Entry) [][]string {
	home := e.New().File()
	others := slices.DeleteFunc(append([]string{home.Path}, home.AlsoAt...), func(p string) bool { return p == e.Path })
	place, size := e.Path+" ("+e.QualifiedName()+")", e.Size.String()
	if path.Base(e.Path) == "4FXX" {
		place += "; the issuer assigns the identifier"
	}
	if e.Structure.HasRecords() {
		size = "records of " + size
	}
	var secret string
	if e.Secret {
		secret = "it holds keys or passwords, which text views hide"
	}
	rows := [][]string{
		{"path", place},
		{"also at", strings.Join(others, ", ")},
		{"other names", strings.Join(e.Aliases, ", ")},
		{"clause", e.Clause},
		{"structure", string(e.Structure)},
		{"size", size},
		{"sfi", e.SFI.String()},
		{"access", accessText(e.Access)},
		{"required", a.requirementText(e)},
		{"default", defaultText(e.Default)},
		{"secret", secret},
		{"unconfirmed", fieldList(e.Unconfirmed)},
		{"unparsed", fieldList(e.Unparsed)},
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" })
}

func fieldList(paths []string) string {
	if slices.Contains(paths, "*") {
		return "the whole file"
	}
	return strings.Join(paths, ", ")
}

func defaultText(p schema.Pattern) string {
	if strings.Contains(string(p), "(") {
		return string(p) + ", where the part in brackets repeats"
	}
	return string(p)
}

func accessText(access schema.Access) string {
	inWords := strings.NewReplacer(string(schema.Always), "always", string(schema.Never), "never", "/", " or ")
	commands := [...]string{"read", "update", "increase", "deactivate", "activate"}
	var parts []string
	for i, c := range [...]schema.Condition{access.Read, access.Update, access.Increase, access.Deactivate, access.Activate} {
		if c != "" {
			parts = append(parts, commands[i]+": "+inWords.Replace(string(c)))
		}
	}
	return strings.Join(parts, "; ")
}

// requirementText says when a card must have the file.
func (a *app) requirementText(e card.Entry) string {
	if e.Mandatory {
		return "whenever its directory exists"
	}
	var cases []string
	for _, requirement := range e.RequiredBy {
		requirement = slices.Clone(requirement)
		for i, s := range requirement {
			if table, err := a.catalog.Lookup(s.Table); err == nil {
				requirement[i].Table = "EF " + table.Name
			}
		}
		cases = append(cases, requirement.String())
	}
	if len(cases) == 0 {
		return "no"
	}
	return "with " + strings.Join(cases, ", or ")
}
