package prl

import (
	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// List is a preferred roaming list of revision 1, the content of EF PRL
// (C.S0065-B 5.2.16). Its records have no lengths, so an acquisition record of
// unknown type cannot be skipped and is an error.
type List struct {
	// ID is PR_LIST_ID, the version number that the operator gave the list.
	ID uint16 `json:"id"`
	// PreferredOnly restricts the handset to the preferred systems listed.
	PreferredOnly bool `json:"preferred_only"`
	// DefaultRoaming is the indicator for systems that are not listed.
	DefaultRoaming RoamingIndicator `json:"default_roaming"`
	// Acquisitions holds up to 511 records, of types 1 to 9.
	Acquisitions []Acquisition `json:"acquisitions,omitempty"`
	// Systems holds up to 16383 records, region by region, best first.
	Systems []System `json:"systems,omitempty"`

	// SpareBits is the padding after the last record, normally zero.
	SpareBits uint8 `json:"spare_bits,omitempty"`
	// Trailing is the bytes between the padding and the CRC, normally none.
	Trailing schema.Bytes `json:"trailing,omitempty"`
	// WrongCRC is set by decoding a list whose CRC does not match.
	WrongCRC WrongCRC `json:"wrong_crc,omitzero"`
}

const listHeaderSize = 8

// CutBinary decodes the list at the start of b and returns b[n:], where n is
// its PR_LIST_SIZE. A wrong CRC is not an error. After an error, l holds no
// useful value.
func (l *List) CutBinary(b []byte) (rest []byte, err error) {
	content, wrong, rest, f := cutFrame(b, listHeaderSize)
	if f != nil {
		return nil, f
	}
	l.WrongCRC = wrong
	if f := l.read(content); f != nil {
		return nil, f
	}
	return rest, nil
}

// UnmarshalBinary decodes a bare .prl file. It drops FF or 00 fill after the list.
func (l *List) UnmarshalBinary(b []byte) error {
	rest, err := l.CutBinary(b)
	if err != nil {
		return err
	}
	return checkFill(b, rest)
}

// AppendBinary appends the list, with its size, counts and CRC, to b.
func (l List) AppendBinary(b []byte) ([]byte, error) {
	w := bitio.NewWriter(b)
	if err := l.write(&w); err != nil {
		return b, err
	}
	return closeFrame(b, w.Finish(), l.WrongCRC)
}

// MarshalBinary returns the list as a bare .prl file.
func (l List) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

func (l *List) read(content []byte) *fault.Error {
	r := bitio.NewReader(content)
	r.Skip(16) // PR_LIST_SIZE
	l.ID, l.PreferredOnly, l.DefaultRoaming = uint16(r.Uint(16)), r.Bool(), RoamingIndicator(r.Uint(8))
	acquisitions, systems := int(r.Uint(acquisitionCountBits)), int(r.Uint(systemCountBits))

	if err := resizeTable(&l.Acquisitions, acquisitions, 6, &r, keyAcquisitions); err != nil {
		return err
	}
	for i := range l.Acquisitions {
		if err := l.Acquisitions[i].read(&r); err != nil {
			return err.In(fault.Index(keyAcquisitions, i))
		}
	}
	if err := resizeTable(&l.Systems, systems, leastSystemBits, &r, keySystems); err != nil {
		return err
	}
	if err := readSystems(&r, l.Systems); err != nil {
		return err
	}
	readTail(&r, len(content)*8, &l.SpareBits, &l.Trailing)
	return nil
}

func (l *List) write(w *bitio.Writer) *fault.Error {
	w.Uint(uint64(l.ID), 32) // after room for PR_LIST_SIZE
	w.Bool(l.PreferredOnly)
	w.Uint(uint64(l.DefaultRoaming), 8)
	if err := writeCount(w, len(l.Acquisitions), acquisitionCountBits, keyAcquisitions); err != nil {
		return err
	}
	if err := writeCount(w, len(l.Systems), systemCountBits, keySystems); err != nil {
		return err
	}
	for i := range l.Acquisitions {
		if err := l.Acquisitions[i].write(w); err != nil {
			return err.In(fault.Index(keyAcquisitions, i))
		}
	}
	if err := writeSystems(w, l.Systems); err != nil {
		return err
	}
	return writeTail(w, l.SpareBits, l.Trailing)
}
