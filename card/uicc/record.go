package uicc

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

// The modes in the low three bits of P2 (TS 102 221 table 11.11). A short identifier
// is in the other five.
const (
	modeNext     = 2
	modePrevious = 3
	modeAbsolute = 4 // or, with record 0, the current one
)

func (r *request) mode() byte { return r.P2 & 7 }

// openRecord returns the file and the record that P1 and P2 give, and moves the record
// pointer as the mode says.
func (r *request) openRecord() (f *card.File, record int, refusal apdu.Status) {
	if r.mode() < modeNext || r.mode() > modeAbsolute {
		return nil, 0, apdu.StatusWrongParameters
	}
	if f, refusal = r.open(r.P2 >> 3); f == nil {
		return nil, 0, refusal
	}
	cyclic, count := f.Structure() == schema.Cyclic, f.RecordCount()
	if cyclic && r.Instruction == apdu.InsUpdateRecord && r.mode() != modePrevious {
		return nil, 0, apdu.StatusIncompatibleStructure
	}
	switch {
	case r.mode() == modeNext && cyclic && r.record == count:
		r.record = 1
	case r.mode() == modeNext:
		r.record++
	case r.mode() == modePrevious && (r.record == 0 || cyclic && r.record == 1):
		r.record = count
	case r.mode() == modePrevious:
		r.record--
	}
	if record = r.record; r.mode() == modeAbsolute && r.P1 != 0 {
		record = int(r.P1)
	}
	if record < 1 || record > count {
		return nil, 0, apdu.StatusRecordNotFound
	}
	return f, record, apdu.StatusOK
}

// readRecord is READ RECORD (TS 102 221 11.1.5), which reads only whole records.
func (r *request) readRecord() apdu.Response {
	if len(r.Data) > 0 {
		return status(apdu.StatusWrongLength)
	}
	f, record, refusal := r.openRecord()
	switch {
	case f == nil:
		return status(refusal)
	case r.le() >= f.Size():
		return r.read(f, record, 0, f.Size())
	case r.isWhole() && !r.isGSM():
		return status(apdu.StatusWrongLength)
	}
	return status(r.wrongLe(f.Size()))
}

// updateRecord is UPDATE RECORD (TS 102 221 11.1.6).
func (r *request) updateRecord() apdu.Status {
	f, record, refusal := r.openRecord()
	switch {
	case f == nil:
		return refusal
	case f.Structure() == schema.Cyclic:
		return r.updateCyclic(f, r.Data)
	}
	return r.change(func(c *card.Card) error { return c.UpdateRecord(f.Path(), record, r.Data) })
}

// updateCyclic overwrites the oldest record, which becomes record 1 and the current one.
func (r *request) updateCyclic(f *card.File, data []byte) apdu.Status {
	r.record = 1
	return r.change(func(c *card.Card) error { return c.UpdateCyclic(f.Path(), data) })
}

// increase is INCREASE (TS 102 221 11.1.8).
func (r *request) increase() apdu.Response {
	const longest = 127 // both the value and the record
	switch {
	case r.P2 != 0 || r.P1 != 0 && r.P1 <= sfiInP1:
		return status(apdu.StatusWrongParameters)
	case len(r.Data) == 0 || len(r.Data) > longest:
		return status(apdu.StatusWrongLength)
	}
	f, refusal := r.open(r.P1 &^ sfiInP1)
	switch {
	case f == nil:
		return status(refusal)
	case f.Size() > longest:
		return status(apdu.StatusIncompatibleStructure)
	}
	sum, err := f.Bytes(1)
	if err != nil {
		return status(statusOf(err))
	}
	if !add(sum, r.Data) {
		return status(apdu.StatusMaxValueReached)
	}
	if refusal := r.updateCyclic(f, sum); refusal != apdu.StatusOK {
		return status(refusal)
	}
	return success(append(sum, r.Data...))
}

// add adds one big-endian number to another, and reports whether the sum fits.
func add(sum, value []byte) bool {
	carry := 0
	for place := 1; place <= max(len(sum), len(value)); place++ {
		if place <= len(value) {
			carry += int(value[len(value)-place])
		}
		if place <= len(sum) {
			carry += int(sum[len(sum)-place])
			sum[len(sum)-place], carry = byte(carry), carry>>8
		}
	}
	return carry == 0
}
