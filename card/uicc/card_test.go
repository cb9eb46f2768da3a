package uicc_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

const (
	usimAID = "A0000000871002FF01"
	isimAID = "A0000000871004FF02"

	selectUSIM = "00A4040C 09 " + usimAID + " -> 9000\n"

	// The objects of an FCP, from TS 102 221 11.1.1.4.
	activated  = "8A0105"
	allAllowed = "AB0A 80011B 9000 840132 9000"
	pinsOff    = "C60F 900140 830101 830181 950100 830111"

	imsiFCP = "6217 82024121 83026F07 " + activated + " 8B036F0601 80020009 880138"
)

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(t, err, text)
	return b
}

// template wraps data objects in an FCP template.
func template(objects string) string {
	return fmt.Sprintf("62%02X%s", len(strings.ReplaceAll(objects, " ", ""))/2, objects)
}

// entry is a file of a test card, with its FCP and contents in hex.
type entry struct {
	path      string
	structure schema.Structure
	fcp       string
	contents  []string
}

func build(t testing.TB, entries ...entry) *card.Card {
	t.Helper()
	c := card.New(nil)
	for _, e := range entries {
		info := card.Info{Path: e.path, Structure: e.structure, FCP: unhex(t, e.fcp)}
		var contents [][]byte
		for _, text := range e.contents {
			if size, unknown := strings.CutPrefix(text, "?"); unknown {
				info.Size, contents = len(size)/2, append(contents, nil)
			} else {
				contents = append(contents, append([]byte{}, unhex(t, text)...))
			}
		}
		f, err := card.NewFile(info, contents...)
		require.NoError(t, err)
		require.NoError(t, c.Add(f))
	}
	return c
}

func counting(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "%02X", i%251)
	}
	return text.String()
}

// testCard is a UICC with two applications. Rule 1 of its EF ARR lets PIN1 read and
// ADM1 do the rest, and rule 2 lets PIN2 update and no one read.
func testCard(t testing.TB) *card.Card {
	const rule1 = "800101 A406830101950108 80011A A40683010A950108"
	const rule2 = "800102 A406830181950108 800101 9700 FFFFFFFFFFFF"
	return build(t,
		entry{path: "3F00", fcp: template("82027821 83023F00" + activated + "8C0100" + pinsOff)},
		entry{"3F00/2F00", schema.LinearFixed, "", []string{"610B4F09" + usimAID, "610B4F09" + isimAID}},
		entry{"3F00/2FE2", schema.Transparent, "", []string{"98001011325476080051"}},
		entry{"3F00/7F10/6F3A", schema.LinearFixed, "", []string{"416E6EFFFFFF03812143FFFFFFFFFFFFFFFFFFFF"}},
		entry{"3F00/7F20/6F07", schema.Transparent, "", []string{"082926101032547698"}},
		entry{path: "ISIM", fcp: template("82027821 8302FF01 8409" + isimAID + activated + "8C0100" + pinsOff)},
		entry{"ISIM/6FAD", schema.Transparent, "", []string{"010203"}},
		entry{path: "USIM", fcp: template("82027821 8409" + usimAID + activated + "8C0100" + pinsOff)},
		entry{"USIM/6F06", schema.LinearFixed, template("8205422100160283026F06" + activated + allAllowed + "8002002C 8800"), []string{rule1, rule2}},
		entry{"USIM/6F07", schema.Transparent, imsiFCP, []string{"080910101032547698"}},
		entry{"USIM/AF01", schema.LinearFixed, template("8205422100040483 02AF01" + activated + allAllowed + "80020010 880108"),
			[]string{"A1A2A3A4", "B1A1A2B4", "C1C2C3A1", "A1A2D3D4"}},
		entry{"USIM/AF02", schema.Cyclic, template("8205462100030383 02AF02" + activated + allAllowed + "80020009 880110"),
			[]string{"0001FF", "000002", "000003"}},
		entry{"USIM/AF03", schema.Transparent, template("82024121 8302AF03" + activated + allAllowed + "8002012C 880118"), []string{counting(300)}},
		entry{"USIM/AF04", schema.BERTLV, template("82027921 8302AF04 A504 86020200" + activated + allAllowed + "80020008 880120"), []string{"8002AABB 9F200101"}},
		entry{"USIM/AF05", schema.Transparent, template("82024121 8302AF05" + activated + "8B036F0602 80020001 880128"), []string{"55"}},
		entry{"USIM/AF06", schema.Transparent, template("82020121 8302AF06" + activated + allAllowed + "80020001 880130"), []string{"66"}},
		entry{"USIM/AF07", schema.Transparent, template("82024121 8302AF07 8A010C" + allAllowed + "80020001 8800"), []string{"77"}},
		entry{"USIM/AF08", schema.Transparent, template("82024121 8302AF08" + activated + allAllowed + "80020002 8800"), []string{"?0000"}},
		entry{"USIM/5F3B/4F20", schema.Transparent, "", []string{"010203040506070807"}},
		entry{"USIM/5FC0/5F01/4F01", schema.Transparent, "", []string{"01"}},
	)
}

// testSIM is a GSM SIM. Its responses are those of TS 51.011 9.2.1.
func testSIM(t testing.TB) *card.Card {
	return build(t,
		entry{path: "3F00", fcp: "0000 1234 3F00 01 0000000000 09 91 02 01 04 00 838A838A"},
		entry{"3F00/2FE2", schema.Transparent, "", []string{"98001011325476080051"}},
		entry{"3F00/7F20/6F07", schema.Transparent, "0000 0009 6F07 04 00 15F015 01 02 00 00", []string{"082926101032547698"}},
		entry{"3F00/7F20/6F39", schema.Cyclic, "0000 0006 6F39 04 40 121044 01 02 03 03", []string{"0001FF", "000002"}},
		entry{"3F00/7F10/AF01", schema.LinearFixed, "0000 0009 AF01 04 00 00F000 01 02 01 03", []string{"A1A2A3", "B1A1A2", "A1A2C3"}},
	)
}

func key(t testing.TB, text string) apdu.Key {
	t.Helper()
	k, err := apdu.ParseKey(text)
	require.NoError(t, err)
	return k
}

// The keys of withKeys, as commands carry them.
const (
	pin   = "31323334FFFFFFFF"
	puk   = "3132333435363738"
	pin2  = "35363738FFFFFFFF"
	adm   = "3838383838383838"
	wrong = "39393939FFFFFFFF"
)

func withKeys(t testing.TB) uicc.Options {
	return uicc.Options{Keys: map[fcp.KeyReference]uicc.Key{
		fcp.KeyPINApp1:       {Value: key(t, "1234"), Unblock: key(t, "12345678")},
		fcp.KeySecondPINApp1: {Value: key(t, "5678")},
		fcp.KeyADM1:          {Value: key(t, "88888888")},
	}}
}

// converse runs a script whose lines are "command -> response", or "reset". In a
// response, * stands for any bytes. A comment starts with #.
func converse(t *testing.T, s *uicc.Session, script string) {
	t.Helper()
	for line := range strings.Lines(script) {
		line, _, _ = strings.Cut(line, "#")
		switch command, want, _ := strings.Cut(strings.TrimSpace(line), "->"); command {
		case "":
		case "reset":
			s.Reset()
		default:
			response, err := s.Transmit(unhex(t, command))
			require.NoError(t, err)
			pattern := strings.NewReplacer(" ", "", "*", "(..)*").Replace(want)
			assert.Regexp(t, "^"+pattern+"$", fmt.Sprintf("%X", response), command)
		}
	}
}

func start(t *testing.T) *uicc.Session { return uicc.New(testCard(t), uicc.Options{}) }

func startWhole(t *testing.T) *uicc.Session {
	return uicc.New(testCard(t), uicc.Options{WholeAnswers: true})
}
