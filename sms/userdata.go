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
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// UserData is the contents of a message (TS 23.040 9.2.3.24): up to 140 bytes or
// 160 septets, with the header. Set Text or Data.
//
// Decoding sets both for GSM text that has a national language table or an undefined
// escape. Edit either: encoding uses the one that you changed, and refuses two changes
// that disagree. To have no contents, clear both.
type UserData struct {
	Header Header `ef:"optional"` // nil if there is no header
	Text   string `json:",omitempty"`
	// Data is 8-bit or compressed data, or UCS2 text that has half a character. For
	// GSM text it is the septets, one to a byte.
	Data schema.Bytes `json:",omitempty" show:"repeats=text"`
	// Fingerprint is how encoding knows which of them changed. Leave it as it is.
	Fingerprint [8]byte `json:",omitzero" show:"-"`

	// FillBits is the bits between the header and packed septets, and SpareBits those
	// after the last septet, in their places. They should be zero. Those that the
	// septets now use are disregarded.
	FillBits  uint8 `json:",omitempty" show:"hex"`
	SpareBits uint8 `json:",omitempty" show:"hex"`
}

const (
	mostBytes   = 140
	mostSeptets = 160
	// mostReportBytes is the limit in a status report (TS 23.040 9.2.2.3).
	mostReportBytes = 143
	// bodyRoom holds the septets of any message.
	bodyRoom = 8 * mostReportBytes / 7
)

// Concatenation returns the element that counts: the last one that is valid, since a
// receiver ignores any other (TS 23.040 9.2.3.24.1).
func (u UserData) Concatenation() (Concatenation, bool) {
	for _, e := range slices.Backward(u.Header) {
		if e.Concatenation != nil && e.Concatenation.IsValid() {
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

// headerSeptets returns the septets that a header of some bytes takes, and the
// fill bits at their end.
func headerSeptets(size int) (septets, fill int) {
	septets = (8*size + 6) / 7
	return septets, 7*septets - 8*size
}

// spareMask returns the bits that some packed septets leave in their last byte.
func spareMask(septets int) byte { return ^(byte(0xFF) >> (septets % 8)) }

// read reads the length and up to limit bytes of user data.
func (u *UserData) read(r *reader, coding DataCoding, hasHeader bool, limit int) {
	length := int(r.octet(schema.RoleLength, "text"))
	size := length
	if coding.inSeptets() {
		size = alpha.PackedLen(0, length)
	}
	switch {
	case size > limit:
		r.fail(defectLong)
	case size > mostBytes:
		r.rare = true
	case r.mayClip && size == len(r.b)+1:
		r.rare, r.clipped = true, true
		size--
		if length = size; coding.inSeptets() {
			length = 8 * size / 7
		}
	}
	header := u.Header.read(r, hasHeader, size)
	if size-header > len(r.b) {
		r.fail(defectShort)
	}
	if r.defect != "" {
		return
	}
	body := r.b[:size-header]
	var room [bodyRoom]byte
	u.FillBits, u.SpareBits = 0, 0
	if coding.inSeptets() {
		skipped, fill := headerSeptets(header)
		if len(body) > 0 && !r.clipped {
			u.SpareBits = body[len(body)-1] & spareMask(length)
		}
		if len(body) > 0 && u.Header != nil {
			u.FillBits = body[0] & (1<<fill - 1)
		}
		var err error
		if body, err = alpha.AppendUnpack(room[:0], body, fill, max(length-skipped, 0)); err != nil {
			r.fail(defectHeader)
		}
	} else if r.clipped && coding.isText() {
		body = wholeUTF16(body)
	}
	field := "text"
	if u.setBody(body, coding); u.Text == "" && len(u.Data) > 0 {
		field = "data"
	}
	r.take(size-header, schema.RoleValue, field)
}

// setBody sets Text, Data or both from what follows the header: bytes, or septets.
func (u *UserData) setBody(body []byte, coding DataCoding) {
	var room [3 * bodyRoom]byte
	text, exact := appendDecodeText(room[:0], body, coding, u.Header.Tables())
	setText(&u.Text, text)
	switch {
	case !coding.inSeptets():
	case slices.ContainsFunc(u.Header, Element.isShift):
		exact = false
	default:
		again, err := alpha.AppendEncodeGSM(room[:0], u.Text)
		exact = err == nil && bytes.Equal(again, body)
	}
	u.Data, u.Fingerprint = u.Data[:0], forms.Fingerprint{}
	if !exact {
		u.Data = append(u.Data, body...)
	}
	if !exact && u.Text != "" {
		u.Fingerprint = forms.FingerprintOf(u.Data, u.Text)
	}
}

// appendDecodeText appends a body as UTF-8. It returns nil and false if that is not text.
func appendDecodeText(text, body []byte, coding DataCoding, tables alpha.Tables) ([]byte, bool) {
	switch {
	case !coding.isText():
		return nil, false
	case coding.inSeptets():
		return tables.AppendDecode(text, body), true
	}
	return appendDecodeUTF16(text, body)
}

// wholeUTF16 returns b without the start of a character at its end.
func wholeUTF16(b []byte) []byte {
	if b = b[:len(b)&^1]; len(b) > 0 && isHighSurrogate(b[len(b)-2]) {
		return b[:len(b)-2]
	}
	return b
}

// isHighSurrogate reports whether c starts the first half of a pair in UTF-16.
func isHighSurrogate(c byte) bool { return c&^3 == 0xD8 }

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
	if len(b) > 0 {
		return nil, false
	}
	return text, true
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

// append appends the length and up to limit bytes of user data.
func (u *UserData) append(b []byte, coding DataCoding, limit int) (_ []byte, err error) {
	start := len(b) + 1
	if b, err = u.Header.appendWithLength(append(b, 0), limit); err != nil {
		return nil, err
	}
	var room [bodyRoom]byte
	body, err := u.appendBody(room[:0], coding)
	if err != nil {
		return nil, err
	}
	length := len(b) - start + len(body)
	switch {
	case coding.inSeptets():
		b, length, err = u.appendSeptets(b, body, len(b)-start, 8*limit/7)
	case length > limit:
		err = codec.Overflow(length, limit, "byte")
	default:
		b = append(b, body...)
	}
	if err != nil {
		if usesText, _ := u.usesText(coding); usesText {
			return nil, codec.In(err, "text")
		}
		return nil, codec.In(err, "data")
	}
	b[start-1] = byte(length)
	return b, nil
}

// appendSeptets packs septets after a header of some bytes, and returns the length
// of the whole user data in septets.
func (u *UserData) appendSeptets(b, septets []byte, header, limit int) (_ []byte, length int, err error) {
	skipped, fill := headerSeptets(header)
	if length = skipped + len(septets); length > limit {
		return nil, 0, codec.Overflow(length, limit, "septet")
	}
	start := len(b)
	if b, err = alpha.AppendPack(b, septets, fill); len(b) > start {
		b[start] |= u.FillBits & (1<<fill - 1)
		b[len(b)-1] |= u.SpareBits & spareMask(length)
	}
	return b, length, err
}

// usesText reports whether Text is to be encoded, and not Data.
func (u *UserData) usesText(coding DataCoding) (bool, error) {
	if u.Text == "" || len(u.Data) == 0 {
		return len(u.Data) == 0, nil
	}
	if form := forms.Choose(u.Fingerprint, u.Data, u.Text); form != forms.UseBoth {
		return form == forms.UseParsed, nil
	}
	if text, _ := appendDecodeText(nil, u.Data, coding, u.Header.Tables()); string(text) != u.Text {
		return false, codec.In(forms.Disagree("data", "text"), "data")
	}
	return false, nil
}

// appendBody appends what follows the header, of any length: bytes, or septets.
func (u *UserData) appendBody(b []byte, coding DataCoding) ([]byte, error) {
	usesText, err := u.usesText(coding)
	switch {
	case err != nil:
		return nil, err
	case !usesText || u.Text == "":
		return append(b, u.Data...), nil
	case !coding.isText():
		err = fault.Invalid("the coding is for 8-bit or compressed data: use data")
	case !utf8.ValidString(u.Text):
		err = fault.Invalid("the text is not UTF-8")
	case coding.inSeptets():
		b, err = u.Header.Tables().AppendEncode(b, u.Text)
	default:
		b = appendUTF16(b, u.Text)
	}
	if err != nil {
		return nil, codec.In(err, "text")
	}
	return b, nil
}

func (u *UserData) check(c *schema.Checker, coding DataCoding) {
	u.Header.check(c)
	c.Filler("fill_bits", uint64(u.FillBits), 0)
	c.Filler("spare_bits", uint64(u.SpareBits), 0)
	if usesText, _ := u.usesText(coding); usesText || !coding.isText() {
		return
	}
	if text, _ := appendDecodeText(nil, u.Data, coding, u.Header.Tables()); string(text) != u.Text && u.Fingerprint == forms.FingerprintOf(u.Data, u.Text) {
		c.Warnf("text", "data is what is encoded, and it no longer reads as this text: leave data out")
	}
	if u.Text == "" && forms.Choose(u.Fingerprint, u.Data, u.Text) == forms.UseParsed {
		c.Warnf("data", "this still holds the text that was removed: remove it too, or remove the fingerprint to keep it")
	}
	if coding.inSeptets() {
		c.Error("data", u.Header.Tables().Check(u.Data))
		c.Relax("data")
	} else if _, ok := appendDecodeUTF16(nil, u.Data); !ok {
		c.Warnf("data", "text that has half a character is kept as data")
	}
}
