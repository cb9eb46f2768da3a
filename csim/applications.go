package csim

import (
	"encoding/binary"
	"math/bits"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Application is the number of a terminal application's bit, from 1 (C.S0065-B 5.2.97).
//
//simef:enum
type Application uint8

// The applications.
const (
	ApplicationUnspecified    Application = 1 // any that is not named elsewhere
	ApplicationMMS            Application = 2
	ApplicationBrowser        Application = 3
	ApplicationJava           Application = 5
	ApplicationTethering      Application = 7
	ApplicationAdministration Application = 8 // by the operator, such as BIP
)

// Applications is a set of terminal applications.
//
//simef:flags prefix=App
type Applications uint32

// The sets of one [Application].
const (
	AppUnspecified    Applications = 1 << (ApplicationUnspecified - 1)
	AppMMS            Applications = 1 << (ApplicationMMS - 1)
	AppBrowser        Applications = 1 << (ApplicationBrowser - 1)
	AppJava           Applications = 1 << (ApplicationJava - 1)
	AppTethering      Applications = 1 << (ApplicationTethering - 1)
	AppAdministration Applications = 1 << (ApplicationAdministration - 1)
)

// AppLabels is EF AppLabels, the operator's names for the terminal's applications
// (C.S0065-B 5.2.92).
//
//simef:file path=CSIM/6F80 structure=transparent size=4../32 clause="C.S0065-B 5.2.92"
//simef:file access=PIN,ADM,ADM,ADM unconfirmed=entries.application
type AppLabels struct {
	Encoding Encoding // a preference; see [Encoding]
	RFU      uint8    `json:"rfu,omitempty"` // b8-b6 of byte 1, in place
	Language Language
	Entries  []AppLabel // encoded in the order of their applications
	schema.Frame
}

// AppLabel is an element of [AppLabels].
type AppLabel struct {
	// Application is 1 to 16. That the numbers are those of clause 5.2.97, and that
	// 1 is b1 of byte 4, is unconfirmed.
	Application Application `ef:"unconfirmed"`
	Name        Text        // up to 32 bytes
}

const (
	labelsHeaderSize = 4
	labelSize        = 32
	maxLabels        = 16
)

func (v *AppLabels) decode(b []byte) ([]byte, error) {
	if len(b) < labelsHeaderSize {
		return nil, codec.NeedRun(b, codec.Part{Field: "encoding", End: 1},
			codec.Part{Field: "language", End: 2}, codec.Part{Field: "entries", End: 4})
	}
	v.Encoding, v.RFU, v.Language = Encoding(b[0]&maxEncoding), b[0]&^maxEncoding, Language(b[1])
	mask, b := binary.BigEndian.Uint16(b[2:]), b[labelsHeaderSize:]
	n := bits.OnesCount16(mask)
	if len(b) < n*labelSize {
		return nil, codec.At(codec.Need(b, n*labelSize), b, "entries")
	}
	v.Entries = codec.Resize(v.Entries, n)
	for i := range v.Entries {
		v.Entries[i].Application = Application(bits.TrailingZeros16(mask) + 1)
		v.Entries[i].Name.readPadded(v.Encoding, b[:labelSize])
		mask, b = mask&(mask-1), b[labelSize:]
	}
	return b, nil
}

func (v *AppLabels) encode(b []byte) ([]byte, error) {
	var (
		mask  uint16
		names [maxLabels]Text
		index [maxLabels]int
	)
	for i, e := range v.Entries {
		bit := e.Application - 1
		switch {
		case bit >= maxLabels:
			return b, codec.In(fault.Invalid("%d is not 1 to 16", uint8(e.Application)), "entries[].application", i)
		case mask>>bit&1 != 0:
			return b, codec.In(fault.Invalid("%s has an earlier label", e.Application), "entries[].application", i)
		}
		mask, names[bit], index[bit] = mask|1<<bit, e.Name, i
	}
	b, e, err := appendEncodingByte(b, v.Encoding, v.RFU, "rfu", names[:]...)
	if err != nil {
		return b, err
	}
	b = binary.BigEndian.AppendUint16(append(b, byte(v.Language)), mask)
	for ; mask != 0; mask &= mask - 1 {
		bit := bits.TrailingZeros16(mask)
		if b, err = names[bit].appendPadded(b, e, labelSize); err != nil {
			return b, codec.In(err, "entries[].name", index[bit])
		}
	}
	return b, nil
}

// appendEncodingByte appends the encoding that fits the texts, under three RFU bits.
func appendEncodingByte(b []byte, e Encoding, rfu uint8, rfuField string, texts ...Text) ([]byte, Encoding, error) {
	switch {
	case e > maxEncoding:
		return b, e, codec.In(codec.Range(int64(e), maxEncoding), "encoding")
	case rfu&maxEncoding != 0:
		return b, e, codec.In(codec.Mask(uint64(rfu), 0xE0), rfuField)
	}
	e = e.fit(texts...)
	return append(b, byte(e)|rfu), e, nil
}

func (v *AppLabels) check(c *schema.Checker) {
	c.Defined("encoding", v.Encoding)
	c.Reserved("rfu", uint64(v.RFU), 0)
	c.Defined("language", v.Language)
	for i, e := range v.Entries {
		c.Enter("entries[]", i)
		c.Defined("application", e.Application)
		e.Name.checkIn(c, "name", v.Encoding)
		c.Leave()
	}
}

func (v *AppLabels) explain(t *schema.Trace, b []byte) {
	t.Bits(schema.RoleValue, b, 0, 3, "rfu")
	t.Bits(schema.RoleValue, b, 3, 5, "encoding")
	t.Value(b[1:2], "language")
	for i, e := range v.Entries {
		t.Bits(schema.RoleValue, b, 8*labelsHeaderSize-int(e.Application), 1, "entries[].application", i)
		t.Value(trimText(v.Encoding, b[labelsHeaderSize+i*labelSize:][:labelSize]), "entries[].name", i)
	}
}
