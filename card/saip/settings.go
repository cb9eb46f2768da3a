package saip

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// Setting is one value of a package that is in no file. [Package.Set] calls it
// Group.Field.
type Setting struct {
	Group string // "header", "USIM/aka", "pin1", "USIM/pin2", "puk1", "adm1"
	Field string
	Value string // JSON text
}

// Matches reports whether a name means the setting, or its whole group: "pin2",
// "USIM/aka", "header.iccid".
func (s Setting) Matches(name string) bool {
	own, t := parseTarget(s.Group+"."+s.Field), parseTarget(name)
	return t.group == own.group && t.key == own.key && t.reaches(cmp.Or(own.directory, mfPath)) && (t.field == "" || t.field == own.field)
}

// SettingsOptions adjusts [Package.Settings]. The zero value is the default.
type SettingsOptions struct {
	// ShowSecrets puts keys, PINs and PUKs in the result. Otherwise the string "<hidden>"
	// stands for each.
	ShowSecrets bool
}

// Settings lists the header, the authentication parameters, the PINs and the PUKs.
func (p *Package) Settings(options SettingsOptions) []Setting {
	var list []Setting
	for _, s := range p.settings() {
		list = append(list, Setting{s.Group, s.Field, s.shown(options.ShowSecrets)})
	}
	return list
}

type setting struct {
	Setting
	secret bool
}

func (s setting) shown(showSecrets bool) string {
	if s.secret && !showSecrets {
		return quoted(jsonx.Hidden)
	}
	return s.Value
}

func quoted(s string) string { return string(jsonx.NewString(s).Compact()) }

func quotedList[T any](items []T) string {
	list := jsonx.NewArray()
	for _, item := range items {
		list.Items = append(list.Items, jsonx.NewString(fmt.Sprint(item)))
	}
	return string(list.Compact())
}

// qualify returns the name of a group that belongs to a directory.
func qualify(directory, name string) string {
	if directory == "" || directory == mfPath {
		return name
	}
	return directory + "/" + name
}

func (p *Package) settings() (list []setting) {
	group := "header"
	add := func(field, value string) { list = append(list, setting{Setting{group, field, value}, false}) }
	hide := func(field, text string) { list = append(list, setting{Setting{group, field, quoted(text)}, true}) }
	addCode := func(code PUK) {
		hide("value", typed(code.Value))
		add("attempts", strconv.Itoa(int(code.Attempts.Max)))
		add("attempts_left", strconv.Itoa(int(code.Attempts.Left)))
	}
	h := p.Header
	if settled, err := p.settled(); err == nil {
		h = settled.Header
	}
	add("name", quoted(h.Name))
	add("iccid", quoted(h.ICCID.String()))
	add("version", quoted(h.Version.String()))
	add("services", quotedList(h.Services))
	add("templates", quotedList(h.Templates))
	for _, a := range p.AKA {
		if group = a.name(); a.SharedWith != "" {
			add("shared_with", quoted(a.SharedWith))
			continue
		}
		add("algorithm", quoted(a.Algorithm.String()))
		add("options", quoted(schema.Bytes{a.Options}.String()))
		hide("k", hexOf(a.K.text()))
		hide("opc", hexOf(a.OPc.text()))
	}
	for _, pin := range p.PINs {
		group = pin.name()
		addCode(pin.code())
		if add("enabled", strconv.FormatBool(pin.Enabled)); pin.PUK != 0 {
			add("puk", quoted(keyName("puk", pin.PUK)))
		}
	}
	for _, puk := range p.PUKs {
		group = puk.name()
		addCode(puk)
	}
	return list
}

// typed returns a key as people type it, or else in hex.
func typed(key apdu.Key) string {
	digits := string(bytes.TrimRight(key.Bytes(), "\xFF"))
	if again, err := apdu.ParseKey(digits); err == nil && again.Equal(key) {
		return digits
	}
	return hexOf(string(key.Bytes()))
}

// Diff returns how two packages differ outside their files, which [card.Diff] compares.
// Each change has a [Setting.Group] as its Path. What has no setting, such as a security
// domain or a file that the card does not show, is compared as bytes that count as secret,
// in the field "other".
func Diff(a, b *Package, options card.DiffOptions) []card.Change {
	type name struct {
		group, field string
		nth          int // a faulty package may have a name twice
	}
	var names []name
	sides := map[name]*[2]setting{}
	for side, p := range [...]*Package{a, b} {
		seen := map[name]int{}
		for _, s := range append(p.settings(), p.asRead().others()...) {
			first := name{s.Group, s.Field, 0}
			n := name{s.Group, s.Field, seen[first]}
			if seen[first]++; sides[n] == nil {
				names, sides[n] = append(names, n), new([2]setting)
			}
			sides[n][side] = s
		}
	}
	var changes []card.Change
	for _, n := range names {
		if before, after := sides[n][0], sides[n][1]; before.Value != after.Value {
			changes = append(changes, card.Change{
				Kind: card.FieldChanged, Path: n.group, Field: n.field,
				Old: before.shown(options.ShowSecrets), New: after.shown(options.ShowSecrets),
			})
		}
	}
	return changes
}

// others returns the bytes that neither the card nor a setting shows.
func (s *source) others() (list []setting) {
	add := func(group string, b []byte) {
		if len(b) > 0 {
			list = append(list, setting{Setting{group, "other", quoted(hexOf(string(b)))}, true})
		}
	}
	if header := s.first(kindHeader); header != nil {
		add("header", except(header.object, tagMajor, tagMinor, tagName, tagICCID, tagServices, tagTemplates))
	}
	for _, f := range s.entries {
		if f.hidden {
			b := append([]byte{f.descriptor}, f.fcp.value...)
			for _, r := range f.fills {
				b = append(b, r.value...)
			}
			add(visiblePath(f.path), b)
		}
	}
	for _, a := range s.aka {
		body := a.element.child(tagBody)
		add(a.value.name(), slices.Concat(except(body.child(tagMapping), tagMappingSource),
			except(body.child(tagParameters), tagAlgorithm, tagOptions, tagK, tagOPc), except(a.element.object, tagElementHeader, tagBody)))
	}
	for _, pin := range s.pins {
		o, _, _ := cut(s.data[pin.offset:], pin.offset) // it has been read before
		attributes, _ := o.uint8(tagAttributes, "", defaultAttributes)
		add(pin.value.name(), []byte{attributes &^ attributeEnabled})
	}
	for _, share := range s.shares {
		list = append(list, setting{Setting{qualify(visiblePath(share.element.before.pins), "pins"), "shared_with", quoted(share.value)}, false})
	}
	count := map[string]int{}
	for _, e := range s.elements {
		if e.kind <= kindAKA && e.kind >= kindHeader || e.kind == kindEnd {
			continue
		}
		name := "element_" + e.tag.String()
		if e.kind.isKnown() {
			name = kindNames[e.kind]
		}
		count[name]++
		add(fmt.Sprintf("%s[%d]", name, count[name]), except(e.object, e.shownMembers()...))
	}
	return list
}

// shownMembers returns the tags of an element's header, and of all that its template defines.
func (e *element) shownMembers() []tlv.Tag {
	tags := []tlv.Tag{tagElementHeader}
	if e.template != nil {
		tags = append(tags, tagTemplateID)
		for i := range e.template.members {
			tags = append(tags, contextTag(constructed, i+firstMember))
		}
	}
	return tags
}

// except returns the members of o that have none of the tags.
func except(o object, tags ...tlv.Tag) (b []byte) {
	for c := range o.children() {
		if !slices.Contains(tags, c.tag) {
			b = tlv.Append(b, c.tag, c.value)
		}
	}
	return b
}
