package dump_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
)

const script = `# directory: MF/ADF.USIM/EF.Vendor (3f00/a0000000871002/af20)
# structure: linear_fixed
# RAW FCP Template: 620f820542210002038302af2080020006
select MF/ADF.USIM/EF.Vendor
update_record 1 0102
update_record 3 0506
# directory: MF/ADF.USIM/EF.SPN (3f00/a0000000871002/6f46)
# bad file: MF/ADF.USIM/EF.SPN/EF.SPN, got 6a82
# directory: MF/ADF.USIM/EF.PUCT (3f00/a0000000871002/6f41)
# RAW FCP Template: 620c8202412183026f4180020005
select MF/ADF.USIM/EF.PUCT
# bad file: MF/ADF.USIM/EF.PUCT/EF.PUCT, got 6982
select EF.IMSI
update_binary 080910101032547600
update_binary --offset 8 98
select DF.5GS
select 4f0b
delete_all
set_data 0x81 01
set_data 0x9f20 0203
delete_data 0x81
select MF/DF.TELECOM
select DF.GSM/EF.ACM
update_record 1 000001
`

const fsdump = `{"name": "UICC",
"files": {
"MF/ADF.USIM/EF.Vendor": {"fcp_raw": "620f820542210002028302af2080020004", "body": ["0102", "0304"]},
"MF/ADF.USIM": {"fcp_raw": "620d820278218407a0000000871002"},
"MF/ADF.USIM/EF.SPN": {"error": {"sw_actual": "6a82"}},
"MF/ADF.USIM/EF.PUCT": {"fcp_raw": "620c8202412183026f4180020005", "error": {"sw_actual": "6982", "message": "no"}},
"MF/ADF.USIM/EF.IMSConfigData": {"fcp_raw": "620c8202792183026ff880020003", "body": {"128": "00"}}
}}`

const lines = `{"path": "USIM/6F07", "hex": "080910101032547698", "other": 1}
{"path": "3F00/7F10/5F3A/4F11", "name": "ef-uid", "structure": "linear_fixed", "record": 3, "hex": "0003"}
{"path": "3F00/7F10/5F3A/4F11", "record": 1, "hex": "0001"}
`

// list returns each elementary file on a line.
func list(c *card.Card) (files []string) {
	for f := range c.Files() {
		info := f.Info()
		line := fmt.Sprint(f, " ", info.Structure)
		for record := min(info.RecordCount, 1); record <= info.RecordCount; record++ {
			if b, err := f.Bytes(record); err == nil {
				line += fmt.Sprintf(" %X", b)
			} else {
				line += " (" + info.Unreadable + ")"
			}
		}
		if info.Structure != "" {
			files = append(files, line)
		}
	}
	return files
}

func TestRead(t *testing.T) {
	for _, tt := range []struct {
		format dump.Format
		text   string
		want   []string
	}{
		{dump.Script, script, []string{
			"3F00/7F20/6F39 EF.ACM cyclic 000001",
			"USIM/5FC0/4F0B EF.URSP ber_tlv 9F20020203",
			"USIM/6F07 EF.IMSI transparent 080910101032547698",
			"USIM/6F41 EF.PUCT transparent (got 6982)",
			"USIM/AF20 EF.Vendor linear_fixed 0102 (not in the dump) 0506",
		}},
		{dump.FSDump, fsdump, []string{
			"USIM/6F41 EF.PUCT transparent (6982: no)",
			"USIM/6FF8 EF.IMSConfigData ber_tlv 800100",
			"USIM/AF20 EF.Vendor linear_fixed 0102 0304",
		}},
		{dump.Lines, lines, []string{
			"3F00/7F10/5F3A/4F11 EF.UID linear_fixed 0001 (not in the dump) 0003",
			"USIM/6F07 EF.IMSI transparent 080910101032547698",
		}},
	} {
		crlf := "\r\n" + strings.ReplaceAll(strings.TrimSpace(tt.text), "\n", "\r\n\r\n")
		utf16 := "\xFF\xFE" + strings.Join(strings.Split(crlf, ""), "\x00") + "\x00"
		for _, text := range []string{tt.text, "\uFEFF" + crlf, utf16} {
			d := read(t, text)
			assert.Equal(t, tt.format, d.Format)
			assert.Equal(t, tt.want, list(d.Card))
			assert.Equal(t, tt.want, list(read(t, throughJSON(t, d.Card)).Card))
		}
	}
	assert.Equal(t, []string{"the input skips records of 1 file; their contents are unknown"}, read(t, lines).Notes)
}

func TestConflictingLinesSpoilNothingElse(t *testing.T) {
	again := `{"path": "USIM/6F07", "hex": "00"}` + "\n"
	d := read(t, lines+again+`{"path": "3F00/7F10/5F3A/4F11", "record": 4, "hex": "04"}
{"path": "USIM/6F07", "structure": "cyclic", "record": 1, "hex": "00"}
{"path": "3F00/7F10/5F3A/4F11", "record": 2, "hex": "0002"}`)
	assert.Equal(t, []string{
		"3F00/7F10/5F3A/4F11 EF.UID linear_fixed 0001 0002 0003 (not in the dump)",
		"USIM/6F07 EF.IMSI transparent 080910101032547698",
	}, list(d.Card))
	assert.Equal(t, []string{
		"line 4 is left out: an earlier line gives other contents for the same place in USIM/6F07",
		"line 5 is left out: record 4 of 3F00/7F10/5F3A/4F11 has 1 byte, but an earlier one has 2",
		"line 6 is left out: USIM/6F07 is transparent on an earlier line",
		"the input skips records of 1 file; their contents are unknown",
	}, d.Notes)

	notes := read(t, lines+strings.Repeat(again, 102)).Notes
	assert.Equal(t, "and 3 more notes", notes[len(notes)-1])
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"```json\n{}\n```":  "Markdown fence",
		"// a card\n{}":     "JSON does not allow",
		"\x1b[32mselect MF": "colour codes",
		lines + "{,}":       "line 4: column 2",
		"# nothing":         "holds no card",
		"update_binary 00":  "line 1: update_binary comes before any select",
		"select ADF.USIM/EF.IMSI\nupdate_binary_decoded '{}'":   "line 2: update_binary_decoded holds pySim's own JSON",
		"select ADF.USIM/EF.IMSI\nupdate_binary --offset 1 00":  "does not give the bytes",
		"select ADF.USIM/EF.IMSI\nupdate_binary 0":              "line 2: update_binary",
		"select ADF.USIM\nupdate_binary 00":                     "is a directory",
		"select EF.Nonsense":                                    "no known name",
		"apdu 00a4":                                             "the command apdu is not supported",
		strings.Replace(script, "3 0506", "4 0506", 1):          "record 4 is outside 1 to 3",
		strings.Replace(script, "3 0506", "3 05", 1):            "has 1 byte",
		strings.Replace(fsdump, `"0102"`, `{"raw": "0102"}`, 1): "without --json",
		lines + `{"path": "USIM/6F3B", "hex": "00"}`:            `needs "record"`,
		lines + `{"path": "USIM/6F46", "hex": 10}`:              "want a string of hex",
	} {
		_, err := dump.Read(strings.NewReader(text), nil)
		assert.ErrorContains(t, err, want)
	}
}

func written(t *testing.T, info card.Info, contents ...[]byte) (string, error) {
	t.Helper()
	f, err := card.NewFile(info, contents...)
	require.NoError(t, err)
	var c card.Card
	require.NoError(t, c.Add(f))
	var out bytes.Buffer
	err = dump.WriteScript(&out, &c)
	return out.String(), err
}

func TestNoNameAddsACommand(t *testing.T) {
	for _, name := range []string{"EF.A\nreset", "EF.A\rreset", "EF.A\u2028reset", "EF.A;reset", "EF.A|reset", "EF.A>x", "EF.A/../EF.B", "EF.SPN"} {
		info := card.Info{Path: "USIM/6F07", Name: name, Type: name, Unreadable: name, Structure: schema.LinearFixed, FCP: []byte{0x6F, 0}}
		text, err := written(t, info, []byte{1}, nil)
		require.NoError(t, err)
		assert.Regexp(t, `\A[ -~\n]*\z`, text)
		var got []string
		for line := range strings.Lines(text) {
			if line[0] != '#' {
				got = append(got, strings.TrimSpace(line))
			}
		}
		assert.Equal(t, []string{
			"select MF", "select MF", "select MF/ADF.USIM", "select MF", "select MF/ADF.USIM/6f07", "update_record 1 01", "select MF",
		}, got)
	}
}

func TestScriptRefusesWhatSetDataCannotSay(t *testing.T) {
	for _, contents := range []string{"\x80\x00", "\x80\x81\x01\x00", "\x80\x01\x00\xFF", "\x80\x01\x00\x80\x01\x00"} {
		text, err := written(t, card.Info{Path: "USIM/6FF8", Structure: schema.BERTLV}, []byte(contents))
		assert.ErrorContains(t, err, "set_data cannot write this")
		assert.Empty(t, text)
	}
}

func FuzzScript(f *testing.F) { fuzz(f, script) }
func FuzzFSDump(f *testing.F) { fuzz(f, fsdump) }
func FuzzLines(f *testing.F)  { fuzz(f, lines) }
func FuzzSession(f *testing.F) {
	f.Add(startUp + fsdump + farewell)
	f.Add(transcript)
	fuzz(f, startUp+oldExport+farewell)
}

// fuzz checks that whatever is read survives a card file and a script.
func fuzz(f *testing.F, seed string) {
	f.Add(seed)
	f.Fuzz(func(t *testing.T, text string) {
		d, err := dump.Read(strings.NewReader(text), nil)
		if err != nil {
			return
		}
		var file, script bytes.Buffer
		_, err = d.Card.WriteTo(&file)
		require.NoError(t, err)
		require.Empty(t, card.Diff(d.Card, read(t, file.String()).Card, card.DiffOptions{}))
		if dump.WriteScript(&script, d.Card) == nil && len(list(d.Card)) > 0 {
			require.Regexp(t, `\A[ -~\n]*\z`, script.String())
			require.Empty(t, card.Diff(d.Card, read(t, script.String()).Card, card.DiffOptions{}))
		}
	})
}
