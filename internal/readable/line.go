package readable

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/internal/jsonx"
)

// Unused is how null reads.
const Unused = "unused"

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

// Inline returns n on one line, escaped: "name=Home numbers=[1, 2]".
func Inline(n jsonx.Node) string {
	if IsFlat(n) {
		return strings.Join(Words(n), ", ")
	}
	var parts []string
	for _, m := range n.Members {
		parts = append(parts, Escape(m.Key)+"="+Bracketed(m.Value))
	}
	for _, item := range n.Items {
		parts = append(parts, Bracketed(item))
	}
	return strings.Join(parts, " ")
}

// Bracketed is Inline for a value among others.
func Bracketed(n jsonx.Node) string {
	switch text := Inline(n); {
	case len(n.Members) > 0:
		return "{" + text + "}"
	case len(n.Items) > 1:
		return "[" + text + "]"
	case n.Kind == jsonx.String && strings.Contains(text, " ") && text[0] != '"':
		return `"` + text + `"`
	default:
		return text
	}
}

// IsFlat reports whether n needs no block of its own.
func IsFlat(n jsonx.Node) bool {
	return len(n.Members) == 0 && !slices.ContainsFunc(n.Items, func(item jsonx.Node) bool { return !item.IsScalar() })
}

// Words returns the parts of an inline value, of which there is at least one.
func Words(n jsonx.Node) []string {
	if n.IsScalar() {
		return []string{scalar(n, false)}
	}
	if len(n.Items) == 0 {
		return []string{"none"}
	}
	var parts []string
	for i := 0; i < len(n.Items); {
		word, count := scalar(n.Items[i], true), Run(n.Items[i:])
		if count > 1 {
			word += " (" + strconv.Itoa(count) + " slots)"
		}
		parts, i = append(parts, word), i+count
	}
	return parts
}

// scalar quotes a string only where its extent would be unclear.
func scalar(n jsonx.Node, inList bool) string {
	if n.Kind == jsonx.Null {
		return Unused
	}
	text := Escape(n.Text)
	if text == "" || text != strings.TrimSpace(text) || inList && (text == Unused || strings.Contains(text, ",")) {
		return `"` + text + `"`
	}
	return text
}

// Run returns how many of the first items are shown as one.
func Run(items []jsonx.Node) int {
	n := 0
	for n < len(items) && items[n].Kind == jsonx.Null {
		n++
	}
	return max(n, 1)
}
