package csim

import (
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// MessageTime is a date and time from 1996 to 2095, with no zone (C.S0015 4.5.4).
// Its text form is "2024-03-09T17:45:08". It keeps digits that are no date.
//
//simef:size 6
type MessageTime struct {
	digits [messageTimeSize]byte // BCD from the year, not swapped
}

const (
	messageTimeSize   = 6
	messageTimeLayout = "2006-01-02T15:04:05"
)

// NewMessageTime returns what a clock shows at t in t's location, to the second.
func NewMessageTime(t time.Time) (m MessageTime, err error) {
	err = m.UnmarshalText([]byte(t.Format(messageTimeLayout)))
	return m, err
}

// Time returns m as a time in loc, or in UTC for nil, and whether it is a date.
// [SMSS] says whether time stamps are local.
func (m MessageTime) Time(loc *time.Location) (time.Time, bool) {
	if loc == nil {
		loc = time.UTC
	}
	t, err := time.ParseInLocation(messageTimeLayout, m.String(), loc)
	return t, err == nil
}

// String returns the text form.
func (m MessageTime) String() string {
	century, d := 20, m.digits
	if d[0] >= 0x96 {
		century = 19
	}
	return fmt.Sprintf("%d%02X-%02X-%02XT%02X:%02X:%02X", century, d[0], d[1], d[2], d[3], d[4], d[5])
}

// MarshalText implements [encoding.TextMarshaler].
func (m MessageTime) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (m *MessageTime) UnmarshalText(text []byte) error {
	var parsed MessageTime
	digits, err := hex.DecodeString(strings.NewReplacer("-", "", "T", "", ":", "").Replace(string(text)))
	if err == nil && len(digits) > 0 {
		copy(parsed.digits[:], digits[1:])
	}
	if parsed.String() != string(text) {
		return fault.Invalid("%q is not a time from 1996 to 2095 in the form %s", text, messageTimeLayout)
	}
	*m = parsed
	return nil
}

// UnmarshalBinary decodes 6 bytes.
func (m *MessageTime) UnmarshalBinary(b []byte) error {
	if len(b) != messageTimeSize {
		return codec.WrongSize(b, messageTimeSize)
	}
	copy(m.digits[:], b)
	return nil
}

// AppendBinary implements [encoding.BinaryAppender].
func (m MessageTime) AppendBinary(b []byte) ([]byte, error) { return append(b, m.digits[:]...), nil }

func (m *MessageTime) check(c *schema.Checker) {
	if _, ok := m.Time(time.UTC); !ok {
		c.Errorf("", "%s is not a date and time", m)
	}
}

// RelativeTime is the code of a period (C.S0015 4.5.6). Codes up to 244 are lengths
// of time.
//
//simef:enum prefix=Relative open
type RelativeTime uint8

// The periods that have no length.
const (
	RelativeIndefinite RelativeTime = 245 + iota
	RelativeImmediate
	RelativeUntilInactive
	RelativeUntilAreaChanges // the registration area
)

// Duration returns the length of r, and whether it has one.
func (r RelativeTime) Duration() (time.Duration, bool) {
	const day = 24 * time.Hour
	switch n := time.Duration(r); {
	case r <= 143:
		return (n + 1) * 5 * time.Minute, true
	case r <= 167:
		return 12*time.Hour + (n-143)*30*time.Minute, true
	case r <= 196:
		return (n - 166) * day, true
	case r < RelativeIndefinite:
		return (n - 192) * 7 * day, true
	}
	return 0, false
}
