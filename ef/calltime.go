package ef

import (
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/stamp"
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
	inverted stamp.Raw // so that the zero value is all FF
}

func invertStamp(r stamp.Raw) stamp.Raw {
	for i := range r {
		r[i] = ^r[i]
	}
	return r
}

// NewCallTime returns t, to the second, in its own zone. It fails for a year
// outside 2000 to 2099, or a zone that is not whole quarters of an hour.
func NewCallTime(t time.Time) (CallTime, error) {
	raw, err := stamp.New(t)
	if err != nil {
		return CallTime{}, err
	}
	return CallTime{invertStamp(raw)}, nil
}

// IsZero reports whether c is no time.
func (c CallTime) IsZero() bool { return c == CallTime{} }

// HasZone reports whether the terminal recorded its time zone.
func (c CallTime) HasZone() bool { return c.inverted[stamp.Zone] != 0 }

// WithoutZone returns the same clock reading with no zone.
func (c CallTime) WithoutZone() CallTime {
	c.inverted[stamp.Zone] = 0
	return c
}

// Time returns the time in the recorded zone, or the clock reading as UTC if there
// is none. It reports false for the zero value and for bytes that are no time.
func (c CallTime) Time() (time.Time, bool) {
	raw := invertStamp(c.inverted)
	if !c.HasZone() {
		raw[stamp.Zone] = 0
	}
	return raw.Time()
}

// String returns the text that [CallTime] describes, or "" for the zero value.
func (c CallTime) String() string {
	if c.IsZero() {
		return ""
	}
	if t, ok := c.Time(); ok && !c.HasZone() {
		return t.Format(stamp.LocalLayout)
	}
	return invertStamp(c.inverted).String()
}

// MarshalText returns what [CallTime.String] returns.
func (c CallTime) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads what [CallTime.String] returns, and Z for the zone +00:00.
func (c *CallTime) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*c = CallTime{}
		return nil
	}
	layout := time.RFC3339
	if len(text) == len(stamp.LocalLayout) {
		layout = stamp.LocalLayout
	}
	raw, err := stamp.Parse(layout, string(text))
	if err != nil {
		return err
	}
	if c.inverted = invertStamp(raw); layout == stamp.LocalLayout {
		*c = c.WithoutZone()
	}
	return nil
}

// UnmarshalBinary decodes any seven bytes.
func (c *CallTime) UnmarshalBinary(b []byte) error {
	if len(b) != stamp.Size {
		return codec.WrongSize(b, stamp.Size)
	}
	c.inverted = invertStamp(stamp.Raw(b))
	return nil
}

// AppendBinary appends seven bytes. It never fails.
func (c CallTime) AppendBinary(b []byte) ([]byte, error) {
	raw := invertStamp(c.inverted)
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
