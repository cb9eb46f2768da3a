package v2x

import (
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// This file pairs each byte field of a policy with its parsed form. Stored fingerprints
// depend on the order of the pairs, so a new pair goes last.

func (v *PC5) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	forms.Object(&w, "served", &v.Served, &v.Parsed.Served)
	forms.Object(&w, "not_served", &v.NotServed, &v.Parsed.NotServed)
	if forms.Object(&w, "tx_profile_rules", &v.TxProfileRules, &v.Parsed.TxProfileRules) {
		indicate(&v.Indicators, hasTxProfileRules, v.TxProfileRules)
	}
	forms.Object(&w, "privacy", &v.Privacy, &v.Parsed.Privacy)
	forms.Object(&w, "eutra", &v.EUTRA, &v.Parsed.EUTRA)
	forms.Object(&w, "nr", &v.NR, &v.Parsed.NR)
	w.Require("served", v.Served)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *PC5) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *PC5) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *PC5) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }

func (v PC5) check(c *schema.Checker) {
	if v.walk(forms.Checking(c)) == nil {
		checkIndicator(c, v.Indicators, hasTxProfileRules, "tx_profile_rules", v.TxProfileRules)
	}
	c.Reserved("indicators", uint64(v.Indicators[0]&^hasTxProfileRules), 0)
}

func (v *Uu) walk(w forms.Walk) error {
	w.Start(v.Parsed.Fingerprint)
	if forms.Object(&w, "pdu_session_rules", &v.PDUSessionRules, &v.Parsed.PDUSessionRules) {
		indicate(&v.Indicators, hasSessionRules, v.PDUSessionRules)
	}
	if forms.Object(&w, "plmn_infos", &v.PLMNInfos, &v.Parsed.PLMNInfos) {
		indicate(&v.Indicators, hasPLMNInfos, v.PLMNInfos)
	}
	w.Require("pdu_session_rules", v.PDUSessionRules)
	return w.End(&v.Parsed.Fingerprint)
}

func (v *Uu) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *Uu) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *Uu) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }

func (v Uu) check(c *schema.Checker) {
	if v.walk(forms.Checking(c)) == nil {
		checkIndicator(c, v.Indicators, hasSessionRules, "pdu_session_rules", v.PDUSessionRules)
		checkIndicator(c, v.Indicators, hasPLMNInfos, "plmn_infos", v.PLMNInfos)
	}
	c.Reserved("indicators", uint64(v.Indicators[0]&^(hasSessionRules|hasPLMNInfos)), 0)
}

// The indicators say which data objects are present (TS 24.588 tables 5.3.1.1 and 5.4.1.1).
const (
	hasTxProfileRules = 0x80
	hasSessionRules   = 0x80
	hasPLMNInfos      = 0x40
)

func indicate(indicators *[1]byte, bit byte, object schema.Bytes) {
	if indicators[0] &^= bit; object != nil {
		indicators[0] |= bit
	}
}

func checkIndicator(c *schema.Checker, indicators [1]byte, bit byte, key string, object schema.Bytes) {
	switch set := indicators[0]&bit != 0; {
	case set && object == nil:
		c.Warnf("indicators", "bit %02X says that %s is present, but it is absent", bit, key)
	case !set && object != nil:
		c.Warnf("indicators", "bit %02X says that %s is absent, but it is present", bit, key)
	}
}
