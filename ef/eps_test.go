package ef_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

func TestEPSNSCHasKey(t *testing.T) {
	key := make(schema.Secret, 32)
	require.True(t, ef.EPSNSC{KSI: 6, KASME: key}.HasKey())
	require.False(t, ef.EPSNSC{KSI: nas.NoKey, KASME: key}.HasKey())
	require.False(t, ef.EPSNSC{KSI: 1}.HasKey())
}

func TestACLRefuses(t *testing.T) {
	_, err := ef.ACL{APNs: make([]nas.APN, 256)}.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)
	require.ErrorContains(t, new(ef.ACL).UnmarshalBinary([]byte{2, 0xDD, 0, 0xFF, 0xFF}), "apns[1]: byte 4")
}
