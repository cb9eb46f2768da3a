package view

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
)

// Change is a difference between two cards, with Old and New as people read them.
type Change struct {
	card.Change
	// For a set, the members that it loses and gains.
	lost, gained string
}

// FromUnknown returns c for contents whose old value is not known.
func (c Change) FromUnknown() Change {
	c.Old, c.lost, c.gained = "(unknown)", "", ""
	return c
}

// Text returns the field and what happens to it, escaped.
func (c Change) Text(p Palette) string {
	removed := func(s string) string { return p.Paint(Removed, Escape(s)) }
	added := func(s string) string { return p.Paint(Added, Escape(s)) }
	var text string
	switch {
	case c.Kind == card.FileAdded:
		text = added(string(c.Kind))
	case c.Kind == card.FileRemoved:
		text = removed(string(c.Kind))
	case c.gained != "" && c.lost != "":
		text = "added " + added(c.gained) + "; removed " + removed(c.lost)
	case c.gained != "":
		text = "added " + added(c.gained)
	case c.lost != "":
		text = "removed " + removed(c.lost)
	default:
		text = cmp.Or(removed(c.Old), "(none)") + " -> " + cmp.Or(added(c.New), "(none)")
	}
	if c.Field == "" {
		return text
	}
	return Escape(c.Field) + ": " + text
}

// Changes restates the result of [card.Diff] for people. It compares what the text views
// show, so a set is compared by its members and an access rule as a whole.
func Changes(a, b *card.Card, changes []card.Change, showSecrets bool) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for rest := changes; len(rest) > 0; {
			first, n := rest[0], 1
			var d differ
			if first.Kind == card.FieldChanged {
				for n < len(rest) && rest[n].Kind == first.Kind && rest[n].Path == first.Path && rest[n].Record == first.Record {
					n++
				}
				d.at = first
				d.record(sideOf(a, first, showSecrets), sideOf(b, first, showSecrets))
			}
			if len(d.changes) == 0 { // not a file's field, or one that the views leave out
				for _, c := range rest[:n] {
					c.Old, c.New = plain(c.Old), plain(c.New)
					d.changes = append(d.changes, Change{Change: c})
				}
			}
			for _, c := range d.changes {
				if !yield(c) {
					return
				}
			}
			rest = rest[n:]
		}
	}
}

// plain returns JSON text as the views show a value.
func plain(text string) string {
	n, err := jsonx.Parse([]byte(text))
	if err != nil {
		return text
	}
	return readable.Bracketed(n)
}

// side is one card's version of a value. It is compared in full, and shown with secrets hidden.
type side struct {
	full, shown jsonx.Node
	present     bool
}

func sideOf(c *card.Card, at card.Change, showSecrets bool) side {
	f, err := c.File(at.Path)
	if err != nil {
		return side{}
	}
	v, err := f.Decode(at.Record)
	if err != nil {
		return side{}
	}
	full, errFull := readable.Tree(v, readable.Options{ShowSecrets: true})
	shown, errShown := readable.Tree(v, readable.Options{ShowSecrets: showSecrets})
	full.Delete("size") // a change of its own
	shown.Delete("size")
	return side{full, shown, errFull == nil && errShown == nil}
}

// child returns a part of s, given the function that finds it in a tree.
func (s side) child(find func(jsonx.Node) (jsonx.Node, bool)) side {
	full, present := find(s.full)
	shown, visible := find(s.shown)
	if !visible {
		shown = jsonx.NewString(jsonx.Hidden)
	}
	return side{full, shown, present}
}

func (s side) isUnused() bool {
	_, unused := s.full.Get("unused")
	return unused
}

func (s side) text() string {
	switch {
	case !s.present:
		return ""
	case s.isUnused() && len(s.full.Members) == 1:
		return readable.Unused
	}
	return readable.Bracketed(s.shown)
}

type differ struct {
	at      card.Change // the file and the record
	changes []Change
}

func (d *differ) add(field string, a, b side, lost, gained string) {
	c := d.at
	c.Field, c.Old, c.New = field, a.text(), b.text()
	d.changes = append(d.changes, Change{c, lost, gained})
}

func (d *differ) record(a, b side) {
	if a.isUnused() != b.isUnused() {
		d.add("", a, b, "", "")
	} else {
		d.compare("", a, b)
	}
}

func (d *differ) compare(path string, a, b side) {
	x, y := a.shown, b.shown
	both := func(k jsonx.Kind) bool { return a.present && b.present && x.Kind == k && y.Kind == k }
	switch {
	case both(jsonx.Object):
		keys := a.full.Keys()
		for _, key := range b.full.Keys() {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
		for _, key := range keys {
			member := func(n jsonx.Node) (jsonx.Node, bool) { return n.Get(key) }
			d.compare(fault.Join(path, key), a.child(member), b.child(member))
		}
	case both(jsonx.Array) && readable.IsSet(x):
		if lost, gained := missing(x, y), missing(y, x); lost+gained != "" {
			d.add(path, a, b, lost, gained)
		}
	case both(jsonx.Array):
		for i := range max(len(x.Items), len(y.Items)) {
			item := func(n jsonx.Node) (jsonx.Node, bool) {
				if i >= len(n.Items) {
					return jsonx.Node{}, false
				}
				return n.Items[i], true
			}
			d.compare(fault.Index(path, i), a.child(item), b.child(item))
		}
	case !bytes.Equal(a.full.Compact(), b.full.Compact()):
		d.add(path, a, b, "", "")
	}
}

// missing returns the members of set that other lacks.
func missing(set, other jsonx.Node) string {
	has := map[string]bool{}
	for _, member := range other.Items {
		has[member.Text] = true
	}
	var names []string
	for _, member := range set.Items {
		if !has[member.Text] {
			names = append(names, member.Text)
		}
	}
	return strings.Join(names, ", ")
}
