// Modem answers the SIM commands of 3GPP TS 27.007 from a card file, on standard input
// and output.
//
// Usage:
//
//	modem [--save FILE] CARD
//
// From the root of the repository:
//
//	printf 'AT+CIMI\rAT+CPBR=1,4\rAT+CRSM=176,12258,0,0,10\r' | go run ./examples/modem examples/personalise/template.json
//
// It has no PIN: it enforces neither access conditions nor deactivation.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/simef/simef/card/dump"
)

const usage = `Usage: modem [--save FILE] CARD

Answers AT commands on standard input from CARD, a card file or a dump by pySim-shell.
A command ends with CR or LF. Replies are UTF-8, and nothing is echoed.

  AT, ATE0         do nothing
  AT+CIMI          the IMSI
  AT+CNUM          the subscriber's own numbers
  AT+CPBR=N[,M]    phonebook entries; AT+CPBR=? gives the limits
  AT+CRSM=COMMAND[,FILE[,P1,P2,P3[,"DATA"[,"PATH"]]]]
                   176 READ BINARY    214 UPDATE BINARY    192 GET RESPONSE
                   178 READ RECORD    220 UPDATE RECORD    242 STATUS
                   Numbers are decimal. FILE may be 0 with a short file identifier.

  --save FILE      write the card file to FILE after each update; without this,
                   updates last only until the program ends
`

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	say := func(message any) { _, _ = fmt.Fprintln(stderr, "modem:", message) }
	flags := flag.NewFlagSet("modem", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	saveAs := flags.String("save", "", "")
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		_, _ = io.WriteString(stdout, usage)
		return 0
	}
	if err == nil && flags.NArg() != 1 {
		err = errors.New("want one CARD, after any flags")
	}
	if err != nil {
		say(err)
		_, _ = io.WriteString(stderr, "\n"+usage)
		return 2
	}

	d, err := dump.Load(flags.Arg(0), nil)
	if err != nil {
		say(err)
		return 1
	}
	for _, note := range d.Notes {
		say("note: " + note)
	}
	m := modem{card: d.Card, saveAs: *saveAs, log: say}
	if err := m.serve(stdin, stdout); err != nil {
		say(err)
		return 1
	}
	return 0
}
