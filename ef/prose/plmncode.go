package prose

import (
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
)

// PLMNCode is the network of a [Mon] or [Ann] record. TS 31.102 gives it a variable
// length and the coding of a leaf in TS 24.333, which could not be confirmed. So
// both likely codings are read: the three bytes of TS 24.008, as in the other files
// of the directory, and the MCC and MNC as five or six characters.
//
// Its text form is "262-01" for the first and "text:262-01" for the second.
type PLMNCode struct {
	ID     plmn.ID
	AsText bool // the card holds characters
}

const textMark = "text:"

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (p *PLMNCode) UnmarshalBinary(b []byte) error {
	if len(b) == 3 {
		*p = PLMNCode{ID: plmn.FromBytes([3]byte(b))}
		return nil
	}
	if len(b) != 5 && len(b) != 6 {
		return fault.Invalid("%s; a PLMN has 3, or 5 or 6 as text", fault.Count(len(b), "byte"))
	}
	d := [6]byte{5: 0x0F}
	for i, c := range b {
		if c < '0' || c > '9' {
			return fault.Invalid("%02X is not a digit", c).At(i)
		}
		d[i] = c - '0'
	}
	*p = PLMNCode{ID: plmn.FromBytes([3]byte{d[1]<<4 | d[0], d[5]<<4 | d[2], d[4]<<4 | d[3]}), AsText: true}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (p PLMNCode) AppendBinary(b []byte) ([]byte, error) {
	if !p.AsText {
		return p.ID.AppendBinary(b)
	}
	id := p.ID.Bytes()
	digits := []byte{id[0] & 0x0F, id[0] >> 4, id[1] & 0x0F, id[2] & 0x0F, id[2] >> 4, id[1] >> 4}
	if digits[5] == 0x0F {
		digits = digits[:5]
	}
	for i, d := range digits {
		if d > 9 {
			return b, fault.Invalid("PLMN %q is not decimal, so it cannot be text", p.ID.String())
		}
		digits[i] += '0'
	}
	return append(b, digits...), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (p PLMNCode) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// String returns the text form.
func (p PLMNCode) String() string {
	if p.AsText {
		return textMark + p.ID.String()
	}
	return p.ID.String()
}

// MarshalText implements [encoding.TextMarshaler].
func (p PLMNCode) MarshalText() ([]byte, error) {
	if p.AsText {
		return []byte(p.String()), nil
	}
	return p.ID.MarshalText()
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *PLMNCode) UnmarshalText(text []byte) error {
	rest, asText := strings.CutPrefix(string(text), textMark)
	var id plmn.ID
	if err := id.UnmarshalText([]byte(rest)); err != nil {
		return err
	}
	*p = PLMNCode{ID: id, AsText: asText}
	return nil
}

// Validate reports what [plmn.ID.Validate] does.
func (p PLMNCode) Validate() error { return p.ID.Validate() }
