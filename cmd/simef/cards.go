package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
)

const cardHelp = `A card is a card file, a pySim-shell export script or fsdump, or JSON Lines. The format
is detected, and "-" reads standard input.`

// loadCard reads the card that an argument names, and tells what it left out.
func (a *app) loadCard(arg string) (d *dump.Dump, err error) {
	if arg == "-" {
		d, err = dump.Read(a.stdin, a.catalog)
	} else {
		d, err = dump.Load(arg, a.catalog)
	}
	if err != nil {
		return nil, err
	}
	for _, note := range d.Notes {
		a.say("simef: note: %s", note)
	}
	return d, nil
}

// fileError makes a name that means no file, or several, bad usage.
func fileError(err error) error {
	if errors.As(err, new(*card.LookupError)) || errors.Is(err, card.ErrAmbiguousFile) {
		return usageError{err}
	}
	return err
}

func addOutputFlags(c *cobra.Command, output, format *string) {
	c.Flags().StringVarP(output, "output", "o", "", "write to this `file`, or with - to standard output")
	c.Flags().StringVar(format, "to", "", "the `format` to write: json or script")
	_ = c.RegisterFlagCompletionFunc("to", cobra.FixedCompletions([]string{"json", "script"}, cobra.ShellCompDirectiveNoFileComp))
}

func checkFormat(format string) error {
	if f := dump.Format(format); f != dump.JSON && f != dump.Script {
		return usagef("--to must be json or script")
	}
	return nil
}

// writeCard writes what was read from source. It never replaces a source in another
// tool's format, which has comments, commands or keys that a card does not keep.
func (a *app) writeCard(d *dump.Dump, source, output string, format dump.Format) error {
	if output != "-" && sameFile(source, output) && (d.Format != dump.JSON || format != dump.JSON) {
		return usagef("%s is in the format %s, and writing over it would lose what only that holds; give -o and another name", source, d.Format)
	}
	var err error
	switch {
	case format == dump.Script && output == "-":
		err = dump.WriteScript(a.stdout, d.Card)
	case format == dump.Script:
		err = dump.SaveScript(output, d.Card)
	case output == "-":
		_, err = d.Card.WriteTo(a.stdout)
	default:
		err = d.Card.Save(output)
	}
	return err
}

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}

// placeOf returns a file and perhaps a record as the commands show them.
func placeOf(path, name string, record int) string {
	if name != "" {
		path += " " + name
	}
	if record != 0 {
		path += fmt.Sprintf("[%d]", record)
	}
	return path
}

// needArguments checks the number of a command's arguments. A most of -1 is no limit.
func needArguments(least, most int, what string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usagef("%s takes %s", c.Name(), what)
		}
		return nil
	}
}
