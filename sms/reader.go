package sms

import (
	"cmp"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// defect is why bytes are not read as fields, or why those fields would not give
// them back, or "". Unlike an error, it costs no allocation.
type defect string

const (
	defectShort    defect = "the message ends early"
	defectType     defect = "the message type is reserved"
	defectAddress  defect = "an address is longer than 12 bytes"
	defectHeader   defect = "the lengths in the user data header do not add up"
	defectLong     defect = "the user data is longer than the message allows"
	defectInexact  defect = "an irregular length or a reserved coding would be lost"
	defectLeftover defect = "bytes follow the message"
)

// reader is a cursor that remembers its first defect.
type reader struct {
	b      []byte
	defect defect // stops the reading
	flaw   defect // does not stop it, but the bytes must be kept
	rare   bool   // the bytes must be kept for a coding that is legal
	// mayClip allows the user data to lack its last byte, and clipped says that it does.
	mayClip, clipped bool
	trace            *schema.Trace // nil unless explaining
}

func (r *reader) fail(d defect) { r.defect = cmp.Or(r.defect, d) }

func (r *reader) note(d defect) { r.flaw = cmp.Or(r.flaw, d) }

// reason returns what is wrong with the message, or "".
func (r *reader) reason() defect { return cmp.Or(r.defect, r.flaw) }

// take returns the next n bytes, or nil after a defect.
func (r *reader) take(n int, role schema.Role, field string) []byte {
	if n > len(r.b) {
		r.fail(defectShort)
	}
	if r.defect != "" {
		return nil
	}
	if r.trace != nil {
		r.trace.Before(role, r.b, r.b[n:], field)
	}
	value := r.b[:n]
	r.b = r.b[n:]
	return value
}

// octet returns the next byte, or 0 after a defect.
func (r *reader) octet(role schema.Role, field string) byte {
	return byte(codec.Uint(r.take(1, role, field)))
}

// bitField is the place of a field in the first byte of a message.
type bitField struct {
	mask  byte
	role  schema.Role
	field string
}

// first returns the first byte of a message, which the caller has seen.
func (r *reader) first(fields []bitField) byte {
	if r.trace != nil {
		for _, f := range fields {
			r.trace.Mask(f.role, r.b[:1], uint64(f.mask), false, f.field)
		}
	}
	c := r.b[0]
	r.b = r.b[1:]
	return c
}

// bit returns mask if set, and otherwise 0.
func bit(set bool, mask byte) byte { return codec.Bit(set) * mask }

// setText sets *s to text, and allocates only if that changes it.
func setText(s *string, text []byte) {
	if *s != string(text) {
		*s = string(text)
	}
}
