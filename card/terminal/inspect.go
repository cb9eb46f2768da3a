package terminal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/card/internal/delta"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// inspect reads what a file, which is selected, holds where the plan writes. It marks
// the updates that are done, refuses contents that the plan does not expect, and puts
// what From does not have into the backup.
func (r *run) inspect(ctx context.Context, g *target) error {
	updates := g.updates()
	if len(updates) == 0 {
		return nil
	}
	cyclic := g.expected.Structure() == schema.Cyclic
	var found [][]byte // each record of a cyclic file, or else the bytes of each update
	err := r.reading(ctx, g.file, func() (err error) {
		if cyclic {
			found, err = r.readRecords(ctx, g.file)
			return err
		}
		found = make([][]byte, len(updates))
		for i := 0; i < len(updates) && err == nil; i++ {
			found[i], err = r.readStep(ctx, g.file, updates[i].Step)
		}
		return err
	})
	switch {
	case isUnreadable(err):
		for _, k := range updates {
			k.done = false // so a cyclic file gets every record, which can be repeated
		}
		return nil
	case errors.Is(err, ErrKeyNeeded):
		return fmt.Errorf("the old contents cannot be read: %w", err)
	case err != nil:
		return err
	}
	if c := choicesOf(g.file.orStandard(g.permissions).Read); g.permissions != nil && len(c) == 1 {
		r.granted |= c[0]
	}
	if cyclic {
		return r.compareCyclic(g, updates, found)
	}
	return r.compareUpdates(g, updates, found)
}

func (r *run) compareUpdates(g *target, updates []*task, found [][]byte) error {
	known := g.expected.Info().Unreadable == ""
	var whole []byte // of a transparent file that From does not know
	for i, k := range updates {
		k.done = bytes.Equal(found[i], k.New)
		r.backup.Resumed = r.backup.Resumed || k.done
		expected := isBetween(found[i], k.Step)
		stated := known || k.Old != nil
		switch {
		case stated && !expected && !r.AnyCard:
			return fmt.Errorf("%w: for step %d it holds neither the old bytes nor the new", ErrChanged, k.number)
		case stated && (expected && !r.foreign || bytes.Equal(found[i], k.Old)):
		case k.Action == plan.UpdateBinary && !known:
			whole = append(whole, found[i]...)
		default:
			if err := r.remember(k.Step, found[i]); err != nil {
				return err
			}
		}
	}
	if whole != nil {
		return r.remember(plan.Step{Action: plan.UpdateBinary, Path: g.expected.Path()}, whole)
	}
	return nil
}

// isBetween reports whether found is what a card can hold before, during or after a
// step: each byte is the old one or the new one, or a data object is gone.
func isBetween(found []byte, s plan.Step) bool {
	if s.Action == plan.SetData || s.Action == plan.DeleteData {
		return found == nil || bytes.Equal(found, s.Old) || bytes.Equal(found, s.New)
	}
	for i, b := range found {
		if b != s.New[i] && (s.Old == nil || b != s.Old[i]) {
			return false
		}
	}
	return true
}

// remember puts into the backup what the card holds where a step writes.
func (r *run) remember(s plan.Step, found []byte) error {
	c := r.backup.Card
	r.kept = false
	switch s.Action {
	case plan.UpdateBinary:
		return c.UpdateBinary(s.Path, s.Offset, found)
	case plan.UpdateRecord:
		return c.UpdateRecord(s.Path, s.Record, found)
	}
	f, err := c.File(s.Path)
	if err != nil {
		return err
	}
	old, _ := f.Bytes(0) // a plan has no steps for data objects that are unknown
	objects := []byte{}
	for o := range tlv.All(old) {
		if o.Tag != s.Tag {
			objects = tlv.Append(objects, o.Tag, o.Value)
		}
	}
	return c.SetBytes(s.Path, 0, append(objects, found...))
}

// compareCyclic works out which records a cyclic file lacks. Wherever this plan or its
// opposite was cut off, each record is one that From or To has.
func (r *run) compareCyclic(g *target, updates []*task, found [][]byte) error {
	path := g.expected.Path()
	old, next := recordsOf(r.plan.From, path), recordsOf(r.plan.To, path)
	both, known := slices.Concat(old, next), g.expected.Info().Unreadable == ""
	expected := !slices.ContainsFunc(found, func(record []byte) bool {
		return !slices.ContainsFunc(both, func(b []byte) bool { return bytes.Equal(b, record) })
	})
	if known && !expected && !r.AnyCard {
		return fmt.Errorf("%w: it has a record that is neither an old one nor a new one", ErrChanged)
	}
	added := delta.Added(found, next)
	for _, k := range updates {
		k.done = k.Record > added
		r.backup.Resumed = r.backup.Resumed || k.done && k.planned
	}
	if known && expected && !r.foreign {
		return nil
	}
	for i, record := range found {
		if err := r.remember(plan.Step{Action: plan.UpdateRecord, Path: path, Record: i + 1}, record); err != nil {
			return err
		}
	}
	return nil
}
