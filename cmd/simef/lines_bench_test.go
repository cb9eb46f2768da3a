package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

// BenchmarkLines converts the lines of a real card, beside encoding/json parsing each
// line into a map and writing it back.
func BenchmarkLines(b *testing.B) {
	text, err := os.ReadFile(filepath.Join(os.Getenv("SIMEF_REFERENCE"), "corpus", "card-sja5.jsonl"))
	if err != nil {
		b.Skip("SIMEF_REFERENCE does not name the reference data")
	}
	var plain strings.Builder
	for line := range bytes.Lines(text) {
		var l struct {
			Path string `json:"path"`
			Name string `json:"name"`
			Hex  string `json:"hex"`
		}
		require.NoError(b, json.Unmarshal(line, &l))
		line, _ = json.Marshal(l)
		if simef(string(line), "decode", "--lines").status == exitOK {
			plain.Write(append(line, '\n'))
		}
	}
	toDecode := strings.Repeat(plain.String(), 50)
	for _, job := range [][2]string{{"decode", toDecode}, {"encode", simef(toDecode, "decode", "--lines").stdout}} {
		command, input := job[0], job[1]
		measure := func(name string, run func()) {
			b.Run(command+"/"+name, func(b *testing.B) {
				for b.Loop() {
					run()
				}
				b.ReportMetric(float64(b.N*strings.Count(input, "\n"))/b.Elapsed().Seconds(), "lines/s")
			})
		}
		measure("simef", func() {
			a := &app{stdin: strings.NewReader(input), stdout: io.Discard, stderr: io.Discard, catalog: card.NewCatalog()}
			a.run([]string{command, "--lines"})
		})
		measure("baseline", func() {
			out := json.NewEncoder(io.Discard)
			for line := range strings.Lines(input) {
				var object map[string]any
				_ = json.Unmarshal([]byte(line), &object)
				_ = out.Encode(object)
			}
		})
	}
}
