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
	if err != nil {
		t.Fatal(err)
	}
	var all []Vector
	for _, name := range names {
		all = append(all, ReadVectors(t, name)...)
	}
	return all
}

// ReadVectors reads one file of golden vectors.
func ReadVectors(t testing.TB, name string) []Vector {
	t.Helper()
	return readLines[Vector](t, name, true)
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
	if err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(text, []byte("\uFEFF"))))
	if strict {
		decoder.DisallowUnknownFields()
	}
	var all []T
	for decoder.More() {
		var line T
		if err := decoder.Decode(&line); err != nil {
			t.Fatalf("%s, value %d: %v", name, len(all)+1, err)
		}
		all = append(all, line)
	}
	return all
}

// TypeName returns the name of c's type, as a [Vector] spells it.
func TypeName(c schema.Content) string { return reflect.TypeOf(c).Elem().String() }
