package saip

import (
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// maxChain is the most links that may lie between a name and its file.
const maxChain = 8

// resolveLinks gives each link its target, and the target's structure and size.
func (s *source) resolveLinks() error {
	for _, f := range s.entries {
		if f.linkPath == nil {
			continue
		}
		target := f
		for i := 0; i < maxChain && target != nil && target.linkPath != nil; i++ {
			target = s.byPath[s.pathOf(target.linkPath)]
		}
		var err *fault.Error
		switch {
		case target == nil && s.uncertain || target != nil && target.hidden:
			if !f.hidden {
				s.note("%s is a link to a file that is not shown; it is kept, but not shown either", f.path)
			}
			f.hidden = true
			continue
		case target == nil:
			err = fault.Invalid("%s is a link to %s, which the package does not create", f.path, s.pathOf(f.linkPath))
		case target.linkPath != nil || strings.HasPrefix(f.path, target.path+"/") || target.path == mfPath:
			err = fault.Invalid("the link %s leads in a circle", f.path)
		case f.descriptor != 0 && f.isDirectory() != target.isDirectory():
			err = fault.Invalid("only one of the link %s and its target is a directory", f.path)
		}
		if err != nil {
			return f.element.fail(err.At(f.offset()))
		}
		f.target, f.descriptor, f.details = target, target.descriptor, target.details
		f.size, f.count, f.maxSize = target.size, target.count, target.maxSize
		if f.keys = target.keys; len(f.fills) > 0 {
			f.fills[0].restarts = true
			target.fills = append(target.fills, f.fills...)
		}
	}
	return nil
}

// makeCard makes the card that has the files of the package.
func (s *source) makeCard(catalog *card.Catalog) error {
	m := fileMaker{enabled: s.enabledPINs(), contents: []byte{}}
	files := make([]*card.File, 0, len(s.entries))
	for _, f := range s.entries {
		if parent := s.byPath[cardpath.Directory(f.path)]; f.hidden || parent != nil && parent.hidden {
			f.hidden = true
			continue
		}
		file, err := m.make(f)
		if err != nil {
			return f.element.fail(err)
		}
		if file.Path() != f.path { // USIM/ACDC, say, is the name of a directory
			s.note("%s has a path that means another file; it is kept, but not shown", f.path)
			f.hidden = true
			continue
		}
		files = append(files, file)
	}
	s.card = card.New(catalog)
	if err := s.card.Add(files...); err != nil {
		return err
	}
	for file := range s.card.Files() {
		if f := s.byPath[file.Path()]; f != nil && !f.hidden {
			f.file = file
		}
	}
	if !s.uncertain {
		s.card.MarkComplete()
	}
	return nil
}

// fileMaker makes the files of a card. Since they copy what they are given, it uses the
// same memory for each.
type fileMaker struct {
	enabled            map[pinName]bool
	contents, response []byte
	parts              [][]byte
}

func (m *fileMaker) make(f *entry) (_ *card.File, err error) {
	info := card.Info{Path: f.path}
	m.contents, m.parts = m.contents[:0], m.parts[:0]
	switch {
	case f.target != nil:
		info.Link = f.target.path
	case !f.isDirectory():
		if m.contents, err = f.contents(m.contents); err != nil {
			return nil, err
		}
		if info.Structure = f.structure(); f.count == 0 {
			m.parts = append(m.parts, m.contents)
		} else {
			m.parts = slices.AppendSeq(m.parts, slices.Chunk(m.contents, f.size))
		}
	}
	m.response = f.appendResponse(m.response[:0], len(m.contents), m.enabled)
	info.FCP = m.response
	return card.NewFile(info, m.parts...)
}

// appendResponse appends what an eUICC would answer to SELECT (TS 102 221 11.1.1.3), as far as
// the package tells. A BER-TLV file has used bytes in it.
func (f *entry) appendResponse(out []byte, used int, enabled map[pinName]bool) []byte {
	b := make([]byte, 0, 64)
	if f.structure().HasRecords() {
		b = append(b, tagDescriptor, 5, f.descriptor, usualDataCoding, 0, byte(f.size), byte(f.count))
	} else {
		b = append(b, tagDescriptor, 2, f.descriptor, usualDataCoding)
	}
	if f.aid != "" { // its identifier was only temporary
		b = tlv.Append(b, tagAID, []byte(f.aid))
	} else {
		b = appendID(append(b, tagFileID, 2), f.id)
	}
	size := f.totalSize()
	switch {
	case f.path == mfPath:
		// The eUICC decides these: clock stop and every voltage, and no system commands.
		b = append(b, tagProprietary, 6, 0x80, 1, 0x71, 0x87, 1, 0x00)
	case f.structure() == schema.BERTLV:
		p := appendSize(nil, 0x83, max(cmp.Or(f.maxSize, f.size)-used, 0)) // available
		p = appendSize(append(p, tagFileDetails, 1, f.details), 0x85, f.size)
		if f.maxSize != 0 {
			p = appendSize(p, tagMaxSize, f.maxSize)
		}
		b, size = tlv.Append(b, tagProprietary, p), used
	}
	b = append(b, tagLifeCycle, 1, byte(f.lifeCycle))
	if f.rule.record != 0 {
		b = append(appendID(append(b, tagRule, 3), f.rule.file), f.rule.record)
	}
	switch {
	case f.isDirectory():
		b = tlv.Append(b, tagKeys, f.pinStatus(enabled))
	case f.sfi == 0:
		b = append(appendSize(b, tagSize, size), tagSFI, 0)
	default:
		b = append(appendSize(b, tagSize, size), tagSFI, 1, f.sfi<<sfiShift)
	}
	return tlv.Append(out, tagGenericFCP, b)
}

func appendSize(b []byte, tag tlv.Tag, n int) []byte {
	if n > 0xFFFF {
		return append(b, byte(tag), 3, byte(n>>16), byte(n>>8), byte(n))
	}
	return append(b, byte(tag), 2, byte(n>>8), byte(n))
}

// pinStatus returns the PIN status template of a directory (TS 102 221 9.5.2).
func (f *entry) pinStatus(enabled map[pinName]bool) []byte {
	bitmap := make([]byte, max((len(f.keys)+7)/8, 1))
	var keys []byte
	for i, key := range []byte(f.keys) {
		if on, defined := findPIN(enabled, f.path, fcp.KeyReference(key)); on || !defined {
			bitmap[i/8] |= 0x80 >> (i % 8)
		}
		keys = append(keys, 0x83, 1, key)
	}
	return append(tlv.Append(nil, 0x90, bitmap), keys...)
}
