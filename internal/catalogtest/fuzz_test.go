package catalogtest

import (
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// A fuzz input starts with a key, the CRC-32 of a type's name. So a saved input
// keeps its type when the catalogue grows. Any other key picks the type with the
// next one, so a mutation there tries the same contents on another type.
const keySize = 4

func keyOf(typeName string) uint32 { return crc32.ChecksumIEEE([]byte(typeName)) }

// fuzzTypes seeds f with one form of every golden vector, and runs test on each input.
func fuzzTypes(f *testing.F, form func(filetest.Vector) []byte, test func(*testing.T, func() schema.Content, []byte)) {
	types := map[uint32]func() schema.Content{}
	for e := range card.NewCatalog().All() {
		key := keyOf(filetest.TypeName(e.New()))
		if other := types[key]; other != nil {
			require.IsType(f, other(), e.New(), "two types have one key")
		}
		types[key] = e.New
	}
	keys := slices.SortedFunc(maps.Keys(types), cmp.Compare)
	for _, v := range filetest.Vectors(f, root) {
		f.Add(append(binary.BigEndian.AppendUint32(nil, keyOf(v.Type)), form(v)...))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		if len(input) >= keySize {
			i, _ := slices.BinarySearch(keys, binary.BigEndian.Uint32(input))
			test(t, types[keys[i%len(keys)]], input[keySize:])
		}
	})
}

func FuzzCatalog(f *testing.F) {
	fuzzTypes(f, func(v filetest.Vector) []byte { return v.Hex }, func(t *testing.T, create func() schema.Content, raw []byte) {
		_, _ = filetest.RoundTrip(t, create, raw)
	})
}

func FuzzCatalogJSON(f *testing.F) {
	fuzzTypes(f, func(v filetest.Vector) []byte { return v.Value }, func(t *testing.T, create func() schema.Content, text []byte) {
		if v := create(); filetest.FromJSON(text, v) == nil {
			_, _, _ = filetest.Encode(t, create, v)
		}
	})
}
