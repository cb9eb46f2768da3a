package apdu

import (
	"crypto/subtle"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strings"
)

// KeySize is the length of a key in a command.
const KeySize = 8

// hidden is printed in the place of a key.
const hidden = "(hidden)"

// ErrKeyFormat is the error for a key that cannot be read. It never quotes it.
var ErrKeyFormat = errors.New("a key must be 4 to 8 decimal digits, or 16 hex digits")

// A Key is a PIN, a PUK or an ADM key. The zero Key is no key. No way of
// printing a Key shows it; only Bytes does.
type Key struct {
	_ [0]func() // == would compare the pointers; use Equal

	// fmt prints a pointer to a string as an address, even where it cannot
	// call Format, as in an unexported field of the caller's struct.
	value *string
}

// ParseKey reads a key as people type it, or as its eight bytes in hex. Typed
// digits become ASCII, padded with FF (TS 51.011 clause 9.3), so "1234" and
// "31323334FFFFFFFF" are the same key. Space around the key is ignored.
func ParseKey(s string) (Key, error) {
	s = strings.TrimSpace(s)
	if len(s) >= 4 && len(s) <= KeySize && strings.Trim(s, "0123456789") == "" {
		return KeyFromBytes([]byte(s + strings.Repeat("\xFF", KeySize-len(s))))
	}
	b, err := hex.DecodeString(s)
	if err != nil {
		return Key{}, ErrKeyFormat
	}
	return KeyFromBytes(b)
}

// KeyFromBytes returns the key whose KeySize bytes, as a command carries them, are b.
func KeyFromBytes(b []byte) (Key, error) {
	if len(b) != KeySize {
		return Key{}, ErrKeyFormat
	}
	value := string(b)
	return Key{value: &value}, nil
}

// IsZero reports whether k is no key.
func (k Key) IsZero() bool { return k.value == nil }

// Bytes returns a copy of the key as a command carries it, or nil for no key.
func (k Key) Bytes() []byte {
	if k.IsZero() {
		return nil
	}
	return []byte(*k.value)
}

// Equal reports, in constant time, whether two keys are the same.
func (k Key) Equal(other Key) bool {
	return subtle.ConstantTimeCompare(k.Bytes(), other.Bytes()) == 1
}

// String returns "(hidden)", or "(no key)".
func (k Key) String() string {
	if k.IsZero() {
		return "(no key)"
	}
	return hidden
}

// Format prints String for every verb.
func (k Key) Format(f fmt.State, _ rune) { _, _ = io.WriteString(f, k.String()) }
