package card_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// otherFindings returns what check finds besides the values to fill in and services that disagree.
func otherFindings(c *card.Card) (found []string) {
	for _, f := range check.Card(c, check.Options{}) {
		if f.Rule != check.Erased && f.Rule != check.ServiceDependency {
			found = append(found, f.String())
		}
	}
	return found
}

func TestNewApplications(t *testing.T) {
	var isimServices ust.Set[isim.Service]
	var csimServices ust.Set[csim.Service]
	require.NoError(t, isimServices.UnmarshalBinary(unhex("FFFF1F")))
	require.NoError(t, csimServices.UnmarshalBinary(unhex("FFFFFFFFFF01")))
	adders := []func(*card.Card) error{
		func(c *card.Card) error { return c.AddUSIM(ust.Of(ust.AlwaysSet)) },
		func(c *card.Card) error { return c.AddISIM(isimServices) },
		func(c *card.Card) error { return c.AddCSIM(csimServices) },
	}
	for combination := 1; combination < 8; combination++ {
		c, want := new(card.Card), []string{}
		for i, add := range adders {
			if combination>>i&1 != 0 {
				require.NoError(t, add(c))
				require.ErrorIs(t, add(c), card.ErrExists)
				want = append(want, []string{"USIM", "ISIM", "CSIM"}[i])
			}
		}
		assert.Empty(t, otherFindings(c), want)
		var listed []string
		for r, err := range card.Records[ef.DIR](c) {
			require.NoError(t, err)
			assert.Equal(t, fileOf(t, c, r.Value.Label.Value).Info().AID, schema.Bytes(r.Value.AID))
			listed = append(listed, r.Value.Label.Value)
		}
		assert.Equal(t, want, listed)
		for f := range c.Files() {
			access, _ := c.Access(f.Path())
			assert.NoError(t, access.Assumed, f)
			assert.NotEmpty(t, access.RuleFile, f)
			r, err := fcp.Parse(f.Info().FCP)
			require.NoError(t, err)
			assert.Empty(t, r.Validate(), f)
		}
		again, err := card.Read(strings.NewReader(text(t, c)), nil)
		require.NoError(t, err)
		assert.True(t, again.IsAbsent("USIM/6F46"))
		assert.Contains(t, text(t, c), `"format": 1`)
	}
}

func TestNewCardHasTheRulesOfItsClauses(t *testing.T) {
	c, err := card.NewUSIM(nil, ust.Of[ust.Service](2, 13))
	require.NoError(t, err)
	for file, want := range map[string]string{
		"IMSI":  "read: PIN1; update: ADM1; deactivate: ADM1; activate: ADM1",                 // TS 31.102 4.2.2
		"FDN":   "read: PIN1; update: PIN2; deactivate: ADM1; activate: ADM1",                 // 4.2.24
		"ACM":   "read: PIN1; update: PIN1; increase: PIN1; deactivate: ADM1; activate: ADM1", // 4.2.9
		"ICCID": "read: always; update: ADM1; deactivate: ADM1; activate: ADM1",
	} {
		access, err := c.Access(file)
		require.NoError(t, err)
		assert.Equal(t, want, access.String(), file)
	}
}

func TestAddEveryFile(t *testing.T) {
	c, err := card.NewUSIM(nil, ust.Of(ust.AlwaysSet))
	require.NoError(t, err)
	assert.ErrorIs(t, c.AddFile("ISIM/IMPI", 0, 0), card.ErrNotFound)
	require.NoError(t, c.AddFile("ISIM", 0, 0))
	require.NoError(t, c.AddFile("CSIM", 0, 0))
	for e := range card.NewCatalog().All() {
		if f, err := c.File(e.Path); err == nil && f.Path() == e.Path || strings.HasSuffix(e.Path, "XX") || !slices.Contains([]string{"3F00", "USIM", "ISIM", "CSIM"}, e.Path[:4]) {
			continue
		}
		next := c.Clone()
		require.NoError(t, next.AddFile(e.QualifiedName(), 0, 0), e.QualifiedName())
		f := fileOf(t, next, e.Path)
		assert.Equal(t, e.QualifiedName(), f.Info().Type)
		assert.True(t, e.Structure == schema.BERTLV || e.Size.Allows(f.Size()), f)
	}
}

func TestAddFile(t *testing.T) {
	c, err := card.NewUSIM(nil, ust.Of(ust.AlwaysSet))
	require.NoError(t, err)
	before := c.Clone()
	require.NoError(t, c.AddFile("pnn", 20, 3))
	assert.Equal(t, []string{"USIM/6FC5 added"}, changedPaths(before, c))
	f := fileOf(t, c, "PNN")
	assert.Equal(t, "20 3 19", fmt.Sprint(f.Size(), f.RecordCount(), f.Info().SFI))
	access, _ := c.Access("PNN")
	assert.Equal(t, "USIM/6F06 always", access.RuleFile+" "+access.Read.String())

	assert.ErrorIs(t, c.AddFile("PNN", 0, 0), card.ErrExists)
	assert.ErrorIs(t, c.AddFile("SPN", 0, 2), card.ErrStructure)
	assert.ErrorIs(t, c.AddFile("SPN", 5, 0), schema.ErrInvalid)
	assert.ErrorIs(t, c.AddFile("nonsense", 0, 0), card.ErrUnknownFile)
	assert.ErrorIs(t, c.AddFile("USIM/6F98", 0, 0), card.ErrUnknownFile)
	assert.ErrorContains(t, c.AddFile("USIM/SNE", 0, 0), "give a path")

	// A card without FCPs gets none, and a SIM gets its own kind, in its own directory.
	plain := linkedBook(t)
	require.NoError(t, plain.AddFile(book+"/4F25", 0, 0))
	iap := fileOf(t, plain, book+"/4F25")
	assert.Equal(t, "EF.IAP 1 ", fmt.Sprint(iap.Name(), " ", iap.Size(), " ", iap.Info().FCP))
	sim := new(card.Card)
	add(t, sim, card.Info{Path: "3F00/7F20/6F07", Structure: schema.Transparent, FCP: unhex("000000096F07040014FF1401020000")}, imsiBytes)
	require.NoError(t, sim.AddFile("SPN", 0, 0))
	assert.Equal(t, "000000116F46040004F04401020000", fileOf(t, sim, "3F00/7F20/6F46").Info().FCP.String()) // TS 51.011 10.3.11
	assert.ErrorIs(t, sim.AddFile("USIM", 0, 0), card.ErrStructure)
}
