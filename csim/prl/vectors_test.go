package prl_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// A layout spells a record bit by bit, as words "key=bits". The key is the
// field's JSON path within its record; "#" marks a length or count, "-" padding
// and "?" an unconfirmed field.

var acquisitionVectors = []struct {
	record prl.Acquisition
	body   string
	json   string
}{
	{
		prl.Acquisition{Type: 1, Carrier: prl.CarrierB},
		"carrier=01",
		`{"type":"cellular_analog","carrier":"b"}`,
	},
	{
		prl.Acquisition{Type: 2, Carrier: prl.CarrierA, Standard: prl.StandardSecondary},
		"carrier=00 standard=10",
		`{"type":"cellular_standard","carrier":"a","standard":"secondary"}`,
	},
	{
		prl.Acquisition{Type: 3, Channels: []uint16{283, 1024}},
		"?#channels=00010 ?channels[0]=00100011011 ?channels[1]=10000000000",
		`{"type":"cellular_custom","channels":[283,1024]}`,
	},
	{
		prl.Acquisition{Type: 4, Carrier: prl.CarrierEither},
		"carrier=11",
		`{"type":"cellular_preferred","carrier":"either"}`,
	},
	{
		prl.Acquisition{Type: 5, Blocks: []prl.Block{prl.BlockB, prl.BlockE, prl.BlockAny}},
		"?#blocks=011 ?blocks[0]=001 ?blocks[1]=100 ?blocks[2]=111",
		`{"type":"pcs_blocks","blocks":["b","e","any"]}`,
	},
	{
		prl.Acquisition{Type: 6, Channels: []uint16{1175}},
		"#channels=00001 channels[0]=10010010111",
		`{"type":"pcs_channels","channels":[1175]}`,
	},
	{
		prl.Acquisition{Type: 7, Carrier: prl.CarrierEither, Standard: prl.StandardPrimary},
		"?carrier=11 ?standard=01",
		`{"type":"jtacs_standard","carrier":"either","standard":"primary"}`,
	},
	{
		prl.Acquisition{Type: 8, Channels: []uint16{76}},
		"?#channels=00001 ?channels[0]=00001001100",
		`{"type":"jtacs_custom","channels":[76]}`,
	},
	{
		prl.Acquisition{Type: 9, Channels: []uint16{25}},
		"?#channels=00001 ?channels[0]=00000011001",
		`{"type":"imt_channels","channels":[25]}`,
	},
	{
		prl.Acquisition{Type: 10, BandChannels: []prl.BandChannel{{prl.BandPCS1900, 600}, {prl.BandLower700, 3}}},
		"band_channels[0]=00001_01001011000 band_channels[1]=10011_00000000011",
		`{"type":"generic_cdma","band_channels":["pcs1900/600","lower_700/3"]}`,
	},
	{
		prl.Acquisition{Type: 11, BandChannels: []prl.BandChannel{{30, 37}}, Trailing: schema.Bytes{0xA1}},
		"band_channels[0]=11110_00000100101 trailing=10100001",
		`{"type":"generic_hrpd","band_channels":["30/37"],"trailing":"A1"}`,
	},
	{
		prl.Acquisition{Type: 13, Trailing: schema.Bytes{0x12, 0xF0}},
		"trailing=00010010_11110000",
		`{"type":13,"trailing":"12F0"}`,
	},
	{
		prl.Acquisition{Type: 15, UMBProfiles: []prl.UMBProfile{{5, 3, 4, 70}}, SpareBits: 2},
		"?umb_profiles[0].profile=000101 ?umb_profiles[0].fft_size=0011 ?umb_profiles[0].cyclic_prefix=100 ?umb_profiles[0].guard_subcarriers=1000110 spare_bits=0010",
		`{"type":"umb_profiles","umb_profiles":[{"profile":5,"fft_size":3,"cyclic_prefix":4,"guard_subcarriers":70}],"spare_bits":2}`,
	},
	{
		prl.Acquisition{Type: 16, UMBChannels: []prl.UMBChannel{{prl.BandAWS, 0x8123, 5}}},
		"?#umb_channels=000001 ?umb_channels[0].band=00001111 ?umb_channels[0].channel=10000001_00100011 ?umb_channels[0].profile=000101",
		`{"type":"generic_umb","umb_channels":[{"band":"aws","channel":33059,"profile":5}]}`,
	},
}

var systemVectors = []struct {
	record prl.System
	layout string
	json   string
}{
	{
		prl.System{SID: 4139, AboveNext: true, Acquisition: 258, Roaming: prl.RoamingOff},
		"sid=001000000101011 nid_match=00 forbidden=1 same_region=0 above_next=1 acquisition=100000010 roaming=00000001",
		`{"sid":4139,"nid_match":"any","forbidden":false,"same_region":false,"above_next":true,"acquisition":258,"roaming":"off"}`,
	},
	{
		prl.System{SID: 16385, NIDMatch: prl.NIDExact, NID: 0x8005, SameRegion: true, Acquisition: 1, Roaming: 199},
		"sid=100000000000001 nid_match=01 nid=1000000000000101 forbidden=1 same_region=1 above_next=0 acquisition=000000001 roaming=11000111",
		`{"sid":16385,"nid_match":"exact","nid":32773,"forbidden":false,"same_region":true,"above_next":false,"acquisition":1,"roaming":199}`,
	},
	{
		prl.System{SID: 6, NIDMatch: prl.NIDPublic, Forbidden: true, SameRegion: true, Acquisition: 259},
		"sid=000000000000110 nid_match=10 forbidden=0 same_region=1 ?acquisition=100000011",
		`{"sid":6,"nid_match":"public","forbidden":true,"same_region":true,"acquisition":259}`,
	},
	{
		prl.System{NIDMatch: 3, Forbidden: true},
		"sid=000000000000000 nid_match=11 forbidden=0 same_region=0 ?acquisition=000000000",
		`{"sid":0,"nid_match":3,"forbidden":true,"same_region":false,"acquisition":0}`,
	},
}

const (
	plainHeader  = " forbidden=1 same_region=0 above_next=0 acquisition=000000000 "
	plainTrailer = " roaming=00000000 associated=0 "
	plainJSON    = `"forbidden":false,"same_region":false,"above_next":false,"acquisition":0`
	trailerJSON  = `,"roaming":"on","associated":false`
)

var extendedSystemVectors = []struct {
	record prl.ExtendedSystem
	layout string
	json   string
}{
	{
		prl.ExtendedSystem{SID: 4139, NIDMatch: prl.NIDPublic, AboveNext: true, Acquisition: 258, Roaming: prl.RoamingFlashing},
		"#=00110 type=0000 forbidden=1 same_region=0 above_next=1 acquisition=100000010 rfu=0 nid_match=10 sid=001000000101011 roaming=00000010 associated=0",
		`{"type":"cdma","sid":4139,"nid_match":"public","forbidden":false,"same_region":false,"above_next":true,"acquisition":258,"roaming":"flashing","associated":false}`,
	},
	{
		prl.ExtendedSystem{SID: 16385, NIDMatch: prl.NIDExact, NID: 0x8005, Forbidden: true, SameRegion: true, Acquisition: 3, Associated: true, Tag: 130, SamePN: true, RFU: 1},
		"#=01001 type=0000 forbidden=0 same_region=1 above_next=0 acquisition=000000011 rfu=1 nid_match=01 sid=100000000000001 ?nid=1000000000000101 ?associated=1 ?tag=10000010 ?same_pn=1 ?same_data=0 -=000000",
		`{"type":"cdma","sid":16385,"nid_match":"exact","nid":32773,"forbidden":true,"same_region":true,"above_next":false,"acquisition":3,"associated":true,"tag":130,"same_pn":true,"same_data":false,"rfu":1}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemHRPD, Roaming: 129, Associated: true, Tag: 1, SameData: true},
		"#=00111 type=0001" + plainHeader + "rfu=000 uses_common=0 #subnet=0000000 roaming=10000001 associated=1 tag=00000001 same_pn=0 same_data=1 -=00000",
		`{"type":"hrpd","subnet":"/0","uses_common":false,` + plainJSON + `,"roaming":129,"associated":true,"tag":1,"same_pn":false,"same_data":true}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemHRPD, Subnet: prl.Subnet{Bits: [16]byte{0xC1, 7: 0x02, 8: 0xA0}, Length: 67}, UsesCommon: true, CommonOffset: 2053, RFU: 4, Trailing: schema.Bytes{0x5C}},
		"#=10000 type=0001" + plainHeader + "rfu=100 uses_common=1 #subnet=1000011 ?subnet=11000001_" + strings.Repeat("00000000_", 6) + "00000010_101 ?common_offset=100000000101" + plainTrailer + "trailing=01011100",
		`{"type":"hrpd","subnet":"C100000000000002A0/67","uses_common":true,"common_offset":2053,` + plainJSON + trailerJSON + `,"rfu":4,"trailing":"5C"}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemPLMN, PLMN: plmn.MustParse("310-456"), SpareBits: 65},
		"#=01000 type=0011" + plainHeader + "scope=000 plmn=0011_0001_0000_0100_0101_0110" + plainTrailer + "spare_bits=1000001",
		`{"type":"plmn","plmn":"310-456","scope":"whole",` + plainJSON + trailerJSON + `,"spare_bits":65}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemPLMN, PLMN: plmn.MustParse("460-03"), Scope: prl.ScopeSystems, SIDs: []uint16{13824, 5}},
		"#=01101 type=0011" + plainHeader + "scope=001 plmn=0100_0110_0000_0000_0011_1111 ?rfu=0000 ?#sids=0010 ?sids[0]=0011011000000000 ?sids[1]=0000000000000101" + plainTrailer + "-=0000000",
		`{"type":"plmn","plmn":"460-03","scope":"systems","sids":[13824,5],` + plainJSON + trailerJSON + `}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemPLMN, PLMN: plmn.MustParse("460-03"), Scope: prl.ScopeNetworks, Networks: []prl.Network{{SID: 7, NID: 65534}}, RFU: 8},
		"#=01101 type=0011" + plainHeader + "scope=010 plmn=0100_0110_0000_0000_0011_1111 rfu=1000 #networks=0001 networks[0]=0000000000000111_1111111111111110" + plainTrailer + "-=0000000",
		`{"type":"plmn","plmn":"460-03","scope":"networks","networks":["7/65534"],` + plainJSON + trailerJSON + `,"rfu":8}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemPLMN, PLMN: plmn.MustParse("460-03"), Scope: prl.ScopeSubnets, Subnets: []prl.Subnet{{Bits: [16]byte{0x01, 0xC0}, Length: 11}, {Bits: [16]byte{0x80}, Length: 2}}},
		"#=01100 type=0011" + plainHeader + "scope=011 plmn=0100_0110_0000_0000_0011_1111 ?rfu=0000 ?#subnets=0010 ?#subnets[0]=00001011 ?subnets[0]=00000001110 ?#subnets[1]=00000010 ?subnets[1]=10" + plainTrailer + "-=00",
		`{"type":"plmn","plmn":"460-03","scope":"subnets","subnets":["01C0/11","80/2"],` + plainJSON + trailerJSON + `}`,
	},
	{
		prl.ExtendedSystem{Type: prl.SystemPLMN, Scope: 6, Trailing: schema.Bytes{0x31}},
		"#=00100 type=0011" + plainHeader + "scope=110 trailing=00110001",
		`{"type":"plmn","scope":6,` + plainJSON + `,"trailing":"31"}`,
	},
	{
		prl.ExtendedSystem{Type: 10, SpareBits: 6, Trailing: schema.Bytes{0xDE, 0x01}},
		"#=00101 type=1010" + plainHeader + "spare_bits=110 trailing=11011110_00000001",
		`{"type":10,` + plainJSON + `,"spare_bits":6,"trailing":"DE01"}`,
	},
}

func TestAcquisitionVectors(t *testing.T) {
	for _, v := range acquisitionVectors {
		t.Run(v.record.Type.String(), func(t *testing.T) {
			table := []prl.Acquisition{v.record}
			if v.record.Type <= 9 {
				layout := fmt.Sprintf("type=%04b %s", uint8(v.record.Type), v.body)
				checkRecord(t, &prl.List{Acquisitions: table}, listHeader(1, 0), "acquisitions", layout, v.json)
			}
			layout := fmt.Sprintf("type=%08b #=%08b %s", uint8(v.record.Type), (len(bitsOf(v.body))+7)/8, v.body)
			checkRecord(t, &prl.Extended{Acquisitions: table}, extendedHeader(1, 0, 0), "acquisitions", layout, v.json)
		})
	}
}

func TestSystemVectors(t *testing.T) {
	for _, v := range systemVectors {
		checkRecord(t, &prl.List{Systems: []prl.System{v.record}}, listHeader(0, 1), "systems", v.layout, v.json)
	}
}

func TestExtendedSystemVectors(t *testing.T) {
	for _, v := range extendedSystemVectors {
		checkRecord(t, &prl.Extended{Systems: []prl.ExtendedSystem{v.record}}, extendedHeader(0, 0, 1), "systems", v.layout, v.json)
	}
}

func TestCommonSubnetVector(t *testing.T) {
	e := &prl.Extended{CommonSubnets: []prl.CommonSubnet{{Prefix: schema.Bytes{0x00, 0x84}, RFU: 1}}}
	checkRecord(t, e, extendedHeader(0, 1, 0), "common_subnets", "?rfu=0001 ?#prefix=0010 ?prefix=00000000_10000100", `{"prefix":"0084","rfu":1}`)
}

func TestHeaderVectors(t *testing.T) {
	checkList(t,
		&prl.List{ID: 0x8102, PreferredOnly: true, DefaultRoaming: 6, Trailing: schema.Bytes{0xAB}},
		frame("id=1000000100000010 preferred_only=1 default_roaming=00000110 #acquisitions=000000000 #systems=00000000000000 trailing=10101011"))
	checkList(t,
		&prl.List{Acquisitions: []prl.Acquisition{{Type: 1}}, SpareBits: 2},
		frame(listHeader(1, 0)+"type=0001 carrier=00 spare_bits=10"))
	checkList(t,
		&prl.Extended{ID: 0x8102, Revision: 4, PreferredOnly: true, DefaultRoaming: 6, RFU: 0x42, Trailing: schema.Bytes{0xAB}},
		frame("id=1000000100000010 revision=00000100 preferred_only=1 default_roaming=00000110 #acquisitions=000000000 #common_subnets=000000000 #systems=00000000000000 rfu=1000010 trailing=10101011"))
}

func listHeader(acquisitions, systems int) string {
	return fmt.Sprintf("id=%016b preferred_only=0 default_roaming=00000000 #acquisitions=%09b #systems=%014b ", 0, acquisitions, systems)
}

func extendedHeader(acquisitions, subnets, systems int) string {
	return fmt.Sprintf("id=%016b revision=00000011 preferred_only=0 default_roaming=00000000 #acquisitions=%09b #common_subnets=%09b #systems=%014b rfu=0000000 ",
		0, acquisitions, subnets, systems)
}

// checkRecord checks a list whose one record, in table, has the given layout.
func checkRecord(t *testing.T, want prl.Any, header, table, layout, json string) {
	t.Helper()
	b := frame(header + layout)
	checkList(t, want, b)

	text, err := want.MarshalJSON()
	require.NoError(t, err)
	assert.Contains(t, string(text), `"`+table+`":[`+json+`]`)

	spans, err := want.Explain(b)
	require.NoError(t, err)
	var stream strings.Builder
	for _, c := range b {
		fmt.Fprintf(&stream, "%08b", c)
	}
	var got []string
	for _, s := range spans[:len(spans)-1] {
		key := strings.TrimPrefix(strings.TrimPrefix(s.Field, table+"[0]"), ".")
		if s.Role == schema.RolePadding {
			key = "-"
		} else if s.Role != schema.RoleValue {
			key = "#" + key
		}
		if s.Unconfirmed {
			key = "?" + key
		}
		got = append(got, strings.ReplaceAll(key, "_", "")+"="+stream.String()[s.Bit:s.Bit+s.Bits])
	}
	whole := fmt.Sprintf("#=%016b %s", len(b), padded(header+layout))
	assert.Equal(t, strings.Fields(strings.ReplaceAll(whole, "_", "")), got)
}

func checkList(t *testing.T, want prl.Any, b []byte) {
	t.Helper()
	encoded, err := want.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, b, encoded)

	got := newLike(want)
	require.NoError(t, got.UnmarshalBinary(b))
	assert.Equal(t, want, got)
	checkRoundTrips(t, got, b)
}

// checkRoundTrips checks that v, decoded from b, gives b again, directly and
// through JSON, and that its spans cover b.
func checkRoundTrips(t *testing.T, v prl.Any, b []byte) {
	t.Helper()
	encoded, err := v.AppendBinary([]byte{0xEE})
	require.NoError(t, err)
	require.Equal(t, append([]byte{0xEE}, b...), encoded)

	text, err := v.MarshalJSON()
	require.NoError(t, err)
	again := newLike(v)
	require.NoError(t, again.UnmarshalJSON(text), "%s", text)
	encoded, err = again.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, b, encoded)

	spans, err := v.Explain(b)
	require.NoError(t, err)
	end := 0
	for _, s := range spans {
		require.Equal(t, end, s.Bit, s.Field)
		end += s.Bits
	}
	require.Equal(t, 8*len(b), end)
}

func newLike(v prl.Any) prl.Any {
	if _, ok := v.(*prl.List); ok {
		return new(prl.List)
	}
	return new(prl.Extended)
}

func bitsOf(layout string) string {
	var bits strings.Builder
	for word := range strings.FieldsSeq(layout) {
		bits.WriteString(strings.ReplaceAll(word[strings.Index(word, "=")+1:], "_", ""))
	}
	return bits.String()
}

func padded(layout string) string {
	if n := -len(bitsOf(layout)) & 7; n > 0 {
		return layout + " -=" + strings.Repeat("0", n)
	}
	return layout
}

// frame returns layout between its size and its CRC.
func frame(layout string) []byte {
	bits := bitsOf(padded(layout))
	bits = fmt.Sprintf("%016b", len(bits)/8+4) + bits
	b := make([]byte, len(bits)/8)
	for i := range len(bits) {
		b[i/8] = b[i/8]<<1 | (bits[i] - '0')
	}
	return append(b, slowCRC(b)...)
}

// slowCRC is CRC-16/GENIBUS as a shift register.
func slowCRC(b []byte) []byte {
	register := uint16(0xFFFF)
	for i := range 8 * len(b) {
		feedback := register>>15 ^ uint16(b[i/8]>>(7-i%8)&1)
		register = register<<1 ^ 0x1021*feedback
	}
	return []byte{^byte(register >> 8), ^byte(register)}
}

func unhex(t testing.TB, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(s)
	require.NoError(t, err)
	return b
}
