package view_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
)

func TestEscape(t *testing.T) {
	const want = `é中\n\r\t\x1B[2J\x7F\u009B\u202E\u2066\u2028\xFF` + "\uFFFD"
	assert.Equal(t, want, view.Escape("é中\n\r\t\x1b[2J\x7f\u009b\u202e\u2066\u2028\xff\uFFFD"))
	assert.Equal(t, want, view.Escape(want))
}

func TestWrite(t *testing.T) {
	long := strings.Repeat("x", 60)
	for text, want := range map[string]string{
		`"a\u001b"`: `> a\x1B`,
		`{}`:        `> none`,
		`{"a":1,"long\n":" x","list":["a,b",null,null,2,null],"e":[],"nested_block":{"b":""}}`: `
> a:      1
> long\n: " x"
> list:   "a,b", unused (2 slots), 2, unused
> e:      none
> nested_block:
>   b: ""`,
		`[{"name":"中国","act":["gsm","nr"]},null,null,{"name":"b\t","rfu":1}]`: `
> #      name    act      rfu
> [0]    中国    gsm, nr  -
> [1-2]  unused
> [3]    b\t     -        1`,
		`[{"a":{"b":true}},null]`: `
> [0]:
>   a:
>     b: true
> [1]: unused`,
		`{"k":["` + long + `","b","` + long + `"]}`: "> k: " + long + ", b,\n>    " + long,
		`[{"a":"` + long + `","b":"` + long + `"}]`: "> [0]:\n>   a: " + long + "\n>   b: " + long,
	} {
		n, err := jsonx.Parse([]byte(text))
		require.NoError(t, err)
		var out strings.Builder
		require.NoError(t, view.Write(&out, n, "> "))
		assert.Equal(t, strings.TrimPrefix(want, "\n")+"\n", out.String())
	}
}

func TestWriteReportsWriterError(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	require.ErrorIs(t, view.Write(w, jsonx.NewInt(1), ""), io.ErrClosedPipe)
}
