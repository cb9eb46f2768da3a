package nas_test

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

type value[T any] interface {
	*T
	encoding.BinaryUnmarshaler
	encoding.BinaryMarshaler
}

// roundTrip returns the JSON of raw, having checked that it encodes back to raw.
func roundTrip[T any, P value[T]](t require.TestingT, raw []byte) string {
	var v, back T
	require.NoError(t, P(&v).UnmarshalBinary(raw))
	text, err := json.Marshal(v)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &back))
	out, err := P(&back).MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, hex.EncodeToString(raw), hex.EncodeToString(out), string(text))
	return string(text)
}

func means[T any, P value[T]](t *testing.T, coded, want string) {
	t.Helper()
	raw, err := hex.DecodeString(coded)
	require.NoError(t, err)
	require.JSONEq(t, want, roundTrip[T, P](t, raw), coded)
}

func TestAPN(t *testing.T) {
	means[nas.APN](t, "", `""`)
	means[nas.APN](t, "0161026263", `"a.bc"`)
	means[nas.APN](t, "00", `"#00"`)
	means[nas.APN](t, "696D73", `"#696D73"`)
	means[nas.APN](t, "03612E62", `"#03612E62"`)
	rapid.Check(t, func(t *rapid.T) {
		roundTrip[nas.APN](t, rapid.SliceOf(rapid.SampledFrom([]byte("\x00\x01\x02a.#\xFF"))).Draw(t, "raw"))
	})

	label := strings.Repeat("a", 63)
	for name, kind := range map[string]error{
		"a..b": schema.ErrInvalid, "a.": schema.ErrInvalid, "š": schema.ErrInvalid, "#1": schema.ErrInvalid,
		label + "a": schema.ErrTooLong,
	} {
		out, err := nas.APN(name).AppendBinary([]byte{1})
		require.ErrorIs(t, err, kind, name)
		require.Equal(t, []byte{1}, out)
	}
	for name, valid := range map[string]bool{
		"": true, "*": true, "A-1.z": true, label + "." + label[:35]: true,
		"a_b": false, "a-.b": false, "#00": false, label + "." + label[:36]: false,
	} {
		require.Equal(t, valid, nas.APN(name).Validate() == nil, name)
	}
}

func TestTimers(t *testing.T) {
	means[nas.Timer](t, "00", `"0s"`)
	means[nas.Timer](t, "07", `"14s"`)
	means[nas.Timer](t, "21", `"1m0s"`)
	means[nas.Timer](t, "43", `"18m0s"`)
	means[nas.Timer](t, "1E", `{"duration":"1m0s","unit":"2s"}`)
	means[nas.Timer](t, "65", `{"duration":"5m0s","unit":"1m0s","rfu":64}`)
	means[nas.Timer](t, "E0", `"deactivated"`)
	for coded, want := range map[string]string{
		"02": "20m0s", "23": "3h0m0s", "44": "40h0m0s", "65": "10s", "83": "1m30s", "A7": "7m0s", "C2": "640h0m0s",
	} {
		means[nas.Timer3](t, coded, `"`+want+`"`)
	}
	for c := range 256 {
		roundTrip[nas.Timer](t, []byte{byte(c)})
		roundTrip[nas.Timer3](t, []byte{byte(c)})
	}

	out, err := nas.Timer{Duration: 5 * time.Minute, Unit: 2 * time.Second}.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, []byte{0x25}, out)
	for timer, kind := range map[nas.Timer]error{
		{Duration: time.Second}:                    schema.ErrInvalid,
		{Duration: -time.Minute}:                   schema.ErrInvalid,
		{Duration: time.Minute, Deactivated: true}: schema.ErrInvalid,
		{Duration: time.Minute, RFU: 2}:            schema.ErrInvalid,
		{Duration: 192 * time.Minute}:              schema.ErrTooLong,
	} {
		_, err := timer.MarshalBinary()
		require.ErrorIs(t, err, kind)
	}
	require.Error(t, json.Unmarshal([]byte(`5`), new(nas.Timer)))
}

func TestSNSSAI(t *testing.T) {
	means[nas.SNSSAI](t, "01", `{"sst":1}`)
	means[nas.SNSSAI](t, "0102", `{"sst":1,"mapped_sst":2}`)
	means[nas.SNSSAI](t, "01A2A3A4", `{"sst":1,"sd":"A2A3A4"}`)
	means[nas.SNSSAI](t, "01A2A3A405", `{"sst":1,"sd":"A2A3A4","mapped_sst":5}`)
	means[nas.SNSSAI](t, "01A2A3A405060708", `{"sst":1,"sd":"A2A3A4","mapped_sst":5,"mapped_sd":"060708"}`)
	require.ErrorIs(t, new(nas.SNSSAI).UnmarshalBinary(make([]byte, 3)), schema.ErrInvalid)
	_, err := nas.SNSSAI{MappedSD: new([3]byte)}.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrInvalid)
}

func TestIdentitiesAndAlgorithms(t *testing.T) {
	means[nas.GUTI](t, "0BF662F210010203A1A2A3A4", `{"plmn":"262-01","mme_group_id":258,"mme_code":3,"tmsi":"A1A2A3A4"}`)
	means[nas.GUTI5G](t, "000BF262F210058043A1A2A3A4",
		`{"plmn":"262-01","amf_region_id":5,"amf_set_id":513,"amf_pointer":3,"tmsi":"A1A2A3A4"}`)
	means[nas.Algorithms](t, "A1", `{"ciphering":"aes","integrity":"snow3g","rfu":128}`)
	means[nas.Algorithms5G](t, "93", `{"ciphering":9,"integrity":"zuc"}`)
}

func TestNID(t *testing.T) {
	means[nas.NIDValue](t, "10325476F8", `"012345678F"`)
	means[nas.NID](t, "A2214365871F", `{"mode":"coordinated_option_2","value":"A12345678F","rfu":16}`)
	_, err := nas.NID{Mode: 16}.MarshalBinary()
	require.Error(t, err)
	require.Error(t, new(nas.NIDValue).UnmarshalText([]byte("0123")))
}
