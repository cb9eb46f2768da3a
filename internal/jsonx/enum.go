package jsonx

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Name is a named value of an enumeration, or a named mask of a set of flags.
type Name struct {
	Value uint64
	Text  string
}

// EnumKnown reports whether v has a name.
func EnumKnown(v uint64, names []Name) bool { return enumNode(v, names).Kind == String }

// EnumString returns the name of v, or else v in decimal.
func EnumString(v uint64, names []Name) string { return enumNode(v, names).Text }

// MarshalEnum returns the name of v as a JSON string, or else v as a number.
func MarshalEnum(v uint64, names []Name) []byte { return enumNode(v, names).Compact() }

func enumNode(v uint64, names []Name) Node {
	for _, name := range names {
		if name.Value == v {
			return NewString(name.Text)
		}
	}
	return NewUint(v)
}

// UnmarshalEnum reads a name, or a number that fits in width bits. In a name,
// case does not matter, and hyphen, underscore and space are alike. Null is 0.
func UnmarshalEnum(data []byte, names []Name, width int) (uint64, error) {
	n, err := Parse(data)
	switch {
	case err != nil || n.Kind == Null:
		return 0, err
	case n.Kind == String:
		return valueOf(n.Text, names)
	case n.Kind == Number:
		return parseUint(n, width)
	}
	return 0, mismatch("a name or a number", n)
}

func valueOf(text string, names []Name) (uint64, error) {
	for _, name := range names {
		if name.Text == text {
			return name.Value, nil
		}
	}
	folded, texts := fold(text), make([]string, len(names))
	for i, name := range names {
		if fold(name.Text) == folded {
			return name.Value, nil
		}
		texts[i] = name.Text
	}
	return 0, unknown("name", text, texts)
}

// FlagsKnown reports whether names account for every set bit of v.
func FlagsKnown(v uint64, names []Name) bool {
	rest := v
	for _, name := range names {
		if v&name.Value == name.Value {
			rest &^= name.Value
		}
	}
	return rest == 0
}

// FlagsString returns what MarshalFlags lists, joined as "a|b", or "none".
func FlagsString(v uint64, names []Name) string {
	if v == 0 {
		return "none"
	}
	var texts []string
	for _, flag := range flagNodes(v, names) {
		texts = append(texts, flag.Text)
	}
	return strings.Join(texts, "|")
}

// MarshalFlags returns a JSON array of the names that are set in v, then the
// number of each other set bit, counted from 1 at the least significant.
func MarshalFlags(v uint64, names []Name) []byte { return NewArray(flagNodes(v, names)...).Compact() }

func flagNodes(v uint64, names []Name) []Node {
	var flags []Node
	rest := v
	for _, name := range names {
		if v&name.Value == name.Value && rest&name.Value != 0 {
			flags = append(flags, NewString(name.Text))
			rest &^= name.Value
		}
	}
	for ; rest != 0; rest &= rest - 1 {
		flags = append(flags, NewInt(int64(bits.TrailingZeros64(rest))+1))
	}
	return flags
}

// UnmarshalFlags reads an array of names and bit numbers, or one number for the
// whole mask of width bits. Names match as in UnmarshalEnum. Null is 0.
func UnmarshalFlags(data []byte, names []Name, width int) (uint64, error) {
	n, err := Parse(data)
	switch {
	case err != nil || n.Kind == Null:
		return 0, err
	case n.Kind == Number:
		return parseUint(n, width)
	case n.Kind != Array:
		return 0, mismatch("an array of names", n)
	}
	var v uint64
	for i, item := range n.Items {
		mask, err := flagMask(item, names, width)
		if err != nil {
			return 0, fault.From(err).In(fault.Index("", i))
		}
		v |= mask
	}
	return v, nil
}

func flagMask(n Node, names []Name, width int) (uint64, error) {
	if n.Kind == String {
		return valueOf(n.Text, names)
	}
	if n.Kind != Number {
		return 0, mismatch("a name or a bit number", n)
	}
	bit, err := strconv.Atoi(n.Text)
	if err != nil || bit < 1 || bit > width {
		return 0, fault.Invalid("a bit number must be from 1 to %d", width)
	}
	return 1 << (bit - 1), nil
}
