package jsonx

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// Hidden stands for a secret in the result of Tree.
const Hidden = "<hidden>"

// Marshal returns the compact JSON of v, a struct or a pointer to one. It ignores
// v's own methods, so that they may call it; nested values use theirs.
//
// A key is the json tag's name or else the Key of the field's. Embedded structs
// are flattened, a Frame last. Bytes are hex. These are left out when zero:
// pointers; fields tagged omitempty or omitzero; fields whose ef tag has rfu,
// unknown, extra or if; optional slices; the fields of a Frame; and every field
// of a struct whose Frame is Unused. So is a Link that is null.
func Marshal(v any) ([]byte, error) {
	n, err := Fields(v)
	if err != nil {
		return nil, err
	}
	return n.Compact(), nil
}

// Fields is Marshal with a tree as its result.
func Fields(v any) (Node, error) {
	value, err := root(v)
	if err != nil {
		return Node{}, err
	}
	return encoder{}.byKind(value, planOf(value.Type()), options{})
}

// Tree returns the JSON of v as a tree, using v's own methods if it has any.
//
// With hideSecrets, a value whose type holds a secret is walked by its fields
// instead. Each secret that is not empty becomes Hidden, and so does whatever
// may hold a misplaced one, at any depth: unknown data objects, extra and unparsed
// bytes, and text that is not valid.
func Tree(v any, hideSecrets bool) (Node, error) {
	value, err := root(v)
	if err != nil {
		return Node{}, err
	}
	return encoder{hideSecrets: hideSecrets}.value(value, options{})
}

// HoldsHidden reports whether n or a part of it is Hidden.
func (n Node) HoldsHidden() bool {
	return n.Text == Hidden || slices.ContainsFunc(n.Items, Node.HoldsHidden) ||
		slices.ContainsFunc(n.Members, func(m Member) bool { return m.Value.HoldsHidden() })
}

// root returns what v is or points to, as an addressable value.
func root(v any) (reflect.Value, error) {
	value := reflect.Indirect(reflect.ValueOf(v))
	if !value.IsValid() {
		return value, fault.Invalid("a nil value has no JSON form")
	}
	return addressable(value), nil
}

func addressable(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}

// encoder is the state of a walk. It is passed by value, so a change holds for
// one subtree.
type encoder struct {
	hideSecrets bool
	hideOpaque  bool
	depth       int
}

func (e encoder) value(v reflect.Value, o options) (Node, error) {
	p := planOf(v.Type())
	switch {
	case e.hideSecrets && p.isSecret:
		return e.secret(v)
	case e.hideSecrets && p.holdsSecret():
		e.hideOpaque = true
	case e.hideOpaque && p.holdsOpaque(): // its own methods would not hide them
	case o.reserved != "" && v.CanUint() && NewUint(v.Uint()).Text == o.reserved:
	case p.marshalsJSON:
		m, _ := reflect.TypeAssert[marshaler](v.Addr())
		data, err := m.MarshalJSON()
		if err != nil {
			return Node{}, methodFault(err, p)
		}
		return parse(data, len(data)) // the limit is for input
	case p.marshalsText:
		m, _ := reflect.TypeAssert[encoding.TextMarshaler](v.Addr())
		text, err := m.MarshalText()
		if err != nil {
			return Node{}, methodFault(err, p)
		}
		return e.text(string(text)), nil
	}
	return e.byKind(v, p, o)
}

// text hides text that is not valid if the value has secrets: with a damaged length or
// end mark, it has run on into the next field.
func (e encoder) text(s string) Node {
	if e.hideOpaque && (!utf8.ValidString(s) || strings.ContainsFunc(s, unicode.IsControl)) {
		return NewString(Hidden)
	}
	return textNode(s)
}

// isLongBytes reports whether v is bytes with room for a data object that has a value.
func isLongBytes(v reflect.Value) bool {
	return v.Kind() == reflect.Slice && planOf(v.Type()).isBytes && v.Len() > 2
}

// lacksSecret reports whether one of the fields of v is secret bytes that are absent. A
// field before it may then have taken them in, through a damaged length.
func lacksSecret(v reflect.Value, fields []field) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return f.secret && f.keepEmpty && v.FieldByIndex(f.index).IsNil() })
}

func (e encoder) secret(v reflect.Value) (Node, error) {
	e.hideSecrets, e.hideOpaque = false, false
	n, err := e.value(v, options{})
	if err != nil || n.Text == "" && n.size() == 0 {
		return n, err
	}
	return NewString(Hidden), nil
}

// methodFault converts the error of a type's own method. A secret's reason is
// dropped, since it may quote the value.
func methodFault(err error, p *plan) error {
	f := fault.From(err)
	if p.isSecret {
		f.Reason = "the secret is " + f.Kind.Error() + " (its value is not shown)"
	}
	return f
}

func (e encoder) byKind(v reflect.Value, p *plan, o options) (Node, error) {
	if e.depth++; e.depth > MaxDepth {
		return Node{}, fault.Invalid("nested more than %d deep", MaxDepth)
	}
	switch kind := v.Kind(); {
	case p.isBytes:
		return hexNode(v.Bytes()), nil
	case p.isDuration:
		return NewString(time.Duration(v.Int()).String()), nil
	case v.CanInt():
		return NewInt(v.Int()), nil
	case v.CanUint():
		return NewUint(v.Uint()), nil
	case kind == reflect.Bool:
		return NewBool(v.Bool()), nil
	case kind == reflect.String:
		return e.text(v.String()), nil
	case kind == reflect.Struct:
		return e.object(v, p)
	case kind == reflect.Slice || kind == reflect.Array:
		return e.array(v, o.slots)
	case kind == reflect.Pointer || kind == reflect.Interface:
		if v.IsNil() {
			return Node{}, nil
		}
		return e.value(addressable(v.Elem()), o)
	}
	return Node{}, fault.Invalid("type %s has no JSON form", v.Type())
}

func (e encoder) array(v reflect.Value, slots bool) (Node, error) {
	items := make([]Node, v.Len())
	for i := range items {
		if slots && isZero(v.Index(i), false) {
			continue
		}
		var err error
		if items[i], err = e.value(v.Index(i), options{}); err != nil {
			return Node{}, fault.From(err).In(fault.Index("", i))
		}
	}
	return NewArray(items...), nil
}

// usualMembers bounds the room made for a struct. One with many fields sets few.
const usualMembers = 4

func (e encoder) object(v reflect.Value, p *plan) (Node, error) {
	if err := p.check(v.Type()); err != nil {
		return Node{}, err
	}
	unused := p.unused != nil && v.FieldByIndex(p.unused).Bool()
	members := make([]Member, 0, min(len(p.fields), usualMembers))
	for i, f := range p.fields {
		value := v.FieldByIndex(f.index)
		if (unused || f.omitZero) && isZero(value, f.keepEmpty) {
			continue
		}
		if e.hideOpaque && (f.opaque && !isZero(value, false) || isLongBytes(value) && (f.unparsed || lacksSecret(v, p.fields[i+1:]))) {
			members = append(members, Member{f.key, NewString(Hidden)})
			continue
		}
		n, err := e.value(value, f.options)
		if err != nil {
			return Node{}, fault.From(err).In(f.key)
		}
		if n.Kind != Null || !f.omitNull {
			members = append(members, Member{f.key, n})
		}
	}
	return NewObject(members...), nil
}
