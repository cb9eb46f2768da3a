package ef

import (
	"strings"

	"github.com/simef/simef/schema"
)

// AID is an application identifier (TS 101 220 clause 4): five bytes that name a
// registered provider, then up to eleven that the provider defines. Its text is hex.
type AID []byte

// The leading bytes of an application's AID, for [AID.HasPrefix] (TS 101 220 annexes
// E and M).
const (
	PrefixUSIM = "\xA0\x00\x00\x00\x87\x10\x02"
	PrefixISIM = "\xA0\x00\x00\x00\x87\x10\x04"
	PrefixCSIM = "\xA0\x00\x00\x03\x43\x10\x02"
)

// HasPrefix reports whether a begins with the bytes of prefix, such as [PrefixUSIM].
func (a AID) HasPrefix(prefix string) bool {
	return len(a) >= len(prefix) && string(a[:len(prefix)]) == prefix
}

// AIDParts is an [AID] of ETSI, 3GPP, 3GPP2 or oneM2M, taken apart (TS 101 220 4.2).
type AIDParts struct {
	RID         [5]byte      // registered application provider identifier
	Application uint16       `show:"hex"` // application code: 0x1002 is the USIM under the RID of 3GPP
	Country     string       // E.164 country code, without its padding
	Provider    string       // application provider code, without its padding
	Field       schema.Bytes // application provider field, often a version
}

// Parts takes a apart. It reports false if a is too short, or if its RID is not one
// whose extension TS 101 220 defines.
func (a AID) Parts() (AIDParts, bool) {
	if len(a) < 12 {
		return AIDParts{}, false
	}
	switch string(a[:5]) {
	case "\xA0\x00\x00\x00\x09", "\xA0\x00\x00\x00\x87", "\xA0\x00\x00\x03\x43", "\xA0\x00\x00\x06\x45":
	default:
		return AIDParts{}, false
	}
	return AIDParts{
		RID:         [5]byte(a),
		Application: uint16(a[5])<<8 | uint16(a[6]),
		Country:     strings.TrimLeft(a[7:9].String(), "F"),
		Provider:    strings.TrimLeft(a[9:12].String(), "F"),
		Field:       append(schema.Bytes(nil), a[12:]...),
	}, true
}

// String returns a in upper-case hex.
func (a AID) String() string { return schema.Bytes(a).String() }

// MarshalText returns what [AID.String] returns.
func (a AID) MarshalText() ([]byte, error) { return schema.Bytes(a).MarshalText() }

// UnmarshalText reads hex, as [schema.Bytes] does.
func (a *AID) UnmarshalText(text []byte) error { return (*schema.Bytes)(a).UnmarshalText(text) }

// UnmarshalBinary copies b.
func (a *AID) UnmarshalBinary(b []byte) error {
	*a = append((*a)[:0], b...)
	return nil
}

// AppendBinary appends a. It never fails.
func (a AID) AppendBinary(b []byte) ([]byte, error) { return append(b, a...), nil }

// MarshalBinary returns a copy of a.
func (a AID) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }
