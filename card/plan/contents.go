package plan

import (
	"bytes"
	"errors"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/delta"
	"github.com/simef/simef/schema"
)

// partsOf returns the records of a file, or its whole contents as one part. A part
// that is unknown is nil.
func partsOf(f *card.File) [][]byte {
	if !f.Structure().HasRecords() {
		return [][]byte{known(f, 0)}
	}
	parts := make([][]byte, f.RecordCount())
	for i := range parts {
		parts[i] = known(f, i+1)
	}
	return parts
}

func known(f *card.File, record int) []byte {
	b, err := f.AppendBytes([]byte{}, record, 0, 0)
	if err != nil {
		return nil
	}
	return b
}

func isUnknown(part []byte) bool { return part == nil }

// satisfies reports whether a card that has one part needs no update to have another.
func satisfies(have, want []byte) bool { return want == nil || have != nil && bytes.Equal(have, want) }

// compareContents returns the updates of an elementary file, without its path and keys.
func (b *builder) compareContents(x, y *card.File) ([]Step, *Obstacle) {
	old, next := partsOf(x), partsOf(y)
	if slices.EqualFunc(old, next, satisfies) {
		return nil, nil
	}
	switch x.Structure() {
	case schema.Transparent:
		return b.binarySteps(x, old[0], next[0])
	case schema.BERTLV:
		return b.objectSteps(x, old[0], next[0])
	case schema.Cyclic:
		return cyclicSteps(old, next)
	}
	var steps []Step
	for i := range next {
		if !satisfies(old[i], next[i]) {
			steps = append(steps, Step{Action: UpdateRecord, Record: i + 1, Old: old[i], New: next[i]})
		}
	}
	return steps, nil
}

func (b *builder) binarySteps(f *card.File, old, next []byte) ([]Step, *Obstacle) {
	var layout schema.Content
	if entry, ok := f.Entry(); ok {
		layout = entry.New()
	}
	if delta.HasSequenceNumbers(layout) {
		if o := b.checkSequenceNumbers(f, old, next); o != nil {
			return nil, o
		}
	}
	access, _ := b.From.Access(f.Path())
	var steps []Step
	for _, r := range delta.Ranges(old, next, layout, access.Update) {
		if r.Start > delta.MaxOffset {
			return nil, obstacle(Contents, "byte %d changes, and UPDATE BINARY can start no later than byte %d", r.Start+1, delta.MaxOffset+1)
		}
		s := Step{Action: UpdateBinary, Offset: r.Start, New: next[r.Start:r.End:r.End]}
		if old != nil {
			s.Old = old[r.Start:r.End:r.End]
		}
		steps = append(steps, s)
	}
	return steps, nil
}

// cyclicSteps returns the fewest new records that give next, the oldest first.
func cyclicSteps(old, next [][]byte) ([]Step, *Obstacle) {
	if slices.ContainsFunc(next, isUnknown) {
		return nil, obstacle(Contents, "it is cyclic, so an update moves every record, and some of them are not known")
	}
	added := delta.Added(old, next)
	steps := make([]Step, added)
	for i := range steps {
		steps[i] = Step{Action: UpdateCyclic, Record: added - i, Old: old[len(old)-1-i], New: next[added-1-i]}
	}
	return steps, nil
}

func (b *builder) objectSteps(f *card.File, old, next []byte) ([]Step, *Obstacle) {
	if old == nil {
		return nil, obstacle(Contents, "the data objects that it holds now are not known, so they cannot be deleted; read the file first")
	}
	objects, err := delta.Objects(old, next)
	if err != nil {
		return nil, obstacle(Contents, "%v", err)
	}
	if len(objects) > 0 && len(next) > len(old) {
		if err := b.From.Clone().SetBytes(f.Path(), 0, next); errors.Is(err, schema.ErrTooLong) {
			return nil, obstacle(Resized, "its %d bytes of data objects exceed the most that the card allows", len(next))
		}
	}
	steps := make([]Step, len(objects))
	for i, o := range objects {
		if steps[i] = (Step{Action: SetData, Tag: o.Tag, Old: o.Old, New: o.New}); o.New == nil {
			steps[i].Action = DeleteData
		}
	}
	return steps, nil
}

// compareLink checks that a link, which gets whatever its target gets, is meant to.
func (b *builder) compareLink(x, y *card.File) *Obstacle {
	target := fileAt(b.To, x.Link())
	if x.Structure() == "" || y.Link() == x.Link() || target == nil {
		return nil
	}
	result, old := partsOf(target), partsOf(x)
	for i := range min(len(result), len(old)) {
		if result[i] == nil {
			result[i] = old[i]
		}
	}
	if slices.EqualFunc(result, partsOf(y), satisfies) {
		return nil
	}
	return obstacle(Contents, "on the card it is the same file as %s, so the two cannot differ", x.Link())
}
