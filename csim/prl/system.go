package prl

import (
	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
)

// System is a record of the system table of a [List].
type System struct {
	// SID is the system identifier, 0 to 32767. 0 matches every system.
	SID      uint16   `json:"sid"`
	NIDMatch NIDMatch `json:"nid_match"`
	// NID is the network identifier, when NIDMatch is NIDExact.
	NID uint16 `json:"nid"`
	// Forbidden is the opposite of PREF_NEG. A forbidden system has neither
	// AboveNext nor Roaming; that is unconfirmed, and rests on 1xBTS alone.
	Forbidden bool `json:"forbidden"`
	// SameRegion is GEO: the system lies in the region of the previous record.
	// It is false in the first record. Only 1xBTS states this meaning.
	SameRegion bool `json:"same_region"`
	// AboveNext is PRI: the system is better than the next, not equal to it.
	AboveNext bool `json:"above_next"`
	// Acquisition is an index into the acquisition table, from 0.
	Acquisition uint16           `json:"acquisition"`
	Roaming     RoamingIndicator `json:"roaming"`
}

// leastSystemBits is the size of a forbidden system without a NID.
const leastSystemBits = 28

func (s *System) carried() fields {
	return fieldSID | fieldNIDMatch | fieldForbidden | fieldSameRegion | fieldAcquisition |
		fieldNID.when(s.NIDMatch == NIDExact) | (fieldAboveNext | fieldRoaming).when(!s.Forbidden)
}

// nonZero returns the optional fields that hold a value.
func (s *System) nonZero() fields {
	return fieldNID.when(s.NID != 0) | fieldAboveNext.when(s.AboveNext) | fieldRoaming.when(s.Roaming != 0)
}

// readSystems fills table. A record has at most 53 bits, so one load holds it:
//
//	SID:15 NID_INCL:2 [NID:16] PREF_NEG:1 GEO:1 [PRI:1] ACQ_INDEX:9 [ROAM_IND:8]
func readSystems(r *bitio.Reader, table []System) *fault.Error {
	pos, end := r.Pos(), r.Pos()+r.Left()
	for i := range table {
		s, v, next := &table[i], r.PeekAt(pos), pos+leastSystemBits
		s.SID, s.NIDMatch, s.NID = uint16(v>>49), NIDMatch(v>>47&3), 0
		if s.NIDMatch == NIDExact {
			s.NID = uint16(v >> 31)
			v <<= 16
			next += 16
		}
		s.SameRegion = v>>45&1 != 0
		if v>>46&1 == 0 {
			s.Forbidden, s.AboveNext, s.Acquisition, s.Roaming = true, false, uint16(v>>36&0x1FF), 0
		} else {
			s.Forbidden, s.AboveNext, s.Acquisition, s.Roaming = false, v>>44&1 != 0, uint16(v>>35&0x1FF), RoamingIndicator(v>>27)
			next += 9
		}
		if next > end {
			return pastList(pos).In(fault.Index(keySystems, i))
		}
		pos = next
	}
	r.Skip(pos - r.Pos())
	return nil
}

// writeSystems is the inverse of readSystems.
func writeSystems(w *bitio.Writer, table []System) *fault.Error {
	for i := range table {
		s := &table[i]
		v, size := uint64(s.SID)<<2|uint64(s.NIDMatch), leastSystemBits
		misfit := s.SID>>sidBits | uint16(s.NIDMatch>>2) | s.Acquisition>>acquisitionIndexBits
		if s.NIDMatch == NIDExact {
			v = v<<16 | uint64(s.NID)
			size += 16
		} else {
			misfit |= s.NID
		}
		if s.Forbidden {
			v = v<<11 | bit(s.SameRegion)<<9 | uint64(s.Acquisition)
			misfit |= uint16(bit(s.AboveNext)) | uint16(s.Roaming)
		} else {
			v = v<<20 | 1<<19 | bit(s.SameRegion)<<18 | bit(s.AboveNext)<<17 | uint64(s.Acquisition)<<8 | uint64(s.Roaming)
			size += 9
		}
		if misfit != 0 {
			return s.misfit().In(fault.Index(keySystems, i))
		}
		w.Uint(v, size)
	}
	return nil
}

// misfit says why s has no coding.
func (s *System) misfit() *fault.Error {
	switch {
	case s.SID>>sidBits != 0:
		return tooBig(s.SID, sidBits, fieldSID.key())
	case s.NIDMatch>>2 != 0:
		return tooBig(s.NIDMatch, 2, fieldNIDMatch.key())
	case s.Acquisition>>acquisitionIndexBits != 0:
		return tooBig(s.Acquisition, acquisitionIndexBits, fieldAcquisition.key())
	}
	return (s.nonZero() &^ s.carried()).stray()
}
