package describe

import (
	"cmp"
	"encoding"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// builder works out the forms of Go types, and keeps the definitions that they refer to.
type builder struct {
	defined map[string]*form
	// unknown is the types with hand-written JSON that have no form here. They allow anything.
	unknown []string
}

// define returns a reference to a form, which it builds once. The form may refer to itself.
func (b *builder) define(name string, build func() form) form {
	d := b.defined[name]
	if d == nil {
		if b.defined == nil {
			b.defined = map[string]*form{}
		}
		d = &form{words: "an object", parts: new(parts)}
		b.defined[name] = d
		built := build()
		if d.words, d.schema = built.words, built.schema; built.parts != nil {
			*d.parts = *built.parts
		}
	}
	return form{d.words, keywords(`"$ref": %s`, "#/$defs/"+name), d.parts}
}

// tags is the words of a struct tag, with their values.
type tags map[string]string

func parseTags(tag string) tags {
	words := tags{}
	for word := range strings.SplitSeq(tag, ",") {
		key, value, _ := strings.Cut(strings.TrimSpace(word), "=")
		words[key] = value
	}
	return words
}

func (t tags) has(word string) bool {
	_, ok := t[word]
	return ok
}

// number returns 0 for a word that is absent.
func (t tags) number(word string) int {
	n, _ := strconv.Atoi(t[word])
	return n
}

// item returns the tags of a list's elements.
func (t tags) item() tags {
	inner := tags{}
	for key, value := range t {
		if rest, ok := strings.CutPrefix(key, "item."); ok {
			inner[rest] = value
		}
	}
	return inner
}

// bits returns how many bits a number of type typ has on the card.
func (t tags) bits(typ reflect.Type) int {
	whole := typ.Bits()
	if typ.Kind() == reflect.Int {
		whole = 31 // on any machine
	}
	if t.has("rfu") { // whose bits stay in their places
		return whole
	}
	for word := range t {
		var high, low int
		if n, _ := fmt.Sscanf(word, "b%d-b%d", &high, &low); n == 1 {
			return 1
		} else if n == 2 {
			return high - low + 1
		}
	}
	return min(whole, cmp.Or(t.number("bits"), 8*t.number("size"), whole))
}

// of returns the form of a type, in a field that has the given ef tag.
func (b *builder) of(t reflect.Type, ef tags) form {
	if f, ok := b.handwritten(t, ef); ok {
		return f
	}
	switch n := noteOn(nameOf(t)); {
	case n.kind == enumKind:
		return either(b.constants(t), unsigned(ef.bits(t)))
	case n.kind == flagsKind:
		return flags(b.constants(t), ef.bits(t))
	case n.kind == handwrittenKind, reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return b.anything(t)
	}
	return b.byKind(t, ef)
}

func (b *builder) byKind(t reflect.Type, ef tags) form {
	switch zero := reflect.Zero(t); {
	case zero.CanUint(), t.Kind() == reflect.Int:
		return unsigned(ef.bits(t))
	case zero.CanInt():
		bits := ef.bits(t) - 1
		return integer(-1<<bits, 1<<bits-1)
	case t.Kind() == reflect.Bool:
		return boolean()
	case t.Kind() == reflect.String:
		return b.text()
	case t.Kind() == reflect.Pointer:
		return orNull(b.of(t.Elem(), ef))
	case t.Kind() == reflect.Struct && t.Name() != "":
		return b.define(nameOf(t), func() form { return object(b.fields(t)...) })
	case t.Kind() == reflect.Struct:
		return object(b.fields(t)...)
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		return b.list(t, ef)
	}
	return b.anything(t)
}

func (b *builder) anything(t reflect.Type) form {
	b.unknown = append(b.unknown, t.String())
	return form{words: "a value", schema: jsonx.NewObject()}
}

// text is a Go string, which may hold bytes that are not UTF-8.
func (b *builder) text() form {
	return b.define("text", func() form {
		invalid := object(key("hex", b.bytes(nil), "Bytes that are not valid UTF-8.")).requiring("hex")
		return form{words: "text", schema: either(anyString(), invalid).schema}
	})
}

func (b *builder) bytes(ef tags) form {
	switch n := ef.number("size"); {
	case n == 0 || n > 255: // patterns cannot count much further
		return b.define("bytes", anyBytes)
	case ef.has("pad"):
		return hexBytes("up to "+fault.Count(n, "byte")+" in hex", fmt.Sprintf("{0,%d}", n))
	default:
		return either(exactBytes(n), literal(""))
	}
}

func (b *builder) list(t reflect.Type, ef tags) form {
	isArray := t.Kind() == reflect.Array
	if t.Elem() == reflect.TypeFor[byte]() {
		if isArray {
			return exactBytes(t.Len())
		}
		return b.bytes(ef)
	}
	element := b.of(t.Elem(), ef.item())
	if ef.has("slots") {
		element = orNull(element)
		element.words += " for an empty slot"
	}
	list := listOf(element)
	if isArray {
		list.words = fmt.Sprintf("a list of %d, each %s", t.Len(), element.words)
		list.schema = with(list.schema, keywords(`"minItems": %d, "maxItems": %d`, t.Len(), t.Len()))
	}
	return list
}

// constants is the names of a generated enumeration or set of flags.
func (b *builder) constants(t reflect.Type) form {
	n := noteOn(nameOf(t))
	return b.define(n.name, func() form {
		names := make([]name, len(n.members))
		for i, c := range n.members {
			names[i] = name{text: c.name, doc: c.text}
			v := reflect.New(t)
			if u, ok := v.Interface().(interface{ UnmarshalJSON([]byte) error }); ok && n.kind == enumKind &&
				u.UnmarshalJSON(jsonx.NewString(c.name).Compact()) == nil {
				names[i].number = strconv.FormatUint(v.Elem().Uint(), 10)
			}
		}
		return oneOf(names)
	})
}

func flags(names form, bits int) form {
	return either(listOf(either(names, integer(1, uint64(bits)))), unsigned(bits)).
		saying(fmt.Sprintf("a list of names or of bit numbers from 1 to %d, or all the bits as one number", bits))
}

var bookkeepingKey = regexp.MustCompile(`^(rfu\d*|unknown|trailing|raw|spare_bits|fingerprint)$`)

func (b *builder) fields(t reflect.Type) []field {
	var fields []field
	for _, k := range jsonx.KeysOf(t) {
		f, _ := jsonx.FieldOf(t, k)
		owner := t
		if depth := len(f.Index) - 1; depth > 0 {
			owner = t.FieldByIndex(f.Index[:depth]).Type
		}
		member, ok := b.handwrittenField(nameOf(owner), k, f)
		if !ok {
			ef := parseTags(f.Tag.Get("ef"))
			member = key(k, b.of(f.Type, ef), fieldComment(owner, f, ef))
			member.words += remarks(f.Type, ef, parseTags(f.Tag.Get("show"))) + condition(owner, ef["if"])
			member.bookkeeping = bookkeepingKey.MatchString(k) && !ef.has("unparsed") && f.Type.Kind() != reflect.Bool
		}
		fields = append(fields, member)
	}
	return fields
}

// fieldComment returns the comment on a field or, failing that, the first sentence of the
// comment on its type, if that says more than the type's form does.
func fieldComment(owner reflect.Type, f reflect.StructField, ef tags) string {
	switch doc := meaning(noteOn(nameOf(owner)).on(f.Name), f.Name); {
	case ef.has("rfu"), doc == "" && strings.HasPrefix(f.Name, "RFU"):
		return strings.TrimSpace("The reserved bits that differ from their prescribed value. " + doc)
	case doc != "":
		return doc
	case ef.has("unknown"):
		return "Data objects whose tags have no field."
	case ef.has("extra"):
		return "Bytes after the known fields."
	}
	t := f.Type
	for t.Name() == "" && (t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice || t.Kind() == reflect.Array) {
		t = t.Elem()
	}
	n := noteOn(nameOf(t))
	if pkg, _, _ := strings.Cut(n.name, "."); pkg == "schema" || pkg == "bcd" || pkg == "alpha" || pkg == "ust" || n.name == "plmn.ID" {
		return ""
	}
	first, _ := split(n.doc)
	return meaning(first, t.Name())
}

// remarks puts in words what a field's tags say beyond its form. Values outside a range
// are found on cards, so the schema allows them and only Validate objects.
func remarks(t reflect.Type, ef, show tags) string {
	var text string
	switch {
	case show.has("step"):
		text += "; in steps of " + strings.TrimSpace(show["step"]+" "+show["unit"])
	case show.has("unit"):
		text += "; in " + show["unit"]
	case show.has("time"):
		text += "; in seconds since the start of 1970"
	case ef.has("unit"):
		text += "; in steps of " + ef["unit"]
	}
	if bounds := ef["range"]; bounds != "" {
		low, high, isRange := strings.Cut(bounds, "..")
		if isRange && high == "" {
			bounds = low + " or more"
		} else if isRange {
			bounds = cmp.Or(low, "0") + " to " + high
		}
		if t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		if zero := reflect.Zero(t); !zero.CanInt() && !zero.CanUint() {
			bounds = "a length of " + bounds
		}
		text += "; the specification allows " + bounds
	}
	if ef.has("optional") && !ef.has("required") {
		text += "; optional"
	}
	return text
}

// condition puts in words the if= of a field of owner: "Flag", "!Flag" or "Type:1|TypeIPv4".
func condition(owner reflect.Type, rule string) string {
	rule, negated := strings.CutPrefix(rule, "!")
	goName, list, hasValues := strings.Cut(rule, ":")
	other, ok := owner.FieldByName(goName)
	if !ok {
		return ""
	}
	text := "; only with "
	if negated {
		text = "; not with "
	}
	tagged, _, _ := strings.Cut(other.Tag.Get("json"), ",")
	if text += cmp.Or(tagged, jsonx.Key(goName)); !hasValues {
		return text
	}
	n, values := noteOn(nameOf(other.Type)), strings.Split(list, "|")
	for i, value := range values {
		if at := slices.Index(strings.Fields(n.constants), value); at >= 0 {
			values[i] = n.members[at].name
		}
	}
	return text + " " + strings.Join(values, " or ")
}
