package saip

import (
	"bytes"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// changes is how the files that are wanted differ from those that were read. A file that
// cannot be changed where it stands is both removed and added.
type changes struct {
	updated []*card.File
	added   []*card.File
	removed map[*entry]bool
}

func (w *writer) findChanges() changes {
	var c changes
	remove := func(file *card.File) {
		if f := w.base.byPath[file.Path()]; f != nil && !file.IsMirror() {
			if c.removed == nil {
				c.removed = map[*entry]bool{}
			}
			c.removed[f] = true
		}
	}
	for was, file := range card.Changed(w.base.card, w.want.Card) {
		if was != nil && file != nil && was.Structure() == file.Structure() && was.Link() == file.Link() && was.IsMirror() == file.IsMirror() {
			// A directory that only an unknown template creates has no entry.
			if !file.IsMirror() && w.base.byPath[file.Path()] != nil {
				c.updated = append(c.updated, file)
			}
			continue
		}
		if was != nil {
			remove(was)
		}
		if file != nil && !file.IsMirror() {
			c.added = append(c.added, file)
		}
	}
	w.moveLinks(&c)
	return c
}

// moveLinks makes again each link that stays but names a file that does not, since a link
// must come after its target.
func (w *writer) moveLinks(c *changes) {
	if len(c.removed) == 0 {
		return
	}
	for _, f := range w.base.entries {
		if f.target == nil || f.file == nil || c.removed[f] || !c.removed[f.target] && !c.removed[w.base.byPath[w.base.pathOf(f.linkPath)]] {
			continue
		}
		if file, err := w.want.Card.File(f.path); err == nil {
			c.removed[f], c.added = true, append(c.added, file)
			c.updated = slices.DeleteFunc(c.updated, func(other *card.File) bool { return other == file })
		}
	}
}

func (w *writer) writeFiles() error {
	c := w.findChanges()
	if len(c.added)+len(c.removed) > 0 {
		if w.reshaped = true; w.base.uncertain {
			return fault.Invalid("files cannot be added to or removed from a package that has an unknown template")
		}
	}
	grown, err := w.chooseRules(c)
	if err != nil {
		return err
	}
	if grown {
		c = w.findChanges()
	}
	for _, file := range c.updated {
		if err := w.update(w.base.byPath[file.Path()], file); err != nil {
			return err
		}
	}
	if err := w.remove(c.removed); err != nil {
		return err
	}
	if err := w.add(c.added); err != nil {
		return err
	}
	w.dropEmptyCommands()
	return nil
}

// sameControl reports whether two versions of a file are sure to have one shape.
func sameControl(a, b *card.File) bool {
	x, y := a.Info(), b.Info()
	return bytes.Equal(x.FCP, y.FCP) && x.SFI == y.SFI
}

// update changes the parameters and the contents of a file where it stands.
func (w *writer) update(f *entry, file *card.File) error {
	resized := false
	if !sameControl(f.file, file) {
		old, want := shapeOf(f.file), shapeOf(file)
		if r, chosen := w.rules[f.path]; chosen {
			want.rule = r
		}
		if want = want.completedBy(old); want.aid != old.aid {
			return fault.Invalid("%s: the AID cannot be changed, since other elements may name it", f.path)
		}
		resized = want.size != old.size || want.count != old.count
		w.updateParams(f, old, want)
	}
	if f.linkPath != nil || f.isDirectory() {
		return nil
	}
	contents, err := appendContents(nil, file)
	if err != nil {
		return err
	}
	if old, _ := appendContents(nil, f.file); !resized && bytes.Equal(old, contents) {
		return nil
	}
	w.reshaped = w.reshaped || f.path == ustPath // it decides whether a service is needed
	w.removeFills(f)
	var first []byte
	// Where a template has no default, the eUICC may choose one.
	if p := f.firstContents(); f.structure() != schema.BERTLV && (len(p.data) > 0 || f.member == nil) {
		first = p.expand(nil, file.Size(), max(file.RecordCount(), 1))
	}
	list, at := w.itemsOf(f)
	if f.member != nil {
		list.children = slices.Insert(list.children, at, fillItems(first, contents, tagMemberSkip, tagMemberContents)...)
	} else {
		list.children = slices.Insert(list.children, at, fillItems(first, contents, tagGenericSkip, tagGenericContents)...)
	}
	return nil
}

func (w *writer) updateParams(f *entry, old, want shape) {
	// A link takes its size from its target, but may repeat the record length.
	restates := want.size != old.size && want.structure.HasRecords() && (f.linkPath == nil || f.fcp.child(tagDescriptor).exists())
	if f.linkPath != nil {
		old.size, old.count = want.size, want.count
	}
	if want == old && !restates {
		return
	}
	w.reshaped = true
	n := w.fcpOf(f)
	if writeParams(n, old, want); restates {
		n.put(newNode(tagDescriptor, want.descriptor(f.descriptor)), fcpRank)
	}
}

// itemsOf returns the list of items that creates f, and the place after its FCP. A file
// that its template only implied gets a member.
func (w *writer) itemsOf(f *entry) (list *node, at int) {
	if f.fcp.exists() {
		n, list := w.root.locate(f.fcp.start)
		return list, slices.Index(list.children, n) + 1
	}
	e := w.node(f.element.start)
	if e.find(f.tag) == nil {
		e.put(newParent(f.tag), byNumber)
	}
	// Only the first file of a member can lack an FCP, and it may have been given one.
	list = e.find(f.tag)
	list.remove(func(n *node) bool { return n.tag == tagDoNotCreate }) // which the MF ignores
	if len(list.children) > 0 && list.children[0].tag == tagMemberFCP && list.children[0].start == isNew {
		return list, 1
	}
	return list, 0
}

// fcpOf returns the FCP of f, which it adds if there is none.
func (w *writer) fcpOf(f *entry) *node {
	list, at := w.itemsOf(f)
	if at == 0 {
		list.children, at = slices.Insert(list.children, 0, newParent(tagMemberFCP)), 1
	}
	return list.children[at-1]
}

func (w *writer) removeFills(f *entry) {
	for _, r := range f.fills {
		w.removeRange(r.object)
	}
}

// removeRange removes the consecutive objects that o covers, if they are still there.
func (w *writer) removeRange(o object) {
	if _, list := w.root.locate(o.start); list != nil {
		list.remove(func(n *node) bool { return o.start <= n.start && n.start < o.end })
	}
}

// shortestSkip is the fewest equal bytes that are worth a skip and a further write.
const shortestSkip = 6

// fillItems returns the skips and writes that turn first into want. If first is nil, one
// write has all of it.
func fillItems(first, want []byte, skipTag, contentsTag tlv.Tag) (items []*node) {
	pointer := 0
	for start := 0; start < len(want); start++ {
		if first != nil && first[start] == want[start] {
			continue
		}
		end := start + 1
		for i := end; i < len(want) && i < end+shortestSkip; i++ {
			if first == nil || first[i] != want[i] {
				end = i + 1
			}
		}
		if start-pointer < shortestSkip {
			start = pointer
		}
		for ; pointer < start; pointer += min(start-pointer, maxSkip) {
			items = append(items, newNode(skipTag, integerBytes(min(start-pointer, maxSkip))))
		}
		items, pointer, start = append(items, newNode(contentsTag, want[start:end])), end, end-1
	}
	return items
}
