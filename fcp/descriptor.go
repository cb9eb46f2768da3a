package fcp

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// FileType is a file's type and structure together: b6 to b1 of the file descriptor
// byte (TS 102 221 table 11.5).
//
//simef:enum prefix=Type
type FileType uint8

// The types. An internal EF is for the card's own use.
const (
	TypeUnstructured         FileType = 0x00 // an EF whose structure is not given
	TypeTransparent          FileType = 0x01
	TypeLinearFixed          FileType = 0x02
	TypeCyclic               FileType = 0x06
	TypeInternalUnstructured FileType = 0x08
	TypeInternalTransparent  FileType = 0x09
	TypeInternalLinearFixed  FileType = 0x0A
	TypeInternalCyclic       FileType = 0x0E
	TypeDirectory            FileType = 0x38 // the MF, a DF or an ADF
	TypeBERTLV               FileType = 0x39 // "ber_tlv"
)

// Structure returns the structure of an EF, or "" if t gives none.
func (t FileType) Structure() schema.Structure {
	switch t {
	case TypeTransparent, TypeInternalTransparent:
		return schema.Transparent
	case TypeLinearFixed, TypeInternalLinearFixed:
		return schema.LinearFixed
	case TypeCyclic, TypeInternalCyclic:
		return schema.Cyclic
	case TypeBERTLV:
		return schema.BERTLV
	default:
		return ""
	}
}

const usualDataCoding = 0x21

// Descriptor is the file descriptor (TS 102 221 11.1.1.4.3).
type Descriptor struct {
	Type       FileType
	Shareable  bool     // between logical channels
	RFU        bool     `json:",omitzero"` // b8 of the first byte
	DataCoding *uint8   `show:"hex"`       // nil means 21; a terminal does not use it
	Records    *Records // of a linear fixed or cyclic EF
}

// Records is the length and number of an EF's records.
type Records struct {
	Length uint16 `show:"unit=bytes"`
	Count  uint8
}

func (d *Descriptor) decode(b []byte) ([]byte, error) {
	if len(b) < 2 {
		return nil, codec.Need(b, 2)
	}
	if len(b) != 2 && len(b) != 5 {
		return nil, fault.Invalid("has %d bytes, want 2 or 5", len(b))
	}
	old := *d
	*d = Descriptor{Type: FileType(b[0] & 0x3F), Shareable: b[0]&0x40 != 0, RFU: b[0]&0x80 != 0}
	if b[1] != usualDataCoding {
		d.DataCoding = codec.Reuse(old.DataCoding)
		*d.DataCoding = b[1]
	}
	if len(b) == 5 {
		d.Records = codec.Reuse(old.Records)
		*d.Records = Records{Length: binary.BigEndian.Uint16(b[2:]), Count: b[4]}
	}
	return b[len(b):], nil
}

func (d *Descriptor) encode(b []byte) ([]byte, error) {
	if d.Type > 0x3F {
		return nil, codec.In(codec.Range(int64(d.Type), 0x3F), "type")
	}
	coding := uint8(usualDataCoding)
	if d.DataCoding != nil {
		coding = *d.DataCoding
	}
	b = append(b, codec.Bit(d.RFU)<<7|codec.Bit(d.Shareable)<<6|uint8(d.Type), coding)
	if d.Records != nil {
		b = append(binary.BigEndian.AppendUint16(b, d.Records.Length), d.Records.Count)
	}
	return b, nil
}

func (d *Descriptor) check(c *schema.Checker) {
	c.Defined("type", d.Type)
	c.Reserved("rfu", uint64(codec.Bit(d.RFU))<<7, 0)
	switch hasRecords := d.Type.Structure().HasRecords(); {
	case d.Records == nil:
		c.Required("records", !hasRecords)
	case !hasRecords:
		c.Warnf("records", "a file of type %v has no records", d.Type)
	default:
		if d.Records.Length < 1 || d.Records.Length > maxRecordLength {
			c.Errorf("records.length", "%d is outside 1 to %d", d.Records.Length, maxRecordLength)
		}
		if d.Records.Count < 1 || d.Records.Count > maxRecordCount {
			c.Errorf("records.count", "%d is outside 1 to %d", d.Records.Count, maxRecordCount)
		}
	}
}

// SFI is the short file identifier object (TS 102 221 11.1.1.4.8). The zero value is
// the empty object, which says that the file has no short identifier.
type SFI struct {
	Value uint8 `show:"hex"`       // 1 to 30
	RFU   uint8 `json:",omitzero"` // b3-b1
	// ZeroByte keeps the byte 00 that some cards give in place of an empty object.
	ZeroByte bool `json:",omitzero"`
}

func (s *SFI) decode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	if len(b) == 0 {
		*s = SFI{}
		return b, nil
	}
	*s = SFI{Value: b[0] >> 3, RFU: b[0] & 7, ZeroByte: b[0] == 0}
	return b[1:], nil
}

func (s *SFI) encode(b []byte) ([]byte, error) {
	switch {
	case s.Value > 31:
		return nil, codec.In(codec.Range(int64(s.Value), 31), "value")
	case s.RFU > 7:
		return nil, codec.In(codec.Mask(uint64(s.RFU), 7), "rfu")
	case *s == SFI{}:
		return b, nil
	}
	return append(b, s.Value<<3|s.RFU), nil
}

func (s *SFI) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(s.RFU), 0)
	if *s != (SFI{}) && !schema.SFI(s.Value).IsFixed() {
		c.Errorf("value", "%d is outside 1 to 30", s.Value)
	}
}
