package jsonx

import (
	"encoding"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Unmarshal undoes Marshal. It replaces the whole of what v points to, or on
// error none of it. It ignores v's own methods, so that they may call it.
//
// An unknown key is refused. A missing key or a nested null gives the zero value,
// but null is refused in a list that has no empty slots.
func Unmarshal(data []byte, v any) error {
	n, err := Parse(data)
	if err != nil {
		return err
	}
	if t := reflect.TypeOf(v); t != nil && len(data) > smallDocument && weigh(n, t) > maxWeight {
		return fault.TooLong("the lists exceed the limit of %d bytes of memory", maxWeight)
	}
	return n.Decode(v)
}

// Decode is Unmarshal for JSON that is already parsed.
func (n Node) Decode(v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return fault.Invalid("cannot read JSON into %T: it must be a pointer that is not nil", v)
	}
	fresh := reflect.New(target.Type().Elem()).Elem()
	if n.Kind == Null && fresh.Kind() != reflect.Struct {
		return mismatch("a value", n)
	}
	if err := decodeByKind(n, fresh, planOf(fresh.Type()), options{}); err != nil {
		return err
	}
	target.Elem().Set(fresh)
	return nil
}

// decode reads n into v, which is zero and addressable.
func decode(n Node, v reflect.Value, o options) error {
	if n.Kind == Null {
		if o.keepNull {
			zero := reflect.New(v.Type().Elem())
			if tree, err := (encoder{}).value(zero.Elem(), options{}); err == nil && tree.Kind == Null {
				v.Set(zero)
			}
		}
		return nil
	}
	p := planOf(v.Type())
	var err error
	switch {
	case p.unmarshalsJSON:
		u, _ := reflect.TypeAssert[unmarshaler](v.Addr())
		err = u.UnmarshalJSON(n.Compact())
	case p.unmarshalsText:
		err = decodeText(n, v)
	default:
		if err = decodeByKind(n, v, p, o); p.isBytes {
			return err
		}
	}
	if err != nil {
		return explain(err, n, p)
	}
	if v.Kind() == reflect.Slice && v.Len() == 0 && o.keepEmpty {
		setEmpty(v, o)
	}
	return nil
}

// explain returns the fault in reading n. For a secret it gives only a reason
// that was written in this module and does not repeat the input.
func explain(err error, n Node, p *plan) error {
	if !p.isSecret {
		return err
	}
	if p.isBytes || n.Kind == Number {
		if _, hexErr := parseHex(n); hexErr != nil {
			return hexErr
		}
	}
	if f, ours := errors.AsType[*fault.Error](err); ours && n.Text != "" && !strings.Contains(f.Reason, n.Text) && !strings.ContainsAny(f.Reason, `"'`) {
		return err
	}
	return methodFault(err, p)
}

func decodeText(n Node, v reflect.Value) error {
	text, err := parseText(n)
	if err != nil {
		return err
	}
	if m, ok := reflect.TypeAssert[encoding.TextMarshaler](v.Addr()); ok && text == "" {
		if zero, err := m.MarshalText(); err == nil && len(zero) == 0 {
			return nil
		}
	}
	u, _ := reflect.TypeAssert[encoding.TextUnmarshaler](v.Addr())
	return u.UnmarshalText([]byte(text))
}

func decodeByKind(n Node, v reflect.Value, p *plan, o options) error {
	switch kind := v.Kind(); {
	case p.isBytes:
		return decodeBytes(n, v, o)
	case p.isDuration:
		d, err := parseDuration(n)
		v.SetInt(int64(d))
		return err
	case v.CanInt():
		i, err := parseInt(n, v.Type().Bits())
		v.SetInt(i)
		return err
	case v.CanUint():
		u, err := parseUint(n, v.Type().Bits())
		v.SetUint(u)
		return err
	case kind == reflect.Bool:
		if n.Kind != Bool {
			return mismatch("true or false", n)
		}
		v.SetBool(n.Text == "true")
		return nil
	case kind == reflect.String:
		s, err := parseText(n)
		v.SetString(s)
		return err
	case kind == reflect.Struct:
		return decodeObject(n, v, p)
	case kind == reflect.Slice || kind == reflect.Array:
		return decodeArray(n, v, o)
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		o.keepNull = false
		return decode(n, v.Elem(), o)
	}
	return fault.Invalid("type %s has no JSON form", v.Type())
}

func setEmpty(v reflect.Value, o options) {
	if o.keepEmpty {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
}

func decodeBytes(n Node, v reflect.Value, o options) error {
	b, err := parseHex(n)
	switch {
	case err != nil:
		return err
	case v.Kind() == reflect.Array:
		copy(v.Bytes(), b)
		return checkLength(len(b), v.Len(), "byte")
	case len(b) == 0:
		setEmpty(v, o)
	default:
		v.SetBytes(b)
	}
	return nil
}

func checkLength(got, want int, unit string) error {
	switch {
	case got < want:
		return fault.Short("needs %s, has %d", fault.Count(want, unit), got)
	case got > want:
		return fault.TooLong("needs %s, has %d: %d too many", fault.Count(want, unit), got, got-want)
	}
	return nil
}

func decodeArray(n Node, v reflect.Value, o options) error {
	switch {
	case n.Kind != Array:
		return mismatch("an array", n)
	case v.Kind() == reflect.Array:
		if err := checkLength(len(n.Items), v.Len(), "element"); err != nil {
			return err
		}
	case len(n.Items) == 0:
		setEmpty(v, o)
	default:
		v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
	}
	for i, item := range n.Items {
		err := decode(item, v.Index(i), options{})
		if item.Kind == Null && !o.slots {
			err = decodeEmptySlot(v.Index(i))
		}
		if err != nil {
			return fault.From(err).In(fault.Index("", i))
		}
	}
	return nil
}

// decodeEmptySlot reads null into a zero element. That takes a type which has a value
// that is written as null: anything else would become data.
func decodeEmptySlot(v reflect.Value) error {
	isNull := func() bool {
		n, err := encoder{}.value(v, options{})
		return err == nil && n.Kind == Null
	}
	if isNull() {
		return nil
	}
	if u, ok := reflect.TypeAssert[unmarshaler](v.Addr()); ok && u.UnmarshalJSON([]byte("null")) == nil && isNull() {
		return nil
	}
	return fault.Invalid("the list has no empty slots, so an element cannot be null; to delete one, leave it out, or in an edit set it to <delete>")
}

func decodeObject(n Node, v reflect.Value, p *plan) error {
	if err := p.check(v.Type()); err != nil {
		return err
	}
	if n.Kind != Object {
		return mismatch("an object", n)
	}
	for _, m := range n.Members {
		i := slices.IndexFunc(p.fields, func(f field) bool { return f.key == m.Key })
		if i < 0 {
			return unknown("key", m.Key, p.keys())
		}
		f := &p.fields[i]
		if err := decode(m.Value, v.FieldByIndex(f.index), f.options); err != nil {
			return fault.From(err).In(f.key)
		}
	}
	return nil
}
