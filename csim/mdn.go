package csim

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// MDN is a record of EF MDN, a mobile directory number: the subscriber's own phone number
// (C.S0065-B 5.2.35).
//
//simef:file path=CSIM/6F44 structure=linear_fixed size=11 clause="C.S0065-B 5.2.35" access=PIN,PIN,ADM,ADM
type MDN struct {
	Number       DirectoryNumber
	Type         NumberType   `ef:"b3-b1"`
	Plan         NumberPlan   `ef:"b7-b4"`
	RFU          uint8        `ef:"rfu"`               // byte 10
	Presentation Presentation `ef:"b2-b1,unconfirmed"` // position unconfirmed
	Screening    Screening    `ef:"b4-b3,unconfirmed"` // position unconfirmed
	RFU2         uint8        `ef:"rfu"`               // byte 11
	schema.Frame
}

// NumberType is the type of a number (C.S0005 2.7.1.3.2.4).
//
//simef:enum
type NumberType uint8

// The types of number.
const (
	NumberTypeUnknown         NumberType = 0
	NumberTypeInternational   NumberType = 1
	NumberTypeNational        NumberType = 2
	NumberTypeNetworkSpecific NumberType = 3
	NumberTypeSubscriber      NumberType = 4
	NumberTypeAbbreviated     NumberType = 6
)

// NumberPlan is a numbering plan (C.S0005 2.7.1.3.2.4).
//
//simef:enum
type NumberPlan uint8

// The numbering plans.
const (
	NumberPlanUnknown NumberPlan = 0
	NumberPlanISDN    NumberPlan = 1
	NumberPlanData    NumberPlan = 3
	NumberPlanTelex   NumberPlan = 4
	NumberPlanPrivate NumberPlan = 9
)

// Presentation says whether a number may be shown to the called party (C.S0005 2.7.4.4).
//
//simef:enum
type Presentation uint8

// The presentation indicators.
const (
	PresentationAllowed Presentation = iota
	PresentationRestricted
	PresentationNotAvailable
)

// Screening says who provided a number, and how it was verified (C.S0005 2.7.4.4).
//
//simef:enum
type Screening uint8

// The screening indicators.
const (
	ScreeningUserUnscreened Screening = iota
	ScreeningUserPassed
	ScreeningUserFailed
	ScreeningNetwork
)

// dtmfKeys spells the 4-bit digit codes of C.S0005 table 2.7.1.3.2.4-4, in which
// 0 is 10. Code 0 is reserved, and Android reads it as 0.
const dtmfKeys = "01234567890*#???"

// dtmfCode returns the 4-bit code of a key, if it has one.
func dtmfCode(key rune) (code byte, ok bool) {
	for code = 1; code <= 12; code++ {
		if rune(dtmfKeys[code]) == key {
			return code, true
		}
	}
	return 0, false
}

// DirectoryNumber is the number in an [MDN]. DirectoryNumber{Value: "2025550123"}
// is complete. Like a [Text] it keeps irregular bytes, such as reserved codes or
// padding other than F, for as long as they read as Value.
//
//simef:size 9
type DirectoryNumber struct {
	// Value is up to 15 of 0-9, * and #. A reserved code reads as ?.
	Value string

	raw string
}

const (
	directoryNumberSize = 9
	maxDirectoryDigits  = 15
)

// String returns Value.
func (n DirectoryNumber) String() string { return n.Value }

// spellNumber appends the keys that b, a count and then codes, holds.
func spellNumber[T string | []byte](dst []byte, b T) []byte {
	for i := range int(b[0] & 0x0F) {
		dst = append(dst, dtmfKeys[b[1+i/2]>>(i%2*4)&0x0F])
	}
	return dst
}

func (n DirectoryNumber) isKept() bool {
	var keys [maxDirectoryDigits]byte
	return len(n.raw) == directoryNumberSize && string(spellNumber(keys[:0], n.raw)) == n.Value
}

// UnmarshalBinary decodes 9 bytes: the count, then the codes, low nibble first.
func (n *DirectoryNumber) UnmarshalBinary(b []byte) error {
	if len(b) != directoryNumberSize {
		return codec.WrongSize(b, directoryNumberSize)
	}
	var buf [maxDirectoryDigits]byte
	if keys := spellNumber(buf[:0], b); string(keys) != n.Value {
		n.Value = string(keys)
	}
	if back, err := (DirectoryNumber{Value: n.Value}).AppendBinary(buf[:0]); err == nil && string(back) == string(b) {
		n.raw = ""
	} else if n.raw != string(b) {
		n.raw = string(b)
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (n DirectoryNumber) AppendBinary(b []byte) ([]byte, error) {
	if n.isKept() {
		return append(b, n.raw...), nil
	}
	if len(n.Value) > maxDirectoryDigits {
		return b, codec.Overflow(len(n.Value), maxDirectoryDigits, "digit")
	}
	out := codec.Repeat(append(b, byte(len(n.Value))), 0xFF, directoryNumberSize-1)
	for i, key := range n.Value {
		code, ok := dtmfCode(key)
		if !ok {
			return b, fault.Invalid("%q is not one of 0-9, * and #", key)
		}
		out[len(b)+1+i/2] ^= (code ^ 0x0F) << (i % 2 * 4)
	}
	return out, nil
}

func (n *DirectoryNumber) check(c *schema.Checker) {
	if n.isKept() {
		c.Warnf("", "bytes %X have RFU bits, a reserved digit code or padding other than F", n.raw)
	}
}

// MarshalJSON returns what [Text.MarshalJSON] does.
func (n DirectoryNumber) MarshalJSON() ([]byte, error) { return Text(n).MarshalJSON() }

// UnmarshalJSON reads what [Text.UnmarshalJSON] does.
func (n *DirectoryNumber) UnmarshalJSON(data []byte) error {
	var t Text
	if err := t.UnmarshalJSON(data); err != nil {
		return err
	}
	if t.raw != "" && len(t.raw) != directoryNumberSize {
		return codec.In(codec.WrongSize(t.Raw(), directoryNumberSize), "raw")
	}
	*n = DirectoryNumber(t)
	return nil
}
