package dump_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
)

// commandsOf returns the commands of a card's script, which must read back as the card.
func commandsOf(t *testing.T, c *card.Card) (commands []string) {
	t.Helper()
	for line := range strings.Lines(throughJSON(t, c)) {
		if line[0] != '#' {
			commands = append(commands, strings.TrimSpace(line))
		}
	}
	return commands
}

func TestScriptWritesRulesLastAndNeverErasesOne(t *testing.T) {
	// EF ARR of the USIM is under its own rule 1, EF IMSI under 3, and nothing under 4.
	c := read(t, `{"format": 1, "files": [
		{"path": "3F00/2F06", "structure": "linear_fixed", "record_length": 5, "record_count": 2, "records": [
			{"record": 1, "hex": "8001019000"}, {"record": 2, "hex": "FFFFFFFFFF"}]},
		{"path": "USIM/6F06", "structure": "linear_fixed", "record_length": 5, "record_count": 4,
		 "fcp": "62148205422100050483026F068B036F060180020014", "records": [
			{"record": 1, "hex": "8001029700"}, {"record": 2, "hex": "8001039000"}, {"record": 3, "through": 4, "hex": "FFFFFFFFFF"}]},
		{"path": "USIM/6F07", "structure": "transparent", "size": 1, "fcp": "62118202412183026F078B036F060380020001", "hex": "07"},
		{"path": "USIM/6F39", "structure": "cyclic", "record_length": 3, "record_count": 1, "records": [{"record": 1, "hex": "000005"}]}]}`).Card
	assert.Equal(t, []string{
		"select MF",
		"select MF", "select MF/ADF.USIM",
		"select MF", "select MF/ADF.USIM/6f07", "update_binary 07",
		"select MF", "select MF/ADF.USIM/6f39", "update_record 1 000005",
		"select MF", "select MF/ADF.USIM/6f06", "update_record 2 8001039000", "update_record 4 ffffffffff", "update_record 1 8001029700",
		"select MF", "select MF/2f06", "update_record 1 8001019000",
		"select MF",
	}, commandsOf(t, c))

	notes, text := dump.ScriptNotes(c), throughJSON(t, c)
	require.Len(t, notes, 4)
	for i, want := range []string{"simef plan writes only what differs", "1 erased record of the access rules in 3F00/2F06", "in USIM/6F06", "1 cyclic file"} {
		assert.Contains(t, notes[i], want)
		assert.Contains(t, text, notes[i])
	}
}

func TestScriptKeepsLinksAndCompleteness(t *testing.T) {
	c := read(t, `{"format": 2, "files": [
		{"path": "3F00/7F10/5F3A/4F22", "structure": "transparent", "size": 1, "hex": "22"},
		{"path": "3F00/7F20/6F07", "link": "USIM/6F07"},
		{"path": "USIM/5F3A", "link": "3F00/7F10/5F3A"},
		{"path": "USIM/6F07", "structure": "transparent", "size": 1, "hex": "07"}]}`).Card
	c.MarkComplete()
	assert.Equal(t, 2, strings.Count(strings.Join(commandsOf(t, c), "\n"), "update_"))
}

func TestWriteLines(t *testing.T) {
	c := read(t, lines+`{"path": "USIM/5FC0/4F0B", "structure": "ber_tlv", "hex": ""}`).Card
	var out strings.Builder
	require.NoError(t, dump.WriteLines(&out, c))
	assert.Equal(t, `{"path":"3F00/7F10/5F3A/4F11","name":"EF.UID","structure":"linear_fixed","record":1,"hex":"0001"}
{"path":"3F00/7F10/5F3A/4F11","name":"EF.UID","structure":"linear_fixed","record":3,"hex":"0003"}
{"path":"USIM/5FC0/4F0B","structure":"ber_tlv","hex":""}
{"path":"USIM/6F07","structure":"transparent","hex":"080910101032547698"}
`, out.String())
	assert.Equal(t, list(c), list(read(t, out.String()).Card))
}

func TestScriptKeepsTheRuleOfTheOtherEnvironment(t *testing.T) {
	// EF IMSI takes record 1 in one security environment, and record 2 in the other.
	for _, environments := range []string{"01010002", "01020001"} {
		c := read(t, `{"format": 1, "files": [
			{"path": "USIM/6F06", "structure": "linear_fixed", "record_length": 5, "record_count": 2,
			 "fcp": "62148205422100050283026F068B036F06018002000A", "records": [
				{"record": 1, "hex": "8001039000"}, {"record": 2, "hex": "FFFFFFFFFF"}]},
			{"path": "USIM/6F07", "structure": "transparent", "size": 1, "fcp": "62148202412183026F078B066F06`+environments+`80020001", "hex": "07"}]}`).Card
		assert.NotContains(t, commandsOf(t, c), "update_record 2 ffffffffff", environments)
	}
}
