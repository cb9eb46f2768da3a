package csim_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

func octets(t *testing.T, text string) []byte {
	t.Helper()
	var b schema.Bytes
	require.NoError(t, b.UnmarshalText([]byte(text)))
	return b
}

func newSMS() schema.Content { return new(csim.SMS) }

func withBody(body csim.UserData) csim.SMS {
	return csim.SMS{Status: csim.SMSToSend, Message: &csim.Message{BearerData: &csim.BearerData{UserData: &body}}}
}

func ExampleSMS() {
	record := csim.SMS{Status: csim.SMSToSend, Message: &csim.Message{
		Teleservice: new(csim.TeleserviceMessaging),
		Destination: &csim.Address{Value: "120"},
		BearerData: &csim.BearerData{
			Identifier: &csim.MessageIdentifier{Type: csim.MessageSubmit, ID: 1},
			UserData:   &csim.UserData{Text: csim.Text{Value: "Hi"}},
		},
	}}
	b, err := record.MarshalBinary()
	fmt.Printf("%X %v\n", b, err)
	// Output: 07170000021002040300C4A8080B0003200010010410148D20 <nil>
}

func TestSMSKeepsIrregularMessagesAsBytes(t *testing.T) {
	for reason, message := range map[string]string{
		"teleservice":           "00 0003100200",
		"runs past":             "00 00021002 080C 0003100018 0105 0010080000",
		"padding":               "00 00021002 02020055",
		"digit code 13":         "00 00021002 02020074",
		"bearer_data.user_data": "00 00021002 0804 01021048",
	} {
		raw := octets(t, message)
		record := append([]byte{1, byte(len(raw))}, raw...)
		var v csim.SMS
		require.NoError(t, v.UnmarshalBinary(record))
		assert.Nil(t, v.Message, reason)
		assert.Equal(t, schema.Bytes(raw), v.Raw)
		findings := v.Validate()
		require.Len(t, findings, 1, reason)
		assert.Contains(t, findings[0].Message, reason)
		out, err := filetest.RoundTrip(t, newSMS, record)
		require.NoError(t, err)
		assert.Equal(t, record, out)
	}
}

func TestSMSIsExact(t *testing.T) {
	var seeds [][]byte
	for _, vector := range filetest.Vectors(t, "..") {
		if vector.Type == "csim.SMS" {
			seeds = append(seeds, vector.Hex)
		}
	}
	rapid.Check(t, func(r *rapid.T) {
		record := bytes.Clone(rapid.SampledFrom(seeds).Draw(r, "seed"))
		for range rapid.IntRange(1, 3).Draw(r, "changes") {
			record[rapid.IntRange(0, len(record)-1).Draw(r, "place")] ^= rapid.Byte().Draw(r, "bits")
		}
		if out, err := filetest.RoundTrip(t, newSMS, record); err == nil {
			require.Equal(r, record, out)
		}
	})
}

func TestUserDataEncoding(t *testing.T) {
	for want, body := range map[string]csim.UserData{
		"100C10":   {Text: csim.Text{Value: "A"}},
		"20080748": {Text: csim.Text{Value: "é"}},
		"400F48":   {Encoding: csim.EncodingLatin, Text: csim.Text{Value: "é"}},
		"200820B0": {Encoding: csim.EncodingLatin, Text: csim.Text{Value: "Ж"}},
		"28141500": {Encoding: csim.EncodingShiftJIS, Text: csim.Text{Value: "あ"}},
	} {
		b, err := withBody(body).MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, want, schema.Bytes(b[7:]).String())
	}
}

func TestSMSRefuses(t *testing.T) {
	for field, v := range map[string]csim.SMS{
		"raw":                            {Message: &csim.Message{}, Raw: []byte{1}},
		"message.originator.value":       {Message: &csim.Message{Originator: &csim.Address{Value: "+1"}}},
		"message.bearer_data.identifier": withBody(csim.UserData{Header: sms.Header{{Ports: &sms.Ports{}}}}),
		"message.bearer_data.user_data.header[0]": withBody(csim.UserData{Header: sms.Header{{}}}),
		"message.bearer_data.user_data.text":      withBody(csim.UserData{Encoding: csim.EncodingExtendedProtocol, Scheme: 0x85, Text: csim.Text{Value: "a"}}),
		"message.bearer_data.user_data":           withBody(csim.UserData{Text: csim.Text{Value: strings.Repeat("a", 256)}}),
		"message.bearer_data.user_data.data":      withBody(csim.UserData{Text: csim.Text{Value: "a"}, Data: []byte{1}}),
	} {
		_, err := v.MarshalBinary()
		var placed *schema.Error
		require.ErrorAs(t, err, &placed, field)
		assert.Equal(t, field, placed.Field)
	}
}

func TestSMSPRefusesTheAbsentCode(t *testing.T) {
	for field, v := range map[string]csim.SMSP{
		"encoding": {Encoding: new(csim.Encoding(0xFF))},
		"validity": {Validity: new(csim.RelativeTime(0xFF))},
	} {
		_, err := v.MarshalBinary()
		assert.ErrorContains(t, err, field+": 255")
	}
}

func TestMessageTime(t *testing.T) {
	zone := time.FixedZone("", -5*60*60)
	want := time.Date(1996, time.February, 29, 13, 4, 59, 0, zone)
	m, err := csim.NewMessageTime(want)
	require.NoError(t, err)
	b, err := m.AppendBinary(nil)
	require.NoError(t, err)
	assert.Equal(t, octets(t, "960229130459"), b)
	got, ok := m.Time(zone)
	assert.True(t, ok && got.Equal(want), got)

	for _, year := range []int{1995, 2096} {
		_, err = csim.NewMessageTime(time.Date(year, time.May, 1, 0, 0, 0, 0, time.UTC))
		require.ErrorIs(t, err, schema.ErrInvalid)
	}
	require.NoError(t, m.UnmarshalBinary(octets(t, "250229000000")))
	_, ok = m.Time(nil)
	assert.False(t, ok)
}

func TestRelativeTime(t *testing.T) {
	const day = 24 * time.Hour
	for code, want := range map[csim.RelativeTime]time.Duration{
		0: 5 * time.Minute, 143: 12 * time.Hour, 144: 750 * time.Minute, 167: day,
		168: 2 * day, 196: 30 * day, 197: 35 * day, 244: 364 * day, 245: 0,
	} {
		got, ok := code.Duration()
		assert.Equal(t, want, got, code)
		assert.Equal(t, want != 0, ok, code)
	}
}
