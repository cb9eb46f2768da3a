package prose

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func TestPLMNCodeRefuses(t *testing.T) {
	for _, in := range []string{"", "2620", "262-01", "2620123"} {
		require.ErrorIs(t, new(PLMNCode).UnmarshalBinary([]byte(in)), schema.ErrInvalid, in)
	}
	wild := PLMNCode{ID: plmn.FromBytes([3]byte{0x62, 0xF2, 0xD0}), AsText: true}
	b, err := wild.AppendBinary([]byte{1})
	require.ErrorIs(t, err, schema.ErrInvalid)
	assert.Equal(t, []byte{1}, b)
}

func TestGroupAddressRefuses(t *testing.T) {
	require.ErrorIs(t, new(GroupAddress).UnmarshalBinary(make([]byte, 5)), schema.ErrInvalid)
	require.ErrorIs(t, new(GroupAddress).UnmarshalText([]byte("a.de")), schema.ErrInvalid)
	for _, ip := range []netip.Addr{{}, netip.MustParseAddr("ff02::1%eth0")} {
		_, err := GroupAddress{Addr: ip}.MarshalBinary()
		require.ErrorIs(t, err, schema.ErrInvalid)
	}
}
