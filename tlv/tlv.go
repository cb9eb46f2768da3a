// Package tlv reads and writes the BER-TLV data objects of ETSI TS 101 220
// clause 7.1: a tag of one to three bytes, a length and a value.
//
// [Cut] splits one object off a slice. [All] iterates over a sequence of
// objects, [Walk] over the nested ones too, and [Find] picks one by its tags.
// None of them allocates for well-formed input, and the values that they
// return share its memory. [Append] writes one object and [Builder] nested ones.
//
// An error names the byte at fault, counting from 1 in the slice that was
// passed, and wraps [ErrShort], [ErrInvalid] or [ErrTooLong].
package tlv

import (
	"math"
	"math/bits"

	"github.com/simef/simef/internal/fault"
)

// The kinds of error, for errors.Is. Every package of the module shares them.
var (
	ErrShort   = fault.ErrShort   // the input ends inside an object
	ErrInvalid = fault.ErrInvalid // an impossible tag, length or nesting
	ErrTooLong = fault.ErrTooLong // a value of more than MaxLength bytes
)

// MaxLength is the greatest length that TS 101 220 clause 7.1.2 can code.
const MaxLength = 1<<24 - 1

const (
	longForm      = 0x80 // set in a first length byte that counts the bytes after it
	maxLengthSize = 4    // bytes after the first: ISO/IEC 7816-4 has one more than TS 101 220
)

// Cut splits b into the tag and value of its first object and the bytes after
// it. It skips no padding: 00 and FF are not tags. It reads the length as
// [CutLength] does.
//
// Both slices keep the capacity of b, so cap(b)-cap(value) is the offset of the
// value in b. Appending to value overwrites rest.
func Cut(b []byte) (tag Tag, value, rest []byte, err error) {
	if len(b) >= 2 && isShortHeader(b[0], b[1]) {
		if end := 2 + int(b[1]); end <= len(b) {
			return Tag(b[0]), b[2:end], b[end:], nil
		}
	}
	tag, start, end, err := header(b, 0)
	if err != nil {
		return 0, nil, nil, err
	}
	return tag, b[start:end], b[end:], nil
}

// CutLength splits b, which starts with a length, into that many bytes and the
// rest. Like those of [Cut], both slices keep the capacity of b.
//
// The length need not be minimal, and may have the five-byte form 84 of
// ISO/IEC 7816-4. 80 (indefinite) and 85 to FF are invalid.
func CutLength(b []byte) (value, rest []byte, err error) {
	if len(b) >= 1 && b[0] < longForm {
		if end := 1 + int(b[0]); end <= len(b) {
			return b[1:end], b[end:], nil
		}
	}
	start, end, err := valueBounds(b, 0)
	if err != nil {
		return nil, nil, err
	}
	return b[start:end], b[end:], nil
}

// isShortHeader reports whether tag and length take one byte each.
func isShortHeader(tag, length byte) bool {
	return length < longForm && tag&numberMask != numberMask && tag != 0
}

// shortHeader is the common case of header, small enough to be inlined: it
// succeeds for a whole object whose tag and length take one byte each.
func shortHeader(b []byte, at int) (tag Tag, start, end int, ok bool) {
	if at+1 >= len(b) {
		return 0, 0, 0, false
	}
	t, n := b[at], b[at+1]
	return Tag(t), at + 2, at + 2 + int(n), isShortHeader(t, n) && int(n) <= len(b)-at-2
}

// header reads the tag and length at b[at]. The value is b[start:end].
func header(b []byte, at int) (tag Tag, start, end int, err error) {
	tag, at, err = readTag(b, at)
	if err != nil {
		return 0, 0, 0, err
	}
	start, end, err = valueBounds(b, at)
	if err != nil {
		return 0, 0, 0, err
	}
	return tag, start, end, nil
}

// valueBounds reads the length at b[at]. The value is b[start:end].
func valueBounds(b []byte, at int) (start, end int, err error) {
	if at >= len(b) {
		return 0, 0, fault.Short("length is missing").At(at)
	}
	n := uint64(b[at])
	start = at + 1
	if n >= longForm {
		size := int(n - longForm)
		if size == 0 || size > maxLengthSize {
			return 0, 0, fault.Invalid("%02X is not a length", b[at]).At(at)
		}
		if left := len(b) - start; size > left {
			return 0, 0, fault.Short("length lacks its last %s", fault.Count(size-left, "byte")).At(at)
		}
		n = 0
		for _, c := range b[start : start+size] {
			n = n<<8 | uint64(c)
		}
		start += size
	}
	if left := len(b) - start; n > uint64(left) {
		return 0, 0, fault.Short("length %d exceeds the %s left", n, fault.Count(left, "byte")).At(at)
	}
	return start, start + int(n), nil
}

// Append appends the object with tag t and the given value to b. It checks
// neither; a [Builder] does.
func Append(b []byte, t Tag, value []byte) []byte {
	return append(AppendLength(AppendTag(b, t), len(value)), value...)
}

// AppendLength appends the shortest coding of the length n to b. Above
// [MaxLength] that is the form 84. An n that is negative or needs more than 32
// bits has no coding and gives FF, which is not a length.
func AppendLength(b []byte, n int) []byte {
	if uint(n) < longForm {
		return append(b, byte(n))
	}
	return appendLongLength(b, n)
}

func appendLongLength(b []byte, n int) []byte {
	if uint64(n) > math.MaxUint32 {
		return append(b, 0xFF)
	}
	size := byteLen(uint32(n))
	return appendBigEndian(append(b, longForm|byte(size)), uint32(n))
}

// byteLen returns the number of bytes in v without its leading zeros.
func byteLen(v uint32) int { return (bits.Len32(v) + 7) / 8 }

// appendBigEndian appends v without its leading zero bytes.
func appendBigEndian(b []byte, v uint32) []byte {
	for i := byteLen(v) - 1; i >= 0; i-- {
		b = append(b, byte(v>>(8*i)))
	}
	return b
}
