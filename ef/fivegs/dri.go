package fivegs

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// DRI is EF DRI, the settings for roaming on another network in a disaster (TS 31.102
// 4.4.11.17). A parameter that is nil is marked absent, and its bytes are written as FF,
// whatever they held.
//
//simef:file path=USIM/5FC0/4F0F structure=transparent sfi=0F size=7.. clause="TS 31.102 4.4.11.17"
//simef:file access=PIN,ADM,ADM,ADM service=140 unconfirmed=vplmn_lists_apply
type DRI struct {
	Enabled bool
	RFU     uint8 `json:",omitempty"`
	// RFU2 is the reserved bits of byte 2 that are not 1, and b4 if that announces a
	// list which the file lacks.
	RFU2        uint8      `json:",omitempty" show:"ones=F0"`
	RoamingWait *WaitRange // before registering in another network
	ReturnWait  *WaitRange // before registering again when the disaster ends
	// VPLMNListsApply is 1 if the lists that a visited network provides apply, and 0
	// if not. TS 24.501 defines the values; their place in the byte is unconfirmed.
	VPLMNListsApply *uint8
	// PLMNs is the networks to use in a disaster, highest priority first.
	PLMNs []plmn.ID `ef:"optional" json:"plmns"`
	schema.Frame
}

// WaitRange is the limits of a random wait (TS 24.501 9.11.3.84).
//
//simef:part
type WaitRange struct {
	Min nas.Timer
	Max nas.Timer
}

func (v *WaitRange) check(c *schema.Checker) {
	if !v.Max.Deactivated && v.Max.Duration < v.Min.Duration {
		c.Errorf("max", "%s is less than the minimum, %s", v.Max, v.Min)
	}
}

// The bits of byte 2, which are set for a parameter that is absent.
const (
	noRoamingWait = 1 << iota
	noReturnWait
	noApplicability
	noPLMNs
	reservedIndicators = 0xF0
)

const (
	driFixedSize = 7
	tagDRIPLMNs  = 0x80
)

// driPLMNs is the last parameter of a [DRI].
//
//simef:part
//simef:wrap tag=80
type driPLMNs struct {
	PLMNs []plmn.ID `json:"plmns"`
}

func (v *DRI) decode(b []byte) (rest []byte, err error) {
	if len(b) < driFixedSize {
		return nil, codec.At(codec.Need(b, driFixedSize), b, "")
	}
	absent := b[1]
	v.Enabled, v.RFU, v.RFU2 = b[0]&1 != 0, b[0]&^1, ^absent&reservedIndicators
	if v.RoamingWait, err = readWait(v.RoamingWait, absent&noRoamingWait == 0, b[2:4]); err != nil {
		return nil, codec.At(err, b[2:], "roaming_wait")
	}
	if v.ReturnWait, err = readWait(v.ReturnWait, absent&noReturnWait == 0, b[4:6]); err != nil {
		return nil, codec.At(err, b[4:], "return_wait")
	}
	if absent&noApplicability == 0 {
		v.VPLMNListsApply = codec.Reuse(v.VPLMNListsApply)
		*v.VPLMNListsApply = b[6]
	} else {
		v.VPLMNListsApply = nil
	}
	rest = b[driFixedSize:]
	if !hasDRIPLMNs(b) {
		v.PLMNs, v.RFU2 = nil, v.RFU2|^absent&noPLMNs
		return rest, nil
	}
	list := driPLMNs{v.PLMNs}
	rest, err = decodeDriPLMNs(&list, rest)
	v.PLMNs = codec.Present(list.PLMNs)
	return rest, err
}

func hasDRIPLMNs(b []byte) bool {
	return b[1]&noPLMNs == 0 && len(b) > driFixedSize && tlv.Tag(b[driFixedSize]) == tagDRIPLMNs
}

func readWait(old *WaitRange, present bool, b []byte) (*WaitRange, error) {
	if !present {
		return nil, nil
	}
	w := codec.Reuse(old)
	_, err := decodeWaitRange(w, b)
	return w, err
}

func (v *DRI) encode(b []byte) (_ []byte, err error) {
	if v.RFU&1 != 0 {
		return nil, codec.In(codec.Mask(uint64(v.RFU), 0xFE), "rfu")
	}
	if v.RFU2&^(reservedIndicators|noPLMNs) != 0 {
		return nil, codec.In(codec.Mask(uint64(v.RFU2), reservedIndicators|noPLMNs), "rfu2")
	}
	present := noRoamingWait*codec.Bit(v.RoamingWait != nil) | noReturnWait*codec.Bit(v.ReturnWait != nil) |
		noApplicability*codec.Bit(v.VPLMNListsApply != nil) | noPLMNs*codec.Bit(v.PLMNs != nil)
	b = append(b, v.RFU|codec.Bit(v.Enabled), ^(present | v.RFU2))
	if b, err = writeWait(b, v.RoamingWait); err != nil {
		return nil, codec.In(err, "roaming_wait")
	}
	if b, err = writeWait(b, v.ReturnWait); err != nil {
		return nil, codec.In(err, "return_wait")
	}
	if v.VPLMNListsApply == nil {
		b = append(b, 0xFF)
	} else {
		b = append(b, *v.VPLMNListsApply)
	}
	if v.PLMNs == nil {
		return b, nil
	}
	return appendDriPLMNs(b, &driPLMNs{v.PLMNs})
}

func writeWait(b []byte, w *WaitRange) ([]byte, error) {
	if w == nil {
		return append(b, 0xFF, 0xFF), nil
	}
	return appendWaitRange(b, w)
}

func (v *DRI) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	c.Reserved("rfu2", uint64(^v.RFU2&reservedIndicators), reservedIndicators)
	if v.RFU2&noPLMNs != 0 && v.PLMNs == nil {
		c.Warnf("plmns", "b4 of byte 2 marks the list as present, but there is none")
	}
	checkWait(c, "roaming_wait", v.RoamingWait)
	checkWait(c, "return_wait", v.ReturnWait)
	if v.VPLMNListsApply != nil && *v.VPLMNListsApply > 1 {
		c.Warnf("vplmn_lists_apply", "%d is neither 0 nor 1", *v.VPLMNListsApply)
	}
	validateDriPLMNs(c, &driPLMNs{v.PLMNs})
}

func checkWait(c *schema.Checker, field string, w *WaitRange) {
	if w != nil {
		c.Enter(field)
		validateWaitRange(c, w)
		c.Leave()
	}
}

func (v *DRI) explain(t *schema.Trace, b []byte) {
	t.Mask(schema.RoleValue, b[:1], 0x01, false, "enabled")
	t.Mask(schema.RoleValue, b[:1], 0xFE, false, "rfu")
	t.Mask(schema.RoleValue, b[1:2], reservedIndicators, false, "rfu2")
	for i, field := range [...]string{"roaming_wait", "return_wait", "vplmn_lists_apply", "plmns"} {
		t.Mask(schema.RolePresence, b[1:2], 1<<i, false, field)
	}
	if b[1]&noRoamingWait == 0 {
		t.Value(b[2:4], "roaming_wait")
	}
	if b[1]&noReturnWait == 0 {
		t.Value(b[4:6], "return_wait")
	}
	if b[1]&noApplicability == 0 {
		t.Value(b[6:7], "vplmn_lists_apply")
	}
	if hasDRIPLMNs(b) {
		_, _ = traceDriPLMNs(t, new(driPLMNs), b[driFixedSize:])
	}
}
