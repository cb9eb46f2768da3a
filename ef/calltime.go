package ef

import (
	"encoding/hex"
	"strings"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CallTime is the local date and time of a call, and perhaps its zone
// (TS 31.102 4.2.33). The card has two digits of the year, which are taken to be
// 2000 to 2099. The zero value is no time, and values compare with ==.
//
// Its text is "2024-03-09T17:45:08+05:30", or "2024-03-09T17:45:08" if the terminal
// knew no zone. Bytes that are no time are kept, and their text is 14 hex digits.
//
//simef:size 7
type CallTime struct {
	inverted [callTimeSize]byte // so that the zero value is all FF
}

const (
	callTimeSize   = 7
	callTimeLayout = "2006-01-02T15:04:05"
	callZoneSign   = 0x08    // set if the zone is behind GMT
	callZoneUnit   = 15 * 60 // in seconds
	callZoneMax    = 79      // in units
)

// NewCallTime returns t, to the second, in its own zone. It fails for a year
// outside 2000 to 2099, or a zone that is not whole quarters of an hour.
func NewCallTime(t time.Time) (CallTime, error) {
	if t.Year() < 2000 || t.Year() > 2099 {
		return CallTime{}, fault.Invalid("year %d is outside 2000 to 2099", t.Year())
	}
	_, offset := t.Zone()
	quarters := max(offset, -offset) / callZoneUnit
	if offset%callZoneUnit != 0 || quarters > callZoneMax {
		return CallTime{}, fault.Invalid("zone %s is not whole quarters of an hour up to 19:45", t.Format("-07:00:00"))
	}
	var c CallTime
	for i, n := range [...]int{t.Year() - 2000, int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second(), quarters} {
		c.inverted[i] = ^byte(n%10<<4 | n/10)
	}
	if offset < 0 {
		c.inverted[6] ^= callZoneSign
	}
	return c, nil
}

// IsZero reports whether c is no time.
func (c CallTime) IsZero() bool { return c == CallTime{} }

// HasZone reports whether the terminal recorded its time zone.
func (c CallTime) HasZone() bool { return c.inverted[6] != 0 }

// WithoutZone returns the same clock reading with no zone.
func (c CallTime) WithoutZone() CallTime {
	c.inverted[6] = 0
	return c
}

// Time returns the time in the recorded zone, or the clock reading as UTC if there
// is none. It reports false for the zero value and for bytes that are no time.
func (c CallTime) Time() (time.Time, bool) {
	raw := c.bytes()
	behind := raw[6]&callZoneSign != 0
	raw[6] &^= callZoneSign
	if !c.HasZone() {
		raw[6] = 0
	}
	var n [callTimeSize]int
	for i, pair := range raw {
		if pair&0x0F > 9 || pair>>4 > 9 {
			return time.Time{}, false
		}
		n[i] = int(pair&0x0F)*10 + int(pair>>4)
	}
	zone := time.UTC
	if behind {
		n[6] = -n[6]
	}
	if n[6] != 0 {
		zone = time.FixedZone("", n[6]*callZoneUnit)
	}
	t := time.Date(2000+n[0], time.Month(n[1]), n[2], n[3], n[4], n[5], 0, zone)
	// Date carries what is out of range into the next larger unit.
	if [...]int{int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()} != [5]int(n[1:6]) {
		return time.Time{}, false
	}
	return t, true
}

func (c CallTime) bytes() (raw [callTimeSize]byte) {
	for i, b := range c.inverted {
		raw[i] = ^b
	}
	return raw
}

// String returns the text that [CallTime] describes, or "" for the zero value.
func (c CallTime) String() string {
	t, ok := c.Time()
	raw := c.bytes()
	switch {
	case c.IsZero():
		return ""
	case !ok:
		return schema.Bytes(raw[:]).String()
	case !c.HasZone():
		return t.Format(callTimeLayout)
	case raw[6] == callZoneSign:
		return t.Format(callTimeLayout) + "-00:00"
	}
	return t.Format(callTimeLayout + "-07:00")
}

// MarshalText returns what [CallTime.String] returns.
func (c CallTime) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads what [CallTime.String] returns, and Z for the zone +00:00.
func (c *CallTime) UnmarshalText(text []byte) error {
	s := string(text)
	if s == "" {
		*c = CallTime{}
		return nil
	}
	if raw, err := hex.DecodeString(s); err == nil && len(raw) == callTimeSize {
		return c.UnmarshalBinary(raw)
	}
	layout, zoned := callTimeLayout, len(s) > len(callTimeLayout)
	if zoned {
		layout = time.RFC3339
	}
	t, err := time.Parse(layout, s)
	if err != nil || t.Nanosecond() != 0 {
		return fault.Invalid("%q is not a time such as 2024-03-09T17:45:08+05:30", s)
	}
	parsed, err := NewCallTime(t)
	switch {
	case err != nil:
		return err
	case !zoned:
		parsed = parsed.WithoutZone()
	case strings.HasSuffix(s, "-00:00"):
		parsed.inverted[6] ^= callZoneSign
	}
	*c = parsed
	return nil
}

// UnmarshalBinary decodes any seven bytes.
func (c *CallTime) UnmarshalBinary(b []byte) error {
	if len(b) != callTimeSize {
		return codec.WrongSize(b, callTimeSize)
	}
	for i := range c.inverted {
		c.inverted[i] = ^b[i]
	}
	return nil
}

// AppendBinary appends seven bytes. It never fails.
func (c CallTime) AppendBinary(b []byte) ([]byte, error) {
	raw := c.bytes()
	return append(b, raw[:]...), nil
}

// MarshalBinary returns what [CallTime.AppendBinary] appends.
func (c CallTime) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// Validate reports bytes that are neither a time nor all FF.
func (c CallTime) Validate() error {
	if _, ok := c.Time(); !ok && !c.IsZero() {
		return fault.Invalid("%s is not a date and time", c)
	}
	return nil
}
