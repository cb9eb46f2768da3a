package jsonx

import (
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// MaxDepth is how deeply arrays and objects may nest.
const MaxDepth = 64

// MaxValues is how many values one document may have. Each takes far more memory
// in the tree than in the text.
const MaxValues = 750_000

// searchLimit is the size of object up to which duplicate keys are found by a
// linear search.
const searchLimit = 24

// Parse reads one JSON value (RFC 8259). It refuses duplicate keys, invalid
// UTF-8, lone surrogates, trailing data, and more than MaxDepth or MaxValues. An
// error gives the line and column but quotes nothing, since the text may be secret.
func Parse(data []byte) (Node, error) { return parse(data, MaxValues) }

func parse(data []byte, maxValues int) (Node, error) {
	p, _ := parsers.Get().(*parser)
	if p == nil {
		p = new(parser)
	}
	p.text, p.pos, p.room = string(data), 0, maxValues
	n, err := p.value(0)
	if err != nil {
		return Node{}, err
	}
	if p.skipSpace(); p.pos < len(p.text) {
		return Node{}, p.unexpected("more text after the JSON value")
	}
	if p.text = ""; cap(p.items)+cap(p.members) <= maxPooled {
		parsers.Put(p)
	}
	return n, nil
}

// parsers keeps the stacks of parsers that succeeded, since most documents are tiny.
var parsers sync.Pool

const maxPooled = 1024

// Readings returns what typed text may mean for a field that now has a kind, likeliest
// first. The text is JSON, but a string needs no quotes.
func Readings(text string, kind Kind) []Node {
	plain := NewString(text)
	switch n, err := Parse([]byte(text)); {
	case err != nil:
		// Text views show some numbers in hex.
		digits, isHex := strings.CutPrefix(strings.ToLower(text), "0x")
		if u, err := strconv.ParseUint(digits, 16, 64); isHex && err == nil && kind != String {
			return []Node{plain, NewUint(u)}
		}
		return []Node{plain}
	case n.Kind == String || !n.IsScalar():
		return []Node{n}
	case kind == String:
		return []Node{plain, n}
	default:
		return []Node{n, plain}
	}
}

type parser struct {
	text string
	pos  int
	room int // for more values

	// The children of the arrays and objects that are open, the innermost last. This
	// spares each of them a slice that grows.
	items   []Node
	members []Member
}

// unexpected is fail for a place where only punctuation or a value may stand. It names
// the slips of word processors and of other languages in place of the general reason.
func (p *parser) unexpected(reason string) error {
	rest := p.text[p.pos:]
	switch r, size := utf8.DecodeRuneInString(rest); {
	case r == utf8.RuneError && size == 1:
		reason = notUTF8
	case strings.ContainsRune("“”„‘’«»", r):
		reason = `a curly quote, as a word processor writes it; JSON needs the straight "`
	case r == '\'':
		reason = `a single quote; JSON needs the double "`
	case r == '\uFEFF':
		reason = "a byte-order mark, as is left where two files were joined; remove it"
	case unicode.IsSpace(r) || r == '\u200B':
		reason = "a no-break or other special space; JSON needs a plain one"
	case (r == '}' || r == ']') && strings.HasSuffix(strings.TrimSpace(p.text[:p.pos]), ","):
		reason = "a trailing comma, which JSON does not allow; remove it"
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") || r == '#':
		reason = "a comment, which JSON does not allow"
	case strings.HasPrefix(rest, "True") || strings.HasPrefix(rest, "False") || strings.HasPrefix(rest, "None"):
		reason = "a word of Python; JSON has true, false and null"
	}
	return p.fail(reason)
}

const notUTF8 = "invalid UTF-8; the text may be in Latin-1 or another code page, so convert it to UTF-8"

func (p *parser) fail(reason string) error {
	before := p.text[:p.pos]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	if p.pos == len(p.text) {
		return fault.Short("line %d, column %d: the JSON ends early: %s", line, column, reason)
	}
	return fault.Invalid("line %d, column %d: %s", line, column, reason)
}

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.pos < len(p.text) {
		return p.text[p.pos]
	}
	return 0
}

func (p *parser) take(s string) bool {
	ok := strings.HasPrefix(p.text[p.pos:], s)
	if ok {
		p.pos += len(s)
	}
	return ok
}

func (p *parser) skipSpace() {
	i := p.pos
	for i < len(p.text) && (p.text[i] == ' ' || p.text[i] == '\n' || p.text[i] == '\r' || p.text[i] == '\t') {
		i++
	}
	p.pos = i
}

// punctuation takes c if that is next after any white space.
func (p *parser) punctuation(c byte) bool {
	if p.skipSpace(); p.peek() != c {
		return false
	}
	p.pos++
	return true
}

func (p *parser) value(depth int) (Node, error) {
	p.skipSpace()
	p.room--
	switch c := p.peek(); {
	case p.room < 0:
		return Node{}, fault.TooLong("the JSON exceeds the limit of %d values", MaxValues)
	case c == '"':
		s, err := p.quoted()
		return NewString(s), err
	case c == '-' || isDigit(c):
		return p.number()
	case depth == MaxDepth && (c == '{' || c == '['):
		return Node{}, p.fail("nested more than " + strconv.Itoa(MaxDepth) + " deep")
	case p.take("{"):
		return p.object(depth + 1)
	case p.take("["):
		return p.array(depth + 1)
	case p.take("true"):
		return NewBool(true), nil
	case p.take("false"):
		return NewBool(false), nil
	case p.take("null"):
		return Node{}, nil
	}
	return Node{}, p.unexpected("expected a value (text needs double quotes)")
}

func (p *parser) array(depth int) (Node, error) {
	base := len(p.items)
	for !p.punctuation(']') {
		if len(p.items) > base && !p.punctuation(',') {
			return Node{}, p.unexpected("expected a comma or a closing bracket")
		}
		item, err := p.value(depth)
		if err != nil {
			return Node{}, err
		}
		p.items = append(p.items, item)
	}
	return NewArray(pop(&p.items, base)...), nil
}

// pop takes the elements from base onwards off a stack.
func pop[T any](stack *[]T, base int) []T {
	top := (*stack)[base:]
	if *stack = (*stack)[:base]; len(top) == 0 {
		return nil
	}
	popped := make([]T, len(top))
	copy(popped, top)
	clear(top) // the stack outlives the text, which may hold keys
	return popped
}

func (p *parser) object(depth int) (Node, error) {
	base := len(p.members)
	var later map[string]bool // the keys after the first searchLimit
	for !p.punctuation('}') {
		earlier := p.members[base:]
		if len(earlier) > 0 && !p.punctuation(',') {
			return Node{}, p.unexpected("expected a comma or a closing brace")
		}
		if p.skipSpace(); p.peek() != '"' {
			return Node{}, p.unexpected("expected a key in double quotes")
		}
		start := p.pos
		key, err := p.quoted()
		if err != nil {
			return Node{}, err
		}
		if later[key] || NewObject(earlier[:min(len(earlier), searchLimit)]...).find(key) >= 0 {
			p.pos = start
			return Node{}, p.fail("duplicate key")
		}
		if len(earlier) >= searchLimit {
			if later == nil {
				later = map[string]bool{}
			}
			later[key] = true
		}
		if !p.punctuation(':') {
			return Node{}, p.unexpected("expected a colon after the key")
		}
		value, err := p.value(depth)
		if err != nil {
			return Node{}, err
		}
		p.members = append(p.members, Member{key, value})
	}
	return NewObject(pop(&p.members, base)...), nil
}

func (p *parser) digits() bool {
	start := p.pos
	for isDigit(p.peek()) {
		p.pos++
	}
	return p.pos > start
}

func (p *parser) number() (Node, error) {
	start := p.pos
	p.take("-")
	ok := p.take("0") || p.digits()
	if isDigit(p.peek()) {
		p.pos = start
		return Node{}, p.fail("a number cannot have leading zeros: write digits as a quoted string")
	}
	if ok && p.take(".") {
		ok = p.digits()
	}
	if ok && (p.take("e") || p.take("E")) {
		_ = p.take("+") || p.take("-")
		ok = p.digits()
	}
	if !ok {
		return Node{}, p.fail("expected a digit")
	}
	return Node{Kind: Number, Text: p.text[start:p.pos]}, nil
}

// quoted reads a string, from its opening quote.
func (p *parser) quoted() (string, error) {
	p.pos++
	var unescaped []byte
	for start := p.pos; ; {
		p.pos += plainPrefix(p.text[p.pos:])
		switch c := p.peek(); {
		case c == '"':
			tail := p.text[start:p.pos]
			p.pos++
			if unescaped == nil {
				return tail, nil
			}
			return string(append(unescaped, tail...)), nil
		case c == '\\':
			unescaped = append(unescaped, p.text[start:p.pos]...)
			r, err := p.escape()
			if err != nil {
				return "", err
			}
			unescaped, start = utf8.AppendRune(unescaped, r), p.pos
		case p.pos == len(p.text):
			return "", p.fail("expected a closing quote")
		case c < ' ':
			return "", p.fail("a line break or control character in a string must be escaped")
		case c < utf8.RuneSelf:
			p.pos++
		default:
			_, size := utf8.DecodeRuneInString(p.text[p.pos:])
			if size == 1 {
				return "", p.fail(notUTF8)
			}
			p.pos += size
		}
	}
}

// escape reads an escape, from its backslash.
func (p *parser) escape() (rune, error) {
	start := p.pos
	r, ok := p.codeUnit()
	if !ok {
		p.pos++
		i := strings.IndexByte(`"\/bfnrt`, p.peek())
		if i < 0 {
			return 0, p.fail("invalid escape in a string")
		}
		p.pos++
		return rune("\"\\/\b\f\n\r\t"[i]), nil
	}
	if utf16.IsSurrogate(r) {
		low, _ := p.codeUnit()
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			p.pos = start
			return 0, p.fail("lone surrogate in a string")
		}
	}
	return r, nil
}

// codeUnit reads an escape of the form \uXXXX, if one is next.
func (p *parser) codeUnit() (rune, bool) {
	const size = len(`\uXXXX`)
	rest := p.text[p.pos:]
	if len(rest) < size || rest[:2] != `\u` {
		return 0, false
	}
	unit, err := strconv.ParseUint(rest[2:size], 16, 16)
	if err != nil {
		return 0, false
	}
	p.pos += size
	return rune(unit), true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
