package check_test

import (
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// An edit changes the card under test.
type edit func(t *testing.T, c *card.Card)

func unhex(t *testing.T, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	require.NoError(t, err)
	return b
}

// put adds or replaces a file. "?" stands for unknown contents.
func put(info card.Info, contents ...string) edit {
	return func(t *testing.T, c *card.Card) {
		t.Helper()
		parts := make([][]byte, len(contents))
		for i, s := range contents {
			if s != "?" {
				parts[i] = unhex(t, s)
			}
		}
		f, err := card.NewFile(info, parts...)
		require.NoError(t, err)
		if _, err := c.File(info.Path); err == nil {
			require.NoError(t, c.Remove(info.Path))
		}
		require.NoError(t, c.Add(f))
	}
}

func binary(path, contents string) edit {
	return put(card.Info{Path: path, Structure: schema.Transparent}, contents)
}

func records(path string, contents ...string) edit {
	return put(card.Info{Path: path, Structure: schema.LinearFixed}, contents...)
}

// withFCP is binary with a response to SELECT that ends in the given data objects.
func withFCP(path, objects, contents string) edit {
	return func(t *testing.T, c *card.Card) {
		t.Helper()
		body := unhex(t, "82024121 8302"+path[len(path)-4:]+objects)
		put(card.Info{Path: path, Structure: schema.Transparent, FCP: append([]byte{0x62, byte(len(body))}, body...)}, contents)(t, c)
	}
}

func remove(path string) edit {
	return func(t *testing.T, c *card.Card) { t.Helper(); require.NoError(t, c.Remove(path)) }
}

func notFound(path string) edit {
	return func(t *testing.T, c *card.Card) { t.Helper(); require.NoError(t, c.MarkAbsent(path)) }
}

func turnOn(service string) edit {
	return func(t *testing.T, c *card.Card) { t.Helper(); require.NoError(t, c.SetService("UST", service, true)) }
}

func ff(n int) string { return strings.Repeat("FF", n) }

const (
	imsi     = "08 39 01 14 10 32 54 76 98" // 310410123456789
	suciPath = "USIM/5FC0/4F07"
	book     = "USIM/5F3A/"
)

// withoutFCPs returns the files of c alone, as a card file written by hand has them.
func withoutFCPs(t *testing.T, c *card.Card) *card.Card {
	t.Helper()
	var files []*card.File
	for f := range c.Files() {
		info, contents := f.Info(), [][]byte{}
		for record := range info.RecordCount + 1 {
			if b, err := f.Bytes(record); err == nil {
				contents = append(contents, b)
			}
		}
		info.FCP, info.SFI = nil, 0
		bare, err := card.NewFile(info, contents...)
		require.NoError(t, err)
		files = append(files, bare)
	}
	bare := new(card.Card)
	require.NoError(t, bare.Add(files...))
	return bare
}

// personalised returns a card without faults.
func personalised(t *testing.T, services ...ust.Service) *card.Card {
	t.Helper()
	c, err := card.NewUSIM(nil, ust.Of(append(services, ust.AlwaysSet)...))
	require.NoError(t, err)
	c = withoutFCPs(t, c)
	binary("3F00/2FE2", "98001032547698103214")(t, c) // 89000123456789012341
	binary("USIM/6F78", "0004")(t, c)
	if !slices.Contains(services, ust.SUPINAI) {
		binary("USIM/6F07", imsi)(t, c)
	}
	if _, err := c.File(suciPath); err == nil {
		binary(suciPath, "A0020000")(t, c)
	}
	return c
}

// brief returns findings as "error size USIM/6F46[2]", those within a directory only.
func brief(findings []check.Finding, within string) []string {
	var out []string
	for _, f := range findings {
		text := fmt.Sprintf("%s %s %s", f.Severity, f.Rule, f.Path)
		if f.Record != 0 {
			text += fmt.Sprint(append([]int{f.Record}, f.OtherRecords...))
		}
		if strings.HasPrefix(f.Path, within) {
			out = append(out, text)
		}
	}
	return out
}

type ruleCase struct {
	name      string
	services  []ust.Service
	setup     []edit
	good, bad []edit
	within    string // the only path whose findings count
	partial   bool
	want      string // the one finding after the bad edits
}

func on(services ...ust.Service) []ust.Service { return services }
func do(edits ...edit) []edit                  { return edits }

func presenceCases() []ruleCase {
	const active, readADM, readPIN = "8A0105", "AB0B 800101 A406 83010A 950108", "AB0B 800101 A406 830101 950108"
	nai := do(binary("USIM/5FC0/4F09", "8003614062"), binary("USIM/6FAD", "00000000"))
	byUSIM := on(ust.SUPIPrivacy, ust.SUCIByUSIM)
	return []ruleCase{
		{name: "mandatory", bad: do(remove("USIM/6F7B")), want: "error mandatory-file USIM/6F7B"},
		{name: "mandatory in a partial card", partial: true, bad: do(remove("USIM/6F7B")), want: "warning mandatory-file USIM/6F7B"},
		{name: "mandatory only with its application", within: "ISIM/6F02", bad: do(binary("ISIM/6FAD", "000000")), want: "error mandatory-file ISIM/6F02"},
		{name: "service", services: on(ust.SPN), bad: do(remove("USIM/6F46")), want: "error service-file USIM/6F46"},
		{name: "a directory stands for its files", services: on(122), bad: do(remove("USIM/5FC0")), want: "error service-file USIM/5FC0"},
		{
			name: "a dump tried the file", services: on(ust.SPN), setup: do(withFCP("USIM/6F07", active, imsi)),
			bad: do(remove("USIM/6F46"), notFound("USIM/6F46")), want: "error service-file USIM/6F46",
		},
		{
			name: "a dump never tried the file", services: on(74), setup: do(withFCP("USIM/6F07", active, imsi)),
			bad: do(remove("USIM/6FDC")), want: "warning service-file USIM/6FDC",
		},
		{
			// Service 3 of a SIM is b5, allocated, and b6, activated.
			name: "two-bit table", within: "3F00/7F10/6F3B", setup: do(records("3F00/7F10/6F3A", ff(14))),
			good: do(binary("3F00/7F20/6F38", "1400")), bad: do(binary("3F00/7F20/6F38", "3000")), want: "error service-file 3F00/7F10/6F3B",
		},
		{name: "IMSI with service 130", services: on(ust.SUPINAI), setup: nai, bad: do(binary("USIM/6F07", imsi)), want: "error forbidden-file USIM/6F07"},
		{
			name: "SUCI with service 125", services: byUSIM, good: do(withFCP(suciPath, "8A0104", "A0020000")),
			bad: do(binary(suciPath, "A0020000")), want: "error forbidden-file " + suciPath,
		},
		{
			name: "SUCI and its access rule", services: byUSIM, good: do(withFCP(suciPath, active+readADM, "A0020000")),
			bad: do(withFCP(suciPath, active+readPIN, "A0020000")), want: "error forbidden-file " + suciPath,
		},
		{
			name: "SUCI and EF ARR", services: byUSIM, setup: do(records("USIM/6F06", readADM[4:], readPIN[4:])),
			good: do(withFCP(suciPath, active+"8B036F0601", "A0020000")),
			bad:  do(withFCP(suciPath, active+"8B036F0602", "A0020000")), want: "error forbidden-file " + suciPath,
		},
		{
			name: "deactivated", good: do(withFCP("USIM/6F07", active, imsi)),
			bad: do(withFCP("USIM/6F07", "8A0104", imsi)), want: "warning deactivated-file USIM/6F07",
		},
		{name: "unreadable is not missing", bad: do(binary("USIM/6F07", "?")), want: "warning unreadable-file USIM/6F07"},
		{name: "structure", bad: do(records("USIM/6F07", imsi)), want: "error structure USIM/6F07"},
		{name: "short", bad: do(binary("USIM/6F08", "07"+ff(15))), want: "error size USIM/6F08"},
		{name: "long", bad: do(binary("USIM/6F78", "000401")), want: "warning size USIM/6F78"},
		{name: "two NAS contexts", services: on(122), within: "USIM/5FC0/4F03", bad: do(turnOn("136")), want: "error record-count USIM/5FC0/4F03"},
		{
			name: "wrong SFI", good: do(withFCP("USIM/6F07", active+"880138", imsi)),
			bad: do(withFCP("USIM/6F07", active+"8801F0", imsi)), want: "error sfi USIM/6F07",
		},
		{name: "no SFI", bad: do(withFCP("USIM/6F07", active+"8800", imsi)), want: "warning sfi USIM/6F07"},
		{
			name: "SFI taken", good: do(withFCP("USIM/AF01", active+"8801F0", "00")),
			bad: do(withFCP("USIM/AF01", active+"880138", "00")), want: "error sfi USIM/AF01",
		},
	}
}

func contentCases() []ruleCase {
	suci := func(scheme string, keySize int) edit {
		return binary(suciPath, fmt.Sprintf("A002%s A1%02X 80011B 81%02X %s", scheme, keySize+5, keySize, strings.Repeat("5A", keySize)))
	}
	const prl = "0012 0000 0000 4001 2100 0280 0050 0000"
	// The short form example of C.S0065-B 5.2.17. Service 34 is b2 of byte 5.
	euimid := do(binary("CSIM/6F32", "0000000002"), binary("CSIM/6F74", "563412010000FF"))
	hplmn := "130014 8000" + strings.Repeat("FFFFFF0000", 3) // 310-410
	return []ruleCase{
		{name: "malformed", bad: do(binary("USIM/6F07", "0C"+imsi[2:])), want: "error malformed USIM/6F07"},
		{name: "no access class", bad: do(binary("USIM/6F78", "0000")), want: "warning erased USIM/6F78"},
		{
			name: "an area that is not in force", bad: do(binary("USIM/6F73", ff(7)+"FFFF00 0000 FF 01")),
			want: "warning value USIM/6F73",
		},
		{name: "an area in force", bad: do(binary("USIM/6F73", ff(7)+"FFFF00 0001 01 00")), want: "error value USIM/6F73"},
		{name: "erased", bad: do(binary("USIM/6F07", ff(9))), want: "error erased USIM/6F07"},
		{
			name: "nearly erased", services: on(ust.SUPIPrivacy), bad: do(binary("USIM/5FC0/4F0A", "F0FFFFFF")),
			want: "warning value USIM/5FC0/4F0A",
		},
		{name: "OPL without PNN", services: on(ust.OPL), good: do(records("USIM/6FC5", ff(8)), turnOn("pnn")), want: "error service-dependency USIM/6F38"},
		{
			name: "enabled but not available", services: on(ust.EST, ust.FDN), good: do(binary("USIM/6F56", "01")),
			bad: do(binary("USIM/6F56", "04")), want: "warning service-dependency USIM/6F56",
		},
		{name: "EST once", services: on(ust.EST), bad: do(binary("USIM/6F56", "10")), want: "error service-dependency USIM/6F56"},
		{name: "ISIM", services: on(ust.URI), within: "USIM", bad: do(binary("ISIM/6FAD", "000000")), want: "error service-dependency USIM/6F38"},
		{name: "ICCID", bad: do(binary("3F00/2FE2", "98001032547698103224")), want: "error iccid-check-digit 3F00/2FE2"},
		{
			name: "two IMSIs", within: "3F00/7F20/6F07", good: do(binary("3F00/7F20/6F07", imsi)),
			bad: do(binary("3F00/7F20/6F07", imsi[:24]+"88")), want: "warning imsi-copies 3F00/7F20/6F07",
		},
		{name: "no MNC length", bad: do(binary("USIM/6FAD", "00000000")), want: "error mnc-length USIM/6FAD"},
		{name: "reserved MNC length", bad: do(binary("USIM/6FAD", "00000004")), want: "error mnc-length USIM/6FAD"},
		{
			name: "MNC length with service 130", services: on(ust.SUPINAI), within: "USIM/6FAD", good: do(binary("USIM/6FAD", "00000000")),
			bad: do(binary("USIM/6FAD", "00000002")), want: "error mnc-length USIM/6FAD",
		},
		{name: "HPLMNwAcT as evidence", setup: do(binary("USIM/6F62", hplmn)), good: do(binary("USIM/6FAD", "00000003")), want: "warning mnc-length USIM/6FAD"},
		{name: "EHPLMN as evidence", good: do(binary("USIM/6FD9", "13F014130014")), bad: do(binary("USIM/6FD9", "130014")), want: "warning mnc-length USIM/6FAD"},
		{name: "key index", services: on(ust.SUPIPrivacy), good: do(suci("0101", 32)), bad: do(suci("011B", 32)), want: "error suci-key " + suciPath},
		{name: "key length", services: on(ust.SUPIPrivacy), bad: do(suci("0101", 33)), want: "error suci-key " + suciPath},
		{
			name: "routing indicator", services: on(ust.SUPIPrivacy), good: do(binary("USIM/5FC0/4F0A", "21F30000")),
			bad: do(binary("USIM/5FC0/4F0A", "A1FF0000")), want: "error routing-indicator USIM/5FC0/4F0A",
		},
		{name: "CRC", within: "CSIM/6F30", good: do(binary("CSIM/6F30", prl+"C47A")), bad: do(binary("CSIM/6F30", prl+"7AC4")), want: "error prl-crc CSIM/6F30"},
		{
			name: "pseudo-UIMID", within: "CSIM/6F31", setup: euimid, good: do(binary("CSIM/6F31", "04E1370780")),
			bad: do(binary("CSIM/6F31", "04E2370780")), want: "error pseudo-uimid CSIM/6F31",
		},
		{
			name: "a true UIMID is not derived", within: "CSIM/6F31", setup: do(binary("CSIM/6F32", "0000000000")),
			good: do(binary("CSIM/6F31", "04E2370781")), bad: do(binary("CSIM/6F31", "04E2370780")), want: "warning pseudo-uimid CSIM/6F31",
		},
		{name: "value", bad: do(binary("USIM/6F07", "0831"+imsi[5:])), want: "error value USIM/6F07"},
		{name: "a file whose service is off", bad: do(binary("USIM/6F46", "00")), want: "warning size USIM/6F46"},
	}
}

func text(s string) string { return fmt.Sprintf("80%02X%X", len(s), s) + ff(70-len(s)) }

// labCases are the mistakes that keep a lab's phone off its network. The IMSI's network is 310-41.
func labCases() []ruleCase {
	const domain = "ims.mnc041.mcc310.3gppnetwork.org" // TS 23.003 13.2
	const user, other = "310410123456789@", "310410123456780@"
	impi := func(s string) []edit { return do(binary("ISIM/6F02", text(s))) }
	impu := func(s string) []edit { return do(records("ISIM/6F04", text("tel:+12025550123"), text(s))) }
	name := func(s string) []edit { return do(binary("ISIM/6F03", text(s))) }
	return []ruleCase{
		{name: "home forbidden", good: do(binary("USIM/6F7B", "00F110"+ff(9))), bad: do(binary("USIM/6F7B", "00F110 13F014"+ff(6))), want: "warning home-network USIM/6F7B"},
		{
			name: "equivalent forbidden", services: on(71), setup: do(binary("USIM/6FD9", "13F014 00F110")),
			bad: do(binary("USIM/6F7B", "00F110"+ff(9))), want: "warning home-network USIM/6F7B",
		},
		{name: "home not equivalent", services: on(71), good: do(binary("USIM/6FD9", "00F110 13F014")), bad: do(binary("USIM/6FD9", "00F110")), want: "warning home-network USIM/6FD9"},
		{name: "home not in the selector", services: on(43), good: do(binary("USIM/6F62", "13F0144000")), bad: do(binary("USIM/6F62", "00F1104000")), want: "warning home-network USIM/6F62"},
		{name: "no technology", services: on(43), bad: do(binary("USIM/6F62", "13F0140000")), want: "warning access-technology USIM/6F62"},
		{name: "IMPI of another IMSI", within: "ISIM/6F02", good: impi(user + domain), bad: impi(other + domain), want: "warning ims-identity ISIM/6F02"},
		{name: "IMPI without realm", within: "ISIM/6F02", good: impi("alice@example.org"), bad: impi(user[:15]), want: "error ims-identity ISIM/6F02"},
		{name: "IMPU without scheme", within: "ISIM/6F04", good: impu("sip:+12025550123@example.org;user=phone"), bad: impu(user + domain), want: "error ims-identity ISIM/6F04[2]"},
		{name: "IMPU of another IMSI", within: "ISIM/6F04", good: impu("sip:12025550123@" + domain), bad: impu("sip:" + other + domain), want: "warning ims-identity ISIM/6F04[2]"},
		{name: "domain with a space", within: "ISIM/6F03", good: name(domain), bad: name(domain + " "), want: "error ims-identity ISIM/6F03"},
		{
			name: "domain of another network", within: "ISIM/6F03", good: name("ims.nid000007ed9d5" + domain[3:]),
			bad: name("ims.mnc001.mcc001.3gppnetwork.org"), want: "warning ims-identity ISIM/6F03",
		},
	}
}

func linkCases() []ruleCase {
	names := records("USIM/6FC5", "43028141", ff(4))
	opl := func(name string) string { return "00F110 0000 FFFE" + name }
	number := func(capability, extension string) string {
		return "41 0B81 21436587092143658709" + capability + extension
	}
	more := func(next string) string { return "02 0121" + ff(9) + next }
	free := "00" + ff(12)
	fdn := on(ust.FDN, ust.EXT2, ust.EST)
	phonebook := do(
		records(book+"4F30", "A810 C0024F3A C1024F32 C6024F52 C5024F09 A904 CA024F50 AA08 C2024F4A C8024F53"),
		records(book+"4F09", "0000", "0000"),
		records(book+"4F3A", number("FF", "01"), ff(15)), records(book+"4F32", "02", "FF"), records(book+"4F52", "01", "00"),
		records(book+"4F50", ff(5), "610062 FF 01"), records(book+"4F4A", more("FF"), free), records(book+"4F53", "41", "FF"),
	)
	return []ruleCase{
		{
			name: "OPL, folded", services: on(ust.PNN, ust.OPL), setup: do(names), good: do(records("USIM/6FC6", opl("01"), opl("00"))),
			bad: do(records("USIM/6FC6", opl("02"), opl("01"), opl("02"))), want: "error name-link USIM/6FC6[1 3]",
		},
		{
			name: "OPL5G", services: on(ust.PNN, ust.OPL5G), setup: do(names), good: do(records("USIM/5FC0/4F08", "00F110 000000 FFFFFE 01")),
			bad: do(records("USIM/5FC0/4F08", "00F110 000000 FFFFFE 03")), want: "error name-link USIM/5FC0/4F08[1]",
		},
		{
			name: "records that a dump may lack", services: on(ust.PNN, ust.OPL), partial: true, setup: do(names),
			bad: do(records("USIM/6FC6", opl("03"))), want: "warning name-link USIM/6FC6[1]",
		},
		{
			name: "a missing file is one fault", services: on(ust.PNN, ust.OPL), setup: do(names, records("USIM/6FC6", opl("01"))),
			bad: do(remove("USIM/6FC5")), want: "error service-file USIM/6FC5",
		},
		{
			name: "free extension", services: fdn, setup: do(records("USIM/6F4B", more("FF"), free)), good: do(records("USIM/6F3B", number("FF", "01"))),
			bad: do(records("USIM/6F3B", number("FF", "02"))), want: "error extension-link USIM/6F3B[1]",
		},
		{
			name: "circular extension", services: fdn, setup: do(records("USIM/6F3B", number("FF", "01"))), good: do(records("USIM/6F4B", more("02"), more("FF"))),
			bad: do(records("USIM/6F4B", more("02"), more("01"))), want: "error extension-link USIM/6F4B[2]",
		},
		{name: "capability", services: fdn, bad: do(records("USIM/6F3B", number("01", "FF"))), want: "error record-link USIM/6F3B[1]"},
		{name: "mailbox", services: on(47), good: do(records("USIM/6FC9", "01000000")), bad: do(records("USIM/6FC9", "00C80000")), want: "error record-link USIM/6FC9[1]"},
		{name: "listed file", setup: phonebook, bad: do(remove(book + "4F4A")), want: "error phonebook-file " + book + "4F30[1]"},
		{name: "type 1 count", setup: phonebook, bad: do(records(book+"4F52", "01")), want: "error record-count " + book + "4F52"},
		{name: "index size", setup: phonebook, bad: do(records(book+"4F32", "02FF", "FFFF")), want: "warning size " + book + "4F32"},
		{name: "index", setup: phonebook, bad: do(records(book+"4F32", "01", "FF")), want: "error phonebook-link " + book + "4F32[1]"},
		{name: "owner", setup: phonebook, bad: do(records(book+"4F50", ff(5), "610062 FF 02")), want: "error phonebook-link " + book + "4F32[1]"},
		{name: "group", setup: phonebook, bad: do(records(book+"4F52", "02", "00")), want: "error phonebook-link " + book + "4F52[1]"},
		{name: "phonebook extension", setup: phonebook, bad: do(records(book+"4F4A", free)), want: "error extension-link " + book + "4F3A[1]"},
	}
}

func TestEachFaultGivesOneFinding(t *testing.T) {
	for _, tc := range slices.Concat(presenceCases(), contentCases(), labCases(), linkCases()) {
		t.Run(tc.name, func(t *testing.T) {
			run := func(edits []edit) []check.Finding {
				c := personalised(t, tc.services...)
				for _, e := range slices.Concat(tc.setup, edits) {
					e(t, c)
				}
				return check.Card(c, check.Options{Partial: tc.partial})
			}
			good, bad := run(tc.good), run(tc.bad)
			assert.Empty(t, brief(good, tc.within), "%v", good)
			assert.Equal(t, []string{tc.want}, brief(bad, tc.within), "%v", bad)
			for _, f := range bad {
				assert.NotContains(t, []string{f.Clause, f.Message, f.Advice}, "", "%v", f)
			}
		})
	}
}

func TestNewCardOnlyLacksValues(t *testing.T) {
	all := ust.Of(ust.AlwaysSet)
	var sets []ust.Set[ust.Service]
	for s := ust.Service(1); s <= 150; s++ {
		sets = append(sets, ust.Of(ust.AlwaysSet, s))
		all.Add(s)
	}
	for _, services := range append(sets, all) {
		c, err := card.NewUSIM(nil, services)
		require.NoError(t, err)
		for _, f := range check.Card(c, check.Options{}) {
			if f.Rule != check.Erased && f.Rule != check.ServiceDependency {
				t.Errorf("%.40v: %v", services, f)
			}
		}
	}
}

func TestSecretsStayOut(t *testing.T) {
	for _, contents := range []string{"C5" + strings.Repeat("C5", 109), "8020" + strings.Repeat("C5", 32) + "8120" + strings.Repeat("C5", 32) + "C501C5" + ff(39)} {
		c := personalised(t, ust.Security5G, ust.Security5GExtended)
		binary("USIM/5FC0/4F05", contents)(t, c)
		findings := check.Card(c, check.Options{})
		require.NotEmpty(t, findings)
		for _, f := range findings {
			assert.NotContains(t, f.Field+f.Message+f.Advice, "C5")
		}
	}
}

func TestAnyContentsAreChecked(t *testing.T) {
	paths := []string{book + "4F3A", book + "4F32", book + "4F50", book + "4F4A"}
	for e := range card.NewCatalog().All() {
		if !strings.HasSuffix(e.Path, "XX") {
			paths = append(paths, e.Path)
		}
	}
	base := personalised(t, 1, ust.FDN, ust.PNN, ust.OPL)
	records(book+"4F30", "A808 C0024F3A C1024F32 A904 C4024F50 AA04 C2024F4A")(t, base)
	rapid.Check(t, func(r *rapid.T) {
		c := base.Clone()
		for range 30 {
			size := rapid.IntRange(1, 34).Draw(r, "size")
			contents := hex.EncodeToString(rapid.SliceOfN(rapid.Byte(), size, size).Draw(r, "contents"))
			if path := rapid.SampledFrom(paths).Draw(r, "path"); rapid.Bool().Draw(r, "records") {
				records(path, contents, contents)(t, c)
			} else {
				binary(path, contents)(t, c)
			}
		}
		assert.Equal(r, check.Card(c, check.Options{}), check.Card(c, check.Options{}))
	})
}

func TestFindingString(t *testing.T) {
	f := check.Finding{
		Rule: check.NameLink, Severity: schema.SeverityError, Path: "USIM/6FC6", Name: "EF.OPL", Record: 1, OtherRecords: []int{2, 3, 7},
		Field: "pnn_record", Clause: "TS 31.102 4.2.59", Message: "points nowhere",
	}
	assert.Equal(t, "error: USIM/6FC6 EF.OPL[1-3,7]: pnn_record: points nowhere (TS 31.102 4.2.59) [name-link]", f.String())
}

// Each of these errors was confirmed from the dump's bytes and the clause.
func TestErrorsOfRealCards(t *testing.T) {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	for name, want := range map[string][]string{
		"sysmosim-gr1.script": {"error iccid-check-digit 3F00/2FE2", "error structure 3F00/7F10/6F44", "error service-file 3F00/7F10/6F49"},
		"fairwaves.script": {
			"error service-file 3F00/7F10/6F3D", "error value 3F00/7F10/6F42[1]", "error service-file USIM/5F3A",
			"error access-rule USIM/6F06[23]", "error value USIM/6F42[1]", "error service-file USIM/6FD4", "error service-file USIM/6FD5",
		},
	} {
		d, err := dump.Load(filepath.Join(dir, "dumps", name), nil)
		require.NoError(t, err)
		errs := slices.DeleteFunc(check.Card(d.Card, check.Options{}), func(f check.Finding) bool { return f.Severity != schema.SeverityError })
		assert.Equal(t, want, brief(errs, ""), name)
	}
}
