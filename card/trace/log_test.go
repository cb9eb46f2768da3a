package trace_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/trace"
)

// brief returns each exchange as its bytes: "command response".
func brief(t testing.TB, log string) (lines, notes []string) {
	t.Helper()
	exchanges, notes, err := trace.ReadLog(strings.NewReader(log))
	require.NoError(t, err)
	for _, e := range exchanges {
		command, err := e.Command.MarshalBinary()
		require.NoError(t, err)
		line := fmt.Sprintf("%X %X%s", command, e.Response.Data, e.Response.Status)
		if e.Reset {
			line = fmt.Sprintf("reset %X", e.ATR)
		}
		if e.Target != nil {
			line += fmt.Sprint(" ", e.Target.Directory, e.Target.File)
		}
		if e.AfterGap {
			line = "gap, " + line
		}
		lines = append(lines, line)
	}
	return lines, notes
}

func TestFormsOfLog(t *testing.T) {
	want := []string{"00A4000C026F07 9000", "00B0000002 08099000"}
	for name, log := range map[string]string{
		"bare":         "00A4000C026F07\n9000\n00B0000002\n08099000\n",
		"spaced":       "\uFEFF00 a4 00 0c 02 6f 07\r\n90 00\r\n\r\n# next\r\n00 b0 00 00 02 # two bytes\r\n08 09 90 00",
		"arrows":       "> 00A4000C026F07\n< 9000\n>> 00B0000002\n<< 0809 9000",
		"card's side":  "<- 00A4000C026F07\n-> 9000\n<- 00B0000002\n-> 08099000",
		"one line":     "00A4000C026F07 9000\n00B0000002\t08099000",
		"one, arrow":   "00A4000C026F07 -> 9000\n> 00 B0 00 00 02 => 08 09 90 00",
		"joined":       "00A4000C026F079000\n00B000000208099000",
		"SIMtrace":     "APDU: 00 a4 00 0c 02 6f 07 90 00\nAPDU: 00 b0 00 00 02 08 09 90 00",
		"labels":       "C-APDU: 00A4000C026F07\nR-APDU: 9000\nTX: 00:B0:00:00:02\nRX: 0809 SW: 9000",
		"times":        "12:00:01.5 00A4000C026F07\n[  2.25] 9000\n2024-01-02 12:00:03,100 INFO > 00B0000002\n[3] <inf> sim: < 08099000",
		"pcscd":        "00000012 APDU: 00 A4 00 0C 02 6F 07 \n00200001 SW: 90 00 \n00000007 APDU: 00 B0 00 00 02 \n00000100 SW: 08 09 90 00 ",
		"pySim":        "INFO: -> 00a4000c02 6f07\nINFO: <- 9000: \nINFO: -> 00b0000002 \nINFO: <- 9000: 0809",
		"eapol_test":   "SCARD: scard_transmit: send - hexdump(len=7): 00 a4 00 0c 02 6f 07\nSCARD: scard_transmit: recv - hexdump(len=2): 90 00\nsend - hexdump(len=5): 00 b0 00 00 02\nrecv - hexdump(len=4): 08 09 90 00",
		"AT+CSIM":      "AT+CSIM=?\nOK\nAT+CSIM=14,\"00A4000C026F07\"\r\n+CSIM: 4,\"9000\"\r\nOK\r\nat+csim=10,00B0000002\nat+csim=10,00B0000002\n+CSIM: 8,08099000",
		"oFono's form": `ofonod[9]: > AT+CSIM=14,"00A4000C026F07"\r` + "\n" + `ofonod[9]: < \r\n+CSIM: 4,"9000"\r\n\r\nOK\r\n` + "\n" + `AT+CSIM=10,"00B0000002" +CSIM: 8,"08099000" OK`,
	} {
		lines, notes := brief(t, log)
		assert.Equal(t, want, lines, name)
		assert.Empty(t, notes, name)
	}
}

func TestScriptor(t *testing.T) {
	lines, notes := brief(t, `Using T=0 protocol
reset
> RESET
< OK: 3B 00 
00 B0 00 00 0F
> 00 B0 00 00 0F 
< 00 B0 00 00 05 06 07 08 09 0A 0B 0C 0D 0E 0F 90 
00 : Normal processing.
00 B0 00 00 0E
> 00 B0 00 00 0E 
< 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 90 00 : Normal processing.
00 B0 00 00 00
> 00 B0 00 00 00 
< 6C 0F : Wrong length Le: should be 0x0F`)
	assert.Equal(t, []string{
		"reset 3B00", "00B000000F 00B0000005060708090A0B0C0D0E0F9000", "00B000000E 0102030405060708090A0B0C0D0E9000", "00B0000000 6C0F",
	}, lines)
	assert.Equal(t, []string{"1 line without an exchange skipped, at line 1"}, notes)
}

func TestOtherDumpsLeaveNoGap(t *testing.T) {
	lines, _ := brief(t, `SCARD: scard_transmit: send - hexdump(len=5): 00 b2 01 04 ff
SCARD: scard_transmit: recv - hexdump(len=2): 6c 2b
SCARD: file length determination response - hexdump(len=2): 6c 2b
SCARD: scard_transmit: send - hexdump(len=5): 00 b2 01 04 2b`)
	assert.Equal(t, []string{"00B20104FF 6C2B", "00B201042B 0000"}, lines)
}

func TestAmbiguousBytes(t *testing.T) {
	for log, want := range map[string][]string{
		"00A4000C023F00\n00A4000C026F07":     {"00A4000C023F00 0000", "00A4000C026F07 0000"},
		"00B0000005\n00B00000019000":         {"00B0000005 00B00000019000"},
		"00708002009000\n00B00000026A82":     {"0070800200 9000", "00B0000002 6A82"},
		"80F20000000168\n62009000":           {"80F20000000168 62009000"},
		"00A40004023F0000 62009000":          {"00A40004023F0000 62009000"},
		"APDU: 00A40004023F0000 62009000":    {"00A40004023F0000 62009000"},
		"ATR: 3B 00\n80E2910003BF2000\n6A88": {"reset 3B00", "80E2910003BF2000 6A88"},
	} {
		lines, _ := brief(t, log)
		assert.Equal(t, want, lines, log)
	}
}

func TestRestrictedAccess(t *testing.T) {
	lines, notes := brief(t, `
		AT+CRSM=176,28423,0,1,2,,"3F007FFF"
		+CRSM: 144,0,"0910"
		01-02 03:04:05.678 D/AT: AT> AT+CRSM=220,28480,1,4,2,0102,7F10
		01-02 03:04:05.679 D/AT: AT< +CRSM: 106, 131
		AT+CRSM=192,12258
		+CME ERROR: 10
		AT+CRSM=176,12258,0,0,10
		+CRSM: 144,0,"9800`)
	assert.Equal(t, []string{
		"00B0000102 09109000 [3F00 7FFF] 6F07", "00DC0104020102 6A83 [7F10] 6F40", "00C0000000 0000 [] 2FE2", "00B000000A 0000 [] 2FE2",
	}, lines)
	assert.Equal(t, []string{"1 damaged command or response left out, at line 9", "1 line without an exchange skipped, at line 7"}, notes)
}

func TestCommandsInAShellsQuotes(t *testing.T) {
	lines, notes := brief(t, `
		gsmctl -A "AT+crsm=176,28539,0,0,3"
		+CRSM: 144,0,"62F210"
		mmcli -m 0 --command='AT+CRSM=176,28539,0,1,2'
		response: '+CRSM: 144,0,"F210"'
		echo "AT+CRSM=176,28539,0,2,1" | socat - /dev/ttyUSB2,crnl
		AT+CRSM=176,28539,0,2,1
		+CRSM: 144,0,"10"
		gsmctl -A "AT+crsm=214,28539,0,0,3,\"62F220\""
		+CRSM: 144,0`)
	assert.Equal(t, []string{
		"00B0000003 62F2109000 [] 6F7B", "00B0000102 F2109000 [] 6F7B", "00B0000201 109000 [] 6F7B", "00D600000362F220 9000 [] 6F7B",
	}, lines)
	assert.Empty(t, notes)
}

func TestNoise(t *testing.T) {
	lines, notes := brief(t, "booting\n> 00B0000002\nDEADBEEF\n\x00\xFF\n< 08099000\n> 00A4000C026F\n< 9000\n> 00B0000001\n< 089000\n> 00B0000009\n< 080910")
	assert.Equal(t, []string{"00B0000002 08099000", "gap, 00B0000001 089000", "00B0000009 0000"}, lines)
	assert.Equal(t, []string{"3 damaged commands or responses left out, the first at line 6", "3 lines without an exchange skipped, the first at line 1"}, notes)
}

func TestParseGSMTAP(t *testing.T) {
	header := []byte{2, 4, 4, 15: 0}
	e, err := trace.ParseGSMTAP(append(header, 0xA0, 0xD6, 0, 1, 2, 0xAB, 0xCD, 0x90, 0))
	require.NoError(t, err)
	assert.Equal(t, "UPDATE BINARY A0D60001 ABCD 9000", fmt.Sprint(e.Command, e.Response.Status))

	for _, damaged := range [][]byte{header[:9], append(header, 0, 0xD6, 0, 0, 2, 0xAB, 0x90, 0), append(header, 0, 0xB0, 0, 0, 1, 1, 2, 0x90, 0)} {
		_, err = trace.ParseGSMTAP(damaged)
		assert.ErrorIs(t, err, trace.ErrDamaged)
	}
	_, err = trace.ParseGSMTAP([]byte{2, 4, 1, 15: 0})
	assert.ErrorIs(t, err, trace.ErrNoExchange)
}

func FuzzReadLog(f *testing.F) {
	f.Add("ATR: 3B00\n> 00A4080C047FFF6F07\n< 9000\n00B0000002 08099000\n00DC0003020102 9000\n80DB008003800101 9000")
	f.Add("AT+CRSM=178,28480,1,4,2,,\"7F10\"\n+CRSM: 144,0,\"0102\"\nAT+CSIM=10,\"0070000001\"\n+CSIM: 6,\"019000\"")
	f.Fuzz(func(t *testing.T, log string) {
		exchanges, _, _ := trace.ReadLog(strings.NewReader(log))
		followed := trace.Follow(exchanges, nil)
		require.Len(t, followed.Steps, len(exchanges))
		for _, s := range followed.Steps {
			_, _ = s.Decode()
		}
		_, err := followed.Card.WriteTo(new(strings.Builder))
		require.NoError(t, err)
	})
}

func FuzzParseGSMTAP(f *testing.F) {
	f.Add([]byte{2, 4, 4, 16: 0, 0xB0, 0, 0, 1, 8, 0x90, 0})
	f.Fuzz(func(t *testing.T, payload []byte) {
		if e, err := trace.ParseGSMTAP(payload); err == nil && !e.Reset {
			command, _ := e.Command.MarshalBinary()
			whole, _ := e.Response.AppendBinary(command)
			require.Equal(t, payload[4*int(payload[1]):], whole)
		}
	})
}

func TestARootPromptIsNoComment(t *testing.T) {
	const exchange = "gsmctl -A \"AT+CRSM=176,28539,0,0,1\" # read\n+CRSM: 144,0,\"62\""
	for _, prompt := range []string{"root@router:~# ", "[root@lab tmp]# ", "/ # ", "~# "} {
		lines, notes := brief(t, "# AT+CRSM=176,28423,0,0,9\n"+prompt+exchange)
		assert.Equal(t, []string{"00B0000001 629000 [] 6F7B"}, lines, prompt)
		assert.Empty(t, notes, prompt)
	}
}
