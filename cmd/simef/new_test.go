package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/fcp"
)

// madeCard runs new, and returns the name of the card and what the command said.
func madeCard(t *testing.T, flags ...string) (name, stderr string) {
	t.Helper()
	name = filepath.Join(t.TempDir(), "new.json")
	r := simef("", append([]string{"new", "-o", name}, flags...)...)
	require.Zero(t, r.status, r.stderr)
	return name, r.stderr
}

func loadMade(t *testing.T, name string) *card.Card {
	t.Helper()
	c, err := card.Load(name, nil)
	require.NoError(t, err)
	return c
}

func TestNewCardPassesOnceFilledIn(t *testing.T) {
	name, said := madeCard(t, "--usim", "--isim", "--enable", "opl,fdn", "--enable", "IST.1,EST.fdn")
	assert.Equal(t, "simef: note: service 45 (pnn) is on too, since 46 (opl) needs it\n"+
		"simef: note: fill in these files with simef set: MF/ICCID, ISIM/IMPI, ISIM/DOMAIN, ISIM/IMPU, USIM/IMSI, USIM/ACC\n", said)
	const domain = "ims.mnc001.mcc001.3gppnetwork.org"
	r := simef("", "set", name, "ICCID=8900101123456789990", "IMSI=001010123456789", "ACC.classes=[9]",
		"IMPI=001010123456789@"+domain, "DOMAIN="+domain, "IMPU[1]=sip:001010123456789@"+domain)
	require.Equal(t, result{}, r)
	r = simef("", "check", name)
	assert.Zero(t, r.status)
	assert.NotContains(t, r.stdout, "warning:")
}

func TestNewServices(t *testing.T) {
	var usim, csim []string
	for service := 1; service <= 146; service++ {
		if service != 26 && service != 50 && service != 98 { // which are reserved
			usim = append(usim, fmt.Sprint(service))
		}
		if service <= 41 {
			csim = append(csim, fmt.Sprint(service))
		}
	}
	for _, flags := range [][]string{
		{"--enable", strings.Join(usim, ",")}, {"--enable", "124"}, {"--enable", "125"}, {"--enable", "130"},
		{"--isim", "--enable", "1,2,6,8"}, {"--csim", "--enable", strings.Join(csim, ",")}, {"--isim", "--csim"},
	} {
		_, said := madeCard(t, flags...)
		assert.NotContains(t, said, "fix:", flags)
	}
	for _, flags := range [][]string{{}, {"-o", "-", "--enable", "nonsense"}, {"-o", "-", "--enable", "IST.1"}, {"-o", "-", "--phonebook-fields", "fax"}, {"card.json"}} {
		r := simef("", append([]string{"new"}, flags...)...)
		assert.Equal(t, exitUsage, r.status, flags)
		assert.Empty(t, r.stdout)
	}
}

func TestNewPhonebook(t *testing.T) {
	name, _ := madeCard(t, "--enable", "1", "--phonebook", "20", "--phonebook-fields", "email,email,uid")
	book, err := phonebook.Open(loadMade(t, name), "")
	require.NoError(t, err)
	assert.Equal(t, "USIM/5F3A 20", fmt.Sprint(book.Path(), " ", book.Cap()))
	_, err = book.Add(phonebook.Entry{Name: "Ann", Emails: []string{"a@example.org", "b@example.org"}})
	assert.NoError(t, err)
}

func TestFileActions(t *testing.T) {
	name, _ := madeCard(t, "--phonebook", "5", "--phonebook-fields", "email")
	require.Equal(t, result{}, simef("", "file", "add", name, "FDN", "SDN", "--size", "20", "--records", "7"))
	require.Equal(t, result{}, simef("", "file", "resize", name, "FDN", "--records", "9"))
	require.Equal(t, result{}, simef("", "file", "deactivate", name, "FDN", "SDN"))
	require.Equal(t, result{}, simef("", "file", "activate", name, "SDN"))
	c := loadMade(t, name)
	fdn, _ := c.File("FDN")
	sdn, _ := c.File("SDN")
	assert.Equal(t, []any{20, 9, fcp.LifeCycleDeactivated, 7, fcp.LifeCycleActivated}, []any{fdn.Size(), fdn.RecordCount(), fdn.LifeCycle(), sdn.RecordCount(), sdn.LifeCycle()})

	// Check's advice can be followed.
	assert.Contains(t, simef("", "file", "remove", name, "FPLMN", "TELECOM/5F3A/4F3C").stderr, "EF.FPLMN: missing")
	assert.Contains(t, simef("", "set", name, "--enable", "122").stderr, "DF.5GS: missing")
	require.Equal(t, result{}, simef("", "file", "add", name, "--missing"))
	assert.NotContains(t, simef("", "check", name).stdout, "missing")

	before, err := os.ReadFile(name)
	require.NoError(t, err)
	for args, status := range map[string]int{
		"add SPN FDN": exitData, "remove SPN": exitData, "resize FPLMN --size 3 --strict": exitData, "add nonsense": exitUsage,
		"resize FDN": exitUsage, "erase FDN": exitUsage, "remove": exitUsage, "remove FDN --size 3": exitUsage, "remove --missing": exitUsage,
	} {
		action, rest, _ := strings.Cut(args, " ")
		assert.Equal(t, status, simef("", append([]string{"file", action, name}, strings.Fields(rest)...)...).status, args)
	}
	after, err := os.ReadFile(name)
	require.NoError(t, err)
	assert.Equal(t, string(before), string(after))
}

func TestMissingLeavesWhatADumpLeftOut(t *testing.T) {
	const dump = `{"format": 1, "files": [{"path": "USIM", "fcp": "620482027821"}], "absent": ["USIM/6F7B"]}`
	r := simef(dump, "file", "add", "-", "--missing", "-o", "-")
	require.Zero(t, r.status, r.stderr)
	assert.Contains(t, r.stdout, "USIM/FPLMN")
	assert.NotContains(t, r.stdout, "USIM/IMSI")
}
