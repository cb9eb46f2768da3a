package card_test

import (
	"encoding/hex"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// hexFiles gives files by identifier: their hex, with a space after each record. A file
// with no hex is left out.
type hexFiles map[string]string

func (files hexFiles) in(t *testing.T, dir string, changes hexFiles) *card.Card {
	t.Helper()
	files = maps.Clone(files)
	maps.Copy(files, changes)
	c := card.New(nil)
	for id, text := range files {
		info := card.Info{Path: dir + "/" + id, Structure: schema.Transparent}
		if strings.Contains(text, " ") {
			info.Structure = schema.LinearFixed
		}
		var parts [][]byte
		for part := range strings.FieldsSeq(text) {
			b, err := hex.DecodeString(part)
			require.NoError(t, err)
			parts = append(parts, b)
		}
		if text != "" {
			f, err := card.NewFile(info, parts...)
			require.NoError(t, err)
			require.NoError(t, c.Add(f))
		}
	}
	return c
}

func namingTable(without ust.Service) string {
	services := ust.Of(ust.SPN, ust.PNN, ust.OPL, ust.SPDI, ust.EHPLMN, ust.OPL5G)
	services.Remove(without)
	b, _ := services.MarshalBinary()
	return hex.EncodeToString(b)
}

func namingSPN(condition string) string { return condition + "5350" + strings.Repeat("FF", 14) }

func namingFiles() hexFiles {
	return hexFiles{
		"6F38": namingTable(0),
		"6F07": "082926101032547698", // 262-01
		"6FAD": "00000002",
		"6F46": namingSPN("00"),
		"6FCD": "A308800662F230FFFFFF", // 262-03
		"6FD9": "FFFFFF",
		"6FC5": "4302814145028161 43028142FFFFFFFF FFFFFFFFFFFFFFFF ", // A and a; B
		"6FC6": "FFFFFFFFFFFFFFFF 62F2100100020000 62F2D00000FFFE02 02F8100010001001 02F8200000FFFE03 02F8300000FFFE09 ",

		"5FC0/4F08": "62F21001000001FFFF01 ",
	}
}

func TestNetworkNameFromPNN(t *testing.T) {
	for name, test := range map[string]struct {
		changes hexFiles
		network string
		area    uint16
		want    string
		err     error
	}{
		"wild digit":               {nil, "262-07", 1, "B", nil},
		"three digits":             {nil, "262-070", 1, "", nil},
		"below a range":            {nil, "262-01", 0xFF, "B", nil},
		"first match defers":       {nil, "262-01", 0x100, "", nil},
		"end of a range":           {nil, "262-01", 0x200, "", nil},
		"above a range":            {nil, "262-01", 0x201, "B", nil},
		"one area":                 {nil, "208-01", 0x10, "Aa", nil},
		"next area":                {nil, "208-01", 0x11, "", nil},
		"unused name":              {nil, "208-02", 1, "", card.ErrNoRecord},
		"missing name":             {nil, "208-03", 1, "", card.ErrNoRecord},
		"no PNN service":           {hexFiles{"6F38": namingTable(ust.PNN)}, "262-07", 1, "", nil},
		"no OPL service":           {hexFiles{"6F38": namingTable(ust.OPL)}, "262-01", 1, "Aa", nil},
		"default at home":          {hexFiles{"6FC6": ""}, "262-01", 1, "Aa", nil},
		"no default away":          {hexFiles{"6FC6": ""}, "262-02", 1, "", nil},
		"no default for SPDI":      {hexFiles{"6FC6": ""}, "262-03", 1, "", nil},
		"no default beside OPL":    {hexFiles{"6FC6": "FFFFFFFFFFFFFFFF "}, "262-01", 1, "", nil},
		"default for an EHPLMN":    {hexFiles{"6FC6": "", "6FD9": "62F220"}, "262-02", 1, "Aa", nil},
		"EHPLMN displaces IMSI":    {hexFiles{"6FC6": "", "6FD9": "62F220"}, "262-01", 1, "", nil},
		"no EHPLMN service":        {hexFiles{"6FC6": "", "6FD9": "62F220", "6F38": namingTable(ust.EHPLMN)}, "262-01", 1, "Aa", nil},
		"MNC of three digits":      {hexFiles{"6FC6": "", "6FAD": "00000003"}, "262-01", 1, "", nil},
		"MNC length not stated":    {hexFiles{"6FC6": "", "6FAD": "000000"}, "262-010", 1, "Aa", nil},
		"malformed SPDI is passed": {hexFiles{"6FCD": "A37F80"}, "262-07", 1, "B", schema.ErrShort},
		"no service table":         {hexFiles{"6F38": ""}, "262-07", 1, "", card.ErrNotFound},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := namingFiles().in(t, "USIM", test.changes).NetworkName(plmn.MustParse(test.network), test.area)
			require.ErrorIs(t, err, test.err)
			assert.Equal(t, test.want, got.Full+got.Short)
		})
	}
}

func TestNetworkNameDisplayConditions(t *testing.T) {
	for name, test := range map[string]struct {
		changes                hexFiles
		network                string
		home, provider, itsOwn bool
	}{
		"00 at home":      {nil, "262-01", true, true, false},
		"00 away":         {nil, "262-02", false, true, true},
		"01 at home":      {hexFiles{"6F46": namingSPN("01")}, "262-01", true, true, true},
		"02 at home":      {hexFiles{"6F46": namingSPN("02")}, "262-01", true, true, false},
		"02 away":         {hexFiles{"6F46": namingSPN("02")}, "262-02", false, false, true},
		"SPDI":            {nil, "262-03", true, true, false},
		"EHPLMN":          {hexFiles{"6FD9": "62F220"}, "262-02", true, true, false},
		"no SPDI service": {hexFiles{"6F38": namingTable(ust.SPDI)}, "262-03", false, true, true},
		"no SPN service":  {hexFiles{"6F38": namingTable(ust.SPN)}, "262-01", true, false, true},
		"empty name":      {hexFiles{"6F46": "00" + strings.Repeat("FF", 16)}, "262-01", true, false, true},
		"no network":      {nil, "", false, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := namingFiles().in(t, "USIM", test.changes).NetworkName(plmn.MustParse(test.network), 1)
			require.NoError(t, err)
			assert.Equal(t, []bool{test.home, test.provider, test.itsOwn}, []bool{got.Home, got.ShowProvider, got.ShowNetwork})
		})
	}
}

func TestNetworkName5G(t *testing.T) {
	for _, test := range []struct {
		without ust.Service
		area    uint32
		record  int
	}{{0, 0x010000, 1}, {0, 0x01FFFF, 1}, {0, 0x020000, 0}, {0, 1, 0}, {ust.OPL5G, 1, 1}} {
		c := namingFiles().in(t, "USIM", hexFiles{"6F38": namingTable(test.without)})
		got, err := c.NetworkName5G(plmn.MustParse("262-01"), test.area)
		require.NoError(t, err)
		assert.Equal(t, test.record, got.PNNRecord, "%+v", test)
	}
}

func TestNetworkNameOfSIM(t *testing.T) {
	// Services 17 and 51 are activated; 52, EF OPL, is only allocated.
	c := namingFiles().in(t, "3F00/7F20", hexFiles{"6F38": "00000000030000000000000070", "6FAD": "000000"})
	got, err := c.NetworkName(plmn.MustParse("262-01"), 1)
	require.NoError(t, err)
	assert.Equal(t, card.NetworkDisplay{Provider: "SP", Full: "A", Short: "a", PNNRecord: 1, Home: true, ShowProvider: true}, got)
}

func TestAvailableAndEnabled(t *testing.T) {
	for _, test := range []struct {
		ust, est           string
		available, enabled bool
	}{
		{"0200000002", "01", true, true},
		{"0200000002", "02", true, false},
		{"0200000002", "", true, false},
		{"2000000002", "01", false, false},
	} {
		c := hexFiles{"6F38": test.ust, "6F56": test.est}.in(t, "USIM", nil)
		available, err := c.Available(ust.FDN)
		require.NoError(t, err)
		enabled, err := c.Enabled(ust.ESTFDN)
		require.NoError(t, err)
		assert.Equal(t, []bool{test.available, test.enabled}, []bool{available, enabled}, "%+v", test)
	}
	_, err := new(card.Card).Available(ust.FDN)
	require.ErrorIs(t, err, card.ErrNotFound)
	_, err = new(card.Card).Enabled(ust.ESTFDN)
	require.ErrorIs(t, err, card.ErrNotFound)
}
