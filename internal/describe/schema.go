package describe

import (
	"maps"
	"reflect"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// FileSchema returns the JSON Schema of a file's value, or of one record's.
func FileSchema(e card.Entry) jsonx.Node {
	var b builder
	t := reflect.TypeOf(e.New()).Elem()
	root := b.of(t, nil).schema
	if own := b.defined[nameOf(t)]; own != nil { // no file contains itself
		root = own.schema
		delete(b.defined, nameOf(t))
	}
	if sample, _, err := Sample(e.New); err == nil {
		root = with(root, keywords(`"examples": [%s]`, sample))
	}
	return b.document("EF "+e.Name, e.Description+" ("+e.Clause+").", root)
}

// CardSchema returns the JSON Schema of a card file of any format, with the values of all
// the catalogue's types.
func CardSchema(catalog *card.Catalog) jsonx.Node {
	var b builder
	return b.document("simef card file", CardPurpose, b.cardFile(catalog).schema)
}

// CardPurpose says what a card file is.
const CardPurpose = "A card file holds the files of one card and their contents, keys included."

func (b *builder) document(title, description string, root jsonx.Node) jsonx.Node {
	head := keywords(`"$schema": "https://json-schema.org/draft/2020-12/schema", "title": %s, "description": %s`, title, description)
	document, defs := with(head, root), jsonx.NewObject()
	for _, name := range slices.Sorted(maps.Keys(b.defined)) {
		defs.Members = append(defs.Members, jsonx.Member{Key: name, Value: b.defined[name].schema})
	}
	document.Set("$defs", defs)
	return document
}

func (b *builder) cardFile(catalog *card.Catalog) form {
	path := matching("a path", `\S.*`)
	root := object(
		key("format", form{words: "1 or 2", schema: keywords(`"enum": [1, 2]`)}, "Format 2 adds complete, link and life_cycle."),
		key("complete", boolean(), "The real card has no other files."),
		key("files", listOf(b.define("file", func() form { return b.cardEntry(catalog, path) })), "The files and directories."),
		key("absent", listOf(path), "What the real card was asked for and does not have."),
	).requiring("format", "files")
	root.schema = with(root.schema, keywords(`"if": {"properties": {"format": {"const": 1}}},
		"then": {"properties": {"complete": false, "files": {"items": {"properties": {"link": false, "life_cycle": false}}}}}`))
	return root
}

// cardEntry is an element of a card file's "files".
func (b *builder) cardEntry(catalog *card.Catalog, path form) form {
	value := key("value", form{words: "an object", schema: keywords(`"type": "object"`)}, "The contents, in the layout that type names.")
	hex := key("hex", b.bytes(nil), "The contents as bytes, in place of value.")
	record := object(
		key("record", integer(1, 255), "Its number. Record 1 of a cyclic file is the newest."),
		key("through", integer(1, 255), "The last of a run of equal records."),
		value, hex,
	).requiring("record")
	record.schema = with(record.schema, keywords(`"oneOf": [{"required": ["value"]}, {"required": ["hex"]}]`))
	entry := object(
		key("path", path, `Identifiers from 3F00, USIM, ISIM, CSIM or an AID, such as "USIM/6F07".`),
		key("name", anyString(), "What a dump called the file."),
		key("type", anyString(), `The layout of a value, such as "USIM/IMSI": the qualified_name in simef files --json.`),
		key("structure", literal(string(schema.Transparent), string(schema.LinearFixed), string(schema.Cyclic), string(schema.BERTLV)), "A directory has none."),
		key("size", integer(0, schema.MaxSize), "The size in bytes of a file that has no records."),
		key("record_length", integer(0, schema.MaxSize), "The size in bytes of each record."),
		key("record_count", integer(0, 255), "The number of records."),
		key("sfi", exactBytes(1), "The short file identifier."),
		key("aid", b.bytes(nil), "The identifier of an application."),
		key("fcp", b.bytes(nil), "The card's own response to SELECT."),
		key("link", path, "The file or directory that this is a further name for."),
		key("life_cycle", literal("creation", "initialization", "activated", "deactivated", "terminated"), "The state of a file that has no fcp."),
		value, hex,
		key("records", listOf(record), "The contents of a linear fixed or cyclic file."),
		key("unreadable", anyString(), "Why the contents, or the records that are not listed, are unknown."),
	).requiring("path")

	types, byType := b.valuesByType(catalog)
	rules := keywords(`"allOf": [
		{"not": {"required": ["value", "hex"]}},
		{"if": {"required": ["structure"], "properties": {"structure": {"enum": ["linear_fixed", "cyclic"]}}},
		 "then": {"required": ["record_count"], "properties": {"size": false, "value": false, "hex": false}},
		 "else": {"properties": {"record_length": false, "record_count": false, "records": false}}},
		{"if": {"required": ["structure"], "properties": {"structure": {"const": "transparent"}}}, "then": {"required": ["size"]}},
		{"if": {"anyOf": [{"required": ["value"]}, {"required": ["records"], "properties": {"records": {"contains": {"required": ["value"]}}}}]},
		 "then": {"required": ["type"], "properties": {"type": {"enum": %s}}, "allOf": %s}}],
		"dependentRequired": {"value": ["structure"], "hex": ["structure"]},
		"dependentSchemas": {"link": {"properties": {"structure": false, "size": false, "unreadable": false}}}`, stringList(types...), byType)
	entry.schema = with(entry.schema, rules)
	return entry
}

// valuesByType returns every name that "type" may have beside a value, and for each Go type
// a rule that applies its schema to the values of a file of that type.
func (b *builder) valuesByType(catalog *card.Catalog) (all []string, rules jsonx.Node) {
	var types []reflect.Type
	names := map[reflect.Type][]string{}
	for e := range catalog.All() {
		t := reflect.TypeOf(e.New()).Elem()
		if names[t] == nil {
			types = append(types, t)
		}
		names[t], all = append(names[t], e.QualifiedName()), append(all, e.QualifiedName())
	}
	rules = jsonx.NewArray()
	for _, t := range types {
		value := b.of(t, nil).schema
		rules.Items = append(rules.Items, keywords(`"if": {"required": ["type"], "properties": {"type": {"enum": %s}}},
			"then": {"properties": {"value": %s, "records": {"items": {"properties": {"value": %s}}}}}`, stringList(names[t]...), value, value))
	}
	return all, rules
}
