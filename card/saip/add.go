package saip

import (
	"cmp"
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// adder makes one element of generic file management, which can create any file.
type adder struct {
	*writer
	items     []*node
	directory string                // the one that is selected
	temporary map[string]fcp.FileID // the identifiers of new applications
	keys      map[string]string     // those of new directories
}

// add creates files in a new element, after all others that make files or keys.
func (w *writer) add(files []*card.File) error {
	if len(files) == 0 {
		return nil
	}
	a := adder{writer: w, directory: mfPath, temporary: map[string]fcp.FileID{}, keys: map[string]string{}}
	for _, links := range [...]bool{false, true} { // a link comes after its target
		for _, file := range files {
			if (file.Link() != "") != links {
				continue
			}
			if err := a.create(file); err != nil {
				return err
			}
		}
	}
	identification, err := w.base.freeIdentification()
	if err != nil {
		return err
	}
	at := 0
	for i, n := range w.root.children {
		if k := kind(tagNumber(constructed, n.tag)); k <= kindCDMA || k.isKnown() && k.makesFiles() {
			at = i + 1
		}
	}
	w.root.children = slices.Insert(w.root.children, at, newParent(contextTag(constructed, int(kindGeneric)),
		newParent(tagElementHeader, newNode(tagMandated, nil), newNode(tagIdentification, integerBytes(identification))),
		newParent(tagBody, newParent(tagSequence, a.items...))))
	return nil
}

// freeIdentification returns the number after the highest, or else the lowest that is free.
func (s *source) freeIdentification() (int, error) {
	used, highest := map[int]bool{}, 0
	for _, e := range s.elements {
		used[e.identification], highest = true, max(highest, e.identification)
	}
	for i := range maxIdentification + 1 {
		if n := (highest + 1 + i) % (maxIdentification + 1); !used[n] {
			return n, nil
		}
	}
	return 0, fault.TooLong("the package has no free number for another element")
}

func (a *adder) create(file *card.File) error {
	path, want := file.Path(), shapeOf(file)
	want.rule = cmp.Or(want.rule, a.rules[path])
	contents, err := appendContents(nil, file)
	if err != nil {
		return err
	}
	if err := a.selectDirectory(cardpath.Directory(path)); err != nil {
		return err
	}
	n := newParent(tagGenericFCP, newNode(tagDescriptor, want.descriptor(shareable|byte(want.fileType()))))
	id := file.ID()
	if isApplication(path) {
		if id, err = a.nameApplication(n, path, want.aid); err != nil {
			return err
		}
	}
	n.put(newNode(tagFileID, appendID(nil, id)), fcpRank)
	switch want.structure {
	case "":
		want.keys = cmp.Or(want.keys, a.keysOf(cardpath.Directory(path)))
		a.directory, a.keys[path] = path, want.keys
	case schema.BERTLV:
		want.reserved = cmp.Or(want.reserved, len(contents))
	}
	// An SFI that is left out would be taken from the identifier, so none is a change too.
	writeParams(n, shape{lifeCycle: fcp.LifeCycleActivated, sfi: ^want.sfi}, want)
	a.items = append(a.items, n)
	if want.link != "" {
		target, err := a.identifiers(want.link)
		n.put(newNode(tagLink, target), fcpRank)
		return err
	}
	var first []byte
	if want.structure != schema.BERTLV {
		first = pattern{}.expand(nil, len(contents), 1)
	}
	a.items = append(a.items, fillItems(first, contents, tagGenericSkip, tagGenericContents)...)
	return nil
}

// nameApplication puts the AID in the FCP of a new application, and returns a temporary
// identifier for it.
func (a *adder) nameApplication(n *node, path, aid string) (fcp.FileID, error) {
	name := []byte(aid)
	if aid == "" {
		var err error
		if name, err = hex.DecodeString(path); err != nil {
			return 0, fault.Invalid("%s needs its AID", path)
		}
	}
	n.put(newNode(tagAID, name), fcpRank)
	for id := fcp.FileID(0x7FFE); id > 0x7F00; id-- {
		_, isFile := a.want.Card.Child(mfPath, id)
		if !isFile && a.base.applications[id] == nil && !slices.Contains(slices.Collect(maps.Values(a.temporary)), id) {
			a.temporary[path] = id
			return id, nil
		}
	}
	return 0, fault.TooLong("%s: no temporary identifier is free", path)
}

// keysOf returns the PINs that guard a directory, for a new one below it to take over.
func (a *adder) keysOf(directory string) string {
	if f := a.base.byPath[directory]; f != nil && a.keys[directory] == "" {
		return f.keys
	}
	return a.keys[directory]
}

func (a *adder) selectDirectory(path string) error {
	if path == a.directory {
		return nil
	}
	ids, err := a.identifiers(path)
	a.items, a.directory = append(a.items, newNode(tagPath, ids)), path
	return err
}

// identifiers returns a path as a package writes it.
func (a *adder) identifiers(path string) ([]byte, error) {
	root, rest, _ := strings.Cut(path, "/")
	ids := []byte{}
	if root != mfPath {
		id := a.temporary[root]
		if id == 0 {
			id = a.base.byPath[root].id
		}
		if ids = appendID(ids, id); id == 0 {
			return nil, fault.Invalid("%s has no temporary identifier, so no path can reach it", root)
		}
	}
	ids, _ = hex.AppendDecode(ids, []byte(strings.ReplaceAll(rest, "/", ""))) // a card's paths are hex
	if len(ids) > maxPathSize {
		return nil, fault.TooLong("%s lies too deep: a path in a package has four identifiers at most", path)
	}
	return ids, nil
}
