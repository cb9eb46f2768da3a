package bench

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
)

// content is one transparent file or one record.
type content struct {
	entry card.Entry
	raw   []byte
	value schema.Content
}

// sja5 returns the contents of a sysmoISIM-SJA5 that decode, and the number of the
// others: those of files that the catalogue lacks, and malformed ones.
func sja5(b *testing.B) (contents []content, others int) {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		b.Skip("SIMEF_REFERENCE is not set")
	}
	d, err := dump.Load(filepath.Join(dir, "dumps", "sja5.script"), nil)
	require.NoError(b, err)
	for f := range d.Card.Files() {
		entry, known := f.Entry()
		for record := range 255 {
			raw, err := f.Bytes(record)
			if err != nil {
				continue
			}
			if value, err := f.Decode(record); known && err == nil {
				contents = append(contents, content{entry, raw, value})
			} else {
				others++
			}
		}
	}
	return contents, others
}

func BenchmarkSJA5(b *testing.B) {
	contents, others := sja5(b)
	buffer := make([]byte, 0, schema.MaxSize)
	each := func(op string, do func(*content) error) {
		b.Run("op="+op, func(b *testing.B) {
			for b.Loop() {
				for i := range contents {
					if err := do(&contents[i]); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(len(contents)), "contents")
			b.ReportMetric(float64(others), "skipped")
		})
	}
	each("decode", func(c *content) error { return c.value.UnmarshalBinary(c.raw) })
	each("decode-new", func(c *content) error { return c.entry.New().UnmarshalBinary(c.raw) })
	each("encode", func(c *content) error {
		_, err := c.value.AppendBinary(buffer)
		return err
	})
}
