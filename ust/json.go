package ust

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// The JSON keys of a TwoBitSet.
const (
	keyAllocated = "allocated"
	keyActivated = "activated"
)

// MarshalJSON returns an array of names, with a number for a service that has none.
func (s Set[S]) MarshalJSON() ([]byte, error) {
	if s.hasStray {
		return nil, outOfRange(s.stray)
	}
	return s.node().Compact(), nil
}

// UnmarshalJSON replaces s with an array of numbers, and of names as [Parse]
// reads them. Null is the empty set.
func (s *Set[S]) UnmarshalJSON(data []byte) error { return unmarshalJSON(s, data, setOf[S]) }

// MarshalJSON returns an object with the sets "allocated" and "activated".
func (t TwoBitSet[S]) MarshalJSON() ([]byte, error) {
	if err := t.checkRange(); err != nil {
		return nil, err
	}
	return jsonx.NewObject(
		jsonx.Member{Key: keyAllocated, Value: t.Allocated.node()},
		jsonx.Member{Key: keyActivated, Value: t.Activated.node()},
	).Compact(), nil
}

// UnmarshalJSON replaces t with what MarshalJSON gives. A missing set is empty.
// A bare array lists services that are both allocated and activated.
func (t *TwoBitSet[S]) UnmarshalJSON(data []byte) error {
	return unmarshalJSON(t, data, twoBitSetOf[S])
}

// MarshalJSON returns the name of s, or a number if it has none.
func (s Service) MarshalJSON() ([]byte, error) { return marshalService(s) }

// UnmarshalJSON reads a name or a number.
func (s *Service) UnmarshalJSON(data []byte) error { return unmarshalService(s, data) }

// MarshalJSON returns the name of s, or a number if it has none.
func (s ESTService) MarshalJSON() ([]byte, error) { return marshalService(s) }

// UnmarshalJSON reads a name or a number.
func (s *ESTService) UnmarshalJSON(data []byte) error { return unmarshalService(s, data) }

func marshalService[S Number](s S) ([]byte, error) {
	if _, _, ok := locate(s); !ok {
		return nil, outOfRange(s)
	}
	return serviceNode(s).Compact(), nil
}

func unmarshalService[S Number](s *S, data []byte) error {
	return unmarshalJSON(s, data, func(n jsonx.Node) (S, error) { return serviceOf(n, S(0)) })
}

// unmarshalJSON stores the converted data in v, which an error leaves unchanged.
func unmarshalJSON[T any](v *T, data []byte, convert func(jsonx.Node) (T, error)) error {
	n, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	converted, err := convert(n)
	if err == nil {
		*v = converted
	}
	return err
}

func serviceNode[S Number](s S) jsonx.Node {
	if name := nameOf(s); !isDecimal(name) {
		return jsonx.NewString(name)
	}
	return jsonx.NewUint(uint64(s))
}

func (s *Set[S]) node() jsonx.Node {
	items := make([]jsonx.Node, 0, s.Len())
	for service := range s.All() {
		items = append(items, serviceNode(service))
	}
	return jsonx.NewArray(items...)
}

func serviceOf[S Number](n jsonx.Node, previous S) (S, error) {
	switch n.Kind {
	case jsonx.String:
		return parseAfter(n.Text, previous)
	case jsonx.Number:
		return parseNumber[S](n.Text)
	default:
		return 0, fault.Invalid("want the name or number of a service, not %s", n.Kind)
	}
}

func setOf[S Number](n jsonx.Node) (Set[S], error) {
	var s Set[S]
	if n.Kind != jsonx.Array && n.Kind != jsonx.Null {
		return s, fault.Invalid("want an array of services, not %s", n.Kind)
	}
	var previous S
	for i, item := range n.Items {
		service, err := serviceOf(item, previous)
		if err != nil {
			return s, fault.From(err).In(fault.Index("", i))
		}
		s.Add(service)
		previous = service
	}
	return s, nil
}

func twoBitSetOf[S Number](n jsonx.Node) (TwoBitSet[S], error) {
	if n.Kind != jsonx.Object {
		s, err := setOf[S](n)
		return TwoBitSet[S]{Allocated: s, Activated: s}, err
	}
	var t TwoBitSet[S]
	for _, m := range n.Members {
		var err error
		switch m.Key {
		case keyAllocated:
			t.Allocated, err = setOf[S](m.Value)
		case keyActivated:
			t.Activated, err = setOf[S](m.Value)
		default:
			nearest := jsonx.Nearest(m.Key, []string{keyAllocated, keyActivated})
			return t, fault.Invalid("unknown key %.64q; did you mean %q?", m.Key, nearest)
		}
		if err != nil {
			return t, fault.From(err).In(m.Key)
		}
	}
	return t, nil
}
