// Package twin tells which form of a value has been edited, where decoding gives
// the value twice: as bytes, and as the fields or text that those bytes mean.
package twin

import (
	"encoding/binary"

	"github.com/simef/simef/internal/fault"
)

// Fingerprint is a hash of the bytes and a hash of their meaning, both taken when
// the value was decoded.
type Fingerprint = [8]byte

// Of returns the fingerprint of a value. Its meaning is text, or encoded fields.
func Of[S ~string | ~[]byte](raw []byte, meaning S) (f Fingerprint) {
	binary.BigEndian.PutUint32(f[:4], Hash(raw))
	binary.BigEndian.PutUint32(f[4:], Hash(meaning))
	return f
}

// Hash is 32-bit FNV-1a. Fingerprints are stored, so it can never change.
func Hash[S ~string | ~[]byte](s S) uint32 {
	h := uint32(2166136261)
	for i := range len(s) {
		h = (h ^ uint32(s[i])) * 16777619
	}
	return h
}

// Form is the form of a value that is to be encoded.
type Form uint8

// The forms.
const (
	// Both means that both forms were edited, or neither was decoded. The caller
	// must see that they agree, and otherwise return [Disagree].
	Both Form = iota
	Raw
	Meaning
)

// Choose returns the form that was edited since f was taken, or Raw if neither was.
func Choose[S ~string | ~[]byte](f Fingerprint, raw []byte, meaning S) Form {
	switch now := Of(raw, meaning); {
	case [4]byte(now[4:]) == [4]byte(f[4:]):
		return Raw
	case [4]byte(now[:4]) == [4]byte(f[:4]):
		return Meaning
	}
	return Both
}

// Disagree is the error for two forms, given by their JSON keys, that differ.
func Disagree(raw, meaning string) error {
	return fault.Invalid("%s and %s disagree: leave one of them out", meaning, raw)
}
