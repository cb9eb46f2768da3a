package csim

import (
	"math"
	"strconv"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// SSFC is EF SSFC, the codes that invoke supplementary services when dialled after
// a * (C.S0065-B 5.2.31).
//
//simef:file path=CSIM/6F3F structure=transparent size=1../2 clause="C.S0065-B 5.2.31" access=PIN,PIN,ADM,ADM fill=any
type SSFC struct {
	Codes FeatureCodes `ef:"unconfirmed"` // that the first digit is in the high nibble is unconfirmed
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

// FeatureCodes has a code of up to four digits, or an empty one, at the index of each
// [Feature]. In JSON it is an object with the features as keys.
type FeatureCodes []bcd.Plain

const featureCodeSize = 2

func (v *FeatureCodes) decode(b []byte) ([]byte, error) {
	if len(b) == 0 {
		return nil, codec.Need(b, 1)
	}
	n := int(b[0])
	if size := 1 + n*featureCodeSize; len(b) < size {
		return nil, codec.Need(b, size)
	}
	*v, b = codec.Resize(*v, n), b[1:]
	for i := range *v {
		if err := (*v)[i].UnmarshalPadded(b[:featureCodeSize]); err != nil {
			return nil, codec.At(err, b[:featureCodeSize], Feature(i).String())
		}
		b = b[featureCodeSize:]
	}
	return b, nil
}

func (v *FeatureCodes) encode(b []byte) (_ []byte, err error) {
	if len(*v) > math.MaxUint8 {
		return nil, codec.Overflow(len(*v), math.MaxUint8, "code")
	}
	b = append(b, byte(len(*v)))
	for i, code := range *v {
		start := len(b)
		if b, err = code.AppendBinary(b); err == nil {
			b, err = codec.Pad(b, start, featureCodeSize, 0xFF)
		}
		if err != nil {
			return nil, codec.In(err, Feature(i).String())
		}
	}
	return b, nil
}

func (v *FeatureCodes) check(c *schema.Checker) {
	for i, code := range *v {
		if !bcd.Digits(code).IsDecimal() {
			c.Errorf(Feature(i).String(), "%s is not decimal", code)
		}
	}
}

func (v *FeatureCodes) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleCount, b, 0, 8, "")
	for i := range *v {
		t.Value(b[1+i*featureCodeSize:][:featureCodeSize], Feature(i).String())
	}
}

// MarshalJSON returns every code in the order of the file, the empty ones too.
func (v FeatureCodes) MarshalJSON() ([]byte, error) {
	if len(v) > math.MaxUint8 {
		return nil, codec.Overflow(len(v), math.MaxUint8, "code")
	}
	object := jsonx.NewObject()
	for i, code := range v {
		object.Set(Feature(i).String(), jsonx.NewString(code.String()))
	}
	return object.Compact(), nil
}

// UnmarshalJSON takes names or numbers as keys. The table ends at the highest, and a
// feature that is left out has no code.
func (v *FeatureCodes) UnmarshalJSON(data []byte) error {
	object, err := jsonx.Parse(data)
	if err != nil {
		return err
	}
	if object.Kind != jsonx.Object && object.Kind != jsonx.Null {
		return fault.Invalid("want an object with features as keys, not %s", object.Kind)
	}
	var (
		table SSFC
		seen  [math.MaxUint8 + 1]bool
	)
	for _, m := range object.Members {
		key := jsonx.NewString(m.Key)
		if n, err := strconv.ParseUint(m.Key, 10, 64); err == nil {
			key = jsonx.NewUint(n)
		}
		var f Feature
		if err := f.UnmarshalJSON(key.Compact()); err != nil {
			return err
		}
		if seen[f] {
			return fault.Invalid("feature %s is given twice", f)
		}
		if m.Value.Kind != jsonx.String {
			return fault.Invalid("want a string of digits, not %s", m.Value.Kind).In(m.Key)
		}
		var code bcd.Plain
		if err := code.UnmarshalText([]byte(m.Value.Text)); err != nil {
			return codec.In(err, m.Key)
		}
		seen[f] = true
		table.SetCode(f, code)
	}
	*v = table.Codes
	return nil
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
	FeatureRegisterForwardBusyToVoicemail
	FeatureDeregisterForwardBusy
	FeatureActivateForwardBusy
	FeatureDeactivateForwardBusy
	FeatureRegisterForwardDefault
	FeatureRegisterForwardDefaultToVoicemail
	FeatureDeregisterForwardDefault
	FeatureActivateForwardDefault
	FeatureDeactivateForwardDefault
	FeatureRegisterForwardNoAnswer
	FeatureRegisterForwardNoAnswerToVoicemail
	FeatureDeregisterForwardNoAnswer
	FeatureActivateForwardNoAnswer
	FeatureDeactivateForwardNoAnswer
	FeatureRegisterForwardUnconditional
	FeatureRegisterForwardUnconditionalToVoicemail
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
