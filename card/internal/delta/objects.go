package delta

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/simef/simef/tlv"
)

// Object is a data object of a BER-TLV file that changes. Old and New have its tag,
// length and value, and are nil where there is no such object.
type Object struct {
	Tag      tlv.Tag
	Old, New []byte
}

// Objects returns the data objects that differ. Those that free space come first.
// A card finds objects by their tags, so order and padding make no difference.
func Objects(old, next []byte) ([]Object, error) {
	var all []Object
	index := map[tlv.Tag]int{}
	for side, contents := range [...][]byte{old, next} {
		for o, err := range tlv.All(contents) {
			if err != nil {
				return nil, fmt.Errorf("the contents are not whole data objects: %w", err)
			}
			i, seen := index[o.Tag]
			if !seen {
				i, index[o.Tag], all = len(all), len(all), append(all, Object{Tag: o.Tag})
			}
			slot := &all[i].Old
			if side == 1 {
				slot = &all[i].New
			}
			if *slot != nil {
				return nil, fmt.Errorf("tag %v is there twice, and a card holds one object of each tag", o.Tag)
			}
			*slot = tlv.Append(nil, o.Tag, o.Value)
		}
	}
	var freeing, filling []Object
	for _, o := range all {
		switch {
		case bytes.Equal(o.Old, o.New):
		case tlv.AppendTag(nil, o.Tag)[0]&0xC0 != 0x80: // TS 102 221 11.3.0
			return nil, fmt.Errorf("tag %v is not context-specific, so SET DATA does not take it", o.Tag)
		case len(o.New) < len(o.Old):
			freeing = append(freeing, o)
		default:
			filling = append(filling, o)
		}
	}
	return slices.Concat(freeing, filling), nil
}
