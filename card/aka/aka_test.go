package aka_test

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/aka"
	"github.com/simef/simef/schema"
)

const usim, isim, gsm = "USIM/AF20", "ISIM/AF20", "3F00/A515/6F20"

func key(b byte, n int) []byte { return bytes.Repeat([]byte{b}, n) }

func hexKey(digits string, n int) string { return strings.Repeat(digits, n) }

// newCard returns a card with files in hex. An empty one is unreadable.
func newCard(t *testing.T, files map[string]string) *card.Card {
	c := card.New(nil)
	for path, text := range files {
		info := card.Info{Path: path, Structure: schema.Transparent}
		b, err := hex.DecodeString(text)
		require.NoError(t, err)
		if text == "" {
			b, info.Size, info.Unreadable = nil, 33, "denied"
		}
		f, err := card.NewFile(info, b)
		require.NoError(t, err)
		require.NoError(t, c.Add(f))
	}
	return c
}

func assertHolds(t *testing.T, c *card.Card, files map[string]string) {
	t.Helper()
	assert.Empty(t, card.Diff(newCard(t, files), c, card.DiffOptions{ShowSecrets: true}))
}

func TestEachCopyKeepsItsAlgorithm(t *testing.T) {
	keys := hexKey("11", 16) + hexKey("22", 16)
	c := newCard(t, map[string]string{usim: "44" + keys + "FFFF", isim: "14" + keys, gsm: "01" + keys})
	require.NoError(t, aka.SetK(c, "usim", key(0xAB, 16)))
	require.NoError(t, aka.SetOPc(c, "", key(0xCD, 16)))
	require.NoError(t, aka.SetOP(c, "ISIM", key(0xEF, 16)))
	assertHolds(t, c, map[string]string{
		usim: "54" + hexKey("AB", 16) + hexKey("CD", 16) + "FFFF",
		isim: "04" + hexKey("11", 16) + hexKey("EF", 16),
		gsm:  "01" + hexKey("AB", 16) + hexKey("22", 16),
	})
}

func TestLongKeysOfTUAK(t *testing.T) {
	milenage := "14" + hexKey("11", 32)
	c := newCard(t, map[string]string{usim: "060A01" + hexKey("22", 32) + hexKey("11", 16) + hexKey("FF", 16), gsm: milenage})
	require.NoError(t, aka.SetK(c, "", key(0xAB, 32)))
	require.NoError(t, aka.SetOPc(c, "", key(0xCD, 32)))
	assertHolds(t, c, map[string]string{usim: "560A01" + hexKey("CD", 32) + hexKey("AB", 32), gsm: milenage})
}

func TestAFailureChangesNothing(t *testing.T) {
	xor := "0F" + hexKey("11", 32)
	for _, test := range []struct {
		files map[string]string
		set   func(*card.Card, string, []byte) error
		size  int
		want  error
	}{
		{map[string]string{usim: xor}, aka.SetK, 16, aka.ErrNoKeyFile}, // another maker's
		{map[string]string{usim: xor, gsm: ""}, aka.SetK, 16, card.ErrUnreadable},
		{map[string]string{usim: xor, gsm: hexKey("FF", 33)}, aka.SetK, 16, schema.ErrInvalid},
		{map[string]string{usim: xor, gsm: xor}, aka.SetK, 15, schema.ErrInvalid},
		{map[string]string{usim: xor, gsm: xor}, aka.SetK, 32, schema.ErrInvalid},
		{map[string]string{usim: xor, gsm: xor}, aka.SetOPc, 16, schema.ErrInvalid},
	} {
		c := newCard(t, test.files)
		require.ErrorIs(t, test.set(c, "", key(0xAB, test.size)), test.want)
		assertHolds(t, c, test.files)
	}
}
