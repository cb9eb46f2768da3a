package readable_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/card"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/schema"
)

func decode(t *testing.T, file, contents string) schema.Content {
	t.Helper()
	e, err := card.NewCatalog().Lookup(file)
	require.NoError(t, err)
	b, err := hex.DecodeString(strings.ReplaceAll(contents, " ", ""))
	require.NoError(t, err)
	v := e.New()
	require.NoError(t, v.UnmarshalBinary(b))
	return v
}

func TestFilesPrint(t *testing.T) {
	const adm1, pin1 = "A40683010A950108", "A406830101950108"
	for _, c := range []struct{ file, hex, want string }{
		{"IMSI", "080910101032547698", "{digits=001010123456789}"},
		{"IMSI", "FFFFFFFFFFFFFFFFFF", "{unused}"},
		{"USIM/ARR", "8001019000 800102" + adm1, `{rules="read: always; update: ADM1"}`},
		{"USIM/ARR", "80011A A010" + pin1 + adm1 + "8401D4" + pin1 + adm1 + "8401329700",
			`{rules="update, deactivate, activate: PIN1 or ADM1; INS 0xD4: PIN1 and ADM1; INS 0x32 (increase): never"}`},
		{"USIM/SPN", "02411B421B65" + strings.Repeat("FF", 11), "{show_plmn_at_home=false show_when_away=false name=AB€}"},
		{"UST", "0208", "{services=[2 fdn, 12 smsp]}"},
		{"GSM/SST", "4C00", "{services={allocated=[2 adn, 4 sms] activated=2 adn}}"},
		{"ACC", "0808", "{classes=[3, 11]}"},
		{"HPLMNwAcT", "62F210 8001", "{entries={plmn=262-01 act=[utran, bit 1]}}"},
		{"USIM/OPL", "62F210 0010 FFFE 01", "{plmn=262-01 first_area=0x0010 last_area=0xFFFE pnn_record=1}"},
		{"UMPC", "3C05000000", "{max_milliamps=60 mA timeout=5s increased_idle_current=false supports_suspension=false}"},
		{"HPPLMN", "05", "{interval=5 (30 min; 10 h for an IoT terminal)}"},
		{"GSM/HPPLMN", "00", "{interval=0 (no searches)}"},
		{"5GSEDRX", "0103", "{ngran=true satellite_ngran=false cycle=3 (20.48 s)}"},
		{"V2XP_Uu", "A006 0070DBD880 00", "{validity_timer=2030-01-01T00:00:00Z indicators=00}"},

		// Reserved bits are as the file has them, whether they should be zeros or ones.
		{"LOCI", "1122334400F11000010000", "{tmsi=11223344 lai={plmn=001-01 lac=0x0001} rfu=0x00 (should be 0xFF) status=updated}"},
		{"START-HFN", "0FFFFF F00001", "{cs=0xFFFFF rfu=0x000000 (should be 0xF00000) ps=0x00001}"},
		{"VGCSS", "010000000000 F0", "{active=1 rfu=0xF0 (should be 0xFC)}"},
		{"NASCONFIG", "810102", "{use_nmo_i=false (reserved bits 0x02 are set)}"},
		{"USIM/AD", "02A5C302", "{mode=maintenance manufacturer_specific=A5C3 mnc_length=2}"},
		{"GSM/AD", "020001", "{mode=maintenance manufacturer_specific=0001 mnc_length=0}"},
	} {
		assert.Equal(t, c.want, fmt.Sprintf("%v", decode(t, c.file, c.hex)), c.file)
	}
}

func TestPrintingHidesSecrets(t *testing.T) {
	keys := decode(t, "Keys", "07"+strings.Repeat("C1", 16)+strings.Repeat("D2", 16)+"E3")
	for _, verb := range []string{"%v", "%+v", "%s", "%#v", "%x"} {
		assert.Equal(t, "{ksi=7 (no key) ck=<hidden> ik=<hidden> extra=<hidden>}", fmt.Sprintf(verb, keys))
	}
	assert.Equal(t, `[{show_plmn_at_home=false show_when_away=true name=a\x1B}]`,
		fmt.Sprint([]ef.SPN{{ShowWhenAway: true, Name: alpha.Text{Value: "a\x1b"}}}))
}

func TestParsedFormsStandAlone(t *testing.T) {
	var rule fivegs.Rule
	require.NoError(t, jsonx.Unmarshal([]byte(`{"indications":"01","parsed":{"indications":{},"fingerprint":"01020304"}}`), &rule))
	for every, want := range map[bool][]string{
		false: {"precedence", "traffic", "routes", "parsed"},
		true:  {"precedence", "traffic", "routes", "indications", "parsed"},
	} {
		n, err := readable.Tree(rule, readable.Options{EveryField: every})
		require.NoError(t, err)
		assert.Equal(t, want, n.Keys())
		assert.Equal(t, every, strings.Contains(readable.Inline(n), "fingerprint"))
	}
}

func TestTags(t *testing.T) {
	v := struct {
		Codes []uint16 `show:"hex=3"`
		Clock *uint8   `show:"step=0.1,unit=MHz,255=none"`
		Level int8     `show:"unit=dBm"`
		Never uint64   `show:"time"`
		Stamp int      `show:"-"`
	}{[]uint16{1, 0xABC}, new(uint8(33)), -90, 1<<40 - 1, 1}
	assert.Equal(t, "{codes=[0x001, 0xABC] clock=33 (3.3 MHz) level=-90 dBm never=1099511627775 s (after the year 9999)}", readable.String(v))
	assert.Equal(t, "2030-01-01T00:00:00.5Z", readable.String(fivegs.Timestamp{Seconds: 1893456000, Fraction: 1 << 31}))
	assert.Equal(t, "143 (12h0m0s)", readable.String(csim.RelativeTime(143)))
	assert.Regexp(t, `max_sdu_size=151 \(1502 bytes\) .* transfer_delay=31 \(950 ms\)`,
		readable.String(ef.PacketExtendedParameters{MaxSDUSize: 151, TransferDelay: 31}))
	require.NoError(t, readable.CheckTag("hex,0xFF=none"))
	for _, tag := range []string{"hexx", "hex=x", "step=", "ones=G"} {
		require.Error(t, readable.CheckTag(tag), tag)
	}
}
