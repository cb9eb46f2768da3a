package terminal_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/ef/sysmocom"
	"github.com/simef/simef/schema"
)

func TestReadLooksForVendorFilesOnlyOnThatMakersCard(t *testing.T) {
	c := cardtest.UICC(t)
	add := func(path string, size int) {
		f, err := card.NewFile(card.Info{Path: path, Structure: schema.Transparent}, cardtest.Counting(4, size))
		require.NoError(t, err)
		require.NoError(t, c.Add(f))
	}
	typesRead := func(catalog *card.Catalog) (types []string) {
		got, err := terminal.New(uicc.New(c, uicc.Options{}), terminal.Options{}).Read(t.Context(), terminal.ReadOptions{Catalog: catalog})
		require.NoError(t, err)
		for _, path := range []string{"3F00/7FE0/6FF4", "3F00/A515/6F20", "ISIM/AF20", "USIM/AF20"} {
			if f, err := got.File(path); err == nil && f.Info().Unreadable == "" {
				types = append(types, f.Info().Type)
			}
		}
		return types
	}
	add("3F00/7FE0/6FF4", 8)
	add("USIM/AF20", 33)
	add("ISIM/AF20", 33)
	assert.Equal(t, []string{"EIRENE/Shunting"}, typesRead(nil))

	assumed := card.NewCatalog()
	require.NoError(t, assumed.AssumeVendor("sysmocom"))
	assert.Equal(t, []string{"EIRENE/Shunting", "sysmocom/ISIM/ISIM_AUTH_KEY", "sysmocom/USIM/USIM_AUTH_KEY"}, typesRead(assumed))

	add("3F00/A515/6F20", 33)
	assert.Equal(t, []string{"EIRENE/Shunting", "sysmocom/SYSTEM/SIM_AUTH_KEY", "sysmocom/ISIM/ISIM_AUTH_KEY", "sysmocom/USIM/USIM_AUTH_KEY"}, typesRead(nil))
}

func TestPutCannotLowerSequenceNumbers(t *testing.T) {
	b := newBench(cardtest.UICC(t))
	require.ErrorIs(t, terminal.Put(t.Context(), b.terminal(), sysmocom.USIMSQN{}), errors.ErrUnsupported)
	assert.Empty(t, b.sent)
}
