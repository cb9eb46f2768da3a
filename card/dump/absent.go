package dump

import (
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
)

// isNotFound reports whether a status word is "file not found" on a UICC
// (TS 102 221 10.2.1) or a SIM (TS 51.011 9.4.4).
func isNotFound(word string) bool { return strings.EqualFold(word, "6A82") || word == "9404" }

// saysNotFound is isNotFound for pySim's message, "... Expected 9000 and got 6a82: ...".
func saysNotFound(message string) bool {
	_, got, _ := strings.Cut(message, " got ")
	word, _, _ := strings.Cut(got, ":")
	return isNotFound(word)
}

// notFound notes a select that found no file. A path of names that means no known file
// is dropped: it has no identifier to keep.
func (b *builder) notFound(path string) {
	if path, err := cleanPath(path); err == nil {
		b.absent = append(b.absent, path)
	}
}

// markAbsent gives c the files that were not found, unless the input has them elsewhere.
func (b *builder) markAbsent(c *card.Card) error {
	present := map[string]bool{}
	for f := range c.Files() {
		present[f.Path()] = true
	}
	return c.MarkAbsent(slices.DeleteFunc(b.absent, func(path string) bool { return present[path] })...)
}

// absence reads a comment if it is about a select that failed, and reports whether it was.
func (r *scriptReader) absence(text string) (bool, error) {
	key, value, _ := strings.Cut(text, ":")
	switch {
	case key == "simef absent":
		path, err := strconv.Unquote(strings.TrimSpace(value))
		if err == nil {
			_, err = cleanPath(path)
		}
		if err != nil {
			return true, fault.Invalid("the comment %q needs a quoted path", key)
		}
		r.notFound(path)
	case key == "bad file" && r.pending != nil:
		if len(r.pending.facts) == 0 && saysNotFound(value) {
			r.notFound(r.pending.ids)
		}
	case strings.HasPrefix(key, "skipped dedicated files"):
		r.skipped = true
	case r.skipped && strings.HasPrefix(text, "MF/"):
		if names, message, _ := strings.Cut(text, ", "); saysNotFound(message) {
			r.notFound(names)
		}
	default:
		r.skipped = false
		return false, nil
	}
	return true, nil
}
