package saip

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/filetest"
)

func TestTemplatesMatchTheReference(t *testing.T) {
	text, err := os.ReadFile(filetest.Reference(t, "saip/templates.tsv"))
	require.NoError(t, err)
	var want, got []string
	for _, line := range strings.Split(strings.TrimRight(string(text), "\n"), "\n")[1:] {
		c := strings.Split(line, "\t")
		id := path.Base(c[4])
		if len(id) != 4 || id[0] > '9' {
			id = "0000" // the package gives it
		}
		suffix := map[string]string{"fill": "...", "repeat": "*"}[c[11]]
		want = append(want, fmt.Sprintln(c[0], c[1], c[2], id, strings.Replace(c[6], "adf", "df", 1),
			cmp.Or(c[7], "0"), cmp.Or(c[8], "0"), c[9], cmp.Or(c[10], "00"), c[12]+suffix))
	}
	for _, template := range templates {
		for i := range template.members {
			m := template.member(i)
			got = append(got, fmt.Sprintln(templateArc+template.version, int(template.kind), i+firstMember, m.id,
				cmp.Or(m.fileType.Structure(), "df"), m.records, m.size, m.rule, fmt.Sprintf("%02X", m.sfi), m.contents))
		}
	}
	assert.Equal(t, want, got)
}

func TestDefaultContents(t *testing.T) {
	for contents, want := range map[string]string{
		"":            "FFFFFFFFFFFFFFFF",
		"0100...":     "0100000001000000",
		"010203*":     "0102030101020301",
		"0100":        "0100FFFF0100FFFF",
		"0102030405*": "0102030401020304",
		"0102030405":  "0102030401020304",
	} {
		assert.Equal(t, want, fmt.Sprintf("%X", (&member{contents: contents}).pattern().expand(nil, 4, 2)), contents)
	}
}
