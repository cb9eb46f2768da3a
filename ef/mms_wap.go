package ef

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// The parameters of TS 31.102 annex J are each an identifier and a value, with no
// common length. So nothing can be read past an unknown one.

const (
	mmsMostFields    = len(mmsBearerNames)
	mmsLeastToken    = 0x80
	mmsAbsolute      = 0x80
	mmsRelative      = 0x81
	mmsGSMUnderscore = 0x11
	mmsLongestLabel  = 63
	mmsWidestTime    = 8
)

// mmsName is the identifier and the JSON key of a parameter.
type mmsName struct {
	id  byte
	key string
}

// mmsField points to the field of a parameter. The pointer that is set says how
// the value is coded.
type mmsField struct {
	token *uint8    // one byte with b8 set
	octet **uint8   // any one byte
	text  *string   // ended by 00
	time  **MMSTime // a length, a token, a length and seconds

	credential bool // the text may have the GSM underscore
	labels     bool // the text is an APN, each label after its length
}

// size returns the size of the value that starts b, or 0 if it is not well formed.
func (f *mmsField) size(b []byte) int {
	switch {
	case len(b) == 0:
		return 0
	case f.text != nil:
		return bytes.IndexByte(b, 0) + 1
	case f.time != nil:
		if len(b) < 4 || b[1] != mmsAbsolute && b[1] != mmsRelative {
			return 0
		}
		if n := int(b[2]); n >= 1 && n <= mmsWidestTime && int(b[0]) == n+2 && len(b) >= n+3 {
			return n + 3
		}
		return 0
	case f.token != nil && b[0] < mmsLeastToken:
		return 0
	}
	return 1
}

// mmsScan is the parameters at the start of some bytes.
type mmsScan struct {
	values    [mmsMostFields][]byte // by field; nil if absent; text without its 00
	order     [mmsMostFields]byte
	count     int
	size      int
	irregular bool // the fields alone do not give the order back
}

func mmsIndex(names []mmsName, id byte) int {
	return slices.IndexFunc(names, func(n mmsName) bool { return n.id == id })
}

// scanMMS finds parameters, up to the first that is unknown, repeated or malformed.
func scanMMS(names []mmsName, fields []mmsField, b []byte) (s mmsScan) {
	for last := -1; s.size < len(b); {
		id, value := b[s.size], b[s.size+1:]
		i := mmsIndex(names, id)
		if i < 0 || s.values[i] != nil {
			break
		}
		n := fields[i].size(value)
		if n == 0 {
			break
		}
		s.size += 1 + n
		if fields[i].text != nil {
			n--
		}
		s.values[i], s.order[s.count] = value[:n], id
		s.count++
		s.irregular = s.irregular || i < last || n == 0
		last = i
	}
	return s
}

func (s *mmsScan) appendOrder(b []byte) []byte {
	if !s.irregular {
		return b
	}
	return append(b, s.order[:s.count]...)
}

// store sets every field, and reports whether credentials have the GSM underscore.
func (s *mmsScan) store(fields []mmsField) (gsm bool) {
	ascii := false
	for i := range fields {
		if fields[i].credential {
			gsm = gsm || bytes.IndexByte(s.values[i], mmsGSMUnderscore) >= 0
			ascii = ascii || bytes.IndexByte(s.values[i], '_') >= 0
		}
	}
	gsm = gsm && !ascii
	for i := range fields {
		fields[i].store(s.values[i], gsm)
	}
	return gsm
}

func (f *mmsField) store(value []byte, gsm bool) {
	switch {
	case f.text != nil:
		f.storeText(value, gsm)
	case f.token != nil:
		*f.token = uint8(codec.Uint(value))
	case f.octet != nil && value == nil:
		*f.octet = nil
	case f.octet != nil:
		if *f.octet == nil {
			*f.octet = new(uint8)
		}
		**f.octet = value[0]
	case value == nil:
		*f.time = nil
	default:
		if *f.time == nil {
			*f.time = new(MMSTime)
		}
		**f.time = MMSTime{Relative: value[1] == mmsRelative, Seconds: codec.Uint(value[3:])}
		if value[2] > 1 && value[3] == 0 {
			(*f.time).Width = value[2]
		}
	}
}

func (f *mmsField) storeText(value []byte, gsm bool) {
	var room [128]byte
	text := append(room[:0], value...)
	if f.labels && len(text) > 0 {
		for i := 0; i < len(text); i += 1 + int(value[i]) {
			text[i] = '.'
		}
		text = text[1:]
	}
	if f.credential && gsm {
		replaceByte(text, mmsGSMUnderscore, '_')
	}
	if *f.text != string(text) {
		*f.text = string(text)
	}
}

func replaceByte(b []byte, from, to byte) {
	for i, c := range b {
		if c == from {
			b[i] = to
		}
	}
}

// isMMSLabels reports whether b, which has no 00, is labels after their lengths.
func isMMSLabels(b []byte) bool {
	for len(b) > 0 {
		n := int(b[0])
		if n > mmsLongestLabel || n >= len(b) || bytes.IndexByte(b[1:1+n], '.') >= 0 {
			return false
		}
		b = b[1+n:]
	}
	return true
}

// appendMMS appends the parameters that order lists, and then the others.
func appendMMS(b []byte, names []mmsName, fields []mmsField, order []byte, gsm bool) (_ []byte, err error) {
	var done [mmsMostFields]bool
	for _, id := range order {
		i := mmsIndex(names, id)
		if i < 0 || done[i] {
			return nil, fault.Invalid("identifier %02X is unknown or repeated", id).In("order")
		}
		done[i] = true
		if b, err = fields[i].append(b, id, true, gsm); err != nil {
			return nil, codec.In(err, names[i].key)
		}
	}
	for i, name := range names {
		if done[i] {
			continue
		}
		if b, err = fields[i].append(b, name.id, false, gsm); err != nil {
			return nil, codec.In(err, name.key)
		}
	}
	return b, nil
}

// append appends the parameter if it is present. An empty text is, when listed.
func (f *mmsField) append(b []byte, id byte, listed, gsm bool) ([]byte, error) {
	switch {
	case f.text != nil && (listed || *f.text != ""):
		return f.appendText(append(b, id), gsm)
	case f.token != nil && *f.token != 0:
		if *f.token < mmsLeastToken {
			return nil, fault.Invalid("%d is not a token, want 128 to 255", *f.token)
		}
		b = append(b, id, *f.token)
	case f.octet != nil && *f.octet != nil:
		b = append(b, id, **f.octet)
	case f.time != nil && *f.time != nil:
		t := **f.time
		if t.Width > mmsWidestTime {
			return nil, codec.In(codec.Range(int64(t.Width), mmsWidestTime), "width")
		}
		n := max(1, int(t.Width), (bits.Len64(t.Seconds)+7)/8)
		b = append(b, id, byte(n+2), mmsAbsolute+codec.Bit(t.Relative), byte(n))
		for n--; n >= 0; n-- {
			b = append(b, byte(t.Seconds>>(8*n)))
		}
	}
	return b, nil
}

func (f *mmsField) appendText(b []byte, gsm bool) ([]byte, error) {
	text, start := *f.text, len(b)
	switch {
	case strings.IndexByte(text, 0) >= 0:
		return nil, fault.Invalid("the text holds U+0000, which would end it")
	case f.labels && text != "":
		for more := true; more; {
			var label string
			label, text, more = strings.Cut(text, ".")
			if label == "" {
				return nil, fault.Invalid("the APN has an empty label")
			}
			if len(label) > mmsLongestLabel {
				return nil, codec.Overflow(len(label), mmsLongestLabel, "byte")
			}
			b = append(append(b, byte(len(label))), label...)
		}
	case f.credential && gsm:
		if strings.IndexByte(text, mmsGSMUnderscore) >= 0 {
			return nil, fault.Invalid("the text holds U+0011, which would read as an underscore")
		}
		b = append(b, text...)
		replaceByte(b[start:], '_', mmsGSMUnderscore)
	default:
		b = append(b, text...)
	}
	return append(b, 0), nil
}

func checkMMSTrailing(c *schema.Checker, size int) {
	if size > 0 {
		c.Warnf("trailing", "%s from an unknown or malformed parameter on", fault.Count(size, "byte"))
	}
}

func explainMMS(t *schema.Trace, names []mmsName, fields []mmsField, b []byte) {
	s := scanMMS(names, fields, b)
	for _, id := range s.order[:s.count] {
		i := mmsIndex(names, id)
		end := 1 + fields[i].size(b[1:])
		t.Before(schema.RoleTag, b, b[1:], names[i].key)
		t.Value(b[1:end], names[i].key)
		b = b[end:]
	}
	t.Value(b, "trailing")
}
