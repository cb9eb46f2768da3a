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
		var outer [MaxDepth + 1]int      // where each enclosing sequence ends
		for s, at, depth := b, 0, 0; ; { // s is b up to the end of this sequence
			if at >= len(s) {
				if depth == 0 {
					return
				}
				depth--
				s = s[:outer[depth]]
				continue
			}
			first := s[at]
			tag, end := Tag(first), len(s)+1
			if at+1 < len(s) && isShortHeader(first, s[at+1]) {
				end = at + 2 + int(s[at+1])
			}
			var value []byte
			var err error
			switch {
			case end <= len(s) && depth <= MaxDepth:
				value = s[at+2 : end]
			case isPadding(first):
				at++
				continue
			default:
				tag, value, end, err = anyObject(s, at, depth)
			}
			if !yield(Object{Tag: tag, Value: value, Offset: at, Depth: depth}, err) || err != nil {
				return
			}
			if at = end; first&constructedBit != 0 {
				outer[depth] = len(s)
				s, at, depth = s[:end], end-len(value), depth+1
			}
		}
	}
}

// anyObject reads the object at b[at], which has depth others around it.
func anyObject(b []byte, at, depth int) (tag Tag, value []byte, end int, err error) {
	tag, start, end, err := header(b, at)
	if depth > MaxDepth {
		err = tooDeep().At(at)
	}
	return tag, b[start:end], end, err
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
