package dump_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
)

func scriptOfPlan(t *testing.T, from, to *card.Card) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, plan.New(from, to).WriteScript(&text))
	return text.String()
}

func TestAPlanAfterADumpGivesTheEditedCard(t *testing.T) {
	for _, c := range []*card.Card{cardtest.UICC(t), cardtest.SIM(t)} {
		var whole strings.Builder
		require.NoError(t, dump.WriteScript(&whole, c))
		random := rand.New(rand.NewPCG(1, 2))
		for range 60 {
			edited := cardtest.Edit(t, c, random)
			script := scriptOfPlan(t, c, edited)
			want := cardtest.Contents(edited)
			require.Equal(t, want, cardtest.Contents(read(t, whole.String()+script).Card), script)
			if !strings.Contains(script, "select") {
				continue
			}
			// Alone, it gives nothing that the edited card does not hold.
			for path, contents := range cardtest.Contents(read(t, script).Card) {
				for i, part := range strings.Fields(contents)[1:] {
					require.Contains(t, []string{"?", strings.Fields(want[path] + " ?")[i+1]}, part, "%s\n%s", path, script)
				}
			}
		}
	}
}

func TestAPlanAloneGivesOnlyWholeContents(t *testing.T) {
	c := cardtest.UICC(t)
	edited := c.Clone()
	require.NoError(t, edited.SetField("IMSI", 0, "digits", "001019999999999"))
	require.NoError(t, edited.SetField("SPN", 0, "name", "Test"))
	require.NoError(t, edited.UpdateBinary("3F00/2F05", 0, []byte("de")))
	d := read(t, scriptOfPlan(t, c, edited))
	assert.True(t, d.Partial)
	imsi, err := d.Card.ReadBinary("USIM/6F07", 0, 0)
	require.NoError(t, err)
	assert.Equal(t, cardtest.Hex("080910109999999999"), imsi)
	for _, path := range []string{"USIM/6F46", "3F00/2F05"} {
		_, err := d.Card.ReadBinary(path, 0, 0)
		require.ErrorIs(t, err, card.ErrUnreadable)
		assert.Contains(t, d.Notes, "the plan changes only a part of "+path+", so its contents are unknown")
	}
}

func FuzzPlan(f *testing.F) {
	f.Add("# file size: 2\nselect MF\napdu 00a4040c07a0000000871002\napdu 00a4090c026f07\napdu 00d60000020102\napdu 00440000\n")
	f.Add("select ADF.USIM/6f39\napdu 00dc000303000009\nselect MF/2f99\ndelete_all\napdu 80db0080028001\napdu 80db00000107\n")
	f.Fuzz(func(t *testing.T, commands string) {
		d, err := dump.Read(strings.NewReader("# Commands for pySim-shell, planned by simef. They may hold keys.\n"+commands), nil)
		require.NotEqual(t, d == nil, err == nil)
	})
}
