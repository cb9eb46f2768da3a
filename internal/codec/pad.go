package codec

import (
	"encoding/binary"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// erased is a run of FF as long as any slot.
const (
	erased16 = "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
	erased64 = erased16 + erased16 + erased16 + erased16
	erased   = erased64 + erased64 + erased64 + erased64
)

// All reports whether every byte of b is c.
func All(b []byte, c byte) bool {
	return len(b) == 0 || b[0] == c && string(b[1:]) == string(b[:len(b)-1])
}

// Trim returns b without its trailing run of c.
func Trim(b []byte, c byte) []byte {
	run := uint64(c) * 0x0101010101010101
	for len(b) >= 8 && binary.LittleEndian.Uint64(b[len(b)-8:]) == run {
		b = b[:len(b)-8]
	}
	for len(b) > 0 && b[len(b)-1] == c {
		b = b[:len(b)-1]
	}
	return b
}

// Repeat appends n copies of c, or none if n is negative.
func Repeat(b []byte, c byte, n int) []byte {
	if n < 8 {
		for range n {
			b = append(b, c)
		}
		return b
	}
	b = slices.Grow(b, n)[:len(b)+n]
	gap, run := b[len(b)-n:], uint64(c)*0x0101010101010101
	binary.LittleEndian.PutUint64(gap[n-8:], run)
	for ; len(gap) > 8; gap = gap[8:] {
		binary.LittleEndian.PutUint64(gap, run)
	}
	return b
}

// Pad fills the field that began at start with c, up to size bytes.
func Pad(b []byte, start, size int, c byte) ([]byte, error) {
	n := len(b) - start
	if n > size {
		return nil, Overflow(n, size, "byte")
	}
	return Repeat(b, c, size-n), nil
}

// Stretch pads the field of variable width that began at start to room bytes. If
// the size is exact, a longer field is an error.
func Stretch(b []byte, start, room int, exact bool, c byte) ([]byte, error) {
	if exact && room >= 0 {
		return Pad(b, start, room, c)
	}
	return Repeat(b, c, room-(len(b)-start)), nil
}

// AppendExactly appends v, which must have size bytes, or none for all FF.
func AppendExactly(b, v []byte, size int) ([]byte, error) {
	switch {
	case len(v) == 0:
		return Repeat(b, 0xFF, size), nil
	case len(v) > size:
		return nil, Overflow(len(v), size, "byte")
	case len(v) < size:
		return nil, fault.Invalid("has %s, want %d", fault.Count(len(v), "byte"), size)
	}
	return append(b, v...), nil
}

// SlotsEnd returns where the empty slots at the end of b begin: those that are all
// FF, or else those that equal the pattern.
func SlotsEnd(b []byte, size int, pattern string) int {
	ragged := len(b) % size
	end, used := len(b)-ragged, len(Trim(b, 0xFF))
	switch {
	case used <= end-size:
		return used + (size-used%size)%size
	case pattern != "" && (ragged == 0 || string(b[end:]) == pattern[:ragged]):
		for end > 0 && b[end-size] == pattern[0] && string(b[end-size:end]) == pattern {
			end -= size
		}
	case used > end:
		return len(b)
	}
	return end
}
