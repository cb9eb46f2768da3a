package alpha

import "github.com/simef/simef/internal/fault"

// packer packs septets from the low bit of each byte up (TS 23.038 6.1.2.1.1).
type packer struct {
	pending uint16
	bits    int // in pending
}

func (p *packer) add(b []byte, septet byte) []byte {
	p.pending |= uint16(septet) << p.bits
	if p.bits += 7; p.bits >= 8 {
		b = append(b, byte(p.pending))
		p.pending >>= 8
		p.bits -= 8
	}
	return b
}

func (p *packer) flush(b []byte) []byte {
	if p.bits > 0 {
		b = append(b, byte(p.pending))
	}
	return b
}

// septetAt returns the septet that starts the given number of bits after src[i].
func septetAt[S octets](src S, i, bits int) byte {
	i, bits = i+bits/8, bits%8
	septet := src[i] >> bits
	if bits > 1 {
		septet |= src[i+1] << (8 - bits)
	}
	return septet & 0x7F
}

func checkFill(fill int) error {
	if fill < 0 || fill > 7 {
		return fault.Invalid("%d fill bits: want 0 to 7", fill)
	}
	return nil
}

// PackedLen returns the number of bytes that count septets take after fill
// bits. Neither may be negative.
func PackedLen(fill, count int) int { return count/8*7 + (fill+count%8*7+7)/8 }

// AppendPack appends septets, given one to a byte, packed as in TS 23.038
// 6.1.2.1.1. They follow fill zero bits, 0 to 7, which align them after a user
// data header. Spare bits in the last byte are zero. A byte with b8 set is an
// error.
func AppendPack(dst, septets []byte, fill int) ([]byte, error) {
	if err := checkFill(fill); err != nil {
		return dst, err
	}
	b, pack := dst, packer{bits: fill}
	for i, septet := range septets {
		if septet >= 0x80 {
			return dst, fault.Invalid("%02X is not a septet", septet).At(i)
		}
		b = pack.add(b, septet)
	}
	return pack.flush(b), nil
}

// AppendUnpack appends, one to a byte, the count septets that follow fill bits
// in packed. It ignores the fill bits and whatever follows the last septet.
func AppendUnpack(dst, packed []byte, fill, count int) ([]byte, error) {
	if err := checkFill(fill); err != nil {
		return dst, err
	}
	if count < 0 {
		return dst, fault.Invalid("septet count %d is negative", count)
	}
	if need := PackedLen(fill, count); need > len(packed) {
		return dst, fault.Short("need %s for %s, have %d",
			fault.Count(need, "byte"), fault.Count(count, "septet"), len(packed))
	}
	for i := range count {
		dst = append(dst, septetAt(packed, i/8*7, fill+i%8*7))
	}
	return dst, nil
}
