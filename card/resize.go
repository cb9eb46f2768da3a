package card

import (
	"cmp"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Resize sets the [Info.Size] and [Info.RecordCount] of a file; 0 keeps either as it is.
// Each value is encoded again at the new size, other bytes are padded with FF, and new
// records are blank. It refuses to drop a record, or bytes, that are in use.
func (c *Card) Resize(file string, size, records int) error {
	f, err := c.File(file)
	if err != nil {
		return err
	}
	if f.structure == "" || f.structure == schema.BERTLV || records != 0 && !f.structure.HasRecords() {
		return f.wrongStructure()
	}
	target := c.fileAt(f.target())
	info := target.Info()
	info.Type, info.SFI = target.typeName, target.sfi
	info.Size, info.RecordCount = cmp.Or(size, info.Size), cmp.Or(records, info.RecordCount)
	resized, err := newFile(info.Path, info, nil)
	if err != nil {
		return err
	}
	for i := range max(len(f.parts), len(resized.parts)) {
		record := i + min(info.RecordCount, 1)
		switch {
		case i >= len(f.parts):
			resized.parts[i] = new(string(f.blank(info.Size)))
		case f.parts[i] == nil:
		case i >= len(resized.parts):
			if !f.isBlank(record) {
				return f.fail(record, fault.TooLong("it is in use; erase it first"))
			}
		default:
			b, err := f.resized(record, info.Size)
			if err != nil {
				return f.fail(record, err)
			}
			resized.parts[i] = new(string(b))
		}
	}
	return c.rebuild(resized)
}

func (f *File) resized(record, size int) ([]byte, error) {
	b, err := f.Bytes(record)
	if err != nil || len(b) == size {
		return b, err
	}
	if v, err := f.Decode(record); err == nil {
		return encodeAt(v, size)
	}
	return codec.Pad(codec.Trim(b, 0xFF), 0, size, 0xFF)
}

// blank returns the contents before personalisation.
func (f *File) blank(size int) []byte {
	if f.typ != nil {
		if b, err := f.typ.descriptor.Blank(size); err == nil && len(b) == size {
			return b
		}
	}
	return codec.Repeat(nil, 0xFF, size)
}
