package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

// The instructions (TS 102 221 10.1.2).
const (
	readBinary   = 0xB0
	readRecord   = 0xB2
	getResponse  = 0xC0
	updateBinary = 0xD6
	updateRecord = 0xDC
	status       = 0xF2
)

// The modes of READ RECORD and UPDATE RECORD (TS 102 221 table 11.11).
const (
	modeNext     = 2
	modePrevious = 3
	modeAbsolute = 4 // or, with record 0, the current one
)

// refusal is a status word (TS 102 221 10.2.1) for a fault in the command itself.
// [card.StatusWord] has those that depend on the files.
type refusal uint16

const (
	errMemory      refusal = 0x6581
	errNoEF        refusal = 0x6986
	errParameters  refusal = 0x6B00
	errInstruction refusal = 0x6D00
)

func (r refusal) Error() string { return fmt.Sprintf("status %04X", uint16(r)) }

func statusWord(err error) uint16 {
	if r, ok := errors.AsType[refusal](err); ok {
		return uint16(r)
	}
	return card.StatusWord(err)
}

// transmit does what a UICC does with a command. A warning may come with data.
func (m *modem) transmit(r request) ([]byte, error) {
	switch r.command {
	case readBinary, updateBinary:
		return m.binary(r)
	case readRecord, updateRecord:
		return m.record(r)
	case getResponse:
		return m.getResponse(r)
	case status:
		return m.status(r)
	}
	return nil, errInstruction
}

// binary is READ BINARY and UPDATE BINARY (TS 102 221 11.1.3, 11.1.4).
func (m *modem) binary(r request) ([]byte, error) {
	offset, sfi := r.p1<<8|r.p2, 0
	if r.p1 >= 0x80 {
		if offset, sfi = r.p2, r.p1-0x80; sfi == 0 {
			return nil, errParameters
		}
	}
	f, err := m.selectEF(r, sfi)
	if err != nil {
		return nil, err
	}
	if r.command == updateBinary {
		return nil, m.update(r, func(c *card.Card) error { return c.UpdateBinary(f.Path(), offset, r.data) })
	}
	data, err := m.card.ReadBinary(f.Path(), offset, r.p3)
	return data[:min(len(data), 256)], err // P3 = 0 asks for all there is, up to 256 bytes
}

// record is READ RECORD and UPDATE RECORD (TS 102 221 11.1.5, 11.1.6).
func (m *modem) record(r request) (data []byte, err error) {
	mode := r.p2 & 7
	if mode < modeNext || mode > modeAbsolute {
		return nil, errParameters
	}
	f, err := m.selectEF(r, r.p2>>3)
	if err != nil {
		return nil, err
	}
	info := f.Info()
	number := m.current.recordFor(mode, r.p1, info)
	switch {
	case r.command == readRecord:
		data, err = m.readRecord(info.Path, number, r.p3)
	case info.Structure != schema.Cyclic:
		err = m.update(r, func(c *card.Card) error { return c.UpdateRecord(info.Path, number, r.data) })
	case mode == modePrevious:
		number, err = 1, m.update(r, func(c *card.Card) error { return c.UpdateCyclic(info.Path, r.data) })
	default:
		err = card.ErrStructure
	}
	if mode != modeAbsolute && (err == nil || data != nil) {
		m.current.record = number
	}
	return data, err
}

// readRecord reads a whole record, whose length P3 may leave at 0.
func (m *modem) readRecord(path string, number, length int) ([]byte, error) {
	switch data, err := m.card.ReadRecord(path, number); {
	case err != nil || length == 0 || length == len(data):
		return data, err
	case length > len(data):
		return data, card.ErrEndOfFile
	}
	return nil, card.ErrLength
}

// update changes a copy of the card, and keeps it only if it is saved where asked.
func (m *modem) update(r request, change func(*card.Card) error) error {
	if r.p3 == 0 || r.p3 != len(r.data) {
		return card.ErrLength
	}
	changed := m.card.Clone()
	if err := change(changed); err != nil {
		return err
	}
	if m.saveAs != "" {
		if err := changed.Save(m.saveAs); err != nil {
			m.log(err)
			return errMemory
		}
	}
	m.card = changed
	return nil
}

// getResponse selects a file and describes it. The answer is whole whatever P3 says:
// hosts cannot know its length, and oFono sends 255.
func (m *modem) getResponse(r request) ([]byte, error) {
	if r.p1 != 0 || r.p2 != 0 {
		return nil, errParameters
	}
	f, err := m.find(r)
	if err != nil {
		return nil, err
	}
	m.current = selection{path: f.Path()}
	return f.SelectResponse()
}

// status describes the current directory (TS 102 221 11.1.2).
func (m *modem) status(r request) ([]byte, error) {
	const wantFCP, wantName, wantNothing = 0x00, 0x01, 0x0C
	switch {
	case r.p1 > 2 || r.p2 != wantFCP && r.p2 != wantName && r.p2 != wantNothing:
		return nil, errParameters
	case r.p2 == wantNothing:
		return nil, nil
	case r.p2 == wantName:
		usim, err := m.card.File("USIM")
		if err != nil {
			return nil, err
		}
		aid := usim.Info().AID
		if len(aid) == 0 {
			return nil, errors.New("the card file gives no AID")
		}
		return append([]byte{0x84, byte(len(aid))}, aid...), nil
	}
	f, err := m.card.File(cmp.Or(m.current.path, m.home()))
	if err == nil {
		f, err = m.card.File(directoryOf(f))
	}
	if err != nil {
		return nil, err
	}
	return f.SelectResponse()
}
