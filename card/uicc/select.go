package uicc

import (
	"encoding/binary"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// P1 of SELECT (TS 102 221 table 11.1).
const (
	byID           = 0x00
	byChildDF      = 0x01
	byParent       = 0x03
	byName         = 0x04
	byPathFromMF   = 0x08
	byPathFromHere = 0x09
)

// P2 of SELECT (table 11.2) and of STATUS (table 11.9).
const (
	returnFCP      = 0x04
	returnNothing  = 0x0C
	terminate      = 0x40
	occurrenceBits = 0x03

	statusFCP  = 0x00
	statusName = 0x01
)

// currentADF is the identifier of the active application (8.3).
const currentADF = 0x7FFF

// selectFile is SELECT (TS 102 221 11.1.1).
func (r *request) selectFile() apdu.Response {
	wanted := r.P2
	if r.P1 == byName {
		wanted &^= terminate | occurrenceBits
	}
	// Phones open applications of other standards with the P2 of ISO/IEC 7816-4 for "any
	// control information". Those get the card's own response, if it has one.
	anyInformation := r.P1 == byName && wanted == 0
	if r.isGSM() || anyInformation {
		wanted = returnFCP
	}
	if wanted != returnFCP && wanted != returnNothing || r.P1 == byID && len(r.Data) == 0 && wanted != returnNothing {
		return status(apdu.StatusIncorrectP1P2)
	}
	f, refusal := r.locate()
	switch {
	case f == nil:
		return status(refusal)
	case r.isTaken(f) || r.P2&terminate != 0 && f.Path() != r.application:
		return status(apdu.StatusConditionsNotSatisfied)
	}
	response := status(apdu.StatusOK)
	if wanted == returnFCP && (!anyInformation || len(f.Info().FCP) > 0) {
		if response = r.describe(f); response.Status != apdu.StatusOK {
			return response
		}
	}
	r.enter(f)
	switch {
	case r.P2&terminate != 0: // 8.5.3
		r.channel = channel{directory: mfPath}
	case r.P1 == byName:
		r.application, r.lastApplication = f.Path(), f.Path()
	case r.isGSM():
		if f.Structure() == schema.Cyclic {
			r.record = 1 // TS 51.011 6.4.2.1
		}
		return response // a SIM tells of an invalidated file only in the data
	}
	switch f.LifeCycle() {
	case fcp.LifeCycleDeactivated:
		response.Status = apdu.StatusFileDeactivated
	case fcp.LifeCycleTerminated:
		response.Status = apdu.StatusFileTerminated
	}
	return response
}

// locate returns the file that P1 and the data name, or else nil and the reason.
func (r *request) locate() (*card.File, apdu.Status) {
	var f *card.File
	switch size := len(r.Data); {
	case r.P1 == byID && size == 0:
		f = r.file(mfPath)
	case r.P1 == byID && size == 2:
		f = r.findByID(idOf(r.Data))
	case r.P1 == byChildDF && size == 2:
		f = onlyDirectory(r.child(r.directory, idOf(r.Data)))
	case r.P1 == byParent && size == 0:
		if parent := r.file(r.directory).Parent(); parent != "" {
			f = r.file(parent)
		}
	case r.P1 == byName && size >= 1 && size <= maxAID:
		f = r.findApplication(r.Data, r.P2&occurrenceBits)
	case (r.P1 == byPathFromMF || r.P1 == byPathFromHere) && size > 0 && size%2 == 0:
		f = r.findByPath()
	case r.P1 <= byChildDF || r.P1 == byParent || r.P1 == byName || r.P1 == byPathFromMF || r.P1 == byPathFromHere:
		return nil, apdu.StatusLcInconsistent
	default:
		return nil, apdu.StatusIncorrectP1P2
	}
	if f == nil || r.isGSM() && f.Structure() == schema.BERTLV {
		return nil, apdu.StatusFileNotFound
	}
	return f, apdu.StatusOK
}

// findByID follows 8.4.1, in the order of 11.1.1.2. As in table 8.1, the DFs of the MF
// are not the siblings of an ADF.
func (r *request) findByID(id fcp.FileID) *card.File {
	if id == fcp.MF {
		return r.file(mfPath)
	}
	if f := r.child(r.directory, id); f != nil {
		return f
	}
	if here := r.file(r.directory); here.Parent() != "" && !isApplication(here) {
		parent := r.file(here.Parent())
		if parent.ID() == id && !isApplication(parent) {
			return parent
		}
		if f := onlyDirectory(r.child(parent.Path(), id)); f != nil {
			return f
		}
	}
	return r.activeADF(id)
}

// findByPath follows 8.4.2.
func (r *request) findByPath() *card.File {
	f, ids := r.file(r.directory), r.Data
	if r.P1 == byPathFromMF {
		if f = r.child(mfPath, idOf(ids)); f == nil {
			f = r.activeADF(idOf(ids))
		}
		ids = ids[2:]
	}
	for ; f != nil && len(ids) > 0; ids = ids[2:] {
		f = r.child(f.Path(), idOf(ids))
	}
	return f
}

// activeADF returns the active application, if id is 7FFF or the one in its FCP.
func (r *request) activeADF(id fcp.FileID) *card.File {
	if r.application == "" || r.isGSM() {
		return nil
	}
	f := r.file(r.application)
	if id == currentADF {
		return f
	}
	if t := storedTemplate(f); t != nil && t.ID != nil && *t.ID == id {
		return f
	}
	return nil
}

func (s *Session) child(directory string, id fcp.FileID) *card.File {
	if f, ok := s.card.Child(directory, id); ok && !isApplication(f) {
		return f
	}
	return nil
}

func onlyDirectory(f *card.File) *card.File {
	if f == nil || f.Structure() != "" {
		return nil
	}
	return f
}

func idOf(b []byte) fcp.FileID { return fcp.FileID(binary.BigEndian.Uint16(b)) }

// describe returns the response to SELECT for f, with the keys as they are now.
func (r *request) describe(f *card.File) apdu.Response {
	b, err := selectResponse(r.card, f, r.isGSM())
	if err != nil {
		return status(apdu.StatusTechnicalProblem)
	}
	if f.Structure() == "" {
		b = withKeys(b, r.keys...)
	}
	return success(b)
}

func selectResponse(c *card.Card, f *card.File, gsm bool) ([]byte, error) {
	if gsm {
		return simResponse(c, f)
	}
	return f.SelectResponse()
}

// describeCurrent is STATUS (TS 102 221 11.1.2).
func (r *request) describeCurrent() apdu.Response {
	const tagDFName = 0x84
	switch {
	case r.P1 > 2 || r.P2 != statusFCP && r.P2 != statusName && r.P2 != returnNothing:
		return status(apdu.StatusWrongParameters)
	case len(r.Data) > 0:
		return status(apdu.StatusWrongLength)
	case r.P2 == returnNothing:
		return status(apdu.StatusOK)
	case r.P2 == statusFCP:
		return r.describe(r.file(r.directory))
	}
	for _, a := range r.applications() {
		if a.Path() == r.application {
			return success(tlv.Append(nil, tagDFName, a.aid))
		}
	}
	return status(apdu.StatusIncorrectP1P2) // table 10.16 has no better word for "no application"
}
