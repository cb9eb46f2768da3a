package card_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

func TestSetIMSI(t *testing.T) {
	c := card.New(nil)
	assert.ErrorIs(t, c.SetIMSI("001010123456789"), card.ErrNotFound)
	add := func(path string, size int) {
		f, err := card.NewFile(card.Info{Path: path, Structure: schema.Transparent}, make([]byte, size))
		require.NoError(t, err)
		require.NoError(t, c.Add(f))
	}
	holds := func(path, want string) {
		b, err := c.ReadBinary(path, 0, 0)
		require.NoError(t, err)
		assert.Equal(t, want, schema.Bytes(b).String(), path)
	}
	copies := []string{"USIM/6F07", "3F00/7F20/6F07", "3F00/7F21/6F07"}
	for _, path := range append(copies, "ISIM/6F07") {
		add(path, 9)
	}
	require.NoError(t, c.SetIMSI("001010123456789"))
	for _, bad := range []string{"", "00101", "00101012345678A", "1.01E+12", "0010101234567890"} {
		assert.Error(t, c.SetIMSI(bad), bad)
	}
	for _, path := range copies {
		holds(path, "080910101032547698")
	}
	holds("ISIM/6F07", "000000000000000000")

	require.NoError(t, c.Remove("USIM/6F07"))
	add("USIM/6F07", 8)
	assert.ErrorIs(t, c.SetIMSI("262019876543210"), schema.ErrTooLong)
	holds("3F00/7F20/6F07", "080910101032547698")
}
