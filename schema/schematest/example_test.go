package schematest_test

import (
	"testing"

	"github.com/simef/simef/ef/tv"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/schema/schematest"
)

func TestGolden(t *testing.T) {
	schematest.Golden(t, "../../testdata/golden/tv.jsonl", func() schema.Content { return new(tv.USD) })
}

func ExampleGolden() {
	// In a test of the package that declares the files:
	_ = func(t *testing.T) {
		schematest.Golden(t, "testdata/golden.jsonl", func() schema.Content { return new(tv.USD) })
	}
	// Output:
}
