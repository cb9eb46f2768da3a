package main

import (
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// treeOf returns the JSON of content. Bytes past the layout of a secret file may be
// keys too, whatever the types of its fields.
func treeOf(content schema.Content, hideSecrets bool) (jsonx.Node, error) {
	tree, err := jsonx.Tree(content, hideSecrets)
	if _, ok := tree.Get("extra"); ok && hideSecrets && content.File().Secret {
		tree.Set("extra", jsonx.NewString(jsonx.Hidden))
	}
	return tree, err
}
