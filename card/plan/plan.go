// Package plan works out the updates that turn one card into another, and writes
// them in forms that people and other tools can use.
//
// [New] compares two cards. Its [Plan] has a [Step] for each update, and an
// [Obstacle] for each difference that updates cannot make. Only what differs is
// written, so counters, location and keys that nobody edited stay as they are.
// Package terminal applies a plan to a real card.
package plan

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// ErrImpossible is wrapped by the error for a plan that has obstacles.
var ErrImpossible = errors.New("cannot be done by updates")

// A Plan is what to send to a card that holds From so that it holds To.
type Plan struct {
	From, To *card.Card
	// Steps are in the order in which they must be sent: activations, updates,
	// deactivations, and last the updates of access rules.
	Steps []Step
	// Obstacles are in order of path. A file that has one has no steps.
	Obstacles []Obstacle
}

// New returns the plan from one card to another. It keeps clones, so the caller
// may go on editing both. Files that a clone still shares with its original are
// not looked at.
//
// Contents that are unknown in to are left as they are. Contents that are unknown
// only in from are written whole.
func New(from, to *card.Card) *Plan {
	b := builder{Plan: &Plan{From: from.Clone(), To: to.Clone()}}
	for x, y := range card.Changed(b.From, b.To) {
		b.compare(x, y)
	}
	b.Steps = slices.Concat(b.activations, b.updates, b.deactivations, b.orderedRules())
	return b.Plan
}

// Err returns nil if the steps make the whole difference between the two cards.
// Otherwise the error wraps [ErrImpossible], and names the first obstacle.
func (p *Plan) Err() error {
	switch n := len(p.Obstacles); n {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("a change %w: %s", ErrImpossible, p.Obstacles[0])
	default:
		return fmt.Errorf("%d changes %w; the first is %s", n, ErrImpossible, p.Obstacles[0])
	}
}

// Keys returns the keys that the steps need.
func (p *Plan) Keys() fcp.KeySet {
	var keys fcp.KeySet
	for i := range p.Steps {
		keys |= p.Steps[i].Keys
	}
	return keys
}

// NewErrors returns the errors that package check finds in To but not in From. It
// checks both cards whole, which takes far longer than making the plan.
func (p *Plan) NewErrors(options check.Options) []check.Finding {
	return slices.DeleteFunc(check.Introduced(check.Card(p.From, options), check.Card(p.To, options)),
		func(f check.Finding) bool { return f.Severity != schema.SeverityError })
}

// A Cause says what kind of difference an [Obstacle] is. Later versions may add some.
type Cause string

// The causes.
const (
	Added      Cause = "added"      // the file would have to be created
	Removed    Cause = "removed"    // the file would have to be deleted
	Resized    Cause = "resized"    // its size or its number of records differs
	Attributes Cause = "attributes" // its structure, SFI, AID, state or FCP differs
	Forbidden  Cause = "forbidden"  // no key allows the step
	Locks      Cause = "locks"      // other files would be left without access rules
	Contents   Cause = "contents"   // no command can write these contents
	Rollback   Cause = "rollback"   // a sequence number would go down, so that old challenges could be replayed
	// Setting is for a caller to add: a difference outside the files, such as a key of
	// an eSIM package.
	Setting Cause = "setting"
)

// An Obstacle is a difference that updates cannot make.
type Obstacle struct {
	Path   string `json:"path"`
	Name   string `json:"name,omitempty"` // as [card.File.Name] gives it
	Cause  Cause  `json:"cause"`
	Reason string `json:"reason"` // for people; the words may change between versions
}

// String returns the file and the reason.
func (o Obstacle) String() string { return label(o.Path, o.Name) + ": " + o.Reason }

func label(path, name string) string { return strings.TrimSpace(path + " " + name) }

func obstacle(cause Cause, format string, args ...any) *Obstacle {
	return &Obstacle{Cause: cause, Reason: fmt.Sprintf(format, args...)}
}
