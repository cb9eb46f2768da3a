package catalogtest

import (
	"fmt"
	"log/slog"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

var pointers = regexp.MustCompile(`0x[0-9a-f]{7,}`)

// shown returns all that fmt and slog make of v.
func shown(v any) string {
	var b strings.Builder
	for _, verb := range strings.Fields("v +v #v s q x X #x d b o c U e t .3s") {
		fmt.Fprintf(&b, "%"+verb+" %[1]T\n", v)
		fmt.Fprintf(&b, "%"+verb+"\n", struct{ Nested []any }{[]any{v}})
	}
	options := &slog.HandlerOptions{ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}}
	for _, h := range []slog.Handler{slog.NewTextHandler(&b, options), slog.NewJSONHandler(&b, options)} {
		slog.New(h).With("with", v).Info("", "value", v, slog.Group("group", "value", v))
	}
	return pointers.ReplaceAllString(b.String(), "pointer")
}

// revealed returns all that fmt, slog, findings and errors say of c and its parts.
func revealed(e card.Entry, c schema.Content) []string {
	raw, err := c.MarshalBinary()
	out := []string{shown(c), fmt.Sprint(err, c.Validate())}
	for n := range raw {
		out = append(out, fmt.Sprint(e.New().UnmarshalBinary(raw[:n])))
	}
	filetest.Walk(reflect.ValueOf(c), func(part reflect.Value) {
		if part.CanInterface() && part.Kind() != reflect.Slice && holdsSecret(part.Type(), nil) || filetest.IsSecret(part.Type()) {
			out = append(out, shown(part.Interface()))
		}
		if filetest.IsSecret(part.Type()) && part.Kind() != reflect.Struct { // make it too long
			old := reflect.ValueOf(part.Interface())
			long := strings.Repeat(old.Convert(reflect.TypeFor[string]()).String(), 300)
			part.Set(reflect.ValueOf(long).Convert(part.Type()))
			_, err := c.MarshalBinary()
			out = append(out, fmt.Sprint(err, c.Validate()))
			part.Set(old)
		}
	})
	return out
}

func holdsSecret(t reflect.Type, outer []reflect.Type) bool {
	switch kind := t.Kind(); {
	case filetest.IsSecret(t):
		return true
	case slices.Contains(outer, t):
	case kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Array:
		return holdsSecret(t.Elem(), outer)
	case kind == reflect.Struct:
		for f := range t.Fields() {
			if holdsSecret(f.Type, append(outer, t)) {
				return true
			}
		}
	}
	return false
}

func TestSecretsStayHidden(t *testing.T) {
	eachType(t, func(t *testing.T, e card.Entry, vectors []filetest.Vector) {
		require.Equal(t, holdsSecret(reflect.TypeOf(e.New()), nil), e.Secret)
		tested := false
		for _, vector := range vectors {
			a, b := e.New(), e.New()
			require.NoError(t, a.UnmarshalBinary(vector.Hex))
			require.NoError(t, b.UnmarshalBinary(vector.Hex))
			setPasswords(a)
			setPasswords(b)
			if filetest.ChangeSecrets(b) {
				tested = true
				require.NotEqual(t, filetest.JSON(t, a), filetest.JSON(t, b))
				assert.Equal(t, revealed(e, a), revealed(e, b))
				assert.Equal(t, spoiledJSON(t, e, a), spoiledJSON(t, e, b))
				schema.FrameOf(a).Extra, schema.FrameOf(b).Extra = schema.Bytes{1}, schema.Bytes{2}
				assert.Equal(t, shown(a), shown(b), "extra bytes may be a later release's key")
			}
		}
		assert.Equal(t, e.Secret, tested, "no vector has a secret")
	})
}

// setPasswords fills the passwords that c leaves empty.
func setPasswords(c schema.Content) {
	filetest.Walk(reflect.ValueOf(c), func(v reflect.Value) {
		if v.Type() == reflect.TypeFor[schema.SecretText]() && v.IsZero() {
			v.SetString("pw1")
			schema.FrameOf(c).Size = 0
		}
	})
}

// spoiledJSON returns the errors for c's JSON with each string in turn made invalid,
// unquoted or left open.
func spoiledJSON(t *testing.T, e card.Entry, c schema.Content) (errs []string) {
	text := filetest.JSON(t, c)
	for _, at := range regexp.MustCompile(`:"([^"\\]*)"`).FindAllStringSubmatchIndex(text, -1) {
		before, value, after := text[:at[2]-1], text[at[2]:at[3]], text[at[3]+1:]
		for _, spoiled := range []string{`"` + value + `?"`, `["` + value + `"]`, `"` + value, "x" + value} {
			errs = append(errs, fmt.Sprint(filetest.FromJSON([]byte(before+spoiled+after), e.New())))
		}
	}
	return errs
}

// TestKeysAreTypedSecret looks for the names that the specifications give to keys,
// passwords and unlock codes.
func TestKeysAreTypedSecret(t *testing.T) {
	name := regexp.MustCompile(`(Key|Password|Secret)$|^(CK|IK|Kc|PGK|PSDK|K(ASME|AMF|AUSF|SEAF).*)$`)
	// A public key, a key reference, and the algorithms that go with two keys.
	public := []string{"fivegs.PublicKey.Key", "fcp.Condition.Key", "ef.GroupCiphers.FirstKey", "ef.GroupCiphers.SecondKey"}
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(parent reflect.Type) {
		switch kind := parent.Kind(); {
		case seen[parent]:
		case kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Array:
			visit(parent.Elem())
		case kind == reflect.Struct:
			seen[parent] = true
			for f := range parent.Fields() {
				field := parent.String() + "." + f.Name
				if name.MatchString(f.Name) && f.Type.Kind() != reflect.Bool && !slices.Contains(public, field) {
					assert.True(t, holdsSecret(f.Type, nil), field)
				}
				visit(f.Type)
			}
		}
	}
	for e := range card.NewCatalog().All() {
		visit(reflect.TypeOf(e.New()))
	}
}

func TestCardsHideTheirContents(t *testing.T) {
	views := func(key string) (out []string) {
		c, err := card.Read(strings.NewReader(`{"format": 1, "files": [
			{"path": "USIM/6F08", "structure": "transparent", "size": 33, "hex": "01`+key+key+`"},
			{"path": "USIM/6F09", "structure": "transparent", "size": 16, "hex": "`+key+`"},
			{"path": "USIM/AF20", "structure": "transparent", "size": 16, "hex": "`+key+`"}]}`), nil)
		require.NoError(t, err)
		_, err = card.Get[ef.KeysPS](c)
		require.Error(t, err)
		out = append(out, shown(c), shown(*c), shown(err.Error()), fmt.Sprintf("%v", struct{ private card.Card }{*c}))
		for f := range c.Files() {
			out = append(out, shown(f), shown(*f), shown(f.Info()))
		}
		for i := range out {
			out[i] = pointers.ReplaceAllString(out[i], "pointer")
		}
		return out
	}
	a, b := views(strings.Repeat("A1", 16)), views(strings.Repeat("B2", 16))
	assert.Equal(t, a, b)
}
