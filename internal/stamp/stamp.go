// Package stamp codes the time stamp of TS 23.040 9.2.3.11, which the call lists of
// TS 31.102 4.2.33 share.
package stamp

import (
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/simef/simef/internal/fault"
)

// Size is the bytes of a time stamp, and Zone the index of the one with its zone.
const (
	Size = 7
	Zone = Size - 1
)

// LocalLayout is the text of a time stamp without its zone.
const LocalLayout = "2006-01-02T15:04:05"

const (
	zoneBehind = 0x08    // set if the zone is behind GMT
	zoneUnit   = 15 * 60 // in seconds
	zoneMost   = 79      // in units
	minusZero  = "-00:00"
)

// Raw is the year, month, day, hour, minute, second and zone in swapped BCD. The
// year is taken to be 2000 to 2099.
type Raw [Size]byte

// Swap returns n, which is below 100, in swapped BCD.
func Swap(n int) byte { return byte(n%10<<4 | n/10) }

// Unswap undoes [Swap], and reports whether both digits are decimal.
func Unswap(c byte) (int, bool) { return int(c&0x0F)*10 + int(c>>4), c&0x0F <= 9 && c>>4 <= 9 }

// New returns t, to the second, in its own zone.
func New(t time.Time) (Raw, error) {
	_, offset := t.Zone()
	quarters := max(offset, -offset) / zoneUnit
	switch {
	case t.Year() < 2000 || t.Year() > 2099:
		return Raw{}, fault.Invalid("year %d is outside 2000 to 2099", t.Year())
	case offset%zoneUnit != 0 || quarters > zoneMost:
		return Raw{}, fault.Invalid("zone %s is not whole quarters of an hour up to 19:45", t.Format("-07:00:00"))
	}
	var r Raw
	for i, n := range [...]int{t.Year() - 2000, int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second(), quarters} {
		r[i] = Swap(n)
	}
	if offset < 0 {
		r[Zone] |= zoneBehind
	}
	return r, nil
}

// Time returns the time in its zone. It reports false for bytes that are no time.
func (r Raw) Time() (time.Time, bool) {
	behind := r[Zone]&zoneBehind != 0
	r[Zone] &^= zoneBehind
	var n [Size]int
	for i, c := range r {
		var ok bool
		if n[i], ok = Unswap(c); !ok {
			return time.Time{}, false
		}
	}
	zone, offset := time.UTC, n[Zone]*zoneUnit
	if behind {
		offset = -offset
	}
	if offset != 0 {
		zone = time.FixedZone("", offset)
	}
	t := time.Date(2000+n[0], time.Month(n[1]), n[2], n[3], n[4], n[5], 0, zone)
	// Date carries what is out of range into the next larger unit.
	if [...]int{int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()} != [5]int(n[1:Zone]) {
		return time.Time{}, false
	}
	return t, true
}

// String returns the time as in RFC 3339, or the bytes in hex if they are no time.
func (r Raw) String() string {
	t, ok := r.Time()
	switch {
	case !ok:
		return fmt.Sprintf("%X", r[:])
	case r[Zone] == zoneBehind:
		return t.Format(LocalLayout) + minusZero
	}
	return t.Format(LocalLayout + "-07:00")
}

// Parse reads what [Raw.String] returns, and Z for the zone +00:00. A layout other
// than [time.RFC3339] is for text with no zone.
func Parse(layout, text string) (Raw, error) {
	if b, err := hex.DecodeString(text); err == nil && len(b) == Size {
		return Raw(b), nil
	}
	t, err := time.Parse(layout, text)
	if err != nil || t.Nanosecond() != 0 {
		return Raw{}, fault.Invalid("%q is not a time such as 2024-03-09T17:45:08+05:30", text)
	}
	r, err := New(t)
	if err == nil && strings.HasSuffix(text, minusZero) {
		r[Zone] |= zoneBehind
	}
	return r, err
}
