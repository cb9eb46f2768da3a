package view

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

const (
	lineWidth = 100  // at which lists wrap and tables give way to blocks
	maxLabel  = 48   // the widest key that others are aligned with
	nesting   = "  " // the indent of a block within another
)

// Write shows n for a person, with indent before each line. An object is aligned
// "key: value" lines, a list of scalars is wrapped, and a list of flat objects is
// a table, with flags and rare keys gathered in its last column if it is too wide.
// Indexes count from 0, as in field paths. Null reads "unused", and a run of nulls
// is folded. All text is escaped.
func Write(w io.Writer, n jsonx.Node, indent string) error {
	return Palette(false).Write(w, n, indent)
}

type printer struct {
	*bufio.Writer
	Palette
}

func (p Palette) printer(w io.Writer) printer { return printer{bufio.NewWriter(w), p} }

// line leaves a write error for Flush to report.
func (p printer) line(s string) { _, _ = p.WriteString(strings.TrimRight(s, " ") + "\n") }

func (p printer) block(n jsonx.Node, indent string) {
	switch {
	case readable.IsFlat(n):
		p.wrapped(indent, columns(indent), indent, readable.Words(n))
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
		if n := columns(e.Key); n <= maxLabel && readable.IsFlat(e.Value) {
			widest = max(widest, n)
		}
	}
	hanging := indent + pad("", widest+len(": "))
	for _, e := range entries {
		if readable.IsFlat(e.Value) {
			label := indent + p.Paint(Label, e.Key+":") + pad(" ", widest+1-columns(e.Key))
			p.wrapped(label, max(columns(hanging), columns(indent+e.Key+": ")), hanging, readable.Words(e.Value))
			continue
		}
		p.line(indent + p.Paint(Label, e.Key+":"))
		p.block(e.Value, indent+nesting)
	}
}

// wrapped writes words after prefix, which takes width cells, and after hanging on
// further lines.
func (p printer) wrapped(prefix string, width int, hanging string, words []string) {
	line, used := prefix+words[0], width+columns(words[0])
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

// indexed labels each item with its index, and each run of nulls with its range.
func indexed(items []jsonx.Node) []jsonx.Member {
	var entries []jsonx.Member
	for i := 0; i < len(items); {
		label, count := strconv.Itoa(i), readable.Run(items[i:])
		if count > 1 {
			label += "-" + strconv.Itoa(i+count-1)
		}
		entries, i = append(entries, jsonx.Member{Key: "[" + label + "]", Value: items[i]}), i+count
	}
	return entries
}
