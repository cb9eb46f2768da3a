package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/ust"
)

func TestAccessRules(t *testing.T) {
	const suffix = ", but files take their access rules from it (TS 102 221 9.2.7) [access-rule]"
	refers := func(reference string) edit { return withFCP("USIM/6F98", reference, "00") }
	for want, edits := range map[string][]edit{
		"": {refers("8B036F0601"), records("USIM/6F06", "8001019000", "?")},
		"error: USIM/6F06 EF.ARR[2]: is erased or malformed": {refers("8B066F0600020101"), records("USIM/6F06", "8001019000", ff(5))},
		"error: USIM/6F06 EF.ARR[2]: does not exist":         {refers("8B036F0602"), records("USIM/6F06", "8001019000")},
		"error: USIM ADF.USIM: has no EF.ARR":                {refers("8B036F9901"), notFound("USIM/6F99"), records("USIM/6F06", "8001019000"), records("3F00/2F06", "8001019000")},
		"warning: USIM/6F06 EF.ARR: is erased":               {binary("USIM/6F98", "00"), records("USIM/6F06", ff(5), ff(5))},
	} {
		c := new(card.Card)
		for _, e := range edits {
			e(t, c)
		}
		got := ""
		for _, f := range check.Card(c, check.Options{}) {
			if f.Rule == check.AccessRule {
				got += f.String()
			}
		}
		if want != "" {
			want += suffix
		}
		assert.Equal(t, want, got)
	}
}

func TestErasedRulesOfANewCard(t *testing.T) {
	c, err := card.NewUSIM(nil, ust.Of(ust.AlwaysSet))
	require.NoError(t, err)
	before := check.Card(c, check.Options{})
	access, _ := c.Access("IMSI")
	assert.NoError(t, c.SetField(access.RuleFile, access.RuleRecord, "unused", "true"))
	after := check.Card(c, check.Options{})
	found := check.Introduced(before, after)
	if assert.Len(t, found, 1) {
		assert.Equal(t, check.AccessRule, found[0].Rule)
		assert.Equal(t, access.RuleRecord, found[0].Record)
	}
	assert.Empty(t, check.Introduced(after, after))
}
