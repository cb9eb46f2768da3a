package codec

import (
	"net/netip"
	"time"

	"github.com/simef/simef/internal/fault"
)

// Resize returns s with n elements. It keeps those that s has, so that their
// storage is reused; what lies past its length may be shared, and is cleared.
func Resize[S ~[]E, E any](s S, n int) S {
	if n > cap(s) {
		grown := make(S, n)
		copy(grown, s)
		return grown
	}
	if n > len(s) {
		clear(s[len(s):n])
	}
	return s[:n]
}

// Next returns s with one more element, reusing the first kept ones.
func Next[S ~[]E, E any](s S, kept int) S {
	if len(s) < kept {
		return s[:len(s)+1]
	}
	var zero E
	return append(s, zero)
}

// Present returns s, or an empty slice for nil, which means absent.
func Present[S ~[]E, E any](s S) S {
	if s == nil {
		return S{}
	}
	return s
}

// Reuse returns p, or a new value for nil.
func Reuse[T any](p *T) *T {
	if p == nil {
		return new(T)
	}
	return p
}

// Bit returns 1 for true and 0 for false.
func Bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// Signed reads the low bits of v as two's complement.
func Signed(v uint64, bits int) int64 { return int64(v<<(64-bits)) >> (64 - bits) }

// Units checks that d is a whole number, up to limit, of the given unit.
func Units(d, unit time.Duration, limit uint64) error {
	switch {
	case d < 0 || d%unit != 0:
		return fault.Invalid("%s is not a whole number of %s", d, unit)
	case uint64(d/unit) > limit:
		most := time.Duration(limit) * unit
		return fault.TooLong("%s exceeds %s by %s", d, most, d-most)
	}
	return nil
}

// Addr returns the IP address in the 4 or 16 bytes of b.
func Addr(b []byte) netip.Addr {
	addr, _ := netip.AddrFromSlice(b)
	return addr
}

// AppendAddr appends an IP address of size bytes. The zero Addr is all 00.
func AppendAddr(b []byte, addr netip.Addr, size int) ([]byte, error) {
	switch {
	case !addr.IsValid():
		return Repeat(b, 0, size), nil
	case addr.BitLen() != 8*size || addr.Zone() != "":
		return nil, fault.Invalid("%s is not an address of %d bits without a zone", addr, 8*size)
	}
	return addr.AppendBinary(b)
}
