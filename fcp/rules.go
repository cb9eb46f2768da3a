package fcp

import (
	"math/bits"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// The tags of access modes (TS 102 221 E.3.1). In 81 to 8F, b4 to b1 say which of
// CLA, INS, P1 and P2 each header has.
const (
	tagCommands     = 0x80
	tagStateMachine = 0x9C
)

// Rules is access rules in the expanded format (TS 102 221 9.2.6, 11.1.1.4.7.2).
// A command is allowed if any one rule allows it.
type Rules []Rule

// Rule is an access mode, and the conditions that must all hold for it. The access
// mode is Headers if there are any, or else Tag and Value if set, or else Commands.
type Rule struct {
	Commands Commands `json:",omitzero"`
	// Headers must all have the same fields.
	Headers []Header `json:",omitempty"`
	// Tag and Value are a proprietary state machine (9C), or an access mode of the
	// wrong length, which a terminal ignores (9.2.4).
	Tag   tlv.Tag      `json:",omitzero"`
	Value schema.Bytes `json:",omitempty"`

	Conditions []Condition `jsonx:"plain"`
}

// Header describes commands by the bytes of their header. A nil field matches any.
type Header struct {
	CLA *uint8 `show:"hex"`
	INS *uint8 `show:"hex"`
	P1  *uint8 `show:"hex"`
	P2  *uint8 `show:"hex"`
}

func (h *Header) fields() [4]**uint8 { return [4]**uint8{&h.CLA, &h.INS, &h.P1, &h.P2} }

func (h *Header) tag() tlv.Tag {
	tag := tlv.Tag(tagCommands)
	for i, field := range h.fields() {
		if *field != nil {
			tag |= 8 >> i
		}
	}
	return tag
}

func isAccessMode(tag tlv.Tag) bool { return tag&^0x0F == tagCommands || tag == tagStateMachine }

// atEnd reports whether b is empty or starts with padding.
func atEnd(b []byte) bool { return len(b) == 0 || b[0] == 0xFF || b[0] == 0x00 }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It takes no padding.
func (r *Rules) UnmarshalBinary(b []byte) error {
	rest, err := r.cut(b)
	return whole(b, rest, err)
}

// CutBinary decodes the rules that start b, and returns the padding after them.
func (r *Rules) CutBinary(b []byte) (rest []byte, err error) {
	rest, err = r.cut(b)
	return rest, codec.Error("", b, err)
}

func (r *Rules) cut(b []byte) ([]byte, error) {
	kept := len(*r)
	*r = (*r)[:0]
	for i := 0; !atEnd(b); i++ {
		*r = codec.Next(*r, kept)
		rest, err := (*r)[i].cut(b)
		if err != nil {
			return nil, codec.At(err, b, "[]", i)
		}
		b = rest
	}
	return b, nil
}

func (r *Rule) cut(b []byte) ([]byte, error) {
	tag, value, rest, err := codec.CutTLV(b, codec.BER)
	if err != nil {
		return nil, err
	}
	if !isAccessMode(tag) {
		return nil, fault.Invalid("tag %v is not an access mode", tag)
	}
	old := *r
	*r = Rule{Conditions: old.Conditions}
	width := bits.OnesCount8(uint8(tag & 0x0F))
	switch {
	case tag == tagCommands && len(value) == 1:
		r.Commands = Commands(value[0])
	case tag != tagCommands && tag != tagStateMachine && len(value) > 0 && len(value)%width == 0:
		r.Headers = codec.Resize(old.Headers, len(value)/width)
		for i := range r.Headers {
			r.Headers[i].read(tag, value[i*width:])
		}
	default:
		r.Tag, r.Value = tag, old.Value[:0]
		r.Value = append(r.Value, value...)
	}
	return cutConditions(&r.Conditions, rest, 0)
}

func (h *Header) read(tag tlv.Tag, b []byte) {
	for i, field := range h.fields() {
		if tag&(8>>i) == 0 {
			*field = nil
			continue
		}
		*field = codec.Reuse(*field)
		**field, b = b[0], b[1:]
	}
}

// AppendBinary implements [encoding.BinaryAppender].
func (r Rules) AppendBinary(b []byte) ([]byte, error) {
	out := b
	for i := range r {
		var err error
		if out, err = r[i].appendMode(out); err == nil {
			out, err = appendConditions(out, r[i].Conditions, 0)
		}
		if err != nil {
			return b, codec.Error("", nil, codec.In(err, "[]", i))
		}
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (r Rules) MarshalBinary() ([]byte, error) { return codec.OrNil(r.AppendBinary(nil)) }

func (r *Rule) appendMode(b []byte) ([]byte, error) {
	raw := r.Tag != 0 || len(r.Value) > 0
	switch {
	case codec.Bit(r.Commands != 0)+codec.Bit(len(r.Headers) > 0)+codec.Bit(raw) > 1:
		return nil, fault.Invalid("commands, headers and tag exclude each other")
	case raw && !isAccessMode(r.Tag):
		return nil, fault.Invalid("%v is not an access mode", r.Tag).In("tag")
	case raw:
		return tlv.Append(b, r.Tag, r.Value), nil
	case len(r.Headers) == 0:
		return append(b, tagCommands, 1, byte(r.Commands)), nil
	}
	tag := r.Headers[0].tag()
	b = append(b, byte(tag), 0)
	start := len(b)
	for i := range r.Headers {
		if tag == tagCommands || r.Headers[i].tag() != tag {
			return nil, codec.In(fault.Invalid("headers must have the same fields, and one at least"), "headers[]", i)
		}
		for _, field := range r.Headers[i].fields() {
			if *field != nil {
				b = append(b, **field)
			}
		}
	}
	return codec.EndBER(b, start), nil
}

// Validate lists the rules' departures from TS 102 221 9.2.4.
func (r Rules) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 102 221 9.2.4"}
	seen := make(map[string]bool)
	for i := range r {
		rule := &r[i]
		c.Enter("[]", i)
		if mode, err := rule.appendMode(nil); err == nil {
			if seen[string(mode)] {
				c.Errorf("", "an earlier rule has the same access mode")
			}
			seen[string(mode)] = true
		}
		if rule.Tag != 0 && rule.Tag != tagStateMachine {
			c.Errorf("value", "wrong length for an access mode with tag %v", rule.Tag)
		}
		c.Required("conditions", len(rule.Conditions) > 0)
		checkConditions(&c, rule.Conditions, 0)
		c.Leave()
	}
	return c.Findings
}

// Explain decodes the rules that start b and returns their spans. It ignores the receiver.
func (Rules) Explain(b []byte) ([]schema.Span, error) {
	var r Rules
	rest, err := r.CutBinary(b)
	if err != nil {
		return nil, err
	}
	b = b[:len(b)-len(rest)]
	t := schema.NewTrace(b)
	for i := range r {
		field := "commands"
		if len(r[i].Headers) > 0 {
			field = "headers"
		} else if r[i].Tag != 0 {
			field = "value"
		}
		_, value, next, _ := codec.CutTLV(b, codec.BER)
		t.Enter("[]", i)
		t.Before(schema.RoleHeader, b, value, field)
		t.Value(value, field)
		b = traceConditions(t, r[i].Conditions, next)
		t.Leave()
	}
	return t.Spans(), nil
}

// MarshalJSON implements [encoding/json.Marshaler].
func (r Rule) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&r) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (r *Rule) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.Unmarshal(data, r))
}
