package jsonx

import "reflect"

// KeysOf returns the JSON keys of the struct type t, in the order of writing.
func KeysOf(t reflect.Type) []string { return planOf(t).keys() }
