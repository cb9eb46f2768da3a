package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card/dump"
)

func (a *app) convertCommand() *cobra.Command {
	var output, format string
	c := &cobra.Command{
		Use:   "convert CARD --to json|script [-o OUTPUT]",
		Short: "Write a card as a card file or a pySim-shell script",
		Long: `Write a card as a card file (json), or as a script that pySim-shell can replay. Both
carry keys. Unlike a redirection, -o makes a file that only you can read.

` + cardHelp,
		Example: `  simef convert export.script --to json -o card.json
  simef convert card.json --to script -o write.script`,
		Args: needArguments(1, 1, "one CARD"),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := checkFormat(format); err != nil {
				return err
			}
			d, err := a.loadCard(args[0])
			if err != nil {
				return err
			}
			return a.writeCard(d, args[0], cmp.Or(output, "-"), dump.Format(format))
		},
	}
	addOutputFlags(c, &output, &format)
	return c
}
