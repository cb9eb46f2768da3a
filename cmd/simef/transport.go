package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/atomicfile/interrupt"
	"github.com/simef/simef/internal/modem"
	"github.com/simef/simef/internal/pcsc"
	"github.com/simef/simef/internal/progress"
	"github.com/simef/simef/internal/prompt"
)

const transportHelp = `The card is in a PC/SC reader (--reader, with its number from 0 or a part of its name), or
in a modem that has AT+CSIM (--modem, with its serial port).

SIMEF_PIN and SIMEF_ADM give PIN1 and ADM1, as 4 to 8 digits or 16 hex digits. A key that a
file needs and that they do not give is asked for on the terminal, if there is one. Each
key is presented once. Its last try is spent only if you agree, or add --last-try.`

const defaultBaud = 115200

// A session is the work of read or write on one real card: the flags, and then the card.
type session struct {
	*app
	reader, device string
	baud           int
	limit          time.Duration
	lastTry        bool
	reading        bool // the command is read
	yesToUnknown   bool // write has --yes, and the card is a GSM SIM, which cannot tell an ADM key's tries

	keys     map[fcp.KeyReference]apdu.Key // from the environment
	skipped  fcp.KeySet                    // those that were needed and not given
	agreed   terminal.KeyRequest           // that for which key has just given a key
	user     *prompt.Terminal              // nil if there is nobody to ask
	progress *progress.Line
	place    string       // the name of the reader or the port
	modem    *modem.Modem // nil for a reader
	terminal *terminal.Terminal
}

func (s *session) addFlags(c *cobra.Command) {
	c.Flags().StringVar(&s.reader, "reader", "", "use the card in the PC/SC reader of this `NAME_OR_INDEX`")
	c.Flags().StringVar(&s.device, "modem", "", "use the card in the modem on this serial `DEVICE`")
	c.Flags().IntVar(&s.baud, "baud", defaultBaud, "the `speed` of the modem's port")
	c.Flags().DurationVar(&s.limit, "timeout", 15*time.Second, "the `time` to wait for each answer")
	c.Flags().BoolVar(&s.lastTry, "last-try", false, "present a key even if a wrong one would block it")
}

// checkUsage looks at the flags and the environment, before anything is opened.
func (s *session) checkUsage() (err error) {
	switch {
	case (s.reader == "") == (s.device == ""):
		return usagef("give either --reader NAME_OR_INDEX, such as --reader 0, or --modem DEVICE")
	case s.baud <= 0 || s.limit <= 0:
		return usagef("--baud and --timeout must be more than 0")
	}
	s.keys, err = keysFromEnvironment()
	return err
}

// withCard connects to the card and does the work. Ctrl-C cancels the work's context,
// and ends the process once the card is released and the outcome is told.
func (s *session) withCard(work func(context.Context) error) error {
	if s.user = prompt.Find(s.stdin, s.stderr); s.user != nil {
		defer s.user.Close()
	}
	s.progress = progress.New(s.stderr)
	ctx, release := interrupt.Catch()
	defer release()
	link, err := s.connect(ctx)
	if err != nil {
		return s.report(err, s.listTransports(err)...)
	}
	defer func() { _ = link.Close() }() // what was read or written stands, even if the card is gone
	s.terminal = terminal.New(link, terminal.Options{
		Key:     s.key,
		LastTry: s.hasAgreed,
		Progress: func(p terminal.Progress) {
			s.progress.Set(string(p.Stage), p.Done, p.Total, p.Path)
		},
	})
	defer s.progress.Clear()
	if err := work(ctx); err != nil {
		return s.report(err)
	}
	return nil
}

type transport interface {
	apdu.Transmitter
	io.Closer
}

func (s *session) connect(ctx context.Context) (_ transport, err error) {
	if s.reader != "" {
		c, err := pcsc.Open(ctx, s.reader, s.limit)
		if err == nil {
			s.place = c.Reader
		}
		return c, err
	}
	s.place = s.device
	s.modem, err = modem.Open(ctx, s.device, modem.Options{Baud: s.baud, Limit: s.limit})
	return s.modem, err
}

// listTransports returns the lines that list the readers or ports, after a failure to connect.
func (s *session) listTransports(err error) (lines []string) {
	if failure, ok := errors.AsType[*pcsc.ConnectError](err); ok && len(failure.Readers) > 0 {
		lines = append(lines, "The readers are:")
		for i, name := range failure.Readers {
			lines = append(lines, fmt.Sprintf("  %d  %s", i, name))
		}
	} else if s.device != "" && !errors.Is(err, context.Canceled) {
		if ports := modem.Ports(); len(ports) > 0 {
			return []string{"The serial ports are: " + strings.Join(ports, ", ")}
		}
		return []string{"No serial port was found."}
	}
	return lines
}

// remedies say what to do about a failure. The first that fits is shown.
var remedies = []struct {
	cause error
	text  string
}{
	{terminal.ErrKeyBlocked, "A blocked PIN needs its PUK, which a phone can present. A blocked ADM key stays blocked."},
	{terminal.ErrWrongKey, "Check the key before you try again, since each wrong one spends a try."},
	{terminal.ErrLastTry, "If you are sure of the key, add --last-try."},
	{terminal.ErrKeyNeeded, "Give PIN1 in SIMEF_PIN and ADM1 in SIMEF_ADM. Any other key is asked for on a terminal."},
	{terminal.ErrOtherCard, "Insert the card that A was read from. To write to this one all the same, add --any-card."},
	{terminal.ErrChanged, "Read the card again, and edit that copy. To write over what it holds, add --any-card."},
	{terminal.ErrMismatch, "Read this card, and edit that copy."},
}

// report tells a failure, its remedy, and further lines.
func (s *session) report(err error, more ...string) error {
	if errors.Is(err, errReported) || errors.As(err, new(usageError)) {
		return err
	}
	s.say("simef: %s", strings.Replace(err.Error(), context.Canceled.Error(), "interrupted", 1))
	for _, r := range remedies {
		if errors.Is(err, r.cause) {
			s.say("%s", r.text)
			break
		}
	}
	for _, line := range more {
		s.say("%s", line)
	}
	return errReported
}

// say writes a line to standard error, in place of the progress.
func (s *session) say(format string, args ...any) {
	if s.progress != nil {
		s.progress.Clear()
	}
	s.app.say(format, args...)
}
