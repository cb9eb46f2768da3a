package ef_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

// TS 31.102 4.2.25 has a terminal drop the last byte of the longest record.
func TestSMSLongest(t *testing.T) {
	number := bcd.MustParseNumber("12345678901234567890")
	message := sms.TPDU{Submit: &sms.Submit{
		Destination: sms.Address{Number: number},
		Validity:    sms.Validity{Enhanced: sms.EnhancedNoPeriod},
		UserData:    sms.UserData{Text: strings.Repeat("a", 160)},
	}}
	record := ef.SMS{Status: ef.SMSSent, ServiceCentre: number, Message: message}
	_, err := record.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)

	record.Size = 177
	raw, err := record.MarshalBinary()
	require.NoError(t, err)
	var clipped ef.SMS
	require.NoError(t, clipped.UnmarshalBinary(raw[:176]))
	assert.Equal(t, number, clipped.ServiceCentre)
	assert.Equal(t, schema.Bytes(raw[13:176]), clipped.Message.Raw)
	assert.Equal(t, strings.Repeat("a", 158), clipped.Message.Submit.Text)
	assert.Empty(t, clipped.Validate())

	record.Size, record.Message.Clipped = 0, true
	stored, err := record.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, raw[:176], stored)

	// What is left of the last character is not shown.
	message.Submit.Coding.Alphabet, message.Submit.Text = sms.AlphabetUCS2, strings.Repeat("ÿ", 68)+"😀"
	stored, err = record.MarshalBinary()
	require.NoError(t, err)
	require.NoError(t, clipped.UnmarshalBinary(stored))
	assert.Equal(t, strings.Repeat("ÿ", 68), clipped.Message.Submit.Text)
}

func TestSMSPEditOverIgnoredBytes(t *testing.T) {
	var raw schema.Bytes
	require.NoError(t, raw.UnmarshalText([]byte("FF"+strings.Repeat("FF", 12)+"0491214365FFFFFFFFFFFFFF"+"FFFFA7")))
	var v ef.SMSP
	require.NoError(t, v.UnmarshalBinary(raw))
	assert.True(t, v.ServiceCentre.IsZero())
	v.ServiceCentre = bcd.MustParseNumber("+98")
	out, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, "FD"+strings.Repeat("FF", 12)+"029189FFFFFFFFFFFFFFFFFF"+"FFFFA7", schema.Bytes(out).String())
}
