package plan_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/schema"
)

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, write(&out))
	return out.String()
}

func commandsOf(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return line == "" || line[0] == '#' })
}

// replay sends commands to a software card as scriptor does, going on after a failure.
// The commands for which lost returns true do not reach the card.
func replay(t testing.TB, c *card.Card, text string, lost func(int) bool) *card.Card {
	t.Helper()
	session := uicc.New(c, uicc.Options{})
	for i, line := range commandsOf(text) {
		if lost == nil || !lost(i) {
			_, err := session.Transmit(cardtest.Hex(line))
			require.NoError(t, err)
		}
	}
	return session.Card()
}

func mixedPlan(t *testing.T, more ...string) *plan.Plan {
	t.Helper()
	c := cardtest.UICC(t)
	edited := edit(t, c, append(more, "3F00/2F05 0 @2 6465", "3F00/7F10/5F50/4F77 0 @258 FF", "USIM/5F3A/4F3B 10 name Rob")...)
	require.NoError(t, edited.UpdateCyclic("ACM", []byte{0, 0, 9}))
	return plan.New(c, edited)
}

const rob = "526F62FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF"

func TestAPDUForm(t *testing.T) {
	text := written(t, mixedPlan(t, "EHPLMN 0 state 05").WriteAPDUs)
	const mf, usim = "00A4000C023F00", "00A4040C0D" + cardtest.USIM
	assert.Equal(t, []string{
		mf, usim, "00A4090C026FD9", "00440000026FD9",
		mf, "00A4080C022F05", "00D60002026465",
		mf, "00A4080C067F105F504F77", "00D6010201FF",
		mf, usim, "00A4090C045F3A4F3B", "00DC0A0414" + rob,
		mf, usim, "00A4090C026F39", "00DC000303000009",
		mf,
	}, commandsOf(text))
	for _, comment := range []string{"ICCID 8900101123456780015.", "# Verify PIN1 and ADM1 first.", "# Run this only once"} {
		assert.Contains(t, text, comment)
	}
}

func TestDataObjectsInBlocks(t *testing.T) {
	c := cardtest.UICC(t)
	value := strings.Repeat("AB", 256)
	p := plan.New(c, edit(t, c, "3F00/7F10/5F3B/4F48 0 hex 8002010281010382820100"+value))
	assert.Equal(t, []string{"80DB0080029F20", "80DB0080FF82820100" + value[10:], "80DB000005" + value[:10]}, commandsOf(written(t, p.WriteAPDUs))[2:5])
	assert.Contains(t, written(t, p.WriteScript), "\napdu 80db0080ff")
	require.ErrorIs(t, p.WriteAT(io.Discard), plan.ErrForm)
}

func TestASIMGetsClassA0(t *testing.T) {
	c := cardtest.SIM(t)
	p := plan.New(c, edit(t, c, "SPN 0 @0 01", "SPN 0 state 04"))
	selection := []string{"A0A40000023F00", "A0A40000027F20", "A0A40000026F46"}
	assert.Equal(t, slices.Concat(selection, []string{"A0D600000101"}, selection, []string{"A004000000", selection[0]}), commandsOf(written(t, p.WriteAPDUs)))
	assert.Contains(t, written(t, p.WriteScript), "select MF/7f20/6f46\nupdate_binary 01\napdu --expect-response-regex 01 a0b0000001\n")
}

func TestScriptForm(t *testing.T) {
	assert.Equal(t, []string{
		"select MF", "apdu 00a4040c0d" + strings.ToLower(cardtest.USIM), "apdu 00a4090c026fd9", "apdu --expect-sw 9000 00440000026fd9",
		"select MF", "select MF/2f05", "update_binary --offset 2 6465", "apdu --expect-response-regex 6465 00b0000202",
		"select MF", "select MF/7f10/5f50/4f77", "update_binary --offset 258 ff", "apdu --expect-response-regex ff 00b0010201",
		"select MF", "select MF/ADF.USIM/5f3a/4f3b", "update_record 10 " + strings.ToLower(rob),
		"apdu --expect-response-regex " + strings.ToLower(rob) + " 00b20a0414",
		"select MF", "select MF/ADF.USIM/6f39", "apdu --expect-sw 9000 00dc000303000009", "apdu --expect-response-regex 000009 00b2010403",
		"select MF", "select MF/ADF.USIM/6f3e", "update_binary 0708", // nobody may read it back
		"select MF",
	}, commandsOf(written(t, mixedPlan(t, "EHPLMN 0 state 05", "USIM/6F3E 0 hex 0708").WriteScript)))
}

func TestATForm(t *testing.T) {
	assert.Equal(t, `AT+CRSM=214,12037,0,2,2,"6465","3F00"
AT+CRSM=214,20343,1,2,1,"FF","7F105F50"
AT+CRSM=220,20283,10,4,20,"`+rob+`","7FFF5F3A"
AT+CRSM=220,28473,0,3,3,"000009","7FFF"
`, written(t, mixedPlan(t).WriteAT))

	// The second would overwrite the IMSI, which has the same identifier in the USIM.
	for _, change := range []string{"EHPLMN 0 state 05", "ISIM/6F07 0 @0 03"} {
		var out strings.Builder
		require.ErrorIs(t, mixedPlan(t, change).WriteAT(&out), plan.ErrForm)
		assert.Empty(t, out.String())
	}
	onlyISIM := edit(t, cardtest.UICC(t), "3F00/2F00 1 unused true")
	assert.Equal(t, `AT+CRSM=214,28423,0,0,1,"03","7FFF"`+"\n", written(t, plan.New(onlyISIM, edit(t, onlyISIM, "ISIM/6F07 0 @0 03")).WriteAT))
}

// Whichever file, directory or application the card lacks, and whichever one command
// fails, every file ends with its old contents or its new ones.
func TestAFailedSelectHarmsNoOtherFile(t *testing.T) {
	sim := cardtest.SIM(t)
	for _, p := range []*plan.Plan{
		mixedPlan(t, "ISIM/6F07 0 @0 03", "SPN 0 state 04", "USIM/6F07 0 @8 99"),
		plan.New(sim, edit(t, sim, "SPN 0 @0 01", "IMSI 0 @8 99", "ADN 2 name Bo")),
	} {
		text, old, next := written(t, p.WriteAPDUs), cardtest.Contents(p.From), cardtest.Contents(p.To)
		var results []*card.Card
		for f := range p.From.Files() {
			if lacking := p.From.Clone(); f.Path() != "3F00" && lacking.Remove(f.Path()) == nil {
				results = append(results, replay(t, lacking, text, nil))
			}
		}
		for failing := range commandsOf(text) {
			results = append(results, replay(t, p.From, text, func(i int) bool { return i == failing }))
		}
		for _, result := range results {
			for path, got := range cardtest.Contents(result) {
				require.Contains(t, []string{old[path], next[path]}, got, path)
			}
		}
	}
}

func TestNoApplicationTakesAnothersUpdate(t *testing.T) {
	c := cardtest.UICC(t)
	text := written(t, plan.New(c, edit(t, c, "ISIM/6F07 0 @0 03")).WriteAPDUs)
	require.NoError(t, c.Remove("ISIM"))
	got := replay(t, c, "00A4040C0D"+cardtest.USIM+"\n00A4000C026F07\n"+text, nil)
	assert.Equal(t, cardtest.Contents(c), cardtest.Contents(got))
}

func TestAnUnsafeRouteIsRefused(t *testing.T) {
	for path, c := range map[string]*card.Card{"USIM/6F46": cardtest.UICC(t), "3F00/7F20/6F46": cardtest.SIM(t)} {
		twin, err := card.NewFile(card.Info{Path: "3F00/6F46", Structure: schema.Transparent}, make([]byte, 17))
		require.NoError(t, err)
		require.NoError(t, c.Add(twin))
		p := plan.New(c, edit(t, c, path+" 0 @0 00"))
		require.ErrorIs(t, p.WriteAPDUs(io.Discard), plan.ErrForm)
		require.ErrorContains(t, p.WriteScript(io.Discard), "would reach 3F00/6F46")
	}
}

func TestANameFromADumpStaysAComment(t *testing.T) {
	f, err := card.NewFile(card.Info{Path: "USIM/6F99", Name: "EF.Exit\n00D6\u2028\\", Structure: schema.Transparent}, []byte{1})
	require.NoError(t, err)
	c := replaced(t, cardtest.UICC(t), f)
	text := written(t, plan.New(c, edit(t, c, "USIM/6F99 0 @0 00")).WriteAPDUs)
	assert.Len(t, commandsOf(text), 5)
	assert.NotRegexp(t, `(?i)exit|[^\n -~]`, text)
}

func TestTextAndJSON(t *testing.T) {
	c := unknown(t, cardtest.UICC(t), "EHPLMN")
	p := plan.New(c, edit(t, c, "ICCID 0 @9 F6", "USIM/6F08 0 @1 C0FFEE", "USIM/6F3B 2 name Al", "SPN 0 @0 02", `EHPLMN 0 . {"plmns":["999-70"]}`))
	var text, js, shown strings.Builder
	require.NoError(t, p.WriteText(&text, plan.WriteOptions{}))
	require.NoError(t, p.WriteJSON(&js, plan.WriteOptions{}))
	require.NoError(t, p.WriteJSON(&shown, plan.WriteOptions{ShowSecrets: true}))
	assert.Equal(t, `USIM/6FD9 EF.EHPLMN
  step 1: activate (needs ADM1)
USIM/6F08 EF.Keys
  ck: <hidden> -> <hidden>
  step 2: update bytes 2-17 (needs PIN1)
USIM/6F3B EF.FDN
  record 2: unused -> {name=Al number=unused}
  step 3: update record 2 (needs PIN2)
USIM/6F46 EF.SPN
  show_plmn_at_home: true -> false
  step 4: update byte 1 (needs ADM1)
USIM/6FD9 EF.EHPLMN
  plmns[0]: (unknown) -> 999-70
  step 5: update bytes 1-6 (needs ADM1)
  step 6: deactivate (needs ADM1)
impossible: 3F00/2FE2 EF.ICCID: its access rule says that it may never be updated
6 steps, with PIN1 and ADM1 and PIN2; 1 change cannot be made by updates.
`, text.String())
	assert.NotContains(t, js.String(), "C0FFEE")
	assert.Contains(t, shown.String(), "C0FFEE")

	js.Reset()
	require.NoError(t, plan.New(c, edit(t, c, "ICCID 0 @9 F6", "SPN 0 @0 02")).WriteJSON(&js, plan.WriteOptions{}))
	assert.JSONEq(t, `{"whole": false, "keys": ["ADM1"],
		"steps": [{"action": "update_binary", "path": "USIM/6F46", "name": "EF.SPN", "offset": 0, "old": "03", "new": "02", "keys": ["ADM1"]}],
		"obstacles": [{"path": "3F00/2FE2", "name": "EF.ICCID", "cause": "forbidden", "reason": "its access rule says that it may never be updated"}]}`, js.String())
}
