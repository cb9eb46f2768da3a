package plan_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/aka"
	"github.com/simef/simef/card/plan"
)

func TestSequenceNumbersNeverGoDown(t *testing.T) {
	from, err := card.Load("../../testdata/format1/vendor-files.json", nil) // accepted is 288, 0, 2^40+2 and 0
	require.NoError(t, err)
	planTo := func(accepted string, newK bool) *plan.Plan {
		to := from.Clone()
		require.NoError(t, to.SetField("USIM_SQN", 0, "accepted", accepted))
		if newK {
			require.NoError(t, aka.SetK(to, "", bytes.Repeat([]byte{7}, 16)))
		}
		return plan.New(from, to)
	}
	for _, p := range []*plan.Plan{planTo("[287, null, 1099511627778]", false), planTo("[288]", true), planTo("[]", false)} {
		require.Len(t, p.Obstacles, 1)
		assert.Equal(t, plan.Rollback, p.Obstacles[0].Cause)
	}
	require.NoError(t, planTo("[]", true).Err())

	// The card may have raised the number between these two, so it is not written again.
	p := planTo("[289, null, 1099511627779]", false)
	require.Len(t, p.Steps, 2)
	assert.Equal(t, []int{14, 6, 26, 6}, []int{p.Steps[0].Offset, len(p.Steps[0].New), p.Steps[1].Offset, len(p.Steps[1].New)})
}
