package sms

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// UserData is the contents of a message (TS 23.040 9.2.3.24): up to 140 bytes or
// 160 septets, with the header. Set Text or Data.
type UserData struct {
	Header Header `ef:"optional"` // nil if there is no header
	Text   string `json:",omitempty"`
	// Data is 8-bit or compressed data. It also keeps text that has no exact
	// reading: half a character at the end of one part of a long message, or text
	// in a national language table. GSM text is then a septet to a byte.
	Data schema.Bytes `json:",omitempty"`

	// FillBits is the bits between the header and packed septets, and SpareBits those
	// after the last septet, in their places. They should be zero. Those that the
	// septets now use are disregarded.
	FillBits  uint8 `json:",omitempty"`
	SpareBits uint8 `json:",omitempty"`
}

const (
	mostBytes   = 140
	mostSeptets = 160
)

// Concatenation returns the last such element, which is the one that counts.
func (u UserData) Concatenation() (Concatenation, bool) {
	for _, e := range slices.Backward(u.Header) {
		if e.Concatenation != nil {
			return *e.Concatenation, true
		}
	}
	return Concatenation{}, false
}

// Ports returns the last such element, which is the one that counts.
func (u UserData) Ports() (Ports, bool) {
	for _, e := range slices.Backward(u.Header) {
		if e.Ports != nil {
			return *e.Ports, true
		}
	}
	return Ports{}, false
}

// isShifted reports whether the header picks a national language table.
func (u *UserData) isShifted() bool {
	return slices.ContainsFunc(u.Header, func(e Element) bool {
		return e.Other != nil && (e.Other.ID == idSingleShift || e.Other.ID == idLockingShift)
	})
}

// headerSeptets returns the septets that a header of some bytes takes, and the
// fill bits at their end.
func headerSeptets(size int) (septets, fill int) {
	septets = (8*size + 6) / 7
	return septets, 7*septets - 8*size
}

// spareMask returns the bits that some packed septets leave in their last byte.
func spareMask(septets int) byte { return ^(byte(0xFF) >> (septets % 8)) }

func (u *UserData) read(r *reader, coding DataCoding, hasHeader bool) {
	length := int(r.octet(schema.RoleLength, "text"))
	size, header := length, 0
	if coding.inSeptets() {
		size = alpha.PackedLen(0, length)
	}
	if size > mostBytes {
		r.fail(defectLong)
	}
	if hasHeader {
		header = 1 + int(r.octet(schema.RoleLength, "header"))
		var ok bool
		u.Header, ok = decodeHeader(u.Header, r.take(header-1, schema.RoleValue, "header"))
		if !ok || header > size {
			r.fail(defectHeader)
		}
	} else {
		u.Header = nil
	}
	if size-header > len(r.b) {
		r.fail(defectShort)
	}
	if r.defect != "" {
		return
	}
	body := r.b[:size-header]
	var room [mostSeptets]byte
	u.FillBits, u.SpareBits = 0, 0
	if coding.inSeptets() {
		skipped, fill := headerSeptets(header)
		if len(body) > 0 {
			u.FillBits, u.SpareBits = body[0]&(1<<fill-1), body[len(body)-1]&spareMask(length)
		}
		var err error
		if body, err = alpha.AppendUnpack(room[:0], body, fill, max(length-skipped, 0)); err != nil {
			r.fail(defectHeader)
		}
	}
	u.Data = u.Data[:0]
	field := "text"
	if !u.decodeText(body, coding) {
		field, u.Text, u.Data = "data", "", append(u.Data, body...)
	}
	r.take(size-header, schema.RoleValue, field)
}

// decodeText sets Text, and reports whether it encodes back to body.
func (u *UserData) decodeText(body []byte, coding DataCoding) bool {
	var room [3 * mostSeptets]byte
	switch {
	case !coding.isText(), coding.inSeptets() && u.isShifted():
		return false
	case coding.inSeptets():
		setText(&u.Text, alpha.AppendDecodeGSM(room[:0], body))
		again, err := alpha.AppendEncodeGSM(room[:0], u.Text)
		return err == nil && bytes.Equal(again, body)
	}
	text, ok := appendDecodeUTF16(room[:0], body)
	if ok {
		setText(&u.Text, text)
	}
	return ok
}

// appendDecodeUTF16 appends b as UTF-8, and reports whether it is well formed.
func appendDecodeUTF16(text, b []byte) ([]byte, bool) {
	for ; len(b) >= 2; b = b[2:] {
		r := rune(binary.BigEndian.Uint16(b))
		if utf16.IsSurrogate(r) {
			if b = b[2:]; len(b) < 2 {
				return nil, false
			}
			if r = utf16.DecodeRune(r, rune(binary.BigEndian.Uint16(b))); r == utf8.RuneError {
				return nil, false
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text, len(b) == 0
}

func appendUTF16(b []byte, text string) []byte {
	var room [2]uint16
	for _, r := range text {
		for _, unit := range utf16.AppendRune(room[:0], r) {
			b = binary.BigEndian.AppendUint16(b, unit)
		}
	}
	return b
}

// append appends the length and the user data.
func (u *UserData) append(b []byte, coding DataCoding) (_ []byte, err error) {
	b = append(b, 0)
	start := len(b)
	if u.Header != nil {
		if b, err = u.Header.AppendBinary(append(b, 0)); err != nil {
			return nil, codec.In(err, "header")
		}
		if n := len(b) - start; n > mostBytes {
			return nil, codec.In(codec.Overflow(n, mostBytes, "byte"), "header")
		}
		b[start] = byte(len(b) - start - 1)
	}
	field := "text"
	if len(u.Data) > 0 {
		field = "data"
	}
	b, length, err := u.appendBody(b, len(b)-start, coding)
	if err != nil {
		return nil, codec.In(err, field)
	}
	b[start-1] = byte(length)
	return b, nil
}

// appendBody appends what follows a header of some bytes, and returns the length
// of the whole user data.
func (u *UserData) appendBody(b []byte, header int, coding DataCoding) (_ []byte, length int, err error) {
	switch {
	case u.Text == "":
	case len(u.Data) > 0:
		return nil, 0, codec.Only("text is not")
	case !coding.isText():
		return nil, 0, fault.Invalid("the coding is for 8-bit or compressed data: use data")
	case coding.inSeptets() && u.isShifted():
		return nil, 0, fault.Invalid("the header picks a national language table: give the septets as data")
	case !utf8.ValidString(u.Text):
		return nil, 0, fault.Invalid("the text is not UTF-8")
	}
	if !coding.inSeptets() {
		start := len(b) - header
		b = append(appendUTF16(b, u.Text), u.Data...)
		if length = len(b) - start; length > mostBytes {
			return nil, 0, codec.Overflow(length, mostBytes, "byte")
		}
		return b, length, nil
	}
	var room [mostSeptets]byte
	septets := []byte(u.Data)
	if u.Text != "" {
		if septets, err = alpha.AppendEncodeGSM(room[:0], u.Text); err != nil {
			return nil, 0, err
		}
	}
	skipped, fill := headerSeptets(header)
	if length = skipped + len(septets); length > mostSeptets {
		return nil, 0, codec.Overflow(length, mostSeptets, "septet")
	}
	start := len(b)
	if b, err = alpha.AppendPack(b, septets, fill); len(b) > start {
		b[start] |= u.FillBits & (1<<fill - 1)
		b[len(b)-1] |= u.SpareBits & spareMask(length)
	}
	return b, length, err
}

func (u *UserData) check(c *codec.Checker, coding DataCoding) {
	for i, e := range u.Header {
		if p := e.Concatenation; p != nil && !p.IsValid() {
			c.Warnf(fault.Index("header", i), "there is no part %d of %d", p.Part, p.Parts)
		}
	}
	c.RFU("fill_bits", uint64(u.FillBits))
	c.RFU("spare_bits", uint64(u.SpareBits))
	if len(u.Data) > 0 && coding.isText() {
		c.Warnf("data", "text that has no exact reading is kept as data")
	}
}
