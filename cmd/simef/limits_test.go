package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

func TestInputPastALimitIsRefused(t *testing.T) {
	var files []string
	for i := range 33 {
		files = append(files, fmt.Sprintf(`{"path": "USIM/AF%02X", "type": "USIM/GID1", "structure": "transparent", "size": %d, "value": {"id": "01"}}`, i, schema.MaxSize))
	}
	for _, c := range []struct{ command, stdin, want string }{
		{"decode GID1 -", strings.Repeat("00", schema.MaxSize+1), "1 over the limit of 131072"},
		{"encode GID1 -", `{"id": "01", "size": 131073}`, "exceeds 131072 by 1"},
		{"encode GID1 -", strings.Repeat("[", jsonx.MaxDepth+1), "nested more than 64 deep"},
		{"encode FPLMN -", "[" + strings.Repeat("0,", jsonx.MaxValues), "limit of 750000 values"},
		{"encode URSP -", `{"entries": [{"rules": [{"traffic": [` + strings.Repeat("{},", 500_000) + "{}]}]}]}", "bytes of memory"},
		{"decode --lines", strings.Repeat("x", input.MaxLine+1), "1048576"},
		{"show -", strings.Repeat(" ", input.MaxDump+1), "16777216"},
		{"show -", `{"format": 1, "files": [` + strings.Join(files, ",") + "]}", "limit of 4194304 bytes"},
	} {
		r := simef(c.stdin, strings.Fields(c.command)...)
		assert.Equal(t, exitData, r.status, c.want)
		assert.Contains(t, r.stderr, c.want)
	}
}

func TestAHugeDiffGivesBytes(t *testing.T) {
	cardWith := func(id string) string {
		return `{"format": 1, "files": [{"path": "USIM/6F45", "structure": "transparent", "size": 120000, "hex": "` + strings.Repeat(id, 60_000) + `"}]}`
	}
	r := simef(cardWith("0102"), "diff", "-", plainFile(t, cardWith("0304")))
	assert.Equal(t, 1, strings.Count(r.stdout, "\n"))
	assert.Contains(t, r.stdout[:min(len(r.stdout), 80)], "bytes 1-120000")
}

func TestAHugeCheckIsCutShort(t *testing.T) {
	r := simef(`{"path": "3F00/7F20/6F63", "hex": "`+strings.Repeat("FEFE", 20_000)+`"}`, "check", "-")
	assert.Contains(t, r.stdout, "more are not listed")
	assert.Less(t, strings.Count(r.stdout, "\n"), 200)
}
