package ef

import (
	"encoding/hex"
	"fmt"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// LI is EF LI, the languages that the user prefers in the USIM (TS 31.102 4.2.1).
//
//simef:file path=USIM/6F05 structure=transparent sfi=02 size=2../2 clause="TS 31.102 4.2.1"
//simef:file access=ALW,PIN,ADM,ADM default=(FF)
type LI struct {
	Languages []Language `ef:"slots"` // the most preferred first
	schema.Frame
}

// PL is EF PL, the languages that the user prefers in the whole card (TS 102 221 13.3). It
// has the fields of [LI].
//
//simef:file path=3F00/2F05 structure=transparent sfi=05 size=2../2 clause="TS 31.102 4.1"
//simef:file access=ALW,PIN,ADM,ADM mandatory default=(FF)
type PL LI

// Language is a two-character code of ISO 639, such as "en". Languages compare with
// ==. The zero value is the unused entry FF FF, which is null in JSON.
//
// The text of a valid Language is a BCP 47 tag: pass it to Parse of
// golang.org/x/text/language for a Tag. Bytes that are not letters or digits are
// kept, and their text is four hex digits.
//
//simef:size 2
type Language struct {
	inverted [2]byte // the complement of the coding, so that zero is unused
}

// ParseLanguage reads two letters or digits and keeps their case. It also reads the
// four hex digits of any coding, and "" or "unused" as the zero Language.
func ParseLanguage(s string) (Language, error) {
	var code [2]byte
	switch {
	case s == "" || s == "unused":
		return Language{}, nil
	case len(s) == 2 && isAlphanumeric(s[0]) && isAlphanumeric(s[1]):
		copy(code[:], s)
	case len(s) == 4:
		if _, err := hex.Decode(code[:], []byte(s)); err == nil {
			break
		}
		fallthrough
	default:
		return Language{}, fault.Invalid(`%.20q is not a two-letter language code such as "en"`, s)
	}
	return Language{[2]byte{^code[0], ^code[1]}}, nil
}

// MustParseLanguage is like [ParseLanguage] but panics on an error. It is meant for
// constants.
func MustParseLanguage(s string) Language {
	l, err := ParseLanguage(s)
	if err != nil {
		panic(err)
	}
	return l
}

// isAlphanumeric reports a letter or digit that ASCII and the GSM alphabet share.
func isAlphanumeric(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' }

// IsZero reports whether l is the unused entry.
func (l Language) IsZero() bool { return l == Language{} }

// IsValid reports whether l is two letters or digits.
func (l Language) IsValid() bool {
	return isAlphanumeric(^l.inverted[0]) && isAlphanumeric(^l.inverted[1])
}

// String returns the code, or "unused" for the zero Language.
func (l Language) String() string {
	code := []byte{^l.inverted[0], ^l.inverted[1]}
	switch {
	case l.IsZero():
		return "unused"
	case l.IsValid():
		return string(code)
	}
	return fmt.Sprintf("%X", code)
}

// Validate reports a code that is not two letters or digits. The unused entry passes.
func (l Language) Validate() error {
	if l.IsZero() || l.IsValid() {
		return nil
	}
	return fault.Invalid("bytes %v are not two letters or digits", l)
}

// UnmarshalBinary decodes exactly two bytes, of any value.
func (l *Language) UnmarshalBinary(b []byte) error {
	if len(b) != 2 {
		return codec.WrongSize(b, 2)
	}
	l.inverted = [2]byte{^b[0], ^b[1]}
	return nil
}

// AppendBinary appends two bytes. It never fails.
func (l Language) AppendBinary(b []byte) ([]byte, error) {
	return append(b, ^l.inverted[0], ^l.inverted[1]), nil
}

// MarshalBinary returns what [Language.AppendBinary] appends.
func (l Language) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// MarshalText returns what [Language.String] returns, but nothing for the zero Language.
func (l Language) MarshalText() ([]byte, error) {
	if l.IsZero() {
		return []byte{}, nil
	}
	return []byte(l.String()), nil
}

// UnmarshalText reads what [ParseLanguage] reads.
func (l *Language) UnmarshalText(text []byte) error {
	parsed, err := ParseLanguage(string(text))
	if err == nil {
		*l = parsed
	}
	return err
}

// MarshalJSON returns the text as a string, or null for the zero Language.
func (l Language) MarshalJSON() ([]byte, error) {
	if l.IsZero() {
		return []byte("null"), nil
	}
	return jsonx.NewString(l.String()).Compact(), nil
}

// UnmarshalJSON reads a string as [ParseLanguage] does, and null as the zero Language.
func (l *Language) UnmarshalJSON(data []byte) error {
	n, err := jsonx.Parse(data)
	switch {
	case err != nil:
		return err
	case n.Kind != jsonx.String && n.Kind != jsonx.Null:
		return fault.Invalid(`want a language code such as "en", not %v`, n.Kind)
	}
	return l.UnmarshalText([]byte(n.Text))
}
