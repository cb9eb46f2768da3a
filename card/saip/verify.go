package saip

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
)

// changedElementsHold reads each changed element of der again, in the context that it
// had, and reports whether it holds what is wanted. The shape must not have changed.
func (w *writer) changedElementsHold(der []byte) bool {
	s := &source{whole: w.base, byPath: map[string]*entry{}, applications: map[fcp.FileID]*entry{}}
	rest := der
	for i, old := range w.base.elements {
		o, after, err := cut(rest, len(der)-len(rest))
		if rest = after; err != nil {
			return false
		}
		if w.root.children[i].raw != nil {
			continue
		}
		s.context, s.current = old.before, i
		if s.readElement(&element{object: o, index: i, kind: old.kind}) != nil {
			return false
		}
	}
	if s.header.Templates != nil && !s.header.equal(w.want.Header) {
		return false
	}
	changed := func(e *element) bool { return w.root.children[e.index].raw == nil }
	return len(rest) == 0 && w.keysHold(s, changed) && w.entriesHold(s.entries, changed)
}

// A reading is what an element that uses a template gave when the package was first read.
// With it, reading the element again costs only the members that have changed.
type reading struct {
	members []object
	entries []*entry // those of the members that are still to be taken
}

// earlierReading returns the zero value unless s reads e again.
func (s *source) earlierReading(e *element) (r reading) {
	if s.whole == nil || s.whole.elements[e.index].template != e.template {
		return r
	}
	r.members, _ = s.membersOf(s.whole.elements[e.index]) // it was read before
	first, _ := slices.BinarySearchFunc(s.whole.entries, e.index, func(f *entry, index int) int { return f.element.index - index })
	r.entries = s.whole.entries[first:]
	r.entries = r.entries[:leading(r.entries, func(f *entry) bool { return f.element.index == e.index })]
	return r
}

// take returns the files that member i created, and whether it had the bytes of o. It must
// be called for each member in turn.
func (r *reading) take(i int, o object) (files []*entry, same bool) {
	if r.members == nil {
		return nil, false
	}
	tag := contextTag(constructed, i+firstMember)
	n := leading(r.entries, func(f *entry) bool { return f.tag == tag })
	files, r.entries = r.entries[:n], r.entries[n:]
	return files, r.members[i].exists() == o.exists() && bytes.Equal(r.members[i].value, o.value)
}

// leading returns how many entries at the start of a list match.
func leading(list []*entry, matches func(*entry) bool) (n int) {
	for n < len(list) && matches(list[n]) {
		n++
	}
	return n
}

// keysHold reports whether s has the keys that are wanted in the elements that count.
func (w *writer) keysHold(s *source, counts func(*element) bool) bool {
	return holds(s.aka, w.base.aka, w.want.AKA, counts) && holds(s.pins, w.base.pins, w.want.PINs, counts) &&
		holds(s.puks, w.base.puks, w.want.PUKs, counts)
}

func holds[T key[T]](got, old []located[T], want []T, counts func(*element) bool) bool {
	for i := range old {
		if counts(old[i].element) {
			if len(got) == 0 || !got[0].value.equal(want[i]) {
				return false
			}
			got = got[1:]
		}
	}
	return len(got) == 0
}

// entriesHold reports whether got is the files of the changed elements, with their old
// parameters and the contents that are wanted.
func (w *writer) entriesHold(got []*entry, changed func(*element) bool) bool {
	var b, wanted []byte
	for _, old := range w.base.entries {
		if !changed(old.element) {
			continue
		}
		if len(got) == 0 || got[0].path != old.path || !bytes.Equal(got[0].linkPath, old.linkPath) {
			return false
		}
		f := got[0]
		if got = got[1:]; old.file == nil || old.linkPath != nil || old.isDirectory() {
			continue
		}
		file, err := w.want.Card.File(f.path)
		if f == old && file == old.file {
			continue // neither its member nor the file has changed
		}
		if err != nil || f.params != old.params {
			return false
		}
		if b, err = f.contents(b); err == nil {
			wanted, err = appendContents(wanted[:0], file)
		}
		if err != nil || !bytes.Equal(b, wanted) {
			return false
		}
	}
	return len(got) == 0
}

// readBack reads the whole result, lets the header's lists follow what it needs, and
// compares it with what is wanted. The result is appended to b.
func (w *writer) readBack(b []byte) (err error) {
	catalog := w.want.Card.Catalog()
	if w.result, err = readSource(w.out[len(b):], catalog); err != nil {
		return err
	}
	old, h := w.want.Header, &w.want.Header
	h.Services = follow(h.Services, w.base.neededServices(), w.result.neededServices())
	h.Templates = follow(h.Templates, w.base.neededTemplates(), w.result.neededTemplates())
	if !h.equal(old) {
		if err := w.writeHeader(old); err != nil {
			return err
		}
		if w.result, err = readSource(w.encode(b), catalog); err != nil {
			return err
		}
	}
	if !w.result.header.equal(*h) || !w.keysHold(w.result, func(e *element) bool { return !w.dropped[e] }) {
		return fault.Invalid("the header or the keys differ")
	}
	for got, want := range card.Changed(w.result.card, w.want.Card) {
		if got == nil || want == nil || !sameFile(got, want) {
			return fault.Invalid("%s differs", cmp.Or(got, want).Path())
		}
	}
	return nil
}

func sameFile(got, want *card.File) bool {
	if got.Link() != want.Link() {
		return false
	}
	if want.IsMirror() {
		return true // the file itself is compared
	}
	has := shapeOf(got)
	if has != shapeOf(want).completedBy(has) {
		return false
	}
	a, errA := appendContents(nil, got)
	b, errB := appendContents(nil, want)
	return errA == nil && errB == nil && bytes.Equal(a, b)
}
