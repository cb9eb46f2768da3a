package ef_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func TestAIDParts(t *testing.T) {
	var aid ef.AID
	require.NoError(t, aid.UnmarshalText([]byte("A0000000871002FF44FF128900000100")))
	parts, ok := aid.Parts()
	require.True(t, ok)
	assert.Equal(t, ef.AIDParts{
		RID: [5]byte{0xA0, 0, 0, 0, 0x87}, Application: 0x1002,
		Country: "44", Provider: "1289", Field: schema.Bytes{0, 0, 1, 0},
	}, parts)
	assert.True(t, aid.HasPrefix(ef.PrefixUSIM))
	assert.False(t, aid.HasPrefix(ef.PrefixISIM))
	assert.False(t, aid[:6].HasPrefix(ef.PrefixUSIM))

	_, ok = aid[:11].Parts()
	assert.False(t, ok)
	_, ok = ef.AID("\xA0\x00\x00\x00\x63PKCS-15").Parts()
	assert.False(t, ok)
}

func TestParseLanguage(t *testing.T) {
	for text, want := range map[string]string{"de": "de", "EN": "EN", "0a01": "\x0A\x01", "": "\xFF\xFF", "unused": "\xFF\xFF"} {
		b, err := ef.MustParseLanguage(text).MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, want, string(b))
	}
	for _, text := range []string{"e", "eng", "en-GB", "é", "e@", "e[", "zzzz"} {
		_, err := ef.ParseLanguage(text)
		require.ErrorIs(t, err, schema.ErrInvalid, text)
	}
	require.Error(t, json.Unmarshal([]byte("12"), new(ef.Language)))
}

func TestNumberSets(t *testing.T) {
	var classes ef.AccessClasses
	require.NoError(t, json.Unmarshal([]byte("[15,0]"), &classes))
	assert.Equal(t, ef.AccessClasses(0x8001), classes)
	assert.True(t, classes.Has(15))
	assert.False(t, classes.Has(1) || classes.Has(-1) || classes.Has(16))
	for _, text := range []string{"[16]", "[-1]", `["1"]`, "[1.5]", "3"} {
		require.ErrorIs(t, json.Unmarshal([]byte(text), &classes), schema.ErrInvalid, text)
	}

	var groups ef.VoiceGroups
	require.NoError(t, json.Unmarshal([]byte("[50,2]"), &groups))
	assert.Equal(t, ef.VoiceGroups(1<<49|2), groups)
	assert.True(t, groups.Has(50))
	assert.False(t, groups.Has(1) || groups.Has(0))
	for _, text := range []string{"[0]", "[51]"} {
		require.ErrorIs(t, json.Unmarshal([]byte(text), &groups), schema.ErrInvalid, text)
	}
}

func TestHPPLMNPeriods(t *testing.T) {
	for _, tc := range []struct {
		interval   uint8
		usual, iot time.Duration
		ok         bool
	}{
		{0x00, 0, 0, true},
		{0x01, 6 * time.Minute, 2 * time.Hour, true},
		{0x28, 4 * time.Hour, 80 * time.Hour, true},
		{0x29, 246 * time.Minute, 84 * time.Hour, true},
		{0x50, 8 * time.Hour, 240 * time.Hour, true},
		{0x51, 0, 0, false},
	} {
		v := ef.HPPLMN{Interval: tc.interval}
		usual, usualOK := v.Period()
		iot, iotOK := v.IoTPeriod()
		assert.Equal(t, []any{tc.usual, tc.ok, tc.iot, tc.ok}, []any{usual, usualOK, iot, iotOK})
	}
}

func TestUnitPrice(t *testing.T) {
	for want, p := range map[string]ef.UnitPrice{
		"0.025": {Amount: 25, Exponent: -3},
		"12.5":  {Amount: 125, Exponent: -1},
		"700":   {Amount: 7, Exponent: 2},
		"0":     {Exponent: 3},
	} {
		assert.Equal(t, want, p.String())
	}
	for _, p := range []ef.UnitPrice{{Amount: 4096}, {Exponent: 8}, {Exponent: -8}} {
		_, err := p.MarshalBinary()
		require.Error(t, err, p)
	}
}

func TestOPLMatch(t *testing.T) {
	network := plmn.MustParse("246-81")
	v := ef.OPL{PLMN: plmn.MustParse("246-D1"), FirstArea: 3, LastArea: 5}
	for area, want := range map[uint16]bool{2: false, 3: true, 5: true, 6: false} {
		assert.Equal(t, want, v.Match(network, area), area)
	}
	assert.False(t, v.Match(plmn.MustParse("246-82"), 4))
	v.FirstArea, v.LastArea = 0, 0xFFFE
	assert.True(t, v.Match(network, 0xFFFF))
}

func TestCarrierFrequency(t *testing.T) {
	assert.Equal(t, 935_200, ef.CarrierFrequency(0x1244).Kilohertz())
}

func TestADEditKeepsOtherFields(t *testing.T) {
	var ad ef.AD
	require.NoError(t, ad.UnmarshalBinary([]byte{0x80, 0x00, 0x01, 0x02}))
	assert.False(t, ad.Mode.HasSpecificFacilities())
	ad.MNCLength = 3
	b, err := ad.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, []byte{0x80, 0x00, 0x01, 0x03}, b)

	// A file of three bytes has no room for the length.
	require.NoError(t, ad.UnmarshalBinary([]byte{0x01, 0x00, 0x00}))
	assert.True(t, ad.Mode.HasSpecificFacilities())
	ad.MNCLength = 2
	_, err = ad.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)
}
