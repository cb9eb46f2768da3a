package dump

import (
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/card"
)

// statusIn returns the status word in pySim's "... Expected 9000 and got 6a82: ...",
// which was once just "6a82: ...".
func statusIn(message string) string {
	if _, got, found := strings.Cut(message, " got "); found {
		message = got
	}
	word, _, _ := strings.Cut(strings.TrimPrefix(message, "got "), ":")
	return word
}

// selectFailed records a file that a dump could not select. If the status word is "file
// not found" (TS 102 221 10.2.1, TS 51.011 9.4.4), the file is absent, though that can be
// kept only if its path has identifiers or known names. Any other file gets a note.
func (b *builder) selectFailed(path, names, status, reason string) {
	if !strings.EqualFold(status, "6A82") && status != "9404" {
		b.note("%.80s is left out, since pySim-shell failed on it: %.200s", names, cmp.Or(reason, "no reason is given"))
	} else if path, err := cleanPath(path); err == nil {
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
