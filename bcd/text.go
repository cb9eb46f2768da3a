package bcd

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// The characters of the nibbles 0 to F.
const (
	hexAlphabet      = "0123456789ABCDEF"
	diallingAlphabet = "0123456789*#,?EF"
)

// Parse reads the digits 0-9 and A-F, in either case, and skips spaces and
// dashes. It refuses a final F, which would be padding.
func Parse(s string) (Digits, error) { return parse(s, hexNibble) }

// MustParse is like [Parse] but panics on an error. It is meant for constants.
func MustParse(s string) Digits { return must(Parse(s)) }

// String returns the digits, with A-F in upper case.
func (d Digits) String() string { return d.spell(hexAlphabet) }

// AppendText appends what [Digits.String] returns. It never fails.
func (d Digits) AppendText(b []byte) ([]byte, error) { return d.appendSpelled(b, hexAlphabet), nil }

// MarshalText returns what [Digits.String] returns.
func (d Digits) MarshalText() ([]byte, error) { return d.AppendText(make([]byte, 0, d.Len())) }

// UnmarshalText reads what [Parse] reads.
func (d *Digits) UnmarshalText(text []byte) error {
	v, err := Parse(string(text))
	if err == nil {
		*d = v
	}
	return err
}

func (d Digits) spell(alphabet string) string {
	var buf [MaxLen]byte
	return string(d.appendSpelled(buf[:0], alphabet))
}

func (d Digits) appendSpelled(b []byte, alphabet string) []byte {
	for lo, hi := d.lo, d.hi; lo|hi != 0; lo, hi = lo>>4|hi<<60, hi>>4 {
		b = append(b, alphabet[^lo&0xF])
	}
	return b
}

// What a character can be, apart from a nibble.
const (
	separator = -1
	foreign   = -2
)

func hexNibble(r rune) int {
	switch {
	case '0' <= r && r <= '9':
		return int(r - '0')
	case 'A' <= r && r <= 'F':
		return int(r-'A') + 10
	case 'a' <= r && r <= 'f':
		return int(r-'a') + 10
	case isSeparator(r):
		return separator
	}
	return foreign
}

// isSeparator covers the spaces, dashes and invisible marks that come along
// when a number is copied from a document or an address book.
func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || r == '-' || r == '\u2212' || '\u2010' <= r && r <= '\u2015' ||
		r == '\uFEFF' || '\u200B' <= r && r <= '\u200F' || '\u202A' <= r && r <= '\u202E'
}

func parse(s string, nibble func(rune) int) (Digits, error) {
	var d Digits
	n, place := 0, 0
	for _, r := range s {
		place++
		v := int(r - '0')
		if v < 0 || v > 9 {
			v = nibble(r)
		}
		switch v {
		case separator:
		case foreign:
			return Digits{}, fault.Invalid("%s: character %d, %q, is not a digit", quote(s), place, r)
		default:
			if n < MaxLen {
				d = d.with(n, byte(v))
			}
			n++
		}
	}
	if n > MaxLen {
		return Digits{}, tooMany(n)
	}
	if d.Len() != n {
		return Digits{}, fault.Invalid("%s: a final F is padding; leave it out", quote(s))
	}
	return d, nil
}

// quote quotes input for an error message, and shortens it if it is long.
func quote(s string) string {
	const limit = 2 * MaxLen
	if len(s) > limit {
		return strconv.Quote(strings.ToValidUTF8(s[:limit], string(utf8.RuneError))) + "..."
	}
	return strconv.Quote(s)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic("bcd: " + err.Error())
	}
	return v
}
