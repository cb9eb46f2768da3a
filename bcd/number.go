package bcd

import (
	"strings"

	"github.com/simef/simef/internal/fault"
)

// The TON/NPI byte has b8 set, the type in b7..b5 and the plan in b4..b1.
const (
	extensionBit      = 0x80
	unknownISDN       = 0x81
	internationalISDN = 0x91
)

// Number is a dialling number or control string with its type of number (TON)
// and numbering plan (NPI), TS 31.102 4.4.2.3. The zero value is no number, and
// differs from a TON/NPI byte without digits.
//
// Its text is that of [Dialling], after a + if the type is international. Its
// binary form is the TON/NPI byte and then swapped digits, without a length.
type Number struct {
	digits  Digits
	tonNPI  byte
	present bool
}

// NewNumber returns the number with the given parts. It fails if the type
// exceeds its three bits or the plan its four.
func NewNumber(t NumberType, p Plan, d Digits) (Number, error) {
	if t > TypeNone {
		return Number{}, fault.Invalid("type of number %d exceeds %d", t, TypeNone)
	}
	if p > PlanNone {
		return Number{}, fault.Invalid("numbering plan %d exceeds %d", p, PlanNone)
	}
	return NumberFrom(extensionBit|byte(t)<<4|byte(p), d), nil
}

// NumberFrom returns the number with the given TON/NPI byte, which may have any value.
func NumberFrom(tonNPI byte, d Digits) Number { return Number{d, tonNPI, true} }

// ParseNumber reads what [ParseDialling] reads, after an optional +. The plan is
// ISDN, and the type is international with a + and unknown without. The empty
// string is the zero Number.
//
// It refuses "+44 (0)20 7946 0000": whether a 0 in brackets is dialled from
// abroad depends on the country.
func ParseNumber(s string) (Number, error) {
	before, after, international := strings.Cut(s, "+")
	if international {
		if strings.Contains(after, "+") || strings.ContainsFunc(before, isNotDiallingSeparator) {
			return Number{}, fault.Invalid("%s: + has no digit code, so it can only come first", quote(s))
		}
		if hasBracketedZero(after) {
			return Number{}, fault.Invalid("%s: a 0 in brackets is ambiguous after +: "+
				"remove the 0 if it is a national prefix, or else the brackets", quote(s))
		}
	}
	d, err := parse(s, numberNibble)
	switch {
	case err != nil:
		return Number{}, err
	case d.IsZero() && strings.TrimSpace(s) != "":
		return Number{}, fault.Invalid("%s has no digits", quote(s))
	case d.IsZero():
		return Number{}, nil
	case international:
		return NumberFrom(internationalISDN, d), nil
	}
	return NumberFrom(unknownISDN, d), nil
}

// MustParseNumber is like [ParseNumber] but panics on an error. It is meant for
// constants.
func MustParseNumber(s string) Number { return must(ParseNumber(s)) }

func numberNibble(r rune) int {
	if r == '+' {
		return separator
	}
	return diallingNibble(r)
}

func isNotDiallingSeparator(r rune) bool { return diallingNibble(r) != separator }

func hasBracketedZero(s string) bool {
	opened := false
	for _, r := range s {
		if opened && r == '0' {
			return true
		}
		opened = r == '(' || r == '[' || opened && isSeparator(r)
	}
	return false
}

// IsZero reports whether n is no number.
func (n Number) IsZero() bool { return !n.present }

// Digits returns the digits. Convert them to [Dialling] for their text.
func (n Number) Digits() Digits { return n.digits }

// Type returns the type of number.
func (n Number) Type() NumberType { return NumberType(n.tonNPI >> 4 & 7) }

// Plan returns the numbering plan.
func (n Number) Plan() Plan { return Plan(n.tonNPI & 0xF) }

// TONNPI returns the whole TON/NPI byte, or 0 for the zero Number.
func (n Number) TONNPI() byte { return n.tonNPI }

// Validate reports a TON/NPI byte with b8 clear, and what [Dialling.Validate]
// reports. The digits of an alphanumeric address are packed text, and pass.
func (n Number) Validate() error {
	if n.present && n.tonNPI&extensionBit == 0 {
		return fault.Invalid("b8 of the TON/NPI byte %02X must be 1 (TS 31.102 4.4.2.3)", n.tonNPI)
	}
	if n.Type() == TypeAlphanumeric {
		return nil
	}
	return Dialling(n.digits).Validate()
}

// String returns the number as it is dialled, such as "+12025550123".
func (n Number) String() string {
	var buf [1 + MaxLen]byte
	return string(n.appendText(buf[:0]))
}

func (n Number) appendText(b []byte) []byte {
	if n.Type() == TypeInternational && !n.digits.IsZero() {
		b = append(b, '+')
	}
	return n.digits.appendSpelled(b, diallingAlphabet)
}

// AppendText appends what [Number.String] returns. Unlike the JSON and binary
// forms, text says no more of type and plan than a + does. It never fails.
func (n Number) AppendText(b []byte) ([]byte, error) { return n.appendText(b), nil }

// MarshalText returns what [Number.AppendText] appends.
func (n Number) MarshalText() ([]byte, error) { return n.AppendText(make([]byte, 0, 1+n.digits.Len())) }

// UnmarshalText reads what [ParseNumber] reads.
func (n *Number) UnmarshalText(text []byte) error {
	v, err := ParseNumber(string(text))
	if err == nil {
		*n = v
	}
	return err
}

// UnmarshalBinary decodes a TON/NPI byte and swapped digits, whose padding it
// drops. An empty b is the zero Number.
func (n *Number) UnmarshalBinary(b []byte) error {
	if len(b) == 0 {
		*n = Number{}
		return nil
	}
	if len(b) <= 1+maxBytes {
		n.digits = load(b[1:])
	} else if err := n.digits.UnmarshalBinary(b[1:]); err != nil {
		return fault.From(err).At(1 + maxBytes)
	}
	n.tonNPI, n.present = b[0], true
	return nil
}

// UnmarshalPadded decodes a field of fixed width that is filled up with FF. A
// field that is all FF is the zero Number.
func (n *Number) UnmarshalPadded(b []byte) error { return n.UnmarshalBinary(trimPadding(b)) }

// AppendBinary appends the TON/NPI byte and the swapped digits, or nothing for
// the zero Number. It never fails.
func (n Number) AppendBinary(b []byte) ([]byte, error) {
	if !n.present {
		return b, nil
	}
	return n.digits.store(append(b, n.tonNPI)), nil
}

// MarshalBinary returns what [Number.AppendBinary] appends.
func (n Number) MarshalBinary() ([]byte, error) { return n.AppendBinary(nil) }
