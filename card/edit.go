package card

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// SetField sets one field of a record or, for record 0, of a file without records.
//
// The field is a path of JSON keys, such as "entries[2].plmn". An empty one means the
// whole value if value is a JSON object; otherwise it, or the file's own name, means the
// only field. The value is JSON, but a string needs no quotes.
//
// Bytes that the field does not govern stay as they are, even sloppy ones; if that
// cannot be, SetField fails. Setting a field of unused contents makes them used, with
// the other fields zero, and setting "unused" to true erases them.
func (c *Card) SetField(file string, record int, field, value string) error {
	i, err := c.find(file)
	if err != nil {
		return err
	}
	f := c.at(i)
	part, err := f.part(record)
	if err != nil {
		return err
	}
	if f.place == nil {
		return f.untyped()
	}
	if field == "unused" && value == "true" {
		field, value = "", `{"unused": true}`
	}
	var b []byte
	if field == "" && strings.HasPrefix(strings.TrimSpace(value), "{") {
		var whole jsonx.Node
		if whole, err = jsonx.Parse([]byte(value)); err == nil {
			b, err = f.encodeTree(f.place, whole)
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
	tree, clean, err := f.reencode(old)
	if err != nil {
		return nil, fault.Invalid("the contents are malformed, so only the whole value can be set: %v", err)
	}
	zero, err := treeOf(f.place.create(), false)
	if err != nil {
		return nil, err
	}
	if _, unused := tree.Get("unused"); unused {
		tree = zero
	}
	if _, has := tree.Get(field); !has && (field == "" || foldsTo(f.place.name, fold(field))) && len(zero.Members) == 1 {
		field = zero.Members[0].Key
	}
	switch field {
	case "":
		return nil, fault.Invalid("name a field, or give a JSON object; the fields are %s", strings.Join(zero.Keys(), ", "))
	case "size":
		return nil, fault.Invalid("an update keeps the size of its file").In(field)
	}
	current, _ := tree.Lookup(field) // null if absent
	var first error
	for _, reading := range readings(value, current.Kind) {
		edited := tree
		var b []byte
		if err = edited.Replace(field, reading); err == nil {
			b, err = f.encodeTree(f.place, edited)
		}
		if err == nil {
			return f.merge(old, clean, b)
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

// readings returns what text may mean for a field that now has a kind, likeliest first.
func readings(text string, kind jsonx.Kind) []jsonx.Node {
	plain := jsonx.NewString(text)
	switch n, err := jsonx.Parse([]byte(text)); {
	case err != nil:
		return []jsonx.Node{plain}
	case n.Kind == jsonx.String || !n.IsScalar():
		return []jsonx.Node{n}
	case kind == jsonx.String:
		return []jsonx.Node{plain, n}
	default:
		return []jsonx.Node{n, plain}
	}
}

// merge applies to old the change from clean, its re-encoding, to edited.
func (f *File) merge(old, clean, edited []byte) ([]byte, error) {
	if bytes.Equal(old, clean) {
		return edited, nil
	}
	if len(clean) == len(old) && len(edited) == len(old) {
		merged := bytes.Clone(old)
		for i := range merged {
			changed := clean[i] ^ edited[i]
			merged[i] = old[i]&^changed | edited[i]&changed
		}
		if _, again, err := f.reencode(merged); err == nil && bytes.Equal(again, edited) {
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
	if f.place == nil || !isServiceTable(f.place.create()) {
		return f.fail(0, fault.Invalid("not a service table"))
	}
	b, err := f.Bytes(0)
	if err != nil {
		return err
	}
	mask, err := serviceMask(f.place.create(), service)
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
	name := readings(strings.TrimSpace(service), jsonx.Number)[0]
	if err := decodeTree(v, jsonx.NewObject(jsonx.Member{Key: servicesKey, Value: jsonx.NewArray(name)})); err != nil {
		return nil, err
	}
	mask, err := v.MarshalBinary()
	for i := range min(len(mask), len(without)) {
		mask[i] &^= without[i]
	}
	return codec.Trim(mask, 0), err
}
