package baseline

import (
	"math/bits"

	"github.com/simef/simef/schema"
)

// Digits stands for bcd.Digits: digit i is the complement of bits 4i to 4i+3.
type Digits struct{ Lo, Hi uint64 }

// IMSI stands for ef.IMSI.
type IMSI struct {
	Digits Digits
	Raw    []byte
	schema.Frame
}

// complement loads up to eight bytes, so that padding is zero.
func complement(b []byte) (w uint64) {
	for i, c := range b {
		w |= uint64(^c) << (8 * uint(i) % 64)
	}
	return w
}

// DecodeIMSI decodes EF IMSI.
func DecodeIMSI(v *IMSI, b []byte) error {
	if len(b) == 9 && b[0] == 8 {
		w := le.Uint64(b[1:])
		// Fifteen digits and odd parity, or fourteen and even.
		if w>>60 != 0xF && w&0xF == 9 || w>>60 == 0xF && w>>56 != 0xFF && w&0xF == 1 {
			*v = IMSI{Digits: Digits{Lo: ^w >> 4}}
			return nil
		}
	}
	return decodeAnyIMSI(v, b)
}

func decodeAnyIMSI(v *IMSI, b []byte) error {
	if len(b) == 0 || len(b) > schema.MaxSize {
		return badSize(b)
	}
	n, raw, extra := int(b[0]), v.Raw, v.Extra
	*v = IMSI{}
	switch {
	case n > 8:
		return refuse(&v.Frame, b, schema.ErrInvalid)
	case n >= len(b):
		return schema.ErrShort
	}
	v.Digits.Lo = complement(b[1:1+n]) >> 4
	if count := (bits.Len64(v.Digits.Lo) + 3) / 4; n > 0 && (count == 0 || n != count/2+1 || b[1]&0xF != byte(1|count&1<<3)) {
		raw = append(raw[:0], b[:1+n]...)
		v.Raw = raw
	}
	if len(b) != 9 {
		v.Size = len(b)
	}
	if rest := trim(b[1+n:], 0xFF); len(rest) > 0 {
		extra = append(extra[:0], rest...)
		v.Extra = extra
	}
	return nil
}

// AppendIMSI encodes EF IMSI.
func AppendIMSI(b []byte, v *IMSI) ([]byte, error) {
	lo := v.Digits.Lo
	if lo>>52 == 0 || lo>>60|v.Digits.Hi != 0 || v.Unused || v.Size|int(v.Fill)|len(v.Raw)|len(v.Extra) != 0 {
		return appendAnyIMSI(b, v)
	}
	w := ^lo<<4 | 1
	if lo>>56 != 0 {
		w |= 8
	}
	return le.AppendUint64(append(b, 8), w), nil
}

func appendAnyIMSI(b []byte, v *IMSI) ([]byte, error) {
	lo := v.Digits.Lo
	count, n := (bits.Len64(lo)+3)/4, len(v.Raw)-1
	out := b
	switch {
	case v.Unused:
		return appendUnused(b, &v.Frame, v.Digits != Digits{} || len(v.Raw) > 0, 9, 1)
	case count > 15 || v.Digits.Hi != 0:
		return b, schema.ErrTooLong
	case n >= 1 && n <= 8 && int(v.Raw[0]) == n && complement(v.Raw[1:])>>4 == lo:
		out = append(out, v.Raw...)
	case count == 0:
		out = append(out, 0)
	default:
		var buf [8]byte
		le.PutUint64(buf[:], ^lo<<4|uint64(1|count&1<<3))
		out = append(append(b, byte(count/2+1)), buf[:count/2+1]...)
	}
	return finish(b, out, &v.Frame, 9, 9, "\xFF", func(b []byte) ([]byte, error) {
		var back IMSI
		err := DecodeIMSI(&back, b)
		return back.Extra, err
	})
}
