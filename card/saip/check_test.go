package saip_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/schema"
)

func findings(p *saip.Package) string {
	var lines []string
	for _, f := range p.Check() {
		lines = append(lines, f.String())
	}
	return strings.Join(lines, "\n")
}

func TestCheck(t *testing.T) {
	require.Empty(t, findings(open(t)))
	for _, c := range []struct {
		rule   check.Rule
		want   string
		oldNew []string
	}{
		{saip.RuleOrder, "element 2 (header) is not the first", []string{header, "a9{a0{81:20}} " + header}},
		{saip.RuleOrder, "element 13 (end) is not the last", []string{rfm + " " + end, end + rfm}},
		{saip.RuleOrder, "element 4 (pukCodes) does not come right after the MF", []string{puks + " " + pins, pins + puks}},
		{saip.RuleOrder, "element 12 (rfm) comes before any security domain", []string{domain + " " + rfm, rfm + domain}},
		{saip.RuleOrder, "warning: package: element 12 (genericFileManagement) creates files after", []string{generic + " " + domain, domain + generic}},
		{saip.RuleOrder, "it is a link to 3F00/7F10/6F99, which is created later", []string{"c7:7fd06f3b", "c7:7f106f99"}},
		{saip.RuleIdentification, "element 14 (end) has the number 4, as element 5 (usim) does", []string{"81:0d", "81:04"}},
		{saip.RuleService, "warning: header: services: the package uses the service milenage", []string{"82: 84:}", "82:}"}},
		{saip.RuleTemplate, "the template 2.23.143.1.2.5, but does not list it", []string{"06:67810f010205", ""}},
		{saip.RuleTemplate, "unknown template 2.23.143.1.2.99", []string{"06:67810f010205", "06:67810f010263", "81:67810f010205", "81:67810f010263"}},
		{saip.RulePIN, "pin1: puk: puk_app3 is not defined", []string{"82:01 83:06", "82:03 83:06"}},
		{saip.RulePIN, "ISIM ADF.ISIM: it lists pin2 and adm2, which", []string{"0589 c6:010a", "0589 c6:01810b"}},
		{saip.RulePIN, "ISIM ADF.ISIM: it lists no PINs", []string{"0589 c6:010a", "0589"}},
		{saip.RulePIN, "USIM/adm2: it is a global key", []string{"82:0081}", "82:0081} 30{80:0b 81:0000000000000000}"}},
		{saip.RulePIN, "USIM/pin2: it is defined twice", []string{"82:0081}", "82:0081} 30{80:0081 81:0000000000000000}"}},
		{saip.RulePIN, "shares the PINs of 3F00/7F10, which has none", []string{isimAKA, isimAKA + " a2{a0{81:20} a1{81:7f10}}"}},
		{saip.RuleAccess, "it names no access rule", []string{"8b:2f0601", ""}},
		{saip.RuleICCID, "it is 8900012345678901235, but EF.ICCID has 8900012345678901234", []string{"234f", "235f"}},
		{saip.RuleAKA, "USIM/aka: k: this algorithm needs a K of 16 bytes, not 15", []string{"82:000102", "82:0102"}},
		{saip.RuleAKA, "warning: ISIM ADF.ISIM: it has no authentication parameters", []string{isimAKA, ""}},
		{saip.RuleAKA, "shares the parameters of A0000000871002FF49FF0590", []string{"81:a0000000871002ff49ff0589", "81:a0000000871002ff49ff0590"}},
	} {
		got := open(t, c.oldNew...).Check()
		require.Len(t, got, 1, c.want)
		assert.Equal(t, c.rule, got[0].Rule)
		assert.Contains(t, got[0].String(), c.want)
	}
}

func TestCheckSeesChanges(t *testing.T) {
	p := open(t, "234f", "235f")
	require.NotEmpty(t, findings(p))
	require.NoError(t, p.SetICCID("8900012345678901235"))
	require.Empty(t, findings(p))

	require.NoError(t, p.Set("aka.algorithm", "usim-test-algorithm"))
	assert.Contains(t, findings(p), "the test algorithm ignores it")
	require.NoError(t, p.Set("aka.algorithm", "tuak"))
	assert.Contains(t, findings(p), string(saip.RuleSave))
}

func TestFilesAreCheckedAgainstEFARR(t *testing.T) {
	faults := func(p *saip.Package) (places []string) {
		for _, f := range check.Card(p.Card, check.Options{}) {
			if f.Rule == check.AccessRule {
				places = append(places, fmt.Sprint(f.Severity, " ", f.Path, " ", f.Record))
			}
		}
		return places
	}
	assert.Empty(t, faults(open(t)))
	assert.Equal(t, []string{"error 3F00/2F06 15"}, faults(open(t, "8b:2f0601", "8b:2f060f")))
	assert.Equal(t, []string{"error 3F00 0"}, faults(open(t, "a2{a1{c6:010a}}", "a2{a1{8b:2f0701 c6:010a}}")))
}

func TestRealPackagesHaveNoErrors(t *testing.T) {
	eachPackage(t, func(t *testing.T, name string) {
		for _, f := range parse(t, readFile(t, name)).Check() {
			if strings.HasPrefix(name, "testdata") {
				continue // the cases have no PINs
			}
			assert.Equal(t, schema.SeverityWarning, f.Severity, f.String())
		}
	})
}
