package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

const tracedLog = `ATR: 3B00
00A4040C07A0000000871002 9000
002000010831323334FFFFFFFF 63C2
00A40004026F07 610E
00C000000E 620C8202412183026F07800200099000
00B0000009 ` + imsiHex + `9000
00B0000702 76989000
00A4000C026F16 6A82
0070000001 019000
81F2000C00
`

func TestTraceShowsEachCommand(t *testing.T) {
	assert.Equal(t, result{stdout: `    1  reset
         atr: 3B00
    2  SELECT USIM ADF.USIM: 9000 (success)
    3  VERIFY PIN PIN1: 63C2 (wrong key, tries left: 2)
         key: <hidden>
    4  SELECT USIM/6F07 EF.IMSI: 610E (14 bytes of response are waiting)
    5  GET RESPONSE USIM/6F07 EF.IMSI: 9000 (success)
         fcp: transparent, 9 bytes, SFI 07
    6  READ BINARY USIM/6F07 EF.IMSI: 9000 (success)
         digits: 001010123456789
    7  READ BINARY USIM/6F07 EF.IMSI at offset 7: 9000 (success)
         hex: 7698
    8  SELECT USIM/6F16 EF.CPHS_INFO: 6A82 (file not found)
    9  MANAGE CHANNEL: 9000 (success)
         opened: 1
   10  channel 1: STATUS 3F00 MF: no response
`, stderr: "simef: note: 1 command has no response, at number 10\n"}, simef(tracedLog, "trace", "-"))

	lines := strings.Split(strings.TrimSpace(simef(tracedLog, "trace", "-", "--json").stdout), "\n")
	require.Len(t, lines, 10)
	for _, line := range lines {
		assert.True(t, json.Valid([]byte(line)), line)
	}
	assert.Contains(t, lines[5], `"path":"USIM/6F07","name":"EF.IMSI","status":"9000","meaning":"success","fields":{"digits":"001010123456789"`)
}

func TestTraceHidesSecrets(t *testing.T) {
	const secret = "5EC2E75EC2E75EC2"
	log := "00A4040C07A0000000871002 9000\n" + strings.NewReplacer("K", secret).Replace(`
		00B0880021 07KKKK9000
		00B0000108 K9000
		00D6000108K 9000
		00B0000003 5EC2E79000
		00A4000C02AF20 9000
		00B0000008 K9000
		00A2010408K 6282
		0088008108K 6109
		00C0000009 DBK9000
		80C2000008K 9000
		80F2000C00 9000
		00C0000008 K9000
		002C000110KK 9000
		A020000108K 9000
		> 0020000109K
		> 0020000108K0Z`)
	for _, flags := range [][]string{nil, {"--json"}} {
		r := simef(log, append([]string{"trace", "-"}, flags...)...)
		assert.Zero(t, r.status)
		assert.NotContains(t, r.stdout+r.stderr, secret[:6])
	}
	shown := simef(log, "trace", "-", "--show-secrets").stdout
	assert.Contains(t, shown, "DB"+secret)
	assert.Equal(t, 2, strings.Count(shown, "<hidden>"), "PINs")
}

func TestTraceWritesTheCard(t *testing.T) {
	log, name := atFile(t, "trace.log", tracedLog)[1:], filepath.Join(t.TempDir(), "card.json")
	require.Contains(t, simef("", "trace", log, "-o", name).stdout, "READ BINARY")
	assert.Contains(t, simef("", "show", name, "IMSI").stdout, "001010123456789")
	c, err := card.Read(strings.NewReader(simef("", "trace", log, "-o", "-").stdout), nil)
	require.NoError(t, err)
	assert.True(t, c.IsAbsent("USIM/6F16"))

	assert.Equal(t, exitUsage, simef("", "trace", log, "-o", log).status)
	assert.Equal(t, exitData, simef("no trace\n", "trace", "-", "-o", name).status)
	assert.Equal(t, exitData, simef("\xD4\xC3\xB2\xA1", "trace", "-").status)
}
