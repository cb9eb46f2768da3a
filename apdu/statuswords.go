package apdu

import "fmt"

// The status words of a UICC (TS 102 221 clause 10.2.1). A GSM SIM shares 9000,
// 9300, 9850, 6700, 6B00, 6D00, 6E00 and 6F00.
const (
	StatusOK                          Status = 0x9000
	StatusToolkitBusy                 Status = 0x9300
	StatusWarning                     Status = 0x6200
	StatusDataCorrupted               Status = 0x6281
	StatusEndReached                  Status = 0x6282
	StatusFileDeactivated             Status = 0x6283
	StatusFileTerminated              Status = 0x6285
	StatusMoreDataAvailable           Status = 0x62F1
	StatusMoreDataAvailableProactive  Status = 0x62F2
	StatusResponseAvailable           Status = 0x62F3
	StatusMoreDataExpected            Status = 0x63F1
	StatusMoreDataExpectedProactive   Status = 0x63F2
	StatusExecutionError              Status = 0x6400
	StatusExecutionErrorChanged       Status = 0x6500
	StatusMemoryProblem               Status = 0x6581
	StatusWrongLength                 Status = 0x6700
	StatusClassFunctionNotSupported   Status = 0x6800
	StatusChannelNotSupported         Status = 0x6881
	StatusSecureMessagingNotSupported Status = 0x6882
	StatusNotAllowed                  Status = 0x6900
	StatusIncompatibleStructure       Status = 0x6981
	StatusSecurityNotSatisfied        Status = 0x6982
	StatusKeyBlocked                  Status = 0x6983
	StatusDataInvalidated             Status = 0x6984
	StatusConditionsNotSatisfied      Status = 0x6985
	StatusNoEFSelected                Status = 0x6986
	StatusSecureChannelRequired       Status = 0x6989
	StatusWrongData                   Status = 0x6A80
	StatusFunctionNotSupported        Status = 0x6A81
	StatusFileNotFound                Status = 0x6A82
	StatusRecordNotFound              Status = 0x6A83
	StatusNotEnoughMemory             Status = 0x6A84
	StatusIncorrectP1P2               Status = 0x6A86
	StatusLcInconsistent              Status = 0x6A87
	StatusDataNotFound                Status = 0x6A88
	StatusWrongParameters             Status = 0x6B00
	StatusInstructionNotSupported     Status = 0x6D00
	StatusClassNotSupported           Status = 0x6E00
	StatusTechnicalProblem            Status = 0x6F00
	StatusMaxValueReached             Status = 0x9850
	StatusAuthenticationError         Status = 0x9862
	StatusSessionExpired              Status = 0x9863
	StatusSuspensionTooLong           Status = 0x9864
)

// The status words that only a GSM SIM gives (TS 51.011 clause 9.4).
const (
	StatusGSMMemoryProblem         Status = 0x9240
	StatusGSMNoEFSelected          Status = 0x9400
	StatusGSMOutOfRange            Status = 0x9402
	StatusGSMNotFound              Status = 0x9404
	StatusGSMIncompatibleStructure Status = 0x9408
	StatusGSMNoKey                 Status = 0x9802
	StatusGSMAccessDenied          Status = 0x9804
	StatusGSMKeyStatus             Status = 0x9808
	StatusGSMInvalidated           Status = 0x9810
	StatusGSMKeyBlocked            Status = 0x9840
)

// The status words that carry a number, with that number zero. For example,
// StatusBytesAvailable|0x20 announces 32 bytes.
const (
	StatusBytesAvailable    Status = 0x6100 // GET RESPONSE will give SW2 bytes
	StatusTriesLeft         Status = 0x63C0 // the low four bits count tries
	StatusWrongLe           Status = 0x6C00 // send the command again with SW2 as Le
	StatusProactive         Status = 0x9100 // success; FETCH will give SW2 bytes
	StatusGSMDownloadError  Status = 0x9E00 // GET RESPONSE will give SW2 bytes
	StatusGSMBytesAvailable Status = 0x9F00 // GET RESPONSE will give SW2 bytes
)

// Meaning says in a few words what the status word means on a UICC or a GSM
// SIM. A few depend on the command: [Command.Meaning] tells those apart.
func (s Status) Meaning() string {
	switch s {
	case StatusOK:
		return "success"
	case StatusToolkitBusy:
		return "the toolkit is busy"
	case StatusWarning:
		return "warning, memory unchanged"
	case StatusDataCorrupted:
		return "part of the data may be corrupted"
	case StatusEndReached:
		return "end of the file or record reached, or nothing found"
	case StatusFileDeactivated:
		return "the selected file is deactivated"
	case StatusFileTerminated:
		return "the selected file is terminated"
	case StatusMoreDataAvailable:
		return "more data available"
	case StatusMoreDataAvailableProactive:
		return "more data available, and a proactive command is waiting"
	case StatusResponseAvailable:
		return "response data available"
	case StatusMoreDataExpected:
		return "more data expected"
	case StatusMoreDataExpectedProactive:
		return "more data expected, and a proactive command is waiting"
	case StatusExecutionError:
		return "execution error, memory unchanged"
	case StatusExecutionErrorChanged:
		return "execution error, memory changed"
	case StatusMemoryProblem, StatusGSMMemoryProblem:
		return "memory problem"
	case StatusWrongLength:
		return "wrong length"
	case StatusClassFunctionNotSupported:
		return "a function of the class byte is not supported"
	case StatusChannelNotSupported:
		return "logical channel not supported"
	case StatusSecureMessagingNotSupported:
		return "secure messaging not supported"
	case StatusNotAllowed:
		return "command not allowed"
	case StatusIncompatibleStructure, StatusGSMIncompatibleStructure:
		return "the command does not suit the file's structure"
	case StatusSecurityNotSatisfied:
		return "security status not satisfied"
	case StatusKeyBlocked, StatusGSMKeyBlocked:
		return "the key is blocked"
	case StatusDataInvalidated:
		return "the file or key is deactivated"
	case StatusConditionsNotSatisfied:
		return "conditions of use not satisfied"
	case StatusNoEFSelected, StatusGSMNoEFSelected:
		return "no EF is selected"
	case StatusSecureChannelRequired:
		return "the secure channel's security is not satisfied"
	case StatusWrongData:
		return "incorrect parameters in the data"
	case StatusFunctionNotSupported:
		return "function not supported"
	case StatusFileNotFound:
		return "file not found"
	case StatusRecordNotFound:
		return "record not found"
	case StatusNotEnoughMemory:
		return "not enough memory"
	case StatusIncorrectP1P2:
		return "incorrect P1 or P2"
	case StatusLcInconsistent:
		return "Lc does not suit P1 and P2"
	case StatusDataNotFound:
		return "referenced data not found"
	case StatusWrongParameters:
		return "wrong P1 or P2"
	case StatusInstructionNotSupported:
		return "instruction not supported"
	case StatusClassNotSupported:
		return "class not supported"
	case StatusTechnicalProblem:
		return "technical problem"
	case StatusMaxValueReached:
		return "the maximum value is reached"
	case StatusAuthenticationError:
		return "authentication error"
	case StatusSessionExpired:
		return "the security session has expired"
	case StatusSuspensionTooLong:
		return "the minimum suspension time is too long"
	case StatusGSMOutOfRange:
		return "address out of range"
	case StatusGSMNotFound:
		return "file or pattern not found"
	case StatusGSMNoKey:
		return "no CHV is initialised"
	case StatusGSMAccessDenied:
		return "access condition not fulfilled, or wrong key"
	case StatusGSMKeyStatus:
		return "the command contradicts the CHV's status"
	case StatusGSMInvalidated:
		return "the command contradicts the file's invalidation status"
	}
	if n, ok := s.TriesLeft(); ok {
		return fmt.Sprintf("tries left: %d", n)
	}
	switch s & 0xFF00 {
	case StatusBytesAvailable, StatusGSMBytesAvailable:
		return fmt.Sprintf("%d bytes of response are waiting", s.length())
	case StatusWrongLe:
		return fmt.Sprintf("wrong Le, the card has %d bytes", s.length())
	case StatusProactive:
		return fmt.Sprintf("success, and a proactive command of %d bytes is waiting", s.length())
	case StatusGSMDownloadError:
		return fmt.Sprintf("data download error, %d bytes of response are waiting", s.length())
	case statusTransfer:
		return "success, with news of a data transfer"
	case StatusWrongLength, StatusWrongParameters, StatusInstructionNotSupported,
		StatusClassNotSupported, StatusTechnicalProblem:
		return (s & 0xFF00).Meaning()
	}
	if s.Warning() {
		return "unknown warning"
	}
	return "unknown status"
}
