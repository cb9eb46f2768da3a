package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// UCS2Text is an [alpha.Text] for the fields that must be in UCS2: its default coding
// is form 80, even for what the GSM alphabet holds. UCS2Text{Value: "Home"} is complete.
type UCS2Text alpha.Text

// alphaCoding returns the coding of a coded text (TS 102 221 annex A).
func alphaCoding(b []byte) alpha.Coding {
	if len(b) == 0 || b[0] < 0x80 || b[0] > 0x82 {
		return alpha.GSM
	}
	return alpha.Form80 + alpha.Coding(b[0]-0x80)
}

func (t UCS2Text) alpha() alpha.Text {
	if t.Coding == alpha.Auto {
		t.Coding = alpha.Form80
	}
	return alpha.Text(t)
}

// String returns Value.
func (t UCS2Text) String() string { return t.Value }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (t *UCS2Text) UnmarshalBinary(b []byte) error {
	if err := (*alpha.Text)(t).UnmarshalBinary(b); err != nil {
		return err
	}
	if t.Coding = alphaCoding(b); t.Coding == alpha.Form80 {
		t.Coding = alpha.Auto
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (t UCS2Text) AppendBinary(b []byte) ([]byte, error) { return t.alpha().AppendBinary(b) }

// MarshalBinary returns what [UCS2Text.AppendBinary] appends.
func (t UCS2Text) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// Validate reports what [alpha.Text.Validate] does, and text that is not in UCS2.
func (t UCS2Text) Validate() error {
	if b, err := t.AppendBinary(nil); err == nil && len(b) > 0 && alphaCoding(b) == alpha.GSM {
		return fault.Invalid("the text is not in UCS2")
	}
	return t.alpha().Validate()
}

// MarshalJSON returns a string, or an object as [alpha.Text.MarshalJSON] does if the
// coding is not the default.
func (t UCS2Text) MarshalJSON() ([]byte, error) {
	data, err := alpha.Text(t).MarshalJSON()
	if err != nil || data[0] != '"' || t.Coding == alpha.Auto {
		return data, err
	}
	return jsonx.NewObject(
		jsonx.Member{Key: "value", Value: jsonx.NewString(t.Value)},
		jsonx.Member{Key: "coding", Value: jsonx.NewString(t.Coding.String())},
	).Compact(), nil
}

// UnmarshalJSON reads either form of [UCS2Text.MarshalJSON].
func (t *UCS2Text) UnmarshalJSON(data []byte) error { return (*alpha.Text)(t).UnmarshalJSON(data) }
