package nas

import (
	"encoding/hex"
	"fmt"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// UUID is a universally unique identifier, which names an operating system in
// the terminal's policies. Its text form is that of RFC 4122.
//
//simef:size 16
type UUID [16]byte

// String returns u as 8, 4, 4, 4 and 12 hex digits, joined by hyphens.
func (u UUID) String() string {
	return fmt.Sprintf("%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:])
}

// MarshalText returns what String does.
func (u UUID) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText reads what String returns, in either case.
func (u *UUID) UnmarshalText(text []byte) error {
	s := string(text)
	if len(s) == 36 && s[8] == '-' && s[13] == '-' && s[18] == '-' && s[23] == '-' {
		if b, err := hex.DecodeString(s[:8] + s[9:13] + s[14:18] + s[19:23] + s[24:]); err == nil {
			*u = UUID(b)
			return nil
		}
	}
	return fault.Invalid("%.40q is not a UUID of 8-4-4-4-12 hex digits", s)
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (u *UUID) UnmarshalBinary(b []byte) error {
	if len(b) != len(u) {
		return codec.WrongSize(b, len(u))
	}
	*u = UUID(b)
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (u UUID) AppendBinary(b []byte) ([]byte, error) { return append(b, u[:]...), nil }

// MarshalBinary implements [encoding.BinaryMarshaler].
func (u UUID) MarshalBinary() ([]byte, error) { return u.AppendBinary(nil) }
