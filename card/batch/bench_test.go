package batch

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/internal/filetest"
)

// BenchmarkRow makes and checks one result, without reading its row or saving it. The unit
// beside it is encoding/json parsing the SJA5's card file. bench/batch measures whole runs.
func BenchmarkRow(b *testing.B) {
	sja5 := cardtest.Dump(b, "sja5.script")
	ts48, err := saip.Load(filetest.Reference(b, "saip/ts48-v7-2.3-bertlv-suci.der"), nil)
	require.NoError(b, err)
	b.Run("unit", func(b *testing.B) {
		var text bytes.Buffer
		_, err := sja5.WriteTo(&text)
		require.NoError(b, err)
		for b.Loop() {
			var v any
			require.NoError(b, json.Unmarshal(text.Bytes(), &v))
		}
	})
	const rows = "IMSI,ICCID,MSISDN,Ki,OPc,PIN1,PUK1,PIN2,PUK2\n262019876543210,8900101123456780015,+12025550101," +
		"00112233445566778899AABBCCDDEEFF,FFEEDDCCBBAA99887766554433221100,1234,12345678,4321,87654321"
	for _, form := range []Form{SAIP, APDU, Script, JSON} {
		b.Run(string(form), func(b *testing.B) {
			template := Template{Card: sja5}
			if form == SAIP {
				template = packageTemplate(ts48)
			}
			batch, err := New(template, Options{Form: form})
			require.NoError(b, err)
			j, err := batch.start(strings.NewReader(rows), Reporter{})
			require.NoError(b, err)
			t, err := j.nextTask()
			require.NoError(b, err)
			var out bytes.Buffer
			b.ReportAllocs()
			for b.Loop() {
				out.Reset()
				t.notes = nil
				require.NoError(b, j.render(&out, &t))
			}
		})
	}
}
