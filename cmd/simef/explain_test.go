package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

func TestExplain(t *testing.T) {
	assert.Equal(t, result{stdout: `EF.SPN (USIM/6F46), 17 bytes, as in TS 31.102 4.2.12

bytes    contents                 field              value
1 b8-b3  000000..                 rfu                (implied)
1 b2     ......0.                 show_when_away     true
1 b1     .......1                 show_plmn_at_home  true
2-17     41 0A FF FF FF FF FF FF  name               A\n
         FF FF FF FF FF FF FF FF
`}, simef("", "explain", "SPN", "01410A", strings.Repeat("FF", 14)))
}

func TestExplainRow(t *testing.T) {
	tree, err := jsonx.Parse([]byte(`{"list":[{"area":"1/2","data":"5A"}]}`))
	require.NoError(t, err)
	x := explanation{file: schema.File{Unparsed: []string{"list.data"}}, raw: []byte{0x12, 0xC4, 0x5A}, tree: tree}
	assert.Equal(t, []string{"1 b2 - 2 b6", "......10 110.....", "list[0].area.id", "part of 1/2 [unconfirmed]"},
		x.row(schema.Span{Field: "list[0].area.id", Bit: 6, Bits: 5, Unconfirmed: true}))
	assert.Equal(t, []string{"3", "5A", "list[0].data", "5A [unparsed]"}, x.row(schema.Span{Field: "list[0].data", Bit: 16, Bits: 8}))

	x.hide = true
	assert.Equal(t, jsonx.Hidden, x.row(schema.Span{Role: schema.RolePadding, Bits: 16})[1])
	assert.Equal(t, jsonx.Hidden, x.row(schema.Span{Field: "elsewhere", Bits: 16})[1])
}

func TestSecretsAreHiddenUnlessAskedFor(t *testing.T) {
	args := []string{"Keys", "02", strings.Repeat("C1D2", 8), strings.Repeat("E3F4", 8), "A5B6"}
	for _, command := range []string{"decode", "explain"} {
		got := simef("", append([]string{command}, args...)...)
		assert.Contains(t, got.stdout, jsonx.Hidden)
		assert.NotRegexp(t, "C1|E3|A5", got.stdout+got.stderr)
		assert.Regexp(t, "(?s)C1D2.*E3F4.*A5B6", simef("", append([]string{command, "--show-secrets"}, args...)...).stdout)
	}
	assert.Contains(t, simef("", append([]string{"decode", "--json"}, args...)...).stdout, args[2])
}

// TestGoldenVectors runs every vector through the commands. In the text views of a
// secret file, each value that is hidden must have its bytes hidden.
func TestGoldenVectors(t *testing.T) {
	entries := map[string]card.Entry{}
	for e := range card.NewCatalog().All() {
		entries[filetest.TypeName(e.New())] = e
	}
	for _, v := range filetest.Vectors(t, "../..") {
		e := entries[v.Type]
		name, want := e.QualifiedName(), v.Hex
		if v.Clean != nil {
			want = v.Clean
		}
		decoded := simef("", "decode", name, v.Hex.String(), "--json")
		assert.Equal(t, want.String()+"\n", simef(decoded.stdout, "encode", name, "-").stdout, name)

		shown, explained := simef("", "decode", name, v.Hex.String()), simef("", "explain", name, v.Hex.String())
		assert.Equal(t, decoded.stderr, shown.stderr, name)
		assert.Equal(t, decoded.stderr, explained.stderr, name)
		assert.Contains(t, explained.stdout, e.Clause)
		if strings.Contains(shown.stdout, jsonx.Hidden) {
			assert.True(t, e.Secret, name)
			if !strings.Contains(decoded.stdout, `"parsed"`) { // which explain shows in place of hidden bytes
				assert.Regexp(t, `(?m)^[0-9b -]+<hidden>`, explained.stdout, name)
			}
			assert.NotRegexp(t, `(?m)^[0-9b -]+  [0-9A-F.][^<\n]*<hidden>`, explained.stdout, name)
		}
	}
}
