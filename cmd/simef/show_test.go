package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
)

// benchCard returns the name of a card file with what a lab fills in.
func benchCard(t *testing.T, changes ...string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "lab.json")
	for _, args := range [][]string{
		{"new", "--usim", "--isim", "--enable", "124", "--enable", "12", "--enable", "43", "--phonebook", "20", "-o", name},
		append([]string{"set", name, "ICCID=8949440000001155314", "IMSI=001010123456789", "AD.mnc_length=2",
			`FPLMN.plmns=["262-01","262-02"]`, `HPLMNwAcT.entries=[{"plmn":"001-01","act":["utran","ngran"]}]`,
			"SMSP[1].service_centre=+491710760000", "ISIM/IMPI=alice@ims.example", "ISIM/IMPU[1]=sip:alice@ims.example",
			`SUCI_Calc_Info={"schemes":[{"scheme":"profile_a","key_index":1},{"scheme":"null"}],"keys":[{"id":30,"key":"` + strings.Repeat("5A", 32) + `"}]}`,
		}, changes...),
	} {
		r := simef("", args...)
		require.Equal(t, exitOK, r.status, r.stderr)
	}
	return name
}

func TestShowOpensWithWhatMatters(t *testing.T) {
	text := simef("", "show", benchCard(t)).stdout
	summary, _, _ := strings.Cut(text, "\n\n")
	for _, want := range []string{
		`^ICCID: +8949440000001155314\nIMSI: +001010123456789\n`, `Home network: +001-01\n`, `Home access: +001-01 \(3G 5G\)\n`,
		`Forbidden networks: +262-01, 262-02\n`, `SMS centre: +\+491710760000\n`, `SUCI: +by the terminal: profile_a with key 30, null\n`,
		`IMS private identity: +alice@ims.example\n`, `IMS public identity: +sip:alice@ims.example\n`, `124 supi_privacy`,
	} {
		assert.Regexp(t, want, summary)
	}
	assert.Regexp(t, `\n6F06 ARR\[\d\] +read: always; update.*: ADM1`, text)
	assert.NotContains(t, text, "\x1B")
}

func TestShowIsShort(t *testing.T) {
	root := os.Getenv("SIMEF_REFERENCE")
	if root == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	r := simef("", "show", filepath.Join(root, "dumps", "sja5.script"))
	assert.Contains(t, r.stdout, "read: always; update: never; deactivate, activate: ADM1; INS 0xD4: ADM1\n")
	assert.Less(t, strings.Count(r.stdout, "\n"), 250)
}

func TestShowFiles(t *testing.T) {
	r := simef(sampleScript, "show", "-")
	assert.Regexp(t, `Name: +A\\nB\n`, r.stdout)
	assert.Regexp(t, `Unused: +FDN\n`, r.stdout)
	assert.Regexp(t, `Unknown layout: +AF20\n`, r.stdout)
	assert.Equal(t, result{stdout: "USIM/AF20 (transparent, 3 bytes)\n  hex: C0FFEE\n"}, simef(sampleScript, "show", "-", "af20", "--show-secrets"))
	assert.Equal(t, exitUsage, simef(sampleScript, "show", "-", "IMSJ").status)
	assert.Equal(t, exitData, simef(sampleScript, "show", "-", "ICCID").status)

	assert.Equal(t, "USIM/6F07 EF.IMSI (transparent, 9 bytes)\n  "+imsiHex+"\n", simef(sampleScript, "show", "-", "IMSI", "--hex").stdout)
	assert.JSONEq(t, `{"USIM/6F07": {"digits": "001010123456789"}, "USIM/6F3B": [{"unused": true}]}`,
		simef(sampleScript, "show", "-", "IMSI", "FDN", "imsi", "--json").stdout)
	assert.Contains(t, simef("", "show", benchCard(t), "IMSI").stdout, "(read: PIN1; update: ADM1;")
	for _, form := range []string{"--all", "--hex", "--json"} {
		assert.NotContains(t, simef(sampleScript, "show", "-", form).stdout, "C0FFEE", form)
		assert.Equal(t, 8+1, strings.Count(simef(sampleScript, "show", "-", form, "--show-secrets").stdout, "C0FFEE"), form)
	}
	assert.True(t, json.Valid([]byte(simef(sampleScript, "show", "-", "--json").stdout)))
}

func TestShowContacts(t *testing.T) {
	c := card.New(nil)
	book, err := phonebook.Create(c, "TELECOM", phonebook.Layout{Entries: 5, Emails: 1})
	require.NoError(t, err)
	require.NoError(t, book.Set(3, phonebook.Entry{Name: "Ann", Number: phonebook.Number{Text: "+12025550123"}, Emails: []string{"ann@example.org"}}))
	var file strings.Builder
	_, err = c.WriteTo(&file)
	require.NoError(t, err)

	assert.Equal(t, result{stdout: `== 3F00/7F10/5F3A: 1 of 5 contacts
#  name  number        other
3  Ann   +12025550123  e-mail: ann@example.org
`}, simef(file.String(), "show", "-", "--contacts"))
	assert.Contains(t, simef(file.String(), "show", "-", "telecom", "--contacts", "--json").stdout, `"name": "Ann"`)
	assert.Regexp(t, `Contacts: +1 of 5 in`, simef(file.String(), "show", "-").stdout)
	assert.Equal(t, exitData, simef(sampleScript, "show", "-", "--contacts").status)
}

func TestSetsAreComparedByMembers(t *testing.T) {
	before := benchCard(t)
	after := benchCard(t, `HPLMNwAcT.entries[0].act=["ngran","gsm","eutran"]`, "LOCI.lai.lac=0x1A2B", "--disable", "43")
	const act = "entries[0].act: added eutran, gsm; removed utran\n"
	assert.Equal(t, result{status: exitData, stdout: "USIM/6F38 EF.UST: services: removed 43 hplmnwact\n" +
		"USIM/6F62 EF.HPLMNwAcT: " + act + "USIM/6F7E EF.LOCI: lai.lac: 0x0000 -> 0x1A2B\n"}, simef("", "diff", before, after))
	assert.Contains(t, simef("", "plan", before, after).stdout, act)
	assert.Contains(t, simef("", "diff", before, after, "--json").stdout, `"field": "entries[0].act[0]"`)
	assert.Equal(t, result{}, simef("", "diff", before, benchCard(t, `HPLMNwAcT.entries[0].act=["ngran","utran"]`)))
}

func TestDiffShowsWhatViewsLeaveOut(t *testing.T) {
	spn := func(name string) string {
		return atFile(t, "card.script", "select ADF.USIM/EF.SPN\nupdate_binary 00"+name+strings.Repeat("FF", 13))[1:]
	}
	// Both read "AB", since the escape has no meaning before B.
	assert.Contains(t, simef("", "diff", spn("4142FF"), spn("411B42")).stdout, "name: AB -> {value=AB raw=411B42}")
}

func TestVersion(t *testing.T) {
	assert.Regexp(t, `^simef version \S+ \(go`, simef("", "--version").stdout)
}

func TestExplainOnACard(t *testing.T) {
	assert.Equal(t, simef("", "explain", "IMSI", imsiHex), simef(sampleScript, "explain", "-", "IMSI"))
	assert.Contains(t, simef("", "explain", benchCard(t), "SMSP").stdout, "EF.SMSP (USIM/6F42, record 1)")
	assert.NotContains(t, simef(sampleScript, "explain", "-", "Keys").stdout, "C0 FF")
	assert.Equal(t, exitData, simef(sampleScript, "explain", "-", "FDN[2]").status)
	assert.Equal(t, exitData, simef(sampleScript, "explain", "-", "af20").status)

	// Alone, the last two bytes would pass for a link to EF ADN. EF PBR says that they are text.
	const book = `{"path": "USIM/5F3A/4F30", "record": 1, "hex": "A808C0024F3AC3024F54"}
{"path": "USIM/5F3A/4F54", "record": 1, "hex": "41420102"}`
	assert.Regexp(t, `1-4 +41 42 01 02 +name +AB£\$\n`, simef(book, "explain", "-", "USIM/5F3A/4F54").stdout)
}

func TestViewsShowBitsAsTheFileHasThem(t *testing.T) {
	assert.Regexp(t, `10 +00 +rfu +0x00 \(should be 0xFF\)`, simef("", "explain", "LOCI", "1122334400F11000010000").stdout)
	assert.Regexp(t, `rfu: +0x000000 \(should be 0xF00000\)`, simef("", "decode", "START-HFN", "0FFFFF0FFFFF").stdout)
	assert.Contains(t, simef("", "decode", "START-HFN", "0FFFFF0FFFFF", "--json").stdout, `"rfu": 15728640`)
	assert.Regexp(t, `\n2-3 +A5 C3 +manufacturer_specific +A5C3\n4 `, simef("", "explain", "AD", "02A5C302").stdout)
}
