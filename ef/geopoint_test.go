package ef_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestGeoPointSteps(t *testing.T) {
	for want, p := range map[string]ef.GeoPoint{
		"7FFFFF800000": {Latitude: 90, Longitude: 180},
		"FFFFFF800000": {Latitude: -90, Longitude: -180},
		// 2^23/90 is 93206.8, and 2^23/180 is 46603.4.
		"016C1600B60B": {Latitude: 1, Longitude: 1},
		"816C16FF49F4": {Latitude: -1, Longitude: -1},
	} {
		got, err := p.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%X", got))
	}
}

func TestGeoPointRefusals(t *testing.T) {
	for _, p := range []ef.GeoPoint{{Latitude: 90.1}, {Longitude: -180.1}, {Latitude: math.NaN()}, {Longitude: math.Inf(1)}} {
		_, err := p.MarshalBinary()
		require.ErrorIs(t, err, schema.ErrInvalid)
	}
	for _, text := range []string{`{"latitude":1}`, `{"latitude":"1","longitude":2}`, `{"latitude":91,"longitude":2}`, `{"lat":1}`} {
		require.ErrorIs(t, json.Unmarshal([]byte(text), new(ef.GeoPoint)), schema.ErrInvalid, text)
	}
}

func TestGeoPointIsExactThroughJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		raw := rapid.OneOf(rapid.SliceOfN(rapid.Byte(), 6, 6), rapid.Just([]byte{0x80, 0, 0, 0, 0, 0})).Draw(t, "raw")
		var p, back ef.GeoPoint
		require.NoError(t, p.UnmarshalBinary(raw))
		text, err := json.Marshal(p)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(text, &back))
		got, err := back.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, raw, got)
	})
}
