package uicc

import (
	"bytes"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// request is a command that is being carried out. It has its own copy of the channel,
// which the session takes over only if the command is not refused.
type request struct {
	*Session
	apdu.Command
	channel
}

func (r *request) isGSM() bool { return r.Class == apdu.ClassGSM }

func status(s apdu.Status) apdu.Response { return apdu.Response{Status: s} }

func success(data []byte) apdu.Response { return apdu.Response{Data: data, Status: apdu.StatusOK} }

// accepted reports whether a command that got a status word took effect.
func accepted(s apdu.Status) bool { return s.OK() || s.Warning() || s.SW1() == 0x61 || s.SW1() == 0x9F }

// respond returns the response to a command. No one else holds its data.
func (s *Session) respond(command []byte) apdu.Response {
	held := s.held
	s.held = heldResponse{} // it is only for the very next command (TS 102 221 12.1.1.1)
	c, err := apdu.ParseCommand(command)
	if err != nil {
		return status(apdu.StatusWrongLength)
	}
	if refusal := s.checkClass(c.Class); refusal != apdu.StatusOK {
		return status(refusal)
	}
	number := c.Class.Channel()
	r := request{s, c, s.channels[number]}
	if c.Instruction == apdu.InsGetResponse {
		return r.getResponse(held)
	}
	response, known := r.execute()
	if !known {
		return r.delegate()
	}
	if r.isGSM() {
		response.Status = gsmStatus(c.Instruction, response.Status)
	}
	if response = r.deliver(response); accepted(response.Status) && s.isOpen(number) {
		s.channels[number] = r.channel
	}
	return response
}

// checkClass follows TS 102 221 10.1.1. A UICC takes the GSM class if it has DF GSM.
func (s *Session) checkClass(class apdu.Class) apdu.Status {
	switch {
	case class == apdu.ClassGSM && (s.isSIM || s.hasGSM()):
		return apdu.StatusOK
	case s.isSIM || !class.IsValid() || class.Base() == apdu.ClassGSM:
		return apdu.StatusClassNotSupported
	case class.SecureMessaging():
		return apdu.StatusSecureMessagingNotSupported
	case !s.isOpen(class.Channel()):
		return apdu.StatusChannelNotSupported
	}
	return apdu.StatusOK
}

// hasRightClass reports whether the class is that of the instruction (table 10.5).
func (r *request) hasRightClass() bool {
	return r.isGSM() || r.Class.Base() == r.Instruction.Class()
}

// execute carries out the command, and reports whether it is one that the session knows.
func (r *request) execute() (apdu.Response, bool) {
	if !r.hasRightClass() {
		return apdu.Response{}, false
	}
	if r.isGSM() {
		if refusal := r.checkGSM(); refusal != apdu.StatusOK {
			return status(refusal), refusal != apdu.StatusInstructionNotSupported
		}
	}
	switch r.Instruction {
	case apdu.InsSelect:
		return r.selectFile(), true
	case apdu.InsStatus:
		return r.describeCurrent(), true
	case apdu.InsReadBinary:
		return r.readBinary(), true
	case apdu.InsUpdateBinary:
		return status(r.updateBinary()), true
	case apdu.InsReadRecord:
		return r.readRecord(), true
	case apdu.InsUpdateRecord:
		return status(r.updateRecord()), true
	case apdu.InsSearchRecord:
		return r.searchRecord(), true
	case apdu.InsIncrease:
		return r.increase(), true
	case apdu.InsRetrieveData:
		return r.retrieveData(), true
	case apdu.InsSetData:
		return status(r.setData()), true
	case apdu.InsActivateFile, apdu.InsDeactivateFile:
		return status(r.setLifeCycle()), true
	case apdu.InsVerifyPIN, apdu.InsChangePIN, apdu.InsDisablePIN, apdu.InsEnablePIN, apdu.InsUnblockPIN:
		return status(r.presentKey()), true
	case apdu.InsManageChannel:
		return r.manageChannel(), true
	case apdu.InsTerminalCapability:
		return status(r.terminalCapability()), true
	case apdu.InsTerminalProfile:
		return status(r.checkDataOnly()), true
	case apdu.InsSleep: // TS 51.011 9.2.17
		return status(apdu.StatusOK), r.isGSM()
	}
	return apdu.Response{}, false
}

// checkDataOnly checks a command that has data and no parameters.
func (r *request) checkDataOnly() apdu.Status {
	switch {
	case r.P1 != 0 || r.P2 != 0:
		return apdu.StatusWrongParameters
	case len(r.Data) == 0:
		return apdu.StatusWrongLength
	}
	return apdu.StatusOK
}

// delegate passes a command that the session does not know to the caller's handler.
func (r *request) delegate() apdu.Response {
	authenticates := r.Instruction == apdu.InsAuthenticate || r.Instruction == apdu.InsAuthenticateOdd
	switch {
	case r.options.Handler == nil && !r.hasRightClass() && isStandard(r.Instruction):
		return status(apdu.StatusClassNotSupported)
	case r.options.Handler == nil:
		return status(apdu.StatusInstructionNotSupported)
	case authenticates && r.locked.Has(fcp.KeyPINApp1) && r.isGSM():
		return status(apdu.StatusGSMAccessDenied)
	case authenticates && r.locked.Has(fcp.KeyPINApp1): // TS 31.102 7.1.1
		return status(apdu.StatusSecurityNotSatisfied)
	}
	response := r.options.Handler(r.Session, r.Command)
	response.Data = bytes.Clone(response.Data)
	if response.Status == 0 {
		response.Status = apdu.StatusOK
	}
	if !r.isWhole() && len(response.Data) > 0 && len(response.Data) < r.le() {
		return r.hold(response) // 6Cxx would make the handler run twice
	}
	return r.deliver(response)
}

// isStandard reports whether an instruction has a name, and so a class of its own.
func isStandard(i apdu.Instruction) bool { return i.String()[:4] != "INS " }
