package fcp

import (
	"slices"

	"github.com/simef/simef/tlv"
)

// Order lists the tags of a template's data objects, where a card gave them in an
// order other than the specification's. Objects that it does not list come last.
type Order []tlv.Tag

// An Order has no bytes of its own: its template calls record and apply.
func (*Order) decode(b []byte) ([]byte, error) { return b, nil }
func (*Order) encode(b []byte) ([]byte, error) { return b, nil }

// record sets o from the well-formed objects in b. It leaves o empty if those whose
// tags are in usual come in that order, with none apart from its like.
func (o *Order) record(b []byte, usual ...tlv.Tag) {
	*o = (*o)[:0]
	last, sorted := -1, true
	for object := range tlv.All(b) {
		if rank := slices.Index(usual, object.Tag); rank >= 0 {
			last, sorted = rank, sorted && rank >= last
		}
	}
	if sorted {
		return
	}
	for object := range tlv.All(b) {
		*o = append(*o, object.Tag)
	}
}

// apply rearranges the well-formed objects in b.
func (o Order) apply(b []byte) {
	for _, want := range o {
		for rest := b; len(rest) > 0; {
			tag, _, next, _ := tlv.Cut(rest)
			if tag == want {
				start, end := len(b)-len(rest), len(b)-len(next)
				slices.Reverse(b[:start])
				slices.Reverse(b[start:end])
				slices.Reverse(b[:end])
				b = b[end-start:]
				break
			}
			rest = next
		}
	}
}
