package card

import (
	"fmt"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// transparent finds a transparent file, and checks a range of its bytes.
func (c *Card) transparent(file string, offset, length int) (int, *File, error) {
	i, err := c.find(file)
	if err != nil {
		return 0, nil, err
	}
	f := c.at(i)
	if f.structure != schema.Transparent {
		return 0, nil, f.wrongStructure()
	}
	return i, f, f.checkRange(offset, length)
}

func (f *File) checkRange(offset, length int) error {
	switch {
	case offset < 0 || offset >= max(f.Size(), 1):
		return f.fail(0, fmt.Errorf("%w: %d in %s", ErrOffset, offset, fault.Count(f.Size(), "byte")))
	case length < 0 || length > f.Size()-offset:
		return f.outside(ErrLength, offset, length)
	}
	return nil
}

func (f *File) outside(kind error, offset, length int) error {
	return f.fail(0, fmt.Errorf("%w: %s at offset %d of %d", kind, fault.Count(length, "byte"), offset, f.Size()))
}

// ReadBinary returns length bytes of a transparent file, from an offset that counts
// from 0. Length 0 reads to the end. If the file ends sooner, the bytes that it has
// come with [ErrEndOfFile].
func (c *Card) ReadBinary(file string, offset, length int) ([]byte, error) {
	_, f, err := c.transparent(file, offset, min(length, 0))
	if err != nil {
		return nil, err
	}
	return f.AppendBytes(nil, 0, offset, length)
}

// SetBytes overwrites a record or, for record 0, the whole of a file without records.
// The data must have the size of what it replaces, except that a BER-TLV file follows
// its data, up to the most that its FCP allows.
func (c *Card) SetBytes(file string, record int, data []byte) error {
	i, err := c.find(file)
	if err != nil {
		return err
	}
	f := c.at(i)
	part, err := f.part(record)
	switch {
	case err != nil:
		return err
	case f.structure != schema.BERTLV && len(data) != f.length:
		return f.wrongLength(record, data)
	case f.structure == schema.BERTLV:
		if err := f.checkCapacity(data); err != nil {
			return f.fail(0, err)
		}
	}
	return c.store(i, part, data)
}

// UpdateBinary overwrites bytes of a transparent file. If its contents are unknown,
// data must be the whole of them.
func (c *Card) UpdateBinary(file string, offset int, data []byte) error {
	i, f, err := c.transparent(file, offset, len(data))
	if err != nil {
		return err
	}
	if len(data) < f.length {
		b, err := f.Bytes(0)
		if err != nil {
			return err
		}
		copy(b[offset:], data)
		data = b
	}
	c.replace(i, f.with(0, data))
	return nil
}

// recordAt checks that the file at position i has a record, which 0 never is.
func (c *Card) recordAt(i, record int) error {
	switch f := c.at(i); {
	case !f.structure.HasRecords():
		return f.wrongStructure()
	case record < 1 || record > len(f.parts):
		return f.noRecord(record)
	}
	return nil
}

func (c *Card) findRecord(file string, record int) (int, error) {
	i, err := c.find(file)
	if err != nil {
		return 0, err
	}
	return i, c.recordAt(i, record)
}

// ReadRecord returns a record. Record 1 of a cyclic file is the newest.
func (c *Card) ReadRecord(file string, record int) ([]byte, error) {
	i, err := c.findRecord(file, record)
	if err != nil {
		return nil, err
	}
	return c.at(i).Bytes(record)
}

// UpdateRecord overwrites a record with data of the same length. Unlike a real card,
// it takes a cyclic file too; a simulator uses [Card.UpdateCyclic] for those.
func (c *Card) UpdateRecord(file string, record int, data []byte) error {
	i, err := c.findRecord(file, record)
	if err != nil {
		return err
	}
	f := c.at(i)
	if len(data) != f.length {
		return f.wrongLength(record, data)
	}
	c.replace(i, f.with(record-1, data))
	return nil
}

// UpdateCyclic overwrites the oldest record of a cyclic file, which becomes record 1
// (TS 102 221 8.2.2.3).
func (c *Card) UpdateCyclic(file string, data []byte) error {
	i, err := c.findRecord(file, 1)
	if err != nil {
		return err
	}
	f := c.at(i)
	switch {
	case f.structure != schema.Cyclic:
		return f.wrongStructure()
	case len(data) != f.length:
		return f.wrongLength(0, data)
	}
	c.replace(i, append([]*string{new(string(data))}, f.parts[:len(f.parts)-1]...))
	return nil
}

func (f *File) wrongLength(record int, data []byte) error {
	return f.fail(record, fmt.Errorf("%w: %s, want %d", ErrLength, fault.Count(len(data), "byte"), f.length))
}
