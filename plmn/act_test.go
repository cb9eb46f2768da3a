package plmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/plmn"
)

func TestAcTNames(t *testing.T) {
	for a, want := range map[plmn.AcT]string{
		0x8000: "utran", 0x0800: "ngran", 0x0400: "satellite_ngran",
		0x0200: "satellite_eutran_wb_s1", 0x0100: "satellite_eutran_nb_s1",
		0x4000: "eutran", 0x5000: "eutran_nb_s1", 0x6000: "eutran_wb_s1", 0x7000: "eutran_wb_s1|eutran_nb_s1",
		0x0080: "gsm", 0x0084: "gsm_without_ec", 0x0088: "ec_gsm_iot", 0x008C: "gsm_without_ec|ec_gsm_iot",
		0x0040: "gsm_compact", 0x0020: "cdma2000_hrpd", 0x0010: "cdma2000_1xrtt",
	} {
		assert.Equal(t, want, a.String())
	}
}

// Tables 4.2.5.1 and 4.2.5.2 of TS 31.102 have the same rows.
func TestTruthTables(t *testing.T) {
	rows := [8]struct{ high, low bool }{4: {true, true}, 5: {false, true}, 6: {true, false}, 7: {true, true}}
	for code, row := range rows {
		check := func(a, family, high, low plmn.AcT) {
			assert.Equal(t,
				[]bool{row.high, row.low, row.high && row.low, row.high || row.low},
				[]bool{a.Has(high), a.Has(low), a.Has(family), a.Overlaps(family)}, "%04X", uint16(a))
		}
		check(plmn.AcT(code<<12), plmn.EUTRAN, plmn.EUTRANWB, plmn.EUTRANNB)
		check(plmn.AcT(code&4<<5|code&3<<2), plmn.GSM, plmn.ECGSMIoT, plmn.GSMWithoutEC)
	}
}

func TestWithIsUnion(t *testing.T) {
	for x := range plmn.AcT(8) {
		for y := range plmn.AcT(8) {
			a, b := x<<12, y<<12
			for _, mode := range []plmn.AcT{plmn.EUTRANWB, plmn.EUTRANNB} {
				assert.Equal(t, a.Has(mode) || b.Has(mode), a.With(b).Has(mode), "%s with %s", a, b)
			}
		}
	}
}

func TestAcTJSONInput(t *testing.T) {
	var a plmn.AcT
	for input, want := range map[string]plmn.AcT{
		`["eutran_nb_s1","EUTRAN-WB-S1"]`: 0x7000,
		`["eutran","eutran_nb_s1"]`:       0x7000,
		`["ec_gsm_iot","GSM"]`:            0x008C,
		`["gsm","gsm"]`:                   0x0080,
		`49280`:                           0xC080,
		`null`:                            0,
	} {
		require.NoError(t, a.UnmarshalJSON([]byte(input)))
		assert.Equal(t, want, a, input)
	}
	for _, input := range []string{`[17]`, `[0]`, `65536`, `[[]]`, `{}`} {
		require.Error(t, a.UnmarshalJSON([]byte(input)), input)
	}
	require.ErrorContains(t, a.UnmarshalJSON([]byte(`["gsm","utram"]`)), "[1]: ")
}

func TestEveryAcTRoundTripsThroughJSON(t *testing.T) {
	for n := range 1 << 16 {
		var back plmn.AcT
		text := must(plmn.AcT(n).MarshalJSON())
		if err := back.UnmarshalJSON(text); err != nil || back != plmn.AcT(n) {
			t.Fatalf("%04X: %s reads as %04X, %v", n, text, uint16(back), err)
		}
	}
}
