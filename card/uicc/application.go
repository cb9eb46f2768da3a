package uicc

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/tlv"
)

const maxAID = 16 // TS 102 221 8.3

// The occurrences of a partial DF name (table 11.2).
const (
	firstOccurrence = iota
	lastOccurrence
	nextOccurrence
	previousOccurrence
)

// application is an ADF and its name.
type application struct {
	*card.File
	aid     []byte
	partial bool // the card gives only the start of the AID, so any ending matches
	rank    int
}

func isApplication(f *card.File) bool {
	return f.Path() != mfPath && !strings.Contains(f.Path(), "/")
}

// applications returns the card's applications: those of EF DIR in its order, then an
// unlisted USIM, then the rest. EF DIR completes an AID of which the ADF has only the start.
func (s *Session) applications() []application {
	listed := s.listedAIDs()
	var all []application
	for f := range s.card.Files() {
		if !isApplication(f) {
			continue
		}
		a := application{File: f, aid: f.Info().AID, rank: len(listed) + 1}
		standard, _ := card.DirectoryAt(f.Path())
		if len(a.aid) == 0 {
			a.aid, _ = hex.DecodeString(cmp.Or(standard.AID, f.Path())) // a clean path is a name or hex
		}
		a.partial = 2*len(a.aid) == len(standard.AID)
		if i := slices.IndexFunc(listed, func(aid []byte) bool { return bytes.HasPrefix(aid, a.aid) }); i >= 0 {
			a.aid, a.partial, a.rank = listed[i], false, i
		} else if f.Path() == "USIM" {
			a.rank--
		}
		all = append(all, a)
	}
	slices.SortStableFunc(all, func(a, b application) int { return a.rank - b.rank })
	return all
}

// listedAIDs returns the AIDs in EF DIR (TS 102 221 13.1).
func (s *Session) listedAIDs() (aids [][]byte) {
	const idDIR, tagTemplate, tagAID = 0x2F00, 0x61, 0x4F
	f := s.child(mfPath, idDIR)
	for record := 1; f != nil && record <= f.RecordCount(); record++ {
		b, _ := f.Bytes(record) // an unknown record lists nothing
		if aid, found, _ := tlv.Find(b, tagTemplate, tagAID); found && len(aid) <= maxAID {
			aids = append(aids, aid)
		}
	}
	return aids
}

// findApplication returns the application that a whole or partial name means (8.5.1).
func (r *request) findApplication(name []byte, occurrence byte) *card.File {
	matches := slices.DeleteFunc(r.applications(), func(a application) bool {
		return !bytes.HasPrefix(a.aid, name) && (!a.partial || !bytes.HasPrefix(name, a.aid))
	})
	position := func(path string) int {
		return slices.IndexFunc(matches, func(a application) bool { return a.Path() == path })
	}
	var i int
	switch last := len(matches) - 1; occurrence {
	case firstOccurrence:
		i = max(slices.IndexFunc(matches, func(a application) bool { return bytes.Equal(a.aid, name) }), 0)
	case lastOccurrence:
		if i = position(r.lastApplication); i < 0 {
			i = last
		}
	case nextOccurrence:
		i = position(r.application) + 1
	case previousOccurrence:
		if i = position(r.application) - 1; i < -1 {
			i = last
		}
	}
	if i < 0 || i >= len(matches) {
		return nil
	}
	return matches[i].File
}
