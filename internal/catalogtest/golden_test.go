package catalogtest

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// eachType runs test for every file type, with its golden vectors.
func eachType(t *testing.T, test func(t *testing.T, e card.Entry, vectors []filetest.Vector)) {
	var files []func() schema.Content
	entries := map[string]card.Entry{}
	for e := range card.NewCatalog().All() {
		if e.Path == e.New().File().Path {
			files, entries[filetest.TypeName(e.New())] = append(files, e.New), e
		}
	}
	filetest.EachType(t, files, filetest.Vectors(t, root), func(t *testing.T, create func() schema.Content, vectors []filetest.Vector) {
		test(t, entries[filetest.TypeName(create())], vectors)
	})
}

func TestGolden(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) { filetest.Golden(t, e.New, vectors) })
}

func TestVectorsTellFlagsApart(t *testing.T) {
	flags := filetest.Flags{}
	eachType(t, func(_ *testing.T, e card.Entry, vectors []filetest.Vector) { flags.Add(e.New, vectors) })
	for _, pair := range flags.Confused() {
		t.Error(pair)
	}
}

func TestDamage(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		// A policy has several long vectors of one shape, which share out the places.
		shares := 1
		if hasParsed(reflect.ValueOf(e.New()).Elem()) {
			shares = 2 * len(vectors)
		}
		filetest.Damage(t, e.New, vectors, shares)
	})
}

func TestBlank(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, _ []filetest.Vector) { filetest.Blank(t, e.New) })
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
			if schema.FrameOf(v).Damage == nil {
				assert.LessOrEqual(t, int(decode), countTexts(reflect.ValueOf(v)), "decoding %s", vector.Hex)
			}
			if f := schema.FrameOf(v); len(f.Extra) == 0 && f.Fill != schema.Fill00 { // those are decoded again
				assert.Zero(t, testing.AllocsPerRun(5, func() { _, _ = v.AppendBinary(buffer) }), "encoding %s", vector.Hex)
			}
		}
	})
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
