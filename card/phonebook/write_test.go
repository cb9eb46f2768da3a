package phonebook_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/schema"
)

var counters = []string{"4F21", "4F22", "4F23", "4F24"}

func TestAddWritesEveryFile(t *testing.T) {
	f := indexed(t, global)
	f.set("4F3A", 1, "5A")
	f.set("4F32", 1, "FF01")
	f.set("4F50", 1, "7A*0701")
	f.set("4F24", 0, "0104")
	before, b := f.image(counters...), f.open("")

	assert.Equal(t, 2, add(t, b, phonebook.Entry{
		Name: "Ann", Number: phonebook.Number{Text: "+" + twenty + "345"}, HiddenBy: 3, Modified: true, UID: 77,
		Additional:  []phonebook.Additional{{Label: "Fax", Number: phonebook.Number{Text: twenty + "#", TONNPI: 0xA1}}},
		SecondNames: []string{"Lee"}, Emails: []string{"a@b"}, URIs: []string{"sip:a"}, Groups: []string{"X"},
	}))
	f.holds("4F3A", 2, "416E6EFFFFFF 0B91"+twentyBCD+"FF01")
	f.holds("4F4A", 1, "02 0243F5")
	f.holds("4F32", 2, "01020101")
	f.holds("4F11", 1, "01 0BA1"+twentyBCD+"FF02 0702")
	f.holds("4F4A", 2, "02 01FB")
	f.holds("4F4B", 1, "466178")
	f.holds("4F50", 2, "610062*0702")
	f.holds("4F19", 1, "4C6565*0702")
	f.holds("4F54", 1, "80057369703A61*0702")
	f.holds("4F26", 2, "0100")
	f.holds("4F4C", 1, "58")
	f.holds("4F09", 2, "0003")
	f.holds("4F21", 2, "0105")
	f.holds("4F24", 0, "0105")
	f.holds("4F23", 0, "0001")

	require.NoError(t, b.Remove(2))
	assert.Equal(t, before, f.image(counters...))
	f.holds("4F21", 2, "0105")
	f.holds("4F23", 0, "0002")
	f.holds("4F22", 0, "00000000")
	require.ErrorIs(t, b.Remove(2), phonebook.ErrEmpty)

	add(t, b, phonebook.Entry{Name: "B"})
	f.holds("4F21", 2, "0106")
	require.NoError(t, b.Set(2, phonebook.Entry{Name: "C"}))
	f.holds("4F21", 2, "0106")
	f.holds("4F23", 0, "0004")
}

func TestSharedRecordsGoWithTheirLastUser(t *testing.T) {
	f := annexG(t)
	f.set("4F4C", 4, "57") // no entry is in this group
	empty := f.image("4F20", "4F21", "4F23", "4F24")
	f.set("4F3A", 1, "41FFFFFFFFFF 028121 * 01")
	f.set("4F3B", 1, "42")
	f.set("4F14", 1, "01 028143 * 02")
	f.set("4F11", 1, "01 028143")
	f.set("4F4A", 1, "020165*02")
	f.set("4F4A", 2, "020187")
	f.set("4F4B", 1, "46")
	f.set("4F26", 1, "010200")
	f.set("4F25", 1, "000200")
	f.set("4F4C", 1, "58")
	f.set("4F4C", 2, "59")
	b := f.open("")

	require.NoError(t, b.Remove(1))
	f.holds("4F4A", 1, "00")
	f.holds("4F4C", 1, "")
	assert.Equal(t, []phonebook.Entry{{
		Index: 255, Name: "B", Groups: []string{"Y"}, Additional: []phonebook.Additional{{Label: "F", Number: local("3478")}},
	}}, entries(t, b))
	require.NoError(t, b.Remove(255))
	assert.Equal(t, empty, f.image("4F20", "4F21", "4F23", "4F24"))
}

func TestBearerOutlivesAnEdit(t *testing.T) {
	f := indexed(t, global)
	f.set("4F3D", 2, "01A0")
	b, e := f.open(""), phonebook.Entry{Name: "A", Number: phonebook.Number{Text: "12", Capability: 2}}
	require.NoError(t, b.Set(add(t, b, e), e))
	f.holds("4F3A", 1, "41FFFFFFFFFF 028121 * 02FF")
	f.holds("4F3D", 2, "01A0")
	require.NoError(t, b.Remove(1))
	f.holds("4F3D", 2, "")
}

func TestExtensionFileSharedBetweenLists(t *testing.T) {
	for _, test := range []struct{ dir, extension, other, record string }{
		{"USIM/", "6F4E", "6F80", "028121*01" + strings.Repeat("FF", 14)},
		{"USIM/", "6F4E", "6F81", "028121*01" + strings.Repeat("FF", 13)},
		{telecom, "6F4A", "6F3A", "028121*01"},
		{telecom, "6F4A", "6F44", "028121*01"},
	} {
		f := newFixture(t, test.dir)
		f.file("6F40", 14, 1, "028121*01")
		f.file(test.other, 30, 1, test.record)
		f.file(test.extension, 13, 2, "020143") // nothing uses record 2
		require.NoError(t, f.open("MSISDN").Set(1, phonebook.Entry{Number: local(twenty + "56")}))
		f.holds(test.extension, 1, "020143")
		f.holds(test.extension, 2, "020165")
	}
}

func TestUnknownRecordKeepsSharedOnes(t *testing.T) {
	f := newFixture(t, telecom)
	adn, err := card.NewFile(card.Info{Path: telecom + "6F3A", Structure: schema.LinearFixed}, padded(14, "028121*01"), nil)
	require.NoError(t, err)
	require.NoError(t, f.Add(adn))
	f.file("6F4A", 13, 1, "020143")
	b := f.open("")
	_, err = b.Entry(2)
	require.ErrorIs(t, err, card.ErrUnreadable)
	require.NoError(t, b.Remove(1))
	_, err = b.Add(phonebook.Entry{Number: local(twenty + "1")})
	require.ErrorIs(t, err, phonebook.ErrNoRoom)
	f.holds("6F4A", 1, "020143")
}

func TestDanglingLinkCapturesNothing(t *testing.T) {
	f := indexed(t, global)
	f.set("4F3A", 1, "41*01")
	f.set("4F32", 1, "FF01")
	f.set("4F26", 1, "0100")
	add(t, f.open(""), phonebook.Entry{Number: local(twenty + "1"), Emails: []string{"a"}, Groups: []string{"X"}})
	f.holds("4F3A", 2, "*0B81"+twentyBCD+"FF02")
	f.holds("4F32", 2, "FF02")
	f.holds("4F26", 2, "0200")
}

func TestAddMovesToTheNextSet(t *testing.T) {
	f := newFixture(t, global)
	f.file("4F30", 16, 2, "A808 C0024F3A C1024F32 A904 CA024F50")
	f.set("4F30", 2, "A808 C0024F3B C1024F33 A904 CA024F51")
	for _, ids := range [][3]string{{"4F3A", "4F32", "4F50"}, {"4F3B", "4F33", "4F51"}} {
		f.file(ids[0], 16, 2, "")
		f.file(ids[1], 1, 2, "")
		f.file(ids[2], 6, 1, "")
	}
	b, mailed := f.open(""), phonebook.Entry{Name: "A", Emails: []string{"a"}}
	assert.Equal(t, 1, add(t, b, mailed))
	assert.Equal(t, 3, add(t, b, mailed))
	f.holds("4F51", 1, "61*FF01")
	_, err := b.Add(mailed)
	require.EqualError(t, err, "entry 2: emails[0]: no room: 3F00/7F10/5F3A/4F50 has 0 free records, need 1")
	assert.Equal(t, 2, add(t, b, phonebook.Entry{Name: "B"}))
	assert.Equal(t, 4, add(t, b, phonebook.Entry{Name: "C"}))
	_, err = b.Add(phonebook.Entry{Name: "D"})
	require.ErrorIs(t, err, phonebook.ErrNoRoom)
}

func TestCountersRunOut(t *testing.T) {
	for _, test := range []struct{ psc, cc, puid, wantPSC, wantCC string }{
		{"000001FF", "0007", "FFFF", "00000200", "0008"},
		{"FFFFFFFE", "FFFF", "0050", "00000000", "0001"},
	} {
		f := annexG(t)
		f.set("4F22", 0, test.psc)
		f.set("4F23", 0, test.cc)
		f.set("4F24", 0, test.puid)
		f.set("4F3B", 7, "41")
		f.set("4F20", 7, "0040")
		f.set("4F21", 9, "0002") // of an entry that is gone
		add(t, f.open(""), phonebook.Entry{Name: "B"})
		f.holds("4F22", 0, test.wantPSC)
		f.holds("4F23", 0, test.wantCC)
		f.holds("4F24", 0, "0002")
		f.holds("4F21", 1, "0001")
		f.holds("4F20", 7, "0002")
		f.holds("4F21", 9, "0000")
	}
}

func TestStalePUIDRepeatsNoUID(t *testing.T) {
	f := annexG(t)
	f.set("4F20", 7, "0040")
	add(t, f.open(""), phonebook.Entry{Name: "B"})
	f.holds("4F21", 1, "0041")
	f.holds("4F24", 0, "0041")
}

func TestFailureChangesNothing(t *testing.T) {
	type entry = phonebook.Entry
	for name, test := range map[string]struct {
		entry entry
		err   error
	}{
		"empty":           {entry{Emails: []string{"a"}}, schema.ErrInvalid},
		"long name":       {entry{Name: "Annabel", Number: local(twenty + "1")}, schema.ErrTooLong},
		"long e-mail":     {entry{Name: "A", Emails: []string{"ann@example"}}, schema.ErrTooLong},
		"Cyrillic e-mail": {entry{Name: "A", Emails: []string{"я@b"}}, schema.ErrInvalid},
		"empty e-mail":    {entry{Name: "A", Emails: []string{""}}, schema.ErrInvalid},
		"two e-mails":     {entry{Name: "A", Emails: []string{"a", "b"}}, phonebook.ErrNoRoom},
		"three groups":    {entry{Name: "A", Groups: []string{"X", "Y", "Z"}}, phonebook.ErrNoRoom},
		"long group":      {entry{Name: "A", Groups: []string{"Friends"}}, schema.ErrTooLong},
		"141 digits":      {entry{Number: local(strings.Repeat("1", 141))}, phonebook.ErrNoRoom},
		"letter":          {entry{Number: local("12x")}, schema.ErrInvalid},
		"late letter":     {entry{Number: local(twenty + "12x")}, schema.ErrInvalid},
		"late plus":       {entry{Number: local(twenty + "+1")}, schema.ErrInvalid},
		"wrong type":      {entry{Number: local("+1")}, schema.ErrInvalid},
		"no digits":       {entry{Number: phonebook.Number{Text: "+"}}, schema.ErrInvalid},
		"label alone":     {entry{Name: "A", Additional: []phonebook.Additional{{Label: "Fax"}}}, schema.ErrInvalid},
		"free bearer":     {entry{Number: phonebook.Number{Text: "1", Capability: 1}}, phonebook.ErrBrokenLink},
		"comparison":      {entry{Name: "A", Comparison: 1}, phonebook.ErrNoRoom},
	} {
		t.Run(name, func(t *testing.T) {
			f := indexed(t, global)
			b := f.open("")
			add(t, b, entry{Name: "Z", Number: local(twenty + "9"), Emails: []string{"z"}, Groups: []string{"W"}})
			before := f.image()
			_, err := b.Add(test.entry)
			require.ErrorIs(t, err, test.err)
			require.ErrorIs(t, b.Set(1, test.entry), test.err)
			assert.Equal(t, before, f.image())
		})
	}
}

func TestListRefusesWhatItCannotHold(t *testing.T) {
	f := newFixture(t, "USIM/")
	f.file("6F3B", 16, 1, "")
	for _, e := range []phonebook.Entry{
		{Name: "A", HiddenBy: 1}, {Name: "A", Groups: []string{"X"}}, {Name: "A", URIs: []string{"a"}}, {Number: local(twenty + "1")},
	} {
		_, err := f.open("FDN").Add(e)
		require.ErrorIs(t, err, phonebook.ErrNoRoom)
	}
}

func TestEditsAgreeWithAModel(t *testing.T) {
	word := rapid.SampledFrom([]string{"a", "Bc", "déf"})
	few := func(t *rapid.T, most int) []string {
		return append([]string(nil), rapid.SliceOfN(word, 0, most).Draw(t, "words")...)
	}
	number := rapid.Map(rapid.StringMatching(`[0-9*#,]{1,3}([0-9]{19}){0,3}`), local)
	rapid.Check(t, func(t *rapid.T) {
		f := indexed(t, global)
		empty, b := f.image(counters...), f.open("")
		var model [5]phonebook.Entry
		var lastUID uint16
		for range 12 {
			index := rapid.IntRange(1, 4).Draw(t, "index")
			e := phonebook.Entry{
				Index: index, Name: word.Draw(t, "name"), Number: number.Draw(t, "number"), UID: model[index].UID,
				SecondNames: few(t, 1), Emails: few(t, 1), URIs: few(t, 1), Groups: few(t, 2),
			}
			for _, label := range few(t, 1) {
				e.Additional = append(e.Additional, phonebook.Additional{Label: label, Number: number.Draw(t, "additional")})
			}
			if e.UID != 0 && rapid.Bool().Draw(t, "remove") {
				require.NoError(t, b.Remove(index))
				model[index] = phonebook.Entry{}
			} else if err := b.Set(index, e); err != nil {
				require.ErrorIs(t, err, phonebook.ErrNoRoom)
			} else if model[index] = e; e.UID == 0 {
				lastUID++
				model[index].UID = lastUID
			}
			var got [5]phonebook.Entry
			for _, e := range entries(t, b) {
				got[e.Index] = e
			}
			require.Equal(t, model, got)
		}
		for e := range b.All() {
			require.NoError(t, b.Remove(e.Index))
		}
		require.Equal(t, empty, f.image(counters...))
	})
}

func TestAnyBytesLeaveAUsableBook(t *testing.T) {
	ids := []string{"4F3A", "4F32", "4F26", "4F11", "4F50", "4F19", "4F54", "4F4A", "4F4B", "4F09", "4F21"}
	rapid.Check(t, func(t *rapid.T) {
		f := indexed(t, global)
		for _, id := range ids {
			size := rapid.SampledFrom([]int{len(f.bytes(id, 1)), len(f.bytes(id, 1)), 1, 30}).Draw(t, "size")
			record := rapid.SliceOfN(rapid.SampledFrom([]byte{0, 1, 2, 3, 0x80, 0xFF, 0xFF}), size, size)
			file, err := card.NewFile(card.Info{Path: global + id, Structure: schema.LinearFixed}, rapid.SliceOfN(record, 1, 4).Draw(t, id)...)
			require.NoError(t, err)
			require.NoError(t, f.Remove(global+id))
			require.NoError(t, f.Add(file))
		}
		b := f.open("")
		for e := range b.All() {
			if before := f.image(); b.Set(e.Index, e) != nil {
				require.Equal(t, before, f.image())
			}
			require.NoError(t, b.Remove(e.Index))
		}
	})
}
