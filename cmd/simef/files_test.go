package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
)

func filesFound(t *testing.T, words ...string) (names []string) {
	t.Helper()
	var list []struct {
		QualifiedName string `json:"qualified_name"`
	}
	require.NoError(t, json.Unmarshal([]byte(simef("", append([]string{"files", "--json"}, words...)...).stdout), &list))
	for _, f := range list {
		names = append(names, f.QualifiedName)
	}
	return names
}

func TestFilesSearchesPurpose(t *testing.T) {
	for words, want := range map[string][]string{
		"forbidden":      {"USIM/FPLMN", "GSM/FPLMN"},
		"emergency":      {"USIM/ECC", "CSIM/ECC", "USIM/ePDGIdEm"},
		"VoLTE":          {"ISIM/IMPI", "ISIM/IMPU", "ISIM/P-CSCF", "USIM/IMSConfigData"},
		"apn":            {"USIM/ACL", "USIM/5GS/URSP"},
		"roaming":        {"USIM/OPLMNwAcT", "USIM/FPLMN", "USIM/EHPLMN", "CSIM/PRL"},
		"voice mail":     {"USIM/MBDN", "USIM/MWIS"},
		"smsc":           {"USIM/SMSP"},
		"service center": {"USIM/SMSP"},
		"5g":             {"USIM/5GS/SUCI_Calc_Info", "USIM/5GS/Routing_Indicator"},
		"lte":            {"USIM/EPSLOCI"},
		"wifi calling":   {"USIM/ePDGId"},
		"contacts":       {"USIM/PHONEBOOK/ADN"},
		"mnc length":     {"USIM/AD"},
		"carrier name":   {"USIM/SPN"},
		"slice":          {"USIM/5GS/URSP"},
	} {
		assert.Subset(t, filesFound(t, words), want, words)
	}
	assert.Equal(t, []string{"GSM/FPLMN", "USIM/FPLMN"}, filesFound(t, "forbidden", "network"))
	assert.NotContains(t, filesFound(t, "ad"), "ISIM/P-CSCF", "whose description has the word address")
	assert.Equal(t, 1, simef("", "files", "forbidden voicemail").status)
}

func TestEveryFileHasADescription(t *testing.T) {
	for e := range card.NewCatalog().All() {
		const how = `%s: start the comment "T is EF NAME, what it is for (clause)."`
		assert.Regexp(t, `^[^\n]{10,100}$`, e.Description, how, e.QualifiedName())
		assert.NotRegexp(t, `^(EF |A record of |Is )|\(TS |[][]`, e.Description, how, e.QualifiedName())
	}
}
