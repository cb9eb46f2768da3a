package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/view"
)

// writer is the write command: its flags, and then its plan.
type writer struct {
	session
	yes, anyCard, allowErrors bool
	text                      plan.WriteOptions
	undo                      undoFile

	edited   string // the argument B
	plan     *plan.Plan
	checking check.Options
}

func (a *app) writeCommand() *cobra.Command {
	w := writer{session: session{app: a}}
	c := &cobra.Command{
		Use:   "write A B --reader NAME_OR_INDEX|--modem DEVICE [--yes] [--any-card] [--undo FILE]",
		Short: "Write the difference between two cards to a real card",
		Long: `Change a real card that holds A so that it holds B. The command shows the plan and asks.
It then checks that this is the card, saves the old contents in an undo file, writes only
what differs, and reads each update back. It prints the command that puts the card back.

Ctrl-C stops it between two updates. To finish a run that was cut off, run it again.

` + transportHelp + `

` + cardHelp,
		Example: `  simef read --reader 0 -o card.json
  simef set card.json SPN.name=Test -o edited.json
  simef write card.json edited.json --reader 0`,
		Args: needArguments(2, 2, "two cards: the one that you read, and the one that you want"),
		RunE: func(_ *cobra.Command, args []string) error { return w.run(args[0], args[1]) },
	}
	w.addFlags(c)
	c.Flags().BoolVarP(&w.yes, "yes", "y", false, "write without asking")
	c.Flags().BoolVar(&w.anyCard, "any-card", false, "write even if the card has another ICCID than A, or other contents")
	c.Flags().StringVar(&w.undo.name, "undo", "", "save the old contents in this new `FILE` (default undo-ICCID-TIME.json)")
	c.Flags().BoolVar(&w.allowErrors, "allow-new-errors", false, "write even if check finds errors in B that A does not have")
	addSecretsFlag(c, &w.text.ShowSecrets)
	return c
}

func (w *writer) run(from, to string) (err error) {
	if err := w.checkUsage(); err != nil {
		return err
	}
	if err := w.checkUndoName(from, to); err != nil {
		return err
	}
	w.edited = to
	if w.plan, w.checking, err = w.loadPlan(from, to); err != nil {
		return err
	}
	if err := w.plan.WriteText(w.stdout, w.text); err != nil {
		return err
	}
	if n := len(w.plan.Obstacles); n > 0 {
		return fmt.Errorf("nothing was written, since updates cannot make %s", fault.Count(n, "change"))
	}
	found := w.plan.NewErrors(w.checking)
	for _, f := range found {
		w.say("simef: new %s", f)
	}
	if len(found) > 0 && !w.allowErrors {
		return fmt.Errorf("nothing was written, since the card would get %s; mend B, or add --allow-new-errors", fault.Count(len(found), "new error"))
	}
	if len(w.plan.Steps) == 0 {
		return nil
	}
	for _, o := range plan.New(w.plan.To, w.plan.From).Obstacles {
		w.say("simef: warning: this cannot be undone: %s", o)
	}
	for _, path := range unknownBefore(w.plan, w.plan.From) {
		if access, _ := w.plan.From.Access(path); access.Read.IsNever() {
			w.say("simef: warning: this cannot be undone: %s may never be read, and A lacks its contents", path)
		}
	}
	w.yesToUnknown = w.yes && w.plan.From.IsSIM()
	return w.withCard(w.write)
}

func (w *writer) write(ctx context.Context) error {
	var result terminal.Result
	err := w.warnOfModem()
	if err == nil {
		err = w.confirm(ctx)
	}
	if err == nil {
		// The errors have been looked for, and shown.
		result, err = w.terminal.Apply(ctx, w.plan, terminal.ApplyOptions{AnyCard: w.anyCard, AllowNewErrors: true, Keep: w.keep})
	}
	switch {
	case err != nil && w.undo.saved == nil, // which comes before the first change
		errors.Is(err, terminal.ErrKeyNeeded) && len(result.Written) == 0:
		return w.report(err, "Nothing was written.")
	case err != nil:
		return w.report(err, append([]string{"The card may hold a part of the change. To finish it, run the same command again."}, w.undoAdvice()...)...)
	}
	w.progress.Clear()
	outcome := "The card already holds every change, so nothing was written."
	if len(result.Written) > 0 {
		outcome = fmt.Sprintf("Wrote %s, and read back %d.", fault.Count(len(result.Written), "step"), len(result.Written)-len(result.Unverified))
		if len(result.Skipped) > 0 {
			outcome += fmt.Sprintf(" The card already held %d more.", len(result.Skipped))
		}
	}
	for _, s := range result.Unverified {
		w.say("simef: note: the card does not let this be read back: %v", s)
	}
	return w.print(append([]string{outcome}, w.undoAdvice()...))
}

// warnOfModem tells the user, before the question, of updates that a modem could misplace.
func (w *writer) warnOfModem() error {
	if w.modem == nil {
		return nil
	}
	for _, s := range w.plan.Steps {
		for _, c := range s.Commands(false) {
			if safe, err := w.modem.CanUpdate(s.Path, c.Instruction); err != nil {
				return err
			} else if !safe {
				w.say("simef: warning: the modem may select a file of its own between two commands, and an update would then land in that file.")
				w.say("No logical channel is free, and AT+CRSM cannot carry this: %v", s)
				w.say("Stop other programs that use the modem, and switch its radio off with AT+CFUN=4. A card reader has no such risk.")
				w.modem.TrustSelection()
				return nil
			}
		}
	}
	return nil
}

func (w *writer) confirm(ctx context.Context) error {
	if w.yes {
		return nil
	}
	if w.user == nil {
		return errors.New("there is no terminal to ask on; to write without asking, add --yes")
	}
	answer, err := w.user.Line(ctx, fmt.Sprintf("Write %s to the card in %s? [y/N] ", fault.Count(len(w.plan.Steps), "step"), view.Escape(w.place)))
	if err == nil && !slices.Contains([]string{"y", "yes"}, strings.ToLower(answer)) {
		return errors.New("the answer was not yes")
	}
	return err
}

func (w *writer) print(lines []string) error {
	for _, line := range lines {
		if _, err := fmt.Fprintln(w.stdout, view.Escape(line)); err != nil {
			return err
		}
	}
	return nil
}
