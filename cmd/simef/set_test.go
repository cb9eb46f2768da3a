package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/csim/prl"
)

var editedScript = `select ADF.USIM/EF.IMSI
update_binary 080910101032547698
select EF.UST
update_binary 0000000000000000000000000000000000
select EF.SPN
update_binary 0041` + strings.Repeat("FF", 15) + `
select EF.FPLMN
update_binary 00F110` + strings.Repeat("FF", 21) + `
select MF/ADF.CSIM/6f30
update_binary ` + strings.Repeat("EE", 40) + `
select 6f5a
update_binary ` + strings.Repeat("EE", 16) + "\n"

// editedCard returns the name of a card file made from editedScript.
func editedCard(t *testing.T) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "card.json")
	require.Equal(t, result{}, simef(editedScript, "convert", "-", "--to", "json", "-o", name))
	return name
}

func savedBytes(t *testing.T, name, file string) string {
	t.Helper()
	c, err := card.Load(name, nil)
	require.NoError(t, err)
	f, err := c.File(file)
	require.NoError(t, err)
	b, err := f.Bytes(0)
	require.NoError(t, err)
	return fmt.Sprintf("%X", b)
}

func TestSetsAtOnceLoseNothing(t *testing.T) {
	name := editedCard(t)
	var all sync.WaitGroup
	for service := 1; service <= 8; service++ {
		all.Go(func() { assert.Equal(t, exitOK, simef("", "set", name, "--enable", fmt.Sprint(service)).status) })
	}
	all.Wait()
	assert.Equal(t, "FF00", savedBytes(t, name, "UST")[:4])
}

func TestSetTellsNewFindings(t *testing.T) {
	name := editedCard(t)
	r := simef("", "set", name, "--enable", "125", "--strict")
	assert.Equal(t, exitData, r.status)
	assert.Contains(t, r.stderr, "nothing was saved")
	assert.Empty(t, strings.Trim(savedBytes(t, name, "UST"), "0"))

	r = simef("", "set", name, "--enable", "125")
	assert.Equal(t, exitOK, r.status)
	assert.Regexp(t, `error: USIM/5FC0 .*service 125.*\[service-file\]\n  fix: `, r.stderr)
	assert.NotContains(t, r.stderr, "mandatory-file")
	// The card's old errors are neither told again nor held against a change.
	assert.Equal(t, result{}, simef("", "set", name, "IMSI=001019999999999", "--strict"))
}

func TestSetLeadsToTheServiceFlags(t *testing.T) {
	for change, want := range map[string]string{
		"UST.124=on": "--enable 124", "UST.services.fdn=false": "--disable fdn", "UST[27]=1": "--enable 27", "SPN.124=on": `"124"`,
	} {
		r := simef(editedScript, "set", "-", change)
		assert.NotEqual(t, exitOK, r.status)
		assert.Contains(t, r.stderr, want)
	}
}

func TestSetFromFiles(t *testing.T) {
	name := editedCard(t)
	for _, test := range []struct{ change, stdin, file, want string }{
		{"FPLMN=" + atFile(t, "a.json", "\uFEFF{\"plmns\": [\"262-01\"]}\r\n"), "", "FPLMN", "62F210FFFFFF"},
		{"FPLMN.plmns=" + atFile(t, "a.json", `["262-02"]`), "", "FPLMN", "62F220FFFFFF"},
		{"FPLMN.hex=" + atFile(t, "a.txt", "62 F2 30\n"), "", "FPLMN", "62F230FFFFFF"},
		{"FPLMN.hex=" + atFile(t, "a.bin", "\x62\xF2\x04"), "", "FPLMN", "62F204FFFFFF"},
		{"IMSI=@-", "001019999999999\n", "IMSI", "080910109999999999"},
		{"SPN.name=@-", "A secret", "SPN", "00002DFF"}, // @ is 00 in the GSM alphabet
		{"SPN.name=@home", "", "SPN", "0000686F6D65FF"},
	} {
		r := simef(test.stdin, "set", name, test.change)
		require.Equal(t, exitOK, r.status, r.stderr)
		assert.Equal(t, test.want, savedBytes(t, name, test.file)[:len(test.want)], test.change)
	}
	assert.Contains(t, simef("", "set", name, "SPN="+atFile(t, "a", "0041")).stderr, "set SPN.hex")
	assert.Equal(t, exitData, simef("", "set", name, "FPLMN=@missing.json").status)
	assert.Equal(t, exitUsage, simef(editedScript, "set", "-", "IMSI=@-").status)
}

func TestSetRoamingList(t *testing.T) {
	const text = `{"id":258,"acquisitions":[{"type":"pcs_channels","channels":[25,600]}],"systems":[{"sid":4139},{"sid":22}]}`
	bare := func(list prl.Any) string {
		require.NoError(t, list.UnmarshalJSON([]byte(text)))
		b, err := list.MarshalBinary()
		require.NoError(t, err)
		return string(b)
	}
	list, extended := bare(&prl.List{}), atFile(t, "e.prl", bare(&prl.Extended{}))
	for _, change := range []string{
		"PRL=" + atFile(t, "a.prl", list), "PRL.hex=" + atFile(t, "a.prl", list), "PRL.list=" + atFile(t, "a", fmt.Sprintf("%x", list)),
	} {
		name := editedCard(t)
		require.Equal(t, exitOK, simef("", "set", name, change).status)
		assert.Equal(t, fmt.Sprintf("%X", list)+strings.Repeat("00", 40-len(list)), savedBytes(t, name, "PRL"))
	}
	assert.Contains(t, simef(editedScript, "set", "-", "PRL="+extended).stderr, "set EPRL instead")
	assert.Contains(t, simef(editedScript, "set", "-", "EPRL="+extended).stderr, "holds only 16")
}

func TestAnInputIsNeverOverwritten(t *testing.T) {
	name := atFile(t, "e.script", editedScript)[1:]
	for _, command := range [][]string{{"set", "IMSI=001019"}, {"convert", "--to=json"}} {
		file, err := os.OpenFile(name, os.O_RDWR|os.O_APPEND, 0)
		require.NoError(t, err)
		redirected := &app{stdin: file, stdout: file, stderr: new(bytes.Buffer), catalog: card.NewCatalog()}
		assert.Equal(t, exitUsage, redirected.run([]string{command[0], "-", command[1], "-o", name}))
		assert.Equal(t, exitUsage, redirected.run([]string{command[0], name, command[1], "-o", "-"}))
		assert.Equal(t, exitUsage, simef(editedScript, command[0], "-", command[1], "-o", name).status)
		require.NoError(t, file.Close())
	}
	assert.Equal(t, exitUsage, simef("", "set", editedCard(t), "FPLMN=@"+name, "-o", name).status)
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, editedScript, string(text))
}

func TestSetRespectsWriteProtection(t *testing.T) {
	name := editedCard(t)
	require.NoError(t, os.Chmod(name, 0o444))
	assert.Equal(t, result{stderr: "simef: cannot save " + name + ": it is write-protected\n", status: exitData}, simef("", "set", name, "IMSI=001019"))
}

func TestAScriptPointsToPlan(t *testing.T) {
	for _, r := range []result{simef(editedScript, "set", "-", "SPN.name=Test"), simef(editedScript, "convert", "-", "--to", "script")} {
		assert.Contains(t, r.stdout, "simef plan")
		assert.Contains(t, r.stderr, "simef plan")
	}
}

func TestConvertToLines(t *testing.T) {
	assert.Equal(t, result{
		stdout: `{"path":"3F00/2FE2","structure":"transparent","hex":"98AB"}` + "\n",
		stderr: "simef: note: the lines leave out the unknown contents of 1 file\n",
	}, simef("select EF.ICCID\nupdate_binary 98ab\nselect EF.PL", "convert", "-", "--to", "lines"))
}

func TestSetTellsWhatACardWillRefuse(t *testing.T) {
	// Compact rules let anyone read EF ICCID and no one update it. EF EHPLMN is deactivated.
	const text = `{"format": 1, "files": [
		{"path": "3F00/2FE2", "structure": "transparent", "size": 10, "hex": "989444000000115513F4", "fcp": "62108202412183022FE28C0201008002000A"},
		{"path": "USIM/6FD9", "structure": "transparent", "size": 6, "unreadable": "6984", "fcp": "620F8202412183026FD98A010480020006"},
		{"path": "USIM/6F7B", "structure": "transparent", "size": 12, "unreadable": "6982"}]}`
	r := simef(text, "set", "-", "ICCID=8900101123456780015", "EHPLMN.plmns[0]=999-70", "--to", "script")
	assert.Contains(t, r.stdout, "update_binary 99f907ffffff\n")
	for _, want := range []string{"starts from erased", "never allow an update of 3F00/2FE2", "EF.EHPLMN is deactivated, so the card will refuse"} {
		assert.Contains(t, r.stderr, want)
	}
	assert.Equal(t, exitData, simef(text, "set", "-", "FPLMN.plmns[0]=999-70").status)
}

func TestSetDeletesAnElement(t *testing.T) {
	name := editedCard(t)
	const list = `PRL={"list":{"acquisitions":[{"type":"pcs_channels","channels":[25]}],"systems":[{"sid":4139},{"sid":22},{"sid":7}]}}`
	require.Equal(t, exitOK, simef("", "set", name, list).status)
	assert.Contains(t, simef("", "set", name, "PRL.list.systems[1]=null").stderr, card.Delete)
	require.Equal(t, exitOK, simef("", "set", name, "PRL.list.systems[1]=<delete>").status)

	raw, err := parseHex(savedBytes(t, name, "PRL"))
	require.NoError(t, err)
	var file csim.PRL
	require.NoError(t, file.UnmarshalBinary(raw))
	require.Len(t, file.List.Systems, 2)
	assert.EqualValues(t, 7, file.List.Systems[1].SID)
}

func TestSetReplacesTheOnlyFieldOfMalformedContents(t *testing.T) {
	const broken = `{"path": "ISIM/6F02", "hex": "80FFFFFFFFFF"}
{"path": "ISIM/6F09", "record": 1, "hex": "80FFFFFFFFFF"}`
	got := simef(broken, "set", "-", "IMPI=a@b")
	assert.Contains(t, got.stdout, `"8003614062FF"`, got.stderr)

	got = simef(broken, "set", "-", "ISIM/P-CSCF[1].address.fqdn=p")
	assert.Contains(t, got.stderr, "first set unused to true")
	got = simef(broken, "set", "-", "ISIM/P-CSCF[1].unused=true", "ISIM/P-CSCF[1].address.fqdn=p")
	assert.Contains(t, got.stdout, `"80020070FFFF"`, got.stderr)
}

func TestSetNamesTheSavedCardInItsAdvice(t *testing.T) {
	name := labCard(t)
	got := simef("", "set", name, "FPLMN.plmns[0]=999-70")
	assert.Contains(t, got.stderr, "run: simef set "+quoteForShell(name)+" 'USIM/6F7B.plmns[0]=null'")
}
