package apdu

import "fmt"

// An Instruction is the INS byte of a command.
type Instruction byte

// The instructions of TS 102 221 table 10.5, and SLEEP of TS 51.011.
const (
	InsDeactivateFile       Instruction = 0x04
	InsTerminalProfile      Instruction = 0x10
	InsFetch                Instruction = 0x12
	InsTerminalResponse     Instruction = 0x14
	InsVerifyPIN            Instruction = 0x20
	InsChangePIN            Instruction = 0x24
	InsDisablePIN           Instruction = 0x26
	InsEnablePIN            Instruction = 0x28
	InsUnblockPIN           Instruction = 0x2C
	InsIncrease             Instruction = 0x32
	InsActivateFile         Instruction = 0x44
	InsManageChannel        Instruction = 0x70
	InsManageSecureChannel  Instruction = 0x73
	InsTransactData         Instruction = 0x75
	InsSuspendUICC          Instruction = 0x76
	InsGetIdentity          Instruction = 0x78
	InsExchangeCapabilities Instruction = 0x7A
	InsManageLSI            Instruction = 0x7C
	InsGetChallenge         Instruction = 0x84
	InsAuthenticate         Instruction = 0x88
	InsAuthenticateOdd      Instruction = 0x89 // AUTHENTICATE with its data in BER-TLV
	InsSearchRecord         Instruction = 0xA2
	InsSelect               Instruction = 0xA4
	InsTerminalCapability   Instruction = 0xAA
	InsReadBinary           Instruction = 0xB0
	InsReadRecord           Instruction = 0xB2
	InsGetResponse          Instruction = 0xC0
	InsEnvelope             Instruction = 0xC2
	InsRetrieveData         Instruction = 0xCB
	InsUpdateBinary         Instruction = 0xD6
	InsSetData              Instruction = 0xDB
	InsUpdateRecord         Instruction = 0xDC
	InsStatus               Instruction = 0xF2
	InsSleep                Instruction = 0xFA
)

// String returns the instruction's name, such as "READ BINARY", or its value,
// such as "INS E2", if it has none.
func (i Instruction) String() string {
	switch i {
	case InsDeactivateFile:
		return "DEACTIVATE FILE"
	case InsTerminalProfile:
		return "TERMINAL PROFILE"
	case InsFetch:
		return "FETCH"
	case InsTerminalResponse:
		return "TERMINAL RESPONSE"
	case InsVerifyPIN:
		return "VERIFY PIN"
	case InsChangePIN:
		return "CHANGE PIN"
	case InsDisablePIN:
		return "DISABLE PIN"
	case InsEnablePIN:
		return "ENABLE PIN"
	case InsUnblockPIN:
		return "UNBLOCK PIN"
	case InsIncrease:
		return "INCREASE"
	case InsActivateFile:
		return "ACTIVATE FILE"
	case InsManageChannel:
		return "MANAGE CHANNEL"
	case InsManageSecureChannel:
		return "MANAGE SECURE CHANNEL"
	case InsTransactData:
		return "TRANSACT DATA"
	case InsSuspendUICC:
		return "SUSPEND UICC"
	case InsGetIdentity:
		return "GET IDENTITY"
	case InsExchangeCapabilities:
		return "EXCHANGE CAPABILITIES"
	case InsManageLSI:
		return "MANAGE LSI"
	case InsGetChallenge:
		return "GET CHALLENGE"
	case InsAuthenticate, InsAuthenticateOdd:
		return "AUTHENTICATE"
	case InsSearchRecord:
		return "SEARCH RECORD"
	case InsSelect:
		return "SELECT"
	case InsTerminalCapability:
		return "TERMINAL CAPABILITY"
	case InsReadBinary:
		return "READ BINARY"
	case InsReadRecord:
		return "READ RECORD"
	case InsGetResponse:
		return "GET RESPONSE"
	case InsEnvelope:
		return "ENVELOPE"
	case InsRetrieveData:
		return "RETRIEVE DATA"
	case InsUpdateBinary:
		return "UPDATE BINARY"
	case InsSetData:
		return "SET DATA"
	case InsUpdateRecord:
		return "UPDATE RECORD"
	case InsStatus:
		return "STATUS"
	case InsSleep:
		return "SLEEP"
	}
	return fmt.Sprintf("INS %02X", byte(i))
}

// gsmName returns the instruction's name in TS 51.011 clause 9.2.
func (i Instruction) gsmName() string {
	switch i {
	case InsDeactivateFile:
		return "INVALIDATE"
	case InsActivateFile:
		return "REHABILITATE"
	case InsSearchRecord:
		return "SEEK"
	case InsAuthenticate:
		return "RUN GSM ALGORITHM"
	case InsVerifyPIN:
		return "VERIFY CHV"
	case InsChangePIN:
		return "CHANGE CHV"
	case InsDisablePIN:
		return "DISABLE CHV"
	case InsEnablePIN:
		return "ENABLE CHV"
	case InsUnblockPIN:
		return "UNBLOCK CHV"
	}
	return i.String()
}

// Class returns the class that a UICC expects with the instruction on the
// basic channel: ClassUICC or ClassISO (TS 102 221 table 10.5).
func (i Instruction) Class() Class {
	switch i {
	case InsStatus, InsIncrease, InsRetrieveData, InsSetData, InsTerminalCapability,
		InsTerminalProfile, InsEnvelope, InsFetch, InsTerminalResponse,
		InsSuspendUICC, InsGetIdentity, InsExchangeCapabilities, InsManageLSI:
		return ClassUICC
	}
	return ClassISO
}

// takesKey reports whether the instruction is one of the PIN commands.
func (i Instruction) takesKey() bool {
	switch i {
	case InsVerifyPIN, InsChangePIN, InsDisablePIN, InsEnablePIN, InsUnblockPIN:
		return true
	}
	return false
}
