package main

import (
	"bytes"
	"fmt"
	"path"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

const (
	mf     = "3F00"
	maxSFI = 30
)

// selection is the current file and its record pointer, which is 0 until it is set.
type selection struct {
	path   string
	record int
}

// recordFor returns the record that a mode addresses. It may be one that the file lacks.
func (s selection) recordFor(mode, p1 int, file card.Info) int {
	cyclic := file.Structure == schema.Cyclic
	switch {
	case mode == modeNext && cyclic && s.record == file.RecordCount:
		return 1
	case mode == modeNext:
		return s.record + 1
	case mode == modePrevious && (s.record == 0 || cyclic && s.record == 1):
		return file.RecordCount
	case mode == modePrevious:
		return s.record - 1
	case p1 == 0:
		return s.record
	}
	return p1
}

// selectEF makes the file of a request the current one. The record pointer stays if it
// already is, unless a short identifier names it (TS 102 221 8.4.3).
func (m *modem) selectEF(r request, sfi int) (f *card.File, err error) {
	switch {
	case sfi > maxSFI:
		return nil, errParameters
	case sfi != 0:
		f, err = m.findBySFI(r, schema.SFI(sfi))
	default:
		f, err = m.find(r)
	}
	if err != nil {
		return nil, err
	}
	if sfi != 0 || f.Path() != m.current.path {
		m.current = selection{path: f.Path()}
	}
	if f.Info().Structure == "" {
		return nil, errNoEF
	}
	return f, nil
}

// findBySFI looks in the directory of the file that r names, or else in that of its
// path, or else in the application.
func (m *modem) findBySFI(r request, sfi schema.SFI) (*card.File, error) {
	if r.file == 0 && len(r.path) == 0 {
		return m.card.FileBySFI(m.home(), sfi)
	}
	f, err := m.find(r)
	if err != nil {
		return nil, err
	}
	return m.card.FileBySFI(directoryOf(f), sfi)
}

// find returns the file that r names, or the current one if it names none. Without a
// path it tries the directories that a phone uses most, and then all the others.
func (m *modem) find(r request) (*card.File, error) {
	id := fmt.Sprintf("%04X", r.file)
	switch {
	case r.file == 0 && len(r.path) == 0 && m.current.path == "":
		return nil, errNoEF
	case r.file == 0 && len(r.path) == 0:
		return m.card.File(m.current.path)
	case r.file == 0:
		return m.at(pathOf(r.path))
	case id == mf:
		return m.at(mf)
	case len(r.path) > 0:
		return m.at(pathOf(r.path) + "/" + id)
	}
	for _, directory := range []string{m.home(), mf, mf + "/7F10"} {
		if f, err := m.at(directory + "/" + id); err == nil {
			return f, nil
		}
	}
	var found []*card.File
	for f := range m.card.Files() {
		if path.Base(f.Path()) == id {
			found = append(found, f)
		}
	}
	if len(found) != 1 {
		return nil, card.ErrNotFound
	}
	return found[0], nil
}

// at returns the file at exactly one path, where [card.Card.File] would also try names.
func (m *modem) at(text string) (*card.File, error) {
	if clean, ok := card.CleanPath(text); ok {
		if f, err := m.card.File(clean); err == nil && f.Path() == clean {
			return f, nil
		}
	}
	return nil, card.ErrNotFound
}

// home returns the directory of the card's application.
func (m *modem) home() string {
	for _, directory := range []string{"USIM", mf + "/7F20", "CSIM"} {
		if _, err := m.at(directory); err == nil {
			return directory
		}
	}
	return mf
}

// pathOf spells out identifiers from the MF, which they may leave out. 7FFF is the USIM.
func pathOf(ids []byte) string {
	text := mf
	for ids = bytes.TrimPrefix(ids, []byte{0x3F, 0x00}); len(ids) >= 2; ids = ids[2:] {
		text += fmt.Sprintf("/%X", ids[:2])
	}
	return text
}

// directoryOf returns the path of a directory, or of the one that holds a file.
func directoryOf(f *card.File) string {
	if f.Info().Structure == "" {
		return f.Path()
	}
	return path.Dir(f.Path())
}
