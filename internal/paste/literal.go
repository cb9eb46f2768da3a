package paste

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/simef/simef/internal/input"
)

var (
	escapedString = compile(`(?s)^\s*(?:byte(?:array|s)\()?(b?)('.*'|".*")\)?;?\s*$`)
	fromHexCall   = compile(`(?s)^\s*[\w.]*(?:fromhex|unhexlify|h2b)\((.*)\)\s*$`)
	// A list may follow a declaration, and xxd -i puts another after it.
	braces      = compile(`(?s)^[\w\s\[\]*:<>=]*\{([^{}]*)\}(?:;[\w\s=]*)*\s*$`)
	brackets    = compile(`(?s)^\s*(?:\w+\s*=\s*)?(?:byte(?:array|s)\()?[\[(]([^\[\]]*?)[\])]\)?;?\s*$`)
	withStatus  = compile(`(?s)^\s*\(?\s*\[([^\[\]]*)\],?\s*(\w+)[,\s]+(\w+)\s*\)?\s*$`)
	dashed      = compile(`^\s*[[:xdigit:]]{2}(?:-[[:xdigit:]]{2})+\s*$`)
	listClutter = compile(`(?s)/\*.*?\*/|//[^\n]*|#[^\n]*|\(byte\)`)
)

// readLiteral reads bytes as C, Go, Java, .NET and Python write them. It reports false
// for other text, and for a literal that holds a modem's reply as text.
func readLiteral(text string) (Piece, bool) {
	if modemTalk.MatchString(text) {
		return Piece{}, false
	}
	if dashed.MatchString(text) {
		data, err := input.Hex(strings.ReplaceAll(text, "-", " "))
		return Piece{Data: data, Err: err}, true
	}
	if m := escapedString.groups(text); m != nil && (m[1] != "" || strings.Contains(m[2], `\x`)) {
		return readString(m[2][1 : len(m[2])-1]), true
	}
	if trimmed := strings.TrimSpace(text); strings.HasPrefix(trimmed, `\x`) {
		return readString(trimmed), true
	}
	if m := fromHexCall.groups(text); m != nil {
		data, err := input.Hex(m[1])
		return Piece{Data: data, Err: err}, true
	}
	text = listClutter().ReplaceAllString(text, "")
	if m := withStatus.groups(text); m != nil { // as pyscard's transmit returns it
		p := readList(strings.Join(m[1:], ","))
		if p.Err == nil {
			p = reply(p.Data)
		}
		return p, true
	}
	for _, list := range []pattern{braces, brackets} {
		if m := list.groups(text); m != nil {
			return readList(m[1]), true
		}
	}
	return Piece{}, false
}

// readString reads the inside of a string with escapes.
func readString(s string) Piece {
	if data, err := hex.DecodeString(s); err == nil {
		return Piece{Data: data, Note: "the string was read as hex digits, not as text"}
	}
	var data []byte
	for s != "" {
		if strings.HasPrefix(s, `\'`) || strings.HasPrefix(s, `\"`) {
			data, s = append(data, s[1]), s[2:]
			continue
		}
		r, wide, rest, err := strconv.UnquoteChar(s, 0)
		if err != nil || wide {
			return Piece{Err: fmt.Errorf(`byte %d of the string is neither ASCII nor an escape such as \x1F`, len(data)+1)}
		}
		data, s = append(data, byte(r)), rest
	}
	return Piece{Data: data}
}

// readList reads the numbers of a list. Those without 0x are decimal, as in every
// language, unless one of them cannot be.
func readList(list string) Piece {
	items := strings.FieldsFunc(list, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,'"`, r) })
	pairs := len(items) > 0 && !slices.ContainsFunc(items, func(item string) bool { return len(item) != 2 || item[0] == '-' })
	if pairs && slices.ContainsFunc(items, func(item string) bool { return item[0] == '0' || strings.Trim(item, "0123456789") != "" }) {
		data, err := input.Hex(strings.Join(items, " "))
		if err != nil {
			err = errors.New("the list has an element that is not a byte")
		}
		return Piece{Data: data, Err: err}
	}
	var p Piece
	if pairs {
		p.Note = "the list was read as decimal; for hex, leave out its brackets"
	}
	for i, item := range items {
		digits, base := strings.ToLower(item), 10
		if after, found := strings.CutPrefix(digits, "0x"); found {
			digits, base = after, 16
		}
		// Java's bytes are signed. A leading zero is octal in C, and a slip elsewhere.
		n, err := strconv.ParseInt(digits, base, 16)
		if err != nil || n < -128 || n > 255 || base == 10 && len(digits) > 1 && digits[0] == '0' {
			return Piece{Err: fmt.Errorf("element %d of the list is not a byte, such as 31 or 0x1F", i+1)}
		}
		p.Data = append(p.Data, byte(n))
	}
	return p
}
