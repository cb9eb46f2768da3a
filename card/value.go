package card

import (
	"encoding/json"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// treeOf returns the JSON of v without its size, which on a card is the file's.
func treeOf(v schema.Content, hideSecrets bool) (jsonx.Node, error) {
	tree, err := jsonx.Tree(v, hideSecrets)
	if schema.FrameOf(v) != nil {
		tree.Delete("size")
	}
	if _, ok := tree.Get("extra"); ok && hideSecrets && v.File().Secret {
		tree.Set("extra", jsonx.NewString(jsonx.Hidden))
	}
	return tree, err
}

func decodeTree(v schema.Content, tree jsonx.Node) error {
	if own, ok := v.(json.Unmarshaler); ok {
		return own.UnmarshalJSON(tree.Compact())
	}
	return tree.Decode(v)
}

// encodeTree returns the bytes that a value of type p has in f.
func (f *File) encodeTree(p *place, tree jsonx.Node) ([]byte, error) {
	v := p.create()
	if err := decodeTree(v, tree); err != nil {
		return nil, err
	}
	return f.encode(v)
}

// reencode returns b as a value of the file's type, and the bytes of that value. They
// differ from b where b is sloppy.
func (f *File) reencode(b []byte) (tree jsonx.Node, clean []byte, err error) {
	v := f.place.create()
	if err = v.UnmarshalBinary(b); err != nil {
		return tree, nil, err
	}
	if tree, err = treeOf(v, false); err != nil {
		return tree, nil, err
	}
	clean, err = f.encodeTree(f.place, tree)
	return tree, clean, err
}
