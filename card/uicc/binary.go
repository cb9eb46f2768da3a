package uicc

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
)

// sfiInP1 marks a P1 whose low five bits are a short identifier (TS 102 221 table 11.10).
const sfiInP1 = 0x80

// openBinary returns the file and the offset that P1 and P2 give.
func (r *request) openBinary() (f *card.File, offset int, refusal apdu.Status) {
	var sfi byte
	switch offset = int(r.P2); {
	case r.P1 < sfiInP1:
		offset |= int(r.P1) << 8
	case r.P1 == sfiInP1:
		return nil, 0, apdu.StatusWrongParameters
	default:
		sfi = r.P1 - sfiInP1
	}
	if f, refusal = r.open(sfi); f != nil && offset >= f.Size() {
		return nil, 0, apdu.StatusWrongParameters
	}
	return f, offset, refusal
}

// readBinary is READ BINARY (TS 102 221 11.1.3).
func (r *request) readBinary() apdu.Response {
	if len(r.Data) > 0 {
		return status(apdu.StatusWrongLength)
	}
	f, offset, refusal := r.openBinary()
	if f == nil {
		return status(refusal)
	}
	return r.read(f, 0, offset, min(r.le(), f.Size()-offset))
}

// read returns bytes of a file or record. It warns if they are fewer than Le says,
// except under T=0, where they get 6Cxx.
func (r *request) read(f *card.File, record, offset, length int) apdu.Response {
	const statusSize = 2
	data, err := f.AppendBytes(make([]byte, 0, length+statusSize), record, offset, length)
	switch {
	case err != nil:
		return status(statusOf(err))
	case length == r.le() || r.wantsAll() || !r.isWhole():
		return success(data)
	case r.isGSM():
		return status(r.wrongLe(length))
	}
	return apdu.Response{Data: data, Status: apdu.StatusEndReached}
}

// updateBinary is UPDATE BINARY (TS 102 221 11.1.4).
func (r *request) updateBinary() apdu.Status {
	if len(r.Data) == 0 {
		return apdu.StatusWrongLength
	}
	f, offset, refusal := r.openBinary()
	if f == nil {
		return refusal
	}
	return r.change(func(c *card.Card) error { return c.UpdateBinary(f.Path(), offset, r.Data) })
}
