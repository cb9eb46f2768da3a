package plmn_test

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
)

func unhex(s string) []byte { return must(hex.DecodeString(s)) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

type codec interface {
	encoding.BinaryAppender
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	json.Unmarshaler
	String() string
	Validate() error
}

func TestVectors(t *testing.T) {
	for _, test := range []struct {
		value             codec
		coded, json, text string
		valid             bool
	}{
		{new(plmn.ID), "62F210", `"262-01"`, "262-01", true},
		{new(plmn.ID), "993921", `"999-123"`, "999-123", true},
		{new(plmn.ID), "99F970", `"999-07"`, "999-07", true},
		{new(plmn.ID), "997900", `"999-007"`, "999-007", true},
		{new(plmn.ID), "00F000", `"000-00"`, "000-00", true},
		{new(plmn.ID), "21D3D4", `"123-4DD"`, "123-4DD", true},
		{new(plmn.ID), "A1F3FF", `"1A3-FF"`, "1A3-FF", false},
		{new(plmn.ID), "FFFFFF", `null`, "unused", true},
		{new(plmn.AcT), "C080", `["utran","eutran","gsm"]`, "utran|eutran|gsm", true},
		{new(plmn.AcT), "0000", `[]`, "none", true},
		{new(plmn.AcT), "2002", `[2,14]`, "2|14", false},
		{new(plmn.LAI), "62F2100102", `{"plmn":"262-01","lac":258}`, "262-01 LAC 0x0102", true},
		{new(plmn.LAI), "6AF2100102", `{"plmn":"A62-01","lac":258}`, "A62-01 LAC 0x0102", false},
		{new(plmn.LAI), "62F21D0102", `{"plmn":"262-D1","lac":258}`, "262-D1 LAC 0x0102", false},
		{new(plmn.RAI), "62F210010203", `{"plmn":"262-01","lac":258,"rac":3}`, "262-01 LAC 0x0102 RAC 0x03", true},
		{new(plmn.TAI), "FFFFFFFFFE", `{"plmn":null,"tac":65534}`, "unused TAC 0xFFFE", true},
		{new(plmn.TAI5G), "62F210010203", `{"plmn":"262-01","tac":66051}`, "262-01 TAC 0x010203", true},
	} {
		v, coded := test.value, unhex(test.coded)
		require.NoError(t, v.UnmarshalJSON([]byte(test.json)))
		assert.Equal(t, coded, must(v.MarshalBinary()))

		require.NoError(t, v.UnmarshalBinary(make([]byte, len(coded))))
		require.NoError(t, v.UnmarshalBinary(coded))
		assert.Equal(t, test.json, string(must(json.Marshal(v))))
		assert.Equal(t, test.text, v.String())
		assert.Equal(t, test.valid, v.Validate() == nil, test.text)

		require.ErrorIs(t, v.UnmarshalBinary(coded[1:]), fault.ErrShort)
		require.ErrorIs(t, fault.From(v.UnmarshalBinary(unhex(test.coded+"FF"))), fault.ErrTooLong)
		require.Error(t, v.UnmarshalJSON([]byte(`{"plnm":null}`)))
		assert.Zero(t, testing.AllocsPerRun(10, func() {
			_ = v.UnmarshalBinary(coded)
			must(v.AppendBinary(coded[:0]))
		}))
	}
}

func TestParse(t *testing.T) {
	for _, s := range []string{"262-01", "26201", "262 01", " 262 - 01\n", "262/01", "262\u201301"} {
		assert.Equal(t, [3]byte{0x62, 0xF2, 0x10}, plmn.MustParse(s).Bytes(), s)
	}
	assert.Equal(t, "262-0DD", plmn.MustParse("2620dd").String())
	for _, s := range []string{"262", "262-1", "26-201", "262-0123", "62F210", "262-01F", "262-0x1", "2x2-01", "262-01-", "-"} {
		_, err := plmn.Parse(s)
		require.ErrorIs(t, err, fault.ErrInvalid, s)
	}
	require.ErrorContains(t, new(plmn.ID).UnmarshalJSON([]byte("26201")), "leading zeros")
	assert.Panics(t, func() { plmn.MustParse("x") })
}

func TestParts(t *testing.T) {
	id := plmn.MustParse("123-045")
	assert.Equal(t, []string{"123", "045"}, []string{id.MCC(), id.MNC()})
	assert.True(t, id.IsValid())
	assert.False(t, id.IsWild())
	assert.True(t, plmn.MustParse("123-4D").IsWild())
	assert.False(t, plmn.ID{}.IsValid())
	assert.Empty(t, plmn.ID{}.MCC()+plmn.ID{}.MNC())
	require.ErrorContains(t, plmn.MustParse("123-4B").Validate(), "digit 2 of the MNC")
}

// Each byte takes every value while the others hold digits or padding.
func TestIDRoundTrips(t *testing.T) {
	for _, base := range [][3]byte{{0x21, 0x63, 0x54}, {0xFF, 0xFF, 0xFF}} {
		for n := range 3 * 256 {
			coded := base
			coded[n/256] = byte(n)
			id := plmn.FromBytes(coded)
			var back plmn.ID
			require.NoError(t, back.UnmarshalJSON(must(id.MarshalJSON())))
			require.Equal(t, coded, back.Bytes())
			require.Equal(t, id, plmn.MustParse(id.String()))
			require.Equal(t, id, plmn.MustParse(string(must(id.MarshalText()))))
		}
	}
}

func TestMatch(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"262-01", "262-01"}: true, {"262-01", "262-02"}: false, {"999-07", "999-007"}: false,
		{"26D-D1", "262-01"}: true, {"262-01", "26D-D1"}: false, {"262-DD", "262-001"}: false,
		{"262-DDD", "262-001"}: true, {"262-DDD", "262-01"}: false, {"DDD-DD", ""}: false, {"", ""}: false,
	} {
		assert.Equal(t, want, plmn.MustParse(pair[0]).Match(plmn.MustParse(pair[1])), pair)
	}
}

func TestWideTAC(t *testing.T) {
	area := plmn.TAI5G{TAC: 1 << 24}
	b, err := area.AppendBinary([]byte{7})
	require.ErrorIs(t, err, fault.ErrTooLong)
	assert.Equal(t, []byte{7}, b)
	require.ErrorIs(t, area.Validate(), fault.ErrTooLong)
}

func FuzzCodecs(f *testing.F) {
	for _, seed := range []string{"\x62\xF2\x10", "\x70\x8F", "262 01", `"262-01"`, `["gsm",1]`, `{"plmn":"26201"}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, v := range []codec{new(plmn.ID), new(plmn.AcT), new(plmn.LAI), new(plmn.RAI), new(plmn.TAI), new(plmn.TAI5G)} {
			if v.UnmarshalBinary(data) == nil {
				require.NoError(t, v.UnmarshalJSON(must(json.Marshal(v))))
				require.Equal(t, data, must(v.MarshalBinary()))
			}
			if v.UnmarshalJSON(data) != nil {
				continue
			}
			if coded, err := v.MarshalBinary(); err == nil {
				text := v.String()
				require.NoError(t, v.UnmarshalBinary(coded))
				require.Equal(t, text, v.String())
			}
		}
		if id, err := plmn.Parse(string(data)); err == nil {
			require.Equal(t, id, plmn.MustParse(id.String()))
		}
	})
}
