package schema

import (
	"cmp"
	"slices"

	"github.com/simef/simef/internal/fault"
)

// Trace collects the spans that Explain returns. A type with a codec of its own is
// given one if it has the method
//
//	func (v *T) explain(t *schema.Trace, b []byte)
//
// A Trace tells where a slice lies from its capacity, so every slice that it is given
// must be a part of the input, cut with two indexes: b[2:4]. Fields are paths of JSON
// keys from the value being explained, in which each "[]" takes the next index.
//
// A nil Trace records nothing.
type Trace struct {
	scope scope
	input []byte
	spans []Span
}

// NewTrace starts the trace of input.
func NewTrace(input []byte) *Trace { return &Trace{input: input} }

// Enter descends into a field: until Leave, paths start there.
func (t *Trace) Enter(field string, index ...int) {
	if t != nil {
		t.scope.enter(field, index)
	}
}

// Leave undoes Enter.
func (t *Trace) Leave() {
	if t != nil {
		t.scope.leave()
	}
}

// Value records that b holds the field.
func (t *Trace) Value(b []byte, field string, index ...int) {
	if t != nil {
		t.add(RoleValue, cap(b), 0, 8*len(b), field, index)
	}
}

// Bits records a run of bits of b. Bit 0 is b8 of its first byte.
func (t *Trace) Bits(role Role, b []byte, bit, bits int, field string, index ...int) {
	if t != nil {
		t.add(role, cap(b), bit, bits, field, index)
	}
}

// Before records the bytes from the start of b to the start of next.
func (t *Trace) Before(role Role, b, next []byte, field string, index ...int) {
	if t != nil {
		t.add(role, cap(b), 0, 8*(cap(b)-cap(next)), field, index)
	}
}

// Mask records the bits of mask in the word that fills b.
func (t *Trace) Mask(role Role, b []byte, mask uint64, littleEndian bool, field string, index ...int) {
	if t != nil {
		t.addMask(role, b, mask, littleEndian, field, index)
	}
}

// Include records the spans that a field's own Explain gives for b. If that fails
// before its first span, all of b is the field.
func (t *Trace) Include(explain func([]byte) ([]Span, error), b []byte, field string, index ...int) {
	if t == nil {
		return
	}
	spans, err := explain(b)
	if err != nil && len(spans) == 0 {
		t.Value(b, field, index...)
	}
	for _, s := range spans {
		s.Field, s.Bit = fault.Join(t.scope.path(field, index), s.Field), s.Bit+t.bit(cap(b))
		t.spans = append(t.spans, s)
	}
}

// Refine drops the last span that holds the value of a field, and calls split with
// its bytes to record their parts instead.
func (t *Trace) Refine(field string, split func(b []byte)) {
	if t == nil {
		return
	}
	field = t.scope.path(field, nil)
	for i, s := range slices.Backward(t.spans) {
		if s.Field == field && s.Role == RoleValue {
			t.spans = slices.Delete(t.spans, i, i+1)
			split(t.input[s.Bit/8 : (s.Bit+s.Bits)/8])
			return
		}
	}
}

// Spans returns the spans in order. Bits that no span covers are called padding.
func (t *Trace) Spans() []Span {
	if t == nil {
		return nil
	}
	slices.SortStableFunc(t.spans, func(a, b Span) int { return cmp.Compare(a.Bit, b.Bit) })
	var out []Span
	end := 0
	pad := func(until int) {
		if until > end {
			out = append(out, Span{Role: RolePadding, Bit: end, Bits: until - end})
		}
	}
	for _, s := range t.spans {
		pad(s.Bit)
		out, end = append(out, s), max(end, s.Bit+s.Bits)
	}
	pad(8 * len(t.input))
	return out
}

// bit returns the first bit of the part of the input that has the given capacity.
func (t *Trace) bit(capacity int) int { return 8 * (cap(t.input) - capacity) }

func (t *Trace) add(role Role, capacity, bit, bits int, field string, index []int) {
	if bits > 0 {
		t.spans = append(t.spans, Span{Field: t.scope.path(field, index), Role: role, Bit: t.bit(capacity) + bit, Bits: bits})
	}
}

func (t *Trace) addMask(role Role, b []byte, mask uint64, littleEndian bool, field string, index []int) {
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
		t.add(role, cap(b), bit-run, run, field, index)
		run = 0
	}
}
