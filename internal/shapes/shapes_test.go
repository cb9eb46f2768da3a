package shapes_test

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/internal/shapes"
	"github.com/simef/simef/internal/shapes/borrowed"
	"github.com/simef/simef/schema"
)

func unhex(t testing.TB, s string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	require.NoError(t, err)
	return b
}

func like(c schema.Content) schema.Content {
	return reflect.New(reflect.TypeOf(c).Elem()).Interface().(schema.Content)
}

const words = `"mode":"ipv4","shown":true,"sid":513,"count":66051,"offset":-2,"bearers":["fax"],"period":"18m0s"`

var cases = []struct {
	content   schema.Content
	hex, json string
}{
	{new(shapes.Words), "F1 0102 010203 2FFE 03 0B FFFF", `{` + words + `,"late":0,"size":12}`},
	{new(shapes.Words), "B5 0182 010203 2FFE 03 0B 0102 07 0009 AA FF",
		`{` + words + `,"rfu":68,"sidrfu":32768,"id":258,"late":7,"later":9,"size":17,"extra":"AA"}`},
	{new(shapes.Words), "F1 0102 010203 2FFE 03 0B FFFF 00 00", `{` + words + `,"late":0,"size":14,"fill":"00"}`},
	{new(shapes.Dial), "4142FF 0391 21F3 02", `{"name":"AB","number":"+123","next":2,"size":8}`},
	{new(shapes.Dial), "41 00FFFFFF 00", `{"name":"A","number":null,"zero_length":true,"next":0,"size":6}`},
	{new(shapes.Dial), "FFFFFFFFFFFF", `{"unused":true,"size":6}`},
	{new(shapes.Redial), "00FFFFFFFF", `{"unused":true,"size":5}`},
	{new(shapes.Redial), "00FFFFFF01", `{"unused":true,"size":5,"fill":"variant"}`},
	{new(shapes.Redial), "FFFFFFFFFF", `{"unused":true,"size":5,"fill":"FF"}`},
	{new(borrowed.Dial), "41 FFFFFFFF FF", `{"name":"A","number":null,"size":6}`},
	{new(shapes.Slots), "FFFFFF0000 62F2108000 FFFFFF0000", `{"networks":[null,{"plmn":"262-01","act":["utran"]}],"size":15}`},
	{new(shapes.Slots), "62F2108000 FFFFFFFFFF FF", `{"networks":[{"plmn":"262-01","act":["utran"]}],"size":11,"fill":"FF"}`},
	{new(shapes.Lists), "01 0050 04 FFFF0000 62F210FFFFFF A1B2 70FFFF 0005 010A000001 0002 03FF FF",
		`{"ports":[80],"ids":[null,0],"pair":["262-01",null],"key":"A1B2","word":"p",
		"routes":[{"mode":"ipv4","address":"10.0.0.1"},{"mode":"third","other":"FF"}],"size":31}`},
	{new(shapes.Objects), "9F0101AA A10C 800101 8101BB 800102 8101CC 5F500161 8700 5F5000 A206 810105 800162 8303FFFFFF 8801DD 0000",
		`{"keys":[{"id":1,"value":"BB"},{"id":2,"value":"CC"}],"names":["a",""],"icons":[{"record":5},{"uri":"b"}],"home":null,
		"unknown":[{"tag":"9F01","value":"AA","position":1},{"tag":"87","value":"","position":4},{"tag":"88","value":"DD"}],"size":45,"fill":"00"}`},
	{new(shapes.Objects), "A100 5F500180 A200 FF01", `{"keys":[],"names":[{"hex":"80"}],"icons":[],"size":10,"extra":"FF01"}`},
	{new(shapes.Objects), "A100 5F508180" + strings.Repeat("61", 128), `{"keys":[],"names":["` + strings.Repeat("a", 128) + `"],"size":134}`},
	{new(shapes.Objects), "A100 A100", `{"keys":[],"names":[],"size":4,"extra":"A100"}`},
	{new(shapes.Objects), "A100 5F5005 61", `{"keys":[],"names":[],"size":6,"extra":"5F500561"}`},
	{new(shapes.Slots), "62F2108000 62", `{"networks":[{"plmn":"262-01","act":["utran"]}],"size":6,"extra":"62"}`},
	{new(shapes.Lists), "00 00 62F210FFFFFF A1B2 70FFFF 0001 00 0005 01",
		`{"ports":[],"ids":[],"pair":["262-01",null],"key":"A1B2","word":"p","routes":[{"mode":"off"}],"size":19,"extra":"000501"}`},
	{new(shapes.Objects), "000000", `{"unused":true,"size":3,"fill":"00"}`},
	{new(shapes.Wrapped), "6109 9F20 1F0105 00021002 FF", `{"tag":"9F20","service":4098,"unknown":[{"tag":"1F","value":"05","position":1}],"size":12}`},
	// 001 0001 | 00000001 01100001 | 0 | 1 100000011 | 000000
	{new(shapes.Stream), "06 2202C2C0C0 EE FF", `{"mode":"ipv4","accounts":[{"name":"a","tunnel":false,"spi":259}],"trailing":"EE","size":8}`},
	{new(shapes.Table), "020000", `{"services":["fdn"],"size":3}`},
	{new(shapes.Own), "0161FEFF", `{"point":{"label":"a","x":-2},"size":4}`},
	{new(borrowed.Mixed), "0161FE 0100 FFFFFFFFFF 62F2108000",
		`{"point":{"label":"a","x":-2},"route":{"mode":"off"},"networks":[null,{"plmn":"262-01","act":["utran"]}],"size":15}`},
	{new(borrowed.Mixed), "0161FE 0100", `{"point":{"label":"a","x":-2},"route":{"mode":"off"},"size":5}`},
}

func TestShapes(t *testing.T) {
	for _, c := range cases {
		t.Run(fmt.Sprintf("%T/%.30s", c.content, c.hex), func(t *testing.T) {
			raw, v := unhex(t, c.hex), like(c.content)
			require.NoError(t, v.UnmarshalBinary(raw))
			text, err := json.Marshal(v)
			require.NoError(t, err)
			assert.JSONEq(t, c.json, string(text))

			back := like(v)
			require.NoError(t, json.Unmarshal([]byte(c.json), back))
			out, err := back.AppendBinary([]byte{0x55})
			require.NoError(t, err)
			assert.Equal(t, append([]byte{0x55}, raw...), out)

			spans, err := v.(schema.Explainer).Explain(raw)
			require.NoError(t, err)
			end := 0
			for _, s := range spans {
				assert.Equal(t, end, s.Bit, "%+v", s)
				end += s.Bits
			}
			assert.Equal(t, 8*len(raw), end)

			for _, other := range cases {
				if reflect.TypeOf(other.content) == reflect.TypeOf(v) {
					require.NoError(t, back.UnmarshalBinary(unhex(t, other.hex)))
					require.NoError(t, back.UnmarshalBinary(raw))
					again, _ := json.Marshal(back)
					assert.Equal(t, string(text), string(again), "into a used value")
				}
			}
		})
	}
}

func TestLiteralsGetTheSmallestSize(t *testing.T) {
	for want, v := range map[string]schema.Content{
		"F8 0000 000000 0000 00 0B FFFF":         &shapes.Words{},
		"F8 0000 000000 0000 00 0B FFFF 00 0001": &shapes.Words{Later: new(uint16(1))},
		"FFFFFF0000 FFFFFF0000":                  &shapes.Slots{},
		"00":                                     &shapes.Table{},
		"00FFFFFFFF":                             &shapes.Redial{Frame: schema.Frame{Unused: true}},
	} {
		got, err := v.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, unhex(t, want), got)
	}
}

func TestDecodeErrors(t *testing.T) {
	for _, c := range []struct {
		content   schema.Content
		hex, want string
		kind      error
	}{
		{new(shapes.Words), "F1010201", "EF.Words: count: byte 4: only 4 bytes of 12", schema.ErrShort},
		{new(shapes.Dial), "4142 0D912143 FF", "EF.Dial: number: byte 3: length 13 exceeds 3", schema.ErrInvalid},
		{new(borrowed.Dial), "4142 0D912143 FF", "EF.Far: number: byte 3: length 13 exceeds 3", schema.ErrInvalid},
		{new(shapes.Slots), "62F210", "EF.Slots: networks: byte 1: the last entry has only 3 bytes of 5", schema.ErrShort},
		{new(shapes.Objects), "A10A 8001018100 80020102 FF", "EF.Objects: keys[1].id: byte 10: length 2, want 1", schema.ErrInvalid},
		{new(shapes.Wrapped), "6109 80 00020000 00020000", "EF.Wrapped: service: byte 8: data object 00 occurs twice", schema.ErrInvalid},
		{new(shapes.Objects), "A200", "EF.Objects: keys: byte 3: mandatory data object A1 is missing", schema.ErrInvalid},
		{new(shapes.Stream), "03 2204C2", "EF.Stream: accounts[0].name: byte 3: the data ends within this field", schema.ErrShort},
		{new(borrowed.Mixed), "0161FE 02 010A", "EF.Mixed: route.address: byte 6: only 1 byte of 4", schema.ErrShort},
		{new(shapes.Table), "", "EF.Table: only 0 bytes of 1", schema.ErrShort},
	} {
		err := c.content.UnmarshalBinary(unhex(t, c.hex))
		assert.EqualError(t, err, c.want)
		assert.ErrorIs(t, err, c.kind, c.want)
		_, ok := errors.AsType[*schema.Error](err)
		assert.True(t, ok)
	}
}

func TestEncodeErrors(t *testing.T) {
	for _, c := range []struct {
		content    schema.Content
		json, want string
	}{
		{new(shapes.Words), `{"mode":4}`, "mode: 4 exceeds 3 by 1"},
		{new(shapes.Words), `{"period":"7m"}`, "period: 7m0s is not a whole number of 6m0s"},
		{new(shapes.Words), `{"id":65535}`, "id: this value is all FF, which means none"},
		{new(shapes.Words), `{"extra":"01"}`, "extra: these bytes would be read as fields"},
		{new(shapes.Words), `{"size":11}`, "needs 12 bytes, 1 more than the 11 that fit"},
		{new(shapes.Words), `{"size":-1}`, "size: -1 is outside"},
		{new(shapes.Dial), `{"name":"A","unused":true}`, "unused: set although fields have values"},
		{new(shapes.Dial), `{"extra":"FF"}`, "extra: these bytes would be read as fields or padding"},
		{new(shapes.Dial), `{"number":"12345"}`, "number: needs 4 bytes, 1 more than the 3 that fit"},
		{new(shapes.Dial), `{"name":"ABC","size":6}`, "name: "},
		{new(shapes.Slots), `{"unused":true}`, "no unused state"},
		{new(shapes.Lists), `{"key":"01"}`, "key: has 1 byte, want 2"},
		{new(shapes.Lists), `{"routes":[{"address":"10.0.0.1"}]}`, "routes[0].address: may be set only when mode is ipv4"},
		{new(shapes.Objects), `{"icons":[{}]}`, "icons[0]: exactly one alternative must be set, not 0"},
		{new(shapes.Objects), `{"unknown":[{"tag":"A1"}]}`, "unknown[0]: tag A1 is known"},
	} {
		require.NoError(t, json.Unmarshal([]byte(c.json), c.content))
		out, err := c.content.AppendBinary([]byte{1})
		assert.ErrorContains(t, err, c.want)
		assert.Equal(t, []byte{1}, out)
	}
}

func TestValidate(t *testing.T) {
	list := func(c schema.Content, hex string) (out []string) {
		require.NoError(t, c.UnmarshalBinary(unhex(t, hex)))
		for _, f := range c.Validate() {
			out = append(out, f.String())
		}
		return out
	}
	assert.Empty(t, list(new(shapes.Words), cases[0].hex))
	assert.Equal(t, []string{
		"warning: mode: 2 is reserved or not defined (none)",
		"warning: rfu: the reserved bits are 74, want 70 (none)",
		"error: sid: the value is 0, want at least 1 (none)",
	}, list(new(shapes.Words), "F6 0000 010203 2FFE 03 0B FFFF"))
	assert.Equal(t, []string{"error: number: no number (other)"}, list(new(shapes.Redial), "41FFFFFFFFFF"))
	assert.Equal(t, []string{"error: size: size 5 is not legal: want 10 bytes or more, in steps of 5 (none)"}, list(new(shapes.Slots), "62F2108000"))
	assert.Equal(t, []string{"error: names: mandatory, but absent (none)", "warning: unknown[0]: tag 87 is not defined here (none)"},
		list(new(shapes.Objects), "A1008700"))
}

func TestExplain(t *testing.T) {
	spans, err := shapes.Words{}.Explain(unhex(t, cases[0].hex))
	require.NoError(t, err)
	assert.Subset(t, spans, []schema.Span{
		{Field: "shown", Bit: 4, Bits: 1},
		{Field: "sid", Bit: 8, Bits: 8},
		{Field: "sidrfu", Bit: 16, Bits: 1},
		{Field: "sid", Bit: 17, Bits: 7},
		{Field: "offset", Bit: 52, Bits: 12, Unconfirmed: true},
	})
	spans, err = shapes.Stream{}.Explain(unhex(t, "06 2202C2C0C0 EE FF"))
	require.NoError(t, err)
	assert.Contains(t, spans, schema.Span{Field: "accounts[0].name", Bit: 23, Bits: 8})
}

func TestDescriptor(t *testing.T) {
	assert.Equal(t, schema.File{
		Description: "Has bit fields, byte orders, a constant and an optional tail",
		Name:        "Words", Aliases: []string{"Old"}, Path: "USIM/0001", Structure: schema.Transparent, SFI: 0x1E,
		Size: schema.SizeRule{Min: 12, Max: 15}, Access: schema.Access{Read: schema.PIN, Update: "PIN/ADM", Deactivate: schema.ADM},
		Clause: "none", Default: "00(FF)", Unconfirmed: []string{"offset"},
		RequiredBy: []schema.Requirement{
			{{Table: "USIM/6F38", Number: 124}, {Table: "USIM/6F38", Number: 125, Unavailable: true}},
			{{Table: "USIM/5FF0/4F01", Number: 2}},
		},
	}, shapes.Words{}.File())
	assert.Equal(t, []string{"routes.other"}, shapes.Lists{}.File().Unparsed)
	assert.True(t, shapes.Lists{}.File().Secret)
}

func TestSecretsStayHidden(t *testing.T) {
	v := shapes.Lists{Key: schema.Secret{0xA1, 0xB2}, Word: "pwd"}
	var out strings.Builder
	fmt.Fprintf(&out, "%v %+v %#v %X %d", v, &v, v, v.Key, v.Key)
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "v", v)
	for _, secret := range []string{"A1B2", "161 178", "0xa1", "pwd"} {
		assert.NotContains(t, out.String(), secret)
	}
}

func FuzzShapes(f *testing.F) {
	for i, c := range cases {
		f.Add(uint8(i), unhex(f, c.hex))
	}
	f.Fuzz(func(t *testing.T, i uint8, raw []byte) {
		v := like(cases[int(i)%len(cases)].content)
		if v.UnmarshalBinary(raw) != nil {
			return
		}
		text, err := json.Marshal(v)
		require.NoError(t, err)
		back := like(v)
		require.NoError(t, json.Unmarshal(text, back))
		out, err := back.MarshalBinary()
		require.NoError(t, err, "%s", text)
		require.Len(t, out, len(raw))
		require.NoError(t, back.UnmarshalBinary(out))
		again, _ := json.Marshal(back)
		require.Equal(t, string(text), string(again))
	})
}

func TestEmptySlotDoesNotAllocate(t *testing.T) {
	if filetest.Instrumented {
		t.Skip("the race detector allocates")
	}
	var v shapes.Dial
	raw := unhex(t, "FFFFFFFF 01")
	assert.Zero(t, testing.AllocsPerRun(5, func() { _ = v.UnmarshalBinary(raw) }))
}
