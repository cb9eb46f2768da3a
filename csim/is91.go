package csim

import "github.com/simef/simef/internal/fault"

// The IS-91 message types, as Android reads them. A calling line is DTMF codes of
// four bits. The others are six bits to a character, counted from the ASCII space.
const (
	is91Voicemail    = 0x82 // two digits of count, a space or ! for urgent, then text
	is91FullMessage  = 0x83
	is91CallingLine  = 0x84
	is91ShortMessage = 0x85
)

func isIS91Text(scheme uint8) bool {
	return scheme == is91Voicemail || scheme == is91FullMessage || scheme == is91ShortMessage
}

// is91Code returns the code of a character in a message type, if it has one.
func is91Code(scheme uint8, r rune) (byte, bool) {
	if scheme == is91CallingLine {
		return dtmfCode(r)
	}
	return byte(r - ' '), isIS91Text(scheme) && r >= ' ' && r <= '_'
}

func is91Character(scheme uint8, code byte) byte {
	if scheme == is91CallingLine {
		return dtmfKeys[code&0x0F]
	}
	return ' ' + code
}

// spellIS91 turns codes into ASCII in place, if that gives the same codes back.
func spellIS91(scheme uint8, codes []byte) bool {
	for _, code := range codes {
		if back, ok := is91Code(scheme, rune(is91Character(scheme, code))); !ok || back != code {
			return false
		}
	}
	for i, code := range codes {
		codes[i] = is91Character(scheme, code)
	}
	return true
}

// appendIS91 appends the codes of text, one to a byte.
func appendIS91(b []byte, scheme uint8, text string) ([]byte, error) {
	for _, r := range text {
		code, ok := is91Code(scheme, r)
		if !ok {
			return nil, fault.Invalid("IS-91 message type %d has no %q", scheme, r)
		}
		b = append(b, code)
	}
	return b, nil
}
