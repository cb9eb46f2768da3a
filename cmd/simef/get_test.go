package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGet(t *testing.T) {
	lab := benchCard(t, "LOCI.lai.lac=258")
	for args, want := range map[string]string{
		"IMSI":                          "001010123456789",
		"EF.IMSI.digits --json":         `"001010123456789"`,
		"IMSI --json":                   `{"digits": "001010123456789"}`,
		"IMSI --hex":                    imsiHex,
		"USIM/6F07.hex":                 imsiHex,
		"FPLMN":                         "262-01\n262-02",
		"FPLMN.plmns[1]":                "262-02",
		"LOCI.lai.lac":                  "258",
		"HPLMNwAcT.entries[0]":          `{"plmn":"001-01","act":["utran","ngran"]}`,
		"SMSP[1].service_centre":        "+491710760000",
		"UST.services.supi_privacy":     "true",
		"UST.services.125":              "false",
		"UST.services.500":              "false",
		"isim/impi":                     "alice@ims.example",
		"IMSI.unused":                   "false",
		"Keys.ksi":                      "7",
		"SUCI_Calc_Info.keys[0].id":     "30",
		"SUCI_Calc_Info.schemes --json": `[{"scheme": "profile_a", "key_index": 1}, {"scheme": "null", "key_index": 0}]`,
	} {
		assert.Equal(t, result{stdout: want + "\n"}, simef("", append([]string{"get", lab}, strings.Fields(args)...)...), args)
	}
	for args, status := range map[string]int{
		"IMSJ": exitUsage, "USIM": exitUsage, "ARR.rules": exitUsage, "IMSI.digits --hex": exitUsage, "IMSI --hex --json": exitUsage,
		"pin1": exitUsage, "IMSI[0]": exitUsage,
		"IMSI.digit": exitData, "FPLMN.plmns[2]": exitData, "ARR[200]": exitData, "PNN": exitData, "UST.services.nonsense": exitData,
	} {
		r := simef("", append([]string{"get", lab}, strings.Fields(args)...)...)
		assert.Equal(t, status, r.status, args)
		assert.Empty(t, r.stdout, args)
	}
}

func TestGetTextSecretsAndRecords(t *testing.T) {
	get := func(args ...string) result { return simef(sampleScript, append([]string{"get", "-"}, args...)...) }
	assert.Equal(t, `A\nB`+"\n", get("SPN.name").stdout)
	assert.Equal(t, result{stderr: "simef: Keys.ck holds a secret; add --show-secrets to print it\n", status: exitData}, get("Keys.ck"))
	assert.Equal(t, strings.Repeat("C0FFEE00", 4)+"\n", get("Keys.ck", "--show-secrets").stdout)
	assert.Equal(t, "C0FFEE\n", get("af20", "--hex").stdout)
	assert.Equal(t, strings.Repeat("FF", 18)+"\n", get("FDN", "--hex").stdout)
	assert.JSONEq(t, `[{"unused": true, "size": 18}]`, get("FDN", "--json").stdout)
	assert.Contains(t, get("FDN[1].name").stderr, "is unused")
}

func TestGetSettings(t *testing.T) {
	get := func(args ...string) result {
		return simef(string(profile(t)), append([]string{"get", "-"}, args...)...)
	}
	assert.Equal(t, "89000123456789012341\n", get("header.iccid").stdout)
	assert.Equal(t, `"milenage"`+"\n", get("USIM/aka.algorithm", "--json").stdout)
	assert.Equal(t, strings.ToUpper(oldKey)+"\n", get("aka.k", "--show-secrets").stdout)
	for _, args := range [][]string{{"aka.k"}, {"aka.k", "--json"}, {"aka", "--json"}, {"pin1"}} {
		assert.Equal(t, "", get(args...).stdout, args)
		assert.Contains(t, get(args...).stderr, "--show-secrets", args)
	}
}

func TestGetTellsOfAValueThatWasNotRead(t *testing.T) {
	got := simef(`{"path": "USIM/6F07", "hex": "`+imsiHex+`", "value": {"digits": "001019999999999"}}`, "get", "-", "IMSI")
	assert.Equal(t, "001010123456789\n", got.stdout)
	assert.Contains(t, got.stderr, `only "hex" is read`)
}
