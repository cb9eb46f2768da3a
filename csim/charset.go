package csim

import (
	"encoding/binary"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/transform"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/fault"
)

// appendEncoded appends s in the character set e.
func appendEncoded(b []byte, e Encoding, s string) ([]byte, error) {
	switch {
	case !utf8.ValidString(s):
		return b, fault.Invalid("the text is not valid UTF-8")
	case e == EncodingGSM:
		return alpha.AppendEncodeGSM(b, s)
	}
	out := b
	for _, r := range s {
		var ok bool
		if out, ok = appendRune(out, e, r); !ok {
			return b, fault.Invalid("encoding %s has no %q", e, r)
		}
	}
	return out, nil
}

func appendRune(b []byte, e Encoding, r rune) ([]byte, bool) {
	switch e {
	case EncodingASCII, EncodingIA5:
		return append(b, byte(r)), r < utf8.RuneSelf
	case EncodingOctet, EncodingLatin:
		c, ok := charmap.ISO8859_1.EncodeRune(r)
		return append(b, c), ok
	case EncodingLatinHebrew:
		c, ok := charmap.ISO8859_8.EncodeRune(r)
		return append(b, c), ok
	case EncodingUnicode:
		if r > 0xFFFF {
			var high rune
			high, r = utf16.EncodeRune(r)
			b = binary.BigEndian.AppendUint16(b, uint16(high))
		}
		return binary.BigEndian.AppendUint16(b, uint16(r)), true
	case EncodingShiftJIS, EncodingKorean, EncodingKSC5601:
		var buf [utf8.UTFMax]byte
		out, ok := transcode(b, e, true, utf8.AppendRune(buf[:0], r))
		// x/text has code page 949, which adds to KS X 1001 below A1.
		if c := out[len(b):]; e != EncodingShiftJIS && len(c) == 2 && min(c[0], c[1]) < 0xA1 {
			return b, false
		}
		return out, ok
	default:
		return b, false
	}
}

// appendDecoded appends the best reading of b as UTF-8. What has none is U+FFFD,
// and an encoding that is no character set reads as nothing.
func appendDecoded(dst []byte, e Encoding, b []byte) []byte {
	if e.isSevenBit() && !isASCII(b) {
		if out, ok := appendPackedGSM(dst, b); ok {
			return out
		}
	}
	switch e {
	case EncodingASCII, EncodingIA5:
		for _, c := range b {
			r := rune(c)
			if r >= utf8.RuneSelf {
				r = utf8.RuneError
			}
			dst = utf8.AppendRune(dst, r)
		}
	case EncodingOctet, EncodingLatin:
		dst = appendCharmap(dst, charmap.ISO8859_1, b)
	case EncodingLatinHebrew:
		dst = appendCharmap(dst, charmap.ISO8859_8, b)
	case EncodingUnicode:
		dst = appendUTF16(dst, b)
	case EncodingShiftJIS, EncodingKorean, EncodingKSC5601:
		dst, _ = transcode(dst, e, false, b) // decoders substitute and do not fail
	case EncodingGSM:
		dst = alpha.AppendDecodeGSM(dst, b)
	default:
	}
	return dst
}

func appendCharmap(dst []byte, m *charmap.Charmap, b []byte) []byte {
	for _, c := range b {
		dst = utf8.AppendRune(dst, m.DecodeByte(c))
	}
	return dst
}

func appendUTF16(dst, b []byte) []byte {
	for ; len(b) >= 2; b = b[2:] {
		r := rune(binary.BigEndian.Uint16(b))
		if len(b) >= 4 {
			if pair := utf16.DecodeRune(r, rune(binary.BigEndian.Uint16(b[2:]))); pair != utf8.RuneError {
				r, b = pair, b[2:]
			}
		}
		dst = utf8.AppendRune(dst, r)
	}
	if len(b) == 1 {
		dst = utf8.AppendRune(dst, utf8.RuneError)
	}
	return dst
}

// appendPackedGSM reads b as packed septets, which some cards hold under a 7-bit
// label and Android accepts. It reports whether that gives printable ASCII.
func appendPackedGSM(dst, b []byte) ([]byte, bool) {
	var buf [textBuffer]byte
	septets, err := alpha.AppendUnpack(buf[:0], b, 0, len(b)+len(b)/7)
	if err != nil {
		return dst, false
	}
	// Seven spare bits are zero, or a carriage return.
	if last := septets[len(septets)-1]; len(b)%7 == 0 && (last == 0 || last == '\r') {
		septets = septets[:len(septets)-1]
	}
	out := alpha.AppendDecodeGSM(dst, septets)
	for _, c := range out[len(dst):] {
		if c < ' ' || c > '~' {
			return dst, false
		}
	}
	return out, true
}

func isASCII[T ~string | ~[]byte](s T) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// transcoder holds what the multi-byte character sets of x/text would otherwise
// allocate for each text.
type transcoder struct {
	toJIS, fromJIS, toKorean, fromKorean transform.Transformer
	in, out                              []byte
}

var transcoders = sync.Pool{New: newTranscoder}

func newTranscoder() any {
	return &transcoder{
		toJIS: japanese.ShiftJIS.NewEncoder(), fromJIS: japanese.ShiftJIS.NewDecoder(),
		toKorean: korean.EUCKR.NewEncoder(), fromKorean: korean.EUCKR.NewDecoder(),
	}
}

// transcode appends src, converted to or from Shift-JIS or else Korean.
func transcode(dst []byte, e Encoding, encode bool, src []byte) ([]byte, bool) {
	c, _ := transcoders.Get().(*transcoder)
	defer transcoders.Put(c)
	to, t := c.toKorean, c.fromKorean
	if e == EncodingShiftJIS {
		to, t = c.toJIS, c.fromJIS
	}
	if encode {
		t = to
	}
	var err error
	c.in = append(c.in[:0], src...)
	c.out, _, err = transform.Append(t, c.out[:0], c.in)
	return append(dst, c.out...), err == nil
}
