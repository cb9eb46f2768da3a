package card

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// Link returns the path of the file that f is a further name for, or "" if f is the file
// itself. See [Info.Link]. To visit all contents once, skip the files that have a link.
func (f *File) Link() string { return f.link }

// IsMirror reports whether f is on the card only because a directory above it is a link.
// It then shares everything but its path with the file in that link's target.
func (f *File) IsMirror() bool { return f.origin != "" }

// target returns the path of the file that holds the contents.
func (f *File) target() string { return cmp.Or(f.link, f.path) }

// Names returns every path of a file: its own, and then those of its links. The result
// is nil if the card lacks the file.
func (c *Card) Names(file string) []string {
	i, err := c.find(file)
	if err != nil {
		return nil
	}
	target := c.at(i).target()
	names := []string{target}
	for _, j := range c.index.links[target] {
		names = append(names, c.at(j).path)
	}
	return names
}

// fileSet is the files of a card by path, while they are being changed.
type fileSet map[string]*File

// realPath returns path without the links to directories that it passes through.
func (s fileSet) realPath(path string) (string, error) {
	for range 2 * maxDepth {
		dir := parentOf(path)
		for dir != "" && (s[dir] == nil || s[dir].link == "") {
			dir = parentOf(dir)
		}
		if dir == "" {
			return path, nil
		}
		path = s[dir].link + path[len(dir):]
	}
	return "", errLoop()
}

func errLoop() error { return fault.Invalid("its links form a loop, or lead too deep") }

// resolve returns the file at the end of a chain of links.
func (s fileSet) resolve(f *File) (*File, error) {
	for range 2 * maxDepth {
		if f.link == "" {
			return f, nil
		}
		path, err := s.realPath(f.link)
		if err != nil {
			return nil, err
		}
		if f = s[path]; f == nil {
			return nil, fmt.Errorf("its target %s is %w", path, ErrNotFound)
		}
	}
	return nil, errLoop()
}

// link gives each link the structure and the contents of its target, and fills each
// linked directory with mirrors.
func (s fileSet) link() error {
	var links []string
	before := fileSet{}
	for path, f := range s {
		if f.IsMirror() {
			before[path] = f
			delete(s, path)
		} else if f.link != "" {
			links = append(links, path)
		}
	}
	slices.Sort(links)
	for _, path := range links {
		target, err := s.resolve(s[path])
		if err == nil {
			err = s[path].canName(target)
		}
		if err != nil {
			return s[path].fail(0, err)
		}
		s[path] = s[path].naming(target)
	}
	if links = slices.DeleteFunc(links, func(path string) bool { return s[path].structure != "" }); len(links) == 0 {
		return nil
	}
	m := mirrors{files: s, before: before, real: slices.Sorted(maps.Keys(s))}
	for _, path := range links {
		if err := m.fill(s[path]); err != nil {
			return s[path].fail(0, err)
		}
	}
	return nil
}

func (f *File) canName(target *File) error {
	switch {
	case target.structure == "" && (f.sfi != 0 || f.structure != ""):
		return fmt.Errorf("%w: its target %s is a directory", ErrStructure, target.path)
	case target.structure != "" && (parentOf(f.path) == "" || f.aid != ""):
		return fmt.Errorf("%w: its target %s is not a directory", ErrStructure, target.path)
	case f.path == mfPath || target.path == mfPath:
		return errLoop()
	}
	return nil
}

// naming returns the link f with the structure and the contents of target.
func (f *File) naming(target *File) *File {
	if f.link == target.path && f.structure == target.structure && f.length == target.length &&
		f.reason == target.reason && f.capacity == target.capacity && slices.Equal(f.parts, target.parts) {
		return f
	}
	named := &File{new(*f.header), target.parts}
	named.link, named.structure, named.length, named.reason = target.path, target.structure, target.length, target.reason
	named.adoptResponse()
	named.capacity = target.capacity
	return named
}

// mirrorAt returns f as a linked directory shows it.
func (f *File) mirrorAt(path string) *File {
	mirror := &File{new(*f.header), f.parts}
	mirror.path, mirror.link, mirror.origin = path, f.target(), f.path
	return mirror
}

// mirrors fills linked directories.
type mirrors struct {
	files  fileSet
	before fileSet  // the mirrors that the card had, to keep where nothing has changed
	real   []string // the paths of all other files, in order
}

func (m mirrors) fill(dir *File) error {
	start, _ := slices.BinarySearch(m.real, dir.link+"/")
	for _, origin := range m.real[start:] {
		if !isWithin(origin, dir.link) {
			break
		}
		f := m.files[origin]
		path := dir.path + origin[len(dir.link):]
		switch {
		case depthOf(path) > maxDepth:
			return errLoop()
		case len(m.files) > maxFiles:
			return fault.TooLong("the card exceeds the limit of %d files", maxFiles)
		}
		mirror := f.mirrorAt(path)
		if old := m.before[path]; old != nil {
			if mirror.derived = old.derived; *old.header == *mirror.header && slices.Equal(old.parts, f.parts) {
				mirror = old
			}
		}
		if m.files[path] = mirror; f.link != "" && f.structure == "" {
			if err := m.fill(mirror); err != nil {
				return err
			}
		}
	}
	return nil
}
