package graphics_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/graphics"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

func TestReferenceImages(t *testing.T) {
	const directory = "3F00/7F10/5F50/"
	type line struct {
		Path string
		Hex  schema.Bytes
	}
	names, err := filepath.Glob(filetest.Reference(t, "corpus/*.jsonl"))
	require.NoError(t, err)
	count := 0
	for _, name := range names {
		files := map[string][]byte{}
		var instances []graphics.Instance
		for _, l := range filetest.ReadLines[line](t, name) {
			files[l.Path] = l.Hex
			if l.Path == directory+"4F20" {
				var record graphics.IMG
				require.NoError(t, record.UnmarshalBinary(l.Hex))
				instances = append(instances, record.Entries...)
			}
		}
		for _, in := range instances {
			img, err := graphics.Decode(in, files[directory+in.File.String()])
			require.NoError(t, err, "%s %+v", name, in)
			file, again, err := graphics.Append(nil, img, in.Scheme)
			require.NoError(t, err)
			back, err := graphics.Decode(again, file)
			require.NoError(t, err)
			assert.Equal(t, img, back)
			count++
		}
	}
	assert.Positive(t, count)
	t.Log(count, "images")
}
