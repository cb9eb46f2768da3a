package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

// line is one object of JSON Lines. Members that are not set keep their order and
// their very bytes.
type line struct {
	number  int
	object  jsonx.Node // as it was read
	members []member   // as it will be written
	added   []byte     // the text of the members that were set
}

type member struct {
	key  string
	text []byte // "key":value
}

func (l *line) reset(number int) {
	*l = line{number: number, members: l.members[:0], added: l.added[:0]}
}

// parse reads text, and keeps it.
func (l *line) parse(text []byte) error {
	// Joining files leaves their byte-order marks at the start of lines.
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	object, err := jsonx.Parse(text)
	if err != nil {
		// The parser counts lines in text, which is always one.
		return errors.New(strings.TrimPrefix(err.Error(), "line 1, "))
	}
	if object.Kind != jsonx.Object {
		return fmt.Errorf("it is %v, not an object", object.Kind)
	}
	l.object = object
	text = text[bytes.IndexByte(text, '{')+1:]
	for _, m := range object.Members {
		end := memberEnd(text)
		l.members = append(l.members, member{m.Key, bytes.TrimSpace(text[:end])})
		text = text[end+1:]
	}
	return nil
}

// memberEnd returns the index of the comma or brace after the member that starts
// text, which is valid JSON.
func memberEnd(text []byte) int {
	depth, quoted := 0, false
	for i := 0; ; i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case depth == 0 && (c == ',' || c == '}'):
			return i
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		}
	}
}

// text returns the string at key. If that is optional, it may be absent or null.
func (l *line) text(key string, optional bool) (string, error) {
	n, _ := l.object.Get(key)
	if n.Kind != jsonx.String && (n.Kind != jsonx.Null || !optional) {
		return "", fmt.Errorf("%q is %v, not a string", key, n.Kind)
	}
	return n.Text, nil
}

// failedEarlier reports whether an earlier command left an error in place of key.
func (l *line) failedEarlier(key string) bool {
	_, present := l.object.Get(key)
	message, _ := l.text("error", true)
	return !present && message != ""
}

// set replaces the value of key, or adds it last.
func (l *line) set(key string, value jsonx.Node) { l.setJSON(key, value.Compact()) }

// setJSON is set for a value that is compact JSON already.
func (l *line) setJSON(key string, value []byte) {
	start := len(l.added)
	l.added = append(append(append(append(l.added, '"'), key...), `":`...), value...)
	m := member{key, l.added[start:]}
	if i := slices.IndexFunc(l.members, func(m member) bool { return m.key == key }); i >= 0 {
		l.members[i] = m
		return
	}
	l.members = append(l.members, m)
}

func (l *line) remove(key string) {
	l.members = slices.DeleteFunc(l.members, func(m member) bool { return m.key == key })
}

func (l *line) appendTo(b []byte) []byte {
	b = append(b, '{')
	for i, m := range l.members {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, m.text...)
	}
	return append(b, '}')
}
