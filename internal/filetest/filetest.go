// Package filetest holds what the tests of all files share: the golden vectors,
// the reference data, and the codec's promises as assertions.
package filetest

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema"
)

// Vector is one line of a file in testdata/golden.
type Vector struct {
	Type   string          // the Go type: "ef.IMSI"
	Clause string          // where the bytes and their meaning come from
	Hex    schema.Bytes    // spaces are allowed
	Value  json.RawMessage // the expected JSON
	// Findings is "severity field" for each finding that Validate must give.
	Findings []string
	// Clean is what sloppy bytes re-encode as.
	Clean schema.Bytes
}

// Vectors reads the golden vectors of the module at root.
func Vectors(t testing.TB, root string) []Vector {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(root, "testdata", "golden", "*.jsonl"))
	require.NoError(t, err)
	var all []Vector
	for _, name := range names {
		all = append(all, readLines[Vector](t, name, true)...)
	}
	return all
}

// Reference returns the path of a file of the reference data, or skips the test.
func Reference(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE does not name the reference data")
	}
	return filepath.Join(dir, name)
}

// ReadLines reads a JSON Lines file.
func ReadLines[T any](t testing.TB, name string) []T {
	t.Helper()
	return readLines[T](t, name, false)
}

func readLines[T any](t testing.TB, name string, strict bool) []T {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	decoder := json.NewDecoder(bytes.NewReader(text))
	if strict {
		decoder.DisallowUnknownFields()
	}
	var all []T
	for decoder.More() {
		var line T
		require.NoError(t, decoder.Decode(&line), "%s, value %d", name, len(all)+1)
		all = append(all, line)
	}
	return all
}

// TypeName returns the name of c's type, as a [Vector] spells it.
func TypeName(c schema.Content) string { return reflect.TypeOf(c).Elem().String() }

// JSON returns c as JSON.
func JSON(t testing.TB, c schema.Content) string {
	t.Helper()
	text, err := json.Marshal(c)
	require.NoError(t, err)
	return string(text)
}

// RoundTrip decodes raw and, unless that fails, asserts the promises that hold for
// any input. It returns the bytes that encoding gives.
func RoundTrip(t testing.TB, create func() schema.Content, raw []byte) ([]byte, error) {
	t.Helper()
	v, input := create(), bytes.Clone(raw)
	if err := v.UnmarshalBinary(input); err != nil {
		var placed *schema.Error
		require.ErrorAs(t, err, &placed)
		require.Equal(t, v.File().Name, placed.File)
		require.Contains(t, []error{schema.ErrShort, schema.ErrInvalid, schema.ErrTooLong}, placed.Kind)
		require.True(t, placed.Offset >= -1 && placed.Offset <= len(raw), "offset of %v in %X", err, raw)
		return nil, err
	}
	require.True(t, bytes.Equal(raw, input), "decoding changed its input")
	clear(input)
	text := JSON(t, v)
	out, err := v.MarshalBinary()
	require.NoError(t, err, "%s %X decodes to %s", TypeName(v), raw, text)
	if v.File().Structure != schema.BERTLV {
		require.Len(t, out, len(raw), "%s %X encodes to another size", TypeName(v), raw)
	}

	back := create()
	require.NoError(t, json.Unmarshal([]byte(text), back), "%s %X decodes to %s", TypeName(v), raw, text)
	viaJSON, err := back.AppendBinary([]byte{0x55})
	require.NoError(t, err, "%s %X decodes to %s", TypeName(v), raw, text)
	require.Equal(t, "55"+schema.Bytes(out).String(), schema.Bytes(viaJSON).String(), "%s through %s", TypeName(v), text)

	require.NoError(t, back.UnmarshalBinary(out), "%s %X encodes to %X", TypeName(v), raw, out)
	require.Equal(t, text, JSON(t, back), "%s %X encodes to %X", TypeName(v), raw, out)

	for _, f := range v.Validate() {
		require.NotEmpty(t, f.Clause, f.Message)
	}
	if explainer, ok := v.(schema.Explainer); ok {
		spans, err := explainer.Explain(raw)
		require.NoError(t, err)
		end := 0
		for _, s := range spans {
			require.Equal(t, end, s.Bit, "%s %X: spans overlap at %+v", TypeName(v), raw, s)
			end += s.Bits
		}
		require.Equal(t, 8*len(raw), end, "%s %X: spans", TypeName(v), raw)
	}
	return out, nil
}
