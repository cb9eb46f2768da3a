package modem

import (
	"errors"
	"fmt"
	"strings"
)

// No error of this package quotes a command or an answer, since they carry keys.
var (
	errSilent    = errors.New("the modem did not answer")
	errUnplugged = errors.New("the modem's port has closed; was it unplugged or restarted?")
	errOutOfStep = errors.New("the modem sent an answer that was not asked for; is another program, such as ModemManager, using it?")
	errCardLost  = errors.New("the modem reports that its card was taken out or reset")
	errGarbled   = errors.New("the modem's answer is not of the form that TS 27.007 gives")
	errDisturbed = errors.New("the modem keeps using the card between two commands; turn its radio off with AT+CFUN=4")
	errUnsafe    = errors.New("the modem could select another file just before the update")
)

// A refusal is a final result code that came in place of the card's answer.
type refusal struct{ line string }

func isRefusal(err error) bool { return errors.As(err, new(*refusal)) }

// isDeclined reports whether the modem refuses one command, and may take others.
func isDeclined(err error) bool {
	r, ok := errors.AsType[*refusal](err)
	return ok && r.cause().number != "10" && r.cause().number != "14" // no card, or not yet
}

// causes are the values of +CME ERROR that a command for the card can get (TS 27.007 9.2.1).
var causes = [...]cause{
	{"0", "phone failure", "restart the modem"},
	{"3", "operation not allowed", "this modem may keep some commands from the card, so try a card reader"},
	{"4", "operation not supported", "this modem may lack AT+CSIM, so try a card reader"},
	{"10", "SIM not inserted", "insert a card, and restart the modem"},
	{"11", "SIM PIN required", "give the modem the PIN with AT+CPIN first"},
	{"12", "SIM PUK required", "the PIN is blocked, so unblock it with AT+CPIN first"},
	{"13", "SIM failure", "check that the card is seated and has power (AT+CFUN=4), and restart the modem"},
	{"14", "SIM busy", "wait until the modem has started, and try again"},
	{"15", "SIM wrong", "the modem cannot use this card, so try a card reader"},
	{"50", "incorrect parameters", "this modem may not take long commands, so try a card reader"},
}

type cause struct{ number, text, advice string }

// cause returns what the refusal means, whether it came as a number or as text.
func (r *refusal) cause() cause {
	value := strings.TrimSpace(strings.TrimPrefix(r.line, "+CME ERROR:"))
	for _, c := range causes {
		if value == c.number || strings.EqualFold(value, c.text) {
			return c
		}
	}
	return cause{}
}

func (r *refusal) Error() string {
	if c := r.cause(); c.number != "" {
		return fmt.Sprintf("the modem answered +CME ERROR: %s (%s); %s", c.number, c.text, c.advice)
	}
	return fmt.Sprintf("the modem answered %.60s, and gave no answer from the card; check that it has a card, and supports AT+CSIM", r.line)
}
