// Package view shows decoded values to a person at a terminal.
package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/simef/simef/internal/readable"
)

// Escape makes text from a card safe to print, as [readable.Escape] does.
func Escape(s string) string { return readable.Escape(s) }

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
