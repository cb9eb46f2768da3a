// Package input reads hex and text as people supply them: pasted, quoted, or
// saved by an editor in another encoding. Faults in the input are of type
// *fault.Error; errors of an underlying reader are passed on.
package input

import (
	"encoding/hex"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// Hex reads bytes written as hex digits in either case. White space, colons,
// commas and quotes divide the digits into groups, each of which may start with
// 0x and must hold whole bytes. A modem's reply to AT+CRSM gives its data.
//
// An error names the place, and quotes one character at most.
func Hex(s string) ([]byte, error) {
	if b, err := hex.DecodeString(s); err == nil {
		return b, nil
	}
	start, end, err := replyData(s)
	if err != nil {
		return nil, err
	}
	b := make([]byte, 0, (end-start)/2)
	for i := start; i < end; {
		if r, size := utf8.DecodeRuneInString(s[i:]); isSeparator(r) {
			i += size
			continue
		}
		if b, i, err = appendGroup(b, s[:end], i); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// appendGroup appends the group of digits at s[start] and returns where it ends.
func appendGroup(b []byte, s string, start int) ([]byte, int, error) {
	first := start
	if strings.HasPrefix(s[start:], "0x") || strings.HasPrefix(s[start:], "0X") {
		first += len("0x")
	}
	end := first
	for ; end < len(s); end++ {
		nibble := strings.IndexByte("0123456789ABCDEFabcdef", s[end])
		if nibble < 0 {
			break
		}
		if nibble > 0xF {
			nibble -= len("abcdef")
		}
		if (end-first)%2 == 0 {
			b = append(b, byte(nibble)<<4)
		} else {
			b[len(b)-1] |= byte(nibble)
		}
	}
	switch r, size := utf8.DecodeRuneInString(s[end:]); {
	case r == utf8.RuneError && size == 1:
		return nil, 0, fault.Invalid("%s: invalid UTF-8 in place of a hex digit", place(s, end))
	case size > 0 && !isSeparator(r):
		return nil, 0, fault.Invalid("%s: %q is not a hex digit", place(s, end), r)
	case end == first:
		return nil, 0, fault.Invalid("%s: no hex digits after the prefix", place(s, start))
	case (end-first)%2 != 0:
		return nil, 0, fault.Invalid("%s: odd number of hex digits (%d); each byte needs two", place(s, start), end-first)
	}
	return b, end, nil
}

func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(":,\"'`‘’“”\uFEFF", r)
}

// place names the position of s[i], counted from 1.
func place(s string, i int) string {
	before := s[:i]
	column := strconv.Itoa(1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:]))
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	if line == 1 {
		return "character " + column
	}
	return "line " + strconv.Itoa(line) + ", character " + column
}
