package tlv

import (
	"iter"

	"github.com/simef/simef/internal/fault"
)

// MaxDepth is the number of objects that may enclose another, in [Walk] and in
// a [Builder].
const MaxDepth = 16

// Object is a data object in the input of [All] or [Walk].
type Object struct {
	Tag    Tag
	Value  []byte // part of the input
	Offset int    // of the tag in the input, from 0
	Depth  int    // the number of objects around this one
}

// All iterates over the objects in b without entering them. It skips the bytes
// FF and 00 before, between and after objects. An error ends the iteration.
func All(b []byte) iter.Seq2[Object, error] {
	return func(yield func(Object, error) bool) {
		for at := 0; at < len(b); {
			var err error
			tag, start, end, ok := shortHeader(b, at)
			if !ok {
				if isPadding(b[at]) {
					at++
					continue
				}
				tag, start, end, err = header(b, at)
			}
			if !yield(Object{Tag: tag, Value: b[start:end], Offset: at}, err) || err != nil {
				return
			}
			at = end
		}
	}
}

// Walk is like [All], but follows each constructed object with the objects in
// it. Nesting deeper than [MaxDepth] is an error.
func Walk(b []byte) iter.Seq2[Object, error] {
	return func(yield func(Object, error) bool) {
		var outer [MaxDepth + 1]int // where each enclosing sequence ends
		for at, limit, depth := 0, len(b), 0; at < len(b); {
			if at == limit {
				depth--
				limit = outer[depth]
				continue
			}
			var err error
			tag, start, end, ok := shortHeader(b[:limit], at)
			if !ok {
				if isPadding(b[at]) {
					at++
					continue
				}
				tag, start, end, err = header(b[:limit], at)
			}
			if depth > MaxDepth {
				err = tooDeep().At(at)
			}
			if !yield(Object{Tag: tag, Value: b[start:end], Offset: at, Depth: depth}, err) || err != nil {
				return
			}
			if b[at]&constructedBit == 0 {
				at = end
				continue
			}
			outer[depth] = limit
			at, limit, depth = start, end, depth+1
		}
	}
}

// Find returns the value of the first object in b with the given tag. Each
// inner tag is then sought in the value found so far, constructed or not.
// Padding is skipped, and what follows a match is not examined.
func Find(b []byte, tag Tag, inner ...Tag) (value []byte, found bool, err error) {
	for at := 0; at < len(b); {
		if isPadding(b[at]) {
			at++
			continue
		}
		t, start, end, err := header(b, at)
		switch {
		case err != nil:
			return nil, false, err
		case t != tag:
			at = end
		case len(inner) == 0:
			return b[start:end], true, nil
		default:
			b, at, tag, inner = b[:end], start, inner[0], inner[1:]
		}
	}
	return nil, false, nil
}

func tooDeep() *fault.Error { return fault.Invalid("nested in more than %d objects", MaxDepth) }
