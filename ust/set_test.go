package ust_test

import (
	"bytes"
	"encoding"
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/ust"
)

func TestSetBinary(t *testing.T) {
	for _, c := range []struct {
		raw  []byte
		want []ust.Service
	}{
		{[]byte{}, nil},
		{[]byte{0x01}, []ust.Service{ust.LocalPhonebook}},
		{[]byte{0x80, 0x02}, []ust.Service{ust.OutgoingCallInfo, ust.SMS}},
		{[]byte{4: 0x01, 8: 0x08}, []ust.Service{ust.AlwaysSet, ust.GBA}},
		{[]byte{15: 0x08, 18: 0x60}, []ust.Service{ust.SUPIPrivacy, ust.IMSDataChannel, 151}},
		{[]byte{63: 0x80}, []ust.Service{ust.MaxService}},
	} {
		s := ust.Of[ust.Service](300, 0)
		for _, padding := range []int{0, 100} {
			require.NoError(t, s.UnmarshalBinary(slices.Concat(c.raw, make([]byte, padding))))
			assert.Equal(t, ust.Of(c.want...), s)
		}
		assert.Equal(t, c.want, slices.Collect(s.All()))
		assert.Equal(t, len(c.want), s.Len())
		got, err := s.AppendBinary([]byte{0x99})
		require.NoError(t, err)
		assert.Equal(t, append([]byte{0x99}, c.raw...), got)
	}
}

func TestTableTooLong(t *testing.T) {
	err := new(ust.Set[ust.Service]).UnmarshalBinary([]byte{65: 1, 70: 0})
	require.ErrorIs(t, err, fault.ErrTooLong)
	require.EqualError(t, err, "byte 66: table is 2 bytes too long: services end at 512, in byte 64")
	err = new(ust.TwoBitSet[uint16]).UnmarshalBinary([]byte{128: 1})
	require.EqualError(t, err, "byte 129: table is 1 byte too long: services end at 512, in byte 128")
}

func TestServiceOutOfRange(t *testing.T) {
	for _, s := range []ust.Service{0, 513, 65535} {
		set := ust.Of(s)
		set.Remove(s)
		assert.False(t, set.Has(s))
		for _, v := range []encoding.BinaryAppender{set, ust.TwoBitOf(s), ust.TwoBitSet[ust.Service]{Activated: set}} {
			got, err := v.AppendBinary([]byte{0x99})
			require.ErrorIs(t, err, fault.ErrInvalid)
			assert.Equal(t, []byte{0x99}, got)
			_, err = json.Marshal(v)
			require.ErrorIs(t, err, fault.ErrInvalid)
		}
		_, err := s.MarshalText()
		require.ErrorIs(t, err, fault.ErrInvalid)
	}
}

func TestSetJSON(t *testing.T) {
	var s ust.Set[ust.Service]
	require.NoError(t, s.UnmarshalJSON([]byte(`[200, "GSM-Access", 2, "10", "Fdn"]`)))
	for in, want := range map[string]string{
		`["fdn","smpp"]`: `[1]: unknown service "smpp"; did you mean "smsp"?`,
		`[0]`:            "[0]: service 0 is not a number from 1 to 512",
		`[65538]`:        "[0]: service 65538 is not a number from 1 to 512",
		`[1.5]`:          "[0]: service 1.5 is not a number from 1 to 512",
		`[null]`:         "[0]: want the name or number of a service, not null",
		`"fdn"`:          "want an array of services, not a string",
	} {
		require.EqualError(t, s.UnmarshalJSON([]byte(in)), want)
	}
	got, err := json.Marshal(s)
	require.NoError(t, err)
	assert.JSONEq(t, `["fdn","sms","gsm_access",200]`, string(got))
	require.ErrorContains(t, new(ust.Set[uint16]).UnmarshalJSON([]byte(`["fdn"]`)), "only numbers")
}

func TestTwoBitSet(t *testing.T) {
	// Service 1 is allocated, 3 is both, 6 is only activated and 12 is both.
	raw := []byte{0x31, 0x08, 0xC0}
	var table ust.TwoBitSet[uint16]
	require.NoError(t, table.UnmarshalBinary(raw))
	assert.Equal(t, []uint16{3, 12}, slices.Collect(table.All()))
	assert.Equal(t, 2, table.Len())
	assert.Equal(t, []bool{false, true, false}, []bool{table.Has(1), table.Has(3), table.Has(6)})
	text, err := json.Marshal(table)
	require.NoError(t, err)
	assert.JSONEq(t, `{"allocated":[1,3,12],"activated":[3,6,12]}`, string(text))

	table.Remove(12)
	table.Add(2)
	got, err := table.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, []byte{0x3D, 0x08}, got)

	require.NoError(t, table.UnmarshalJSON([]byte(`[4]`)))
	assert.Equal(t, ust.TwoBitOf[uint16](4), table)
	require.EqualError(t, table.UnmarshalJSON([]byte(`{"active":[]}`)), `unknown key "active"; did you mean "activated"?`)
	require.ErrorContains(t, table.UnmarshalJSON([]byte(`{"allocated":[1,0]}`)), "allocated[1]: ")
}

func TestNoAllocation(t *testing.T) {
	raw, buf := bytes.Repeat([]byte{0x9E}, 20), make([]byte, 0, 40)
	var s ust.Set[ust.Service]
	var table ust.TwoBitSet[ust.Service]
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		_, _ = s.UnmarshalBinary(raw), table.UnmarshalBinary(raw)
		buf, _ = s.AppendBinary(buf[:0])
		buf, _ = table.AppendBinary(buf)
	}))
	assert.Equal(t, slices.Concat(raw, raw), buf)
}

func FuzzTables(f *testing.F) {
	f.Add([]byte{0x9E, 0x6B, 0x00})
	f.Add(bytes.Repeat([]byte{0xFF}, 64))
	f.Add(bytes.Repeat([]byte{0xA6}, 128))
	f.Add([]byte(`{"allocated":["fdn",9]}`))
	f.Fuzz(func(t *testing.T, b []byte) {
		roundTrip(t, b, new(ust.Set[ust.Service]))
		roundTrip(t, b, new(ust.TwoBitSet[ust.ESTService]))
	})
}

func roundTrip(t *testing.T, b []byte, table interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	json.Unmarshaler
},
) {
	t.Helper()
	if table.UnmarshalJSON(b) == nil {
		_, err := table.MarshalBinary()
		require.NoError(t, err)
	}
	if err := table.UnmarshalBinary(b); err != nil {
		require.ErrorIs(t, err, fault.ErrTooLong)
		return
	}
	text, err := json.Marshal(table)
	require.NoError(t, err)
	require.NoError(t, table.UnmarshalBinary(nil))
	require.NoError(t, table.UnmarshalJSON(text))
	got, err := table.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, string(bytes.TrimRight(b, "\x00")), string(got))
}

func BenchmarkSetUnmarshalBinary(b *testing.B) {
	raw := bytes.Repeat([]byte{0x9E}, 20)
	var s ust.Set[ust.Service]
	for b.Loop() {
		_ = s.UnmarshalBinary(raw)
	}
}
