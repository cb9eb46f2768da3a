package card_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// template returns an FCP of the given data objects.
func template(objects ...string) schema.Bytes {
	b := unhex(strings.Join(objects, ""))
	return append([]byte{0x62, byte(len(b))}, b...)
}

// guarded returns a transparent file of one byte with more data objects in its FCP.
func guarded(path string, objects ...string) card.Info {
	info := transparent(path)
	info.FCP = template("82024121", "8302"+path[len(path)-4:], strings.Join(objects, ""), "80020001", "8800")
	return info
}

// readBy returns a record of EF ARR that lets one key read.
func readBy(key string) string { return "800101A4068301" + key + "950108FF" }

func guardedCard(t testing.TB) *card.Card {
	c := new(card.Card)
	add(t, c, linear("3F00/2F06"), readBy("0A"))
	add(t, c, linear("USIM/6F06"), readBy("01"), readBy("11"), strings.Repeat("FF", 12), "?", "9000"+strings.Repeat("FF", 10))
	add(t, c, linear("USIM/5FC0/6F06"), readBy("81"))
	add(t, c, linear("USIM/6F99"), readBy("0B"))
	return c
}

func TestAccess(t *testing.T) {
	for _, tt := range []struct {
		path, attributes, read, rule string
		assumed                      error
	}{
		{"USIM/6F07", "8B036F0601", "PIN1", "USIM/6F06 1", nil},
		{"USIM/5F3B/4F20", "8B036F0602", "universal PIN", "USIM/6F06 2", nil}, // from the parent
		{"USIM/5FC0/4F07", "8B036F0601", "PIN2", "USIM/5FC0/6F06 1", nil},     // the nearest
		{"USIM/6F07", "8B032F0601", "ADM1", "3F00/2F06 1", nil},
		{"USIM/6F07", "8B036F9901", "ADM2", "USIM/6F99 1", nil},
		{"USIM/6F07", "8B0102", "universal PIN", "USIM/6F06 2", nil},
		{"3F00/7F10/6F54", "8B0101", "ADM1", "3F00/2F06 1", nil},
		{"USIM/6F07", "8B066F0600020101", "PIN1", "USIM/6F06 1", nil},
		{"USIM/6F07", "AB058001019000", "always", " 0", nil},
		{"USIM/6F07", "8C0201FF", "never", " 0", nil},
		// The catalogue has always for EF SPN, and ADM stands in for an unknown file.
		{"USIM/6F46", "8B036F0603", "always", "USIM/6F06 3", card.ErrNoRule},
		{"USIM/6F46", "8B036F0604", "always", "USIM/6F06 4", card.ErrUnreadable},
		{"USIM/6F46", "8B036F0605", "always", "USIM/6F06 5", card.ErrNoRule},
		{"USIM/6F46", "8B036F0606", "always", "USIM/6F06 6", card.ErrNoRule},
		{"USIM/6F46", "8B036F0600", "always", "USIM/6F06 0", card.ErrNoRule},
		{"ISIM/6F98", "8B036F0601", "ADM1", " 1", card.ErrNotFound},
	} {
		t.Run(tt.path+" "+tt.attributes, func(t *testing.T) {
			c := guardedCard(t)
			add(t, c, guarded(tt.path, tt.attributes), "00")
			a, err := c.Access(tt.path)
			require.NoError(t, err)
			assert.Equal(t, tt.read, a.Read.String())
			assert.Equal(t, tt.rule, fmt.Sprint(a.RuleFile, " ", a.RuleRecord))
			assert.ErrorIs(t, a.Assumed, tt.assumed)
		})
	}
}

func TestAccessWithoutFCP(t *testing.T) {
	a, err := sample(t).Access("IMSI")
	require.NoError(t, err)
	assert.Equal(t, "read: PIN1; update: ADM1; deactivate: ADM1; activate: ADM1", a.String()) // TS 31.102 4.2.2
	assert.EqualError(t, a.Assumed, "the file's FCP is not known")
	_, err = sample(t).Access("USIM/6F98")
	assert.ErrorIs(t, err, card.ErrNotFound)
}

func TestAccessFollowsTheCard(t *testing.T) {
	c := guardedCard(t)
	add(t, c, guarded("USIM/6F07", "8B066F9900010102"), "00")
	add(t, c, guarded("USIM/5F99/4F01", "8B036F0601"), "00")
	// PIN1 is off, so this is environment 0. A directory's own rule is in its parent.
	add(t, c, card.Info{Path: "USIM", FCP: template("82027821", "C609900140830101830181")})
	add(t, c, card.Info{Path: "USIM/5FC0", FCP: template("82027821", "83025FC0", "8B036F0602")})
	a, _ := c.Access("USIM/5FC0")
	assert.Equal(t, "USIM/6F06", a.RuleFile)
	a, _ = c.Access("IMSI")
	assert.Equal(t, 1, a.RuleRecord)
	assert.Equal(t, fcp.Keys(fcp.KeyPINApp1), a.Disabled)
	a, _ = c.AccessIn("IMSI", 1)
	assert.Equal(t, 2, a.RuleRecord)

	clone := c.Clone()
	require.NoError(t, clone.UpdateRecord("USIM/6F99", 1, unhex(readBy("0C"))))
	a, _ = clone.Access("IMSI")
	assert.Equal(t, "ADM3", a.Read.String())
	a, _ = c.Access("IMSI")
	assert.Equal(t, "ADM2", a.Read.String())
	for path, want := range map[string]bool{"USIM/6F99": true, "3F00/2F06": true, "IMSI": false, "USIM/6F98": false} {
		assert.Equal(t, want, c.HoldsRules(path), path)
	}
}

func TestLifeCycle(t *testing.T) {
	for _, tt := range []struct {
		name, before, after string
		usable, sim         bool
	}{
		{"UICC", "620F8202412183026F078A010780020001", "620F8202412183026F078A010480020001", false, false},
		{"usable", "62148202412183026F07A503C001408A010580020001", "62148202412183026F07A503C001408A010480020001", true, false},
		{"SIM", "000000016F07040014FF1401020000", "000000016F07040014FF1400020000", false, true},
		{"usable SIM", "000000016F07040014FF1405020000", "000000016F07040014FF1404020000", true, true},
		{"no FCP", "", "", false, true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			c := new(card.Card)
			add(t, c, card.Info{Path: "3F00/7F20/6F07", Structure: schema.Transparent, FCP: unhex(tt.before)}, "00")
			assert.Equal(t, tt.sim, c.IsSIM())
			before := c.Clone()
			require.NoError(t, c.SetLifeCycle("IMSI", fcp.LifeCycleDeactivated))
			assert.Equal(t, []card.Change{{
				Kind: card.InfoChanged, Path: "3F00/7F20/6F07", Name: "EF.IMSI", Field: "life_cycle", Old: `"activated"`, New: `"deactivated"`,
			}}, card.Diff(before, c, card.DiffOptions{}))
			assert.Equal(t, tt.before == "", strings.Contains(text(t, c), `"format": 2`))

			c, err := card.Read(strings.NewReader(text(t, c)), nil)
			require.NoError(t, err)
			f, _ := c.File("IMSI")
			assert.Equal(t, tt.after, f.Info().FCP.String())
			assert.Equal(t, fcp.LifeCycleDeactivated, f.LifeCycle())
			assert.Equal(t, tt.usable, f.IsUsable())
			response, _ := f.SelectResponse()
			r, err := fcp.Parse(response)
			require.NoError(t, err)
			assert.True(t, r.Info().Deactivated)

			require.NoError(t, c.SetLifeCycle("IMSI", fcp.LifeCycleActivated))
			f, _ = c.File("IMSI")
			assert.True(t, f.IsUsable())
			assert.Contains(t, text(t, c), `"format": 1`)
			assert.ErrorIs(t, c.SetLifeCycle("IMSI", 0x02), schema.ErrInvalid)
		})
	}
	assert.False(t, sample(t).IsSIM())
}

// read does what a software card does for SELECT and READ BINARY.
func read(c *card.Card, buffer []byte) ([]byte, error) {
	f, _ := c.Child("USIM", 0x6F07)
	if a, _ := c.Access(f.Path()); !f.IsUsable() || !a.Read.Allows(fcp.Keys(fcp.KeyPINApp1)) {
		return nil, card.ErrNoRule
	}
	return f.AppendBytes(buffer[:0], 0, 1, 2)
}

func TestReadDoesNotAllocate(t *testing.T) {
	c, buffer := sample(t), make([]byte, 9)
	b, err := read(c, buffer)
	require.NoError(t, err)
	assert.Equal(t, unhex("0910"), b)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = read(c.Clone(), buffer)
		_, _ = c.FileBySFI("USIM", 7)
	}))
}

func BenchmarkReadClones(b *testing.B) {
	c, clones, buffer := sample(b), make([]*card.Card, 10_000), make([]byte, 9)
	for i := range clones {
		clones[i] = c.Clone()
		require.NoError(b, clones[i].SetIMSI(fmt.Sprintf("00101%010d", i)))
	}
	for i := 0; b.Loop(); i++ {
		if _, err := read(clones[i%len(clones)], buffer); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAccessFollowsMarksOfAbsence(t *testing.T) {
	for name, mark := range map[string]func(*card.Card){
		"complete": (*card.Card).MarkComplete,
		"absent":   func(c *card.Card) { require.NoError(t, c.MarkAbsent("ISIM/6F06")) },
	} {
		c := guardedCard(t)
		add(t, c, guarded("ISIM/6F98", "8B036F0601"), "00")
		marked := c.Clone()
		mark(marked)
		known, _ := marked.Access("ISIM/6F98")
		assert.ErrorIs(t, known.Assumed, card.ErrNoRule, name)
		unknown, _ := c.Access("ISIM/6F98")
		assert.NotErrorIs(t, unknown.Assumed, card.ErrNoRule, "%s: the clone's mark reached the card", name)
		mark(c)
		known, _ = c.Access("ISIM/6F98")
		assert.ErrorIs(t, known.Assumed, card.ErrNoRule, name)
	}
}
