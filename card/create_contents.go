package card

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	newRecords  = 4   // in a new file of records
	newHeadroom = 16  // bytes beyond the least in a record of variable length
	newSize     = 128 // of a transparent file of variable size

	// A record with less than shortHead bytes of its own is all text or data objects.
	// newTextRecord has room for an IMS identity (TS 23.003 13.4).
	shortHead, newTextRecord = 4, 80
	newPRLSize               = 2048

	newADNID fcp.FileID = 0x4F3A // of the EF ADN that a new EF PBR lists
)

// newContents returns the records, or the whole contents, of a new file.
func (b *builder) newContents(p *fileType, path string, size, records int) ([][]byte, error) {
	d := p.descriptor
	if d.Structure == schema.BERTLV {
		return [][]byte{{}}, nil
	}
	if size != 0 && !d.Size.Allows(size) || records > maxRecordCount {
		return nil, fault.Invalid("EF.%s has %s, and at most %d records", d.Name, d.Size, maxRecordCount)
	}
	values, usual, err := b.newValues(p, path)
	if err != nil {
		return nil, err
	}
	size = cmp.Or(size, usual)
	if !d.Structure.HasRecords() {
		records = 1
	} else if records == 0 {
		records = cmp.Or(len(values), b.newRecordCount(path))
	}
	contents := make([][]byte, records)
	for i := range contents {
		if i < len(values) {
			contents[i], err = encodeAt(values[i], size)
		} else {
			contents[i], err = d.Blank(size)
		}
		if err != nil {
			return nil, err
		}
	}
	return contents, nil
}

// newValues returns the values of a new file, or none if it is blank, and its usual size.
func (b *builder) newValues(p *fileType, path string) (values []schema.Content, size int, err error) {
	one := func(v schema.Content, size int) ([]schema.Content, int, error) { return []schema.Content{v}, size, nil }
	d, listed := p.descriptor, b.card.listing(path)
	switch v := p.create().(type) {
	case *ef.DIR:
		return nil, newDIRSize, nil
	case *ef.AD:
		if !b.services.Has(ust.SUPINAI) { // with which there is no IMSI, and so no MNC
			v.MNCLength = 2
		}
		return one(v, 4)
	case *ef.ACC:
		return one(v, 2) // FF would be every class
	case *ef.PBR:
		v.Type1 = []ef.PhonebookFile{{Kind: ef.PhonebookADN, ID: newADNID, SFI: new(uint8(1))}}
		return one(v, 64)
	case *csim.PRL, *csim.EPRL:
		return nil, newPRLSize, nil
	case *ef.IAP:
		return nil, max(listed.indexed, 1), nil
	case *ef.ANR:
		if listed.link == ef.LinkType2 {
			return nil, d.Size.Max, nil
		}
	default:
		if strings.EqualFold(d.Name, "ARR") {
			return b.newRules()
		}
		if d.Default == "" && isServiceTable(v) {
			return one(v, max(d.Size.Min, 2))
		}
	}
	blank, err := d.Blank(0)
	if size = len(blank); err == nil && d.Size.Step <= 1 && d.Size.Max != d.Size.Min && (d.Default == "" || d.Default == "(FF)" || d.Structure.HasRecords()) {
		// Erased text or data objects need room to be of use.
		room := newSize
		if d.Structure.HasRecords() {
			room = size + newHeadroom
			if size < shortHead && lastOf(parentOf(path)) != "5F3A" {
				room = newTextRecord
			}
		}
		size = max(size, min(room, cmp.Or(d.Size.Max, room)))
	}
	return nil, size, err
}

// newRules returns the records of a new EF ARR: one for the access conditions of each
// type in the catalogue, so that any file that is added later finds its own.
func (b *builder) newRules() (values []schema.Content, size int, err error) {
	var conditions []schema.Access
	var records [][]byte
	for _, p := range slices.Concat([]*fileType{nil}, b.card.types().table().types) {
		access := newAccess(p)
		if slices.Contains(conditions, access) {
			continue
		}
		conditions = append(conditions, access)
		rules, err := fcp.NewRules(access)
		if err != nil {
			continue // only a file of that type fails
		}
		record, err := rules.MarshalBinary()
		if err != nil {
			return nil, 0, err
		}
		if !slices.ContainsFunc(records, func(other []byte) bool { return bytes.Equal(other, record) }) {
			records, values, size = append(records, record), append(values, &ef.ARR{Rules: rules}), max(size, len(record))
		}
	}
	return values, size, nil
}

// newRecordCount returns the number of records in a new file, which a few clauses fix
// (TS 31.102 4.2.92, 4.4.2.1, 4.4.4.3, 4.4.11.4 and 4.4.11.5).
func (b *builder) newRecordCount(path string) int {
	switch path {
	case dirPath, "USIM/6FE4", "USIM/5F3C/4F42":
		return 1
	case "USIM/5FC0/4F03", "USIM/5FC0/4F04":
		return 1 + int(codec.Bit(b.services.Has(ust.MultipleNASContexts)))
	}
	if listed := b.card.listing(path); listed.link == ef.LinkType1 || listed.link == ef.LinkType2 {
		if master := b.card.fileAt(listed.master); master != nil {
			return cmp.Or(master.RecordCount(), newRecords)
		}
	}
	return newRecords
}
