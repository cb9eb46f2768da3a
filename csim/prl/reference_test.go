package prl_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/csim/prl"
)

// meaning is a list, or one record, in the terms of the reference vectors.
type meaning = map[string]any

func TestReferenceLists(t *testing.T) {
	dir := os.Getenv("SIMEF_REFERENCE")
	if dir == "" {
		t.Skip("SIMEF_REFERENCE is not set")
	}
	data, err := os.ReadFile(filepath.Join(dir, "vectors", "csim.jsonl"))
	require.NoError(t, err)
	lists := 0
	for line := range bytes.Lines(data) {
		var vector struct {
			Name    string          `json:"name"`
			Hex     string          `json:"hex"`
			Meaning json.RawMessage `json:"meaning"`
		}
		require.NoError(t, json.Unmarshal(line, &vector))
		if vector.Name != "PRL" && vector.Name != "EPRL" {
			continue
		}
		lists++
		b := unhex(t, vector.Hex)
		v, err := prl.Parse(b)
		require.NoError(t, err)
		checkRoundTrips(t, v, b)

		var want meaning
		require.NoError(t, json.Unmarshal(vector.Meaning, &want))
		got := listMeaning(v)
		got["size"], got["crc"] = len(b), vector.Hex[len(vector.Hex)-4:]
		for key, value := range want {
			wantText, err := json.Marshal(value)
			require.NoError(t, err)
			gotText, err := json.Marshal(got[key])
			require.NoError(t, err)
			assert.JSONEq(t, string(wantText), string(gotText), "list %d: %s", lists, key)
		}
		if want["crc_ok"] == true {
			assert.Empty(t, v.Validate())
		} else {
			assert.Len(t, v.Validate(), 1)
		}
	}
	assert.NotZero(t, lists)
}

func flag(v bool) int {
	if v {
		return 1
	}
	return 0
}

func listMeaning(v prl.Any) meaning {
	var m meaning
	var table []prl.Acquisition
	var acquisitions, systems []meaning
	switch v := v.(type) {
	case *prl.List:
		m = meaning{"id": v.ID, "pref_only": flag(v.PreferredOnly), "def_roam_ind": int(v.DefaultRoaming), "crc_ok": v.WrongCRC == prl.WrongCRC{}, "num_common_subnets": 0}
		table = v.Acquisitions
		for _, s := range v.Systems {
			record := meaning{
				"sid": s.SID, "nid_incl": int(s.NIDMatch), "preferred": flag(!s.Forbidden), "geo": flag(s.SameRegion),
				"pri": flag(s.AboveNext), "acq_index": s.Acquisition, "roam_ind": int(s.Roaming),
			}
			if s.NIDMatch == prl.NIDExact {
				record["nid"] = s.NID
			}
			systems = append(systems, record)
		}
	case *prl.Extended:
		m = meaning{"id": v.ID, "pref_only": flag(v.PreferredOnly), "def_roam_ind": int(v.DefaultRoaming), "crc_ok": v.WrongCRC == prl.WrongCRC{}, "num_common_subnets": len(v.CommonSubnets)}
		if v.Revision == 0 {
			m["sspr_p_rev"] = 3
		}
		table = v.Acquisitions
		for _, s := range v.Systems {
			systems = append(systems, extendedSystemMeaning(s))
		}
	}
	for _, a := range table {
		acquisitions = append(acquisitions, acquisitionMeaning(a))
	}
	m["acquisition"], m["num_acq"], m["first_acq"] = acquisitions, len(acquisitions), acquisitions[0]
	m["systems"], m["num_sys"], m["first_sys"], m["last_sys"] = systems, len(systems), systems[0], systems[len(systems)-1]
	return m
}

func acquisitionMeaning(a prl.Acquisition) meaning {
	m := meaning{"type": int(a.Type)}
	switch {
	case len(a.Channels) > 0:
		m["channels"] = a.Channels
	case len(a.BandChannels) > 0:
		var pairs [][2]int
		for _, c := range a.BandChannels {
			pairs = append(pairs, [2]int{int(c.Band), int(c.Channel)})
		}
		m["band_channel"] = pairs
	default:
		m["a_b"], m["pri_sec"] = int(a.Carrier), int(a.Standard)
	}
	return m
}

func extendedSystemMeaning(s prl.ExtendedSystem) meaning {
	m := meaning{
		"type": int(s.Type), "preferred": flag(!s.Forbidden), "geo": flag(s.SameRegion),
		"pri": flag(s.AboveNext), "acq_index": s.Acquisition, "roam_ind": int(s.Roaming),
	}
	switch s.Type {
	case prl.SystemCDMA:
		m["sid"], m["nid_incl"] = s.SID, int(s.NIDMatch)
	case prl.SystemHRPD:
		m["subnet_lsb_length"] = s.Subnet.Length
	case prl.SystemPLMN:
		var pairs [][2]uint16
		for _, n := range s.Networks {
			pairs = append(pairs, [2]uint16{n.SID, n.NID})
		}
		mnc := s.PLMN.MNC()
		m["subtype"], m["mcc"], m["mnc"], m["sid_nid"] = int(s.Scope), s.PLMN.MCC(), mnc+strings.Repeat("F", 3-len(mnc)), pairs
	}
	if s.Associated {
		m["association"] = meaning{"tag": s.Tag, "pn": flag(s.SamePN), "data": flag(s.SameData)}
	}
	return m
}
