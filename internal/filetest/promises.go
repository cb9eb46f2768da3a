package filetest

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/simef/simef/schema"
)

// The assertions here run millions of times under the fuzzer, so they use plain
// comparisons and format nothing until one fails.

// Codec is a pointer to a value that has a binary form and a JSON form.
type Codec interface {
	encoding.BinaryUnmarshaler
	encoding.BinaryAppender
}

// JSON returns v as JSON.
func JSON(t testing.TB, v any) string {
	var text []byte
	var err error
	if m, ok := v.(json.Marshaler); ok {
		text, err = m.MarshalJSON()
	} else {
		text, err = json.Marshal(v)
	}
	if err != nil {
		t.Fatalf("%T has no JSON: %v", v, err)
	}
	return string(text)
}

// FromJSON reads text into v.
func FromJSON(text []byte, v any) error {
	if u, ok := v.(json.Unmarshaler); ok {
		return u.UnmarshalJSON(text)
	}
	return json.Unmarshal(text, v)
}

// RoundTrip decodes raw and, unless that fails, asserts the promises that hold for
// any input. It returns the bytes that encoding gives.
func RoundTrip(t testing.TB, create func() schema.Content, raw []byte) ([]byte, error) {
	v, input := create(), bytes.Clone(raw)
	if err := v.UnmarshalBinary(input); err != nil {
		checkError(t, v, err, len(raw))
		checkPartialSpans(t, v, raw, err)
		return nil, err
	}
	if !bytes.Equal(raw, input) {
		t.Fatalf("%T changed its input, %X", v, raw)
	}
	clear(input)
	out := checkDecoded(t, v, create(), raw)
	if len(out) != len(raw) && v.File().Structure != schema.BERTLV {
		t.Fatalf("%T %X encodes to another size: %X", v, raw, out)
	}
	if told := slices.ContainsFunc(checkFindings(t, v), TellsOfChange); told == bytes.Equal(raw, out) {
		t.Fatalf("%T %X encodes to %X, and has the findings %v", v, raw, out, v.Validate())
	}
	checkSpans(t, v, raw)
	return out, nil
}

// TellsOfChange reports whether f is the finding that says which bytes encoding will change.
func TellsOfChange(f schema.Finding) bool { return strings.Contains(f.Message, "encoding will change") }

// Encode encodes v and, unless that fails, asserts the promises that hold for any
// value. It returns the bytes and the value that they decode to.
func Encode(t testing.TB, create func() schema.Content, v schema.Content) ([]byte, schema.Content, error) {
	checkFindings(t, v)
	back := create()
	out, err := checkEncoded(t, v, back)
	if err != nil {
		checkError(t, v, err, -1)
		return nil, nil, err
	}
	if size := frameOf(v).Size; size != 0 && len(out) != size {
		t.Fatalf("%T %s encodes to %d bytes", v, JSON(t, v), len(out))
	}
	return out, back, nil
}

// Component asserts the promises for a type that is not a file, taking data first
// as its binary form and then as its JSON.
func Component[T any, P interface {
	*T
	Codec
}](t testing.TB, data []byte) {
	if v := P(new(T)); v.UnmarshalBinary(data) == nil {
		checkDecoded(t, v, P(new(T)), data)
		validate(v)
	}
	if v := P(new(T)); FromJSON(data, v) == nil {
		_, _ = checkEncoded(t, v, P(new(T)))
		validate(v)
	}
}

// checkDecoded asserts that v, which raw decoded to, encodes to the same bytes
// directly and through JSON, and that those decode to an equal value.
func checkDecoded(t testing.TB, v, back Codec, raw []byte) []byte {
	text := JSON(t, v)
	out, err := v.AppendBinary(nil)
	if err == nil {
		err = FromJSON([]byte(text), back)
	}
	if err != nil {
		t.Fatalf("%T %X decodes to %s, which is refused: %v", v, raw, text, err)
	}
	if viaJSON, err := back.AppendBinary(nil); err != nil || !bytes.Equal(out, viaJSON) {
		t.Fatalf("%T %X encodes to %X, but through %s to %X (%v)", v, raw, out, text, viaJSON, err)
	}
	if err := back.UnmarshalBinary(out); err != nil || JSON(t, back) != text {
		t.Fatalf("%T %X decodes to %s and encodes to %X, which decodes to %s (%v)", v, raw, text, out, JSON(t, back), err)
	}
	return out
}

// checkEncoded asserts that the bytes of v, if it has any, decode into back and
// come out of it unchanged.
func checkEncoded(t testing.TB, v, back Codec) ([]byte, error) {
	const before = 0x55
	out, err := v.AppendBinary([]byte{before})
	if len(out) == 0 || out[0] != before || err != nil && len(out) != 1 {
		t.Fatalf("%T %s spoils the buffer: %X (%v)", v, JSON(t, v), out, err)
	}
	if err != nil {
		return nil, err
	}
	out = out[1:]
	if err := back.UnmarshalBinary(out); err != nil {
		t.Fatalf("%T %s encodes to %X, which is refused: %v", v, JSON(t, v), out, err)
	}
	if again, err := back.AppendBinary(nil); err != nil || !bytes.Equal(out, again) {
		t.Fatalf("%T %s encodes to %X, which decodes to %s and encodes to %X (%v)", v, JSON(t, v), out, JSON(t, back), again, err)
	}
	return out, nil
}

func checkError(t testing.TB, v schema.Content, err error, lastOffset int) {
	placed, ok := errors.AsType[*schema.Error](err)
	known := errors.Is(err, schema.ErrShort) || errors.Is(err, schema.ErrInvalid) || errors.Is(err, schema.ErrTooLong)
	if !ok || !known || placed.File != v.File().Name || placed.Offset < -1 || placed.Offset > lastOffset {
		t.Fatalf("%T: the error lacks its kind or place: %#v", v, err)
	}
}

func checkFindings(t testing.TB, v schema.Content) []schema.Finding {
	findings := v.Validate()
	for _, f := range findings {
		if f.Clause == "" {
			t.Fatalf("%T: no clause for %q", v, f.Message)
		}
	}
	return findings
}

// checkPartialSpans asserts that Explain fails as decoding did, and that its spans run
// without a gap up to no further than the failure.
func checkPartialSpans(t testing.TB, v schema.Content, raw []byte, failure error) {
	explainer, ok := v.(schema.Explainer)
	if !ok {
		return
	}
	spans, err := explainer.Explain(raw)
	placed, ok := errors.AsType[*schema.Error](err)
	if !ok || err.Error() != failure.Error() {
		t.Fatalf("%T %X: Explain says %v, but decoding %v", v, raw, err, failure)
	}
	end := 0
	for _, s := range spans {
		if end += s.Bits; s.Bit+s.Bits != end || end > 8*placed.Offset {
			t.Fatalf("%T %X: the span %+v is out of place before %v", v, raw, s, err)
		}
	}
}

// checkSpans asserts that each bit of raw is in exactly one span.
func checkSpans(t testing.TB, v schema.Content, raw []byte) {
	explainer, ok := v.(schema.Explainer)
	if !ok {
		return
	}
	spans, err := explainer.Explain(raw)
	end := 0
	for _, s := range spans {
		if s.Bit != end {
			t.Fatalf("%T %X: spans overlap at %+v", v, raw, s)
		}
		end += s.Bits
	}
	if err != nil || end != 8*len(raw) {
		t.Fatalf("%T %X: spans end at bit %d (%v)", v, raw, end, err)
	}
}

// validate calls v's Validate, if it has one, to show that it does not panic.
func validate(v any) {
	switch v := v.(type) {
	case interface{ Validate() []schema.Finding }:
		v.Validate()
	case interface{ Validate() error }:
		_ = v.Validate()
	}
}
