package saip

import (
	"cmp"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// shape is what a package can say of a card's file, other than its contents.
type shape struct {
	structure   schema.Structure // empty for a directory
	link        string
	size, count int // as in [card.Info], but zero for a BER-TLV file
	sfi         uint8
	lifeCycle   fcp.LifeCycle

	// These are zero where the card does not tell.
	aid               string
	rule              rule
	keys              string
	reserved, maxSize int // of a BER-TLV file
}

func shapeOf(f *card.File) shape {
	info := f.Info()
	s := shape{structure: info.Structure, link: f.Link(), lifeCycle: f.LifeCycle(), aid: string(info.AID)}
	if s.structure != schema.BERTLV {
		s.size, s.count = info.Size, info.RecordCount
	}
	if info.SFI.IsFixed() {
		s.sfi = uint8(info.SFI)
	}
	var t fcp.Template
	if t.UnmarshalBinary(info.FCP) != nil {
		return s
	}
	if r := t.Reference; r != nil && r.Record != 0 {
		s.rule = rule{cmp.Or(r.File, impliedRules(f.Path())), r.Record}
	}
	if t.PINStatus != nil {
		for _, pin := range t.PINStatus.PINs {
			s.keys += string([]byte{byte(pin.Key)})
		}
	}
	if p := t.Proprietary; p != nil && p.MaxSize != nil {
		s.maxSize = p.MaxSize.Bytes
	}
	if p := t.Proprietary; p != nil && p.ReservedSize != nil {
		s.reserved = p.ReservedSize.Bytes
	}
	return s
}

// completedBy returns s with what it does not tell taken from other.
func (s shape) completedBy(other shape) shape {
	s.aid, s.rule, s.keys = cmp.Or(s.aid, other.aid), cmp.Or(s.rule, other.rule), cmp.Or(s.keys, other.keys)
	s.reserved, s.maxSize = cmp.Or(s.reserved, other.reserved), cmp.Or(s.maxSize, other.maxSize)
	if s.link != "" { // they are the target's
		s.keys, s.reserved, s.maxSize = other.keys, other.reserved, other.maxSize
	}
	return s
}

// descriptor returns the file descriptor, which unlike a card's has no record count.
func (s shape) descriptor(first byte) []byte {
	if s.structure.HasRecords() {
		return []byte{first, usualDataCoding, 0, byte(s.size)}
	}
	return []byte{first, usualDataCoding}
}

func (s shape) fileType() fcp.FileType {
	for _, t := range [...]fcp.FileType{tr, lf, cy, bt} {
		if t.Structure() == s.structure {
			return t
		}
	}
	return df
}

// statedSize returns the member efFileSize.
func (s shape) statedSize() int { return s.size*max(s.count, 1) + s.reserved }

// writeParams changes the members of an FCP in which want differs from old.
func writeParams(n *node, old, want shape) {
	put := func(changed bool, member *node) {
		if changed {
			n.put(member, fcpRank)
		}
	}
	if want.lifeCycle == fcp.LifeCycleActivated && old.lifeCycle != want.lifeCycle {
		n.set(tagLifeCycle, nil) // DER leaves out a default
	} else {
		put(want.lifeCycle != old.lifeCycle, newNode(tagLifeCycle, []byte{byte(want.lifeCycle)}))
	}
	put(want.rule != old.rule, newNode(tagRule, append(appendID(nil, want.rule.file), want.rule.record)))
	if want.structure != "" {
		sfi := []byte{want.sfi << sfiShift}
		put(want.sfi != old.sfi, newNode(tagSFI, sfi[:min(want.sfi, 1)]))
	}
	switch {
	case want.link != "":
	case want.structure == "":
		put(want.keys != old.keys, newNode(tagKeys, []byte(want.keys)))
	default:
		resized := want.structure != old.structure || want.size != old.size || want.statedSize() != old.statedSize()
		put(resized, newNode(tagSize, unsignedBytes(want.statedSize())))
		if want.maxSize != old.maxSize {
			put(n.find(tagProprietary) == nil, newParent(tagProprietary))
			n.find(tagProprietary).put(newNode(tagMaxSize, unsignedBytes(want.maxSize)), proprietaryRank)
		}
	}
}

// appendContents appends all that a file holds, with its records joined.
func appendContents(b []byte, f *card.File) (_ []byte, err error) {
	if f.Structure() == "" {
		return b, nil
	}
	for record := min(f.RecordCount(), 1); record <= f.RecordCount() && err == nil; record++ {
		if f.Size() > 0 {
			b, err = f.AppendBytes(b, record, 0, 0)
		} else {
			_, err = f.Bytes(record) // it may be unknown, not empty
		}
	}
	return b, err
}
