package schema

import (
	"encoding/hex"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Bytes is opaque contents. Its text form is upper-case hex.
type Bytes []byte

// String returns b in upper-case hex.
func (b Bytes) String() string { return strings.ToUpper(hex.EncodeToString(b)) }

// MarshalText implements [encoding.TextMarshaler].
func (b Bytes) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText reads hex in either case, with spaces or colons between bytes.
func (b *Bytes) UnmarshalText(text []byte) error {
	out := make([]byte, 0, len(text)/2)
	for group := range strings.FieldsFuncSeq(string(text), isHexSeparator) {
		if len(group)%2 != 0 {
			return fault.Invalid("odd number of hex digits after %s", fault.Count(len(out), "byte"))
		}
		var err error
		if out, err = hex.AppendDecode(out, []byte(group)); err != nil {
			return fault.Invalid("not a hex digit after %s", fault.Count(len(out), "byte"))
		}
	}
	*b = out
	return nil
}

func isHexSeparator(r rune) bool { return strings.ContainsRune(" :\t\r\n", r) }
