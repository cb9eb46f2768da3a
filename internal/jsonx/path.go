package jsonx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// step is one part of a field path: a key or, when that is empty, an index.
type step struct {
	key   string
	index int
}

func (s step) String() string {
	if s.key == "" {
		return fault.Index("", s.index)
	}
	return s.key
}

func splitPath(path string) ([]step, error) {
	var steps []step
	for rest := path; rest != ""; {
		var s step
		var ok bool
		if s, rest, ok = cutStep(rest, len(steps) == 0); !ok || len(steps) == MaxDepth {
			return nil, fault.Invalid("%s is not a field path such as entries[2].plmn", quote(path))
		}
		steps = append(steps, s)
	}
	return steps, nil
}

func cutStep(path string, first bool) (s step, rest string, ok bool) {
	if path[0] == '[' {
		digits, after, closed := strings.Cut(path[1:], "]")
		index, err := strconv.ParseUint(digits, 10, 31)
		return step{index: int(index)}, after, closed && err == nil
	}
	path, dotted := strings.CutPrefix(path, ".")
	end := strings.IndexAny(path, ".[]")
	if end < 0 {
		end = len(path)
	}
	return step{key: path[:end]}, path[end:], end > 0 && dotted != first
}

// Lookup returns the value at a field path such as "entries[2].plmn". The empty
// path is n itself.
func (n Node) Lookup(path string) (Node, error) {
	steps, err := splitPath(path)
	if err != nil {
		return Node{}, err
	}
	at := ""
	for _, s := range steps {
		child, err := n.child(s)
		if err != nil {
			return Node{}, fault.From(err).In(at)
		}
		n, at = child, fault.Join(at, s.String())
	}
	return n, nil
}

func (n Node) child(s step) (Node, error) {
	switch {
	case s.key != "" && n.Kind != Object:
		return Node{}, fault.Invalid("%s has no key %s", n.Kind, quote(s.key))
	case s.key != "":
		if value, ok := n.Get(s.key); ok {
			return value, nil
		}
		return Node{}, unknown("key", s.key, n.Keys())
	case n.Kind != Array:
		return Node{}, fault.Invalid("%s has no element %d", n.Kind, s.index)
	case s.index >= len(n.Items):
		return Node{}, fault.Invalid("no element %d in a list of %s, counted from 0", s.index, fault.Count(len(n.Items), "element"))
	}
	return n.Items[s.index], nil
}

// Replace puts value at a field path. A missing key is added, an index just past
// the end appends, and a null on the way becomes an object or array. Copies of n
// are not affected, and on error neither is n.
func (n *Node) Replace(path string, value Node) error {
	steps, err := splitPath(path)
	if err != nil {
		return err
	}
	replaced, err := n.with(steps, value)
	if err == nil {
		*n = replaced
	}
	return err
}

func (n Node) with(steps []step, value Node) (Node, error) {
	if len(steps) == 0 {
		return value, nil
	}
	s, container := steps[0], Object
	if s.key == "" {
		container = Array
	}
	if n.Kind == Null {
		n.Kind = container
	}
	child, err := n.child(s)
	if err != nil && (n.Kind != container || s.index > len(n.Items)) {
		return Node{}, err
	}
	if child, err = child.with(steps[1:], value); err != nil {
		return Node{}, fault.From(err).In(s.String())
	}
	n.Items, n.Members = slices.Clone(n.Items), slices.Clone(n.Members)
	switch {
	case container == Object:
		n.Set(s.key, child)
	case s.index == len(n.Items):
		n.Items = append(n.Items, child)
	default:
		n.Items[s.index] = child
	}
	return n, nil
}
