package jsonx_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/jsonx"
)

func parse(t *testing.T, text string) jsonx.Node {
	t.Helper()
	n, err := jsonx.Parse([]byte(text))
	require.NoError(t, err)
	return n
}

func TestParseKeepsOrderAndNumbers(t *testing.T) {
	n := parse(t, ` { "z" : [1.50, -0, 1E+400], "a":{"":null}, "s":"\ud83d\ude00\/\n\"\\<&>\u007f\u0085\u202e\u2028\ufffd" } `)
	assert.Equal(t, `{"z":[1.50,-0,1E+400],"a":{"":null},"s":"😀/\u000a\"\\<&>\u007f\u0085\u202e\u2028`+"\uFFFD\"}", string(n.Compact()))
	assert.Equal(t, jsonx.Array, parse(t, strings.Repeat("[", 64)+strings.Repeat("]", 64)).Kind)
}

func TestParseErrors(t *testing.T) {
	var many strings.Builder
	for i := range 40 {
		fmt.Fprintf(&many, `"k%d":0,`, i)
	}
	for text, want := range map[string]string{
		``:                               "line 1, column 1: the JSON ends early",
		"{\"a\":1,\r\n \"\\u0061\":2}":   "line 2, column 2: duplicate key",
		"{" + many.String() + `"k3":0}`:  "duplicate key",
		"{" + many.String() + `"k24":0}`: "duplicate key",
		`["é",]`:                         "line 1, column 6: a trailing comma",
		`[,1]`:                           "expected a value",
		`[1 2]`:                          "expected a comma",
		`{"a":1,}`:                       "a trailing comma",
		`{"a" 1}`:                        "expected a colon",
		`{} x`:                           "column 4: more text",
		`00101`:                          "leading zeros",
		`1.e3`:                           "expected a digit",
		`"C0FFEE`:                        "closing quote",
		"\"C0FFEE\xff\"":                 "invalid UTF-8",
		"\"\n\"":                         "must be escaped",
		`"\ud83d"`:                       "lone surrogate",
		`"\ude00\ud83d"`:                 "lone surrogate",
		`"\u+123"`:                       "invalid escape",
		strings.Repeat("[", 65):          "column 65: nested more than 64 deep",
	} {
		_, err := jsonx.Parse([]byte(text))
		require.ErrorContains(t, err, want, text)
		assert.NotContains(t, err.Error(), "C0FFEE")
	}
}

func TestIndent(t *testing.T) {
	long := `"` + strings.Repeat("x", 95) + `"`
	n := parse(t, `{"a":[1,{"b":null,"c":[]}],"d":[`+long+`,{}]}`)
	assert.Equal(t, "{\n  \"a\": [1, {\"b\": null, \"c\": []}],\n  \"d\": [\n    "+long+",\n    {}\n  ]\n}", string(n.Indent()))
}

func TestEditing(t *testing.T) {
	const text = `{"entries":[{"plmn":"262-01"},null],"size":9}`
	original := parse(t, text)
	n := original
	require.NoError(t, n.Replace("entries[0].plmn", jsonx.NewString("310-410")))
	require.NoError(t, n.Replace("entries[1].act[0]", jsonx.NewInt(-1)))
	require.NoError(t, n.Replace("entries[2]", jsonx.NewBool(true)))
	assert.True(t, n.Delete("size"))
	assert.False(t, n.Delete("size"))
	n.Set("new", jsonx.Node{})
	assert.Equal(t, `{"entries":[{"plmn":"310-410"},{"act":[-1]},true],"new":null}`, string(n.Compact()))
	assert.Equal(t, text, string(original.Compact()))

	got, err := original.Lookup("entries[0].plmn")
	require.NoError(t, err)
	assert.Equal(t, "262-01", got.Text)
	_, err = original.Lookup("entries[0].plnm")
	require.EqualError(t, err, `entries[0]: unknown key "plnm"; did you mean "plmn"?`)
	for _, path := range []string{"entries[3]", "entries.x", "size[0]", "size.x", ".size", "size.", "entries[-1]", "entries[0", "entries[0]plmn", "a]"} {
		_, err = original.Lookup(path)
		require.Error(t, err, path)
		require.Error(t, original.Replace(path, got), path)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`{"a":[1,-2.5e3,true,null],"b":{}}`, `"\ud83d\ude00\n"`, `[[],"é"]`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := jsonx.Parse(data)
		if err != nil {
			if json.Valid(data) {
				require.Regexp(t, "duplicate key|UTF-8|surrogate|deep", err.Error())
			}
			return
		}
		require.True(t, json.Valid(data))
		require.Equal(t, n, parse(t, string(n.Compact())))
		require.Equal(t, n, parse(t, string(n.Indent())))
		if n.Kind == jsonx.String {
			var want string
			require.NoError(t, json.Unmarshal(data, &want))
			require.Equal(t, want, n.Text)
		}
	})
}
