package card

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// File returns the file or directory that a name or path means. It takes what
// [Catalog.Lookup] and [CleanPath] take, and the names that a dump gave.
//
// A name means the file that it does in the catalogue. If the card lacks that one, it
// means the card's only file of the name, so "IMSI" finds the one in DF GSM of a SIM.
// The error is [ErrNotFound] or [ErrAmbiguousFile].
func (c *Card) File(file string) (*File, error) {
	_, f, err := c.locate(file)
	return f, err
}

// find returns the position of the file that a name or path means.
func (c *Card) find(file string) (int, error) {
	i, _, err := c.locate(file)
	return i, err
}

// locate is find, and also returns the file. Asked for by the name of a maker's type, it
// has that type.
func (c *Card) locate(file string) (int, *File, error) {
	if i, ok := c.position(file); ok {
		return i, c.at(i), nil
	}
	path, isPath := cleanFilePath(file)
	if i, ok := c.position(path); ok && isPath {
		return i, c.at(i), nil
	}
	if isClean(file) && parentOf(file) != "" {
		return 0, nil, fmt.Errorf("%s: %w", file, ErrNotFound)
	}
	var meant *fileType
	if types, _ := c.types().lookup(file); len(types) == 1 {
		meant = types[0]
		if i, ok := c.position(meant.path); ok {
			return i, c.at(i).as(meant), nil
		}
	}
	found := c.called(file)
	if meant != nil {
		found = prefer(found, func(f *File) bool { return f.typ != nil && f.typ.path == meant.path })
	}
	found = prefer(found, func(f *File) bool { return asInGSM(f.path) == f.path })
	switch {
	case len(found) == 1:
		return c.index.byPath[found[0].path], found[0], nil
	case len(found) > 1:
		return 0, nil, ambiguity(file, found)
	case isPath:
		return 0, nil, fmt.Errorf("%s: %w", path, ErrNotFound)
	case meant != nil:
		return 0, nil, fmt.Errorf("EF.%s (%s): %w", meant.name(), meant.path, ErrNotFound)
	}
	_, err := c.types().Lookup(file)
	return 0, nil, fmt.Errorf("%w: %w", ErrNotFound, err)
}

// as returns f with a maker's type, if that fits it. For any other type it returns f.
func (f *File) as(p *fileType) *File {
	if p.vendor == "" || p == f.typ || f.structure == "" || p.descriptor.Structure.HasRecords() != f.structure.HasRecords() {
		return f
	}
	typed := &File{new(*f.header), f.parts}
	typed.typ = p
	return typed
}

// prefer returns the files that pass a test or, if none does, all of them.
func prefer(files []*File, test func(*File) bool) []*File {
	if !slices.ContainsFunc(files, test) {
		return files
	}
	return slices.DeleteFunc(files, func(f *File) bool { return !test(f) })
}

// called returns the files that have the last part of file as a name or identifier,
// below the directory that its other parts give.
func (c *Card) called(file string) []*File {
	file = strings.Trim(withSlashes(strings.TrimSpace(file)), "/ \t")
	dir, key := parentOf(file), fold(lastOf(file))
	if id, ok := identifier(lastOf(file)); ok {
		key = fold(id)
	}
	if key == "" || strings.Count(file, "/") > maxDepth {
		return nil
	}
	if dir != "" {
		i, err := c.find(dir)
		if err != nil {
			return nil
		}
		dir = c.at(i).path
	}
	var found []*File
	for f := range c.Files() {
		// As in the catalogue, the MF holds only its own files; an identifier does not reach down.
		child := dir == "" || parentOf(f.path) == dir || dir == mfPath && isApplication(f.path)
		named := f.typ != nil && f.typ.matchSpelling(key) != noMatch || foldsTo(f.name, key) || foldsTo(f.name, "ef"+key)
		if child && foldsTo(lastOf(f.path), key) || named && (child || dir != mfPath && isWithin(f.path, dir)) {
			found = append(found, f)
		}
	}
	return found
}

func ambiguity(query string, found []*File) error {
	var paths []string
	for _, f := range found[:min(len(found), 8)] {
		paths = append(paths, f.path)
	}
	return fmt.Errorf("%w %.80q; candidates: %s", ErrAmbiguousFile, query, strings.Join(paths, ", "))
}

// Child returns the file or directory with an identifier in the directory at a clean
// path, and whether there is one. It does not allocate.
func (c *Card) Child(directory string, id fcp.FileID) (*File, bool) {
	const digits = "0123456789ABCDEF"
	path := append(make([]byte, 0, 80), directory...)
	path = append(path, '/', digits[id>>12], digits[id>>8&0xF], digits[id>>4&0xF], digits[id&0xF])
	if c.index != nil {
		if i, ok := c.index.byPath[string(path)]; ok {
			return c.at(i), true
		}
	}
	return nil, false
}

// shortName names a file by its directory and its short identifier.
type shortName struct {
	directory string
	sfi       schema.SFI
}

// FileBySFI returns the file of a directory that has a short identifier. One that the
// card states wins over one that only the catalogue gives.
func (c *Card) FileBySFI(directory string, sfi schema.SFI) (*File, error) {
	dir, err := c.File(directory)
	if err != nil {
		return nil, err
	}
	c.index.sfiOnce.Do(c.indexSFIs)
	var found *File
	for i := range slices.Values(c.index.bySFI[shortName{dir.path, sfi}]) {
		if c.at(i).sfi == sfi {
			return c.at(i), nil
		}
		found = cmp.Or(found, c.at(i))
	}
	if found == nil {
		return nil, dir.fail(0, fmt.Errorf("SFI %02X: %w", uint8(sfi), ErrNotFound))
	}
	return found, nil
}

func (c *Card) indexSFIs() {
	c.index.bySFI = map[shortName][]int{}
	for i := range c.len() {
		if name := (shortName{parentOf(c.at(i).path), c.at(i).effectiveSFI()}); name.sfi.IsFixed() {
			c.index.bySFI[name] = append(c.index.bySFI[name], i)
		}
	}
}
