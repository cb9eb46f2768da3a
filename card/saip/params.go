package saip

import (
	"slices"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// The members of the ASN.1 type Fcp, in their order.
const (
	tagDescriptor  = 0x82
	tagFileID      = 0x83
	tagAID         = 0x84
	tagLifeCycle   = 0x8A
	tagRule        = 0x8B
	tagSize        = 0x80
	tagKeys        = 0xC6
	tagSFI         = 0x88
	tagProprietary = 0xA5
	tagLink        = 0xC7
)

// The members of ProprietaryInfo.
const (
	tagSpecial       = 0xC0
	tagFillPattern   = 0xC1
	tagRepeatPattern = 0xC2
	tagMaxSize       = 0x86
	tagFileDetails   = 0x84
)

func fcpRank(tag tlv.Tag) int {
	return rankIn(tag, tagDescriptor, tagFileID, tagAID, tagLifeCycle, tagRule, tagSize, tagKeys, tagSFI, tagProprietary, tagLink)
}

func proprietaryRank(tag tlv.Tag) int {
	return rankIn(tag, tagSpecial, tagFillPattern, tagRepeatPattern, tagMaxSize, tagFileDetails)
}

// rankIn returns the place of a member in its order. Those of later versions come last.
func rankIn(tag tlv.Tag, order ...tlv.Tag) int {
	if i := slices.Index(order, tag); i >= 0 {
		return i
	}
	return len(order)
}

const (
	shareable       = 0x40 // in the descriptor byte
	fileTypeMask    = 0x3F
	usualDataCoding = 0x21
	sfiShift        = 3
	sfiMask         = 0x1F
	derOnly         = 0x01 // the file details of a BER-TLV file
	maxPathSize     = 8
	maxKeys         = 32 // in the list of a directory: TS 102 221 table 9.3 has 27
	maxRecordLength = 255
	maxRecordCount  = 255
	maxStatedSize   = 1<<23 - 1
)

// params is the control parameters of a file, with all defaults applied.
type params struct {
	descriptor byte // the first byte of the file descriptor
	id         fcp.FileID
	aid        string
	lifeCycle  fcp.LifeCycle
	rule       rule
	keys       string // the key references of a directory
	sfi        uint8
	size       int // of the file or of each record; for a BER-TLV file, the room reserved
	count      int // of records
	maxSize    int // of a BER-TLV file, if it is stated
}

// rule is a record of an EF ARR. A zero file is the one that the context implies.
type rule struct {
	file   fcp.FileID
	record uint8
}

func (p *params) fileType() fcp.FileType      { return fcp.FileType(p.descriptor & fileTypeMask) }
func (p *params) structure() schema.Structure { return p.fileType().Structure() }
func (p *params) isDirectory() bool           { return p.fileType() == fcp.TypeDirectory }

// totalSize returns the size that an FCP states.
func (p *params) totalSize() int { return p.size * max(p.count, 1) }

// readParams gives f the parameters of its FCP, which may be absent, and for the rest
// those of its template.
func (f *entry) readParams() error {
	f.lifeCycle, f.details = fcp.LifeCycleActivated, derOnly
	if m := f.member; m != nil {
		f.descriptor, f.size, f.count = shareable|byte(m.fileType), int(m.size), int(m.records)
		f.rule.record, f.sfi = m.rule, m.sfi
	}
	var size, sfi object
	for o := range f.fcp.children() {
		switch o.tag {
		case tagSize:
			size = o
		case tagSFI:
			sfi = o
		default:
			if err := f.readParam(o); err != nil {
				return err
			}
		}
	}
	switch {
	case f.id == 0 && f.aid == "":
		return fault.Invalid("a file has no identifier")
	case f.isDirectory():
		f.sfi = 0
		return nil
	case f.structure() == "" && f.linkPath == nil:
		return fault.Invalid("file %s has no descriptor of a known structure", f.id)
	case f.aid != "":
		return fault.Invalid("file %s has an AID, but is not a directory", f.id)
	}
	if err := f.readSFI(sfi); err != nil || f.linkPath != nil {
		return err
	}
	return f.readSize(size)
}

func (f *entry) readParam(o object) (err error) {
	switch v := o.value; o.tag {
	case tagDescriptor:
		if err = o.checkSize("the file descriptor", 2, 4); err == nil {
			if f.descriptor = v[0]; len(v) == 4 {
				f.size = int(v[2])<<8 | int(v[3])
			}
		}
	case tagFileID:
		if err = o.checkSize("the file identifier", 2, 2); err == nil {
			f.id = fileID(v)
		}
	case tagAID:
		f.aid, err = string(v), o.checkSize("the AID", 5, 16)
	case tagLifeCycle:
		if err = o.checkSize("the life cycle status", 1, 1); err == nil {
			f.lifeCycle = fcp.LifeCycle(v[0])
		}
	case tagRule:
		switch len(v) {
		case 1:
			f.rule = rule{0, v[0]}
		case 3:
			f.rule = rule{fileID(v), v[2]}
		default:
			err = fault.Invalid("the access rule has %s, want 1 or 3", fault.Count(len(v), "byte")).At(o.start)
		}
	case tagKeys:
		f.keys, err = string(v), o.checkSize("the list of PINs", 0, maxKeys)
	case tagProprietary:
		err = f.readProprietary(o)
	case tagLink:
		if err = checkPath(o); len(v) > 0 {
			f.linkPath = v
		}
	}
	return err
}

func (f *entry) readProprietary(proprietary object) (err error) {
	for o := range proprietary.children() {
		switch o.tag {
		case tagFillPattern, tagRepeatPattern:
			if f.pattern.data != nil {
				return fault.Invalid("a file has two patterns").At(o.start)
			}
			f.pattern, err = pattern{o.value, o.tag == tagRepeatPattern}, o.checkSize("the pattern", 1, schema.MaxSize)
		case tagMaxSize:
			f.maxSize, err = o.size(maxStatedSize)
		case tagFileDetails:
			if err = o.checkSize("the file details", 1, 1); err == nil {
				f.details = o.value[0]
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *entry) readSFI(o object) error {
	switch {
	case len(o.value) > 1:
		return o.checkSize("the SFI", 0, 1)
	case len(o.value) == 1:
		f.sfi = o.value[0] >> sfiShift
	case o.exists():
		f.sfi = 0
	case f.member == nil:
		f.sfi = uint8(f.id & sfiMask)
	}
	if !schema.SFI(f.sfi).IsFixed() {
		f.sfi = 0
	}
	return nil
}

func (o object) size(limit int) (int, error) {
	n, ok := unsigned(o.value, limit)
	if !ok {
		return 0, fault.TooLong("a file exceeds the limit of %d bytes", limit).At(o.start)
	}
	return n, nil
}

// readSize settles the size and the number of records, given the member efFileSize.
func (f *entry) readSize(o object) error {
	limit := schema.MaxSize
	if f.structure() == schema.BERTLV {
		limit = maxStatedSize // it only reserves room
	}
	total, err := o.size(limit)
	switch {
	case err != nil:
		return err
	case !f.structure().HasRecords():
		if f.count = 0; o.exists() {
			f.size = total
		} else if f.structure() == schema.Transparent && (f.member == nil || f.member.size == 0) {
			return fault.Invalid("file %s has no size", f.id)
		}
		return nil
	case f.size < 1 || f.size > maxRecordLength:
		return fault.Invalid("file %s needs a record length from 1 to %d", f.id, maxRecordLength)
	case total%f.size != 0:
		return fault.Invalid("the size of file %s, %d, is not a multiple of its record length, %d", f.id, total, f.size).At(o.start)
	case o.exists():
		f.count = total / f.size
	}
	if f.count < 1 || f.count > maxRecordCount {
		return fault.Invalid("file %s needs a size that makes 1 to %d records", f.id, maxRecordCount)
	}
	return nil
}

func fileID(b []byte) fcp.FileID { return fcp.FileID(b[0])<<8 | fcp.FileID(b[1]) }

func appendID(b []byte, id fcp.FileID) []byte { return append(b, byte(id>>8), byte(id)) }

func checkPath(o object) error {
	if len(o.value)%2 != 0 || len(o.value) > maxPathSize {
		return fault.Invalid("a path has %s, want up to four identifiers of two", fault.Count(len(o.value), "byte")).At(o.start)
	}
	return nil
}
