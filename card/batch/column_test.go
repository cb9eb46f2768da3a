package batch

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

func TestCells(t *testing.T) {
	imsi := func(cell string) (string, error) { return parseIMSI(cell, 15) }
	msisdn := func(cell string) (string, error) { return parseMSISDN(cell, false) }
	local := func(cell string) (string, error) { return parseMSISDN(cell, true) }
	pin := func(cell string) (string, error) { return parseCode(cell, 4) }
	adm := func(cell string) (string, error) { return parseCode(cell, 8) }
	for _, tt := range []struct {
		parse             func(string) (string, error)
		cell, want, fault string
	}{
		{imsi, "\u200E001 01\u00A00123456781", imsi1, ""},
		{imsi, "2.62011E+14", "", "scientific notation"},
		{imsi, "2,62011234567891e14", "", "scientific notation"},
		{imsi, "1010123456781", "", "lost leading zeros"},
		{imsi, "262011234567891.0", "", "decimal fraction"},
		{imsi, "262,011,234,567,891", "", "thousands separators"},
		{imsi, "2620112345678912", "", "16 digits"},
		{imsi, "", "", "is empty"},
		{parseICCID, "8.9001E+18", "", "scientific notation"},
		{parseICCID, "8900101123456750000", "", "zeros after digit 15"}, // its check digit is right
		{parseICCID, "'8900101123456750000", "8900101123456750000", ""},
		{parseICCID, `="8900101123456750000"`, "8900101123456750000", ""},
		{parseICCID, iccid1 + "F", iccid1, ""},
		{parseICCID, "8900 1011 2345 6780 015", iccid1, ""},
		{parseICCID, "890010112345678", "", "15 digits"},
		{parseICCID, "8900101123456780016", "", "check digit"},
		{msisdn, "+1 (202) 555-0101", "+12025550101", ""},
		{msisdn, "(+1) 202.555.0101", "+12025550101", ""},
		{msisdn, "+44 (0)20 7946 0000", "", "has (0)"},
		{msisdn, "+12025550101.0", "", "decimal fraction"},
		{msisdn, "+1.2026E+10", "", "scientific notation"},
		{msisdn, "12025550101", "", "drops the +"},
		{msisdn, "+1202555010112345", "", "16 digits"},
		{local, "(020) 7946-0000", "02079460000", ""},
		{local, "1.2026E+10", "", "scientific notation"},
		{parseKey, "0x00112233 44556677 8899AABB CCDDEEFF", "00112233445566778899aabbccddeeff", ""},
		{parseKey, "1111111111111111E111111111111111", "1111111111111111e111111111111111", ""},
		{parseKey, "1.11111E+31", "", "scientific notation"},
		{parseKey, "112233445566778899AABBCCDDEEFF", "", "not 32 hex digits"},
		{parseKey, "", "", "never invented"},
		{pin, "0042", "0042", ""},
		{pin, "42", "", "lost leading zeros"},
		{pin, "", "", "never invented"},
		{adm, "1234567", "", "lost leading zeros"},
		{adm, "'1234567", "1234567", ""},
		{adm, "CAE743DB9C5B5A58", "CAE743DB9C5B5A58", ""},
		{parseACC, "1", "", "not 4 hex digits"},
		{parseText, `="0 07"`, "0 07", ""},
		{parseText, "'007", "007", ""},
		{parseText, "'t Hoekje", "'t Hoekje", ""},
		{parseText, "1.2E+15", "", "scientific notation"},
		{parseText, "Acme\x00", "", "control character"},
		{parseText, "#N/A", "", "formula"},
		{parseText, "M\xFCller", "", "UTF-8"},
	} {
		got, err := tt.parse(tt.cell)
		assert.Equal(t, tt.want, got, tt.cell)
		if tt.fault != "" {
			assert.ErrorContains(t, err, tt.fault, tt.cell)
		} else {
			assert.NoError(t, err, tt.cell)
		}
	}
}

func TestFieldColumns(t *testing.T) {
	o := run(t, usim(t), "Imsi,ICC-ID,spn.NAME,acc,GID1,FPLMN.plmns,USIM/6F31.hex,MSISDN[1].name,msisdn\n"+
		row1+`,@Acme,0208,A1B2,"[""262-01""]",05,Me,+1 (202) 555-0101`+"\n"+row2)
	c := o.card(t, 0)
	assert.Equal(t, "020041636D65", hexAt(t, c, "SPN", 0))
	assert.Equal(t, "0208", hexAt(t, c, "ACC", 0))
	assert.Equal(t, "A1B2", hexAt(t, c, "GID1", 0))
	assert.Equal(t, "62F210", hexAt(t, c, "FPLMN", 0))
	assert.Equal(t, "05", hexAt(t, c, "6F31", 0))
	assert.Regexp(t, "^4D65F+07912120550501F1$", hexAt(t, c, "MSISDN", 1))
	assert.Contains(t, o.notes, `0: the column "GID1" sets the field`)
	assert.Equal(t, "\x02Template", bytesAt(t, o.card(t, 1), "SPN", 0), "an empty cell keeps the template's value")
}

func TestEveryColumnIsWrittenOrNamed(t *testing.T) {
	o := run(t, usim(t), "Order 7\nIMSI,ICCID,Name,No.,SPN,SPM.name,Ki,PIN1,IMPI,,\n"+row1+",a,b,c,d,e,f,g,,i\n"+row2+",a,b,c,d,e,f,g,,i")
	assert.Equal(t, Summary{Made: 2}, o.Summary)
	notes := strings.Split(strings.TrimSpace(o.notes), "\n")
	want := []string{
		"0: line 1 is above the header", `0: the column "Name" is ignored$`, `0: the column "No." is ignored$`,
		`0: the column "SPN" is ignored; to write USIM/6F46 EF.SPN, name a field`, `0: warning: the column "SPM.name" is ignored: .*SPN`,
		`0: warning: the column "Ki" is ignored: .*no file that holds K`, `0: warning: the column "PIN1" is ignored`,
		`0: warning: the column "IMPI" is ignored: the template has no EF.IMPI`, "3: column 11 has no title",
	}
	require.Len(t, notes, len(want), o.notes)
	for i, note := range notes {
		assert.Regexp(t, "^"+want[i], note)
	}
}

func TestColumnsThatWouldFailEveryRow(t *testing.T) {
	c := usim(t)
	for title, want := range map[string]string{
		"imsi": "two columns set IMSI", "SPN.name,USIM/6F46.name": "two columns set USIM/6F46.name",
		"SPN.nmae": `did you mean "name"`, "MSISDN.name": "has records", "MSISDN[99].name": "no such record",
		"PNN[1].full": "not on the card", "ICCID.hex": "only the column ICCID", "USIM/6F07.digits": "only the column IMSI", "USIM.hex": "directory",
	} {
		o := run(t, c, "IMSI,ICCID,"+title+"\n"+row1)
		assert.ErrorContains(t, o.err, want, title)
		assert.Empty(t, o.results)
	}
}

func TestOwnNumber(t *testing.T) {
	c := usim(t)
	require.NoError(t, c.AddFile("TELECOM/MSISDN", 14, 2))
	require.NoError(t, c.SetField("MSISDN", 1, "number", "+15550009"))
	o := run(t, c, "IMSI,ICCID,MSISDN\n"+row1+",+12025550101\n"+row2+",")
	for _, path := range []string{"USIM/6F40", "3F00/7F10/6F40"} {
		assert.Regexp(t, "^F*07912120550501F1$", hexAt(t, o.card(t, 0), path, 1))
		assert.Empty(t, hexAt(t, o.card(t, 1), path, 1))
	}
	assert.Equal(t, "0: every card keeps the template's MSISDN, +15550009\n", run(t, c, "IMSI,ICCID\n"+row1).notes)

	require.NoError(t, c.Remove("USIM/6F40"))
	require.NoError(t, c.Remove("3F00/7F10/6F40"))
	o = run(t, c, "IMSI,ICCID,MSISDN\n"+row1+",+12025550101\n"+row2+",")
	assert.ErrorIs(t, o.results[0].Err, card.ErrNotFound)
	assert.NoError(t, o.results[1].Err)
}

func TestACardWithoutAnIMSI(t *testing.T) {
	c := card.New(nil)
	require.NoError(t, c.AddFile("ICCID", 0, 0))
	assert.Equal(t, Summary{Made: 1}, run(t, c, "ICCID\n"+iccid1).Summary)
	assert.Equal(t, "0: the column \"Name\" is ignored\n", run(t, c, "Name;ICCID\nx;"+iccid1).notes)
	assert.ErrorIs(t, run(t, c, "IMSI,ICCID\n"+row1).err, card.ErrNotFound)
}
