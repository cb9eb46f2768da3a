package csim

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// Model is EF Model, the terminal's description of itself: its model, maker and software
// (C.S0065-B 5.2.93).
//
//simef:file path=CSIM/6F81 structure=transparent size=126 clause="C.S0065-B 5.2.93"
//simef:file access=PIN,PIN,ADM,ADM default=(FF)
type Model struct {
	Encoding     Encoding // a preference; see [Encoding]
	RFU          uint8    `json:"rfu,omitempty"` // b8-b6 of byte 1, in place
	Language     Language
	Name         Text // of the model, up to 32 bytes
	Manufacturer Text // up to 32 bytes
	Software     Text // its version, up to 60 bytes
	schema.Frame
}

const modelSize = 126

// modelTexts is where [Model.texts] lie.
var modelTexts = [...]struct {
	field      string
	start, end int
}{{"name", 2, 34}, {"manufacturer", 34, 66}, {"software", 66, modelSize}}

func (v *Model) texts() [len(modelTexts)]*Text {
	return [...]*Text{&v.Name, &v.Manufacturer, &v.Software}
}

func (v *Model) decode(b []byte) ([]byte, error) {
	if len(b) < modelSize {
		return nil, codec.Need(b, modelSize)
	}
	v.Encoding, v.RFU, v.Language = Encoding(b[0]&maxEncoding), b[0]&^maxEncoding, Language(b[1])
	for i, text := range v.texts() {
		text.readPadded(v.Encoding, b[modelTexts[i].start:modelTexts[i].end])
	}
	return b[modelSize:], nil
}

func (v *Model) encode(b []byte) ([]byte, error) {
	b, e, err := appendEncodingByte(b, v.Encoding, v.RFU, "rfu", v.Name, v.Manufacturer, v.Software)
	if err != nil {
		return b, err
	}
	b = append(b, byte(v.Language))
	for i, text := range v.texts() {
		if b, err = text.appendPadded(b, e, modelTexts[i].end-modelTexts[i].start); err != nil {
			return b, codec.In(err, modelTexts[i].field)
		}
	}
	return b, nil
}

func (v *Model) check(c *schema.Checker) {
	c.Defined("encoding", v.Encoding)
	c.Reserved("rfu", uint64(v.RFU), 0)
	c.Defined("language", v.Language)
	for i, text := range v.texts() {
		text.checkIn(c, modelTexts[i].field, v.Encoding)
	}
}

func (v *Model) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleValue, b, 0, 3, "rfu")
	t.Bits(schema.RoleValue, b, 3, 5, "encoding")
	t.Value(b[1:2], "language")
	for _, text := range modelTexts {
		t.Value(trimText(v.Encoding, b[text.start:text.end]), text.field)
	}
}
