package codec

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// All reports whether every byte of b is c.
func All(b []byte, c byte) bool { return len(Trim(b, c)) == 0 }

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

// repeats reports whether b is pattern over and over; an empty pattern is FF.
func repeats(b []byte, pattern string) bool {
	n := len(pattern)
	if n == 0 {
		return All(b, 0xFF)
	}
	if len(b) <= n {
		return string(b) == pattern[:len(b)]
	}
	return string(b[:n]) == pattern && bytes.Equal(b[n:], b[:len(b)-n])
}

// Repeat appends n copies of c, or none if n is negative.
func Repeat(b []byte, c byte, n int) []byte {
	if n <= 0 {
		return b
	}
	b = slices.Grow(b, n)
	gap := b[len(b) : len(b)+n]
	for run := uint64(c) * 0x0101010101010101; len(gap) >= 8; gap = gap[8:] {
		binary.LittleEndian.PutUint64(gap, run)
	}
	for i := range gap {
		gap[i] = c
	}
	return b[:len(b)+n]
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

// CutSlots splits b into slots of the given size, and the empty ones at its end:
// those that are all FF, or else those that equal the pattern.
func CutSlots(b []byte, size int, pattern string) (slots, rest []byte) {
	whole := len(b) - len(b)%size
	end := len(b)
	if used := len(Trim(b, 0xFF)); used <= whole {
		end = used + (size-used%size)%size
	}
	if end >= whole && pattern != "" && repeats(b[whole:], pattern) {
		end = whole
		for end > 0 && b[end-size] == pattern[0] && string(b[end-size:end]) == pattern {
			end -= size
		}
	}
	return b[:end], b[end:]
}
