package ef

import (
	"bytes"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CodedText is an SMS data coding scheme (TS 23.038), then text in the character
// set that it names.
//
// TS 31.102 4.2.90 says that the scheme gives the character set, but not where the
// scheme is. That it comes first, as in a toolkit text string, is unconfirmed:
// pySim reads all the bytes as text.
type CodedText struct {
	// DCS is the scheme: 0 for packed GSM characters, 4 for one to a byte, 8 for UCS2.
	DCS  uint8
	Text string
	// Raw replaces Text when the bytes are not the usual coding of any text.
	Raw schema.Bytes `json:",omitempty"`
	// Empty marks a value of no bytes, which has no scheme.
	Empty bool `json:",omitempty"`
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (t *CodedText) UnmarshalBinary(b []byte) error {
	*t = CodedText{Raw: t.Raw[:0], Empty: len(b) == 0}
	if t.Empty {
		return nil
	}
	t.DCS = b[0]
	var buffer [256]byte
	text := readCodedText(t.DCS, b[1:])
	if back, err := appendCodedText(buffer[:0], t.DCS, text); err == nil && bytes.Equal(back, b[1:]) {
		t.Text = text
	} else {
		t.Raw = append(t.Raw, b[1:]...)
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (t CodedText) AppendBinary(b []byte) ([]byte, error) {
	switch {
	case t.Empty && (t.DCS != 0 || t.Text != "" || len(t.Raw) > 0):
		return b, fault.Invalid("an empty value has no scheme and no text").In("empty")
	case t.Empty:
		return b, nil
	case t.Text == "":
		return append(append(b, t.DCS), t.Raw...), nil
	case len(t.Raw) > 0:
		return b, fault.Invalid("want either text or raw bytes")
	}
	out, err := appendCodedText(append(b, t.DCS), t.DCS, t.Text)
	if err != nil {
		// The cause may quote a character, and the text may be a password.
		return b, fault.Invalid("the text has no coding in scheme %02X", t.DCS).In("text")
	}
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t CodedText) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// CodedPassword is a [CodedText] that packages fmt and slog hide.
type CodedPassword struct {
	DCS   uint8
	Text  schema.SecretText
	Raw   schema.Secret `json:",omitempty"`
	Empty bool          `json:",omitempty"`
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (p *CodedPassword) UnmarshalBinary(b []byte) error {
	t := CodedText{Raw: schema.Bytes(p.Raw)}
	err := t.UnmarshalBinary(b)
	*p = CodedPassword{DCS: t.DCS, Text: schema.SecretText(t.Text), Raw: schema.Secret(t.Raw), Empty: t.Empty}
	return err
}

// AppendBinary implements [encoding.BinaryAppender].
func (p CodedPassword) AppendBinary(b []byte) ([]byte, error) {
	return CodedText{DCS: p.DCS, Text: string(p.Text), Raw: schema.Bytes(p.Raw), Empty: p.Empty}.AppendBinary(b)
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (p CodedPassword) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// The character sets of a data coding scheme.
const (
	dcsPacked   = 0x00
	dcsUnpacked = 0x04
	dcsUCS2     = 0x08
	dcsOther    = 0x0C
)

// dcsCharacterSet reads the general groups and the message class group.
func dcsCharacterSet(dcs uint8) uint8 {
	switch {
	case dcs < 0x80:
		return dcs & 0x0C
	case dcs >= 0xF0:
		return dcs & 0x04
	}
	return dcsOther
}

// readCodedText returns the nearest text, which may not encode as b.
func readCodedText(dcs uint8, b []byte) string {
	var septets, text [512]byte
	switch dcsCharacterSet(dcs) {
	case dcsPacked:
		unpacked, err := alpha.AppendUnpack(septets[:0], b, 0, len(b)+len(b)/7)
		if err != nil {
			return ""
		}
		if n := len(unpacked); n > 0 && n%8 == 0 && unpacked[n-1] == '\r' {
			unpacked = unpacked[:n-1]
		}
		return string(alpha.AppendDecodeGSM(text[:0], unpacked))
	case dcsUnpacked:
		if slices.ContainsFunc(b, func(c byte) bool { return c >= 0x80 }) {
			return ""
		}
		return string(alpha.AppendDecodeGSM(text[:0], b))
	case dcsUCS2:
		out := text[:0]
		for ; len(b) >= 2; b = b[2:] {
			out = utf8.AppendRune(out, rune(codec.Uint(b[:2])))
		}
		return string(out)
	}
	return ""
}

func appendCodedText(b []byte, dcs uint8, text string) ([]byte, error) {
	switch dcsCharacterSet(dcs) {
	case dcsPacked:
		var buffer [512]byte
		septets, err := alpha.AppendEncodeGSM(buffer[:0], text)
		if err != nil {
			return b, err
		}
		// A carriage return fills seven spare bits, which would read as "@".
		if n := len(septets); n%8 == 7 {
			septets = append(septets, '\r')
		} else if n > 0 && n%8 == 0 && septets[n-1] == '\r' {
			return b, fault.Invalid("the last character would read as padding")
		}
		return alpha.AppendPack(b, septets, 0)
	case dcsUnpacked:
		return alpha.AppendEncodeGSM(b, text)
	case dcsUCS2:
		for _, r := range text {
			if r == utf8.RuneError || utf16.RuneLen(r) != 1 {
				return b, fault.Invalid("a character is not in UCS2")
			}
			b = append(b, byte(r>>8), byte(r))
		}
		return b, nil
	}
	return b, fault.Invalid("no character set")
}
