package view

import (
	"slices"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

const (
	maxColumns = 16
	gutter     = 2   // spaces between columns
	absent     = "-" // in the cell of a key that a row lacks
)

// table writes the entries as a table, if they are flat objects or nulls and the
// table fits. It reports whether it did.
func (p printer) table(entries []jsonx.Member, indent string) bool {
	keys := tableKeys(entries, maxColumns)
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
	p.grid(slices.Values(rows), indent, nil, headed)
	return true
}

// tableKeys returns the keys of all the entries, or nil if they make no table.
func tableKeys(entries []jsonx.Member, limit int) []string {
	var keys []string
	for _, e := range entries {
		if e.Value.Kind != jsonx.Object && e.Value.Kind != jsonx.Null {
			return nil
		}
		next := len(keys) // a new key goes before the one that follows it
		for _, m := range slices.Backward(e.Value.Members) {
			if i := slices.Index(keys, m.Key); i >= 0 {
				next = i
			} else {
				keys = slices.Insert(keys, next, m.Key)
			}
			if !readable.IsFlat(m.Value) || len(keys) > limit {
				return nil
			}
		}
	}
	return keys
}

func cells(e jsonx.Member, keys []string) []string {
	row := []string{e.Key}
	if e.Value.Kind == jsonx.Null {
		return append(row, readable.Unused)
	}
	for _, key := range keys {
		cell := absent
		if value, ok := e.Value.Get(key); ok {
			cell = readable.Inline(value)
		}
		row = append(row, cell)
	}
	return row
}
