package alpha

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// iterators spares an allocation: norm.Iter always escapes to the heap, as
// does the buffer behind norm.Form.IsNormalString.
var iterators sync.Pool

// isNFC reports whether s is in normalisation form C.
func isNFC(s string) bool {
	if norm.NFC.QuickSpanString(s) == len(s) {
		return true
	}
	it, ok := iterators.Get().(*norm.Iter)
	if !ok {
		it = new(norm.Iter)
	}
	rest, same := s, true
	for it.InitString(norm.NFC, s); same && !it.Done(); {
		segment := it.Next()
		if same = len(segment) <= len(rest) && string(segment) == rest[:len(segment)]; same {
			rest = rest[len(segment):]
		}
	}
	*it = norm.Iter{}
	iterators.Put(it)
	return same && rest == ""
}

// compose returns s in normalisation form C, unless UCS2 cannot hold that: a
// few compatibility ideographs normalise to characters beyond it.
func compose(s string) string {
	if isNFC(s) {
		return s
	}
	composed := norm.NFC.String(s)
	if strings.ContainsFunc(composed, func(r rune) bool { return r > maxUCS2 }) {
		return s
	}
	return composed
}
