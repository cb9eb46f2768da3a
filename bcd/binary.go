package bcd

import (
	"encoding/binary"

	"github.com/simef/simef/internal/fault"
)

const maxBytes = MaxLen / 2

// UnmarshalBinary decodes swapped digits. Padding is dropped, so whole FF bytes
// at the end of b are not encoded again. More than [MaxLen] digits are an error.
func (d *Digits) UnmarshalBinary(b []byte) error {
	if len(b) > maxBytes {
		if n := countDigits(b); n > MaxLen {
			return tooMany(n).At(maxBytes)
		}
		b = b[:maxBytes]
	}
	*d = load(b)
	return nil
}

// UnmarshalPadded decodes a field of fixed width that is filled up with FF.
func (d *Digits) UnmarshalPadded(b []byte) error { return d.UnmarshalBinary(b) }

// AppendBinary appends the swapped digits, with F after an odd number of them.
// It never fails.
func (d Digits) AppendBinary(b []byte) ([]byte, error) { return d.store(b), nil }

// MarshalBinary returns what [Digits.AppendBinary] appends.
func (d Digits) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// UnmarshalShifted decodes swapped digits that begin in the high nibble of b[0],
// as in EF IMSI and the mobile identity of TS 24.008 10.5.1.4. The low nibble of
// b[0] is left to the caller. Padding is dropped, and an empty b is an error.
func (d *Digits) UnmarshalShifted(b []byte) error {
	switch {
	case len(b) == 8: // an IMSI
		*d = FromShifted([8]byte(b))
		return nil
	case len(b) == 0:
		return fault.Short("no bytes, need at least 1")
	case len(b) > maxBytes:
		if n := countDigits(b) - 1; n > MaxLen {
			return tooMany(n).At(maxBytes)
		}
		b = b[:maxBytes+1]
	}
	rest := load(b[1:])
	*d = Digits{rest.lo<<4 | uint64(^b[0]>>4), rest.hi<<4 | rest.lo>>60}
	return nil
}

// FromShifted is [Digits.UnmarshalShifted] for the eight bytes of a full IMSI.
func FromShifted(b [8]byte) Digits { return Digits{lo: ^binary.LittleEndian.Uint64(b[:]) >> 4} }

// AppendShifted appends a byte made of the first digit and, below it, the low
// four bits of lead; then the other digits, swapped. That is Len()/2+1 bytes.
func (d Digits) AppendShifted(b []byte, lead byte) []byte {
	if d.hi == 0 && d.lo>>52 != 0 && d.lo>>60 == 0 { // 14 or 15 digits: an IMSI
		return binary.LittleEndian.AppendUint64(b, ^d.lo<<4|uint64(lead&0xF))
	}
	b = append(b, ^byte(d.lo)<<4|lead&0xF)
	return Digits{d.lo>>4 | d.hi<<60, d.hi >> 4}.store(b)
}

// load reads up to maxBytes swapped bytes, with loads that may overlap.
func load(b []byte) Digits {
	n := uint(len(b))
	switch {
	case n >= 8:
		return Digits{^binary.LittleEndian.Uint64(b), ^binary.LittleEndian.Uint64(b[n-8:]) >> (8 * (maxBytes - n))}
	case n >= 4:
		return Digits{lo: uint64(^binary.LittleEndian.Uint32(b)) | uint64(^binary.LittleEndian.Uint32(b[n-4:]))<<(8*(n-4))}
	}
	var d Digits
	for i, c := range b {
		d.lo |= uint64(^c) << (8 * uint(i))
	}
	return d
}

func (d Digits) store(b []byte) []byte {
	var buf [maxBytes]byte
	binary.LittleEndian.PutUint64(buf[:], ^d.lo)
	binary.LittleEndian.PutUint64(buf[8:], ^d.hi)
	return append(b, buf[:(d.Len()+1)>>1]...)
}

// countDigits counts the nibbles of swapped bytes before their padding.
func countDigits(b []byte) int {
	b = trimPadding(b)
	if len(b) > 0 && b[len(b)-1]>>4 == filler {
		return 2*len(b) - 1
	}
	return 2 * len(b)
}

func trimPadding(b []byte) []byte {
	for len(b) > 0 && b[len(b)-1] == 0xFF {
		b = b[:len(b)-1]
	}
	return b
}

func tooMany(n int) *fault.Error {
	return fault.TooLong("%d digits, %d more than the limit of %d", n, n-MaxLen, MaxLen)
}
