package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

// query is a run of simef get.
type query struct {
	*app
	assignment.Target
	asJSON, asHex, showSecrets bool
}

func (a *app) getCommand() *cobra.Command {
	q := query{app: a}
	c := &cobra.Command{
		Use:   "get CARD FILE[RECORD][.FIELD] [--json | --hex]",
		Short: "Print one value of a card, for a script",
		Long: `Print one value of a card, with nothing around it, for a script. Name the value as you do
for simef set: records count from 1, and lists within a field from 0. A file of one field
needs no FIELD. A service, such as UST.services.fdn or UST.services.2, gives true or false.
An eSIM package also has settings, such as header.name.

Text comes without quotes, a number in decimal, a list with an element on each line, and
anything else as JSON. The exit status is 1 if the card has no such value.

--json and --hex also take a whole file of records. As with decode, they carry any keys
that the file holds. Without those flags, printing a key needs --show-secrets. The keys and
PINs of an eSIM package always need it.

` + cardHelp,
		Example: `  simef get card.json IMSI
  simef get card.json 'SMSP[1].service_centre'
  simef get card.json UST --hex
  simef get profile.der header.iccid`,
		Args: needArguments(2, 2, "a CARD and one FILE or FILE.FIELD"),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			if q.Target, err = assignment.ParseTarget(args[1]); err != nil {
				return usageError{err}
			}
			if q.Field == assignment.Hex && !q.asJSON {
				q.Field, q.asHex = "", true
			}
			s, err := a.loadCard(args[0])
			if err != nil {
				return err
			}
			if s.isSetting(args[1], q.File) {
				return q.setting(s, args[1])
			}
			return fileError(q.file(s.Card))
		},
	}
	c.Flags().BoolVar(&q.asJSON, "json", false, "write the value as JSON, which set reads")
	c.Flags().BoolVar(&q.asHex, "hex", false, "write the bytes of the file or record in hex")
	addSecretsFlag(c, &q.showSecrets)
	c.MarkFlagsMutuallyExclusive("json", "hex")
	return c
}

func (q *query) setting(s *source, name string) error {
	if q.asHex {
		return usagef("--hex is for the bytes of a file, and %s is a setting", name)
	}
	groups, err := s.namedSettings(name, q.showSecrets)
	if err != nil {
		return err
	}
	value := groups.Members[0].Value
	if slices.ContainsFunc(groups.Members, func(m jsonx.Member) bool { return !bytes.Equal(m.Value.Compact(), value.Compact()) }) {
		return usagef("%s means several settings that differ; name one of %s", name, strings.Join(groups.Keys(), ", "))
	}
	if len(value.Members) == 1 {
		value = value.Members[0].Value
	} else if code, isPIN := value.Get("value"); isPIN && !q.asJSON {
		value = code
	}
	return q.write(value)
}

func (q *query) file(c *card.Card) error {
	f, err := c.File(q.File)
	if err != nil {
		return err
	}
	whole := q.Record == 0 && q.Field == "" && (q.asJSON || q.asHex)
	switch {
	case f.Structure() == "":
		return usagef("%s is a directory; simef show lists its files", f)
	case q.asHex && q.Field != "":
		return usagef("--hex is for a whole file or record; simef explain shows the bytes of a field")
	case whole && f.Structure().HasRecords():
		return q.records(f)
	case q.Record == 0 && f.RecordCount() == 1:
		q.Record = 1
	}
	if _, err := q.Find(c); err != nil {
		return err
	}
	if q.asHex {
		return q.writeHex(f, q.Record)
	}
	value, err := q.value(c, f)
	if err != nil {
		return err
	}
	return q.write(value)
}

// records writes every record of f, or nothing if one cannot be given.
func (q *query) records(f *card.File) error {
	var numbers []int
	var values []jsonx.Node
	for record := 1; record <= f.RecordCount(); record++ {
		if numbers = append(numbers, record); q.asJSON {
			value, err := valueOf(f, record, false)
			if err != nil {
				return err
			}
			values = append(values, value)
		}
	}
	if q.asJSON {
		return q.writeJSON(jsonx.NewArray(values...))
	}
	return q.writeHex(f, numbers...)
}

func (q *query) writeHex(f *card.File, records ...int) error {
	var out bytes.Buffer
	for _, record := range records {
		raw, err := f.Bytes(record)
		if err != nil {
			return err
		}
		fmt.Fprintln(&out, schema.Bytes(raw))
	}
	_, err := out.WriteTo(q.stdout)
	return err
}

// valueOf returns the JSON of a record, or for record 0 of a file without records.
func valueOf(f *card.File, record int, hideSecrets bool) (jsonx.Node, error) {
	v, err := f.Decode(record)
	if err != nil {
		return jsonx.Node{}, err
	}
	return treeOf(v, hideSecrets)
}

func (q *query) value(c *card.Card, f *card.File) (jsonx.Node, error) {
	tree, err := valueOf(f, q.Record, !q.asJSON && !q.showSecrets)
	if err != nil || q.Field == "" && q.asJSON {
		return tree, err
	}
	place := placeOf(f.Path(), f.Name(), q.Record)
	_, unused := tree.Get("unused")
	switch {
	case q.Field == "unused":
		return jsonx.NewBool(unused), nil
	case unused:
		return tree, fmt.Errorf("%s is unused", place)
	case q.Field == "":
		return onlyField(f, tree), nil
	}
	value, err := tree.Lookup(q.Field)
	if service, ok := strings.CutPrefix(q.Field, "services."); ok && err != nil {
		return hasService(c, f, service)
	}
	if err != nil {
		return value, fmt.Errorf("%s: %w", place, err)
	}
	return value, nil
}

// onlyField returns the field of a file that has only one, or else all of tree.
func onlyField(f *card.File, tree jsonx.Node) jsonx.Node {
	e, _ := f.Entry() // it has one, since it was decoded
	if zero, _ := jsonx.Tree(e.New(), false); len(zero.Members) == 1 {
		if value, ok := tree.Get(zero.Members[0].Key); ok {
			return value
		}
	}
	return tree
}

// hasService reports whether turning a service on would change nothing.
func hasService(c *card.Card, table *card.File, service string) (jsonx.Node, error) {
	with := c.Clone()
	if err := with.SetService(table.Path(), service, false); err != nil {
		return jsonx.Node{}, err // there is no such service
	}
	fits := with.SetService(table.Path(), service, true) == nil
	return jsonx.NewBool(fits && len(card.Diff(c, with, card.DiffOptions{})) == 0), nil
}

func (q *query) write(value jsonx.Node) error {
	if !q.showSecrets && value.HoldsHidden() {
		return fmt.Errorf("%s holds a secret; add --show-secrets to print it", q.Target)
	}
	if q.asJSON {
		return q.writeJSON(value)
	}
	lines := []jsonx.Node{value}
	if value.Kind == jsonx.Array {
		lines = value.Items
	}
	var out bytes.Buffer
	for _, n := range lines {
		if n = plainText(n); n.IsScalar() {
			fmt.Fprintln(&out, view.Escape(n.Text))
		} else {
			fmt.Fprintf(&out, "%s\n", n.Compact())
		}
	}
	_, err := out.WriteTo(q.stdout)
	return err
}

// plainText returns the text alone, if n is text with an account of its coding.
func plainText(n jsonx.Node) jsonx.Node {
	if text, ok := n.Get("value"); ok && n.Members[0].Key == "value" && text.Kind == jsonx.String {
		return text
	}
	return n
}
