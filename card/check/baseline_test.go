package check_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/ust"
)

func sja5(t testing.TB) *card.Card {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	d, err := dump.Load(filepath.Join(dir, "dumps", "sja5.script"), nil)
	require.NoError(t, err)
	return d.Card
}

// agreesWithWholeCheck changes bytes of a few files, and compares the two ways to find what is new.
func agreesWithWholeCheck(t *testing.T, c *card.Card) {
	baseline, before := check.NewBaseline(c, check.Options{}), check.Card(c, check.Options{})
	require.Equal(t, before, baseline.Findings())
	files := slices.DeleteFunc(slices.Collect(c.Files()), func(f *card.File) bool { return f.Structure() == "" || f.Size() == 0 })
	rapid.Check(t, func(r *rapid.T) {
		edited := c.Clone()
		for _, f := range rapid.SliceOfN(rapid.SampledFrom(files), 1, 6).Draw(r, "files") {
			record := rapid.IntRange(min(f.RecordCount(), 1), f.RecordCount()).Draw(r, "record")
			if b, err := f.Bytes(record); err == nil {
				at := rapid.IntRange(0, len(b)-1).Draw(r, "offset")
				copy(b[at:], rapid.SliceOfN(rapid.Byte(), 1, 16).Draw(r, "bytes"))
				require.NoError(r, edited.SetBytes(f.Path(), record, b))
			}
		}
		require.Equal(r, check.Introduced(before, check.Card(edited, check.Options{})), baseline.Introduced(edited))
	})
}

func TestBaselineOfARealCard(t *testing.T) { agreesWithWholeCheck(t, sja5(t)) }

func TestBaselineOfANewCard(t *testing.T) {
	c := personalised(t, ust.FDN, ust.EXT2, ust.EST, ust.PNN, ust.OPL, 21, 43, 71)
	binary("ISIM/6F02", text("310410123456789@example.org"))(t, c)
	agreesWithWholeCheck(t, c)
}

// Each rule's fault must show whether or not the baseline can take its short way.
func TestBaselineFindsEachFault(t *testing.T) {
	for _, tc := range slices.Concat(presenceCases(), contentCases(), labCases(), linkCases()) {
		good := personalised(t, tc.services...)
		for _, e := range slices.Concat(tc.setup, tc.good) {
			e(t, good)
		}
		bad, options := good.Clone(), check.Options{Partial: tc.partial}
		for _, e := range tc.bad {
			e(t, bad)
		}
		want := check.Introduced(check.Card(good, options), check.Card(bad, options))
		require.Equal(t, want, check.NewBaseline(good, options).Introduced(bad), tc.name)
	}
}

// BenchmarkCheck checks a real card. The unit to compare with is the time that
// encoding/json takes to parse its card file.
func BenchmarkCheck(b *testing.B) {
	c := sja5(b)
	var saved bytes.Buffer
	_, err := c.WriteTo(&saved)
	require.NoError(b, err)
	baseline, edited := check.NewBaseline(c, check.Options{}), c.Clone()
	require.NoError(b, edited.SetIMSI("001010123456789"))
	require.NoError(b, edited.SetField("MSISDN", 1, "number", "+12025550123"))
	for _, op := range []struct {
		name string
		do   func()
	}{
		{"unit", func() { _ = json.Unmarshal(saved.Bytes(), new(any)) }},
		{"whole", func() { check.Card(c, check.Options{}) }},
		{"edited", func() { baseline.Introduced(edited) }},
	} {
		b.Run("op="+op.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				op.do()
			}
		})
	}
}
