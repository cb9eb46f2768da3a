package forms

import (
	"bytes"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Form is a pointer to a parsed form, as //simef:codec makes it.
type Form[T any] interface {
	*T
	UnmarshalBinary(b []byte) error
	AppendBinary(b []byte) ([]byte, error)
	Validate() []schema.Finding
	schema.Explainer
}

// Coding converts between the two forms of a field.
type Coding[T any] struct {
	// Width is the size of the length that the bytes may start with, or zero. The
	// functions work on what follows that length.
	Width    int
	Decode   func(*T, []byte) error
	Append   func(*T, []byte) ([]byte, error)
	Validate func(*T) []schema.Finding
	Explain  func(*T, []byte) ([]schema.Span, error)
	// Fits and Adopt are for bytes whose layout another field chooses. Fits reports
	// whether a form has the chosen layout, and Adopt chooses that of an edited form.
	Fits  func(*T) bool
	Adopt func(*T) error
}

// Object visits a data object whose value may start with a length of two bytes. It
// reports whether it replaced the bytes.
func Object[T any, P Form[T]](w *Walk, key string, raw *schema.Bytes, parsed **T) bool {
	return Pair(w, key, raw, parsed, Coding[T]{
		Width:    2,
		Decode:   func(v *T, b []byte) error { return P(v).UnmarshalBinary(b) },
		Append:   func(v *T, b []byte) ([]byte, error) { return P(v).AppendBinary(b) },
		Validate: func(v *T) []schema.Finding { return P(v).Validate() },
		Explain:  func(v *T, b []byte) ([]schema.Span, error) { return P(v).Explain(b) },
	})
}

// Pair visits a field of bytes, which is nil if absent, and its parsed form. Key is the
// path of the bytes. It reports whether it replaced the bytes.
func Pair[T any](w *Walk, key string, raw *schema.Bytes, parsed **T, c Coding[T]) (replaced bool) {
	switch w.job {
	case decoding:
		w.putStamp(c.decode(*raw, parsed))
	case tracing:
		c.trace(w.trace, key, w.nextStamp(), *parsed)
	default:
		before := w.nextStamp()
		b, used, err := c.merge(w.scratch, before, *raw, *parsed)
		if err != nil {
			w.Fail(parsedPath(key), err)
			return false
		}
		if w.job == checking {
			c.check(w.checker, key, b, used)
		}
		if used == UseParsed {
			*raw = b
			return true
		}
	}
	return false
}

func parsedPath(key string) string { return "parsed." + strings.ReplaceAll(key, ".", "_") }

// parse tries the reading with a length first. If neither fits, it returns the error
// of the first one that was possible.
func (c Coding[T]) parse(v *T, raw []byte) (hasLength bool, err error) {
	if c.Width > 0 && len(raw) >= c.Width && codec.Uint(raw[:c.Width]) == uint64(len(raw)-c.Width) {
		if err = c.Decode(v, raw[c.Width:]); err == nil || c.Decode(v, raw) != nil {
			return true, err
		}
		return false, nil
	}
	return c.Width == 0, c.Decode(v, raw)
}

func (c Coding[T]) decode(raw []byte, parsed **T) stamp {
	if raw != nil {
		*parsed = codec.Reuse(*parsed)
		if hasLength, err := c.parse(*parsed, raw); err == nil {
			return stampOf(raw, hasLength)
		}
	}
	*parsed = nil
	return 0
}

func (c Coding[T]) merge(scratch []byte, before stamp, raw []byte, parsed *T) ([]byte, Choice, error) {
	if parsed == nil {
		if before.matches(raw) {
			return nil, UseParsed, nil
		}
		return raw, UseBoth, nil
	}
	long, err := c.Append(parsed, append(scratch, "\x00\x00"[:c.Width]...))
	if err == nil && c.Width > 0 {
		long, err = codec.EndLV(long, c.Width, c.Width)
	}
	if err != nil {
		return nil, UseBoth, err
	}
	long = codec.Present(long)
	short, b := long[c.Width:], long
	if !before.hasLength() {
		b = short
	}
	switch {
	case raw != nil && (bytes.Equal(raw, b) || before == 0 && bytes.Equal(raw, short)) && (c.Fits == nil || c.Fits(parsed)):
		return raw, UseBoth, nil
	case before.matches(b):
		return raw, UseBytes, nil
	case before.matches(raw), before == 0 && raw == nil:
		return bytes.Clone(b), UseParsed, c.readBack(parsed, b, before.hasLength())
	case before == 0:
		return nil, UseBoth, fault.Invalid("this disagrees with the field's bytes: give only one of the two")
	}
	return nil, UseBoth, fault.Invalid("this and the field's bytes were both edited, and disagree: give only one of the two, and no fingerprint")
}

// readBack refuses bytes that would decode to something other than parsed.
func (c Coding[T]) readBack(parsed *T, b []byte, wantLength bool) error {
	if c.Adopt != nil {
		if err := c.Adopt(parsed); err != nil {
			return err
		}
	}
	if hasLength, err := c.parse(new(T), b); err != nil || hasLength != wantLength {
		return fault.Invalid("the bytes of this value would be read as another")
	}
	return nil
}

func (c Coding[T]) check(checker *schema.Checker, key string, raw []byte, used Choice) {
	switch {
	case used == UseBytes:
		checker.Warnf(parsedPath(key), "this is out of date and is ignored, because %s was edited", key)
	case used == UseParsed && raw == nil:
		checker.Warnf(key, "this is left out, because %s was removed: remove these bytes too, or all of parsed to keep them", parsedPath(key))
	}
	if raw == nil {
		return
	}
	v := new(T)
	hasLength, err := c.parse(v, raw)
	if err != nil {
		// The reason could quote part of a key as a length, so only the place is given.
		place := ""
		if e := fault.From(codec.In(err, "")); e.Field != "" {
			place = " at " + e.Field
		}
		checker.Warnf(key, "the bytes do not fit their layout%s, and are kept as they are", place)
		return
	}
	if !hasLength {
		checker.Warnf(key, "the value does not start with the length that its figure shows")
	}
	checker.Include(parsedPath(key), c.Validate(v))
}

func (c Coding[T]) trace(t *schema.Trace, key string, before stamp, parsed *T) {
	if parsed == nil {
		return
	}
	t.Refine(key, func(b []byte) {
		if before.hasLength() {
			t.Bits(schema.RoleLength, b, 0, 8*c.Width, parsedPath(key))
			b = b[c.Width:]
		}
		t.Include(func(b []byte) ([]schema.Span, error) { return c.Explain(parsed, b) }, b, parsedPath(key))
	})
}
