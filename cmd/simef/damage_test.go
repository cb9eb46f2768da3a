package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A full set of FDD cells of EF NETPAR, after its tag and length.
var fullCells = "80422942" + strings.Repeat("0001003E007B00B800F50132016F01AC", 4) +
	"8118295B" + strings.Repeat("0001", 11) + "8118295C" + strings.Repeat("0001", 11) + "8116295D" + strings.Repeat("0001", 10)

func TestIrregularContents(t *testing.T) {
	for _, c := range []struct {
		file, hex string
		json      string   // a part of the value
		findings  []string // a part of each
	}{
		// Bytes that would not come back.
		{"USIM/6F3B", "0381214365FFFFFFFFFFFFFFFFFF", `"number": "1234"`, []string{"warning: number: irregular coding: encoding will change byte 5 from 65 to FF"}},
		{"ADN", "4105812143FFFFFFFFFFFFFFFFFFFF", `"number": "1234"`, []string{"warning: number: irregular coding: encoding will change byte 2 from 05 to 03"}},
		{"USIM/6F40", "08A12120550521F3FFFFFFFFFFFF", `12025550123`, []string{"byte 1 from 08 to 07"}},
		{"USIM/5FC0/4F0F", "01FF0523FFFFFF", `"enabled": true`, []string{"bytes 3-4 from 0523 to FFFF"}},
		{"USIM/6F3B", "FFFF214365FFFFFFFFFFFFFFFFFF", `"unused": true`, []string{"bytes 3-5 from 214365 to FFFFFF"}},
		// Padding of 00.
		{"USIM/6FE8", "8201010000", `"attach_with_imsi": true`, []string{"warning: fill: the unused bytes are 00, want FF"}},
		{"USIM/5F50/4F83", "80038000410000", `"name": "A"`, []string{"fill: the unused bytes are 00"}},
		{"USIM/6FF5", "800501C00002010000", `"192.0.2.1"`, []string{"fill: the unused bytes are 00"}},
		{"USIM/6FCA", "01020000000000", `"voicemail": 2`, nil},
		// Bits that are, or are not, reserved.
		{"USIM/6F43", "0501", `"rfu": 254`, []string{"the reserved bits are 00, want FE"}},
		{"USIM/5FC0/4F0F", "01F7FFFFFFFFFF", `"enabled": true`, []string{"b4 of byte 2 marks the list as present, but there is none"}},
		{"USIM/5FC0/4F02", "000BF1130062CAFE6B0102030442F6180A0B0C00", `"310-260"`, []string{"the type of identity is 1, not 2 (5G-GUTI)"}},
		{"CSIM/6F2A", "02010002000000", `"sid": 1`, []string{"the size of the list is 2, want 1"}},
		{"USIM/6F5C", "000001", `"max_start": 1`, []string{"the unused bits are 00, want F00000"}},
		{"csim/smss", "FFFFFFFFFE", `"memory_exceeded": true`, nil},
		// The good part of a damaged file.
		{"isim/IMPU", "80077369703A6140622E6F7267FFFF", `"uri": "sip:a@b", "size": 15, "extra": "2E6F7267"`, []string{"error: extra: what follows the last whole entry does not decode, and is kept as 4 bytes: byte 11"}},
		{"PLMNwAcT", "00F110C08000F120C0", `"extra": "00F120C0"`, []string{"error: size: size 9 is not legal", "error: extra: "}},
		{"ACL", "02DD020161DD0501", `"apns": ["a"]`, []string{"error: extra: ", "byte 1 from 02 to 01"}},
		{"3F00/7F10/5F50/4F20", "020810114F050000001608", `"extra": "08"`, []string{"error: extra: ", "byte 1 from 02 to 01"}},
		// Legal contents.
		{"USIM/6FC4", "A190" + fullCells, `"frequency": 10589`, nil},
		{"USIM/6FC4", "A18190" + fullCells, `"frequency": 10589`, []string{"warning: lengths: "}},
		{"USIM/6FE8", "8E0842F61800FFFFFFFF", `"equal_to_next": false}, null]`, nil},
		{"3F00/7F10/5F50/4F20", "010810114F05000000160810114F0600000016", `"file": "4F05"`, nil},
		{"USIM/5F90/4F07", "A03C800301020381030405068204EF01020383010385220102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F2007108603677270",
			`"address_type": 3`, []string{"address_type: 3 is reserved"}},
	} {
		got := simef("", "decode", c.file, c.hex, "--json")
		assert.Equal(t, exitOK, got.status, got.stderr)
		assert.Contains(t, strings.Join(strings.Fields(got.stdout), " "), c.json)
		if lines := strings.FieldsFunc(got.stderr, func(r rune) bool { return r == '\n' }); assert.Len(t, lines, len(c.findings), c.hex) {
			for i, want := range c.findings {
				assert.Contains(t, lines[i], want)
			}
		}
	}
}

func TestEncodingAtTheEdges(t *testing.T) {
	value, _, _ := strings.Cut(simef("", "decode", "NETPAR", "A190"+fullCells, "--json").stdout, `"lengths"`)
	for _, c := range []struct{ file, json, want string }{
		{"NETPAR", value + `"unused": false}`, "A190" + fullCells},
		{"NETPAR", value + `"size": 146}`, "A190" + fullCells},
		// What earlier versions wrote gives the bytes that it gave.
		{"NETPAR", value + `"size": 147}`, "A18190" + fullCells},
		{"NASCONFIG", `{"rlos_networks": [{"plmn": null, "equal_to_next": true, "rfu": 254}, null]}`, "8E08FFFFFFFFFFFFFFFF"},
	} {
		assert.Equal(t, c.want+"\n", simef("", "encode", c.file, c.json).stdout)
	}
	for _, c := range []struct{ file, json, want string }{
		{"EXT1", `{"unused":true,"fill":"00"}`, "all 00 would be read as a value"},
		{"csim/spn", `{"unused":true,"fill":"00"}`, "all 00 would be read as a value"},
		{"PRL", `{"list":{"systems":[{"sid":1},null]}}`, "systems[1]: the list has no empty slots, so an element cannot be null; to delete"},
	} {
		got := simef("", "encode", c.file, c.json)
		assert.NotEqual(t, exitOK, got.status)
		assert.Contains(t, got.stderr, c.want)
	}
}

func TestViewsDoNotMislead(t *testing.T) {
	for _, command := range []string{"decode", "explain"} {
		ad := simef("", command, "USIM/6FAD", "02A5C302").stdout
		assert.Contains(t, ad, "manufacturer")
		assert.NotRegexp(t, "true|false", ad)
		assert.Contains(t, simef("", command, "USIM/6FE8", "810102").stdout, "false (reserved bits 0x02 are set)")
	}
}

func TestMisplacedSecretsAreHidden(t *testing.T) {
	for file, hex := range map[string]string{
		"XCAPConfigData": "A006860470617373",
		"USIM/6FFC":      "A00B A109 8507 75 860470617373",
		"USIM/6FD0":      "AB1480010181016882 0C 10AA 0D75FF 0E7061737300 00",
	} {
		for _, command := range []string{"decode", "explain"} {
			got := simef("", command, file, hex)
			assert.Contains(t, got.stdout, "<hidden>", got.stderr)
			assert.NotRegexp(t, `pass|70 ?61 ?73`, got.stdout+got.stderr)
		}
	}
}

func TestExplainShowsWhatComesBeforeAFailure(t *testing.T) {
	got := simef("", "explain", "ADN", "416C0D912143FFFFFFFFFFFFFFFFFFFF")
	assert.NotEqual(t, exitOK, got.status)
	assert.Regexp(t, `1-2 +41 6C +name +Al\n3-16 .*\(not decoded\)`, got.stdout)
	assert.Contains(t, got.stderr, "number: byte 3: length 13 exceeds 11")

	got = simef("", "explain", "Keys", "0170617373")
	assert.NotEqual(t, exitOK, got.status)
	assert.Regexp(t, `ksi`, got.stdout)
	assert.NotRegexp(t, `70 ?61`, got.stdout+got.stderr)
}
