package forms

import (
	"encoding/binary"

	"github.com/simef/simef/internal/fault"
)

// Choice says which form of a value gives its bytes.
type Choice uint8

// The choices.
const (
	UseBoth   Choice = iota // neither form gives way, so they must agree
	UseBytes                // the parsed form gives way
	UseParsed               // the bytes give way
)

// Fingerprint is a hash of some bytes and a hash of their parsed form, both taken
// when they were decoded.
type Fingerprint = [8]byte

// FingerprintOf returns the fingerprint of a value. Its parsed form is text, or
// encoded fields.
func FingerprintOf[S ~string | ~[]byte](raw []byte, parsed S) (f Fingerprint) {
	binary.BigEndian.PutUint32(f[:4], hash(raw))
	binary.BigEndian.PutUint32(f[4:], hash(parsed))
	return f
}

// hash is 32-bit FNV-1a. Fingerprints are stored, so it can never change.
func hash[S ~string | ~[]byte](s S) uint32 {
	h := uint32(2166136261)
	for i := range len(s) {
		h = (h ^ uint32(s[i])) * 16777619
	}
	return h
}

// Choose picks the form that was edited since f was taken, or the bytes if neither
// was. After [UseBoth], the caller returns [Disagree] if the forms differ.
func Choose[S ~string | ~[]byte](f Fingerprint, raw []byte, parsed S) Choice {
	switch now := FingerprintOf(raw, parsed); {
	case [4]byte(now[4:]) == [4]byte(f[4:]):
		return UseBytes
	case [4]byte(now[:4]) == [4]byte(f[:4]):
		return UseParsed
	}
	return UseBoth
}

// Disagree is the error for two forms, given by their JSON keys, that differ.
func Disagree(raw, parsed string) error {
	return fault.Invalid("%s and %s disagree: leave one of them out", parsed, raw)
}
