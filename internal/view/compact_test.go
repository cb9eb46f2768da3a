package view_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/internal/view"
)

func TestCompactTable(t *testing.T) {
	n, err := jsonx.Parse([]byte(`[{"area":{"id":1},"on":true,"off":false},null,
		{"area":{"id":2},"on":false,"rare\n":[1,2]},{"area":{"id":3},"name":"a b"}]`))
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, view.Write(&out, n, ""))
	assert.Equal(t, `#    area.id  other (flags only if set)
[0]  1        on
[1]  unused
[2]  2        rare\n=[1, 2]
[3]  3        name="a b"
`, out.String())
}

func TestGridWraps(t *testing.T) {
	var out strings.Builder
	require.NoError(t, view.Grid(&out, [][]string{{"01 02 03", "a\x1b"}, {"toolong", "b"}}, 5))
	assert.Equal(t, "01 02    a\\x1B\n03\ntoolong  b\n", out.String())
}

func TestInline(t *testing.T) {
	n, err := jsonx.Parse([]byte(`{"a":[{"b":1},{"c":"\u001b"}],"d":null}`))
	require.NoError(t, err)
	assert.Equal(t, `a=[{b=1} {c=\x1B}] d=unused`, readable.Inline(n))
}
