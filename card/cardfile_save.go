package card

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// formatVersion is the latest version of the card file. Version 2 adds "complete", "link"
// and "life_cycle", and a card that needs none of them is written as version 1.
const formatVersion = 2

func (c *Card) format() int {
	if c.complete {
		return 2
	}
	for f := range c.Files() {
		if f.link != "" || f.lifeCycle != 0 {
			return 2
		}
	}
	return 1
}

// Save writes the card file, atomically. A new file is for its owner only, an
// existing one keeps its mode, owner and group, and a symbolic link is followed. A file
// that is write-protected, or whose owner cannot be kept, is refused with
// [io/fs.ErrPermission].
func (c *Card) Save(name string) error {
	text, err := c.text()
	if err != nil {
		return err
	}
	return atomicfile.Write(name, text)
}

// WriteTo writes the card file, keys included. The same card always gives the same
// text. It implements [io.WriterTo].
func (c *Card) WriteTo(w io.Writer) (int64, error) {
	text, err := c.text()
	if err != nil {
		return 0, err
	}
	n, err := w.Write(text)
	return int64(n), err
}

func (c *Card) text() ([]byte, error) {
	text := fmt.Appendf(make([]byte, 0, 512*c.len()), "{\n  \"format\": %d,\n", c.format())
	if c.complete {
		text = append(text, "  \"complete\": true,\n"...)
	}
	text = append(text, `  "files": [`...)
	separator, w := indent, entryWriter{values: map[valueKey]jsonx.Member{}}
	for i := 0; i < c.len() && len(text) <= input.MaxDump; i++ {
		if f := c.at(i); !f.IsMirror() {
			text, separator = append(append(text, separator...), w.cached(f, &c.index.entries[i])...), ","+indent
		}
	}
	separator = "\n  ],\n  \"absent\": [" + indent
	for _, path := range c.absent {
		text = fmt.Appendf(text, "%s%q", separator, path)
		separator = "," + indent
	}
	// What is saved must load.
	if text = append(text, "\n  ]\n}\n"...); len(text) > input.MaxDump {
		return nil, fault.TooLong("the card file would exceed the limit of %d bytes", input.MaxDump)
	}
	return text, checkValues(text)
}

// indent starts a line of an entry.
const indent = "\n    "

// entryWriter writes the entries of one card file.
type entryWriter struct {
	values  map[valueKey]jsonx.Member // since many files and records are equal
	buffer  []byte
	members [16]jsonx.Member // of the entry being written
}

type valueKey struct {
	descriptor *schema.File
	linkType   ef.LinkType
	berTLV     bool
	capacity   int
	contents   string
}

// cached returns the entry of f. The card and its clones keep it, so that saving a clone
// writes only the files that differ.
func (w *entryWriter) cached(f *File, kept *atomic.Pointer[savedEntry]) string {
	if e := kept.Load(); e != nil && e.file == f {
		return e.text
	}
	w.buffer = w.tree(f).AppendIndent(w.buffer[:0])
	text := strings.ReplaceAll(string(w.buffer), "\n", indent)
	kept.Store(&savedEntry{f, text})
	return text
}

// tree returns the file's entry in the card file.
func (w *entryWriter) tree(f *File) jsonx.Node {
	info, n := f.Info(), jsonx.NewObject(w.members[:0]...)
	text := func(key, value string) {
		if value != "" {
			n.Set(key, jsonx.NewString(value))
		}
	}
	text("path", info.Path)
	text("name", info.Name)
	text("type", info.Type)
	if text("link", info.Link); info.Link != "" {
		f, info = &File{header: new(header)}, Info{SFI: info.SFI, AID: info.AID, FCP: info.FCP, LifeCycle: info.LifeCycle}
	}
	text("structure", string(info.Structure))
	if f.structure.HasRecords() {
		n.Set("record_length", jsonx.NewInt(int64(info.Size)))
		n.Set("record_count", jsonx.NewInt(int64(info.RecordCount)))
	} else if f.structure == schema.Transparent || info.Unreadable != "" {
		n.Set("size", jsonx.NewInt(int64(info.Size)))
	}
	text("sfi", info.SFI.String())
	text("aid", info.AID.String())
	text("fcp", info.FCP.String())
	if info.LifeCycle != 0 {
		text("life_cycle", info.LifeCycle.String())
	}
	text("unreadable", info.Unreadable)
	if f.structure.HasRecords() {
		if records := w.recordTrees(f); len(records) > 0 {
			n.Set("records", jsonx.NewArray(records...))
		}
	} else if len(f.parts) > 0 && f.parts[0] != nil {
		n.Members = append(n.Members, w.contents(f, *f.parts[0]))
	}
	return n
}

// recordTrees returns the known records, with one element for a run of equal ones.
func (w *entryWriter) recordTrees(f *File) []jsonx.Node {
	var list []jsonx.Node
	for i, end := 0, 0; i < len(f.parts); i = end {
		if end = i + 1; f.parts[i] == nil {
			continue
		}
		for end < len(f.parts) && f.parts[end] != nil && *f.parts[end] == *f.parts[i] {
			end++
		}
		n := jsonx.NewObject(make([]jsonx.Member, 0, 3)...)
		n.Set("record", jsonx.NewInt(int64(i+1)))
		if end > i+1 {
			n.Set("through", jsonx.NewInt(int64(end)))
		}
		n.Members = append(n.Members, w.contents(f, *f.parts[i]))
		list = append(list, n)
	}
	return list
}

// contents returns a part as a value if that gives the same bytes, and otherwise as hex.
func (w *entryWriter) contents(f *File, part string) jsonx.Member {
	if f.typ != nil {
		key := valueKey{f.typ.descriptor, f.linkType, f.structure == schema.BERTLV, f.capacity, part}
		if m, known := w.values[key]; known {
			return m
		}
		if tree, clean, err := f.reencode([]byte(part)); err == nil && string(clean) == part && tree.Kind != jsonx.Null {
			w.values[key] = jsonx.Member{Key: "value", Value: tree}
			return w.values[key]
		}
	}
	return jsonx.Member{Key: "hex", Value: jsonx.NewString(schema.Bytes(part).String())}
}
