package main

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDescribe(t *testing.T) {
	for file, wants := range map[string][]string{
		"fplmn": {
			"EF FPLMN\nThe forbidden networks", "USIM/6F7B", "12 bytes or more, in steps of 3", "read: PIN; update: PIN;",
			`plmns: a list, each a network's MCC and MNC, such as "262-01", or null for an empty slot`,
		},
		"6FAD":           {"read: always; update: ADM", "mnc_length: a number from 0 to 15", "The number of MNC digits", "type_approval (128)"},
		"SUCI_Calc_Info": {"service 124 of EF UST available and service 125 of EF UST not available", "profile_a (1): ECIES with Curve25519"},
		"USIM/FDN":       {"EF FDN (one record)", "records of 14 to 255 bytes", "update: PIN2", "number: a number to dial"},
		"UST":            {"(124): "},
		"URSP":           {"port: a number from 0 to 65535; only with type port\n"},
		"card":           {"record_count: a number from 0 to 255"},
	} {
		r := simef("", "describe", file)
		require.Zero(t, r.status, r.stderr)
		for _, want := range wants {
			assert.Contains(t, r.stdout, want)
		}
	}
}

func TestDescribeRefuses(t *testing.T) {
	assert.Equal(t, 2, simef("", "describe").status)
	r := simef("", "describe", "voicemail")
	assert.Equal(t, 2, r.status)
	assert.Contains(t, r.stderr, "run simef files voicemail")
}

func TestDescribeSchema(t *testing.T) {
	for file, key := range map[string]string{"IMSI": "digits", "card": "files"} {
		var document struct {
			Dialect    string `json:"$schema"`
			Properties map[string]json.RawMessage
		}
		require.NoError(t, json.Unmarshal([]byte(simef("", "describe", file, "--schema").stdout), &document))
		assert.Equal(t, "https://json-schema.org/draft/2020-12/schema", document.Dialect)
		assert.Contains(t, document.Properties, key)
	}
}

// TestDescribeSamples runs the command that ends the description of each file.
func TestDescribeSamples(t *testing.T) {
	sample := regexp.MustCompile(`(?s)^  simef encode (\S+) '([^']*)'\n  ([0-9A-F]*)\n$`)
	for _, name := range filesFound(t) {
		_, text, _ := strings.Cut(simef("", "describe", name).stdout, "\nSample\n")
		m := sample.FindStringSubmatch(text)
		require.NotNil(t, m, name)
		r := simef("", "encode", m[1], m[2])
		assert.Zero(t, r.status, "%s: %s", name, r.stderr)
		assert.Equal(t, m[3], strings.TrimSpace(r.stdout), name)
	}
}
