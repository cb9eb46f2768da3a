package alpha

import "unicode/utf8"

const (
	escape  = 0x1B // the next septet is in the extension table
	padding = 0xFF // an unused byte
)

// defaultAlphabet is the table of TS 23.038 6.2.1. An escape that introduces
// nothing shows as a space. The upper half is zero, so that any byte is an index.
var defaultAlphabet = [256]uint16{
	'@', '£', '$', '¥', 'è', 'é', 'ù', 'ì', 'ò', 'Ç', '\n', 'Ø', 'ø', '\r', 'Å', 'å',
	'Δ', '_', 'Φ', 'Γ', 'Λ', 'Ω', 'Π', 'Ψ', 'Σ', 'Θ', 'Ξ', ' ', 'Æ', 'æ', 'ß', 'É',
	' ', '!', '"', '#', '¤', '%', '&', '\'', '(', ')', '*', '+', ',', '-', '.', '/',
	'0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', ';', '<', '=', '>', '?',
	'¡', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K', 'L', 'M', 'N', 'O',
	'P', 'Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', 'Ä', 'Ö', 'Ñ', 'Ü', '§',
	'¿', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o',
	'p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y', 'z', 'ä', 'ö', 'ñ', 'ü', 'à',
}

// extensionTable is the table of TS 23.038 6.2.1.1.
var extensionTable = [...]struct {
	septet byte
	char   uint16
}{
	{0x0A, '\f'}, {0x14, '^'}, {0x28, '{'}, {0x29, '}'}, {0x2F, '\\'},
	{0x3C, '['}, {0x3D, '~'}, {0x3E, ']'}, {0x40, '|'}, {0x65, '€'},
}

// movedSeptets inverts defaultAlphabet for Latin-1, where the septet differs
// from the code point. Zero means none, so '@' is not listed.
var movedSeptets = [256]byte{
	'£': 0x01, '$': 0x02, '¥': 0x03, 'è': 0x04, 'é': 0x05, 'ù': 0x06, 'ì': 0x07,
	'ò': 0x08, 'Ç': 0x09, 'Ø': 0x0B, 'ø': 0x0C, 'Å': 0x0E, 'å': 0x0F, '_': 0x11,
	'Æ': 0x1C, 'æ': 0x1D, 'ß': 0x1E, 'É': 0x1F, '¤': 0x24, '¡': 0x40, 'Ä': 0x5B,
	'Ö': 0x5C, 'Ñ': 0x5D, 'Ü': 0x5E, '§': 0x5F, '¿': 0x60, 'ä': 0x7B, 'ö': 0x7C,
	'ñ': 0x7D, 'ü': 0x7E, 'à': 0x7F,
}

// plainPrefix counts the leading bytes that mean the same in ASCII and in the
// default alphabet.
func plainPrefix[S octets](s S) int {
	for i := range len(s) {
		if c := s[i]; defaultAlphabet[c] != uint16(c) {
			return i
		}
	}
	return len(s)
}

// defaultSeptet finds r in the default alphabet, without its extension.
func defaultSeptet(r rune) (byte, bool) {
	switch {
	case r == '@':
		return 0, true
	case r < utf8.RuneSelf && rune(defaultAlphabet[r]) == r:
		return byte(r), true
	case r <= 0xFF:
		return movedSeptets[r], movedSeptets[r] != 0
	case 'Γ' <= r && r <= 'Ω':
		for septet := byte(0x10); septet < escape; septet++ {
			if rune(defaultAlphabet[septet]) == r {
				return septet, true
			}
		}
	}
	return 0, false
}

// septetsOf returns the n septets that code r: 1, 2 with the escape, or none.
func septetsOf(r rune) (septets [2]byte, n int) {
	if septet, ok := defaultSeptet(r); ok {
		return [2]byte{septet}, 1
	}
	return escaped(r)
}

// escaped returns the two septets that code r in the extension table, or none.
func escaped(r rune) (septets [2]byte, n int) {
	for _, e := range extensionTable {
		if rune(e.char) == r {
			return [2]byte{escape, e.septet}, 2
		}
	}
	return septets, 0
}

// extended returns the character of the septet that follows an escape. An
// undefined one shows as in the default alphabet (TS 23.038 6.2.1.1).
func extended(septet byte) (r rune, defined bool) {
	for _, e := range extensionTable {
		if e.septet == septet {
			return rune(e.char), true
		}
	}
	return rune(defaultAlphabet[septet]), false
}
