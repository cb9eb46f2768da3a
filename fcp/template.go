package fcp

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

const tagTemplate = 0x62

// Template is the file control parameters of the MF, a DF, an ADF or an EF: the
// response of a UICC to SELECT and STATUS (TS 102 221 11.1.1.3). An absent data
// object is nil.
//
//simef:part
type Template struct {
	Order       Order        `json:",omitempty"`
	Descriptor  Descriptor   `ef:"tag=82"`
	ID          *FileID      `ef:"tag=83,optional"`
	AID         schema.Bytes `ef:"tag=84,optional,range=1..16"` // the DF name of an ADF
	Proprietary *Proprietary `ef:"tag=A5,optional"`
	LifeCycle   *LifeCycle   `ef:"tag=8A,optional,required"`

	// The security attributes: exactly one of the three.
	Reference *Reference    `ef:"tag=8B,optional"`
	Compact   *CompactRules `ef:"tag=8C,optional"`
	Rules     *Rules        `ef:"tag=AB,optional"`

	PINStatus *PINStatus `ef:"tag=C6,optional"`
	Size      *Size      `ef:"tag=80,optional"` // of the contents
	TotalSize *Size      `ef:"tag=81,optional"` // with structural information
	// SFI is nil if the short identifier is the low five bits of ID.
	SFI     *SFI            `ef:"tag=88,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. The input starts with
// tag 62, and has no status word.
func (t *Template) UnmarshalBinary(b []byte) error {
	value, rest, err := codec.CutWrapper(b, tagTemplate)
	if err != nil {
		return codec.Error("", b, codec.At(err, b, ""))
	}
	if len(rest) == 0 {
		rest, err = decodeTemplate(t, value)
	}
	if err = whole(b, rest, err); err == nil {
		t.Order.record(value, 0x82, 0x83, 0x84, 0xA5, 0x8A, 0x8B, 0x8C, 0xAB, 0xC6, 0x80, 0x81, 0x88)
	}
	return err
}

// whole ends the decoding of b, which failed with err or must have left no rest.
func whole(b, rest []byte, err error) error {
	if err == nil && len(rest) > 0 {
		err = codec.At(codec.Leftover(rest), rest, "")
	}
	return codec.Error("", b, err)
}

// AppendBinary implements [encoding.BinaryAppender].
func (t Template) AppendBinary(b []byte) ([]byte, error) {
	start := len(b) + 2
	out, err := appendTemplate(append(b, tagTemplate, 0), &t)
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	t.Order.apply(out[start:])
	return codec.EndBER(out, start), nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (t Template) MarshalBinary() ([]byte, error) { return codec.OrNil(t.AppendBinary(nil)) }

// MarshalJSON implements [encoding/json.Marshaler].
func (t Template) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&t) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (t *Template) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.Unmarshal(data, t))
}

// Validate lists the template's departures from TS 102 221 11.1.1.3.
func (t Template) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 102 221 11.1.1.3"}
	validateTemplate(&c, &t)
	_, err := t.MarshalBinary()
	c.Error("", err)
	return c.Findings
}

func (t *Template) check(c *schema.Checker) {
	if len(t.Order) > 0 {
		c.Errorf("order", "the data objects are out of order")
	}
	if n := codec.Bit(t.Reference != nil) + codec.Bit(t.Compact != nil) + codec.Bit(t.Rules != nil); n != 1 {
		c.Errorf("", "%d kinds of security attributes, want exactly one", n)
	}
	info := t.Info()
	t.checkPlacement(c, info)
	if want := info.RecordLength * info.RecordCount; t.Descriptor.Records != nil && t.Size != nil && info.Size != want {
		c.Errorf("size", "%d is not the record length times the count, %d", info.Size, want)
	}
	if t.LifeCycle != nil && t.LifeCycle.isReserved() {
		c.Warnf("life_cycle", "%d is reserved", uint8(*t.LifeCycle))
	}
}

// LifeCycle is the life cycle status integer (TS 102 221 table 11.7b). Some states
// have several codes; see [LifeCycle.State].
//
//simef:enum open
type LifeCycle uint8

// The states. Codes from 16 up are proprietary.
const (
	LifeCycleNoInformation  LifeCycle = 0x00
	LifeCycleCreation       LifeCycle = 0x01
	LifeCycleInitialization LifeCycle = 0x03
	LifeCycleDeactivated    LifeCycle = 0x04
	LifeCycleActivated      LifeCycle = 0x05
	LifeCycleTerminated     LifeCycle = 0x0C
)

// State returns l without the bits that do not matter, for comparing with the constants.
func (l LifeCycle) State() LifeCycle {
	switch l &^ 3 {
	case LifeCycleDeactivated:
		return l &^ 2
	case LifeCycleTerminated:
		return LifeCycleTerminated
	}
	return l
}

// isReserved reports whether l is neither a state nor proprietary.
func (l LifeCycle) isReserved() bool { return l == 0x02 || l&^3 == 0x08 }
