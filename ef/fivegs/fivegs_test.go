package fivegs_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func TestSORCMCIForms(t *testing.T) {
	var v fivegs.SORCMCI
	require.NoError(t, v.UnmarshalBinary([]byte("\x80\x05\x04\x23\x01\x01a\xFF\xFF\xFF")))
	require.True(t, v.ShortForm)
	v.ShortForm = false
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, "800700052301020161FF", schema.Bytes(b).String())

	// The first length and timer, 02 00, would pass for a length of 512.
	v = fivegs.SORCMCI{ShortForm: true, Rules: slices.Repeat([]fivegs.SORRule{{Criterion: fivegs.CriterionSMS}}, 172)}
	_, err = v.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrInvalid)

	require.ErrorIs(t, v.UnmarshalBinary([]byte{0x80, 4, 0, 3, 0x21, 0xFF}), schema.ErrShort)
}

func TestDRIDerivesPresence(t *testing.T) {
	wait := fivegs.WaitRange{Max: nas.Timer{Duration: 3 * time.Minute}}
	b, err := fivegs.DRI{RoamingWait: &wait, PLMNs: []plmn.ID{plmn.MustParse("246-81")}}.MarshalBinary()
	require.NoError(t, err)
	require.Equal(t, "00F60023FFFFFF800342F618", schema.Bytes(b).String())
}

func TestTAIListMustFitItsType(t *testing.T) {
	a, b := plmn.MustParse("999-07"), plmn.MustParse("999-08")
	for _, list := range []fivegs.TAIList{
		{},
		{Type: 3, TAIs: []plmn.TAI5G{{PLMN: a}}},
		{Type: fivegs.TAIListOnePLMN, TAIs: []plmn.TAI5G{{PLMN: a}, {PLMN: b}}},
		{Type: fivegs.TAIListConsecutive, TAIs: []plmn.TAI5G{{PLMN: a, TAC: 1}, {PLMN: a, TAC: 3}}},
		{Type: fivegs.TAIListAnyPLMN, TAIs: []plmn.TAI5G{{PLMN: a, TAC: 1 << 24}}},
		{Type: fivegs.TAIListAnyPLMN, TAIs: make([]plmn.TAI5G, 17)},
	} {
		area := fivegs.Area{Type: fivegs.AreaTrackingAreas, TrackingAreas: []fivegs.TAIList{list}}
		route := fivegs.Route{Components: []fivegs.RouteComponent{{Type: fivegs.RouteLocation, Location: []fivegs.Area{area}}}}
		_, err := fivegs.URSP{Entries: []fivegs.Policy{{Rules: []fivegs.Rule{{Routes: []fivegs.Route{route}}}}}}.MarshalBinary()
		require.ErrorContains(t, err, "location[0].tracking_areas[0].", "%+v", list)
	}
}

func TestOPLMatch(t *testing.T) {
	network := plmn.MustParse("262-17")
	v := fivegs.OPL{PLMN: plmn.MustParse("262-1D"), FirstArea: 3, LastArea: 6}
	for area, want := range map[uint32]bool{2: false, 3: true, 6: true, 7: false} {
		require.Equal(t, want, v.Match(network, area), area)
	}
	require.False(t, v.Match(plmn.MustParse("262-27"), 3))
	v.FirstArea, v.LastArea = 0, 0xFFFFFE
	require.True(t, v.Match(network, 0xFFFFFF))
}

func TestCAGEntryAllows(t *testing.T) {
	v := fivegs.CAGEntry{IDs: []uint32{3, 9}}
	require.True(t, v.Allows(9))
	require.False(t, v.Allows(4))
	v.Range = true
	require.True(t, v.Allows(4))
	require.False(t, v.Allows(10))
}

func TestHasKey(t *testing.T) {
	key := make(schema.Secret, 32)
	require.True(t, fivegs.NSC3GPP{KSI: 6, KAMF: key}.HasKey())
	require.False(t, fivegs.NSC3GPP{KSI: nas.NoKey, KAMF: key}.HasKey())
	require.False(t, fivegs.NSCNon3GPP{KSI: 1}.HasKey())
}

func BenchmarkSUCICalcInfo(b *testing.B) {
	raw, err := fivegs.SUCICalcInfo{
		Schemes: []fivegs.Protection{{Scheme: fivegs.SchemeProfileB, KeyIndex: 1}, {Scheme: fivegs.SchemeProfileA, KeyIndex: 2}, {}},
		Keys:    []fivegs.PublicKey{{ID: 27, Key: bytes.Repeat([]byte{4}, 65)}, {ID: 30, Key: make([]byte, 32)}},
	}.MarshalBinary()
	require.NoError(b, err)
	var v fivegs.SUCICalcInfo
	b.ReportAllocs()
	for b.Loop() {
		if err := v.UnmarshalBinary(raw); err != nil {
			b.Fatal(err)
		}
	}
}

func TestDRIListNeedsNoSecondEdit(t *testing.T) {
	var v fivegs.DRI
	require.NoError(t, v.UnmarshalBinary([]byte("\x01\xF7\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF")))
	require.Len(t, v.Validate(), 1)
	v.PLMNs = []plmn.ID{plmn.MustParse("246-81")}
	require.Empty(t, v.Validate())
}
