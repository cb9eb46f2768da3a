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
// The card is a [uicc.Session] that asks for no key. The modem has no radio, but answers
// enough for oFono to start and read the card.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/uicc"
)

const usage = `Usage: modem [--save FILE] CARD

Answers AT commands on standard input from CARD, a card file or a dump by pySim-shell.
A command ends with CR or LF. At the start replies are UTF-8, and nothing is echoed.

  AT, ATZ, ATE0, ATE1               do nothing, restore the settings, switch the echo
  AT+CGMI, +CGMM, +CGMR, +CGSN      the modem's identity
  AT+CMEE, +CSCS, +CFUN, +CPBS      settings: =VALUE sets, ? reads, =? lists the values
  AT+CPIN?                          always READY
  AT+CIMI                           the IMSI
  AT+CNUM                           the subscriber's own numbers
  AT+CPBR=N[,M]                     phonebook entries; AT+CPBR=? gives the limits
  AT+CSIM=LENGTH,"APDU"             any command, as to a T=0 card
  AT+CRSM=COMMAND[,FILE[,P1,P2,P3[,"DATA"[,"PATH"]]]]
      176 READ BINARY     178 READ RECORD     203 RETRIEVE DATA    192 GET RESPONSE
      214 UPDATE BINARY   220 UPDATE RECORD   219 SET DATA         242 STATUS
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

	saved := contentsOf(*saveAs)
	d, err := dump.Load(flags.Arg(0), nil)
	if err != nil {
		say(err)
		return 1
	}
	if d.Format != dump.JSON && isSameFile(flags.Arg(0), *saveAs) {
		say("--save would replace the dump with a card file; give another name")
		return 2
	}
	for _, note := range d.Notes {
		say("note: " + note)
	}
	var options uicc.Options
	if *saveAs != "" {
		options.Save = func(c *card.Card) (err error) {
			if saved, err = save(c, *saveAs, saved); err != nil {
				say(err)
			}
			return err
		}
	}
	if err := newModem(uicc.New(d.Card, options), say).serve(stdin, stdout); err != nil {
		say(err)
		return 1
	}
	return 0
}

// save writes the card file and returns its text, unless another program has changed
// it since it held old.
func save(c *card.Card, name string, old []byte) ([]byte, error) {
	if !bytes.Equal(contentsOf(name), old) {
		return old, fmt.Errorf("%s: another program has changed it", name)
	}
	if err := c.Save(name); err != nil {
		return old, err
	}
	return contentsOf(name), nil
}

// contentsOf returns what a regular file holds, and nil for anything else.
func contentsOf(name string) []byte {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	contents, _ := os.ReadFile(name)
	return contents
}

func isSameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}
