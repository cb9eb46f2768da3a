// Package baseline is six codecs written out in full, without the generator or
// internal/codec, as the yardstick for the generated ones.
//
// Each keeps the same values and frame as its counterpart and refuses the same
// input, with the same kind of error. Where the library's fields are unexported, a
// struct of the same shape stands in. A baseline takes every liberty that is left:
// its errors say nothing of where or why, and it encodes through a pointer.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/binary"

	"github.com/simef/simef/schema"
)

var le, be = binary.LittleEndian, binary.BigEndian

func trim(b []byte, c byte) []byte {
	for len(b) > 0 && b[len(b)-1] == c {
		b = b[:len(b)-1]
	}
	return b
}

func all(b []byte, c byte) bool { return len(trim(b, c)) == 0 }

// badSize returns the error for contents that are empty or too large.
func badSize(b []byte) error {
	if len(b) == 0 {
		return schema.ErrShort
	}
	return schema.ErrTooLong
}

// refuse returns err, unless b is erased contents.
func refuse(f *schema.Frame, b []byte, err error) error {
	switch {
	case all(b, 0xFF):
		*f = schema.Frame{Unused: true, Size: len(b)}
	case all(b, 0x00):
		*f = schema.Frame{Unused: true, Size: len(b), Fill: schema.Fill00}
	default:
		return err
	}
	return nil
}

// keepRest sets the frame of a file that may be padded with FF or 00.
func keepRest(f *schema.Frame, size int, rest []byte, usual schema.Fill) {
	extra := f.Extra
	*f = schema.Frame{Size: size}
	switch used := trim(rest, 0xFF); {
	case len(rest) == 0:
	case len(used) == 0:
		f.Fill = schema.FillFF
	case all(rest, 0x00):
		f.Fill = schema.Fill00
	default:
		extra = append(extra[:0], used...)
		f.Extra = extra
	}
	if f.Fill == usual {
		f.Fill = schema.FillUsual
	}
}

func checkFrame(f *schema.Frame) error {
	switch {
	case f.Size > schema.MaxSize:
		return schema.ErrTooLong
	case f.Size < 0 || f.Fill > schema.Fill00:
		return schema.ErrInvalid
	}
	return nil
}

func repeat(b []byte, c byte, n int) []byte {
	for range n {
		b = append(b, c)
	}
	return b
}

// fillOf returns the padding of a file that may have FF or 00.
func fillOf(f *schema.Frame, usual string) string {
	switch f.Fill {
	case schema.FillFF:
		return "\xFF"
	case schema.Fill00:
		return "\x00"
	default:
		return usual
	}
}

// appendUnused appends erased contents, of the usual size unless f has one.
func appendUnused(b []byte, f *schema.Frame, set bool, usual, least int) ([]byte, error) {
	size := cmp.Or(f.Size, usual)
	switch err := checkFrame(f); {
	case err != nil:
		return b, err
	case set || len(f.Extra) > 0:
		return b, schema.ErrInvalid
	case size < least:
		return b, schema.ErrTooLong
	}
	return repeat(b, fillOf(f, "\xFF")[0], size), nil
}

// finish adds the extra bytes and the padding to the fields that took b to out. If
// there are extra bytes, reread must find them again.
func finish(b, out []byte, f *schema.Frame, least, most int, fill string, reread func([]byte) ([]byte, error)) ([]byte, error) {
	if err := checkFrame(f); err != nil {
		return b, err
	}
	out = append(out, f.Extra...)
	n := len(out) - len(b)
	if n > cmp.Or(f.Size, most) {
		return b, schema.ErrTooLong
	}
	gap := cmp.Or(f.Size, least) - n
	if len(f.Extra) == 0 {
		for i := range gap {
			out = append(out, fill[i%len(fill)])
		}
		return out, nil
	}
	out = repeat(out, 0xFF, gap)
	if extra, err := reread(out[len(b):]); err != nil || !bytes.Equal(extra, trim(f.Extra, 0xFF)) {
		return b, schema.ErrInvalid
	}
	return out, nil
}
