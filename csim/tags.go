package csim

import (
	"encoding/binary"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// HomeTag is EF HOME_TAG, the name to show in the home system (C.S0065-B 5.2.75).
// Its layout is that of C.S0016 3.5.10.1, as 1xBTS has it.
//
//simef:file path=CSIM/6F70 name=HOME_TAG structure=transparent size=2.. clause="C.S0065-B 5.2.75"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=(00) unconfirmed=name
type HomeTag struct {
	CallPrompt *uint8   // an index into EF CALL_PROMPT, 0 to 31
	RFU        uint8    `json:"rfu,omitempty"` // the five bits of an absent CallPrompt
	Encoding   Encoding // a preference; see [Encoding]
	// Name is up to 31 bytes. That its length counts bytes in every encoding is
	// unconfirmed.
	Name Text `ef:"unconfirmed"`
	schema.Frame
}

const (
	tagHeaderSize = 2
	maxTagField   = 0x1F
)

func (v *HomeTag) decode(b []byte) ([]byte, error) {
	if len(b) < tagHeaderSize {
		return nil, codec.Need(b, tagHeaderSize)
	}
	header, b := binary.BigEndian.Uint16(b), b[tagHeaderSize:]
	n := int(header & maxTagField)
	if len(b) < n {
		return nil, codec.At(codec.Need(b, n), b, "name")
	}
	if prompt := uint8(header >> 10 & maxTagField); header>>15 != 0 {
		v.CallPrompt = codec.Reuse(v.CallPrompt)
		*v.CallPrompt, v.RFU = prompt, 0
	} else {
		v.CallPrompt, v.RFU = nil, prompt
	}
	v.Encoding = Encoding(header >> 5 & maxEncoding)
	v.Name.read(v.Encoding, b[:n])
	return b[n:], nil
}

func (v *HomeTag) encode(b []byte) ([]byte, error) {
	prompt, field := v.RFU, "rfu"
	if v.CallPrompt != nil {
		prompt, field = *v.CallPrompt, "call_prompt"
	}
	switch {
	case v.CallPrompt != nil && v.RFU != 0:
		return b, codec.In(codec.Only("call_prompt is not"), "rfu")
	case prompt > maxTagField:
		return b, codec.In(codec.Range(int64(prompt), maxTagField), field)
	case v.Encoding > maxEncoding:
		return b, codec.In(codec.Range(int64(v.Encoding), maxEncoding), "encoding")
	}
	e := v.Encoding.fit(v.Name)
	out, err := v.Name.appendTo(append(b, 0, 0), e)
	if err != nil {
		return b, codec.In(err, "name")
	}
	n := len(out) - len(b) - tagHeaderSize
	if n > maxTagField {
		return b, codec.In(codec.Overflow(n, maxTagField, "byte"), "name")
	}
	binary.BigEndian.PutUint16(out[len(b):],
		uint16(codec.Bit(v.CallPrompt != nil))<<15|uint16(prompt)<<10|uint16(e)<<5|uint16(n))
	return out, nil
}

func (v *HomeTag) check(c *schema.Checker) {
	c.Filler("rfu", uint64(v.RFU), 0)
	c.Defined("encoding", v.Encoding)
	v.Name.checkIn(c, "name", v.Encoding)
}

func (v *HomeTag) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RolePresence, b, 0, 1, "call_prompt")
	if v.CallPrompt != nil {
		t.Bits(schema.RoleValue, b, 1, 5, "call_prompt")
	} else {
		t.Bits(schema.RoleValue, b, 1, 5, "rfu")
	}
	t.Bits(schema.RoleValue, b, 6, 5, "encoding")
	t.Bits(schema.RoleLength, b, 11, 5, "name")
	t.Value(b[tagHeaderSize:], "name")
}

// GroupTag is EF GROUP_TAG, the names of groups of systems (C.S0065-B 5.2.76).
//
//simef:file path=CSIM/6F71 name=GROUP_TAG structure=transparent size=1.. clause="C.S0065-B 5.2.76"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=(00)
type GroupTag struct {
	// Data is the list and any padding. Its layout is in C.S0016 3.5.10.3, which
	// could not be had.
	Data schema.Bytes `ef:"unparsed"`
	schema.Frame
}

// SpecificTag is EF SPECIFIC_TAG, the names of single systems (C.S0065-B 5.2.77).
//
//simef:file path=CSIM/6F72 name=SPECIFIC_TAG structure=transparent size=1.. clause="C.S0065-B 5.2.77"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=(00)
type SpecificTag struct {
	// Data is the list and any padding. Its layout is in C.S0016 3.5.10.5, which
	// could not be had.
	Data schema.Bytes `ef:"unparsed"`
	schema.Frame
}

// CallPrompt is EF CALL_PROMPT, the prompts that system tags point to (C.S0065-B 5.2.78).
//
//simef:file path=CSIM/6F73 name=CALL_PROMPT structure=transparent size=1.. clause="C.S0065-B 5.2.78"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=(00)
type CallPrompt struct {
	// Data is the list and any padding. Its layout is in C.S0016 3.5.10.7, which
	// could not be had.
	Data schema.Bytes `ef:"unparsed"`
	schema.Frame
}
