package terminal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/delta"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// Get reads the transparent or BER-TLV file of type T. That is the file at the type's
// own path or, on a card without that application, at the first of its other paths.
// The files of DF GSM have types of their own, in package ef/gsm. A type whose identifier
// the issuer chooses, such as EF ADN, needs [Terminal.Read].
func Get[T any, P card.Pointer[T]](ctx context.Context, t *Terminal) (T, error) {
	return GetRecord[T, P](ctx, t, 0)
}

// GetRecord is [Get] for one record, counted from 1.
func GetRecord[T any, P card.Pointer[T]](ctx context.Context, t *Terminal, record int) (T, error) {
	var value, zero T
	if err := t.get(ctx, P(&value), record); err != nil {
		return zero, err
	}
	return value, nil
}

// Put writes the file that [Get] reads. It writes only what differs, and reads that
// back. The file keeps its size, and a value that does not fit is [schema.ErrTooLong].
//
// It refuses a value that has an error which the old contents do not have, EF ARR,
// and a card's sequence numbers.
// It does not know which card is meant or what other files say: [Terminal.Apply] does.
func Put[T any, P card.Pointer[T]](ctx context.Context, t *Terminal, value T) error {
	return t.put(ctx, P(&value), P(new(T)), 0)
}

// PutRecord is [Put] for one record of a linear fixed file, counted from 1.
func PutRecord[T any, P card.Pointer[T]](ctx context.Context, t *Terminal, record int, value T) error {
	return t.put(ctx, P(&value), P(new(T)), record)
}

// open selects the file of a type, and checks that it has a record, or none for 0.
func (t *Terminal) open(ctx context.Context, d schema.File, record int) (*file, error) {
	if strings.HasSuffix(d.Path, "XX") {
		return nil, fmt.Errorf("EF.%s has no fixed identifier: %w", d.Name, card.ErrAmbiguousFile)
	}
	if err := t.begin(ctx); err != nil {
		return nil, err
	}
	f, err := t.selectFile(ctx, d.Path)
	if errors.Is(err, errNoApplication) {
		for _, other := range d.AlsoAt {
			if f, err = t.selectFile(ctx, other); !errors.Is(err, card.ErrNotFound) {
				break
			}
		}
	}
	switch {
	case err != nil:
		return nil, at(fmt.Sprintf("EF.%s (%s)", d.Name, d.Path), err)
	case f.Structure == "" || f.Structure.HasRecords() != (record != 0):
		return nil, fmt.Errorf("%s: %w: it is %s", f.path, card.ErrStructure, f.describe())
	case record < 0 || record > f.RecordCount:
		return nil, fmt.Errorf("%s: %w: %d is outside 1 to %d", f.path, card.ErrNoRecord, record, f.RecordCount)
	}
	f.standard = d.Access
	return f, nil
}

func (t *Terminal) get(ctx context.Context, value schema.Content, record int) error {
	f, err := t.open(ctx, value.File(), record)
	if err != nil {
		return err
	}
	return at(f.path, t.reading(ctx, f, func() error {
		b, err := t.readPart(ctx, f, record)
		if err != nil {
			return err
		}
		return value.UnmarshalBinary(b)
	}))
}

// put writes value. It decodes the old contents into spare.
func (t *Terminal) put(ctx context.Context, value, spare schema.Content, record int) error {
	d := value.File()
	if strings.EqualFold(d.Name, "ARR") {
		return fmt.Errorf("%w: a wrong EF.ARR locks other files, so only a plan may write it", errors.ErrUnsupported)
	}
	if delta.HasSequenceNumbers(value) {
		return fmt.Errorf("%w: a value that was read earlier would lower the card's sequence numbers, so only a plan may write EF.%s", errors.ErrUnsupported, d.Name)
	}
	f, err := t.open(ctx, d, record)
	if err != nil {
		return err
	}
	return at(f.path, t.putInto(ctx, f, value, spare, record))
}

func (t *Terminal) putInto(ctx context.Context, f *file, value, spare schema.Content, record int) error {
	if f.Structure == schema.Cyclic {
		return fmt.Errorf("%w: it is cyclic, so an update would move every record", card.ErrStructure)
	}
	if !f.isNamed() {
		return fmt.Errorf("%w: the card selected %v", ErrMismatch, f.ID)
	}
	next, err := encodeFor(f, value)
	if err != nil {
		return err
	}
	var old []byte
	err = t.reading(ctx, f, func() (err error) {
		old, err = t.readPart(ctx, f, record)
		return err
	})
	readable := err == nil
	if !readable && !isUnreadable(err) || readable && bytes.Equal(old, next) {
		return err
	}
	if err := checkValue(spare, old, next); err != nil {
		return err
	}
	p, err := t.permissions(ctx, f)
	if err != nil {
		return err
	}
	update := f.orStandard(p).Update
	if len(choicesOf(update)) == 0 {
		return fmt.Errorf("%w: update: %v", ErrForbidden, update)
	}
	steps, err := stepsFor(f, record, old, next, spare, update)
	if err != nil {
		return err
	}
	for _, s := range steps {
		err := t.sendWithKeys(ctx, f, s, choicesOf(update))
		if err == nil && readable {
			err = t.readBack(context.WithoutCancel(ctx), f, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// encodeFor returns value at the size of f or its records. It changes value's Frame.
func encodeFor(f *file, value schema.Content) ([]byte, error) {
	size := f.Size
	if f.Structure.HasRecords() {
		size = f.RecordLength
	} else if f.Structure == schema.BERTLV {
		size = 0
	}
	if frame := schema.FrameOf(value); frame != nil {
		frame.Size = size
	}
	b, err := value.MarshalBinary()
	if err != nil || f.Structure == schema.BERTLV {
		return b, err
	}
	return codec.Pad(b, 0, size, 0xFF)
}

// checkValue refuses contents that have an error which the old ones do not have.
func checkValue(spare schema.Content, old, next []byte) error {
	var before []schema.Finding
	if old != nil && spare.UnmarshalBinary(old) == nil {
		before = spare.Validate()
	}
	if err := spare.UnmarshalBinary(next); err != nil {
		return err
	}
	for _, finding := range spare.Validate() {
		if finding.Severity == schema.SeverityError && !slices.Contains(before, finding) {
			return fmt.Errorf("%w: %v", ErrNewErrors, finding)
		}
	}
	return nil
}

// stepsFor returns the updates that turn old, which is nil if unknown, into next.
func stepsFor(f *file, record int, old, next []byte, layout schema.Content, update fcp.Permission) (steps []plan.Step, err error) {
	switch f.Structure {
	case schema.Transparent:
		for _, r := range delta.Ranges(old, next, layout, update) {
			if r.Start > delta.MaxOffset {
				return nil, fmt.Errorf("%w: UPDATE BINARY cannot reach byte %d", plan.ErrImpossible, r.Start+1)
			}
			steps = append(steps, plan.Step{Action: plan.UpdateBinary, Offset: r.Start, New: next[r.Start:r.End]})
		}
	case schema.BERTLV:
		objects, err := delta.Objects(old, next)
		if err != nil {
			return nil, fmt.Errorf("%w: %w", plan.ErrImpossible, err)
		}
		for _, o := range objects {
			s := plan.Step{Action: plan.SetData, Tag: o.Tag, New: o.New}
			if o.New == nil {
				s.Action = plan.DeleteData
			}
			steps = append(steps, s)
		}
	default:
		steps = []plan.Step{{Action: plan.UpdateRecord, Record: record, New: next}}
	}
	return steps, nil
}
