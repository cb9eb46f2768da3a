package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/internal/capture"
)

func (a *app) traceCommand() *cobra.Command {
	var output string
	var asJSON, showSecrets bool
	c := &cobra.Command{
		Use:   "trace FILE [-o CARD]",
		Short: "Explain the exchanges between a terminal and a card",
		Long: `Show each command of a trace with its file, its fields and the meaning of its status
word. FILE is a GSMTAP capture (pcap or pcapng), or a text log of APDUs or of AT+CRSM and
AT+CSIM commands; "-" reads standard input. Each command starts with the number of its
packet or line.

With -o, also write the card as far as the trace reveals it. A cut or noisy trace gives
what is readable, and notes on the rest.

PINs are never shown. Keys in files, the bytes of unknown files, and the data of commands
such as AUTHENTICATE are hidden unless you add --show-secrets.`,
		Example: `  simef trace phone.pcapng
  simef trace modem.log -o card.json`,
		Args: needArguments(1, 1, "one FILE"),
		RunE: func(_ *cobra.Command, args []string) error {
			if output != "" {
				if err := a.protect(output, args[0]); err != nil {
					return err
				}
			}
			t, err := a.readTrace(args[0])
			if err != nil {
				return err
			}
			if output != "" {
				var text bytes.Buffer
				if _, err = t.Card.WriteTo(&text); err == nil {
					err = a.saveFile(output, text.Bytes())
				}
			}
			if err == nil && output != "-" {
				err = writeSteps(a.stdout, t.Steps, asJSON, !showSecrets)
			}
			for _, note := range t.Notes {
				a.say("simef: note: %s", note)
			}
			return err
		},
	}
	c.Flags().StringVarP(&output, "output", "o", "", "write the card to this `file`, or with - to standard output in place of the commands")
	c.Flags().BoolVar(&asJSON, "json", false, "write each command as a line of JSON")
	addSecretsFlag(c, &showSecrets)
	return c
}

// readTrace reads and follows the trace that an argument names.
func (a *app) readTrace(arg string) (*trace.Trace, error) {
	source := a.stdin
	if arg != "-" {
		f, err := os.Open(arg)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		source = f
	}
	exchanges, notes, err := readExchanges(source)
	switch {
	case len(exchanges) == 0 && err != nil:
		return nil, err
	case len(exchanges) == 0:
		for _, note := range notes {
			a.say("simef: note: %s", note)
		}
		return nil, errors.New("found no command: want a GSMTAP capture, or a log of APDUs in hex or of AT+CRSM and AT+CSIM")
	case err != nil:
		notes = append(notes, "the rest cannot be read: "+err.Error())
	}
	t := trace.Follow(exchanges, a.catalog)
	t.Notes = append(notes, t.Notes...)
	return t, nil
}

func readExchanges(source io.Reader) ([]trace.Exchange, []string, error) {
	r := bufio.NewReader(source)
	if capture.Is(r) {
		return capture.Read(r)
	}
	return trace.ReadLog(r)
}
