package solsa_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/solsa"
	"github.com/simef/simef/schema"
)

func TestAreaErrors(t *testing.T) {
	for name, area := range map[string]solsa.Area{
		"wrong list": {Type: solsa.AreaCI, LACs: []uint16{1}},
		"no type":    {Type: 4},
		"too many":   {Type: solsa.AreaCI, CIs: make([]uint16, 64)},
		"wide ID":    {LSAIDs: []uint32{1 << 24}},
	} {
		out, err := area.AppendBinary([]byte{7})
		require.Error(t, err, name)
		require.Equal(t, []byte{7}, out, name)
	}
	require.ErrorIs(t, new(solsa.Area).UnmarshalBinary([]byte{0x0A, 1, 2, 3}), schema.ErrShort)
}
