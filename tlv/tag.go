package tlv

import (
	"strconv"

	"github.com/simef/simef/internal/fault"
)

// Tag is the one to three bytes of a tag as they are written, read as a
// big-endian number: 0x80, 0x5F50. Its text form is upper-case hex.
type Tag uint32

// The bits of a tag, ISO/IEC 8825-1 clause 8.1.2.
const (
	constructedBit = 0x20 // first byte: the value is a sequence of objects
	numberMask     = 0x1F // first byte: all set when more bytes follow
	moreBit        = 0x80 // later bytes: another follows
	maxTagSize     = 3
)

// IsValid reports whether t is one whole tag, which [Cut] would read back.
// Tags that BER would write in fewer bytes, such as 5F01, are valid: cards use them.
func (t Tag) IsValid() bool {
	first := t.first()
	switch {
	case isPadding(first):
		return false
	case first&numberMask != numberMask:
		return t <= 0xFF
	case t <= 0xFFFF:
		return t > 0xFF && t&moreBit == 0
	default:
		return t <= 0xFFFFFF && t>>8&moreBit != 0 && t&moreBit == 0
	}
}

// IsConstructed reports whether b6 of the first byte is set, which marks a value
// made of objects. Some elementary files disregard the bit, in both directions.
func (t Tag) IsConstructed() bool { return t.first()&constructedBit != 0 }

func (t Tag) first() byte {
	for t > 0xFF {
		t >>= 8
	}
	return byte(t)
}

// String returns the bytes of t in upper-case hex.
func (t Tag) String() string { return string(t.appendHex(make([]byte, 0, 8))) }

func (t Tag) appendHex(b []byte) []byte {
	const digits = "0123456789ABCDEF"
	for i := 2*max(byteLen(uint32(t)), 1) - 1; i >= 0; i-- {
		b = append(b, digits[t>>(4*i)&0xF])
	}
	return b
}

// AppendText appends the text form of t to b.
func (t Tag) AppendText(b []byte) ([]byte, error) { return t.appendHex(b), nil }

// MarshalText returns the text form of t.
func (t Tag) MarshalText() ([]byte, error) { return t.AppendText(nil) }

// UnmarshalText reads hex in either case, two digits a byte. It also takes tags
// that BER does not allow, which other TLV forms use: see [Tag.IsValid].
func (t *Tag) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 16, 32)
	if err != nil || len(text) != 2*max(byteLen(uint32(n)), 1) {
		return fault.Invalid("%q is not a tag in hex, such as 80 or 5F50", text)
	}
	*t = Tag(n)
	return nil
}

// AppendTag appends the bytes of t to b, whether or not t is valid.
func AppendTag(b []byte, t Tag) []byte {
	if t <= 0xFF {
		return append(b, byte(t))
	}
	return appendBigEndian(b, uint32(t))
}

// readTag returns the tag at b[at] and the offset that follows it.
func readTag(b []byte, at int) (tag Tag, next int, err error) {
	if at >= len(b) {
		return 0, 0, fault.Short("tag is missing").At(at)
	}
	tag, next = Tag(b[at]), at+1
	if isPadding(b[at]) {
		return 0, 0, notATag(tag).At(at)
	}
	for more := tag&numberMask == numberMask; more; more = tag&moreBit != 0 {
		if next-at == maxTagSize {
			return 0, 0, fault.Invalid("tag %s continues past %d bytes", tag, maxTagSize).At(at)
		}
		if next == len(b) {
			return 0, 0, fault.Short("tag %s lacks its last byte", tag).At(at)
		}
		tag = tag<<8 | Tag(b[next])
		next++
	}
	return tag, next, nil
}

func isPadding(c byte) bool { return c == 0x00 || c == 0xFF }

func notATag(t Tag) *fault.Error { return fault.Invalid("%s is not a tag", t) }
