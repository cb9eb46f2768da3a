package csim

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// SPN is EF SPN, the home service provider's name: the operator or carrier name to display
// (C.S0065-B 5.2.32).
//
//simef:file path=CSIM/6F41 structure=transparent sfi=08 size=35 clause="C.S0065-B 5.2.32"
//simef:file access=ALW,ADM,ADM,ADM service=10
type SPN struct {
	ShowAtHome bool     // the name must be displayed in the home service area
	RFU        uint8    `json:"rfu,omitempty"` // b8-b2 of byte 1, in place
	Encoding   Encoding // a preference; see [Encoding]
	RFU2       uint8    `json:"rfu2,omitempty"` // b8-b6 of byte 2, in place
	Language   Language
	Name       Text // up to 32 bytes
	schema.Frame
}

const (
	spnHeaderSize = 3
	spnNameSize   = 32
)

func (v *SPN) decode(b []byte) ([]byte, error) {
	if len(b) < spnHeaderSize {
		return nil, codec.NeedRun(b, codec.Part{Field: "show_at_home", End: 1},
			codec.Part{Field: "encoding", End: 2}, codec.Part{Field: "language", End: 3})
	}
	v.ShowAtHome, v.RFU = b[0]&1 != 0, b[0]&^1
	v.Encoding, v.RFU2 = Encoding(b[1]&maxEncoding), b[1]&^maxEncoding
	v.Language = Language(b[2])
	end := min(len(b), spnHeaderSize+spnNameSize)
	v.Name.readPadded(v.Encoding, b[spnHeaderSize:end])
	return b[end:], nil
}

func (v *SPN) encode(b []byte) ([]byte, error) {
	switch {
	case v.RFU&1 != 0:
		return b, codec.In(codec.Mask(uint64(v.RFU), 0xFE), "rfu")
	case v.Encoding > maxEncoding:
		return b, codec.In(codec.Range(int64(v.Encoding), maxEncoding), "encoding")
	case v.RFU2&maxEncoding != 0:
		return b, codec.In(codec.Mask(uint64(v.RFU2), 0xE0), "rfu2")
	}
	width := spnNameSize
	if v.Size != 0 {
		width = min(max(v.Size-spnHeaderSize, 0), width)
	}
	e := v.Encoding.fit(v.Name)
	header := [spnHeaderSize]byte{codec.Bit(v.ShowAtHome) | v.RFU, byte(e) | v.RFU2, byte(v.Language)}
	out, err := v.Name.appendPadded(append(b, header[:]...), e, width)
	if err != nil {
		return b, codec.In(err, "name")
	}
	return out, nil
}

func (v *SPN) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(v.RFU), 0)
	c.Defined("encoding", v.Encoding)
	c.Reserved("rfu2", uint64(v.RFU2), 0)
	c.Defined("language", v.Language)
	v.Name.checkIn(c, "name", v.Encoding)
}

func (v *SPN) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleValue, b, 0, 7, "rfu")
	t.Bits(schema.RoleValue, b, 7, 1, "show_at_home")
	t.Bits(schema.RoleValue, b, 8, 3, "rfu2")
	t.Bits(schema.RoleValue, b, 11, 5, "encoding")
	t.Value(b[2:3], "language")
	t.Value(trimText(v.Encoding, b[spnHeaderSize:min(len(b), spnHeaderSize+spnNameSize)]), "name")
}
