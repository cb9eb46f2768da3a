package uicc

import (
	"bytes"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

// The modes of SEARCH RECORD (TS 102 221 tables 11.12 and 11.13).
const (
	searchForward      = 4
	searchBackward     = 5
	searchEnhanced     = 6 // in P2
	searchFromNext     = 6 // in the search indication
	searchFromPrevious = 7
	searchAfterValue   = 8 // a flag of the search indication
)

// searchRecord is SEARCH RECORD (TS 102 221 11.1.7).
func (r *request) searchRecord() apdu.Response {
	if r.isGSM() {
		return r.seek()
	}
	mode, pattern := r.mode(), r.Data
	var start byte // an offset, or the value after which the search starts
	switch {
	case mode < searchForward || mode > searchEnhanced:
		return status(apdu.StatusWrongParameters)
	case len(pattern) == 0 || mode == searchEnhanced && len(pattern) < 3:
		return status(apdu.StatusWrongLength)
	case mode == searchEnhanced:
		mode, start, pattern = pattern[0], pattern[1], pattern[2:]
	}
	afterValue := mode&searchAfterValue != 0
	if mode &^= searchAfterValue; mode < searchForward || mode > searchFromPrevious {
		return status(apdu.StatusWrongData)
	}
	f, refusal := r.open(r.P2 >> 3)
	if f == nil {
		return status(refusal)
	}
	first, backward := int(r.P1), mode == searchBackward || mode == searchFromPrevious
	if mode >= searchFromNext {
		first = r.neighbour(f, backward)
	} else if first == 0 {
		first = r.record
	}
	if mode < searchFromNext && (first == 0 || first > f.RecordCount()) {
		return status(apdu.StatusRecordNotFound)
	}
	found, refusal := r.search(f, first, backward, r.le(), func(record []byte) bool {
		if afterValue {
			_, rest, _ := bytes.Cut(record, []byte{start})
			return bytes.Contains(rest, pattern)
		}
		return bytes.Contains(record[min(int(start), len(record)):], pattern)
	})
	if r.Le == 0 && r.isWhole() {
		found = nil // under T=0 the card cannot see that Le is absent
	}
	return apdu.Response{Data: found, Status: refusal}
}

// seek is SEEK (TS 51.011 9.2.7).
func (r *request) seek() apdu.Response {
	const backwards, fromPointer, withNumber = 0x01, 0x02, 0x10
	if r.P1 != 0 || r.P2&^(backwards|fromPointer|withNumber) != 0 {
		return status(apdu.StatusWrongParameters)
	}
	f, refusal := r.open(0)
	switch {
	case f == nil:
		return status(refusal)
	case f.Structure() != schema.LinearFixed:
		return status(apdu.StatusIncompatibleStructure)
	case len(r.Data) == 0 || len(r.Data) > f.Size():
		return status(apdu.StatusWrongLength)
	case r.P2&fromPointer == 0:
		r.record = 0
	}
	backward := r.P2&backwards != 0
	found, refusal := r.search(f, r.neighbour(f, backward), backward, 1, func(record []byte) bool {
		return bytes.HasPrefix(record, r.Data)
	})
	if r.P2&withNumber == 0 {
		found = nil
	}
	return apdu.Response{Data: found, Status: refusal}
}

// neighbour returns the record after or before the current one, or the first or last
// if the pointer is not set.
func (r *request) neighbour(f *card.File, backward bool) int {
	switch {
	case !backward:
		return r.record + 1
	case r.record == 0:
		return f.RecordCount()
	}
	return r.record - 1
}

// search returns the numbers of up to limit records that match, and points at the first.
func (r *request) search(f *card.File, first int, backward bool, limit int, match func([]byte) bool) ([]byte, apdu.Status) {
	step := 1
	if backward {
		step = -1
	}
	var found, record []byte
	for n := first; n >= 1 && n <= f.RecordCount() && len(found) < limit; n += step {
		var err error
		if record, err = f.AppendBytes(record[:0], n, 0, 0); err != nil {
			return nil, statusOf(err)
		}
		if match(record) {
			found = append(found, byte(n))
		}
	}
	if len(found) == 0 {
		return nil, apdu.StatusEndReached
	}
	r.record = int(found[0])
	return found, apdu.StatusOK
}
