package ruim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/csim/ruim"
)

func TestIMSIMGivesItsMIN(t *testing.T) {
	var imsi ruim.IMSIM // 310 44 2123456789
	require.NoError(t, imsi.UnmarshalBinary([]byte{0x00, 0x65, 0x00, 0xA6, 0x9A, 0x3A, 0x21, 0x80, 0xD1, 0x00}))
	assert.Equal(t, "2123456789", imsi.MIN().String())
}
