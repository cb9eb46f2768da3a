package main

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"path"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
)

// +CRSM leaves it to the modem to find and select a file.

const mf = "3F00"

// home returns the directory of the card's application.
func (m *modem) home() string {
	for _, directory := range []string{"USIM", mf + "/7F20", "CSIM"} {
		if m.has(directory) {
			return directory
		}
	}
	return mf
}

func (m *modem) has(path string) bool {
	f, err := m.sim.Card().File(path)
	return err == nil && f.Path() == path
}

// pathOf returns the path that a request names, which the card may lack. Without a
// directory it tries those that a phone uses most, and then all the others.
func (m *modem) pathOf(r request) string {
	id := fmt.Sprintf("%04X", r.file)
	switch {
	case r.file == 0 && len(r.path) == 0 && hasSFI(r.Command):
		return m.home()
	case r.file == 0 && len(r.path) == 0:
		return m.sim.Current(0)
	case r.file == 0:
		return m.directory(r.path)
	case id == mf:
		return mf
	case len(r.path) > 0:
		return m.directory(r.path) + "/" + id
	}
	for _, directory := range []string{m.home(), mf, mf + "/7F10"} {
		if m.has(directory + "/" + id) {
			return directory + "/" + id
		}
	}
	var found []string
	for f := range m.sim.Card().Files() {
		if path.Base(f.Path()) == id {
			found = append(found, f.Path())
		}
	}
	if len(found) == 1 {
		return found[0]
	}
	return m.home() + "/" + id
}

// hasSFI reports whether a command names its file by a short identifier.
func hasSFI(c apdu.Command) bool {
	switch c.Instruction {
	case apdu.InsReadBinary, apdu.InsUpdateBinary:
		return c.P1 > 0x80
	case apdu.InsReadRecord, apdu.InsUpdateRecord:
		return c.P2>>3 != 0
	}
	return c.P2 > 0x80
}

// directory spells out identifiers from the MF, which they may leave out. 7FFF is the
// card's application.
func (m *modem) directory(ids []byte) string {
	text := mf
	ids = bytes.TrimPrefix(ids, []byte{0x3F, 0x00})
	if rest, ok := bytes.CutPrefix(ids, []byte{0x7F, 0xFF}); ok {
		text, ids = m.home(), rest
	}
	for ; len(ids) >= 2; ids = ids[2:] {
		text += fmt.Sprintf("/%X", ids[:2])
	}
	return text
}

// selectPath selects each part of a path in turn. It returns the response to the last,
// or the first refusal, which has no data.
func (m *modem) selectPath(path string) (response apdu.Response) {
	const byName, returnFCP = 0x04, 0x04 // TS 102 221 11.1.1.2
	c := m.sim.Card()
	for i, part := range strings.Split(path, "/") {
		command := apdu.Command{Instruction: apdu.InsSelect, Le: apdu.MaxLe}
		if !c.IsSIM() {
			command.P2 = returnFCP
		}
		if f, err := c.File(part); i == 0 && part != mf && err == nil {
			standard, _ := card.DirectoryAt(part)
			command.P1, part = byName, cmp.Or(f.Info().AID.String(), standard.AID, part)
		}
		command.Data, _ = hex.DecodeString(part)
		if response = m.send(command); len(response.Data) == 0 {
			break
		}
	}
	return response
}
