package prl

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Explain decodes the list at the start of b and returns the bit range of each
// field, in order and without gaps, up to the end of its CRC. It ignores l. A
// right CRC has no JSON member, and its span is called "crc".
func (l List) Explain(b []byte) ([]schema.Span, error) {
	l = List{}
	if _, err := l.CutBinary(b); err != nil {
		return nil, err
	}
	var t tracer
	t.add(schema.RoleLength, "", 16)
	t.value("id", 16)
	t.value("preferred_only", 1)
	t.value("default_roaming", 8)
	t.add(schema.RoleCount, keyAcquisitions, acquisitionCountBits)
	t.add(schema.RoleCount, keySystems, systemCountBits)
	for i := range l.Acquisitions {
		t.enter(keyAcquisitions, i)
		t.field(fieldType, 4)
		t.acquisitionBody(&l.Acquisitions[i])
	}
	for i := range l.Systems {
		t.enter(keySystems, i)
		t.system(&l.Systems[i])
	}
	t.end(l.SpareBits, l.Trailing, l.WrongCRC)
	return t.spans, nil
}

// Explain is [List.Explain] for an extended list. It ignores e.
func (e Extended) Explain(b []byte) ([]schema.Span, error) {
	e = Extended{}
	if _, err := e.CutBinary(b); err != nil {
		return nil, err
	}
	var t tracer
	t.add(schema.RoleLength, "", 16)
	t.value("id", 16)
	t.value("revision", 8)
	t.value("preferred_only", 1)
	t.value("default_roaming", 8)
	t.add(schema.RoleCount, keyAcquisitions, acquisitionCountBits)
	t.add(schema.RoleCount, keyCommonSubnets, subnetCountBits)
	t.add(schema.RoleCount, keySystems, systemCountBits)
	t.field(fieldRFU, 7)
	for i := range e.Acquisitions {
		a := &e.Acquisitions[i]
		t.enter(keyAcquisitions, i)
		t.field(fieldType, 8)
		t.add(schema.RoleLength, "", 8)
		t.acquisitionBody(a)
		t.tail(a.SpareBits, a.Trailing)
	}
	t.unconfirmed = true
	for i, s := range e.CommonSubnets {
		t.enter(keyCommonSubnets, i)
		t.field(fieldRFU, 4)
		t.add(schema.RoleLength, "prefix", 4)
		t.value("prefix", 8*len(s.Prefix))
	}
	t.unconfirmed = false
	for i := range e.Systems {
		t.enter(keySystems, i)
		t.extendedSystem(&e.Systems[i])
	}
	t.end(0, e.Trailing, e.WrongCRC)
	return t.spans, nil
}

// tracer lays the fields of a decoded list end to end.
type tracer struct {
	place
	spans       []schema.Span
	bit         int
	unconfirmed bool // applies to the spans added while it is set
}

func (t *tracer) add(role schema.Role, key string, bits int) {
	if bits > 0 {
		t.spans = append(t.spans, schema.Span{Field: t.path(key), Role: role, Bit: t.bit, Bits: bits, Unconfirmed: t.unconfirmed})
		t.bit += bits
	}
}

func (t *tracer) value(key string, bits int) { t.add(schema.RoleValue, key, bits) }

func (t *tracer) field(f fields, bits int) { t.value(f.key(), bits) }

// doubtful adds a field that is unconfirmed if cond holds.
func (t *tracer) doubtful(cond bool, f fields, bits int) {
	t.unconfirmed = cond
	t.field(f, bits)
	t.unconfirmed = false
}

// list adds a count, unless countBits is 0, and n items.
func (t *tracer) list(f fields, countBits, n, itemBits int) {
	t.add(schema.RoleCount, f.key(), countBits)
	for i := range n {
		t.value(fault.Index(f.key(), i), itemBits)
	}
}

func (t *tracer) tail(spare uint8, trailing []byte) {
	if spare == 0 {
		t.add(schema.RolePadding, "", -t.bit&7)
	} else {
		t.field(fieldSpareBits, -t.bit&7)
	}
	t.field(fieldTrailing, 8*len(trailing))
}

func (t *tracer) end(spare uint8, trailing []byte, wrong WrongCRC) {
	t.enter("", 0)
	t.tail(spare, trailing)
	if wrong == (WrongCRC{}) {
		t.value("crc", 16)
	} else {
		t.value("wrong_crc.stored", 16)
	}
}

// sampled reports whether a carrier list or TS.48 holds a record of this type.
func (t AcquisitionType) sampled() bool {
	return t == AcquireCellularAnalog || t == AcquireCellularStandard || t == AcquireCellularPreferred ||
		t == AcquirePCSChannels || t == AcquireGenericCDMA || t == AcquireGenericHRPD
}

func (t *tracer) acquisitionBody(a *Acquisition) {
	t.unconfirmed = !a.Type.sampled()
	switch body := a.Type.body(); body {
	case fieldCarrier:
		t.field(fieldCarrier, 2)
	case fieldCarrier | fieldStandard:
		t.field(fieldCarrier, 2)
		t.field(fieldStandard, 2)
	case fieldChannels:
		t.list(body, channelCountBits, len(a.Channels), channelBits)
	case fieldBlocks:
		t.list(body, blockCountBits, len(a.Blocks), blockBits)
	case fieldBandChannels:
		t.list(body, 0, len(a.BandChannels), bandChannelBits)
	case fieldUMBProfiles:
		for i := range a.UMBProfiles {
			item := fault.Index(body.key(), i)
			t.value(item+".profile", 6)
			t.value(item+".fft_size", 4)
			t.value(item+".cyclic_prefix", 3)
			t.value(item+".guard_subcarriers", 7)
		}
	case fieldUMBChannels:
		t.add(schema.RoleCount, body.key(), umbChannelCountBits)
		for i := range a.UMBChannels {
			item := fault.Index(body.key(), i)
			t.value(item+".band", 8)
			t.value(item+".channel", 16)
			t.value(item+".profile", 6)
		}
	default:
	}
	t.unconfirmed = false
}

func (t *tracer) system(s *System) {
	t.field(fieldSID, sidBits)
	t.field(fieldNIDMatch, 2)
	if s.NIDMatch == NIDExact {
		t.field(fieldNID, 16)
	}
	t.field(fieldForbidden, 1)
	t.field(fieldSameRegion, 1)
	if s.Forbidden {
		t.doubtful(true, fieldAcquisition, acquisitionIndexBits)
		return
	}
	t.field(fieldAboveNext, 1)
	t.field(fieldAcquisition, acquisitionIndexBits)
	t.field(fieldRoaming, 8)
}

func (t *tracer) extendedSystem(s *ExtendedSystem) {
	t.add(schema.RoleLength, "", 5)
	t.field(fieldType, 4)
	t.field(fieldForbidden, 1)
	t.field(fieldSameRegion, 1)
	t.field(fieldAboveNext, 1)
	t.field(fieldAcquisition, acquisitionIndexBits)
	t.identity(s)
	if s.known() {
		if !s.Forbidden {
			t.field(fieldRoaming, 8)
		}
		t.doubtful(s.Forbidden, fieldAssociated, 1)
		if s.Associated {
			t.doubtful(s.Forbidden, fieldTag, 8)
			t.doubtful(s.Forbidden, fieldSamePN, 1)
			t.doubtful(s.Forbidden, fieldSameData, 1)
		}
	}
	t.tail(s.SpareBits, s.Trailing)
}

func (t *tracer) identity(s *ExtendedSystem) {
	switch s.Type {
	case SystemCDMA:
		t.field(fieldRFU, 1)
		t.field(fieldNIDMatch, 2)
		t.field(fieldSID, sidBits)
		if s.NIDMatch == NIDExact {
			t.doubtful(true, fieldNID, 16)
		}
	case SystemHRPD:
		t.field(fieldRFU, 3)
		t.field(fieldUsesCommon, 1)
		t.add(schema.RoleLength, fieldSubnet.key(), subnetLSBBits)
		t.doubtful(true, fieldSubnet, int(s.Subnet.Length))
		if s.UsesCommon {
			t.doubtful(true, fieldCommonOffset, commonOffsetBits)
		}
	case SystemPLMN:
		t.field(fieldScope, 3)
		if s.known() {
			t.plmn(s)
		}
	}
}

func (t *tracer) plmn(s *ExtendedSystem) {
	t.field(fieldPLMN, 24)
	if s.Scope == ScopeWhole {
		return
	}
	t.unconfirmed = s.Scope != ScopeNetworks
	t.field(fieldRFU, 4)
	t.add(schema.RoleCount, s.Scope.list().key(), scopeCountBits)
	t.list(fieldSIDs, 0, len(s.SIDs), 16)
	t.list(fieldNetworks, 0, len(s.Networks), 32)
	for i, subnet := range s.Subnets {
		item := fault.Index(fieldSubnets.key(), i)
		t.add(schema.RoleLength, item, 8)
		t.value(item, int(subnet.Length))
	}
	t.unconfirmed = false
}
