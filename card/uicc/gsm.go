package uicc

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// A command of the GSM class is the UICC's command with the limits of TS 51.011 9.2,
// and with the status words of 9.4.

func (s *Session) hasGSM() bool {
	const idGSM = 0x7F20
	return s.child(mfPath, idGSM) != nil
}

// checkGSM refuses what TS 51.011 9.2 leaves out of a command.
func (r *request) checkGSM() apdu.Status {
	noParameters := r.P1 == 0 && r.P2 == 0
	parameters, length := true, true
	switch r.Instruction {
	case apdu.InsSelect:
		parameters, length = noParameters, len(r.Data) == 2
	case apdu.InsIncrease:
		parameters, length = noParameters, len(r.Data) == 3
	case apdu.InsStatus, apdu.InsDeactivateFile, apdu.InsActivateFile, apdu.InsSleep:
		parameters, length = noParameters, len(r.Data) == 0
	case apdu.InsReadBinary, apdu.InsUpdateBinary:
		parameters = r.P1 < sfiInP1
	case apdu.InsReadRecord, apdu.InsUpdateRecord:
		parameters = r.P2 == r.mode()
	case apdu.InsRetrieveData, apdu.InsSetData, apdu.InsManageChannel, apdu.InsTerminalCapability:
		return apdu.StatusInstructionNotSupported
	}
	switch {
	case !parameters:
		return apdu.StatusWrongParameters
	case !length:
		return apdu.StatusWrongLength
	}
	return apdu.StatusOK
}

// gsmKey returns the key that P2 names (TS 51.011 9.2.9 to 9.2.13), or 0. The issuer
// numbers the administrative levels, so each of them means ADM1.
func gsmKey(i apdu.Instruction, p2 byte) fcp.KeyReference {
	chv1 := byte(1)
	if i == apdu.InsUnblockPIN {
		chv1 = 0
	}
	switch {
	case p2 == chv1:
		return fcp.KeyPINApp1
	case i == apdu.InsDisablePIN || i == apdu.InsEnablePIN:
		return 0
	case p2 == 2:
		return fcp.KeySecondPINApp1
	case fcp.SIMCondition(p2) >= fcp.SIMADM4 && fcp.SIMCondition(p2) <= fcp.SIMADM14:
		return fcp.KeyADM1
	}
	return 0
}

// gsmStatus returns what a SIM says where a UICC says s.
func gsmStatus(i apdu.Instruction, s apdu.Status) apdu.Status {
	if tries, counted := s.TriesLeft(); counted && tries > 0 {
		return apdu.StatusGSMAccessDenied
	}
	switch s {
	case apdu.StatusMemoryProblem:
		return apdu.StatusGSMMemoryProblem
	case apdu.StatusNoEFSelected:
		return apdu.StatusGSMNoEFSelected
	case apdu.StatusRecordNotFound:
		return apdu.StatusGSMOutOfRange
	case apdu.StatusFileNotFound, apdu.StatusEndReached:
		return apdu.StatusGSMNotFound
	case apdu.StatusIncompatibleStructure:
		return apdu.StatusGSMIncompatibleStructure
	case apdu.StatusDataNotFound:
		return apdu.StatusGSMNoKey
	case apdu.StatusSecurityNotSatisfied:
		return apdu.StatusGSMAccessDenied
	case apdu.StatusTriesLeft, apdu.StatusKeyBlocked:
		return apdu.StatusGSMKeyBlocked
	case apdu.StatusDataInvalidated:
		if i == apdu.InsVerifyPIN || i == apdu.InsChangePIN || i == apdu.InsDisablePIN || i == apdu.InsEnablePIN {
			return apdu.StatusGSMKeyStatus
		}
		return apdu.StatusGSMInvalidated
	case apdu.StatusFileDeactivated, apdu.StatusConditionsNotSatisfied:
		return apdu.StatusGSMInvalidated
	}
	return s
}

// simResponse returns the response of TS 51.011 9.2.1: the card's own if it is in that
// form, and otherwise one that says what the card knows of f.
func simResponse(c *card.Card, f *card.File) ([]byte, error) {
	stored := f.Info().FCP
	if len(stored) > 0 && stored[0] == 0 { // an FCP template starts with its tag
		return stored, nil
	}
	if isApplication(f) { // STATUS, after an application was selected in the other class
		f, _ = c.File(mfPath)
		return simResponse(c, f)
	}
	if f.Structure() == "" {
		return simDirectory(c, f, stored)
	}
	access, err := c.Access(f.Path())
	if err != nil {
		return nil, err
	}
	info := fcp.Info{ID: f.ID(), Structure: f.Structure(), Size: f.Size(), Deactivated: f.LifeCycle() != fcp.LifeCycleActivated}
	if info.Structure.HasRecords() {
		info.Size, info.RecordLength, info.RecordCount = 0, f.Size(), f.RecordCount()
	}
	response, err := fcp.NewSIMResponse(info, schema.Access{
		Read: gsmCondition(access.Read), Update: gsmCondition(access.Update), Increase: gsmCondition(access.Increase),
		Deactivate: gsmCondition(access.Deactivate), Activate: gsmCondition(access.Activate),
	})
	if err != nil {
		return nil, err
	}
	response.EF.UsableWhenInvalidated = info.Deactivated && f.IsUsable()
	return response.MarshalBinary()
}

func simDirectory(c *card.Card, f *card.File, template []byte) ([]byte, error) {
	response, err := fcp.NewSIMResponse(fcp.Info{ID: f.ID(), Directory: true}, schema.Access{})
	if err != nil {
		return nil, err
	}
	d := response.Directory
	if disabled, listed := statedDisabled(template, fcp.KeyPINApp1); listed {
		d.CHV1Disabled = disabled
	}
	for child := range c.Files() {
		switch {
		case child.Parent() != f.Path() || isApplication(child):
		case child.Structure() == "":
			d.DFCount++
		default:
			d.EFCount++
		}
	}
	return response.MarshalBinary()
}

// gsmCondition returns the weakest condition of a SIM that gives a permission.
func gsmCondition(p fcp.Permission) schema.Condition {
	switch {
	case p.IsNever():
		return schema.Never
	case p.Allows(0):
		return schema.Always
	case p.Allows(fcp.Keys(fcp.KeyPINApp1)):
		return schema.PIN
	case p.Allows(fcp.Keys(fcp.KeySecondPINApp1)):
		return schema.PIN2
	}
	return schema.ADM
}
