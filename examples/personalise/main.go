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
// The columns are IMSI, ICCID and, if wanted, MSISDN. A bad row is reported by its line
// and the others are still made; the exit status is then 1.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"time"
)

const usage = `Usage: personalise [flags] TEMPLATE CSV DIRECTORY

Makes one checked card for each row of CSV, named after its ICCID, and prints the names.
It never overwrites a file.

  TEMPLATE   a card file, or a dump by pySim-shell
  CSV        the columns IMSI, ICCID and, if wanted, MSISDN (with a +), in any order
  DIRECTORY  where the cards go; it is made if need be

Exit status: 0 if every row was made, 1 if not, 2 for bad usage.

Flags:
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	b := batch{stdout: stdout, stderr: stderr, progressEvery: 2 * time.Second}
	flags := flag.NewFlagSet("personalise", flag.ContinueOnError)
	flags.StringVar(&b.format, "to", "json", "the `format`: json for card files, or script for the updates to the template, for pySim-shell")
	flags.IntVar(&b.imsiDigits, "imsi-digits", 15, "the `length` of every IMSI, by which lost zeros are found")
	flags.BoolVar(&b.allowFaults, "allow-template-errors", false, "make cards although the template fails the check, as real cards often do")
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
	case b.format != "json" && b.format != "script":
		err = fmt.Errorf("--to is json or script, not %q", b.format)
	case b.imsiDigits < 6 || b.imsiDigits > 15:
		err = errors.New("--imsi-digits is from 6 to 15")
	}
	if err != nil {
		b.say("personalise: %v\n", err)
		help(stderr)
		return 2
	}

	if err := b.run(flags.Arg(0), flags.Arg(1), flags.Arg(2)); err != nil {
		b.say("personalise: %v", err)
		return 1
	}
	return 0
}
