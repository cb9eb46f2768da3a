package card

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// ChangeKind says what a [Change] is about.
type ChangeKind string

// The kinds of change.
const (
	FileAdded   ChangeKind = "added"
	FileRemoved ChangeKind = "removed"
	// InfoChanged has the Field structure, size, record_length, record_count, sfi, aid,
	// life_cycle, link, fcp or readable.
	InfoChanged ChangeKind = "info"
	// FieldChanged has a path of JSON keys as its Field. A service is "services.fdn",
	// and a whole value, where one side is unused or has no such record, is "".
	FieldChanged ChangeKind = "field"
	// BytesChanged is for contents that do not decode, or that differ only in their
	// coding. Its Field is the range that differs, counted from 1: "bytes 3-5".
	BytesChanged ChangeKind = "bytes"
)

// Change is one difference between two cards.
type Change struct {
	Kind   ChangeKind
	Path   string
	Name   string // as [File.Name] gives it
	Record int    // 0 for the whole file
	Field  string
	// Old and New are JSON text, or empty where that side has nothing.
	Old, New string
}

// DiffOptions adjusts [Diff]. The zero value is the default.
type DiffOptions struct {
	// ShowSecrets puts keys, passwords and unlock codes in the result, and the bytes of
	// unknown files, which may be keys. Otherwise the string "<hidden>" stands for each.
	ShowSecrets bool
}

// Diff returns what turns card a into card b, in order of path. The names that dumps
// gave do not count, nor does an SFI, AID, FCP or link that only one card knows. Once
// there are 50,000 changes, each further file or record has one, of kind [BytesChanged].
//
// The size and contents of a file with several names are compared once: under its name in
// the USIM if it has one, and otherwise under its own.
func Diff(a, b *Card, options DiffOptions) []Change {
	d := differ{hide: !options.ShowSecrets}
	for x, y := range Changed(a, b) {
		path := cmp.Or(y, x).path
		d.at = Change{Path: path, Name: cmp.Or(y, x).Name()}
		switch {
		case x == nil && impliedIn(a, y), y == nil && impliedIn(b, x):
		case x == nil:
			d.add(FileAdded, "", "", "")
		case y == nil:
			d.add(FileRemoved, "", "", "")
		default:
			d.file(x, y, x.target() != y.target() || comparedAs(a, b, x.target()) == path)
		}
	}
	return d.changes
}

// Changed returns the versions in a and in b of each file that may differ, in order of
// path, with nil where a card lacks the file. It passes over the files that one card has
// from being cloned from the other, and takes next to no time for them.
func Changed(a, b *Card) iter.Seq2[*File, *File] {
	before, after := *a, *b
	return func(yield func(x, y *File) bool) {
		const n = len(page{})
		for i, j := 0, 0; i < before.len() || j < after.len(); {
			var x, y *File
			if i < before.len() {
				x = before.at(i)
			}
			if j < after.len() {
				y = after.at(j)
			}
			switch {
			case x == y && i%n == 0 && j%n == 0 && before.pages[i/n] == after.pages[j/n]:
				i, j = i+n, j+n
			case y == nil || x != nil && x.path < y.path:
				i, y = i+1, nil
			case x == nil || y.path < x.path:
				j, x = j+1, nil
			default:
				i, j = i+1, j+1
			}
			if x != y && !yield(x, y) {
				return
			}
		}
	}
}

// impliedIn reports whether c lacks the mirror f because it lacks what f shows, or the
// directory that f is in. Either is a change of its own.
func impliedIn(c *Card, f *File) bool {
	return f.IsMirror() && (c.fileAt(f.origin) == nil || c.fileAt(f.Parent()) == nil)
}

// comparedAs returns the name under which the contents of a file are compared: the best
// of those that it has on both cards.
func comparedAs(a, b *Card, target string) string {
	best := b.fileAt(target)
	for _, i := range b.index.links[target] {
		link, old := b.at(i), a.fileAt(b.at(i).path)
		if old == nil || old.link != target || link.typ == nil || link.IsMirror() {
			continue
		}
		if best.typ == nil || isWithin(link.path, usimPath) && !isWithin(best.path, usimPath) {
			best = link
		}
	}
	return best.path
}

type differ struct {
	hide    bool
	full    bool   // there are too many changes to go on listing fields
	at      Change // the file and the record
	changes []Change
}

func (d *differ) add(kind ChangeKind, field, before, after string) {
	c := d.at
	c.Kind, c.Field, c.Old, c.New = kind, field, before, after
	d.changes = append(d.changes, c)
}

func quoted(s string) string { return string(jsonx.NewString(s).Compact()) }

func (d *differ) info(field, before, after string) {
	if before != after && before != `""` && after != `""` {
		d.add(InfoChanged, field, before, after)
	}
}

// file compares two versions of a file, and their size and contents too if whole.
func (d *differ) file(x, y *File, whole bool) {
	if !whole && x.IsMirror() && y.IsMirror() {
		return
	}
	a, b := x.Info(), y.Info()
	if whole {
		d.info("structure", quoted(string(cmp.Or(a.Structure, "directory"))), quoted(string(cmp.Or(b.Structure, "directory"))))
	}
	switch {
	case (a.Structure == "") != (b.Structure == "") || a.Structure.HasRecords() != b.Structure.HasRecords():
		return
	case !whole:
	case a.Structure.HasRecords():
		d.info("record_length", fmt.Sprint(a.Size), fmt.Sprint(b.Size))
		d.info("record_count", fmt.Sprint(a.RecordCount), fmt.Sprint(b.RecordCount))
	default:
		d.info("size", fmt.Sprint(a.Size), fmt.Sprint(b.Size))
	}
	start := len(d.changes)
	d.info("sfi", quoted(a.SFI.String()), quoted(b.SFI.String()))
	d.info("aid", quoted(a.AID.String()), quoted(b.AID.String()))
	d.info("life_cycle", quoted(x.LifeCycle().String()), quoted(y.LifeCycle().String()))
	// The FCP repeats all of the above.
	if len(d.changes) == start && a.Structure == b.Structure && a.Size == b.Size && a.RecordCount == b.RecordCount {
		d.info("fcp", quoted(a.FCP.String()), quoted(b.FCP.String()))
	}
	d.info("link", quoted(a.Link), quoted(b.Link))
	if whole {
		d.contents(x, y)
	}
}

func (d *differ) contents(x, y *File) {
	if known, stillKnown := x.anyKnown(), y.anyKnown(); known != stillKnown {
		d.info("readable", fmt.Sprint(known), fmt.Sprint(stillKnown))
		return
	}
	for i := range max(len(x.parts), len(y.parts)) {
		if x.structure.HasRecords() {
			d.at.Record = i + 1
		}
		switch shared := i < min(len(x.parts), len(y.parts)); {
		case shared && (x.parts[i] == nil) != (y.parts[i] == nil):
			d.info("readable", fmt.Sprint(x.parts[i] != nil), fmt.Sprint(y.parts[i] != nil))
		case shared && (x.parts[i] == nil || *x.parts[i] == *y.parts[i]):
		default:
			d.part(d.side(x), d.side(y))
		}
	}
}

func (f *File) anyKnown() bool {
	return slices.ContainsFunc(f.parts, func(p *string) bool { return p != nil })
}

// side is one card's version of a record or file.
type side struct {
	present, decoded, unused, secret bool
	raw                              []byte
	tree, shown                      jsonx.Node
}

func (d *differ) side(f *File) side {
	raw, err := f.Bytes(d.at.Record)
	s := side{present: err == nil, raw: raw, unused: f.isBlank(d.at.Record)}
	s.secret = d.hide && (f.typ == nil || f.typ.descriptor.Secret)
	if d.full {
		return s
	}
	if v, err := f.Decode(d.at.Record); err == nil {
		s.shown, err = treeOf(v, d.hide)
		if s.tree = s.shown; err == nil && s.shown.HoldsHidden() {
			s.tree, err = treeOf(v, false)
		}
		s.decoded = err == nil
	}
	return s
}

// text returns the JSON to show for a field that the side has.
func (s side) text(field string) string {
	n, err := s.shown.Lookup(field)
	if err != nil {
		return quoted(jsonx.Hidden)
	}
	return string(n.Compact())
}

func (s side) hex(start, end int) string {
	switch b := s.raw[min(start, len(s.raw)):min(end, len(s.raw))]; {
	case len(b) == 0:
		return ""
	case s.secret:
		return quoted(jsonx.Hidden)
	default:
		return quoted(schema.Bytes(b).String())
	}
}

func (s side) whole() string {
	if !s.present {
		return ""
	}
	return s.text("")
}

func (d *differ) part(a, b side) {
	start := len(d.changes)
	_, wasErased := a.tree.Get("unused")
	_, isErased := b.tree.Get("unused")
	switch {
	case (a.unused || !a.present) && (b.unused || !b.present) && len(a.raw) != len(b.raw):
		return // the size or the count has said it
	case a.present && !a.decoded || b.present && !b.decoded:
	case a.present != b.present || wasErased != isErased:
		d.add(FieldChanged, "", a.whole(), b.whole())
	default:
		if d.fields(a, b, "", &a.tree, &b.tree); d.full {
			d.changes = d.changes[:start]
		} else if len(a.raw) != len(b.raw) {
			return
		}
	}
	if len(d.changes) == start {
		d.bytes(a, b)
	}
}

// bytes reports the range from the first byte that differs to the last.
func (d *differ) bytes(a, b side) {
	start, end := 0, max(len(a.raw), len(b.raw))
	for start < min(len(a.raw), len(b.raw)) && a.raw[start] == b.raw[start] {
		start++
	}
	for len(a.raw) == len(b.raw) && end > start && a.raw[end-1] == b.raw[end-1] {
		end--
	}
	field := fmt.Sprintf("bytes %d-%d", start+1, end)
	if end == start+1 {
		field = fmt.Sprint("byte ", end)
	}
	a.secret, b.secret = a.secret || b.secret, a.secret || b.secret
	d.add(BytesChanged, field, a.hex(start, end), b.hex(start, end))
}

// fields compares the values at a path. Nil is one that is absent.
func (d *differ) fields(a, b side, path string, x, y *jsonx.Node) {
	both := func(k jsonx.Kind) bool { return x != nil && y != nil && x.Kind == k && y.Kind == k }
	switch {
	case len(d.changes) > maxChanges:
		d.full = true
	case both(jsonx.Object):
		keys := x.Keys()
		for _, key := range y.Keys() {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
		for _, key := range keys {
			d.fields(a, b, fault.Join(path, key), memberOf(x, key), memberOf(y, key))
		}
	case both(jsonx.Array) && path == servicesKey && !slices.ContainsFunc(slices.Concat(x.Items, y.Items), isComposite):
		d.services(x.Items, y.Items, "true", "false")
		d.services(y.Items, x.Items, "false", "true")
	case both(jsonx.Array):
		for i := range max(len(x.Items), len(y.Items)) {
			d.fields(a, b, fault.Index(path, i), itemOf(x, i), itemOf(y, i))
		}
	case x == nil:
		if y.Kind != jsonx.Null {
			d.add(FieldChanged, path, "", b.text(path))
		}
	case y == nil:
		if x.Kind != jsonx.Null {
			d.add(FieldChanged, path, a.text(path), "")
		}
	case !bytes.Equal(x.Compact(), y.Compact()):
		d.add(FieldChanged, path, a.text(path), b.text(path))
	}
}

// services reports those in list that others lacks.
func (d *differ) services(list, others []jsonx.Node, before, after string) {
	has := map[string]bool{}
	for _, s := range others {
		has[s.Text] = true
	}
	for _, s := range list {
		if !has[s.Text] {
			d.add(FieldChanged, servicesKey+"."+s.Text, before, after)
		}
	}
}

func isComposite(n jsonx.Node) bool { return !n.IsScalar() }

func memberOf(n *jsonx.Node, key string) *jsonx.Node {
	if v, ok := n.Get(key); ok {
		return &v
	}
	return nil
}

func itemOf(n *jsonx.Node, i int) *jsonx.Node {
	if i < len(n.Items) {
		return &n.Items[i]
	}
	return nil
}
