package fivegs_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/schema"
)

func withLength(hex string) string { return fmt.Sprintf("%04X", len(hex)/2) + hex }

// rule returns a rule with one route, all in hex.
func rule(precedence, traffic, route, indications string) string {
	return withLength(precedence + withLength(traffic) + withLength(withLength("01"+withLength(route))) + indications)
}

func policy(rules string) string {
	return fmt.Sprintf("80%02X00F110%02X%s", len(rules)/2+4, len(rules)/2, rules)
}

func decodeURSP(t *testing.T, rules string) (v fivegs.URSP) {
	var raw schema.Bytes
	require.NoError(t, raw.UnmarshalText([]byte(policy(rules))))
	require.NoError(t, v.UnmarshalBinary(raw))
	return v
}

func ruleFindings(v fivegs.URSP) string {
	var found []string
	for _, f := range v.Validate() {
		found = append(found, string(f.Severity)+" "+strings.NewReplacer("entries[0].", "", "rules[0].", "", "routes[0].", "").Replace(f.Field))
	}
	return strings.Join(found, ", ")
}

// The cases follow TS 24.526 table 5.2.1 and its notes.
func TestURSPExclusions(t *testing.T) {
	const mac, macRange, dnn, ssc = "81020000000001", "A1020000000001020000000009", "88020161", "0101"
	for name, c := range map[string]struct{ traffic, route, indications, want string }{
		"note 2":                 {"01", "100111", "", "warning components[0]"},
		"note 4, C-TAG VID":      {"830001830002", ssc, "", "error traffic[1]"},
		"note 4, S-TAG VID":      {"840001840002", ssc, "", "error traffic[1]"},
		"note 4, C-TAG priority": {"85018502", ssc, "", "error traffic[1]"},
		"note 4, S-TAG priority": {"86018602", ssc, "", "error traffic[1]"},
		"note 4, one of each":    {"83000184000285018602870800870806", ssc, "", ""},
		"note 5, pair ID":        {"01", "82011002", "", "warning components[0]"},
		"note 5, RSN":            {"01", "118301", "", "warning components[1]"},
		"note 5, 3GPP access":    {"01", "820183011001", "", ""},
		"note 6":                 {"5100010002500050", ssc, "", "error traffic[0]"},
		"note 6, two ports":      {"500050500051", ssc, "", ""},
		"note 7":                 {mac + macRange, ssc, "", "error traffic[1]"},
		"note 8":                 {dnn + "A20170", ssc, "", "error traffic[1]"},
		"note 9, offload":        {"A20170", "20", "", "warning components[0]"},
		"note 9, relay":          {"A20170", "81", "", "warning components[0]"},
		"note 9, redundancy":     {"A20170", "82018301", "", "warning components[0], warning components[1]"},
		"note 12":                {dnn, ssc, "01", "warning indications"},
		"note 12, not asked":     {dnn, ssc, "00", ""},
		"note 12, capabilities":  {"900101", ssc, "01", ""},
		"note 13":                {"A30167" + dnn, ssc, "", "warning traffic[1]"},
		"note 13, packets":       {"A30167500050" + mac, ssc, "", ""},
		"match-all":              {"01" + dnn, ssc, "", "error traffic[0]"},
		"offload":                {"01", ssc + "20", "", "error components[1]"},
		"relay and multipath":    {"01", "8481", "", "error components[1]"},
		"two multipaths":         {"01", "8484", "", "error components[1]"},
		"no capabilities":        {"9000", ssc, "", "error traffic[0].capabilities"},
		"spare capabilities":     {"90041F20A0AC", ssc, "", "warning traffic[0].capabilities[0], warning traffic[0].capabilities[3]"},
		"IDs are any bytes":      {"A301FF", ssc, "", ""},
		"app IDs too":            {"A001FF", ssc, "", ""},
		"reversed window":        {"01", "80" + "0000000200000000" + "0000000100000000", "", "warning components[0].time_window.stop"},
	} {
		assert.Equal(t, c.want, ruleFindings(decodeURSP(t, rule("01", c.traffic, c.route, c.indications))), name)
	}
	fallback := rule("05", "01", ssc, "")
	assert.Empty(t, ruleFindings(decodeURSP(t, fallback+rule("04", dnn, ssc, ""))))
	assert.Equal(t, "warning rules[1].precedence", ruleFindings(decodeURSP(t, fallback+rule("06", dnn, ssc, ""))))
	assert.Equal(t, "error rules[1].traffic[0]", ruleFindings(decodeURSP(t, fallback+rule("06", "01", ssc, ""))))
}

func TestTimestampCountsFrom1970(t *testing.T) {
	stamp := fivegs.Timestamp{Seconds: 0xF4865700, Fraction: 1 << 30}
	assert.Equal(t, "2100-01-01T00:00:00.25Z", stamp.Time().Format(time.RFC3339Nano))
}

// The first release counted spare bits as part of a value, and wrote this JSON.
func TestStoredSpareBitsKeepTheirBytes(t *testing.T) {
	var v fivegs.URSP
	require.NoError(t, v.UnmarshalJSON([]byte(`{"entries":[{"plmn":"001-01","rules":[{"precedence":1,
		"traffic":[{"type":"flow_label","flow_label":15803205},{"type":"c_tag_vid","vid":61731}],
		"routes":[{"precedence":1,"components":[{"type":"ssc_mode","ssc_mode":241},
		{"type":"session_type","session_type":243},{"type":"preferred_access","preferred_access":253}]}],"indications":"81"}]}]}`)))
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, policy(rule("01", "80F1234583F123", "01F108F310FD", "81")), schema.Bytes(b).String())

	v.Entries[0].Rules[0].Routes[0].Components[0].RFU = 0x08
	_, err = v.MarshalBinary()
	assert.ErrorContains(t, err, "components[0].ssc_mode")
}

func TestIndicationsFollowEitherEdit(t *testing.T) {
	for want, edit := range map[string]func(*fivegs.Rule){
		"00": func(r *fivegs.Rule) { r.Parsed.Indications.ReportEnforcement = false },
		"03": func(r *fivegs.Rule) { r.Indications[0] = 3 },
		"":   func(r *fivegs.Rule) { r.Indications = nil },
	} {
		v := decodeURSP(t, rule("01", "900101", "0101", "01"))
		edit(&v.Entries[0].Rules[0])
		b, err := v.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, policy(rule("01", "900101", "0101", want)), schema.Bytes(b).String())
	}
}
