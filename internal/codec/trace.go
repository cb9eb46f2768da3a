package codec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Trace collects the spans of Explain. Every b that it is given is a two-index
// sub-slice of the input.
type Trace struct {
	scope
	input []byte
	spans []schema.Span
}

// NewTrace starts the trace of input.
func NewTrace(input []byte) *Trace { return &Trace{input: input} }

// Bits records the bits of b that start at the given one, counted from b8.
func (t *Trace) Bits(role schema.Role, b []byte, bit, bits int, field string, index ...int) {
	if bits > 0 {
		t.spans = append(t.spans, schema.Span{Field: t.path(field, index...), Role: role, Bit: t.bit(b) + bit, Bits: bits})
	}
}

func (t *Trace) bit(b []byte) int { return 8 * (cap(t.input) - cap(b)) }

// Value records that b holds the field.
func (t *Trace) Value(b []byte, field string, index ...int) {
	t.Bits(schema.RoleValue, b, 0, 8*len(b), field, index...)
}

// Before records the bytes from the start of b to the start of next.
func (t *Trace) Before(role schema.Role, b, next []byte, field string, index ...int) {
	t.Bits(role, b, 0, 8*(cap(b)-cap(next)), field, index...)
}

// Mask records the bits of mask in the word that fills b.
func (t *Trace) Mask(role schema.Role, b []byte, mask uint64, littleEndian bool, field string, index ...int) {
	run := 0
	for bit := 0; bit <= 8*len(b); bit++ {
		i := bit / 8
		if !littleEndian {
			i = len(b) - 1 - i
		}
		if bit < 8*len(b) && mask>>(8*i+7-bit%8)&1 != 0 {
			run++
			continue
		}
		t.Bits(role, b, bit-run, run, field, index...)
		run = 0
	}
}

// Include records the spans that explain gives for the field in b.
func (t *Trace) Include(explain func([]byte) ([]schema.Span, error), b []byte, field string, index ...int) {
	spans, err := explain(b)
	if err != nil {
		t.Value(b, field, index...)
	}
	for _, s := range spans {
		s.Field, s.Bit = fault.Join(t.path(field, index...), s.Field), s.Bit+t.bit(b)
		t.spans = append(t.spans, s)
	}
}

// Refine drops the last span that holds the value of a field, and calls split with
// its bytes to record their parts instead.
func (t *Trace) Refine(field string, split func(b []byte)) {
	if t == nil {
		return
	}
	field = t.path(field)
	for i, s := range slices.Backward(t.spans) {
		if s.Field == field && s.Role == schema.RoleValue {
			t.spans = slices.Delete(t.spans, i, i+1)
			split(t.input[s.Bit/8 : (s.Bit+s.Bits)/8])
			return
		}
	}
}

// Spans ends the trace: it adds the frame's part of the input, which is rest,
// marks unconfirmed fields, and calls what no span covers padding.
func (t *Trace) Spans(f *schema.Frame, rest []byte, unconfirmed []string) []schema.Span {
	switch {
	case f.Unused:
		t.Value(t.input, "unused")
	case len(f.Extra) > 0:
		t.Value(t.input[len(t.input)-len(rest):][:len(f.Extra)], "extra")
	}
	slices.SortStableFunc(t.spans, byBit)
	out, end := t.spans, 0
	pad := func(until int) {
		if until > end {
			out = append(out, schema.Span{Role: schema.RolePadding, Bit: end, Bits: until - end})
		}
	}
	for _, s := range t.spans {
		pad(s.Bit)
		end = max(end, s.Bit+s.Bits)
	}
	pad(8 * len(t.input))
	slices.SortStableFunc(out, byBit)
	return MarkUnconfirmed(out, unconfirmed)
}

func byBit(a, b schema.Span) int { return cmp.Compare(a.Bit, b.Bit) }

// MarkUnconfirmed marks the values of the fields that a descriptor lists.
func MarkUnconfirmed(spans []schema.Span, fields []string) []schema.Span {
	for i, s := range spans {
		if s.Role == schema.RoleValue && s.Field != "unused" {
			spans[i].Unconfirmed = s.Unconfirmed || slices.ContainsFunc(fields, func(name string) bool { return covers(name, s.Field) })
		}
	}
	return spans
}

// covers reports whether a descriptor's path, which has no indexes, names the
// field, a parent of it or a part of it.
func covers(name, field string) bool {
	var plain strings.Builder
	for part := range strings.SplitSeq(field, "[") {
		plain.WriteString(part[strings.IndexByte(part, ']')+1:])
	}
	field = plain.String()
	return name == "*" || field == "" || strings.HasPrefix(field+".", name+".") || strings.HasPrefix(name, field+".")
}
