// Package view shows decoded values to a person at a terminal.
package view

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/simef/simef/internal/jsonx"
)

// Escape makes text from a card safe to print. Control characters, bidirectional
// controls and invalid UTF-8 become escapes such as \n, \x1B and \u202E. All else
// is kept, so escaping twice changes nothing.
func Escape(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b strings.Builder
	b.Grow(len(s))
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\r':
			b.WriteString(`\r`)
		case r == '\t':
			b.WriteString(`\t`)
		case size == 1 && (r == utf8.RuneError || jsonx.IsControl(r)):
			fmt.Fprintf(&b, `\x%02X`, s[0])
		case jsonx.IsControl(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
		s = s[size:]
	}
	return b.String()
}

// columns returns how many terminal cells s takes.
func columns(s string) int {
	n := 0
	for _, r := range s {
		if r < utf8.RuneSelf {
			n++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// pad adds spaces to s until it takes n cells.
func pad(s string, n int) string { return s + strings.Repeat(" ", max(0, n-columns(s))) }
