package card_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

func TestAbsent(t *testing.T) {
	c := card.New(nil)
	require.NoError(t, c.MarkAbsent("7fff/6f46", "ADF.USIM/DF.5GS", "USIM/6F46"))
	assert.Equal(t, []string{"USIM/5FC0", "USIM/6F46"}, slices.Collect(c.Absent()))
	assert.True(t, c.IsAbsent("usim/5fc0/4f07"))
	assert.False(t, c.IsAbsent("USIM/6F07"))

	before := c.Clone()
	f, err := card.NewFile(card.Info{Path: "USIM/5FC0/4F0A", Structure: schema.Transparent, FCP: []byte{0x62, 0}}, []byte{1})
	require.NoError(t, err)
	require.NoError(t, c.Add(f))
	assert.Equal(t, []string{"USIM/6F46"}, slices.Collect(c.Absent()))
	assert.True(t, before.IsAbsent("USIM/5FC0"))

	require.ErrorIs(t, c.MarkAbsent("USIM/6F07", "USIM/5FC0"), card.ErrExists)
	require.ErrorIs(t, c.MarkAbsent("USIM/6F07", "nonsense"), schema.ErrInvalid)
	require.NoError(t, c.Remove("USIM/5FC0/4F0A"))
	require.NoError(t, c.Remove("USIM/5FC0")) // it has no FCP

	var text bytes.Buffer
	_, err = c.WriteTo(&text)
	require.NoError(t, err)
	c, err = card.Read(&text, nil)
	require.NoError(t, err)
	assert.Equal(t, []string{"USIM/5FC0/4F0A", "USIM/6F46"}, slices.Collect(c.Absent()))
}

func TestCardFileRefusesBadAbsent(t *testing.T) {
	for _, list := range []string{`"USIM/6F07"`, `[7]`, `[""]`, `["USIM"]`} {
		_, err := card.Read(strings.NewReader(`{"format": 1, "files": [{"path": "USIM"}], "absent": `+list+`}`), nil)
		assert.ErrorContains(t, err, "absent: ", list)
	}
}

func TestCompleteCard(t *testing.T) {
	c := sample(t)
	assert.False(t, c.IsAbsent("USIM/6F98"))
	c.MarkComplete()
	c, err := card.Read(strings.NewReader(text(t, c)), nil)
	require.NoError(t, err)
	assert.True(t, c.IsComplete())
	assert.True(t, c.IsAbsent("USIM/6F98"))
	assert.False(t, c.IsAbsent("USIM/6F07"))
	assert.True(t, strings.HasPrefix(text(t, c), "{\n  \"format\": 2,\n  \"complete\": true,\n"))
}
