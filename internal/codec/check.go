package codec

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// scope is the path of the field being visited.
type scope struct{ paths []string }

// Enter descends into a field. Each "[]" in it takes the next index.
func (s *scope) Enter(field string, index ...int) { s.paths = append(s.paths, s.path(field, index...)) }

// Leave undoes Enter.
func (s *scope) Leave() { s.paths = s.paths[:len(s.paths)-1] }

func (s *scope) path(field string, index ...int) string {
	if len(s.paths) == 0 {
		return path(field, index)
	}
	return fault.Join(s.paths[len(s.paths)-1], path(field, index))
}

// Checker collects the findings of Validate. Fields are paths of JSON keys from
// the value being checked; "" is that value itself.
type Checker struct {
	scope
	Clause   string // what findings cite
	Findings []schema.Finding
}

// Errorf reports what the specification forbids.
func (c *Checker) Errorf(field, format string, args ...any) {
	c.add(schema.SeverityError, field, fmt.Sprintf(format, args...))
}

// Warnf reports what a terminal should tolerate, or a later release may define.
func (c *Checker) Warnf(field, format string, args ...any) {
	c.add(schema.SeverityWarning, field, fmt.Sprintf(format, args...))
}

func (c *Checker) add(severity schema.Severity, field, message string) {
	c.Findings = append(c.Findings, schema.Finding{Severity: severity, Field: c.path(field), Clause: c.Clause, Message: message})
}

// Relax turns what has been reported of a field into warnings.
func (c *Checker) Relax(field string) {
	for i := range c.Findings {
		if c.Findings[i].Field == c.path(field) {
			c.Findings[i].Severity = schema.SeverityWarning
		}
	}
}

// Withdraw drops what has been reported of a field.
func (c *Checker) Withdraw(field string) {
	path := c.path(field)
	c.Findings = slices.DeleteFunc(c.Findings, func(f schema.Finding) bool { return f.Field == path })
}

// Error reports err, unless it is nil. If its message ends in a clause, as those of the
// primitives do, the finding cites that one in place of the file's.
func (c *Checker) Error(field string, err error) {
	if err != nil {
		cause := toFault(err)
		c.add(schema.SeverityError, fault.Join(field, cause.Field), cause.Reason)
		f := &c.Findings[len(c.Findings)-1]
		if message, clause, ok := cutClause(f.Message); ok {
			f.Message, f.Clause = message, clause
		}
	}
}

// cutClause splits "text (TS 24.008 10.5.1.3)".
func cutClause(s string) (message, clause string, ok bool) {
	i := strings.LastIndex(s, " (TS ")
	if i < 0 {
		return s, "", false
	}
	clause, ok = strings.CutSuffix(s[i+len(" ("):], ")")
	return s[:i], clause, ok && !strings.Contains(clause, ")")
}

// Include reports the findings of a field's own Validate.
func (c *Checker) Include(field string, findings []schema.Finding) {
	for _, f := range findings {
		f.Field = c.path(fault.Join(field, f.Field))
		if f.Clause == "" {
			f.Clause = c.Clause
		}
		c.Findings = append(c.Findings, f)
	}
}

// Defined reports an enumeration value or flag that has no name.
func (c *Checker) Defined(field string, v interface {
	IsValid() bool
	String() string
},
) {
	if !v.IsValid() {
		c.Warnf(field, "%s is reserved or not defined", v)
	}
}

// RFU reports reserved bits that differ from their prescribed value.
func (c *Checker) RFU(field string, differing uint64) {
	if differing != 0 {
		c.Warnf(field, "reserved bits %02X do not have their prescribed value", differing)
	}
}

// Range reports a number, or a length, outside low to high.
func (c *Checker) Range(field, what string, v, low, high int64) {
	switch {
	case low == high && v != low:
		c.Errorf(field, "%s is %d, want %d", what, v, low)
	case v < low:
		c.Errorf(field, "%s is %d, want at least %d", what, v, low)
	case v > high:
		c.Errorf(field, "%s is %d, want at most %d", what, v, high)
	}
}

// Text reports a string that is not UTF-8.
func (c *Checker) Text(field, s string) {
	if !utf8.ValidString(s) {
		c.Errorf(field, "the text is not valid UTF-8")
	}
}

// Required reports a field that is absent.
func (c *Checker) Required(field string, present bool) {
	if !present {
		c.Errorf(field, "mandatory, but absent")
	}
}

// Unknown reports data objects that the layout does not know.
func (c *Checker) Unknown(field string, objects []schema.Object) {
	for i, o := range objects {
		c.Warnf(fault.Index(field, i), "tag %s is not defined here", o.Tag)
	}
}

// Extra reports bytes after the known layout.
func (c *Checker) Extra(field string, extra []byte) {
	if len(extra) > 0 {
		c.Warnf(field, "%s beyond the known layout", fault.Count(len(extra), "byte"))
	}
}

// Frame checks a whole file from the result of encoding it, and returns all
// findings.
func (c *Checker) Frame(file schema.File, f *schema.Frame, encoded []byte, err error) []schema.Finding {
	c.Error("", err)
	if err == nil && !file.Size.Allows(len(encoded)) {
		// Later releases add bytes at the end, and terminals ignore them.
		report := c.Errorf
		if file.Size.Max != 0 && len(encoded) > file.Size.Max {
			report = c.Warnf
		}
		report("size", "size %d is not legal: want %s", len(encoded), file.Size)
	}
	c.Extra("extra", f.Extra)
	return c.Findings
}

// Recite returns the findings of a file that shares another's layout: those that
// cite the other's clause now cite its own.
func Recite(findings []schema.Finding, other, own string) []schema.Finding {
	for i := range findings {
		if findings[i].Clause == other {
			findings[i].Clause = own
		}
	}
	return findings
}
