package csim

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

func TestMIN(t *testing.T) {
	for hex, want := range map[string]string{
		"00 6500 A69A3A 21 80 D100": "2123456789",
		"00 6500 A69A3A 7F 80 FF03": "2123456789", // no MCC or IMSI_11_12
		"00 6500 A69A3A 21 00 D100": "",           // not programmed
		"00 6500 A6823A 21 80 D100": "",           // the lone digit has code 0
		"00 E803 A69A3A 21 80 D100": "",           // S2 is 1000
		"00 0000 000000 00 00 0000": "",
	} {
		var v IMSIM
		require.NoError(t, v.UnmarshalBinary(unhex(t, hex)))
		require.Equal(t, want, v.MIN().String(), hex)
	}
}

func TestEditingAnUnprogrammedIMSI(t *testing.T) {
	var v IMSIM
	require.NoError(t, v.UnmarshalBinary(unhex(t, "80 FF03 FFFFFF 7F 07 FF03")))
	v.Digits = bcd.MustParse("310442123456789")
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, unhex(t, "80 6500 A69A3A 21 80 D100"), b)
}

func TestAnyIMSIRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := IMSIM{Digits: bcd.MustParse(rapid.StringMatching(`[0-9]{7,15}`).Draw(t, "imsi"))}
		b, err := v.MarshalBinary()
		require.NoError(t, err)
		var back IMSIM
		require.NoError(t, back.UnmarshalBinary(b))
		require.Equal(t, v, back)
	})
}

func TestBadIdentitiesDoNotEncode(t *testing.T) {
	for _, c := range []struct {
		v    schema.Content
		kind error
	}{
		{&IMSIM{Digits: bcd.MustParse("310123")}, schema.ErrInvalid},
		{&IMSIM{Digits: bcd.MustParse("31044212345678A")}, schema.ErrInvalid},
		{&IMSIT{Digits: bcd.MustParse("3104421234567890")}, schema.ErrTooLong},
		{&IMSIM{Codes: &IMSICodes{Programmed: true, S1: 1 << 10}}, schema.ErrInvalid},
		{&MDN{Number: DirectoryNumber{Value: "+1202"}}, schema.ErrInvalid},
		{&MDN{Number: DirectoryNumber{Value: "1234567890123456"}}, schema.ErrTooLong},
		{&SFEUIMID{EUIMID: MustParseID("80000001")}, schema.ErrInvalid},
		{&ESNMEIDME{ID: MustParseID("0102030405060708")}, schema.ErrTooLong},
		{&TMSI{Expiry: 1 << 24}, schema.ErrTooLong},
	} {
		_, err := c.v.MarshalBinary()
		require.ErrorIs(t, err, c.kind, "%+v", c.v)
	}
}

func TestLongUIMIDGetsALegalSize(t *testing.T) {
	b, err := RUIMID{UIMID: MustParseID("0102030405")}.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, unhex(t, "05 0504030201 0000"), b)
}

func TestParseID(t *testing.T) {
	id := MustParseID("00 a1:02")
	require.Equal(t, "00A102", id.String())
	require.Equal(t, uint64(0xA102), id.Uint64())
	for _, bad := range []string{"123", "0G", "010203040506070809"} {
		_, err := ParseID(bad)
		require.Error(t, err, bad)
	}
}

func TestPseudoUIMID(t *testing.T) {
	id, err := PseudoUIMID(MustParseID("FF000001123456"))
	require.NoError(t, err)
	require.Equal(t, "800737E1", id.String()) // 5.2.17, footnote 2

	id, err = PseudoUIMIDFromICCID(bcd.MustParse("8901010123456789014"))
	require.NoError(t, err)
	require.Equal(t, "807DED89", id.String()) // SHA-1 of 89 01 01 01 23 45 67 89 01 4F

	_, err = PseudoUIMID(id)
	require.ErrorIs(t, err, schema.ErrInvalid)
	_, err = PseudoUIMIDFromICCID(bcd.Digits{})
	require.ErrorIs(t, err, schema.ErrInvalid)
}

func TestServices(t *testing.T) {
	for s := Service(1); s <= 44; s++ {
		require.NotEmpty(t, s.Description())
		back, err := ust.Parse[Service](s.String())
		require.NoError(t, err)
		require.Equal(t, s, back)
	}
	require.Empty(t, Service(45).Description())
	require.True(t, ESTFDN.Enabled(ust.Of(ServiceFDN), ust.Of(ESTFDN)))
	require.False(t, ESTFDN.Enabled(ust.Of(ServiceSDN), ust.Of(ESTFDN)))
	require.False(t, ESTFDN.Enabled(ust.Of(ServiceFDN), ust.Of[ESTService]()))
}

func TestFeatureCodeOffsets(t *testing.T) {
	for feature, firstByte := range map[Feature]int{
		FeatureActivateCallDelivery: 2, FeatureRegisterForwardNoAnswer: 26, FeatureCancelCallWaiting: 50,
		FeatureRetrieveVoiceMessages: 76, FeatureInvokeCallTrace: 102,
	} {
		var v SSFC
		v.SetCode(feature, bcd.Plain(bcd.MustParse("86")))
		b, err := v.MarshalBinary()
		require.NoError(t, err)
		require.Equal(t, []byte{0x86, 0xFF}, b[firstByte-1:])
		require.Equal(t, "86", v.Code(feature).String())
		require.Zero(t, v.Code(feature+1))
	}
}

func TestPRLGrowsOnlyWithoutSize(t *testing.T) {
	v := PRL{List: prl.List{Trailing: make([]byte, 300)}}
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	require.Len(t, b, 310)
	v.Size = 309
	_, err = v.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrTooLong)
}

func TestPRLReportsAWrongCRC(t *testing.T) {
	var v PRL
	require.NoError(t, v.UnmarshalBinary(unhex(t, "000A 0102 00000000 1234 FF")))
	require.Contains(t, fmt.Sprint(v.Validate()), "list.wrong_crc")
}

func TestSecretsAreHidden(t *testing.T) {
	var spc SPC
	require.NoError(t, spc.UnmarshalBinary([]byte{0x73, 0x51, 0x92}))
	require.NotContains(t, fmt.Sprintf("%+v", spc), "735192")
	pap := SIPPAPSS{Entries: []PAPSecret{{Secret: schema.Secret("hunter")}}}
	require.NotContains(t, fmt.Sprintf("%s", pap.Entries[0].Secret), "hunter")
	require.True(t, spc.File().Secret && pap.File().Secret)
}
