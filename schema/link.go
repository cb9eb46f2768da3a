package schema

import (
	"strconv"

	"github.com/simef/simef/internal/fault"
)

// Link is the number, 1 to 254, of a record in another file, or [NoLink]. In JSON
// it is a number, and absent or null for NoLink.
//
//simef:size 1
type Link uint8

// The links that point to no record.
const (
	// NoLink points nowhere. The card holds FF.
	NoLink Link = 0
	// ZeroLink is the 00 that some cards hold in place of FF. It points nowhere
	// either, and is 0 in JSON.
	ZeroLink Link = 0xFF
)

// swapEnds turns a link into its byte, and back.
func swapEnds(c byte) byte {
	if c == 0x00 || c == 0xFF {
		return ^c
	}
	return c
}

// Record returns the record number, and whether there is one.
func (l Link) Record() (int, bool) {
	if l == NoLink || l == ZeroLink {
		return 0, false
	}
	return int(l), true
}

// String returns the record number, or "none".
func (l Link) String() string {
	if l == NoLink {
		return "none"
	}
	return strconv.Itoa(int(swapEnds(byte(l))))
}

// Validate reports [ZeroLink].
func (l Link) Validate() []Finding {
	if l == ZeroLink {
		return []Finding{{Severity: SeverityWarning, Message: "there is no record 0: FF marks no link"}}
	}
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (l Link) AppendBinary(b []byte) ([]byte, error) { return append(b, swapEnds(byte(l))), nil }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (l *Link) UnmarshalBinary(b []byte) error {
	if len(b) != 1 {
		return &fault.Error{Kind: fault.ErrInvalid, Reason: "a record number is one byte"}
	}
	*l = Link(swapEnds(b[0]))
	return nil
}

// MarshalJSON implements [encoding/json.Marshaler].
func (l Link) MarshalJSON() ([]byte, error) {
	if l == NoLink {
		return []byte("null"), nil
	}
	return []byte(l.String()), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It takes 255 for none.
func (l *Link) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*l = NoLink
		return nil
	}
	n, err := strconv.ParseUint(string(data), 10, 8)
	if err != nil {
		return fault.Invalid("want a record number from 1 to 254, or null")
	}
	*l = Link(swapEnds(byte(n)))
	return nil
}
