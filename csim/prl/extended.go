package prl

import (
	"cmp"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Extended is an extended preferred roaming list, revision 3, the content of
// EF EPRL (C.S0065-B 5.2.57).
type Extended struct {
	// ID is PR_LIST_ID, the version number that the operator gave the list.
	ID uint16 `json:"id"`
	// Revision is CUR_SSPR_P_REV if that is not 3. Zero stands for 3.
	Revision uint8 `json:"revision,omitempty"`
	// PreferredOnly restricts the handset to the preferred systems listed.
	PreferredOnly bool `json:"preferred_only"`
	// DefaultRoaming is the indicator for systems that are not listed.
	DefaultRoaming RoamingIndicator `json:"default_roaming"`
	// Acquisitions holds up to 511 records.
	Acquisitions []Acquisition `json:"acquisitions,omitempty"`
	// CommonSubnets holds up to 511 records. Unconfirmed: 1xBTS alone.
	CommonSubnets []CommonSubnet `json:"common_subnets,omitempty"`
	// Systems holds up to 16383 records, region by region, best first.
	Systems []ExtendedSystem `json:"systems,omitempty"`

	// RFU is the 7 reserved bits that end the header.
	RFU uint8 `json:"rfu,omitempty"`
	// Trailing is the bytes between the last record and the CRC, normally none.
	Trailing schema.Bytes `json:"trailing,omitempty"`
	// WrongCRC is set by decoding a list whose CRC does not match.
	WrongCRC WrongCRC `json:"wrong_crc,omitzero"`
}

const (
	extendedHeaderSize = 11
	extendedRevision   = 3
	revisionOffset     = 4
	subnetCountBits    = 9
)

// CutBinary decodes the list at the start of b and returns b[n:], where n is
// its PR_LIST_SIZE. A wrong CRC is not an error. After an error, e holds no
// useful value.
func (e *Extended) CutBinary(b []byte) (rest []byte, err error) {
	content, wrong, rest, f := cutFrame(b, extendedHeaderSize)
	if f != nil {
		return nil, f
	}
	e.WrongCRC = wrong
	if f := e.read(content); f != nil {
		return nil, f
	}
	return rest, nil
}

// UnmarshalBinary decodes a bare .prl file. It drops FF or 00 fill after the list.
func (e *Extended) UnmarshalBinary(b []byte) error {
	rest, err := e.CutBinary(b)
	if err != nil {
		return err
	}
	return checkFill(b, rest)
}

// AppendBinary appends the list, with its size, counts, lengths and CRC, to b.
func (e Extended) AppendBinary(b []byte) ([]byte, error) {
	w := bitio.NewWriter(b)
	if err := e.write(&w); err != nil {
		return b, err
	}
	return closeFrame(b, w.Finish(), e.WrongCRC)
}

// MarshalBinary returns the list as a bare .prl file.
func (e Extended) MarshalBinary() ([]byte, error) { return e.AppendBinary(nil) }

func (e *Extended) read(content []byte) *fault.Error {
	r := bitio.NewReader(content)
	r.Skip(16) // PR_LIST_SIZE
	e.ID, e.Revision = uint16(r.Uint(16)), uint8(r.Uint(8))
	switch e.Revision {
	case 0:
		return fault.Invalid("there is no revision 0; an extended list has 3").At(revisionOffset).In("revision")
	case extendedRevision:
		e.Revision = 0
	}
	e.PreferredOnly, e.DefaultRoaming = r.Bool(), RoamingIndicator(r.Uint(8))
	acquisitions, subnets, systems := int(r.Uint(acquisitionCountBits)), int(r.Uint(subnetCountBits)), int(r.Uint(systemCountBits))
	e.RFU = uint8(r.Uint(7))

	if err := resizeTable(&e.Acquisitions, acquisitions, 16, &r, keyAcquisitions); err != nil {
		return err
	}
	for i := range e.Acquisitions {
		if err := e.Acquisitions[i].readExtended(&r); err != nil {
			return err.In(fault.Index(keyAcquisitions, i))
		}
	}
	if err := resizeTable(&e.CommonSubnets, subnets, 8, &r, keyCommonSubnets); err != nil {
		return err
	}
	for i := range e.CommonSubnets {
		if err := e.CommonSubnets[i].read(&r); err != nil {
			return err.In(fault.Index(keyCommonSubnets, i))
		}
	}
	if err := resizeTable(&e.Systems, systems, 24, &r, keySystems); err != nil {
		return err
	}
	for i := range e.Systems {
		if err := e.Systems[i].read(&r); err != nil {
			return err.In(fault.Index(keySystems, i))
		}
	}
	e.Trailing = append(e.Trailing[:0], r.Rest()...)
	return nil
}

func (e *Extended) write(w *bitio.Writer) *fault.Error {
	w.Uint(uint64(e.ID), 32) // after room for PR_LIST_SIZE
	w.Uint(uint64(cmp.Or(e.Revision, extendedRevision)), 8)
	w.Bool(e.PreferredOnly)
	w.Uint(uint64(e.DefaultRoaming), 8)
	if err := cmp.Or(
		writeCount(w, len(e.Acquisitions), acquisitionCountBits, keyAcquisitions),
		writeCount(w, len(e.CommonSubnets), subnetCountBits, keyCommonSubnets),
		writeCount(w, len(e.Systems), systemCountBits, keySystems),
		writeNumber(w, e.RFU, 7, "rfu"),
	); err != nil {
		return err
	}
	for i := range e.Acquisitions {
		if err := e.Acquisitions[i].writeExtended(w); err != nil {
			return err.In(fault.Index(keyAcquisitions, i))
		}
	}
	for i := range e.CommonSubnets {
		if err := e.CommonSubnets[i].write(w); err != nil {
			return err.In(fault.Index(keyCommonSubnets, i))
		}
	}
	for i := range e.Systems {
		if err := e.Systems[i].write(w); err != nil {
			return err.In(fault.Index(keySystems, i))
		}
	}
	w.Bytes(e.Trailing)
	return nil
}
