package dump

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// conflict says that a line is well formed, but that no card can hold both it and an
// earlier one. It never quotes contents, which may be keys.
type conflict string

func (c conflict) Error() string { return string(c) }

func readLines(b *builder, text []byte) error {
	return eachLine(text, func(number int, line []byte) error {
		n, err := jsonx.Parse(line)
		if err != nil {
			// The parser sees one line, and the caller knows which.
			e := fault.From(err)
			if e.Reason = strings.TrimPrefix(e.Reason, "line 1, "); strings.Contains(e.Reason, "ends early") {
				e.Reason += "; the line is cut off"
			}
			return e
		}
		err = readLine(b, number, n)
		if c, ok := errors.AsType[conflict](err); ok {
			b.note("line %d is left out: %s", number, c)
			return nil
		}
		return err
	})
}

// member returns the text of a key, which may be absent or null.
func member(n jsonx.Node, key string, kind jsonx.Kind) (string, error) {
	v, _ := n.Get(key)
	if v.Kind != kind && v.Kind != jsonx.Null {
		return "", fault.Invalid("want %s, not %s", kind, v.Kind).In(key)
	}
	return v.Text, nil
}

// hexOf returns the bytes of a string, which may be empty.
func hexOf(n jsonx.Node) ([]byte, error) {
	switch {
	case n.Kind != jsonx.String:
		return nil, fault.Invalid("want a string of hex, not %s", n.Kind)
	case n.Text == "":
		return []byte{}, nil
	}
	return input.Hex(n.Text)
}

func readLine(b *builder, line int, n jsonx.Node) error {
	path, err1 := member(n, "path", jsonx.String)
	name, err2 := member(n, "name", jsonx.String)
	structure, err3 := member(n, "structure", jsonx.String)
	number, err4 := member(n, "record", jsonx.Number)
	if err := cmp.Or(err1, err2, err3, err4); err != nil {
		return err
	}
	hex, hasHex := n.Get("hex")
	if path == "" || !hasHex {
		return fault.Invalid(`each line must be an object with "path" and "hex"`)
	}
	data, err := hexOf(hex)
	if err != nil {
		return fault.From(err).In("hex")
	}
	if _, err := cleanPath(path); err != nil {
		if e, err := b.catalog.Lookup(path); err == nil {
			path = e.Path
		}
	}
	d, err := b.draft(path)
	if err != nil {
		return err
	}
	if value, _ := n.Get("value"); value.Kind != jsonx.Null {
		b.values = append(b.values, lineValue{line, d.Path, name, value.Compact(), data})
	}
	d.Name = cmp.Or(d.Name, name)
	if d.Structure == "" {
		d.Structure = schema.Structure(structure)
	} else if structure != "" && d.Structure != schema.Structure(structure) {
		return conflict(fmt.Sprintf("%s is %.20s on an earlier line", d.Path, d.Structure))
	}
	record := 0
	if number != "" {
		if record, err = parseNumber(number); err != nil {
			return fault.Invalid("want a whole number from 1, with no decimal point").In("record")
		}
	}
	if old, ok := d.parts[record]; ok && !bytes.Equal(old, data) {
		return conflict("an earlier line gives other contents for the same place in " + d.Path)
	}
	if d.Size > 0 && len(data) != d.Size && record >= 1 && record <= maxRecords {
		d.leftOut = max(d.leftOut, record)
		return conflict(fmt.Sprintf("record %d of %s has %s, but an earlier one has %d", record, d.Path, fault.Count(len(data), "byte"), d.Size))
	}
	if number != "" {
		return b.setRecord(d, record, data)
	}
	if d.Structure == "" {
		d.Structure = schema.Transparent
		if e, err := b.catalog.Identify(d.Path, name); err == nil {
			d.Structure = e.Structure
		}
	}
	if d.Structure.HasRecords() {
		return fault.Invalid(`%s has records, so the line needs "record"`, d.Path)
	}
	d.parts[0] = data
	return nil
}

// lineValue is a line that has a "value" beside its "hex", as simef decode --lines writes.
type lineValue struct {
	line        int
	path, name  string
	value, data []byte
}

// noteStaleValues tells of each value that was edited while its hex was not. It needs the
// finished card, whose EF PBR may give a file its type.
func (b *builder) noteStaleValues(c *card.Card) {
	for _, v := range b.values {
		e, err := b.catalog.Identify(v.path, v.name)
		if err == nil && v.suits(e) {
			continue
		}
		if f, err := c.File(v.path); err == nil {
			if e, typed := f.Entry(); typed && v.suits(e) {
				continue
			}
		}
		b.note(`line %d: "value" is not what "hex" holds, and only "hex" is read; simef encode --lines brings it up to date`, v.line)
	}
}

// suits reports whether the value and the bytes agree, if the file is of a type.
func (l lineValue) suits(e card.Entry) bool {
	given, held := e.New(), e.New()
	if json.Unmarshal(l.value, given) != nil || held.UnmarshalBinary(l.data) != nil {
		return false
	}
	// Encoding both makes their spelling, and any sloppiness of the bytes, the same.
	encode := func(v schema.Content) ([]byte, error) {
		if frame := schema.FrameOf(v); frame != nil && frame.Size == 0 {
			frame.Size = len(l.data)
		}
		return v.MarshalBinary()
	}
	x, err1 := encode(given)
	y, err2 := encode(held)
	return err1 == nil && err2 == nil && bytes.Equal(x, y)
}
