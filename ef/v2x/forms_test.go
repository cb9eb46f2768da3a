package v2x_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/ef/v2x"
	"github.com/simef/simef/schema"
)

func fieldsFound(v interface{ Validate() []schema.Finding }) (fields []string) {
	for _, f := range v.Validate() {
		fields = append(fields, f.Field)
	}
	return fields
}

func TestIndicatorsFollowParsedEdits(t *testing.T) {
	v := v2x.Uu{Parsed: v2x.UuParsed{PDUSessionRules: &v2x.SessionRules{}, PLMNInfos: &v2x.PLMNInfos{}}}
	assert.Empty(t, v.Validate())
	b, err := v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, "A00E0000000000C08002000081020000", schema.Bytes(b).String())

	require.NoError(t, v.UnmarshalBinary(b))
	v.Parsed.PLMNInfos = nil
	b, err = v.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, "A00A00000000008080020000FFFFFFFF", schema.Bytes(b).String())
}

func TestIndicatorsMustMatchTheObjects(t *testing.T) {
	empty := schema.Bytes{0, 0}
	for indicators, findings := range map[byte]int{0x80: 0, 0x00: 1, 0xC0: 1, 0x40: 2, 0x81: 1} {
		assert.Len(t, v2x.Uu{Indicators: [1]byte{indicators}, PDUSessionRules: empty}.Validate(), findings, indicators)
	}
	assert.Equal(t, []string{"indicators"}, fieldsFound(v2x.PC5{Served: empty, TxProfileRules: empty}))
}

func TestTransportNeedsIP(t *testing.T) {
	for session, want := range map[fivegs.SessionType][]string{
		fivegs.SessionIPv4v6:       nil,
		fivegs.SessionUnstructured: {"rules[0].routes[0].components"},
	} {
		route := v2x.Route{Components: []v2x.RouteComponent{
			{Type: v2x.RouteTransport, Transport: v2x.TransportTCP}, {Type: v2x.RouteSessionType, SessionType: session},
		}}
		assert.Equal(t, want, fieldsFound(v2x.SessionRules{Rules: []v2x.SessionRule{{Routes: []v2x.Route{route}}}}))
	}
}
