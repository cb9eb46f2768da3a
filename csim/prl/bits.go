package prl

import (
	"slices"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

type number interface{ ~uint8 | ~uint16 }

// readTail reads what lies between the last known field and bit position end,
// a byte boundary: the bits up to the next boundary, then whole bytes.
func readTail(r *bitio.Reader, end int, spare *uint8, trailing *schema.Bytes) {
	n := end - r.Pos()
	*spare = uint8(r.Peek() >> 56 >> (8 - n&7))
	r.Skip(n & 7)
	*trailing = (*trailing)[:0]
	if n >= 8 {
		*trailing = r.AppendBytes(*trailing, n/8)
	}
}

// writeTail is the inverse of readTail.
func writeTail(w *bitio.Writer, spare uint8, trailing []byte) *fault.Error {
	n := -w.Pos() & 7
	if spare>>n != 0 {
		return fault.TooLong("%d does not fit in the %s left before the byte boundary", spare, fault.Count(n, "bit")).In(fieldSpareBits.key())
	}
	w.Uint(uint64(spare), n)
	if len(trailing) > 0 {
		w.Bytes(trailing)
	}
	return nil
}

// resize returns s with n elements, keeping the old ones for their slices.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// resizeTable is resize for a count read from r. It refuses more records, of
// at least leastBits each, than r can hold.
func resizeTable[T any](table *[]T, n, leastBits int, r *bitio.Reader, key string) *fault.Error {
	if n*leastBits > r.Left() {
		return fault.Short("%s cannot fit in the %s left", fault.Count(n, "record"), fault.Count(r.Left(), "bit")).At(r.Pos() / 8).In(key)
	}
	*table = resize(*table, n)
	return nil
}

// pastList reports a record that begins at bit position start and is cut off.
func pastList(start int) *fault.Error {
	return fault.Short("the record runs past the end of the list").At(start / 8)
}

// pastRecord reports fields that need more than their record's length.
func pastRecord(start, length int) *fault.Error {
	return fault.Short("the fields run past the record's length of %s", fault.Count(length, "byte")).At(start / 8)
}

// tooBig reports a number that does not fit in its field.
func tooBig[T number](v T, bits int, key string) *fault.Error {
	limit := 1<<bits - 1
	return fault.TooLong("%d exceeds %d by %d", int(v), limit, int(v)-limit).In(key)
}

// tooMany reports a count that does not fit in its field.
func tooMany(n, limit int, unit string) *fault.Error {
	return fault.TooLong("%s exceed %d by %d", fault.Count(n, unit), limit, n-limit)
}

// readCount reads the count of a list whose items have at least itemBits. If r
// cannot hold that many, it becomes short and the count is 0.
func readCount(r *bitio.Reader, countBits, itemBits int) int {
	n := int(r.Uint(countBits))
	if n*itemBits > r.Left() {
		r.Skip(n * itemBits)
		return 0
	}
	return n
}

func writeCount(w *bitio.Writer, n, bits int, key string) *fault.Error {
	if n>>bits != 0 {
		return tooMany(n, 1<<bits-1, "item").In(key)
	}
	w.Uint(uint64(n), bits)
	return nil
}

func writeNumber[T number](w *bitio.Writer, v T, bits int, key string) *fault.Error {
	if v>>bits != 0 {
		return tooBig(v, bits, key)
	}
	w.Uint(uint64(v), bits)
	return nil
}

// writeNumbers writes a count and that many numbers.
func writeNumbers[T number](w *bitio.Writer, list []T, countBits, itemBits int, f fields) *fault.Error {
	if err := writeCount(w, len(list), countBits, f.key()); err != nil {
		return err
	}
	for i, v := range list {
		if v>>itemBits != 0 {
			return tooBig(v, itemBits, fault.Index(f.key(), i))
		}
		w.Uint(uint64(v), itemBits)
	}
	return nil
}

// bit returns 1 for true.
func bit(v bool) uint64 {
	if v {
		return 1
	}
	return 0
}
