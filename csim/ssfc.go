package csim

import (
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// SSFC is EF SSFC, the codes that invoke supplementary services when dialled after
// a * (C.S0065-B 5.2.31).
//
//simef:file path=CSIM/6F3F structure=transparent size=1../2 clause="C.S0065-B 5.2.31" access=PIN,PIN,ADM,ADM
type SSFC struct {
	// Codes has a code of up to four digits, or an empty one, at the index of each
	// [Feature]. That the first digit is in the high nibble is unconfirmed.
	Codes []bcd.Plain `ef:"count=1,item.size=2,unconfirmed"`
	schema.Frame
}

// Code returns the code of f, which is empty if there is none.
func (v SSFC) Code(f Feature) bcd.Plain {
	if int(f) < len(v.Codes) {
		return v.Codes[f]
	}
	return bcd.Plain{}
}

// SetCode sets the code of f, and lengthens the table as far as that needs.
func (v *SSFC) SetCode(f Feature, code bcd.Plain) {
	for len(v.Codes) <= int(f) {
		v.Codes = append(v.Codes, bcd.Plain{})
	}
	v.Codes[f] = code
}

func (v *SSFC) check(c *codec.Checker) {
	for i, code := range v.Codes {
		checkDecimal(c, "codes", i, bcd.Digits(code))
	}
}

// Feature is an operation on a supplementary service, and its index in [SSFC].
//
//simef:enum
type Feature uint8

// The features, in the order of the file.
const (
	FeatureActivateCallDelivery Feature = iota
	FeatureDeactivateCallDelivery
	FeatureRegisterForwardBusy
	FeatureRegisterForwardBusyToVoiceMail
	FeatureDeregisterForwardBusy
	FeatureActivateForwardBusy
	FeatureDeactivateForwardBusy
	FeatureRegisterForwardDefault
	FeatureRegisterForwardDefaultToVoiceMail
	FeatureDeregisterForwardDefault
	FeatureActivateForwardDefault
	FeatureDeactivateForwardDefault
	FeatureRegisterForwardNoAnswer
	FeatureRegisterForwardNoAnswerToVoiceMail
	FeatureDeregisterForwardNoAnswer
	FeatureActivateForwardNoAnswer
	FeatureDeactivateForwardNoAnswer
	FeatureRegisterForwardUnconditional
	FeatureRegisterForwardUnconditionalToVoiceMail
	FeatureDeregisterForwardUnconditional
	FeatureActivateForwardUnconditional
	FeatureDeactivateForwardUnconditional
	FeatureActivateCallWaiting
	FeatureDeactivateCallWaiting
	FeatureCancelCallWaiting
	FeatureBlockNumberForCall
	FeatureAllowNumberForCall
	FeatureInvokeConference
	FeatureDropLastConferenceParty
	FeatureActivateDoNotDisturb
	FeatureDeactivateDoNotDisturb
	FeatureActivateMessageAlertPipTone
	FeatureDeactivateMessageAlertPipTone
	FeatureActivateMessagePipTone
	FeatureDeactivateMessagePipTone
	FeatureCancelMessagePipTone
	FeatureInvokePriorityAccess
	FeatureRetrieveVoiceMessages
	FeatureActivateNamePresentation
	FeatureDeactivateNamePresentation
	FeatureActivateNameRestriction
	FeatureDeactivateNameRestriction
	FeatureActivateAutomaticCallback
	FeatureDeactivateAutomaticCallback
	FeatureActivateAutomaticRecall
	FeatureDeactivateAutomaticRecall
	FeatureRegisterSelectableForward
	FeatureActivateAnnoyingCallRejection
	FeatureDeactivateAnnoyingCallRejection
	FeatureInvokeAdviceOfCharge
	FeatureInvokeCallTrace
)
