package plmn

import (
	"encoding/binary"
	"strings"
	"unicode"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

const (
	mccLen     = 3
	maxTextLen = len("999-999")
	hexDigits  = "0123456789ABCDEF"
	unusedText = "unused"
)

// Parse reads an ID such as "262-01", "262 01", "262/01" or "26201". The empty
// string and "unused" are the zero ID.
//
// Digits other than 0-9 and D are read only in the forms with a separator, so
// that the coded bytes "62F210" are not mistaken for MCC 62F.
func Parse(s string) (ID, error) {
	text := strings.TrimSpace(s)
	if text == "" || strings.EqualFold(text, unusedText) {
		return ID{}, nil
	}
	if i := strings.IndexFunc(text, isSeparator); i >= 0 {
		return New(text[:i], strings.TrimLeftFunc(text[i:], isSeparator))
	}
	if len(text) != 5 && len(text) != 6 || strings.Trim(text, "0123456789Dd") != "" {
		return ID{}, fault.Invalid(`%.32q is not a PLMN: want an MCC of 3 digits and an MNC of 2 or 3, as in "262-01"`, s)
	}
	return New(text[:mccLen], text[mccLen:])
}

// MustParse is like [Parse] but panics on an error. It is meant for constants.
func MustParse(s string) ID {
	id, err := Parse(s)
	if err != nil {
		panic("plmn: " + err.Error())
	}
	return id
}

// New returns the ID with an MCC of three digits and an MNC of two or three.
// It takes hex digits in either case, which [ID.Validate] reports, except D.
func New(mcc, mnc string) (ID, error) {
	if len(mcc) != mccLen || !isHex(mcc) {
		return ID{}, fault.Invalid("MCC %.32q is not 3 digits", mcc)
	}
	if len(mnc) != 2 && len(mnc) != 3 || !isHex(mnc) {
		return ID{}, fault.Invalid("MNC %.32q is not 2 or 3 digits", mnc)
	}
	id := ID{invert(mcc[0])<<mcc1 | invert(mcc[1])<<mcc2 | invert(mcc[2])<<mcc3 | invert(mnc[0])<<mnc1 | invert(mnc[1])<<mnc2}
	if len(mnc) == 3 {
		id.inverted |= invert(mnc[2]) << mnc3
		if id.digit(mnc3) == filler {
			return ID{}, fault.Invalid("MNC %q: a final F is padding; leave it out", mnc)
		}
	}
	return id, nil
}

func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || r == '-' || r == '/' || '\u2010' <= r && r <= '\u2015'
}

func isHex(s string) bool { return strings.Trim(s, hexDigits+"abcdef") == "" }

// invert returns the complement of the nibble that the hex digit c stands for.
func invert(c byte) uint32 {
	if c > '9' {
		c += 9
	}
	return uint32(^c & 0xF)
}

// spell writes the text of a used ID and returns its length. It stores one word,
// since a copy of bytes that were stored one by one has to wait for them.
func (id ID) spell(buf *[8]byte) int {
	char := func(place uint) uint64 { return uint64(hexDigits[id.digit(place)]) }
	binary.LittleEndian.PutUint64(buf[:],
		char(mcc1)|char(mcc2)<<8|char(mcc3)<<16|'-'<<24|char(mnc1)<<32|char(mnc2)<<40|char(mnc3)<<48)
	if id.digit(mnc3) == filler {
		return maxTextLen - 1
	}
	return maxTextLen
}

// MCC returns the three digits of the mobile country code, or "" if id is unused.
func (id ID) MCC() string {
	if id.IsZero() {
		return ""
	}
	return id.String()[:mccLen]
}

// MNC returns the two or three digits of the mobile network code, or "" if id
// is unused.
func (id ID) MNC() string {
	if id.IsZero() {
		return ""
	}
	return id.String()[mccLen+1:]
}

// String returns a text such as "262-01", or "unused" for the zero ID.
func (id ID) String() string {
	if id.IsZero() {
		return unusedText
	}
	var buf [8]byte
	return string(buf[:id.spell(&buf)])
}

// AppendText appends what [ID.String] returns, but nothing for the zero ID. It
// never fails.
func (id ID) AppendText(b []byte) ([]byte, error) {
	if id.IsZero() {
		return b, nil
	}
	var buf [8]byte
	return append(b, buf[:id.spell(&buf)]...), nil
}

// MarshalText returns what [ID.AppendText] appends.
func (id ID) MarshalText() ([]byte, error) { return id.AppendText(make([]byte, 0, maxTextLen)) }

// UnmarshalText reads what [Parse] reads.
func (id *ID) UnmarshalText(text []byte) error {
	v, err := Parse(string(text))
	if err == nil {
		*id = v
	}
	return err
}

// MarshalJSON returns the text as a string, or null for the zero ID.
func (id ID) MarshalJSON() ([]byte, error) {
	if id.IsZero() {
		return []byte("null"), nil
	}
	return []byte(`"` + id.String() + `"`), nil
}

// UnmarshalJSON reads a string as [Parse] does, and null as the zero ID.
func (id *ID) UnmarshalJSON(data []byte) error {
	node, err := jsonx.Parse(data)
	switch {
	case err != nil:
		return err
	case node.Kind == jsonx.Number:
		return fault.Invalid(`want a string such as "262-01": a number loses leading zeros`)
	case node.Kind != jsonx.String && node.Kind != jsonx.Null:
		return fault.Invalid(`want a string such as "262-01", not %s`, node.Kind)
	}
	return id.UnmarshalText([]byte(node.Text))
}
