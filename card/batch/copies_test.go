package batch

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const testDomain = "ims.mnc001.mcc001.3gppnetwork.org"

// withISIM returns a template that has these IMS identities.
func withISIM(t *testing.T, private, domain string, public ...string) *card.Card {
	t.Helper()
	c := usim(t)
	require.NoError(t, c.AddISIM(ust.Set[isim.Service]{}))
	require.NoError(t, c.Resize("ISIM/IMPU", 80, len(public)))
	require.NoError(t, c.Resize("ISIM/IMPI", 80, 0))
	require.NoError(t, c.SetField("ISIM/IMPI", 0, "nai", private))
	require.NoError(t, c.SetField("ISIM/DOMAIN", 0, "name", domain))
	for i, uri := range public {
		require.NoError(t, c.SetField("ISIM/IMPU", i+1, "uri", uri))
	}
	return c
}

func assertIdentity(t *testing.T, want string, c *card.Card, path string, record int) {
	t.Helper()
	assert.Equal(t, "\x80"+string(rune(len(want)))+want, bytesAt(t, c, path, record))
}

// The values are the examples of TS 23.003 13.2, 13.3 and 13.4B.
func TestEveryCopyOfTheIMSIFollows(t *testing.T) {
	for _, spelled := range []string{templateIMSI, "001019876543210"} {
		c := withISIM(t, spelled+"@"+testDomain, testDomain, "sip:"+spelled+"@"+testDomain, "sip:"+spelled+"@ims.nid000007ed9d5.MNC001.MCC001.3gppnetwork.org")
		addFile(t, c, "3F00/7F20/6F07", make([]byte, 9))
		addFile(t, c, "USIM/AF01", []byte("<0"+templateIMSI+"@wlan.mnc001.mcc001.3gppnetwork.org>"))
		o := run(t, c, "IMSI,ICCID\n234150999999999,"+iccid1)
		c = o.card(t, 0)
		assert.Equal(t, "082943519099999999", hexAt(t, c, "USIM/6F07", 0))
		assert.Equal(t, "082943519099999999", hexAt(t, c, "3F00/7F20/6F07", 0))
		assertIdentity(t, "ims.mnc015.mcc234.3gppnetwork.org", c, "ISIM/6F03", 0)
		assertIdentity(t, "234150999999999@ims.mnc015.mcc234.3gppnetwork.org", c, "ISIM/6F02", 0)
		assertIdentity(t, "sip:234150999999999@ims.mnc015.mcc234.3gppnetwork.org", c, "ISIM/6F04", 1)
		assertIdentity(t, "sip:234150999999999@ims.nid000007ed9d5.mnc015.mcc234.3gppnetwork.org", c, "ISIM/6F04", 2)
		assert.Equal(t, "<0234150999999999@wlan.mnc015.mcc234.3gppnetwork.org>", bytesAt(t, c, "USIM/AF01", 0))
		assert.Equal(t, "0: USIM/AF01 spells the template's IMSI, which follows each row\n2: the home network changes from 001-01 to 234-15\n", o.notes)
	}
}

func TestADomainBehindALinkFollows(t *testing.T) {
	c := usim(t)
	addFile(t, c, "3F00/AF03", []byte("\x80\x21"+testDomain))
	link, err := card.NewFile(card.Info{Path: "ISIM/6F03", Link: "3F00/AF03"})
	require.NoError(t, err)
	require.NoError(t, c.Add(link))
	assertIdentity(t, "ims.mnc015.mcc234.3gppnetwork.org", run(t, c, "IMSI,ICCID\n234150999999999,"+iccid1).card(t, 0), "3F00/AF03", 0)
}

func TestTheLengthOfTheMNC(t *testing.T) {
	c := withISIM(t, templateIMSI+"@"+testDomain, testDomain, "sip:"+templateIMSI+"@"+testDomain)
	for _, rows := range []string{"mcc,mnc,IMSI,ICCID\n310,410,310410123456789,", "AD.mnc_length,IMSI,ICCID\n3,310410123456789,"} {
		made := run(t, c, rows+iccid1).card(t, 0)
		assertIdentity(t, "ims.mnc410.mcc310.3gppnetwork.org", made, "ISIM/6F03", 0)
		assert.Equal(t, "00000003", hexAt(t, made, "USIM/6FAD", 0))
	}
	o := run(t, c, "IMSI,ICCID,MCC,MNC\n"+row1+",262,01\n"+row2+",001,02\n"+row3+",001,1")
	assert.EqualError(t, o.results[0].Err, "MCC: the IMSI does not start with it")
	assert.EqualError(t, o.results[1].Err, "MNC: the IMSI does not have it after its MCC")
	assert.ErrorContains(t, o.results[2].Err, "lost leading zeros")
}

func TestIdentitiesOfAnOperatorsOwn(t *testing.T) {
	c := withISIM(t, templateIMSI+"@example.org", "example.org", "tel:+15550009", "sip:+15550009@example.org;user=phone", "sip:desk@example.org")
	require.NoError(t, c.SetField("MSISDN", 1, "number", "+15550009"))
	o := run(t, c, "IMSI,ICCID,MSISDN\n"+row1+",+12025550101\n"+row2+",")
	made := o.card(t, 0)
	assertIdentity(t, imsi1+"@example.org", made, "ISIM/6F02", 0)
	assertIdentity(t, "example.org", made, "ISIM/6F03", 0)
	assertIdentity(t, "tel:+12025550101", made, "ISIM/6F04", 1)
	assertIdentity(t, "sip:+12025550101@example.org;user=phone", made, "ISIM/6F04", 2)
	assert.Contains(t, o.notes, `0: warning: every card keeps the identity "sip:desk@example.org" in ISIM/6F04 EF.IMPU[3]`)
	assert.Empty(t, bytesAt(t, o.card(t, 1), "ISIM/6F04", 1), "a row without a number does not keep the template's")

	o = run(t, c, "IMSI,ICCID,impi,impu,ims_hdomain,IMPU[3].uri\n"+row1+",a@b.example,sip:a@b.example,b.example,sip:c@b.example")
	made = o.card(t, 0)
	assertIdentity(t, "a@b.example", made, "ISIM/6F02", 0)
	assertIdentity(t, "b.example", made, "ISIM/6F03", 0)
	assertIdentity(t, "sip:a@b.example", made, "ISIM/6F04", 1)
	assert.Equal(t, 1, strings.Count(o.notes, "keeps the identity"), o.notes)
}

func TestAnIMSIOfAnotherLength(t *testing.T) {
	c := withISIM(t, templateIMSI+"@x.example", "x.example", "sip:"+templateIMSI+"@x.example")
	const rows = "IMSI,ICCID\n00101123456789," + iccid1
	assertIdentity(t, "00101123456789@x.example", runIn(t, t.TempDir(), Template{Card: c}, Options{IMSIDigits: 14}, rows).card(t, 0), "ISIM/6F02", 0)
	addFile(t, c, "USIM/AF01", []byte(templateIMSI))
	assert.ErrorContains(t, runIn(t, t.TempDir(), Template{Card: c}, Options{IMSIDigits: 14}, rows).results[0].Err, "USIM/AF01 spells")

	c = withISIM(t, "00101123456789@x.example", "x.example", "sip:x@x.example")
	require.NoError(t, c.SetIMSI("00101123456789"))
	require.NoError(t, c.Resize("ISIM/IMPI", 26, 0))
	assert.ErrorIs(t, run(t, c, "IMSI,ICCID\n"+row1).results[0].Err, schema.ErrTooLong)
}

func TestFilesThatKeepTheOldSubscriber(t *testing.T) {
	c := usim(t)
	addFile(t, c, "USIM/6FD9", cardtest.Hex("00F110"))
	addFile(t, c, "USIM/6F62", cardtest.Hex("00F110 4000"))
	addFile(t, c, "USIM/6FF3", []byte("\x80\x27\x00epdg.epc.mnc001.mcc001.3gppnetwork.org"))
	addFile(t, c, "USIM/AF01", cardtest.Hex("01 080910100000000010 02"))
	require.NoError(t, c.UpdateBinary("GID1", 0, cardtest.Hex("00F110")))
	o := run(t, c, "IMSI,ICCID,EHPLMN.plmns[0]\n"+row1+"\n262011234567890,"+iccid2+",262-01\n262011234567891,"+iccid3+",262-01")
	assert.Equal(t, Summary{Made: 3}, o.Summary)
	assert.Contains(t, o.notes, "0: warning: USIM/AF01 seems to hold the template's IMSI")
	assert.Contains(t, o.notes, "3: the home network changes from 001-01 to 262-01, and these files still hold the old one: USIM/6F62 EF.HPLMNwAcT, USIM/6FF3 EF.ePDGId\n")
	assert.Equal(t, 1, strings.Count(o.notes, "home network changes"))
}
