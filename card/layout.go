package card

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Add adds files, and the directories above them that are missing. A directory that
// is already there is replaced, and keeps its files. Each call takes time in
// proportion to the whole card, so add many files in one.
//
// The target of a link must be on the card or among files. A file whose directory is a
// link goes into that link's target.
func (c *Card) Add(files ...*File) error {
	if slices.ContainsFunc(files, func(f *File) bool { return f == nil || f.header == nil }) {
		return fault.Invalid("cannot add a file that NewFile did not make")
	}
	// A linked directory must be known before what goes into it.
	files = slices.Clone(files)
	slices.SortStableFunc(files, func(a, b *File) int { return strings.Compare(a.path, b.path) })
	all := c.byPathWithRoom(len(files))
	for _, f := range files {
		if err := all.add(f); err != nil {
			return f.fail(0, err)
		}
		if len(all) > maxFiles {
			break
		}
	}
	next := *c
	if err := next.commit(all); err != nil {
		return err
	}
	for _, f := range files {
		if f.link != "" && f.anyKnown() && !sameContents(f, all[f.path]) {
			return f.fail(0, fault.Invalid("its contents differ from those of its target, %s", f.link))
		}
	}
	*c = next
	return nil
}

func sameContents(f, g *File) bool {
	return g != nil && slices.EqualFunc(f.parts, g.parts, func(a, b *string) bool { return a == nil || b != nil && *a == *b })
}

func (s fileSet) add(f *File) error {
	path, err := s.realPath(f.path)
	if err != nil || path != f.path && (path == f.link || path == f.origin) {
		return err // or the linked directory shows the file already
	}
	if path != f.path || f.IsMirror() {
		f = &File{new(*f.header), f.parts}
		if f.path, f.origin = path, ""; depthOf(path) > maxDepth {
			return errLoop()
		}
	}
	if old := s[path]; old != nil && (old.structure != "" || f.structure != "" || old.link != f.link) {
		return ErrExists
	}
	s[path] = f
	for dir := directoryOf(path); dir != ""; dir = directoryOf(dir) {
		if s[dir] == nil {
			s[dir] = &File{header: &header{path: dir}}
		} else if s[dir].structure != "" {
			return fmt.Errorf("%w: %s is not a directory", ErrStructure, dir)
		}
	}
	return nil
}

// Remove removes a file, or a directory and all that it holds. One that has an FCP,
// as in a dump, is then marked absent: see [Card.MarkAbsent].
//
// Removing a link removes only that name. Removing a file that a link still names is
// [ErrLinked].
func (c *Card) Remove(file string) error {
	f, err := c.File(file)
	if err != nil {
		return err
	}
	if f.IsMirror() {
		f = c.fileAt(f.origin)
	}
	goes := func(path string) bool { return f.path == mfPath || path == f.path || isWithin(path, f.path) }
	next, all := *c, fileSet{}
	for i := range c.len() {
		switch other := c.at(i); {
		case goes(other.path):
		case other.link != "" && !other.IsMirror() && goes(other.link):
			return fmt.Errorf("%s: %w; remove %s first", other.link, ErrLinked, other.path)
		default:
			all[other.path] = other
		}
	}
	if err := next.commit(all); err != nil {
		return err
	}
	if f.response != "" && !c.complete {
		if err := next.MarkAbsent(f.path); err != nil {
			return err
		}
	}
	*c = next
	return nil
}
