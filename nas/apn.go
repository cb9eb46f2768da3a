package nas

import (
	"encoding/hex"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// APN is an access point name or, in 5GS, a data network name (DNN): labels that
// each follow a length byte (TS 23.003 9.1 and 9A). Its value is the labels joined
// by dots, as in "ims.example". Domain names in label form use it too.
//
// Bytes that are not labels of printable ASCII are kept as "#" and their hex.
type APN string

const (
	rawMark     = '#'
	maxLabel    = 63
	maxAPNBytes = 100
)

func isLabelByte(c byte) bool { return c >= ' ' && c <= '~' && c != '.' && c != rawMark }

// isLabels reports whether the dotted form can stand for b.
func isLabels(b []byte) bool {
	for len(b) > 0 {
		n := int(b[0])
		if n == 0 || n > maxLabel || n >= len(b) {
			return false
		}
		for _, c := range b[1 : 1+n] {
			if !isLabelByte(c) {
				return false
			}
		}
		b = b[1+n:]
	}
	return true
}

// UnmarshalBinary decodes any bytes. No bytes are the empty name.
func (a *APN) UnmarshalBinary(b []byte) error {
	var room [2*maxAPNBytes + 1]byte
	text := room[:0]
	if isLabels(b) {
		for ; len(b) > 0; b = b[1+b[0]:] {
			if len(text) > 0 {
				text = append(text, '.')
			}
			text = append(text, b[1:1+b[0]]...)
		}
	} else {
		const digits = "0123456789ABCDEF"
		text = append(text, rawMark)
		for _, c := range b {
			text = append(text, digits[c>>4], digits[c&0x0F])
		}
	}
	if string(*a) != string(text) {
		*a = APN(text)
	}
	return nil
}

// AppendBinary appends the labels. It refuses one that is empty, longer than 63
// bytes or not printable ASCII.
func (a APN) AppendBinary(b []byte) ([]byte, error) {
	if a == "" {
		return b, nil
	}
	if a[0] == rawMark {
		out, err := hex.AppendDecode(b, []byte(a[1:]))
		if err != nil {
			return b, fault.Invalid("want pairs of hex digits after %q", rawMark)
		}
		return out, nil
	}
	out := b
	for label := range strings.SplitSeq(string(a), ".") {
		if label == "" {
			return b, fault.Invalid("%q has an empty label", string(a))
		}
		if over := len(label) - maxLabel; over > 0 {
			return b, fault.TooLong("a label exceeds %d bytes by %d", maxLabel, over)
		}
		for _, r := range label {
			if r > '~' || !isLabelByte(byte(r)) {
				return b, fault.Invalid("a label cannot hold %q", r)
			}
		}
		out = append(append(out, byte(len(label))), label...)
	}
	return out, nil
}

// MarshalBinary returns what [APN.AppendBinary] appends.
func (a APN) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// Validate reports a name of more than 100 bytes, and labels that are not letters,
// digits and inner hyphens (TS 23.003 9.1). The empty name and the wild card "*" pass.
func (a APN) Validate() error {
	if a == "" || a == "*" {
		return nil
	}
	if a[0] == rawMark {
		return fault.Invalid("the name is not coded as labels")
	}
	b, err := a.MarshalBinary()
	if err != nil {
		return err
	}
	if over := len(b) - maxAPNBytes; over > 0 {
		return fault.TooLong("the name exceeds %d bytes by %d", maxAPNBytes, over)
	}
	for label := range strings.SplitSeq(string(a), ".") {
		for i, c := range []byte(label) {
			letter := c|0x20 >= 'a' && c|0x20 <= 'z'
			digit := c >= '0' && c <= '9'
			hyphen := c == '-' && i > 0 && i < len(label)-1
			if !letter && !digit && !hyphen {
				return fault.Invalid("label %q is not letters, digits and inner hyphens", label)
			}
		}
	}
	return nil
}
