package ef

import (
	"bytes"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// ToolkitCoding is the way that a [ToolkitText] is written.
//
//simef:enum prefix=Toolkit
type ToolkitCoding uint8

// The codings. Text that the GSM alphabet cannot hold is always written in UCS2.
const (
	ToolkitUnpacked ToolkitCoding = iota // the GSM alphabet, a septet to a byte
	ToolkitPacked                        // the GSM alphabet, packed
	ToolkitUCS2                          // "ucs2"
)

// The data coding schemes that the encoder writes.
const (
	toolkitSchemePacked   = 0x00
	toolkitSchemeUnpacked = 0x04
	toolkitSchemeUCS2     = 0x08
)

// toolkitRoom is scratch space enough for the usual text of a record.
const toolkitRoom = 512

// toolkitCoding returns the coding that a data coding scheme of TS 23.038 clause 4
// stands for. There is none for compressed text and reserved values.
func toolkitCoding(scheme byte) (ToolkitCoding, bool) {
	alphabet := scheme & 0x0C
	switch group := scheme >> 4; {
	case group == 0xF:
		alphabet &= toolkitSchemeUnpacked
	case group == 0xE:
		alphabet = toolkitSchemeUCS2
	case group >= 0xC:
		alphabet = toolkitSchemePacked
	case group >= 0x8, scheme&0x20 != 0:
		return ToolkitUnpacked, false
	}
	switch alphabet {
	case toolkitSchemePacked:
		return ToolkitPacked, true
	case toolkitSchemeUCS2:
		return ToolkitUCS2, true
	}
	return ToolkitUnpacked, alphabet == toolkitSchemeUnpacked
}

// readToolkitText appends to out the nearest reading of a scheme and text, if any.
func readToolkitText(out, b []byte) ([]byte, ToolkitCoding) {
	if len(b) == 0 {
		return out, ToolkitUnpacked
	}
	coding, known := toolkitCoding(b[0])
	if !known {
		return out, coding
	}
	var septets [toolkitRoom]byte
	switch b = b[1:]; coding {
	case ToolkitUCS2:
		for ; len(b) >= 2 && !codec.All(b, 0xFF); b = b[2:] {
			out = utf8.AppendRune(out, rune(codec.Uint(b[:2])))
		}
		return out, coding
	case ToolkitPacked:
		b, _ = alpha.AppendUnpack(septets[:0], b, 0, len(b)+len(b)/7)
		if endsInFilling(b) {
			b = b[:len(b)-1]
		}
	case ToolkitUnpacked:
		if b = codec.Trim(b, 0xFF); slices.ContainsFunc(b, func(c byte) bool { return c >= 0x80 }) {
			return out, coding
		}
	}
	return alpha.AppendDecodeGSM(out, b), coding
}

// endsInFilling reports whether the last septet is a CR that, packed, fills seven spare
// bits. Zeros there would read as "@". The rule is that of TS 102 223 8.15.2.
func endsInFilling(septets []byte) bool {
	return len(septets)%8 == 0 && bytes.HasSuffix(septets, []byte{'\r'})
}

// appendToolkitText appends a scheme and text, in another coding if this one cannot
// hold it.
func appendToolkitText(b []byte, text string, coding ToolkitCoding) ([]byte, error) {
	var room [toolkitRoom]byte
	septets, err := alpha.Text{Value: text}.AppendBinary(room[:0])
	switch {
	case !coding.IsValid():
		return b, fault.Invalid("no such coding").In("coding")
	case text == "" && coding == ToolkitUnpacked:
		return b, nil
	case coding == ToolkitUCS2 || err != nil || isUCS2(septets):
		return appendToolkitUCS2(b, text)
	case coding == ToolkitUnpacked || endsInFilling(septets):
		return append(append(b, toolkitSchemeUnpacked), septets...), nil
	case len(septets)%8 == 7:
		septets = append(septets, '\r')
	}
	return alpha.AppendPack(append(b, toolkitSchemePacked), septets, 0)
}

// appendToolkitUCS2 quotes no character in its errors: the text may be a password.
func appendToolkitUCS2(b []byte, text string) ([]byte, error) {
	if !utf8.ValidString(text) {
		return b, fault.Invalid("the text is not valid UTF-8")
	}
	start := len(b)
	b = append(b, toolkitSchemeUCS2)
	for _, r := range text {
		if utf16.RuneLen(r) != 1 || r == 0xFFFF {
			return b[:start], fault.Invalid("character %d is not in UCS2", (len(b)-start+1)/2)
		}
		b = append(b, byte(r>>8), byte(r))
	}
	return b, nil
}
