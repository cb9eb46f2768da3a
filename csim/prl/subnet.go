package prl

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Subnet is an HRPD subnet identifier, or the part of one that follows a
// [CommonSubnet]. Its text is the bytes in use, in hex, then the length in
// bits: "0080A0/20". The zero value, "/0", has no bits.
type Subnet struct {
	// Bits starts at b8 of the first byte, and is zero after Length bits.
	Bits [16]byte
	// Length is 0 to 128.
	Length uint8 `show:"unit=bits"`
}

const maxSubnetBits = 128

// String returns the text form.
func (s Subnet) String() string {
	n := len(s.Bits)
	for n > (int(s.Length)+7)/8 && s.Bits[n-1] == 0 {
		n--
	}
	return fmt.Sprintf("%X/%d", s.Bits[:n], s.Length)
}

// MarshalText returns the text form.
func (s Subnet) MarshalText() ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	return []byte(s.String()), nil
}

// UnmarshalText reads the text form. Final zero digits may be left out.
func (s *Subnet) UnmarshalText(text []byte) error {
	digits, length, _ := strings.Cut(string(text), "/")
	digits = strings.TrimSpace(digits)
	if len(digits)%2 != 0 {
		digits += "0"
	}
	b, hexErr := hex.DecodeString(digits)
	n, lengthErr := strconv.ParseUint(strings.TrimSpace(length), 10, 8)
	if hexErr != nil || lengthErr != nil || len(b) > len(s.Bits) {
		return fault.Invalid(`%.50q is not up to 32 hex digits and a length of 0 to 128 bits, such as "0080A0/20"`, text)
	}
	parsed := Subnet{Length: uint8(n)}
	copy(parsed.Bits[:], b)
	if err := parsed.check(); err != nil {
		return err
	}
	*s = parsed
	return nil
}

// halves returns the two halves of Bits and how many bits of each are in use.
func (s *Subnet) halves() (high, low uint64, highBits, lowBits int) {
	highBits = min(int(s.Length), 64)
	return binary.BigEndian.Uint64(s.Bits[:]), binary.BigEndian.Uint64(s.Bits[8:]), highBits, int(s.Length) - highBits
}

func (s *Subnet) check() *fault.Error {
	if s.Length > maxSubnetBits {
		return tooMany(int(s.Length), maxSubnetBits, "bit")
	}
	if high, low, highBits, lowBits := s.halves(); high<<highBits|low<<lowBits != 0 {
		return fault.Invalid("%s has bits set beyond its length", s.String())
	}
	return nil
}

// read reads a length of lengthBits and then that many bits.
func (s *Subnet) read(r *bitio.Reader, lengthBits int) *fault.Error {
	start := r.Pos()
	s.Length = uint8(r.Uint(lengthBits))
	if s.Length > maxSubnetBits {
		return fault.Invalid("length %d exceeds the %d bits of a subnet", s.Length, maxSubnetBits).At(start / 8)
	}
	_, _, highBits, lowBits := s.halves()
	binary.BigEndian.PutUint64(s.Bits[:], r.Uint(highBits)<<(64-highBits))
	binary.BigEndian.PutUint64(s.Bits[8:], r.Uint(lowBits)<<(64-lowBits))
	return nil
}

// write is the inverse of read.
func (s *Subnet) write(w *bitio.Writer, lengthBits int) *fault.Error {
	if err := s.check(); err != nil {
		return err
	}
	if s.Length>>lengthBits != 0 {
		return tooMany(int(s.Length), 1<<lengthBits-1, "bit")
	}
	high, low, highBits, lowBits := s.halves()
	w.Uint(uint64(s.Length), lengthBits)
	w.Uint(high>>(64-highBits), highBits)
	w.Uint(low>>(64-lowBits), lowBits)
	return nil
}

// CommonSubnet is a record of the common subnet table: the leading bytes that
// several HRPD subnets share. Unconfirmed: 1xBTS alone.
type CommonSubnet struct {
	// Prefix holds up to 15 bytes.
	Prefix schema.Bytes `json:"prefix"`
	// RFU is the 4 reserved bits before the length.
	RFU uint8 `json:"rfu,omitempty"`
}

// CommonOffset returns the value of [ExtendedSystem.CommonOffset] that points
// at e.CommonSubnets[i], and false if there is no such record or it lies beyond
// the reach of an offset.
func (e Extended) CommonOffset(i int) (uint16, bool) {
	if i < 0 || i >= len(e.CommonSubnets) {
		return 0, false
	}
	offset := 0
	for _, c := range e.CommonSubnets[:i] {
		offset += c.size()
	}
	if offset>>commonOffsetBits != 0 {
		return 0, false
	}
	return uint16(offset), true
}

func (c *CommonSubnet) size() int { return 1 + len(c.Prefix) }

func (c *CommonSubnet) read(r *bitio.Reader) *fault.Error {
	start := r.Pos()
	c.RFU = uint8(r.Uint(4))
	c.Prefix = r.AppendBytes(c.Prefix[:0], int(r.Uint(4)))
	if r.Short() {
		return pastList(start)
	}
	return nil
}

func (c *CommonSubnet) write(w *bitio.Writer) *fault.Error {
	if err := writeNumber(w, c.RFU, 4, "rfu"); err != nil {
		return err
	}
	if len(c.Prefix) > 15 {
		return tooMany(len(c.Prefix), 15, "byte").In("prefix")
	}
	w.Uint(uint64(len(c.Prefix)), 4)
	w.Bytes(c.Prefix)
	return nil
}
