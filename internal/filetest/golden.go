package filetest

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/simef/simef/schema"
)

// EachType runs a subtest for each file type, with its vectors. A vector of no such
// type is an error.
func EachType(t *testing.T, files []func() schema.Content, vectors []Vector, test func(*testing.T, func() schema.Content, []Vector)) {
	t.Helper()
	if len(files) == 0 {
		t.Fatal("there are no file types to test")
	}
	byType := map[string][]Vector{}
	for _, v := range vectors {
		byType[v.Type] = append(byType[v.Type], v)
	}
	for _, create := range files {
		name := TypeName(create())
		t.Run(name, func(t *testing.T) { test(t, create, byType[name]) })
		delete(byType, name)
	}
	for name := range byType {
		t.Errorf("there are vectors for %q, which is not among the types: write it like %q", name, TypeName(files[0]()))
	}
}

// Golden asserts that each vector decodes to its value, also into a used value, and that
// the value gives the vector's bytes and findings.
func Golden(t testing.TB, create func() schema.Content, vectors []Vector) {
	meaningful, used := false, create()
	for _, vector := range slices.Concat(vectors, vectors) {
		if vector.Clause == "" {
			t.Fatalf("%s: the vector names no clause", vector.Hex)
		}
		if err := used.UnmarshalBinary(vector.Hex); err != nil {
			t.Fatalf("%s: %v", vector.Hex, err)
		}
		if got := JSON(t, used); !sameJSON([]byte(got), vector.Value) {
			t.Fatalf("%s decodes to\n%s, want\n%s", vector.Hex, got, vector.Value)
		}
		v, want := create(), vector.Hex
		if vector.Clean != nil {
			want = vector.Clean
		}
		if err := json.Unmarshal(vector.Value, v); err != nil {
			t.Fatalf("%s: %v", vector.Value, err)
		}
		got, err := v.MarshalBinary()
		if err != nil || !bytes.Equal(got, want) {
			t.Fatalf("%s encodes to\n%X, want\n%s (%v)", vector.Value, got, want, err)
		}
		var findings []string
		for _, f := range v.Validate() {
			findings = append(findings, strings.TrimSpace(string(f.Severity)+" "+f.Field))
		}
		if slices.Sort(findings); !slices.Equal(findings, slices.Sorted(slices.Values(vector.Findings))) {
			t.Fatalf("%s has the findings %q, want %q: %v", vector.Hex, findings, vector.Findings, v.Validate())
		}
		meaningful = meaningful || !frameOf(v).Unused && len(findings) == 0 && bytes.Count(got, []byte{0xFF}) < len(got)
	}
	if !meaningful {
		t.Error("no vector has valid contents: add one that is in use and has no findings")
	}
}

func sameJSON(a, b []byte) bool {
	var x, y any
	return json.Unmarshal(a, &x) == nil && json.Unmarshal(b, &y) == nil && reflect.DeepEqual(x, y)
}

// Damage asserts the promises for each vector as it is, cut short, lengthened, and
// with one byte changed. Each vector takes one in so many shares of the places.
func Damage(t testing.TB, create func() schema.Content, vectors []Vector, shares int) {
	for n, vector := range vectors {
		raw := []byte(vector.Hex)
		for _, tail := range []string{"", "\xFF", "\x00", "\x01\xFF"} {
			_, _ = RoundTrip(t, create, append(bytes.Clone(raw), tail...))
		}
		for i := n % shares; i < len(raw); i += shares + i/48 {
			_, _ = RoundTrip(t, create, raw[:i])
			for _, c := range []byte{0x00, 0xFF, raw[i] + 1, raw[i] ^ 0x80} {
				changed := bytes.Clone(raw)
				changed[i] = c
				_, _ = RoundTrip(t, create, changed)
			}
		}
	}
}

// Blank asserts that the contents before personalisation come back exactly.
func Blank(t testing.TB, create func() schema.Content) {
	file := create().File()
	for _, steps := range []int{0, 1, 7} {
		size := file.Size.Min + steps*max(file.Size.Step, 1)
		if !file.Size.Allows(size) {
			continue
		}
		blank, err := file.Blank(size)
		if err != nil {
			t.Fatal(err)
		}
		if out, err := RoundTrip(t, create, blank); err != nil || !bytes.Equal(blank, out) {
			t.Errorf("the blank contents %X come back as %X (%v)", blank, out, err)
		}
	}
}

// frameOf returns the frame of v, or an empty one if a hand-written type has none.
func frameOf(v schema.Content) *schema.Frame {
	if f := schema.FrameOf(v); f != nil {
		return f
	}
	return &schema.Frame{}
}
