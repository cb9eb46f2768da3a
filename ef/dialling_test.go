package ef_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

func recordBytes(t testing.TB, text string) []byte {
	t.Helper()
	var b schema.Bytes
	require.NoError(t, b.UnmarshalText([]byte(text)))
	return b
}

func ExampleADN() {
	entry := ef.ADN{Name: alpha.Text{Value: "Ada"}, Number: bcd.MustParseNumber("+12025550123")}
	entry.Size = 20
	raw, err := entry.MarshalBinary()
	fmt.Printf("%X %v\n", raw, err)
	// Output: 416461FFFFFF07912120550521F3FFFFFFFFFFFF <nil>
}

func TestADNLengthError(t *testing.T) {
	raw := recordBytes(t, "416461FFFFFFFFFFFFFFFFFFFFFFFFFFFFFF 0D 91 2120550521F3FFFFFFFF FF FF")
	err := new(ef.ADN).UnmarshalBinary(raw)
	require.EqualError(t, err, "EF.ADN: number: byte 19: length 13 exceeds 11")
	require.ErrorIs(t, err, schema.ErrInvalid)
}

func BenchmarkADNDecode(b *testing.B) {
	raw := recordBytes(b, "416461204C6F76656C616365FFFFFFFFFFFF 07 91 2120550521F3FFFFFFFF FF FF")
	var v ef.ADN
	for b.Loop() {
		if err := v.UnmarshalBinary(raw); err != nil {
			b.Fatal(err)
		}
	}
}

func TestDiallingEncodeErrors(t *testing.T) {
	for _, c := range []struct {
		value      schema.Content
		json, want string
	}{
		{new(ef.EXT1), `{"digits":"1"}`, "digits: may be set only when type is digits"},
		{new(ef.EXT1), `{"type":"digits","digits":"123456789012345678901"}`, "digits: needs 21 digits, 1 more than the 20 that fit"},
		{new(ef.EXT1), `{"type":"digits","data":"0B"}`, "data: length 11 exceeds 10"},
		{new(ef.EXT1), `{"type":"digits","digits":"1","data":"01"}`, "data: may be set only when digits is not"},
		{new(ef.EXT1), `{"type":"subaddress","subaddress":{"address":"00112233445566778899"}}`, "subaddress: needs 12 bytes, 1 more"},
		{new(ef.CCP1), `{"bearer":{"speech":[{}]}}`, "bearer.speech: may be set only when channel is"},
		{new(ef.CCP1), `{"bearer":{"channel":{},"access":{}}}`, "bearer.access: may be set only when transfer is"},
		{new(ef.CCP1), `{"bearer":{"channel":{},"transfer":{},"access":{},"v120":{}}}`, "bearer.v120: may be set only when other is"},
		{new(ef.SNE), `{"name":"Lee","owner":{"sfi":1,"adn":2},"size":4}`, "name: "},
		{new(ef.PURI), `{"uri":"tel:1","owner":{"sfi":1,"adn":2},"size":8}`, "uri: needs 7 bytes, 1 more"},
		{new(ef.FDNURI), `{"uri":"tel:1","name_offset":6}`, "uri: needs 7 bytes, 1 more"},
	} {
		require.NoError(t, json.Unmarshal([]byte(c.json), c.value))
		_, err := c.value.MarshalBinary()
		assert.ErrorContains(t, err, c.want, c.json)
	}
}

func TestLongSubaddress(t *testing.T) {
	s := ef.Subaddress{Type: ef.SubaddressUser, Address: recordBytes(t, "0102030405060708090A0B")}
	records, err := s.Records()
	require.NoError(t, err)
	require.Len(t, records, 2)
	for i, want := range []string{"01 0C A0 010203040506070809 FF", "01 0A0B FFFFFFFFFFFFFFFFFF FF"} {
		raw, err := records[i].MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, recordBytes(t, want), raw)
		require.NoError(t, records[i].UnmarshalBinary(raw))
	}
	joined, err := ef.JoinSubaddress(records...)
	require.NoError(t, err)
	assert.Equal(t, s, joined)

	_, err = ef.JoinSubaddress(records[0])
	require.ErrorIs(t, err, schema.ErrShort)
	_, err = ef.JoinSubaddress(ef.EXT1{Type: ef.ExtensionDigits})
	require.ErrorIs(t, err, schema.ErrInvalid)
	_, err = ef.Subaddress{Address: make([]byte, 21)}.Records()
	require.ErrorIs(t, err, schema.ErrTooLong)
}

func TestCallTime(t *testing.T) {
	for raw, text := range map[string]string{
		"42309071548022": "2024-03-09T17:45:08+05:30",
		"42309071548049": "2024-03-09T17:45:08-03:30",
		"42309071548000": "2024-03-09T17:45:08+00:00",
		"42309071548008": "2024-03-09T17:45:08-00:00",
		"992113329595FF": "2099-12-31T23:59:59",
		"32209200000000": "32209200000000", // 29 February 2023
		"4A309071548022": "4A309071548022",
		"FFFFFFFFFFFFFF": "",
	} {
		var decoded, parsed ef.CallTime
		require.NoError(t, decoded.UnmarshalBinary(recordBytes(t, raw)))
		assert.Equal(t, text, decoded.String())
		assert.Equal(t, raw == text, decoded.Validate() != nil, raw)
		require.NoError(t, parsed.UnmarshalText([]byte(text)))
		assert.Equal(t, decoded, parsed, text)
	}

	var c ef.CallTime
	require.NoError(t, c.UnmarshalBinary(recordBytes(t, "42309071548049")))
	when, ok := c.Time()
	require.True(t, ok)
	assert.Equal(t, time.Date(2024, 3, 9, 21, 15, 8, 0, time.UTC), when.UTC())

	for _, text := range []string{"1999-12-31T23:59:59Z", "2024-03-09T17:45:08+05:20", "2024-03-09T17:45:08+20:00", "2024-03-09T17:45:08.5Z", "noon"} {
		assert.ErrorIs(t, c.UnmarshalText([]byte(text)), schema.ErrInvalid, text)
	}
}

func TestUnmarshalLinked(t *testing.T) {
	// The GSM code of é is 05, which is also an SFI.
	raw := recordBytes(t, "52656E0565")
	var name ef.SNE
	require.NoError(t, name.UnmarshalLinked(raw, ef.LinkType1))
	assert.JSONEq(t, `{"name":"Renée","size":5}`, filetest.JSON(t, &name))
	require.NoError(t, name.UnmarshalLinked(raw, ef.LinkType2))
	assert.JSONEq(t, `{"name":"Ren","owner":{"sfi":5,"adn":101},"size":5}`, filetest.JSON(t, &name))
	require.ErrorIs(t, name.UnmarshalLinked(raw, ef.LinkType3), schema.ErrInvalid)
	require.ErrorIs(t, name.UnmarshalLinked(raw[:1], ef.LinkType2), schema.ErrShort)

	// An owner that is all FF still keeps its two bytes from the address.
	var email ef.Email
	require.NoError(t, email.UnmarshalLinked(recordBytes(t, "610062FFFF"), ef.LinkType2))
	email.Address.Value = "a@bc"
	_, err := email.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)

	var uri ef.PURI
	require.NoError(t, uri.UnmarshalLinked(recordBytes(t, "FFFFFFFFFF"), ef.LinkType2))
	assert.True(t, uri.Unused)
	require.ErrorIs(t, uri.UnmarshalLinked(recordBytes(t, "8001610102"), ef.LinkType1), schema.ErrInvalid)
}

func TestIAPLink(t *testing.T) {
	var v ef.IAP
	require.NoError(t, v.UnmarshalBinary([]byte{0xFF, 0x07, 0xFF}))
	assert.Equal(t, []schema.Link{schema.NoLink, 7, schema.NoLink}, []schema.Link{v.Link(0), v.Link(1), v.Link(2)})
}

func TestEmptyCall(t *testing.T) {
	const noNumber = "FFFFFFFFFFFFFFFFFFFFFFFFFFFF"
	for raw, want := range map[string]bool{
		noNumber + "FFFFFFFFFFFFFF 000000 00 01FFFF": true,
		noNumber + "FFFFFFFFFFFFFF 000000 00 00FFFF": true,
		noNumber + "FFFFFFFFFFFFFF FFFFFF 01 FFFFFF": true,
		noNumber + "FFFFFFFFFFFFFF 000030 00 00FFFF": false,
		noNumber + "522113329510FF 000000 01 FFFFFF": false, // missed, and withheld
	} {
		b := recordBytes(t, raw)
		var in ef.ICI
		require.NoError(t, in.UnmarshalBinary(b))
		assert.Equal(t, want, in.IsEmpty(), raw)
		var out ef.OCI
		require.NoError(t, out.UnmarshalBinary(append(b[:24], b[25:]...)))
		assert.Equal(t, want, out.IsEmpty(), raw)
	}
}

func TestToolkitText(t *testing.T) {
	for raw, want := range map[string]string{
		"00 31D98C56B3DD1A": `{"value":"1234567","coding":"packed"}`, // CR in the spare bits
		"F4 4869":           `{"value":"Hi","raw":"F44869"}`,
		"20 1234":           `{"value":"","raw":"201234"}`, // compressed
		"04":                `{"value":"","raw":"04"}`,
	} {
		var text ef.ToolkitText
		require.NoError(t, text.UnmarshalBinary(recordBytes(t, raw)))
		got, err := json.Marshal(text)
		require.NoError(t, err)
		assert.JSONEq(t, want, string(got))
		out, err := text.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, recordBytes(t, raw), out)
	}
	out, err := ef.ToolkitText{Value: "No", Raw: recordBytes(t, "F44869")}.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, recordBytes(t, "04 4E6F"), out)
}

// TestDiallingCodecs gives the hand-written codecs random bytes in a frame that
// they accept.
func TestDiallingCodecs(t *testing.T) {
	octet := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{0, 1, 2, 4, 8, 0x0D, 0x1B, 0x80, 0x81, 0x82, 0x9E, 0xFF}))
	rapid.Check(t, func(r *rapid.T) {
		b := rapid.SliceOfN(octet, 0, 20).Draw(r, "b")
		n := byte(len(b))
		try := func(create func() schema.Content, head ...byte) {
			_, _ = filetest.RoundTrip(t, create, append(head, b...))
		}
		try(func() schema.Content { return new(ef.CCP1) }, n)
		try(func() schema.Content { return new(ef.EXT1) }, 1)
		try(func() schema.Content { return new(ef.EXT1) }, 2)
		try(func() schema.Content { return new(ef.SNE) })
		try(func() schema.Content { return new(ef.SNE) }, 0x80)
		try(func() schema.Content { return new(ef.PURI) }, 0x80)
		try(func() schema.Content { return new(ef.FDNURI) }, 0x80)
		try(func() schema.Content { return new(ef.SUME) }, 0x85)
		try(func() schema.Content { return new(ef.ICEFF) }, 0x80, 0, 0x81, n)
		try(func() schema.Content { return new(ef.PBR) }, 0xA8, n)
	})
}
