package csim

import (
	"math"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

// UserData is the body of a message (C.S0015 4.5.2). UserData{Text: Text{Value:
// "Hi"}} is complete. At most one of Text and Data is set.
type UserData struct {
	// Encoding is a preference: Text that it cannot hold is written as Unicode, except
	// in an IS-91 message, where that is an error.
	// [EncodingOctet] is for Data, so with Text it becomes 7-bit ASCII or Unicode.
	Encoding Encoding
	// Scheme is the IS-91 message type for [EncodingExtendedProtocol], and the data
	// coding scheme of TS 23.038 for [EncodingGSMDCS], which [sms.DataCodingFrom] reads.
	Scheme uint8      `json:",omitempty" show:"hex"`
	Header sms.Header `json:",omitempty"`
	Text   Text       `json:",omitzero"`
	// Data is octets that are not text, or IS-91 codes that have no reading, one to a byte.
	Data schema.Bytes `json:",omitempty"`
	// Trailing is whole bytes after the last character. Android may write a 00.
	Trailing schema.Bytes `json:",omitempty"`
}

func (e Encoding) hasScheme() bool { return e == EncodingExtendedProtocol || e == EncodingGSMDCS }

// characters returns the character set of user data, which is EncodingOctet if it is
// not text, and the bits in each unit that it counts, which are 0 if unknown.
func characters(e Encoding, scheme uint8) (set Encoding, width int) {
	if e == EncodingGSMDCS {
		switch d := sms.DataCodingFrom(scheme); {
		case d.Compressed, d.Alphabet == sms.AlphabetData:
			e = EncodingOctet
		case d.Alphabet == sms.AlphabetUCS2:
			e = EncodingUnicode
		default:
			e = EncodingGSM
		}
	}
	switch {
	case e == EncodingExtendedProtocol && scheme == is91CallingLine:
		return EncodingOctet, 4
	case e == EncodingExtendedProtocol:
		return EncodingOctet, 6
	case !e.IsValid():
		return EncodingOctet, 0
	case e.isSevenBit():
		return e, 7
	case e == EncodingUnicode:
		return e, 16
	}
	return e, 8
}

// headerRoom returns the units that a header of size bytes takes, and the bits that
// fill the last.
func headerRoom(size, width int) (units, fill int) {
	units = (8*size + width - 1) / width
	return units, units*width - 8*size
}

// decode only keeps b, for [UserData.unpack].
func (v *UserData) decode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	v.Data = append(v.Data[:0], b...)
	return b[len(b):], nil
}

// unpack reads the fields from the subparameter that decode left in Data.
func (v *UserData) unpack(hasHeader bool) error {
	var packed, octets, buf [messageBuffer]byte
	r := bitio.NewReader(append(packed[:0], v.Data...))
	v.Encoding, v.Scheme, v.Data = Encoding(r.Uint(5)), 0, v.Data[:0]
	if v.Encoding.hasScheme() {
		v.Scheme = uint8(r.Uint(8))
	}
	set, width := characters(v.Encoding, v.Scheme)
	if width == 0 {
		return fault.Invalid("encoding %s is unknown", v.Encoding).In("encoding")
	}
	count, fill := int(r.Uint(8)), 0
	if hasHeader {
		var units int
		header := r.AppendBytes(octets[:0], int(r.Uint(8)))
		units, fill = headerRoom(1+len(header), width)
		if count -= units; count < 0 || len(header) == 0 {
			return fault.Invalid("empty, or longer than the user data").In("header")
		}
		if err := v.Header.UnmarshalBinary(header); err != nil {
			return codec.In(err, "header")
		}
	} else {
		v.Header = nil
	}
	body := buf[:0]
	if set == EncodingGSM { // packed from the low bit, into whole octets
		var err error
		if body, err = alpha.AppendUnpack(body, r.AppendBytes(octets[:0], (fill+7*count+7)/8), fill, count); err != nil {
			return codec.Ended()
		}
	} else {
		r.Skip(fill)
		for range count * ((width + 7) / 8) {
			body = append(body, byte(r.Uint(min(width, 8))))
		}
	}
	if r.Short() {
		return codec.Ended()
	}
	switch {
	case v.Encoding == EncodingExtendedProtocol && spellIS91(v.Scheme, body):
		v.Text.read(EncodingASCII, body)
	case set == EncodingOctet:
		v.Text, v.Data = Text{}, append(v.Data, body...)
	default:
		v.Text.read(set, body)
	}
	v.Trailing = append(v.Trailing[:0], r.Rest()...)
	return nil
}

// coding returns the encoding and scheme that v is written with.
func (v *UserData) coding() (Encoding, uint8) {
	set, _ := characters(v.Encoding, v.Scheme)
	switch {
	case v.Text == Text{}, v.Encoding == EncodingExtendedProtocol:
	case set == EncodingOctet:
		return EncodingASCII.fit(v.Text), 0
	case set.fit(v.Text) != set:
		return EncodingUnicode, 0
	}
	return v.Encoding, v.Scheme
}

// appendBody appends the text or the data, with at most one unit to a byte.
func (v *UserData) appendBody(b []byte, set Encoding, width int) (_ []byte, err error) {
	field := "data"
	switch {
	case set == EncodingOctet && v.Text == Text{}:
		b = append(b, v.Data...)
	case len(v.Data) > 0:
		return nil, codec.In(codec.Only("there is no text, and the encoding is no character set"), field)
	case v.Encoding == EncodingExtendedProtocol:
		field = "text"
		if b, err = appendIS91(b, v.Scheme, v.Text.Value); err != nil {
			return nil, codec.In(err, field)
		}
	default:
		field = "text"
		if b, err = v.Text.appendTo(b, set); err != nil {
			return nil, codec.In(err, field)
		}
	}
	for _, c := range b {
		if c>>width != 0 {
			return nil, fault.Invalid("%02X does not fit in %d bits", c, width).In(field)
		}
	}
	if width == 16 && len(b)%2 != 0 {
		return nil, fault.Invalid("the bytes end within a character").In(field)
	}
	return b, nil
}

func (v *UserData) encode(b []byte) ([]byte, error) {
	switch {
	case !v.Encoding.IsValid():
		return b, fault.Invalid("encoding %s is unknown", v.Encoding).In("encoding")
	case v.Scheme != 0 && !v.Encoding.hasScheme():
		return b, codec.In(codec.Only("encoding is extended_protocol or gsm_dcs"), "scheme")
	}
	e, scheme := v.coding()
	set, width := characters(e, scheme)
	var buf, octets [messageBuffer]byte
	body, err := v.appendBody(buf[:0], set, width)
	if err != nil {
		return b, err
	}
	header, err := v.Header.AppendBinary(octets[:0])
	if err != nil {
		return b, codec.In(err, "header")
	}
	var count, fill int
	if len(header) > 0 {
		count, fill = headerRoom(1+len(header), width)
	}
	if count += len(body) / ((width + 7) / 8); count > math.MaxUint8 {
		return b, codec.Overflow(count, math.MaxUint8, "character")
	}
	w := bitio.NewWriter(b)
	if w.Uint(uint64(e), 5); e.hasScheme() {
		w.Uint(uint64(scheme), 8)
	}
	if w.Uint(uint64(count), 8); len(header) > 0 {
		w.Uint(uint64(uint8(len(header))), 8) // a longer one overflows the subparameter
		w.Bytes(header)
	}
	if set == EncodingGSM {
		if body, err = alpha.AppendPack(octets[:0], body, fill); err != nil {
			return b, codec.In(err, "text")
		}
		fill, width = 0, 8
	}
	w.Uint(0, fill)
	for _, c := range body {
		w.Uint(uint64(c), min(width, 8))
	}
	return append(w.Finish(), v.Trailing...), nil
}

func (v *UserData) check(c *schema.Checker) {
	set, _ := characters(v.Encoding, v.Scheme)
	for i, e := range v.Header {
		if p := e.Concatenation; p != nil && !p.IsValid() {
			c.Warnf(fault.Index("header", i), "there is no part %d of %d", p.Part, p.Parts)
		}
	}
	v.Text.checkIn(c, "text", set)
	c.Extra("trailing", codec.Trim(v.Trailing, 0))
}
