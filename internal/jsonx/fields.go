package jsonx

import "reflect"

// FieldOf returns the field of the struct type t that has a JSON key. Its Index is the
// whole way from t, through any embedded structs.
func FieldOf(t reflect.Type, key string) (reflect.StructField, bool) {
	for _, f := range planOf(t).fields {
		if f.key == key {
			found := t.FieldByIndex(f.index)
			found.Index = f.index
			return found, true
		}
	}
	return reflect.StructField{}, false
}
