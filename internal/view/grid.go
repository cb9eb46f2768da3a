package view

import (
	"bufio"
	"io"
	"strings"
)

// Grid writes rows of text in aligned columns, escaped. A cell wraps at its spaces
// if it is wider than its column's limit; a limit that is 0 or missing is none.
func Grid(w io.Writer, rows [][]string, limits ...int) error {
	p := printer{bufio.NewWriter(w)}
	p.grid(rows, "", limits)
	return p.out.Flush()
}

func (p printer) grid(rows [][]string, indent string, limits []int) {
	var lines [][]string
	var widths []int
	for _, row := range rows {
		first := len(lines)
		for i, cell := range row {
			limit := 0
			if i < len(limits) {
				limit = limits[i]
			}
			if i == len(widths) {
				widths = append(widths, 0)
			}
			for j, part := range wrap(Escape(cell), limit) {
				if first+j == len(lines) {
					lines = append(lines, make([]string, len(row)))
				}
				lines[first+j][i] = part
				widths[i] = max(widths[i], columns(part)+gutter)
			}
		}
	}
	for _, line := range lines {
		for i, cell := range line[:len(line)-1] {
			line[i] = pad(cell, widths[i])
		}
		p.line(indent + strings.Join(line, ""))
	}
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
