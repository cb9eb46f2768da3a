package saip

import (
	"fmt"
	"sync"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
)

// source is a package as it was read. It never changes afterwards, so clones share it.
type source struct {
	data     []byte
	elements []*element
	context  // after the last element

	header Header
	aka    []located[AKA]
	pins   []located[PIN]
	puks   []located[PUK]
	shares []located[string] // the directories whose PINs an element shares

	entries      []*entry // the files, in order of creation
	byPath       map[string]*entry
	applications map[fcp.FileID]*entry // by temporary identifier
	pinElement   *element              // the last that created a directory
	total        tally
	notes        []string

	// When one element is read again, whole has the files of those before it.
	whole   *source
	current int

	card *card.Card

	checkOnce sync.Once
	findings  []check.Finding
}

// located is a value and where it was read.
type located[T any] struct {
	value   T
	element *element
	offset  int
}

func values[T any](list []located[T]) []T {
	out := make([]T, len(list))
	for i := range list {
		out[i] = list[i].value
	}
	return out
}

// usualFileSize is about how many bytes a package spends on a file.
const usualFileSize = 40

// readSource reads a package in DER, which it keeps.
func readSource(data []byte, catalog *card.Catalog) (*source, error) {
	s := &source{data: data, byPath: make(map[string]*entry, min(len(data)/usualFileSize, maxFiles)), applications: map[fcp.FileID]*entry{}}
	s.directory[inMF] = mfPath
	if err := s.split(); err != nil {
		return nil, err
	}
	for _, e := range s.elements {
		if err := s.readElement(e); err != nil {
			return nil, e.fail(err)
		}
	}
	if err := s.resolveLinks(); err != nil {
		return nil, err
	}
	if err := s.makeCard(catalog); err != nil {
		return nil, err
	}
	return s, nil
}

// split divides the data into elements.
func (s *source) split() error {
	for b := s.data; len(b) > 0; {
		o, rest, err := cut(b, len(s.data)-len(b))
		e := &element{object: o, index: len(s.elements), kind: kindOf(b), identification: -1}
		switch {
		case err != nil:
			return e.fail(err)
		case b[0]&^longTag != constructed:
			return e.fail(fault.Invalid("no element of a profile package has such a tag"))
		case e.index == maxElements:
			return e.fail(fault.TooLong("the package exceeds the limit of %d elements", maxElements))
		}
		s.elements, b = append(s.elements, e), rest
	}
	switch {
	case s.first(kindHeader) == nil:
		return fault.Invalid("not a profile package: it has no header")
	case s.first(kindEnd) == nil:
		last := s.elements[len(s.elements)-1]
		return last.fail(fault.Short("the package stops after this element, without its end element").At(last.end))
	}
	return nil
}

// entryAt returns the file that has been created at a path, or nil.
func (s *source) entryAt(path string) *entry {
	if f := s.byPath[path]; f != nil || s.whole == nil {
		return f
	}
	return s.ifEarlier(s.whole.byPath[path])
}

// application returns the application that has a temporary identifier, or nil.
func (s *source) application(id fcp.FileID) *entry {
	if f := s.applications[id]; f != nil || s.whole == nil {
		return f
	}
	return s.ifEarlier(s.whole.applications[id])
}

func (s *source) ifEarlier(f *entry) *entry {
	if f != nil && f.element.index < s.current {
		return f
	}
	return nil
}

// first returns the first element of a kind, or nil.
func (s *source) first(k kind) *element {
	for _, e := range s.elements {
		if e.kind == k {
			return e
		}
	}
	return nil
}

func (s *source) readElement(e *element) (err error) {
	e.before = s.context
	if e.kind.isKnown() {
		if err := e.checkNesting(0, &s.total.objects); err != nil {
			return err
		}
	}
	if e.kind != kindHeader {
		if err := e.readIdentification(); err != nil && e.kind.isKnown() {
			return err
		}
	}
	switch {
	case e.kind == kindHeader && s.header.Templates == nil: // only the first counts
		s.header, err = readHeader(e.object)
	case e.kind == kindGeneric:
		err = s.readGeneric(e)
	case e.kind == kindPINs:
		err = s.readPINs(e)
	case e.kind == kindPUKs:
		err = s.readPUKs(e)
	case e.kind == kindAKA:
		err = s.readAKA(e)
	case e.kind >= kindMF && (e.kind.isKnown() || e.child(tagTemplateID).exists()):
		err = s.readTemplate(e)
	case !e.kind.isKnown():
		s.note("%s is of an unknown kind; it is kept as it is", e)
	}
	return err
}

func (e *element) readIdentification() error {
	o := e.child(tagElementHeader).child(tagIdentification)
	if !o.exists() {
		return fault.Invalid("the identification number is missing")
	}
	n, err := o.integer("the identification number", maxIdentification)
	if err == nil {
		e.identification = n
	}
	return err
}

const maxNotes = 20

func (s *source) note(format string, args ...any) {
	switch {
	case len(s.notes) < maxNotes:
		s.notes = append(s.notes, fmt.Sprintf(format, args...))
	case len(s.notes) == maxNotes:
		s.notes = append(s.notes, "further notes are left out")
	}
}
