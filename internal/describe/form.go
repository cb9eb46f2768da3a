package describe

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// form is the JSON values that may stand in one place, said in two ways.
type form struct {
	words  string
	schema jsonx.Node
	parts  *parts // of the value, or of its elements; nil if it has none
}

// parts is the keys of an object, or the names of an enumeration. All forms of one type
// share them.
type parts struct {
	fields []field
	names  []name
}

type field struct {
	key, doc string
	form
	bookkeeping bool // it keeps a round trip exact, and people leave it out
}

type name struct {
	text, doc string
	number    string // the other way to write it, if any
}

// keywords parses the members of a schema, written as for fmt.Sprintf. Give %s a
// string to have it quoted, or a node.
func keywords(format string, args ...any) jsonx.Node {
	for i, arg := range args {
		switch arg := arg.(type) {
		case string:
			args[i] = jsonx.NewString(arg).Compact()
		case jsonx.Node:
			args[i] = arg.Compact()
		}
	}
	n, err := jsonx.Parse(fmt.Appendf(nil, "{"+format+"}", args...))
	if err != nil {
		panic(err) // a mistake in this package, which any test of it finds
	}
	return n
}

// with returns a copy of a schema with more keywords.
func with(schema, more jsonx.Node) jsonx.Node {
	return jsonx.NewObject(slices.Concat(schema.Members, more.Members)...)
}

func stringList(texts ...string) jsonx.Node {
	list := jsonx.NewArray()
	for _, text := range texts {
		list.Items = append(list.Items, jsonx.NewString(text))
	}
	return list
}

func null() form      { return form{words: "null", schema: keywords(`"type": "null"`)} }
func boolean() form   { return form{words: "true or false", schema: keywords(`"type": "boolean"`)} }
func anyString() form { return form{words: "text", schema: keywords(`"type": "string"`)} }

func integer(least int64, most uint64) form {
	return form{
		words:  fmt.Sprintf("a number from %d to %d", least, most),
		schema: keywords(`"type": "integer", "minimum": %d, "maximum": %d`, least, most),
	}
}

func unsigned(bits int) form { return integer(0, 1<<bits-1) }

// matching is the strings that match the whole of a pattern, which must mean the same to
// Go and to JavaScript.
func matching(words, pattern string) form {
	return form{words: words, schema: keywords(`"type": "string", "pattern": %s`, "^("+pattern+")$")}
}

// hexBytes is bytes in hex. count is how many, as in a pattern: "*", "{4}" or "{0,4}".
func hexBytes(words, count string) form {
	return matching(words, "[ :]*([0-9A-Fa-f]{2}[ :]*)"+count)
}

func anyBytes() form { return hexBytes("bytes in hex", "*") }

func exactBytes(n int) form {
	return hexBytes(fault.Count(n, "byte")+" in hex", fmt.Sprintf("{%d}", n))
}

func oneOf(names []name) form {
	var texts []string
	for _, n := range names {
		if !slices.Contains(texts, n.text) {
			texts = append(texts, n.text)
		}
	}
	return form{"a name", keywords(`"enum": %s`, stringList(texts...)), &parts{names: names}}
}

func literal(texts ...string) form {
	return form{words: `"` + strings.Join(texts, `", "`) + `"`, schema: keywords(`"enum": %s`, stringList(texts...))}
}

// either is any of the forms. It has the parts of the first that has some.
func either(forms ...form) form {
	var result form
	var words []string
	options := jsonx.NewArray()
	for _, f := range forms {
		if words = append(words, f.words); result.parts == nil {
			result.parts = f.parts
		}
		if inner, ok := f.schema.Get("anyOf"); ok && len(f.schema.Members) == 1 {
			options.Items = append(options.Items, inner.Items...)
		} else {
			options.Items = append(options.Items, f.schema)
		}
	}
	result.words, result.schema = strings.Join(words, ", or "), jsonx.NewObject(jsonx.Member{Key: "anyOf", Value: options})
	return result
}

func orNull(f form) form {
	if strings.HasSuffix(f.words, ", or null") && !strings.HasPrefix(f.words, "a list") {
		return f
	}
	return either(f, null())
}

// saying gives a form other words.
func (f form) saying(words string) form {
	f.words = words
	return f
}

func listOf(element form) form {
	return form{"a list, each " + element.words, keywords(`"type": "array", "items": %s`, element.schema), element.parts}
}

// object has no other keys than those of the fields, and needs none.
func object(fields ...field) form {
	properties := jsonx.NewObject()
	for _, f := range fields {
		schema := f.schema
		if f.doc != "" {
			schema = with(keywords(`"description": %s`, f.doc), schema)
		}
		properties.Set(f.key, schema)
	}
	schema := keywords(`"type": "object", "additionalProperties": false`)
	schema.Set("properties", properties)
	return form{"an object", schema, &parts{fields: fields}}
}

func key(key string, f form, doc string) field { return field{key: key, doc: doc, form: f} }

func (f form) requiring(keys ...string) form {
	f.schema = with(f.schema, keywords(`"required": %s`, stringList(keys...)))
	return f
}
