package csim

import "slices"

// The parameters of a message, and the subparameters of its bearer data, are each
// an identifier, a length byte and a value.
const (
	idDestination = 4
	idBearerData  = 8
	idIdentifier  = 0 // a subparameter

	parameterHeaderSize = 2
)

// parameterSize returns the size of the parameter that starts b, or 0 if b has none.
func parameterSize(b []byte) int {
	if len(b) < parameterHeaderSize || len(b) < parameterHeaderSize+int(b[1]) {
		return 0
	}
	return parameterHeaderSize + int(b[1])
}

// findParameter returns the bounds of the first parameter with id, or zeros.
func findParameter(b []byte, id byte) (start, end int) {
	for n := parameterSize(b); n > 0; n = parameterSize(b[start:]) {
		if b[start] == id {
			return start, start + n
		}
		start += n
	}
	return 0, 0
}

// parameter returns the value of the first parameter with id, or nil.
func parameter(b []byte, id byte) []byte {
	if start, end := findParameter(b, id); end > 0 {
		return b[start+parameterHeaderSize : end]
	}
	return nil
}

func appendIdentifiers(dst, b []byte) []byte {
	for n := parameterSize(b); n > 0; n = parameterSize(b) {
		dst, b = append(dst, b[0]), b[n:]
	}
	return dst
}

// appendOrder appends the identifiers in b, unless usual has the same ones.
func appendOrder(dst, b, usual []byte) []byte {
	var own, other [messageBuffer / parameterHeaderSize]byte
	if ids := appendIdentifiers(own[:0], b); !slices.Equal(ids, appendIdentifiers(other[:0], usual)) {
		return append(dst, ids...)
	}
	return dst
}

// reorder moves the parameters that order names to the front of b, in that order.
func reorder(b, order []byte) {
	for _, id := range order {
		start, end := findParameter(b, id)
		slices.Reverse(b[:start])
		slices.Reverse(b[start:end])
		slices.Reverse(b[:end])
		b = b[end-start:]
	}
}
