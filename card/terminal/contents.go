package terminal

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/internal/delta"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// The functions of this file work on the file that is selected.

// P2 of the commands (TS 102 221 tables 11.11, 11.12 and 11.35).
const (
	absoluteRecord = 0x04
	searchForward  = 0x04
	firstBlock     = 0x80
	nextBlock      = 0x00
)

// readData sends a command that reads, and returns its data. That there is less than
// Le is for the caller to judge.
func (t *Terminal) readData(ctx context.Context, c apdu.Command) ([]byte, error) {
	r, err := t.exchange(ctx, c)
	if err == nil && r.Status != apdu.StatusEndReached {
		err = t.check(c, r.Status)
	}
	return r.Data, err
}

func (t *Terminal) readBinary(ctx context.Context, offset, length int) ([]byte, error) {
	if length > schema.MaxSize {
		return nil, badAnswer("a size of %d bytes", length)
	}
	b := make([]byte, 0, length)
	for len(b) < length {
		next, most := offset+len(b), min(length-len(b), apdu.MaxData)
		if next > delta.MaxOffset {
			return nil, badAnswer("the file goes on past byte %d, which READ BINARY cannot reach", next)
		}
		part, err := t.readData(ctx, apdu.Command{Instruction: apdu.InsReadBinary, P1: byte(next >> 8), P2: byte(next), Le: most})
		if err != nil {
			return nil, err
		}
		if len(part) == 0 || len(part) > most {
			return nil, badAnswer("READ BINARY gave %d bytes at offset %d, for %d", len(part), next, most)
		}
		b = append(b, part...)
	}
	return b, nil
}

// maxRecord is the longest record, and the highest number of one, that a command can give.
const maxRecord = 255

func (t *Terminal) readRecord(ctx context.Context, f *file, record int) ([]byte, error) {
	if f.RecordLength < 1 || f.RecordLength > maxRecord || record > maxRecord {
		return nil, badAnswer("%d records of %d bytes", f.RecordCount, f.RecordLength)
	}
	b, err := t.readData(ctx, apdu.Command{Instruction: apdu.InsReadRecord, P1: byte(record), P2: absoluteRecord, Le: f.RecordLength})
	if err == nil && len(b) != f.RecordLength {
		err = badAnswer("record %d has %d bytes, not %d", record, len(b), f.RecordLength)
	}
	if err != nil {
		return nil, err
	}
	return b, nil
}

// readRecords returns every record. One that the card does not give is nil, and the
// error is then about the first such. If the first record fails, the rest are not tried.
func (t *Terminal) readRecords(ctx context.Context, f *file) (records [][]byte, failure error) {
	records = make([][]byte, min(f.RecordCount, maxRecord))
	for i := range records {
		if i == 1 {
			if err := t.findErased(ctx, f, records); err != nil {
				return records, err
			}
		}
		if records[i] != nil {
			continue
		}
		var err error
		if records[i], err = t.readRecord(ctx, f, i+1); err != nil && (i == 0 || !isAboutFile(err)) {
			return records, err
		} else if failure == nil {
			failure = err
		}
	}
	return records, failure
}

// findErased fills in the records after the first that are all FF, with one SEARCH
// RECORD (TS 102 221 11.1.7). It reads one of them, and does without the search on a
// card that is wrong about it.
func (t *Terminal) findErased(ctx context.Context, f *file, records [][]byte) error {
	const worthwhile = 8 // records, since this takes three commands
	if t.sim || t.noSearch || len(records) < worthwhile || f.Structure != schema.LinearFixed {
		return nil
	}
	erased := bytes.Repeat([]byte{0xFF}, f.RecordLength)
	found, err := t.readData(ctx, apdu.Command{Instruction: apdu.InsSearchRecord, P1: 2, P2: searchForward, Data: erased, Le: apdu.MaxLe})
	if err == nil && len(found) > 0 {
		var sample []byte
		if slices.Min(found) >= 2 && int(slices.Max(found)) <= len(records) {
			sample, err = t.readRecord(ctx, f, int(found[0]))
		}
		t.noSearch = !bytes.Equal(sample, erased)
	}
	if err != nil && !isAboutFile(err) {
		return err
	}
	if t.noSearch = t.noSearch || hasStatus(err, apdu.StatusInstructionNotSupported); err == nil && !t.noSearch {
		for _, record := range found {
			records[record-1] = erased
		}
	}
	return nil
}

// readObject returns the tag, length and value of a data object, or nil if the file has
// none with that tag (TS 102 221 11.3.1).
func (t *Terminal) readObject(ctx context.Context, tag []byte) ([]byte, error) {
	c := apdu.Command{Instruction: apdu.InsRetrieveData, P2: firstBlock, Data: tag, Le: apdu.MaxLe}
	var object []byte
	for more := true; more; c.P2, c.Data = nextBlock, nil {
		r, err := t.exchange(ctx, c)
		if err != nil || r.Status == apdu.StatusDataNotFound && object == nil {
			return nil, err
		}
		more = r.Status == apdu.StatusMoreDataAvailable || r.Status == apdu.StatusMoreDataAvailableProactive
		if err := t.check(c, r.Status); err != nil && !more {
			return nil, err
		}
		if object = append(object, r.Data...); more && len(r.Data) == 0 || len(object) > schema.MaxSize {
			return nil, fmt.Errorf("RETRIEVE DATA: %w", apdu.ErrEndless)
		}
	}
	got, value, rest, err := tlv.Cut(object)
	if err != nil || len(rest) > 0 || !bytes.Equal(tlv.AppendTag(nil, got), tag) {
		return nil, badAnswer("RETRIEVE DATA did not give one data object with tag %X", tag)
	}
	return tlv.Append(nil, got, value), nil
}

// readObjects returns all the data objects of a BER-TLV file.
func (t *Terminal) readObjects(ctx context.Context) ([]byte, error) {
	const tagList = 0x5C
	contents := []byte{}
	list, err := t.readObject(ctx, []byte{tagList})
	if err != nil {
		return nil, err
	}
	for _, tags, _, _ := tlv.Cut(list); len(tags) > 0; {
		// A tag goes on after 1F, and then after each byte with b8 (TS 101 220 7.1.2).
		n := 1
		for n < min(len(tags), 3) && (n == 1 && tags[0]&0x1F == 0x1F || n > 1 && tags[n-1]&0x80 != 0) {
			n++
		}
		object, err := t.readObject(ctx, tags[:n])
		if err != nil {
			return nil, err
		}
		if contents = append(contents, object...); object == nil || len(contents) > schema.MaxSize {
			return nil, badAnswer("the file lists tag %X, and lacks it or is too large", tags[:n])
		}
		tags = tags[n:]
	}
	return contents, nil
}

// readPart returns one record or, for record 0, a whole file without records.
func (t *Terminal) readPart(ctx context.Context, f *file, record int) ([]byte, error) {
	switch f.Structure {
	case schema.Transparent:
		return t.readBinary(ctx, 0, f.Size)
	case schema.BERTLV:
		return t.readObjects(ctx)
	}
	return t.readRecord(ctx, f, record)
}

// readStep returns what the card holds at the place where a step writes.
func (t *Terminal) readStep(ctx context.Context, f *file, s plan.Step) ([]byte, error) {
	switch s.Action {
	case plan.UpdateBinary:
		return t.readBinary(ctx, s.Offset, len(s.New))
	case plan.UpdateRecord:
		return t.readRecord(ctx, f, s.Record)
	case plan.UpdateCyclic:
		return t.readRecord(ctx, f, 1)
	}
	return t.readObject(ctx, tlv.AppendTag(nil, s.Tag))
}

// send sends the commands of a step. It does not stop between them for the context,
// since a data object that is cut off is lost.
func (t *Terminal) send(ctx context.Context, s plan.Step) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	commands := s.Commands(t.sim)
	for i, c := range commands {
		r, err := t.exchange(context.WithoutCancel(ctx), c)
		if err != nil {
			return err
		}
		expectsMore := r.Status == apdu.StatusMoreDataExpected || r.Status == apdu.StatusMoreDataExpectedProactive
		if i < len(commands)-1 && expectsMore || s.Action == plan.Deactivate && r.Status == apdu.StatusFileDeactivated {
			continue
		}
		if err := c.Check(r.Status); err != nil {
			return err
		}
	}
	return nil
}

// readBack checks that the card holds what a step wrote.
func (t *Terminal) readBack(ctx context.Context, f *file, s plan.Step) error {
	var holds bool
	if s.ChangesContents() {
		b, err := t.readStep(ctx, f, s)
		if err != nil {
			return fmt.Errorf("reading it back: %w", err)
		}
		holds = bytes.Equal(b, s.New)
	} else {
		now, err := t.selectFile(ctx, f.path)
		if err != nil {
			return fmt.Errorf("reading it back: %w", err)
		}
		holds = now.Deactivated == (s.Action == plan.Deactivate)
	}
	if !holds {
		return ErrReadBack
	}
	return nil
}
