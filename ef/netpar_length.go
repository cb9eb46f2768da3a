package ef

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// NETPARLengths says how [NETPAR] codes the length of a set of cells that has more than
// 127 bytes. It is zero if there is no such set, and zero means [NETPARPlain].
//
//simef:enum prefix=NETPAR
type NETPARLengths uint8

// The codings of a long length.
const (
	// NETPARPlain is one byte, as TS 31.102 4.2.57 prescribes.
	NETPARPlain NETPARLengths = 1 + iota
	// NETPARBER is 81 and then the length, as in BER-TLV.
	NETPARBER
	// NETPARUnstated is what JSON without the key means. Earlier versions wrote such
	// JSON, with a size, for BER. So it is BER if a size is given that has room for
	// that, and otherwise one byte.
	NETPARUnstated
)

const longestShortLength = 0x7F

// isPlainLength reports whether a length of 80 or more, and the byte after it, can only
// be a length of one byte and a tag. In BER that byte is a length after 81, and
// otherwise small.
func isPlainLength(length, next byte) bool {
	return length > longestShortLength && length != 0x81 && next > longestShortLength
}

func isUTRASet(tag byte) bool { return tag == 0xA1 || tag == 0xA2 }

func (v *NETPAR) cutObject(b []byte) (tag tlv.Tag, value, rest []byte, err error) {
	if len(b) > 2 && isUTRASet(b[0]) && isPlainLength(b[1], b[2]) {
		v.Lengths = NETPARPlain
		return codec.CutTLV(b, 1)
	}
	if tag, value, rest, err = tlv.Cut(b); isUTRASet(b[0]) && len(value) > longestShortLength {
		v.Lengths = NETPARBER
	}
	return tag, value, rest, err
}

func (v *NETPAR) afterDecode() {
	if !v.hasLongSet() {
		v.Lengths = 0
	}
}

// afterEncode shortens the BER lengths of the data objects in b.
func (v *NETPAR) afterEncode(b []byte) []byte {
	if v.Lengths == NETPARBER || v.Lengths == NETPARUnstated && len(b)+len(v.Extra) <= v.Size {
		return b
	}
	out := b[:0]
	for len(b) > 0 {
		_, value, rest, _ := tlv.Cut(b)
		object := b[:len(b)-len(rest)]
		if isUTRASet(object[0]) && object[1] == 0x81 && isPlainLength(object[2], value[0]) {
			object[1] = object[0]
			object = object[1:]
		}
		out, b = append(out, object...), rest
	}
	return out
}

func (v *NETPAR) hasLongSet() bool { return v.FDD.isLong() || v.TDD.isLong() }

func (v *UTRACells) isLong() bool {
	if v == nil {
		return false
	}
	b, _ := appendUTRACells(make([]byte, 0, 256), v)
	return len(b) > longestShortLength
}

func (v *NETPAR) check(c *schema.Checker) {
	var back NETPAR
	if b, err := v.MarshalBinary(); err == nil && back.UnmarshalBinary(b) == nil && back.Lengths == NETPARBER {
		c.Warnf("lengths", "a length above 127 is coded as in BER-TLV, in two bytes: want plain, which is one")
	}
}

// MarshalJSON implements [encoding/json.Marshaler].
func (v NETPAR) MarshalJSON() ([]byte, error) {
	if v.Lengths == 0 && v.hasLongSet() {
		v.Lengths = NETPARPlain
	}
	return jsonx.Marshal(&v)
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (v *NETPAR) UnmarshalJSON(data []byte) error {
	err := jsonx.Unmarshal(data, v)
	if err == nil && v.Lengths == 0 && v.hasLongSet() {
		v.Lengths = NETPARUnstated
	}
	return codec.Error("NETPAR", nil, err)
}
