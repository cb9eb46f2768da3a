package baseline

import (
	"math/bits"
	"slices"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/schema"
)

// Number stands for bcd.Number.
type Number struct {
	Digits  Digits
	TONNPI  byte
	Present bool
}

// ADN stands for ef.ADN. A name that is not plain ASCII is left to package alpha,
// which the benchmark does not reach.
type ADN struct {
	Name                  alpha.Text
	Number                Number
	ZeroLength            bool
	Capability, Extension schema.Link
	schema.Frame
}

// plain marks the bytes that mean the same in ASCII and in the GSM alphabet.
var plain = func() (table [256]bool) {
	for _, c := range "\n\r !\"#%&'()*+,-./0123456789:;<=>?ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" {
		table[c] = true
	}
	return table
}()

// link turns a byte into a schema.Link, and back.
func link(c byte) byte {
	if c+1 <= 1 {
		return ^c
	}
	return c
}

// DecodeADN decodes a record of EF ADN.
func DecodeADN(v *ADN, b []byte) error {
	if len(b) < 14 {
		return schema.ErrShort
	}
	if len(b) > schema.MaxSize {
		return schema.ErrTooLong
	}
	name, tail := b[:len(b)-14], (*[14]byte)(b[len(b)-14:])
	n := 0
	for n < len(name) && plain[name[n]] {
		n++
	}
	padding := name[n:]
	for len(padding) >= 8 && le.Uint64(padding) == 1<<64-1 {
		padding = padding[8:]
	}
	if all(padding, 0xFF) {
		v.Name = alpha.Text{Value: string(name[:n])}
	} else if v.Name.UnmarshalPadded(name) != nil {
		return schema.ErrShort
	}
	v.ZeroLength = tail[0] == 0
	v.Capability, v.Extension = schema.Link(link(tail[12])), schema.Link(link(tail[13]))
	v.Frame = schema.Frame{Size: len(b)}
	switch length := uint(tail[0]); {
	case length == 0 && all(b, 0x00):
		*v = ADN{}
		return refuse(&v.Frame, b, nil)
	case length == 0xFF || length == 0:
		v.Number = Number{}
		v.Unused = length == 0xFF && v.Name == alpha.Text{} && v.Capability|v.Extension == 0
	case length > 11:
		return schema.ErrInvalid
	default:
		used := 8 * (length - 1)
		lo, hi := ^le.Uint64(tail[2:])&(1<<used-1), uint64(0)
		if used > 64 {
			hi = uint64(^le.Uint16(tail[10:])) & (1<<(used-64) - 1)
		}
		v.Number = Number{Digits{lo, hi}, tail[1], true}
	}
	return nil
}

// AppendADN encodes a record of EF ADN.
func AppendADN(b []byte, v *ADN) ([]byte, error) {
	if v.Unused {
		set := v.Name != alpha.Text{} || v.Number.Present || v.ZeroLength || v.Capability|v.Extension != 0
		return appendUnused(b, &v.Frame, set, 14, 14)
	}
	name, n := v.Name.Value, 0
	for n < len(name) && plain[name[n]] {
		n++
	}
	coding := v.Name
	coding.Value = ""
	var out []byte
	var err error
	switch width := min(v.Size, schema.MaxSize) - 14; {
	case n == len(name) && n <= width && coding == alpha.Text{}:
		out = slices.Grow(b, width+14)[:len(b)+width]
		// The number overwrites what the last store spills.
		for room := out[len(b)+n : len(out)+14]; len(room) > 14; room = room[8:] {
			le.PutUint64(room, 1<<64-1)
		}
		copy(out[len(b):], name)
	case width >= 0:
		out, err = v.Name.AppendPadded(b, width)
	default:
		out, err = v.Name.AppendBinary(b)
	}
	if err != nil {
		return b, err
	}
	d, length, tonNPI := v.Number.Digits, 0xFF, byte(0xFF)
	switch {
	case d.Hi > 0xFFFF:
		return b, schema.ErrTooLong
	case d.Hi != 0:
		length, tonNPI = 9+(bits.Len64(d.Hi)+7)/8, v.Number.TONNPI
	case v.Number.Present:
		length, tonNPI = 1+(bits.Len64(d.Lo)+7)/8, v.Number.TONNPI
	case v.ZeroLength:
		length = 0
	}
	out = slices.Grow(out, 14)[:len(out)+14]
	tail := (*[14]byte)(out[len(out)-14:])
	tail[0], tail[1], tail[12], tail[13] = byte(length), tonNPI, link(byte(v.Capability)), link(byte(v.Extension))
	le.PutUint64(tail[2:], ^d.Lo)
	le.PutUint16(tail[10:], ^uint16(d.Hi))
	if len(out)-len(b) == v.Size && len(v.Extra) == 0 && v.Fill == schema.FillUsual {
		return out, nil
	}
	return finish(b, out, &v.Frame, 14, 255, "\xFF", func(b []byte) ([]byte, error) {
		return nil, DecodeADN(new(ADN), b)
	})
}
