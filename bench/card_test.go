package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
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
	check(b, err)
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

// stamp returns a clone of template with the identities of the n'th subscriber,
// which it formats and parses as a program that reads a batch file would.
func stamp(template *card.Card, n int) (*card.Card, error) {
	serial := fmt.Sprintf("%09d", n%1e9)
	c := template.Clone()
	if err := card.Put(c, ef.ICCID{Digits: bcd.MustParse("8988211000" + serial)}); err != nil {
		return nil, err
	}
	if err := card.Put(c, ef.IMSI{Digits: bcd.MustParse("001010" + serial)}); err != nil {
		return nil, err
	}
	return c, card.PutRecord(c, 1, ef.MSISDN{Number: bcd.MustParseNumber("+999" + serial)})
}

func BenchmarkStamp(b *testing.B) {
	const msisdnService = 21
	template, err := card.NewUSIM(nil, ust.Of[ust.Service](msisdnService))
	check(b, err)
	b.ResetTimer()
	b.RunParallel(func(pb *testing.PB) {
		for n := 0; pb.Next(); n++ {
			if _, err := stamp(template, n); err != nil {
				b.Error(err)
				return
			}
		}
	})
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "cards/s")
}
