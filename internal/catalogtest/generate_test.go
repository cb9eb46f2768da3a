package catalogtest

import (
	"encoding"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// samples holds the parts of all golden values by their type, to recombine them.
type samples map[reflect.Type][]reflect.Value

func goldenSamples(t *testing.T) samples {
	types := map[string]func() schema.Content{}
	for e := range card.NewCatalog().All() {
		types[filetest.TypeName(e.New())] = e.New
	}
	s := samples{}
	for _, vector := range filetest.Vectors(t, root) {
		v := types[vector.Type]()
		require.NoError(t, v.UnmarshalBinary(vector.Hex))
		for _, part := range partsOf(reflect.ValueOf(v).Elem()) {
			s[part.Type()] = append(s[part.Type()], part)
		}
	}
	return s
}

// isOpaque reports whether t is a struct whose state is private.
func isOpaque(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	for i := range t.NumField() {
		if f := t.Field(i); f.IsExported() || f.Anonymous {
			return false
		}
	}
	return true
}

func isBytes(t reflect.Type) bool {
	return (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && t.Elem() == reflect.TypeFor[byte]()
}

// partsOf lists all that a caller can set inside v, except its frame.
func partsOf(v reflect.Value) (parts []reflect.Value) {
	add := func(part reflect.Value) {
		if part.Type() == reflect.TypeFor[schema.Frame]() {
			return
		}
		if part.CanSet() {
			parts = append(parts, part)
		}
		parts = append(parts, partsOf(part)...)
	}
	switch kind := v.Kind(); {
	case isBytes(v.Type()):
	case kind == reflect.Pointer && !v.IsNil():
		add(v.Elem())
	case kind == reflect.Slice || kind == reflect.Array:
		for i := range v.Len() {
			add(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.IsExported() || f.Anonymous {
				add(v.Field(i))
			}
		}
	}
	return parts
}

// detach copies what v points to, so that editing it leaves the samples alone.
func detach(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		fresh := reflect.New(v.Type().Elem())
		fresh.Elem().Set(v.Elem())
		v.Set(fresh)
		detach(v.Elem())
	case kind == reflect.Slice && !v.IsNil():
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			detach(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.IsExported() || f.Anonymous {
				detach(v.Field(i))
			}
		}
	}
}

// The scalars favour what codecs treat specially: padding, limits, tags and escapes.
var (
	anyByte   = rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{0x00, 0xFF, 0x80, 0x7F, 0xFE}))
	anyNumber = rapid.OneOf(rapid.Uint64Range(0, 16), rapid.Uint64Range(0, 300), rapid.Uint64(),
		rapid.Map(rapid.IntRange(0, 64), func(bits int) uint64 { return 1<<bits - 1 }))
	anyDigits = rapid.StringOfN(rapid.RuneFrom([]rune("0123456789")), 0, 24, -1)
	anyText   = rapid.OneOf(anyDigits, rapid.StringOfN(rapid.RuneFrom([]rune("abcXYZ.-1")), 0, 12, -1),
		rapid.StringOfN(rapid.RuneFrom([]rune("a1 @.+*#€{éÿЖ中😀\x00\r\x1B\uFFFF\uFEFF")), 0, 8, -1))
)

// generator draws the values of one test case.
type generator struct {
	*rapid.T
	samples samples
}

func (g generator) below(n int) int {
	return int(rapid.Uint64().Draw(g.T, "")*0x9E3779B97F4A7C15>>33) % n
}

// change gives v another value: zero, a golden one, or one made up.
func (g generator) change(v reflect.Value) {
	known := g.samples[v.Type()]
	switch choice := g.below(8); {
	case choice == 0:
		v.SetZero()
	case len(known) > 0 && (choice < 3 || choice < 7 && v.Kind() == reflect.Struct && !isOpaque(v.Type())):
		v.Set(known[g.below(len(known))])
		detach(v)
	default:
		g.invent(v)
	}
}

func (g generator) invent(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[time.Duration]():
		units := []time.Duration{time.Millisecond, time.Second, time.Minute, 6 * time.Minute, time.Hour}
		v.SetInt(int64(g.below(300)) * int64(units[g.below(len(units))]))
	case kind == reflect.Bool:
		v.SetBool(!v.Bool())
	case v.CanFloat():
		v.SetFloat(rapid.Float64Range(-200, 200).Draw(g.T, ""))
	case v.CanInt():
		v.SetInt(int64(anyNumber.Draw(g.T, "")))
	case v.CanUint():
		v.SetUint(anyNumber.Draw(g.T, ""))
	case kind == reflect.String:
		v.SetString(anyText.Draw(g.T, ""))
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		g.change(v.Elem())
	case isBytes(v.Type()):
		g.inventBytes(v)
	case kind == reflect.Slice:
		g.editList(v)
	case isOpaque(v.Type()):
		g.inventOpaque(v)
	default:
		for _, part := range slices.Backward(partsOf(v)) {
			if g.below(3) == 0 {
				g.change(part)
			}
		}
	}
}

func (g generator) inventBytes(v reflect.Value) {
	if v.Kind() == reflect.Slice {
		n := []int{v.Len(), v.Len(), v.Len() + 1, g.below(6), g.below(300)}[g.below(5)]
		v.Set(reflect.MakeSlice(v.Type(), n, n))
	}
	pattern := rapid.SliceOfN(anyByte, 1, 5).Draw(g.T, "")
	for i := range v.Len() {
		v.Index(i).SetUint(uint64(pattern[i%len(pattern)]))
	}
}

// editList shortens a list, or inserts an element.
func (g generator) editList(v reflect.Value) {
	if v.Len() > 0 && g.below(3) == 0 {
		v.SetLen(g.below(v.Len()))
		return
	}
	item, at := reflect.New(v.Type().Elem()).Elem(), g.below(v.Len()+1)
	g.change(item)
	v.Set(reflect.AppendSlice(reflect.Append(v.Slice3(0, at, at), item), v.Slice(at, v.Len())))
}

// inventOpaque sets v as a caller would: from text or from bytes.
func (g generator) inventOpaque(v reflect.Value) {
	fresh := reflect.New(v.Type())
	if u, ok := reflect.TypeAssert[encoding.TextUnmarshaler](fresh); ok && u.UnmarshalText([]byte(anyText.Draw(g.T, ""))) == nil {
		v.Set(fresh.Elem())
	} else if c, ok := reflect.TypeAssert[filetest.Codec](v.Addr()); ok {
		b, _ := c.AppendBinary(nil)
		b = append(b, make([]byte, g.below(2))...)
		if len(b) > 0 {
			b[g.below(len(b))] = anyByte.Draw(g.T, "")
		}
		if c, _ = reflect.TypeAssert[filetest.Codec](fresh); c.UnmarshalBinary(b) == nil {
			v.Set(fresh.Elem())
		}
	}
}

// edited is a generated value.
type edited struct {
	value schema.Content
	from  []byte // what it was decoded from; nil if it began as a zero literal
}

// generate returns the value of a seed. The seeds take the vectors, and the parts
// of each, in turn, so that every field is edited.
func (s samples) generate(e card.Entry, vectors []filetest.Vector, seed int) edited {
	return rapid.Custom(func(t *rapid.T) edited {
		g, out := generator{t, s}, edited{value: e.New()}
		if g.below(8) > 0 {
			out.from = vectors[seed%len(vectors)].Hex
			_ = out.value.UnmarshalBinary(out.from) // TestGolden asserts that it decodes
			if frame := schema.FrameOf(out.value); frame.Unused && g.below(4) > 0 {
				frame.Unused, frame.Fill = false, schema.FillUsual
			}
		}
		root := reflect.ValueOf(out.value).Elem()
		for i := range 1 + g.below(4)/2 {
			if parts := partsOf(root); i == 0 && len(parts) > 0 {
				g.change(parts[seed/len(vectors)%len(parts)])
			} else if len(parts) > 0 {
				g.change(parts[g.below(len(parts))])
			}
		}
		return out
	}).Example(seed)
}
