package jsonx

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/simef/simef/internal/fault"
)

// These match the interfaces of encoding/json, which would be costly to link.
type (
	marshaler   interface{ MarshalJSON() ([]byte, error) }
	unmarshaler interface{ UnmarshalJSON([]byte) error }
)

// plan is what the engine needs to know about one Go type. It never changes.
type plan struct {
	marshalsJSON, unmarshalsJSON bool
	marshalsText, unmarshalsText bool
	isBytes, isDuration          bool
	isSecret                     bool
	// These walk the whole type, so they wait until a view needs them.
	holdsSecret, holdsOpaque func() bool

	// For a struct:
	fields []field
	unused []int  // index of the embedded Frame's Unused, or nil
	exact  []bool // for each Go field, whether an empty slice differs from nil
	clash  string // a key that two fields have
}

// field is one JSON member of a struct.
type field struct {
	options
	key   string
	index []int
}

// options is what the tags of a field ask for.
type options struct {
	omitZero  bool
	omitNull  bool
	keepEmpty bool   // an empty slice is present and a nil one is absent
	keepNull  bool   // a pointer is left out when nil, so null may be a value
	slots     bool   // a zero element is null
	opaque    bool   // bytes of unknown meaning, which might be secret
	reserved  string // a number that has no name in this field
	unparsed  bool   // bytes of a known field
	secret    bool   // bytes that contain keys
}

var plans sync.Map // reflect.Type to *plan, filled on first use

func planOf(t reflect.Type) *plan {
	cached, ok := plans.Load(t)
	if !ok {
		cached, _ = plans.LoadOrStore(t, newPlan(t))
	}
	p, _ := cached.(*plan)
	return p
}

func newPlan(t reflect.Type) *plan {
	pointer := reflect.PointerTo(t)
	p := &plan{
		marshalsJSON:   pointer.Implements(reflect.TypeFor[marshaler]()),
		unmarshalsJSON: pointer.Implements(reflect.TypeFor[unmarshaler]()),
		marshalsText:   pointer.Implements(reflect.TypeFor[encoding.TextMarshaler]()),
		unmarshalsText: pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()),
		isBytes:        (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && t.Elem() == reflect.TypeFor[byte](),
		isDuration:     t == reflect.TypeFor[time.Duration](),
		isSecret:       isSecret(t),
		holdsSecret: sync.OnceValue(func() bool {
			return holds(t, map[reflect.Type]bool{}, func(t reflect.Type, o options) bool { return isSecret(t) || o.secret })
		}),
		holdsOpaque: sync.OnceValue(func() bool {
			return holds(t, map[reflect.Type]bool{}, func(_ reflect.Type, o options) bool { return o.opaque || o.unparsed })
		}),
	}
	if t.Kind() != reflect.Struct {
		return p
	}
	for f := range t.Fields() {
		if f.Tag.Get("jsonx") == "plain" { // on any field: the type's methods only call this package
			p.marshalsJSON, p.unmarshalsJSON = false, false
		}
		p.exact = append(p.exact, !f.IsExported() && !f.Anonymous || optionsOf(f).keepEmpty)
	}
	p.fields = slices.Concat(p.collect(t, nil, false))
	keys := p.keys()
	for i, key := range keys {
		if slices.Contains(keys[:i], key) {
			p.clash = key
		}
	}
	return p
}

// collect returns the members of t, which is found at index: those of a Frame
// apart from the others.
func (p *plan) collect(t reflect.Type, index []int, inFrame bool) (body, frame []field) {
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		key, _, _ := strings.Cut(tag, ",")
		at := slices.Concat(index, f.Index)
		if tag == "-" {
			continue
		}
		if f.Anonymous && key == "" && hasMembers(f.Type) {
			innerBody, innerFrame := p.collect(f.Type, at, inFrame || f.Type.Name() == "Frame")
			body, frame = append(body, innerBody...), append(frame, innerFrame...)
			continue
		}
		if !f.IsExported() {
			continue
		}
		if key == "" {
			key = Key(f.Name)
		}
		member := field{optionsOf(f), key, at}
		if !inFrame {
			body = append(body, member)
			continue
		}
		member.omitZero = true
		member.opaque = member.opaque || f.Name == "Extra"
		if f.Name == "Unused" && f.Type.Kind() == reflect.Bool {
			p.unused = at
		}
		frame = append(frame, member)
	}
	return body, frame
}

// hasMembers reports whether t can be flattened. A struct that keeps all its
// state private cannot: it would be lost.
func hasMembers(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	private := false
	for f := range t.Fields() {
		if f.IsExported() || f.Anonymous {
			return true
		}
		private = private || f.Name != "_"
	}
	return !private
}

func optionsOf(f reflect.StructField) options {
	has := func(tag string, words ...string) bool {
		for part := range strings.SplitSeq(tag, ",") {
			if word, _, _ := strings.Cut(part, "="); slices.Contains(words, strings.TrimSpace(word)) {
				return true
			}
		}
		return false
	}
	_, jsonOptions, _ := strings.Cut(f.Tag.Get("json"), ",")
	ef, kind := f.Tag.Get("ef"), f.Type.Kind()
	optionalSlice := kind == reflect.Slice && (has(ef, "optional") || has(jsonOptions, "omitzero"))
	_, reserved, _ := strings.Cut(ef, "reserved=")
	reserved, _, _ = strings.Cut(reserved, ",")
	return options{
		reserved: reserved,
		omitZero: kind == reflect.Pointer || optionalSlice ||
			has(jsonOptions, "omitempty", "omitzero") || has(ef, "rfu", "unknown", "extra", "if"),
		omitNull:  f.Type.Name() == "Link",
		keepEmpty: optionalSlice && !has(ef, "repeated"),
		keepNull:  f.Type.Kind() == reflect.Pointer && has(ef, "optional"),
		slots:     has(ef, "slots"),
		opaque:    has(ef, "unknown", "extra", "secret") || kind == reflect.Slice && isOfSchema(f.Type.Elem(), "Object"),
		unparsed:  has(ef, "unparsed"),
		secret:    has(ef, "secret"),
	}
}

func (p *plan) keys() []string {
	keys := make([]string, len(p.fields))
	for i := range p.fields {
		keys[i] = p.fields[i].key
	}
	return keys
}

// check refuses a struct that would lose a field.
func (p *plan) check(t reflect.Type) error {
	if p.clash != "" {
		return fault.Invalid("two fields of %s have the JSON key %q", t, p.clash)
	}
	return nil
}

func isOfSchema(t reflect.Type, prefix string) bool {
	return strings.HasPrefix(t.Name(), prefix) && strings.HasSuffix(t.PkgPath(), "/schema")
}

func isSecret(t reflect.Type) bool { return isOfSchema(t, "Secret") }

// holds reports whether t, or a field or an element within it, passes a test.
func holds(t reflect.Type, seen map[reflect.Type]bool, test func(reflect.Type, options) bool) bool {
	if test(t, options{}) {
		return true
	}
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return holds(t.Elem(), seen, test)
	case reflect.Struct:
		for f := range t.Fields() {
			if test(f.Type, optionsOf(f)) || holds(f.Type, seen, test) {
				return true
			}
		}
	default:
	}
	return false
}

// isZero is reflect.Value.IsZero, except that the empty slices that a reused
// value keeps count as nil, unless exact is set.
func isZero(v reflect.Value, exact bool) bool {
	switch {
	case exact:
	case v.Kind() == reflect.Slice:
		return v.Len() == 0
	case v.Kind() == reflect.Struct:
		for i, exact := range planOf(v.Type()).exact {
			if !isZero(v.Field(i), exact) {
				return false
			}
		}
		return true
	}
	return v.IsZero()
}
