package card

import (
	"cmp"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// Pointer is a pointer to the file type T. Go infers it: write Get[ef.IMSI](c).
type Pointer[T any] interface {
	*T
	schema.Content
}

// Record is one record of a file.
type Record[T any] struct {
	Number int
	Value  T
}

// Get returns the contents of the transparent or BER-TLV file of type T: the one at
// the type's own path or, if the card lacks that, at another where the type may live.
// Where a directory has several, the error is [ErrAmbiguousFile]; use [GetAt].
func Get[T any, P Pointer[T]](c *Card) (T, error) {
	i, err := findType[T, P](c)
	return get[T, P](c, i, 0, err)
}

// GetAt is [Get] for the given file, whatever type the card thinks it has.
func GetAt[T any, P Pointer[T]](c *Card, file string) (T, error) {
	i, err := c.find(file)
	return get[T, P](c, i, 0, err)
}

// Put overwrites the file that [Get] reads. The file keeps its size, whatever the
// value's Frame says, and a value that does not fit is [schema.ErrTooLong]. Only a
// BER-TLV file follows the size of its data objects, up to the most that its FCP allows.
func Put[T any, P Pointer[T]](c *Card, value T) error {
	i, err := findType[T, P](c)
	return c.put(i, 0, P(&value), err)
}

// PutAt is [Put] for the given file.
func PutAt[T any, P Pointer[T]](c *Card, file string, value T) error {
	i, err := c.find(file)
	return c.put(i, 0, P(&value), err)
}

// GetRecord is [Get] for one record.
func GetRecord[T any, P Pointer[T]](c *Card, record int) (T, error) {
	i, err := findRecordType[T, P](c, record)
	return get[T, P](c, i, record, err)
}

// GetRecordAt is [GetRecord] for the given file.
func GetRecordAt[T any, P Pointer[T]](c *Card, file string, record int) (T, error) {
	i, err := c.findRecord(file, record)
	return get[T, P](c, i, record, err)
}

// PutRecord is [Put] for one record.
func PutRecord[T any, P Pointer[T]](c *Card, record int, value T) error {
	i, err := findRecordType[T, P](c, record)
	return c.put(i, record, P(&value), err)
}

// PutRecordAt is [PutRecord] for the given file.
func PutRecordAt[T any, P Pointer[T]](c *Card, file string, record int, value T) error {
	i, err := c.findRecord(file, record)
	return c.put(i, record, P(&value), err)
}

// Edit changes the file that [Get] reads: it gives the value to change, and stores the
// result unless change fails. Erased contents come as the zero value and are in use
// afterwards. As with [Card.SetField], bytes that the change does not govern stay.
func Edit[T any, P Pointer[T]](c *Card, change func(*T) error) error {
	i, err := findType[T, P](c)
	return edit[T, P](c, i, 0, change, err)
}

// EditAt is [Edit] for the given file.
func EditAt[T any, P Pointer[T]](c *Card, file string, change func(*T) error) error {
	i, err := c.find(file)
	return edit[T, P](c, i, 0, change, err)
}

// EditRecord is [Edit] for one record.
func EditRecord[T any, P Pointer[T]](c *Card, record int, change func(*T) error) error {
	i, err := findRecordType[T, P](c, record)
	return edit[T, P](c, i, record, change, err)
}

// EditRecordAt is [EditRecord] for the given file.
func EditRecordAt[T any, P Pointer[T]](c *Card, file string, record int, change func(*T) error) error {
	i, err := c.findRecord(file, record)
	return edit[T, P](c, i, record, change, err)
}

// Records returns every record of the file of type T as it is now, unused ones too. A
// record that is malformed or unknown comes with its number and an error, and the
// rest follow. If there is no such file of records, the one result has number 0.
func Records[T any, P Pointer[T]](c *Card) iter.Seq2[Record[T], error] {
	i, err := findType[T, P](c)
	return records[T, P](c.Clone(), i, err)
}

// RecordsAt is [Records] for the given file.
func RecordsAt[T any, P Pointer[T]](c *Card, file string) iter.Seq2[Record[T], error] {
	i, err := c.find(file)
	return records[T, P](c.Clone(), i, err)
}

func records[T any, P Pointer[T]](c *Card, i int, err error) iter.Seq2[Record[T], error] {
	if err == nil {
		if f := c.at(i); !f.structure.HasRecords() {
			err = f.wrongStructure()
		} else if len(f.parts) == 0 {
			err = f.fail(0, fmt.Errorf("%w: %s", ErrUnreadable, f.unreadable()))
		}
	}
	return func(yield func(Record[T], error) bool) {
		if err != nil {
			yield(Record[T]{}, err)
			return
		}
		for n := range c.at(i).parts {
			if v, err := get[T, P](c, i, n+1, nil); !yield(Record[T]{n + 1, v}, err) {
				return
			}
		}
	}
}

func findType[T any, P Pointer[T]](c *Card) (int, error) {
	if c.index != nil {
		c.index.typeOnce.Do(c.indexTypes)
		if i, ok := c.index.byType[reflect.TypeFor[P]()]; ok && i&ambiguous == 0 {
			return i, nil
		}
	}
	return c.findUnindexed(P(new(T)))
}

// findUnindexed finds the file of a type that the catalogue lacks, or says why there
// is none.
func (c *Card) findUnindexed(v schema.Content) (int, error) {
	d := v.File()
	for _, path := range append([]string{d.Path}, d.AlsoAt...) {
		if i, ok := c.position(path); ok {
			return i, nil
		}
	}
	found := slices.DeleteFunc(slices.Collect(c.Files()), func(f *File) bool {
		return f.typ == nil || f.typ.goType != reflect.TypeOf(v)
	})
	if len(found) == 1 && found[0].path != found[0].typ.path && asInGSM(found[0].path) == found[0].typ.path {
		return c.index.byPath[found[0].path], nil // a SIM with DF DCS1800 alone
	}
	if len(found) > 1 {
		return 0, ambiguity(d.Name, found)
	}
	return 0, fmt.Errorf("EF.%s (%s): %w", d.Name, d.Path, ErrNotFound)
}

func findRecordType[T any, P Pointer[T]](c *Card, record int) (int, error) {
	i, err := findType[T, P](c)
	if err != nil {
		return 0, err
	}
	return i, c.recordAt(i, record)
}

// get decodes a part of the file at position i, unless finding it gave err.
func get[T any, P Pointer[T]](c *Card, i, record int, err error) (T, error) {
	var value, zero T
	if err != nil {
		return zero, err
	}
	f := c.at(i)
	b, err := f.Bytes(record)
	if err != nil {
		return zero, err
	}
	if err := f.unmarshal(P(&value), b); err != nil {
		return zero, f.fail(record, err)
	}
	return value, nil
}

// put overwrites a part of the file at position i, unless finding it gave err.
func (c *Card) put(i, record int, v schema.Content, err error) error {
	if err != nil {
		return err
	}
	f := c.at(i)
	part, err := f.part(record)
	if err != nil {
		return err
	}
	b, err := f.encode(v)
	if err != nil {
		return f.fail(record, err)
	}
	return c.store(i, part, b)
}

// edit changes a part of the file at position i, unless finding it gave err.
func edit[T any, P Pointer[T]](c *Card, i, record int, change func(*T) error, err error) error {
	if err != nil {
		return err
	}
	f := c.at(i)
	old, err := f.Bytes(record)
	if err != nil {
		return err
	}
	var value, zero T
	clean := old
	err = f.unmarshal(P(&value), old)
	if frame := schema.FrameOf(P(&value)); err != nil && codec.All(old, 0xFF) || err == nil && frame != nil && frame.Unused {
		value, err = zero, nil
	} else if err == nil {
		clean, err = f.encode(P(new(value)))
	}
	if err != nil {
		return f.fail(record, err)
	}
	if err := change(&value); err != nil {
		return err
	}
	b, err := f.encode(P(&value))
	if err == nil {
		b, err = merge(old, clean, b, func(b []byte) ([]byte, error) {
			v := P(new(T))
			if err := f.unmarshal(v, b); err != nil {
				return nil, err
			}
			return f.encode(v)
		})
	}
	if err != nil {
		return f.fail(record, err)
	}
	return c.SetBytes(f.path, record, b) // change may have moved the file, by adding another
}

// store overwrites a part with what [File.encode] gave.
func (c *Card) store(i, part int, b []byte) error {
	f := c.fileAt(c.at(i).target())
	if len(b) == f.Size() {
		c.replace(i, f.with(part, b))
		return nil
	}
	// The size of a BER-TLV file has changed, and with that its FCP and the card's total.
	f = &File{new(*f.header), f.with(part, b)}
	f.length = len(b)
	f.restateSize()
	return c.rebuild(f)
}

// checkCapacity checks that a BER-TLV file can hold b.
func (f *File) checkCapacity(b []byte) error {
	if limit := min(cmp.Or(f.capacity, schema.MaxSize), schema.MaxSize); len(b) > limit {
		return codec.Overflow(len(b), limit, "byte")
	}
	return nil
}

// encode returns v at the size of the file or its records. It changes v's Frame.
func (f *File) encode(v schema.Content) ([]byte, error) {
	if err := f.fitOwner(v); err != nil {
		return nil, err
	}
	if f.structure != schema.BERTLV {
		return encodeAt(v, f.length)
	}
	if frame := schema.FrameOf(v); frame != nil {
		frame.Size = 0
	}
	b, err := v.MarshalBinary()
	return b, cmp.Or(err, f.checkCapacity(b))
}

// encodeAt returns v in exactly size bytes. It changes v's Frame; a type that heeds
// none is padded with FF.
func encodeAt(v schema.Content, size int) ([]byte, error) {
	if frame := schema.FrameOf(v); frame != nil {
		frame.Size = size
	}
	b, err := v.AppendBinary(make([]byte, 0, size))
	if err != nil {
		return nil, err
	}
	return codec.Pad(b, 0, size, 0xFF)
}
