package card

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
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

// treeOf is the function treeOf for a value of this type, with its secrets.
func (p *fileType) treeOf(v schema.Content) (jsonx.Node, error) {
	if !p.plainJSON {
		return treeOf(v, false)
	}
	tree, err := jsonx.Fields(v)
	tree.Members = slices.DeleteFunc(tree.Members, func(m jsonx.Member) bool { return m.Key == "size" })
	return tree, err
}

// decodeTree returns the value of this type that a tree gives.
func (p *fileType) decodeTree(tree jsonx.Node) (schema.Content, error) {
	v := p.create()
	if p.plainJSON && tree.IsSmall() && tree.Decode(v) == nil {
		return v, nil
	}
	return v, decodeTree(v, tree) // whose errors name the file
}

// encodeTree returns the bytes that a value of type p has in f.
func (f *File) encodeTree(p *fileType, tree jsonx.Node) ([]byte, error) {
	v, err := p.decodeTree(tree)
	if err != nil {
		return nil, err
	}
	return f.encode(v)
}

// reencode returns b as a value of the file's type, and the bytes of that value. They
// differ from b where b is sloppy.
func (f *File) reencode(b []byte) (tree jsonx.Node, clean []byte, err error) {
	v := f.typ.create()
	if err = f.unmarshal(v, b); err != nil {
		return tree, nil, err
	}
	if tree, err = f.typ.treeOf(v); err != nil {
		return tree, nil, err
	}
	clean, err = f.encodeTree(f.typ, tree)
	return tree, clean, err
}

// Decode returns what [File.Bytes] does as a value of the file's type. If it has
// none, the error is [ErrUnknownFile].
func (f *File) Decode(record int) (schema.Content, error) {
	b, err := f.Bytes(record)
	if err != nil {
		return nil, err
	}
	return f.decode(record, b)
}

// DecodeBytes is [File.Decode] for other contents than the file's own. Unlike the type's
// UnmarshalBinary, it reads a phonebook record as EF PBR says.
func (f *File) DecodeBytes(b []byte) (schema.Content, error) { return f.decode(0, b) }

func (f *File) decode(record int, b []byte) (schema.Content, error) {
	if f.typ == nil {
		return nil, f.untyped()
	}
	v := f.typ.create()
	if err := f.unmarshal(v, b); err != nil {
		return nil, f.fail(record, err)
	}
	return v, nil
}

// isLinked reports whether EF PBR lists the file as one of type 1 or 2.
func (f *File) isLinked() bool { return f.linkType == ef.LinkType1 || f.linkType == ef.LinkType2 }

// unmarshal decodes contents of f. All decoding on a card goes through it.
func (f *File) unmarshal(v schema.Content, b []byte) error {
	if f.isLinked() {
		if linked, ok := v.(interface {
			UnmarshalLinked(b []byte, t ef.LinkType) error
		}); ok {
			return linked.UnmarshalLinked(b, f.linkType)
		}
	}
	return v.UnmarshalBinary(b)
}

// fitOwner makes a phonebook record end in an owner if, and only if, EF PBR says so.
func (f *File) fitOwner(v schema.Content) error {
	var owner **ef.Owner
	switch v := v.(type) {
	case *ef.SNE:
		owner = &v.Owner
	case *ef.Email:
		owner = &v.Owner
	case *ef.PURI:
		owner = &v.Owner
	case *ef.ANR:
		if f.linkType == ef.LinkType1 && f.length <= 15 { // otherwise its size leaves no doubt
			owner = &v.Owner
		}
	}
	switch {
	case owner == nil || schema.FrameOf(v).Unused:
	case f.linkType == ef.LinkType1 && *owner != nil:
		return fault.Invalid("EF.PBR lists the file as type 1, whose records have none").In("owner")
	case f.linkType == ef.LinkType2 && *owner == nil:
		*owner = &ef.Owner{SFI: 0xFF} // erased, so that no text runs into it
	}
	return nil
}

// IsUnused reports whether a record, or for record 0 a file without records, is known
// to hold nothing: it is in its type's unused state or, if it does not decode, all FF.
// It is false where FF has a meaning, as in a service table.
func (f *File) IsUnused(record int) bool {
	b, err := f.Bytes(record)
	if err != nil {
		return false
	}
	if f.typ != nil {
		if v := f.typ.create(); schema.FrameOf(v) != nil && f.unmarshal(v, b) == nil {
			return schema.FrameOf(v).Unused
		}
	}
	return codec.All(b, 0xFF)
}

// isBlank reports whether a record or file is unused, all FF, or as before personalisation.
func (f *File) isBlank(record int) bool {
	b, err := f.Bytes(record)
	return err == nil && (codec.All(b, 0xFF) || f.IsUnused(record) || bytes.Equal(b, f.blank(len(b))))
}
