package batch

import (
	"encoding/hex"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const (
	key1 = "465B5CE8B199B49FAA5F0A2EE238A6BC" // of test set 1, TS 35.208
	opc1 = "CD63CB71954A9F4E48A5994E37A02BAF"
)

func packageTemplate(p *saip.Package) Template {
	return Template{Card: p.Card, Package: func(files *card.Card) Package {
		q := p.Clone()
		q.Card = files
		return q
	}}
}

// samplePackage returns a template with a USIM, Milenage, PIN1, PUK1 and ADM1.
func samplePackage(t *testing.T) Template {
	t.Helper()
	object := func(tag tlv.Tag, parts ...string) string {
		return fmt.Sprintf("%X", tlv.Append(nil, tag, cardtest.Hex(strings.Join(parts, ""))))
	}
	code := func(key string) string { return object(0x30, "8001"+key, "8108 3131313131313131") }
	zeros := strings.Repeat("00", 16)
	p, err := saip.Parse(cardtest.Hex(
		object(0xA0, "800102 810103 830A89000123456789012341 A5048100 8400", object(0xA6, "060667810F010201 060667810F010204"))+
			object(0xB0, "A005 8000 810101 810667810F010201 A206A104C602010A A40C830A98001032547698103214",
				"A50BA109820442210010800110 A60BA109820442210008800108")+
			object(0xA3, "A005 8000 810102", object(0xA1, code("01")))+
			object(0xA2, "A005 8000 810103", object(0xA1, object(0xA0, code("01"), code("0A"))))+
			object(0xB3, "A005 8000 810104 810667810F010204 A218A11683027FD0840CA0000000871002FF49FF0589C602010A A30B8309080910101032547698",
				"A406A104C7022F06")+
			object(0xA4, "A005 8000 810105", object(0xA1, object(0xA1, "800101 810101 8210", zeros, "8310", zeros)))+
			object(0xAA, "A005 8000 810106")), nil)
	require.NoError(t, err)
	return packageTemplate(p)
}

func TestPackages(t *testing.T) {
	o := runIn(t, t.TempDir(), samplePackage(t), Options{},
		"imsi,iccid,Ki,OPC,PIN 1,PUK_1,pin_adm,header.name\n"+row1+","+key1+","+opc1+",0042,08765432,55443322,First")
	data := o.file(t, 0)
	assert.Equal(t, iccid1+".der", filepath.Base(o.results[0].Path))
	assert.NotContains(t, o.notes, "warning")
	// Each is a member of the ASN.1 module, with its tag and length.
	for _, want := range []string{
		"830A8900101123456780015F", "980001113254760810F5", "080910101032547618", "8210" + key1, "8310" + opc1,
		"810830303432FFFFFFFF", "81083038373635343332", "81083535343433333232", "82054669727374",
	} {
		assert.Contains(t, fmt.Sprintf("%X", data), want)
	}
}

func TestKeysAreNeverInventedOrShown(t *testing.T) {
	template := samplePackage(t)
	run := func(form Form, rows string) outcome {
		return runIn(t, t.TempDir(), template, Options{Form: form}, rows)
	}
	assert.Contains(t, run("", "IMSI,ICCID\n"+row1).notes, "0: warning: all cards would share the template's key (K, OPc)")
	assert.Contains(t, run("", "IMSI,ICCID,USIM/K\n"+row1+","+key1).notes, "share the template's key (OPc)")
	assert.Contains(t, run(JSON, "IMSI,ICCID,K\n"+row1+","+key1).notes, `warning: the column "K" is ignored: it is in no file`)
	assert.Contains(t, run("", "IMSI,ICCID,ADM5\n"+row1+",1").notes, `warning: the column "ADM5" is ignored: the package has no ADM5`)

	o := run("", strings.Join([]string{
		"IMSI,ICCID,K,PIN1", row1 + ",,1234", row1 + "," + key1[1:] + ",1234", "987654," + iccid1, "001010123456789,8900101123456789990," + key1 + key1 + ",1234",
		row2 + "," + key1 + ",1234", row3 + "," + strings.ToLower(key1) + ",1234",
	}, "\n"))
	assert.Equal(t, Summary{Made: 2, Failed: 4}, o.Summary)
	assert.ErrorContains(t, o.results[0].Err, "K is empty")
	assert.ErrorIs(t, o.results[3].Err, ErrNewErrors, "Milenage has no key of 32 bytes")
	assert.Contains(t, o.notes, "7: warning: K is the same as on line 6")
	assert.NotRegexp(t, "(?i)987654|"+key1[4:12], fmt.Sprint(o.results, o.notes))
}

func TestKeysInAMakersFiles(t *testing.T) {
	c := usim(t)
	addFile(t, c, "3F00/A515/6F20", cardtest.Hex("04"+strings.Repeat("11", 32)))
	addFile(t, c, "USIM/AF20", cardtest.Hex("04"+strings.Repeat("11", 32))) // Milenage with OP
	const rows = "IMSI,ICCID,Ki,OPc\n" + row1 + "," + key1 + "," + opc1
	o := run(t, c, rows)
	assert.Empty(t, o.notes)
	for _, path := range []string{"USIM/AF20", "3F00/A515/6F20"} {
		assert.Equal(t, "14"+key1+opc1, hexAt(t, o.card(t, 0), path, 0))
	}
	o = runIn(t, t.TempDir(), Template{Card: c}, Options{Form: APDU}, rows)
	assert.Equal(t, "14"+key1+opc1, hexAt(t, replay(t, c, o.file(t, 0)), "USIM/AF20", 0))
	assert.Contains(t, run(t, c, "IMSI,ICCID\n"+row1).notes, "0: warning: all cards would share the template's key (K, OPc)")

	require.NoError(t, c.Remove("USIM/AF20"))
	unread, err := card.NewFile(card.Info{Path: "USIM/AF20", Structure: "transparent", Size: 33})
	require.NoError(t, err)
	require.NoError(t, c.Add(unread))
	assert.ErrorIs(t, run(t, c, rows).err, card.ErrUnreadable)
}

func TestReferencePackages(t *testing.T) {
	for _, name := range []string{"ts48-v1-a", "ts48-v7-2.3-bertlv-suci", "sysmocom-basic-2.1", "euicc-tools-example"} {
		p, err := saip.Load(filetest.Reference(t, "saip/"+name+".der"), nil)
		require.NoError(t, err)
		data := runIn(t, t.TempDir(), packageTemplate(p), Options{}, "IMSI,ICCID,K,OPc\n234150999999999,"+iccid1+","+key1+","+opc1).file(t, 0)
		assert.NotContains(t, string(data), "001010123456789", name)
		q, err := saip.Parse(data, nil)
		require.NoError(t, err)
		assert.Equal(t, iccid1, q.Header.ICCID.String())
		assert.Equal(t, "082943519099999999", hexAt(t, q.Card, "IMSI", 0))
		assert.Equal(t, key1, fmt.Sprintf("%X", q.AKA[0].K.Bytes()))
	}
}

// replay sends a plan's commands to a software card, and returns what that then holds.
func replay(t *testing.T, c *card.Card, commands []byte) *card.Card {
	t.Helper()
	s := uicc.New(c, uicc.Options{WholeAnswers: true})
	for line := range strings.Lines(string(commands)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			command, err := hex.DecodeString(line)
			require.NoError(t, err)
			response, err := s.Transmit(command)
			require.NoError(t, err)
			require.Regexp(t, "9000$", fmt.Sprintf("%X", response), line)
		}
	}
	return s.Card()
}

func TestAPlanMakesTheCard(t *testing.T) {
	const rows = "IMSI,ICCID,MSISDN,SPN.name\n234150999999999," + iccid1 + ",+12025550101,Acme"
	c := withISIM(t, templateIMSI+"@"+testDomain, testDomain, "sip:"+templateIMSI+"@"+testDomain)
	o := runIn(t, t.TempDir(), Template{Card: c}, Options{Form: APDU}, rows)
	assert.Equal(t, iccid1+".apdu", filepath.Base(o.results[0].Path))
	assert.Empty(t, card.Diff(run(t, c, rows).card(t, 0), replay(t, c, o.file(t, 0)), card.DiffOptions{}))
}

func TestPlansAndAccessRules(t *testing.T) {
	c := cardtest.UICC(t)
	o := runIn(t, t.TempDir(), Template{Card: c}, Options{Form: Script}, "IMSI,ICCID\n"+row1+"\n"+row2)
	assert.Contains(t, string(o.file(t, 0)), "update_binary 080910101032547618\n")
	assert.NotContains(t, string(o.file(t, 0)), "2fe2")
	assert.Equal(t, 1, strings.Count(o.notes, "warning: the template's EF.ICCID cannot be updated"))

	require.NoError(t, c.Add(cardtest.EF(t, "USIM/AF01", "transparent", 1, []byte{1}))) // nobody updates it
	o = runIn(t, t.TempDir(), Template{Card: c}, Options{Form: Script}, "IMSI,ICCID,USIM/AF01.hex\n"+row1+",02")
	assert.ErrorIs(t, o.results[0].Err, plan.ErrImpossible)
}

func TestAnotherHeaderStopsTheRun(t *testing.T) {
	keys := "," + key1 + "," + opc1 + "\n"
	o := runIn(t, t.TempDir(), samplePackage(t), Options{}, "imsi,iccid,ki,opc\n"+row1+keys+
		"IMSI,ICCID,K,OPc,\n"+row2+keys+"imsi,iccid,opc,ki\n"+row3+","+opc1+","+key1)
	require.ErrorIs(t, o.err, schema.ErrInvalid)
	assert.ErrorContains(t, o.err, "line 5 is a header with other columns")
	assert.Equal(t, Summary{Made: 2, Failed: 1}, o.Summary)
}

func TestKeysUnderTheirFullNamesAreKeys(t *testing.T) {
	o := runIn(t, t.TempDir(), samplePackage(t), Options{}, "imsi,iccid,pin1.value,adm1.value\n"+row1+",,55443322\n"+row2+",1234,443322")
	require.Len(t, o.results, 2)
	assert.ErrorContains(t, o.results[0].Err, "never invented or shared")
	assert.ErrorContains(t, o.results[1].Err, "lost leading zeros")
}

func TestOPIsAWarning(t *testing.T) {
	o := runIn(t, t.TempDir(), samplePackage(t), Options{}, "imsi,iccid,k,OP\n"+row1+","+key1+","+opc1)
	assert.Contains(t, o.notes, `warning: the column "OP" is ignored`)
}

func TestZeroBatch(t *testing.T) {
	var b Batch
	assert.Empty(t, b.Findings())
	_, err := b.Run(t.Context(), strings.NewReader("imsi,iccid\n"+row1), t.TempDir(), Reporter{})
	assert.ErrorIs(t, err, schema.ErrInvalid)
}
