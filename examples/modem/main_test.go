package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The second name in EF ADN is A, a quotation mark, CR, LF, O and K.
const testCard = `{"format": 1, "files": [
{"path": "USIM", "aid": "A0000000871002FF"},
{"path": "3F00/2FE2", "structure": "transparent", "size": 10, "hex": "98001011325476080051"},
{"path": "USIM/6F07", "structure": "transparent", "size": 9, "hex": "080910101032547698", "fcp": "620C8202412183026F0780020009"},
{"path": "3F00/7F20/6F07", "structure": "transparent", "size": 9, "hex": "082926101032547698"},
{"path": "USIM/6F46", "structure": "transparent", "size": 17, "unreadable": "6982"},
{"path": "USIM/6F40", "structure": "linear_fixed", "record_length": 16, "record_count": 1,
 "records": [{"record": 1, "hex": "4D6507912120550521F3FFFFFFFFFFFF"}]},
{"path": "USIM/6F39", "structure": "cyclic", "sfi": "1C", "record_length": 3, "record_count": 3,
 "records": [{"record": 1, "hex": "000001"}, {"record": 2, "hex": "000002"}, {"record": 3, "hex": "000003"}]},
{"path": "USIM/AF01", "structure": "linear_fixed", "sfi": "1D", "record_length": 2, "record_count": 2,
 "records": [{"record": 1, "hex": "A1A2"}, {"record": 2, "hex": "B1B2"}]},
{"path": "3F00/7F10/6F3A", "structure": "linear_fixed", "record_length": 20, "record_count": 3, "records": [
 {"record": 1, "hex": "416E6EFFFFFF03812143FFFFFFFFFFFFFFFFFFFF"},
 {"record": 2, "hex": "41220D0A4F4B029121FFFFFFFFFFFFFFFFFFFFFF"},
 {"record": 3, "hex": "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF"}]}
]}`

func cardFile(t *testing.T) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "card.json")
	require.NoError(t, os.WriteFile(name, []byte(testCard), 0o600))
	return name
}

func talk(t *testing.T, input string, args ...string) string {
	t.Helper()
	var out, messages strings.Builder
	require.Zero(t, run(args, strings.NewReader(input), &out, &messages), messages.String())
	return out.String()
}

// converse sends the commands of a script, whose lines are "command -> reply", to one modem.
func converse(t *testing.T, script string, args ...string) {
	t.Helper()
	var input, want strings.Builder
	for line := range strings.Lines(strings.TrimSpace(script)) {
		command, reply, _ := strings.Cut(strings.TrimSpace(line), " -> ")
		input.WriteString(command + "\r")
		want.WriteString("\r\n" + strings.ReplaceAll(reply, " | ", "\r\n") + "\r\n")
		if reply != "OK" && !strings.Contains(reply, "ERROR") {
			want.WriteString("\r\nOK\r\n")
		}
	}
	assert.Equal(t, want.String(), talk(t, input.String(), args...))
}

func TestIdentityAndNumbers(t *testing.T) {
	converse(t, `
		AT -> OK
		at+cimi -> 001010123456789
		AT+CNUM -> +CNUM: "Me","+12025550123",145
		AT+CPBR=? -> +CPBR: (1-3),20,6
		AT+CPBR=1 -> +CPBR: 1,"1234",129,"Ann"
		AT+CPBR=1, 3 -> +CPBR: 1,"1234",129,"Ann" | +CPBR: 2,"+12",145,"A\22\0D\0AOK"
		AT+CPBR=3 -> OK
		AT+CPBR=0 -> +CME ERROR: 21
		AT+CPBR=1,4 -> +CME ERROR: 21
		AT+CPBR=2,1 -> +CME ERROR: 21
		AT+CPBR -> ERROR
		AT+CPBR=1,2,3 -> ERROR
		ATD123 -> ERROR`, cardFile(t))
	assert.Equal(t, `"é\5C\E2\80\A8"`, quote("é\\\u2028"))
}

func TestBinary(t *testing.T) {
	converse(t, `
		AT+CRSM=176,0,0,0,1 -> +CRSM: 105,134
		AT+CRSM=176,28423,0,0,9 -> +CRSM: 144,0,"080910101032547698"
		AT+CRSM=176,28423,0,1,2,,"3F007FFF" -> +CRSM: 144,0,"0910"
		AT+CRSM=176,28423,0,1,2,"","7F20" -> +CRSM: 144,0,"2926"
		AT+CRSM=176,28423,0,1,2,,"3F00" -> +CRSM: 106,130
		AT+CRSM=176,12258,0,8,0 -> +CRSM: 144,0,"0051"
		AT+CRSM=176,0,135,8,1 -> +CRSM: 144,0,"98"
		AT+CRSM=176,0,130,0,2,,"3F00" -> +CRSM: 144,0,"9800"
		AT+CRSM=176,0,129,0,1 -> +CRSM: 106,130
		AT+CRSM=176,0,167,0,1 -> +CRSM: 107,0
		AT+CRSM=176,28423,0,7,3 -> +CRSM: 98,130,"7698"
		AT+CRSM=176,28423,1,0,1 -> +CRSM: 107,0
		AT+CRSM=176,28480,0,0,1 -> +CRSM: 105,129
		AT+CRSM=176,28486,0,0,1 -> +CRSM: 105,130
		AT+CRSM=176,32528,0,0,1 -> +CRSM: 105,134
		AT+CRSM=176,4660,0,0,1 -> +CRSM: 106,130
		AT+CRSM=214,28423,0,8,2,"0102" -> +CRSM: 103,0
		AT+CRSM=214,28423,0,7,1,"0102" -> +CRSM: 103,0
		AT+CRSM=214,28423,0,8,1,"21" -> +CRSM: 144,0
		AT+CIMI -> 001010123456712
		AT+CRSM=164,28423 -> +CRSM: 109,0
		AT+CRSM=214,28423,0,8,1,"2" -> ERROR
		AT+CRSM=176,65536,0,0,1 -> ERROR
		AT+CRSM=176,28423 -> ERROR
		AT+CRSM=192 -> ERROR
		AT+CRSM=176,28423,0,0,1,,"3F" -> ERROR
		AT+CRSM= -> ERROR`, cardFile(t))
}

func TestRecords(t *testing.T) {
	converse(t, `
		AT+CRSM=178,44801,0,4,2 -> +CRSM: 106,131
		AT+CRSM=178,44801,0,2,2 -> +CRSM: 144,0,"A1A2"
		AT+CRSM=178,44801,2,4,2 -> +CRSM: 144,0,"B1B2"
		AT+CRSM=178,44801,0,3,2 -> +CRSM: 106,131
		AT+CRSM=178,44801,0,4,0 -> +CRSM: 144,0,"A1A2"
		AT+CRSM=220,44801,0,2,2,C1C2 -> +CRSM: 144,0
		AT+CRSM=178,44801,0,2,2 -> +CRSM: 106,131
		AT+CRSM=178,0,0,4,2 -> +CRSM: 144,0,"C1C2"
		AT+CRSM=178,0,0,234,2 -> +CRSM: 144,0,"A1A2"
		AT+CRSM=178,44801,3,4,2 -> +CRSM: 106,131
		AT+CRSM=178,44801,1,4,1 -> +CRSM: 103,0
		AT+CRSM=178,44801,1,4,3 -> +CRSM: 98,130,"A1A2"
		AT+CRSM=178,44801,1,5,2 -> +CRSM: 107,0
		AT+CRSM=220,44801,1,4,1,"00" -> +CRSM: 103,0
		AT+CRSM=178,28423,1,4,9 -> +CRSM: 105,129
		AT+CRSM=178,28473,0,3,3 -> +CRSM: 144,0,"000003"
		AT+CRSM=178,28473,0,2,3 -> +CRSM: 144,0,"000001"
		AT+CRSM=178,28473,0,3,3 -> +CRSM: 144,0,"000003"
		AT+CRSM=220,28473,1,4,3,"000009" -> +CRSM: 105,129
		AT+CRSM=220,28473,0,3,3,"000009" -> +CRSM: 144,0
		AT+CRSM=178,28473,0,4,3 -> +CRSM: 144,0,"000009"
		AT+CRSM=178,28473,3,4,3 -> +CRSM: 144,0,"000002"`, cardFile(t))
}

func TestResponseAndStatus(t *testing.T) {
	name := cardFile(t)
	converse(t, `
		AT+CRSM=192,28423 -> +CRSM: 144,0,"620C8202412183026F0780020009"
		AT+CRSM=192,28423,0,0,255,,"3F007FFF" -> +CRSM: 144,0,"620C8202412183026F0780020009"
		AT+CRSM=192,28423,1,0,0 -> +CRSM: 107,0
		AT+CRSM=242,0,0,1,0 -> +CRSM: 144,0,"8408A0000000871002FF"
		AT+CRSM=242,0,0,12,0 -> +CRSM: 144,0
		AT+CRSM=242,0,0,2,0 -> +CRSM: 107,0`, name)
	assert.Regexp(t, `"62..820278218408A0000000871002FF`, talk(t, "AT+CRSM=242", name))
	assert.Regexp(t, `(?s)"62..8205422100140383026F3A.*"62..8202782183027F10`, talk(t, "AT+CRSM=192,28474\nAT+CRSM=242", name))
}

func TestUpdatesAreSavedOnlyOnRequest(t *testing.T) {
	name := cardFile(t)
	const update = `AT+CRSM=214,28423,0,8,1,"21" -> `
	converse(t, update+"+CRSM: 144,0", name)
	converse(t, update+"+CRSM: 101,129\nAT+CIMI -> 001010123456789", "--save", filepath.Join(t.TempDir(), "no", "such"), name)
	converse(t, update+"+CRSM: 144,0", "--save", name, name)
	converse(t, "AT+CIMI -> 001010123456712", name)
}

func TestSettings(t *testing.T) {
	converse(t, `
		AT+CPIN? -> +CPIN: READY
		AT+CGMI;+CGMR -> simef | 1
		AT+CMEE=? -> +CMEE: (1,0,2)
		AT+CMEE=2 -> OK
		AT+CPBR=9 -> +CME ERROR: invalid index
		ATE0Q0V1+CMEE=0 -> OK
		AT+CPBR=9 -> ERROR
		AT+CMEE=3 -> ERROR
		AT+CMEE? -> +CMEE: 0
		AT+CSCS="UCS2" -> OK
		AT+CPBS="ON" -> OK
		AT+CPBR=1 -> +CPBR: 1,"+12025550123",145,"004D0065"
		AT+CFUN=4 -> OK
		AT+CFUN? -> +CFUN: 4
		ATZ -> OK
		AT+CSCS? -> +CSCS: "UTF-8"`, cardFile(t))
	assert.Equal(t, "\r\nOK\r\nAT\r\r\nOK\r\n", talk(t, "ATE1\rAT\r", cardFile(t)))
}

func TestGenericAccess(t *testing.T) {
	converse(t, `
		AT+CSIM=14,"00A40004026F07" -> +CSIM: 4,"610E"
		AT+CSIM=10,"00C000000E" -> +CSIM: 32,"620C8202412183026F07800200099000"
		AT+CSIM=10,00B0000000 -> +CSIM: 4,"6C09"
		AT+CSIM=8,"00040000" -> +CSIM: 4,"9000"
		AT+CRSM=176,28423,0,0,9 -> +CRSM: 105,132
		AT+CSIM=12,"00B0000000" -> ERROR
		AT+CSIM=3,"00B" -> ERROR`, cardFile(t))
}

func TestOtherKindsOfCard(t *testing.T) {
	write := func(files string) string {
		name := filepath.Join(t.TempDir(), "card.json")
		require.NoError(t, os.WriteFile(name, []byte(`{"format": 1, "files": [`+files+`]}`), 0o600))
		return name
	}
	converse(t, `
		AT+CRSM=192,28423 -> +CRSM: 144,0,"000000096F07040014F01401020000"
		AT+CRSM=176,28423,0,0,0 -> +CRSM: 144,0,"082926101032547698"
		AT+CRSM=176,4660,0,0,1 -> +CRSM: 148,4`,
		write(`{"path": "3F00/7F20/6F07", "structure": "transparent", "size": 9, "hex": "082926101032547698"}`))
	converse(t, `
		AT+CRSM=242,0,0,1,0 -> +CRSM: 144,0,"8407A0000003431002"
		AT+CRSM=203,44801,0,128,1,"80","7FFF" -> +CRSM: 144,0,"800101"
		AT+CRSM=219,44801,0,128,3,"810102" -> +CRSM: 144,0
		AT+CRSM=203,44801,0,128,1,"5C" -> +CRSM: 144,0,"5C028081"`,
		write(`{"path": "CSIM/AF01", "structure": "ber_tlv", "size": 3, "hex": "800101"}`))
}

func TestDumpIsNeverReplaced(t *testing.T) {
	name := filepath.Join(t.TempDir(), "card.jsonl")
	require.NoError(t, os.WriteFile(name, []byte(`{"path": "3F00/2F05", "structure": "transparent", "hex": "656E"}`), 0o600))
	assert.Equal(t, 2, run([]string{"--save", name, name}, nil, io.Discard, io.Discard))
}

func TestLines(t *testing.T) {
	const ok = "\r\nOK\r\n"
	long := "AT" + strings.Repeat(" ", 2*maxLine) + "\r"
	assert.Equal(t, ok+ok+ok+"\r\nERROR\r\n"+ok, talk(t, "AT\rAT\nAT\r\n\n"+long+"AT", cardFile(t)))
}

func TestAnswersBeforeMoreInput(t *testing.T) {
	in, commands := io.Pipe()
	replies, out := io.Pipe()
	done, args := make(chan int), []string{cardFile(t)}
	go func() { done <- run(args, in, out, io.Discard) }()
	_, err := io.WriteString(commands, "AT\r")
	require.NoError(t, err)
	reply, err := bufio.NewReader(replies).ReadString('K')
	require.NoError(t, err)
	assert.Equal(t, "\r\nOK", reply)
	require.NoError(t, commands.Close())
	assert.Zero(t, <-done)
}

func TestDocumentedCommand(t *testing.T) {
	converse(t, `
		AT+CIMI -> 001010000000001
		AT+CPBR=1,4 -> +CPBR: 1,"+12025550199",145,"Support"
		AT+CRSM=176,12258,0,0,10 -> +CRSM: 144,0,"980001113254769899F0"`, "../personalise/template.json")
}

func TestUsage(t *testing.T) {
	assert.Contains(t, talk(t, "", "--help"), "AT+CRSM")
	assert.Equal(t, 2, run(nil, nil, io.Discard, io.Discard))
	assert.Equal(t, 1, run([]string{filepath.Join(t.TempDir(), "none")}, nil, io.Discard, io.Discard))
}
