package main

import (
	"bufio"
	"bytes"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
)

func (a *app) diffCommand() *cobra.Command {
	var asJSON bool
	var options card.DiffOptions
	c := &cobra.Command{
		Use:   "diff CARD CARD",
		Short: "Compare two cards field by field",
		Long: `Compare two cards field by field. The exit status is 1 if they differ. For a set, such as
services or access technologies, it names the members added and removed. Secrets and
the bytes of unknown files are hidden, in JSON too, unless you add --show-secrets.

` + cardHelp,
		Example: "  simef diff template.json export.script",
		Args:    needArguments(2, 2, "two cards"),
		RunE: func(_ *cobra.Command, args []string) error {
			if args[0] == "-" && args[1] == "-" {
				return usagef("only one card can come from standard input")
			}
			before, err := a.loadCard(args[0])
			if err != nil {
				return err
			}
			after, err := a.loadCard(args[1])
			if err != nil {
				return err
			}
			changes := append(a.diffSettings(before, after, options), card.Diff(before.Card, after.Card, options)...)
			if len(changes) == 0 {
				a.noteCoding(before, after)
			}
			if asJSON {
				err = a.writeChangesJSON(changes)
			} else {
				err = a.writeChanges(view.Changes(before.Card, after.Card, changes, options.ShowSecrets))
			}
			if err == nil && len(changes) > 0 {
				return errReported
			}
			return err
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "write a JSON array of changes")
	addSecretsFlag(c, &options.ShowSecrets)
	return c
}

func (a *app) writeChanges(changes iter.Seq[view.Change]) error {
	w, palette := bufio.NewWriter(a.stdout), paletteOf(a.stdout)
	for c := range changes {
		place := palette.Paint(view.Heading, view.Escape(placeOf(c.Path, c.Name, c.Record)))
		_, _ = fmt.Fprintf(w, "%s: %s\n", place, c.Text(palette)) // Flush reports a failure
	}
	return w.Flush()
}

func (a *app) writeChangesJSON(changes []card.Change) error {
	if len(changes) == 0 {
		return a.writeJSON(jsonx.NewArray())
	}
	w, separator := bufio.NewWriter(a.stdout), "["
	for _, c := range changes {
		n := jsonx.NewObject()
		n.Set("kind", jsonx.NewString(string(c.Kind)))
		n.Set("path", jsonx.NewString(c.Path))
		if c.Name != "" {
			n.Set("name", jsonx.NewString(c.Name))
		}
		if c.Record != 0 {
			n.Set("record", jsonx.NewInt(int64(c.Record)))
		}
		if c.Field != "" {
			n.Set("field", jsonx.NewString(c.Field))
		}
		for _, side := range [...]struct{ key, text string }{{"old", c.Old}, {"new", c.New}} {
			if side.text == "" {
				continue
			}
			value, err := jsonx.Parse([]byte(side.text))
			if err != nil {
				return err
			}
			n.Set(side.key, value)
		}
		_, _ = fmt.Fprintf(w, "%s\n  %s", separator, bytes.ReplaceAll(n.Indent(), []byte("\n"), []byte("\n  ")))
		separator = ","
	}
	_, _ = w.WriteString("\n]\n") // Flush reports a failure
	return w.Flush()
}
