package bcd

import (
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Dialling is [Digits] spelled in the extended BCD coding of TS 31.102 table
// 4.4, as in a dialling number or an extension record.
// Convert between the two, as in Digits(d).Len().
//
//	Nibble  Text  Meaning
//	0-9     0-9
//	A       *
//	B       #
//	C       ,     DTMF separator, and a pause when repeated; p is also read
//	D       ?     wild: the user is asked for one digit
//	E       E     RFU
//	F       F     an end mark that is followed by more digits
type Dialling Digits

// ParseDialling reads the characters listed at [Dialling], in either case, and
// skips spaces, dashes, dots and brackets. For a leading + see [ParseNumber].
func ParseDialling(s string) (Dialling, error) {
	d, err := parse(s, diallingNibble)
	return Dialling(d), err
}

// MustParseDialling is like [ParseDialling] but panics on an error. It is meant
// for constants.
func MustParseDialling(s string) Dialling { return must(ParseDialling(s)) }

func diallingNibble(r rune) int {
	switch r {
	case '.', '(', ')', '[', ']':
		return separator
	case 'p', 'P':
		r = ','
	case 'e', 'f':
		r -= 'a' - 'A'
	}
	if v := strings.IndexRune(diallingAlphabet, r); v >= 0 {
		return v
	}
	if isSeparator(r) {
		return separator
	}
	return foreign
}

// IsZero reports whether d is empty.
func (d Dialling) IsZero() bool { return Digits(d).IsZero() }

// Validate reports the first nibble that is reserved or an early end mark.
func (d Dialling) Validate() error {
	for i := range Digits(d).Len() {
		switch Digits(d).At(i) {
		case 0xE:
			return fault.Invalid("digit %d is E, which is reserved (TS 31.102 table 4.4)", i+1)
		case filler:
			return fault.Invalid("digit %d is the end mark F, but more digits follow (TS 31.102 table 4.4)", i+1)
		}
	}
	return nil
}

// String returns the characters listed at [Dialling].
func (d Dialling) String() string { return Digits(d).spell(diallingAlphabet) }

// AppendText appends what [Dialling.String] returns. It never fails.
func (d Dialling) AppendText(b []byte) ([]byte, error) {
	return Digits(d).appendSpelled(b, diallingAlphabet), nil
}

// MarshalText returns what [Dialling.String] returns.
func (d Dialling) MarshalText() ([]byte, error) {
	return d.AppendText(make([]byte, 0, Digits(d).Len()))
}

// UnmarshalText reads what [ParseDialling] reads.
func (d *Dialling) UnmarshalText(text []byte) error {
	v, err := ParseDialling(string(text))
	if err == nil {
		*d = v
	}
	return err
}

// UnmarshalBinary decodes swapped digits, like [Digits.UnmarshalBinary].
func (d *Dialling) UnmarshalBinary(b []byte) error { return (*Digits)(d).UnmarshalBinary(b) }

// UnmarshalPadded decodes a field of fixed width that is filled up with FF.
func (d *Dialling) UnmarshalPadded(b []byte) error { return d.UnmarshalBinary(b) }

// AppendBinary appends swapped digits, like [Digits.AppendBinary].
func (d Dialling) AppendBinary(b []byte) ([]byte, error) { return Digits(d).AppendBinary(b) }

// MarshalBinary returns what [Dialling.AppendBinary] appends.
func (d Dialling) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }
