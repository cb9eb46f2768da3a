package uicc

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

const maxSFI = 30 // TS 102 221 8.3

// open returns the EF that a command on contents is for: the one with a short
// identifier, which becomes current (TS 102 221 8.4.3), or for 0 the current one.
// If the command may not run on it, open returns nil and the reason.
func (r *request) open(sfi byte) (*card.File, apdu.Status) {
	var f *card.File
	switch {
	case sfi > maxSFI:
		return nil, apdu.StatusWrongParameters
	case sfi != 0:
		var err error
		if f, err = r.card.FileBySFI(r.directory, schema.SFI(sfi)); err != nil {
			return nil, apdu.StatusFileNotFound
		}
		if r.isTaken(f) {
			return nil, apdu.StatusConditionsNotSatisfied
		}
		r.enter(f)
	case r.ef == "":
		return nil, apdu.StatusNoEFSelected
	default:
		f = r.file(r.ef)
	}
	switch {
	case !suits(r.Instruction, f.Structure()):
		return nil, apdu.StatusIncompatibleStructure
	case !f.IsUsable() && f.LifeCycle() == fcp.LifeCycleTerminated:
		return nil, apdu.StatusConditionsNotSatisfied
	case !f.IsUsable():
		return nil, apdu.StatusDataInvalidated
	case !r.isAllowed(f):
		return nil, apdu.StatusSecurityNotSatisfied
	}
	return f, apdu.StatusOK
}

// suits reports whether an instruction works on files of a structure.
func suits(i apdu.Instruction, structure schema.Structure) bool {
	switch i {
	case apdu.InsReadBinary, apdu.InsUpdateBinary:
		return structure == schema.Transparent
	case apdu.InsRetrieveData, apdu.InsSetData:
		return structure == schema.BERTLV
	case apdu.InsIncrease:
		return structure == schema.Cyclic
	}
	return structure.HasRecords()
}

// isAllowed reports whether the access rule of f permits the command.
func (r *request) isAllowed(f *card.File) bool {
	var access card.Access
	var err error
	if environment, known := r.environment(); known {
		access, err = r.card.AccessIn(f.Path(), environment)
	} else {
		access, err = r.card.Access(f.Path())
	}
	permission := access.Read
	switch r.Instruction {
	case apdu.InsUpdateBinary, apdu.InsUpdateRecord, apdu.InsSetData:
		permission = access.Update
	case apdu.InsIncrease:
		permission = access.Increase
	case apdu.InsDeactivateFile:
		permission = access.Deactivate
	case apdu.InsActivateFile:
		permission = access.Activate
	}
	return err == nil && permission.Allows(^r.locked)
}

// setLifeCycle is DEACTIVATE FILE and ACTIVATE FILE (TS 102 221 11.1.14, 11.1.15).
func (r *request) setLifeCycle() apdu.Status {
	var f *card.File
	switch {
	case r.P2 != 0 || r.P1 != byID && r.P1 != byPathFromMF && r.P1 != byPathFromHere:
		return apdu.StatusWrongParameters
	case r.P1 != byID || len(r.Data) > 0:
		var refusal apdu.Status
		if f, refusal = r.locate(); f == nil {
			return refusal
		}
		r.enter(f)
	case r.ef == "":
		return apdu.StatusNoEFSelected
	default:
		f = r.file(r.ef)
	}
	state := fcp.LifeCycleActivated
	if r.Instruction == apdu.InsDeactivateFile {
		state = fcp.LifeCycleDeactivated
	}
	switch {
	case f.Structure() == "":
		return apdu.StatusNoEFSelected
	case r.isTaken(f) || f.LifeCycle() == fcp.LifeCycleTerminated:
		return apdu.StatusConditionsNotSatisfied
	case !r.isAllowed(f):
		return apdu.StatusSecurityNotSatisfied
	case f.LifeCycle() == state && state == fcp.LifeCycleDeactivated:
		return apdu.StatusFileDeactivated
	case f.LifeCycle() == state:
		return apdu.StatusOK
	}
	return r.change(func(c *card.Card) error { return c.SetLifeCycle(f.Path(), state) })
}
