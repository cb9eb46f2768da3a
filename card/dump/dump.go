// Package dump reads whole cards in the formats of other tools, and writes them as JSON
// Lines or as scripts that pySim-shell can replay.
//
// No reader invents contents. A file or record that a dump mentions or skips without
// giving its bytes is unknown: reading it is [card.ErrUnreadable]. One that
// a dump selected and did not find is marked absent: see [card.Card.IsAbsent].
package dump

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"unicode"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
)

// Format is a way to write a whole card.
type Format string

// The formats.
const (
	JSON   Format = "json"   // the card file of package card
	Script Format = "script" // pySim-shell commands, as its export command writes them
	FSDump Format = "fsdump" // the output of pySim-shell's fsdump command, with hex bodies
	Lines  Format = "jsonl"  // JSON Lines, with one file or record on each
)

// Dump is the result of reading.
type Dump struct {
	Card   *card.Card
	Format Format
	// Partial says that the input may have left out any file or record: it is JSON
	// Lines, a script of updates without the card's FCPs, or a dump that is cut off or
	// stopped early. Pass it to package check.
	Partial bool
	// Notes tell a person what the input had that Card has not, or lacked.
	Notes []string
}

// Load reads the named file, as [Read] does.
func Load(name string, catalog *card.Catalog) (*Dump, error) {
	r, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	d, err := Read(r, catalog)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", view.Escape(name), err)
	}
	return d, nil
}

// Read reads a card in any [Format], which it detects, in UTF-8 or UTF-16. A nil
// catalog means the standard one. The messages and prompts that pySim-shell prints round
// a dump are skipped, with a note. Errors and notes have their control characters escaped.
func Read(r io.Reader, catalog *card.Catalog) (*Dump, error) {
	d, err := read(r, catalog)
	if err != nil && view.Escape(err.Error()) != err.Error() {
		return nil, printable{err}
	}
	return d, err
}

// printable is an error that cannot send commands to a terminal, whatever it quotes.
type printable struct{ err error }

func (p printable) Error() string { return view.Escape(p.err.Error()) }
func (p printable) Unwrap() error { return p.err }

func read(r io.Reader, catalog *card.Catalog) (*Dump, error) {
	text, err := input.ReadDump(r)
	if err != nil {
		return nil, err
	}
	d := &Dump{Card: card.New(catalog)}
	b := &builder{catalog: d.Card.Catalog(), byPath: map[string]*draft{}}
	var start int
	if d.Format, start, err = detect(text); err != nil {
		return nil, err
	}
	switch d.Format {
	case JSON:
		if d.Card, err = card.Read(bytes.NewReader(text), catalog); err != nil {
			return nil, err
		}
		return d, nil
	case Script:
		err = readScript(b, text)
	case Lines:
		err = readLines(b, text)
	case FSDump:
		err = readFSDump(b, text, start)
	}
	if b.skipped.count > 0 {
		b.note("text that is not part of the dump is skipped, on %s", &b.skipped)
	}
	if err == nil {
		err = b.finish(d.Card)
	}
	if err != nil {
		return nil, err
	}
	b.noteStaleValues(d.Card)
	d.Partial = b.partial || d.Format == Lines ||
		d.Format == Script && !b.complete && !slices.ContainsFunc(b.drafts, func(d *draft) bool { return len(d.FCP) > 0 })
	if d.Notes = b.notes; b.untold > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("and %s", fault.Count(b.untold, "more note")))
	}
	return d, nil
}

// skipComments returns text from its first line that is neither blank nor a comment.
func skipComments(text []byte) []byte {
	for {
		if text = bytes.TrimLeftFunc(text, unicode.IsSpace); !bytes.HasPrefix(text, []byte("#")) {
			return text
		}
		_, text = cutLine(text)
	}
}

// lineAt returns the number of the line that holds an offset.
func lineAt(text []byte, offset int) int {
	text = text[:offset]
	return 1 + bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}

func cutLine(text []byte) (line, rest []byte) {
	if i := bytes.IndexAny(text, "\r\n"); i >= 0 {
		return text[:i], text[i+1:]
	}
	return text, nil
}

// detect returns the format of text and, for an fsdump, where it starts.
func detect(text []byte) (format Format, start int, err error) {
	if hasExport(text) {
		return Script, 0, nil
	}
	body := skipComments(text)
	isJSON := bytes.HasPrefix(body, []byte("{"))
	if first, _ := cutLine(body); isJSON && len(first) <= input.MaxLine {
		n, _ := jsonx.Parse(first) // a document of many lines is not one yet
		if _, ok := n.Get("path"); ok {
			return Lines, 0, nil
		}
	}
	if isJSON && hasFilesByName(body) {
		return FSDump, len(text) - len(body), nil
	}
	switch start := findFSDump(text); {
	case start >= 0 && !json.Valid(body): // and so it is not part of something larger
		return FSDump, start, nil
	case isJSON:
		return JSON, 0, nil // the card file's reader says what is wrong with anything else
	case len(body) == 0:
		err = fault.Invalid("the input holds no card: it is empty, or only comments")
	case body[0] == '[':
		err = fault.Invalid("the input is a JSON array, but a card is one object, or one object on each line")
	case bytes.HasPrefix(body, []byte("```")):
		err = fault.Invalid("the input starts with a Markdown fence; remove that line and the closing one")
	case bytes.HasPrefix(body, []byte("//")), bytes.HasPrefix(body, []byte("/*")):
		err = fault.Invalid("the input starts with a comment, which JSON does not allow")
	}
	return Script, 0, err
}

// hasFilesByName reports whether a JSON object's "files" is an object, as in an fsdump,
// with no "format" before it. It builds no tree, which would double the memory needed.
func hasFilesByName(body []byte) bool {
	d := json.NewDecoder(bytes.NewReader(body))
	_, err := d.Token()
	for err == nil {
		var key json.Token
		if key, err = d.Token(); err != nil || key == "format" {
			return false
		}
		if key == "files" {
			first, _ := d.Token()
			return first == json.Delim('{')
		}
		err = d.Decode(new(json.RawMessage))
	}
	return false
}

// eachLine calls do with each line that is not blank, and puts its number in errors.
func eachLine(text []byte, do func(number int, line []byte) error) error {
	s := input.NewScanner(bytes.NewReader(text))
	for s.Scan() {
		line, err := s.Line()
		if line = bytes.TrimSpace(line); err == nil && len(line) > 0 {
			err = do(s.Number(), line)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", s.Number(), err)
		}
	}
	return s.Err()
}
