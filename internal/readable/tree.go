// Package readable turns a file's value into the tree that people are shown. That tree
// is the value's JSON, with numbers in hex, in units or as dates where the declaration's
// show tags ask for it, and without bookkeeping. It cannot be read back as JSON.
package readable

import (
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// Options adjusts [Tree].
type Options struct {
	ShowSecrets bool
	// EveryField keeps each field under its own key, for a view that goes byte by byte.
	EveryField bool
}

// Tree returns what people are shown of v. A number that has been given a unit or a
// remark is still of kind Number, so that it is never quoted.
func Tree(v any, o Options) (jsonx.Node, error) {
	n, err := jsonx.Tree(v, !o.ShowSecrets)
	if err != nil {
		return n, err
	}
	// Bytes past the layout of a secret file may be keys too, whatever the types of its fields.
	if _, hasExtra := n.Get("extra"); hasExtra && !o.ShowSecrets {
		if file, ok := v.(interface{ File() schema.File }); ok && file.File().Secret {
			n.Set("extra", jsonx.NewString(jsonx.Hidden))
		}
	}
	return o.value(n, reflect.ValueOf(v), hints{}), nil
}

// String returns v on one line with its secrets hidden: "{name=Home plmns=[262-01, 262-02]}".
func String(v any) string {
	n, err := Tree(v, Options{})
	if err != nil {
		return "{" + Escape(err.Error()) + "}"
	}
	if n.Kind != jsonx.Object {
		return Inline(n)
	}
	if f, ok := jsonx.FieldOf(reflect.Indirect(reflect.ValueOf(v)).Type(), "size"); ok && len(f.Index) > 1 {
		n.Delete("size") // that of the embedded frame
	}
	if unused, _ := n.Get("unused"); unused.Text == "true" && len(n.Members) == 1 {
		return "{unused}"
	}
	return "{" + Inline(n) + "}"
}

// setMark is the Text of an array whose order means nothing.
const setMark = "set"

// IsSet reports whether n, a part of a [Tree], is a list whose order means nothing.
func IsSet(n jsonx.Node) bool { return n.Kind == jsonx.Array && n.Text == setMark }

// value rewrites n, the JSON of v. A type may spell its JSON as it likes, so whatever
// does not match v is left as it is.
func (o Options) value(n jsonx.Node, v reflect.Value, h hints) jsonx.Node {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() || n.Kind == jsonx.Null || n.Text == jsonx.Hidden {
		return n
	}
	isList := v.Kind() == reflect.Slice || v.Kind() == reflect.Array
	switch {
	case n.Kind == jsonx.Object && v.Kind() == reflect.Struct:
		n = o.object(n, v)
	case n.Kind == jsonx.Array && isList:
		for i := range min(len(n.Items), v.Len()) {
			n.Items[i] = o.value(n.Items[i], v.Index(i), h)
		}
		if h.set {
			n.Text = setMark
		}
	case n.Kind == jsonx.Array && v.CanUint():
		n.Text = setMark
		nameBits(n)
	case n.Kind == jsonx.Number && (v.CanInt() || v.CanUint()):
		n.Text = h.number(n.Text, v)
	}
	return o.special(n, v)
}

// nameBits labels the members of a set of flags that have only a number.
func nameBits(set jsonx.Node) {
	for i, item := range set.Items {
		if item.Kind == jsonx.Number {
			set.Items[i].Text = bitPrefix + item.Text
		}
	}
}

const bitPrefix = "bit "

func (o Options) object(n jsonx.Node, v reflect.Value) jsonx.Node {
	var drop []string
	for i, m := range n.Members {
		f, ok := jsonx.FieldOf(v.Type(), m.Key)
		if !ok {
			continue
		}
		h := hintsOf(f)
		value := o.value(m.Value, v.FieldByIndex(f.Index), h)
		n.Members[i].Value = value
		switch {
		case h.omit, h.reserved && m.Value.Text == "0",
			slices.ContainsFunc(h.repeats, func(key string) bool { _, has := n.Get(key); return has }):
			drop = append(drop, m.Key)
		case h.parsed:
			drop = append(drop, value.Keys()...)
		}
	}
	if !o.EveryField {
		n.Members = slices.DeleteFunc(n.Members, func(m jsonx.Member) bool { return slices.Contains(drop, m.Key) })
	}
	return n
}

// typeName returns the name of one of this module's types, as "ef.AD" or "ust.Set".
func typeName(t reflect.Type) string {
	if !strings.HasPrefix(t.PkgPath(), "github.com/simef/simef/") {
		return ""
	}
	name, _, _ := strings.Cut(t.String(), "[")
	return name
}
