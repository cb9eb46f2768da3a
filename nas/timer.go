package nas

import (
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// Timer is a GPRS timer or GPRS timer 2 (TS 24.008 10.5.7.3 and 10.5.7.4): up to 31
// units of 2 seconds, 1 minute or 6 minutes, in one byte.
//
// Its JSON is a duration such as "5m0s", or "deactivated". It is an object when
// Unit or RFU has a value.
//
//simef:size 1
type Timer struct {
	Duration    time.Duration `json:"duration"`
	Deactivated bool          `json:"deactivated,omitempty"`
	// Unit is the unit to count in, if it can express Duration. Otherwise the
	// encoder takes the largest that can. Decoding sets it only where it matters.
	Unit time.Duration `json:"unit,omitempty"`
	// RFU is the bits that differ from the coding of the other fields: the count of
	// a deactivated timer, or an undefined unit. Such a unit is read as minutes, as
	// TS 24.008 10.5.7.3 prescribes.
	RFU uint8 `json:"rfu,omitempty" show:"differs"`
}

// Timer3 is a GPRS timer 3 (TS 24.008 10.5.7.4a). It is a [Timer] with units of 2
// and 30 seconds, 1 and 10 minutes, and 1, 10 and 320 hours.
//
//simef:size 1
type Timer3 Timer

const (
	countBits       = 5
	maxCount        = 1<<countBits - 1
	unitDeactivated = 7
	deactivatedText = "deactivated"
)

// units is the duration for each value of b8 to b6 but the last.
type units [unitDeactivated]time.Duration

var (
	timerUnits  = units{2 * time.Second, time.Minute, 6 * time.Minute, time.Minute, time.Minute, time.Minute, time.Minute}
	timer3Units = units{10 * time.Minute, time.Hour, 10 * time.Hour, 2 * time.Second, 30 * time.Second, time.Minute, 320 * time.Hour}
)

// pick returns the byte for d, in the preferred unit if possible.
func (u *units) pick(d, preferred time.Duration) (c byte, ok bool) {
	var best time.Duration
	for code, unit := range u {
		if d < 0 || d%unit != 0 || d/unit > maxCount {
			continue
		}
		coded := byte(code)<<countBits | byte(d/unit)
		if unit == preferred {
			return coded, true
		}
		if !ok || d > 0 && unit > best {
			c, best, ok = coded, unit, true
		}
	}
	return c, ok
}

func (u *units) read(c byte) Timer {
	if c>>countBits == unitDeactivated {
		return Timer{Deactivated: true, RFU: c & maxCount}
	}
	unit := u[c>>countBits]
	t := Timer{Duration: unit * time.Duration(c&maxCount)}
	if usual, _ := u.pick(t.Duration, 0); usual != c {
		inUnit, _ := u.pick(t.Duration, unit)
		t.Unit, t.RFU = unit, c^inUnit
	}
	return t
}

func (u *units) decode(t *Timer, b []byte) error {
	if len(b) != 1 {
		return codec.WrongSize(b, 1)
	}
	*t = u.read(b[0])
	return nil
}

func (u *units) append(b []byte, t Timer) ([]byte, error) {
	c, ok := u.pick(t.Duration, t.Unit)
	switch {
	case t.Deactivated && t.Duration != 0:
		return b, fault.Invalid("a deactivated timer has no duration")
	case t.Deactivated:
		c = unitDeactivated << countBits
	case !ok:
		return b, u.refuse(t.Duration)
	}
	c ^= t.RFU
	if back := u.read(c); back.Duration != t.Duration || back.Deactivated != t.Deactivated {
		return b, fault.Invalid("bits %02X would change the timer", t.RFU).In("rfu")
	}
	return append(b, c), nil
}

// refuse says why d has no coding.
func (u *units) refuse(d time.Duration) error {
	var longest, below time.Duration
	for _, unit := range u {
		longest = max(longest, maxCount*unit)
		below = max(below, min(d/unit, maxCount)*unit)
	}
	if d > longest {
		return fault.TooLong("%v exceeds %v by %v", d, longest, d-longest)
	}
	return fault.Invalid("the timer cannot count %v, but can count %v", d, below)
}

// UnmarshalBinary decodes exactly one byte, of any value.
func (t *Timer) UnmarshalBinary(b []byte) error { return timerUnits.decode(t, b) }

// AppendBinary appends one byte. It refuses a duration that no unit counts exactly.
func (t Timer) AppendBinary(b []byte) ([]byte, error) { return timerUnits.append(b, t) }

// MarshalBinary returns what [Timer.AppendBinary] appends.
func (t Timer) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// Validate reports an undefined unit.
func (t Timer) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 24.008 10.5.7.3"}
	if !t.Deactivated && t.RFU != 0 {
		c.Warnf("rfu", "the unit is not defined, and is read as minutes")
	}
	return c.Findings
}

// String returns the duration, or "deactivated".
func (t Timer) String() string {
	if t.Deactivated {
		return deactivatedText
	}
	return t.Duration.String()
}

// MarshalJSON implements [encoding/json.Marshaler].
func (t Timer) MarshalJSON() ([]byte, error) {
	if t.Unit != 0 || t.RFU != 0 || t.Deactivated && t.Duration != 0 {
		return jsonx.Marshal(&t)
	}
	return jsonx.NewString(t.String()).Compact(), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (t *Timer) UnmarshalJSON(data []byte) error {
	node, err := jsonx.Parse(data)
	switch {
	case err != nil:
		return err
	case node.Kind == jsonx.Object:
		return node.Decode(t)
	case node.Kind == jsonx.Null:
		*t = Timer{}
		return nil
	case node.Text == deactivatedText:
		*t = Timer{Deactivated: true}
		return nil
	}
	d, err := time.ParseDuration(node.Text)
	if err != nil {
		return fault.Invalid(`want a duration such as "5m", or %q`, deactivatedText)
	}
	*t = Timer{Duration: d}
	return nil
}

// UnmarshalBinary decodes exactly one byte, of any value.
func (t *Timer3) UnmarshalBinary(b []byte) error { return timer3Units.decode((*Timer)(t), b) }

// AppendBinary appends one byte. It refuses a duration that no unit counts exactly.
func (t Timer3) AppendBinary(b []byte) ([]byte, error) { return timer3Units.append(b, Timer(t)) }

// MarshalBinary returns what [Timer3.AppendBinary] appends.
func (t Timer3) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// String returns the duration, or "deactivated".
func (t Timer3) String() string { return Timer(t).String() }

// MarshalJSON implements [encoding/json.Marshaler].
func (t Timer3) MarshalJSON() ([]byte, error) { return Timer(t).MarshalJSON() }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (t *Timer3) UnmarshalJSON(data []byte) error { return (*Timer)(t).UnmarshalJSON(data) }
