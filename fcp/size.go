package fcp

import (
	"math"
	"math/bits"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

const maxSizeWidth = 8

// Size is a number of bytes, coded on two bytes or more (TS 102 221 11.1.1.4.1).
// In JSON it is a number, or an object if Width is set.
type Size struct {
	Bytes int // below 2 GiB
	// Width is the least number of bytes to code it on, up to 8. Zero means 2.
	Width int
}

func (s *Size) decode(b []byte) ([]byte, error) {
	if len(b) == 0 {
		return nil, codec.Need(b, 1)
	}
	if len(b) > maxSizeWidth || codec.Uint(b) > math.MaxInt32 {
		return nil, fault.Invalid("a size must be below 2 GiB, in at most %d bytes", maxSizeWidth)
	}
	*s = Size{Bytes: int(codec.Uint(b))}
	if s.width() != len(b) {
		s.Width = len(b)
	}
	return b[len(b):], nil
}

func (s *Size) width() int {
	least := s.Width
	if least == 0 {
		least = 2
	}
	return max(least, (bits.Len(uint(s.Bytes))+7)/8)
}

func (s *Size) encode(b []byte) ([]byte, error) {
	if s.Bytes < 0 || s.Bytes > math.MaxInt32 {
		return nil, codec.Range(int64(s.Bytes), math.MaxInt32)
	}
	if s.Width < 0 || s.Width > maxSizeWidth {
		return nil, codec.In(codec.Range(int64(s.Width), maxSizeWidth), "width")
	}
	for i := s.width() - 1; i >= 0; i-- {
		b = append(b, byte(s.Bytes>>(8*i)))
	}
	return b, nil
}

func (s *Size) check(c *schema.Checker) {
	if s.Width == 1 && s.width() == 1 {
		c.Errorf("width", "a size takes two bytes or more")
	}
}

// MarshalJSON implements [encoding/json.Marshaler].
func (s Size) MarshalJSON() ([]byte, error) {
	if s.Width == 0 {
		return jsonx.NewInt(int64(s.Bytes)).Compact(), nil
	}
	return jsonx.Marshal(&s)
}

// UnmarshalJSON reads either form of [Size.MarshalJSON].
func (s *Size) UnmarshalJSON(data []byte) error {
	n, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if n.Kind == jsonx.Number {
		n = jsonx.NewObject(jsonx.Member{Key: "bytes", Value: n})
	}
	return n.Decode(s)
}
