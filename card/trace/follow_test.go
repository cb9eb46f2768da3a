package trace_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/fcp"
)

const (
	reset    = "ATR: 3B00\n"
	openUSIM = reset + "00A4040C07A0000000871002 9000\n"
)

func follow(t *testing.T, log string) *trace.Trace {
	t.Helper()
	exchanges, notes, err := trace.ReadLog(strings.NewReader(log))
	require.NoError(t, err)
	require.Empty(t, notes)
	return trace.Follow(exchanges, nil)
}

// assertPaths follows a log in which a comment gives the path of a line, with ? for a guess.
func assertPaths(t *testing.T, log string) *trace.Trace {
	t.Helper()
	followed, lines := follow(t, log), strings.Split(log, "\n")
	for _, s := range followed.Steps {
		if _, want, ok := strings.Cut(lines[s.Number-1], "#"); ok {
			got := s.Path
			if s.Guessed {
				got += "?"
			}
			assert.Equal(t, strings.TrimSpace(want), got, lines[s.Number-1])
		}
	}
	return followed
}

// contents returns each EF of the card as its parts in hex, with ? for an unknown one.
func contents(followed *trace.Trace) map[string]string {
	all := map[string]string{}
	for f := range followed.Card.Files() {
		var parts []string
		for record := min(f.RecordCount(), 1); f.Structure() != "" && record <= f.RecordCount(); record++ {
			if b, err := f.Bytes(record); err == nil {
				parts = append(parts, fmt.Sprintf("%X", b))
			} else {
				parts = append(parts, "?")
			}
			all[f.Path()] = strings.Join(parts, " ")
		}
	}
	return all
}

func TestSelection(t *testing.T) {
	followed := assertPaths(t, openUSIM+`
		00A4000C025F3B 9000 # USIM/5F3B
		00A4000C024F20 9000 # USIM/5F3B/4F20
		00A4000C025FC0 9000 # USIM/5FC0
		00B0810001 6982 # USIM/5FC0/4F01
		00A4030C 9000 # USIM
		00A4000C026F16 6A82 # USIM/6F16
		0070000001 019000
		01A4080C067F105F3A4F30 9000 # 3F00/7F10/5F3A/4F30
		01A4000C027F10 9000 # 3F00/7F10
		01A4000C027F20 9000 # 3F00/7F20
		01A4040405A000000087 610F # ISIM
		01C000000F 620D820278218407A00000008710049000
		01A4090C026F07 9000 # ISIM/6F07
		0170000001 029000
		02A4000C026F02 9000 # ISIM/6F02
		00B0870001 089000 # USIM/6F07
		00A4000C023F00 9000 # 3F00
		00A4000C027FFF 9000 # USIM
		01A4080C047FFF6FAD 9000 # ISIM/6FAD
		00708001 9000
		01B0000001 6881 #
		00A4044C07A0000000871002 9000 # USIM
		00A4000C022FE2 9000 # 3F00/2FE2`)
	assert.Equal(t, []string{"USIM/6F16"}, slices.Collect(followed.Card.Absent()))
}

func TestTraceThatStartsLate(t *testing.T) {
	followed := assertPaths(t, `
		00B0000001 089000 #
		00A4000C026F07 9000 # USIM/6F07?
		00B0000009 0809101010325476989000 # USIM/6F07?
		80F2000000 620D820278218407A00000008710049000 # ISIM
		00A4000C026FAD 9000 # ISIM/6FAD
		00B0000003 0102039000 # ISIM/6FAD
		00A4000C026F07
		00B0000001 019000 # ISIM/6F07?
		A0A40000027F20 9F16 # 3F00/7F20`)
	assert.Equal(t, map[string]string{"ISIM/6FAD": "010203"}, contents(followed))
	assert.Equal(t, []string{
		"1 command has no response, at number 8",
		"3 commands on files whose selection was not seen are left out of the card, the first at number 2",
		"ISIM/6FAD: no FCP was seen, so the real file may be larger than what was read",
	}, followed.Notes)
}

func TestTransparentFiles(t *testing.T) {
	followed := follow(t, openUSIM+`
		00A40004026F07 610E
		00C0000000 6C0E
		00C000000E 620C8202412183026F07800200099000
		00B0000004 080910109000
		00B0000405 10325476989000
		00D600080121 9000
		00D600070100 6982
		00A40004026F46 620C8202412183026F46800200119000
		00B0000002 00419000
		00A40004026F08 620C8202412183026F08800200219000
		00B0000021 6982
		00B08B0004 010203049000
		00B08D0000 6C0C
		00B08D000C 62F210FFFFFFFFFFFFFFFFFF9000
		00040000 9000`)
	assert.Equal(t, map[string]string{
		"USIM/6F07": "080910101032547621", "USIM/6F46": "?", "USIM/6F08": "?", "USIM/6F7B": "62F210FFFFFFFFFFFFFFFFFF",
	}, contents(followed))
	assert.Equal(t, []string{"USIM/6F7E: left out of the card, since neither an FCP nor whole contents were seen"}, followed.Notes)
	for name, want := range map[string]string{"SPN": "the trace has only 2 of 17 bytes", "Keys": "6982"} {
		f, err := followed.Card.File(name)
		require.NoError(t, err)
		assert.Equal(t, want, f.Info().Unreadable)
	}
	f, err := followed.Card.File("FPLMN")
	require.NoError(t, err)
	assert.Equal(t, fcp.LifeCycleDeactivated, f.LifeCycle())

	steps := followed.Steps
	assert.Equal(t, 9, steps[4].FCP.Info().Size)
	_, err = steps[5].Decode()
	assert.ErrorIs(t, err, trace.ErrNoContents)
	imsi, err := steps[6].Decode()
	require.NoError(t, err)
	assert.Contains(t, fmt.Sprint(imsi), "001010123456789")
	assert.Equal(t, []bool{false, true}, []bool{steps[6].Secret, steps[12].Secret})
}

func TestRecords(t *testing.T) {
	followed := follow(t, openUSIM+`
		00A4000402AF01 620F820542210002058302AF018002000A9000
		00B2000302 E1E29000
		00B2000302 D1D29000
		00DC000402D3D4 9000
		00B2010403 0102039000
		00A2010402FFFF 029000
		00B2000202 C1C29000
		00A4000402AF02 620F820546210001038302AF02800200039000
		00B2010401 059000
		00B2030401 039000
		803200000102 07029000`)
	assert.Equal(t, map[string]string{"USIM/AF01": "? FFFF C1C2 D3D4 E1E2", "USIM/AF02": "07 05 ?"}, contents(followed))
	assert.Equal(t, []string{"1 command whose data does not fit its file is left out of the card, at number 8"}, followed.Notes)
	assert.Equal(t, []int{2}, followed.Steps[7].Found)
}

func TestDataObjects(t *testing.T) {
	log := openUSIM + `
		00A4000402AF04 620C820279218302AF04800200089000
		80CB00800180 8002AA62F1
		80CB000001 BB9000
		80DB0080039F2000 9000`
	assert.Equal(t, map[string]string{"USIM/AF04": "?"}, contents(follow(t, log)))
	log += `
		80CB0080015C 5C04809F20819000
		80DB00800181 9000`
	assert.Equal(t, map[string]string{"USIM/AF04": "8002AABB9F2000"}, contents(follow(t, log)))
}

func TestModemLog(t *testing.T) {
	followed := assertPaths(t, `
		AT+CRSM=176,12258,0,0,10 # 3F00/2FE2
		+CRSM: 144,0,"98001011325476080051"
		AT+CRSM=176,28423,0,0,9 # USIM/6F07
		+CRSM: 144,0,"080910101032547698"
		AT+CRSM=178,28480,2,4,14,,"3F007F10" # 3F00/7F10/6F40
		+CRSM: 144,0,"03812143FFFFFFFFFFFFFFFFFFFF"
		AT+CRSM=192,28438,0,0,0,,"7FFF" # USIM/6F16
		+CRSM: 106,130
		AT+CRSM=176,28486,0,0,17 # USIM/6F46
		+CRSM: 106,130
		AT+CRSM=176,44801,0,0,1 #
		+CRSM: 144,0,"01"`)
	assert.Equal(t, map[string]string{
		"3F00/2FE2": "98001011325476080051", "USIM/6F07": "080910101032547698", "3F00/7F10/6F40": "? 03812143FFFFFFFFFFFFFFFFFFFF",
	}, contents(followed))
	assert.Equal(t, []string{"USIM/6F16"}, slices.Collect(followed.Card.Absent()))

	assertPaths(t, `
		AT+CRSM=176,28423,0,0,9 # 3F00/7F20/6F07
		+CRSM: 144,0,"080910101032547698"
		AT+CRSM=192,28423 # 3F00/7F20/6F07
		+CRSM: 144,0,"000000096F07040014F01401020000"`)
}

func TestTwoCards(t *testing.T) {
	session := func(iccid, more string) string { return reset + "00B082000A " + iccid + "9000\n" + more }
	followed := follow(t, session("98001011325476080051", "00B0850002 656E9000\n")+session("98001011325476080052", ""))
	assert.Equal(t, map[string]string{"3F00/2FE2": "98001011325476080052"}, contents(followed))
	assert.Contains(t, followed.Notes, "another card starts at number 5; only the last one is kept")
}
