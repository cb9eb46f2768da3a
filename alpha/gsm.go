package alpha

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/simef/simef/internal/fault"
)

const gsmRepertoire = "the GSM default alphabet"

// AppendEncodeGSM appends s in the GSM default alphabet and its extension
// table, a septet to a byte, after putting it in normalisation form C. Any
// other character is an error.
func AppendEncodeGSM(dst []byte, s string) ([]byte, error) {
	s = compose(s)
	b := dst
	for i, r := range s {
		septets, n := septetsOf(r)
		if n == 0 {
			return dst, unencodable(s, i, gsmRepertoire)
		}
		b = append(b, septets[:n]...)
	}
	return b, nil
}

// AppendDecodeGSM appends the UTF-8 reading of septets, given one to a byte.
// An undefined escape sequence reads as its second septet, an escape with no
// character after it as a space, and a byte with b8 set as U+FFFD. Those
// readings do not encode back to the same bytes.
func AppendDecodeGSM(dst, septets []byte) []byte {
	for r := readGSM(septets); r.more(); {
		dst = utf8.AppendRune(dst, r.next())
	}
	return dst
}

func readGSM(septets []byte) reader[[]byte] {
	return reader[[]byte]{src: septets, end: len(septets), coding: GSM}
}

// GSMEncoding returns the GSM default alphabet and its extension table, a
// septet to a byte. It decodes as [AppendDecodeGSM] does. Like other encodings
// it does not normalise, and it fails on a character that it lacks unless
// wrapped in [encoding.ReplaceUnsupported], which writes '?'.
func GSMEncoding() encoding.Encoding { return gsmEncoding{} }

type gsmEncoding struct{}

func (gsmEncoding) String() string { return "GSM 7-bit default alphabet" }

func (gsmEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: gsmDecoder{}}
}

func (gsmEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: gsmEncoder{}}
}

type gsmDecoder struct{ transform.NopResetter }

func (gsmDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for r := readGSM(src); r.more(); nSrc = r.pos {
		if !atEOF && nSrc == len(src)-1 && src[nSrc] == escape {
			return nDst, nSrc, transform.ErrShortSrc
		}
		char := r.next()
		if utf8.RuneLen(char) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], char)
	}
	return nDst, nSrc, nil
}

type gsmEncoder struct{ transform.NopResetter }

func (gsmEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		if !atEOF && !utf8.FullRune(src[nSrc:]) {
			return nDst, nSrc, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		septets, n := septetsOf(r)
		if n == 0 {
			return nDst, nSrc, unsupportedError{fault.Invalid("%#U is not in %s", r, gsmRepertoire)}
		}
		if n > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], septets[:n])
		nSrc += size
	}
	return nDst, nSrc, nil
}

// unsupportedError has the method that encoding.ReplaceUnsupported looks for.
type unsupportedError struct{ error }

func (unsupportedError) Replacement() byte { return '?' }

func (e unsupportedError) Unwrap() error { return e.error }
