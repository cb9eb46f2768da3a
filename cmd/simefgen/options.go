package main

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

// options is the words of a struct tag or a directive. Reading one marks it as
// used, so that a word that means nothing where it stands is reported.
type options struct {
	m     *module
	pos   token.Pos
	owner string
	words map[string]string
	used  map[string]bool
}

func (m *module) newOptions(pos token.Pos, owner string) *options {
	return &options{m: m, pos: pos, owner: owner, words: map[string]string{}, used: map[string]bool{}}
}

func (o *options) failf(format string, args ...any) {
	o.m.failf(o.pos, "%s: %s", o.owner, fmt.Sprintf(format, args...))
}

func (o *options) add(word string) {
	key, value, _ := strings.Cut(word, "=")
	if o.given(key) {
		o.failf("%q is given twice", key)
	}
	o.words[key] = strings.Trim(value, `"`)
}

var (
	directiveWord  = regexp.MustCompile(`[^\s"]+("[^"]*")?`)
	directiveNames = []string{"file", "codec", "part", "enum", "flags", "size", "wrap", "group", "choice", "bits", "catalog"}
	// spacedDirective is a directive that gofmt or a habit has made a plain comment.
	spacedDirective = regexp.MustCompile(`^// simef:(file|codec|part|enum|flags|size|wrap|group|choice|bits|catalog)( |$)`)
)

// parseDirectives reads the //simef: lines of a doc comment. Lines of one name
// add up.
func (m *module) parseDirectives(doc *ast.CommentGroup) map[string]*options {
	found := map[string]*options{}
	if doc == nil {
		return found
	}
	for _, line := range doc.List {
		text, ok := strings.CutPrefix(line.Text, "//simef:")
		if spacedDirective.MatchString(line.Text) {
			m.failf(line.Pos(), "a directive has no space after the slashes: write //%s", line.Text[len("// "):])
		} else if !ok {
			continue
		}
		name, rest, _ := strings.Cut(text, " ")
		if !slices.Contains(directiveNames, name) {
			m.failf(line.Pos(), "unknown directive %q: want one of %s", name, strings.Join(directiveNames, ", "))
		}
		if found[name] == nil {
			found[name] = m.newOptions(line.Pos(), "simef:"+name)
		}
		if name == "size" {
			rest = "size=" + rest
		}
		for _, word := range directiveWord.FindAllString(rest, -1) {
			found[name].add(word)
		}
	}
	return found
}

// given reports whether the word is there, without using it.
func (o *options) given(key string) bool {
	_, ok := o.words[key]
	return ok
}

func (o *options) text(key string) (string, bool) {
	o.used[key] = true
	value, ok := o.words[key]
	return value, ok
}

func (o *options) flag(key string) bool {
	value, ok := o.text(key)
	if value != "" {
		o.failf("%q takes no value", key)
	}
	return ok
}

func (o *options) required(key string) string {
	value, _ := o.text(key)
	if value == "" {
		o.failf("%s= is missing: write, for instance, %s", key, cmp.Or(example(key), key+"=1"))
	}
	return value
}

func (o *options) list(key string) []string {
	if value, _ := o.text(key); value != "" {
		return strings.Split(value, ",")
	}
	return nil
}

// number returns a positive decimal number, or 0 if the word is absent.
func (o *options) number(key string) int {
	value, ok := o.text(key)
	n, err := strconv.Atoi(value)
	if ok && (err != nil || n <= 0) {
		o.failf("%s=%s: want a positive number", key, value)
	}
	return n
}

// hexNumber returns a hex number, or 0 if there is none.
func (o *options) hexNumber(key string) uint64 {
	value, _ := o.text(key)
	n, err := strconv.ParseUint(value, 16, 64)
	if value != "" && err != nil {
		o.failf("%s=%s: want a hex number", key, value)
	}
	return n
}

func (o *options) hexBytes(key string) string {
	value, _ := o.text(key)
	b, err := hex.DecodeString(value)
	if err != nil {
		o.failf("%s=%s: want hex bytes", key, value)
	}
	return string(b)
}

// items moves the words that start with "item." to options for a list's elements.
func (o *options) items() *options {
	inner := o.m.newOptions(o.pos, o.owner+" (item)")
	for key, value := range o.words {
		if name, ok := strings.CutPrefix(key, "item."); ok {
			inner.words[name], o.used[key] = value, true
		}
	}
	return inner
}

// finish refuses the words that nothing has read.
func (o *options) finish() {
	for _, key := range slices.Sorted(maps.Keys(o.words)) {
		if o.used[key] {
			continue
		}
		if example(strings.TrimPrefix(key, "item.")) != "" || bitRange.MatchString(key) {
			o.failf("%q means nothing here: remove it", key)
		}
		var keys []string
		for _, word := range directiveWord.FindAllString(vocabulary, -1) {
			known, _, _ := strings.Cut(word, "=")
			keys = append(keys, known)
		}
		if near := jsonx.Nearest(key, keys); near != "" {
			o.failf("%q is unknown: did you mean %s?", key, example(near))
		}
		o.failf("%q is unknown: docs/schema.md lists the words", key)
	}
}

// vocabulary is an example of each word, for error messages.
const vocabulary = `path=USIM/6F46 also=ISIM/6F46 name=SPN alias=OldName structure=transparent sfi=1E size=4
	access=PIN,ADM,ADM,ADM clause="Profile 4.1" cite="Profile 4.2" mandatory service=19 default=00(FF) unused=never
	fill=00 unconfirmed unparsed secret invert le unit=1s const=00 rfu filler reserved=3 pad len=1 slot=12 zerolen count=1 slots none optional
	if=Flag extra range=1..15 tag=80 required repeated unknown bits=4 flag prefix=Mode open func=Files`

// example returns a use of a word, or "" if there is no such word.
func example(key string) string {
	for _, word := range directiveWord.FindAllString(vocabulary, -1) {
		if word == key || strings.HasPrefix(word, key+"=") {
			return word
		}
	}
	return ""
}
