package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/paste"
	"github.com/simef/simef/schema"
)

// contentsOf returns the contents of a file from the pieces of a paste, and says
// which reading it took where there was a choice.
func (a *app) contentsOf(e card.Entry, pieces []paste.Piece) ([]byte, error) {
	wanted := slices.DeleteFunc(slices.Clone(pieces), isDescription)
	if len(wanted) == 0 {
		return nil, notContents(pieces[len(pieces)-1])
	}
	if ours := slices.DeleteFunc(slices.Clone(wanted), func(p paste.Piece) bool { return a.namesOther(p, e) }); len(ours) > 0 {
		wanted = ours
	}
	p, err := joinPieces(wanted)
	if err != nil {
		return nil, err
	}
	a.note(p.Note)
	if a.namesOther(p, e) {
		a.say("simef: warning: the command in the text is for %s, not for %s", a.nameOf(p.File), placeOf(e.Path, "EF."+e.Name, 0))
	}
	raw := p.Data
	if !p.Framed {
		raw = a.withoutStatus(e, raw)
	}
	if _, isSMS := e.New().(*ef.SMS); isSMS {
		raw = a.asSMSRecord(e, raw)
	}
	return raw, checkSize(raw)
}

func (a *app) note(text string) {
	if text != "" {
		a.say("simef: note: %s", text)
	}
}

// joinPieces returns the one run of bytes that pieces give. Reads at consecutive
// offsets are joined, a repeat is dropped, and so is a failure that was tried again.
func joinPieces(pieces []paste.Piece) (paste.Piece, error) {
	var joined paste.Piece
	for i, p := range pieces {
		switch {
		case p.Err != nil && i == len(pieces)-1:
			return p, p.Err
		case p.Err != nil:
		case joined.Data == nil && p.Offset == 0:
			joined = p
		case p.Offset == len(joined.Data):
			joined.Data = slices.Concat(joined.Data, p.Data)
		case p.Offset > len(joined.Data):
			return p, fmt.Errorf("the text has the file from byte %d on, but not the bytes before", p.Offset+1)
		case !bytes.HasPrefix(joined.Data[p.Offset:], p.Data):
			return p, errors.New("the text has several different replies or updates; give one of them, or run simef trace on the whole log")
		}
	}
	return joined, nil
}

// namesOther reports whether the command of a piece was for a file other than e.
func (a *app) namesOther(p paste.Piece, e card.Entry) bool {
	if p.File == "" {
		return false
	}
	id := p.File[strings.LastIndex(p.File, "/")+1:]
	if named, err := a.catalog.Lookup(p.File); err == nil && strings.HasPrefix(id, "EF.") {
		return named.Name != e.Name
	}
	return len(id) == 4 && !strings.HasPrefix(id, strings.TrimSuffix(e.Path[len(e.Path)-4:], "XX"))
}

// nameOf returns a path from a paste, with its file's name if that is known.
func (a *app) nameOf(path string) string {
	if e, err := a.catalog.Lookup(path); err == nil && !strings.Contains(path, "EF.") {
		return placeOf(path, "EF."+e.Name, 0)
	}
	return path
}

// withoutStatus drops 9000 from the end of bytes that are a file only without it.
// Where both readings are possible, it keeps the bytes and says so.
func (a *app) withoutStatus(e card.Entry, raw []byte) []byte {
	r, err := apdu.ParseResponse(raw)
	if err != nil || r.Status != apdu.StatusOK {
		return raw
	}
	with, without := faultsOf(e, raw), faultsOf(e, r.Data)
	switch {
	case without == undecodable || without > with || !e.Size.Allows(len(r.Data)):
	case with == undecodable || !e.Size.Allows(len(raw)):
		a.note("the last two bytes were read as the status word 9000, since the file has no room for them")
		return r.Data
	default:
		a.say("simef: warning: the last two bytes look like the status word 9000, but were read as contents; if they are the status, leave them out")
	}
	return raw
}

const undecodable = schema.MaxSize

// faultsOf returns the number of findings that bytes have as a file, or undecodable.
func faultsOf(e card.Entry, raw []byte) int {
	content := e.New()
	if content.UnmarshalBinary(raw) != nil {
		return undecodable
	}
	return len(content.Validate())
}

// asSMSRecord makes a record of a short message as a modem gives it, which lacks the
// status byte (TS 31.102 clause 4.2.25) and perhaps the service centre too.
func (a *app) asSMSRecord(e card.Entry, raw []byte) []byte {
	record := func(start ...byte) []byte {
		b := slices.Concat(start, raw)
		return append(b, bytes.Repeat([]byte{0xFF}, max(e.Size.Min-len(b), 0))...)
	}
	if len(raw) >= e.Size.Min || faultsOf(e, record()) == 0 {
		return raw
	}
	const read, toSend, noCentre = 0x01, 0x07, 0x00
	for _, start := range [][]byte{{read}, {toSend}, {read, noCentre}, {toSend, noCentre}} {
		var m ef.SMS
		if b := record(start...); m.UnmarshalBinary(b) == nil && len(m.Raw) == 0 && len(m.Validate()) == 0 {
			a.note("this was read as a bare SMS PDU; it lacks the status byte of a record, so the status shown is made up")
			return b
		}
	}
	a.note("this is shorter than a record of EF SMS; if it is a bare SMS PDU, the status byte is missing, and the PDU is malformed")
	return raw
}

// fileInPaste returns the one file that the commands of a paste are for.
func (a *app) fileInPaste(pieces []paste.Piece) (card.Entry, bool) {
	i := slices.IndexFunc(pieces, func(p paste.Piece) bool { return p.File != "" })
	if i < 0 {
		return card.Entry{}, false
	}
	e, err := a.catalog.Lookup(pieces[i].File)
	return e, err == nil && !slices.ContainsFunc(pieces, func(p paste.Piece) bool { return a.namesOther(p, e) })
}
