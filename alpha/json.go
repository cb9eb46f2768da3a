package alpha

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

type textJSON struct {
	Value  string   `json:"value"`
	Coding Coding   `json:"coding,omitzero"`
	Base   *[2]byte `json:"base,omitzero"`
	Raw    []byte   `json:"raw,omitempty"`
}

// MarshalJSON returns a string if Value alone gives the same bytes as t, and
// otherwise an object of "value" and, where set, "coding", "base" (four hex
// digits) and "raw" (the kept bytes, in hex).
func (t Text) MarshalJSON() ([]byte, error) {
	object := textJSON{Value: t.Value, Coding: t.Coding}
	if t.Base != 0 {
		object.Base = &[2]byte{byte(t.Base >> 8), byte(t.Base)}
	}
	if _, ok := t.original(); ok {
		object.Raw = []byte(t.raw)
		return jsonx.Marshal(object)
	}
	if err := t.Coding.check(); err != nil {
		return nil, err
	}
	_, preferred, _ := t.plan()
	_, auto, _ := Text{Value: t.Value}.plan()
	return marshalText(t.Value, preferred == auto, object)
}

// UnmarshalJSON reads either form of [Text.MarshalJSON]. Null is the empty text.
func (t *Text) UnmarshalJSON(data []byte) error {
	var object textJSON
	if err := unmarshalText(data, &object.Value, &object); err != nil {
		return err
	}
	if _, err := readText(object.Raw); err != nil {
		return fault.From(err).In("raw")
	}
	*t = Text{Value: object.Value, Coding: object.Coding, raw: string(object.Raw)}
	if object.Base != nil {
		t.Base = binary.BigEndian.Uint16(object.Base[:])
	}
	return nil
}

type networkNameJSON struct {
	Value              string `json:"value"`
	AddCountryInitials bool   `json:"add_country_initials,omitzero"`
	UCS2               bool   `json:"ucs2,omitzero"`
	Raw                []byte `json:"raw,omitempty"`
}

// MarshalJSON returns a string if only Value is set, and otherwise an object of
// "value" and, where set, "add_country_initials", "ucs2" and "raw" (the kept
// bytes, in hex).
func (n NetworkName) MarshalJSON() ([]byte, error) {
	object := networkNameJSON{Value: n.Value, AddCountryInitials: n.AddCountryInitials, UCS2: n.UCS2}
	_, kept := n.original()
	if kept {
		object.Raw = []byte(n.raw)
	}
	return marshalText(n.Value, !kept && !n.AddCountryInitials && !n.UCS2, object)
}

// UnmarshalJSON reads either form of [NetworkName.MarshalJSON]. Null is the
// empty name.
func (n *NetworkName) UnmarshalJSON(data []byte) error {
	var object networkNameJSON
	if err := unmarshalText(data, &object.Value, &object); err != nil {
		return err
	}
	*n = NetworkName{object.Value, object.AddCountryInitials, object.UCS2, string(object.Raw)}
	return nil
}

// marshalText returns value if it is enough, and object if not.
func marshalText(value string, enough bool, object any) ([]byte, error) {
	switch {
	case !utf8.ValidString(value):
		return nil, fault.Invalid("the text is not valid UTF-8")
	case enough:
		return jsonx.NewString(value).Compact(), nil
	}
	return jsonx.Marshal(object)
}

// unmarshalText reads a string into value, or an object into object.
func unmarshalText(data []byte, value *string, object any) error {
	n, err := jsonx.Parse(data)
	switch {
	case err != nil || n.Kind == jsonx.Null:
		return err
	case n.Kind == jsonx.String:
		*value = n.Text
		return nil
	case n.Kind == jsonx.Object:
		return n.Decode(object)
	}
	return fault.Invalid("text must be a string or an object, not %s", n.Kind)
}
