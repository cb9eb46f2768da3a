package plan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// edit returns a clone of c with changes: "FILE RECORD FIELD VALUE", where the field
// "hex" is the bytes, "@N" is those from an offset, and "state" is the life cycle.
func edit(t testing.TB, c *card.Card, changes ...string) *card.Card {
	t.Helper()
	c = c.Clone()
	for _, change := range changes {
		var file, field, value string
		var record, offset int
		_, err := fmt.Sscan(change, &file, &record, &field, &value)
		require.NoError(t, err)
		switch _, at := fmt.Sscanf(field, "@%d", &offset); {
		case at == nil:
			err = c.UpdateBinary(file, offset, cardtest.Hex(value))
		case field == "hex":
			err = c.SetBytes(file, record, cardtest.Hex(value))
		case field == "state":
			err = c.SetLifeCycle(file, fcp.LifeCycle(cardtest.Hex(value)[0]))
		default:
			err = c.SetField(file, record, strings.TrimPrefix(field, "."), value)
		}
		require.NoError(t, err, change)
	}
	return c
}

func rule(s string) string { return fmt.Sprintf("%X", cardtest.Padded(s, cardtest.RuleSize)) }

func stepsOf(p *plan.Plan) []string {
	var steps []string
	for _, s := range p.Steps {
		steps = append(steps, s.String())
	}
	return steps
}

// replaced returns a clone of c in which f takes the place of the file at its path.
func replaced(t testing.TB, c *card.Card, f *card.File) *card.Card {
	t.Helper()
	files := slices.DeleteFunc(slices.Collect(c.Files()), func(old *card.File) bool { return old.Path() == f.Path() })
	c = card.New(nil)
	require.NoError(t, c.Add(append(files, f)...))
	return c
}

// changedInfo returns a clone of c in which a file has other attributes and these contents.
func changedInfo(t testing.TB, c *card.Card, path string, change func(*card.Info), contents ...[]byte) *card.Card {
	t.Helper()
	f, err := c.File(path)
	require.NoError(t, err)
	info := f.Info()
	change(&info)
	f, err = card.NewFile(info, contents...)
	require.NoError(t, err)
	return replaced(t, c, f)
}

func unknown(t testing.TB, c *card.Card, path string) *card.Card {
	t.Helper()
	return changedInfo(t, c, path, func(*card.Info) {})
}

func TestSteps(t *testing.T) {
	c := cardtest.UICC(t)
	for name, test := range map[string]struct{ changes, want []string }{
		"nothing":                  {[]string{"SPN 0 name Magic"}, nil},
		"a field is written whole": {[]string{"SPN 0 name Basic"}, []string{"USIM/6F46 EF.SPN: update bytes 2-17"}},
		"one bit":                  {[]string{"SPN 0 show_when_away true"}, []string{"USIM/6F46 EF.SPN: update byte 1"}},
		"one digit of the IMSI":    {[]string{"IMSI 0 digits 001010123456780"}, []string{"USIM/6F07 EF.IMSI: update bytes 1-9"}},
		"one service":              {[]string{"UST 0 @2 04"}, []string{"USIM/6F38 EF.UST: update byte 3"}},
		"near changes share":       {[]string{"UST 0 @0 01", "UST 0 @5 01"}, []string{"USIM/6F38 EF.UST: update bytes 1-6"}},
		"the key between is spared": {
			[]string{"USIM/6F08 0 @0 02", "USIM/6F08 0 @20 00"},
			[]string{"USIM/6F08 EF.Keys: update byte 1", "USIM/6F08 EF.Keys: update bytes 18-33"},
		},
		"what a phone updates is spared": {
			[]string{"USIM/6F7E 0 @0 09", "USIM/6F7E 0 @10 01"},
			[]string{"USIM/6F7E EF.LOCI: update bytes 1-4", "USIM/6F7E EF.LOCI: update byte 11"},
		},
		"long and far apart": {
			[]string{"3F00/7F10/5F50/4F77 0 @10 " + strings.Repeat("FF", 300), "3F00/7F10/5F50/4F77 0 @699 FF"},
			[]string{
				"3F00/7F10/5F50/4F77 EF.IIDF: update bytes 11-265", "3F00/7F10/5F50/4F77 EF.IIDF: update bytes 266-310",
				"3F00/7F10/5F50/4F77 EF.IIDF: update byte 700",
			},
		},
		"one record": {[]string{"USIM/5F3A/4F3B 10 name Rob"}, []string{"USIM/5F3A/4F3B EF.ADN: update record 10"}},
		"objects that free space go first": {
			[]string{"3F00/7F10/5F3B/4F48 0 hex 8203010203810103800101"},
			[]string{"3F00/7F10/5F3B/4F48 EF.MMDF: set object 80", "3F00/7F10/5F3B/4F48 EF.MMDF: delete object 9F20", "3F00/7F10/5F3B/4F48 EF.MMDF: set object 82"},
		},
		"a deactivated file": {
			[]string{"EHPLMN 0 plmns[1] 999-70"},
			[]string{"USIM/6FD9 EF.EHPLMN: activate", "USIM/6FD9 EF.EHPLMN: update bytes 4-6", "USIM/6FD9 EF.EHPLMN: deactivate"},
		},
		"states": {
			[]string{"EHPLMN 0 state 05", "SPN 0 state 04", "SPN 0 @0 00"},
			[]string{"USIM/6FD9 EF.EHPLMN: activate", "USIM/6F46 EF.SPN: update byte 1", "USIM/6F46 EF.SPN: deactivate"},
		},
		"access rules go last, and a file's own rule last of all": {
			[]string{"USIM/6F06 2 hex " + rule("8001019000"), "USIM/6F06 3 hex " + rule("8001019000"), "SPN 0 @0 00", "SPN 0 state 04"},
			[]string{
				"USIM/6F46 EF.SPN: update byte 1", "USIM/6F46 EF.SPN: deactivate",
				"USIM/6F06 EF.ARR: update record 3", "USIM/6F06 EF.ARR: update record 2",
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := plan.New(c, edit(t, c, test.changes...))
			require.NoError(t, p.Err())
			assert.Equal(t, test.want, stepsOf(p))
		})
	}
}

func TestStepKnowsItsBytesAndKey(t *testing.T) {
	c := cardtest.UICC(t)
	p := plan.New(c, edit(t, c, "USIM/6F38 0 @4 03", "USIM/6F3B 2 name A"))
	require.Len(t, p.Steps, 2)
	assert.Equal(t, plan.Step{
		Action: plan.UpdateBinary, Path: "USIM/6F38", Name: "EF.UST", Offset: 4, Old: []byte{1}, New: []byte{3}, Keys: fcp.Keys(fcp.KeyADM1),
	}, p.Steps[0])
	assert.Equal(t, fcp.Keys(fcp.KeyADM1, fcp.KeySecondPINApp1), p.Keys())
	assert.Equal(t, "USIM/6F38 EF.UST: update byte 5", fmt.Sprintf("%#v", p.Steps[0]))
}

func TestCyclicFiles(t *testing.T) {
	c := cardtest.UICC(t) // its EF ACM holds 4, 3, 2, 1
	for records, want := range map[string]string{"5432": "5", "6543": "56", "5321": "1235", "4329": "9234", "1432": "1"} {
		edited, got := c.Clone(), ""
		for i, digit := range records {
			require.NoError(t, edited.UpdateRecord("ACM", i+1, []byte{0, 0, byte(digit - '0')}))
		}
		for _, s := range plan.New(c, edited).Steps {
			assert.Equal(t, plan.UpdateCyclic, s.Action)
			got += fmt.Sprint(s.New[2])
		}
		assert.Equal(t, want, got, records)
	}
}

func TestUnknownContents(t *testing.T) {
	c := cardtest.UICC(t)
	p := plan.New(unknown(t, c, "SPN"), c)
	require.Equal(t, []string{"USIM/6F46 EF.SPN: update bytes 1-17"}, stepsOf(p))
	assert.Nil(t, p.Steps[0].Old)

	p = plan.New(c, unknown(t, c, "SPN"))
	assert.Empty(t, p.Steps)
	require.NoError(t, p.Err())

	// A card file without FCPs does not say that a file is active.
	p = plan.New(c, changedInfo(t, c, "EHPLMN", func(i *card.Info) { i.FCP = nil }))
	assert.Empty(t, p.Steps)
}

func TestObstacles(t *testing.T) {
	c := cardtest.UICC(t)
	const objects = "3F00/7F10/5F3B/4F48"
	removed, resized := c.Clone(), c.Clone()
	require.NoError(t, removed.Remove("SPN"))
	require.NoError(t, resized.Resize("USIM/6F3B", 0, 3))
	long := replaced(t, c, cardtest.EF(t, "USIM/6F99", schema.Transparent, 2, make([]byte, 0x8001)))
	noRules := unknown(t, c, "3F00/2F06")
	for _, test := range []struct {
		from, to *card.Card
		cause    plan.Cause
		want     string
	}{
		{removed, c, plan.Added, "USIM/6F46 EF.SPN: it is not on the card"},
		{c, removed, plan.Removed, "USIM/6F46 EF.SPN: it is on the card"},
		{c, resized, plan.Resized, "from 2 records of 20 bytes to 3 records of 20 bytes"},
		{c, replaced(t, c, cardtest.EF(t, "USIM/6F46", schema.Cyclic, 2, make([]byte, 17))), plan.Attributes, "from transparent to cyclic"},
		{c, replaced(t, c, cardtest.EF(t, "USIM/6F46", schema.Transparent, 3, make([]byte, 17))), plan.Attributes, "its FCP changes"},
		{c, edit(t, c, "SPN 0 state 0C"), plan.Attributes, "from activated to terminated"},
		{c, edit(t, c, "USIM/5F3A 0 state 04"), plan.Attributes, "only an elementary file"},
		{c, edit(t, c, "ICCID 0 @9 F6"), plan.Forbidden, "3F00/2FE2 EF.ICCID: its access rule says that it may never be updated"},
		{c, edit(t, c, "ICCID 0 state 04"), plan.Forbidden, "never be deactivated"},
		{noRules, edit(t, noRules, "ICCID 0 @9 F6"), plan.Forbidden, "the specification says that it may never be updated"},
		{edit(t, c, "SPN 0 state 0C"), edit(t, c, "SPN 0 state 0C", "SPN 0 @0 00"), plan.Forbidden, "it is terminated"},
		{c, edit(t, c, "USIM/6F06 3 hex "+rule("")), plan.Locks, "record 3 would hold no valid access rule"},
		{c, edit(t, c, "USIM/6F06 3 hex "+rule("8005")), plan.Locks, "record 3 would hold no valid access rule"},
		{c, edit(t, c, "USIM/6F06 0 state 04"), plan.Locks, "deactivating it"},
		{c, edit(t, c, objects+" 0 hex 800100800101"), plan.Contents, "tag 80 is there twice"},
		{c, edit(t, c, objects+" 0 hex 8005"), plan.Contents, "not whole data objects"},
		{c, edit(t, c, objects+" 0 hex 040100"), plan.Contents, "not context-specific"},
		{unknown(t, c, objects), c, plan.Contents, "read the file first"},
		{unknown(t, c, "ACM"), edit(t, unknown(t, c, "ACM"), "ACM 1 hex 000001"), plan.Contents, "it is cyclic"},
		{long, edit(t, long, "USIM/6F99 0 @32768 01"), plan.Contents, "byte 32769 changes"},
	} {
		p := plan.New(test.from, test.to)
		require.Len(t, p.Obstacles, 1, test.want)
		assert.Equal(t, test.cause, p.Obstacles[0].Cause, test.want)
		require.ErrorIs(t, p.Err(), plan.ErrImpossible)
		require.ErrorContains(t, p.Err(), test.want)
		assert.Empty(t, p.Steps, test.want)
	}
}

func TestASpareRuleMayBeErasedAgain(t *testing.T) {
	c := cardtest.UICC(t)
	p := plan.New(edit(t, c, "USIM/6F06 7 hex "+rule("8001019000")), c)
	assert.Equal(t, []string{"USIM/6F06 EF.ARR: update record 7"}, stepsOf(p))
}

func TestATemplateMayHaveItsICCIDWritten(t *testing.T) {
	c := changedInfo(t, cardtest.UICC(t), "ICCID", func(i *card.Info) { i.FCP = nil }, cardtest.Padded("", 10))
	p := plan.New(c, edit(t, c, "ICCID 0 digits 8900101123456780015"))
	require.Equal(t, []string{"3F00/2FE2 EF.ICCID: update bytes 1-10"}, stepsOf(p))
	assert.True(t, p.Steps[0].Assumed)
	assert.Equal(t, fcp.Keys(fcp.KeyADM1), p.Keys())
}

func TestLinks(t *testing.T) {
	separate := replaced(t, cardtest.UICC(t), cardtest.EF(t, "3F00/7F20/6F46", schema.Transparent, 2, cardtest.Padded("034D61676963", 17)))
	linked := changedInfo(t, separate, "3F00/7F20/6F46", func(i *card.Info) { i.Link = "USIM/6F46" })
	assert.Equal(t, []string{"USIM/6F46 EF.SPN: update bytes 2-17"}, stepsOf(plan.New(linked, edit(t, linked, "gsm/spn 0 name Test"))))

	// The link serves where the target is deactivated.
	off := edit(t, linked, "USIM/6F46 0 state 04")
	assert.Equal(t, []string{"3F00/7F20/6F46 EF.SPN: update bytes 2-17"}, stepsOf(plan.New(off, edit(t, off, "usim/spn 0 name Test"))))

	require.ErrorContains(t, plan.New(linked, edit(t, separate, "gsm/spn 0 name Test")).Err(), "the same file as USIM/6F46")
	require.NoError(t, plan.New(linked, separate).Err())
}

func TestATemplatesApplicationIsSelectedByItsStart(t *testing.T) {
	c, err := card.Load("../../examples/personalise/template.json", nil)
	require.NoError(t, err)
	assert.Contains(t, commandsOf(written(t, plan.New(c, edit(t, c, "IMSI 0 @8 99")).WriteAPDUs)), "00A4040C07A0000000871002")
}

func TestNewErrors(t *testing.T) {
	c := cardtest.UICC(t)
	assert.Empty(t, plan.New(c, edit(t, c, "SPN 0 name Test")).NewErrors(check.Options{}))
	found := plan.New(c, edit(t, c, "IMSI 0 @0 09")).NewErrors(check.Options{})
	require.Len(t, found, 1)
	assert.Equal(t, "USIM/6F07", found[0].Path)
}

func TestTheSJA5(t *testing.T) {
	c := cardtest.Dump(t, "sja5.script")
	assert.Equal(t, []string{"USIM/6F46 EF.SPN: update bytes 2-17"}, stepsOf(plan.New(c, edit(t, c, "SPN 0 name Test"))))
	assert.Equal(t, []string{"3F00/7F20/6F46 EF.SPN: update bytes 2-17"}, stepsOf(plan.New(c, edit(t, c, "gsm/spn 0 name Test"))))
	assert.Contains(t, written(t, plan.New(c, edit(t, c, "ACM 1 units 5")).WriteScript), "\napdu --expect-sw 9000 00dc000303000005\n")

	p := plan.New(c, edit(t, c, "ICCID 0 digits 8900101123456780015", `EHPLMN 0 . {"plmns":["999-70"]}`))
	require.ErrorContains(t, p.Err(), "3F00/2FE2 EF.ICCID: its access rule says that it may never be updated")
	assert.Equal(t, []string{"USIM/6FD9 EF.EHPLMN: activate", "USIM/6FD9 EF.EHPLMN: update bytes 1-12", "USIM/6FD9 EF.EHPLMN: deactivate"}, stepsOf(p))

	p = plan.New(c, cardtest.Dump(t, "sja5.fsdump.json"))
	assert.Empty(t, p.Steps)
}

// The commands of a plan, sent to the software card, give exactly the edited card.
func TestRandomEdits(t *testing.T) {
	cardtest.EachCard(t, func(t *testing.T, c *card.Card) {
		random := rand.New(rand.NewPCG(1, 2))
		for range 60 {
			edited := cardtest.Edit(t, c, random)
			p := plan.New(c, edited)
			require.NoError(t, p.Err())
			got := replay(t, c, written(t, p.WriteAPDUs), nil)
			require.Equal(t, cardtest.Contents(edited), cardtest.Contents(got), stepsOf(p))
			require.Empty(t, plan.New(got, edited).Steps)
		}
	})
}

// BenchmarkBatch makes the plan of one clone of a template, with two files changed.
func BenchmarkBatch(b *testing.B) {
	c := cardtest.Dump(b, "sja5.script")
	edited := edit(b, c, "USIM/6F07 0 digits 001010123456789", "USIM/6F40 1 name Own")
	for name, run := range map[string]func(){
		"unchanged": func() { plan.New(c, c) },
		"plan":      func() { plan.New(c, edited) },
		"apdu":      func() { _ = plan.New(c, edited).WriteAPDUs(new(strings.Builder)) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run()
			}
		})
	}
}

func TestARuleOfTheOtherEnvironmentIsInUse(t *testing.T) {
	// The file takes record 3 while PIN1 is on, and record 7 once that is off (TS 102 221 9.2.7).
	f, err := card.NewFile(card.Info{Path: "USIM/6F99", Structure: schema.Transparent,
		FCP: cardtest.Hex("6217 82024121 83026F99 8A0105 8B06 6F06 0103 0007 80020001")}, []byte{1})
	require.NoError(t, err)
	spare := cardtest.UICC(t)
	require.NoError(t, spare.Add(f))
	p := plan.New(edit(t, spare, "USIM/6F06 7 hex "+rule("8001019000")), spare)
	require.Len(t, p.Obstacles, 1)
	assert.Equal(t, plan.Locks, p.Obstacles[0].Cause)
}
