package gsm_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/plmn"
)

func TestIMSISplit(t *testing.T) {
	var imsi gsm.IMSI
	require.NoError(t, imsi.UnmarshalBinary([]byte{0x08, 0x29, 0x64, 0x18, 0x53, 0x97, 0x10, 0x32, 0x54}))
	home, msin, err := imsi.Split(gsm.AD{MNCLength: 3})
	require.NoError(t, err)
	assert.Equal(t, "246-813", home.String())
	assert.Equal(t, "579012345", msin.String())

	_, _, err = imsi.Split(gsm.AD{})
	assert.ErrorContains(t, err, "no MNC length")
}

func TestHPPLMNPeriod(t *testing.T) {
	period, ok := gsm.HPPLMN{Interval: 5}.Period()
	assert.True(t, ok)
	assert.Equal(t, 30*time.Minute, period)
}

func TestOPLMatch(t *testing.T) {
	network := plmn.FromBytes([3]byte{0x42, 0xF6, 0x18})
	opl := gsm.OPL{PLMN: network, FirstArea: 2, LastArea: 5}
	assert.True(t, opl.Match(network, 5))
	assert.False(t, opl.Match(network, 6))
}

func TestEveryServiceIsDescribed(t *testing.T) {
	for s := gsm.Service(1); s <= 59; s++ {
		assert.NotEmpty(t, s.Description(), "service %d", s)
	}
	assert.Empty(t, gsm.Service(60).Description())
}
