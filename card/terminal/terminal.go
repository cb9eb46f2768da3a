// Package terminal reads and writes a real card, a UICC or a GSM SIM, through any
// [apdu.Transmitter].
//
// [Terminal.Read] reads a whole card, and [Terminal.Apply] carries out a plan. [Get]
// and [Put] read and write one file by its type; a program that uses only those does
// not link the catalogue.
//
// Three wrong keys can ruin a card for good, so the package keeps six rules:
//
//  1. Only what differs is written.
//  2. A fault that can be foreseen stops the run before the first update.
//  3. A key is presented once, after asking for the tries left, and the last try
//     is spent only with permission.
//  4. Access rules are written last, and a file is activated before it is written.
//  5. An update is sent only after its own file has answered a select.
//  6. The old contents are kept before the first update, each update is read back,
//     and a run that was cut off can be run again.
package terminal

import (
	"context"
	"errors"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// Options adjusts a [Terminal]. The zero value presents no key.
type Options struct {
	// Key is called when a file needs a key, at most once for each; a second PIN
	// belongs to its application, so it may be asked for once in each. A zero Key means
	// to go on without. An error stops the work.
	Key func(context.Context, KeyRequest) (apdu.Key, error)

	// LastTry is asked before a key is presented that has one try left, or whose
	// tries are unknown. Unless it returns true, the work stops with [ErrLastTry].
	LastTry func(context.Context, KeyRequest) bool

	// Progress is called before each file or step, and when a stage ends.
	Progress func(Progress)
}

// A Stage is a part of the work.
type Stage string

// The stages. Reading has one, and applying a plan has the other two.
const (
	Reading  Stage = "reading"
	Checking Stage = "checking"
	Writing  Stage = "writing"
)

// Progress says how far a stage has come. While reading, Total grows as tables name
// further files.
type Progress struct {
	Stage       Stage
	Path        string // of the file that is next, or empty at the end
	Done, Total int
}

// A Terminal talks to one card from its reset on. After a reset, or for another card,
// make a new one. It is not safe for concurrent use.
type Terminal struct {
	transmitter apdu.Transmitter
	options     Options
	commands    int
	keys        map[keyID]*keyState

	sim      bool // the card takes class A0
	noPaths  bool // it cannot select by path
	noSearch bool // its SEARCH RECORD is missing or wrong

	// Others may use the card between two calls, so each call finds these anew.
	place place
	rules map[ruleID]fcp.Rules
}

// New returns a terminal for the card behind a transmitter. It sends nothing yet.
func New(transmitter apdu.Transmitter, options Options) *Terminal {
	t := &Terminal{options: options, keys: map[keyID]*keyState{}}
	t.transmitter = apdu.TransmitterFunc(func(command []byte) ([]byte, error) {
		t.commands++
		return transmitter.Transmit(command)
	})
	return t
}

// CommandCount returns how many commands have been sent, GET RESPONSE included.
func (t *Terminal) CommandCount() int { return t.commands }

// exchange sends a command in the class that the card takes. A refusal is no error.
func (t *Terminal) exchange(ctx context.Context, c apdu.Command) (apdu.Response, error) {
	return apdu.Exchange(ctx, t.transmitter, t.classed(c))
}

func (t *Terminal) classed(c apdu.Command) apdu.Command {
	if c.Class = c.Instruction.Class(); t.sim {
		c.Class = apdu.ClassGSM
	}
	return c
}

// check is [apdu.Command.Check] in the class that the card takes.
func (t *Terminal) check(c apdu.Command, s apdu.Status) error { return t.classed(c).Check(s) }

func (t *Terminal) progress(stage Stage, path string, done, total int) {
	if t.options.Progress != nil {
		t.options.Progress(Progress{stage, path, done, total})
	}
}

// hasStatus reports whether err is the card's refusal with one of these status words.
func hasStatus(err error, words ...apdu.Status) bool {
	for _, word := range words {
		if errors.Is(err, &apdu.StatusError{Status: word}) {
			return true
		}
	}
	return false
}

// isDenied reports whether a key might change the refusal. Some cards say only 6900.
func isDenied(err error) bool {
	return hasStatus(err, apdu.StatusSecurityNotSatisfied, apdu.StatusGSMAccessDenied, apdu.StatusNotAllowed)
}

// isUnreadable reports whether the card denies reading although no key is missing.
func isUnreadable(err error) bool {
	return isDenied(err) && isAboutFile(err) && !errors.Is(err, ErrKeyNeeded) && !errors.Is(err, ErrKeyBlocked)
}

// isAboutFile reports whether err is the card's answer about one file, after which
// the work on others can go on.
func isAboutFile(err error) bool {
	if errors.Is(err, ErrWrongKey) || errors.Is(err, ErrDisturbed) {
		return false
	}
	return errors.As(err, new(*apdu.StatusError)) || errors.Is(err, ErrBadAnswer)
}
