package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	adFCP     = "621C8202412183026FADA5038001718A01058B036F060580020004880118" // TS 102 221 11.1.1.3
	forbidden = "62F210FFFFFFFFFFFFFFFFFF"
)

func TestDecodeUsesWhatAPasteSays(t *testing.T) {
	const imsi, mnc = `"digits": "001010123456789"`, `"mnc_length": 2`
	for _, test := range []struct{ file, text, value, message string }{
		{"IMSI", `+CSIM: 22,"` + imsiHex + `9000"`, imsi, ""},
		{"IMSI", "Card result:\n\tSW1: '0x90'\n\tSW2: '0x00'\nRead result:\n\t08:09:10:10:10:32:54:76:98", imsi, ""},
		{"IMSI", "[8, 9, 16, 16, 16, 50, 84, 118, 152]", imsi, ""},
		{"IMSI", imsiHex + "9000", `{` + imsi + `}`, "read as the status word 9000"},
		{"IMSI", "AT+CRSM=176,28423,0,0,4\n+CRSM: 144,0,\"08091010\"\nAT+CRSM=176,28423,0,4,5\n+CRSM: 144,0,\"1032547698\"", imsi, ""},
		{"AD", "{0x00, 0x00, 0x01, 0x02}", `"ciphering_indicator": true`, ""},
		{"AD", `ofonod[1]: Aux: < \r\n+CRSM: 144,0,"00000002"\r\n\r\nOK\r\n`, mnc, ""},
		{"AD", "AT+CRSM=192,28589\n+CRSM: 144,0,\"" + adFCP + "\"\nOK\nAT+CRSM=176,28589,0,0,4\n+CRSM: 144,0,\"00000002\"\nOK", mnc, ""},
		{"AD", "AT+CRSM=176,28589,0,0,4\n+CRSM: 144,0,\"00000002\"\nAT+CRSM=176,28423,0,0,9\n+CRSM: 144,0,\"" + imsiHex + `"`, mnc, ""},
		{"FPLMN", `AT+CRSM=214,28539,0,0,12,"` + forbidden + `"`, `["262-01"]`, ""},
		{"FPLMN", "000000: 62 F2 10 62 F2 20 62 F2 30 FF FF FF", `["262-01", "262-02", "262-03"]`, ""},
		{"FPLMN", "AT+CRSM=176,28423,0,0,9\n+CRSM: 144,0,\"" + imsiHex + `"`, "809-010", "is for 6F07 EF.IMSI, not for USIM/6F7B EF.FPLMN"},
		{"FPLMN", "pySIM-shell (00:MF/ADF.USIM/EF.IMSI)> read_binary\n" + imsiHex, "809-010", "is for MF/ADF.USIM/EF.IMSI, not"},
		{"UST", "9E FF BF FD FF 3E DC 03 40 01 90 00", `"size": 12`, "look like the status word 9000"},
		{"UST", "9000: 9EFF1B3C37FE59", `"size": 7`, ""},
		{"ARR", "8001019000", "read", ""}, // 9000 is the condition "always"
		{"SMS", "07912120550521F3040B912120550521F30000418011026315610133", `"text": "3"`, "bare SMS PDU"},
		{"SMS", "+CMGR: 1,,20\n07912120550521F3040B912120550521F30000418011026315610133\nOK", `"text": "3"`, "bare SMS PDU"},
	} {
		got := simef("", "decode", test.file, test.text, "--json")
		assert.Equal(t, exitOK, got.status, test.text)
		assert.Contains(t, got.stdout, test.value, test.text)
		assert.Contains(t, got.stderr, test.message, test.text)
		if test.message == "" {
			assert.NotContains(t, got.stderr, "simef: ", test.text)
		}
	}
}

func TestFramingIsNotDecodedAsContents(t *testing.T) {
	for _, test := range [][3]string{
		{"AD", "AT+CRSM=192,28589\n+CRSM: 144,0,\"" + adFCP + `"`, "the FCP of 6FAD, transparent, 4 bytes, SFI 03"},
		{"AD", adFCP + "9000", "the FCP of 6FAD"},
		{"ICCID", "+CRSM: 144,0,0000000A2FE204000EFFEE01020000", "the SIM form of the description of 2FE2, transparent, 10 bytes"},
		{"AD", "+CRSM: 144,0,\"00000002\"\n+CRSM: 144,0,\"00000003\"", "several different replies"},
		{"AD", "AT+CRSM=176,28589,0,3,1\n+CRSM: 144,0,\"02\"", "from byte 4 on"},
	} {
		got := simef("", "decode", test[0], test[1])
		assert.Equal(t, exitData, got.status, test[1])
		assert.Empty(t, got.stdout)
		assert.Contains(t, got.stderr, test[2])
	}
}

func TestDecodeTakesTheFileFromTheEcho(t *testing.T) {
	got := simef("AT+CRSM=176,28423,0,0,9\n+CRSM: 144,0,\""+imsiHex+`"`, "decode", "-", "--json")
	assert.Equal(t, `{"digits": "001010123456789"}`+"\n", got.stdout)
	assert.Contains(t, got.stderr, "USIM/6F07 EF.IMSI")
}

func TestDecodeFCPAndStatus(t *testing.T) {
	assert.Contains(t, simef("", "decode", "FCP", adFCP).stdout, "The FCP of 6FAD, transparent, 4 bytes, SFI 03, rule 5 of 6F06\n")
	assert.Contains(t, simef("", "decode", "fcp", `+CSIM: 64,"`+adFCP+`9000"`, "--json").stdout, `"id": "6FAD"`)
	for _, text := range []string{"6A82", "0x6a 0x82", "106,130", `+CRSM: 106,130,""`, `+CSIM: 4,"6A82"`} {
		assert.Equal(t, result{stdout: "6A82: file not found\n"}, simef("", "decode", "SW", text), text)
	}
	assert.Equal(t, `{"status": "6A82", "meaning": "file not found"}`+"\n", simef("", "decode", "sw", "6A", "82", "--json").stdout)
	assert.Contains(t, simef("", "decode", "SW", "98", "04").stdout, "9804: ")
}

func TestAMisplacedKeyIsNotQuoted(t *testing.T) {
	const key = "00112233445566778899AABBCCDDEEFF"
	for want, args := range map[string][]string{
		"seem swapped":    {"decode", key, "Keys"},
		"FILE comes":      {"encode", `{"ck": "` + key + `"}`, "Keys"},
		"looks like data": {"explain", key, "Kyes"},
		"FILE is missing": {"decode", key},
	} {
		got := simef("", args...)
		assert.Equal(t, exitUsage, got.status)
		assert.Contains(t, got.stderr, want)
		assert.NotContains(t, got.stderr, key[:8])
	}
}

func TestEncodeTakesABareValue(t *testing.T) {
	assert.Equal(t, result{stdout: imsiHex + "\n"}, simef("", "encode", "IMSI", "001010123456789"))
	assert.Equal(t, result{stdout: "082926102143658709\n"}, simef("", "encode", "IMSI", "262011234567890"))
	assert.Equal(t, result{stdout: forbidden + "\n"}, simef("", "encode", "FPLMN", `["262-01"]`))
	assert.Equal(t, result{stdout: forbidden + "\n"}, simef("", "encode", "FPLMN", "262-01"))
	assert.Contains(t, simef("", "encode", "SPN", "Lab").stderr, "several fields")
}

func TestEncodeNamesTheCause(t *testing.T) {
	for _, test := range [][3]string{
		{"IMSI", `{"imsi":"001010123456789"}`, `did you mean "digits"`},
		{"PLMNwAcT", `{"entries":[{"plmn":"999-70","act":["5g"]}]}`, `did you mean "ngran"`},
		{"PLMNwAcT", `{"entries":[{"plmn":"999-70","act":["LTE"]}]}`, `did you mean "eutran`},
		{"AD", `{"zzzzzzzz":1}`, "the keys are mode, "},
		{"IMSI", `{"digits":"001010123456789",}`, "trailing comma"},
		{"FPLMN", `{"plmns":["262-01", ]}`, "trailing comma"},
		{"IMSI", `{“digits”:“001010123456789”}`, "curly quote"},
		{"IMSI", "{\"digits\":\u00A0\"001010123456789\"}", "no-break"},
		{"SPN", "{\"name\":\"Andr\xE9\"}", "Latin-1"},
		{"FPLMN", `{"plmns":["262-01","262-02","262-03","262-04","262-05"],"size":12}`, `remove the key to let the contents grow`},
	} {
		got := simef("", "encode", test[0], test[1])
		assert.Equal(t, exitData, got.status, test[1])
		assert.Contains(t, got.stderr, test[2])
	}
}

func TestLinesFollowPBR(t *testing.T) {
	const (
		pbr = `{"path":"3F00/7F10/5F3A/4F30","record":1,"hex":"A805C0034F3A01"}` + "\n"
		adn = `{"path":"3F00/7F10/5F3A/4F3A","record":1,"hex":"41FF03812143FFFFFFFFFFFFFFFFFFFF"}` + "\n"
	)
	decoded := simef(pbr+adn, "decode", "--lines")
	assert.Equal(t, exitOK, decoded.status)
	assert.Contains(t, decoded.stdout, `"name":"A","number":"1234"`)
	assert.Equal(t, result{stdout: decoded.stdout}, simef(strings.ReplaceAll(decoded.stdout, "41FF03", "00"), "encode", "--lines"))
	assert.Contains(t, simef(adn, "decode", "--lines").stderr, `add "name"`)
}

func TestDecodeSaysWhatIsWrongWithItsArguments(t *testing.T) {
	for _, test := range []struct {
		args    []string
		status  int
		message string
	}{
		{[]string{"IMSI", "001010123456789"}, 1, "the IMSI as it is printed"},
		{[]string{"ICCID", "8988211000000452618F"}, exitOK, "the ICCID as it is printed"},
		{[]string{"ICCID", "8988", "2110", "0000", "0452", "618"}, 1, "the ICCID as it is printed"},
		{[]string{"AT+CRSM=176,28464 +CRSM: 144,0," + forbidden}, exitUsage, "simef files 6F30"},
		{[]string{"@no-such-file"}, exitUsage, "open no-such-file"},
		{[]string{`AT+CRSM=176,28589 +CRSM: 144,0,"00000002" AT+CRSM=176,28539 +CRSM: 144,0,` + forbidden}, exitUsage, "simef trace"},
	} {
		got := simef("", append([]string{"decode"}, test.args...)...)
		assert.Equal(t, test.status, got.status, test.args)
		assert.Contains(t, got.stderr, test.message, test.args)
	}
	assert.Empty(t, simef("", "decode", "ICCID", "988812010000402516F8").stderr)
}
