package prl

import (
	"cmp"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// ExtendedSystem is a record of the system table of an [Extended] list, at most
// 31 bytes long. Type says which of the fields from SID to Subnets it uses.
//
// Of a record whose Type or Scope is unknown, only Forbidden, SameRegion,
// AboveNext and Acquisition are read. SpareBits and Trailing keep the rest.
type ExtendedSystem struct {
	Type SystemType `json:"type"`

	// SID is the system identifier, 0 to 32767. 0 matches every system.
	SID      uint16   `json:"sid"`
	NIDMatch NIDMatch `json:"nid_match"`
	// NID is the network identifier, when NIDMatch is NIDExact.
	// Unconfirmed: 1xBTS alone.
	NID uint16 `json:"nid"`

	// Subnet is SUBNET_LSB: up to 127 bits of the subnet, which follow the common
	// part if there is one. Unconfirmed unless empty: 1xBTS alone.
	Subnet Subnet `json:"subnet"`
	// UsesCommon says that the subnet starts with a [CommonSubnet].
	UsesCommon bool `json:"uses_common"`
	// CommonOffset is the byte offset of that record in its table, 0 to 4095:
	// see [Extended.CommonOffset]. Unconfirmed: 1xBTS alone.
	CommonOffset uint16 `json:"common_offset"`

	PLMN  plmn.ID `json:"plmn"`
	Scope Scope   `json:"scope"`
	// SIDs narrows PLMN under ScopeSystems. Unconfirmed: 1xBTS alone.
	SIDs []uint16 `json:"sids"`
	// Networks narrows PLMN under ScopeNetworks.
	Networks []Network `json:"networks"`
	// Subnets narrows PLMN under ScopeSubnets. Unconfirmed: 1xBTS alone.
	Subnets []Subnet `json:"subnets"`

	// Forbidden is the opposite of PREF_NEG. A forbidden system has no Roaming;
	// that is unconfirmed, and rests on 1xBTS alone.
	Forbidden bool `json:"forbidden"`
	// SameRegion is GEO: the system lies in the region of the previous record.
	// It is false in the first record. Only 1xBTS states this meaning.
	SameRegion bool `json:"same_region"`
	// AboveNext is PRI: the system is better than the next, not equal to it.
	AboveNext bool `json:"above_next"`
	// Acquisition is an index into the acquisition table, from 0.
	Acquisition uint16           `json:"acquisition"`
	Roaming     RoamingIndicator `json:"roaming"`

	// Associated says that Tag, SamePN and SameData are present.
	Associated bool `json:"associated"`
	// Tag is ASSOCIATION_TAG, which the associated systems of a region share.
	Tag uint8 `json:"tag"`
	// SamePN is PN_ASSOCIATION: those systems have the same PN offsets.
	SamePN bool `json:"same_pn"`
	// SameData is DATA_ASSOCIATION: those systems reach the same data network.
	SameData bool `json:"same_data"`

	// RFU is the reserved bits of the identity: 1 in a CDMA record, 3 in an HRPD
	// record, 4 in a PLMN record with a list.
	RFU uint8 `json:"rfu"`
	// SpareBits is the padding up to a byte boundary, normally zero.
	SpareBits uint8 `json:"spare_bits"`
	// Trailing is the bytes after the known fields, normally none.
	Trailing schema.Bytes `json:"trailing"`
}

const (
	systemHeaderBits = 21
	commonOffsetBits = 12
	subnetLSBBits    = 7 // of the length of Subnet
	scopeCountBits   = 4

	maxSystemSize = 31 // bytes
)

// known reports whether the layout of the identity, and so of what follows it,
// is known.
func (s *ExtendedSystem) known() bool {
	return s.Type <= SystemHRPD || s.Type == SystemPLMN && s.Scope <= ScopeSubnets
}

func (s *ExtendedSystem) carried() fields {
	f := fieldType | fieldForbidden | fieldSameRegion | fieldAboveNext | fieldAcquisition | fieldSpareBits | fieldTrailing
	switch s.Type {
	case SystemCDMA:
		f |= fieldRFU | fieldSID | fieldNIDMatch | fieldNID.when(s.NIDMatch == NIDExact)
	case SystemHRPD:
		f |= fieldRFU | fieldSubnet | fieldUsesCommon | fieldCommonOffset.when(s.UsesCommon)
	case SystemPLMN:
		f |= fieldScope | s.Scope.body()
	}
	if s.known() {
		f |= fieldRoaming.when(!s.Forbidden) | fieldAssociated | (fieldTag | fieldSamePN | fieldSameData).when(s.Associated)
	}
	return f
}

// body returns the fields that follow the scope, none if it is unknown.
func (s Scope) body() fields {
	switch s {
	case ScopeWhole:
		return fieldPLMN
	case ScopeSystems:
		return fieldPLMN | fieldRFU | fieldSIDs
	case ScopeNetworks:
		return fieldPLMN | fieldRFU | fieldNetworks
	case ScopeSubnets:
		return fieldPLMN | fieldRFU | fieldSubnets
	}
	return 0
}

// nonZero returns the optional fields that hold a value.
func (s *ExtendedSystem) nonZero() fields {
	return fieldSID.when(s.SID != 0) |
		fieldNIDMatch.when(s.NIDMatch != 0) |
		fieldNID.when(s.NID != 0) |
		fieldSubnet.when(s.Subnet != Subnet{}) |
		fieldUsesCommon.when(s.UsesCommon) |
		fieldCommonOffset.when(s.CommonOffset != 0) |
		fieldPLMN.when(!s.PLMN.IsZero()) |
		fieldScope.when(s.Scope != 0) |
		fieldSIDs.when(len(s.SIDs) > 0) |
		fieldNetworks.when(len(s.Networks) > 0) |
		fieldSubnets.when(len(s.Subnets) > 0) |
		fieldRoaming.when(s.Roaming != 0) |
		fieldAssociated.when(s.Associated) |
		fieldTag.when(s.Tag != 0) |
		fieldSamePN.when(s.SamePN) |
		fieldSameData.when(s.SameData) |
		fieldRFU.when(s.RFU != 0) |
		fieldSpareBits.when(s.SpareBits != 0) |
		fieldTrailing.when(len(s.Trailing) > 0)
}

// read reads one record:
//
//	LENGTH:5 TYPE:4 PREF_NEG:1 GEO:1 PRI:1 ACQ_INDEX:9 identity
//	[ROAM_IND:8] ASSOCIATION_INC:1 [TAG:8 PN:1 DATA:1] pad
func (s *ExtendedSystem) read(r *bitio.Reader) *fault.Error {
	start, v := r.Pos(), r.Peek()
	length := int(v >> 59)
	if length*8 > r.Left() || !r.Skip(systemHeaderBits) {
		return pastList(start)
	}
	s.Type, s.Acquisition = SystemType(v>>55&0xF), uint16(v>>43&0x1FF)
	s.Forbidden, s.SameRegion, s.AboveNext = v>>54&1 == 0, v>>53&1 != 0, v>>52&1 != 0
	if err := s.readIdentity(r, v<<systemHeaderBits); err != nil {
		return err
	}

	s.Roaming, s.Associated, s.Tag, s.SamePN, s.SameData = 0, false, 0, false, false
	if s.known() {
		v, size := r.Peek(), 1
		if !s.Forbidden {
			s.Roaming = RoamingIndicator(v >> 56)
			v <<= 8
			size += 8
		}
		if v>>63 != 0 {
			s.Associated, s.Tag, s.SamePN, s.SameData = true, uint8(v>>55), v>>54&1 != 0, v>>53&1 != 0
			size += 10
		}
		r.Skip(size)
	}

	end := start + length*8
	if r.Short() || r.Pos() > end {
		return pastRecord(start, length)
	}
	readTail(r, end, &s.SpareBits, &s.Trailing)
	return nil
}

// readIdentity reads the fields of s.Type. v holds the next 43 bits of r.
func (s *ExtendedSystem) readIdentity(r *bitio.Reader, v uint64) *fault.Error {
	s.RFU, s.SID, s.NIDMatch, s.NID = 0, 0, 0, 0
	s.Subnet, s.UsesCommon, s.CommonOffset = Subnet{}, false, 0
	s.PLMN, s.Scope = plmn.ID{}, 0
	s.SIDs = s.SIDs[:0]
	s.Networks = s.Networks[:0]
	s.Subnets = s.Subnets[:0]
	switch s.Type {
	case SystemCDMA: // RFU:1 NID_INCL:2 SID:15 [NID:16]
		s.RFU, s.NIDMatch, s.SID = uint8(v>>63), NIDMatch(v>>61&3), uint16(v>>46&0x7FFF)
		r.Skip(18)
		if s.NIDMatch == NIDExact {
			s.NID = uint16(v >> 30)
			r.Skip(16)
		}
	case SystemHRPD: // RFU:3 COMMON_INCLUDED:1 LSB_LENGTH:7 SUBNET_LSB [COMMON_OFFSET:12]
		s.RFU, s.UsesCommon = uint8(v>>61), v>>60&1 != 0
		r.Skip(4)
		if err := s.Subnet.read(r, subnetLSBBits); err != nil {
			return err.In(fieldSubnet.key())
		}
		if s.UsesCommon {
			s.CommonOffset = uint16(r.Uint(commonOffsetBits))
		}
	case SystemPLMN:
		return s.readPLMN(r)
	}
	return nil
}

// readPLMN reads SUBTYPE:3 MCC:12 MNC:12 [RFU:4 N:4 and N items].
func (s *ExtendedSystem) readPLMN(r *bitio.Reader) *fault.Error {
	if s.Scope = Scope(r.Uint(3)); !s.known() {
		return nil
	}
	if s.PLMN = plmnFromBCD(r.Uint(24)); s.Scope == ScopeWhole {
		return nil
	}
	s.RFU = uint8(r.Uint(4))
	switch s.Scope {
	case ScopeSystems:
		s.SIDs = resize(s.SIDs, readCount(r, scopeCountBits, 16))
		for i := range s.SIDs {
			s.SIDs[i] = uint16(r.Uint(16))
		}
	case ScopeNetworks:
		s.Networks = resize(s.Networks, readCount(r, scopeCountBits, 32))
		for i := range s.Networks {
			s.Networks[i] = Network{SID: uint16(r.Uint(16)), NID: uint16(r.Uint(16))}
		}
	default:
		s.Subnets = resize(s.Subnets, readCount(r, scopeCountBits, 8))
		for i := range s.Subnets {
			if err := s.Subnets[i].read(r, 8); err != nil {
				return err.In(fault.Index(fieldSubnets.key(), i))
			}
		}
	}
	return nil
}

// write is the inverse of read.
func (s *ExtendedSystem) write(w *bitio.Writer) *fault.Error {
	switch stray := s.nonZero() &^ s.carried(); {
	case s.Type>>4 != 0:
		return tooBig(s.Type, 4, fieldType.key())
	case s.Acquisition>>acquisitionIndexBits != 0:
		return tooBig(s.Acquisition, acquisitionIndexBits, fieldAcquisition.key())
	case stray != 0:
		return stray.stray()
	}

	trailer, trailerBits := uint64(0), 0
	if s.known() {
		trailer, trailerBits = uint64(s.Roaming)<<1, 1+8*int(bit(!s.Forbidden))
		if s.Associated {
			trailer = (trailer|1)<<10 | uint64(s.Tag)<<2 | bit(s.SamePN)<<1 | bit(s.SameData)
			trailerBits += 10
		}
	}
	length := (systemHeaderBits+s.identityBits()+trailerBits+7)/8 + len(s.Trailing)
	if length > maxSystemSize {
		return tooMany(length, maxSystemSize, "byte")
	}

	w.Uint(uint64(length)<<16|uint64(s.Type)<<12|bit(!s.Forbidden)<<11|bit(s.SameRegion)<<10|bit(s.AboveNext)<<9|uint64(s.Acquisition), systemHeaderBits)
	if err := s.writeIdentity(w); err != nil {
		return err
	}
	w.Uint(trailer, trailerBits)
	return writeTail(w, s.SpareBits, s.Trailing)
}

// identityBits returns the size of what writeIdentity writes.
func (s *ExtendedSystem) identityBits() int {
	switch {
	case s.Type == SystemCDMA:
		return 18 + 16*int(bit(s.NIDMatch == NIDExact))
	case s.Type == SystemHRPD:
		return 4 + subnetLSBBits + int(s.Subnet.Length) + commonOffsetBits*int(bit(s.UsesCommon))
	case s.Type != SystemPLMN:
		return 0
	case !s.known():
		return 3
	case s.Scope == ScopeWhole:
		return 27
	}
	n := 35 + 16*len(s.SIDs) + 32*len(s.Networks)
	for i := range s.Subnets {
		n += 8 + int(s.Subnets[i].Length)
	}
	return n
}

func (s *ExtendedSystem) writeIdentity(w *bitio.Writer) *fault.Error {
	switch s.Type {
	case SystemCDMA:
		switch {
		case s.RFU>>1 != 0:
			return tooBig(s.RFU, 1, fieldRFU.key())
		case s.NIDMatch>>2 != 0:
			return tooBig(s.NIDMatch, 2, fieldNIDMatch.key())
		case s.SID>>sidBits != 0:
			return tooBig(s.SID, sidBits, fieldSID.key())
		}
		w.Uint(uint64(s.RFU)<<17|uint64(s.NIDMatch)<<15|uint64(s.SID), 18)
		if s.NIDMatch == NIDExact {
			w.Uint(uint64(s.NID), 16)
		}
	case SystemHRPD:
		if s.RFU>>3 != 0 {
			return tooBig(s.RFU, 3, fieldRFU.key())
		}
		w.Uint(uint64(s.RFU)<<1|bit(s.UsesCommon), 4)
		if err := s.Subnet.write(w, subnetLSBBits); err != nil {
			return err.In(fieldSubnet.key())
		}
		if s.UsesCommon {
			return writeNumber(w, s.CommonOffset, commonOffsetBits, fieldCommonOffset.key())
		}
	case SystemPLMN:
		return s.writePLMN(w)
	}
	return nil
}

// writePLMN relies on write's check that only the list of s.Scope has items.
func (s *ExtendedSystem) writePLMN(w *bitio.Writer) *fault.Error {
	if err := writeNumber(w, s.Scope, 3, fieldScope.key()); err != nil || !s.known() {
		return err
	}
	if w.Uint(bcdFromPLMN(s.PLMN), 24); s.Scope == ScopeWhole {
		return nil
	}
	if err := cmp.Or(
		writeNumber(w, s.RFU, 4, fieldRFU.key()),
		writeCount(w, len(s.SIDs)+len(s.Networks)+len(s.Subnets), scopeCountBits, s.Scope.list().key()),
	); err != nil {
		return err
	}
	for _, sid := range s.SIDs {
		w.Uint(uint64(sid), 16)
	}
	for _, n := range s.Networks {
		w.Uint(uint64(n.SID)<<16|uint64(n.NID), 32)
	}
	for i := range s.Subnets {
		if err := s.Subnets[i].write(w, 8); err != nil {
			return err.In(fault.Index(fieldSubnets.key(), i))
		}
	}
	return nil
}

// list returns the field that holds the items of the scope.
func (s Scope) list() fields { return s.body() &^ (fieldPLMN | fieldRFU) }

// plmnFromBCD converts six digits in reading order, a 2-digit MNC ending in F.
func plmnFromBCD(v uint64) plmn.ID {
	digit := func(i int) byte { return byte(v>>(20-4*i)) & 0xF }
	return plmn.FromBytes([3]byte{digit(1)<<4 | digit(0), digit(5)<<4 | digit(2), digit(4)<<4 | digit(3)})
}

// bcdFromPLMN is the inverse of plmnFromBCD.
func bcdFromPLMN(id plmn.ID) (v uint64) {
	b := id.Bytes()
	for _, digit := range [...]byte{b[0] & 0xF, b[0] >> 4, b[1] & 0xF, b[2] & 0xF, b[2] >> 4, b[1] >> 4} {
		v = v<<4 | uint64(digit)
	}
	return v
}
