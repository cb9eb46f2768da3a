package prl

import (
	"slices"

	"github.com/simef/simef/internal/jsonx"
)

// MarshalJSON returns the list as an object, without sizes and counts.
func (l List) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&l) }

// UnmarshalJSON replaces l. It refuses unknown keys.
func (l *List) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, l) }

// MarshalJSON returns the list as an object, without sizes and counts.
func (e Extended) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&e) }

// UnmarshalJSON replaces e. It refuses unknown keys.
func (e *Extended) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, e) }

// MarshalJSON returns the fields that the record's type uses.
func (a Acquisition) MarshalJSON() ([]byte, error) {
	return marshalRecord(&a, fieldType|a.Type.body(), a.nonZero())
}

// UnmarshalJSON replaces a. It refuses unknown keys.
func (a *Acquisition) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, a) }

// MarshalJSON returns the fields that the record carries.
func (s System) MarshalJSON() ([]byte, error) { return marshalRecord(&s, s.carried(), s.nonZero()) }

// UnmarshalJSON replaces s. It refuses unknown keys.
func (s *System) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, s) }

// MarshalJSON returns the fields that the record carries.
func (s ExtendedSystem) MarshalJSON() ([]byte, error) {
	return marshalRecord(&s, s.carried(), s.nonZero())
}

// UnmarshalJSON replaces s. It refuses unknown keys.
func (s *ExtendedSystem) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, s) }

// marshalRecord shows the fields that a record carries even when zero, since
// zero is carrier A or "roaming", and any other field that holds a value.
func marshalRecord(record any, carried, nonZero fields) ([]byte, error) {
	data, err := jsonx.Marshal(record)
	if err != nil {
		return nil, err
	}
	object, err := jsonx.Parse(data)
	if err != nil {
		return nil, err
	}
	shown := carried&^(fieldRFU|fieldSpareBits|fieldTrailing) | nonZero
	object.Members = slices.DeleteFunc(object.Members, func(m jsonx.Member) bool {
		return shown>>slices.Index(fieldKeys[:], m.Key)&1 == 0
	})
	return object.Compact(), nil
}
