package prl

import (
	"math/bits"

	"github.com/simef/simef/internal/fault"
)

// fields is a set of record fields. Records are flat, so each has fields that
// its type does not carry. Its carried set says which ones it does, for the
// encoder, for JSON and for Explain alike.
type fields uint32

const (
	fieldType fields = 1 << iota
	fieldCarrier
	fieldStandard
	fieldChannels
	fieldBlocks
	fieldBandChannels
	fieldUMBProfiles
	fieldUMBChannels
	fieldSID
	fieldNIDMatch
	fieldNID
	fieldSubnet
	fieldUsesCommon
	fieldCommonOffset
	fieldPLMN
	fieldScope
	fieldSIDs
	fieldNetworks
	fieldSubnets
	fieldForbidden
	fieldSameRegion
	fieldAboveNext
	fieldAcquisition
	fieldRoaming
	fieldAssociated
	fieldTag
	fieldSamePN
	fieldSameData
	fieldRFU
	fieldSpareBits
	fieldTrailing
)

var fieldKeys = [...]string{
	"type", "carrier", "standard", "channels", "blocks", "band_channels", "umb_profiles", "umb_channels",
	"sid", "nid_match", "nid", "subnet", "uses_common", "common_offset",
	"plmn", "scope", "sids", "networks", "subnets",
	"forbidden", "same_region", "above_next", "acquisition", "roaming",
	"associated", "tag", "same_pn", "same_data", "rfu", "spare_bits", "trailing",
}

// The JSON keys of the tables.
const (
	keyAcquisitions  = "acquisitions"
	keyCommonSubnets = "common_subnets"
	keySystems       = "systems"
)

// key returns the JSON key of the first field in f.
func (f fields) key() string { return fieldKeys[bits.TrailingZeros32(uint32(f))] }

// when returns f if cond holds, and otherwise the empty set.
func (f fields) when(cond bool) fields {
	if cond {
		return f
	}
	return 0
}

// stray reports the first field of f, which is set but has no place in its record.
func (f fields) stray() *fault.Error {
	reason := "a record of this type has no such field"
	switch f & -f {
	case fieldNID:
		reason = "only a CDMA record whose nid_match is exact has this field"
	case fieldCommonOffset:
		reason = "only an HRPD record with uses_common has this field"
	case fieldSIDs, fieldNetworks, fieldSubnets:
		reason = "only a PLMN record of the matching scope has this field"
	case fieldAboveNext, fieldRoaming:
		reason = "only a system of a known type that is not forbidden has this field"
	case fieldTag, fieldSamePN, fieldSameData:
		reason = "only an associated record has this field"
	default:
	}
	return fault.Invalid("%s", reason).In(f.key())
}
