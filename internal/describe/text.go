package describe

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

// Fields returns the keys of a file's value as text, each with its allowed values and its
// meaning. Those that only keep a round trip exact come apart, once each.
func Fields(c schema.Content) (fields, bookkeeping string) {
	return outline(new(builder).of(reflect.TypeOf(c).Elem(), nil))
}

// CardFields returns the keys of a card file as text.
func CardFields() string {
	fields, _ := outline(new(builder).cardFile(new(card.Catalog)))
	return fields
}

func outline(f form) (fields, bookkeeping string) {
	w := writer{shownAt: map[*parts]string{}}
	if f.parts != nil {
		w.parts(f.parts, "", "  ")
	}
	fields = w.String()
	w.Reset()
	for _, f := range w.bookkeeping {
		w.WriteString(Wrap(f.key+": "+f.doc, "  ", "      "))
	}
	return fields, w.String()
}

type writer struct {
	strings.Builder
	shownAt     map[*parts]string // the path of the field that has listed them
	bookkeeping []field
}

func (w *writer) parts(p *parts, path, indent string) {
	w.shownAt[p] = path
	w.names(p.names, indent)
	for _, f := range p.fields {
		if f.bookkeeping {
			if !slices.ContainsFunc(w.bookkeeping, func(g field) bool { return g.key == f.key }) {
				w.bookkeeping = append(w.bookkeeping, f)
			}
			continue
		}
		inner := indent + "    "
		w.WriteString(Wrap(f.key+": "+f.words, indent, inner+"  "))
		w.WriteString(Wrap(f.doc, inner, inner))
		if f.parts == nil || len(f.parts.fields)+len(f.parts.names) == 0 {
			continue
		}
		if earlier, ok := w.shownAt[f.parts]; ok {
			w.WriteString(Wrap("As for "+earlier+".", inner, inner))
		} else {
			w.parts(f.parts, strings.TrimPrefix(path+"."+f.key, "."), inner)
		}
	}
}

// names lists names in a paragraph or, if some have a comment, one to a line.
func (w *writer) names(names []name, indent string) {
	var texts []string
	for _, n := range names {
		text := n.text
		if n.number != "" {
			text = fmt.Sprintf("%s (%s)", n.text, n.number)
		}
		texts = append(texts, text)
	}
	if !slices.ContainsFunc(names, func(n name) bool { return n.doc != "" }) {
		if len(texts) > 0 {
			w.WriteString(Wrap("Names: "+strings.Join(texts, ", "), indent, indent+"  "))
		}
		return
	}
	for i, n := range names {
		w.WriteString(Wrap(strings.TrimSuffix("- "+texts[i]+": "+n.doc, ": "), indent, indent+"  "))
	}
}

// Wrap breaks text into lines for a terminal. The first starts with first, and the others
// with hanging. Empty text gives no line.
func Wrap(text, first, hanging string) string {
	const width = 100
	var out strings.Builder
	line, empty := first, true
	for word := range strings.FieldsSeq(text) {
		switch {
		case empty:
			line, empty = line+word, false
		case utf8.RuneCountInString(line+" "+word) > width:
			out.WriteString(line + "\n")
			line = hanging + word
		default:
			line += " " + word
		}
	}
	if !empty {
		out.WriteString(line + "\n")
	}
	return out.String()
}
