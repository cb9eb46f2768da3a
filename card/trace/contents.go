package trace

import (
	"bytes"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const (
	sfiInP1    = 0x80 // TS 102 221 table 11.10
	firstBlock = 0x80 // table 11.35
)

// The modes in the low three bits of P2 (table 11.11).
const (
	modeNext     = 2
	modePrevious = 3
	modeAbsolute = 4
)

// open follows a command to its EF: the one with a short identifier, or for 0 the current
// one. It returns nil if that file is not certain, or if the command did nothing to it.
func (c *call) open(sfi byte) *file {
	p := c.ef
	if sfi != 0 {
		if p = c.findBySFI(schema.SFI(sfi)); !c.refused() {
			*c.channel = channel{application: c.application, directory: c.directory, ef: p, guessed: c.guessed}
		}
	}
	c.about(p, c.guessed)
	switch {
	case p == "" || c.guessed:
		if c.succeeded() {
			c.unplaced.add(c.number())
		}
		return nil
	case c.succeeded():
		return c.reveal(p, false)
	case c.files[p] == nil:
	case c.status == 0 && len(c.Data) > 0 && c.Instruction != apdu.InsSearchRecord && c.Instruction != apdu.InsRetrieveData:
		c.files[p].forget() // the card may or may not have made the change
	case c.status == apdu.StatusSecurityNotSatisfied || c.status == apdu.StatusGSMAccessDenied || c.status == apdu.StatusDataInvalidated:
		if len(c.Data) == 0 {
			c.files[p].refusal = c.status
		}
	}
	return nil
}

// findBySFI returns the file that the card, or else its specification, gives a short identifier.
func (c *call) findBySFI(sfi schema.SFI) string {
	if f := c.files[c.statedSFI[shortName{c.directory, sfi}]]; f != nil && f.info.SFI == sfi {
		return f.path
	}
	p := c.standardSFI(c.directory, sfi)
	if f := c.files[p]; f != nil && f.response != nil {
		return "" // the card gives that file another one
	}
	return p
}

// carried returns the contents that a command writes, or that its response holds.
func (c *call) carried(update apdu.Instruction) (contents []byte, shown *Step) {
	if c.Instruction == update {
		return c.Data, &c.steps[0]
	}
	return c.data, c.shown
}

// fits reports whether contents can be believed, and otherwise counts them.
func (c *call) fits(f *file, structure schema.Structure, ok bool) bool {
	stated := f.info.Structure
	if !ok || f.directory || c.status == apdu.StatusDataCorrupted || len(c.data) > max(c.Le, apdu.MaxLe) ||
		stated != "" && stated != structure && (!stated.HasRecords() || !structure.HasRecords()) {
		c.misfits.add(c.number())
		return false
	}
	if f.structure != schema.Cyclic {
		f.structure = structure
	}
	return true
}

// followBinary follows READ BINARY and UPDATE BINARY (TS 102 221 11.1.3, 11.1.4).
func (c *call) followBinary() {
	offset, sfi := int(c.P1)<<8|int(c.P2), byte(0)
	if c.P1 >= sfiInP1 {
		offset, sfi = int(c.P2), c.P1-sfiInP1
	}
	f := c.open(sfi)
	c.steps[0].Offset = offset
	known := c.files[c.steps[0].Path]
	contents, shown := c.carried(apdu.InsUpdateBinary)
	end := offset + len(contents)
	reads := c.Instruction == apdu.InsReadBinary
	if reads && c.status.SW1() == 0x6C && c.status.SW2() != 0 && c.steps[0].Path != "" && !c.guessed {
		c.reveal(c.steps[0].Path, false).size = offset + int(c.status.SW2())
	}
	if len(contents) == 0 {
		return
	}
	if f != nil && c.fits(f, schema.Transparent, (f.response == nil || end <= f.size) && (!reads || c.Le == 0 || len(contents) <= c.Le)) {
		if reads && f.response == nil && (c.status == apdu.StatusEndReached || c.status.OK() && c.Le == apdu.MaxLe && len(contents) < c.Le) {
			f.size = end
		}
		known = c.put(f, piece{offset, contents}, reads)
	}

	shown.Contents, shown.Offset, shown.Partial = contents, offset, true
	switch {
	case offset == 0:
		c.run = slices.Clip(contents)
	case offset == len(c.run) && !c.refused():
		c.run = append(c.run, contents...)
	default:
		c.run = nil
		return
	}
	if sized := known != nil && known.size > 0; sized && end == known.size || !sized && c.mayHaveSize(shown.Path, end) && (reads || offset == 0) {
		shown.Contents, shown.Offset, shown.Partial = slices.Clip(c.run), 0, false
	}
}

// put adds bytes to a transparent file and returns the file. If another ICCID is read,
// the card is another one, and all else that was known goes.
func (c *call) put(f *file, p piece, read bool) *file {
	if n := len(f.pieces); read && f.path == "3F00/2FE2" && n > 0 {
		if old := f.pieces[n-1]; old.offset == p.offset && len(old.bytes) == len(p.bytes) && !bytes.Equal(old.bytes, p.bytes) {
			c.notef("another card starts at number %d; only the last one is kept", c.number())
			clear(c.files)
			clear(c.absent)
			was := *f
			f = c.reveal(f.path, false)
			*f = was
			f.pieces = nil
		}
	}
	f.pieces, f.wasRead = append(f.pieces, p), f.wasRead || read
	return f
}

// followRecord follows READ RECORD and UPDATE RECORD (TS 102 221 11.1.5, 11.1.6).
func (c *call) followRecord() {
	f := c.open(c.P2 >> 3)
	mode, updates := c.P2&7, c.Instruction == apdu.InsUpdateRecord
	rotates := updates && c.isCyclic(c.steps[0].Path) && mode == modePrevious
	record := c.recordFor(mode)
	if rotates {
		record = 1
	}
	if mode != modeAbsolute && c.succeeded() {
		c.record = record
	} else if mode != modeAbsolute && c.status == 0 {
		c.record = unknownRecord
	}
	contents, shown := c.carried(apdu.InsUpdateRecord)
	c.steps[0].Record, shown.Record, shown.Contents = max(record, 0), max(record, 0), contents
	if len(contents) == 0 {
		return
	}
	shown.Partial = announcesData(c.status) || f != nil && f.response != nil && len(contents) < f.info.RecordLength
	if f == nil || !c.fitsRecord(f, contents, record) {
		return
	}
	switch {
	case rotates:
		f.rotate(contents)
	case record > 0:
		f.setRecord(record, contents)
	case updates:
		f.forget()
	}
}

func (c *call) fitsRecord(f *file, contents []byte, record int) bool {
	ok := !announcesData(c.status) && len(contents) <= apdu.MaxData && record <= 0xFF
	if f.response != nil {
		ok = ok && len(contents) == f.info.RecordLength && record <= f.info.RecordCount
	} else {
		ok = ok && (len(f.records) == 0 || len(contents) == f.size) && (len(contents) == c.Le || c.Le == apdu.MaxLe || len(c.Data) > 0 || c.status.Warning())
	}
	structure := schema.LinearFixed
	if c.isCyclic(f.path) || c.Instruction == apdu.InsIncrease {
		structure = schema.Cyclic
	}
	return c.fits(f, structure, ok)
}

// recordFor returns the record that a mode addresses, or less than 1 if that is not known.
func (c *call) recordFor(mode byte) int {
	p, pointer, count := c.steps[0].Path, c.record, unknownRecord
	if f := c.files[p]; f != nil && f.response != nil {
		count = f.info.RecordCount
	}
	switch cyclic := c.isCyclic(p); {
	case mode == modeAbsolute && c.P1 != 0:
		return int(c.P1)
	case mode == modeAbsolute || pointer == unknownRecord:
		return pointer
	case mode == modeNext && cyclic && pointer == count:
		return 1
	case mode == modeNext && (!cyclic || pointer == 0 || count > 0):
		return pointer + 1
	case mode == modePrevious && (pointer == 0 || cyclic && pointer == 1):
		return count
	case mode == modePrevious:
		return pointer - 1
	}
	return unknownRecord
}

// followSearch follows SEARCH RECORD (TS 102 221 11.1.7) and SEEK (TS 51.011 9.2.7).
func (c *call) followSearch() {
	const forward, backward = 4, 5 // the simple searches, whose data is only the pattern
	sfi, simple := c.P2>>3, c.P2&7 == forward || c.P2&7 == backward
	if c.Class == apdu.ClassGSM {
		sfi, simple = 0, true
	}
	f := c.open(sfi)
	if simple {
		c.steps[0].Contents, c.steps[0].Partial = c.Data, true
	}
	if len(c.data) > 0 {
		c.record = int(c.data[0])
	} else if !c.refused() && c.status != apdu.StatusEndReached {
		c.record = unknownRecord
	}
	for _, record := range c.data {
		c.shown.Found = append(c.shown.Found, int(record))
		// A record that holds a pattern of its own length is that pattern.
		if f != nil && simple && len(c.Data) == f.info.RecordLength && record >= 1 && int(record) <= f.info.RecordCount {
			f.setRecord(int(record), c.Data)
		}
	}
}

// followIncrease follows INCREASE, whose response is the new record and then the value
// that was added (TS 102 221 11.1.8).
func (c *call) followIncrease() {
	f := c.open(c.P1 &^ sfiInP1)
	if !c.succeeded() {
		return
	}
	c.record = 1
	var record []byte
	if len(c.data) > len(c.Data) && !announcesData(c.status) {
		record = c.data[:len(c.data)-len(c.Data)]
	}
	c.shown.Record, c.shown.Contents = 1, record
	if f != nil && (record == nil || c.fitsRecord(f, record, 1)) {
		f.rotate(record)
	}
}

// followObject follows RETRIEVE DATA and SET DATA (TS 102 221 11.3).
func (c *call) followObject() {
	const tagList, previousBlock = 0x5C, 0x40
	var sfi byte
	if c.P2 >= firstBlock {
		sfi = c.P2 - firstBlock
	}
	f := c.open(sfi)
	block, shown := c.carried(apdu.InsSetData)
	sets := c.Instruction == apdu.InsSetData
	shown.Contents, shown.Partial = block, true
	switch {
	case c.refused() || len(block) == 0:
		return
	case c.P2 >= firstBlock:
		c.run = slices.Clip(block)
	case c.P2 == previousBlock && len(c.run) >= len(block):
		c.run = slices.Concat(c.run[:len(c.run)-len(block)], block)
	case len(c.run) > 0 && len(c.run) < schema.MaxSize:
		c.run = append(c.run, block...)
	default:
		if f != nil && sets {
			f.forget()
		}
		return
	}
	tag, value, rest, err := tlv.Cut(c.run)
	whole := err == nil && len(rest) == 0
	if whole && tag != tagList {
		shown.Contents, shown.Partial = slices.Clip(c.run), false
	}
	if f == nil || f.directory || f.info.Structure != "" && f.info.Structure != schema.BERTLV {
		return
	}
	switch f.structure = schema.BERTLV; {
	case whole && tag == tagList:
		f.listObjects(value)
	case whole:
		f.setObject(tag, value)
	case sets: // a bare tag deletes an object, and a transfer does so until it ends
		tag, _ := cutTag(c.run)
		f.deleteObject(tag)
	}
}

// cutTag reads the tag that b starts with (TS 101 220 7.1.1).
func cutTag(b []byte) (tag tlv.Tag, rest []byte) {
	for i, digit := range b {
		if tag = tag<<8 | tlv.Tag(digit); i == 0 && digit&0x1F != 0x1F || i > 0 && digit < 0x80 || i == 2 {
			return tag, b[i+1:]
		}
	}
	return tag, nil
}
