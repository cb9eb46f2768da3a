package jsonx

import (
	"reflect"
	"slices"
)

// An element of three bytes, "{},", may stand for a struct of hundreds.
const (
	maxWeight     = 48 << 20
	smallDocument = 32 << 10 // cannot reach maxWeight
)

// IsSmall reports whether n has too few values to reach the limit that Unmarshal puts on
// memory, which Decode does not apply.
func (n Node) IsSmall() bool { return n.count() <= smallDocument/len("{},") }

func (n *Node) count() int {
	total := 1
	for i := range n.size() {
		total += n.at(i).count()
	}
	return total
}

// weigh returns the bytes that lists and pointers take when n is read as type t.
func weigh(n Node, t reflect.Type) (total int64) {
	switch kind := t.Kind(); {
	case n.IsScalar():
	case kind == reflect.Pointer:
		return int64(t.Elem().Size()) + weigh(n, t.Elem())
	case kind == reflect.Slice || kind == reflect.Array:
		for _, item := range n.Items {
			total += int64(t.Elem().Size()) + weigh(item, t.Elem())
		}
	case kind == reflect.Struct:
		fields := planOf(t).fields
		for _, m := range n.Members {
			if i := slices.IndexFunc(fields, func(f field) bool { return f.key == m.Key }); i >= 0 {
				total += weigh(m.Value, t.FieldByIndex(fields[i].index).Type)
			}
		}
	}
	return total
}
