package baseline

import (
	"math/bits"

	"github.com/simef/simef/schema"
)

// UST stands for ef.UST.
type UST struct {
	Bits     [64]byte
	Stray    uint16
	HasStray bool // a service out of range was added
	schema.Frame
}

// DecodeUST decodes EF UST.
func DecodeUST(v *UST, b []byte) error {
	if len(b) == 0 || len(b) > len(v.Bits) && (len(b) > schema.MaxSize || !all(b[len(v.Bits):], 0x00)) {
		return badSize(b)
	}
	*v = UST{}
	v.Size = len(b)
	copy(v.Bits[:], b)
	return nil
}

// AppendUST encodes EF UST.
func AppendUST(b []byte, v *UST) ([]byte, error) {
	if v.Unused {
		if err := checkFrame(&v.Frame); err != nil {
			return b, err
		}
		return b, schema.ErrInvalid
	}
	if v.HasStray {
		return b, schema.ErrInvalid
	}
	used := 0
	for i := len(v.Bits) - 8; i >= 0; i -= 8 {
		if w := le.Uint64(v.Bits[i:]); w != 0 {
			used = i + (bits.Len64(w)+7)/8
			break
		}
	}
	if v.Size > 0 && used <= v.Size && v.Size <= len(v.Bits) && len(v.Extra) == 0 && v.Fill <= schema.Fill00 {
		return append(b, v.Bits[:v.Size]...), nil
	}
	return finish(b, append(b, v.Bits[:used]...), &v.Frame, 1, schema.MaxSize, "\x00", func(b []byte) ([]byte, error) {
		return nil, DecodeUST(new(UST), b)
	})
}
