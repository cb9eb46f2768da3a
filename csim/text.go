package csim

import (
	"unicode/utf8"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// Text is a string in the [Encoding] that its file states. Text{Value: "Aurora"}
// is complete, and texts compare with ==.
//
// A Text decoded from bytes that its Value would not give back, such as packed
// septets labelled as ASCII, keeps them. It encodes to them for as long as they
// read as Value, so editing Value alone is enough.
type Text struct {
	// Value is the text. What has no reading is U+FFFD. It is empty when the
	// encoding is not a character set.
	Value string

	raw string
}

// textBuffer is the room on the stack for one text, coded or as UTF-8: 255
// characters of three bytes.
const textBuffer = 768

// String returns Value.
func (t Text) String() string { return t.Value }

// Raw returns a copy of the bytes that t keeps, or nil for regular text.
func (t Text) Raw() []byte {
	if t.raw == "" {
		return nil
	}
	return []byte(t.raw)
}

// read decodes exactly b, which has one character to a byte if e is of 7 bits.
func (t *Text) read(e Encoding, b []byte) {
	var buf [textBuffer]byte
	if value := appendDecoded(buf[:0], e, b); string(value) != t.Value {
		t.Value = string(value)
	}
	if back, err := appendEncoded(buf[:0], e, t.Value); err == nil && string(back) == string(b) {
		t.raw = ""
	} else if t.raw != string(b) {
		t.raw = string(b)
	}
}

// readPadded decodes a field that is filled up with FF.
func (t *Text) readPadded(e Encoding, b []byte) { t.read(e, trimText(e, b)) }

// trimText drops FF padding, but not the second byte of a UTF-16 code unit.
func trimText(e Encoding, b []byte) []byte {
	n := len(codec.Trim(b, 0xFF))
	if e == EncodingUnicode {
		n = min(n+n%2, len(b))
	}
	return b[:n]
}

// isKept reports whether t keeps bytes that still read as its value.
func (t Text) isKept(e Encoding) bool {
	if t.raw == "" {
		return false
	}
	var raw, value [textBuffer]byte
	return string(appendDecoded(value[:0], e, append(raw[:0], t.raw...))) == t.Value
}

// appendTo appends t in e, which [Encoding.fit] should have chosen.
func (t Text) appendTo(b []byte, e Encoding) ([]byte, error) {
	if t.isKept(e) {
		return append(b, t.raw...), nil
	}
	return appendEncoded(b, e, t.Value)
}

// appendPadded appends t and then FF, width bytes in all.
func (t Text) appendPadded(b []byte, e Encoding, width int) ([]byte, error) {
	out, err := t.appendTo(b, e)
	if err != nil {
		return b, err
	}
	n := len(out) - len(b)
	if out, err = codec.Pad(out, len(b), width, 0xFF); err != nil {
		return b, err
	}
	if len(trimText(e, out[len(b):])) != n {
		return b, fault.Invalid("in encoding %s the end of the text cannot be told from FF padding", e)
	}
	return out, nil
}

// checkIn reports kept bytes, which are not text in e.
func (t Text) checkIn(c *schema.Checker, field string, e Encoding) {
	if t.isKept(e) && e.isText() {
		c.Warnf(field, "bytes %X are not regular text in encoding %s", t.raw, e)
	}
}

type textJSON struct {
	Value string `json:"value"`
	Raw   []byte `json:"raw,omitempty"`
}

// MarshalJSON returns a string, or an object of "value" and "raw" (hex) if t
// keeps bytes.
func (t Text) MarshalJSON() ([]byte, error) {
	switch {
	case !utf8.ValidString(t.Value):
		return nil, fault.Invalid("the text is not valid UTF-8")
	case t.raw == "":
		return jsonx.NewString(t.Value).Compact(), nil
	}
	return jsonx.Marshal(textJSON{t.Value, t.Raw()})
}

// UnmarshalJSON reads either form of [Text.MarshalJSON]. Null is the empty text.
func (t *Text) UnmarshalJSON(data []byte) error {
	n, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	var object textJSON
	switch n.Kind {
	case jsonx.Null:
	case jsonx.String:
		object.Value = n.Text
	case jsonx.Object:
		if err := n.Decode(&object); err != nil {
			return err
		}
	default:
		return fault.Invalid("text must be a string or an object, not %s", n.Kind)
	}
	*t = Text{object.Value, string(object.Raw)}
	return nil
}
