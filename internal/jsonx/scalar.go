package jsonx

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// hexKey is the only key of the object that stands for a string of invalid UTF-8.
const hexKey = "hex"

func mismatch(want string, got Node) error {
	return fault.Invalid("expected %s, not %s", want, got.Kind)
}

func parseUint(n Node, width int) (uint64, error) {
	if err := checkWhole(n); err != nil {
		return 0, err
	}
	limit := uint64(math.MaxUint64) >> (64 - width)
	u, err := strconv.ParseUint(n.Text, 10, 64)
	if err != nil || u > limit {
		return 0, fault.Invalid("%s is out of range: 0 to %d", numberText(n), limit)
	}
	return u, nil
}

func parseInt(n Node, width int) (int64, error) {
	if err := checkWhole(n); err != nil {
		return 0, err
	}
	i, err := strconv.ParseInt(n.Text, 10, width)
	if err != nil {
		limit := int64(math.MaxInt64) >> (64 - width)
		return 0, fault.Invalid("%s is out of range: %d to %d", numberText(n), -limit-1, limit)
	}
	return i, nil
}

func checkWhole(n Node) error {
	if n.Kind != Number {
		return mismatch("a number", n)
	}
	if strings.ContainsAny(n.Text, ".eE") {
		return fault.Invalid("expected a whole number, with no fraction or exponent")
	}
	return nil
}

func numberText(n Node) string {
	if len(n.Text) > len("18446744073709551615") {
		return "the number"
	}
	return n.Text
}

func parseDuration(n Node) (time.Duration, error) {
	d, err := time.ParseDuration(n.Text)
	if n.Kind != String || err != nil {
		return 0, fault.Invalid(`expected a duration with its unit, such as "90s" or "1h30m"`)
	}
	return d, nil
}

// textNode returns s as a string or, if JSON cannot hold it, as {"hex":"..."}.
func textNode(s string) Node {
	if utf8.ValidString(s) {
		return NewString(s)
	}
	return NewObject(Member{hexKey, hexNode([]byte(s))})
}

// parseText undoes textNode.
func parseText(n Node) (string, error) {
	if digits, ok := n.Get(hexKey); ok && len(n.Members) == 1 {
		b, err := parseHex(digits)
		if err != nil {
			return "", fault.From(err).In(hexKey)
		}
		return string(b), nil
	}
	return n.Text, checkString(n, "a string")
}

func checkString(n Node, want string) error {
	if n.Kind == Number {
		return fault.Invalid("digits must be a quoted string, because a number loses leading zeros")
	}
	if n.Kind != String {
		return mismatch(want, n)
	}
	return nil
}

func hexNode(b []byte) Node {
	const digits = "0123456789ABCDEF"
	var text strings.Builder
	text.Grow(2 * len(b))
	for _, c := range b {
		text.WriteByte(digits[c>>4])
		text.WriteByte(digits[c&15])
	}
	return NewString(text.String())
}

// parseHex reads bytes, between which there may be spaces and colons. Its result
// is never nil, and its errors quote nothing.
func parseHex(n Node) ([]byte, error) {
	if err := checkString(n, "a string of hex digits"); err != nil {
		return nil, err
	}
	b := make([]byte, 0, len(n.Text)/2)
	half := false
	for i := range len(n.Text) {
		c := n.Text[i]
		if c == ' ' || c == ':' {
			if half {
				return nil, fault.Invalid("odd number of hex digits before character %d", i+1)
			}
			continue
		}
		nibble, ok := Nibble(c)
		switch {
		case !ok:
			return nil, fault.Invalid("character %d is not a hex digit", i+1)
		case half:
			b[len(b)-1] |= nibble
		default:
			b = append(b, nibble<<4)
		}
		half = !half
	}
	if half {
		return nil, fault.Invalid("odd number of hex digits (%d)", 2*len(b)-1)
	}
	return b, nil
}

// Nibble returns the value of a hex digit in either case, and whether c is one.
func Nibble(c byte) (byte, bool) {
	if isDigit(c) {
		return c - '0', true
	}
	if c |= 'a' - 'A'; 'a' <= c && c <= 'f' {
		return c - 'a' + 10, true
	}
	return 0, false
}
