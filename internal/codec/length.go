package codec

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// Uint reads all of b as a big-endian integer.
func Uint(b []byte) (v uint64) {
	for _, c := range b {
		v = v<<8 | uint64(c)
	}
	return v
}

// CutLV splits off a value that follows its big-endian length of width bytes.
func CutLV(b []byte, width int) (value, rest []byte, err error) {
	if len(b) < width {
		return nil, nil, fault.Short("the length is cut off")
	}
	n, b := Uint(b[:width]), b[width:]
	if n > uint64(len(b)) {
		return nil, nil, fault.Short("length %d exceeds the %s left", n, fault.Count(len(b), "byte"))
	}
	return b[:n], b[n:], nil
}

// CutSlot returns the value in a fixed slot that starts with a length byte.
// Length FF marks an empty slot.
func CutSlot(b []byte) ([]byte, error) {
	n := int(b[0])
	if n == 0xFF {
		return b[1:1], nil
	}
	if n >= len(b) {
		return nil, fault.Invalid("length %d exceeds %d", n, len(b)-1)
	}
	return b[1 : 1+n], nil
}

// EndSlot finishes a slot of size bytes whose value began at start, after FF in
// place of its length. An empty value keeps that, or has 00 if zero is set.
func EndSlot(b []byte, start, size int, zero bool) ([]byte, error) {
	n := len(b) - start
	if n >= size {
		return nil, Overflow(n, size-1, "byte")
	}
	if n > 0 || zero {
		b[start-1] = byte(n)
	}
	return append(b, erased[n+1:size]...), nil
}

// EndLV fills in the length of width bytes before the value that began at start.
func EndLV(b []byte, start, width int) ([]byte, error) {
	n := len(b) - start
	if limit := 1<<(8*width) - 1; n > limit {
		return nil, Overflow(n, limit, "byte")
	}
	for i := 1; i <= width; i++ {
		b[start-i] = byte(n)
		n >>= 8
	}
	return b, nil
}

// EndBER fills in the BER length before the value that began at start, where one
// byte was left for it.
func EndBER(b []byte, start int) []byte {
	n := len(b) - start
	if n < 0x80 {
		b[start-1] = byte(n)
		return b
	}
	var buf [9]byte
	length := tlv.AppendLength(buf[:0], n)
	b = append(b, length[1:]...)
	copy(b[start-1+len(length):], b[start:start+n])
	copy(b[start-1:], length)
	return b
}
