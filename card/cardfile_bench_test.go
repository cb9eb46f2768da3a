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
// time that encoding/json takes to parse the same text. A card keeps what it has saved, so
// the time of a first save is that of load-and-save less that of load.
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
		{"load-and-save", func() error {
			c, err := card.Read(bytes.NewReader(saved), nil)
			if err == nil {
				_, err = c.WriteTo(io.Discard)
			}
			return err
		}},
		{"save-edited-clone", func() error {
			c := d.Card.Clone()
			err := c.SetIMSI("001010123456789")
			if err == nil {
				_, err = c.WriteTo(io.Discard)
			}
			return err
		}},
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
