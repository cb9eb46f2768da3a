package describe

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

const root = "../.."

// compile has an independent validator read a schema, which it checks against the
// metaschema of JSON Schema 2020-12. The result validates JSON against the whole schema or,
// given a name, against that definition.
func compile(t *testing.T, document jsonx.Node) func(definition string, text []byte) error {
	t.Helper()
	parsed, err := jsonschema.UnmarshalJSON(bytes.NewReader(document.Compact()))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("urn:simef", parsed))
	whole, err := compiler.Compile("urn:simef")
	require.NoError(t, err)
	return func(definition string, text []byte) error {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
		if err != nil {
			panic(err)
		}
		if definition != "" {
			return compiler.MustCompile("urn:simef#/$defs/" + definition).Validate(value)
		}
		return whole.Validate(value)
	}
}

// TestCardSchema compiles the card's schema once, since that is slow. It has the schema of
// every file type as a definition.
func TestCardSchema(t *testing.T) {
	document := CardSchema(card.NewCatalog())
	validate := compile(t, document)
	t.Run("values", func(t *testing.T) { testValues(t, validate) })
	t.Run("cards", func(t *testing.T) { testCardFiles(t, func(text []byte) error { return validate("", text) }) })
	t.Run("same as each file's", func(t *testing.T) {
		shared, _ := document.Get("$defs")
		reference := regexp.MustCompile(`"#/\$defs/([^"]+)"`)
		eachType(t, func(t *testing.T, e card.Entry) {
			own := FileSchema(e)
			defs, _ := own.Get("$defs")
			for _, m := range reference.FindAllSubmatch(own.Compact(), -1) {
				require.Contains(t, defs.Keys(), string(m[1]))
			}
			for _, def := range defs.Members {
				want, _ := shared.Get(def.Key)
				require.Equal(t, want.Compact(), def.Value.Compact(), def.Key)
			}
			want, _ := shared.Get(filetest.TypeName(e.New()))
			for _, m := range want.Members {
				got, _ := own.Get(m.Key)
				require.Equal(t, m.Value.Compact(), got.Compact())
			}
		})
	})
}

func eachType(t *testing.T, test func(*testing.T, card.Entry)) {
	seen := map[string]bool{}
	for e := range card.NewCatalog().All() {
		if name := filetest.TypeName(e.New()); !seen[name] {
			seen[name] = true
			t.Run(name, func(t *testing.T) { test(t, e) })
		}
	}
}

// testValues holds each type's schema to its golden values, to what damaged copies of
// their bytes decode as, and to the reader's refusal of spoilt values.
func testValues(t *testing.T, validateAs func(string, []byte) error) {
	vectors := map[string][]filetest.Vector{}
	for _, v := range filetest.Vectors(t, root) {
		vectors[v.Type] = append(vectors[v.Type], v)
	}
	eachType(t, func(t *testing.T, e card.Entry) {
		typeName := filetest.TypeName(e.New())
		validate := func(text []byte) error { return validateAs(typeName, text) }
		random := rand.New(rand.NewPCG(1, 2))
		require.NotEmpty(t, vectors[typeName])
		for _, v := range vectors[typeName] {
			require.NoError(t, validate(v.Value), "%s", v.Value)
			for i := 0; i < damagedCopies && len(v.Hex) > 0; i++ {
				raw := bytes.Clone(v.Hex)
				raw[random.IntN(len(raw))] = [...]byte{0, 0xFF, byte(random.Uint32()), byte(random.Uint32())}[i%4]
				if c := e.New(); c.UnmarshalBinary(raw) == nil {
					text := filetest.JSON(t, c)
					require.NoError(t, validate([]byte(text)), text)
				}
			}
		}
		value, _, err := Sample(e.New)
		require.NoError(t, err)
		spoil(&value, func() {
			if text := value.Compact(); validate(text) == nil {
				require.NoError(t, json.Unmarshal(text, e.New()), "the schema takes %s", text)
			}
		})
	})
}

const damagedCopies = 8

// spoil calls try with each part of n made wrong in turn: by key, type, name or range.
func spoil(n *jsonx.Node, try func()) {
	right := *n
	wrong := []jsonx.Node{jsonx.NewString("z!"), jsonx.NewBool(true)}
	switch n.Kind {
	case jsonx.Object:
		wrong = []jsonx.Node{with(right, keywords(`"no_such_key": 1`))}
	case jsonx.Number:
		wrong = append(wrong, jsonx.NewInt(-1<<40), jsonx.NewInt(1<<40), jsonx.NewInt(256))
	default:
	}
	for _, *n = range wrong {
		try()
	}
	*n = right
	for i := range n.Members {
		spoil(&n.Members[i].Value, try)
	}
	if len(n.Items) > 0 {
		spoil(&n.Items[0], try)
	}
}

func TestShortAndWrongValues(t *testing.T) {
	for _, c := range []struct {
		file         string
		right, wrong []string
	}{
		{"USIM/FPLMN", []string{`{"plmns": ["26201", null, "310 410"]}`, `{"unused": true}`, `{}`},
			[]string{`{"plmn": []}`, `{"plmns": "262-01"}`, `{"plmns": [26201]}`, `{"plmns": ["262-1"]}`, `{"size": -1}`, `[]`}},
		{"USIM/IMSI", []string{`{"digits": "001 01 0123456789"}`}, []string{`{"digits": 1010123456789}`, `{"digits": "00101x"}`, `{"digits": "0010101234567890"}`}},
		{"USIM/AD", []string{`{"mnc_length": 3}`}, []string{`{"mnc_length": 16}`, `{"mnc_length": 2.5}`, `{"mnc_length": "2"}`}},
		{"USIM/UST", []string{`{"services": [124, "125", "sms"]}`}, []string{`{"services": [0]}`, `{"services": [513]}`, `{"services": ["volte"]}`}},
		{"GSM/SST", []string{`{"services": [2]}`, `{"services": {"allocated": [2]}}`}, []string{`{"services": {"active": [2]}}`}},
		{"USIM/OPLMNwAcT", []string{`{"entries": [{"plmn": "262-01", "act": ["ngran", "ec_gsm_iot", "eutran_nb_s1", 1]}, {"act": 32768}]}`},
			[]string{`{"entries": [{"act": ["5g"]}]}`, `{"entries": [{"act": [17]}]}`, `{"entries": [{"act": 65536}]}`}},
		{"USIM/FDN", []string{`{"name": {"value": "Ann", "coding": "ucs2_80"}, "number": "+1 (202) 555-0123"}`, `{"number": {"digits": "*#21#", "type": "none"}}`},
			[]string{`{"name": {"coding": "utf8"}}`, `{"number": 112}`, `{"number": "call me"}`, `{"number": {"type": 8}}`}},
		{"5GS3GPPLOCI", []string{`{"tai": {"tac": 16777215}}`}, []string{`{"tai": {"tac": 16777216}}`}},
		{"USIM/Keys", []string{`{"ck": "00:11:22:33:44:55:66:77 8899aabbccddeeff"}`}, []string{`{"ck": "0011"}`, `{"ck": "0"}`, `{"ksi": 8}`}},
	} {
		e, err := card.NewCatalog().Lookup(c.file)
		require.NoError(t, err)
		validate := compile(t, FileSchema(e))
		for _, text := range c.right {
			assert.NoError(t, json.Unmarshal([]byte(text), e.New()), text)
			assert.NoError(t, validate("", []byte(text)), text)
		}
		for _, text := range c.wrong {
			assert.Error(t, validate("", []byte(text)), text)
		}
	}
}

func testCardFiles(t *testing.T, validate func([]byte) error) {
	t.Run("stored", func(t *testing.T) {
		var formats []string
		require.NoError(t, filepath.WalkDir(root, func(name string, _ os.DirEntry, err error) error {
			if err != nil || filepath.Ext(name) != ".json" {
				return err
			}
			text, err := os.ReadFile(name)
			n, _ := jsonx.Parse(text) // other JSON is not a card file
			if format, ok := n.Get("format"); ok && format.Kind == jsonx.Number {
				formats = append(formats, format.Text)
				assert.NoError(t, validate(text), name)
			}
			return err
		}))
		assert.Subset(t, formats, []string{"1", "2"})
	})
	t.Run("real cards", func(t *testing.T) {
		names, err := filepath.Glob(filepath.Join(filetest.Reference(t, "dumps"), "*.script"))
		require.NoError(t, err)
		require.NotEmpty(t, names)
		for _, name := range names {
			d, err := dump.Load(name, nil)
			require.NoError(t, err)
			var text bytes.Buffer
			_, err = d.Card.WriteTo(&text)
			require.NoError(t, err)
			assert.NoError(t, validate(text.Bytes()), name)
		}
	})
	t.Run("wrong", func(t *testing.T) {
		const right = `{"format": 2, "complete": true, "files": [
			{"path": "USIM/6F07", "type": "USIM/IMSI", "structure": "transparent", "size": 9, "value": {"digits": "001010123456789"}},
			{"path": "USIM/6F3B", "type": "USIM/FDN", "structure": "linear_fixed", "record_length": 18, "record_count": 1,
			 "records": [{"record": 1, "value": {"name": "Bob"}}]},
			{"path": "3F00/7F20/6F07", "link": "USIM/6F07"}]}`
		require.NoError(t, validate([]byte(right)))
		for _, edit := range [][2]string{
			{`"format": 2`, `"format": 3`}, {`"format": 2`, `"format": 1`}, {`"format": 2, "complete": true`, `"format": 1`},
			{`"digits"`, `"imsi"`}, {`"name": "Bob"`, `"name": 5`}, {`USIM/IMSI`, `USIM/SPN`}, {`USIM/FDN`, `USIM/NOPE`},
			{`"type": "USIM/IMSI",`, ``}, {`"size": 9,`, ``}, {`"size": 9`, `"size": 9, "hex": "00"`}, {`"size": 9`, `"size": 9, "records": []`},
			{`linear_fixed`, `linear`}, {`"record": 1`, `"record": 0`}, {`, "value": {"name": "Bob"}`, ``}, {`"link"`, `"size": 9, "link"`},
		} {
			text := strings.Replace(right, edit[0], edit[1], 1)
			_, err := card.Read(strings.NewReader(text), nil)
			assert.Error(t, err, "simef takes %q", edit)
			assert.Error(t, validate([]byte(text)), "the schema takes %q", edit)
		}
	})
}

func TestEveryTypeHasAForm(t *testing.T) {
	var b builder
	b.cardFile(card.NewCatalog())
	assert.Empty(t, b.unknown, "add these to handwritten.go")
}

func TestSamples(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry) {
		value, raw, err := Sample(e.New)
		require.NoError(t, err)
		c := e.New()
		require.NoError(t, json.Unmarshal(value.Compact(), c))
		encoded, err := c.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, raw, encoded)
		for _, f := range c.Validate() {
			assert.NotEqual(t, schema.SeverityError, f.Severity, "%s: add a golden vector without errors", f)
		}
	})
}

func TestCommentNamesTheTypeThatHasTheFields(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry) {
		n := noteOn(nameOf(reflect.TypeOf(e.New()).Elem()))
		require.NotEmpty(t, n.doc)
		if _, base, ok := strings.Cut(n.base, "."); ok {
			assert.Regexp(t, `(fields|layout)[^.]* (\w+\.)?`+base, n.doc, `add "It has the fields of [%s]."`, n.base)
		}
	})
}
