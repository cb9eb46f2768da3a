// Package assignment reads and applies changes to a card in the form that simef set
// takes: FILE[RECORD].FIELD=VALUE.
package assignment

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/schema"
)

// ErrTarget is, for errors.Is, a mistake in how a change names its place.
var ErrTarget = errors.New("bad target")

type targetError string

func (e targetError) Error() string        { return string(e) }
func (e targetError) Is(target error) bool { return target == ErrTarget }

func badTarget(format string, args ...any) error { return targetError(fmt.Sprintf(format, args...)) }

// Hex is the field that stands for the bytes of a record, or those from the start of a file.
const Hex = "hex"

// Target is a place on a card.
type Target struct {
	File   string // as [card.Card.File] takes it
	Record int    // from 1, or 0 for a file without records
	Field  string // as [card.Card.SetField] takes it, or [Hex]
}

// Assignment is a value for a place.
type Assignment struct {
	Target
	Value string
}

// Parse reads TARGET=VALUE. An error never quotes the value, which may be a key.
func Parse(text string) (Assignment, error) {
	target, value, ok := strings.Cut(text, "=")
	if !ok {
		return Assignment{}, badTarget("a change is FILE.FIELD=VALUE or FILE[RECORD].FIELD=VALUE, but one has no =")
	}
	t, err := ParseTarget(target)
	return Assignment{t, value}, err
}

// ParseTarget reads FILE, FILE.FIELD, FILE[RECORD] or FILE[RECORD].FIELD. FILE may have
// dots of its own, in its directories and after EF.
func ParseTarget(text string) (Target, error) {
	text = strings.TrimSpace(text)
	head, _, _ := strings.Cut(text, "[")
	start := strings.LastIndexByte(head, '/') + 1
	if name := head[start:]; len(name) > len("EF.") && strings.EqualFold(name[:len("EF.")], "EF.") {
		start += len("EF.")
	}
	name, _, _ := strings.Cut(head[start:], ".")
	t := Target{File: text[:start+len(name)]}
	rest, ok := text[len(t.File):], name != ""
	if inside, after, closed := strings.Cut(rest, "]"); closed && rest[0] == '[' {
		n, err := strconv.ParseUint(inside[1:], 10, 16)
		if err == nil && n == 0 {
			return Target{}, badTarget("%.80s: records count from 1", text)
		}
		t.Record, rest, ok = int(n), after, ok && err == nil
	}
	if t.Field = strings.TrimPrefix(rest, "."); !ok || rest != "" && (rest[0] != '.' || t.Field == "") {
		return Target{}, badTarget("%.80q is not FILE.FIELD or FILE[RECORD].FIELD", text)
	}
	return t, nil
}

// String returns the target as [ParseTarget] takes it.
func (t Target) String() string {
	s := t.File
	if t.Record != 0 {
		s += "[" + strconv.Itoa(t.Record) + "]"
	}
	if t.Field != "" {
		s += "." + t.Field
	}
	return s
}

// Find returns the target's file. Finding a name takes a search, so to change many
// clones of a card, put the file's path in File.
func (t Target) Find(c *card.Card) (*card.File, error) {
	f, err := c.File(t.File)
	if err == nil && t.Record == 0 && f.Structure().HasRecords() {
		return nil, badTarget("%s has records: name one, as in %s[1]", f, t.File)
	}
	return f, err
}

// Set gives the target a value: JSON, a string without its quotes, or for [Hex] bytes
// in hex. It reads no file, whatever the value. If it fails, c is unchanged.
func (t Target) Set(c *card.Card, value string) error {
	if t.Field == Hex {
		raw, err := input.Hex(value)
		if err != nil {
			return fmt.Errorf("hex: %w", err)
		}
		return t.SetBytes(c, raw)
	}
	f, err := t.Find(c)
	if err != nil {
		return err
	}
	if entry, _ := f.Entry(); entry.Vendor != "" {
		return c.SetField(t.File, t.Record, t.Field, value) // the name may be what gives the type
	}
	return c.SetField(f.Path(), t.Record, t.Field, value)
}

// SetBytes is [Target.Set] for [Hex], whatever the target's field.
func (t Target) SetBytes(c *card.Card, raw []byte) error {
	f, err := t.Find(c)
	if err != nil {
		return err
	}
	if t.Record == 0 && f.Structure() != schema.BERTLV {
		return c.UpdateBinary(f.Path(), 0, raw)
	}
	return c.SetBytes(f.Path(), t.Record, raw)
}
