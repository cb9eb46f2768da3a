package sms_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/sms"
)

func findings(m sms.TPDU) string {
	var found []string
	for _, f := range m.Validate() {
		found = append(found, string(f.Severity)+" "+f.Field)
	}
	return strings.Join(found, ", ")
}

// The ranges are those of TS 23.040 9.2.3.15.
func TestReservedStatus(t *testing.T) {
	reserved := [][2]int{{0x03, 0x0F}, {0x26, 0x2F}, {0x4A, 0x4F}, {0x66, 0x6F}, {0x80, 0xFF}}
	for status := range 256 {
		want := ""
		if slices.ContainsFunc(reserved, func(r [2]int) bool { return status >= r[0] && status <= r[1] }) {
			want = "warning status_report.status"
		}
		m := decode(t, fmt.Sprintf("06 09 04912143 4210203040500A 42102030405140 %02X", status))[0]
		assert.Equal(t, want, findings(m), "%02X", status)
	}
}

func TestPlanOfAName(t *testing.T) {
	assert.Empty(t, findings(decode(t, "04 04D04121 00 00 4210203040500A 00")[0]))
	assert.Equal(t, "warning deliver.originator.plan", findings(decode(t, "04 04D14121 00 00 4210203040500A 00")[0]))
}

// Only an enquiry asks for a report (TS 23.040 9.2.3.19).
func TestCommandAsksForReport(t *testing.T) {
	const warning = "warning command.report_requested"
	for start, want := range map[string]string{
		"22FF0000": "", "02FF0000": warning, "02FF0002": "", "22FF0001": warning, "22FF0002": warning, "22FF0003": warning, "22FF00E0": "",
	} {
		var m sms.Command
		_, err := m.CutBinary(unhex(t, start+"07 04812143 00"))
		require.NoError(t, err)
		assert.Equal(t, want, findings(sms.TPDU{Command: &m}), start)
	}
}

func TestLengthsOfElements(t *testing.T) {
	for id, right := range map[int]int{0x00: 3, 0x01: 2, 0x04: 2, 0x05: 4, 0x06: 1, 0x07: 1, 0x08: 4, 0x24: 1, 0x25: 1} {
		for n := range 6 {
			want := "warning submit.header[0]"
			if n == right {
				want = ""
			}
			m := decode(t, fmt.Sprintf("41 05 028121 00 04 %02X %02X %02X %02X %s", n+3, n+2, id, n, strings.Repeat("01", n)))[0]
			assert.Equal(t, want, findings(m), "element %02X of %d bytes", id, n)
		}
	}
}

func TestInvalidConcatenationIsIgnored(t *testing.T) {
	c, ok := decode(t, "41 05 028121 00 04 0B 0A 0003070302 0003080304")[0].Submit.Concatenation()
	assert.True(t, ok)
	assert.Equal(t, sms.Concatenation{Reference: 7, Parts: 3, Part: 2}, c)
	_, ok = decode(t, "41 05 028121 00 04 06 05 0003070001")[0].Submit.Concatenation()
	assert.False(t, ok)
}

func TestRemovedTextThatDataStillHolds(t *testing.T) {
	m := decode(t, "41 05 028121 00 00 06 03 250101 0002")[0]
	m.Submit.Text = ""
	assert.Equal(t, "warning submit.data", findings(m))
	m.Submit.Fingerprint = [8]byte{}
	assert.Empty(t, findings(m))
}
