package saip

import (
	"slices"

	"github.com/simef/simef/tlv"
)

// node is a data object that is being edited. Until it is opened it is written exactly as
// it was read, so an edit changes only the lengths of the objects around it.
type node struct {
	object
	raw      []byte // all of it, if it is untouched
	isOpen   bool   // children is in use, and value is not
	children []*node
}

// isNew is the offset of a node that was not read.
const isNew = -1

func newNode(tag tlv.Tag, value []byte) *node {
	return &node{object: object{tag, value, isNew, isNew}}
}

func newParent(tag tlv.Tag, children ...*node) *node {
	n := newNode(tag, nil)
	n.isOpen, n.children = true, children
	return n
}

// open divides n into its children, and returns it.
func (n *node) open() *node {
	if n.isOpen {
		return n
	}
	count, base := 0, n.end-len(n.value)
	for range n.object.children() {
		count++
	}
	nodes := make([]node, 0, count)
	n.children = make([]*node, 0, count)
	for o := range n.object.children() {
		nodes = append(nodes, node{object: o, raw: n.value[o.start-base : o.end-base]})
		n.children = append(n.children, &nodes[len(nodes)-1])
	}
	n.isOpen, n.raw = true, nil
	return n
}

// find returns the first child that has a tag, or nil.
func (n *node) find(tag tlv.Tag) *node {
	if i := slices.IndexFunc(n.open().children, func(c *node) bool { return c.tag == tag }); i >= 0 {
		return n.children[i]
	}
	return nil
}

// locate returns the node below n that was read at an offset, and its parent. They are
// nil if it has been removed.
func (n *node) locate(offset int) (found, parent *node) {
	for _, c := range n.open().children {
		switch {
		case c.start == offset:
			return c, n
		case c.start < offset && offset < c.end:
			return c.locate(offset)
		}
	}
	return nil, nil
}

// put replaces the child that has the tag of c, or else inserts c before the first child
// of a higher rank.
func (n *node) put(c *node, rank func(tlv.Tag) int) {
	if old := n.find(c.tag); old != nil {
		*old = *c
		return
	}
	i := slices.IndexFunc(n.children, func(other *node) bool { return rank(other.tag) > rank(c.tag) })
	if i < 0 {
		i = len(n.children)
	}
	n.children = slices.Insert(n.children, i, c)
}

// set gives a member of a SEQUENCE with automatic tags a value, or for nil removes it.
func (n *node) set(tag tlv.Tag, value []byte) {
	if value == nil {
		n.remove(func(c *node) bool { return c.tag == tag })
	} else {
		n.put(newNode(tag, value), byNumber)
	}
}

// byNumber ranks the members of a SEQUENCE with automatic tags.
func byNumber(tag tlv.Tag) int { return max(tagNumber(primitive, tag), tagNumber(constructed, tag)) }

func (n *node) remove(matches func(*node) bool) {
	n.children = slices.DeleteFunc(n.open().children, matches)
}

// size returns the length of the value.
func (n *node) size() int {
	if !n.isOpen {
		return len(n.value)
	}
	size := 0
	var header [8]byte
	for _, c := range n.children {
		if c.raw != nil {
			size += len(c.raw)
		} else {
			length := c.size()
			size += len(tlv.AppendLength(tlv.AppendTag(header[:0], c.tag), length)) + length
		}
	}
	return size
}

func (n *node) appendTo(b []byte) []byte {
	switch {
	case n.raw != nil:
		return append(b, n.raw...)
	case !n.isOpen:
		return tlv.Append(b, n.tag, n.value)
	}
	b = tlv.AppendLength(tlv.AppendTag(b, n.tag), n.size())
	for _, c := range n.children {
		b = c.appendTo(b)
	}
	return b
}
