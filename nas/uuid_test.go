package nas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

func TestUUIDText(t *testing.T) {
	var u nas.UUID
	require.NoError(t, u.UnmarshalText([]byte("00010203-0405-0607-0809-0A0B0c0d0e0f")))
	assert.Equal(t, nas.UUID{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, u)
	for _, bad := range []string{"", "000102030405060708090a0b0c0d0e0f", "0001020-30405-0607-0809-0a0b0c0d0e0f", "0001020g-0405-0607-0809-0a0b0c0d0e0f"} {
		assert.ErrorIs(t, u.UnmarshalText([]byte(bad)), schema.ErrInvalid, bad)
	}
}
