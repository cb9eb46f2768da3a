package main

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
)

// rules writes the impl.Rules of a file.
func (out *output) rules(fd *fileDecl) {
	f, l := out.function(), fd.layout
	f.line("var rules%s = impl.Rules{", fd.name)
	defer f.line("}")
	f.descriptor(fd)
	f.line("New: func() schema.Content { return new(%s) },", fd.name)
	if clause, ok := fd.o.text("cite"); ok {
		f.line("Cite: %q,", clause)
	}
	if fd.borrowed() {
		return
	}
	least, elastic := 1, true
	if l != nil {
		least, elastic = l.least, l.elastic(fd.min)
	} else if fd.base.is("size") {
		least, elastic = fd.base.directives["size"].number("size"), false
	}
	if l != nil && l.size >= 0 && fd.min < l.size {
		fd.o.failf("the fields take %d bytes, more than the smallest size: write size=%[1]d", l.size)
	}
	words := []string{fmt.Sprint("Least: ", least)}
	if elastic {
		words = append(words, "Elastic: true")
	}
	f.line("%s,", strings.Join(slices.Concat(words, fd.fillRules(), fd.unusedRules()), ", "))
}

// elastic reports whether an edit can change the size of the fields, or take
// them past the smallest size.
func (l *layout) elastic(smallest int) bool {
	full := 0
	return l.stream || l.objects != nil || l.wrapper != nil || slices.ContainsFunc(l.units, func(u *unit) bool {
		full += u.size()
		return u.size() < 0 || u.first().condition != nil || full > smallest
	})
}

// tail returns the node that a file's padding follows, if that has a say in it.
func (l *layout) tail() *node {
	if l == nil || !l.top() {
		return nil
	}
	for _, u := range l.units {
		if u.size() == greedy || u.size() < 0 && u.first().optional {
			return u.first().node
		}
	}
	return nil
}

// fillRules returns the fields of impl.Rules that describe the padding.
func (fd *fileDecl) fillRules() (words []string) {
	fill, tail, o := "", fd.layout.tail(), fd.inherited("fill")
	if text, _ := o.text("fill"); text == "any" {
		defer func() { words = append(words, "AnyFill: true") }()
	} else {
		fill = o.hexBytes("fill")
	}
	switch {
	case fill != "" && fill != "\x00" && fill != "\xFF":
		fd.o.failf("fill= wants 00, FF or any")
	case tail != nil && tail.slots:
		fill, words = tail.pattern, []string{"FillFF: true"}
	case tail != nil && tail.kind == leafKind && fill == "":
		fd.o.failf("the last field would be given the padding: use pad, or state with fill= a padding that it can read")
	case tail != nil:
	case fd.layout == nil, fd.layout.top() && fd.layout.objects != nil && fd.layout.objects.width != ber:
		words = []string{"FillFF: true"}
	default:
		words = []string{"FillFF: true", "Fill00: true"}
	}
	if fill != "" && fill != "\xFF" {
		words = append(words, "Fill: "+hexString(fill))
	}
	return words
}

// unusedRules returns the fields of impl.Rules that describe unused contents.
func (fd *fileDecl) unusedRules() []string {
	text, given := fd.inherited("unused").text("unused")
	if tail := fd.layout.tail(); text == "never" || !given && tail != nil && tail.slots && len(fd.layout.units) == 1 {
		return nil
	}
	words := []string{"Erasable: true"}
	if !given {
		return words
	}
	text, variant, _ := strings.Cut(text, "|")
	m := patternForm.FindStringSubmatch(text)
	if m == nil || m[2] != "FF" && m[2] != "00" {
		fd.o.failf("unused= wants never, or a pattern that repeats FF or 00: 00(FF)")
	}
	if _, err := hex.DecodeString(variant); variant != "" && (err != nil || len(variant) != len(m[3])) {
		fd.o.failf("unused=: the part after | is a second ending, as long as the first")
	}
	if m[2] == "00" {
		words = append(words, "Zeroed: true")
	}
	for _, part := range [][2]string{{"Head", m[1]}, {"Tail", m[3]}, {"Variant", variant}} {
		if b, _ := hex.DecodeString(part[1]); len(b) > 0 {
			words = append(words, part[0]+": "+hexString(string(b)))
		}
	}
	return words
}
