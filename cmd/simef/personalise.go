package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/batch"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/internal/atomicfile/interrupt"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/progress"
	"github.com/simef/simef/schema"
)

var batchForms = []string{"json", "script", "apdu", "saip"}

func (a *app) personaliseCommand() *cobra.Command {
	var form, directory string
	var options batch.Options
	c := &cobra.Command{
		Use:     "personalise TEMPLATE ROWS.csv -o DIR [--to json|script|apdu|saip]",
		Aliases: []string{"personalize"},
		Short:   "Make one checked card, plan or eSIM profile for each row of a CSV file",
		Long: `Make one checked result for each row of a CSV file, named by its ICCID. The forms are:

  json    a card file; the default
  script  the updates from the template, for pySim-shell
  apdu    the updates from the template, for scriptor
  saip    an eSIM profile package; the default if the template is one

The rows need the columns ICCID and IMSI. They may also have MSISDN, K (or Ki), OPc, PIN1,
PIN2, PUK1, PUK2, ADM1, ACC, MCC, MNC, IMPI and IMPU, and any field as set names it, such
as SPN.name. A note names each column that is not written. Every copy of the IMSI follows
the row, including the IMS identities.

Keys are never invented. K and OPc are written only to an eSIM package, or to a sysmocom
card whose key files the template has. PINs, PUKs and ADM keys are written only to a package.

The template's own errors are reported once. A row that is bad, or that gives its card a
new error, is named by its line; the rest are made, and the exit status is 1.

Only you can read the results, and none is ever overwritten. To finish a run that was cut
off, run it again.

` + cardHelp,
		Example: `  simef personalise template.json subscribers.csv -o cards
  simef personalise export.script subscribers.csv -o scripts --to script
  simef personalise profile.der keys.csv -o profiles`,
		Args: needArguments(2, 2, "a template and a CSV file"),
		RunE: func(c *cobra.Command, args []string) error {
			switch {
			case directory == "" || directory == "-":
				return usagef("give the directory for the results with -o")
			case form != "" && !slices.Contains(batchForms, form):
				return usagef("--to must be json, script, apdu or saip")
			case options.IMSIDigits < 6 || options.IMSIDigits > 15:
				return usagef("--imsi-digits is from 6 to 15")
			case args[0] == "-" && args[1] == "-":
				return usagef("standard input cannot hold both the template and the rows")
			}
			options.Form = batch.Form(form)
			b, err := a.loadBatch(args[0], options)
			if err != nil {
				return err
			}
			return a.runBatch(c.Context(), b, args[1], directory)
		},
	}
	c.Flags().StringVarP(&directory, "output", "o", "", "the `directory` for the results, which is made if need be")
	_ = c.MarkFlagDirname("output")
	c.Flags().StringVar(&form, "to", "", "the `form` of the results: json, script, apdu or saip")
	_ = c.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(batchForms, cobra.ShellCompDirectiveNoFileComp))
	c.Flags().IntVar(&options.IMSIDigits, "imsi-digits", 15, "the `length` of every IMSI; a shorter one is refused, since it may have lost leading zeros")
	c.Flags().BoolVar(&options.LocalMSISDN, "local-msisdn", false, "write an MSISDN that has no + as it is, instead of refusing it")
	return c
}

// loadBatch prepares the template that an argument names, and tells its faults.
func (a *app) loadBatch(arg string, options batch.Options) (*batch.Batch, error) {
	s, err := a.loadCard(arg)
	if err != nil {
		return nil, err
	}
	template := batch.Template{Card: s.Card, Check: check.Options{Partial: s.Partial}}
	if s.pkg != nil {
		template.Package = func(files *card.Card) batch.Package {
			p := s.pkg.Clone()
			p.Card = files
			return p
		}
	} else if options.Form == batch.SAIP {
		return nil, usagef("--to saip needs an eSIM profile package as the template, since a card holds no keys or security domains")
	}
	b, err := batch.New(template, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", arg, err)
	}
	errs, warnings := 0, 0
	for _, f := range b.Findings() {
		if f.Severity == schema.SeverityError {
			errs++
			a.say("%s: %s", arg, f)
		} else {
			warnings++
		}
	}
	if errs+warnings > 0 {
		a.say("simef: note: the template has %s and %s, which stop no row; simef check explains them", fault.Count(errs, "error"), fault.Count(warnings, "warning"))
	}
	return b, nil
}

// runBatch makes the rows of the file that an argument names.
func (a *app) runBatch(ctx context.Context, b *batch.Batch, name, directory string) error {
	rows, lines := a.stdin, 0
	if name == "-" {
		name = "standard input"
	} else {
		f, err := os.Open(name)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }()
		rows, lines = f, countLines(f)
	}
	bar, failed, detail := progress.New(a.stderr), 0, ""
	say := func(line int, text string) {
		if bar.Clear(); line == 0 {
			a.say("%s: %s", name, text)
		} else {
			a.say("%s:%d: %s", name, line, text)
		}
	}
	defer interrupt.Guard()()
	summary, err := b.Run(ctx, rows, directory, batch.Reporter{
		Note: func(n batch.Note) {
			if n.Warning {
				say(n.Line, "warning: "+n.Text)
			} else {
				say(n.Line, "note: "+n.Text)
			}
		},
		Result: func(r batch.Result) {
			if r.Err != nil {
				failed++
				detail = fault.Count(failed, "bad row")
				say(r.Line, r.Err.Error())
			}
			bar.Set("personalising line", r.Line, lines, detail)
		},
	})
	bar.Clear()
	if summary.Rows() > 0 {
		a.say("simef: %s", describeSummary(summary, directory))
	}
	switch {
	case errors.As(err, new(syscall.Errno)): // it names its own file
		return err
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	case summary.Failed > 0:
		return errReported
	}
	return nil
}

// countLines returns the number of lines of a regular file, or else 0. It leaves the file's
// offset alone.
func countLines(f *os.File) (lines int) {
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		for s := input.NewScanner(io.NewSectionReader(f, 0, info.Size())); s.Scan(); {
			lines++
		}
	}
	return lines
}

func describeSummary(s batch.Summary, directory string) string {
	parts := []string{fmt.Sprintf("made %s in %s", fault.Count(s.Made, "file"), directory)}
	if s.Existed > 0 {
		parts = append(parts, fmt.Sprintf("kept %d that an earlier run made", s.Existed))
	}
	if s.Failed > 0 {
		parts = append(parts, fmt.Sprintf("%d of %s gave no card", s.Failed, fault.Count(s.Rows(), "row")))
	}
	return strings.Join(parts, "; ")
}
