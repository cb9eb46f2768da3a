// Package bitio reads and writes unaligned bit streams, most significant bit
// first, without allocating.
package bitio

import (
	"encoding/binary"
	"math"
)

// Reader is a cursor over a bit stream. A read past the end makes it short:
// that read and every later one yield zero, so one check at the end is enough.
type Reader struct {
	b      []byte
	tail   uint64 // the last 8 bytes of b or fewer, left-aligned
	tailAt uint   // bit position of tail
	pos    uint
	end    uint // equals pos once short
	short  bool
}

// NewReader returns a Reader at b8 of b[0]. Where int has 32 bits, the stream
// ends after 256 MiB.
func NewReader(b []byte) Reader {
	b = b[:min(len(b), math.MaxInt/8)]
	r := Reader{b: b, end: uint(len(b)) * 8}
	if len(b) >= 8 {
		r.tail, r.tailAt = binary.BigEndian.Uint64(b[len(b)-8:]), r.end-64
		return r
	}
	for i, c := range b {
		r.tail |= uint64(c) << (56 - 8*uint(i))
	}
	return r
}

// Peek returns the next 64 bits, with zeros past the end, and reads nothing.
// With Skip it takes several fields in one load.
func (r *Reader) Peek() uint64 {
	if r.pos >= r.tailAt {
		return r.tail << (r.pos - r.tailAt)
	}
	b := r.b[r.pos/8:]
	return binary.BigEndian.Uint64(b)<<(r.pos%8) | uint64(b[8])<<(r.pos%8)>>8
}

// PeekAt returns at least 57 bits from bit position pos, left-aligned, with zeros
// past the end. It lets a loop keep its position in a register, and Skip once.
func (r *Reader) PeekAt(pos int) uint64 {
	at := uint(pos)
	if at >= r.tailAt {
		return r.tail << (at - r.tailAt)
	}
	return binary.BigEndian.Uint64(r.b[at/8:at/8+8]) << (at % 8)
}

// Skip passes over n bits and reports whether there were that many.
func (r *Reader) Skip(n int) bool {
	if uint(n) > r.end-r.pos {
		r.end, r.tail, r.tailAt, r.short = r.pos, 0, 0, true
		return false
	}
	r.pos += uint(n)
	return true
}

// Uint reads n bits, 0 to 64.
func (r *Reader) Uint(n int) uint64 {
	v := r.Peek()
	if !r.Skip(n) {
		return 0
	}
	return v >> uint(64-n)
}

// Bool reads one bit.
func (r *Reader) Bool() bool {
	pos := r.pos
	return r.Skip(1) && r.b[pos/8]<<(pos%8) >= 0x80
}

// Short reports whether a read went past the end.
func (r *Reader) Short() bool { return r.short }

// Pos returns the number of bits read. Once short, it is where the first
// failed read began.
func (r *Reader) Pos() int { return int(r.pos) }

// Left returns the number of bits not yet read, which is 0 once short.
func (r *Reader) Left() int { return int(r.end - r.pos) }

// AppendBytes reads n bytes, aligned or not, and appends them to dst. If there
// are fewer it appends nothing.
func (r *Reader) AppendBytes(dst []byte, n int) []byte {
	if uint(n) > (r.end-r.pos)/8 {
		r.Skip(-1)
		return dst
	}
	src, shift := r.b[r.pos/8:], r.pos%8
	r.pos += uint(n) * 8
	dst = append(dst, src[:n]...)
	if shift != 0 {
		out := dst[len(dst)-n:]
		for i := range out {
			out[i] = out[i]<<shift | src[i+1]>>(8-shift)
		}
	}
	return dst
}

// Rest skips to the next byte boundary and returns the bytes from there on,
// none once short. The result is b[i:], so its capacity tells its offset.
func (r *Reader) Rest() []byte {
	if r.short {
		return r.b[len(r.b):]
	}
	r.pos = (r.pos + 7) &^ 7
	return r.b[r.pos/8:]
}
