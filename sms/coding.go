package sms

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// Alphabet is the character set of user data.
//
//simef:enum
type Alphabet uint8

// The alphabets.
const (
	AlphabetGSM  Alphabet = iota // the 7-bit default alphabet and its extension table
	AlphabetData                 // 8-bit data
	AlphabetUCS2                 // read and written as UTF-16, as terminals do
)

// AlphabetFor returns AlphabetGSM if that holds text, and otherwise AlphabetUCS2.
func AlphabetFor(text string) Alphabet {
	var room [mostSeptets]byte
	if _, err := alpha.AppendEncodeGSM(room[:0], text); err != nil {
		return AlphabetUCS2
	}
	return AlphabetGSM
}

// Class says where a received message goes.
//
//simef:enum
type Class uint8

// No class, and classes 0 to 3.
const (
	ClassNone      Class = iota
	ClassDisplay         // class 0: shown at once
	ClassMobile          // class 1
	ClassSIM             // class 2
	ClassEquipment       // class 3: for what is attached to the terminal
)

// Waiting is the kind of message that an indication is about.
//
//simef:enum
type Waiting uint8

// No indication, and the kinds of message.
const (
	WaitingNone Waiting = iota
	WaitingVoicemail
	WaitingFax
	WaitingEmail
	WaitingOther
)

// DataCoding is a data coding scheme (TS 23.038 4). The zero value is GSM text
// with no class. Not every combination of fields has a coding.
type DataCoding struct {
	Alphabet   Alphabet
	Class      Class `json:",omitempty"`
	Compressed bool  `json:",omitempty"`
	AutoDelete bool  `json:",omitempty"`
	// ClassGroup picks coding group F, which needs a Class and lacks UCS2.
	ClassGroup bool `json:",omitempty"`

	// Waiting makes the message an indication that others wait. Active then turns
	// the indicator on and not off, and Discard lets the terminal drop the text.
	Waiting Waiting `json:",omitempty"`
	Active  bool    `json:",omitempty"`
	Discard bool    `json:",omitempty"`

	// RFU is the bits in which a reserved coding differs from that of the fields.
	// A reserved group or alphabet is read as GSM text.
	RFU uint8 `json:",omitempty"`
}

// The coding groups, in the high half of the byte.
const (
	groupReserved    = 0x80
	groupDiscard     = 0xC0
	groupWaitingGSM  = 0xD0
	groupWaitingUCS2 = 0xE0
	groupClass       = 0xF0
)

// The flags of the groups.
const (
	codingAutoDelete = 0x40
	codingCompressed = 0x20
	codingHasClass   = 0x10
	codingActive     = 0x08
)

// DataCodingFrom returns the meaning of any byte.
func DataCodingFrom(c byte) (d DataCoding) {
	switch group := c & 0xF0; {
	case group < groupReserved:
		d.AutoDelete, d.Compressed = c&codingAutoDelete != 0, c&codingCompressed != 0
		if a := Alphabet(c >> 2 & 3); a <= AlphabetUCS2 {
			d.Alphabet = a
		}
		if c&codingHasClass != 0 {
			d.Class = ClassDisplay + Class(c&3)
		}
	case group == groupClass:
		d.ClassGroup, d.Alphabet, d.Class = true, Alphabet(c>>2&1), ClassDisplay+Class(c&3)
	case group >= groupDiscard:
		d.Waiting, d.Active, d.Discard = WaitingVoicemail+Waiting(c&3), c&codingActive != 0, group == groupDiscard
		if group == groupWaitingUCS2 {
			d.Alphabet = AlphabetUCS2
		}
	}
	d.RFU = c ^ d.regular()
	return d
}

// regular returns the coding of the fields other than RFU, if they have one.
func (d DataCoding) regular() byte {
	c := byte(d.Alphabet)<<2 | bit(d.Class != ClassNone, codingHasClass|byte(d.Class-ClassDisplay))
	indication := byte(d.Waiting-WaitingVoicemail) | bit(d.Active, codingActive)
	switch {
	case d.ClassGroup:
		return groupClass | c
	case d.Waiting == WaitingNone:
		return c | bit(d.AutoDelete, codingAutoDelete) | bit(d.Compressed, codingCompressed)
	case d.Discard:
		return groupDiscard | indication
	case d.Alphabet == AlphabetUCS2:
		return groupWaitingUCS2 | indication
	}
	return groupWaitingGSM | indication
}

// Byte returns the coding of d, or an error if no byte means all that it says.
func (d DataCoding) Byte() (byte, error) {
	c := d.regular() ^ d.RFU
	if DataCodingFrom(c) != d {
		return 0, fault.Invalid("no data coding scheme has this combination of fields")
	}
	return c, nil
}

// inSeptets reports whether the length of user data counts septets.
func (d DataCoding) inSeptets() bool { return d.Alphabet == AlphabetGSM && !d.Compressed }

// isText reports whether user data is text that this package reads.
func (d DataCoding) isText() bool { return d.Alphabet != AlphabetData && !d.Compressed }

func (d DataCoding) append(b []byte) ([]byte, error) {
	c, err := d.Byte()
	if err != nil {
		return nil, codec.In(err, "coding")
	}
	return append(b, c), nil
}
