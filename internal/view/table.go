package view

import (
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

const (
	maxColumns = 16
	gutter     = 2   // spaces between columns
	absent     = "-" // in the cell of a key that a row lacks
)

// table writes the entries as a table, if they are flat objects or nulls and the
// table fits. It reports whether it did.
func (p printer) table(entries []jsonx.Member, indent string) bool {
	keys := tableKeys(entries)
	if len(keys) == 0 {
		return false
	}
	header := []string{"#"}
	for _, key := range keys {
		header = append(header, Escape(key))
	}
	rows := [][]string{header}
	for _, e := range entries {
		rows = append(rows, cells(e, keys))
	}

	widths := make([]int, len(header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], columns(cell)+gutter)
		}
	}
	total := columns(indent) - gutter
	for _, n := range widths {
		total += n
	}
	if total > lineWidth {
		return false
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = pad(cell, widths[i])
		}
		p.line(indent + strings.Join(row, ""))
	}
	return true
}

// tableKeys returns the keys of all the entries, or nil if they make no table.
func tableKeys(entries []jsonx.Member) []string {
	var keys []string
	for _, e := range entries {
		if e.Value.Kind != jsonx.Object && e.Value.Kind != jsonx.Null {
			return nil
		}
		for _, m := range e.Value.Members {
			if !slices.Contains(keys, m.Key) {
				keys = append(keys, m.Key)
			}
			if !isInline(m.Value) || len(keys) > maxColumns {
				return nil
			}
		}
	}
	return keys
}

func cells(e jsonx.Member, keys []string) []string {
	row := []string{e.Key}
	if e.Value.Kind == jsonx.Null {
		return append(row, unused)
	}
	for _, key := range keys {
		cell := absent
		if value, ok := e.Value.Get(key); ok {
			cell = strings.Join(words(value), ", ")
		}
		row = append(row, cell)
	}
	return row
}
