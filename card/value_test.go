package card_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/card"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// linkedBook has an EF SNE and an EF EMAIL of type 1, and an EF SNE of type 2, of 8 bytes each.
func linkedBook(t *testing.T) *card.Card {
	c := new(card.Card)
	add(t, c, linear(book+"/4F30"), "A810C0024F3AC1024F25C3024F01CA024F02A904C3024F03")
	for _, id := range []string{"4F01", "4F02", "4F03"} {
		add(t, c, linear(book+"/"+id), strings.Repeat("FF", 8))
	}
	return c
}

func TestPBRDecidesHowARecordIsRead(t *testing.T) {
	// The last two bytes of the second name, 04 05, could be an SFI and a record.
	for _, name := range []string{"Gonzalèz", "Gonzalèé"} {
		for file, field := range map[string]string{book + "/4F01": "name", book + "/4F02": "address"} {
			c := linkedBook(t)
			require.NoError(t, c.SetField(file, 1, field, name))
			assert.Contains(t, text(t, c), name)
			changes := card.Diff(linkedBook(t), c, card.DiffOptions{})
			assert.Equal(t, `{"`+field+`":"`+name+`"}`, changes[0].New)

			resized := c.Clone()
			require.NoError(t, resized.Resize(file, 10, 0))
			assert.Equal(t, hexOf(t, c, file, 1)+"FFFF", hexOf(t, resized, file, 1))

			require.NoError(t, c.SetField(file, 1, field, "Martin"))
			assert.Equal(t, "4D617274696EFFFF", hexOf(t, c, file, 1))
			assert.ErrorContains(t, c.SetField(file, 1, "owner", `{"sfi": 1, "adn": 2}`), "type 1")
		}
	}

	// A record of type 2 always ends in its owner, even one that looks like text.
	c := linkedBook(t)
	require.NoError(t, c.UpdateRecord(book+"/4F03", 1, unhex("476F6E7A616C047A")))
	sne, err := card.GetRecordAt[ef.SNE](c, book+"/4F03", 1)
	require.NoError(t, err)
	assert.Equal(t, "Gonzal", sne.Name.Value)
	assert.Equal(t, &ef.Owner{SFI: 4, ADN: 0x7A}, sne.Owner)
	assert.ErrorIs(t, card.PutRecordAt(c, book+"/4F03", 1, ef.SNE{Name: alpha.Text{Value: "Gonzale"}}), schema.ErrTooLong)
}

func TestOwnedTextReadsBackAlone(t *testing.T) {
	for _, name := range []string{"Andrés", "Andréé", "US$5", "A", "Жаң", "Ab€", "日本語"} {
		for _, owner := range []*ef.Owner{nil, {SFI: 1, ADN: 7}, {SFI: 5, ADN: 0x73}, {SFI: 0xFF, ADN: 1}, {SFI: 0x1B, ADN: 0x65}} {
			b, err := ef.SNE{Name: alpha.Text{Value: name}, Owner: owner}.MarshalBinary()
			require.NoError(t, err)
			var got ef.SNE
			require.NoError(t, got.UnmarshalBinary(b))
			assert.Equal(t, name, got.Name.Value, "%X", b)
			assert.Equal(t, owner, got.Owner, "%X", b)
		}
	}
	var got ef.Email
	require.NoError(t, got.UnmarshalBinary(unhex("416E64720573")))
	assert.Equal(t, "Andrés", got.Address.Value)
}

func TestMeaningfulFFIsInUse(t *testing.T) {
	for path, want := range map[string]bool{
		"USIM/6F56": false, "USIM/6F38": false, "USIM/6F78": false, "USIM/6F31": false, "CSIM/6F32": false,
		"USIM/6F07": true, "USIM/6F98": true,
	} {
		c := new(card.Card)
		add(t, c, transparent(path), strings.Repeat("FF", 9))
		assert.Equal(t, want, fileOf(t, c, path).IsUnused(0), path)
	}
}

func TestListElements(t *testing.T) {
	c := new(card.Card)
	add(t, c, transparent("USIM/6F7B"), "62F21062F22062F230FFFFFF")
	require.NoError(t, c.SetField("FPLMN", 0, "plmns[1]", "null"))
	assert.Equal(t, "62F210FFFFFF62F230FFFFFF", hexOf(t, c, "FPLMN", 0))
	require.NoError(t, c.SetField("FPLMN", 0, "plmns[0]", card.Delete))
	assert.Equal(t, "FFFFFF62F230FFFFFFFFFFFF", hexOf(t, c, "FPLMN", 0))
	assert.ErrorContains(t, c.SetField("FPLMN", 0, "plmns[2]", card.Delete), "no element 2")

	add(t, c, transparent("CSIM/6F30"), strings.Repeat("FF", 64))
	require.NoError(t, c.SetField("PRL", 0, "", `{"list": {"acquisitions": [{"type": "cellular_analog"}], "systems": [{"sid": 1}, {"sid": 2}, {"sid": 3}]}}`))
	for field, value := range map[string]string{
		"list.systems[1]": "null", "list.systems": `[{"sid": 1}, null]`, "": `{"list": {"systems": [{"sid": 1}, null]}}`,
	} {
		assert.ErrorContains(t, c.SetField("PRL", 0, field, value), "list.systems[1]: the list has no empty slots, so an element cannot be null; to delete one, leave it out, or in an edit set it to <delete>")
	}
	require.NoError(t, c.SetField("PRL", 0, "list.systems[1]", card.Delete))
	prl, err := card.Get[csim.PRL](c)
	require.NoError(t, err)
	require.Len(t, prl.List.Systems, 2)
	assert.EqualValues(t, 3, prl.List.Systems[1].SID)
}

func TestEdit(t *testing.T) {
	c := sample(t)
	add(t, c, transparent("USIM/6F46"), strings.Repeat("FF", 17))
	require.NoError(t, card.Edit(c, func(v *ef.SPN) error { v.Name.Value = "Lab"; return nil }))
	assert.Equal(t, "024C6162"+strings.Repeat("FF", 13), hexOf(t, c, "SPN", 0))

	require.NoError(t, card.EditRecord(c, 1, func(v *ef.FDN) error { v.Name.Value += "o"; return nil }))
	assert.Equal(t, "426F626F"+bobBytes[8:], hexOf(t, c, "FDN", 1))
	require.NoError(t, card.EditRecordAt(c, "FDN", 4, func(v *ef.FDN) error { v.Name.Value = "Al"; return nil }))
	assert.Equal(t, "416C"+erased[4:], hexOf(t, c, "FDN", 4))

	add(t, c, transparent("USIM/6F7B"), strings.Repeat("FF", 12))
	require.NoError(t, card.EditAt(c, "FPLMN", func(v *ef.FPLMN) error { v.PLMNs = append(v.PLMNs, plmn.MustParse("262-01")); return nil }))
	assert.Equal(t, "62F210"+strings.Repeat("FF", 9), hexOf(t, c, "FPLMN", 0))

	before, refusal := c.Clone(), errors.New("no")
	assert.ErrorIs(t, card.Edit(c, func(v *ef.SPN) error { v.Name.Value = "X"; return refusal }), refusal)
	assert.Error(t, card.EditRecord(c, 2, func(*ef.FDN) error { return nil }), "malformed")
	assert.ErrorIs(t, card.EditRecord(c, 3, func(*ef.FDN) error { return nil }), card.ErrUnreadable)
	assert.ErrorIs(t, card.Edit(c, func(*ef.AD) error { return nil }), card.ErrNotFound)
	for x := range card.Changed(before, c) {
		t.Errorf("%v has changed", x)
	}
}
