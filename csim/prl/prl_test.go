package prl_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// sampleList returns a list with n systems and every acquisition type.
func sampleList(n int) *prl.List {
	l := &prl.List{ID: 7}
	for _, v := range acquisitionVectors[:9] {
		l.Acquisitions = append(l.Acquisitions, v.record)
	}
	for i := range n {
		l.Systems = append(l.Systems, systemVectors[i%len(systemVectors)].record)
	}
	return l
}

// sampleExtended returns a list with n systems and every record type.
func sampleExtended(n int) *prl.Extended {
	e := &prl.Extended{ID: 7, CommonSubnets: []prl.CommonSubnet{{Prefix: schema.Bytes{1, 2}}}}
	for _, v := range acquisitionVectors {
		e.Acquisitions = append(e.Acquisitions, v.record)
	}
	for i := range n {
		e.Systems = append(e.Systems, extendedSystemVectors[i%len(extendedSystemVectors)].record)
	}
	return e
}

func encode(t testing.TB, v prl.Any) []byte {
	t.Helper()
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	return b
}

func TestCRC(t *testing.T) {
	require.Equal(t, []byte{0xD6, 0x4E}, slowCRC([]byte("123456789")))
	rapid.Check(t, func(t *rapid.T) {
		b, err := prl.List{Trailing: rapid.SliceOfN(rapid.Byte(), 0, 80).Draw(t, "trailing")}.MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, slowCRC(b[:len(b)-2]), b[len(b)-2:])
	})
}

func TestWrongCRCLastsUntilAnEdit(t *testing.T) {
	for _, v := range []prl.Any{&prl.List{ID: 7}, &prl.Extended{ID: 7}} {
		for _, stored := range [][]byte{{0x12, 0x34}, {0, 0}} {
			b := encode(t, v)
			right := schema.Bytes(slowCRC(b[:len(b)-2]))
			copy(b[len(b)-2:], stored)
			got := newLike(v)
			require.NoError(t, got.UnmarshalBinary(b))
			checkRoundTrips(t, got, b)
			assert.Equal(t, []schema.Finding{{
				Severity: schema.SeverityError, Field: "wrong_crc", Clause: "C.S0016 3.5.5",
				Message: "the CRC is " + schema.Bytes(stored).String() + " and should be " + right.String(),
			}}, got.Validate())

			text, err := got.MarshalJSON()
			require.NoError(t, err)
			require.NoError(t, got.UnmarshalJSON(bytes.Replace(text, []byte(`"id":7`), []byte(`"id":8`), 1)))
			b = encode(t, got)
			assert.Equal(t, slowCRC(b[:len(b)-2]), b[len(b)-2:])
			assert.Empty(t, got.Validate())
		}
	}
}

func TestEditWithTheSameCRCIsStillAnEdit(t *testing.T) {
	b := encode(t, &prl.List{Trailing: schema.Bytes{0, 0, 0}})
	right := slices.Clone(b[len(b)-2:])
	b[len(b)-1]++
	var l prl.List
	require.NoError(t, l.UnmarshalBinary(b))
	l.Trailing = schema.Bytes{0x01, 0x10, 0x21} // the polynomial
	assert.Equal(t, right, encode(t, &l)[len(b)-2:])
}

func TestWhatFollowsAList(t *testing.T) {
	for _, v := range []prl.Any{sampleList(3), sampleExtended(3)} {
		b, got := encode(t, v), newLike(v)
		file := slices.Concat(b, []byte{0xFF, 0x01})
		rest, err := got.CutBinary(file)
		require.NoError(t, err)
		assert.Equal(t, []byte{0xFF, 0x01}, rest)
		assert.Equal(t, len(b), cap(file)-cap(rest))
		require.ErrorIs(t, got.UnmarshalBinary(file), fault.ErrInvalid)
		require.NoError(t, got.UnmarshalBinary(slices.Concat(b, []byte{0xFF, 0xFF})))

		file = slices.Concat(b, []byte{0, 0})
		require.NoError(t, got.UnmarshalBinary(file))
		clear(file)
		assert.Equal(t, b, encode(t, got), "the input is not kept")
	}
}

func TestDecodeErrors(t *testing.T) {
	l, e := new(prl.List), new(prl.Extended)
	for _, c := range []struct {
		into prl.Any
		b    []byte
		want string
	}{
		{l, nil, "0 bytes, but a list has at least 10"},
		{l, make([]byte, 10), "byte 1: list size 0 is below the least, 10"},
		{e, bytes.Repeat([]byte{0xFF}, 20), "byte 1: list size 65535 exceeds the 20 bytes given"},
		{l, frame(listHeader(0, 16383)), "systems: byte 9: 16383 records cannot fit in the 0 bits left"},
		{l, frame(listHeader(1, 0) + "type=1010"), "acquisitions[0].type: byte 9: revision 1 has no type 10, and no length by which to skip it"},
		{l, frame(listHeader(1, 0) + "type=0110 #=11111"), "acquisitions[0]: byte 9: the record runs past the end of the list"},
		{l, frame(listHeader(0, 1) + "sid=000000000000001 nid_match=00 forbidden=1 rest=00000000000"), "systems[0]: byte 9: the record runs past the end of the list"},
		{e, frame(strings.Replace(extendedHeader(0, 0, 0), "00000011", "00000000", 1)), "revision: byte 5: there is no revision 0; an extended list has 3"},
		{e, frame(extendedHeader(1, 0, 0) + "type=00001010 #=00000001"), "acquisitions[0]: byte 12: the record runs past the end of the list"},
		{e, frame(extendedHeader(1, 0, 0) + "type=00000001 #=00000000 next=00000000"), "acquisitions[0]: byte 12: the fields run past the record's length of 0 bytes"},
		{e, frame(extendedHeader(0, 1, 0) + "rfu=0000 #=0001"), "common_subnets[0]: byte 12: the record runs past the end of the list"},
		{e, frame(extendedHeader(0, 0, 1) + "#=00100 type=1111" + plainHeader), "systems[0]: byte 12: the record runs past the end of the list"},
		{e, frame(extendedHeader(0, 0, 1) + "#=00000 type=1111" + plainHeader), "systems[0]: byte 12: the fields run past the record's length of 0 bytes"},
		{e, frame(extendedHeader(0, 0, 1) + "#=01000 type=0011" + plainHeader + "scope=011 plmn=" + strings.Repeat("0", 24) + " rfu=0000 #=0001 #=10000001"),
			"systems[0].subnets[0]: byte 19: length 129 exceeds the 128 bits of a subnet"},
	} {
		assert.EqualError(t, c.into.UnmarshalBinary(c.b), c.want)
	}
}

func TestEncodeErrors(t *testing.T) {
	system := func(s prl.System) prl.Any { return &prl.List{Systems: []prl.System{s}} }
	acquisition := func(a prl.Acquisition) prl.Any { return &prl.Extended{Acquisitions: []prl.Acquisition{a}} }
	extended := func(s prl.ExtendedSystem) prl.Any { return &prl.Extended{Systems: []prl.ExtendedSystem{s}} }
	for want, v := range map[string]prl.Any{
		"systems[0].sid: 32770 exceeds 32767 by 3":                          system(prl.System{SID: 32770}),
		"systems[0].acquisition: 512 exceeds 511 by 1":                      system(prl.System{Acquisition: 512}),
		"systems[0].nid_match: 4 exceeds 3 by 1":                            system(prl.System{NIDMatch: 4}),
		"systems[0].nid: only a CDMA record whose nid_match is exact":       system(prl.System{NID: 1}),
		"systems[0].above_next: only a system":                              system(prl.System{Forbidden: true, AboveNext: true}),
		"systems[0].roaming: only a system":                                 extended(prl.ExtendedSystem{Forbidden: true, Roaming: 1}),
		"systems: 16384 items exceed 16383 by 1":                            &prl.List{Systems: make([]prl.System, 16384)},
		"65536 bytes exceed 65535 by 1":                                     &prl.List{Trailing: make([]byte, 65526)},
		"spare_bits: 1 does not fit in the 0 bits":                          &prl.List{SpareBits: 1},
		"acquisitions[0].type: revision 1 has types 1 to 9 only, not 10":    &prl.List{Acquisitions: []prl.Acquisition{{Type: 10}}},
		"acquisitions[0].trailing: a record of this type has no such field": &prl.List{Acquisitions: []prl.Acquisition{{Type: 1, Trailing: []byte{1}}}},
		"acquisitions[0].carrier: a record of this type has no such":        acquisition(prl.Acquisition{Type: 6, Carrier: 1}),
		"acquisitions[0].channels[1]: 2048 exceeds 2047 by 1":               acquisition(prl.Acquisition{Type: 6, Channels: []uint16{1, 2048}}),
		"acquisitions[0].channels: 32 items exceed 31 by 1":                 acquisition(prl.Acquisition{Type: 6, Channels: make([]uint16, 32)}),
		"acquisitions[0].band_channels[0].band: 32 exceeds 31 by 1":         acquisition(prl.Acquisition{Type: 10, BandChannels: []prl.BandChannel{{Band: 32}}}),
		"acquisitions[0]: 256 bytes exceed 255 by 1":                        acquisition(prl.Acquisition{Type: 10, BandChannels: make([]prl.BandChannel, 128)}),
		"acquisitions[0].trailing: 2 bytes would be read back":              acquisition(prl.Acquisition{Type: 10, Trailing: []byte{1, 2}}),
		"acquisitions[0].umb_profiles[0].cyclic_prefix: 8 exceeds 7 by 1":   acquisition(prl.Acquisition{Type: 15, UMBProfiles: []prl.UMBProfile{{CyclicPrefix: 8}}}),
		"common_subnets[0].prefix: 16 bytes exceed 15 by 1":                 &prl.Extended{CommonSubnets: []prl.CommonSubnet{{Prefix: make([]byte, 16)}}},
		"systems[0].type: 16 exceeds 15 by 1":                               extended(prl.ExtendedSystem{Type: 16}),
		"systems[0].sid: a record of this type has no such field":           extended(prl.ExtendedSystem{Type: 1, SID: 1}),
		"systems[0].tag: only an associated record":                         extended(prl.ExtendedSystem{Tag: 1}),
		"systems[0].subnet: 128 bits exceed 127 by 1":                       extended(prl.ExtendedSystem{Type: 1, Subnet: prl.Subnet{Length: 128}}),
		"systems[0].subnet: 01/7 has bits set beyond its length":            extended(prl.ExtendedSystem{Type: 1, Subnet: prl.Subnet{Bits: [16]byte{1}, Length: 7}}),
		"systems[0]: 33 bytes exceed 31 by 2":                               extended(prl.ExtendedSystem{Type: 3, Scope: 2, Networks: make([]prl.Network, 6)}),
		"systems[0].subnets: 16 items exceed 15 by 1":                       extended(prl.ExtendedSystem{Type: 3, Scope: 3, Subnets: make([]prl.Subnet, 16)}),
	} {
		b, err := v.AppendBinary([]byte{0xEE})
		require.ErrorContains(t, err, want)
		assert.Equal(t, []byte{0xEE}, b)
		assert.Equal(t, schema.SeverityError, v.Validate()[0].Severity)
	}
}

func TestValidate(t *testing.T) {
	summary := func(v prl.Any) (lines []string) {
		for _, f := range v.Validate() {
			lines = append(lines, string(f.Severity)+" "+f.Field)
		}
		return lines
	}
	assert.Equal(t, []string{
		"warning acquisitions[0].carrier", "warning acquisitions[0].standard", "warning acquisitions[1].blocks[1]", "warning acquisitions[2].channels",
		"error systems[0].same_region", "warning systems[1].nid_match", "error systems[1].acquisition", "warning trailing",
	}, summary(&prl.List{
		Acquisitions: []prl.Acquisition{{Type: 2, Carrier: 2}, {Type: 5, Blocks: []prl.Block{5, 6}}, {Type: 6}},
		Systems:      []prl.System{{SameRegion: true, Acquisition: 2, Roaming: 71}, {SameRegion: true, NIDMatch: 3, Acquisition: 3}},
		Trailing:     []byte{0},
	}))

	e := &prl.Extended{
		Revision:      4,
		RFU:           1,
		Acquisitions:  []prl.Acquisition{{Type: 12, Trailing: []byte{1}}, {Type: 10, BandChannels: []prl.BandChannel{{Band: 31}}}},
		CommonSubnets: []prl.CommonSubnet{{Prefix: []byte{1, 2}}, {Prefix: make([]byte, 15), RFU: 1}},
		Systems: []prl.ExtendedSystem{
			{Type: 1, UsesCommon: true, CommonOffset: 3, Subnet: prl.Subnet{Length: 8}},
			{Type: 1, UsesCommon: true, CommonOffset: 3, Subnet: prl.Subnet{Length: 9}},
			{Type: 1, UsesCommon: true, CommonOffset: 2},
			{Type: 2},
			{Type: 3, Scope: 4},
			{Type: 3},
			{Type: 3, PLMN: plmn.FromBytes([3]byte{0x0A, 0xF1, 0x10}), SpareBits: 1},
		},
	}
	assert.Equal(t, []string{
		"warning revision", "warning rfu", "warning acquisitions[0].type", "warning acquisitions[1].band_channels[0]", "warning common_subnets[1].rfu",
		"error systems[1].subnet", "error systems[2].common_offset", "warning systems[3].type", "warning systems[4].scope",
		"error systems[5].plmn", "error systems[6].plmn", "warning systems[6].spare_bits",
	}, summary(e))

	offset, ok := e.CommonOffset(1)
	assert.True(t, ok)
	assert.EqualValues(t, 3, offset)
	_, ok = e.CommonOffset(2)
	assert.False(t, ok)
}

func TestParse(t *testing.T) {
	for _, v := range []prl.Any{new(prl.List), new(prl.Extended), sampleList(9), sampleExtended(9)} {
		b := encode(t, v)
		got, err := prl.Parse(append(b, 0xFF))
		require.NoError(t, err)
		assert.Equal(t, v, got)

		b[len(b)-1]++
		got, err = prl.Parse(b)
		require.NoError(t, err, "an exact fit needs no CRC")
		assert.IsType(t, v, got)
	}

	loose := encode(t, &prl.List{Trailing: []byte{1}})
	got, err := prl.Parse(loose)
	require.NoError(t, err)
	assert.IsType(t, new(prl.List), got)
	loose[len(loose)-1]++
	_, err = prl.Parse(loose)
	require.ErrorContains(t, err, "the CRC is wrong")

	_, err = prl.Parse(frame(listHeader(1, 0)))
	require.ErrorContains(t, err, "neither a list of revision 1")

	// Revision 1 reads this header as 64 systems, which 224 bytes of zeros fill
	// with 28 bits each. The type and length fall in a SID and a NID_INCL of 00.
	_, err = prl.Parse(encode(t, &prl.Extended{Acquisitions: []prl.Acquisition{{Trailing: make([]byte, 219)}}}))
	require.ErrorIs(t, err, prl.ErrAmbiguous)
}

func TestTextForms(t *testing.T) {
	var c prl.BandChannel
	for _, text := range []string{"pcs1900/600", "PCS1900 / 600", "1/600"} {
		require.NoError(t, c.UnmarshalText([]byte(text)))
		assert.Equal(t, prl.BandChannel{Band: 1, Channel: 600}, c)
	}
	for _, text := range []string{"", "600", "pcs/600", "1/65536", "256/1"} {
		require.Error(t, c.UnmarshalText([]byte(text)), text)
	}
	var s prl.Subnet
	require.NoError(t, s.UnmarshalText([]byte("00a/20")))
	assert.Equal(t, "00A000/20", s.String())
	for _, text := range []string{"", "00", "0G/8", "01/7", "00/129", strings.Repeat("00", 17) + "/8"} {
		require.Error(t, s.UnmarshalText([]byte(text)), text)
	}
	for _, text := range []string{"", "1", "1/-1", "65536/1"} {
		require.Error(t, new(prl.Network).UnmarshalText([]byte(text)), text)
	}
	require.ErrorContains(t, new(prl.List).UnmarshalJSON([]byte(`{"systems":[{"sidd":1}]}`)), "systems[0]")
}

func TestDecodeOverwritesEverything(t *testing.T) {
	l, e := sampleList(20), sampleExtended(20)
	var usedList prl.List
	var usedExtended prl.Extended
	for range 15 {
		l.Acquisitions, l.Systems = rotate(l.Acquisitions), rotate(l.Systems)
		e.Acquisitions, e.Systems = rotate(e.Acquisitions), rotate(e.Systems)
		require.NoError(t, usedList.UnmarshalBinary(encode(t, l)))
		require.NoError(t, usedExtended.UnmarshalBinary(encode(t, e)))
		assert.Equal(t, encode(t, l), encode(t, &usedList))
		assert.Equal(t, encode(t, e), encode(t, &usedExtended))
	}
}

func rotate[T any](s []T) []T { return slices.Concat(s[1:], s[:1]) }

func TestNoAllocation(t *testing.T) {
	for _, v := range []prl.Any{sampleList(400), sampleExtended(400)} {
		for _, damage := range []byte{0, 1} {
			b, used := encode(t, v), newLike(v)
			b[len(b)-1] ^= damage
			out := make([]byte, 0, len(b))
			var decodeErr, encodeErr error
			assert.Zero(t, testing.AllocsPerRun(5, func() {
				decodeErr = used.UnmarshalBinary(b)
				out, encodeErr = used.AppendBinary(out[:0])
			}))
			require.NoError(t, decodeErr)
			require.NoError(t, encodeErr)
			assert.Equal(t, b, out)
		}
	}
}

func FuzzList(f *testing.F) {
	f.Add(encode(f, sampleList(4))[2:])
	f.Add(encode(f, sampleExtended(10))[2:])
	for _, v := range extendedSystemVectors {
		f.Add(frame(extendedHeader(0, 0, 1) + v.layout)[2:])
	}
	for _, v := range acquisitionVectors {
		f.Add(encode(f, &prl.Extended{Acquisitions: []prl.Acquisition{v.record}})[2:])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		size := len(body) + 2
		for _, b := range [][]byte{body, append([]byte{byte(size >> 8), byte(size)}, body...)} {
			_, parseErr := prl.Parse(b)
			decoded := false
			for _, v := range []prl.Any{new(prl.List), new(prl.Extended)} {
				if rest, err := v.CutBinary(b); err == nil {
					decoded = true
					checkRoundTrips(t, v, b[:len(b)-len(rest)])
					v.Validate()
				}
			}
			require.True(t, decoded || parseErr != nil)
		}
	})
}

// FuzzJSON checks that what encodes decodes to the same value.
func FuzzJSON(f *testing.F) {
	for _, v := range acquisitionVectors {
		f.Add(`{"acquisitions":[` + v.json + `]}`)
	}
	for _, v := range systemVectors {
		f.Add(`{"systems":[` + v.json + `]}`)
	}
	for _, v := range extendedSystemVectors {
		f.Add(`{"systems":[` + v.json + `]}`)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var l, gotList prl.List
		if l.UnmarshalJSON([]byte(text)) == nil {
			l.Validate()
			l.WrongCRC = prl.WrongCRC{}
			checkValueRoundTrip(t, &l, &gotList)
		}
		var e, gotExtended prl.Extended
		if e.UnmarshalJSON([]byte(text)) == nil && e.Revision != 3 {
			e.Validate()
			e.WrongCRC = prl.WrongCRC{}
			checkValueRoundTrip(t, &e, &gotExtended)
		}
	})
}

func checkValueRoundTrip(t *testing.T, v, got prl.Any) {
	t.Helper()
	b, err := v.MarshalBinary()
	if err != nil {
		return
	}
	require.NoError(t, got.UnmarshalBinary(b))
	want, err := v.MarshalJSON()
	require.NoError(t, err)
	text, err := got.MarshalJSON()
	require.NoError(t, err)
	require.JSONEq(t, string(want), string(text))
}

func BenchmarkCodec(b *testing.B) {
	// Carrier lists are nearly all CDMA records.
	extended := sampleExtended(400)
	for i := range extended.Systems {
		extended.Systems[i] = extendedSystemVectors[0].record
	}
	for _, c := range []struct {
		name string
		v    prl.Any
	}{{"List", sampleList(400)}, {"Extended", extended}} {
		raw, used := encode(b, c.v), newLike(c.v)
		b.Run(c.name+"/decode", func(b *testing.B) {
			for b.Loop() {
				if err := used.UnmarshalBinary(raw); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(c.name+"/encode", func(b *testing.B) {
			for b.Loop() {
				if _, err := c.v.AppendBinary(raw[:0]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
