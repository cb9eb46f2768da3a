package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/check"
)

func TestOnlyWhatADumpDidNotFindIsAnError(t *testing.T) {
	c := personalised(t)
	for _, change := range do(remove("USIM/6F7B"), withFCP("USIM/AF20", "", "00")) {
		change(t, c)
	}
	assert.Equal(t, []string{"warning mandatory-file USIM/6F7B"}, brief(check.Card(c, check.Options{}), "USIM/6F7B"))

	require.NoError(t, c.MarkAbsent("USIM/6F7B"))
	for _, partial := range []bool{false, true} {
		assert.Equal(t, []string{"error mandatory-file USIM/6F7B"}, brief(check.Card(c, check.Options{Partial: partial}), "USIM/6F7B"))
	}
}
