package filetest

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/schema"
)

// Flags finds the pairs of flags that could be swapped in a declaration without any
// vector failing. A flag is a bool of a struct, or a name in a set of flags.
type Flags map[flagPair]*evidence

// flagPair is two flags of one Go type. All files that hold the type share it.
type flagPair struct {
	owner reflect.Type
	a, b  string
}

// evidence is what the vectors have shown of a pair. If one of the two is inverted,
// swapping their names and swapping their places are different mistakes.
type evidence struct{ valuesDiffer, bitsDiffer bool }

type flagState struct {
	name       string
	value, bit bool
}

// Add takes note of the flags of a file type, and of their states in its vectors.
func (f Flags) Add(create func() schema.Content, vectors []Vector) {
	f.declare(reflect.TypeOf(create()), map[reflect.Type]bool{})
	for _, vector := range vectors {
		if v := create(); v.UnmarshalBinary(vector.Hex) == nil && !frameOf(v).Unused {
			Walk(reflect.ValueOf(v), f.observe)
		}
	}
}

// Confused describes each pair that no vector tells apart.
func (f Flags) Confused() []string {
	var lines []string
	for pair, e := range maps.All(f) {
		if !e.valuesDiffer || !e.bitsDiffer {
			lines = append(lines, fmt.Sprintf("%s: no vector tells %s from %s", pair.owner, pair.a, pair.b))
		}
	}
	slices.Sort(lines)
	return lines
}

// declare makes the pairs within t known, even if no vector reaches them.
func (f Flags) declare(t reflect.Type, seen map[reflect.Type]bool) {
	if seen[t] {
		return
	}
	seen[t] = true
	f.pairs(reflect.New(t).Elem(), func(*evidence, flagState, flagState) {})
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		f.declare(t.Elem(), seen)
	case reflect.Struct:
		for field := range t.Fields() {
			if field.IsExported() || field.Anonymous {
				f.declare(field.Type, seen)
			}
		}
	default:
	}
}

func (f Flags) observe(v reflect.Value) {
	f.pairs(v, func(e *evidence, a, b flagState) {
		e.valuesDiffer, e.bitsDiffer = e.valuesDiffer || a.value != b.value, e.bitsDiffer || a.bit != b.bit
	})
}

func (f Flags) pairs(v reflect.Value, visit func(e *evidence, a, b flagState)) {
	states := flagsOf(v)
	for i, a := range states {
		for _, b := range states[i+1:] {
			pair := flagPair{v.Type(), a.name, b.name}
			if f[pair] == nil {
				f[pair] = &evidence{}
			}
			visit(f[pair], a, b)
		}
	}
}

// flagsOf returns the flags that v itself holds.
func flagsOf(v reflect.Value) (states []flagState) {
	if v.Kind() == reflect.Struct {
		for field, value := range v.Fields() {
			if field.IsExported() && value.Kind() == reflect.Bool && v.Type() != reflect.TypeFor[schema.Frame]() {
				inverted := slices.Contains(strings.Split(field.Tag.Get("ef"), ","), "invert")
				states = append(states, flagState{field.Name, value.Bool(), value.Bool() != inverted})
			}
		}
	}
	if !v.CanUint() || !v.Type().Implements(reflect.TypeFor[json.Marshaler]()) {
		return states
	}
	// A set of flags is a number whose JSON lists names.
	one := reflect.New(v.Type()).Elem()
	for bit := range v.Type().Bits() {
		one.SetUint(1 << bit)
		var names []string
		if text, err := json.Marshal(one.Interface()); err == nil && json.Unmarshal(text, &names) == nil && len(names) == 1 {
			set := v.Uint()>>bit&1 != 0
			states = append(states, flagState{names[0], set, set})
		}
	}
	return states
}
