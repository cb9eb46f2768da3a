package impl

import (
	"bytes"

	"github.com/simef/simef/internal/codec"
)

func hasPrefix(b []byte, prefix string) bool {
	return prefix == "" || string(b[:len(prefix)]) == prefix
}

// repeats reports whether b is pattern over and over. An empty pattern is FF.
func repeats(b []byte, pattern string) bool {
	n := len(pattern)
	if n == 0 {
		return codec.All(b, 0xFF)
	}
	if len(b) <= n {
		return string(b) == pattern[:len(b)]
	}
	return hasPrefix(b, pattern) && bytes.Equal(b[n:], b[:len(b)-n])
}

// appendPattern appends n bytes of pattern over and over. An empty pattern is FF.
func appendPattern(b []byte, pattern string, n int) []byte {
	switch len(pattern) {
	case 0:
		return codec.Repeat(b, 0xFF, n)
	case 1:
		return codec.Repeat(b, pattern[0], n)
	}
	for ; n > 0; n -= len(pattern) {
		b = append(b, pattern[:min(n, len(pattern))]...)
	}
	return b
}
