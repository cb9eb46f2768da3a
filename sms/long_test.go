package sms_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

func submit(alphabet sms.Alphabet, u sms.UserData) sms.TPDU {
	return sms.TPDU{Submit: &sms.Submit{
		Reference:   254,
		Destination: sms.Address{Number: bcd.MustParseNumber("12")},
		Coding:      sms.DataCoding{Alphabet: alphabet},
		UserData:    u,
	}}
}

func decode(t require.TestingT, hex ...string) []sms.TPDU {
	messages := make([]sms.TPDU, len(hex))
	for i := range hex {
		require.NoError(t, messages[i].UnmarshalBinary(unhex(t, hex[i])))
	}
	return messages
}

// The lengths are those of TS 23.040 9.2.3.24.1 and 9.2.3.24.8.
func TestSplitLengths(t *testing.T) {
	a := func(n int) string { return strings.Repeat("a", n) }
	turkish := sms.Header{}.WithTables(alpha.Tables{SingleShift: alpha.Turkish})
	for name, c := range map[string]struct {
		alphabet  sms.Alphabet
		contents  sms.UserData
		reference uint16
		want      []int
	}{
		"empty":      {sms.AlphabetGSM, sms.UserData{}, 1, []int{0}},
		"fits":       {sms.AlphabetGSM, sms.UserData{Text: a(160)}, 1, []int{160}},
		"GSM":        {sms.AlphabetGSM, sms.UserData{Text: a(307)}, 255, []int{153, 153, 1}},
		"GSM, wide":  {sms.AlphabetGSM, sms.UserData{Text: a(161)}, 256, []int{152, 9}},
		"escape":     {sms.AlphabetGSM, sms.UserData{Text: a(152) + "€" + a(7)}, 1, []int{152, 8}},
		"national":   {sms.AlphabetGSM, sms.UserData{Header: turkish, Text: a(148) + "Ş" + a(10)}, 1, []int{148, 11}},
		"UCS2":       {sms.AlphabetUCS2, sms.UserData{Text: a(71)}, 1, []int{67, 4}},
		"UCS2, wide": {sms.AlphabetUCS2, sms.UserData{Text: a(71)}, 256, []int{66, 5}},
		"pair":       {sms.AlphabetUCS2, sms.UserData{Text: a(66) + "😀" + a(3)}, 1, []int{66, 4}},
		"data":       {sms.AlphabetData, sms.UserData{Data: []byte(a(141))}, 1, []int{134, 7}},
		"data, wide": {sms.AlphabetData, sms.UserData{Data: []byte(a(141))}, 256, []int{133, 8}},
		"ports":      {sms.AlphabetData, sms.UserData{Header: sms.Header{{Ports: &sms.Ports{}}}, Data: []byte(a(141))}, 1, []int{128, 13}},
	} {
		parts, err := sms.Split(submit(c.alphabet, c.contents), c.reference)
		require.NoError(t, err, name)
		var got []int
		for _, p := range parts {
			if got = append(got, len([]rune(p.Submit.Text))); c.alphabet == sms.AlphabetData {
				got[len(got)-1] = len(p.Submit.Data)
			}
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestSplitBytes(t *testing.T) {
	message := submit(sms.AlphabetGSM, sms.UserData{Text: strings.Repeat("a", 306) + "Hi"})
	parts, err := sms.Split(message, 0xCC)
	require.NoError(t, err)
	last, err := parts[2].MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "41 00 028121 00 00 09 050003CC0303 9069"), last)
	assert.Nil(t, message.Submit.Header)

	message.Submit.Reference = 255
	parts, err = sms.Split(message, 0xCC)
	require.NoError(t, err)
	assert.Equal(t, uint8(255), parts[1].Submit.Reference)
}

func TestSplitRefuses(t *testing.T) {
	long := strings.Repeat("a", 200)
	element := func(id uint8, n int) sms.Header {
		return sms.Header{{Other: &sms.RawElement{ID: id, Data: make([]byte, n)}}}
	}
	for want, u := range map[string]sms.UserData{
		"needs 256 parts":                     {Text: strings.Repeat("a", 255*153+1)},
		"submit.text":                         {Text: long + "Ж"},
		"header[0]: this element cannot":      {Header: element(0x0A, 3), Text: long},
		"submit.header: there is no room for": {Header: element(0x26, 132), Text: long},
	} {
		_, err := sms.Split(submit(sms.AlphabetGSM, u), 1)
		require.ErrorContains(t, err, want)
	}
	_, err := sms.Split(sms.TPDU{StatusReport: &sms.StatusReport{}}, 1)
	require.ErrorIs(t, err, schema.ErrInvalid)
}

// part is an SMS-SUBMIT to 12 with a concatenation element.
func part(coding string, length int, place, body string) string {
	return fmt.Sprintf("41 05 028121 00 %s %02X 050003 %s %s", coding, length, place, body)
}

func TestJoin(t *testing.T) {
	for want, parts := range map[string][]string{
		"HiA": {part("00", 8, "070202", "82"), part("00", 9, "070201", "9069")},
		"€":   {part("00", 8, "070201", "36"), part("00", 8, "070202", "CA")},
		"😀":   {part("08", 8, "070201", "D83D"), part("08", 8, "070202", "DE00")},
		"AЖ":  {part("00", 8, "070201", "82"), part("08", 8, "070202", "0416")},
		"Aİ":  {part("00", 8, "070201", "82"), "41 05 028121 00 00 0C 08 0003070202 250101 0008"},
		"Hi":  {"01 05 028121 00 00 02 C834"},
	} {
		joined, err := sms.Join(decode(t, parts...))
		require.NoError(t, err, want)
		assert.Equal(t, want, joined.Submit.Text)
		assert.Nil(t, joined.Submit.Header)
		assert.Equal(t, sms.AlphabetFor(want), joined.Submit.Coding.Alphabet)
	}
}

func TestJoinRefuses(t *testing.T) {
	first := part("00", 8, "070201", "82")
	_, err := sms.Join(decode(t, first))
	require.ErrorIs(t, err, schema.ErrShort)
	require.ErrorContains(t, err, "part 2 of 2 is missing")
	for want, second := range map[string]string{
		"given twice":      first,
		"another message":  part("00", 8, "080202", "82"),
		"not a part":       part("00", 8, "070203", "82"),
		"cannot be joined": part("04", 7, "070202", "82"),
	} {
		_, err := sms.Join(decode(t, first, second))
		require.ErrorIs(t, err, schema.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}

func TestGroup(t *testing.T) {
	assert.Equal(t, [][]int{{4, 0}, {1}, {2}, {3}, {5, 7}, {6}}, sms.Group(decode(t,
		part("00", 8, "070202", "82"),
		"01 05 028121 00 00 02 C834",
		strings.Replace(part("00", 8, "070201", "82"), "028121", "028131", 1),
		"FF",
		part("00", 8, "070201", "82"),
		part("00", 8, "070201", "84"), // the reference is used again
		part("00", 8, "080202", "82"),
		part("00", 8, "070202", "84"),
	)))
}

func TestSplitThenJoin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		letters := rapid.SampledFrom([]string{"a@€\r", "aЖ😀"}).Draw(t, "letters")
		text := rapid.StringOfN(rapid.RuneFrom([]rune(letters)), 60, 500, -1).Draw(t, "text")
		parts, err := sms.Split(submit(sms.AlphabetFor(text), sms.UserData{Text: text}), rapid.Uint16().Draw(t, "reference"))
		require.NoError(t, err)
		for i := range parts {
			raw, err := parts[i].MarshalBinary()
			require.NoError(t, err)
			require.NoError(t, parts[i].UnmarshalBinary(raw))
			require.Empty(t, parts[i].Validate())
		}
		slices.Reverse(parts)
		joined, err := sms.Join(parts)
		require.NoError(t, err)
		require.Equal(t, text, joined.Submit.Text)
	})
}
