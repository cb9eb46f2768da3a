package fcp

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// MaxDepth is how many OR, AND and NOT templates may enclose a [Condition].
const MaxDepth = 8

// The tags of security conditions (TS 102 221 table 9.3, ISO/IEC 7816-4). TS 101 220
// 7.2 confirms that AF is AND; pySim has AF and A7 the other way round.
const (
	tagAlways       = 0x90
	tagNever        = 0x97
	tagSecurityByte = 0x9E
	tagOr           = 0xA0
	tagKeyTemplate  = 0xA4
	tagNot          = 0xA7
	tagAnd          = 0xAF
	tagKey          = 0x83
	tagUsage        = 0x95
)

// Kind is the kind of a [Condition].
//
//simef:enum
type Kind uint8

// The kinds of condition.
const (
	KindNever  Kind = iota
	KindAlways      // no condition
	KindKey         // a control reference template for authentication
	KindOr          // at least one of Conditions holds
	KindAnd         // all of Conditions hold
	KindNot         // Conditions do not hold
	KindByte        // a security condition byte
	KindOther       // a data object that TS 102 221 does not use
)

// Condition is a security condition data object (TS 102 221 9.2.3, E.3.2). Only the
// fields of its Kind may be set. The zero value is never.
type Condition struct {
	Kind Kind `jsonx:"plain"`

	// For KindKey. Table 9.3 asks for the key and then UsagePIN; the other three
	// fields keep a template that differs.
	Key        KeyReference `json:",omitzero"`
	Usage      *Usage       // nil means UsagePIN
	NoUsage    bool         `json:",omitzero"`
	UsageFirst bool         `json:",omitzero"`

	// For KindOr, KindAnd and KindNot.
	Conditions []Condition `json:",omitempty"`

	// For KindByte.
	Byte SecurityByte `json:",omitzero"`

	// For KindOther.
	Tag   tlv.Tag      `json:",omitzero"`
	Value schema.Bytes `json:",omitempty"`
}

// MarshalJSON implements [encoding/json.Marshaler].
func (c Condition) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&c) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (c *Condition) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.Unmarshal(data, c))
}

// templateKind returns the kind of the template with the given tag, or KindOther.
func templateKind(tag tlv.Tag) Kind {
	switch tag {
	case tagOr:
		return KindOr
	case tagAnd:
		return KindAnd
	case tagNot:
		return KindNot
	}
	return KindOther
}

func (k Kind) isTemplate() bool { return k == KindOr || k == KindAnd || k == KindNot }

func tooDeep() error { return fault.Invalid("more than %d nested templates", MaxDepth) }

// cutConditions decodes conditions up to the next access mode, padding or the end.
func cutConditions(list *[]Condition, b []byte, depth int) ([]byte, error) {
	kept := len(*list)
	*list = (*list)[:0]
	for i := 0; !atEnd(b) && !isAccessMode(tlv.Tag(b[0])); i++ {
		*list = codec.Next(*list, kept)
		rest, err := (*list)[i].cut(b, depth)
		if err != nil {
			return nil, codec.At(err, b, "conditions[]", i)
		}
		b = rest
	}
	return b, nil
}

func (c *Condition) cut(b []byte, depth int) ([]byte, error) {
	if depth > MaxDepth {
		return nil, tooDeep()
	}
	tag, value, rest, err := codec.CutTLV(b, codec.BER)
	if err != nil {
		return nil, err
	}
	old := *c
	*c = Condition{Kind: templateKind(tag)}
	if c.Kind.isTemplate() {
		c.Conditions = old.Conditions
		if value, err = cutConditions(&c.Conditions, value, depth+1); err != nil {
			return nil, err
		}
		if len(value) > 0 {
			return nil, codec.At(fault.Invalid("%02X does not start a condition", value[0]), value, "")
		}
	} else if c.Kind = c.read(tag, value, old.Usage); c.Kind == KindOther {
		c.Tag, c.Value = tag, old.Value[:0]
		c.Value = append(c.Value, value...)
	}
	return rest, nil
}

// read returns the kind of a data object that is no template, and sets the fields of
// that kind unless it is KindOther.
func (c *Condition) read(tag tlv.Tag, value []byte, spare *Usage) Kind {
	switch {
	case tag == tagAlways && len(value) == 0:
		return KindAlways
	case tag == tagNever && len(value) == 0:
		return KindNever
	case tag == tagSecurityByte && len(value) == 1:
		c.Byte = securityByte(value[0])
		return KindByte
	case tag == tagKeyTemplate && c.readKey(value, spare):
		return KindKey
	}
	return KindOther
}

// readKey reads a template of one key and at most one usage qualifier. It changes
// nothing if b is something else.
func (c *Condition) readKey(b []byte, spare *Usage) bool {
	holds := func(at int, tag byte) bool { return b[at] == tag && b[at+1] == 1 }
	usage := UsagePIN
	switch {
	case len(b) == 3 && holds(0, tagKey):
		c.Key, c.NoUsage = KeyReference(b[2]), true
	case len(b) == 6 && holds(0, tagKey) && holds(3, tagUsage):
		c.Key, usage = KeyReference(b[2]), Usage(b[5])
	case len(b) == 6 && holds(0, tagUsage) && holds(3, tagKey):
		c.Key, usage, c.UsageFirst = KeyReference(b[5]), Usage(b[2]), true
	default:
		return false
	}
	if usage != UsagePIN {
		c.Usage = codec.Reuse(spare)
		*c.Usage = usage
	}
	return true
}

func appendConditions(b []byte, list []Condition, depth int) (_ []byte, err error) {
	for i := range list {
		if b, err = list[i].appendTo(b, depth); err != nil {
			return nil, codec.In(err, "conditions[]", i)
		}
	}
	return b, nil
}

// strayField returns an error if c has a field that its kind does not write.
func (c *Condition) strayField() error {
	switch {
	case c.Kind != KindKey && (c.Key != 0 || c.Usage != nil || c.NoUsage || c.UsageFirst):
		return fault.Invalid("kind %v has no key or usage", c.Kind)
	case c.NoUsage && (c.Usage != nil || c.UsageFirst):
		return fault.Invalid("no_usage excludes usage and usage_first")
	case !c.Kind.isTemplate() && len(c.Conditions) > 0:
		return fault.Invalid("kind %v has no conditions", c.Kind)
	case c.Kind != KindByte && c.Byte != SecurityByte{}:
		return fault.Invalid("kind %v has no byte", c.Kind)
	case c.Kind != KindOther && (c.Tag != 0 || len(c.Value) > 0):
		return fault.Invalid("kind %v has no tag or value", c.Kind)
	}
	return nil
}

func (c *Condition) appendTo(b []byte, depth int) ([]byte, error) {
	if depth > MaxDepth {
		return nil, tooDeep()
	}
	if err := c.strayField(); err != nil {
		return nil, err
	}
	switch c.Kind {
	case KindNever:
		return append(b, tagNever, 0), nil
	case KindAlways:
		return append(b, tagAlways, 0), nil
	case KindKey:
		return c.appendKey(b), nil
	case KindOr:
		return c.appendTemplate(b, tagOr, depth)
	case KindAnd:
		return c.appendTemplate(b, tagAnd, depth)
	case KindNot:
		return c.appendTemplate(b, tagNot, depth)
	case KindByte:
		b, err := c.Byte.appendTo(append(b, tagSecurityByte, 1))
		if err != nil {
			return nil, codec.In(err, "byte")
		}
		return b, nil
	case KindOther:
		if !c.Tag.IsValid() || isAccessMode(c.Tag) || templateKind(c.Tag) != KindOther {
			return nil, fault.Invalid("%v is not the tag of another kind of condition", c.Tag).In("tag")
		}
		if kind := new(Condition).read(c.Tag, c.Value, nil); kind != KindOther {
			return nil, fault.Invalid("would be read as kind %v", kind)
		}
		return tlv.Append(b, c.Tag, c.Value), nil
	}
	return nil, fault.Invalid("%v has no coding", c.Kind).In("kind")
}

func (c *Condition) appendKey(b []byte) []byte {
	usage := UsagePIN
	if c.Usage != nil {
		usage = *c.Usage
	}
	switch {
	case c.NoUsage:
		return append(b, tagKeyTemplate, 3, tagKey, 1, byte(c.Key))
	case c.UsageFirst:
		return append(b, tagKeyTemplate, 6, tagUsage, 1, byte(usage), tagKey, 1, byte(c.Key))
	}
	return append(b, tagKeyTemplate, 6, tagKey, 1, byte(c.Key), tagUsage, 1, byte(usage))
}

func (c *Condition) appendTemplate(b []byte, tag byte, depth int) ([]byte, error) {
	start := len(b) + 2
	b, err := appendConditions(append(b, tag, 0), c.Conditions, depth+1)
	if err != nil {
		return nil, err
	}
	return codec.EndBER(b, start), nil
}

func checkConditions(k *schema.Checker, list []Condition, depth int) {
	if depth > MaxDepth {
		return // encoding reports it
	}
	for i := range list {
		c := &list[i]
		k.Enter("conditions[]", i)
		switch {
		case c.Kind == KindKey:
			k.Defined("key", c.Key)
			if c.NoUsage || c.UsageFirst || c.Usage != nil && *c.Usage != UsagePIN {
				k.Warnf("usage", "table 9.3 has the usage qualifier 08 after the key")
			}
		case (c.Kind == KindOr || c.Kind == KindAnd) && len(c.Conditions) < 2:
			k.Errorf("conditions", "an OR or AND template needs at least two conditions")
		case c.Kind == KindNot && len(c.Conditions) == 0:
			k.Errorf("conditions", "a NOT template needs a condition")
		case c.Kind == KindOther:
			k.Warnf("", "unknown condition with tag %v", c.Tag)
		}
		checkConditions(k, c.Conditions, depth+1)
		k.Leave()
	}
}

// traceConditions records the spans of list, which was decoded from the start of b.
func traceConditions(t *schema.Trace, list []Condition, b []byte) []byte {
	for i := range list {
		c := &list[i]
		_, value, rest, _ := codec.CutTLV(b, codec.BER)
		t.Enter("conditions[]", i)
		t.Before(schema.RoleValue, b, value, "kind")
		switch {
		case c.Kind.isTemplate():
			traceConditions(t, c.Conditions, value)
		case c.Kind == KindKey:
			for ; len(value) > 0; value = value[3:] {
				traceKeyPart(t, c, value)
			}
		case c.Kind == KindByte:
			t.Value(value, "byte")
		case len(value) > 0:
			t.Value(value, "value")
		}
		t.Leave()
		b = rest
	}
	return b
}

func traceKeyPart(t *schema.Trace, c *Condition, b []byte) {
	field, role := "key", schema.RoleValue
	if b[0] == tagUsage {
		field = "usage"
		if c.Usage == nil {
			role = schema.RoleConstant
		}
	}
	t.Before(schema.RoleHeader, b, b[2:], field)
	t.Before(role, b[2:], b[3:], field)
}
