package dump_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

const (
	box     = "################\n"
	summary = box + "# Export summary #\n" + box + "# total files visited: 3\n"

	// oldExport is as pySim-shell wrote until August 2024.
	oldExport = box + `# directory: MF/DF.Vendor (3f00/7fe7)
# file: EF.Thing (6ff1)
# structure: linear_fixed
# RAW FCP Template: 620f8205422100020283026ff180020004
select MF
select DF.Vendor
select EF.Thing
update_record 1 0102
update_record 2 0304
#
` + box + `# directory: MF/ADF.USIM (3f00/a0000000871002)
# bad file: MF/ADF.USIM/EF.SPN, 6a82: not found
#
` + box + `# directory: MF/ADF.USIM (3f00/a0000000871002)
# file: EF.IMSI (6f07)
# structure: transparent
# RAW FCP Template: 620c8202412183026f0780020009
select MF
select ADF.USIM
select EF.IMSI
update_binary 080910101032547698
#
` + summary + "# skipped dedicated files(s): 1\n#  MF/ADF.USIM/DF.WLAN, 6a82: not found\n"

	newExport = box + `# directory: MF/ADF.USIM/EF.IMSI (3f00/a0000000871002/6f07)
# file: EF.IMSI (6f07)
# RAW FCP Template: 620c8202412183026f0780020009
select MF/ADF.USIM/EF.IMSI
update_binary 080910101032547698
#
` + box + `# directory: MF/ADF.USIM/EF.IMSConfigData (3f00/a0000000871002/6ff8)
# file: EF.IMSConfigData (6ff8)
# RAW FCP Template: 620c8202792183026ff880020007
select MF/ADF.USIM/EF.IMSConfigData
delete_all
set_data 0x80 00
set_data 0x81 0102
#
` + summary

	startUp = "[me@lab]$ ./pySim-shell.py -p 0\nINFO: Waiting for card...\n\x1b[33mapp.72 -- WARNING: generic card\x1b[0m\nAIDs on card:\n" +
		" USIM: a0000000871002 (EF.DIR)\n\x1b[31mWelcome to pySim-shell!\x1b[0m\npySIM-shell (00:MF)> verify_adm 87654321\n" +
		"pySIM-shell (00:MF)# select MF\n{\n  \"file_identifier\": \"3f00\"\n}\npySIM-shell (00:MF)# "
	farewell = "\nEXCEPTION of type 'RuntimeError' occurred with message: unable to export\npySIM-shell (MF)> quit\n"

	transcript = `pySIM-shell (MF)> select ADF.USIM/EF.IMSI
{
    "file_identifier": "6f07"
}
pySIM-shell (MF/ADF.USIM/EF.IMSI)> read_binary
ffffffffffffffffff
pySIM-shell (MF/ADF.USIM/EF.IMSI)> update_binary 080910101032547698
`
	imsiFile = "USIM/6F07 EF.IMSI transparent 080910101032547698"
)

func refusal(t *testing.T, text string) string {
	t.Helper()
	_, err := dump.Read(strings.NewReader(text), nil)
	require.Error(t, err, text)
	return err.Error()
}

func TestOldExport(t *testing.T) {
	wholePaths := strings.NewReplacer("select MF\nselect ADF.USIM\nselect ", "select MF/ADF.USIM/").Replace(oldExport)
	for _, text := range []string{oldExport, wholePaths} {
		d := read(t, text)
		assert.Equal(t, []string{"3F00/7FE7/6FF1 EF.Thing linear_fixed 0102 0304", imsiFile}, list(d.Card))
		assert.Equal(t, []string{"USIM/5F40", "USIM/6F46"}, slices.Collect(d.Card.Absent()))
		f, err := d.Card.File("IMSI")
		require.NoError(t, err)
		assert.Equal(t, "620C8202412183026F0780020009", f.Info().FCP.String())
		assert.False(t, d.Partial)
		assert.Empty(t, d.Notes)
	}
}

func TestOutputRoundADump(t *testing.T) {
	for _, text := range []string{oldExport, newExport, fsdump} {
		want := read(t, text)
		for _, captured := range []string{
			"INFO: Waiting for card...\n" + text,
			startUp + "export\n" + text + farewell,
			startUp + text + farewell, // commands from a pipe are not echoed
			strings.ReplaceAll(startUp+text+farewell, "\n", "\r\n"),
			strings.Replace(text, "\nupdate_", "\n-> 00b0000009\n<- 9000: 08\nupdate_", 1) + farewell,
		} {
			d := read(t, captured)
			assert.Equal(t, want.Format, d.Format)
			assert.Empty(t, card.Diff(want.Card, d.Card, card.DiffOptions{}))
			assert.False(t, d.Partial)
			require.Len(t, d.Notes, 1)
			assert.Contains(t, d.Notes[0], "is skipped, on line")
		}
	}
	assert.Equal(t, []string{"text that is not part of the dump is skipped, on lines 1-11, 33-34"}, read(t, startUp+newExport+farewell).Notes)
	assert.Equal(t, []string{imsiFile}, list(read(t, "INFO: Waiting\nselect ADF.USIM/EF.IMSI\nupdate_binary 080910101032547698").Card))
	assert.Contains(t, refusal(t, "INFO: a\nINFO: b\n"+strings.Replace(fsdump, `"0102",`, `"0102" x`, 1)), "line 5, ")
}

func TestTranscript(t *testing.T) {
	assert.Equal(t, []string{imsiFile}, list(read(t, transcript).Card))
	assert.Contains(t, refusal(t, transcript+"EXCEPTION of type 'SwMatchError' occurred\n"), "line 8: pySim-shell refused the command")
}

func TestCutOffExport(t *testing.T) {
	var own strings.Builder
	require.NoError(t, dump.WriteScript(&own, read(t, newExport).Card))
	for text, end := range map[string]string{oldExport: "Export summary", newExport: "Export summary", own.String(): "End of the whole-card script."} {
		whole := list(read(t, text).Card)
		assert.Empty(t, read(t, strings.TrimSpace(text)).Notes)
		for n := strings.Index(text, "# file:"); n < strings.Index(text, end)+len(end); n++ {
			d, err := dump.Read(strings.NewReader(text[:n]), nil)
			if err != nil {
				require.ErrorContains(t, err, "cut off", text[:n])
				continue
			}
			require.True(t, d.Partial, text[:n])
			require.Contains(t, strings.Join(d.Notes, "\n"), "lacks its closing summary")
			for _, file := range list(d.Card) {
				if !strings.Contains(file, "(not in the dump)") {
					require.Contains(t, whole, file, text[:n])
				}
			}
		}
	}
	assert.Contains(t, refusal(t, fsdump[:200]), "the fsdump is cut off")
	assert.Contains(t, refusal(t, startUp+fsdump[:200]), "the fsdump is cut off")
	assert.Contains(t, refusal(t, lines[:len(lines)-9]), "the line is cut off")
}

func TestNothingIsDroppedInSilence(t *testing.T) {
	const (
		stopped  = "# Stopping early here due to exception: card removed\n#\n"
		failed   = "# directory: MF/EF.PL (3f00/2f05)\n# bad file: MF/EF.PL/EF.PL, Expected 9000 and got 6283: invalidated\n"
		oldStyle = "# directory: MF (3f00)\n# bad file: MF/EF.PL, Expected 9000 and got 6283: invalidated\n"
		imsi     = `{"path": "USIM/6F07", "hex": "080910101032547698", "value": {"digits": "00101012345678%"}}`
	)
	for text, want := range map[string]string{
		failed + newExport:   "MF/EF.PL is left out, since pySim-shell failed on it: Expected 9000 and got 6283",
		oldStyle + newExport: "MF/EF.PL is left out",
		strings.Replace(oldExport, "WLAN, 6a82", "WLAN, 6982", 1):     "MF/ADF.USIM/DF.WLAN is left out",
		strings.Replace(fsdump, "6a82", "6283", 1):                    "MF/ADF.USIM/EF.SPN is left out, since pySim-shell failed on it: 6283",
		strings.Replace(fsdump, `"files"`, `"atr": "3b", "files"`, 1): "ATR",
		strings.Replace(newExport, summary, stopped+summary, 1):       "stopped early, so files are missing: card removed",
		stopped + fsdump:      "stopped early",
		newExport + oldExport: "more than one export",
		newExport + "pySIM-shell (MF)> update_binary 00": "line 21: update_binary was typed after the export",
		strings.Replace(imsi, "%", "0", 1):               `line 1: "value" is not what "hex" holds`,
	} {
		d := read(t, text)
		require.Len(t, d.Notes, 1, text)
		assert.Contains(t, d.Notes[0], want)
		assert.False(t, d.Card.IsAbsent("3F00/2F05"))
		assert.Equal(t, strings.Contains(text, stopped) || d.Format == dump.Lines, d.Partial)
	}
	assert.Empty(t, read(t, strings.Replace(imsi, "%", "9", 1)).Notes)
	assert.Empty(t, read(t, `{"path": "USIM/5F3A/4F21", "record": 1, "hex": "0102", "value": {"id": 258}}
{"path": "USIM/5F3A/4F30", "record": 1, "hex": "A805C9034F2101"}`).Notes)

	for text, want := range map[string]string{
		"select EF.ICCID update_binary 00":                   "line 1: select takes one file",
		newExport + "delete_all set_data 0x80 00":            "too many arguments",
		newExport + "delete_data 0x80 0x81":                  "too many arguments",
		newExport + "update_bnary 00":                        "update_bnary is not supported",
		newExport + "selct EF.URSP\ndelete_all":              "its file is in doubt",
		strings.Replace(newExport, "delete_all", "oh no", 1): "line 13: ",
		fsdump + "\n" + fsdump:                               "more than one fsdump",
	} {
		assert.Contains(t, refusal(t, text), want)
	}
}

func TestHandWrittenScripts(t *testing.T) {
	const ust = "select MF\nselect ADF.USIM\nselect EF.UST\n"
	d := read(t, ust+`update_binary 01 80 # a comment
apdu --expect-response-regex 0180 00b0000002
ust_service_deactivate 16
ust_service_activate 10
select EF.EST
update_binary 00
est_service_enable 3
deactivate_file
select MF/DF.GSM/EF.SST
update_binary 0300
sst_service_deactivate 1
sst_service_allocate 6
`)
	assert.Equal(t, []string{
		"3F00/7F20/6F38 EF.SST transparent 0104", "USIM/6F38 EF.UST transparent 0102", "USIM/6F56 EF.EST transparent 04",
	}, list(d.Card))
	est, err := read(t, throughJSON(t, d.Card)).Card.File("EST")
	require.NoError(t, err)
	assert.Equal(t, fcp.LifeCycleDeactivated, est.LifeCycle())

	for text, want := range map[string]string{
		ust + "ust_service_deactivate 124":                                  "simef set CARD --disable 124",
		"select ADF.ISIM/EF.IST\nist_service_activate 5":                    "simef set CARD --enable ISIM/IST.5",
		ust + "update_binary 00\nust_service_activate 9":                    "service 9 is past the 8",
		ust + "apdu 00d6000001ff":                                           "the command apdu is not supported",
		ust + "est_service_enable 1":                                        "needs USIM/6F56 selected",
		ust + "select EF.IMSI\nupdate_binary_decoded '{\"imsi\": \"001\"}'": "simef set CARD 'USIM/IMSI.digits=VALUE'",
		ust + "select EF.FDN\nupdate_record_decoded 2 '{}'":                 "simef set CARD 'USIM/FDN[2].FIELD=VALUE' (the fields include name, number",
		strings.Replace(newExport, "binary 08", "binary_decoded '{}' ", 1):  "export the card again without --json",
	} {
		assert.Contains(t, refusal(t, text), want)
	}
}

func TestErrorsAndNotesHoldNoTerminalCodes(t *testing.T) {
	_, err := dump.Read(strings.NewReader(`{"files": {"MF/\u001b[2J": 1}}`), nil)
	require.ErrorContains(t, err, `MF/\x1B[2J: want an object`)
	require.ErrorIs(t, err, schema.ErrInvalid)

	d := read(t, strings.Replace(fsdump, `EF.SPN": {"error": {"sw_actual": "6a82"`, `\u001b[2J": {"error": {"sw_actual": "\u009b"`, 1))
	assert.Equal(t, []string{`MF/ADF.USIM/\x1B[2J is left out, since pySim-shell failed on it: \u009B`}, d.Notes)
}
