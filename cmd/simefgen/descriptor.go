package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// fileDecl is a declaration marked //simef:file.
type fileDecl struct {
	*decl
	o              *options
	title, clause  string  // the file's name, and its clause
	min, max, step int     // legal sizes
	shares         *decl   // the type that it is declared as, if any
	base           *decl   // the type that spells the struct out
	layout         *layout // nil if base has its own codec
}

var sizeRule = regexp.MustCompile(`^(\d+)(?:(\.\.)(\d*))?(?:/(\d+))?$`)

func (b builder) fileDecl(d *decl) *fileDecl {
	o := d.directives["file"]
	fd := &fileDecl{decl: d, o: o, title: d.name, clause: o.required("clause"), shares: d.resolve(d.spec.Type).named()}
	if name, ok := o.text("name"); ok {
		fd.title = name
	}
	m := sizeRule.FindStringSubmatch(o.required("size"))
	if m == nil {
		o.failf("size= wants a form such as 9, 14..255, 1.. or 40../5")
	}
	fd.min, _ = strconv.Atoi(m[1])
	fd.max, _ = strconv.Atoi(m[3])
	fd.step, _ = strconv.Atoi(m[4])
	if structure := o.required("structure"); m[2] == "" {
		fd.max = fd.min
	} else if fd.max == 0 && (structure == "linear_fixed" || structure == "cyclic") {
		fd.max = 255
	}
	if fd.max != 0 && fd.max < fd.min {
		o.failf("size= wants the smaller size first")
	}
	u := d.goType().underlying()
	if u.form != structForm || !slices.ContainsFunc(u.decl.members(), func(m member) bool { return m.embedded && m.typ.is("schema", "Frame") }) {
		d.failf("a file is a struct that embeds schema.Frame: add that as its last field")
	}
	if fd.base = u.decl; !fd.base.has("decode") {
		fd.layout = b.layout(fd.base)
	}
	return fd
}

// inherited returns the options that give a word: the file's own, or else those
// of the file that it is declared as.
func (fd *fileDecl) inherited(key string) *options {
	for d := fd.decl; d != nil; d = d.resolve(d.spec.Type).named() {
		if d.is("file") && d.directives["file"].given(key) {
			return d.directives["file"]
		}
	}
	return fd.o
}

var (
	pathForm    = regexp.MustCompile(`^(3F00|USIM|ISIM|CSIM|HPSIM)(/[0-9A-F]{4})*/([0-9A-F]{4}|4FXX)$`)
	patternForm = regexp.MustCompile(`^((?:[0-9A-F]{2})*)(?:\(((?:[0-9A-F]{2})+)\)((?:[0-9A-F]{2})*))?$`)
	structures  = map[string]string{"transparent": "Transparent", "linear_fixed": "LinearFixed", "cyclic": "Cyclic", "ber_tlv": "BERTLV"}
	conditions  = map[string]string{"ALW": "Always", "PIN": "PIN", "PIN2": "PIN2", "ADM": "ADM", "NEV": "Never"}
)

// descriptor writes the field File of a file's rules.
func (f *function) descriptor(fd *fileDecl) {
	o, path, structure := fd.o, fd.o.required("path"), structures[fd.o.required("structure")]
	for _, p := range append(o.list("also"), path) {
		if !pathForm.MatchString(p) {
			o.failf("%s is not a path: write 3F00, USIM, ISIM, CSIM or HPSIM and then identifiers in upper case, such as USIM/5FC0/4F07", p)
		}
	}
	if structure == "" {
		o.failf("structure= wants transparent, linear_fixed, cyclic or ber_tlv")
	}
	f.line("File: schema.File{\nName: %q, Path: %q, Clause: %q,", fd.title, path, fd.clause)
	if text := description(fd.name, prose(fd.doc)); text != "" {
		f.line("Description: %q,", text)
	}
	f.stringList("Aliases", o.list("alias"))
	f.stringList("AlsoAt", o.list("also"))
	f.line("Structure: schema.%s, Size: schema.SizeRule{%s},", structure, keyed([]string{"Min", "Max", "Step"}, fd.min, fd.max, fd.step))
	if sfi := parseSFI(o); sfi != "" {
		f.line("SFI: %s,", sfi)
	}
	f.line("Access: schema.Access{%s},", parseAccess(o))
	if o.flag("mandatory") {
		f.line("Mandatory: true,")
	}
	if services := parseServices(o, path); services != "" {
		f.line("RequiredBy: []schema.Requirement{%s},", services)
	}
	if pattern, _ := o.text("default"); pattern != "" {
		if !patternForm.MatchString(pattern) {
			o.failf("default= wants upper-case hex with one repeated part at most: 07(FF)")
		}
		f.line("Default: %q,", pattern)
	}
	if fd.goType().holdsSecret() {
		f.line("Secret: true,")
	}
	f.stringList("Unconfirmed", fd.marked("unconfirmed", func(fl *field) bool { return fl.unconfirmed }))
	f.stringList("Unparsed", fd.marked("unparsed", func(fl *field) bool { return fl.unparsed }))
	f.line("},")
}

// marked lists the fields that the directive, or their own tags, mark.
func (fd *fileDecl) marked(word string, is func(*field) bool) []string {
	paths := fd.inherited(word).list(word)
	if fd.layout != nil {
		fd.layout.walk("", func(path string, fl *field) {
			if is(fl) {
				paths = append(paths, path)
			}
		})
	}
	return paths
}

func (f *function) stringList(key string, list []string) {
	if len(list) > 0 {
		f.line("%s: %#v,", key, list)
	}
}

// keyed returns the fields of a literal whose values are not zero.
func keyed(keys []string, values ...int) string {
	var parts []string
	for i, v := range values {
		if v != 0 {
			parts = append(parts, fmt.Sprintf("%s: %d", keys[i], v))
		}
	}
	return strings.Join(parts, ", ")
}

func parseSFI(o *options) string {
	switch text, _ := o.text("sfi"); text {
	case "":
		return ""
	case "optional", "issuer":
		return "schema." + upperFirst(text) + "SFI"
	}
	sfi := o.hexNumber("sfi")
	if sfi < 1 || sfi > 30 {
		o.failf("sfi= wants 01 to 1E, optional or issuer")
	}
	return hexLiteral(sfi)
}

func parseAccess(o *options) string {
	commands, list := []string{"Read", "Update", "Deactivate", "Activate", "Increase"}, o.list("access")
	if len(list) != 4 && len(list) != 5 {
		o.failf("access= wants READ,UPDATE,DEACTIVATE,ACTIVATE and perhaps INCREASE")
	}
	var parts []string
	for i, condition := range list {
		if condition == "-" {
			continue
		}
		for choice := range strings.SplitSeq(condition, "/") {
			if conditions[choice] == "" {
				o.failf("access: %q is none of ALW, PIN, PIN2, ADM, NEV and -", choice)
			}
		}
		value := strconv.Quote(condition)
		if conditions[condition] != "" {
			value = "schema." + conditions[condition]
		}
		parts = append(parts, commands[i]+": "+value)
	}
	return strings.Join(parts, ", ")
}

// serviceTable returns the path of the table that a file's services default to.
func serviceTable(path string) string {
	for prefix, table := range map[string]string{"CSIM/": "6F32", "ISIM/": "6F07", "3F00/7F20/": "6F38", "3F00/7F25/": "6F32"} {
		if strings.HasPrefix(path, prefix) {
			return prefix + table
		}
	}
	return "USIM/6F38"
}

// parseServices reads service=2|89, service=124&!125 or service=139&USIM/5FF0/4F01:1.
func parseServices(o *options, path string) string {
	text, _ := o.text("service")
	if text == "" {
		return ""
	}
	var b strings.Builder
	for requirement := range strings.SplitSeq(text, "|") {
		var terms []string
		for term := range strings.SplitSeq(requirement, "&") {
			term, unavailable := strings.CutPrefix(term, "!")
			table, number, ok := strings.Cut(term, ":")
			if !ok {
				table, number = serviceTable(path), term
			}
			n, err := strconv.Atoi(number)
			if err != nil || n < 1 || !pathForm.MatchString(table) {
				o.failf("service: %q is not a number, or a table's path, a colon and a number", term)
			}
			terms = append(terms, strings.Replace(fmt.Sprintf("{Table: %q, Number: %d, Unavailable: %t}", table, n, unavailable), ", Unavailable: false", "", 1))
		}
		fmt.Fprintf(&b, "{%s},", strings.Join(terms, ", "))
	}
	return b.String()
}
