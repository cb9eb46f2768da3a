package bench

import (
	"testing"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/schema"
)

// buffer has room for any encoding.
var buffer = make([]byte, 0, 1<<16)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// BenchmarkFile decodes into a used value, and encodes into a buffer with room.
func BenchmarkFile(b *testing.B) {
	for _, f := range []struct {
		value schema.Content
		raw   []byte
	}{
		{new(ef.IMSI), imsiBytes},
		{new(ef.UST), ustBytes},
		{new(ef.PLMNwAcT), plmnwactBytes},
		{new(ef.ADN), adnBytes},
		{new(fivegs.SUCICalcInfo), suciBytes},
		{new(csim.PRL), prlBytes},
	} {
		check(b, f.value.UnmarshalBinary(f.raw))
		name := "file=" + f.value.File().Name
		b.Run(name+"/op=decode", func(b *testing.B) {
			for b.Loop() {
				_ = f.value.UnmarshalBinary(f.raw)
			}
		})
		b.Run(name+"/op=encode", func(b *testing.B) {
			for b.Loop() {
				_, _ = f.value.AppendBinary(buffer)
			}
		})
	}
}
