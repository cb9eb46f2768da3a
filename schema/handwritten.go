package schema

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// Errorf returns an error about a field of the file, or for "" the whole of it. The
// kind is [ErrShort], [ErrInvalid] or [ErrTooLong]. It blames no one byte until its
// Offset is set.
func (f File) Errorf(kind error, field, format string, args ...any) *Error {
	return &Error{File: f.Name, Field: field, Offset: fault.NoOffset, Kind: kind, Reason: fmt.Sprintf(format, args...)}
}

// CutFrame begins the UnmarshalBinary of a hand-written [Content] whose fields take
// the first n bytes. It returns those bytes, which may be part of b, and the [Frame]
// that keeps the rest. Contents that are all FF are unused, and give n zero bytes.
func (f File) CutFrame(b []byte, n int) (fields []byte, frame Frame, err error) {
	switch {
	case n < 0:
		return nil, Frame{}, f.Errorf(ErrInvalid, "", "the fields cannot take %d bytes", n)
	case len(b) < n:
		return nil, Frame{}, f.Errorf(ErrShort, "", "%s, need at least %d", fault.Count(len(b), "byte"), n)
	case len(b) > MaxSize:
		return nil, Frame{}, f.tooLong(len(b), MaxSize)
	}
	if len(b) != n || n < f.Size.Min {
		frame.Size = len(b)
	}
	end := len(b)
	for end > 0 && b[end-1] == 0xFF {
		end--
	}
	if frame.Unused = end == 0 && len(b) > 0; frame.Unused {
		frame.Size = len(b)
		return make([]byte, n), frame, nil
	}
	if end > n {
		frame.Extra = slices.Clone(b[n:end])
	}
	return b[:n:n], frame, nil
}

// AppendFrame ends the AppendBinary of a hand-written [Content], and undoes
// [File.CutFrame]. It appends the bytes of the fields, then frame.Extra, then padding
// up to frame.Size or, if that is zero, the file's least size.
//
// If the frame is unused, fields must be empty or all zero. On failure the result is
// b as it was.
func (f File) AppendFrame(b, fields []byte, frame Frame) ([]byte, error) {
	need, size := len(fields)+len(frame.Extra), frame.Size
	if size == 0 {
		size = min(max(need, f.Size.Min), MaxSize)
	}
	fill := byte(0xFF)
	if frame.Fill == Fill00 {
		fill = 0
	}
	switch {
	case size < 0 || size > MaxSize:
		return b, f.Errorf(ErrInvalid, "size", "%d is outside 0 to %d", size, MaxSize)
	case frame.Fill > Fill00 || frame.Unused && fill == 0:
		return b, f.Errorf(ErrInvalid, "fill", "these contents have no fill %q", frame.Fill)
	case need > size:
		return b, f.tooLong(need, size)
	case frame.Unused && (len(frame.Extra) > 0 || !isAll(fields, 0)):
		return b, f.Errorf(ErrInvalid, "unused", "set, but a field has a value")
	case frame.Unused:
		return append(b, bytes.Repeat([]byte{0xFF}, size)...), nil
	}
	out := append(append(b, fields...), frame.Extra...)
	for range size - need {
		out = append(out, fill)
	}
	if size > 0 && isAll(out[len(b):], 0xFF) {
		return b, f.Errorf(ErrInvalid, "", "the value is all FF, which means unused")
	}
	return out, nil
}

func (f File) tooLong(size, limit int) error {
	return f.Errorf(ErrTooLong, "", "%s, %d more than the %d that fit", fault.Count(size, "byte"), size-limit, limit)
}

func isAll(b []byte, c byte) bool { return bytes.Count(b, []byte{c}) == len(b) }
