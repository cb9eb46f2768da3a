package terminal

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/internal/fault"
)

// The ways in which work on a card fails, for errors.Is. A refusal by the card is an
// *apdu.StatusError, and a file that it lacks is card.ErrNotFound.
var (
	// These are found before anything is written.
	ErrNewErrors = errors.New("the change would give the card new errors")
	ErrOtherCard = errors.New("this may not be the card that the plan is for")
	ErrChanged   = errors.New("the card has changed since it was read")
	ErrMismatch  = errors.New("the card's file is not the expected one")
	ErrForbidden = errors.New("the card's access rules do not allow it")

	// These are about keys.
	ErrKeyNeeded  = errors.New("a key is needed")
	ErrWrongKey   = errors.New("wrong key")
	ErrKeyBlocked = errors.New("the key is blocked")
	ErrLastTry    = errors.New("a wrong key could block the card")

	// ErrReadBack is for an update that the card accepted but did not keep.
	ErrReadBack = errors.New("the card does not hold what was written")
	// ErrDisturbed is for a card that no longer gives a file as it did a moment before.
	ErrDisturbed = errors.New("the card was reset, or another program is using it")
	// ErrBadAnswer is for data that is too short, too long or not of its form.
	ErrBadAnswer = errors.New("unusable answer")
)

// A StepError says where a plan stopped. Applying the same plan again finishes it.
type StepError struct {
	Number int // of the step in the plan, from 1
	Step   plan.Step
	// Written is the steps that the card had accepted in this run. If the card was lost
	// during Step, it may have carried that out too.
	Written []plan.Step
	Err     error
}

func (e *StepError) Error() string {
	written := "no step was written before it"
	if len(e.Written) > 0 {
		var paths []string
		for _, s := range e.Written {
			if !slices.Contains(paths, s.Path) {
				paths = append(paths, s.Path)
			}
		}
		const most = 8
		if len(paths) > most {
			paths = append(paths[:most], fmt.Sprintf("and %d more", len(paths)-most))
		}
		written = fmt.Sprintf("written so far: %s, in %s", fault.Count(len(e.Written), "step"), strings.Join(paths, ", "))
	}
	return fmt.Sprintf("step %d (%v): %v; %s", e.Number, e.Step, e.Err, written)
}

func (e *StepError) Unwrap() error { return e.Err }

// at puts a path before an error. It returns nil for nil.
func at(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

func badAnswer(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrBadAnswer, fmt.Sprintf(format, args...))
}
