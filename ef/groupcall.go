package ef

import (
	"encoding/binary"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// VGCS is EF VGCS, the subscribed groups of the voice group call service
// (TS 31.102 4.2.73).
//
//simef:file path=USIM/6FB1 structure=transparent size=4..200/4 clause="TS 31.102 4.2.73"
//simef:file access=PIN,ADM,ADM,ADM service=57
type VGCS struct {
	IDs []bcd.Digits `ef:"slots,item.size=4"` // group identifiers of up to eight digits
	schema.Frame
}

func (v *VGCS) check(c *schema.Checker) {
	for i, id := range v.IDs {
		if !id.IsDecimal() {
			c.Errorf(fault.Index("ids", i), "not all digits are decimal")
		}
	}
}

// VBS is EF VBS, the subscribed groups of the voice broadcast service (TS 31.102 4.2.75).
// It has the fields of [VGCS].
//
//simef:file path=USIM/6FB3 structure=transparent size=4..200/4 clause="TS 31.102 4.2.75"
//simef:file access=PIN,ADM,ADM,ADM service=58
type VBS VGCS

// VoiceGroups is a set of places in [VGCS] or [VBS], from 1 to 50, in which place n
// is 1<<(n-1). Its JSON is a list of those numbers.
type VoiceGroups uint64

// Has reports whether the group at the given place, counted from 1, is in the set.
func (g VoiceGroups) Has(place int) bool { return place >= 1 && g>>(place-1)&1 != 0 }

// String returns the places, such as "[1,50]".
func (g VoiceGroups) String() string { return string(listNumbers(uint64(g), 1)) }

// MarshalJSON returns the list of places.
func (g VoiceGroups) MarshalJSON() ([]byte, error) { return listNumbers(uint64(g), 1), nil }

// UnmarshalJSON reads a list of places. Null is the empty set.
func (g *VoiceGroups) UnmarshalJSON(data []byte) error {
	set, err := parseNumbers(data, 1, voiceGroupCount)
	if err == nil {
		*g = VoiceGroups(set)
	}
	return err
}

// VGCSS is EF VGCSS, the groups of [VGCS] that are activated (TS 31.102 4.2.74).
// All FF activates all fifty.
//
//simef:file path=USIM/6FB2 structure=transparent size=7 clause="TS 31.102 4.2.74"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=57 unused=never
type VGCSS struct {
	Active VoiceGroups
	RFU    uint8 `json:",omitempty" show:"ones=FC"` // those of b8 to b3 of byte 7 that are not one
	schema.Frame
}

// VGCSS has its own codec so that RFU is a mask of one byte. A mask of all seven
// would be a number that many readers of JSON round.
const (
	voiceGroupCount = 50
	voiceGroupBytes = 7
	voiceGroupRFU   = 0xFC
)

func (v *VGCSS) decode(b []byte) ([]byte, error) {
	if len(b) < voiceGroupBytes {
		return nil, codec.At(codec.Need(b, voiceGroupBytes), b, "active")
	}
	var word [8]byte
	copy(word[:], b[:voiceGroupBytes])
	v.Active = VoiceGroups(binary.LittleEndian.Uint64(word[:]) & (1<<voiceGroupCount - 1))
	v.RFU = ^b[voiceGroupBytes-1] & voiceGroupRFU
	return b[voiceGroupBytes:], nil
}

func (v *VGCSS) encode(b []byte) ([]byte, error) {
	if v.Active>>voiceGroupCount != 0 {
		return b, fault.Invalid("has a group above %d", voiceGroupCount).In("active")
	}
	if v.RFU&^voiceGroupRFU != 0 {
		return b, codec.In(codec.Mask(uint64(v.RFU), voiceGroupRFU), "rfu")
	}
	var word [8]byte
	binary.LittleEndian.PutUint64(word[:], uint64(v.Active))
	word[voiceGroupBytes-1] |= v.RFU ^ voiceGroupRFU
	return append(b, word[:voiceGroupBytes]...), nil
}

func (v *VGCSS) explain(t *schema.Trace, b []byte) {
	t.Value(b[:6], "active")
	t.Bits(schema.RoleValue, b, 48, 6, "rfu")
	t.Bits(schema.RoleValue, b, 54, 2, "active")
}

func (v *VGCSS) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU^voiceGroupRFU), voiceGroupRFU)
}

// VBSS is EF VBSS, the groups of [VBS] that are activated (TS 31.102 4.2.76). It has the
// fields of [VGCSS].
//
//simef:file path=USIM/6FB4 structure=transparent size=7 clause="TS 31.102 4.2.76"
//simef:file access=PIN,PIN/ADM,ADM,ADM service=58
type VBSS VGCSS

// GroupCipher is the ciphering algorithm for a master key of a voice group.
//
//simef:enum
type GroupCipher uint8

// No ciphering, and the algorithms A5/1 to A5/7 of GSM.
const (
	GroupCipherNone GroupCipher = iota
	GroupCipherA51              // "a5_1"
	GroupCipherA52              // "a5_2"
	GroupCipherA53              // "a5_3"
	GroupCipherA54              // "a5_4"
	GroupCipherA55              // "a5_5"
	GroupCipherA56              // "a5_6"
	GroupCipherA57              // "a5_7"
)

// GroupCiphers is the algorithms for the two master keys of a voice group. The zero
// value, which is null in JSON, is no ciphering with either key.
type GroupCiphers struct {
	FirstKey  GroupCipher
	SecondKey GroupCipher
}

// VGCSCA is EF VGCSCA, the ciphering algorithms for the groups of [VGCS]
// (TS 31.102 4.2.77).
//
//simef:file path=USIM/6FD4 structure=transparent size=2..100/2 clause="TS 31.102 4.2.77"
//simef:file access=PIN,ADM,ADM,ADM service=64 default=(00)
type VGCSCA struct {
	// Entries is in the order of the groups. Those after the last have no ciphering.
	Entries []GroupCiphers `ef:"slots=0000"`
	schema.Frame
}

// VBSCA is EF VBSCA, the ciphering algorithms for the groups of [VBS] (TS 31.102 4.2.78).
// It has the fields of [VGCSCA].
//
//simef:file path=USIM/6FD5 structure=transparent size=2..100/2 clause="TS 31.102 4.2.78"
//simef:file access=PIN,ADM,ADM,ADM service=65 default=(00)
type VBSCA VGCSCA
