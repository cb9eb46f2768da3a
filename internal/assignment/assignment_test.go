package assignment_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/assignment"
	"github.com/simef/simef/schema"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]assignment.Target{
		"IMSI":                          {File: "IMSI"},
		"ef.imsi.digits":                {File: "ef.imsi", Field: "digits"},
		"MF/ADF.USIM/EF.FPLMN.plmns[0]": {File: "MF/ADF.USIM/EF.FPLMN", Field: "plmns[0]"},
		"ADN[12]":                       {File: "ADN", Record: 12},
		"DF.TELECOM/ADN[3].a[1].b":      {File: "DF.TELECOM/ADN", Record: 3, Field: "a[1].b"},
	} {
		got, err := assignment.Parse(" " + text + " =A=B")
		require.NoError(t, err)
		assert.Equal(t, assignment.Assignment{Target: want, Value: "A=B"}, got)
	}
	for _, text := range []string{"", "=1", ".a=1", "A.=1", "A/=1", "A[0]=1", "A[]=1", "A[-1]=1", "A[1=1", "A[1]b=1", "[1]=1", "C0FFEE"} {
		_, err := assignment.Parse(text)
		require.ErrorIs(t, err, assignment.ErrTarget, text)
		assert.NotContains(t, err.Error(), "C0FFEE")
	}
}

func TestSet(t *testing.T) {
	fplmn, err := card.NewFile(card.Info{Path: "USIM/6F7B", Structure: schema.Transparent}, []byte("\x00\xF1\x10\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"))
	require.NoError(t, err)
	acm, err := card.NewFile(card.Info{Path: "USIM/6F39", Structure: schema.Cyclic}, []byte{0, 0, 1}, []byte{0, 0, 2})
	require.NoError(t, err)
	c := card.New(nil)
	require.NoError(t, c.Add(fplmn, acm))
	set := func(text string) error {
		a, err := assignment.Parse(text)
		require.NoError(t, err)
		return a.Set(c, a.Value)
	}
	require.NoError(t, set("FPLMN.plmns[1]=262-01"))
	require.NoError(t, set("FPLMN.hex=99 F9"))
	require.NoError(t, set("ACM[2].units=258"))
	require.ErrorIs(t, set("ACM.units=1"), assignment.ErrTarget)

	got, err := c.ReadBinary("FPLMN", 0, 7)
	require.NoError(t, err)
	assert.Equal(t, []byte{0x99, 0xF9, 0x10, 0x62, 0xF2, 0x10, 0xFF}, got)
	got, err = c.ReadRecord("ACM", 2)
	require.NoError(t, err)
	assert.Equal(t, []byte{0, 1, 2}, got)
}

func FuzzParseTarget(f *testing.F) {
	f.Add("MF/ADF.USIM/EF.ADN[3].a[1].b")
	f.Fuzz(func(t *testing.T, text string) {
		if target, err := assignment.ParseTarget(text); err == nil {
			again, err := assignment.ParseTarget(target.String())
			require.NoError(t, err)
			require.Equal(t, target, again)
		}
	})
}
