package terminal

import (
	"context"
	"fmt"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/internal/delta"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/fcp"
)

// ApplyOptions adjusts [Terminal.Apply]. The zero value is the safest.
type ApplyOptions struct {
	// AnyCard applies the plan to a card with another ICCID, or with other contents
	// where the plan writes, such as a sister of the card that was read.
	AnyCard bool

	// AllowNewErrors applies a plan that gives the card errors which it does not have.
	// Check is how those are looked for: see [plan.Plan.NewErrors].
	AllowNewErrors bool
	Check          check.Options

	// Keep is called before the first change, to store the old contents. If activating
	// a file reveals more of them, it is called again before the first update. An error
	// stops the run.
	Keep func(Backup) error
}

// A Backup is what it takes to undo a plan.
type Backup struct {
	// Card is the plan's From, with what the card really held where the plan writes.
	// The plan from To to this card puts the card back.
	Card *card.Card
	// ICCID is that of the card in the reader, or empty if it gives none.
	ICCID string
	// Resumed says that the card holds some of the updates already, as after a run that
	// was cut off. The backup of that run may know more, so do not overwrite it.
	Resumed bool
}

// A Result says what became of the steps of a plan.
type Result struct {
	Written []plan.Step // the card accepted them
	Skipped []plan.Step // the card held them already
	// Unverified is those of Written that the card does not allow to be read back.
	Unverified []plan.Step
}

// Apply carries out a plan. First it checks the plan, the card's ICCID, and the size,
// access rule and contents of each file that it will write, and presents the keys. If
// any of that fails, nothing has been changed. Then it sends each step and reads it
// back; a failure from there on is a [*StepError].
//
// Steps that the card already holds are skipped, so applying a plan again finishes a
// run that was cut off. Cancelling the context stops the run between two updates.
func (t *Terminal) Apply(ctx context.Context, p *plan.Plan, options ApplyOptions) (Result, error) {
	if err := p.Err(); err != nil {
		return Result{}, err
	}
	if !options.AllowNewErrors {
		if found := p.NewErrors(options.Check); len(found) > 0 {
			return Result{}, fmt.Errorf("%w (%d), such as %v", ErrNewErrors, len(found), found[0])
		}
	}
	r := &run{Terminal: t, plan: p, ApplyOptions: options, backup: Backup{Card: p.From.Clone()}}
	err := r.prepare(ctx)
	if err == nil {
		err = r.write(ctx)
	}
	return r.result, err
}

// run is the state of one Apply.
type run struct {
	*Terminal
	ApplyOptions
	plan     *plan.Plan
	tasks    []*task
	waiting  []*target // those that cannot be inspected until they are activated
	selected *target

	foreign bool       // the card is not the plan's
	granted fcp.KeySet // keys that must be verified already, since a read needed them
	backup  Backup
	kept    bool // Keep has had the backup as it is now
	result  Result
}

// target is a file that the plan changes.
type target struct {
	expected    *card.File // as From has it
	file        *file      // as the card last described it
	permissions *fcp.Permissions
	tasks       []*task
	updated     bool // in this run
}

// task is a step, and what the card has told about it.
type task struct {
	plan.Step
	target *target
	// A task that is not planned is one that only some cards need, such as one more
	// record for a cyclic file. It has the number of the planned step after it.
	planned    bool
	number     int
	done       bool // the card holds it already
	missingKey bool
}

// choices returns the keys that allow the task: as the card says, or else as the plan does.
func (k *task) choices() choices {
	if p := k.target.permissions; p != nil {
		return choicesOf(k.Permission(*p))
	}
	return choices{k.Keys}
}

func (r *run) write(ctx context.Context) error {
	passed := 0
	for _, k := range r.tasks {
		if k.planned {
			r.progress(Writing, k.Path, passed, len(r.plan.Steps))
			passed++
		}
		if err := r.carryOut(ctx, k); err != nil {
			return &StepError{Number: k.number, Step: k.Step, Written: r.result.Written, Err: err}
		}
		if k.done && k.planned {
			r.result.Skipped = append(r.result.Skipped, k.Step)
		}
	}
	r.progress(Writing, "", passed, passed)
	return nil
}

// carryOut sends one task, unless it turns out to be done.
func (r *run) carryOut(ctx context.Context, k *task) error {
	g := k.target
	if k.Action != plan.Activate {
		if err := r.inspectActivated(ctx); err != nil {
			return err
		}
	}
	if k.done {
		return nil
	}
	if r.selected != g || !k.ChangesContents() {
		if err := r.selectTarget(ctx, g); err != nil {
			return err
		}
	}
	if err := r.lookAgain(ctx, k); err != nil || k.done {
		return err
	}
	if err := r.keep(); err != nil {
		return err
	}
	if err := r.sendWithKeys(ctx, g.file, k.Step, k.choices()); err != nil {
		return err
	}
	g.updated, r.result.Written = k.ChangesContents(), append(r.result.Written, k.Step)
	err := r.readBack(context.WithoutCancel(ctx), g.file, k.Step)
	if isDenied(err) {
		r.result.Unverified = append(r.result.Unverified, k.Step)
		return nil
	}
	return err
}

// inspectActivated reads the files that could not be read until they were activated.
func (r *run) inspectActivated(ctx context.Context) error {
	for ; len(r.waiting) > 0; r.waiting = r.waiting[1:] {
		g := r.waiting[0]
		err := r.selectTarget(ctx, g)
		if err == nil {
			err = r.inspect(ctx, g)
		}
		if err != nil {
			return at(g.expected.String(), err)
		}
	}
	return nil
}

// lookAgain finds out whether a task that must not be taken twice is done by now. A
// cyclic file may have had its records through a link that the plan does not know of.
func (r *run) lookAgain(ctx context.Context, k *task) error {
	g := k.target
	if !k.ChangesContents() {
		k.done = g.file.Deactivated == (k.Action == plan.Deactivate)
	}
	if k.Action != plan.UpdateCyclic || g.updated {
		return nil
	}
	now, err := r.readRecords(ctx, g.file)
	if err != nil && !isDenied(err) {
		return err
	}
	if delta.Added(now, recordsOf(r.plan.To, k.Path)) == 0 {
		for _, other := range g.tasks {
			other.done = other.done || other.ChangesContents()
		}
	}
	return nil
}

func (r *run) keep() error {
	if r.kept || r.Keep == nil {
		return nil
	}
	r.kept = true
	backup := r.backup
	backup.Card = backup.Card.Clone()
	return at("keeping the old contents", r.Keep(backup))
}

// sendWithKeys sends a step, and sends it again if it was denied for want of a key.
func (t *Terminal) sendWithKeys(ctx context.Context, f *file, s plan.Step, c choices) error {
	err := t.send(ctx, s)
	if !isDenied(err) {
		return err
	}
	return t.retry(ctx, f, c, err, func() error { return t.send(ctx, s) })
}
