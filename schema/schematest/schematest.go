// Package schematest tests file types against golden vectors, as simef tests its own.
package schematest

import (
	"testing"

	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// Golden runs a subtest for each file type, with the vectors in the named file. Each
// line of that file is one JSON object:
//
//	{"type": "main.Quota", "clause": "Profile 4.1", "hex": "62F210 01F4", "value": {"network": "262-01", "megabytes": 500}}
//
// The type is the Go type with its package's name, and the value is the JSON that the
// bytes must decode to. A line may also have "findings", which lists the severity and
// field of each finding of the value ("warning megabytes"), and "clean", the bytes that
// sloppy input encodes to.
//
// Each vector is decoded, encoded, validated and explained. It is then cut, lengthened
// and damaged byte by byte: whatever still decodes must come back exactly, or have a
// finding that says what will change. A type fails if it has no valid vector, or two
// flags that no vector tells apart.
//
// The function that the directive //simef:catalog generates returns the constructors.
func Golden(t *testing.T, name string, files ...func() schema.Content) {
	t.Helper()
	flags := filetest.Flags{}
	filetest.EachType(t, files, filetest.ReadVectors(t, name), func(t *testing.T, create func() schema.Content, vectors []filetest.Vector) {
		filetest.Golden(t, create, vectors)
		filetest.Damage(t, create, vectors, 1)
		filetest.Blank(t, create)
		flags.Add(create, vectors)
	})
	for _, pair := range flags.Confused() {
		t.Error(pair)
	}
}
