package apdu

import (
	"errors"
	"fmt"
	"io"
)

// ErrMalformed is wrapped by the error for bytes that are not a command or a
// response, and for a Command that cannot be encoded.
var ErrMalformed = errors.New("malformed APDU")

// The most that one command can carry and ask for (ISO/IEC 7816-4 clause 5).
const (
	MaxData         = 255
	MaxLe           = 256
	MaxExtendedData = 65535
	MaxExtendedLe   = 65536
)

// A Command is a command APDU (TS 102 221 clause 10.1). It is of case 1 with
// neither Data nor Le, case 2 with Le, case 3 with Data and case 4 with both.
type Command struct {
	Class       Class
	Instruction Instruction
	P1, P2      byte
	Data        []byte

	// Le is the most response bytes that the terminal expects, or 0 if the
	// command has no Le field. A field of zeros on the wire is MaxLe, or
	// MaxExtendedLe in the extended form.
	Le int

	// Extended asks for two-byte lengths even where one byte would do.
	Extended bool
}

// ParseCommand reads a command of any case, with short or extended lengths.
// It does not allocate: Data is a part of b.
//
// T=0 sends a command of case 1 with a fifth byte of 00. Only the instruction
// tells that from case 2, so ParseCommand gives it an Le of MaxLe.
func ParseCommand(b []byte) (Command, error) {
	if len(b) < 4 {
		return Command{}, malformed("a command has at least 4 bytes")
	}
	c := Command{Class: Class(b[0]), Instruction: Instruction(b[1]), P1: b[2], P2: b[3]}
	body, width := b[4:], 1
	if len(body) == 0 {
		return c, nil
	}
	if len(body) >= 3 && body[0] == 0 {
		c.Extended, body, width = true, body[1:], 2
	}
	if len(body) > width {
		lc := number(body[:width])
		body = body[width:]
		if lc == 0 || (len(body) != lc && len(body) != lc+width) {
			return Command{}, malformed("Lc does not match the length of the command")
		}
		c.Data, body = body[:lc:lc], body[lc:]
	}
	if len(body) > 0 {
		if c.Le = number(body); c.Le == 0 {
			c.Le = 1 << (8 * width)
		}
	}
	return c, nil
}

// number reads a length field of one or two bytes.
func number(b []byte) int {
	if len(b) == 1 {
		return int(b[0])
	}
	return int(b[0])<<8 | int(b[1])
}

// malformed is an ErrMalformed with a reason. A constant one costs no allocation.
type malformed string

func (m malformed) Error() string { return "malformed APDU: " + string(m) }
func (malformed) Unwrap() error   { return ErrMalformed }

// AppendBinary appends the command's bytes to b, with extended lengths if
// Extended is set or short ones cannot hold Data or Le.
func (c Command) AppendBinary(b []byte) ([]byte, error) {
	if len(c.Data) > MaxExtendedData {
		return b, malformed("a command holds at most 65535 bytes of data")
	}
	if c.Le < 0 || c.Le > MaxExtendedLe {
		return b, malformed("Le must be from 0 to 65536")
	}
	b = append(b, byte(c.Class), byte(c.Instruction), c.P1, c.P2)
	extended := c.Extended || len(c.Data) > MaxData || c.Le > MaxLe
	if extended && (len(c.Data) > 0 || c.Le > 0) {
		b = append(b, 0)
	}
	if len(c.Data) > 0 {
		b = append(appendLength(b, len(c.Data), extended), c.Data...)
	}
	if c.Le > 0 {
		b = appendLength(b, c.Le, extended)
	}
	return b, nil
}

func appendLength(b []byte, n int, extended bool) []byte {
	if extended {
		b = append(b, byte(n>>8))
	}
	return append(b, byte(n))
}

// MarshalBinary returns the command's bytes, as AppendBinary writes them.
func (c Command) MarshalBinary() ([]byte, error) {
	return c.AppendBinary(make([]byte, 0, len(c.Data)+9))
}

// HasKey reports whether the command's data holds a PIN, a PUK or an ADM key.
func (c Command) HasKey() bool { return len(c.Data) > 0 && c.Instruction.takesKey() }

// Name returns the name of the instruction: that of TS 51.011 in the GSM
// class, such as "INVALIDATE", and that of TS 102 221 in any other.
func (c Command) Name() string {
	if c.Class == ClassGSM {
		return c.Instruction.gsmName()
	}
	return c.Instruction.String()
}

// String returns the command for a log, as in "READ BINARY 00B00002 Le=9". It
// leaves out a key. It cannot know that the data of an update is a secret.
func (c Command) String() string {
	b := fmt.Appendf(nil, "%s %02X%02X%02X%02X", c.Name(), byte(c.Class), byte(c.Instruction), c.P1, c.P2)
	if c.HasKey() {
		b = append(b, " "+hidden...)
	} else if len(c.Data) > 0 {
		b = fmt.Appendf(b, " %X", c.Data)
	}
	if c.Le != 0 {
		b = fmt.Appendf(b, " Le=%d", c.Le)
	}
	return string(b)
}

// Format prints String for every verb, so that %#v and %x show no key either.
func (c Command) Format(f fmt.State, _ rune) { _, _ = io.WriteString(f, c.String()) }

// MarshalText returns String, so that a log in JSON shows no key either.
func (c Command) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// A Response is a response APDU (TS 102 221 clause 10.2).
type Response struct {
	Data   []byte
	Status Status
}

// ParseResponse splits a response into its data and its status word. It does
// not allocate: Data is a part of b.
func ParseResponse(b []byte) (Response, error) {
	n := len(b) - 2
	if n < 0 {
		return Response{}, malformed("the response has no status word")
	}
	return Response{Data: b[:n:n], Status: Status(number(b[n:]))}, nil
}

// AppendBinary appends the data and the status word to b. It never fails.
func (r Response) AppendBinary(b []byte) ([]byte, error) {
	return append(append(b, r.Data...), r.Status.SW1(), r.Status.SW2()), nil
}

// MarshalBinary returns the data and the status word. It never fails.
func (r Response) MarshalBinary() ([]byte, error) {
	return r.AppendBinary(make([]byte, 0, len(r.Data)+2))
}
