package main

import (
	"cmp"

	"github.com/spf13/cobra"
)

func (a *app) convertCommand() *cobra.Command {
	var output, format string
	c := &cobra.Command{
		Use:   "convert CARD [--to json|script|lines|saip] [-o OUTPUT]",
		Short: "Write a card as a card file, a pySim-shell script or JSON Lines",
		Long: `Write a card as a card file (json), as a script that pySim-shell can replay, or as JSON
Lines with the path, structure, record and hex of every file and record. All carry keys.
Unlike a redirection, -o makes a file that only you can read. --to saip writes an eSIM
package that came as hex or base64 in DER.

You can leave --to out if OUTPUT ends in .json, .script or .der.

A script rewrites the whole card. To write only what differs, use simef plan.

` + cardHelp,
		Example: `  simef convert export.script -o card.json
  simef convert card.json --to script -o write.script
  simef convert card.json --to lines | simef decode --lines`,
		Args: needArguments(1, 1, "one CARD"),
		RunE: func(_ *cobra.Command, args []string) error {
			to, err := parseFormat(cmp.Or(format, string(formatOfName(output))))
			if err != nil {
				return err
			}
			s, err := a.readCard(args[0])
			if err != nil {
				return err
			}
			a.tell(s.Notes)
			notes, err := a.writeCard(s, cmp.Or(output, "-"), to)
			if err == nil {
				a.tell(notes)
			}
			return err
		},
	}
	addOutputFlags(c, &output, &format)
	return c
}
