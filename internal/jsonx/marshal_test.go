package jsonx_test

import (
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/jsonx/testdata/schema"
)

type Frame struct {
	Unused bool
	Size   int
	Extra  []byte
}

type Link uint8

func (l Link) MarshalJSON() ([]byte, error) {
	if l == 0 {
		return []byte("null"), nil
	}
	return jsonx.NewUint(uint64(l)).Compact(), nil
}

type entry struct {
	Address netip.Addr
	Data    []byte
}

func (e entry) MarshalJSON() ([]byte, error)     { return jsonx.Marshal(e) }
func (e *entry) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, e) }

type header struct{ KeyID uint8 }

type record struct {
	Frame
	header
	_        uint8
	Skipped  int    `json:"-"`
	Name     string `json:"label"`
	Delay    time.Duration
	Code     [2]byte
	Entries  []entry `ef:"slots"`
	Next     Link
	Offset   *int8
	RFU      uint8   `ef:"bits=3,rfu"`
	Optional []byte  `ef:"tag=80,optional"`
	Repeated []int16 `ef:"repeated,optional"`
}

func TestBothWays(t *testing.T) {
	for want, value := range map[string]record{
		`{"key_id":0,"label":"","delay":"0s","code":"0000","entries":[]}`: {},
		`{"unused":true,"size":28}`:                                       {Frame: Frame{Unused: true, Size: 28}},
		`{"key_id":7,"label":{"hex":"61FF"},"delay":"1m30s","code":"0AF1","entries":[null,{"address":"","data":"01"},` +
			`{"address":"192.0.2.1","data":""}],"next":3,"offset":0,"rfu":5,"optional":"","repeated":[-2],"extra":"AB"}`: {
			Frame: Frame{Extra: []byte{0xAB}}, header: header{7}, Name: "a\xff", Delay: 90 * time.Second, Code: [2]byte{0x0A, 0xF1},
			Entries: []entry{{}, {Data: []byte{1}}, {Address: netip.MustParseAddr("192.0.2.1")}},
			Next:    3, Offset: new(int8), RFU: 5, Optional: []byte{}, Repeated: []int16{-2},
		},
	} {
		got, err := jsonx.Marshal(value)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
		back := record{Skipped: 1, Name: "old"}
		require.NoError(t, jsonx.Unmarshal(got, &back))
		assert.Equal(t, value, back)
	}
}

func TestReusedSlicesCountAsZero(t *testing.T) {
	got, err := jsonx.Marshal(&record{Frame: Frame{Unused: true, Extra: []byte{}}, Entries: []entry{{Data: []byte{}}}, Repeated: []int16{}})
	require.NoError(t, err)
	assert.Equal(t, `{"entries":[null],"unused":true}`, string(got))
}

func TestUnmarshalLenientForms(t *testing.T) {
	var got record
	require.NoError(t, jsonx.Unmarshal([]byte(`{"code":"0a: f1","label":null,"optional":null,"repeated":[]}`), &got))
	assert.Equal(t, record{Code: [2]byte{0x0A, 0xF1}}, got)
}

func TestUnmarshalErrors(t *testing.T) {
	for text, want := range map[string]string{
		`null`:                              "expected an object, not null",
		`{"size":1,"keyid":1}`:              `unknown key "keyid"; did you mean "key_id"?`,
		`{"key_id":256}`:                    "key_id: 256 is out of range: 0 to 255",
		`{"key_id":-1}`:                     "key_id: -1 is out of range: 0 to 255",
		`{"key_id":"1"}`:                    "key_id: expected a number, not a string",
		`{"offset":128}`:                    "offset: 128 is out of range: -128 to 127",
		`{"repeated":[1,1.5]}`:              "repeated[1]: expected a whole number, with no fraction or exponent",
		`{"label":123}`:                     "label: digits must be a quoted string, because a number loses leading zeros",
		`{"entries":[null,{"address":12}]}`: "entries[1].address: digits must be a quoted string, because a number loses leading zeros",
		`{"code":"01"}`:                     "code: needs 2 bytes, has 1",
		`{"code":"010203"}`:                 "code: needs 2 bytes, has 3: 1 too many",
		`{"code":"012"}`:                    "code: odd number of hex digits (3)",
		`{"code":"1 2"}`:                    "code: odd number of hex digits before character 2",
		`{"code":"0G"}`:                     "code: character 2 is not a hex digit",
		`{"delay":0}`:                       `delay: expected a duration with its unit, such as "90s" or "1h30m"`,
		`{"unused":1}`:                      "unused: expected true or false, not a number",
	} {
		got := record{Name: "kept"}
		err := jsonx.Unmarshal([]byte(text), &got)
		require.EqualError(t, err, want)
		assert.IsType(t, &fault.Error{}, err)
		assert.Equal(t, record{Name: "kept"}, got)
	}
	require.Error(t, jsonx.Unmarshal([]byte(`{}`), record{}))
}

func TestMarshalRefusesWhatItWouldLose(t *testing.T) {
	type clash struct {
		Frame
		Size int
	}
	type loop struct{ Next *loop }
	endless := &loop{}
	endless.Next = endless
	for _, v := range []any{nil, (*record)(nil), clash{}, endless, struct{ F float64 }{}} {
		_, err := jsonx.Marshal(v)
		require.ErrorIs(t, err, fault.ErrInvalid)
	}
}

type keySet struct {
	Key, Spare schema.Secret
	PIN        schema.SecretPIN
}

func (k keySet) MarshalJSON() ([]byte, error) { return jsonx.Marshal(k) }

type vault struct {
	Frame
	Sets    []*keySet
	Unknown []byte `ef:"unknown"`
}

func TestTreeHidesSecrets(t *testing.T) {
	v := vault{Frame{Extra: []byte{1}}, []*keySet{{Key: schema.Secret{0xC0}, PIN: "1234"}}, []byte{2}}
	const hidden = `{"sets":[{"key":"<hidden>","spare":"","pin":"<hidden>"}],"unknown":"<hidden>","extra":"<hidden>"}`
	for _, c := range []struct {
		value any
		hide  bool
		want  string
	}{
		{v, true, hidden},
		{v, false, `{"sets":[{"key":"C0","spare":"","pin":"1234"}],"unknown":"02","extra":"01"}`},
		{[]any{&v}, true, "[" + hidden + "]"},
		{record{Frame: Frame{Unused: true, Extra: []byte{1}}}, true, `{"unused":true,"extra":"01"}`},
		{Link(0), true, "null"},
	} {
		n, err := jsonx.Tree(c.value, c.hide)
		require.NoError(t, err)
		assert.Equal(t, c.want, string(n.Compact()))
	}
}

func TestErrorsQuoteNoSecret(t *testing.T) {
	for _, text := range []string{`{"pin":"98765"}`, `{"pin":98765}`, `{"key":"98765"}`, `{"key":98765}`, `{"key":"98765Z"}`} {
		err := jsonx.Unmarshal([]byte(text), new(keySet))
		require.Error(t, err)
		assert.NotContains(t, err.Error(), "987")
	}
}
