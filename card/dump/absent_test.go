package dump_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/dump"
)

func TestAbsent(t *testing.T) {
	const failures = `# directory: MF/EF.PL (3f00/2f05)
# bad file: MF/EF.PL/EF.PL, Expected 9000 and got 9404: not found
# directory: MF/EF.DIR (3f00/2f00)
# bad file: MF/EF.DIR/EF.DIR, Expected 9000 and got 6f00: no diagnosis
# directory: MF/ADF.USIM/EF.IMSI (3f00/a0000000871002/6f07)
# bad file: MF/ADF.USIM/EF.IMSI/EF.IMSI, Expected 9000 and got 6a82: but given above
# skipped dedicated files(s): 3
#  MF/ADF.USIM/DF.WLAN, Expected 9000 and got 6a82: not found
#  MF/ADF.USIM/DF.HNB, Expected 9000 and got 6982: not allowed
#  MF/DF.Vendor, Expected 9000 and got 6a82: not found
`
	for text, want := range map[string][]string{
		script + failures: {"3F00/2F05", "USIM/5F40", "USIM/6F46"},
		fsdump:            {"USIM/6F46"},
		lines:             nil,

		strings.Replace(fsdump, "6a82", "6f00", 1): nil,
	} {
		d := read(t, text)
		var written strings.Builder
		require.NoError(t, dump.WriteScript(&written, d.Card))
		for _, again := range []string{text, written.String(), throughJSON(t, d.Card)} {
			assert.Equal(t, want, slices.Collect(read(t, again).Card.Absent()))
		}
	}
	_, err := dump.Read(strings.NewReader("# simef absent: USIM/6F46\n"+script), nil)
	assert.ErrorContains(t, err, "line 1: ")
}

func TestPartial(t *testing.T) {
	for text, want := range map[string]bool{script: false, fsdump: false, lines: true, "select EF.ICCID\nupdate_binary 00": true} {
		assert.Equal(t, want, read(t, text).Partial, text)
	}
}
