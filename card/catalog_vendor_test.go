package card_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// Two makers give USIM/AF20 different meanings.
type (
	acmeCount struct{ ef.CC }
	otherID   struct{ ef.PUID }
)

func (acmeCount) File() schema.File {
	return schema.File{Name: "TALLY", Path: "USIM/AF20", Structure: schema.Transparent}
}

func (otherID) File() schema.File {
	return schema.File{Name: "SERIAL", Path: "USIM/AF20", Structure: schema.Transparent}
}

func vendorCatalog(t *testing.T) *card.Catalog {
	catalog := card.NewCatalog()
	require.NoError(t, catalog.AddVendor(card.Vendor{
		Name: "acme", Marks: []string{"3F00/A999"}, Files: []func() schema.Content{func() schema.Content { return new(acmeCount) }},
	}))
	require.NoError(t, catalog.AddVendor(card.Vendor{Name: "other", Files: []func() schema.Content{func() schema.Content { return new(otherID) }}}))
	return catalog
}

func TestVendorLookup(t *testing.T) {
	catalog := vendorCatalog(t)
	for query, want := range map[string]string{
		"tally": "acme/USIM/TALLY", "usim/serial": "other/USIM/SERIAL", "ACME/EF.TALLY": "acme/USIM/TALLY", "other/USIM/AF20": "other/USIM/SERIAL",
	} {
		e, err := catalog.Lookup(query)
		require.NoError(t, err, query)
		assert.Equal(t, want, e.QualifiedName())
	}
	for _, query := range []string{"acme/SERIAL", "acme/IMSI"} {
		_, err := catalog.Lookup(query)
		assert.ErrorIs(t, err, card.ErrUnknownFile, query)
	}
	_, err := catalog.Lookup("USIM/AF20")
	assert.ErrorIs(t, err, card.ErrUnknownFile)
	e, err := catalog.Identify("USIM/AF20", "EF.SERIAL")
	require.NoError(t, err)
	assert.Equal(t, "other", e.Vendor)
	for _, name := range []string{"acme", "usim", "", "a/b"} {
		assert.Error(t, catalog.AddVendor(card.Vendor{Name: name}), name)
	}
}

func TestVendorTypeAppliesOnlyWhereRecognisedOrNamed(t *testing.T) {
	newCard := func(info card.Info) *card.Card {
		c := card.New(vendorCatalog(t))
		info.Path, info.Structure = "USIM/AF20", schema.Transparent
		add(t, c, info, "0102")
		return c
	}
	typeOn := func(c *card.Card) string { return fileOf(t, c, "USIM/AF20").Info().Type }
	assert.Equal(t, "other/USIM/SERIAL", typeOn(newCard(card.Info{Name: "EF.SERIAL"})))
	assert.Equal(t, "other/USIM/SERIAL", typeOn(newCard(card.Info{Type: "other/SERIAL"})))

	c := newCard(card.Info{})
	assert.ErrorIs(t, c.SetField("USIM/AF20", 0, "counter", "3"), card.ErrUnknownFile)
	require.NoError(t, c.SetField("acme/TALLY", 0, "counter", "3"))
	assert.Equal(t, "0003", hexOf(t, c, "USIM/AF20", 0))
	assert.Empty(t, typeOn(c))

	add(t, c, card.Info{Path: "3F00/A999"})
	assert.Equal(t, "acme/USIM/TALLY", typeOn(c))
	assert.Contains(t, text(t, c), `"value": {"counter": 3}`)
	again, err := card.Read(strings.NewReader(text(t, c)), vendorCatalog(t))
	require.NoError(t, err)
	assert.Equal(t, text(t, c), text(t, again))
}

// ownFlags is a user's type at a path of CPHS.
type ownFlags struct{ ef.CC }

func (ownFlags) File() schema.File {
	return schema.File{Name: "CSP", Path: "USIM/6F11", Structure: schema.Transparent}
}

func TestSupplementsYield(t *testing.T) {
	catalog := card.NewCatalog()
	require.NoError(t, catalog.Add(func() schema.Content { return new(ownFlags) }))
	for query, want := range map[string]string{
		"6F65": "CSIM/6F65", "6F80": "USIM/6F80", "CSP": "USIM/6F11", "gsm/CSP": "3F00/7F20/6F15", "ONS": "USIM/6F14", "hpsim/imsi": "HPSIM/6F07",
	} {
		e, err := catalog.Lookup(query)
		require.NoError(t, err, query)
		assert.Equal(t, want, e.Path, query)
	}
}

func TestTwoStoredHPSIMsKeepTheirAIDs(t *testing.T) {
	c, err := card.Read(strings.NewReader(`{"format": 1, "files": [
		{"path": "A000000087100AFF01/6FAD", "structure": "transparent", "size": 1, "hex": "01"},
		{"path": "A000000087100AFF02/6FAD", "structure": "transparent", "size": 1, "hex": "02"}]}`), nil)
	require.NoError(t, err)
	again, err := card.Read(strings.NewReader(text(t, c)), nil)
	require.NoError(t, err)
	assert.Equal(t, "01", hexOf(t, again, "A000000087100AFF01/6FAD", 0))
	assert.Equal(t, "02", hexOf(t, again, "A000000087100AFF02/6FAD", 0))
}

func TestHPSIMStoredUnderItsAID(t *testing.T) {
	c, err := card.Read(strings.NewReader(`{"format": 1, "files": [{"path": "A000000087100AFF01"},
		{"path": "A000000087100AFF01/6F07", "structure": "transparent", "size": 9, "hex": "080910101032547698"}]}`), nil)
	require.NoError(t, err)
	assert.Equal(t, "080910101032547698", hexOf(t, c, "A000000087100AFF01/6F07", 0))
	assert.Equal(t, "A000000087100AFF01", fileOf(t, c, "HPSIM").Info().AID.String())
}
