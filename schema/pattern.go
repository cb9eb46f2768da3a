package schema

import (
	"encoding/hex"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Pattern is contents of any size, in hex. The part in brackets, if any, repeats
// as often as the size needs: "07(FF)", "(FFFFFF0000)", "(FF)0000".
type Pattern string

// Expand returns the contents at the given size. A pattern without brackets is
// padded with FF, and one with nothing after them is cut short if need be.
func (p Pattern) Expand(size int) ([]byte, error) {
	headHex, rest, repeats := strings.Cut(string(p), "(")
	unitHex, tailHex, closed := strings.Cut(rest, ")")
	if !repeats {
		unitHex, closed = "FF", true
	}
	head, headErr := hex.DecodeString(headHex)
	unit, unitErr := hex.DecodeString(unitHex)
	tail, tailErr := hex.DecodeString(tailHex)
	if headErr != nil || unitErr != nil || tailErr != nil || !closed || len(unit) == 0 {
		return nil, fault.Invalid("pattern %q is malformed", string(p))
	}
	if size > MaxSize {
		return nil, fault.TooLong("size %d exceeds the limit of %d", size, MaxSize)
	}
	if len(tail) == 0 && size >= 0 {
		head = head[:min(len(head), size)]
	}
	if size < len(head)+len(tail) {
		return nil, fault.TooLong("pattern %s needs %s, not %d", p, fault.Count(len(head)+len(tail), "byte"), size)
	}
	out := append(make([]byte, 0, size), head...)
	for i := range size - len(head) - len(tail) {
		out = append(out, unit[i%len(unit)])
	}
	return append(out, tail...), nil
}
