package plan

import (
	"iter"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
)

// changed returns, in order of path, the pairs of files that two cards do not share.
func changed(a, b *card.Card) iter.Seq2[*card.File, *card.File] {
	return func(yield func(x, y *card.File) bool) {
		rest := slices.AppendSeq(make([]*card.File, 0, 512), a.Files())
		for y := range b.Files() {
			var x *card.File
			for ; len(rest) > 0 && rest[0].Path() <= y.Path(); rest = rest[1:] {
				if rest[0].Path() == y.Path() {
					x = rest[0]
				} else if !yield(rest[0], nil) {
					return
				}
			}
			if x != y && !yield(x, y) {
				return
			}
		}
		for _, x := range rest {
			if !yield(x, nil) {
				return
			}
		}
	}
}

// introduced returns the findings of after that before lacks.
func introduced(before, after []check.Finding) []check.Finding {
	return slices.DeleteFunc(after, func(f check.Finding) bool {
		return slices.ContainsFunc(before, func(old check.Finding) bool {
			records := append([]int{old.Record}, old.OtherRecords...)
			return old.Rule == f.Rule && old.Severity == f.Severity && old.Path == f.Path && old.Field == f.Field && old.Message == f.Message &&
				!slices.ContainsFunc(append([]int{f.Record}, f.OtherRecords...), func(r int) bool { return !slices.Contains(records, r) })
		})
	})
}
