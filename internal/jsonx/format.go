package jsonx

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// lineWidth is the width up to which Indent keeps a value on one line.
const lineWidth = 100

// Compact returns n without white space.
func (n Node) Compact() []byte { return n.AppendCompact(make([]byte, 0, 64)) }

// AppendCompact appends n without white space.
func (n Node) AppendCompact(b []byte) []byte {
	switch n.Kind {
	case Bool, Number:
		return append(b, n.Text...)
	case String:
		if plainPrefix(n.Text) == len(n.Text) {
			return append(append(append(b, '"'), n.Text...), '"')
		}
		if !utf8.ValidString(n.Text) {
			return textNode(n.Text).AppendCompact(b)
		}
		return appendQuoted(b, n.Text)
	case Array, Object:
		b = append(b, n.brackets()[0])
		for i := range n.size() {
			if i > 0 {
				b = append(b, ',')
			}
			b = n.at(i).AppendCompact(n.appendKey(b, i, ":"))
		}
		return append(b, n.brackets()[1])
	default:
		return append(b, "null"...)
	}
}

// Indent returns n indented by two spaces, with short arrays and objects on one
// line. It adds no final newline.
func (n Node) Indent() []byte { return n.appendIndented(nil, 0) }

// AppendIndent appends what Indent returns to b, which is empty or ends a line.
func (n Node) AppendIndent(b []byte) []byte { return n.appendIndented(b, 0) }

func (n Node) appendIndented(b []byte, depth int) []byte {
	if n.size() == 0 {
		return n.AppendCompact(b)
	}
	start, lineStart := len(b), bytes.LastIndexByte(b, '\n')+1
	b, fits := n.appendLine(b, lineStart+lineWidth)
	if fits {
		return b
	}
	b = append(b[:start], n.brackets()[0])
	for i := range n.size() {
		if i > 0 {
			b = append(b, ',')
		}
		b = n.appendKey(appendNewline(b, depth+1), i, ": ")
		b = n.at(i).appendIndented(b, depth+1)
	}
	return append(appendNewline(b, depth), n.brackets()[1])
}

// appendLine appends n on one line, and gives up once b is limit bytes long.
func (n Node) appendLine(b []byte, limit int) (_ []byte, fits bool) {
	if n.IsScalar() {
		if len(b)+len(n.Text) >= limit {
			return b, false
		}
		b = n.AppendCompact(b)
		return b, len(b) < limit
	}
	b = append(b, n.brackets()[0])
	for i := range n.size() {
		if i > 0 {
			b = append(b, ", "...)
		}
		if b, fits = n.at(i).appendLine(n.appendKey(b, i, ": "), limit); !fits {
			return b, false
		}
	}
	b = append(b, n.brackets()[1])
	return b, len(b) < limit
}

func (n *Node) brackets() string {
	if n.Kind == Object {
		return "{}"
	}
	return "[]"
}

// size returns the number of children.
func (n *Node) size() int {
	if n.Kind == Object {
		return len(n.Members)
	}
	return len(n.Items)
}

func (n *Node) at(i int) *Node {
	if n.Kind == Object {
		return &n.Members[i].Value
	}
	return &n.Items[i]
}

func (n *Node) appendKey(b []byte, i int, colon string) []byte {
	if n.Kind != Object {
		return b
	}
	return append(appendQuoted(b, n.Members[i].Key), colon...)
}

func appendNewline(b []byte, depth int) []byte {
	b = append(b, '\n')
	for range depth {
		b = append(b, "  "...)
	}
	return b
}

// plainPrefix returns the length of the printable ASCII that starts s and needs no escape.
func plainPrefix(s string) int {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			return i
		}
	}
	return len(s)
}

func appendQuoted(b []byte, s string) []byte {
	const digits = "0123456789abcdef"
	plain := plainPrefix(s)
	b = append(append(b, '"'), s[:plain]...)
	for _, r := range s[plain:] {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case IsControl(r):
			b = append(b, '\\', 'u', digits[r>>12], digits[r>>8&15], digits[r>>4&15], digits[r&15])
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}

// IsControl reports whether r could steer a terminal or an editor: C0, DEL, C1,
// a bidirectional control, or the line or paragraph separator.
func IsControl(r rune) bool {
	if r < 0xA0 {
		return r < ' ' || r >= 0x7F
	}
	return strings.ContainsRune("\u061C\u200E\u200F", r) || 0x2028 <= r && r <= 0x202E || 0x2066 <= r && r <= 0x2069
}
