package view

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

const (
	lineWidth = 100  // at which lists wrap and tables give way to blocks
	maxLabel  = 48   // the widest key that others are aligned with
	nesting   = "  " // the indent of a block within another
	unused    = "unused"
	none      = "none"
)

// Write shows n for a person, with indent before each line. An object is aligned
// "key: value" lines, a list of scalars is wrapped, and a list of flat objects is
// a table, with flags and rare keys gathered in its last column if it is too wide.
// Indexes count from 0, as in field paths. Null reads "unused", and a run of nulls
// is folded. All text is escaped.
func Write(w io.Writer, n jsonx.Node, indent string) error {
	p := printer{bufio.NewWriter(w)}
	p.block(n, indent)
	return p.out.Flush()
}

// Inline returns n on one line, escaped: "name=Home numbers=[1, 2]".
func Inline(n jsonx.Node) string {
	if isInline(n) {
		return strings.Join(words(n), ", ")
	}
	var parts []string
	for _, m := range n.Members {
		parts = append(parts, Escape(m.Key)+"="+bracketed(m.Value))
	}
	for _, item := range n.Items {
		parts = append(parts, bracketed(item))
	}
	return strings.Join(parts, " ")
}

// bracketed is Inline for a value among others.
func bracketed(n jsonx.Node) string {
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

type printer struct{ out *bufio.Writer }

// line leaves a write error for Flush to report.
func (p printer) line(s string) { _, _ = p.out.WriteString(strings.TrimRight(s, " ") + "\n") }

func (p printer) block(n jsonx.Node, indent string) {
	switch {
	case isInline(n):
		p.wrapped(indent, indent, words(n))
	case n.Kind == jsonx.Object:
		entries := make([]jsonx.Member, len(n.Members))
		for i, m := range n.Members {
			entries[i] = jsonx.Member{Key: Escape(m.Key), Value: m.Value}
		}
		p.labelled(entries, indent)
	default:
		if entries := indexed(n.Items); !p.table(entries, indent) && !p.compactTable(entries, indent) {
			p.labelled(entries, indent)
		}
	}
}

func (p printer) labelled(entries []jsonx.Member, indent string) {
	widest := 0
	for _, e := range entries {
		if n := columns(e.Key); n <= maxLabel && isInline(e.Value) {
			widest = max(widest, n)
		}
	}
	hanging := indent + pad("", widest+len(": "))
	for _, e := range entries {
		if isInline(e.Value) {
			p.wrapped(indent+pad(e.Key+": ", widest+len(": ")), hanging, words(e.Value))
			continue
		}
		p.line(indent + e.Key + ":")
		p.block(e.Value, indent+nesting)
	}
}

// wrapped writes words after prefix, and after hanging on further lines.
func (p printer) wrapped(prefix, hanging string, words []string) {
	line := prefix + words[0]
	used := columns(line)
	for _, word := range words[1:] {
		if used += len(", ") + columns(word); used < lineWidth {
			line += ", " + word
			continue
		}
		p.line(line + ",")
		line = hanging + word
		used = columns(line)
	}
	p.line(line)
}

// isInline reports whether n needs no block of its own.
func isInline(n jsonx.Node) bool {
	return len(n.Members) == 0 && !slices.ContainsFunc(n.Items, func(item jsonx.Node) bool { return !item.IsScalar() })
}

// words returns the parts of an inline value, of which there is at least one.
func words(n jsonx.Node) []string {
	if n.IsScalar() {
		return []string{scalar(n, false)}
	}
	if len(n.Items) == 0 {
		return []string{none}
	}
	var parts []string
	for i := 0; i < len(n.Items); {
		word, count := scalar(n.Items[i], true), run(n.Items[i:])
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
		return unused
	}
	text := Escape(n.Text)
	if text == "" || text != strings.TrimSpace(text) || inList && (text == unused || strings.Contains(text, ",")) {
		return `"` + text + `"`
	}
	return text
}

// indexed labels each item with its index, and each run of nulls with its range.
func indexed(items []jsonx.Node) []jsonx.Member {
	var entries []jsonx.Member
	for i := 0; i < len(items); {
		label, count := strconv.Itoa(i), run(items[i:])
		if count > 1 {
			label += "-" + strconv.Itoa(i+count-1)
		}
		entries, i = append(entries, jsonx.Member{Key: "[" + label + "]", Value: items[i]}), i+count
	}
	return entries
}

// run returns how many of the first items are shown as one.
func run(items []jsonx.Node) int {
	n := 0
	for n < len(items) && items[n].Kind == jsonx.Null {
		n++
	}
	return max(n, 1)
}
