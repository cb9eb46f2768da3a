package card_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/schema"
)

// opaque is a proprietary file with any descriptor.
type opaque struct {
	file schema.File
	data []byte
}

func (o *opaque) UnmarshalBinary(b []byte) error        { o.data = slices.Clone(b); return nil }
func (o *opaque) AppendBinary(b []byte) ([]byte, error) { return append(b, o.data...), nil }
func (o *opaque) MarshalBinary() ([]byte, error)        { return o.AppendBinary(nil) }
func (o *opaque) Validate() []schema.Finding            { return nil }
func (o *opaque) File() schema.File                     { return o.file }

func opaqueFile(f schema.File) func() schema.Content {
	return func() schema.Content { return &opaque{file: f} }
}

func TestLookupAsOtherToolsWrite(t *testing.T) {
	c := sample(t)
	for query, want := range map[string]string{
		"28539": "USIM/6F7B FPLMN", "12258": "3F00/2FE2 ICCID", "USIM/28423": "USIM/6F07 IMSI",
		"0x3F00,0x7FFF,0x6F07": "USIM/6F07 IMSI", "0x3F00, 0x7F10, 0x6F3A": "3F00/7F10/6F3A ADN",
		"3F007FFF6F07": "USIM/6F07 IMSI", "3f002fe2": "3F00/2FE2 ICCID", "7F206F07": "3F00/7F20/6F07 IMSI", "5FC04F07": "USIM/5FC0/4F07 SUCI_Calc_Info",
		"3F00/7F21/6F07": "3F00/7F21/6F07 IMSI", "dcs1800/kc": "3F00/7F21/6F20 Kc",
		"3F00/7F20/6F06": "3F00/7F20/6F06 ARR", "gsm/arr": "3F00/7F20/6F06 ARR", "USIM/5FC0/6F06": "USIM/5FC0/6F06 ARR",
	} {
		e, err := card.NewCatalog().Lookup(query)
		require.NoError(t, err, query)
		assert.Equal(t, want, e.Path+" "+e.Name, query)
		again, err := card.NewCatalog().Lookup(e.QualifiedName())
		require.NoError(t, err, query)
		assert.Equal(t, e.Path, again.Path)
		f, err := c.File(query)
		assert.Equal(t, e.Path == "USIM/6F07", err == nil && f.Path() == e.Path, query)
	}
	for _, query := range []string{"65536", "06F07", "3F007FFF6F0", "6F076F07", "3F00,,6F07"} {
		_, err := card.NewCatalog().Lookup(query)
		assert.ErrorIs(t, err, card.ErrUnknownFile, query)
	}
}

func TestPlacesOfRealCards(t *testing.T) {
	c := new(card.Card)
	add(t, c, transparent("3F00/7F21/6F07"), imsiBytes)
	add(t, c, linear("3F00/7F21/6F06"), "8001019000")
	assert.Equal(t, "3F00/7F21/6F07 EF.IMSI", fileOf(t, c, "IMSI").String())
	assert.True(t, c.HoldsRules("DCS1800/ARR"))
	imsi, err := card.Get[gsm.IMSI](c)
	require.NoError(t, err)
	assert.Equal(t, "001010123456789", imsi.Digits.String())
	add(t, c, transparent("3F00/7F20/6F07"), imsiBytes)
	assert.Equal(t, "3F00/7F20/6F07", fileOf(t, c, "IMSI").Path())
}

func BenchmarkFind(b *testing.B) {
	catalog, c := card.NewCatalog(), sample(b)
	for _, query := range []string{"USIM/6F07", "3F00/7FFF/6F07", "IMSI"} {
		b.Run("in=catalog/"+query, func(b *testing.B) {
			for b.Loop() {
				_, _ = catalog.Lookup(query)
			}
		})
		b.Run("in=card/"+query, func(b *testing.B) {
			for b.Loop() {
				_, _ = c.File(query)
			}
		})
	}
}

func TestLookup(t *testing.T) {
	c := card.NewCatalog()
	for want, spellings := range map[string][]string{
		"USIM/6F07 IMSI": {
			"IMSI", "EF.IMSI", "ef_imsi", "EFimsi", " imsi ", "usim/imsi", "6F07", "0x6f07", "USIM/6F07", "7fff/6f07",
			"3F00/7FFF/6F07", "/3f00/7fff/6f07", "MF/ADF.USIM/EF.IMSI", "3f00/a0000000871002/6f07",
		},
		"3F00/2FE2 ICCID":               {"ICCID", "2FE2", "3F00/2FE2", "MF/EF.ICCID"},
		"USIM/6F46 SPN":                 {"SPN"},
		"CSIM/6F41 SPN":                 {"csim/spn", "ADF.CSIM/EF.SPN"},
		"ISIM/6FAD AD":                  {"isim/ad"},
		"3F00/7F20/6F07 IMSI":           {"gsm/imsi", "7F20/6F07", "MF/DF.GSM/EF.IMSI"},
		"3F00/7F10/6F3A ADN":            {"telecom/adn"},
		"3F00/7F10/5F3A/4FXX ADN":       {"telecom/phonebook/adn"},
		"USIM/5F3A/4FXX ADN":            {"ADN", "usim/adn", "phonebook/adn"},
		"USIM/5F3A/4FXX EXT1":           {"EXT1"},
		"USIM/6F06 ARR":                 {"ARR"},
		"USIM/6FF3 ePDGId":              {"ePDGId", "EF.ePDGId", "efepdgid"},
		"USIM/6F31 HPPLMN":              {"HPLMN"},
		"USIM/5FC0/4F07 SUCI_Calc_Info": {"SUCI_Calc_Info", "suci-calc-info", "usim/5gs/suci_calc_info", "5gs/4F07"},
		"USIM/5FA0/4F01 ACDC_LIST":      {"usim/acdc/4f01"},
		"3F00/7F10/5F50/4FXX IIDF":      {"graphics/4F02"},
		"CSIM/6F30 PRL":                 {"PRL"},
	} {
		for _, spelling := range spellings {
			if e, err := c.Lookup(spelling); assert.NoError(t, err) {
				assert.Equal(t, want, e.Path+" "+e.Name, spelling)
			}
		}
	}
}

func TestEveryEntryCanBeNamed(t *testing.T) {
	c := card.NewCatalog()
	for want := range c.All() {
		got, err := c.Lookup(want.QualifiedName())
		require.NoError(t, err)
		assert.Equal(t, want.File, got.File)
		got, err = c.Identify(want.Path, "EF."+want.Name)
		require.NoError(t, err)
		assert.Equal(t, want.File, got.File)
		_, known := card.DirectoryAt(want.Path[:len(want.Path)-len("/6F07")])
		assert.True(t, known, "the directory of %s", want.Path)
	}
}

func TestLookupErrors(t *testing.T) {
	c := card.NewCatalog()
	for _, test := range []struct {
		query     string
		kind      error
		candidate string
	}{
		{"ISMI", card.ErrUnknownFile, "USIM/IMSI"},
		{"isim/imsi", card.ErrUnknownFile, "USIM/IMSI"},
		{"mf/imsi", card.ErrUnknownFile, "USIM/IMSI"},
		{"epdg", card.ErrUnknownFile, "USIM/ePDGSelection"},
		{"USIM/5F3A/4F3A", card.ErrAmbiguousFile, "USIM/PHONEBOOK/ADN"},
		{"USIM/6F00", card.ErrUnknownFile, ""},
		{"USIM", card.ErrUnknownFile, ""},
		{"USIM//6F07", card.ErrUnknownFile, ""},
		{"ef", card.ErrUnknownFile, ""},
		{"", card.ErrUnknownFile, ""},
	} {
		_, err := c.Lookup(test.query)
		require.ErrorIs(t, err, test.kind, test.query)
		require.ErrorAs(t, err, new(*card.LookupError))
		assert.ErrorContains(t, err, test.candidate)
	}
}

func TestIdentify(t *testing.T) {
	c := card.NewCatalog()
	for _, test := range [][3]string{
		{"USIM/6F07", "SPN", "USIM/IMSI"},
		{"", "imsi", "USIM/IMSI"},
		{"USIM/6F00", "EF.SPN", "USIM/SPN"},
		{"3F00/7F10/5F3A/4F3A", "EF_ADN", "TELECOM/PHONEBOOK/ADN"},
		{"3F00/7F10/5F3A/4F3B", "ADN2", "TELECOM/PHONEBOOK/ADN"},
		{"3F00/7F10/5F3A/4FXX", "EXT1", "TELECOM/PHONEBOOK/EXT1"},
		{"USIM/5F3A", "ef-adn", "USIM/PHONEBOOK/ADN"},
		{"3F00/7F10/5F50/4F01", "", "TELECOM/GRAPHICS/IIDF"},
		{"3F00/7F10/5F50/4F01", "EFimg1", "TELECOM/GRAPHICS/IIDF"},
		{"3F00/7FE0/6F01", "usim/spn", "USIM/SPN"},
	} {
		if e, err := c.Identify(test[0], test[1]); assert.NoError(t, err) {
			assert.Equal(t, test[2], e.QualifiedName(), test)
		}
	}
	for _, test := range [][2]string{
		{"3F00/7FE0/6F01", "SPN"}, {"ISIM/6F00", "IMSI"}, {"USIM/7F66/6F07", "IMSI"}, {"MF/DF.EIRENE/EF.IMSI", "IMSI"}, {"", ""},
	} {
		_, err := c.Identify(test[0], test[1])
		assert.ErrorIs(t, err, card.ErrUnknownFile, test)
	}
	_, err := c.Identify("USIM/5F3A/4F3A", "")
	assert.ErrorIs(t, err, card.ErrAmbiguousFile)
}

func TestAddRefuses(t *testing.T) {
	c := card.NewCatalog()
	before := len(slices.Collect(c.All()))
	for want, change := range map[string]func(*schema.File){
		"must have a letter":         func(f *schema.File) { f.Name = "" },
		"without spaces or slashes":  func(f *schema.File) { f.Aliases = []string{"a\nb"} },
		`structure "" is none`:       func(f *schema.File) { f.Structure = "" },
		"SFI 31 exceeds 30":          func(f *schema.File) { f.SFI = 31 },
		"size rule":                  func(f *schema.File) { f.Size = schema.SizeRule{Min: 4, Max: 3} },
		"default contents":           func(f *schema.File) { f.Default = "XY" },
		`path "usim/6f00" is not`:    func(f *schema.File) { f.Path = "usim/6f00" },
		`path "USIM" is not`:         func(f *schema.File) { f.Path = "USIM" },
		"USIM/5FC0 is a directory":   func(f *schema.File) { f.Path = "USIM/5FC0" },
		"6F07 is already EF.IMSI":    func(f *schema.File) { f.AlsoAt = []string{"USIM/6F07"} },
		"imsi is already that of US": func(f *schema.File) { f.Name = "imsi" },
	} {
		f := schema.File{Name: "Mine", Path: "USIM/6F00", Structure: schema.Transparent}
		change(&f)
		assert.ErrorContains(t, c.Add(opaqueFile(f)), want)
	}
	require.Error(t, c.Add(nil))
	require.Error(t, c.Add(func() schema.Content { return nil }))
	assert.Len(t, slices.Collect(c.All()), before)
}

func TestAddedFilesAreNotShared(t *testing.T) {
	var c card.Catalog
	for _, path := range []string{"3F00/7FE1/6F01", "3F00/7FE2/6F01"} {
		require.NoError(t, c.Add(opaqueFile(schema.File{
			Name: "Mine", Aliases: []string{"Ours"}, Path: path, Structure: schema.Cyclic,
			RequiredBy: []schema.Requirement{{{Number: 7}}},
		})))
	}
	_, err := c.Lookup("ours")
	require.EqualError(t, err, `ambiguous file "ours"; candidates: 3F00/7FE1/Mine, 3F00/7FE2/Mine`)
	for e := range c.All() {
		e.Aliases[0], e.RequiredBy[0][0].Number = "Theirs", 8
	}
	e, err := c.Lookup("7FE1/ours")
	require.NoError(t, err)
	assert.Equal(t, []string{"Ours"}, e.Aliases)
	assert.Equal(t, 7, e.RequiredBy[0][0].Number)
}

func TestDirectories(t *testing.T) {
	seen := map[string]bool{"": true}
	for d := range card.Directories() {
		assert.True(t, seen[d.Parent], "%s comes before its parent", d)
		seen[d.Path] = true
		path, ok := card.CleanPath(d.Parent + "/" + d.String())
		assert.True(t, ok)
		assert.Equal(t, d.Path, path)
	}
	d, ok := card.DirectoryAt("3F00/7F10/5F3B")
	require.True(t, ok)
	assert.Equal(t, []schema.Requirement{{{Table: "USIM/6F38", Number: 67}}, {{Table: "CSIM/6F32", Number: 30}}}, d.RequiredBy)
	for _, bad := range []string{"", "USIM/3F00", "CSIM/7FFF", "USIM/IMSI", "USIM/6F0", "telecom/5gs"} {
		_, ok := card.CleanPath(bad)
		assert.False(t, ok, bad)
	}
}

func ExampleCatalog_Lookup() {
	catalog := card.NewCatalog()
	e, err := catalog.Lookup("ef_imsi")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(e.Path, e.Structure, e.Clause)

	_, err = catalog.Lookup("USIM/5F3A/4F3A")
	fmt.Println(errors.Is(err, card.ErrAmbiguousFile))
	// Output:
	// USIM/6F07 transparent TS 31.102 4.2.2
	// true
}
