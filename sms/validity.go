package sms

import (
	"sort"
	"time"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/stamp"
	"github.com/simef/simef/schema"
)

const (
	day  = 24 * time.Hour
	week = 7 * day
)

// RelativePeriod returns the validity period that one byte of the relative format
// stands for (TS 23.040 9.2.3.12.1).
func RelativePeriod(code byte) time.Duration {
	n := time.Duration(code)
	switch {
	case code <= 143:
		return (n + 1) * 5 * time.Minute
	case code <= 167:
		return 12*time.Hour + (n-143)*30*time.Minute
	case code <= 196:
		return (n - 166) * day
	}
	return (n - 192) * week
}

// RelativeCode undoes [RelativePeriod]. The periods go in steps of 5 minutes to
// 12 hours, of 30 minutes to a day, of a day to 30 days, and of a week from 5 to
// 63 weeks. Any other is an error that names the next longer one.
func RelativeCode(period time.Duration) (byte, error) {
	code := byte(sort.Search(0xFF, func(i int) bool { return RelativePeriod(byte(i)) >= period }))
	if near := RelativePeriod(code); near != period {
		return 0, fault.Invalid("%s is not a relative validity period; %s is", period, near)
	}
	return code, nil
}

// EnhancedFormat is how the enhanced format of a validity period holds it
// (TS 23.040 9.2.3.12.3).
//
//simef:enum prefix=Enhanced
type EnhancedFormat uint8

// The formats. Each constant is one more than its code.
const (
	EnhancedOff      EnhancedFormat = iota
	EnhancedNoPeriod                // only SingleShot
	EnhancedRelative                // as in RelativePeriod
	EnhancedSeconds                 // up to 255
	EnhancedClock                   // hours, minutes and seconds, below 100 hours
)

// Validity is how long a service centre tries to deliver a message (TS 23.040
// 9.2.3.12). The zero value leaves that to the centre. Set Period or Until.
type Validity struct {
	// Period is one that [RelativeCode] takes, unless Enhanced says otherwise.
	Period     time.Duration  `json:",omitempty"`
	Until      Timestamp      `json:",omitzero"`
	Enhanced   EnhancedFormat `json:",omitempty"`
	SingleShot bool           `json:",omitempty"` // try only once; needs Enhanced
}

// The validity period formats, in their place in the first byte of an SMS-SUBMIT.
const (
	formatEnhanced = 0x08
	formatRelative = 0x10
	formatAbsolute = 0x18
	formatMask     = 0x18
)

const (
	clockSize          = 3
	enhancedSize       = 7
	enhancedMore       = 0x80 // another byte of the indicator follows
	enhancedSingleShot = 0x40
	enhancedFormatMask = 0x07
)

func (v *Validity) format() byte {
	switch {
	case v.Enhanced != EnhancedOff:
		return formatEnhanced
	case !v.Until.IsZero():
		return formatAbsolute
	}
	return bit(v.Period != 0, formatRelative)
}

func (v *Validity) read(r *reader, format byte) {
	*v = Validity{}
	switch format {
	case formatRelative:
		v.Period = RelativePeriod(r.octet(schema.RoleValue, "validity.period"))
	case formatAbsolute:
		v.Until.read(r, "validity.until")
	case formatEnhanced:
		if b := r.take(enhancedSize, schema.RoleValue, "validity"); b != nil {
			v.readEnhanced(r, b)
		}
	}
}

// readEnhanced skips reserved bits and bytes, which then do not encode back to b.
func (v *Validity) readEnhanced(r *reader, b []byte) {
	v.Enhanced, v.SingleShot = EnhancedFormat(b[0]&enhancedFormatMask+1), b[0]&enhancedSingleShot != 0
	for len(b) > 0 && b[0]&enhancedMore != 0 {
		b = b[1:]
	}
	if len(b) <= clockSize {
		r.fail(defectInexact)
		return
	}
	switch v.Enhanced {
	case EnhancedRelative:
		v.Period = RelativePeriod(b[1])
	case EnhancedSeconds:
		v.Period = time.Duration(b[1]) * time.Second
	case EnhancedClock:
		for _, c := range b[1 : 1+clockSize] {
			n, decimal := stamp.Unswap(c)
			if !decimal {
				r.fail(defectInexact)
			}
			v.Period = 60*v.Period + time.Duration(n)*time.Second
		}
	default:
	}
}

func (v *Validity) append(b []byte) ([]byte, error) {
	switch {
	case !v.Until.IsZero() && (v.Period != 0 || v.Enhanced != EnhancedOff):
		return nil, codec.In(codec.Only("neither period nor enhanced is"), "until")
	case v.Enhanced != EnhancedOff:
		return v.appendEnhanced(b)
	case v.SingleShot:
		return nil, codec.In(codec.Only("enhanced is"), "single_shot")
	case !v.Until.IsZero():
		return append(b, v.Until.raw[:]...), nil
	case v.Period == 0:
		return b, nil
	}
	code, err := RelativeCode(v.Period)
	if err != nil {
		return nil, codec.In(err, "period")
	}
	return append(b, code), nil
}

func (v *Validity) appendEnhanced(b []byte) (_ []byte, err error) {
	raw := [enhancedSize]byte{byte(v.Enhanced-1) | bit(v.SingleShot, enhancedSingleShot)}
	seconds := int(v.Period / time.Second)
	switch v.Enhanced {
	case EnhancedNoPeriod:
		err = codec.Units(v.Period, time.Second, 0)
	case EnhancedRelative:
		raw[1], err = RelativeCode(v.Period)
	case EnhancedSeconds:
		raw[1], err = byte(seconds), codec.Units(v.Period, time.Second, 0xFF)
	case EnhancedClock:
		raw[1], raw[2], raw[3] = stamp.Swap(seconds/3600), stamp.Swap(seconds/60%60), stamp.Swap(seconds%60)
		err = codec.Units(v.Period, time.Second, 100*3600-1)
	default:
		return nil, fault.Invalid("no such format").In("enhanced")
	}
	if err != nil {
		return nil, codec.In(err, "period")
	}
	return append(b, raw[:]...), nil
}

func (v *Validity) check(c *schema.Checker) {
	if !v.Until.IsZero() {
		v.Until.check(c, "validity.until")
	}
	if v.Enhanced == EnhancedSeconds && v.Period == 0 {
		c.Warnf("validity.period", "0 seconds is reserved")
	}
}
