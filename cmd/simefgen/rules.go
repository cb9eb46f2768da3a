package main

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
)

// fileRules is the name of a file's codec.Rules, and what they come to for ordinary
// contents called data.
type fileRules struct {
	name  string
	doubt string // a test that is false only if Screen would pass data
	size  string // the Size of the frame, with its key, if the fields take all of data
}

// rules writes the codec.Rules of a file.
func (out *output) rules(fd *fileDecl) fileRules {
	f, name, l := out.function(fd.decl), "rules"+fd.name, fd.layout
	least, elastic := 1, true
	if l != nil {
		least, elastic = l.least, l.elastic(fd.min)
	} else if fd.base.is("size") {
		least, elastic = fd.base.directives["size"].number("size"), false
	}
	if l != nil && l.size >= 0 && fd.min < l.size {
		fd.o.failf("the fields take %d bytes, more than the smallest size", l.size)
	}
	f.line("var %s = codec.Rules{\nName: %q,", name, fd.title)
	if sizes := keyed([]string{"Min", "Max", "Least"}, fd.min, fd.max, least); sizes != "" {
		f.line("%s,", sizes)
	}
	if elastic {
		f.line("Elastic: true,")
	}
	r := fileRules{name: name, doubt: "!codec.IsSized(data)", size: "Size: len(data)"}
	if fd.o.required("structure") == "ber_tlv" {
		f.line("Sizeless: true,")
		r.size = ""
	} else if !elastic || fd.min == fd.max {
		r.size = fmt.Sprintf("Size: codec.SizeUnless(data, %d)", fd.min)
	}
	f.fillRules(fd)
	for _, c := range f.unusedRules(fd) {
		r.doubt += " || data[0] == " + hexLiteral(uint64(c))
	}
	f.line("}")
	return r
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

func (f *function) fillRules(fd *fileDecl) {
	fill, tail := fd.inherited("fill").hexBytes("fill"), fd.layout.tail()
	switch {
	case fill != "" && fill != "\x00" && fill != "\xFF":
		fd.o.failf("fill= wants 00 or FF")
	case tail != nil && tail.slots:
		fill = tail.pattern
		f.line("FillFF: true,")
	case tail != nil && tail.kind == leafKind && fill == "":
		fd.o.failf("the last field would be given the padding: use pad, or state with fill= a padding that it can read")
	case tail != nil:
	case fd.layout == nil, fd.layout.top() && fd.layout.objects != nil && fd.layout.objects.width != ber:
		f.line("FillFF: true,")
	default:
		f.line("FillFF: true, Fill00: true,")
	}
	if fill != "" && fill != "\xFF" {
		f.line("Fill: %s,", hexString(fill))
	}
}

// unusedRules returns the bytes that unused contents can start with.
func (f *function) unusedRules(fd *fileDecl) (starts []byte) {
	text, given := fd.inherited("unused").text("unused")
	if tail := fd.layout.tail(); text == "never" || !given && tail != nil && tail.slots && len(fd.layout.units) == 1 {
		return nil
	}
	f.line("Erasable: true,")
	if !given {
		return []byte{0xFF}
	}
	text, variant, _ := strings.Cut(text, "|")
	m := patternForm.FindStringSubmatch(text)
	if m == nil || m[2] != "FF" && m[2] != "00" {
		fd.o.failf("unused= wants never, or a pattern that repeats FF or 00: 00(FF)")
	}
	if variant != "" {
		tail, err := hex.DecodeString(variant)
		if err != nil || len(variant) != len(m[3]) {
			fd.o.failf("unused=: the part after | is a second ending, as long as the first")
		}
		f.line("Variant: %s,", hexString(string(tail)))
	}
	if m[2] == "00" {
		f.line("Zeroed: true,")
	}
	for i, key := range []string{1: "Head", 3: "Tail"} {
		if b, _ := hex.DecodeString(m[i]); key != "" && len(b) > 0 {
			f.line("%s: %s,", key, hexString(string(b)))
		}
	}
	// Without a head, the shortest contents are an ending alone.
	for _, part := range []string{"FF", cmp.Or(m[1], m[2]), cmp.Or(m[1], m[3]), cmp.Or(m[1], variant)} {
		if b, _ := hex.DecodeString(part); len(b) > 0 && !slices.Contains(starts, b[0]) {
			starts = append(starts, b[0])
		}
	}
	return starts
}
