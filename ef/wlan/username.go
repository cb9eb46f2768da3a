package wlan

import (
	"bytes"
	"unicode/utf8"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// UserName is the user part of an NAI. Its length on the card may count FF padding,
// which is no part of the value (TS 31.102 4.4.5.1, 4.4.5.6). In JSON it is a string
// if only Value is set.
type UserName struct {
	Value string
	// PadTo is the fewest bytes to encode. Decoding sets it if there is padding.
	PadTo int `json:",omitempty"`
}

// userNameFields is UserName without its JSON methods.
type userNameFields UserName

// String returns Value.
func (u UserName) String() string { return u.Value }

// UnmarshalBinary decodes any bytes, without their length.
func (u *UserName) UnmarshalBinary(b []byte) error {
	value := codec.Trim(b, 0xFF)
	*u = UserName{Value: string(value)}
	if len(value) < len(b) {
		u.PadTo = len(b)
	}
	return nil
}

// AppendBinary appends Value and any padding.
func (u UserName) AppendBinary(b []byte) ([]byte, error) {
	if u.PadTo < 0 || u.PadTo > schema.MaxSize {
		return b, codec.In(codec.Range(int64(u.PadTo), schema.MaxSize), "pad_to")
	}
	if n := len(u.Value); n > 0 && u.Value[n-1] == 0xFF {
		return b, fault.Invalid("the last byte would be read as padding")
	}
	return codec.Repeat(append(b, u.Value...), 0xFF, max(u.PadTo-len(u.Value), 0)), nil
}

// MarshalBinary returns what [UserName.AppendBinary] appends.
func (u UserName) MarshalBinary() ([]byte, error) { return u.AppendBinary(nil) }

// Validate reports a value that is not UTF-8.
func (u UserName) Validate() error {
	if !utf8.ValidString(u.Value) {
		return fault.Invalid("the text is not valid UTF-8")
	}
	return nil
}

// MarshalJSON returns a string for UTF-8 without padding, and otherwise an object.
func (u UserName) MarshalJSON() ([]byte, error) {
	if u.PadTo == 0 && utf8.ValidString(u.Value) {
		return jsonx.Marshal(&u.Value)
	}
	return jsonx.Marshal((*userNameFields)(&u))
}

// UnmarshalJSON reads either form of [UserName.MarshalJSON].
func (u *UserName) UnmarshalJSON(data []byte) error {
	*u = UserName{}
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte{'"'}) {
		return jsonx.Unmarshal(data, &u.Value)
	}
	return jsonx.Unmarshal(data, (*userNameFields)(u))
}
