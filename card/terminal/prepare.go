package terminal

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
)

// prepare does all that can be done before the first change.
func (r *run) prepare(ctx context.Context) error {
	targets, err := r.listTasks()
	if err != nil {
		return err
	}
	if err := r.begin(ctx); err != nil {
		return err
	}
	r.place.preferred = map[string][]byte{}
	for _, g := range targets {
		if root, err := r.plan.From.File(cardpath.Root(g.expected.Path())); err == nil {
			r.place.preferred[root.Path()] = root.Info().AID
		}
	}
	if err := r.identify(ctx); err != nil {
		return err
	}
	for i, g := range targets {
		r.progress(Checking, g.expected.Path(), i, len(targets))
		if err := r.examine(ctx, g); err != nil {
			return at(g.expected.String(), err)
		}
	}
	r.progress(Checking, "", len(targets), len(targets))
	for _, k := range r.tasks {
		if err := r.presentKeys(ctx, k); err != nil {
			return at(k.target.expected.String(), err)
		}
	}
	r.putDoubtfulFirst()
	return nil
}

// listTasks makes a task of each step, and returns their files.
func (r *run) listTasks() (targets []*target, err error) {
	byPath := map[string]*target{}
	for i, s := range r.plan.Steps {
		g := byPath[s.Path]
		if g == nil {
			g = new(target)
			if g.expected, err = r.plan.From.File(s.Path); err != nil {
				return nil, err
			}
			byPath[s.Path], targets = g, append(targets, g)
		}
		add := func(s plan.Step, planned bool) {
			k := &task{Step: s, target: g, planned: planned, number: i + 1, done: !planned}
			r.tasks, g.tasks = append(r.tasks, k), append(g.tasks, k)
		}
		if s.Action == plan.UpdateCyclic && g.find(plan.UpdateCyclic) == nil {
			// Another card, or one on which the opposite plan was cut off, may need more.
			next := recordsOf(r.plan.To, s.Path)
			for more := s; len(next) > s.Record; next = next[:len(next)-1] {
				more.Record, more.Old, more.New = len(next), nil, next[len(next)-1]
				add(more, false)
			}
		}
		add(s, true)
	}
	return targets, nil
}

// find returns the file's first task with an action, or nil.
func (g *target) find(action plan.Action) *task {
	if i := slices.IndexFunc(g.tasks, func(k *task) bool { return k.Action == action }); i >= 0 {
		return g.tasks[i]
	}
	return nil
}

func (g *target) updates() []*task {
	return slices.DeleteFunc(slices.Clone(g.tasks), func(k *task) bool { return !k.ChangesContents() })
}

// recordsOf returns the records of a file, with nil for those that are unknown.
func recordsOf(c *card.Card, path string) (records [][]byte) {
	if f, err := c.File(path); err == nil {
		for n := range f.RecordCount() {
			b, _ := f.Bytes(n + 1)
			records = append(records, b)
		}
	}
	return records
}

// identify checks the card's ICCID. A run that was cut off may have written the new one.
func (r *run) identify(ctx context.Context) error {
	var have []byte
	f, err := r.selectFile(ctx, iccidPath)
	if err == nil {
		have, err = r.readBinary(ctx, 0, f.Size)
	}
	if err != nil && !isAboutFile(err) {
		return at(iccidPath, err)
	}
	before, _ := r.plan.From.ReadBinary(iccidPath, 0, 0)
	after, _ := r.plan.To.ReadBinary(iccidPath, 0, 0)
	r.backup.ICCID = digitsOf(have)
	r.foreign = len(have) == 0 || !bytes.Equal(have, before) && !bytes.Equal(have, after)
	switch {
	case !r.foreign || r.AnyCard:
		return nil
	case err != nil:
		return fmt.Errorf("%w: its ICCID cannot be read: %w", ErrOtherCard, err)
	}
	return fmt.Errorf("%w: its ICCID is %s, and the plan's is %s", ErrOtherCard, cmp.Or(r.backup.ICCID, "empty"), cmp.Or(digitsOf(before), "not known"))
}

func digitsOf(iccid []byte) string {
	var v ef.ICCID
	if v.UnmarshalBinary(iccid) != nil {
		return fmt.Sprintf("%X", iccid)
	}
	return v.Digits.String()
}

// selectTarget selects a file, and checks that it is the one that the plan expects.
func (r *run) selectTarget(ctx context.Context, g *target) error {
	r.selected = nil
	f, err := r.selectFile(ctx, g.expected.Path())
	if errors.Is(err, card.ErrNotFound) {
		return fmt.Errorf("%w: %w", ErrMismatch, err)
	} else if err != nil {
		return err
	}
	want := describe(g.expected.Structure(), g.expected.Size(), g.expected.RecordCount())
	switch stored, _ := fcp.Parse(g.expected.Info().FCP); {
	case f.parsed == nil && f.Deactivated && (g.file == nil || g.file.parsed == nil): // some cards describe it only once it is activated
	case !f.isNamed() && (stored == nil || stored.Info().ID != f.ID): // a link may answer as its target
		return fmt.Errorf("%w: the card selected %v", ErrMismatch, f.ID)
	case f.describe() != want:
		return fmt.Errorf("%w: it is %s, and the plan is for one that is %s", ErrMismatch, f.describe(), want)
	}
	entry, _ := g.expected.Entry()
	f.standard, g.file, r.selected = entry.Access, f, g
	return nil
}

// examine checks a file's form, contents, state and access rule.
func (r *run) examine(ctx context.Context, g *target) (err error) {
	if err := r.selectTarget(ctx, g); err != nil {
		return err
	}
	if g.permissions, err = r.permissions(ctx, g.file); err != nil {
		return err
	}
	waits := g.file.Deactivated && len(g.updates()) > 0
	if !waits || g.find(plan.Activate) == nil && g.file.parsed != nil {
		// Some files can be read and updated while they are deactivated.
		err = r.inspect(ctx, g)
		waits = waits && hasStatus(err, apdu.StatusDataInvalidated, apdu.StatusGSMInvalidated, apdu.StatusConditionsNotSatisfied)
	}
	if waits {
		err = r.awaitActivation(ctx, g)
	}
	if err != nil {
		return err
	}
	r.settleState(g, waits)
	for _, k := range g.tasks {
		if !k.done && len(k.choices()) == 0 {
			return fmt.Errorf("%w: %s: %v", ErrForbidden, k.Action, k.Permission(*g.permissions))
		}
	}
	return nil
}

// awaitActivation puts off the inspection of a deactivated file. If the plan only
// deactivates it, an earlier run got that far, and it is activated for a look.
func (r *run) awaitActivation(ctx context.Context, g *target) error {
	if g.find(plan.Activate) == nil {
		last := g.find(plan.Deactivate)
		if last == nil {
			return fmt.Errorf("%w: it is deactivated, and the plan does not activate it", ErrMismatch)
		}
		k := &task{Step: last.Step, target: g, number: g.tasks[0].number}
		k.Action = plan.Activate
		r.tasks, g.tasks = slices.Insert(r.tasks, 0, k), slices.Insert(g.tasks, 0, k)
	}
	r.waiting = append(r.waiting, g)
	_, err := r.unlock(ctx, g.file, choicesOf(g.file.orStandard(g.permissions).Read), r.granted)
	return err
}

// settleState marks the changes of state that the card does not need.
func (r *run) settleState(g *target, waits bool) {
	activate, deactivate := g.find(plan.Activate), g.find(plan.Deactivate)
	if activate != nil {
		activate.done = !g.file.Deactivated
	}
	if deactivate != nil {
		deactivate.done = g.file.Deactivated && !waits
	}
	if state := fcp.LifeCycleActivated; r.foreign && (activate != nil || deactivate != nil) {
		if g.file.Deactivated {
			state = fcp.LifeCycleDeactivated
		}
		_ = r.backup.Card.SetLifeCycle(g.expected.Path(), state) // any EF can have these two
	}
}

// presentKeys presents what a task needs, so that a wrong key stops the run while the
// card is unchanged. Without a key the run goes on: the card may not ask for it.
func (r *run) presentKeys(ctx context.Context, k *task) error {
	g, c := k.target, k.choices()
	if k.done || c.metBy(r.granted|r.verified(g.file)) {
		return nil
	}
	if k.missingKey = true; r.options.Key == nil {
		return nil
	}
	if r.selected != g {
		if err := r.selectTarget(ctx, g); err != nil {
			return err
		}
	}
	met, err := r.unlock(ctx, g.file, c, r.granted)
	k.missingKey = !met
	return err
}

// putDoubtfulFirst moves the updates for which a key was not given before the other
// updates. If the card does ask for that key, it then refuses before any of them.
func (r *run) putDoubtfulFirst() {
	isPlain := func(k *task) bool { return k.ChangesContents() && !r.plan.From.HoldsRules(k.Path) }
	start := slices.IndexFunc(r.tasks, isPlain)
	if start < 0 {
		return
	}
	var doubtful, sure []*task
	for _, k := range r.tasks[start:] {
		if !isPlain(k) {
			break
		}
		if slices.ContainsFunc(k.target.tasks, func(k *task) bool { return k.missingKey && k.ChangesContents() }) {
			doubtful = append(doubtful, k)
		} else {
			sure = append(sure, k)
		}
	}
	copy(r.tasks[start:], slices.Concat(doubtful, sure))
}
