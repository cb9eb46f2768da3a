package bcd

import "math/bits"

// MaxLen is the most digits that a value holds.
const MaxLen = 32

const (
	filler  = 0xF
	wordLen = 16 // digits in a uint64
)

// Digits is a string of up to [MaxLen] nibbles that does not end in F. Its text
// is 0-9 and A-F, and its binary form is swapped: "123" is 21 F3. The zero
// value is the empty string.
type Digits struct {
	// Digit i is the complement of bits 4i to 4i+3. Padding is therefore zero,
	// the length needs no field, and equal strings have equal words.
	lo, hi uint64
}

// Len returns the number of digits.
func (d Digits) Len() int {
	if d.hi != 0 {
		return wordLen + (bits.Len64(d.hi)+3)>>2
	}
	return (bits.Len64(d.lo) + 3) >> 2
}

// IsZero reports whether d is empty.
func (d Digits) IsZero() bool { return d.lo|d.hi == 0 }

// At returns digit i, counted from 0, as a value from 0 to 15. Outside the
// string it returns the padding, 15.
func (d Digits) At(i int) byte {
	if i < 0 || i >= MaxLen {
		return filler
	}
	word := d.lo
	if i >= wordLen {
		word = d.hi
	}
	return ^byte(word>>(4*(uint(i)%wordLen))) & 0xF
}

// Slice returns digits i to j-1, with both bounds limited to the string. An F
// that ends up last becomes padding.
func (d Digits) Slice(i, j int) Digits {
	i, j = max(i, 0), min(j, MaxLen)
	if i >= j {
		return Digits{}
	}
	keep := ones(j)
	lo, hi := d.lo&keep.lo, d.hi&keep.hi
	shift := 4 * uint(i)
	if shift >= 64 {
		return Digits{lo: hi >> (shift - 64)}
	}
	return Digits{lo>>shift | hi<<(64-shift), hi >> shift}
}

// IsDecimal reports whether no digit is above 9, which holds for the empty string.
func (d Digits) IsDecimal() bool {
	used := ones(d.Len())
	return aboveNine(^d.lo)&used.lo|aboveNine(^d.hi)&used.hi == 0
}

// aboveNine sets the top bit of each nibble of w that is 10 or more.
func aboveNine(w uint64) uint64 { return w & (w<<1 | w<<2) & 0x8888888888888888 }

// ones returns words in which the bits of the first n digits are set.
func ones(n int) Digits {
	if n <= wordLen {
		return Digits{lo: 1<<(4*uint(n)) - 1}
	}
	return Digits{^uint64(0), 1<<(4*uint(n-wordLen)) - 1}
}

// with sets digit i, which must be padding so far.
func (d Digits) with(i int, digit byte) Digits {
	w := uint64(digit^filler) << (4 * (uint(i) % wordLen))
	if i < wordLen {
		d.lo |= w
	} else {
		d.hi |= w
	}
	return d
}

// LuhnDigit returns the check digit, from 0 to 9, that should follow d (ISO/IEC
// 7812-1 annex B), as in an ICCID or IMEI. There is none, and ok is false, if d
// is empty or not decimal.
func (d Digits) LuhnDigit() (digit byte, ok bool) {
	if d.IsZero() || !d.IsDecimal() {
		return 0, false
	}
	sum, n := 0, d.Len()
	for i := range n {
		v := int(d.At(n - 1 - i))
		if i%2 == 0 {
			v = 2*v/10 + 2*v%10
		}
		sum += v
	}
	return byte((10 - sum%10) % 10), true
}

// LuhnValid reports whether d is decimal and ends in the check digit of the
// digits before it.
func (d Digits) LuhnValid() bool {
	last := d.Len() - 1
	want, ok := d.Slice(0, last).LuhnDigit()
	return ok && d.IsDecimal() && d.At(last) == want
}
