package ust_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ust"
)

func TestEveryServiceHasItsOwnName(t *testing.T) {
	for s := ust.Service(1); s <= 150; s++ {
		assert.Regexp(t, `^[a-z][a-z0-9]*(_[a-z0-9]+)*$`, s.String())
		assert.NotEmpty(t, s.Description())
		var got ust.Service
		require.NoError(t, got.UnmarshalText([]byte(strings.ToUpper(s.String()))))
		assert.Equal(t, s, got)
	}
	assert.Equal(t, "151", ust.Service(151).String())
	assert.Equal(t, "0", ust.Service(0).String())
}

func TestServiceJSON(t *testing.T) {
	var list []ust.Service
	require.NoError(t, json.Unmarshal([]byte(`["spn",21,151]`), &list))
	assert.Equal(t, []ust.Service{19, 21, 151}, list)
	text, err := json.Marshal(list)
	require.NoError(t, err)
	assert.JSONEq(t, `["spn","msisdn",151]`, string(text))
}

func TestEST(t *testing.T) {
	for s, needs := range map[ust.ESTService]ust.Service{1: 2, 2: 6, 3: 35} {
		assert.True(t, s.Enabled(ust.Of(needs), ust.Of(s)))
		assert.False(t, s.Enabled(ust.Of(needs+1), ust.Of(s)))
		assert.False(t, s.Enabled(ust.Of(needs), ust.Of(s+1)))
	}
	assert.Equal(t, "[fdn bdn acl 4]", ust.Of[ust.ESTService](1, 2, 3, 4).String())
}
