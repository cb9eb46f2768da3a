package schema_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
)

func ExampleFile_Blank() {
	file := schema.File{Name: "PLMNwAcT", Size: schema.SizeRule{Min: 10, Step: 5}, Default: "(FFFFFF0000)"}
	blank, _ := file.Blank(15)
	fmt.Printf("%X\n", blank)
	_, err := file.Blank(12)
	fmt.Println(err)
	// Output:
	// FFFFFF0000FFFFFF0000FFFFFF0000
	// EF.PLMNwAcT: size 12 is not legal: want 10 bytes or more, in steps of 5
}

func ExampleSecret() {
	key := schema.Secret{0x01, 0xAB}
	fmt.Printf("%v %v\n", key, schema.Bytes(key))
	// Output: <hidden> 01AB
}

func TestPattern(t *testing.T) {
	for pattern, want := range map[schema.Pattern]string{"07(FF)": "07FFFFFF", "(FF)0001": "FFFF0001", "01": "01FFFFFF", "0102030405(00)": "01020304", "(010203)": "01020301"} {
		got, err := pattern.Expand(4)
		require.NoError(t, err)
		assert.Equal(t, want, schema.Bytes(got).String())
	}
	for _, pattern := range []schema.Pattern{"0", "(FF", "()", "0102(FF)030405"} {
		_, err := pattern.Expand(4)
		assert.Error(t, err, pattern)
	}
}

func TestLink(t *testing.T) {
	for c, want := range map[byte]string{0xFF: "null", 0x00: "0", 0x01: "1", 0xFE: "254"} {
		var l, back schema.Link
		require.NoError(t, l.UnmarshalBinary([]byte{c}))
		text, _ := json.Marshal(l)
		assert.Equal(t, want, string(text))
		require.NoError(t, json.Unmarshal(text, &back))
		out, _ := back.AppendBinary(nil)
		assert.Equal(t, []byte{c}, out)
		_, ok := l.Record()
		assert.Equal(t, c != 0x00 && c != 0xFF, ok)
	}
}

func TestSecretDigits(t *testing.T) {
	code := bcd.MustParse("123")
	swapped, _ := schema.SecretDigits(code).AppendBinary(nil)
	plain, _ := schema.SecretPlainDigits(code).AppendBinary(nil)
	assert.Equal(t, []byte{0x21, 0xF3}, swapped)
	assert.Equal(t, []byte{0x12, 0x3F}, plain)
	assert.Equal(t, "<hidden> <hidden>", fmt.Sprintf("%v %#v", schema.SecretDigits(code), schema.SecretPlainDigits(code)))
	assert.NotContains(t, new(schema.SecretDigits).UnmarshalText([]byte("987x")).Error(), "987")
}

func TestDamageHidesTheContents(t *testing.T) {
	key := schema.Bytes{0xAB, 0xCD}
	d := &schema.Damage{Read: key, Clean: key}
	var out strings.Builder
	fmt.Fprintf(&out, "%v %+v %#v %x %v", d, *d, *d, d, schema.Frame{Damage: d})
	slog.New(slog.NewTextHandler(&out, nil)).Info("", "damage", d)
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "damage", d)
	assert.NotRegexp(t, `(?i)ab(, 0x)?cd|171 205`, out.String())
	assert.Equal(t, "irregular coding", d.String())
	d.Err = schema.ErrShort
	assert.Equal(t, "irregular coding; "+schema.ErrShort.Error(), fmt.Sprint(d))
}
