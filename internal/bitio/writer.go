package bitio

import "encoding/binary"

// Writer appends a bit stream to a byte slice. It touches no byte beyond the
// length of the slice that Finish returns.
type Writer struct {
	b       []byte
	pending uint64 // bits not yet in b, left-aligned
	n       uint   // how many, 0 to 63
}

// NewWriter returns a Writer that appends to b.
func NewWriter(b []byte) Writer { return Writer{b: b} }

// Uint writes v in n bits, 0 to 64. The caller has checked that v fits.
func (w *Writer) Uint(v uint64, n int) {
	// No shift here reaches 64. The remainders tell the compiler so.
	total := w.n + uint(n)
	w.n = total % 64
	if total < 64 {
		w.pending |= v << (-total % 64)
		return
	}
	w.b = binary.BigEndian.AppendUint64(w.b, w.pending|v>>(total%64))
	w.pending = v << 1 << (63 - total%64)
}

// Bool writes one bit.
func (w *Writer) Bool(v bool) {
	var bit uint64
	if v {
		bit = 1
	}
	w.Uint(bit, 1)
}

// Bytes writes b, aligned or not.
func (w *Writer) Bytes(b []byte) {
	for ; len(b) >= 8; b = b[8:] {
		w.Uint(binary.BigEndian.Uint64(b), 64)
	}
	for _, c := range b {
		w.Uint(uint64(c), 8)
	}
}

// String writes the bytes of s, aligned or not.
func (w *Writer) String(s string) {
	for i := range len(s) {
		w.Uint(uint64(s[i]), 8)
	}
}

// Pos returns the bits written, counting those of the slice given to NewWriter.
func (w *Writer) Pos() int { return len(w.b)*8 + int(w.n) }

// Finish pads with zero bits to a byte boundary and returns the extended
// slice. Writing may go on after it.
func (w *Writer) Finish() []byte {
	for range (w.n + 7) / 8 {
		w.b = append(w.b, byte(w.pending>>56))
		w.pending <<= 8
	}
	w.n = 0
	return w.b
}
