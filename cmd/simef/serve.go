package main

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/atomicfile/interrupt"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/vpcd"
)

// server is the serve command: its flags, and then its card.
type server struct {
	*app
	stdio, whole, quiet bool
	reader, saveAs      string

	session *uicc.Session
	saved   []byte // what the file saveAs held when it was last read or written
}

func (a *app) serveCommand() *cobra.Command {
	s := server{app: a}
	c := &cobra.Command{
		Use:   "serve CARD --stdio|--vpcd HOST:PORT [--save FILE]",
		Short: "Answer APDUs as the card would",
		Long: `Run a card in software, which answers the commands of TS 102 221 and TS 51.011.

With --stdio, each line of input is a command in hex and gets a line with its response.
Blank lines and # comments get none. The line "reset" resets the card and gets the ATR.
With --vpcd, the card goes into the virtual PC/SC reader at that address, until the
reader stops.

SIMEF_PIN and SIMEF_ADM are the card's PIN1 and ADM1, as 4 to 8 digits or 16 hex digits.
A key that is not given counts as verified. Each exchange is logged on standard error,
without keys or file contents. Updates last until the command ends, unless you add --save.

` + cardHelp,
		Example: `  printf '00A4000C022FE2\n00B000000A\n' | simef serve card.json --stdio
  SIMEF_PIN=1234 simef serve card.json --vpcd 127.0.0.1:35963 --save card.json`,
		Args: needArguments(1, 1, "one CARD"),
		RunE: func(_ *cobra.Command, args []string) error { return s.run(args[0]) },
	}
	c.Flags().BoolVar(&s.stdio, "stdio", false, "read commands from standard input, and write responses to standard output")
	c.Flags().StringVar(&s.reader, "vpcd", "", "connect to the virtual reader at this `HOST:PORT`, usually 127.0.0.1:35963")
	c.Flags().StringVar(&s.saveAs, "save", "", "keep this card `file` up to date with every change")
	c.Flags().BoolVar(&s.whole, "whole-answers", false, "return data at once as a T=1 card does, in place of 61xx and 6Cxx")
	c.Flags().BoolVarP(&s.quiet, "quiet", "q", false, "do not log the exchanges")
	return c
}

func (s *server) run(source string) error {
	switch host, _, err := net.SplitHostPort(s.reader); {
	case s.stdio == (s.reader != ""):
		return usagef("give either --stdio or --vpcd HOST:PORT")
	case !s.stdio && (err != nil || host == ""):
		return usagef("--vpcd takes a host and a port, such as 127.0.0.1:35963")
	case s.stdio && source == "-":
		return usagef("standard input cannot carry both the card and the commands")
	case s.saveAs == "-":
		return usagef("--save takes the name of a file, which it writes after every change")
	case strings.HasSuffix(strings.ToLower(s.saveAs), ".der"):
		return usagef("--save writes a card file, not an eSIM package; give another name")
	}
	if err := s.start(source); err != nil {
		return err
	}
	if s.stdio {
		return s.answerLines()
	}
	conn, err := net.DialTimeout("tcp", s.reader, 10*time.Second)
	if err != nil {
		return fmt.Errorf("%w; is pcscd running there, with the vpcd driver?", err)
	}
	defer func() { _ = conn.Close() }()
	s.log("the card is in the reader at %s", s.reader)
	return vpcd.Serve(conn, s.session)
}

// start loads the card and starts its session.
func (s *server) start(source string) error {
	options := uicc.Options{Keys: map[fcp.KeyReference]uicc.Key{}, WholeAnswers: s.whole}
	keys, err := keysFromEnvironment()
	if err != nil {
		return err
	}
	for reference, key := range keys {
		options.Keys[reference] = uicc.Key{Value: key}
	}
	if info, err := os.Stat(s.saveAs); err == nil && info.Mode().IsRegular() {
		if s.saved, err = os.ReadFile(s.saveAs); err != nil {
			return err
		}
	}
	d, err := s.loadCard(source)
	if err != nil {
		return err
	}
	if s.saveAs != "" {
		if s.stdio {
			err = s.protect(s.saveAs, "-")
		}
		if err == nil && d.Format != dump.JSON {
			err = s.protect(s.saveAs, source)
		}
		if err == nil && !s.isInput(s.saveAs, source) {
			err = s.save(d.Card)
		}
		options.Save = s.saveOrTell
	}
	if !s.quiet {
		options.Watch = s.logExchange
	}
	s.session = uicc.New(d.Card, options)
	return err
}

// save writes the card, unless another program has changed the file meanwhile.
func (s *server) save(c *card.Card) error {
	var text bytes.Buffer
	if _, err := c.WriteTo(&text); err != nil {
		return err
	}
	defer interrupt.Guard()()
	err := atomicfile.Replace(s.saveAs, s.saved, text.Bytes())
	if err == nil {
		s.saved = text.Bytes()
	}
	return err
}

func (s *server) saveOrTell(c *card.Card) error {
	err := s.save(c)
	if err != nil {
		s.say("simef: the change is refused, since it cannot be saved: %v", err)
	}
	return err
}

// answerLines answers each line as soon as it ends. One that is not hex gets 6700, so
// that the other end stays in step.
func (s *server) answerLines() error {
	var outcome error
	lines := input.NewScanner(s.stdin)
	for lines.Scan() {
		line, err := lines.Line()
		text, _, _ := strings.Cut(string(line), "#")
		if text = strings.TrimSpace(text); text == "" && err == nil {
			continue
		}
		var response []byte
		if err == nil {
			response, err = s.answer(text)
		}
		if err != nil {
			s.say("simef: line %d: %v", lines.Number(), err)
			response, _ = apdu.Response{Status: apdu.StatusWrongLength}.MarshalBinary()
			outcome = errReported
		}
		if _, err := fmt.Fprintf(s.stdout, "%X\n", response); err != nil {
			return err
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	return outcome
}

func (s *server) answer(line string) ([]byte, error) {
	if strings.EqualFold(line, "reset") {
		s.session.Reset()
		s.log("reset")
		return s.session.ATR(), nil
	}
	command, err := input.Hex(line)
	if err != nil {
		return nil, errors.New("not a command in hex") // the fault could quote a part of a key
	}
	return s.session.Transmit(command)
}

func (s *server) log(format string, args ...any) {
	if !s.quiet {
		s.say(format, args...)
	}
}

// logExchange logs a header, a status word and the current file. Of the data it shows
// only what SELECT asks for, since all else may be secret.
func (s *server) logExchange(command, response []byte) {
	r, _ := apdu.ParseResponse(response)
	c, err := apdu.ParseCommand(command)
	if err != nil {
		s.log("%s that are no command: %s (%s)", fault.Count(len(command), "byte"), r.Status, r.Status.Meaning())
		return
	}
	line := fmt.Sprintf("%s %X", c.Name(), command[:4])
	if c.Instruction == apdu.InsSelect && len(c.Data) > 0 {
		line += fmt.Sprintf(" %X", c.Data)
	} else if size := len(c.Data) + len(r.Data); size > 0 {
		line += ", " + fault.Count(size, "byte")
	}
	line += fmt.Sprintf(": %s (%s)", r.Status, c.Meaning(r.Status))
	if f, err := s.session.Card().File(s.session.Current(c.Class.Channel())); err == nil {
		line += "; now at " + f.String()
	}
	s.log("%s", line)
}
