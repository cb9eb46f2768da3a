package ef

import (
	"bytes"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// ToolkitText is the value of a text string data object (TS 102 223 8.15): a data
// coding scheme and then text, or nothing. ToolkitText{Value: "Aurora"} is complete.
// In JSON it is a string if only Value is set.
type ToolkitText struct {
	Value  string
	Coding ToolkitCoding `json:",omitempty"`
	// Raw is the bytes that were decoded, if Value and Coding would give others. It
	// is encoded for as long as it reads as Value.
	Raw schema.Bytes `json:",omitempty"`
}

// toolkitTextFields is ToolkitText without its JSON methods.
type toolkitTextFields ToolkitText

// String returns Value.
func (t ToolkitText) String() string { return t.Value }

// UnmarshalBinary decodes the value of the data object, without tag and length.
func (t *ToolkitText) UnmarshalBinary(b []byte) error {
	var room [toolkitRoom]byte
	value, coding := readToolkitText(room[:0], b)
	t.Value, t.Coding, t.Raw = string(value), coding, t.Raw[:0]
	if plain, err := appendToolkitText(room[:0], t.Value, ToolkitUnpacked); err == nil && bytes.Equal(plain, b) {
		t.Coding = ToolkitUnpacked
	} else if coded, err := appendToolkitText(room[:0], t.Value, t.Coding); err != nil || !bytes.Equal(coded, b) {
		t.Raw = append(t.Raw, b...)
	}
	return nil
}

// AppendBinary appends the data coding scheme and the text, or nothing for the zero
// value.
func (t ToolkitText) AppendBinary(b []byte) ([]byte, error) {
	if t.keepsRaw() {
		return append(b, t.Raw...), nil
	}
	return appendToolkitText(b, t.Value, t.Coding)
}

// MarshalBinary returns what [ToolkitText.AppendBinary] appends.
func (t ToolkitText) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

func (t ToolkitText) keepsRaw() bool {
	if len(t.Raw) == 0 {
		return false
	}
	var room [toolkitRoom]byte
	value, coding := readToolkitText(room[:0], t.Raw)
	return string(value) == t.Value && coding == t.Coding
}

// Validate reports kept bytes that are not text in their data coding scheme.
func (t ToolkitText) Validate() error {
	if !t.keepsRaw() {
		return nil
	}
	if _, known := toolkitCoding(t.Raw[0]); !known {
		return fault.Invalid("the data coding scheme is compressed or reserved") // unquoted: it may start a password
	}
	if coded, err := appendToolkitText(nil, t.Value, t.Coding); err != nil || !bytes.Equal(coded[min(len(coded), 1):], t.Raw[1:]) {
		return fault.Invalid("the bytes are not text in their data coding scheme")
	}
	return nil
}

// MarshalJSON returns a string if only Value is set, and otherwise an object.
func (t ToolkitText) MarshalJSON() ([]byte, error) {
	if t.Coding == ToolkitUnpacked && len(t.Raw) == 0 {
		return jsonx.Marshal(&t.Value)
	}
	return jsonx.Marshal((*toolkitTextFields)(&t))
}

// UnmarshalJSON reads either form of [ToolkitText.MarshalJSON].
func (t *ToolkitText) UnmarshalJSON(data []byte) error {
	*t = ToolkitText{}
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte{'"'}) {
		return jsonx.Unmarshal(data, &t.Value)
	}
	return jsonx.Unmarshal(data, (*toolkitTextFields)(t))
}

// ToolkitPassword is a [ToolkitText] that packages fmt and slog hide. In JSON it is
// written as an object, and a string is read too.
type ToolkitPassword struct {
	Value  schema.SecretText
	Coding ToolkitCoding `json:",omitempty"`
	Raw    schema.Secret `json:",omitempty"`
}

func (p ToolkitPassword) text() ToolkitText {
	return ToolkitText{Value: string(p.Value), Coding: p.Coding, Raw: schema.Bytes(p.Raw)}
}

// UnmarshalBinary is like [ToolkitText.UnmarshalBinary].
func (p *ToolkitPassword) UnmarshalBinary(b []byte) error {
	t := p.text()
	err := t.UnmarshalBinary(b)
	*p = ToolkitPassword{Value: schema.SecretText(t.Value), Coding: t.Coding, Raw: schema.Secret(t.Raw)}
	return err
}

// AppendBinary is like [ToolkitText.AppendBinary].
func (p ToolkitPassword) AppendBinary(b []byte) ([]byte, error) { return p.text().AppendBinary(b) }

// MarshalBinary returns what [ToolkitPassword.AppendBinary] appends.
func (p ToolkitPassword) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalJSON reads an object, or a string that is the Value.
func (p *ToolkitPassword) UnmarshalJSON(data []byte) error {
	n, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if n.Kind == jsonx.String {
		*p = ToolkitPassword{Value: schema.SecretText(n.Text)}
		return nil
	}
	for i := range n.Members {
		// Package encoding/json writes a password on its own with the names of the fields.
		n.Members[i].Key = strings.ToLower(n.Members[i].Key)
	}
	return n.Decode(p)
}

// Validate is like [ToolkitText.Validate].
func (p ToolkitPassword) Validate() error { return p.text().Validate() }
