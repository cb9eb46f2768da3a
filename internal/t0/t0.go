// Package t0 gives a command the form in which the protocol T=0 carries it.
package t0

import (
	"slices"

	"github.com/simef/simef/apdu"
)

// Command returns a copy of a command with exactly one length byte: case 1 gains a P3 of
// 00, and case 4 loses its Le (TS 102 221 7.3.1.1). Any other stays as it is.
func Command(b []byte) []byte {
	b = slices.Clone(b)
	switch c, err := apdu.ParseCommand(b); {
	case err != nil || c.Extended:
	case len(b) == 4:
		return append(b, 0)
	case len(c.Data) > 0 && c.Le > 0:
		return b[:len(b)-1]
	}
	return b
}
