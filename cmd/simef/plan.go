package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/internal/fault"
)

var planForms = []string{"text", "json", "script", "apdu", "at"}

func (a *app) planCommand() *cobra.Command {
	var form, output string
	var strict bool
	var options plan.WriteOptions
	c := &cobra.Command{
		Use:   "plan A B [--to text|json|script|apdu|at] [-o FILE]",
		Short: "Show the updates that turn one card into another",
		Long: `Show what to send to a card that holds A so that it holds B. Only what differs is
written, and access rules go last. The forms are:

  text    the fields that change, and each step with the key that it needs
  json    the steps, with their old and new bytes
  script  commands for pySim-shell
  apdu    one command in hex on each line, for scriptor
  at      AT+CRSM commands, for a modem; they cannot reach an ISIM beside the USIM

Text and JSON hide secrets unless you add --show-secrets. The other forms carry them;
unlike a redirection, -o makes a file that only you can read.

The exit status is 1 if some difference cannot be made by updates. The plan then names
it, and has the steps for the other files. Errors that check finds in B but not in A go
to standard error. With --strict, nothing is written in either case, and the status is 1.

` + cardHelp,
		Example: `  simef plan export.script edited.json
  simef plan export.script edited.json --to script -o update.script

  # From a modem's log of reading a file, to the command that changes it:
  simef trace modem.log -o a.json
  simef set a.json 'FPLMN.plmns=[]' -o b.json
  simef plan a.json b.json --to at`,
		Args: needArguments(2, 2, "two cards: the one that you have, and the one that you want"),
		RunE: func(_ *cobra.Command, args []string) error {
			if !slices.Contains(planForms, form) {
				return usagef("--to must be text, json, script, apdu or at")
			}
			if err := a.protect(output, args...); err != nil {
				return err
			}
			p, checking, err := a.loadPlan(args[0], args[1])
			if err != nil {
				return err
			}
			newErrors := p.NewErrors(checking)
			for _, f := range newErrors {
				a.say("simef: new %s", f)
			}
			if strict || form != "text" || output != "-" {
				for _, o := range p.Obstacles {
					a.say("simef: impossible: %s", o)
				}
			}
			if n := len(p.Obstacles) + len(newErrors); strict && n > 0 {
				return fmt.Errorf("nothing was written, since the plan has %s", fault.Count(n, "problem"))
			}
			var out bytes.Buffer
			if err := writePlan(&out, p, form, options); err != nil {
				return err
			}
			if err := a.saveFile(output, out.Bytes(), args...); err != nil {
				return err
			}
			if len(p.Obstacles) > 0 {
				return errReported
			}
			return nil
		},
	}
	c.Flags().StringVar(&form, "to", "text", "the `form` to write: text, json, script, apdu or at")
	_ = c.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(planForms, cobra.ShellCompDirectiveNoFileComp))
	c.Flags().StringVarP(&output, "output", "o", "-", "write to this `file`, or with - to standard output")
	c.Flags().BoolVar(&strict, "strict", false, "write nothing if a change is impossible, or gives the card a new error")
	addSecretsFlag(c, &options.ShowSecrets)
	return c
}

// loadPlan returns the plan between the cards that two arguments name, and the
// options with which to check them.
func (a *app) loadPlan(from, to string) (*plan.Plan, check.Options, error) {
	if from == "-" && to == "-" {
		return nil, check.Options{}, usagef("only one card can come from standard input")
	}
	before, err := a.loadCard(from)
	if err != nil {
		return nil, check.Options{}, err
	}
	after, err := a.loadCard(to)
	if err != nil {
		return nil, check.Options{}, err
	}
	p := plan.New(before.Card, after.Card)
	p.Obstacles = append(p.Obstacles, a.settingObstacles(before, after)...)
	return p, check.Options{Partial: before.Partial || after.Partial}, nil
}

func writePlan(w io.Writer, p *plan.Plan, form string, options plan.WriteOptions) error {
	switch form {
	case "json":
		return p.WriteJSON(w, options)
	case "script":
		return p.WriteScript(w)
	case "apdu":
		return p.WriteAPDUs(w)
	case "at":
		return p.WriteAT(w)
	}
	return p.WriteText(w, options)
}
