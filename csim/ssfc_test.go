package csim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/csim"
)

func TestFeatureCodesFromJSON(t *testing.T) {
	var v csim.SSFC
	require.NoError(t, v.UnmarshalJSON([]byte(`{"codes":{"register_forward_busy":"90","0":"181"}}`)))
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, octets(t, "03 181F FFFF 90FF"), b)

	for codes, want := range map[string]string{
		`["72"]`:                                 "want an object",
		`{"register_forward_bsy":"90"}`:          "register_forward_busy",
		`{"2":"90","register_forward_busy":"9"}`: "twice",
	} {
		assert.ErrorContains(t, v.UnmarshalJSON([]byte(`{"codes":`+codes+`}`)), want)
	}
}
