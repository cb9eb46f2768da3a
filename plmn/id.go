package plmn

import "github.com/simef/simef/internal/fault"

const (
	idSize = 3
	wild   = 0xD
	filler = 0xF
)

// The place of each digit in the three bytes, read as a little-endian number.
const (
	mcc1 = 4 * iota
	mcc2
	mcc3
	mnc3
	mnc1
	mnc2
)

// ID identifies a public land mobile network. Its text is the mobile country
// code (MCC) and the mobile network code (MNC) of two or three digits:
// "999-07" and "999-007" are different networks. D is a wild digit.
//
// The zero value is the unused entry FF FF FF, which is null in JSON.
//
//simef:size 3
type ID struct {
	inverted uint32 // the complement of the three bytes, little-endian
}

// FromBytes returns the ID with the given coding.
func FromBytes(b [3]byte) ID {
	return ID{(uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16) ^ 0xFFFFFF}
}

// Bytes returns the coding of id.
func (id ID) Bytes() [3]byte {
	w := ^id.inverted
	return [3]byte{byte(w), byte(w >> 8), byte(w >> 16)}
}

// UnmarshalBinary decodes exactly three bytes, of any value.
func (id *ID) UnmarshalBinary(b []byte) error {
	if len(b) != idSize {
		return sizeError{len(b), idSize}
	}
	*id = FromBytes([idSize]byte(b))
	return nil
}

// AppendBinary appends three bytes. It never fails.
func (id ID) AppendBinary(b []byte) ([]byte, error) { return id.appendTo(b), nil }

// MarshalBinary returns what [ID.AppendBinary] appends.
func (id ID) MarshalBinary() ([]byte, error) { return id.AppendBinary(nil) }

func (id ID) appendTo(b []byte) []byte {
	w := ^id.inverted
	return append(b, byte(w), byte(w>>8), byte(w>>16))
}

func (id ID) digit(place uint) uint32 { return ^id.inverted >> place & 0xF }

// places lists the digits of id in reading order, in the first n elements.
func (id ID) places() (places [6]uint, n int) {
	places = [...]uint{mcc1, mcc2, mcc3, mnc1, mnc2, mnc3}
	if id.digit(mnc3) == filler {
		return places, 5
	}
	return places, 6
}

// IsZero reports whether id is the unused entry.
func (id ID) IsZero() bool { return id.inverted == 0 }

// IsValid reports whether id is used and each of its digits is decimal or wild.
func (id ID) IsValid() bool { return id.firstBadDigit() < 0 }

// IsWild reports whether id has a wild digit, and so is a pattern for [ID.Match].
func (id ID) IsWild() bool {
	for place := uint(mcc1); place <= mnc2; place += 4 {
		if id.digit(place) == wild {
			return true
		}
	}
	return false
}

// Validate reports a digit that is neither decimal nor wild. The unused entry
// passes. Only some files allow wild digits: see [ID.IsWild].
func (id ID) Validate() error {
	i := id.firstBadDigit()
	if i < 0 || id.IsZero() {
		return nil
	}
	part := "MCC"
	if i >= mccLen {
		part = "MNC"
	}
	return fault.Invalid("%s: digit %d of the %s is not decimal (TS 24.008 10.5.1.3)", id.String(), i%mccLen+1, part)
}

func (id ID) firstBadDigit() int {
	places, n := id.places()
	for i, place := range places[:n] {
		if d := id.digit(place); d > 9 && d != wild {
			return i
		}
	}
	return -1
}

// Match reports whether network is id, where each wild digit of id stands for
// any one digit (TS 31.102 4.2.59). So "262-DD" matches "262-01" but not
// "262-001". The unused entry matches nothing.
func (id ID) Match(network ID) bool {
	for place := uint(mcc1); place <= mnc2; place += 4 {
		want, got := id.digit(place), network.digit(place)
		if want != got && (want != wild || got > 9) {
			return false
		}
	}
	return !id.IsZero()
}
