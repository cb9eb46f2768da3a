package schema

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// scope is the paths of the fields that have been entered, the innermost last.
type scope []string

func (s *scope) enter(field string, index []int) { *s = append(*s, s.path(field, index)) }
func (s *scope) leave()                          { *s = (*s)[:len(*s)-1] }

func (s *scope) path(field string, index []int) string {
	if len(*s) == 0 {
		return fault.Path(field, index)
	}
	return fault.Join((*s)[len(*s)-1], fault.Path(field, index))
}

// Checker collects the findings of Validate. A declared type is given one if it has
// the method
//
//	func (v *T) check(c *schema.Checker)
//
// Fields are paths of JSON keys from the value being checked; "" is that value itself.
// A message must never quote a secret.
type Checker struct {
	Clause   string // what findings cite
	Findings []Finding
	scope    scope
}

// Enter descends into a field: until Leave, paths start there. Each "[]" in the field
// takes the next index.
func (c *Checker) Enter(field string, index ...int) { c.scope.enter(field, index) }

// Leave undoes Enter.
func (c *Checker) Leave() { c.scope.leave() }

func (c *Checker) path(field string) string { return c.scope.path(field, nil) }

// Errorf reports what the specification forbids.
func (c *Checker) Errorf(field, format string, args ...any) {
	c.add(SeverityError, field, fmt.Sprintf(format, args...))
}

// Warnf reports what a terminal should tolerate, or a later release may define.
func (c *Checker) Warnf(field, format string, args ...any) {
	c.add(SeverityWarning, field, fmt.Sprintf(format, args...))
}

func (c *Checker) add(severity Severity, field, message string) {
	c.Findings = append(c.Findings, Finding{Severity: severity, Field: c.path(field), Clause: c.Clause, Message: message})
}

// Relax turns what has been reported of a field into warnings.
func (c *Checker) Relax(field string) {
	for i := range c.Findings {
		if c.Findings[i].Field == c.path(field) {
			c.Findings[i].Severity = SeverityWarning
		}
	}
}

// Withdraw drops what has been reported of a field.
func (c *Checker) Withdraw(field string) {
	path := c.path(field)
	c.Findings = slices.DeleteFunc(c.Findings, func(f Finding) bool { return f.Field == path })
}

// Error reports err, unless it is nil. If its message ends in a clause, as those of the
// primitives do, the finding cites that one in place of the file's.
func (c *Checker) Error(field string, err error) {
	if err != nil {
		cause := fault.From(err)
		if e, ok := errors.AsType[*Error](err); ok {
			cause.Field, cause.Reason = e.Field, e.Reason
		}
		c.add(SeverityError, fault.Join(field, cause.Field), cause.Reason)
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
func (c *Checker) Include(field string, findings []Finding) {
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

// Reserved reports reserved bits that differ from their prescribed value. Got is
// those bits as the file has them, in place, with all other bits zero.
func (c *Checker) Reserved(field string, got, want uint64) {
	if got != want {
		c.Warnf(field, "the reserved bits are %02X, want %02X", got, want)
	}
}

// Filler is Reserved for bits that only fill up a field, and will never have a meaning.
func (c *Checker) Filler(field string, got, want uint64) {
	if got != want {
		c.Warnf(field, "the unused bits are %02X, want %02X", got, want)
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
func (c *Checker) Unknown(field string, objects []Object) {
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
