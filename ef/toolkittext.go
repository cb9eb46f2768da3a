package ef

import (
	"bytes"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// ToolkitCoding is the way that a [ToolkitText] is written.
//
//simef:enum prefix=Toolkit
type ToolkitCoding uint8

// The codings. Text that the GSM alphabet cannot hold is always written in UCS2.
const (
	ToolkitUnpacked ToolkitCoding = iota // the GSM alphabet, a septet to a byte
	ToolkitPacked                        // the GSM alphabet, packed
	ToolkitUCS2                          // "ucs2"
)

// The data coding schemes that the encoder writes.
const (
	toolkitSchemePacked   = 0x00
	toolkitSchemeUnpacked = 0x04
	toolkitSchemeUCS2     = 0x08
)

// toolkitRoom is scratch space enough for the text of any record, unpacked.
const toolkitRoom = 320

// ToolkitText is the value of a text string data object (TS 31.111 8.15): a data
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

// toolkitCoding returns the coding that a data coding scheme of TS 23.038 clause 4
// stands for. There is none for compressed text and reserved values.
func toolkitCoding(scheme byte) (ToolkitCoding, bool) {
	alphabet := scheme & 0x0C
	switch group := scheme >> 4; {
	case group == 0xF:
		alphabet &= toolkitSchemeUnpacked
	case group == 0xE:
		alphabet = toolkitSchemeUCS2
	case group >= 0xC:
		alphabet = toolkitSchemePacked
	case group >= 0x8, scheme&0x20 != 0:
		return 0, false
	}
	switch alphabet {
	case toolkitSchemePacked:
		return ToolkitPacked, true
	case toolkitSchemeUCS2:
		return ToolkitUCS2, true
	}
	return ToolkitUnpacked, alphabet == toolkitSchemeUnpacked
}

// readToolkitText returns the best reading of b, which is empty if it has none.
func readToolkitText(b []byte) (string, ToolkitCoding) {
	if len(b) == 0 {
		return "", ToolkitUnpacked
	}
	coding, known := toolkitCoding(b[0])
	if !known {
		return "", ToolkitUnpacked
	}
	var room [toolkitRoom]byte
	field := b[1:]
	switch coding {
	case ToolkitUnpacked:
	case ToolkitUCS2:
		field = append(append(room[:0], 0x80), field...)
	case ToolkitPacked:
		field, _ = alpha.AppendUnpack(room[:0], field, 0, len(field)+len(field)/7)
		if len(field)%8 == 0 {
			field = bytes.TrimSuffix(field, []byte{'\r'}) // it fills seven spare bits
		}
	}
	var text alpha.Text
	if text.UnmarshalPadded(field) != nil {
		return "", ToolkitUnpacked
	}
	return text.Value, coding
}

// UnmarshalBinary decodes the value of the data object, without tag and length.
func (t *ToolkitText) UnmarshalBinary(b []byte) error {
	t.Value, t.Coding = readToolkitText(b)
	t.Raw = t.Raw[:0]
	var room [toolkitRoom]byte
	if plain, err := (ToolkitText{Value: t.Value}).appendValue(room[:0]); err == nil && bytes.Equal(plain, b) {
		t.Coding = ToolkitUnpacked
	} else if coded, err := t.appendValue(room[:0]); err != nil || !bytes.Equal(coded, b) {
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
	return t.appendValue(b)
}

// MarshalBinary returns what [ToolkitText.AppendBinary] appends.
func (t ToolkitText) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

func (t ToolkitText) keepsRaw() bool {
	if len(t.Raw) == 0 {
		return false
	}
	value, coding := readToolkitText(t.Raw)
	return value == t.Value && coding == t.Coding
}

func (t ToolkitText) appendValue(b []byte) ([]byte, error) {
	if !t.Coding.IsValid() {
		return b, fault.Invalid("no such coding").In("coding")
	}
	var room [toolkitRoom]byte
	field, err := alpha.Text{Value: t.Value}.AppendBinary(room[:0])
	switch {
	case err != nil:
		return b, err
	case t.Value == "" && t.Coding == ToolkitUnpacked:
		return b, nil
	case t.Coding == ToolkitUCS2 || isUCS2(field):
		if field, err = (alpha.Text{Value: t.Value, Coding: alpha.Form80}).AppendBinary(room[:0]); err != nil {
			return b, err
		}
		if len(field) > 0 && field[0] != 0x80 {
			return b, fault.Invalid("the text has no coding in UCS2")
		}
		return append(append(b, toolkitSchemeUCS2), field[min(len(field), 1):]...), nil
	case t.Coding == ToolkitUnpacked, len(field)%8 == 0 && bytes.HasSuffix(field, []byte{'\r'}):
		// Packed, that last CR would be taken for filling.
		return append(append(b, toolkitSchemeUnpacked), field...), nil
	case len(field)%8 == 7:
		field = append(field, '\r')
	}
	return alpha.AppendPack(append(b, toolkitSchemePacked), field, 0)
}

// Validate reports kept bytes whose data coding scheme has no reading.
func (t ToolkitText) Validate() error {
	if t.keepsRaw() {
		if _, known := toolkitCoding(t.Raw[0]); !known {
			return fault.Invalid("data coding scheme %02X is compressed or reserved", t.Raw[0])
		}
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
