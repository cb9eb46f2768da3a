package catalogtest

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// sample is one transparent file or record of the reference data.
type sample struct {
	Path, Name string
	Record     int
	Hex        schema.Bytes
	Fragment   string
}

// tally counts distinct samples, which differ in path or contents, by group.
type tally map[string]map[string]bool

func (t tally) add(group string, s sample, exact bool) {
	if t[group] == nil {
		t[group] = map[string]bool{}
	}
	key := s.Path + " " + s.Hex.String()
	t[group][key] = t[group][key] || exact
}

func (t tally) log(tb testing.TB) {
	for _, group := range slices.Sorted(maps.Keys(t)) {
		exact := 0
		for _, ok := range t[group] {
			if ok {
				exact++
			}
		}
		tb.Logf("%s: %d of %d distinct lines are exact (%.1f%%)", group, exact, len(t[group]), 100*float64(exact)/float64(len(t[group])))
	}
}

// groupOf names the group in which a corpus line counts. Those of the two
// specifications are the files that they list under a fixed identifier.
func groupOf(specified [][]string, p string) string {
	p = strings.Replace(p, "3F00/7F10/5F3A/", "USIM/5F3A/", 1)
	i := slices.IndexFunc(specified, func(row []string) bool { return row[0] == p && path.Base(p) != "4FXX" })
	switch dir := path.Dir(p); {
	case i >= 0 && strings.HasPrefix(specified[i][4], "TS 31.102"):
		return "TS 31.102"
	case i >= 0:
		return "CSIM"
	case dir == "ISIM" || dir == "3F00/7F20" || dir == "3F00/7F10" || dir == "3F00/7F25":
		return "ISIM, DF GSM, legacy DF TELECOM and DF CDMA"
	case dir == "USIM/5F3A" || dir == "3F00/7F10/5F50":
		return "issuer-assigned identifiers"
	default:
		return "other"
	}
}

// TestCorpus holds every line of a known file to an exact round trip, but for those
// in testdata/malformed.tsv. A row there covers the lines of one source that have
// its path and record, and at least one of them must be inexact.
func TestCorpus(t *testing.T) {
	specified := specifiedFiles(t)
	sources, err := filepath.Glob(filepath.Join(filetest.Reference(t, "corpus"), "*.jsonl"))
	require.NoError(t, err)
	require.NotEmpty(t, sources)
	corpusSize := len(sources)
	sources = append(sources, filetest.Reference(t, "vectors/usim.jsonl"), filetest.Reference(t, "vectors/csim.jsonl"))

	needed := map[string]bool{}
	for _, row := range readTable(t, "testdata/malformed.tsv", 4) {
		require.NotEmpty(t, row[3], "%v names no clause", row)
		needed[strings.Join(row[:3], " ")] = false
	}

	catalog, counts, unknown := card.NewCatalog(), tally{}, map[string]bool{}
	for i, source := range sources {
		samples := filetest.ReadLines[sample](t, source)
		names := phonebookNames(t, samples)
		for _, s := range samples {
			if s.Fragment != "" {
				continue
			}
			if s.Name == "" {
				s.Name = names[s.Path]
			}
			exact := false
			if e, err := catalog.Identify(s.Path, s.Name); err != nil {
				unknown[s.Path] = true
			} else {
				key := fmt.Sprintf("%s %s %d", filepath.Base(source), s.Path, s.Record)
				_, malformed := needed[key]
				if exact = roundTrips(t, key, e, s.Hex, malformed); malformed && !exact {
					needed[key] = true
				}
			}
			if i < corpusSize {
				counts.add(groupOf(specified, s.Path), s, exact)
			} else {
				counts.add("vectors", s, exact)
			}
		}
	}
	for key, inexact := range needed {
		assert.True(t, inexact, "%s is listed as malformed, but is exact or absent", key)
	}
	counts.log(t)
	t.Logf("%d unknown paths: %s", len(unknown), strings.Join(slices.Sorted(maps.Keys(unknown)), " "))
}

// roundTrips reports whether raw comes back exactly, which it must unless it is malformed.
func roundTrips(t *testing.T, name string, e card.Entry, raw schema.Bytes, malformed bool) (exact bool) {
	t.Run(name, func(t *testing.T) {
		out, err := filetest.RoundTrip(t, e.New, raw)
		if exact = err == nil && bytes.Equal(raw, out); !malformed {
			require.NoError(t, err, raw)
			assert.Equal(t, raw.String(), schema.Bytes(out).String())
		}
	})
	return exact
}

// phonebookNames returns the names that the EF PBR records among samples give to
// the files of their directories, by path (TS 31.102 4.4.2.1).
func phonebookNames(t *testing.T, samples []sample) map[string]string {
	const firstTag = 0xC0
	kinds := [...]string{"ADN", "IAP", "EXT1", "SNE", "ANR", "PBC", "GRP", "AAS", "GAS", "UID", "EMAIL", "CCP1", "PURI"}
	names := map[string]string{}
	for _, s := range samples {
		if !strings.HasSuffix(s.Path, "/5F3A/4F30") {
			continue
		}
		// The three constructed tags are entered; each of the others names a file.
		for b := []byte(s.Hex); len(b) >= 2 && b[0] != 0xFF; {
			tag, size := int(b[0]), int(b[1])
			if b = b[2:]; tag < firstTag {
				continue
			}
			require.True(t, size >= 2 && size <= len(b) && tag-firstTag < len(kinds), "EF PBR %s", s.Hex)
			names[fmt.Sprintf("%s/%X", path.Dir(s.Path), b[:2])] = kinds[tag-firstTag]
			b = b[size:]
		}
	}
	return names
}
