// Package jsonx is the strict JSON engine behind every MarshalJSON and
// UnmarshalJSON in the module: an ordered tree, a parser, and a mapping between
// trees and Go values. All its errors are of type *fault.Error.
package jsonx

import (
	"slices"
	"strconv"
)

// Kind is the JSON type of a Node.
type Kind uint8

// The kinds of Node.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// String names the kind as an error message would: "a number".
func (k Kind) String() string {
	switch k {
	case Bool:
		return "a boolean"
	case Number:
		return "a number"
	case String:
		return "a string"
	case Array:
		return "an array"
	case Object:
		return "an object"
	default:
		return "null"
	}
}

// Node is a JSON value that keeps the order of keys and the spelling of
// numbers. The zero value is null. Copies share their children, as slices do.
type Node struct {
	Kind    Kind
	Text    string   // of a String, unquoted; of a Number or Bool, as written
	Items   []Node   // of an Array
	Members []Member // of an Object
}

// Member is one key of an object, with its value.
type Member struct {
	Key   string
	Value Node
}

// NewBool returns true or false.
func NewBool(b bool) Node { return Node{Kind: Bool, Text: strconv.FormatBool(b)} }

// NewInt returns a number.
func NewInt(i int64) Node { return Node{Kind: Number, Text: strconv.FormatInt(i, 10)} }

// NewUint returns a number.
func NewUint(u uint64) Node { return Node{Kind: Number, Text: strconv.FormatUint(u, 10)} }

// NewString returns a string.
func NewString(s string) Node { return Node{Kind: String, Text: s} }

// NewArray returns an array of the items.
func NewArray(items ...Node) Node { return Node{Kind: Array, Items: items} }

// NewObject returns an object of the members, whose keys must differ.
func NewObject(members ...Member) Node { return Node{Kind: Object, Members: members} }

// IsScalar reports whether n is neither an array nor an object.
func (n Node) IsScalar() bool { return n.Kind != Array && n.Kind != Object }

// Keys returns the keys of an object, in order.
func (n Node) Keys() []string {
	keys := make([]string, len(n.Members))
	for i := range n.Members {
		keys[i] = n.Members[i].Key
	}
	return keys
}

// Get returns the value of key, and whether n is an object that has it.
func (n Node) Get(key string) (Node, bool) {
	if i := n.find(key); i >= 0 {
		return n.Members[i].Value, true
	}
	return Node{}, false
}

// Set replaces the value of key, or adds it last. If n is not an object, it
// first becomes an empty one.
func (n *Node) Set(key string, value Node) {
	if n.Kind != Object {
		*n = NewObject()
	}
	if i := n.find(key); i >= 0 {
		n.Members[i].Value = value
		return
	}
	n.Members = append(n.Members, Member{key, value})
}

// Delete removes key and reports whether it was there.
func (n *Node) Delete(key string) bool {
	i := n.find(key)
	if i >= 0 {
		n.Members = slices.Concat(n.Members[:i], n.Members[i+1:])
	}
	return i >= 0
}

func (n Node) find(key string) int {
	for i := range n.Members {
		if n.Members[i].Key == key {
			return i
		}
	}
	return -1
}

// MarshalJSON returns the compact form.
func (n Node) MarshalJSON() ([]byte, error) { return n.Compact(), nil }

// UnmarshalJSON is Parse.
func (n *Node) UnmarshalJSON(data []byte) error {
	parsed, err := Parse(data)
	if err == nil {
		*n = parsed
	}
	return err
}
