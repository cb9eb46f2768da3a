package fcp

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// simHeaderSize is the bytes up to and with the length of the following data.
const simHeaderSize = 13

// SIMResponse is the response of a SIM to SELECT and STATUS (TS 51.011 9.2.1).
//
//simef:part
type SIMResponse struct {
	RFU uint16 `ef:"rfu"` // bytes 1 and 2
	// Size is the size of an EF's contents, or the free memory of a directory.
	Size      uint16 `show:"unit=bytes"`
	ID        FileID
	Type      SIMType
	Directory *SIMDirectory `ef:"if=Type:SIMTypeMF|SIMTypeDF"`
	EF        *SIMFile      `ef:"if=!Type:SIMTypeMF|SIMTypeDF"`
}

// SIMType is the type of a file on a SIM (TS 51.011 9.3).
//
//simef:enum
type SIMType uint8

// The types.
const (
	SIMTypeMF SIMType = 1
	SIMTypeDF SIMType = 2
	SIMTypeEF SIMType = 4
)

// SIMDirectory is a [SIMResponse] for the MF or a DF, from byte 8.
type SIMDirectory struct {
	RFU    uint64    `ef:"rfu,size=5"` // bytes 8 to 12
	Length SIMLength `json:",omitzero"`

	// ClockStop and ClockLevel are as in [Characteristics].
	ClockStop bool `ef:"b1"`
	// FastClock says that authentication needs 13/4 MHz, not 13/8 MHz.
	FastClock    bool        `ef:"b2"`
	ClockLevel   ClockLevel  `ef:"b4-b3"`
	Voltages     SIMVoltages `ef:"b7-b5"`
	CHV1Disabled bool        `ef:"b8" json:"chv1_disabled"`

	DFCount     uint8 // direct children
	EFCount     uint8
	CodeCount   uint8      // CHVs, unblock CHVs and administrative codes
	RFU2        uint8      `ef:"rfu"` // byte 18
	CHV1        CodeStatus `json:"chv1"`
	UnblockCHV1 CodeStatus `json:"unblock_chv1"`
	CHV2        CodeStatus `json:"chv2"`
	UnblockCHV2 CodeStatus `json:"unblock_chv2"`
	// Trailing is byte 23, which is RFU, and the issuer's bytes after it.
	Trailing schema.Bytes `json:",omitempty"`
}

func (d *SIMDirectory) check(c *schema.Checker) {
	if d.Voltages&(d.Voltages+1) != 0 {
		c.Warnf("voltages", "a voltage implies every higher one")
	}
}

// SIMLength is byte 13 of a [SIMResponse], the length of the data that follows. It is
// computed: only a response that was cut short, or is wrong, needs it set.
//
//simef:size 1
type SIMLength struct {
	// Excess is how much the stated length exceeds the true one. It may be negative.
	Excess int
}

// The response settles Excess once it knows its own size.
func (l *SIMLength) decode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	if len(b) == 0 {
		return nil, codec.Need(b, 1)
	}
	l.Excess = int(b[0])
	return b[1:], nil
}

func (*SIMLength) encode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	return append(b, 0), nil
}

// SIMVoltages is the supply voltages that a SIM takes besides 5 V.
//
//simef:flags prefix=SIMVoltage
type SIMVoltages uint8

// The voltages. Each implies those before it.
const (
	SIMVoltage3V     SIMVoltages = 1 << iota // "3v"
	SIMVoltage1V8                            // "1v8"
	SIMVoltageFuture                         // a class to be defined
)

// CodeStatus is the status of a secret code (TS 51.011 9.2.1, detail 2).
type CodeStatus struct {
	Attempts    uint8 `ef:"b4-b1"` // false presentations left; 0 means blocked
	Initialized bool  `ef:"b8"`
	RFU         uint8 `ef:"rfu"`
}

// SIMFile is a [SIMResponse] for an EF, from byte 8.
type SIMFile struct {
	IncreaseAllowed bool  `ef:"b7"`  // of a cyclic EF
	RFU             uint8 `ef:"rfu"` // byte 8

	Read         SIMCondition `ef:"b8-b5"` // also SEEK
	Update       SIMCondition `ef:"b4-b1"`
	Increase     SIMCondition `ef:"b8-b5"`
	RFU2         uint8        `ef:"rfu"` // byte 10
	Rehabilitate SIMCondition `ef:"b8-b5"`
	Invalidate   SIMCondition `ef:"b4-b1"`

	Invalidated           bool  `ef:"b1,invert"`
	UsableWhenInvalidated bool  `ef:"b3"`  // can still be read and updated
	RFU3                  uint8 `ef:"rfu"` // byte 12

	Length    SIMLength `json:",omitzero"`
	Structure SIMStructure
	Record    *SIMRecord `ef:"optional"` // a transparent EF may leave it out
}

// SIMRecord is a [SIMResponse] for an EF, from byte 15.
type SIMRecord struct {
	Length   uint8        `show:"unit=bytes"` // of a record; 0 for a transparent EF
	Trailing schema.Bytes `ef:"extra"`
}

func (f *SIMFile) check(c *schema.Checker) {
	if f.IncreaseAllowed && f.Structure != SIMStructureCyclic {
		c.Warnf("increase_allowed", "the bit is reserved unless the EF is cyclic")
	}
	switch has := f.Record != nil && f.Record.Length > 0; {
	case f.Structure.structure().HasRecords():
		c.Required("record.length", has)
	case has && f.Structure == SIMStructureTransparent:
		c.Errorf("record.length", "must be 0 for a transparent EF")
	}
}

// SIMStructure is the structure of an EF on a SIM (TS 51.011 9.3).
//
//simef:enum
type SIMStructure uint8

// The structures.
const (
	SIMStructureTransparent SIMStructure = 0
	SIMStructureLinearFixed SIMStructure = 1
	SIMStructureCyclic      SIMStructure = 3
)

func (s SIMStructure) structure() schema.Structure {
	switch s {
	case SIMStructureTransparent:
		return schema.Transparent
	case SIMStructureLinearFixed:
		return schema.LinearFixed
	case SIMStructureCyclic:
		return schema.Cyclic
	}
	return ""
}

// SIMCondition is an access condition on a SIM (TS 51.011 table 10).
//
//simef:enum prefix=SIM
type SIMCondition uint8

// The conditions. The administrative ones are named by their code.
const (
	SIMAlways SIMCondition = 0
	SIMCHV1   SIMCondition = 1
	SIMCHV2   SIMCondition = 2
	SIMADM4   SIMCondition = 4
	SIMADM5   SIMCondition = 5
	SIMADM6   SIMCondition = 6
	SIMADM7   SIMCondition = 7
	SIMADM8   SIMCondition = 8
	SIMADM9   SIMCondition = 9
	SIMADM10  SIMCondition = 10
	SIMADM11  SIMCondition = 11
	SIMADM12  SIMCondition = 12
	SIMADM13  SIMCondition = 13
	SIMADM14  SIMCondition = 14
	SIMNever  SIMCondition = 15
)

// length returns the length field and its path. One of Directory and EF must be set.
func (r *SIMResponse) length() (*SIMLength, string) {
	if r.Directory != nil {
		return &r.Directory.Length, "directory.length"
	}
	return &r.EF.Length, "ef.length"
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. The input has no status word.
func (r *SIMResponse) UnmarshalBinary(b []byte) error {
	rest, err := decodeSIMResponse(r, b)
	if err = whole(b, rest, err); err == nil {
		length, _ := r.length()
		length.Excess -= len(b) - simHeaderSize
	}
	return err
}

// AppendBinary implements [encoding.BinaryAppender].
func (r SIMResponse) AppendBinary(b []byte) ([]byte, error) {
	out, err := appendSIMResponse(b, &r)
	if err != nil {
		return b, codec.Error("", nil, err)
	}
	length, field := r.length()
	stated := int64(len(out)-len(b)-simHeaderSize) + int64(length.Excess)
	if stated < 0 || stated > 0xFF {
		return b, codec.Error("", nil, codec.In(codec.Range(stated, 0xFF), field))
	}
	out[len(b)+simHeaderSize-1] = byte(stated)
	return out, nil
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (r SIMResponse) MarshalBinary() ([]byte, error) { return codec.OrNil(r.AppendBinary(nil)) }

// MarshalJSON implements [encoding/json.Marshaler].
func (r SIMResponse) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&r) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (r *SIMResponse) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.Unmarshal(data, r))
}

// Validate lists the response's departures from TS 51.011 9.2.1.
func (r SIMResponse) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 51.011 9.2.1"}
	validateSIMResponse(&c, &r)
	if info := r.Info(); info.RecordLength > 0 && info.Size%info.RecordLength != 0 {
		c.Errorf("size", "%d is not a multiple of the record length, %d", info.Size, info.RecordLength)
	}
	if _, err := r.MarshalBinary(); err != nil {
		c.Error("", err)
	} else if length, field := r.length(); length.Excess != 0 {
		c.Errorf(field, "differs from the data that follows by %d", length.Excess)
	}
	return c.Findings
}
