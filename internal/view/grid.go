package view

import (
	"io"
	"iter"
	"slices"
	"strings"
)

// Grid writes rows of text in aligned columns, escaped. A cell wraps at its spaces
// if it is wider than its column's limit; a limit that is 0 or missing is none.
func Grid(w io.Writer, rows [][]string, limits ...int) error {
	return Palette(false).Table(w, slices.Values(rows), limits...)
}

// layout says which cells of a grid stand out.
type layout int

const (
	headed   layout = iota // those of the first row
	labelled               // those of the first column
)

func (p printer) grid(rows iter.Seq[[]string], indent string, limits []int, l layout) {
	var widths []int
	for row := range rows {
		for _, line := range linesOf(row, limits) {
			for i, cell := range line {
				if i == len(widths) {
					widths = append(widths, 0)
				}
				widths[i] = min(max(widths[i], columns(cell)+gutter), lineWidth)
			}
		}
	}
	first := true
	for row := range rows {
		for _, line := range linesOf(row, limits) {
			for i, cell := range line {
				if l == headed && first {
					line[i] = p.Paint(Heading, cell)
				} else if l == labelled && i == 0 {
					line[i] = p.Paint(Label, cell)
				}
				if i < len(line)-1 {
					line[i] += pad("", max(widths[i]-columns(cell), gutter))
				}
			}
			p.line(indent + strings.Join(line, ""))
		}
		first = false
	}
}

// linesOf returns the cells of each line that a row wraps to.
func linesOf(row []string, limits []int) (lines [][]string) {
	for i, cell := range row {
		limit := 0
		if i < len(limits) {
			limit = limits[i]
		}
		for j, part := range wrap(Escape(cell), limit) {
			if j == len(lines) {
				lines = append(lines, make([]string, len(row)))
			}
			lines[j][i] = part
		}
	}
	return lines
}

// wrap breaks text at spaces into lines of at most limit cells, where it can.
func wrap(text string, limit int) []string {
	if limit == 0 || len(text) <= limit {
		return []string{text}
	}
	var lines []string
	start, end, used := 0, 0, 0
	for word := range strings.SplitSeq(text, " ") {
		if used > 0 && used+columns(word) > limit {
			lines, start, used = append(lines, text[start:end-1]), end, 0
		}
		end, used = end+len(word)+1, used+columns(word)+1
	}
	return append(lines, text[start:])
}
