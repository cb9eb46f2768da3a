// Package describe says what the JSON of a file may hold, as a JSON Schema and in words.
//
// Both come from the declarations. Reflection gives the keys, types and tags; simefgen
// copies the comments into this package's zsimef.go; and handwritten.go covers the types
// whose JSON methods are not generated. Only the command imports the package, so no user
// of the library links all that text.
package describe

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// note is what the source says of one type.
type note struct {
	name      string // "ef.FDN"
	doc       string
	base      string // the type that it is declared as, if any
	kind      kind
	members   []comment // on the fields of a struct, or the names of an enumeration
	constants string    // the Go constants of those names, with spaces between
	sample    string    // the contents of a file, in hex
}

type comment struct{ name, text string }

// kind is how a type gets its JSON, if not from its Go kind.
type kind uint8

const (
	enumKind kind = iota + 1
	flagsKind
	handwrittenKind
)

// nameOf returns the name of t with its package, and without type arguments.
func nameOf(t reflect.Type) string {
	if t.Name() == "" {
		return ""
	}
	name, _, _ := strings.Cut(t.String(), "[")
	return name
}

func noteOn(name string) note {
	i, ok := slices.BinarySearchFunc(notes[:], name, func(n note, name string) int { return cmp.Compare(n.name, name) })
	if !ok {
		return note{}
	}
	return notes[i]
}

// on returns the comment on a field or a name.
func (n note) on(member string) string {
	if i := slices.IndexFunc(n.members, func(c comment) bool { return c.name == member }); i >= 0 {
		return n.members[i].text
	}
	if n.base != "" {
		return noteOn(n.base).on(member)
	}
	return ""
}

// split returns the first sentence of a comment, and the others.
func split(doc string) (first, rest string) {
	if first, rest, ok := strings.Cut(doc, ". "); ok {
		return first + ".", rest
	}
	return doc, ""
}

// meaning rewords the comment on a Go name for a reader who sees only a JSON key.
func meaning(doc, goName string) string {
	if rest, ok := strings.CutPrefix(doc, goName+" "); ok && !strings.HasPrefix(rest, "and ") {
		doc = strings.TrimPrefix(strings.TrimPrefix(rest, "is "), "are ")
	}
	if word, _, _ := strings.Cut(doc, " "); word != "" && word == strings.ToLower(word) && !strings.ContainsAny(word, "0123456789_") {
		doc = strings.ToUpper(doc[:1]) + doc[1:]
	}
	if doc != "" && !strings.HasSuffix(doc, ".") {
		doc += "."
	}
	return doc
}

// Remarks returns what the comment on a file's type says after its description.
func Remarks(c schema.Content) string {
	n := noteOn(nameOf(reflect.TypeOf(c).Elem()))
	_, rest := split(n.doc)
	if _, short, ok := strings.Cut(n.base, "."); ok {
		rest = strings.NewReplacer("It has the fields of "+n.base+".", "", "It has the fields of "+short+".", "").Replace(rest)
	}
	return strings.TrimSpace(rest)
}

// Sample returns a value of a file's type as JSON, and the bytes that it encodes to. For a
// type that has no golden vector, it is the suggested contents.
func Sample(create func() schema.Content) (jsonx.Node, []byte, error) {
	v := create()
	var raw schema.Bytes
	err := raw.UnmarshalText([]byte(noteOn(nameOf(reflect.TypeOf(v).Elem())).sample))
	if len(raw) == 0 {
		raw, err = v.File().Blank(0)
	}
	if err == nil {
		err = v.UnmarshalBinary(raw)
	}
	if err != nil {
		return jsonx.Node{}, nil, err
	}
	// Without a size, a user can edit the sample freely.
	if frame := schema.FrameOf(v); frame != nil && !frame.Unused {
		size, findings := frame.Size, len(v.Validate())
		frame.Size = 0
		if _, err := v.MarshalBinary(); err != nil || len(v.Validate()) > findings {
			frame.Size = size
		}
	}
	if raw, err = v.MarshalBinary(); err != nil {
		return jsonx.Node{}, nil, err
	}
	value, err := jsonx.Tree(v, false)
	return value, raw, err
}
