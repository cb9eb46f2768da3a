// Personalise makes one checked card for each row of a CSV file, from a template.
//
// Usage:
//
//	personalise [--to json|script] [--imsi-digits N] [--allow-template-errors] TEMPLATE CSV DIRECTORY
//
// From the root of the repository:
//
//	go run ./examples/personalise examples/personalise/template.json examples/personalise/subscribers.csv cards
//
// It shows how to use package batch. The command simef personalise does the same job, and
// also makes eSIM profiles.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/simef/simef/card/batch"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
)

const usage = `Usage: personalise [flags] TEMPLATE CSV DIRECTORY

Makes one checked card for each row of CSV, named after its ICCID, and prints the names.
It never overwrites a file.

  TEMPLATE   a card file, or a dump by pySim-shell
  CSV        the columns IMSI and ICCID, and if wanted MSISDN (with a +) and others
  DIRECTORY  where the cards go; it is made if need be

Exit status: 0 if every row was made, 1 if not, 2 for bad usage.

Flags:
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	j := job{stdout: stdout, stderr: stderr}
	flags := flag.NewFlagSet("personalise", flag.ContinueOnError)
	flags.StringVar(&j.format, "to", "json", "the `format`: json for card files, or script for the updates to the template, for pySim-shell")
	flags.IntVar(&j.imsiDigits, "imsi-digits", 15, "the `length` of every IMSI; a shorter one is refused, since it may have lost leading zeros")
	flags.BoolVar(&j.allowErrors, "allow-template-errors", false, "make cards although the template fails the check, as real cards often do")
	flags.SetOutput(io.Discard)
	help := func(w io.Writer) {
		_, _ = io.WriteString(w, usage)
		flags.SetOutput(w)
		flags.PrintDefaults()
	}

	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		help(stdout)
		return 0
	case err != nil:
	case flags.NArg() != 3:
		err = errors.New("want TEMPLATE, CSV and DIRECTORY, after any flags")
	case j.format != "json" && j.format != "script":
		err = fmt.Errorf("--to is json or script, not %q", j.format)
	case j.imsiDigits < 6 || j.imsiDigits > 15:
		err = errors.New("--imsi-digits is from 6 to 15")
	}
	if err != nil {
		j.say("personalise: %v", err)
		help(stderr)
		return 2
	}

	if err := j.run(flags.Arg(0), flags.Arg(1), flags.Arg(2)); err != nil {
		j.say("personalise: %v", err)
		return 1
	}
	return 0
}

type job struct {
	format         string
	imsiDigits     int
	allowErrors    bool // of the template
	stdout, stderr io.Writer
}

func (j *job) run(templateName, csvName, directory string) error {
	d, err := dump.Load(templateName, nil)
	if err != nil {
		return err
	}
	for _, note := range d.Notes {
		j.say("%s: note: %s", templateName, note)
	}
	template := batch.Template{Card: d.Card, Check: check.Options{Partial: d.Partial}}
	b, err := batch.New(template, batch.Options{Form: batch.Form(j.format), IMSIDigits: j.imsiDigits})
	if err != nil {
		return fmt.Errorf("%s: %w", templateName, err)
	}
	hasErrors := false
	for _, f := range b.Findings() {
		hasErrors = hasErrors || f.Severity == schema.SeverityError
		j.say("%s: %s", templateName, f)
	}
	if hasErrors && !j.allowErrors {
		return errors.New("every card would have the template's errors; mend them, or give --allow-template-errors")
	}

	rows, err := os.Open(csvName)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	var printing error
	summary, err := b.Run(context.Background(), rows, directory, batch.Reporter{
		Note: func(n batch.Note) { j.say("%s: note: %s", csvName, n.Text) },
		Result: func(r batch.Result) {
			if r.Err != nil {
				j.say("%s:%d: %v", csvName, r.Line, r.Err)
			} else if printing == nil {
				_, printing = fmt.Fprintln(j.stdout, r.Path)
			}
		},
	})
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", csvName, err)
	case summary.Failed > 0:
		return fmt.Errorf("%d of %d rows gave no card", summary.Failed, summary.Rows())
	}
	return printing
}

// say writes a message. It may quote the input, so terminal codes in it are escaped.
func (j *job) say(format string, args ...any) {
	var line strings.Builder
	for _, r := range fmt.Sprintf(format, args...) {
		if strconv.IsPrint(r) {
			line.WriteRune(r)
		} else {
			line.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	_, _ = fmt.Fprintln(j.stderr, line.String())
}
