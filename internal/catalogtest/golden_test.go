package catalogtest

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// eachType runs test for every file type, with its golden vectors.
func eachType(t *testing.T, test func(t *testing.T, e card.Entry, vectors []filetest.Vector)) {
	byType := map[string][]filetest.Vector{}
	for _, v := range filetest.Vectors(t, root) {
		byType[v.Type] = append(byType[v.Type], v)
	}
	for e := range card.NewCatalog().All() {
		if e.Path != e.New().File().Path {
			continue
		}
		name := filetest.TypeName(e.New())
		t.Run(name, func(t *testing.T) { test(t, e, byType[name]) })
		delete(byType, name)
	}
	for name := range byType {
		t.Errorf("vectors for %s, which is not in the catalogue", name)
	}
}

func TestGolden(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		meaningful, used := false, e.New()
		for _, vector := range append(vectors, vectors...) {
			require.NotEmpty(t, vector.Clause)
			want := vector.Hex
			if vector.Clean != nil {
				want = vector.Clean
			}
			require.NoError(t, used.UnmarshalBinary(vector.Hex), vector.Hex)
			assert.JSONEq(t, string(vector.Value), filetest.JSON(t, used), vector.Hex)

			v := e.New()
			require.NoError(t, json.Unmarshal(vector.Value, v))
			got, err := v.MarshalBinary()
			require.NoError(t, err)
			assert.Equal(t, want.String(), schema.Bytes(got).String())

			var findings []string
			for _, f := range v.Validate() {
				findings = append(findings, strings.TrimSpace(string(f.Severity)+" "+f.Field))
			}
			assert.ElementsMatch(t, vector.Findings, findings, "%s: %v", vector.Hex, v.Validate())
			meaningful = meaningful || !schema.FrameOf(v).Unused && len(findings) == 0 && bytes.Count(got, []byte{0xFF}) < len(got)
		}
		assert.True(t, meaningful, "no valid vector with contents")
	})
}

// TestDamage holds the promises for each vector cut short, lengthened, and with
// one byte changed.
func TestDamage(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		// A policy has several long vectors of one shape, which share out the places.
		shares := 1
		if hasParsed(reflect.ValueOf(e.New()).Elem()) {
			shares = 2 * len(vectors)
		}
		for n, vector := range vectors {
			raw := []byte(vector.Hex)
			for _, tail := range []string{"", "\xFF", "\x00", "\x01\xFF"} {
				_, _ = filetest.RoundTrip(t, e.New, append(bytes.Clone(raw), tail...))
			}
			for i := n % shares; i < len(raw); i += shares + i/48 {
				_, _ = filetest.RoundTrip(t, e.New, raw[:i])
				for _, c := range []byte{0x00, 0xFF, raw[i] + 1, raw[i] ^ 0x80} {
					changed := bytes.Clone(raw)
					changed[i] = c
					_, _ = filetest.RoundTrip(t, e.New, changed)
				}
			}
		}
	})
}

func TestBlank(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, _ []filetest.Vector) {
		for _, steps := range []int{0, 1, 7} {
			size := e.Size.Min + steps*max(e.Size.Step, 1)
			if !e.Size.Allows(size) {
				continue
			}
			blank, err := e.Blank(size)
			require.NoError(t, err)
			out, err := filetest.RoundTrip(t, e.New, blank)
			require.NoError(t, err, "%X", blank)
			assert.Equal(t, schema.Bytes(blank).String(), schema.Bytes(out).String())
		}
	})
}

// TestNearlyErased holds the promises where unused contents and data meet: all FF
// and all 00, which must come back exactly, and each with one byte changed.
func TestNearlyErased(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, _ []filetest.Vector) {
		for _, size := range []int{e.Size.Min, e.Size.Min + 1, e.Size.Min + 6} {
			for _, fill := range []byte{0xFF, 0x00} {
				raw := bytes.Repeat([]byte{fill}, size)
				if out, err := filetest.RoundTrip(t, e.New, raw); err == nil {
					assert.Equal(t, schema.Bytes(raw).String(), schema.Bytes(out).String())
				}
				for i := range min(size, 40) {
					raw[i] = 0x07
					_, _ = filetest.RoundTrip(t, e.New, raw)
					raw[i] = fill
				}
			}
		}
	})
}

// TestAllocations allows none to encode, and one for each text to decode into a
// used value.
func TestAllocations(t *testing.T) {
	if filetest.Instrumented {
		t.Skip("the race detector allocates")
	}
	buffer := make([]byte, 0, 1<<16)
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		for _, vector := range vectors {
			v := e.New()
			decode := testing.AllocsPerRun(5, func() { _ = v.UnmarshalBinary(vector.Hex) })
			if vector.Clean == nil {
				assert.LessOrEqual(t, int(decode), countTexts(reflect.ValueOf(v)), "decoding %s", vector.Hex)
			}
			assert.Zero(t, testing.AllocsPerRun(5, func() { _, _ = v.AppendBinary(buffer) }), "encoding %s", vector.Hex)
		}
	})
}

// Extra bytes must not pass for fields. For most layouts that is plain without
// decoding them again, which would allocate for every list and text.
func TestExtraBytesNeedNoAllocation(t *testing.T) {
	if filetest.Instrumented {
		t.Skip("the race detector allocates")
	}
	catalog, buffer := card.NewCatalog(), make([]byte, 0, 64)
	for file, contents := range map[string]string{
		"SPN":            "\x01Aurora\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x12", // fixed fields
		"USIM/5FC0/4F07": "\xA0\x02\x01\x01\xFF\x12",                               // data objects
		"IMSI":           "\x04\x09\x10\x10\x10\xFF\x12\xFF\xFF",                   // a codec of its own
	} {
		e, err := catalog.Lookup(file)
		require.NoError(t, err)
		v := e.New()
		require.NoError(t, v.UnmarshalBinary([]byte(contents)))
		require.NotEmpty(t, schema.FrameOf(v).Extra, file)
		assert.Zero(t, testing.AllocsPerRun(5, func() { buffer, err = v.AppendBinary(buffer[:0]) }), file)
		require.NoError(t, err)
		assert.Equal(t, contents, string(buffer), file)
	}
}

func countTexts(v reflect.Value) (n int) {
	switch v.Kind() {
	case reflect.String:
		return min(v.Len(), 1)
	case reflect.Pointer:
		if !v.IsNil() {
			return countTexts(v.Elem())
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			n += countTexts(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			n += countTexts(v.Field(i))
		}
	default:
	}
	return n
}
