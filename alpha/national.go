package alpha

import (
	"slices"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// Language is a national language identifier (TS 23.038 6.2.1.2.4).
type Language uint8

// The languages that have tables. Zero and all other values are reserved.
const (
	Turkish Language = iota + 1
	Spanish
	Portuguese
	Bengali
	Gujarati
	Hindi
	Kannada
	Malayalam
	Oriya
	Punjabi
	Tamil
	Telugu
	Urdu
)

// IsValid reports whether l is one of the languages that have tables.
func (l Language) IsValid() bool { return l >= Turkish && l <= Urdu }

// Tables picks the two tables in which the septets of a short message are read
// (TS 23.038 6.2.1.2). A language that is zero or reserved leaves the default table
// in place, so the zero value is the GSM default alphabet and its extension table.
type Tables struct {
	LockingShift Language // replaces the default alphabet; Spanish has no such table
	SingleShift  Language // replaces the extension table, which follows an escape
}

// locking returns the characters of the septets that stand alone.
func (t Tables) locking() []uint16 {
	if t.LockingShift.IsValid() && t.LockingShift != Spanish {
		return lockingShift[t.LockingShift][:]
	}
	return defaultAlphabet[:len(table{})]
}

// septetsOf returns the n septets that code r: 1, 2 with the escape, or none.
func (t Tables) septetsOf(r rune) (septets [2]byte, n int) {
	if r == 0 || r > maxUCS2 {
		return septets, 0
	}
	// The default alphabet also has a space at the escape.
	if r == ' ' {
		return [2]byte{' '}, 1
	}
	if i := slices.Index(t.locking(), uint16(r)); i >= 0 {
		return [2]byte{byte(i)}, 1
	}
	if !t.SingleShift.IsValid() {
		return escaped(r)
	}
	if i := slices.Index(singleShift[t.SingleShift][:], uint16(r)); i >= 0 {
		return [2]byte{escape, byte(i)}, 2
	}
	return septets, 0
}

// AppendEncode appends s, a septet to a byte. If the tables lack a character, it
// tries the normalisation form C of s before it gives an error.
func (t Tables) AppendEncode(dst []byte, s string) ([]byte, error) {
	if t == (Tables{}) {
		return AppendEncodeGSM(dst, s)
	}
	// Form C cannot come first: it takes apart some letters of the Indian tables.
	b, stop := t.appendPrefix(dst, s)
	if stop < len(s) {
		s = compose(s)
		if b, stop = t.appendPrefix(dst, s); stop < len(s) {
			return dst, unencodable(s, stop, "the national language tables")
		}
	}
	return b, nil
}

// appendPrefix appends s up to the first character that the tables lack.
func (t Tables) appendPrefix(b []byte, s string) (_ []byte, stop int) {
	for i, r := range s {
		septets, n := t.septetsOf(r)
		if n == 0 {
			return b, i
		}
		b = append(b, septets[:n]...)
	}
	return b, len(s)
}

// AppendDecode appends the UTF-8 reading of septets, given one to a byte. What the
// tables do not define is read as [AppendDecodeGSM] reads it, and a septet that has
// no character in a locking shift table is U+FFFD.
func (t Tables) AppendDecode(dst, septets []byte) []byte {
	for len(septets) > 0 {
		r, n, _ := t.next(septets)
		dst, septets = utf8.AppendRune(dst, r), septets[n:]
	}
	return dst
}

// Check reports the first septet or escape sequence that the tables do not define.
func (t Tables) Check(septets []byte) error {
	for i := 0; i < len(septets); {
		_, n, defined := t.next(septets[i:])
		if !defined {
			return fault.Invalid("the alphabet has no character %X (TS 23.038 6.2.1)", slices.Clone(septets[i:i+n])).At(i)
		}
		i += n
	}
	return nil
}

// next reads the character that starts septets, and returns how many it takes.
func (t Tables) next(septets []byte) (r rune, n int, defined bool) {
	if septets[0] != escape {
		r = t.char(septets[0])
		return r, 1, r != utf8.RuneError
	}
	if len(septets) == 1 || septets[1] >= 0x80 {
		return ' ', 1, false
	}
	if t.SingleShift.IsValid() {
		r = rune(singleShift[t.SingleShift][septets[1]])
		defined = r != 0
	} else {
		r, defined = extended(septets[1])
	}
	if !defined {
		r = t.char(septets[1])
	}
	return r, 2, defined
}

// char returns the character of a septet that stands alone.
func (t Tables) char(septet byte) rune {
	switch chars := t.locking(); {
	case septet == escape:
		return ' '
	case int(septet) < len(chars) && chars[septet] != 0:
		return rune(chars[septet])
	}
	return utf8.RuneError
}
