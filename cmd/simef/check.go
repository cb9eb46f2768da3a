package main

import (
	"cmp"
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// checkedJSON is one element of the output of check --json.
type checkedJSON struct {
	Card string `json:"card"`
	check.Finding
}

func (a *app) checkCommand() *cobra.Command {
	var asJSON, partial bool
	c := &cobra.Command{
		Use:   "check CARD...",
		Short: "Find the faults of whole cards",
		Long: `Find the faults of whole cards: missing files, services that contradict each other,
broken links, and contents that the specifications forbid. An eSIM package is also
checked for the order of its elements, its header and its keys. The exit status is 1 if a
card has an error or cannot be read; warnings alone give 0.

What may keep a phone off the network comes first, and most findings end with the command
that mends them. Given several cards, check also reports an IMSI or ICCID that two share.

` + cardHelp + `

JSON Lines, and a script that is not an export, may hold only part of a card, so what
they lack is a warning. Add --partial to treat any input that way, or --partial=false to
say that it is the whole card.`,
		Example: `  simef check card.json
  simef check batch/*.script --json`,
		Args: needArguments(1, -1, "one or more cards"),
		RunE: func(c *cobra.Command, args []string) error {
			var status error
			all, seen := []checkedJSON{}, identities{}
			for _, arg := range args {
				d, err := a.loadCard(arg)
				if err != nil {
					a.say("simef: %s", err)
					status = errReported
					continue
				}
				options := check.Options{Partial: d.Partial}
				if c.Flags().Changed("partial") {
					options.Partial = partial
				}
				findings := append(d.findings(options), seen.repeatedBy(d)...)
				if countErrors(findings) > 0 {
					status = errReported
				}
				if asJSON {
					for _, f := range findings {
						all = append(all, checkedJSON{arg, f})
					}
				} else if err := a.writeFindings(d, len(args) > 1, findings); err != nil {
					return err
				}
			}
			if asJSON {
				return cmp.Or(a.writeFindingsJSON(all), status)
			}
			return status
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "write a JSON array of findings")
	c.Flags().BoolVar(&partial, "partial", false, "the real card may have more files and records")
	return c
}

func countErrors(findings []check.Finding) int {
	n := 0
	for _, f := range findings {
		if f.Severity == schema.SeverityError {
			n++
		}
	}
	return n
}

func (a *app) writeFindingsJSON(findings []checkedJSON) error {
	list := jsonx.NewArray()
	for _, f := range findings {
		text, err := json.Marshal(f)
		if err != nil {
			return err
		}
		n, err := jsonx.Parse(text)
		if err != nil {
			return err
		}
		list.Items = append(list.Items, n)
	}
	return a.writeJSON(list)
}
