package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	assert.Contains(t, out.String(), `"type": "USIM/QUOTA"`)
	assert.Contains(t, out.String(), `"megabytes": 500`)
	assert.Contains(t, out.String(), "1024 MB on 262-01 is 62F2100400FFFFFF\n")
}

func TestQuotaLosesNothing(t *testing.T) {
	for _, raw := range []string{"\x62\xF2\x10\x01\xF4", "\x62\xF2\x10\x01\xF4\x07\xFF", "\xFF\xFF\xFF\xFF\xFF\xFF", "\xFF\xFF\xFF\x00\x01"} {
		var q Quota
		require.NoError(t, q.UnmarshalBinary([]byte(raw)))
		b, err := q.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, raw, string(b))
	}
	assert.ErrorIs(t, new(Quota).UnmarshalBinary([]byte{1, 2}), schema.ErrShort)
	_, err := Quota{Megabytes: 1, Frame: schema.Frame{Unused: true}}.MarshalBinary()
	assert.ErrorIs(t, err, schema.ErrInvalid)
	assert.Len(t, Quota{}.Validate(), 1)
}
