package ef_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestNewServerAddress(t *testing.T) {
	for host, want := range map[string]string{
		"a.de":        "00612E6465",
		"192.0.2.7":   "01C0000207",
		"2001:db8::1": "0220010DB8000000000000000000000001",
	} {
		address := ef.NewServerAddress(host)
		got, err := address.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%X", got))
		assert.Equal(t, host, address.Host())
	}
}

func TestEPDGIDTagThenPadding(t *testing.T) {
	var v ef.EPDGID
	assert.ErrorIs(t, v.UnmarshalBinary([]byte{0x80, 0xFF, 0xFF, 0xFF, 0xFF}), schema.ErrInvalid)
}
