package paste_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/paste"
)

// spellings are the bytes 0A F9 41 as tools and languages print them.
var spellings = []string{
	"0AF941", "0a:f9:41", `+CRSM: 144,0,"0AF941"`, "+crsm:145, 32, 0af941 ok", "+CRSM: 144,0,\"0A\nF941\"\nOK",
	`'+CRSM: 144,0,"0AF941"'`, `+CSIM: 10,"0AF9419000"`, `ofonod[1]: Aux: < \r\n+CRSM: 144,0,"0AF941"\r\n\r\nOK\r\n`,
	`[12:00:01] <CR><LF>+CRSM: 144,0,"0AF941"<CR><LF>`, `AT+CRSM=214,28539,0,0,3,"0AF941"`, `AT+CSIM=16,"00D60000030AF941"`,
	"D RILJ: [0042]< SIM_IO IccIoResult sw1:0x90 sw2:0x0 Payload: 0af941 [SUB0]",
	"[/dev/cdc-wdm0] Successfully read information from the UIM:\nCard result:\n\tSW1: '0x90'\n\tSW2: '0x00'\nRead result:\n\t0A:F9:\n\t41\n",
	"9000: 0af941", "<- 9000: 0af941", "SW: 9000, RESP: 0af941", "update_record 3 0af941",
	"pySIM-shell (00:MF/ADF.USIM/EF.AD)> read_binary\n0af941\npySIM-shell (00:MF/ADF.USIM/EF.AD)> ",
	"Using T=0 protocol\n> 00 B0 00 00 03\n< 0A F9 \n41 90 00 : Normal processing.\n",
	"00000000: 0af9 41                                  ..A\n", "000000: 0A F9 41",
	"00000000  0a f9 41                                          |..A|\n00000003\n", "0000   0a f9 41        ..A",
	"0000000 0a f9 41\n0000003\n", "000000 0a f9 41      >..A<\n000003\n", "0000000 012 371 101\n0000003",
	"{0x0A, 0xf9, 0x41}", "unsigned char x[] = {\n  0x0a, 0xf9, /* two */ 0x41\n};\nunsigned int x_len = 3;\n",
	"[]byte{0xa, 0xf9, 0x41}", "new byte[] {10, (byte)0xF9, 65}", "[10, -7, 65]", "[10, 249, 65]", "[10 249 65]",
	"['0xa', '0xf9', '0x41']", "[0A F9 41]", "([10, 249, 65], 144, 0)", "bytes([10, 249, 65])",
	`b'\n\xf9A'`, `bytearray(b'\n\xf9A')`, `"\x0a\xf9\x41"`, `\x0a\xf9\x41`, "bytes.fromhex('0af941')",
	"0A-F9-41", "00000000  0a f9 41    |edited|\n00000003\n", "+CRSM:\n144,0,0AF941\n\nOK", `+CRSM: 144,0,"0AF941"^M`,
	"+CRSM: 144,0,0AF941\n10:01:02\nOK", "+CRSM: 144,0,\"0AF941\"\n12\n", "+CRSM: 144,0,\n\"0AF941\"",
	`b'\r\n+CRSM: 144,0,"0AF941"\r\n\r\nOK\r\n'`, `['+CRSM: 144,0,"0AF941"', 'OK']`, `['+CSIM: 10,"0AF9419000"', 'OK']`,
	`gsmctl -A "AT+crsm=214,28539,0,0,3,\"0AF941\""`, `echo 'AT+CSIM=16,"00D60000030AF941"' > /dev/ttyUSB2`,
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		pieces, err := paste.Read(text)
		require.NoError(t, err, text)
		require.Len(t, pieces, 1, text)
		assert.NoError(t, pieces[0].Err, text)
		assert.Equal(t, []byte{0x0A, 0xF9, 0x41}, pieces[0].Data, text)
		assert.Empty(t, pieces[0].Note, text)
	}
}

func TestAChoiceOfReadingsHasANote(t *testing.T) {
	for text, want := range map[string][2]string{
		"0000000 f90a 0041\n0000003":     {"0af941", "16-bit words"},
		"0000000 174412 000101\n0000003": {"0af941", "16-bit words"},
		"[10, 20, 65]":                   {"0a1441", "decimal"},
		"b'0af941'":                      {"0af941", "hex digits"},
		"00000010: 0af9 41":              {"0af941", "does not start at 0"},
		"0000 0a f9\n0002 41":            {"0af941", "offsets"},
		"0000 0a f9 41":                  {"00000af941", "read as contents"},
		`+CRSM: 98,130,"0AF941"`:         {"0af941", "file ended"},
	} {
		pieces, err := paste.Read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want[0], hex.EncodeToString(pieces[0].Data), text)
		assert.Contains(t, pieces[0].Note, want[1], text)
	}
}

func TestDumpsOfSeveralLines(t *testing.T) {
	const erased = "ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff"
	want := append(bytes.Repeat([]byte{0xFF}, 48), "12 "...)
	for _, text := range []string{
		"00000000  " + erased + "  |................|\n*\n00000030  31 32 20    |12 |\n00000033\n",
		"0000000 " + erased + "\n*\n0000060 31 32 20\n0000063\n",
		"0000000 " + erased + "\n*\n0000048 31 32 20\n0000051\n",
		// The text "12" is not a byte.
		"00000000: " + erased + "\r\n00000010: " + erased + "\r\n00000020: " + erased + "\r\n00000030: 3132 20     12 \r\n",
	} {
		pieces, err := paste.Read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, pieces[0].Data, text)
	}
}

func TestCommandsTellOfTheirReplies(t *testing.T) {
	pieces, err := paste.Read(`AT+CRSM=192,28589
		+CRSM: 144,0,"6200"
		AT+CRSM=176,20234,1,2,1,"","7FFF5FC0"
		+CRSM: 144,0,"01"
		AT+CSIM=14,"00A4000C026F07"
		+CSIM: 4,"9000"
		AT+CSIM=26,"002000010831323334FFFFFFFF"
		+CSIM: 4,"63C2"
		AT+CSIM=10,"00B0000001"
		+CSIM: 6,"029000"
		AT+CSIM=10,"00B0830401"
		+CSIM: 6,"039000"`)
	require.NoError(t, err)
	assert.Equal(t, []paste.Piece{
		{Data: []byte{0x62, 0}, File: "6FAD", Description: true, Framed: true},
		{Data: []byte{1}, File: "3F00/7FFF/5FC0/4F0A", Offset: 258, Framed: true},
		{Data: []byte{2}, File: "6F07", Framed: true},
		{Data: []byte{3}, Offset: 4, Framed: true},
	}, pieces)
}

func TestACommandInAShellNamesItsFile(t *testing.T) {
	for _, command := range []string{
		`gsmctl -A "AT+crsm=176,28539"`,
		`mmcli -m 0 --command='+CRSM=176,28539,0,0,1'`,
		`echo "AT+CRSM=176,28539,0,0,1" | socat - /dev/ttyUSB2,crnl`,
	} {
		pieces, err := paste.Read(command + "\n" + `+CRSM: 144,0,"01"`)
		require.NoError(t, err, command)
		assert.Equal(t, []paste.Piece{{Data: []byte{1}, File: "6F7B", Framed: true}}, pieces, command)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		`+CRSM: 106,130,""`:                    "6A82 (106,130): file not found",
		"6982: ":                               "6982",
		"+CRSM: 144,0\nOK":                     "no data",
		"AT+CRSM=176,28423,0,0,9\nERROR":       "no data",
		"+CME ERROR: 10":                       "no data",
		`+CRSM: 144,0,"0AF9`:                   "cut off",
		`+CSIM: 12,"0AF9419000"`:               "not as many as it announces",
		"< 0A F9 41":                           "status word",
		"00000000: 0af9\n00000004: 41":         "a line may be missing",
		"0000000 0a\n*\nfffffff":               "a line may be missing",
		"0000002":                              "odd number",
		"0AF94 1F":                             "odd number",
		"+CRSM:\n144,0,0AF94":                  "odd number",
		"[10, 256]":                            "element 2",
		"{010, 1}":                             "element 1",
		`b'\x0a\u20ac'`:                        "byte 2",
		"00000000: 0af9 41     something else": "not a hex digit",
	} {
		pieces, err := paste.Read(text)
		if err == nil {
			require.Len(t, pieces, 1, text)
			err = pieces[0].Err
		}
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if pieces, err := paste.Read(text); err == nil {
			require.NotEmpty(t, pieces)
		}
		if text == "" || len(text) > 200 {
			return
		}
		b := []byte(text)
		for _, form := range []string{hex.EncodeToString(b), fmt.Sprintf("% X", b), hex.Dump(b), strings.TrimPrefix(fmt.Sprintf("%#v", b), "[]byte")} {
			pieces, err := paste.Read(form)
			require.NoError(t, err, form)
			require.Equal(t, b, pieces[0].Data, form)
		}
	})
}
