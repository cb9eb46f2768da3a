package prl

import (
	"encoding/binary"
	"hash/fnv"
)

// WrongCRC keeps a CRC that did not match its list. Encoding writes it back
// only while every other byte of the list is as it was, so an edited list gets
// a right CRC. The zero value means that the CRC is right; assign it to repair
// a list.
type WrongCRC struct {
	// Stored is the CRC that the list carried.
	Stored [2]byte `json:"stored"`
	// Fingerprint is the 64-bit FNV-1a hash of the bytes before the CRC.
	Fingerprint [8]byte `json:"fingerprint" show:"-"`
}

// checkCRC returns the zero value if stored is the CRC of content.
func checkCRC(content []byte, stored [2]byte) WrongCRC {
	if stored == crc(content) {
		return WrongCRC{}
	}
	return WrongCRC{Stored: stored, Fingerprint: fingerprint(content)}
}

// crcFor returns the CRC to write after content.
func (w WrongCRC) crcFor(content []byte) [2]byte {
	if w != (WrongCRC{}) && w.Fingerprint == fingerprint(content) {
		return w.Stored
	}
	return crc(content)
}

// fingerprint is wider than the CRC, which would miss one edit in 65,536.
func fingerprint(content []byte) (sum [8]byte) {
	h := fnv.New64a()
	_, _ = h.Write(content) // never fails
	binary.BigEndian.PutUint64(sum[:], h.Sum64())
	return sum
}

// crc is CRC-16/GENIBUS: polynomial P = x^16+x^12+x^5+1, preset and result
// inverted. P is sparse, so shifts of whole words do the work of a table.
func crc(b []byte) [2]byte {
	sum, be := uint16(0xFFFF), binary.BigEndian
	if len(b) >= 32 {
		// Reducing by P^16 = x^256+x^192+x^80+1 leaves the remainder by P as it
		// is, and folds any number of words into four.
		w0, w1, w2, w3 := be.Uint64(b)^uint64(sum)<<48, be.Uint64(b[8:]), be.Uint64(b[16:]), be.Uint64(b[24:])
		for b = b[32:]; len(b) >= 8; b = b[8:] {
			w0, w1, w2, w3 = w1^w0, w2^w0>>48, w3^w0<<16, be.Uint64(b)^w0
		}
		sum = crcWord(crcWord(crcWord(crcWord(0, w0), w1), w2), w3)
	}
	for _, c := range b {
		q := sum>>8 ^ uint16(c)
		q ^= q >> 4
		sum = sum<<8 ^ q ^ q<<5 ^ q<<12
	}
	return [2]byte{^byte(sum >> 8), ^byte(sum)}
}

// crcWord adds 64 bits to sum. The quotient q of a word d by P satisfies
// q = d + Aq, where Aq is q>>4 ^ q>>11 ^ q>>16. A^16 shifts every bit out, so
// q = (1+A)(1+A^2)(1+A^4)(1+A^8)d, and squaring A doubles its shifts. The
// remainder is the low 16 bits of qP.
func crcWord(sum uint16, word uint64) uint16 {
	q := uint64(sum)<<48 ^ word
	q ^= q>>4 ^ q>>11 ^ q>>16
	q ^= q>>8 ^ q>>22 ^ q>>32
	q ^= q>>16 ^ q>>44
	q ^= q >> 32
	return uint16(q ^ q<<5 ^ q<<12)
}
