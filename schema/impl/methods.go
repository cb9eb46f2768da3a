package impl

import (
	"errors"
	"io"
	"log/slog"
	"slices"
	"strings"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/schema"
)

// Describe returns a descriptor that is the caller's own.
func (r *Rules) Describe() schema.File {
	f := r.File
	f.Aliases, f.AlsoAt = slices.Clone(f.Aliases), slices.Clone(f.AlsoAt)
	f.Unconfirmed, f.Unparsed = slices.Clone(f.Unconfirmed), slices.Clone(f.Unparsed)
	f.RequiredBy = slices.Clone(f.RequiredBy)
	for i, requirement := range f.RequiredBy {
		f.RequiredBy[i] = slices.Clone(requirement)
	}
	return f
}

// Buffer returns room for the encoding of a value whose frame is f.
func (r *Rules) Buffer(f *schema.Frame) []byte { return make([]byte, 0, max(r.Target(f), 0)) }

// Explain returns the result of Explain, given that of decoding b into v with t.
func (r *Rules) Explain(t *schema.Trace, v schema.Content, b []byte, err error) ([]schema.Span, error) {
	spans := t.Spans()
	if e, ok := errors.AsType[*schema.Error](err); ok {
		spans, e.Partial = before(spans, e), v
		// Fixed fields are read only if all are there. To show those that are, make up the rest.
		if missing := max(r.Least, r.File.Size.Min) - len(b); missing > 0 && len(spans) == 0 {
			whole, filled := r.New(), codec.Repeat(slices.Clone(b), 0x00, missing)
			if explainer, ok := whole.(schema.Explainer); ok && whole.UnmarshalBinary(filled) == nil {
				spans, _ = explainer.Explain(filled)
				spans, e.Partial = before(spans, e), whole
			}
		}
	}
	return r.Adopt(spans, err)
}

// before returns the spans that end before the place of an error.
func before(spans []schema.Span, e *schema.Error) []schema.Span {
	spans = slices.DeleteFunc(spans, func(s schema.Span) bool { return s.Bit+s.Bits > 8*e.Offset })
	for len(spans) > 0 && spans[len(spans)-1].Role == schema.RolePadding {
		spans = spans[:len(spans)-1]
	}
	return spans
}

// Spans returns the spans of t that end before the place of err, which may be nil.
func Spans(t *schema.Trace, err error) ([]schema.Span, error) {
	if e, ok := errors.AsType[*schema.Error](err); ok {
		return before(t.Spans(), e), err
	}
	return t.Spans(), err
}

// Adopt makes the result of Explain that of this file: it marks the fields that the
// descriptor lists as unconfirmed, and names the file in the error.
func (r *Rules) Adopt(spans []schema.Span, err error) ([]schema.Span, error) {
	for i, s := range spans {
		if s.Role == schema.RoleValue && s.Field != "unused" && codec.Lists(r.File.Unconfirmed, s.Field) {
			spans[i].Unconfirmed = true
		}
	}
	if e, ok := errors.AsType[*schema.Error](err); ok {
		e.File = r.File.Name
	}
	return spans, err
}

// MarshalJSON returns the JSON of the struct that v points to.
func MarshalJSON(v any) ([]byte, error) { return jsonx.Marshal(v) }

// UnmarshalJSON reads JSON into the struct that v points to. Errors name the file.
func UnmarshalJSON(file string, data []byte, v any) error {
	return codec.Error(file, nil, jsonx.Unmarshal(data, v))
}

// LogValue returns v as JSON text with its secrets hidden.
func LogValue(v any) slog.Value { return codec.LogValue(v) }

// String returns v on one line, with its secrets hidden.
func String(v any) string { return readable.String(v) }

// Format writes what String returns. The secret types alone are not enough: fmt would
// show unknown and extra bytes, and it calls no methods under a pointer field that the
// verb does not suit.
func Format(w io.Writer, v any) { _, _ = io.WriteString(w, String(v)) }

// Name is a named value of an enumeration, or a named mask of a set of flags.
type Name = jsonx.Name

// Unsigned is the types that an enumeration or a set of flags may have.
type Unsigned interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64
}

// UnmarshalEnum reads a name, or a number of width bits.
func UnmarshalEnum[T Unsigned](v *T, data []byte, names []Name, width int) error {
	n, err := jsonx.UnmarshalEnum(data, names, width)
	if err == nil {
		*v = T(n)
	}
	return err
}

// UnmarshalFlags reads a list of names and bit numbers, or a mask of width bits.
func UnmarshalFlags[T Unsigned](v *T, data []byte, names []Name, width int) error {
	n, err := jsonx.UnmarshalFlags(data, names, width)
	if err == nil {
		*v = T(n)
	}
	return err
}

// NeedRun reports that b is shorter than a run of fixed fields, and names the first
// that is cut. Fields is their keys, joined by commas, and ends is where each ends.
func NeedRun(b []byte, fields string, ends ...int) error {
	parts := make([]codec.Part, len(ends))
	for i, field := range strings.Split(fields, ",") {
		parts[i] = codec.Part{Field: field, End: ends[i]}
	}
	return codec.NeedRun(b, parts...)
}

// BrokenObject places the error of the data object that starts b. Fields is the keys
// of the known objects, joined by commas, and tags is their tags.
func BrokenObject(err error, b []byte, fields string, tags ...uint32) error {
	tag, _, _ := codec.CutTag(b)
	if i := slices.Index(tags, uint32(tag)); i >= 0 {
		return codec.At(err, b, strings.Split(fields, ",")[i])
	}
	return codec.At(err, b, "")
}
