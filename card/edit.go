package card

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// Delete is the value with which [Card.SetField] deletes an element of a list.
const Delete = "<delete>"

// SetField sets one field of a record or, for record 0, of a file without records.
//
// The field is a path of JSON keys, such as "entries[2].plmn". An empty one means the
// whole value if value is a JSON object; otherwise it, or the file's own name, means the
// only field. The value is JSON, but a string needs no quotes.
//
// An index just past the end of a list adds an element, and the value [Delete] deletes
// one, so that the later ones move up. An element can be null only in a list that has
// empty slots.
//
// Bytes that the field does not govern stay as they are, even sloppy ones; if that
// cannot be, SetField fails. Setting a field of unused contents makes them used, with
// the other fields zero, and setting "unused" to true erases them.
func (c *Card) SetField(file string, record int, field, value string) error {
	i, f, err := c.locate(file)
	if err != nil {
		return err
	}
	part, err := f.part(record)
	if err != nil {
		return err
	}
	if f.typ == nil {
		return f.untyped()
	}
	if field == "unused" && value == "true" {
		field, value = "", `{"unused": true}`
	}
	var b []byte
	if field == "" && strings.HasPrefix(strings.TrimSpace(value), "{") {
		var whole jsonx.Node
		if whole, err = jsonx.Parse([]byte(value)); err == nil {
			b, err = f.encodeEdit(whole)
		}
	} else if b, err = f.Bytes(record); err != nil {
		return err
	} else {
		b, err = f.withField(b, field, value)
	}
	if err != nil {
		return f.fail(record, err)
	}
	return c.store(i, part, b)
}

// withField returns old with one field changed.
func (f *File) withField(old []byte, field, value string) ([]byte, error) {
	tree, clean, malformed := f.reencode(old)
	zero, err := treeOf(f.typ.create(), false)
	if err != nil {
		return nil, err
	}
	if _, unused := tree.Get("unused"); unused || malformed != nil {
		tree = zero
	}
	if _, has := tree.Get(field); !has && (field == "" || foldsTo(f.typ.name(), fold(field))) && len(zero.Members) == 1 {
		field = zero.Members[0].Key
	}
	if malformed != nil && (len(zero.Members) != 1 || field != zero.Members[0].Key) {
		return nil, fault.Invalid("the contents are malformed, so only the whole value can be set; give a JSON object, or first set unused to true: %v", malformed)
	}
	switch field {
	case "":
		return nil, fault.Invalid("name a field, or give a JSON object; the fields are %s", strings.Join(zero.Keys(), ", "))
	case "size":
		return nil, fault.Invalid("an update keeps the size of its file").In(field)
	}
	if value == Delete && strings.HasSuffix(field, "]") {
		if err := deleteElement(&tree, field); err != nil {
			return nil, err
		}
		b, err := f.encodeTree(f.typ, tree)
		if err != nil {
			return nil, err
		}
		return merge(old, clean, b, f.cleanBytes)
	}
	current, _ := tree.Lookup(field) // null if absent
	candidates := jsonx.Readings(value, current.Kind)
	if value == "null" && strings.HasSuffix(field, "]") {
		candidates = []jsonx.Node{{}} // never the text
	}
	var first error
	for _, reading := range candidates {
		edited := tree
		var b []byte
		if err = edited.Replace(field, reading); err == nil {
			b, err = f.encodeEdit(edited)
		}
		if err == nil && malformed != nil {
			return b, nil // the only field is the whole value
		}
		if err == nil {
			return merge(old, clean, b, f.cleanBytes)
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

// deleteElement deletes the element at a path that ends in an index.
func deleteElement(tree *jsonx.Node, path string) error {
	if _, err := tree.Lookup(path); err != nil {
		return err
	}
	// The lookup has shown that the rest cannot fail.
	cut := strings.LastIndexByte(path, '[')
	list, _ := tree.Lookup(path[:cut])
	i, _ := strconv.Atoi(path[cut+1 : len(path)-1])
	return tree.Replace(path[:cut], jsonx.NewArray(slices.Concat(list.Items[:i], list.Items[i+1:])...))
}

// encodeEdit returns the bytes of an edited value. It refuses a null element that would
// become data.
func (f *File) encodeEdit(edited jsonx.Node) ([]byte, error) {
	v := f.typ.create()
	if err := decodeTree(v, edited); err != nil {
		return nil, err
	}
	read, err := treeOf(v, false)
	if err != nil {
		return nil, err
	}
	if path, found := filledNull(edited, read, ""); found {
		return nil, fault.Invalid("the list has no empty slots, so an element cannot be null; to delete one, set it to %s", Delete).In(path)
	}
	return f.encode(v)
}

// filledNull returns the path of an element that is null in given, but not in read.
func filledNull(given, read jsonx.Node, path string) (string, bool) {
	for i, item := range given.Items[:min(len(given.Items), len(read.Items))] {
		if item.Kind == jsonx.Null && read.Items[i].Kind != jsonx.Null {
			return fault.Index(path, i), true
		}
		if at, found := filledNull(item, read.Items[i], fault.Index(path, i)); found {
			return at, true
		}
	}
	for _, m := range given.Members {
		if other, _ := read.Get(m.Key); !m.Value.IsScalar() {
			if at, found := filledNull(m.Value, other, fault.Join(path, m.Key)); found {
				return at, true
			}
		}
	}
	return "", false
}

func (f *File) cleanBytes(b []byte) ([]byte, error) {
	_, clean, err := f.reencode(b)
	return clean, err
}

// merge applies to old the change from clean, its re-encoding, to edited.
func merge(old, clean, edited []byte, reencode func([]byte) ([]byte, error)) ([]byte, error) {
	if bytes.Equal(old, clean) {
		return edited, nil
	}
	if len(clean) == len(old) && len(edited) == len(old) {
		merged := bytes.Clone(old)
		for i := range merged {
			changed := clean[i] ^ edited[i]
			merged[i] = old[i]&^changed | edited[i]&changed
		}
		if again, err := reencode(merged); err == nil && bytes.Equal(again, edited) {
			return merged, nil
		}
	}
	return nil, fault.Invalid("the contents are not in their standard coding, and this edit would change other bytes too; " +
		"set the whole value to accept that")
}

// SetService turns a service on or off in a service table, such as "UST", "EST" or
// "ISIM/IST", and changes no other bit. The service is a name or a number. It neither
// adds the files that the service needs nor grows the table.
func (c *Card) SetService(table, service string, on bool) error {
	i, err := c.find(table)
	if err != nil {
		return err
	}
	f := c.at(i)
	if f.typ == nil || !isServiceTable(f.typ.create()) {
		return f.fail(0, fault.Invalid("not a service table"))
	}
	b, err := f.Bytes(0)
	if err != nil {
		return err
	}
	mask, err := serviceMask(f.typ.create(), service)
	if err != nil {
		return f.fail(0, err)
	}
	if on && len(mask) > len(b) {
		return f.fail(0, codec.In(codec.Overflow(len(mask), len(b), "byte"), "services"))
	}
	for j := range min(len(mask), len(b)) {
		if b[j] &^= mask[j]; on {
			b[j] |= mask[j]
		}
	}
	return c.store(i, 0, b)
}

const servicesKey = "services"

// isServiceTable reports whether the zero value v is that of a service table.
func isServiceTable(v schema.Content) bool {
	tree, _ := treeOf(v, false)
	_, has := tree.Get(servicesKey)
	return has && v.File().Structure == schema.Transparent
}

// serviceMask returns the bits that a service sets in the table of zero value v.
func serviceMask(v schema.Content, service string) ([]byte, error) {
	without, err := v.MarshalBinary()
	if err != nil {
		return nil, err
	}
	name := jsonx.Readings(strings.TrimSpace(service), jsonx.Number)[0]
	if err := decodeTree(v, jsonx.NewObject(jsonx.Member{Key: servicesKey, Value: jsonx.NewArray(name)})); err != nil {
		return nil, err
	}
	mask, err := v.MarshalBinary()
	for i := range min(len(mask), len(without)) {
		mask[i] &^= without[i]
	}
	return codec.Trim(mask, 0), err
}
