package phonebook_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

const twenty, twentyBCD = "12025550123456789012", "21205505214365870921"

// The links are those of tables G.3 and G.4, which leave the texts and numbers open.
func TestAnnexG(t *testing.T) {
	f := annexG(t)
	f.set("4F3A", 1, "416E6EFFFFFF 0B91"+twentyBCD+"FF02")
	f.set("4F3A", 2, "426F62FFFFFF 038121F3 * 2A")
	f.set("4F3B", 1, "4379FFFFFFFF 028154 * 03")
	f.set("4F3B", 2, "4469FFFFFFFF 02A176 * 2B")
	f.set("4F4A", 2, "02 0243F5")
	f.set("4F4A", 0x2A, "02 011C")
	f.set("4F4A", 3, "01 03805012")
	f.set("4F4A", 0x2B, "02 01BA")
	f.set("4F09", 1, "0003")
	f.set("4F0A", 1, "0003")
	f.set("4F0A", 2, "0100")
	for _, grp := range []string{"4F26", "4F25"} {
		f.set(grp, 1, "010300")
		f.set(grp, 2, "020103")
	}
	for i, name := range []string{"58", "59", "5A"} {
		f.set("4F4C", i+1, name)
	}
	f.set("4F4B", 2, "466178")
	f.set("4F11", 1, "02 028121")
	f.set("4F13", 1, "00 028143")
	f.set("4F15", 1, "00 028165")
	f.set("4F16", 2, "02 028187")
	f.set("4F19", 1, "4C6565")
	f.set("4F50", 1, "6100622E63")
	f.set("4F55", 2, "8005 7369703A64")
	f.set("4F21", 1, "0102")
	f.set("4F20", 2, "0009")

	b := f.open("")
	assert.Equal(t, 508, b.Cap())
	assert.Equal(t, "3F00/7F10/5F3A", b.Path())
	assert.Equal(t, []phonebook.Entry{{
		Index: 1, Name: "Ann", Number: phonebook.Number{Text: "+" + twenty + "345", TONNPI: 0x91},
		Additional:  []phonebook.Additional{{Label: "Fax", Number: local("12")}, {Number: local("34")}, {Number: local("56")}},
		SecondNames: []string{"Lee"}, Emails: []string{"a@b.c"}, Groups: []string{"X", "Z"}, HiddenBy: 3, UID: 0x102,
	}, {
		Index: 2, Name: "Bob", Number: local("123,1"), Groups: []string{"Y", "X", "Z"},
	}, {
		Index: 255, Name: "Cy", Groups: []string{"X", "Z"}, HiddenBy: 3,
		Number: phonebook.Number{Text: "45", TONNPI: 0x81, Subaddress: &ef.Subaddress{Address: schema.Bytes{0x50, 0x12}}},
	}, {
		Index: 256, Name: "Di", Number: phonebook.Number{Text: "67*#", TONNPI: 0xA1}, Groups: []string{"Y", "X", "Z"},
		Additional: []phonebook.Additional{{Label: "Fax", Number: local("78")}}, URIs: []string{"sip:d"}, Modified: true, UID: 9,
	}}, entries(t, b))

	_, err := b.Entry(3)
	require.ErrorIs(t, err, phonebook.ErrEmpty)
	for _, index := range []int{-1, 0, 509} {
		_, err = b.Entry(index)
		require.ErrorIs(t, err, card.ErrNoRecord)
	}
}

// The chain of TS 31.102 4.4.2.4: digits in records 3 and 4, a subaddress in 6 and 1.
func TestChainOfDigitsAndSubaddress(t *testing.T) {
	f := newFixture(t, telecom)
	f.file("6F3A", 14, 1, "0B81"+twentyBCD+"FF03")
	f.file("6F4A", 13, 6, "")
	f.set("6F4A", 3, "020A"+twentyBCD+"04")
	f.set("6F4A", 4, "0204 214365F7 * 06")
	f.set("6F4A", 6, "01 0CA0 010203040506070809 01")
	f.set("6F4A", 1, "01 0A0B")
	want := local(twenty + twenty + "1234567")
	want.Subaddress = &ef.Subaddress{Type: ef.SubaddressUser, Address: schema.Bytes{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}
	b := f.open("")
	assert.Equal(t, []phonebook.Entry{{Index: 1, Number: want}}, entries(t, b))

	require.NoError(t, b.Set(1, phonebook.Entry{Number: want}))
	f.holds("6F3A", 1, "0B81"+twentyBCD+"FF01")
	f.holds("6F4A", 1, "020A"+twentyBCD+"02")
	f.holds("6F4A", 2, "0204 214365F7 * 03")
	f.holds("6F4A", 3, "01 0CA0 010203040506070809 04")
	f.holds("6F4A", 4, "01 0A0B")
	f.holds("6F4A", 6, "00")
}

func TestFaultSpoilsOneEntry(t *testing.T) {
	const continued = "41FFFFFFFFFF 0B81" + twentyBCD + "FF"
	type record struct {
		id     string
		number int
		hex    string
	}
	for name, test := range map[string]struct {
		records []record
		text    string
		err     error
	}{
		"past the end":      {[]record{{"4F3A", 1, continued + "07"}}, twenty, phonebook.ErrBrokenLink},
		"free extension":    {[]record{{"4F3A", 1, continued + "03"}}, twenty, phonebook.ErrBrokenLink},
		"circle":            {[]record{{"4F3A", 1, continued + "01"}, {"4F4A", 1, "020121*02"}, {"4F4A", 2, "020143*01"}}, twenty + "1234", phonebook.ErrBrokenLink},
		"digits come last":  {[]record{{"4F3A", 1, continued + "01"}, {"4F4A", 1, "01028050*02"}, {"4F4A", 2, "020143"}}, twenty, phonebook.ErrBrokenLink},
		"unknown type":      {[]record{{"4F3A", 1, continued + "01"}, {"4F4A", 1, "030121"}}, twenty, phonebook.ErrBrokenLink},
		"half a subaddress": {[]record{{"4F3A", 1, continued + "01"}, {"4F4A", 1, "010CA0010203040506070809"}}, twenty, schema.ErrShort},
		"index past end":    {[]record{{"4F32", 1, "FF03"}}, "", phonebook.ErrBrokenLink},
		"index to free":     {[]record{{"4F32", 1, "FF02"}}, "", phonebook.ErrBrokenLink},
		"another's record":  {[]record{{"4F32", 1, "FF01"}}, "", phonebook.ErrBrokenLink},
		"free group":        {[]record{{"4F26", 1, "0002"}}, "", phonebook.ErrBrokenLink},
		"free label":        {[]record{{"4F32", 1, "01"}, {"4F11", 1, "01028121*0701"}}, "", phonebook.ErrBrokenLink},
		"free bearer":       {[]record{{"4F3A", 1, "41*01FF"}}, "", phonebook.ErrBrokenLink},
		"malformed number":  {[]record{{"4F3A", 1, "41FFFFFFFFFF 0D81"}}, "", schema.ErrInvalid},
	} {
		t.Run(name, func(t *testing.T) {
			f := indexed(t, global)
			f.set("4F3A", 1, "41")
			f.set("4F3A", 2, "42")
			f.set("4F32", 2, "FF01")
			f.set("4F50", 1, "620063*0702")
			for _, r := range test.records {
				f.set(r.id, r.number, r.hex)
			}
			b, sound := f.open("TELECOM"), phonebook.Entry{Index: 2, Name: "B", Emails: []string{"b@c"}}
			var got []phonebook.Entry
			var errs []error
			for e, err := range b.All() {
				got, errs = append(got, e), append(errs, err)
			}
			require.Len(t, got, 2)
			require.ErrorIs(t, errs[0], test.err)
			require.NoError(t, errs[1])
			assert.Equal(t, "A", got[0].Name)
			assert.Equal(t, test.text, got[0].Number.Text)
			assert.Empty(t, got[0].Emails)
			assert.Equal(t, sound, got[1])

			require.NoError(t, b.Remove(1))
			assert.Equal(t, []phonebook.Entry{sound}, entries(t, b))
			f.holds("4F4A", 1, "00")
			f.holds("4F4A", 2, "00")
		})
	}
}

func TestMissingExtensionFile(t *testing.T) {
	f := newFixture(t, telecom)
	f.file("6F3A", 16, 1, "41FF0B8121205505214365870921FF03")
	e, err := f.open("ADN").Entry(1)
	require.ErrorIs(t, err, phonebook.ErrBrokenLink)
	require.EqualError(t, err, "entry 1: broken link: 3F00/7F10/6F4A record 3 is in a file that is missing")
	assert.Equal(t, phonebook.Entry{Index: 1, Name: "A", Number: local(twenty)}, e)
}

func TestListsUseTheirOwnExtensionFile(t *testing.T) {
	for _, test := range []struct{ name, dir, id, extension, tail string }{
		{"FDN", "USIM/", "6F3B", "6F4B", ""},
		{"SDN", "USIM/", "6F49", "6F4C", ""},
		{"MSISDN", "USIM/", "6F40", "6F4E", ""},
		{"BDN", "USIM/", "6F4D", "6F55", "05"},
		{"MBDN", "USIM/", "6FC7", "6FC8", ""},
		{"ADN", telecom, "6F3A", "6F4A", ""},
		{"FDN", telecom, "6F3B", "6F4B", ""},
		{"SDN", telecom, "6F49", "6F4C", ""},
		{"MSISDN", telecom, "6F40", "6F4A", ""},
		{"BDN", telecom, "6F4D", "6F4E", "05"},
		{"MBDN", "3F00/7F20/", "6FC7", "6FC8", ""},
		{"CSIM/FDN", "CSIM/", "6F3B", "6F7A", ""},
		{"CSIM/SDN", "CSIM/", "6F79", "6F7B", ""},
	} {
		t.Run(test.dir+test.id, func(t *testing.T) {
			f := newFixture(t, test.dir)
			record := "0B91" + twentyBCD + "FF01" + test.tail
			f.file(test.id, len(record)/2, 1, record)
			for _, id := range []string{"6F4A", "6F4B", "6F4C", "6F4E", "6F55", "6FC8", "6F7A", "6F7B"} {
				f.file(id, 13, 2, "020199")
			}
			f.set(test.extension, 1, "020143")
			f.set(test.extension, 2, "00")
			others := f.image(test.id, test.extension)

			b := f.open(test.name)
			e, err := b.Entry(1)
			require.NoError(t, err)
			assert.Equal(t, "+"+twenty+"34", e.Number.String())

			e.Number.Text = "+1 (202) 555-0123 456789012 " + twenty + " 5"
			require.NoError(t, b.Set(1, e))
			f.holds(test.id, 1, record)
			f.holds(test.extension, 1, "020A"+twentyBCD+"02")
			f.holds(test.extension, 2, "0201F5")
			assert.Equal(t, others, f.image(test.id, test.extension))
		})
	}
}

func TestOpen(t *testing.T) {
	for _, app := range []string{"USIM", "CSIM"} {
		f := indexed(t, app+"/5F3A/")
		for _, name := range []string{"", app, app + "/5F3A", app + "/5F3A/4F3A"} {
			b := f.open(name)
			assert.Equal(t, app+"/5F3A", b.Path())
			assert.Equal(t, 4, b.Cap())
		}
	}
	f := indexed(t, global)
	fixture{f.Card, t, "USIM/"}.file("6F07", 9, 0, "")
	for name, want := range map[string]error{"USIM": card.ErrNotFound, "FDN": card.ErrNotFound, "IMSI": card.ErrStructure} {
		_, err := phonebook.Open(f.Card, name)
		require.ErrorIs(t, err, want, name)
	}
	require.NoError(t, f.Remove(global+"4F3A"))
	_, err := phonebook.Open(f.Card, "")
	require.ErrorIs(t, err, card.ErrNotFound)
	fixture{f.Card, t, telecom}.file("6F3A", 14, 1, "")
	assert.Equal(t, telecom+"6F3A", f.open("").Path())
	_, err = phonebook.Open(new(card.Card), "")
	require.ErrorIs(t, err, card.ErrNotFound)
}

func TestTS48(t *testing.T) {
	d, err := dump.Load(filetest.Reference(t, "corpus/ts48-v7-bertlv-suci.jsonl"), nil)
	require.NoError(t, err)
	// The corpus leaves out a record that repeats an earlier one.
	f := fixture{d.Card, t, global}
	for _, id := range []string{"4F15", "4F09", "4F4C", "4F51", "4F19"} {
		first := f.bytes(id, 1)
		file, err := card.NewFile(card.Info{Path: global + id, Structure: schema.LinearFixed}, slices.Repeat([][]byte{first}, 3)...)
		require.NoError(t, err)
		require.NoError(t, f.Remove(global+id))
		require.NoError(t, f.Add(file))
	}
	b := f.open("")
	assert.Equal(t, []phonebook.Entry{
		{Index: 1, Name: "Testnr.1", Number: phonebook.Number{Text: "+498912341", TONNPI: 0x91}, UID: 1},
		{Index: 2, Name: "Testnr.2", Number: phonebook.Number{Text: "+498912342", TONNPI: 0x91}, UID: 2},
	}, entries(t, b))

	want := phonebook.Entry{
		Index: 3, Name: "Ann", Number: local(twenty + "3"), Emails: []string{"a@b.c", "d@e.f"}, UID: 3,
		Additional: []phonebook.Additional{{Label: "Fax", Number: local("1")}, {Number: local("2")}}, Groups: []string{"X"},
	}
	got, err := b.Entry(add(t, b, want))
	require.NoError(t, err)
	assert.Equal(t, want, got)
	f.holds("4F15", 3, "010101")
	f.holds("4F14", 1, "6400652E66*0A03")
}

func TestADamagedPBRIsRefused(t *testing.T) {
	f := newFixture(t, "USIM/5F3A/")
	f.file("4F30", 10, 1, "A804C0024F3A A905CA02")
	f.file("4F3A", 16, 1, "")
	_, err := phonebook.Open(f.Card, "USIM")
	assert.ErrorContains(t, err, "type2: byte 8")
}
