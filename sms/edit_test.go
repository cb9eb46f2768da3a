package sms_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema"
	"github.com/simef/simef/sms"
)

// Where decoding gives a value in two forms, an edit of either must reach the bytes,
// directly and through JSON.
func TestEditEitherForm(t *testing.T) {
	const (
		turkish  = "41 05 028121 00 00 06 03 250101 0002" // İ
		reserved = "07 028121 00 00 42107131045100 01 41"
	)
	for name, c := range map[string]struct {
		from string
		edit func(*sms.TPDU)
		want string // "" for an error
	}{
		"data":           {turkish, func(m *sms.TPDU) { m.Submit.Data[0] = 0x1C }, "41 05 028121 00 00 06 03 250101 E000"},
		"text":           {turkish, func(m *sms.TPDU) { m.Submit.Text = "Ş" }, "41 05 028121 00 00 06 03 250101 E000"},
		"both alike":     {turkish, func(m *sms.TPDU) { m.Submit.Text, m.Submit.Data[0] = "Ş", 0x1C }, "41 05 028121 00 00 06 03 250101 E000"},
		"both apart":     {turkish, func(m *sms.TPDU) { m.Submit.Text, m.Submit.Data[0] = "ş", 0x1C }, ""},
		"no fingerprint": {turkish, func(m *sms.TPDU) { m.Submit.Text, m.Submit.Fingerprint = "ş", [8]byte{} }, ""},
		"no data":        {turkish, func(m *sms.TPDU) { m.Submit.Data = nil }, turkish},
		"no text":        {turkish, func(m *sms.TPDU) { m.Submit.Text = "" }, turkish},
		"raw":            {reserved, func(m *sms.TPDU) { m.Raw[len(m.Raw)-1] = 0x42 }, "07 028121 00 00 42107131045100 01 42"},
		"fields":         {reserved, func(m *sms.TPDU) { m.Deliver.Text = "B" }, "04 028121 00 00 42107131045100 01 42"},
		"raw and fields": {reserved, func(m *sms.TPDU) { m.Deliver.Text, m.Raw[len(m.Raw)-1] = "B", 0x43 }, ""},
		"another kind": {reserved, func(m *sms.TPDU) {
			m.Raw, m.Submit = nil, submit(sms.AlphabetGSM, sms.UserData{}).Submit
		}, "01 FE 028121 00 00 00"},
	} {
		m := decode(t, c.from)[0]
		c.edit(&m)
		text, err := json.Marshal(m)
		require.NoError(t, err)
		var back sms.TPDU
		require.NoError(t, json.Unmarshal(text, &back))
		for _, v := range []sms.TPDU{m, back} {
			out, err := v.MarshalBinary()
			if c.want == "" {
				require.ErrorContains(t, err, "disagree", name)
				continue
			}
			require.NoError(t, err, name)
			assert.Equal(t, unhex(t, c.want), out, name)
		}
	}
}

func TestTextLeftBehindByItsTables(t *testing.T) {
	m := decode(t, "41 05 028121 00 00 06 03 250101 0002")[0]
	m.Submit.Header = nil
	require.Len(t, m.Validate(), 1)
	assert.Equal(t, "submit.text", m.Validate()[0].Field)
}

func TestLetterDigits(t *testing.T) {
	number, err := sms.ParseNumber("+1*#abc")
	require.NoError(t, err)
	address := sms.Address{Number: number}
	out, err := address.AppendBinary(nil)
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "06 91 A1CBED"), out)
	assert.Equal(t, "+1*#abc", address.String())
	assert.NoError(t, address.Validate())

	for address, want := range map[string]string{
		`{"number":"abc"}`:                  "0381DCFE",
		`{"number":",?E"}`:                  "0381DCFE",
		`{"number":"+1 2","fillers":[1,3]}`: "04911F2F",
		`{"number":"12","fillers":[3]}`:     "028121",
	} {
		var m sms.TPDU
		require.NoError(t, json.Unmarshal([]byte(`{"submit":{"destination":`+address+`}}`), &m))
		out, err := m.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, "0100"+want+"000000", schema.Bytes(out).String())
	}
}

func TestCommandRefuses(t *testing.T) {
	for raw, want := range map[string]error{
		"":                            schema.ErrShort,
		"02 01 00 02 07 028121 02 AA": schema.ErrShort,
		"01 01 00 02 07 028121 00":    schema.ErrInvalid,
		"42 01 00 02 07 028121 01 05": schema.ErrInvalid,
		"02 01 00 02 07 048121FF 00":  schema.ErrInvalid,
		"02 01 00 02 07 028121 9E" + strings.Repeat("00", 158): schema.ErrInvalid,
	} {
		_, err := new(sms.Command).CutBinary(unhex(t, raw))
		require.ErrorIs(t, err, want, raw)
	}
}

func TestLongestStatusReport(t *testing.T) {
	var m sms.TPDU
	exact(t, &m, unhex(t, "06 05 0080 42107131045100 42107131045100 00 04 A3"+strings.Repeat("00", 143)))
	assert.Equal(t, strings.Repeat("@", 163), m.StatusReport.UserData.Text)
	assert.Empty(t, m.Validate())
}
