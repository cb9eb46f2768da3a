package prl

import (
	"fmt"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

const clause = "C.S0016 3.5.5"

// Validate reports a list that cannot be encoded, a wrong CRC, indexes out of
// range, reserved values and a first system that continues a region.
func (l List) Validate() []schema.Finding {
	var c checker
	c.encoding(l.MarshalBinary())
	c.acquisitions(l.Acquisitions)
	for i, s := range l.Systems {
		c.enter(keySystems, i)
		c.system(s.NIDMatch, s.SameRegion, s.Acquisition, len(l.Acquisitions))
	}
	c.enter("", 0)
	c.unused(0, l.SpareBits, l.Trailing)
	return c.findings
}

// Validate reports a list that cannot be encoded, a wrong CRC, indexes and
// offsets out of range, reserved values and a first system that continues a region.
func (e Extended) Validate() []schema.Finding {
	var c checker
	c.encoding(e.MarshalBinary())
	if e.Revision != 0 && e.Revision != extendedRevision {
		c.warnf("revision", "%d is not 3, the revision whose layout is used", e.Revision)
	}
	c.unused(e.RFU, 0, e.Trailing)
	c.acquisitions(e.Acquisitions)

	prefixBits, offset := make(map[int]int, len(e.CommonSubnets)), 0 // by offset
	for i, s := range e.CommonSubnets {
		c.enter(keyCommonSubnets, i)
		c.unused(s.RFU, 0, nil)
		prefixBits[offset] = 8 * len(s.Prefix)
		offset += s.size()
	}
	for i := range e.Systems {
		s := &e.Systems[i]
		c.enter(keySystems, i)
		c.system(s.NIDMatch, s.SameRegion, s.Acquisition, len(e.Acquisitions))
		c.identity(s, prefixBits)
	}
	return c.findings
}

// checker collects findings about the current record.
type checker struct {
	place
	findings []schema.Finding
}

// place is a record of a table, or the list itself if table is empty.
type place struct {
	table string
	index int
}

func (p *place) enter(table string, index int) { p.table, p.index = table, index }

// path returns the JSON path of a field of the record.
func (p *place) path(key string) string {
	if p.table == "" {
		return key
	}
	return fault.Join(fault.Index(p.table, p.index), key)
}

func (c *checker) add(severity schema.Severity, key, message string) {
	c.findings = append(c.findings, schema.Finding{Severity: severity, Field: c.path(key), Clause: clause, Message: message})
}

func (c *checker) errorf(key, format string, args ...any) {
	c.add(schema.SeverityError, key, fmt.Sprintf(format, args...))
}

func (c *checker) warnf(key, format string, args ...any) {
	c.add(schema.SeverityWarning, key, fmt.Sprintf(format, args...))
}

func (c *checker) reserved(key string, value uint8) { c.warnf(key, "%d is reserved", value) }

// encoding checks the result of encoding the list.
func (c *checker) encoding(b []byte, err error) {
	if err != nil {
		f := fault.From(err)
		c.add(schema.SeverityError, f.Field, f.Reason)
		return
	}
	n := len(b) - crcSize
	if stored, right := [2]byte(b[n:]), crc(b[:n]); stored != right {
		c.errorf("wrong_crc", "the CRC is %X and should be %X", stored, right)
	}
}

func (c *checker) unused(rfu, spare uint8, trailing []byte) {
	if rfu != 0 {
		c.warnf(fieldRFU.key(), "reserved bits are set")
	}
	if spare != 0 {
		c.warnf(fieldSpareBits.key(), "padding bits are set")
	}
	if len(trailing) > 0 {
		c.warnf(fieldTrailing.key(), "%s after the last known field", fault.Count(len(trailing), "byte"))
	}
}

func (c *checker) acquisitions(table []Acquisition) {
	for i := range table {
		a := &table[i]
		c.enter(keyAcquisitions, i)
		body := a.Type.body()
		if body == 0 {
			c.warnf(fieldType.key(), "%d is reserved or obsolete", uint8(a.Type))
			continue
		}
		if !a.Carrier.IsValid() {
			c.reserved(fieldCarrier.key(), uint8(a.Carrier))
		}
		if body&fieldStandard != 0 && !a.Standard.IsValid() {
			c.reserved(fieldStandard.key(), uint8(a.Standard))
		}
		if body&fieldCarrier == 0 && a.nonZero()&body == 0 {
			c.warnf(body.key(), "the record lists nothing")
		}
		for j, block := range a.Blocks {
			if !block.IsValid() {
				c.reserved(fault.Index(fieldBlocks.key(), j), uint8(block))
			}
		}
		for j, channel := range a.BandChannels {
			c.band(fieldBandChannels, j, channel.Band)
		}
		for j, channel := range a.UMBChannels {
			c.band(fieldUMBChannels, j, channel.Band)
		}
		c.unused(0, a.SpareBits, a.Trailing)
	}
}

func (c *checker) band(list fields, i int, band BandClass) {
	if !band.IsValid() {
		c.warnf(fault.Index(list.key(), i), "band class %d is unknown", uint8(band))
	}
}

// system checks what the system records of both revisions share.
func (c *checker) system(match NIDMatch, sameRegion bool, acquisition uint16, acquisitions int) {
	if !match.IsValid() {
		c.reserved(fieldNIDMatch.key(), uint8(match))
	}
	if sameRegion && c.index == 0 {
		c.errorf(fieldSameRegion.key(), "the first system has no previous record to share a region with")
	}
	if int(acquisition) >= acquisitions {
		c.errorf(fieldAcquisition.key(), "index %d is beyond the acquisition table, which has %s", acquisition, fault.Count(acquisitions, "record"))
	}
}

func (c *checker) identity(s *ExtendedSystem, prefixBits map[int]int) {
	switch {
	case !s.Type.IsValid():
		c.warnf(fieldType.key(), "%d is reserved or obsolete", uint8(s.Type))
		return
	case !s.known():
		c.reserved(fieldScope.key(), uint8(s.Scope))
		return
	case s.Type == SystemHRPD && s.UsesCommon:
		prefix, ok := prefixBits[int(s.CommonOffset)]
		if n := prefix + int(s.Subnet.Length); !ok {
			c.errorf(fieldCommonOffset.key(), "no common subnet record starts at offset %d", s.CommonOffset)
		} else if n > maxSubnetBits {
			c.errorf(fieldSubnet.key(), "with its common part it has %d bits, and a subnet has at most %d", n, maxSubnetBits)
		}
	case s.Type == SystemPLMN && s.PLMN.IsZero():
		c.errorf(fieldPLMN.key(), "the MCC and MNC are missing")
	case s.Type == SystemPLMN && (!s.PLMN.IsValid() || s.PLMN.IsWild()):
		c.errorf(fieldPLMN.key(), "%s has a digit that is not decimal", s.PLMN)
	}
	c.unused(s.RFU, s.SpareBits, s.Trailing)
}
