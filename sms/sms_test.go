package sms_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

func unhex(t require.TestingT, s string) []byte {
	var b schema.Bytes
	require.NoError(t, b.UnmarshalText([]byte(s)))
	return b
}

// exact decodes raw into m, and asserts that it comes back, also through JSON.
func exact(t require.TestingT, m *sms.TPDU, raw []byte) string {
	require.NoError(t, m.UnmarshalBinary(raw))
	text, err := json.Marshal(m)
	require.NoError(t, err)
	var back sms.TPDU
	require.NoError(t, json.Unmarshal(text, &back))
	for _, v := range []sms.TPDU{*m, back} {
		out, err := v.MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, schema.Bytes(raw).String(), schema.Bytes(out).String(), "%s", text)
	}
	return string(text)
}

// submits is SMS-SUBMITs to 12, and the JSON of what follows the protocol.
var submits = []struct{ name, first, rest, want string }{
	{"extension table", "01", "00 02 9B32", `"coding":{"alphabet":"gsm"},"text":"€"`},
	{"final @", "01", "00 08 00000000000000", `"coding":{"alphabet":"gsm"},"text":"@@@@@@@@"`},
	{"absolute", "19", "00 42309071548032 00", `"coding":{"alphabet":"gsm"},"validity":{"until":"2024-03-09T17:45:08+05:45"}`},
	{"seconds", "09", "00 425A0000000000 00", `"coding":{"alphabet":"gsm"},"validity":{"period":"1m30s","enhanced":"seconds","single_shot":true}`},
	{"clock", "09", "00 03214365000000 00", `"coding":{"alphabet":"gsm"},"validity":{"period":"12h34m56s","enhanced":"clock"}`},
	{"enhanced relative", "09", "00 01010000000000 00", `"coding":{"alphabet":"gsm"},"validity":{"period":"10m0s","enhanced":"relative"}`},
	{"empty header", "41", "04 01 00", `"coding":{"alphabet":"data"},"header":[]`},
	{"no fill bits", "41", "00 09 06 0804 0102 03 01 41", `"coding":{"alphabet":"gsm"},"header":[{"concatenation":{"reference":258,"parts":3,"part":1}}],"text":"A"`},
	{"two fill bits", "41", "00 07 04 0402 F5FA 0401", `"coding":{"alphabet":"gsm"},"header":[{"ports":{"destination":245,"source":250,"narrow":true}}],"text":"A"`},
	{"national table", "41", "00 06 03 240101 0802", `"coding":{"alphabet":"gsm"},"header":[{"other":{"id":36,"data":"01"}}],"text":"A","data":"41","fingerprint":"C40BF6CCC40BF6CC"`},
	{"half a pair", "01", "08 04 0041D83D", `"coding":{"alphabet":"ucs2"},"data":"0041D83D"`},
	{"undefined escape", "01", "00 02 9B20", `"coding":{"alphabet":"gsm"},"text":"A","data":"1B41","fingerprint":"88B428E1C40BF6CC"`},
	{"spare bit", "01", "00 01 C1", `"coding":{"alphabet":"gsm"},"text":"A","spare_bits":128`},
	{"carriage return as filler", "01", "00 07 4100000000001A", `"coding":{"alphabet":"gsm"},"text":"A@@@@@@","spare_bits":26`},
	{"fill bit set", "41", "00 07 04 0402 F5FA 0601", `"coding":{"alphabet":"gsm"},"header":[{"ports":{"destination":245,"source":250,"narrow":true}}],"text":"A","fill_bits":2`},
	{"compressed", "01", "20 02 FE01", `"coding":{"alphabet":"gsm","compressed":true},"data":"FE01"`},
}

func TestSubmit(t *testing.T) {
	var m sms.TPDU
	for _, c := range submits {
		got := exact(t, &m, unhex(t, c.first+" 05 028121 00 "+c.rest))
		assert.JSONEq(t, `{"submit":{"reference":5,"destination":{"number":"12"},"protocol":0,`+c.want+`}}`, got, c.name)
	}
}

func TestKeptAsBytes(t *testing.T) {
	for _, c := range []struct {
		raw, why  string
		hasFields bool
	}{
		{"03", "ends early", false},
		{"01 05 028121 00 00 05 C8", "ends early", false},
		{"01 05 158121", "address is longer", false},
		{"01 05 028121 00 00 A1", "longer than the message allows", false},
		{"41 05 028121 00 04 02 02 0005", "header", false},
		{"09 05 028121 00 00 07000000000000 00", "reserved coding", false},
		{"09 05 028121 00 00 03AA0000000000 00", "reserved coding", false},
		{"01 05 028121 00 00 01 41 77", "bytes follow", false},
		{"03 028121 00 00 42107131045100 00", "type is reserved", true},
		{"41 05 028121 00 04 03 02 0005", "header", true},
		{"01 05 048121 FF 00 00 00", "irregular length", true},
		{"09 05 028121 00 00 82001E00000000 00", "reserved coding", true},
		{"19 05 028121 00 00 00000000000000 01 41", "would be lost", true},
		{"06 05 028121 42107131045100 42107131045100 00 08", "reserved coding", true},
	} {
		var m sms.TPDU
		exact(t, &m, unhex(t, c.raw))
		assert.Equal(t, schema.Bytes(unhex(t, c.raw)), m.Raw)
		assert.Equal(t, c.hasFields, m.Deliver != nil || m.Submit != nil || m.StatusReport != nil, c.raw)
		if findings := m.Validate(); assert.Len(t, findings, 1, c.raw) {
			assert.Contains(t, findings[0].Message, c.why, c.raw)
		}
	}
}

func TestEncodingRefuses(t *testing.T) {
	type header = []sms.Element
	joined := header{{Concatenation: &sms.Concatenation{Parts: 2, Part: 1}}}
	for want, edit := range map[string]func(*sms.Submit){
		"submit.text: needs 161 septets":      func(m *sms.Submit) { m.Text = strings.Repeat("a", 159) + "€" },
		"submit.text: needs 162 septets":      func(m *sms.Submit) { m.Header, m.Text = joined, strings.Repeat("a", 155) },
		"submit.text: needs 142 bytes":        func(m *sms.Submit) { m.Coding.Alphabet, m.Text = sms.AlphabetUCS2, strings.Repeat("Ж", 71) },
		"Ж":                                   func(m *sms.Submit) { m.Text = "Ж" },
		"not UTF-8":                           func(m *sms.Submit) { m.Coding.Alphabet, m.Text = sms.AlphabetUCS2, "\xFF" },
		"use data":                            func(m *sms.Submit) { m.Coding.Alphabet, m.Text = sms.AlphabetData, "a" },
		"submit.data":                         func(m *sms.Submit) { m.Data = []byte{0x80} },
		"submit.header[0]":                    func(m *sms.Submit) { m.Header = header{{}} },
		"submit.header[0].ports":              func(m *sms.Submit) { m.Header = header{{Ports: &sms.Ports{Source: 256, Narrow: true}}} },
		"submit.coding":                       func(m *sms.Submit) { m.Coding.ClassGroup = true },
		"; 10m0s is":                          func(m *sms.Submit) { m.Validity.Period = 6 * time.Minute },
		"submit.validity.single_shot":         func(m *sms.Submit) { m.Validity.SingleShot = true },
		"submit.destination: there is":        func(m *sms.Submit) { m.Destination = sms.Address{} },
		"submit.destination.name: needs 12 s": func(m *sms.Submit) { m.Destination = sms.Address{Name: "Twelve chars"} },
	} {
		m := sms.Submit{Destination: sms.Address{Number: bcd.MustParseNumber("12")}}
		edit(&m)
		out, err := sms.TPDU{Submit: &m}.AppendBinary([]byte{7})
		require.ErrorContains(t, err, want)
		assert.Equal(t, []byte{7}, out)
	}
}

func TestAddress(t *testing.T) {
	for raw, want := range map[string]sms.Address{
		"03 91 21F3":           {Number: bcd.MustParseNumber("+123")},
		"03 91 2113":           {Number: bcd.MustParseNumber("+123"), SpareBits: 0xE0},
		"04 91 21F3":           {Number: bcd.MustParseNumber("+123"), WholeBytes: true},
		"04 D0 C874":           {Name: "Hi", SpareBits: 0x40},
		"00 80":                {Number: bcd.NumberFrom(0x80, bcd.Digits{})},
		"04 D1 C834":           {Name: "Hi", Plan: bcd.PlanISDN},
		"07 D0 41 00 00 00":    {Name: "A@@@"},
		"08 D0 41 00 00 00":    {Name: "A@@@", WholeBytes: true},
		"0D D0 41000000000000": {Name: "A@@@@@@"},
	} {
		var got sms.Address
		rest, err := got.CutBinary(unhex(t, raw+"77"))
		require.NoError(t, err, raw)
		assert.Equal(t, want, got)
		assert.Equal(t, []byte{0x77}, rest)
	}
	_, err := new(sms.Address).CutBinary(unhex(t, "04 91 21"))
	require.ErrorIs(t, err, schema.ErrShort)

	// Counting the spare half byte here would add a character.
	out, err := sms.Address{Name: "A@@@@@@", WholeBytes: true}.AppendBinary(nil)
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "0D D0 41000000000000"), out)
}

func TestEditOverSpareBits(t *testing.T) {
	var m sms.TPDU
	require.NoError(t, m.UnmarshalBinary(unhex(t, "01 05 038121 03 00 00 07 4100000000001A")))
	m.Submit.Destination.Number, m.Submit.Text = bcd.MustParseNumber("1234"), "Hi"
	out, err := m.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "01 05 048121 43 00 00 02 C834"), out)
}

func TestDataCoding(t *testing.T) {
	for c, want := range map[byte]sms.DataCoding{
		0x18: {Alphabet: sms.AlphabetUCS2, Class: sms.ClassDisplay},
		0x44: {Alphabet: sms.AlphabetData, AutoDelete: true},
		0x09: {Alphabet: sms.AlphabetUCS2, RFU: 0x01},
		0x0C: {RFU: 0x0C},
		0x94: {RFU: 0x94},
		0xC9: {Waiting: sms.WaitingFax, Active: true, Discard: true},
		0xD0: {Waiting: sms.WaitingVoicemail},
		0xE2: {Waiting: sms.WaitingEmail, Alphabet: sms.AlphabetUCS2},
		0xF1: {ClassGroup: true, Class: sms.ClassMobile},
	} {
		assert.Equal(t, want, sms.DataCodingFrom(c), "%02X", c)
	}
	for c := range 256 {
		got, err := sms.DataCodingFrom(byte(c)).Byte()
		require.NoError(t, err)
		assert.Equal(t, byte(c), got)
	}
}

func TestRelativePeriod(t *testing.T) {
	const day = 24 * time.Hour
	for code, want := range map[byte]time.Duration{
		0: 5 * time.Minute, 143: 12 * time.Hour, 144: 750 * time.Minute, 167: day,
		168: 2 * day, 196: 30 * day, 197: 35 * day, 255: 441 * day,
	} {
		assert.Equal(t, want, sms.RelativePeriod(code))
	}
	for code := range 256 {
		got, err := sms.RelativeCode(sms.RelativePeriod(byte(code)))
		require.NoError(t, err)
		assert.Equal(t, byte(code), got)
	}
	for _, period := range []time.Duration{0, 31 * day, 442 * day} {
		_, err := sms.RelativeCode(period)
		require.ErrorIs(t, err, schema.ErrInvalid)
	}
}

func TestTimestamp(t *testing.T) {
	s, err := sms.NewTimestamp(time.Date(2024, 3, 9, 17, 45, 8, 0, time.FixedZone("", -3*3600)))
	require.NoError(t, err)
	got, ok := s.Time()
	require.True(t, ok)
	assert.Equal(t, time.Date(2024, 3, 9, 20, 45, 8, 0, time.UTC), got.UTC())

	require.NoError(t, s.UnmarshalText([]byte("32209200000000"))) // 29 February 2023
	_, ok = s.Time()
	assert.False(t, ok)
	for _, text := range []string{"1999-12-31T00:00:00Z", "2024-03-09T17:45:08+00:10", "2024-03-09T17:45:08.5Z", "soon"} {
		require.ErrorIs(t, s.UnmarshalText([]byte(text)), schema.ErrInvalid, text)
	}
}

func TestDamagedMessagesAreExact(t *testing.T) {
	seeds := []string{
		"60 04D0C834 00 12 4230907154802A 09 050003070302 9069",
		"62 01 028121 42309071548040 42309071549008 21 07 41 08 03 00 0041",
	}
	for _, c := range submits {
		seeds = append(seeds, c.first+" 05 028121 00 "+c.rest)
	}
	var m sms.TPDU
	rapid.Check(t, func(t *rapid.T) {
		for _, seed := range seeds {
			raw := unhex(t, seed)
			for range rapid.IntRange(0, 2).Draw(t, "changes") {
				raw[rapid.IntRange(0, len(raw)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "byte")
			}
			exact(t, &m, raw)
			spans, err := m.Explain(raw)
			require.NoError(t, err)
			last := spans[len(spans)-1]
			require.Equal(t, 8*len(raw), last.Bit+last.Bits)
		}
	})
}
