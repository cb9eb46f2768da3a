package fivegs

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// SORCMCI is EF SOR-CMCI, how long steering of roaming waits for a call or session in
// progress (TS 31.102 4.4.11.15).
//
//simef:file path=USIM/5FC0/4F0E name=SOR-CMCI structure=transparent sfi=0E size=1.. clause="TS 31.102 4.4.11.15"
//simef:file access=PIN,ADM,ADM,ADM service=138
type SORCMCI struct {
	// ShortForm marks the coding in the examples of TS 31.121, where a rule has a
	// length of one byte and a DNN has none. Clear it to write that of TS 24.501.
	ShortForm bool `json:",omitempty"`
	// Rules is nil if the file has no data object.
	Rules []SORRule `ef:"optional"`
	schema.Frame
}

// Criterion is the kind of service that a [SORRule] covers.
//
//simef:enum
type Criterion uint8

// The criteria (TS 24.501 table 9.11.3.51.3).
const (
	CriterionDNN                 Criterion = 1
	CriterionSST                 Criterion = 2
	CriterionSSTAndSD            Criterion = 3
	CriterionIMSRegistration     Criterion = 4
	CriterionMMTelVoice          Criterion = 5 // "mmtel_voice"
	CriterionMMTelVideo          Criterion = 6 // "mmtel_video"
	CriterionSMS                 Criterion = 7
	CriterionSecurityCheckFailed Criterion = 8
	CriterionMatchAll            Criterion = 0xFF
)

// SORRule is a rule of TS 24.501 figure 9.11.3.51.8. Criterion says which of the
// later fields have a value.
//
//simef:part
type SORRule struct {
	Timer     nas.Timer // Tsor-cm; deactivated is infinity
	Criterion Criterion
	DNN       nas.APN      `ef:"if=Criterion:CriterionDNN,len=1"`
	SST       uint8        `ef:"if=Criterion:CriterionSST|CriterionSSTAndSD"`
	SD        [3]byte      `ef:"if=Criterion:CriterionSSTAndSD"`
	Trailing  schema.Bytes `ef:"extra"`
}

const tagSORCMCI = 0x80

// isShortForm tells the two codings of the rules apart. A rule has at least two
// bytes, so a length of one byte and the timer after it, read as a length of two,
// claim 512 bytes or more.
func isShortForm(b []byte) bool {
	return len(b) >= 2 && b[0] >= 2 && codec.Uint(b[:2]) > uint64(len(b)-2)
}

// lengthWidth returns the size of a rule's length.
func (v *SORCMCI) lengthWidth() int {
	if v.ShortForm {
		return 1
	}
	return 2
}

// hasBareDNN reports whether the rule in b ends in a DNN that has no length.
func (v *SORCMCI) hasBareDNN(b []byte) bool {
	return v.ShortForm && len(b) >= 2 && Criterion(b[1]) == CriterionDNN
}

func (v *SORCMCI) decode(b []byte) ([]byte, error) {
	if len(b) == 0 || b[0] == 0xFF {
		v.ShortForm, v.Rules = false, nil
		return b, nil
	}
	list, rest, err := codec.CutWrapper(b, tagSORCMCI)
	if err != nil {
		return nil, codec.At(err, b, "rules")
	}
	kept := len(v.Rules)
	v.ShortForm, v.Rules = isShortForm(list), codec.Present(v.Rules[:0])
	for i := 0; len(list) > 0; i++ {
		value, next, err := codec.CutLV(list, v.lengthWidth())
		if err != nil {
			return nil, codec.At(err, list, "rules[]", i)
		}
		v.Rules = codec.Next(v.Rules, kept)
		if err := v.decodeRule(&v.Rules[i], value); err != nil {
			return nil, codec.At(err, value, "rules[]", i)
		}
		list = next
	}
	return rest, nil
}

func (v *SORCMCI) decodeRule(r *SORRule, b []byte) error {
	if !v.hasBareDNN(b) {
		_, err := decodeSORRule(r, b)
		return err
	}
	*r = SORRule{Criterion: CriterionDNN, DNN: r.DNN}
	if err := r.Timer.UnmarshalBinary(b[:1]); err != nil {
		return err
	}
	return r.DNN.UnmarshalBinary(b[2:])
}

func (v *SORCMCI) encode(b []byte) (_ []byte, err error) {
	if v.Rules == nil {
		return b, nil
	}
	b = append(b, tagSORCMCI, 0)
	start := len(b)
	for i := range v.Rules {
		if b, err = v.appendRule(b, &v.Rules[i]); err != nil {
			return nil, codec.In(err, "rules[]", i)
		}
	}
	if len(v.Rules) > 0 && isShortForm(b[start:]) != v.ShortForm {
		return nil, codec.In(fault.Invalid("so many rules would be read in the form of TS 24.501"), "short_form")
	}
	return codec.EndBER(b, start), nil
}

func (v *SORCMCI) appendRule(b []byte, r *SORRule) (_ []byte, err error) {
	b = codec.Repeat(b, 0, v.lengthWidth())
	start := len(b)
	if b, err = appendSORRule(b, r); err != nil {
		return nil, err
	}
	if v.hasBareDNN(b[start:]) {
		if len(r.Trailing) > 0 {
			return nil, codec.In(fault.Invalid("nothing can follow a DNN in the short form"), "trailing")
		}
		b = append(b[:start+2], b[start+3:]...)
	}
	return codec.EndLV(b, start, v.lengthWidth())
}

func (v *SORCMCI) check(c *schema.Checker) {
	if v.ShortForm {
		c.Warnf("short_form", "the rules are coded as in the examples of TS 31.121, not as TS 24.501 9.11.3.51 requires")
	}
	for i := range v.Rules {
		c.Enter("rules[]", i)
		validateSORRule(c, &v.Rules[i])
		c.Leave()
	}
}

func (v *SORCMCI) explain(t *schema.Trace, b []byte) {
	list, _, err := codec.CutWrapper(b, tagSORCMCI)
	if err != nil {
		return
	}
	t.Before(schema.RoleHeader, b, list, "rules")
	form := SORCMCI{ShortForm: isShortForm(list)}
	for i := 0; len(list) > 0; i++ {
		value, next, err := codec.CutLV(list, form.lengthWidth())
		if err != nil {
			return
		}
		t.Enter("rules[]", i)
		t.Before(schema.RoleLength, list, value, "")
		if form.hasBareDNN(value) {
			t.Value(value[:1], "timer")
			t.Value(value[1:2], "criterion")
			t.Value(value[2:], "dnn")
		} else {
			_, _ = traceSORRule(t, new(SORRule), value)
		}
		t.Leave()
		list = next
	}
}
