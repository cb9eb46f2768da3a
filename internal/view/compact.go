package view

import (
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

const (
	compactWidth = 120 // of a compact table
	columnsWidth = 72  // of all its columns but the last
	maxCell      = 24  // the widest value that gets a column
	maxKeys      = 64
)

// compactTable writes two or more objects that are too wide or too deep for table.
// Short values that most rows have get columns. The last column has the rest: flags
// by name if they are set, and others as key=value. It reports whether it could.
func (p printer) compactTable(entries []jsonx.Member, indent string) bool {
	flat, objects := make([]jsonx.Member, len(entries)), 0
	for i, e := range entries {
		flat[i] = e
		if e.Value.Kind == jsonx.Object {
			flat[i].Value.Members = flatten(nil, "", e.Value)
			objects++
		}
	}
	if objects < 2 {
		return false
	}
	var own, rest []string
	used := columns(indent) + len(entries[len(entries)-1].Key) + gutter
	for _, key := range tableKeys(flat, maxKeys) {
		count, width := measure(flat, key)
		if 2*count >= objects && width <= maxCell && used+width+gutter <= columnsWidth {
			own, used = append(own, key), used+width+gutter
		} else {
			rest = append(rest, key)
		}
	}
	if len(own) == 0 {
		return false
	}
	header := append([]string{"#"}, own...)
	if slices.ContainsFunc(flat, hasFlag) {
		header = append(header, "other (flags only if set)")
	} else if len(rest) > 0 {
		header = append(header, "other")
	}
	rows := [][]string{header}
	for _, e := range flat {
		row := cells(e, own)
		if e.Value.Kind == jsonx.Object {
			row = append(row, others(e.Value, own))
		}
		rows = append(rows, row)
	}
	p.grid(slices.Values(rows), indent, append(make([]int, 1+len(own)), compactWidth-used), headed)
	return true
}

func hasFlag(e jsonx.Member) bool {
	return slices.ContainsFunc(e.Value.Members, func(m jsonx.Member) bool { return m.Value.Kind == jsonx.Bool })
}

// flatten appends the members of n, and those of objects in it under dotted keys.
func flatten(members []jsonx.Member, prefix string, n jsonx.Node) []jsonx.Member {
	for _, m := range n.Members {
		if len(m.Value.Members) > 0 {
			members = flatten(members, prefix+m.Key+".", m.Value)
		} else {
			members = append(members, jsonx.Member{Key: prefix + m.Key, Value: m.Value})
		}
	}
	return members
}

// measure returns how many entries have a value other than a flag at key, and the
// width of a column for them.
func measure(entries []jsonx.Member, key string) (count, width int) {
	width = columns(key)
	for _, e := range entries {
		if value, ok := e.Value.Get(key); ok && value.Kind != jsonx.Bool {
			count, width = count+1, max(width, columns(readable.Inline(value)))
		}
	}
	return count, width
}

func others(n jsonx.Node, shown []string) string {
	var parts []string
	for _, m := range n.Members {
		switch {
		case slices.Contains(shown, m.Key):
		case m.Value.Kind != jsonx.Bool:
			parts = append(parts, m.Key+"="+readable.Bracketed(m.Value))
		case m.Value.Text == "true":
			parts = append(parts, m.Key)
		}
	}
	return strings.Join(parts, " ")
}
