package card_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
)

func TestSetField(t *testing.T) {
	for _, tt := range []struct {
		file         string
		record       int
		field, value string
		want         string
	}{
		{"IMSI", 0, "digits", "262019876543210", "082926108967452301"},
		{"IMSI", 0, "imsi", `"262019876543210"`, "082926108967452301"},
		{"FDN", 1, "name", "12", "3132FFFF" + bobBytes[8:]},
		{"FDN", 1, "number", "56", "426F62FF028165" + erased[14:]},
		{"FDN", 1, "extension", "3", bobBytes[:34] + "03"},
		{"FDN", 1, "unused", "true", erased},
		{"FDN", 4, "name", "Al", "416C" + erased[4:]},
		{"FDN", 2, "", `{"name": "Al"}`, "416C" + erased[4:]},
	} {
		c := sample(t)
		require.NoError(t, c.SetField(tt.file, tt.record, tt.field, tt.value), tt)
		assert.Equal(t, tt.want, hexOf(t, c, tt.file, tt.record), tt)
	}
	c := sample(t)
	assert.ErrorIs(t, c.SetField("FDN", 1, "name", "Alice"), schema.ErrTooLong)
	assert.ErrorContains(t, c.SetField("FDN", 1, "nmae", "A"), `"name"`)
	assert.ErrorContains(t, c.SetField("FDN", 1, "size", "20"), "keeps the size")
	assert.ErrorContains(t, c.SetField("FDN", 2, "name", "A"), "malformed")
	assert.ErrorIs(t, c.SetField("FDN", 3, "name", "A"), card.ErrUnreadable)
	assert.ErrorIs(t, c.SetField("AF20", 0, "name", "A"), card.ErrUnknownFile)
	assert.Equal(t, text(t, sample(t)), text(t, c))
}

func TestSetFieldKeepsSloppyBytes(t *testing.T) {
	c := new(card.Card)
	add(t, c, linear("USIM/6F3B"), "426F62FF03812143FFFF5AFFFFFFFFFFFFFF") // junk after the number
	require.NoError(t, c.SetField("FDN", 1, "name", "Rob"))
	assert.Equal(t, "526F62FF03812143FFFF5AFFFFFFFFFFFFFF", hexOf(t, c, "FDN", 1))

	add(t, c, linear("3F00/2F00"), "6181074F05A000000087FFFF") // a length in two bytes
	assert.ErrorContains(t, c.SetField("DIR", 1, "aid", "A000000088"), "would change other bytes")
	assert.Equal(t, "6181074F05A000000087FFFF", hexOf(t, c, "DIR", 1))
}

func TestSetService(t *testing.T) {
	c := sample(t)
	require.NoError(t, c.SetService("UST", "sms", true)) // service 10
	assert.Equal(t, "0202", hexOf(t, c, "UST", 0))
	require.NoError(t, c.SetService("UST", "2", false))
	require.NoError(t, c.SetService("UST", "99", false))
	assert.Equal(t, "0002", hexOf(t, c, "UST", 0))
	assert.ErrorIs(t, c.SetService("UST", "17", true), schema.ErrTooLong)
	assert.ErrorContains(t, c.SetService("UST", "fnd", true), `"fdn"`)
	assert.ErrorContains(t, c.SetService("IMSI", "1", true), "not a service table")

	// Two bits for each service: FDN is service 3 (TS 51.011 10.3.7).
	add(t, c, transparent("3F00/7F20/6F38"), "0140")
	require.NoError(t, c.SetService("SST", "fdn", true))
	assert.Equal(t, "3140", hexOf(t, c, "SST", 0))
}

func TestDiff(t *testing.T) {
	a := sample(t)
	b := a.Clone()
	require.NoError(t, b.Remove("URSP"))
	require.NoError(t, b.UpdateBinary("Keys", 1, unhex("AA")))
	require.NoError(t, b.UpdateBinary("UST", 0, unhex("0002")))
	require.NoError(t, b.UpdateBinary("AF20", 1, unhex("0000")))
	require.NoError(t, b.Resize("FDN", 0, 6))
	require.NoError(t, b.SetField("FDN", 1, "name", "Rob"))
	require.NoError(t, b.UpdateRecord("FDN", 2, unhex("41"+badBytes[2:])))
	require.NoError(t, b.UpdateRecord("FDN", 3, unhex(erased)))
	add(t, b, transparent("USIM/6F31"), "05")
	list := func(o card.DiffOptions) (lines []string) {
		for _, c := range card.Diff(a, b, o) {
			lines = append(lines, strings.TrimSpace(fmt.Sprintln(c.Kind, c.Path, c.Record, c.Field, c.Old, c.New)))
		}
		return lines
	}
	assert.Equal(t, []string{
		"removed USIM/5FC0/4F0B 0",
		`field USIM/6F08 0 ck "<hidden>" "<hidden>"`,
		"added USIM/6F31 0",
		"field USIM/6F38 0 services.fdn true false",
		"field USIM/6F38 0 services.sms false true",
		"info USIM/6F3B 0 record_count 5 6",
		`field USIM/6F3B 1 name "Bob" "Rob"`,
		`bytes USIM/6F3B 2 byte 1 "42" "41"`,
		"info USIM/6F3B 3 readable false true",
		`bytes USIM/AF20 0 bytes 2-3 "<hidden>" "<hidden>"`,
	}, list(card.DiffOptions{}))
	assert.Subset(t, list(card.DiffOptions{ShowSecrets: true}), []string{
		`field USIM/6F08 0 ck "` + keyBytes + `" "AA` + keyBytes[2:] + `"`, `bytes USIM/AF20 0 bytes 2-3 "FFEE" "0000"`,
	})
}
