package sms

import (
	"time"

	"github.com/simef/simef/internal/stamp"
	"github.com/simef/simef/schema"
)

// Timestamp is a local time and its zone (TS 23.040 9.2.3.11). It has two digits
// of the year, which are taken to be 2000 to 2099. The zero value is seven bytes of
// 00, which are no time. Values compare with ==.
//
// Its text is "2002-03-04T09:13:06+01:00". Bytes that are no time are kept, and
// their text is 14 hex digits.
type Timestamp struct {
	raw stamp.Raw
}

// NewTimestamp returns t, to the second, in its own zone. It fails for a year
// outside 2000 to 2099, or a zone that is not whole quarters of an hour.
func NewTimestamp(t time.Time) (Timestamp, error) {
	raw, err := stamp.New(t)
	return Timestamp{raw}, err
}

// IsZero reports whether s is the zero value.
func (s Timestamp) IsZero() bool { return s == Timestamp{} }

// Time returns the time in its zone. It reports false for bytes that are no time.
func (s Timestamp) Time() (time.Time, bool) { return s.raw.Time() }

// String returns the text that [Timestamp] describes.
func (s Timestamp) String() string { return s.raw.String() }

// MarshalText returns what [Timestamp.String] returns.
func (s Timestamp) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what [Timestamp.String] returns, and Z for the zone +00:00.
func (s *Timestamp) UnmarshalText(text []byte) error {
	raw, err := stamp.Parse(time.RFC3339, string(text))
	if err == nil {
		s.raw = raw
	}
	return err
}

func (s *Timestamp) read(r *reader, field string) {
	copy(s.raw[:], r.take(stamp.Size, schema.RoleValue, field))
}

func (s Timestamp) check(c *schema.Checker, field string) {
	if _, ok := s.Time(); !ok {
		c.Errorf(field, "%s is not a date and time", s)
	}
}
