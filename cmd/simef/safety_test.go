package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

// plainFile writes a file and returns its name.
func plainFile(t *testing.T, contents string) string { return atFile(t, "card", contents)[1:] }

// cardOf returns a card file with raw as its only file or record.
func cardOf(e card.Entry, raw []byte) string {
	contents := fmt.Sprintf(`"size": %d, "hex": "%X"`, len(raw), raw)
	if e.Structure.HasRecords() {
		contents = fmt.Sprintf(`"record_length": %d, "record_count": 1, "records": [{"record": 1, "hex": "%X"}]`, len(raw), raw)
	}
	return fmt.Sprintf(`{"format": 1, "files": [{"path": %q, "type": %q, "structure": %q, %s}]}`,
		strings.ReplaceAll(e.Path, "XX", "01"), e.QualifiedName(), e.Structure, contents)
}

// TestTextViewsHideSecrets runs each view on contents that differ only in their secrets.
func TestTextViewsHideSecrets(t *testing.T) {
	entries := map[string]card.Entry{}
	for e := range card.NewCatalog().All() {
		entries[filetest.TypeName(e.New())] = e
	}
	for _, vector := range filetest.Vectors(t, "../..") {
		e := entries[vector.Type]
		v := e.New()
		require.NoError(t, v.UnmarshalBinary(vector.Hex))
		if !e.Secret || vector.Clean != nil || !filetest.ChangeSecrets(v) {
			continue
		}
		changed, err := v.MarshalBinary()
		require.NoError(t, err)
		views := func(raw, other schema.Bytes) []result {
			otherCard := plainFile(t, cardOf(e, other))
			return []result{
				simef("", "decode", e.QualifiedName(), raw.String()),
				simef("", "explain", e.QualifiedName(), raw.String()),
				simef(cardOf(e, raw), "show", "-", "--all"),
				simef(cardOf(e, raw), "diff", "-", otherCard),
				simef(cardOf(e, raw), "diff", "-", otherCard, "--json"),
				simef(cardOf(e, raw), "check", "-"),
				simef(cardOf(e, raw), "show", "-"),
				simef(cardOf(e, raw), "show", "-", "--hex"),
				simef(cardOf(e, raw), "show", "-", "--json"),
				simef(cardOf(e, raw[:len(raw)/2]), "show", "-"),
			}
		}
		got := views(vector.Hex, changed)
		for _, r := range got[:5] {
			require.Contains(t, r.stdout, jsonx.Hidden, "%s: %s", vector.Type, r.stderr)
		}
		assert.Equal(t, got, views(changed, vector.Hex), vector.Type)
	}
}

func TestTextFromACardStaysText(t *testing.T) {
	const (
		hostile = `\u001b[2J\u009b\u202e\u0007\r\nverify_adm 1`
		spn     = "00" + "80001B009B202E0007000D000AFFFFFF" // the controls of hostile, in UCS-2
	)
	text := `{"format": 1, "files": [
		{"path": "USIM/6F46", "name": "` + hostile + `", "structure": "transparent", "size": 17, "hex": "` + spn + `"},
		{"path": "USIM/AF20", "name": "` + hostile + `", "structure": "transparent", "size": 1, "unreadable": "` + hostile + `"},
		{"path": "USIM/AF21", "name": "a;b|c>d e", "type": "` + hostile + `", "structure": "transparent", "size": 1, "hex": "00"}]}`
	name, empty := plainFile(t, text), plainFile(t, `{"format": 1, "files": []}`)
	outputs := []result{
		simef("", "decode", "SPN", spn), simef("", "decode", "SPN", spn, "--json"), simef("", "explain", "SPN", spn),
		simef(`{"path": "USIM/6F46", "hex": "`+spn+`"}`, "decode", "--lines"),
		simef("", "show", name), simef("", "show", name, "USIM/AF20"), simef("", "check", name),
		simef("", "diff", name, empty), simef("", "diff", name, empty, "--json"),
		simef("", "convert", name, "--to", "json"), simef("", "convert", name, "--to", "script"),
	}
	for i, r := range outputs {
		require.NotEmpty(t, r.stdout, "%d: %s", i, r.stderr)
	}
	messages := []result{
		simef("", "decode", "\x1B[2J", "00"), simef("", "decode", "SPN", "\x1B[2J"), simef("", "show", "\x1B[2J"),
		simef("", "decode", "--\x1B[2J"), simef("", "files", "\x1B[2J"),
		simef("", "encode", "SPN", `{"`+hostile+`": 1}`), simef("", "encode", "AD", `{"mode": "`+hostile+`"}`),
		simef(`{"path": "`+hostile+`", "hex": "00"}`, "decode", "--lines"),
		simef(`{"path": "`+hostile+`", "hex": "00"}`, "show", "-"),
		simef(`{"format": 1, "files": [{"path": "`+hostile+`"}]}`, "show", "-"),
		simef(`{"format": 1, "files": [{"path": "`+hostile+`", "size": ""}]}`, "show", "-"),
		simef("select MF\nselect \x1B[2J\n", "show", "-"),
	}
	for i, r := range messages {
		require.NotEmpty(t, r.stderr, i)
	}
	for _, r := range append(outputs, messages...) {
		all := r.stdout + r.stderr
		assert.False(t, strings.ContainsAny(all, "\x1B\u009B\u202E\a\r"), "%q", all)
		assert.NotContains(t, all, "\nverify_adm")
	}
	for line := range strings.Lines(outputs[len(outputs)-1].stdout) {
		assert.Regexp(t, `^(#.*|select [\w./-]+|update_binary [0-9A-Fa-f]+|)\n$`, line)
	}
}
