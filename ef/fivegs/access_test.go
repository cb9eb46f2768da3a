package fivegs_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/ef/fivegs"
)

// TS 24.008 table 10.5.5.32, for NR connected to 5GCN.
func TestCycleLength(t *testing.T) {
	for code, ms := range map[uint8]time.Duration{0: 2560, 3: 20480, 12: 10485760, 13: 2560} {
		assert.Equal(t, ms*time.Millisecond, fivegs.EDRX{Cycle: code}.CycleLength())
	}
}
