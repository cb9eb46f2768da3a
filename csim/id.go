package csim

import (
	"crypto/sha1" //nolint:gosec // 5.2.17 prescribes it
	"encoding/binary"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// ID is a binary identity of up to 8 bytes: an ESN, MEID, UIMID, short form EUIMID
// or TMSI zone. Its text is hex in reading order, as printed on a label, while a
// card stores the least significant byte first. IDs compare with ==, and the zero
// value is no identity.
type ID struct {
	value uint64
	size  uint8
}

const (
	maxIDSize = 8
	esnSize   = 4 // and of a UIMID
	meidSize  = 7 // and of a short form EUIMID
	iccidSize = 10
)

// ParseID reads whole bytes of hex in either case, with any spaces or colons
// between them.
func ParseID(s string) (ID, error) {
	var b schema.Bytes
	if err := b.UnmarshalText([]byte(s)); err != nil {
		return ID{}, err
	}
	if len(b) > maxIDSize {
		return ID{}, codec.Overflow(len(b), maxIDSize, "byte")
	}
	return ID{codec.Uint(b), uint8(len(b))}, nil
}

// MustParseID is like [ParseID] but panics on an error. It is meant for constants.
func MustParseID(s string) ID {
	id, err := ParseID(s)
	if err != nil {
		panic(err)
	}
	return id
}

// Len returns the number of bytes: 4 for an ESN or UIMID, 7 for an MEID or EUIMID.
func (id ID) Len() int { return int(id.size) }

// IsZero reports whether id is no identity.
func (id ID) IsZero() bool { return id.size == 0 }

// Uint64 returns the identity as a number.
func (id ID) Uint64() uint64 { return id.value }

// Bytes returns the identity in reading order, most significant byte first.
func (id ID) Bytes() []byte {
	return binary.BigEndian.AppendUint64(nil, id.value)[maxIDSize-id.size:]
}

// String returns the identity in upper-case hex.
func (id ID) String() string { return schema.Bytes(id.Bytes()).String() }

// MarshalText returns what [ID.String] does.
func (id ID) MarshalText() ([]byte, error) { return []byte(id.String()), nil }

// UnmarshalText reads what [ParseID] does.
func (id *ID) UnmarshalText(text []byte) error {
	parsed, err := ParseID(string(text))
	if err == nil {
		*id = parsed
	}
	return err
}

// storedID reads up to 8 bytes, least significant first.
func storedID(b []byte) ID {
	var all [maxIDSize]byte
	n := copy(all[:], b)
	return ID{binary.LittleEndian.Uint64(all[:]), uint8(n)}
}

// appendStored appends size bytes, least significant first.
func (id ID) appendStored(b []byte, size int) []byte {
	for i := range size {
		b = append(b, byte(id.value>>(8*i)))
	}
	return b
}

// cutCountedID splits off a byte of RFU and length, and an identity of up to limit bytes.
func cutCountedID(b []byte, limit int) (id ID, rfu uint8, rest []byte, err error) {
	if len(b) == 0 {
		return id, 0, nil, codec.Need(b, 1)
	}
	n := int(b[0] & 0x0F)
	switch {
	case n > limit:
		return id, 0, nil, fault.Invalid("length %d exceeds %d", n, limit).At(0)
	case n >= len(b):
		return id, 0, nil, codec.Need(b, 1+n)
	}
	return storedID(b[1 : 1+n]), b[0] & 0xF0, b[1+n:], nil
}

// appendCountedID undoes cutCountedID. Field is the identity's JSON key.
func appendCountedID(b []byte, id ID, rfu uint8, limit int, field string) ([]byte, error) {
	switch {
	case rfu&0x0F != 0:
		return b, codec.In(codec.Mask(uint64(rfu), 0xF0), "rfu")
	case id.Len() > limit:
		return b, codec.In(codec.Overflow(id.Len(), limit, "byte"), field)
	}
	return id.appendStored(append(b, rfu|id.size), id.Len()), nil
}

func traceCountedID(t *schema.Trace, b []byte, id ID, field string) {
	t.Bits(schema.RoleValue, b, 0, 4, "rfu")
	t.Bits(schema.RoleLength, b, 4, 4, field)
	t.Value(b[1:1+id.Len()], field)
}

// PseudoUIMID returns the UIMID that a short form EUIMID stands for: 80 and the
// last three bytes of its SHA-1 digest (5.2.17). It applies when
// [ServiceSFEUIMID] is available.
func PseudoUIMID(euimid ID) (ID, error) {
	if euimid.Len() != meidSize {
		return ID{}, fault.Invalid("a short form EUIMID has %d bytes, not %d", meidSize, euimid.Len())
	}
	return pseudoID(euimid.Bytes()), nil
}

// PseudoUIMIDFromICCID is [PseudoUIMID] for the long form EUIMID, which is the
// ICCID filled up with F to 20 digits.
//
// It follows footnote 3 of 5.2.17. The long form example in footnote 2 does not:
// it prints 80C5D564 where that rule gives 807DED89.
func PseudoUIMIDFromICCID(iccid bcd.Digits) (ID, error) {
	if n := iccid.Len(); n == 0 || n > 2*iccidSize {
		return ID{}, fault.Invalid("an ICCID has 1 to %d digits, not %d", 2*iccidSize, n)
	}
	var b [iccidSize]byte
	for i := range b {
		b[i] = iccid.At(2*i)<<4 | iccid.At(2*i+1)
	}
	return pseudoID(b[:]), nil
}

func pseudoID(euimid []byte) ID {
	sum := sha1.Sum(euimid) //nolint:gosec // 5.2.17 prescribes it
	return ID{0x80<<24 | codec.Uint(sum[sha1.Size-3:]), esnSize}
}
