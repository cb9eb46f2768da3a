package card

import (
	"fmt"
	"iter"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// MarkAbsent records that the real card was asked for files or directories, and has
// none at these paths. That tells them from those that a dump merely left out. Adding
// a file clears its mark, and marking one that c has is [ErrExists].
func (c *Card) MarkAbsent(paths ...string) error {
	marks := slices.Clone(c.absent)
	for _, given := range paths {
		path, ok := cleanFilePath(given)
		if !ok {
			return fault.Invalid("%.80q is not the path of a file", given)
		}
		if _, ok := c.position(path); ok {
			return fmt.Errorf("%s: %w", path, ErrExists)
		}
		marks = append(marks, path)
	}
	slices.Sort(marks)
	if marks = slices.Compact(marks); len(marks) > maxFiles {
		return fault.TooLong("the card exceeds the limit of %d absent files", maxFiles)
	}
	c.absent = marks
	c.forgetAccess()
	return nil
}

// MarkComplete records that the card has no files but those that it holds, as an eSIM
// profile has none. Every path that it lacks is then absent.
func (c *Card) MarkComplete() {
	c.complete = true
	c.forgetAccess()
}

// IsComplete reports whether [Card.MarkComplete] was called for the card.
func (c *Card) IsComplete() bool { return c.complete }

// Absent returns the paths that are marked absent now, in order. See [Card.MarkAbsent].
func (c *Card) Absent() iter.Seq[string] { return slices.Values(c.absent) }

// IsAbsent reports whether a path, or a directory above it, is marked absent, or is
// one that a complete card lacks. It is false for a file of which nothing is known.
func (c *Card) IsAbsent(path string) bool {
	path, ok := cleanFilePath(path)
	if ok && c.complete {
		return c.fileAt(path) == nil
	}
	for ; ok && path != ""; path = parentOf(path) {
		if _, marked := slices.BinarySearch(c.absent, path); marked {
			return true
		}
	}
	return false
}

// unmark clears the marks of files that are there.
func (c *Card) unmark(files fileSet) {
	c.absent = slices.DeleteFunc(slices.Clone(c.absent), func(path string) bool { return files[path] != nil })
}
