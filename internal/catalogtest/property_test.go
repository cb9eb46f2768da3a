package catalogtest

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

var valuesPerType = flag.Int("values", 100, "how many values TestValues generates for each type")

// TestValues takes generated values to bytes and back, at several sizes.
func TestValues(t *testing.T) {
	golden := goldenSamples(t)
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		used, encoded := e.New(), 0
		for seed := range *valuesPerType {
			g := golden.generate(e, vectors, seed)
			frame := schema.FrameOf(g.value)
			sizes, lengths := slices.Compact([]int{frame.Size, 0, len(g.from) + 1 + seed%7}), make([]int, 3)
			for i, size := range sizes {
				frame.Size = size
				lengths[i] = len(checkValue(t, e, g.value, used))
			}
			if n := lengths[0]; n > 0 && g.from != nil && n != len(g.from) && e.Structure != schema.BERTLV {
				t.Fatalf("%X has %d bytes once edited to %s", g.from, n, filetest.JSON(t, g.value))
			}
			if slices.Max(lengths) > 0 {
				encoded++
			}
		}
		assert.GreaterOrEqual(t, encoded, *valuesPerType/4, "too few values encode")
	})
}

// checkValue returns the bytes of v, if it has any, and asserts that they say the
// same as v, also when decoded into a used value.
func checkValue(t *testing.T, e card.Entry, v, used schema.Content) []byte {
	out, back, err := filetest.Encode(t, e.New, v)
	if err != nil {
		return nil
	}
	text := filetest.JSON(t, back)
	if err := used.UnmarshalBinary(out); err != nil || filetest.JSON(t, used) != text {
		t.Fatalf("%X decodes into a used value as %s, not %s (%v)", out, filetest.JSON(t, used), text, err)
	}
	// Only EF PBR says whether some records have an owner.
	if linked, ok := back.(interface {
		UnmarshalLinked([]byte, ef.LinkType) error
	}); ok {
		link := ef.LinkType1
		if !reflect.ValueOf(v).Elem().FieldByName("Owner").IsNil() {
			link = ef.LinkType2
		}
		require.NoError(t, linked.UnmarshalLinked(out, link))
	}
	// Fields whose bytes are those of erased contents, such as a mode of 255, read as unused.
	if schema.FrameOf(back).Unused {
		return out
	}
	if d := difference(reconciled(v, back), reflect.ValueOf(back).Elem(), ""); d != "" {
		t.Errorf("%s: %s encodes to %X, which decodes to %s", d, filetest.JSON(t, v), out, filetest.JSON(t, back))
	}
	return out
}

// difference returns the path of the first field of got that does not say what that
// of want does, or "". The tag is that of the field being compared.
func difference(want, got reflect.Value, tag reflect.StructTag) string {
	switch kind := want.Kind(); {
	case sameMeaning(want, got, tag):
		return ""
	case kind == reflect.Pointer && !want.IsNil() && !got.IsNil():
		return difference(want.Elem(), got.Elem(), tag)
	case kind == reflect.Struct && !isOpaque(want.Type()):
		for i := range want.NumField() {
			if f := want.Type().Field(i); (f.IsExported() || f.Anonymous) && !isSpelling(want.Type(), f) {
				if d := difference(want.Field(i), got.Field(i), f.Tag); d != "" {
					return "." + f.Name + d
				}
			}
		}
		return ""
	case (kind == reflect.Slice || kind == reflect.Array) && !isBytes(want.Type()):
		return listDifference(want, got, tag)
	}
	return " differs"
}

func listDifference(want, got reflect.Value, tag reflect.StructTag) string {
	if isSet(want.Type(), tag) {
		want, got = sorted(want), sorted(got)
	}
	for i := range max(want.Len(), got.Len()) {
		switch {
		case i >= got.Len() && hasWord(tag, "slots") && isEmptySlot(want.Index(i)): // they become padding
		case i >= got.Len() && hasWord(tag, "slots") && hasWord(tag, "item.size=6") && want.Index(i).Uint() == 1<<48-1: // all FF too
		case i >= min(want.Len(), got.Len()):
			return fmt.Sprintf(" has %d elements, not %d", got.Len(), want.Len())
		default:
			if d := difference(want.Index(i), got.Index(i), tag); d != "" {
				return fmt.Sprintf("[%d]%s", i, d)
			}
		}
	}
	return ""
}
