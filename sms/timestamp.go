package sms

import (
	"encoding/hex"
	"strings"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Timestamp is a local time and its zone (TS 23.040 9.2.3.11). It has two digits
// of the year, which are taken to be 2000 to 2099. The zero value is seven bytes of
// 00, which are no time. Values compare with ==.
//
// Its text is "2002-03-04T09:13:06+01:00". Bytes that are no time are kept, and
// their text is 14 hex digits.
type Timestamp struct {
	raw [timestampSize]byte
}

const (
	timestampSize = 7
	zoneByte      = timestampSize - 1
	zoneBehind    = 0x08
	zoneUnit      = 15 * 60 // in seconds
	zoneMost      = 79      // in units
	minusZero     = "-00:00"
)

// swapped returns n, which is below 100, in swapped BCD.
func swapped(n int) byte { return byte(n%10<<4 | n/10) }

// unswapped undoes swapped, and reports whether both digits are decimal.
func unswapped(c byte) (int, bool) { return int(c&0x0F)*10 + int(c>>4), c&0x0F <= 9 && c>>4 <= 9 }

// NewTimestamp returns t, to the second, in its own zone. It fails for a year
// outside 2000 to 2099, or a zone that is not whole quarters of an hour.
func NewTimestamp(t time.Time) (Timestamp, error) {
	_, offset := t.Zone()
	quarters := max(offset, -offset) / zoneUnit
	switch {
	case t.Year() < 2000 || t.Year() > 2099:
		return Timestamp{}, fault.Invalid("year %d is outside 2000 to 2099", t.Year())
	case offset%zoneUnit != 0 || quarters > zoneMost:
		return Timestamp{}, fault.Invalid("zone %s is not whole quarters of an hour up to 19:45", t.Format("-07:00:00"))
	}
	return Timestamp{[...]byte{
		swapped(t.Year() - 2000), swapped(int(t.Month())), swapped(t.Day()),
		swapped(t.Hour()), swapped(t.Minute()), swapped(t.Second()),
		swapped(quarters) | bit(offset < 0, zoneBehind),
	}}, nil
}

// IsZero reports whether s is the zero value.
func (s Timestamp) IsZero() bool { return s == Timestamp{} }

// Time returns the time in its zone. It reports false for bytes that are no time.
func (s Timestamp) Time() (time.Time, bool) {
	behind := s.raw[zoneByte]&zoneBehind != 0
	s.raw[zoneByte] &^= zoneBehind
	var n [timestampSize]int
	for i, c := range s.raw {
		var ok bool
		if n[i], ok = unswapped(c); !ok {
			return time.Time{}, false
		}
	}
	offset := n[zoneByte] * zoneUnit
	if behind {
		offset = -offset
	}
	t := time.Date(2000+n[0], time.Month(n[1]), n[2], n[3], n[4], n[5], 0, time.FixedZone("", offset))
	// Date carries what is out of range into the next larger unit.
	if [...]int{int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()} != [5]int(n[1:zoneByte]) {
		return time.Time{}, false
	}
	return t, true
}

// String returns the text that [Timestamp] describes.
func (s Timestamp) String() string {
	t, ok := s.Time()
	switch {
	case !ok:
		return schema.Bytes(s.raw[:]).String()
	case s.raw[zoneByte] == zoneBehind:
		return t.Format("2006-01-02T15:04:05") + minusZero
	}
	return t.Format("2006-01-02T15:04:05-07:00")
}

// MarshalText returns what [Timestamp.String] returns.
func (s Timestamp) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what [Timestamp.String] returns, and Z for the zone +00:00.
func (s *Timestamp) UnmarshalText(text []byte) error {
	if raw, err := hex.DecodeString(string(text)); err == nil && len(raw) == timestampSize {
		copy(s.raw[:], raw)
		return nil
	}
	t, err := time.Parse(time.RFC3339, string(text))
	if err != nil || t.Nanosecond() != 0 {
		return fault.Invalid("%q is not a time such as 2002-03-04T09:13:06+01:00", text)
	}
	parsed, err := NewTimestamp(t)
	if err != nil {
		return err
	}
	parsed.raw[zoneByte] |= bit(strings.HasSuffix(string(text), minusZero), zoneBehind)
	*s = parsed
	return nil
}

func (s *Timestamp) read(r *reader, field string) {
	copy(s.raw[:], r.take(timestampSize, schema.RoleValue, field))
}

func (s Timestamp) check(c *codec.Checker, field string) {
	if _, ok := s.Time(); !ok {
		c.Errorf(field, "%s is not a date and time", s)
	}
}
