package uicc_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/schema"
)

// TestSelectionTable is table 8.1 of TS 102 221, on the card of figure 8.4.
func TestSelectionTable(t *testing.T) {
	paths := map[string]string{
		"MF": "3F00", "EF-DIR": "3F00/2F00", "EF1": "3F00/2FA1", "DF1": "3F00/7FA1", "EF2": "3F00/7FA1/6FA2",
		"ADF1": "USIM", "EF3": "USIM/6FA3", "DF3": "USIM/5FA3", "DF4": "USIM/5FA4", "EF4": "USIM/5FA3/4FA4",
		"DF5": "USIM/5FA3/5FA5", "EF5": "USIM/5FA4/4FA5", "EF6": "USIM/5FA4/4FA6", "EF7": "USIM/5FA3/5FA5/4FA7",
	}
	valid := map[string]string{
		"MF": "ADF1 DF1 EF1 EF-DIR", "DF1": "MF ADF1 EF2", "ADF1": "MF DF3 DF4 EF3", "DF3": "MF ADF1 DF4 DF5 EF4",
		"DF4": "MF ADF1 DF3 EF5 EF6", "DF5": "MF ADF1 DF3 EF7", "EF1": "MF ADF1 DF1 EF-DIR", "EF2": "MF ADF1 DF1",
		"EF3": "MF ADF1 DF3 DF4", "EF4": "MF ADF1 DF3 DF4 DF5", "EF5": "MF ADF1 DF3 DF4 EF6",
		"EF6": "MF ADF1 DF3 DF4 EF5", "EF7": "MF ADF1 DF3 DF5",
	}
	var entries []entry
	for name, path := range paths {
		if strings.HasPrefix(name, "EF") {
			entries = append(entries, entry{path, schema.Transparent, "", []string{"00"}})
		}
	}
	c := build(t, entries...)
	ids := func(name string) []string { return strings.Split(strings.Replace(paths[name], "USIM", "7FFF", 1), "/") }
	for from, list := range valid {
		for to := range paths {
			script := "00A4040C 07 A0000000871002 -> 9000\n"
			for _, id := range ids(from) {
				script += "00A4000C 02" + id + " -> 9000\n"
			}
			script += "00A4000C 02" + ids(to)[len(ids(to))-1]
			if to == from || slices.Contains(strings.Fields(list), to) {
				script += " -> 9000"
			} else {
				script += " -> 6A82"
			}
			t.Run(from+" to "+to, func(t *testing.T) { converse(t, uicc.New(c, uicc.Options{}), script) })
		}
	}
}

func TestSelectForms(t *testing.T) {
	converse(t, startWhole(t), `
		00A4000C 02 7FFF -> 6A82   # no application is active
		00A4080C 04 7FFF6F07 -> 6A82
		00A4030C -> 6A82           # the MF has no parent
		00A4010C 02 2FE2 -> 6A82   # not a DF
		00A4010C 02 7F10 -> 9000
		00A40304 00 -> 62*83023F00* 9000
		00A4080C 04 7F106F3A -> 9000
		80F20000 00 -> 62*83027F10* 9000
		00A4000C -> 9000
		80F20000 00 -> 62*83023F00* 9000
		`+selectUSIM+`
		00A40904 02 6F07 00 -> `+imsiFCP+` 9000
		00A4090C 06 5FC05F014F01 -> 9000
		00B00000 01 -> 01 9000
		00A4090C 02 7FFF -> 6A82
		00A4080C 04 3F002FE2 -> 6A82
		00A4080C 06 7FFF6F076F07 -> 6A82
		00B00000 01 -> 01 9000     # a failed SELECT leaves the current file
		00A4080C 06 7FFF5F3B4F20 -> 9000
		00A40004 -> 6A86           # an empty SELECT returns no data
		00A40000 02 3F00 -> 6A86
		00A40400 05 A000000087 00 -> 62* 9000
		00A4000D 02 3F00 -> 6A86
		00A4020C 02 6F07 -> 6A86
		00A4000C 01 3F -> 6A87
		00A4080C 03 7F106F -> 6A87
		00A4080C -> 6A87
		00A4030C 02 3F00 -> 6A87`)
}

func TestApplications(t *testing.T) {
	s := startWhole(t)
	converse(t, s, `
		80F20001 00 -> 6A86
		00A4040C 05 A000000087 -> 9000
		80F20001 00 -> 8409`+usimAID+` 9000
		00A4040E 05 A000000087 -> 9000   # next
		80F20101 00 -> 8409`+isimAID+` 9000
		00A4040E 05 A000000087 -> 6A82
		00A4000C 02 3F00 -> 9000
		00A4000C 02 FF01 -> 9000         # the identifier in the ADF's own FCP
		00A4080C 04 7FFF6FAD -> 9000
		00B00000 03 -> 010203 9000
		00A4040F 05 A000000087 -> 9000   # previous
		00A4000C 02 FF01 -> 6A82
		00A4040F 05 A000000087 -> 6A82
		reset
		00A4040D 05 A000000087 -> 9000   # last: the one that was active before the reset
		80F20001 00 -> 8409`+usimAID+` 9000
		00A4040C 0A `+usimAID+`00 -> 6A82
		00A4044C 09 `+isimAID+` -> 6985  # only the active one can be terminated`)
	assert.Equal(t, "USIM", s.Application(0))
	converse(t, s, `
		00A4044C 09 `+usimAID+` -> 9000
		00A4000C 02 7FFF -> 6A82
		80F20000 00 -> 62*83023F00* 9000
		80F2020C -> 9000
		80F2030C -> 6B00
		80F20002 00 -> 6B00`)
	assert.Empty(t, s.Application(0))
	assert.Empty(t, s.Application(7))
	assert.Equal(t, "3F00", s.Current(0))
	assert.Empty(t, s.Current(-1))
}

func TestApplicationWithoutAID(t *testing.T) {
	files := []entry{{path: "CSIM"}, {path: "ISIM"}, {path: "USIM"}}
	converse(t, uicc.New(build(t, files...), uicc.Options{WholeAnswers: true}), `
		00A4040C 01 A0 -> 9000
		80F20001 00 -> 8407 A0000000871002 9000
		00A4040C 09 `+isimAID+` -> 9000
		00A40400 07 A0000003431002 -> 9000
		80F20001 00 -> 8407 A0000003431002 9000`)

	files = append(files, entry{"3F00/2F00", schema.LinearFixed, "", []string{"610B4F09" + usimAID}})
	converse(t, uicc.New(build(t, files...), uicc.Options{WholeAnswers: true}), selectUSIM+`
		80F20001 00 -> 8409`+usimAID+` 9000
		00A4040C 09 A0000000871002FF77 -> 6A82`)
}

func TestChannels(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		01A4000C 02 3F00 -> 6881
		00700000 00 -> 6C01
		00700000 01 -> 01 9000
		01A4000C 02 7FFF -> 6A82        # opened from the basic channel: at the MF, with no application
		01A4040C 09 `+isimAID+` -> 9000
		01A4000C 02 6FAD -> 9000
		01700000 01 -> 02 9000
		02B00000 03 -> 6986             # it inherits the directory, but no EF
		02A4000C 02 6FAD -> 9000
		02B00000 03 -> 010203 9000
		00B08700 02 -> 0809 9000
		00700000 01 -> 03 9000
		00700000 01 -> 6A81
		80AA0000 04 A9028100 -> 9000
		00700000 01 -> 04 9000
		40A4000C 02 2FE2 -> 9000
		40B00000 01 -> 98 9000
		C0F2000C 00 -> 9000
		02708002 00 -> 9000
		02B00000 03 -> 6881
		00708002 -> 6881
		00700000 01 -> 02 9000
		00708000 -> 6B00
		00700001 01 -> 6B00
		00708014 -> 6B00
		80AA0000 02 8100 -> 6A80
		reset
		01A4000C 02 3F00 -> 6881`)
}

func TestFileThatIsNotShareable(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		00700000 01 -> 01 9000
		01A4040C 09 `+usimAID+` -> 9000
		00A4000C 02 AF06 -> 9000
		01A4000C 02 AF06 -> 6985
		01B08600 01 -> 6985
		00A4000C 02 AF06 -> 9000
		00A4000C 02 6F07 -> 9000
		01B08600 01 -> 66 9000`)
	converse(t, uicc.New(build(t, entry{path: "3F00", fcp: template("82023821 83023F00")}), uicc.Options{}), "00700000 01 -> 6985")
}
