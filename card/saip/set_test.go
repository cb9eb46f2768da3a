package saip_test

import (
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/schema"
)

func TestSetRefuses(t *testing.T) {
	p := open(t)
	for _, c := range [][2]string{
		{"k", "00112233445566778899aabbccddee"}, {"opc", "00112233445566778899aabbccddeefg"}, {"pin1", "998"}, {"pin1", "99887766x"},
		{"puk1", "9988"}, {"header.iccid", "89x"}, {"header.iccid", "890001234567890123456"}, {"header.version", "23"},
		{"header.services", "usim,teleport"}, {"header.templates", "1.99"}, {"aka.algorithm", "comp128"},
		{"pin1.attempts", "99"}, {"pin1.enabled", "maybe"}, {"pin1.puk", "adm9"},
	} {
		err := p.Set(c[0], c[1])
		require.ErrorIs(t, err, schema.ErrInvalid, c[0])
		assert.True(t, !saip.IsSecret(c[0]) || assert.NotContains(t, err.Error(), c[1]))
	}
	for _, name := range []string{"adm2", "ISIM/aka.k", "ISIM/pin2", "header.colour", "aka.op", "pin1.colour", "IMSI.digits", "USIM/header.name"} {
		assert.ErrorIs(t, p.Set(name, "12345678"), saip.ErrNoSetting, name)
	}
	assert.Equal(t, der(sample), save(t, p))
}

func TestEverySettingTakesItsOwnValue(t *testing.T) {
	p := open(t, "82:0081}", "82:0081} 30{80:0083 81:0000000000000000} 30{80:008e 81:3132333435ffffff}")
	before := save(t, p)
	hidden := p.Settings(saip.SettingsOptions{})
	for i, s := range p.Settings(saip.SettingsOptions{ShowSecrets: true}) {
		name := s.Group + "." + s.Field
		assert.True(t, saip.IsSetting(name), name)
		assert.True(t, s.Matches(name) && s.Matches(strings.ToLower(s.Group)) && !s.Matches("CSIM/"+path.Base(name)), name)
		assert.Equal(t, hidden[i].Value == `"<hidden>"`, saip.IsSecret(name), name)
		if s.Field != "shared_with" {
			require.NoError(t, p.Set(name, s.Value), name)
		}
	}
	assert.Equal(t, before, save(t, p))
	for e := range card.NewCatalog().All() {
		assert.False(t, saip.IsSetting(e.Name) || saip.IsSetting("EF."+e.Name), e.Name)
	}
}

func TestDiff(t *testing.T) {
	a := open(t)
	b := open(t, "82:74657374", "", "0c0d0e0f", "0c0d0e00", "82:0e}", "82:0f}", "83:06", "83:02", "ffeedd", "ffeede", rfm, "")
	const hidden = `"<hidden>"`
	change := func(path, field, before, after string) card.Change {
		return card.Change{Kind: card.FieldChanged, Path: path, Field: field, Old: before, New: after}
	}
	assert.Equal(t, []card.Change{
		change("header", "name", `"test"`, `""`), change("USIM/aka", "k", hidden, hidden), change("USIM/aka", "other", hidden, hidden),
		change("pin1", "other", hidden, hidden), change("securityDomain[1]", "other", hidden, hidden), change("rfm[1]", "other", hidden, ""),
	}, saip.Diff(a, b, card.DiffOptions{}))
	assert.Equal(t, `"000102030405060708090A0B0C0D0E00"`, saip.Diff(a, b, card.DiffOptions{ShowSecrets: true})[1].New)
}

func TestDiffSeesWhatTheCardDoesNotShow(t *testing.T) {
	second := func(contents string) *saip.Package {
		return open(t, domain, added("62{82:7821 83:7fd1 84:a0000000871002ff49ff0590 8b:01 c6:010a} 62{82:4121 83:6f07 8b:01 80:01} 81:"+contents))
	}
	member := func(contents string) *saip.Package {
		return open(t, "a5{83:a1a2} af{}", "a5{83:a1a2} af{} bf7e{83:"+contents+"}")
	}
	for path, with := range map[string]func(string) *saip.Package{"A0000000871002FF49FF0590/6F07": second, "opt-usim[1]": member} {
		assert.Empty(t, saip.Diff(with("01"), with("01"), card.DiffOptions{}))
		assert.Equal(t, []card.Change{{Kind: card.FieldChanged, Path: path, Field: "other", Old: `"<hidden>"`, New: `"<hidden>"`}},
			saip.Diff(with("01"), with("02"), card.DiffOptions{}))
	}
}

func TestZeroPackage(t *testing.T) {
	p := new(saip.Package).Clone()
	assert.Empty(t, p.Notes())
	assert.False(t, p.IsPartial())
	assert.False(t, p.Has("pin1"))
	assert.Empty(t, saip.Diff(p, p, card.DiffOptions{}))
	assert.Error(t, p.SetICCID("8949"))
	_, err := p.MarshalBinary()
	assert.Error(t, err)
}

func FuzzSet(f *testing.F) {
	for _, seed := range [][2]string{
		{"header.name", `"a"`}, {"header.iccid", "8949"}, {"header.version", "3.3"}, {"header.templates", "2.23.143.1.2.1, 2.999"},
		{"header.services", `["usim"]`}, {"header.services.ber_tlv", "true"}, {"USIM/aka.algorithm", "tuak"},
		{"ki", "465B5CE8B199B49FAA5F0A2EE238A6BC"}, {"USIM/pin2", "0042"}, {"pin1.puk", "puk2"}, {"puk1.attempts_left", "1"},
	} {
		f.Add(seed[0], seed[1])
	}
	base := open(f)
	f.Fuzz(func(t *testing.T, name, value string) {
		p, all := base.Clone(), saip.SettingsOptions{ShowSecrets: true}
		if p.Set(name, value) != nil {
			require.Equal(t, base.Settings(all), p.Settings(all), "a refused value changed the package")
		} else if data, err := p.MarshalBinary(); err == nil {
			// Saving lets the header's lists follow the keys, so only the other settings must agree.
			const ofHeader = 5
			require.Equal(t, p.Settings(all)[ofHeader:], parse(t, data).Settings(all)[ofHeader:])
		}
	})
}
