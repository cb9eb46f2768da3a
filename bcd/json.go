package bcd

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// numberObject is the JSON of a Number whose text does not imply its TON/NPI byte.
type numberObject struct {
	Digits       Number      `json:"digits"`
	Type         *NumberType `json:"type"`
	Plan         *Plan       `json:"plan"`
	ExtensionBit *bool       `json:"extension_bit"` // b8; present only when false
}

// MarshalJSON returns null for the zero Number, and the text as a string if
// [ParseNumber] gives n back from it. Otherwise it returns an object:
//
//	{"digits":"1234","type":"network_specific","plan":"isdn"}
//
// The object also has "extension_bit":false if b8 of the TON/NPI byte is clear.
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.present {
		return []byte("null"), nil
	}
	text := jsonx.NewString(n.String())
	if !n.digits.IsZero() && (n.tonNPI == unknownISDN || n.tonNPI == internationalISDN) {
		return text.Compact(), nil
	}
	b := text.AppendCompact([]byte(`{"digits":`))
	b = append(append(b, `,"type":`...), jsonx.MarshalEnum(uint64(n.Type()), typeNames[:])...)
	b = append(append(b, `,"plan":`...), jsonx.MarshalEnum(uint64(n.Plan()), planNames[:])...)
	if n.tonNPI&extensionBit == 0 {
		b = append(b, `,"extension_bit":false`...)
	}
	return append(b, '}'), nil
}

// UnmarshalJSON reads what [Number.MarshalJSON] writes. In an object, a missing
// type or plan is the one that the digits imply.
func (n *Number) UnmarshalJSON(data []byte) error {
	node, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if node.Kind != jsonx.Object {
		return n.fromString(node)
	}
	if digits, _ := node.Get("digits"); digits.Kind == jsonx.Object {
		return fault.Invalid("want a string, not %s", digits.Kind).In("digits")
	}
	var object numberObject
	if err := node.Decode(&object); err != nil {
		return err
	}
	v, err := object.number()
	if err == nil {
		*n = v
	}
	return err
}

func (n *Number) fromString(node jsonx.Node) error {
	switch node.Kind {
	case jsonx.String, jsonx.Null:
		return n.UnmarshalText([]byte(node.Text))
	case jsonx.Number:
		return fault.Invalid("want digits in quotes: a number loses leading zeros")
	default:
		return fault.Invalid(`want a string such as "+12025550123", not %s`, node.Kind)
	}
}

func (o numberObject) number() (Number, error) {
	if o == (numberObject{}) {
		return Number{}, nil
	}
	t, p := o.Digits.Type(), PlanISDN
	if o.Type != nil {
		if t == TypeInternational && *o.Type != t {
			return Number{}, fault.Invalid("%s contradicts the + of the digits", *o.Type).In("type")
		}
		t = *o.Type
	}
	if o.Plan != nil {
		p = *o.Plan
	}
	n, err := NewNumber(t, p, o.Digits.digits)
	if o.ExtensionBit != nil && !*o.ExtensionBit {
		n.tonNPI &^= extensionBit
	}
	return n, err
}
