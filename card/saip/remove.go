package saip

import (
	"slices"

	"github.com/simef/simef/internal/fault"
)

// The path to an application's AID in an element of remote file management.
const (
	tagRFMAccess = tagSequence
	tagRFMAID    = 0x80
)

// remove takes files out of the package, and with a directory the elements that cannot
// be installed without it.
func (w *writer) remove(removed map[*entry]bool) error {
	if len(removed) == 0 {
		return nil
	}
	gone := func(path string) bool { return removed[w.base.byPath[path]] }
	if gone(mfPath) {
		return fault.Invalid("the MF cannot be removed from a package")
	}
	w.dropped = map[*element]bool{}
	for _, e := range w.base.elements {
		w.dropped[e] = w.dependsOnRemoved(e, gone)
	}
	for _, f := range w.base.entries {
		// A template's first member, if a directory, holds all of its other files.
		if removed[f] && f.member != nil && f.isDirectory() && f.tag == contextTag(constructed, firstMember) {
			w.dropped[f.element] = true
		}
	}
	if err := w.checkSharing(gone); err != nil {
		return err
	}
	for i, f := range w.base.entries {
		if removed[f] && !w.dropped[f.element] {
			if err := w.removeFile(f, w.base.entries[i+1:], removed); err != nil {
				return err
			}
		}
	}
	for _, e := range w.base.elements {
		switch n := w.node(e.start); {
		case w.dropped[e] || e.template != nil && n.isOpen && len(n.children) == firstMember:
			w.removeRange(e.object)
		case e.kind == kindGeneric:
			w.removeSelections(e, gone)
		}
	}
	return nil
}

func (w *writer) dependsOnRemoved(e *element, gone func(string) bool) bool {
	switch e.kind {
	case kindPINs:
		return gone(e.before.pins)
	case kindAKA, kindCDMA:
		return gone(e.before.directory[inADF])
	case kindRFM:
		aid := string(e.child(tagRFMAccess).child(tagRFMAID).value)
		path, _ := applicationOf(aid)
		return gone(path) && w.base.byPath[path].aid == aid
	default:
		return e.template != nil && gone(e.before.directory[e.template.parent])
	}
}

// checkSharing refuses to remove a directory whose keys another one uses.
func (w *writer) checkSharing(gone func(string) bool) error {
	for _, a := range w.base.aka {
		if !w.dropped[a.element] && gone(a.value.SharedWith) {
			return fault.Invalid("%s cannot be removed, since %s uses its AKA parameters", a.value.SharedWith, a.value.Application)
		}
	}
	for _, share := range w.base.shares {
		if !w.dropped[share.element] && gone(share.value) {
			return fault.Invalid("%s cannot be removed, since %s uses its PINs", share.value, share.element.before.pins)
		}
	}
	return nil
}

// removeFile removes the items of f, which the entries of later follow.
func (w *writer) removeFile(f *entry, later []*entry, removed map[*entry]bool) error {
	if f.element.kind == kindMF || f.element.kind == kindEAP && f.member.id == eapStatusID {
		return fault.Invalid("%s cannot be removed or made again, since its template always creates it", f.path)
	}
	if f.member == nil {
		w.removeFills(f)
		w.removeRange(f.fcp)
		return nil
	}
	list, _ := w.itemsOf(f)
	w.removeFills(f)
	if f.fcp.exists() {
		w.removeRange(f.fcp)
	}
	if len(later) > 0 && later[0].element == f.element && later[0].tag == f.tag {
		if next := later[0]; !removed[next] { // its identifier may have followed from that of f
			w.fcpOf(next).put(newNode(tagFileID, appendID(nil, next.id)), fcpRank)
		}
		return nil
	}
	switch {
	case slices.ContainsFunc(w.base.entries, func(other *entry) bool {
		return other.element == f.element && other.tag == f.tag && !removed[other]
	}): // an earlier file of the member stays
	case f.element.template.createsAll:
		list.children = []*node{newNode(tagDoNotCreate, nil)}
	default:
		w.node(f.element.start).remove(func(n *node) bool { return n == list })
	}
	return nil
}

// eapStatusID is the one file that the ASN.1 module demands of a template that does not
// create all of its files.
const eapStatusID = 0x4F02

// removeSelections removes the commands that select a directory that has gone.
func (w *writer) removeSelections(e *element, gone func(string) bool) {
	for sequence := range e.child(tagBody).children() {
		for item := range sequence.children() {
			if item.tag == tagPath && gone(w.base.pathOf(item.value)) {
				w.removeRange(item)
			}
		}
	}
}

// dropEmptyCommands removes what edits have left empty in generic file management, since
// its lists must have an item.
func (w *writer) dropEmptyCommands() {
	onlySelects := func(sequence *node) bool {
		return !slices.ContainsFunc(sequence.open().children, func(item *node) bool { return item.tag != tagPath })
	}
	w.root.remove(func(e *node) bool {
		if !e.isOpen || e.tag != contextTag(constructed, int(kindGeneric)) {
			return false
		}
		body := e.find(tagBody)
		body.remove(func(sequence *node) bool { return sequence.isOpen && len(sequence.children) == 0 })
		return !slices.ContainsFunc(body.children, func(sequence *node) bool { return !sequence.isOpen || !onlySelects(sequence) })
	})
}
