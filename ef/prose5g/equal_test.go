package prose5g_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/prose5g"
)

func TestPolicyWithoutParsedFormsEqualsItsLiteral(t *testing.T) {
	var v prose5g.DC
	require.NoError(t, v.UnmarshalBinary([]byte{0xA0, 7, 0x85, 5, 1, 0, 0, 0, 2}))
	assert.Equal(t, prose5g.DCParsed{}, v.Parsed)
}
