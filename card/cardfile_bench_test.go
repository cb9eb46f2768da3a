package card_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
)

// BenchmarkCardFile loads and saves a real card's file. The unit to compare with is the
// time that encoding/json takes to parse the same text.
func BenchmarkCardFile(b *testing.B) {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		b.Skip("SIMEF_REFERENCE is not set")
	}
	d, err := dump.Load(filepath.Join(dir, "dumps", "sja5.script"), nil)
	require.NoError(b, err)
	saved := []byte(text(b, d.Card))
	for _, op := range []struct {
		name string
		do   func() error
	}{
		{"unit", func() error { return json.Unmarshal(saved, new(any)) }},
		{"load", func() error { _, err := card.Read(bytes.NewReader(saved), nil); return err }},
		{"save", func() error { _, err := d.Card.WriteTo(io.Discard); return err }},
	} {
		b.Run("op="+op.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := op.do(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
