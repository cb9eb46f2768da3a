package fivegs

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// Five fields of URSP components have spare bits above them. They are declared with
// their whole bytes, so that a stored value that includes spare bits encodes as it
// always did. Decoding moves those bits to the component's RFU, and encoding puts
// them back.

// spareField is a field whose first byte holds spare bits.
type spareField struct {
	key  string
	mask uint8 // of the spare bits
}

// join returns a field's first byte with the spare bits of rfu.
func (f spareField) join(first, rfu uint8) (uint8, error) {
	switch {
	case rfu&^f.mask != 0:
		return 0, codec.In(codec.Mask(uint64(rfu), uint64(f.mask)), "rfu")
	case rfu != 0 && first&f.mask != 0:
		return 0, codec.In(fault.Invalid("the value reaches into the spare bits, which rfu gives"), f.key)
	}
	return first | rfu, nil
}

func (f spareField) trace(t *schema.Trace) {
	if f.mask == 0 {
		return
	}
	t.Refine(f.key, func(b []byte) {
		spare := uint64(f.mask) << (8 * (len(b) - 1))
		t.Mask(schema.RoleValue, b, spare, false, "rfu")
		t.Mask(schema.RoleValue, b, ^spare, false, f.key)
	})
}

// spare returns the field that has spare bits, and its byte, if v has one.
func (v *RouteComponent) spare() (spareField, *uint8) {
	switch v.Type {
	case RouteSSCMode:
		return spareField{"ssc_mode", 0xF8}, &v.SSCMode
	case RouteSessionType:
		return spareField{"session_type", 0xF8}, (*uint8)(&v.SessionType)
	case RoutePreferredAccess:
		return spareField{"preferred_access", 0xFC}, (*uint8)(&v.PreferredAccess)
	default:
		return spareField{}, &v.RFU
	}
}

func (v *RouteComponent) afterDecode() {
	v.RFU = 0
	f, value := v.spare()
	*value, v.RFU = *value&^f.mask, *value&f.mask
}

func (v *RouteComponent) beforeEncode([]byte) (err error) {
	f, value := v.spare()
	*value, err = f.join(*value, v.RFU)
	return err
}

func (v *RouteComponent) afterTrace(t *schema.Trace) {
	f, _ := v.spare()
	f.trace(t)
}

func (v *TrafficComponent) spare() spareField {
	switch v.Type {
	case TrafficFlowLabel:
		return spareField{"flow_label", 0xF0}
	case TrafficCTagVID, TrafficSTagVID:
		return spareField{"vid", 0xF0}
	default:
		return spareField{}
	}
}

// firstByte relies on at most one of the two fields having a value.
func (v *TrafficComponent) firstByte() uint8 { return uint8(v.FlowLabel>>16) | uint8(v.VID>>8) }

func (v *TrafficComponent) afterDecode() {
	v.RFU = v.firstByte() & 0xF0
	v.FlowLabel &= 0x0FFFFF
	v.VID &= 0x0FFF
}

func (v *TrafficComponent) beforeEncode([]byte) error {
	if v.RFU == 0 {
		return nil
	}
	_, err := v.spare().join(v.firstByte(), v.RFU)
	if v.Type == TrafficFlowLabel {
		v.FlowLabel |= uint32(v.RFU) << 16
	} else {
		v.VID |= uint16(v.RFU) << 8
	}
	return err
}

func (v *TrafficComponent) afterTrace(t *schema.Trace) { v.spare().trace(t) }

// walk pairs the indications with their parsed form.
func (v *Rule) walk(w forms.Walk) error {
	var raw schema.Bytes
	if len(v.Indications) > 0 {
		raw = v.Indications
	} else if v.Parsed.Indications == nil && len(v.Parsed.Fingerprint) == 0 {
		return nil
	}
	w.Start(v.Parsed.Fingerprint)
	if forms.Pair(&w, "indications", &raw, &v.Parsed.Indications, forms.Coding[Indications]{
		Decode: (*Indications).UnmarshalBinary, Append: (*Indications).AppendBinary,
		Validate: (*Indications).Validate, Explain: (*Indications).Explain,
	}) {
		v.Indications = raw
	}
	return w.End(&v.Parsed.Fingerprint)
}

func (v *Rule) afterDecode()                { _ = v.walk(forms.Decoding()) }
func (v *Rule) afterTrace(t *schema.Trace)  { _ = v.walk(forms.Tracing(t)) }
func (v *Rule) beforeEncode(b []byte) error { return v.walk(forms.Encoding(b)) }
